//! The Script Manager's variables, as System 7.5 has them.

use itlkit::code::{Language, Region, Script};
use itlkit::manager::{BuiltInSystem, LocalizedSystem, ResourceFile, ResourceSet, ScriptVariable};
use itlkit::resource::ResourceType;
use itlkit::trap::{Dispatcher, Guest, Outcome};
use itlkit::{ErrorKind, locales};

use crate::trap::mac::{Argument::*, Mac, PACK_6, SCRIPT_UTIL};

const CYRILLIC_FONT: i16 = 19456;

fn get(mac: &mut Mac, selector: i16) -> i32 {
    mac.long_result(SCRIPT_UTIL, &[Word(selector), Long(0x8402_0008)])
}

fn set(mac: &mut Mac, selector: i16, value: i32) -> i16 {
    mac.word_result(SCRIPT_UTIL, &[Word(selector), Long(value as u32), Long(0x8206_000A)])
}

fn get_for(mac: &mut Mac, script: i16, selector: i16) -> i32 {
    mac.long_result(SCRIPT_UTIL, &[Word(script), Word(selector), Long(0x8404_000C)])
}

fn set_for(mac: &mut Mac, script: i16, selector: i16, value: i32) -> i16 {
    mac.word_result(
        SCRIPT_UTIL,
        &[Word(script), Word(selector), Long(value as u32), Long(0x8208_000E)],
    )
}

fn american() -> Mac {
    Mac::localized(locales::EN_US_CLASSIC)
}

#[test]
fn the_managers_variables_start_as_in_system_7_5() {
    let mut mac = american();
    for selector in (0..100).step_by(2) {
        let expected = match selector {
            0 => 0x0750,
            2 => 3,
            4 => 1,
            10 => 0xFF,
            24 => 0x8023,
            34 => 0x0199,
            16 | 28 | 38 => continue,
            _ => 0,
        };
        assert_eq!(get(&mut mac, selector), expected, "{selector}");
    }
}

#[test]
fn romans_variables_start_as_in_system_7_5() {
    let mut mac = american();
    for selector in (0..100).step_by(2) {
        let expected = match selector {
            0 => 0x0750,
            4 => 0xFF,
            14 => 3,
            22 => 0x0107,
            40 => i32::from_be_bytes(*b"ZSYS"),
            78 => 0x0004_0009,
            80 | 86 => 0x0003_000C,
            82 | 88 => 0x0003_0009,
            84 => 0x0000_000C,
            90 => 0x7F,
            92 => 2,
            2 | 36 | 38 | 42 | 44 => continue,
            _ => 0,
        };
        for script in [0, -1, -2] {
            assert_eq!(get_for(&mut mac, script, selector), expected, "{selector}");
        }
    }
    for selector in (0..100).step_by(2) {
        assert_eq!(get_for(&mut mac, 1, selector), 0, "Japanese is not installed");
    }
}

#[test]
fn pointers_lead_to_what_they_name() {
    const RTS: [u8; 2] = [0x4E, 0x75];
    let mut mac = Mac::localized(locales::RU_RU);
    let layout = get(&mut mac, 38) as u32;
    assert_eq!(mac.bytes(layout, LocalizedSystem::US_KCHR.len()), LocalizedSystem::US_KCHR);
    let swaps = get(&mut mac, 28) as u32;
    assert_eq!(mac.contents(swaps), [0; 4]);
    for routine in [get(&mut mac, 16), get_for(&mut mac, 0, 36), get_for(&mut mac, 7, 38)] {
        assert_eq!(mac.bytes(routine as u32, 2), RTS);
    }
    for (script, selector, name) in [(0, 42, "System"), (0, 44, "Roman"), (-1, 44, "Cyrillic")] {
        let string = get_for(&mut mac, script, selector) as u32;
        assert_eq!(mac.pstring(string), name.as_bytes());
    }
}

