//! Turning a text into collation elements. Which source does it depends on the text and the order:
//!
//! | Source | Text | Order |
//! |---|---|---|
//! | [`UnicodeSource`] | UTF-8 | a tailoring, and the root order for what that leaves out |
//! | [`LevelSource`] | Mac bytes | an order table of version 2 |
//! | [`SetSource`] | either | a table of version 1; or, for UTF-8, one of version 2 with no tailoring |
//!
//! The *root order* is CLDR's order for all of Unicode, and a *tailoring* is what a locale changes in
//! it. A *unit* is what sorts as one: a character, or a contraction such as Czech `ch`.

mod character_set;
mod level_bytes;
mod marks;
mod unicode;

use crate::encoding::Encoding;
use crate::unicode::{CollationElement, digit_value, utf8};

pub(super) use character_set::{AnyTable, SetOrder, SetSource, is_punctuation};
pub(super) use level_bytes::{LevelCursor, LevelSource};
pub(super) use marks::ElementCursor;
pub(super) use unicode::UnicodeSource;

/// A place in a text where a source can start again.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Bookmark {
    pub at: usize,
    /// The Mac code of the character before, or 0. Bytes of a 2-byte set cannot be read backwards.
    pub previous: u16,
}

impl Bookmark {
    /// For a place where the character before has no say.
    pub const fn at(at: usize) -> Self {
        Self { at, previous: 0 }
    }
}

/// A decimal digit of any script.
#[derive(Clone, Copy, Debug)]
pub(super) struct TextDigit {
    pub value: u8,
    /// In bytes.
    pub len: usize,
}

/// A reader of one text's collation elements. It can go back, since each level reads the text again.
pub(super) trait ElementSource {
    /// The next element. It may be all 0.
    fn next_element(&mut self) -> Option<CollationElement>;

    /// The place that has been read up to, if all the elements of the text before it are out.
    fn bookmark(&self) -> Option<Bookmark>;

    fn seek(&mut self, bookmark: Bookmark);

    fn digit_at(&self, at: usize) -> Option<TextDigit>;

    /// Whether an element has come that another character could give too, so that spelling must
    /// break a tie.
    fn is_ambiguous(&self) -> bool {
        false
    }
}

pub(super) fn utf8_digit(text: &[u8]) -> Option<TextDigit> {
    let (character, len) = utf8::first_char(text)?;
    Some(TextDigit { value: digit_value(character)?, len })
}

pub(super) fn mac_digit(text: &[u8], encoding: Encoding) -> Option<TextDigit> {
    let (code, len) = match *text {
        [lead, second, ..] if encoding.is_lead_byte(lead) => {
            (u16::from_be_bytes([lead, second]), 2)
        }
        [byte, ..] => (byte.into(), 1),
        [] => return None,
    };
    Some(TextDigit { value: digit_value(encoding.decode_code(code)?)?, len })
}
