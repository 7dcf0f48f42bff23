//! The `'alia'` table: what a character outside the character set counts as on input.

use super::Itlx;
use crate::Error;
use crate::bytes::long;

/// Records of 8 bytes in order of code point: the code point, then up to four Mac bytes padded
/// with NULs. A character with no bytes is passed over.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Aliases<'a>(&'a [[u8; 8]]);

impl<'a> Aliases<'a> {
    pub const TAG: [u8; 4] = *b"alia";

    pub fn of(supplement: Option<Itlx<'a>>) -> Result<Self, Error> {
        let table = supplement.map(|supplement| supplement.locate(Self::TAG)).transpose()?;
        let Some((bytes, start)) = table.flatten() else { return Ok(Self::default()) };
        match bytes.data()[start..].as_chunks() {
            (records, []) if records.is_sorted_by_key(long::<0, 8>) => Ok(Self(records)),
            _ => Err(bytes.invalid("alias table", start, "is not a sorted list of whole records")),
        }
    }

    /// The Mac bytes that stand in for a character.
    pub fn get(self, character: char) -> Option<&'a [u8]> {
        let index = self.0.binary_search_by_key(&character.into(), long::<0, 8>).ok()?;
        self.0[index][4..].split(|&byte| byte == 0).next()
    }
}