#[test]
fn a_pointer_with_nothing_to_point_to_is_the_hosts_until_it_is_set() {
    for arguments in [
        &[Word(16), Long(0x8402_0008)][..],
        &[Word(28), Long(0x8402_0008)],
        &[Word(38), Long(0x8402_0008)],
        &[Word(0), Word(36), Long(0x8404_000C)],
        &[Word(0), Word(44), Long(0x8404_000C)],
    ] {
        let mut mac = Mac::american();
        mac.push(&[&[Long(0)], arguments].concat());
        let before = mac.state();
        assert_eq!(mac.dispatch(SCRIPT_UTIL), Ok(Outcome::NotMine));
        assert!(mac.state() == before);
    }
    let mut mac = Mac::american();
    set(&mut mac, 38, 0x1234);
    assert_eq!(get(&mut mac, 38), 0x1234);
}

#[test]
fn the_system_of_all_locales_has_something_for_each_pointer_too() {
    let system = BuiltInSystem::new(locales::SV_SE);
    let mut machine = crate::trap::machine::Machine::new();
    for &kind in ResourceSet::INTERNATIONAL_TYPES {
        for id in (0..).map_while(|index| system.id_at(kind, index)) {
            machine.add_resource(kind, id, system.resource(kind, id).unwrap());
        }
    }
    let mut mac = Mac::start(machine);
    assert!([16, 28, 38].iter().all(|&selector| get(&mut mac, selector) != 0));
    let name = get_for(&mut mac, 1, 44) as u32;
    assert_eq!(mac.pstring(name), b"Japanese");
}

#[test]
fn a_byte_variable_keeps_the_low_byte() {
    for selector in [4, 6, 8, 10, 12, 14, 36] {
        let mut mac = american();
        assert_eq!(set(&mut mac, selector, -1), 0);
        assert_eq!(get(&mut mac, selector), 255, "{selector}");
    }
    for selector in [4, 6, 8, 10, 90, 92] {
        let mut mac = american();
        assert_eq!(set_for(&mut mac, 0, selector, -1), 0);
        assert_eq!(get_for(&mut mac, 0, selector), 255, "{selector}");
    }
}

#[test]
fn a_selector_or_script_that_names_nothing_is_refused() {
    let mut mac = american();
    assert_eq!(set(&mut mac, 42, 1), -1);
    assert_eq!(get(&mut mac, 42), 0);
    assert_eq!(set_for(&mut mac, 0, -2, 1), -1);
    assert_eq!(get_for(&mut mac, 0, -2), 0);
    assert_eq!(set_for(&mut mac, 7, 16, 1), -2);
    // Mac OS reads stray bytes for an odd selector, which no guest can count on.
    assert_eq!([get(&mut mac, 1), get_for(&mut mac, 0, 15)], [0, 0]);
}

#[test]
fn only_the_top_bit_of_international_force_counts() {
    let mut mac = Mac::localized(locales::RU_RU);
    // Geneva, a Roman font.
    mac.machine.font = 3;
    for (value, script) in [(0, 0), (1, 0), (127, 0), (128, 7), (255, 7)] {
        set(&mut mac, 10, value);
        assert_eq!(mac.word_result(SCRIPT_UTIL, &[Long(0x8200_0002)]), script, "{value}");
    }
    set(&mut mac, 8, 1);
    assert_eq!(mac.word_result(SCRIPT_UTIL, &[Long(0x8200_0000)]), 7);
}

#[test]
fn the_script_of_a_font_that_is_not_enabled_is_the_system_script() {
    let mut mac = american();
    mac.machine.font = CYRILLIC_FONT;
    assert_eq!(mac.word_result(SCRIPT_UTIL, &[Word(CYRILLIC_FONT), Long(0x8202_0006)]), 0);
    assert_eq!(get_for(&mut mac, -2, 22), 0x0107);
    assert_eq!(set_for(&mut mac, -2, 28, 2), 0);
    assert_eq!(get_for(&mut mac, 0, 28), 2);

    let out = mac.pointer(&[0xFF; 12]);
    mac.call(PACK_6, &[Word(-2), Word(0), Long(out), Long(out + 4), Long(out + 8), Word(0x24)], 0);
    assert_eq!(Some(mac.long(out)), mac.machine.resource(ResourceType::ITL2, 0));
}

