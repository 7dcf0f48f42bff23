//! `[characters]`: case, marks and types. Unicode supplies what the source does not say.

use alloc::{collections::BTreeMap, string::String, vec::Vec};
use core::array;

use crate::encoding::Encoding;
use crate::source::SourceError;
use crate::source::codec::itl2::characters::{self, CAPITAL, ClassEntries};
use crate::source::compile::east_asian;
use crate::source::toml::{Node, Section, Table};
use crate::unicode::{ascii_form, base_letter};

// Entries of the type list.
const SYMBOL: u8 = 0x20;
const DIGIT: u8 = 0x10;
const ASCII_LETTER: u8 = 0x01;
const EXTENDED_LETTER: u8 = 0x07;

const NON_LETTERS: [(&str, u8); 3] = [("symbols", SYMBOL), ("punctuation", 0x00), ("blanks", 0x30)];
const LETTER_TYPES: [(&str, u8); 4] = [
    ("extended", EXTENDED_LETTER),
    ("bidirectional", 8),
    ("contextual", 9),
    ("non-contextual", 10),
];

#[derive(Debug)]
pub struct Characters {
    encoding: Encoding,
    letter_type: u8,
    /// These four hold only what the source states, which comes before what Unicode says.
    non_letters: BTreeMap<char, u8>,
    uppercase: BTreeMap<char, char>,
    lowercase: BTreeMap<char, char>,
    stripped: BTreeMap<char, char>,
}

impl Characters {
    pub fn read(section: &Section<'_>, encoding: Encoding) -> Result<Self, SourceError> {
        section.allow_only(&[
            "case",
            "strip",
            "letter_type",
            "symbols",
            "punctuation",
            "blanks",
            "two_byte_types",
        ])?;
        let mut non_letters = BTreeMap::new();
        for (key, list) in section.entries() {
            if let Some(&(_, kind)) = NON_LETTERS.iter().find(|(name, _)| key.text() == Ok(name)) {
                let listed = list.unicode_part(list.text()?, encoding)?;
                non_letters.extend(listed.chars().map(|character| (character, kind)));
            }
        }
        let case = pairs(section, "case", encoding)?;
        Ok(Self {
            encoding,
            letter_type: section
                .get("letter_type")
                .map_or(Ok(EXTENDED_LETTER), |node| node.choice(&LETTER_TYPES))?,
            non_letters,
            lowercase: case.iter().map(|&(lower, upper)| (upper, lower)).collect(),
            uppercase: case.into_iter().collect(),
            stripped: pairs(section, "strip", encoding)?.into_iter().collect(),
        })
    }

    /// The one character that this one becomes in upper case, in the character set or not.
    pub fn upper(&self, character: char) -> char {
        self.convert(character, &self.uppercase, character.to_uppercase().collect())
    }

    pub fn lower(&self, character: char) -> char {
        self.convert(character, &self.lowercase, character.to_lowercase().collect())
    }

    /// The character without its accent.
    fn strip(&self, character: char) -> char {
        self.convert(character, &self.stripped, base_letter(character).unwrap_or_default().into())
    }

    fn convert(&self, character: char, stated: &BTreeMap<char, char>, by_unicode: String) -> char {
        if let Some(&converted) = stated.get(&character) {
            return converted;
        }
        if self.non_letters.contains_key(&character) {
            return character;
        }
        // Parsing fails where Unicode gives several characters, as `SS` for `ß`.
        by_unicode.parse().unwrap_or(character)
    }

    /// The character's entry in the type list: its class in the high nibble, and its type in the low one.
    fn kind(&self, character: char) -> u8 {
        let case = if character.is_uppercase() { CAPITAL } else { 0 };
        match self.non_letters.get(&character) {
            Some(&kind) => kind,
            None if self.encoding.is_two_byte()
                && east_asian::is(east_asian::KATAKANA, character) =>
            {
                let [class, kind] =
                    east_asian::character_type(character).unwrap_or(0).to_be_bytes();
                class << 4 | kind
            }
            None if character.is_ascii_alphabetic() => ASCII_LETTER | case,
            None if character.is_alphabetic() => self.letter_type | case,
            // Superscripts and fractions are numeric too, but no digits.
            None if character.is_numeric() && !('²'..='¾').contains(&character) => DIGIT,
            None => SYMBOL,
        }
    }

    /// The CharacterType of a 2-byte character, but for its size.
    pub fn character_type(&self, character: char) -> u16 {
        let packed = u16::from(self.kind(ascii_form(character).map_or(character, char::from)));
        // The word has the type in the same place, the class 4 bits higher, and the capital bit 7 higher.
        let capital = (packed & u16::from(CAPITAL)) << 7;
        let unpacked = (packed & 0x0F) | ((packed & 0x70) << 4);
        match east_asian::character_type(character) {
            Some(own) if !self.non_letters.contains_key(&character) => own | capital,
            _ => unpacked | capital,
        }
    }

    /// The fields of the class array and its lists. Bytes that have the same entries share a class.
    pub fn tree(&self) -> Table {
        let mut classes = Vec::new();
        let class_array =
            array::from_fn(|byte| super::index_in(&mut classes, self.entries(byte as u8)) as u8);
        characters::tree(&class_array, &classes, &[], self.encoding)
    }

    /// A byte's entry in each list: its type, then the steps to upper case, to lower case, to upper
    /// case without marks, and to no marks.
    fn entries(&self, byte: u8) -> ClassEntries {
        // The positional variants of Thai and Hebrew marks are several characters each.
        let Some(Ok(character)) = self.encoding.chars(&[byte]).next() else {
            return [SYMBOL, 0, 0, 0, 0];
        };
        // The lists hold what to add to a byte. A character outside the set leaves it as it is.
        let step_to = |other: char| match self.encoding.encode_char(other).map(u8::try_from) {
            Some(Ok(code)) if other != character => code.wrapping_sub(byte),
            _ => 0,
        };
        let upper = self.upper(character);
        let stripped = self.strip(character);
        // Turkish: the capital of i is İ, which has a mark to strip.
        let both = self.strip(self.upper(stripped));
        [
            self.kind(character),
            step_to(upper),
            step_to(self.lower(character)),
            step_to(both),
            step_to(stripped),
        ]
    }
}

/// The pairs under a key in every file, each written as two characters.
fn pairs(
    section: &Section<'_>,
    key: &str,
    encoding: Encoding,
) -> Result<Vec<(char, char)>, SourceError> {
    let mut pairs = Vec::new();
    for node in section.all(key).flat_map(Node::items) {
        for pair in node.text()?.split_whitespace() {
            let characters: Vec<char> = node.unicode_part(pair, encoding)?.chars().collect();
            let len = node.mac_text_part(pair, encoding)?.len();
            let (&[first, second], 2) = (&characters[..], len) else {
                return Err(node.error_in(pair, "a pair is two 1-byte characters, such as `éÉ`"));
            };
            pairs.push((first, second));
        }
    }
    Ok(pairs)
}
