//! What System 7.5 does with odd arguments, and which bytes it writes or leaves alone.

use itlkit::locales;
use itlkit::resource::ResourceType;
use itlkit::toolbox::Extended;
use itlkit::trap::Guest;
use m68k::AddressBus;

use crate::trap::mac::{Argument::*, Mac, PACK_6, SCRIPT_UTIL, UNTOUCHED};

const RESOURCE_ERROR: u32 = 0x0A60;
const UPPERCASE: i16 = 0x0400;
const CYRILLIC: i16 = 7;

fn uppercase(mac: &mut Mac, len: i16, script: i16) -> Vec<u8> {
    let text = mac.pointer(b"ab");
    mac.call(
        SCRIPT_UTIL,
        &[Long(text), Word(len), Word(script), Word(UPPERCASE), Long(0x800A_FFB6)],
        0,
    );
    mac.bytes(text, 2)
}

fn word_around(mac: &mut Mac, len: i16, offset: i16, script: i16) -> Vec<i16> {
    let text = mac.pointer(b"one word");
    let out = mac.pointer(&[UNTOUCHED; 12]);
    let arguments = [
        Long(text),
        Word(len),
        Word(offset),
        Byte(1),
        Long(0),
        Long(out),
        Word(script),
        Long(0xC012_001A),
    ];
    mac.call(SCRIPT_UTIL, &arguments, 0);
    mac.words(out, 2)
}

#[test]
fn case_conversion_in_a_script_that_is_not_enabled_does_nothing() {
    let mut mac = Mac::american();
    assert_eq!(uppercase(&mut mac, 2, CYRILLIC), b"ab");
    assert_eq!(mac.words(RESOURCE_ERROR, 1), [-192]);
    assert_eq!(uppercase(&mut mac, 2, -3), b"AB");
    assert_eq!(mac.words(RESOURCE_ERROR, 1), [0]);
}

#[test]
fn in_a_script_that_is_not_enabled_each_byte_is_a_word() {
    let mut mac = Mac::american();
    assert_eq!(word_around(&mut mac, 8, 5, CYRILLIC), [5, 6]);
    assert_eq!(word_around(&mut mac, 8, 5, 0), [4, 8]);
}

#[test]
fn routines_that_get_a_resource_clear_the_resource_error() {
    let mut mac = Mac::american();
    let text = Long(mac.pointer(&[b'a'; 256]));
    for (trap, arguments, result_len) in [
        (PACK_6, &[text, text, Word(1), Word(1), Word(0x0A)][..], 2),
        (PACK_6, &[Long(0), Byte(0), text, Word(0)], 0),
        (SCRIPT_UTIL, &[text, Word(0), Long(0x8206_0012)], 2),
    ] {
        mac.machine.memory.write_word(RESOURCE_ERROR, 0xFF40);
        mac.call(trap, arguments, result_len);
        assert_eq!(mac.words(RESOURCE_ERROR, 1), [0]);
    }
}

#[test]
fn a_table_that_is_not_there_has_no_offset_and_no_length() {
    let mut mac = Mac::american();
    for (script, table) in [(0, 9), (CYRILLIC, 0)] {
        let out = mac.pointer(&[UNTOUCHED; 12]);
        mac.call(
            PACK_6,
            &[Word(script), Word(table), Long(out), Long(out + 4), Long(out + 8), Word(0x24)],
            0,
        );
        assert_eq!(mac.bytes(out, 12), [0; 12]);
    }
}

#[test]
fn a_long_date_gets_two_of_its_three_reserved_words_cleared() {
    let mut mac = Mac::american();
    let seconds = mac.pointer(&[0; 8]);
    let record = mac.pointer(&[UNTOUCHED; 28]);
    mac.call(SCRIPT_UTIL, &[Long(seconds), Long(record), Long(0x8008_FFF0)], 0);
    assert_eq!(mac.bytes(record + 22, 6), [0, 0, 0, 0, UNTOUCHED, UNTOUCHED]);
}

#[test]
fn number_routines_leave_alone_what_they_do_not_use() {
    let mut mac = Mac::american();
    let parts =
        mac.pointer(locales::EN_US_CLASSIC.itl4().unwrap().number_parts().unwrap().as_bytes());
    let format = mac.new_pstring(b"##");
    let record = mac.pointer(&[UNTOUCHED; 256]);
    assert_eq!(
        mac.word_result(SCRIPT_UTIL, &[Long(format), Long(parts), Long(record), Long(0x820C_FFEC)]),
        0
    );
    let untouched: Vec<usize> =
        (0..256).filter(|&at| mac.bytes(record, 256)[at] == UNTOUCHED).collect();
    assert_eq!(untouched, Vec::from_iter((32..44).chain(47..256)));

    for (value, status, start) in [(123.0, 8, [UNTOUCHED; 3]), (12.0, 0, *b"\x0212")] {
        let value = mac.pointer(&Extended::from(value).to_be_bytes());
        let out = mac.pointer(&[UNTOUCHED; 256]);
        let arguments = [Long(value), Long(record), Long(parts), Long(out), Long(0x8210_FFE8)];
        assert_eq!(mac.word_result(SCRIPT_UTIL, &arguments), status);
        assert_eq!(mac.bytes(out, 3), start);
    }
}

