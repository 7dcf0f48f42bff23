//! The names of what CharacterType tells.
//!
//! Its result is a word: the type in bits 0 to 3, the class in bits 8 to 11, and flags above. An
//! `'itl2'` packs the type and the class into one byte, and a `'ctyp'` holds the whole word.

use alloc::{format, string::String, vec::Vec};

use crate::source::SourceError;
use crate::source::error::hint;
use crate::source::toml::Node;

/// The class and the type, a nibble each, as an `'itl2'` holds them.
pub const TYPES: &[(&str, i64)] = &[
    ("punctuation", 0x00),
    ("digit", 0x10),
    ("symbol", 0x20),
    ("blank", 0x30),
    ("repeat-mark", 0x40),
    ("graphic", 0x50),
    ("ascii", 1),
    ("katakana", 2),
    ("small-katakana", 0x12),
    ("katakana-for-one-mark", 0x22),
    ("katakana-for-both-marks", 0x32),
    ("hiragana", 3),
    ("small-hiragana", 0x13),
    ("hiragana-for-one-mark", 0x23),
    ("hiragana-for-both-marks", 0x33),
    ("ideographic", 4),
    ("second-level-ideographic", 0x14),
    ("user-ideographic", 0x24),
    ("greek", 5),
    ("russian", 6),
    ("extended", 7),
    ("bidirectional", 8),
    ("contextual", 9),
    ("non-contextual", 10),
    ("hangul", 12),
    ("jamo", 13),
    ("double-consonant-jamo", 0x1D),
    ("vowel-jamo", 0x2D),
    ("double-vowel-jamo", 0x3D),
    ("bopomofo", 14),
    ("either-kana", 15),
];

/// Each flips one bit. With none, a word has only [`TWO_BYTES`] set, as most in a `'ctyp'` do.
const FLAGS: [(&str, u16); 4] =
    [("vertical", 0x1000), ("right-to-left", 0x2000), ("capital", 0x4000), ("one-byte", 0x8000)];
const TWO_BYTES: u16 = 0x8000;

const fn word_of(nibbles: i64) -> u16 {
    let class = nibbles as u16 >> 4;
    let kind = nibbles as u16 & 0x0F;
    class << 8 | kind
}

/// A whole CharacterType word: its type and then its flags, or else its value.
pub fn name_word(word: u16) -> String {
    let Some(&(kind, _)) = TYPES.iter().find(|kind| word_of(kind.1) == word & 0x0FFF) else {
        return format!("0x{word:04X}");
    };
    let flags = FLAGS.iter().filter(|flag| (word ^ TWO_BYTES) & flag.1 != 0).map(|flag| flag.0);
    [kind].into_iter().chain(flags).collect::<Vec<_>>().join(" ")
}

pub fn read_word(node: &Node) -> Result<u16, SourceError> {
    let text = node.text()?;
    if let Some(digits) = text.strip_prefix("0x") {
        return u16::from_str_radix(digits, 16).map_err(|_| node.error("expected 0x0 to 0xFFFF"));
    }
    let find = |name: &str, known: &[(&str, u16)]| {
        let found = known.iter().find(|known| known.0.eq_ignore_ascii_case(name));
        found.map(|found| found.1).ok_or_else(|| {
            let names: Vec<&str> = known.iter().map(|known| known.0).collect();
            node.error(format!("unknown word `{name}`; {}", hint(name, &names)))
        })
    };
    let types: Vec<_> = TYPES.iter().map(|&(name, nibbles)| (name, word_of(nibbles))).collect();
    let mut names = text.split_whitespace();
    let mut word = find(names.next().unwrap_or_default(), &types)?;
    for name in names {
        word |= find(name, &FLAGS)?;
    }
    Ok(word ^ TWO_BYTES)
}
