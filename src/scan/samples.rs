//! Random texts for the tests of the scanning kernels, rich in their rare cases.

use alloc::{string::String, vec::Vec};

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

const ASCII: &[&str] = &[
    "word", "a", "Zz", "_x", "1", "25", "3.5", " ", " ", " ", "    ", "\t", "\n", "\r", ".", ",",
    "-", "'", "\"", "\\", "$", "%", "!", "?", "(", ")", "{", "}", "<", ">", "=", ":", "/", "*",
    "/*", "*/", "//", "(*", "*)", ";", "\0",
];

const OTHERS: &[&str] = &[
    "\r\n",
    "é",
    "ß",
    "’",
    "«",
    "»",
    "\u{A0}",
    "\u{202F}",
    "€",
    "Ł",
    "Ω",
    "да",
    "ёж",
    "λόγος",
    "שלום",
    "\u{5B8}",
    "كتب",
    "\u{64E}",
    "\u{654}",
    "٣",
    "हिन्दी",
    "ไทย",
    "น้ำ",
    "漢字",
    "一",
    "かな",
    "カー",
    "ｶﾞ",
    "。",
    "「",
    "」",
    "\u{3000}",
    "＊",
    "／",
    "＿",
    "１",
    "한글",
    "\u{1112}\u{1161}\u{11AB}",
    "\u{301}",
    "\u{323}\u{302}",
    "\u{338}",
    "\u{3099}",
    "\u{AD}",
    "\u{FEFF}",
    "\u{200D}",
    "\u{200F}",
    "\u{85}",
    "\u{2028}",
    "❤",
    "👍",
    "🏽",
    "🇩",
    "𠀀",
    "𐐀",
    "\u{200D}❤",
    "\u{E0067}",
    "\u{11AB}",
];

/// Short and long texts of these pieces, in which a piece is now and then repeated many times.
fn texts_of<T: Clone + core::fmt::Debug + 'static>(
    piece: impl Strategy<Value = Vec<T>> + Clone + 'static,
) -> impl Strategy<Value = Vec<T>> {
    let count = prop_oneof![300 => Just(1_usize), 10 => 2..9_usize, 1 => 9..700_usize];
    let row = (piece, count).prop_map(|(piece, count)| alloc::vec![piece; count].concat());
    prop_oneof![vec(row.clone(), 0..30), vec(row, 0..500)].prop_map(|rows| rows.concat())
}

pub(crate) fn unicode_texts() -> impl Strategy<Value = String> {
    let characters = |piece: &str| piece.chars().collect::<Vec<char>>();
    let ascii = select(ASCII).prop_map(characters);
    let any = prop_oneof![select(ASCII), select(OTHERS)].prop_map(characters);
    // Mostly one alphabet, as in prose.
    let alphabet = select(&[0x380, 0x600, 0x900, 0xE00, 0x2000, 0x3080][..]).prop_flat_map(move |first: u32| {
        let letter = (first..first + 128).prop_map(|code| Vec::from_iter(char::from_u32(code)));
        texts_of(prop_oneof![6 => letter, 1 => select(ASCII).prop_map(characters), 1 => select(OTHERS).prop_map(characters)])
    });
    prop_oneof![1 => texts_of(ascii), 2 => texts_of(any), 2 => alphabet].prop_map(String::from_iter)
}

/// Any bytes, with many that are lead bytes in a 2-byte script.
pub(crate) fn mac_texts() -> impl Strategy<Value = Vec<u8>> {
    let ascii = select(ASCII).prop_map(|piece| piece.as_bytes().to_vec());
    let leads = select(&[0x81, 0x82, 0x83, 0x88, 0xA1, 0xA3, 0xB0, 0xCA][..]);
    let high = prop_oneof![leads, 0x80..=0xFF_u8].prop_map(|byte| alloc::vec![byte]);
    let any = prop_oneof![8 => ascii.clone(), 8 => high, 1 => Just(b"\r\n".to_vec())];
    prop_oneof![1 => texts_of(ascii), 2 => texts_of(any)]
}