#[test]
fn two_booleans_fill_their_whole_word() {
    let mut mac = Mac::american();
    let table = mac.pointer(&[0; 256]);
    assert_eq!(mac.call(PACK_6, &[Word(4)], 2), [0, 0]);
    assert_eq!(mac.call(SCRIPT_UTIL, &[Long(table), Long(0x8204_0022)], 2), [1, 0]);
    assert_eq!(mac.call(SCRIPT_UTIL, &[Long(table), Word(0), Long(0xC204_0022)], 2), [1, 0]);
}

#[test]
fn a_full_string_list_is_overrun_by_a_nul_and_the_next_token_gets_its_pointer() {
    let mut mac = Mac::american();
    let source = mac.pointer(b"abc+-");
    let tokens = mac.pointer(&[UNTOUCHED; 3 * 14]);
    let strings = mac.pointer(&[UNTOUCHED; 8]);
    let counts = [source, 5, tokens, 3, 0, strings, 4, 0].map(u32::to_be_bytes);
    let no_codes = [(-2_i16).to_be_bytes(); 14];
    let block = mac.pointer(
        &[counts.as_flattened(), &[1, 0, 0, 0], no_codes.as_flattened(), &[0; 36]].concat(),
    );
    assert_eq!(mac.byte_result(SCRIPT_UTIL, &[Long(block), Long(0x8204_FFFA)]), 0);
    assert_eq!(mac.bytes(strings, 6), [3, b'a', b'b', b'c', 0, UNTOUCHED]);
    assert_eq!(
        [0, 1, 2].map(|index| mac.long(tokens + 14 * index + 10)),
        [strings, strings + 6, 0]
    );
}

#[test]
fn a_character_with_a_high_byte_is_no_digit_but_may_switch_halves() {
    const MINUTE: u8 = 5;
    const PM: u8 = 10;
    let mut mac = Mac::american();
    let block = mac.pointer(b"\0\0\0\x7FAM\0\0PM\0\0");
    for (field, character, result, expected) in [
        (MINUTE, 0x0035, 1, 300),
        (MINUTE, 0x0135, 6, 0),
        (PM, 0x5000, 1, 43_200),
        (PM, 0x3500, 1, 43_200),
    ] {
        let seconds = mac.pointer(&[0; 8]);
        let arguments =
            [Long(seconds), Byte(field), Byte(0), Word(character), Long(block), Long(0x820E_FFEE)];
        assert_eq!(mac.word_result(SCRIPT_UTIL, &arguments), result);
        assert_eq!(mac.long(seconds + 4), expected);
    }
}

#[test]
fn a_date_cache_keeps_the_order_that_it_saw() {
    let mut mac = Mac::american();
    let cache = mac.pointer(&[0; 512]);
    let text = mac.pointer(b"3/4/1990");
    let out = mac.pointer(&[0; 32]);
    let month = |mac: &mut Mac| {
        mac.call(
            SCRIPT_UTIL,
            &[Long(text), Long(8), Long(cache), Long(out), Long(out + 4), Long(0x8214_FFF6)],
            2,
        );
        mac.words(out + 4, 3)[2]
    };
    mac.call(SCRIPT_UTIL, &[Long(cache), Long(0x8204_FFF8)], 2);
    mac.machine.add_resource(
        ResourceType::ITL0,
        0,
        locales::EN_GB_CLASSIC.resource(ResourceType::ITL0).unwrap(),
    );
    assert_eq!(month(&mut mac), 3);
    mac.call(SCRIPT_UTIL, &[Long(cache), Long(0x8204_FFF8)], 2);
    assert_eq!(month(&mut mac), 4);
}

#[test]
fn bit_8_of_the_trap_word_shows_how_far_a0_went() {
    for (trap, lengths, advance) in
        [(0xA054, 3, 3), (0xA056, 3, 3), (0xA050, 0x3_0003, 3), (0xA03C, 0x3_0003, 3)]
    {
        for (option, expected) in [(0, 0), (0x0100, advance)] {
            let mut mac = Mac::american();
            let text = mac.pointer(b"abc");
            mac.call_in_registers(trap | option, &[], [lengths, text, text]);
            assert_eq!(mac.machine.cpu.a(0), text + expected, "{trap:X}");
        }
    }
}

