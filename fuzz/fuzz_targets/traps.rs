//! Any trap, on any stack and on damaged resources, is served or leaves the guest as it was.

#![no_main]

#[path = "../../tests/fixtures/flat_guest.rs"]
mod flat;

use std::sync::LazyLock;

use flat::{Flat, HEAP};
use itlkit::locales;
use itlkit::trap::{Dispatcher, Outcome};
use itlkit_fuzz::{Change, damaged};

const TRAPS: [u16; 10] =
    [0xA9ED, 0xA8B5, 0xA8B5, 0xA9EE, 0xA9C6, 0xA9C7, 0xA03C, 0xA050, 0xA054, 0xA056];

static GUESTS: LazyLock<[Flat; 3]> =
    LazyLock::new(|| [locales::EN_US_CLASSIC, locales::RU_RU, locales::JA_JP].map(Flat::new));

#[derive(Debug, arbitrary::Arbitrary)]
struct Input<'a> {
    guest: u8,
    font: i16,
    /// The trap, its option bits, the stack, and D0, A0 and A1.
    calls: [(u8, u8, [u8; 32], [u32; 3]); 2],
    damage: Vec<Change>,
    low_memory: &'a [u8],
}

libfuzzer_sys::fuzz_target!(|input: Input<'_>| {
    let mut guest = GUESTS[usize::from(input.guest) % GUESTS.len()].clone();
    let heap = damaged(&guest.memory[HEAP..], &input.damage);
    guest.memory[HEAP..].copy_from_slice(&heap);
    guest.memory[..HEAP].iter_mut().zip(input.low_memory).for_each(|(to, from)| *to = *from);
    guest.font = input.font;
    let Ok(mut dispatcher) = Dispatcher::new(&mut guest) else { return };

    for (trap, options, stack, registers) in input.calls {
        let trap = TRAPS[usize::from(trap) % TRAPS.len()];
        let options = if trap < 0xA800 { u16::from(options % 8) << 8 } else { 0 };
        guest.set_stack(&stack);
        [guest.registers[0], guest.registers[8], guest.registers[9]] = registers;
        let before = guest.clone();
        let outcome = dispatcher.dispatch(trap | options, &mut guest);
        assert!(outcome == Ok(Outcome::Served) || guest == before, "{outcome:?}");
    }
});
