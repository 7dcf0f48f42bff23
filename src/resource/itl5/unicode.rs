//! The `'UNIC'` table of an `'itl5'`, which is our own: the Unicode character of each glyph past 255.
//!
//! Mac Arabic has no codes for contextual forms, nor for some Persian letters. So our tables number
//! such glyphs from 256 on. After the header comes a UTF-16 word for each: first the characters
//! that a text may hold, in ascending order, then the forms that only the `'mort'` makes.

use super::{VERSION_1, require_version};
use crate::Error;
use crate::bytes::Bytes;
use crate::resource::field::{Field, Form, record_len};

pub const TAG: [u8; 4] = *b"UNIC";
pub const FIRST_GLYPH: u16 = 256;

pub const VERSION: Field = Field::new("version", 0, 2, Form::Hex);
pub const CHARACTER_COUNT: Field = Field::new("characters", 2, 2, Form::Derived);
pub const HEADER: &[Field] = &[VERSION, CHARACTER_COUNT];

#[derive(Clone, Copy, Debug, Default)]
pub struct UnicodeGlyphs<'a> {
    /// The start of `all`.
    pub characters: &'a [[u8; 2]],
    pub all: &'a [[u8; 2]],
}

impl<'a> UnicodeGlyphs<'a> {
    pub fn parse(bytes: Bytes<'a>, start: usize) -> Result<Self, Error> {
        require_version(bytes, "'UNIC' version", start, VERSION_1)?;
        let header: &[u8; record_len(HEADER)] = bytes.array("'UNIC' header", start)?;
        let at = start + header.len();
        let characters = bytes.records("'UNIC' list", at, CHARACTER_COUNT.word(header).into())?;
        if !characters.is_sorted() {
            return Err(bytes.invalid("'UNIC' list", at, "is not in ascending order"));
        }
        Ok(Self { characters, all: bytes.data()[at..].as_chunks().0 })
    }

    /// The glyph of a character that the Mac character set lacks.
    pub fn glyph(self, character: char) -> Option<u16> {
        let word = u16::try_from(character).ok()?;
        let index =
            self.characters.binary_search_by_key(&word, |&it| u16::from_be_bytes(it)).ok()?;
        FIRST_GLYPH.checked_add(index as u16)
    }

    #[inline]
    pub fn character(self, glyph: u16) -> Option<char> {
        let &word = self.all.get(usize::from(glyph.checked_sub(FIRST_GLYPH)?))?;
        char::from_u32(u16::from_be_bytes(word).into())
    }
}
