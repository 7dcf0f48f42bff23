//! Guests that offer less: no room, no widths, memory that refuses a write.

use std::ops::Range;

use itlkit::resource::ResourceType;
use itlkit::trap::{self, Guest, Outcome, Register};

use crate::trap::mac::{Argument, Argument::*, Mac, PACK_6, SCRIPT_UTIL};
use crate::trap::machine::Machine;

const MUNGER: u16 = 0xA9E0;

/// A guest written for the first release: it lends memory, and has only the methods that were required.
struct Minimal<'m> {
    machine: &'m mut Machine,
    rom: Range<u32>,
    /// Each range that was asked for to write.
    lent: Vec<(u32, usize)>,
}

impl<'m> Minimal<'m> {
    fn new(machine: &'m mut Machine) -> Self {
        Self { machine, rom: 0..0, lent: Vec::new() }
    }
}

impl Guest for Minimal<'_> {
    fn memory(&self, address: u32, len: usize) -> Option<&[u8]> {
        self.machine.memory(address, len)
    }

    fn memory_mut(&mut self, address: u32, len: usize) -> Option<&mut [u8]> {
        self.lent.push((address, len));
        if self.rom.contains(&address) { None } else { self.machine.memory_mut(address, len) }
    }

    fn register(&self, register: Register) -> u32 {
        self.machine.register(register)
    }

    fn set_register(&mut self, register: Register, value: u32) {
        self.machine.set_register(register, value);
    }

    fn handle(&self, handle: u32) -> Option<(u32, usize)> {
        self.machine.handle(handle)
    }

    fn resource(&mut self, kind: ResourceType, id: i16) -> Option<u32> {
        self.machine.resource(kind, id)
    }
}

fn insertion(handle: u32, offset: u32, text: u32, len: u32) -> [Argument; 6] {
    [Long(handle), Long(offset), Long(0), Long(0), Long(text), Long(len)]
}

#[test]
fn a_trap_that_needs_what_the_guest_lacks_stays_the_hosts() {
    let mut mac = Mac::american();
    let text = mac.new_pstring(b"text");
    let handle = mac.machine.new_handle(b"some text");
    for (trap, arguments) in [
        (MUNGER, &insertion(handle, 0, text, 2)[..]),
        (SCRIPT_UTIL, &[Long(handle), Long(handle), Long(text), Long(0x820C_FFDC)]),
        (SCRIPT_UTIL, &[Word(9), Long(text), Word(0), Long(0x8208_FFE0)]),
        (SCRIPT_UTIL, &[Word(9), Long(text), Long(text), Word(0), Long(0x820C_FFDE)]),
        (
            SCRIPT_UTIL,
            &[
                Long(text),
                Long(4),
                Long(0),
                Long(4),
                Long(0),
                Long(text),
                Long(text),
                Long(0x821C_FFFE),
            ],
        ),
        (
            SCRIPT_UTIL,
            &[Long(text), Word(0), Word(1), Byte(0), Long(0), Long(0), Long(0x8012_FFFC)],
        ),
    ] {
        mac.push(&[&[Long(0)], arguments].concat());
        let before = mac.state();
        assert_eq!(
            mac.traps.dispatch(trap, &mut Minimal::new(&mut mac.machine)),
            Ok(Outcome::NotMine)
        );
        assert!(mac.state() == before);
    }
}

#[test]
fn a_handle_that_cannot_grow_gives_the_error_of_mac_os() {
    let mut mac = Mac::american();
    let handle = mac.machine.new_handle(&[b'^'; 600]);
    assert_eq!(mac.long_result(MUNGER, &insertion(handle, 0, 0x2000, 600_000)), -108);
    let substitution = mac.machine.new_handle(&[b'x'; 1000]);
    let key = mac.new_pstring(b"^");
    let mut replace = |text| {
        mac.word_result(
            SCRIPT_UTIL,
            &[Long(text), Long(substitution), Long(key), Long(0x820C_FFDC)],
        )
    };
    assert_eq!(replace(handle), -108);
    assert_eq!(replace(0), -109);
    assert_eq!(mac.contents(handle), [b'^'; 600]);
}

#[test]
fn a_text_larger_than_the_scratch_memory_is_edited_once() {
    for only_copies in [false, true] {
        let mut mac = Mac::american();
        mac.only_copies = only_copies;
        let text: Vec<u8> = (0..60_000_u32).map(|index| (index % 251) as u8).collect();
        let handle = mac.machine.new_handle(&text);
        // The replacement lies inside the block, which moves.
        let (address, _) = mac.machine.handle(handle).unwrap();
        assert_eq!(mac.long_result(MUNGER, &insertion(handle, 5, address, 10)), 15);
        assert!(mac.contents(handle) == [&text[..5], &text[..10], &text[5..]].concat());
        assert_eq!(mac.traps.failed_call(), None);
    }
}

#[test]
fn writable_memory_is_asked_for_only_to_write_it() {
    let mut mac = Mac::american();
    let record = mac.pointer(&[0; 28]);
    let out = mac.pointer(&[0; 8]);
    mac.push(&[Word(0)]);
    let result = mac.machine.cpu.sp();
    mac.push(&[Long(record), Long(0), Long(out), Long(0x820C_FFE4)]);
    let mut guest = Minimal::new(&mut mac.machine);
    assert_eq!(mac.traps.dispatch(SCRIPT_UTIL, &mut guest), Ok(Outcome::Served));
    assert_eq!(guest.lent, [(out, 8), (result, 2)]);
}

#[test]
fn a_write_that_is_refused_undoes_the_earlier_ones() {
    let mut mac = Mac::american();
    let out = mac.pointer(&[0xAA; 12]);
    mac.push(&[Word(0), Word(0), Long(out), Long(out + 4), Long(out + 8), Word(0x24)]);
    let before = mac.state();
    let mut guest = Minimal { rom: out + 8..out + 12, ..Minimal::new(&mut mac.machine) };
    assert!(mac.traps.dispatch(PACK_6, &mut guest).is_err());
    assert!(mac.state() == before);
}

#[test]
fn after_an_error_the_host_learns_how_much_to_pop() {
    let mut mac = Mac::american();
    mac.push(&[Word(0)]);
    let result = mac.machine.cpu.sp();
    mac.push(&[Long(0xFF_FFFF), Long(0), Word(1), Word(1), Word(0x0A)]);
    assert!(mac.dispatch(PACK_6).is_err());
    let failed = mac.traps.failed_call().unwrap();
    assert_eq!(mac.machine.cpu.sp() + failed.argument_len as u32, result);
    assert_eq!(failed.result_len, 2);
    mac.call(PACK_6, &[Word(4)], 2);
    assert_eq!(mac.traps.failed_call(), None);
}

#[test]
fn a_script_util_selector_states_the_same_sizes_as_its_signature() {
    let mut count = 0;
    for high in (0x8000..=0x8420).chain(0xC000..=0xC420) {
        for low in (0..0x40).chain(0xFFB0..=0xFFFF) {
            let Some(signature) = trap::signature(SCRIPT_UTIL, high << 16 | low) else { continue };
            // A script as a further argument is not in the selector's count.
            let script_len = if high & 0x4000 != 0 { 2 } else { 0 };
            assert_eq!(
                signature.argument_len as u32,
                4 + (high & 0xFF) + script_len,
                "{high:X}{low:04X}"
            );
            assert_eq!(signature.result_len as u32, high >> 8 & 0x3F);
            count += 1;
        }
    }
    assert_eq!(count, 38);
    assert!(trap::serves(0xA754, 0) && !trap::serves(0xA055, 0) && !trap::serves(0xADE0, 0));
}
