//! Any trap, with any arguments and on damaged resources, is served or leaves the guest as it was. A guest
//! that only copies gets the same answers as one that lends its memory, and a saved dispatcher comes back.

#![no_main]

#[path = "../../tests/fixtures/flat_guest.rs"]
mod flat;

use std::sync::LazyLock;

use flat::{Flat, HEAP};
use itlkit::locales;
use itlkit::trap::{self, Dispatcher, Guest, Outcome, Register};
use itlkit_fuzz::{Change, damaged};

const SCRIPT_UTIL: u16 = 0xA8B5;
const PACKAGES: [u16; 2] = [0xA9ED, 0xA9EE];

static GUESTS: LazyLock<[Flat; 3]> =
    LazyLock::new(|| [locales::EN_US_CLASSIC, locales::RU_RU, locales::JA_JP].map(Flat::new));

/// Every trap that is served, with its selector as it lies on the stack.
static ROUTINES: LazyLock<Vec<(u16, Vec<u8>)>> = LazyLock::new(|| {
    let mut routines = Vec::new();
    for word in (0xA000..=0xAFFF).filter(|word| *word != SCRIPT_UTIL && !PACKAGES.contains(word)) {
        if trap::serves(word, 0) {
            routines.push((word, Vec::new()));
        }
    }
    for word in PACKAGES {
        let selectors = (0..=0xFF_u16).filter(|&selector| trap::serves(word, selector.into()));
        routines.extend(selectors.map(|selector| (word, selector.to_be_bytes().into())));
    }
    for high in (0x8000..=0x84FF).chain(0xC000..=0xC4FF) {
        let selectors = (-0x80..0x80_i16).map(|low| high << 16 | u32::from(low.cast_unsigned()));
        let selectors = selectors.filter(|&selector| trap::serves(SCRIPT_UTIL, selector));
        routines.extend(selectors.map(|selector| (SCRIPT_UTIL, selector.to_be_bytes().into())));
    }
    routines
});

#[derive(Debug, arbitrary::Arbitrary)]
struct Input<'a> {
    guest: u8,
    font: i16,
    calls: [TrapCall; 2],
    damage: Vec<Change>,
    saved_damage: Vec<Change>,
    low_memory: &'a [u8],
}

#[derive(Debug, arbitrary::Arbitrary)]
struct TrapCall {
    routine: u8,
    /// From the last to the first, and then the room for the result.
    arguments: [Argument; 8],
    d0: u32,
    a0: u16,
    a1: u16,
}

/// Random bytes would hardly ever be a pointer or a handle.
#[derive(Debug, arbitrary::Arbitrary)]
enum Argument {
    Word(i16),
    Long(u32),
    Pointer(u16),
    Handle(u8),
}

impl TrapCall {
    /// Sets the stack and the registers, and returns the trap word.
    fn prepare(&self, guest: &mut Flat) -> u16 {
        let (word, selector) = &ROUTINES[usize::from(self.routine) % ROUTINES.len()];
        let mut stack = selector.clone();
        for argument in &self.arguments {
            match *argument {
                Argument::Word(word) => stack.extend(word.to_be_bytes()),
                Argument::Long(long) => stack.extend(long.to_be_bytes()),
                Argument::Pointer(address) => stack.extend(u32::from(address).to_be_bytes()),
                Argument::Handle(handle) => stack.extend(u32::from(handle % 32).to_be_bytes()),
            }
        }
        guest.set_stack(&stack);
        guest.set_register(Register::D0, self.d0);
        guest.set_register(Register::A0, self.a0.into());
        guest.set_register(Register::A1, self.a1.into());
        *word
    }
}

libfuzzer_sys::fuzz_target!(|input: Input<'_>| {
    let mut guest = GUESTS[usize::from(input.guest) % GUESTS.len()].clone();
    let heap = damaged(&guest.memory[HEAP..], &input.damage);
    guest.memory[HEAP..].copy_from_slice(&heap);
    for (byte, given) in guest.memory[..HEAP].iter_mut().zip(input.low_memory) {
        *byte = *given;
    }
    guest.font = input.font;
    let Ok(mut dispatcher) = Dispatcher::new(&mut guest) else { return };

    for call in &input.calls {
        let word = call.prepare(&mut guest);
        let before = guest.clone();
        let mut copying = Flat { lends_memory: false, ..guest.clone() };
        let copying_outcome =
            Dispatcher::restore(&dispatcher.save()).unwrap().dispatch(word, &mut copying);

        let outcome = dispatcher.dispatch(word, &mut guest);
        assert!(outcome == Ok(Outcome::Served) || guest == before, "{outcome:?}");
        assert_eq!(outcome, copying_outcome);
        assert!(guest == Flat { lends_memory: true, ..copying });
    }
    if let Err(error) = Dispatcher::restore(&damaged(&dispatcher.save(), &input.saved_damage)) {
        assert!(error.offset().is_some(), "{error}");
    }
});
