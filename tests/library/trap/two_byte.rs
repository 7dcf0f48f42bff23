//! The routines that read a 2-byte script's 'itl5' and 'trsl'.

use itlkit::trap::Guest;
use itlkit::{encoding::Encoding, locales};

use crate::trap::mac::{Argument::*, Mac, SCRIPT_UTIL};

const JAPANESE: i16 = 1;

#[test]
fn bytes_and_characters_have_their_types() {
    let mut mac = Mac::localized(locales::JA_JP);
    let (text, table) = (mac.pointer(b"a\x82\xCD"), mac.pointer(&[9; 256]));
    let mut types = |script, selector| {
        [0, 1, 2].map(|offset| {
            mac.word_result(SCRIPT_UTIL, &[Long(text), Word(offset), Word(script), Long(selector)])
        })
    };
    assert_eq!(types(JAPANESE, 0xC206_0010), [0, -1, 1]);
    assert_eq!(types(0, 0xC206_0010), [0, 0, 0]);
    assert_eq!(types(JAPANESE, 0xC206_0012).map(i16::cast_unsigned)[1..], [0x8303; 2]);

    mac.call(SCRIPT_UTIL, &[Long(table), Word(JAPANESE), Long(0xC204_0022)], 2);
    assert_eq!(mac.bytes(table + 0x80, 2), [0, 1]);
}

#[test]
fn romaji_becomes_hiragana() {
    const HIRAGANA: i16 = 7;
    let mut mac = Mac::localized(locales::JA_JP);
    let (source, target) = (mac.machine.new_handle(b"gakkou"), mac.machine.new_handle(&[]));
    let arguments =
        [Long(source), Long(target), Word(HIRAGANA), Long(1), Word(JAPANESE), Long(0xC20E_0018)];
    assert_eq!(mac.word_result(SCRIPT_UTIL, &arguments), 0);
    let (address, len) = mac.machine.handle(target).unwrap();
    assert_eq!(Encoding::JAPANESE.decode(&mac.bytes(address, len)).unwrap(), "がっこう");
}