#[test]
fn upper_string_with_the_case_bit_keeps_case() {
    let mut mac = Mac::american();
    let text = mac.pointer(b"a\x8E");
    mac.call_in_registers(0xA454, &[], [2, text, 0]);
    assert_eq!(mac.bytes(text, 2), b"a\x8E");
}

#[test]
fn the_lengths_of_comparisons_have_no_sign() {
    let mut mac = Mac::american();
    let mut long = vec![b'a'; 65_535];
    let a = mac.pointer(&long);
    long[65_534] = b'B';
    let b = mac.pointer(&long);
    assert_eq!(mac.word_result(PACK_6, &[Long(a), Long(b), Word(-1), Word(-1), Word(0x0A)]), -1);
    assert_eq!(mac.word_result(PACK_6, &[Long(a), Long(b), Word(-1), Word(-1), Word(0x0C)]), 1);
    assert_eq!(mac.call_in_registers(0xA050, &[], [u32::MAX, a, b]), -1);
    assert_eq!(mac.call_in_registers(0xA03C, &[], [u32::MAX, a, b]), 1);
    mac.call_in_registers(0xA054, &[], [0xFFFF, a, 0]);
    assert_eq!(mac.bytes(a, 65_535), [b'A'; 65_535]);
}

#[test]
fn a_negative_length_or_offset_is_answered() {
    let mut mac = Mac::american();
    assert_eq!(uppercase(&mut mac, -1, 0), b"ab");
    assert_eq!(word_around(&mut mac, -3, -1, 0), [0, 0]);
    assert_eq!(word_around(&mut mac, -3, 2, 0), [-3, -3]);

    let text = mac.pointer(b"A1");
    assert_eq!(mac.word_result(SCRIPT_UTIL, &[Long(text + 1), Word(-1), Long(0x8206_0010)]), 0);
    assert_eq!(
        mac.word_result(SCRIPT_UTIL, &[Long(text + 1), Word(-1), Long(0x8206_0012)]),
        0x4001
    );

    let out = mac.pointer(&[UNTOUCHED; 32]);
    for (len, selector) in [(0, 0x8214_FFF6), (-1, 0x8214_FFF4)] {
        let arguments =
            [Long(text), Long(len as u32), Long(0), Long(out), Long(out + 4), Long(selector)];
        assert_eq!(mac.call(SCRIPT_UTIL, &arguments, 2), [0x84, 0]);
        assert_eq!(mac.bytes(out, 32), [UNTOUCHED; 32]);
    }
}

#[test]
fn a_pointer_to_a_pointer_serves_as_the_handle_of_a_date() {
    let mut mac = Mac::american();
    let record = mac.pointer(locales::DE_DE_CLASSIC.resource(ResourceType::ITL0).unwrap());
    let fake = mac.pointer(&record.to_be_bytes());
    let out = mac.pointer(&[0; 256]);
    mac.call(PACK_6, &[Long(57_900), Byte(0), Long(out), Long(fake), Word(0x10)], 0);
    assert_eq!(mac.pstring(out), b"16:05 Uhr");
}

#[test]
fn a_name_in_another_script_goes_by_the_order_of_scripts() {
    let mut mac = Mac::localized(locales::RU_RU);
    let record = mac.pointer(b"\0\0\0\0\0\0\x01a");
    let name = mac.new_pstring(b"z");
    assert_eq!(mac.word_result(PACK_6, &[Long(record), Word(0), Long(name), Word(0x2E)]), -1);
    assert_eq!(mac.word_result(PACK_6, &[Long(record), Word(CYRILLIC), Long(name), Word(0x2E)]), 1);
}

#[test]
fn keys_are_remapped_only_for_the_current_layouts_own_pointer() {
    let mut mac = Mac::localized(locales::EN_US_CLASSIC);
    // On keyboard 0, key 0 becomes key 1.
    mac.machine.add_resource(ResourceType::ITLK, 0, b"\0\x01\0\0\0\0\0\x7F\0\x01");
    let own = mac.long_result(SCRIPT_UTIL, &[Word(38), Long(0x8402_0008)]) as u32;
    let copy = mac.pointer(itlkit::manager::LocalizedSystem::US_KCHR);
    let state = mac.pointer(&[0; 4]);
    assert_eq!(mac.long_result(0xA9C3, &[Long(own), Word(0), Long(state)]), i32::from(b's'));
    assert_eq!(mac.long_result(0xA9C3, &[Long(copy), Word(0), Long(state)]), i32::from(b'a'));
    let handle = mac.machine.resource(ResourceType::KCHR, 0).unwrap();
    assert_eq!(mac.machine.handle(handle).unwrap().0, own);
}
