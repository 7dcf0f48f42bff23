//! The `'info'` table of an `'itl5'`: the values that a script's variables start with.
//!
//! The layout is that of *Inside Macintosh: Text*, appendix B: a header, an entry for each variable, and
//! the values that do not fit into their entries.

use crate::Error;
use crate::bytes::Bytes;
use crate::resource::ResourceType;
use crate::resource::field::{Field, Form, record_len};

const VERSION: Field = Field::new("version", 0, 2, Form::Hex);
const RESERVED: Field = Field::new("reserved", 2, 2, Form::Reserved);
pub const COUNT: Field = Field::new("count", 4, 2, Form::Derived);
pub const HEADER: &[Field] = &[VERSION, RESERVED, COUNT];
pub const HEADER_LEN: usize = record_len(HEADER);

pub const TYPE: Field = Field::new("type", 0, 4, Form::Text);
const SELECTOR: Field = Field::new("selector", 4, 2, Form::Signed);
pub const LENGTH: Field = Field::new("length", 6, 4, Form::Derived);
/// The value itself if the type is [`LONG`], else its offset in the table.
pub const VALUE: Field = Field::new("value", 10, 4, Form::Derived);
pub const ENTRY: &[Field] = &[TYPE, SELECTOR, LENGTH, VALUE];
pub const ENTRY_LEN: usize = record_len(ENTRY);

pub const LONG: &[u8; 4] = b"long";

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
    /// Opens a `'CNFG'` resource, which is such a table by itself.
    pub(crate) fn of_preferences(data: &'a [u8]) -> Result<Self, Error> {
        Self::parse(Bytes::new(ResourceType::CNFG.0, data), 0)
    }

    pub(super) fn parse(bytes: Bytes<'a>, start: usize) -> Result<Self, Error> {
        let header: &[u8; HEADER_LEN] = bytes.array("'info' header", start)?;
        let entries =
            bytes.records("'info' list", start + HEADER_LEN, COUNT.word(header).into())?;
        Ok(Self { entries, bytes, start })
    }

    /// Each selector with its value, or with an error if that lies outside the table.
    pub fn entries(self) -> impl ExactSizeIterator<Item = (i16, Result<InitialValue<'a>, Error>)> {
        self.entries.iter().map(move |entry| (SELECTOR.word(entry) as i16, self.value(entry)))
    }

    /// The value of a selector, if it has one that is bytes.
    pub(crate) fn bytes_of(self, selector: i16) -> Result<Option<&'a [u8]>, Error> {
        match self.entries().find(|entry| entry.0 == selector).map(|entry| entry.1).transpose()? {
            Some(InitialValue::Bytes(_, bytes)) => Ok(Some(bytes)),
            _ => Ok(None),
        }
    }

    fn value(self, entry: &[u8; ENTRY_LEN]) -> Result<InitialValue<'a>, Error> {
        let len = LENGTH.long(entry);
        let value = VALUE.long(entry);
        match &TYPE.long(entry).to_be_bytes() {
            LONG => Ok(InitialValue::Long(value as i32)),
            &kind => {
                let at = self.start.saturating_add(value as usize);
                Ok(InitialValue::Bytes(kind, self.bytes.slice("'info' value", at, len as usize)?))
            }
        }
    }
}
