//! The trap dispatch: the vectors through guest memory, and what a careless guest does.

mod copying;
mod guests;
mod mac;
#[path = "../../../examples/emulator/machine.rs"]
mod machine;
mod odd_arguments;
#[cfg(feature = "source")]
mod one_choice;
#[cfg(feature = "cjk")]
mod two_byte;
mod variables;
// Apple's 'itl4' routines and some sorting hooks are 68k code.
#[cfg(feature = "m68k")]
mod vectors;

use itlkit::ErrorKind;
use itlkit::resource::ResourceType;
use itlkit::trap::{Dispatcher, Guest, Outcome};
use mac::{Argument::*, Mac, PACK_6, SCRIPT_UTIL};
use proptest::prelude::*;

use crate::support;

#[test]
fn a_changed_resource_changes_the_next_answer() {
    let mut mac = Mac::american();
    let out = mac.pointer(&[0; 256]);
    let short_date = |mac: &mut Mac| {
        mac.call(PACK_6, &[Long(0), Byte(0), Long(out), Word(0)], 0);
        mac.pstring(out)
    };
    assert_eq!(short_date(&mut mac), b"1/1/4");
    let handle = mac.machine.resource(ResourceType::ITL0, 0).unwrap();
    let (address, _) = mac.machine.handle(handle).unwrap();
    mac.machine.memory.0[address as usize + 9] = b'.';
    assert_eq!(short_date(&mut mac), b"1.1.4");
}

#[test]
fn variables_choose_the_resource() {
    let mut mac = Mac::american();
    mac.machine.add_resource(
        ResourceType::ITL0,
        3,
        itlkit::locales::DE_DE_CLASSIC.resource(ResourceType::ITL0).unwrap(),
    );
    let set_number = |mac: &mut Mac, script| {
        mac.word_result(SCRIPT_UTIL, &[Word(script), Word(16), Long(3), Long(0x8208_000E)])
    };
    assert_eq!((set_number(&mut mac, 7), set_number(&mut mac, 0)), (-2, 0));
    assert_eq!(mac.call(SCRIPT_UTIL, &[Word(0), Word(16), Long(0x8404_000C)], 4), [0, 0, 0, 3]);
    assert_eq!(mac.call(PACK_6, &[Word(4)], 2), [1, 0]);
    let german = mac.machine.resource(ResourceType::ITL0, 3).unwrap();
    assert_eq!(mac.call(PACK_6, &[Word(0), Word(6)], 4), german.to_be_bytes());

    assert_eq!(mac.word_result(SCRIPT_UTIL, &[Word(19456), Long(0x8202_0006)]), 0);
    assert_ne!(mac.call(SCRIPT_UTIL, &[Word(14), Long(0x8402_0008)], 4), [0; 4]);
    assert_eq!(mac.word_result(SCRIPT_UTIL, &[Word(99), Long(0), Long(0x8206_000A)]), -1);
}

#[test]
fn other_traps_and_selectors_are_not_ours() {
    for (trap, selector) in [
        (0xA9F4, Word(0)),
        (SCRIPT_UTIL, Long(0x8002_0004)),
        (PACK_6, Word(0x12)),
        (0xA9EE, Word(5)),
    ] {
        let mut mac = Mac::american();
        mac.push(&[selector]);
        let before = mac.state();
        assert_eq!(mac.traps.dispatch(trap, &mut mac.machine), Ok(Outcome::NotMine));
        assert!(mac.state() == before);
    }
}

#[test]
fn bad_arguments_are_errors() {
    let mut mac = Mac::american();
    let (text, cut) = (mac.pointer(b"text"), mac.machine.new_handle(&[0; 5]));
    for (arguments, message) in [
        (
            [Long(text), Long(0xFF_FFFF), Word(1), Word(1), Long(0)],
            "address $FFFFFF is not in the guest's memory",
        ),
        (
            [Long(text), Long(text), Word(1), Word(1), Long(0x4444)],
            "handle $4444 is not in the guest's memory",
        ),
        (
            [Long(text), Long(text), Word(1), Word(1), Long(cut)],
            "'itl2': header at byte 0 runs past the end",
        ),
    ] {
        mac.push(&[&[Word(0)][..], &arguments, &[Word(0x1A)]].concat());
        assert_eq!(mac.traps.dispatch(PACK_6, &mut mac.machine).unwrap_err().to_string(), message);
    }
    let mut empty = machine::Machine::new();
    empty.cpu.set_sp(0x8000);
    empty.memory.0[0x8001] = 4;
    let error = Dispatcher::new(&mut empty).unwrap().dispatch(PACK_6, &mut empty).unwrap_err();
    assert_eq!((error.kind(), error.resource()), (ErrorKind::Missing, Some(ResourceType::ITL0)));
}

#[test]
fn an_early_system_is_served_from_intl_and_without_hooks() {
    let mut machine = machine::Machine::new();
    for (id, kind) in [(0, ResourceType::ITL0), (1, ResourceType::ITL1)] {
        let data = itlkit::locales::DE_DE_CLASSIC.resource(kind).unwrap();
        machine.add_resource(ResourceType::INTL, id, data);
    }
    let mut mac = Mac::start(machine);
    let (a, b) = (mac.pointer(b"a"), mac.pointer(b"B"));
    assert_eq!(mac.word_result(PACK_6, &[Long(a), Long(b), Word(1), Word(1), Word(0x0A)]), -1);
    assert_eq!(mac.call(PACK_6, &[Word(4)], 2)[0], 1);
    let text = Long(mac.machine.new_handle(b"a"));
    assert_eq!(
        mac.word_result(
            SCRIPT_UTIL,
            &[text, text, Word(0x8000u16 as i16), Long(1), Long(0x820E_0018)]
        ),
        -1
    );

    mac.machine.add_resource(ResourceType::ITLB, 0, &[0; 3]);
    assert_eq!(Dispatcher::new(&mut mac.machine).unwrap_err().kind(), ErrorKind::Truncated);
    mac.machine.add_resource(ResourceType::ITLB, 0, &[0; 20]);
    mac.traps = Dispatcher::new(&mut mac.machine).unwrap();
    assert_eq!(mac.call(PACK_6, &[Word(0), Word(6)], 4), [0; 4]);
}

