//! `'kash'`: where Arabic text may be stretched. Nothing here runs its machine.

use super::require_version;
use crate::Error;
use crate::bytes::Bytes;
use crate::resource::field::{Field, Form};

const NUMERATOR: Field = Field::new("numerator", 4, 2, Form::Unsigned);
const DENOMINATOR: Field = Field::new("denominator", 6, 2, Form::Unsigned);
const SPACES: Field = Field::new("spaces", 8, 2, Form::Unsigned);
const STRING_OFFSET: Field = Field::new("inserted", 10, 2, Form::Derived);
const PRIORITY_COUNT: Field = Field::new("priority_count", 12, 2, Form::Unsigned);
const ROW_LEN: Field = Field::new("row_length", 14, 2, Form::Derived);
const CLASSES_OFFSET: Field = Field::new("classes", 16, 2, Form::Derived);
const ROWS_OFFSET: Field = Field::new("states", 18, 2, Form::Derived);

/// The `'kash'` table of an [`Itl5`](super::Itl5), as WorldScript.h declares it. Its offsets are
/// taken to count from the start of the table.
#[derive(Clone, Copy, Debug)]
pub struct Kashidas<'a> {
    header: &'a [u8; ROWS_OFFSET.end()],
    bytes: Bytes<'a>,
    start: usize,
}

impl<'a> Kashidas<'a> {
    pub(super) fn parse(bytes: Bytes<'a>, start: usize) -> Result<Self, Error> {
        require_version(bytes, "'kash' version", start, 0x0200)?;
        Ok(Self { header: bytes.array("'kash' header", start)?, bytes, start })
    }

    /// The numerator and denominator that scale the priorities.
    pub const fn scaling(self) -> (u16, u16) {
        (NUMERATOR.word(self.header), DENOMINATOR.word(self.header))
    }

    /// The number of spaces in the inserted string.
    pub const fn spaces(self) -> u16 {
        SPACES.word(self.header)
    }

    /// The string that is inserted, taken to be a Pascal string.
    ///
    /// # Errors
    ///
    /// It runs past the end, or has more than 13 bytes.
    pub fn inserted(self) -> Result<&'a [u8], Error> {
        let at = self.start + usize::from(STRING_OFFSET.word(self.header));
        match self.bytes.pstring("'kash' string", at)? {
            text if text.len() <= 13 => Ok(text),
            _ => Err(self.bytes.invalid("'kash' string", at, "has more than 13 bytes")),
        }
    }

    /// The number of priorities.
    pub const fn priority_count(self) -> u16 {
        PRIORITY_COUNT.word(self.header)
    }

    /// The class of a glyph: 0 end of line, 1 end of run, 2 deleted, then the table's own.
    ///
    /// # Errors
    ///
    /// Its entry lies past the end, or is no multiple of 4.
    pub fn class(self, glyph: u8) -> Result<u8, Error> {
        let at = self.start + usize::from(CLASSES_OFFSET.word(self.header)) + usize::from(glyph);
        match *self.bytes.array("'kash' class", at)? {
            [entry] if entry % 4 == 0 => Ok(entry / 4),
            _ => Err(self.bytes.invalid("'kash' class", at, "is no multiple of 4")),
        }
    }

    /// A state's entry for each class: the priority at the mark, the priority here, and the offset
    /// of the next row as a word.
    ///
    /// # Errors
    ///
    /// The row runs past the end.
    pub fn row(self, state: u8) -> Result<&'a [[u8; 4]], Error> {
        let len = usize::from(ROW_LEN.word(self.header));
        let at = self.start + usize::from(ROWS_OFFSET.word(self.header)) + usize::from(state) * len;
        Ok(self.bytes.slice("'kash' row", at, len)?.as_chunks().0)
    }
}
