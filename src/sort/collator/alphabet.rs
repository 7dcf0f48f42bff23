//! The letters of an order, for people to read.

use alloc::{string::String, vec::Vec};

use super::Collator;
use crate::code::Script;
use crate::resource::order_table::flag;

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
        let table = self.table();
        let mut patterns = Vec::new();
        for byte in (0..=255).filter(|&byte| is_letter(byte)) {
            let rules = table.rules_from(byte);
            let own = rules.filter(|rule| {
                rule.expansion[1] == 0 && usize::from(rule.take) == rule.pattern().len()
            });
            patterns.extend(own.map(|rule| rule.pattern().to_vec()));
            if !table.has(byte, flag::IGNORABLE) && table.rule_at(&[byte]).is_none() {
                patterns.push([byte].into());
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