#[test]
fn the_older_selectors_go_by_the_font() {
    let mut mac = Mac::american();
    let (text, out) = (mac.pointer(b"an Apple"), mac.pointer(&[0xFF; 256]));
    for script in [0x8200_0000, 0x8200_0002] {
        assert_eq!(mac.word_result(SCRIPT_UTIL, &[Long(script)]), 0);
    }
    assert_eq!(mac.word_result(SCRIPT_UTIL, &[Long(text), Word(3), Long(0x8206_0010)]), 0);
    assert_eq!(mac.word_result(SCRIPT_UTIL, &[Long(text), Word(3), Long(0x8206_0012)]), 0x4001);
    assert_eq!(mac.call(SCRIPT_UTIL, &[Long(out), Long(0x8204_0022)], 2)[0], 1);
    assert_eq!(mac.bytes(out, 256), [0; 256]);
    for selector in [0x8012_001A, 0x8012_FFE2] {
        let out = mac.pointer(&[0xFF; 12]);
        let arguments = [Long(text), Word(8), Word(4), Byte(1), Long(0), Long(out), Long(selector)];
        mac.call(SCRIPT_UTIL, &arguments, 0);
        assert_eq!(mac.words(out, 6), [3, 8, 0, 0, 0, 0]);
    }
    mac.call(PACK_6, &[Word(0x18)], 0);
    // This guest cannot replace a resource.
    mac.push(&[Word(2), Word(0), Long(text), Word(8)]);
    assert_eq!(mac.traps.dispatch(PACK_6, &mut mac.machine), Ok(Outcome::NotMine));
}

#[test]
fn a_hook_that_compares_for_ever_is_stopped() {
    let mut mac = Mac::american();
    // The init hook follows the header, and the other three are its RTS.
    let mut itl2 = vec![0, 8, 0, 28, 0, 28, 0, 28];
    // Room for the result, a byte at address 0 and one of this code, the selector, _Pack6, RTS.
    let code = [0x4267, 0x42A7, 0x487A, 0xFFFE, 0x2F3C, 1, 1, 0x3F3C, 0x0A, PACK_6, 0x4E75];
    itl2.extend(code.into_iter().flat_map(u16::to_be_bytes));
    mac.machine.add_resource(ResourceType::ITL2, 0, &itl2);
    mac.machine.runs_code = true;
    let text = mac.pointer(b"ab");
    mac.push(&[Word(0), Long(text), Long(text + 1), Word(1), Word(1), Word(0x0A)]);
    let error = mac.traps.dispatch(PACK_6, &mut mac.machine).unwrap_err();
    assert!(error.to_string().ends_with("call each other more than 8 deep"), "{error}");
}

fn traps() -> impl Strategy<Value = (u16, Vec<mac::Argument>)> {
    let script_util = [
        0x8206_0010,
        0xC206_0012,
        0x8204_0022,
        0x820E_0018,
        0x800A_FFB6,
        0x8012_001A,
        0x820C_0026,
        0x8204_FFFA,
        0x8008_FFF2,
        0x8008_FFF0,
        0x820C_FFE4,
        0x820E_FFEE,
        0x8214_FFF6,
        0x8214_FFF4,
        0x820C_FFEC,
        0x8210_FFEA,
        0x8210_FFE8,
        0x8210_FFE6,
        0x820C_FFDC,
        0x8408_0028,
        0x8208_FFE0,
        0x820C_FFDE,
        0x821C_FFFE,
        0x8204_FFF8,
    ];
    prop_oneof![
        (0..0x18i16).prop_map(|half| (PACK_6, vec![Word(2 * half)])),
        (0..5i16).prop_map(|selector| (mac::PACK_7, vec![Word(selector)])),
        prop::sample::select(script_util.to_vec())
            .prop_map(|selector| (SCRIPT_UTIL, vec![Long(selector)])),
        prop::sample::select(vec![0xA050, 0xA054, 0xA456, 0xA9C6, 0xA9C7, 0xA866, 0xA9C3, 0xA9E0])
            .prop_map(|trap| (trap, vec![])),
    ]
}

proptest! {
    #![proptest_config(support::seeded(1500))]

    #[test]
    fn a_trap_that_fails_changes_nothing(
        (trap, selector) in traps(),
        only_copies: bool,
        longs in prop::collection::vec(prop_oneof![0x2000..0x4000u32, 0..40u32, 0xF_FFF0..0x10_0000u32, any::<u32>()], 9),
    ) {
        let mut mac = Mac::american();
        mac.push(&[longs[2..].iter().map(|&long| Long(long)).collect(), selector].concat());
        mac.only_copies = only_copies;
        mac.machine.widths = Some(vec![6; 256]);
        mac.machine.cpu.set_d(0, longs[0]);
        mac.machine.cpu.set_a(0, longs[1]);
        let before = mac.state();
        let outcome = mac.dispatch(trap);
        prop_assert!(outcome == Ok(Outcome::Served) || mac.state() == before);
    }
}