#[test]
fn a_localized_system_has_two_scripts_at_most_and_the_older_resources() {
    for locale in locales::all() {
        let mut mac = Mac::localized(locale);
        let scripts: Vec<Script> = mac.traps.manager().scripts().collect();
        let mut expected = vec![Script::ROMAN, locale.script()];
        expected.dedup();
        assert_eq!(scripts, expected, "{}", locale.name());
        for (number, kind) in [(0, ResourceType::ITL0), (1, ResourceType::ITL1)] {
            let current = mac.long_result(PACK_6, &[Word(number), Word(6)]) as u32;
            assert_eq!(Some(&mac.contents(current)[..]), locale.resource(kind));
            let older = mac.machine.resource(ResourceType::INTL, number).unwrap();
            assert_eq!(mac.contents(older), mac.contents(current));
        }
        assert!(
            mac.traps
                .script_resource(&mut mac.machine, Script::ROMAN, ResourceType::ITL2)
                .is_some()
        );
    }
}

fn changed_dispatcher() -> Mac {
    let mut mac = Mac::localized(locales::RU_RU);
    set(&mut mac, 22, 0);
    set_for(&mut mac, 7, 16, 19500);
    set_for(&mut mac, 7, -10, -5);
    mac
}

#[test]
fn a_restored_dispatcher_has_every_variable() {
    let mut original = changed_dispatcher();
    let mut restored = changed_dispatcher();
    restored.traps = Dispatcher::restore(&original.traps.save()).unwrap();
    for selector in -12..100 {
        assert_eq!(get(&mut restored, selector), get(&mut original, selector));
        for script in [0, 1, 7] {
            assert_eq!(
                get_for(&mut restored, script, selector),
                get_for(&mut original, script, selector)
            );
        }
    }
    assert_eq!(get_for(&mut restored, 7, -10), -5);
    // That it is early is state too.
    assert_ne!(Mac::american().traps.save()[6..8], original.traps.save()[6..8]);
    assert_eq!(
        Dispatcher::restore(&Mac::american().traps.save()).unwrap().save(),
        Mac::american().traps.save()
    );
}

#[test]
fn version_1_of_a_saved_state_keeps_its_meaning() {
    let saved = b"ITLD\0\x01\0\0\0\x03\0\x02\xFF\xFF\0\x28\0\0\0\x07\0\0\0\x1C\0\0\0\x05";
    let mut traps = Dispatcher::restore(saved).unwrap();
    assert_eq!(traps.manager().font(), 3);
    assert_eq!(traps.manager().region(), Region::SWEDEN);
    assert_eq!(
        traps.manager().script_variable(Script::ROMAN, ScriptVariable::LANGUAGE),
        i32::from(Language::SWEDISH.0)
    );
}

#[test]
fn a_damaged_saved_state_is_refused_with_its_place() {
    let saved = changed_dispatcher().traps.save();
    for (at, byte, message) in [
        (0, b'X', "'ITLD': signature at byte 0 is not that of a saved dispatcher"),
        (5, 2, "'ITLD': version 2 at byte 4 is unknown to this release"),
        (7, 2, "'ITLD': flags at byte 6 have an unknown bit"),
        (10, 0x7F, "'ITLD': variables at byte 12 runs past the end"),
        (12, 0, "'ITLD': script 255 at byte 12 has no resource IDs"),
        (23, 3, "'ITLD': selector 3 at byte 20 names no variable"),
    ] {
        let mut damaged = saved.clone();
        damaged[at] = byte;
        assert_eq!(Dispatcher::restore(&damaged).unwrap_err().to_string(), message);
    }
    for len in 0..saved.len() {
        assert_eq!(Dispatcher::restore(&saved[..len]).unwrap_err().kind(), ErrorKind::Truncated);
    }
    assert!(Dispatcher::restore(&[&saved[..], &[0]].concat()).is_err());
}

#[test]
fn a_dispatcher_can_start_without_a_guest() {
    let mut system = ResourceSet::new();
    system.insert_defaults(Script::CYRILLIC, Language::RUSSIAN, Region::RUSSIA, 19456);
    let manager = itlkit::manager::ScriptManager::new([&system as _]).unwrap();
    assert_eq!(
        Dispatcher::from_manager(&manager).unwrap().manager().font_to_script(19500),
        Script::CYRILLIC
    );
}
