//! The *family* of a character: all that breaks, runs and tokens need to know of one that their
//! character set lacks.
//!
//! `families.bin` covers the Basic Multilingual Plane in pages of 64 characters, which in UTF-8
//! differ only in their last byte. It has the number of each of the 1,024 pages, and then the
//! pages that differ. An *entry* is a family's number, with two flags.

use super::Kind;
use super::kind::EMOJI;

pub(crate) const PAGE_LEN: usize = 64;
pub(crate) const PAGE_COUNT: usize = 0x1_0000 / PAGE_LEN;
/// In an entry: the character is a mark, which stays with the one before it.
pub(crate) const EXTENDS: u8 = 0x20;
/// In an entry: it may also compose with it.
pub(crate) const COMPOSES: u8 = 0x40;
/// The one mark that may join a picture to the character before it.
pub(crate) const ZERO_WIDTH_JOINER: char = '\u{200D}';

static TABLE: &[u8] = include_bytes!("families.bin");

/// The page number of each 64 characters.
#[inline]
pub(crate) fn page_numbers() -> &'static [u8] {
    &TABLE[..PAGE_COUNT]
}

#[inline]
pub(crate) fn pages() -> &'static [[u8; PAGE_LEN]] {
    TABLE[PAGE_COUNT..].as_chunks().0
}

/// `None` outside the Basic Multilingual Plane.
#[inline]
pub(crate) fn entry(character: char) -> Option<u8> {
    let code = character as usize;
    let number = *page_numbers().get(code / PAGE_LEN)?;
    Some(pages()[usize::from(number)][code % PAGE_LEN])
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    Other,
    Digit,
    Blank,
    NoBreakSpace,
    LineEnd,
    Hyphen,
    Apostrophe,
    Currency,
    /// A letter of none of the alphabets below.
    Letter,
    Greek,
    Cyrillic,
    Hebrew,
    Arabic,
    Hiragana,
    Katakana,
    Ideograph,
    Hangul,
}

impl Family {
    /// In the order of their numbers, each with one of its members.
    pub const ALL: [(Self, char); 17] = [
        (Self::Other, '§'),
        (Self::Digit, '\u{660}'),
        (Self::Blank, '\u{2003}'),
        (Self::NoBreakSpace, '\u{A0}'),
        (Self::LineEnd, '\u{85}'),
        (Self::Hyphen, '\u{2010}'),
        (Self::Apostrophe, '’'),
        (Self::Currency, '£'),
        (Self::Letter, 'é'),
        (Self::Greek, 'α'),
        (Self::Cyrillic, 'я'),
        (Self::Hebrew, '\u{5D0}'),
        (Self::Arabic, '\u{627}'),
        (Self::Hiragana, 'あ'),
        (Self::Katakana, 'ア'),
        (Self::Ideograph, '一'),
        (Self::Hangul, '가'),
    ];

    #[inline]
    pub fn of(character: char) -> Self {
        if let Some(entry) = entry(character) {
            return Self::ALL[usize::from(entry % EXTENDS)].0;
        }
        if EMOJI.contains(&character) {
            return Self::Other;
        }
        match Kind::of(character) {
            Kind::Letter if character >= '\u{20000}' => Self::Ideograph,
            Kind::Letter => Self::Letter,
            Kind::Digit => Self::Digit,
            _ => Self::Other,
        }
    }

    pub const fn member(self) -> char {
        Self::ALL[self as usize].1
    }

    pub const fn kind(self) -> Kind {
        match self {
            Self::Other | Self::Hyphen | Self::Apostrophe | Self::Currency => Kind::Other,
            Self::Digit => Kind::Digit,
            Self::Blank => Kind::Blank,
            Self::NoBreakSpace => Kind::NoBreakSpace,
            Self::LineEnd => Kind::LineEnd,
            _ => Kind::Letter,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::unicode::{compositions, is_extender};

    #[test]
    fn the_table_numbers_the_families_as_we_do() {
        for (number, (family, member)) in Family::ALL.into_iter().enumerate() {
            assert_eq!((family as usize, Family::of(member)), (number, family));
        }
        assert_eq!(['𐐀', '𠀀', '𝟘', '😀'].map(Family::of), {
            [Family::Letter, Family::Ideograph, Family::Digit, Family::Other]
        });
    }

    #[test]
    fn the_table_agrees_with_the_kinds_and_the_marks() {
        for character in '\0'..='\u{FFFF}' {
            let kind = Family::of(character).kind();
            // A later Rust knows the letters of a later Unicode.
            let is_new_letter = kind == Kind::Other && char::UNICODE_VERSION.0 > 17;
            assert!(kind == Kind::of(character) || is_new_letter, "{character:?}");
            assert_eq!(entry(character).unwrap() & EXTENDS != 0, is_extender(character));
        }
        for &(mark, ..) in crate::unicode::tables::COMPOSITIONS {
            assert_eq!(entry(mark).unwrap() & (COMPOSES | EXTENDS), COMPOSES | EXTENDS);
        }
        assert!(compositions().any(|pair| pair == ('и', 'й')));
    }
}
