//! The `'alia'` table of an `'ITLX'`: what a character outside the character set counts as on input.
//!
//! It is a list of records in order of code point.

use super::Itlx;
use crate::Error;
use crate::resource::field::{Field, Form, record_len};

pub const CODE_POINT: Field = Field::new("character", 0, 4, Form::Derived);
/// Mac bytes. If there are none, the character is passed over.
pub const STAND_IN: Field = Field::new("stand_in", 4, 4, Form::Text);
pub const RECORD_LEN: usize = record_len(&[CODE_POINT, STAND_IN]);

/// The table, read in place.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Aliases<'a>(&'a [[u8; RECORD_LEN]]);

impl<'a> Aliases<'a> {
    pub const TAG: [u8; 4] = *b"alia";

    pub fn of(supplement: Option<Itlx<'a>>) -> Result<Self, Error> {
        let Some(supplement) = supplement else { return Ok(Self::default()) };
        let Some(table) = supplement.locate(Self::TAG)? else { return Ok(Self::default()) };
        match table.content().as_chunks() {
            (records, []) if records.is_sorted_by_key(code_point) => Ok(Self(records)),
            _ => Err(table.bytes.invalid(
                "aliases",
                table.start,
                "are not a sorted list of whole records",
            )),
        }
    }

    pub const fn as_bytes(self) -> &'a [u8] {
        self.0.as_flattened()
    }

    /// The characters that have an alias.
    #[cfg(any(feature = "alloc", test))]
    pub fn characters(self) -> impl Iterator<Item = char> {
        self.0.iter().filter_map(|record| char::from_u32(code_point(record)))
    }

    /// The Mac bytes that stand in for a character.
    pub fn get(self, character: char) -> Option<&'a [u8]> {
        let index = self.0.binary_search_by_key(&character.into(), code_point).ok()?;
        Some(stand_in(&self.0[index]))
    }
}

pub const fn code_point(record: &[u8; RECORD_LEN]) -> u32 {
    CODE_POINT.long(record)
}

pub fn stand_in(record: &[u8; RECORD_LEN]) -> &[u8] {
    STAND_IN.bytes(record).split(|&byte| byte == 0).next().unwrap_or_default()
}
