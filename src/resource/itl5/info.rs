//! The `'info'` table: the values that a script's variables start with.

use crate::Error;
use crate::bytes::{Bytes, long, word};

const HEADER_LEN: usize = 6;
/// Type, selector, length, and the value or its offset.
const ENTRY_LEN: usize = 14;

/// The `'info'` table of an [`Itl5`](super::Itl5).
#[derive(Clone, Copy, Debug)]
pub struct ScriptInfo<'a> {
    entries: &'a [[u8; ENTRY_LEN]],
    bytes: Bytes<'a>,
    start: usize,
}

/// The value that an `'info'` table gives a script variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InitialValue<'a> {
    /// A number.
    Long(i32),
    /// Bytes of some type, such as `'pstr'`, with their padding.
    Bytes([u8; 4], &'a [u8]),
}

impl<'a> ScriptInfo<'a> {
    pub(super) fn parse(bytes: Bytes<'a>, start: usize) -> Result<Self, Error> {
        let header: &[u8; HEADER_LEN] = bytes.array("'info' header", start)?;
        let len = ENTRY_LEN * usize::from(word::<4, _>(header));
        let (entries, _) = bytes.slice("'info' list", start + HEADER_LEN, len)?.as_chunks();
        Ok(Self { entries, bytes, start })
    }

    /// Each selector with its value, or with an error if that lies outside the table.
    pub fn entries(self) -> impl ExactSizeIterator<Item = (i16, Result<InitialValue<'a>, Error>)> {
        self.entries.iter().map(move |entry| (word::<4, _>(entry) as i16, self.value(entry)))
    }

    fn value(self, entry: &[u8; ENTRY_LEN]) -> Result<InitialValue<'a>, Error> {
        let len = long::<6, _>(entry);
        let value = long::<10, _>(entry);
        match &long::<0, _>(entry).to_be_bytes() {
            b"long" => Ok(InitialValue::Long(value as i32)),
            &kind => {
                let at = self.start.saturating_add(value as usize);
                Ok(InitialValue::Bytes(kind, self.bytes.slice("'info' value", at, len as usize)?))
            }
        }
    }
}
