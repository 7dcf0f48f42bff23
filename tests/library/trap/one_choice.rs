//! The traps and the everyday engines take the same tables and variables from a system.

use itlkit::code::{Language, Region, Script};
use itlkit::date::Calendar;
use itlkit::manager::{ResourceFile, ResourceSet, ScriptManager};
use itlkit::resource::ResourceType;
use itlkit::{Error, locales, source};

use crate::trap::mac::{Argument::*, Mac, SCRIPT_UTIL};
use crate::trap::machine::Machine;

const ID: i16 = 17_920;
const ARABIC: i16 = Script::ARABIC.0;

/// An Arabic system without an `'ITLX'`. In its `'fwrd'`, the letters of words are `a`, `b`, `c` and
/// the space. Its `'info'` names the script `Abc`, and sets the direction to -1.
fn system(preferences: Option<&[u8]>) -> ResourceSet {
    let text =
        include_str!("../../fixtures/itl5.toml").replace(r#"letter = "abc""#, r#"letter = "abc ""#);
    let compiled = source::compile("itl5.toml", text.as_bytes()).unwrap();
    let mut set = ResourceSet::new();
    set.insert(
        ResourceType::ITL5,
        ID,
        compiled.fork().get(ResourceType::ITL5, 0).unwrap().data().unwrap(),
    );
    for kind in [ResourceType::ITL0, ResourceType::ITL1, ResourceType::ITL2] {
        set.insert(kind, ID, locales::AR_EG.resource(kind).unwrap());
    }
    set.insert_defaults(Script::ARABIC, Language::ARABIC, Region::US, ID);
    if let Some(preferences) = preferences {
        set.insert(ResourceType::CNFG, ID, preferences);
    }
    set
}

fn started(system: &ResourceSet) -> Mac {
    let mut machine = Machine::new();
    for (kind, id, data) in system.iter() {
        machine.add_resource(kind, id, data);
    }
    Mac::start(machine)
}

fn script_variable(mac: &mut Mac, selector: i16) -> i32 {
    mac.long_result(SCRIPT_UTIL, &[Word(ARABIC), Word(selector), Long(0x8404_000C)])
}

#[test]
fn the_traps_read_the_itl5() {
    let mut mac = started(&system(None));
    let text = mac.pointer(b"ab ca.");
    let out = mac.pointer(&[0; 12]);
    let arguments = [
        Long(text),
        Word(6),
        Word(1),
        Word(-1),
        Long(0),
        Long(out),
        Word(ARABIC),
        Long(0xC012_001A),
    ];
    mac.call(SCRIPT_UTIL, &arguments, 0);
    assert_eq!(mac.words(out, 2), [0, 5]);
    let name = script_variable(&mut mac, 44);
    assert_eq!(mac.pstring(name.cast_unsigned()), b"Abc");
}

#[test]
fn preferences_come_last_and_choose_digits_and_calendar() -> Result<(), Error> {
    // The direction becomes 0, the numerals Arabic and the calendar the civil Arabic one.
    let preferences =
        b"\x01\0\0\0\0\x02long\0\x06\0\0\0\x04\0\0\0\0long\0\x1E\0\0\0\x04\0\0\x01\x01";
    assert_ne!(script_variable(&mut started(&system(None)), 6), 0);
    assert_eq!(script_variable(&mut started(&system(Some(preferences))), 6), 0);

    for (system, number, calendar) in [
        (system(None), "12", Calendar::Gregorian),
        (system(Some(preferences)), "١٢", Calendar::ArabicCivil),
    ] {
        let locale = ScriptManager::new([&system as &dyn ResourceFile])?.locale(Script::ARABIC)?;
        assert_eq!(locale.numbers()?.number(12).to_string(), number);
        assert_eq!(locale.calendar()?, calendar);
    }
    Ok(())
}
