//! `'kash'`: where Arabic text may be stretched. `shape` runs its machine.

use super::require_version;
use crate::Error;
use crate::bytes::Bytes;
use crate::resource::field::{Field, Form};

pub const VERSION: Field = Field::new("version", 0, 2, Form::Hex);
pub const FORMAT: Field = Field::new("format", 2, 2, Form::Unsigned);
pub const NUMERATOR: Field = Field::new("numerator", 4, 2, Form::Unsigned);
pub const DENOMINATOR: Field = Field::new("denominator", 6, 2, Form::Unsigned);
pub const SPACES: Field = Field::new("spaces", 8, 2, Form::Unsigned);
pub const STRING_OFFSET: Field = Field::new("inserted", 10, 2, Form::Derived);
pub const PRIORITY_COUNT: Field = Field::new("priority_count", 12, 2, Form::Unsigned);
pub const ROW_LEN: Field = Field::new("row_length", 14, 2, Form::Derived);
pub const CLASSES_OFFSET: Field = Field::new("classes", 16, 2, Form::Derived);
pub const ROWS_OFFSET: Field = Field::new("states", 18, 2, Form::Derived);
pub const HEADER: &[Field] = &[
    VERSION,
    FORMAT,
    NUMERATOR,
    DENOMINATOR,
    SPACES,
    STRING_OFFSET,
    PRIORITY_COUNT,
    ROW_LEN,
    CLASSES_OFFSET,
    ROWS_OFFSET,
];
pub const USUAL_VERSION: u16 = 0x0200;
pub const MAX_INSERTED_LEN: usize = 13;

// An entry. A row has one for each class, so a class is stored as the offset of its entry.
pub const MARKED_PRIORITY: Field = Field::new("marked", 0, 1, Form::Unsigned);
pub const CURRENT_PRIORITY: Field = Field::new("current", 1, 1, Form::Unsigned);
/// Taken to count from the first row.
pub const NEXT_ROW: Field = Field::new("next", 2, 2, Form::Derived);
pub const ENTRY_LEN: usize = NEXT_ROW.end();
/// WorldScript.h does not say which of the two priorities holds this bit, so either may.
pub const SET_MARK: u8 = 0x80;

pub const END_OF_LINE: u8 = 0;
pub const END_OF_RUN: u8 = 1;
pub const FIXED_CLASSES: u8 = 3;

/// The `'kash'` table of an [`Itl5`](super::Itl5), as WorldScript.h declares it. Its offsets are
/// taken to count from the start of the table.
#[derive(Clone, Copy, Debug)]
pub struct Kashidas<'a> {
    header: &'a [u8; ROWS_OFFSET.end()],
    bytes: Bytes<'a>,
    start: usize,
}

impl<'a> Kashidas<'a> {
    pub(crate) fn parse(bytes: Bytes<'a>, start: usize) -> Result<Self, Error> {
        require_version(bytes, "'kash' version", start, USUAL_VERSION)?;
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
            text if text.len() <= MAX_INSERTED_LEN => Ok(text),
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
        self.class_of(glyph.into())
    }

    /// The number of glyphs that have a class. No field holds it, so the next part tells.
    pub(crate) fn glyph_count(self) -> usize {
        self.room_of(CLASSES_OFFSET)
    }

    /// The bytes from where an offset points to the next part, or to the end.
    pub(crate) fn room_of(self, part: Field) -> usize {
        let from = usize::from(part.word(self.header));
        let starts = [STRING_OFFSET, CLASSES_OFFSET, ROWS_OFFSET].map(|it| it.word(self.header));
        let later = starts.into_iter().map(usize::from).filter(|&start| start > from);
        later.fold(self.bytes.data().len() - self.start, usize::min).saturating_sub(from)
    }

    /// The entry for a class in the row at an offset.
    pub(crate) fn entry(self, row: u16, class: u8) -> Result<&'a [u8; ENTRY_LEN], Error> {
        let row_len = usize::from(ROW_LEN.word(self.header));
        let at = self.start + usize::from(ROWS_OFFSET.word(self.header)) + usize::from(row);
        if ENTRY_LEN * usize::from(class) + ENTRY_LEN > row_len {
            return Err(self.bytes.invalid("'kash' row", at, "is too short for a class"));
        }
        let at = at + ENTRY_LEN * usize::from(class);
        let entry: &[u8; ENTRY_LEN] = self.bytes.array("'kash' entry", at)?;
        if !usize::from(NEXT_ROW.word(entry)).is_multiple_of(row_len) {
            return Err(self.bytes.invalid("'kash' entry", at, "leads to no state's row"));
        }
        Ok(entry)
    }

    pub(crate) fn class_of(self, glyph: u16) -> Result<u8, Error> {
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
