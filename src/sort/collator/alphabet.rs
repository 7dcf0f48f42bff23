//! The letters of an order, for people to read.

use alloc::{string::String, vec::Vec};

use super::Collator;
use crate::code::Script;
use crate::resource::level_table::{LevelRule, LevelTable};
use crate::resource::order_table::{OrderTable, flag};
use crate::sort::elements::{AnyTable, ElementSource, LevelSource};

/// The tables of a 2-byte script do not tell its letters from its ideographs and borrowed alphabets.
fn two_byte_letters(script: Script) -> &'static str {
    match script {
        Script::JAPANESE => {
            "あいうえおかきくけこさしすせそたちつてとなにぬねのはひふへほまみむめもやゆよらりるれろわをん"
        }
        Script::KOREAN => {
            "ㄱㄲㄴㄷㄸㄹㅁㅂㅃㅅㅆㅇㅈㅉㅊㅋㅌㅍㅎㅏㅐㅑㅒㅓㅔㅕㅖㅗㅘㅙㅚㅛㅜㅝㅞㅟㅠㅡㅢㅣ"
        }
        _ => "",
    }
}

impl Collator<'_> {
    /// For each primary weight, in order, its first small letter. `is_letter` judges a first byte.
    pub(crate) fn alphabet(self, script: Script, is_letter: impl Fn(u8) -> bool) -> Vec<String> {
        let mut patterns = Vec::new();
        for byte in (0..=255).filter(|&byte| is_letter(byte)) {
            match self.table.borrow() {
                AnyTable::Ranks(table) => patterns.extend(ranked_letters(table, byte)),
                AnyTable::Levels(table) => patterns.extend(leveled_letters(table, byte)),
            }
        }
        let mut letters: Vec<String> =
            patterns.iter().filter_map(|bytes| self.encoding.decode(bytes).ok()).collect();
        letters.retain(|letter| letter.chars().all(|c| c.is_alphabetic() && !c.is_uppercase()));
        if let own @ [_, ..] = &Vec::from_iter(two_byte_letters(script).chars())[..] {
            letters.retain(|letter| letter.is_ascii());
            letters.extend(own.iter().copied().map(String::from));
        }
        letters.sort_by_cached_key(|letter| self.key(letter));
        let primary = self.primary_only(true);
        letters.dedup_by(|a, b| primary.equal(a, b));
        letters
    }
}

/// The units that start with a byte and are one letter each.
fn ranked_letters(table: OrderTable<'_>, byte: u8) -> Vec<Vec<u8>> {
    let mut letters = Vec::new();
    for rule in table.rules_from(byte) {
        if rule.expansion[1] == 0 && usize::from(rule.take) == rule.pattern().len() {
            letters.push(rule.pattern().to_vec());
        }
    }
    if !table.has(byte, flag::IGNORABLE) && table.rule_at(&[byte]).is_none() {
        letters.push([byte].into());
    }
    letters
}

/// The same in a table of version 2.
fn leveled_letters(table: &LevelTable<'_>, byte: u8) -> Vec<Vec<u8>> {
    let mut units: Vec<Vec<u8>> = [[byte].into()].into();
    for rule in table.rules.iter().map(LevelRule::read) {
        if rule.code == byte.into() && !rule.suffix.is_empty() {
            units.push([&[byte], rule.suffix].concat());
        }
    }
    units.retain(|unit| {
        let mut source = LevelSource::new(table, None, unit);
        let elements = core::iter::from_fn(|| source.next_element());
        elements.filter(|element| element.primary != 0).count() == 1
    });
    units
}
