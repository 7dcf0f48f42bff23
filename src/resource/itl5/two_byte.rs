//! The `'btyp'` and `'ctyp'` tables of an `'itl5'`, which 2-byte scripts have.
//!
//! The layouts are those of *Inside Macintosh: Text*, appendix B.

use crate::Error;
use crate::bytes::Bytes;

// The entries of a 'btyp'.
pub const SINGLE: u8 = 1;
pub const SINGLE_OR_SECOND: u8 = 0;
pub const FIRST_OR_SECOND: u8 = 0xFF;

/// Of the index of a `'ctyp'`, and of a full row: a word for each byte.
pub const ROW_LEN: usize = 512;

/// What a byte value can be in a script's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ByteUse {
    /// Only a 1-byte character.
    Single,
    /// A 1-byte character or a second byte.
    SingleOrSecond,
    /// A first or a second byte.
    FirstOrSecond,
}

/// The `'btyp'` table of an [`Itl5`](super::Itl5).
#[derive(Clone, Copy, Debug)]
pub struct ByteTypes<'a>(&'a [u8; 256]);

impl<'a> ByteTypes<'a> {
    pub(super) fn parse(bytes: Bytes<'a>, start: usize) -> Result<Self, Error> {
        let entries: &[u8; 256] = bytes.array("'btyp' table", start)?;
        // A table of words, which the manual's text suggests, must not pass for one of bytes.
        if bytes.data().len() - start != entries.len() {
            return Err(bytes.invalid("'btyp' table", start, "is longer than 256 bytes"));
        }
        match entries
            .iter()
            .position(|entry| !matches!(entry, &(SINGLE | SINGLE_OR_SECOND | FIRST_OR_SECOND)))
        {
            Some(at) => Err(bytes.invalid("'btyp' entry", start + at, "is not -1, 0 or 1")),
            None => Ok(Self(entries)),
        }
    }

    /// What a byte can be.
    pub const fn get(self, byte: u8) -> ByteUse {
        match self.0[byte as usize] {
            SINGLE => ByteUse::Single,
            SINGLE_OR_SECOND => ByteUse::SingleOrSecond,
            _ => ByteUse::FirstOrSecond,
        }
    }

    /// Whether a character that starts with this byte has a second one.
    pub const fn is_lead_byte(self, byte: u8) -> bool {
        matches!(self.get(byte), ByteUse::FirstOrSecond)
    }
}

/// The `'ctyp'` table of an [`Itl5`](super::Itl5): the CharacterType of each 2-byte character.
///
/// The manual does not say how a first byte's word selects its row. Here it is the row's offset in
/// the table, and the distance to the next row tells one word from 256.
#[derive(Clone, Copy, Debug)]
pub struct CharacterTypes<'a> {
    offsets: &'a [[u8; 2]],
    bytes: Bytes<'a>,
    start: usize,
}

impl<'a> CharacterTypes<'a> {
    pub(super) fn parse(bytes: Bytes<'a>, start: usize) -> Result<Self, Error> {
        let (offsets, _) = bytes.slice("'ctyp' table", start, ROW_LEN)?.as_chunks();
        Ok(Self { offsets, bytes, start })
    }

    /// The type of a character; `None` if its first byte starts no 2-byte character.
    ///
    /// # Errors
    ///
    /// The row lies outside the table, or has neither one word nor 256.
    pub fn get(self, first: u8, second: u8) -> Result<Option<u16>, Error> {
        let offset = |&word: &[u8; 2]| usize::from(u16::from_be_bytes(word));
        let row = offset(&self.offsets[usize::from(first)]);
        if row == 0 {
            return Ok(None);
        }
        let next_row = self.offsets.iter().map(offset).filter(|&other| other > row).min();
        let row_end = next_row.unwrap_or(self.bytes.data().len() - self.start);
        let is_after_index = row >= ROW_LEN;
        let index = match row_end.checked_sub(row) {
            Some(2) if is_after_index => 0,
            Some(ROW_LEN) if is_after_index => usize::from(second),
            _ => {
                let at = self.start + 2 * usize::from(first);
                let problem = "is not the offset of a row of 1 or 256 words";
                return Err(self.bytes.invalid("'ctyp' entry", at, problem));
            }
        };
        self.bytes.u16("'ctyp' row", self.start + row + 2 * index).map(Some)
    }
}
