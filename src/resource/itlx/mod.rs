//! `'ITLX'`: our supplement to a locale, for what Apple's layouts cannot hold.
//!
//! The layout is our own: a header, a directory, and tagged tables. A reader skips the tags that it
//! does not know, so a new table needs no new version.

pub(crate) mod aliases;
pub(crate) mod formats;
pub(crate) mod tailoring;

use super::ResourceType;
use super::directory::{DirectoryLayout, Located};
use super::field::{Field, Form, record_len};
use crate::bytes::Bytes;
use crate::{Error, ErrorKind};

pub(crate) use aliases::Aliases;
pub(crate) use formats::{CalendarTable, FIRST_TEXT_BYTE, FormatTable};

const TYPE: [u8; 4] = ResourceType::ITLX.0;

pub const VERSION: Field = Field::new("version", 0, 2, Form::Derived);
const COUNT: Field = Field::new("count", 2, 2, Form::Derived);
/// Of the whole resource.
pub const LENGTH: Field = Field::new("length", 4, 4, Form::Derived);

pub const DIRECTORY: DirectoryLayout = DirectoryLayout {
    header_len: record_len(&[VERSION, COUNT, LENGTH]),
    count: COUNT,
    tag: Field::new("tag", 0, 4, Form::Text),
    span: Field::of_span("table", 4),
};

/// A locale's supplement (`'ITLX'`), read in place: a directory of tagged tables.
///
/// Mac OS and [`toolbox`](crate::toolbox) never load it. Tables with unknown tags are skipped.
///
/// # Example
///
/// ```
/// use itlkit::{locales, resource::{Itlx, ResourceType}};
///
/// assert!(Itlx::parse(locales::DE_DE.resource(ResourceType::ITLX).unwrap())?.has_euro()?);
/// # Ok::<(), itlkit::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Itlx<'a> {
    directory: &'a [[u8; DIRECTORY.entry_len()]],
    bytes: Bytes<'a>,
}

impl Itlx<'_> {
    pub(crate) const VERSION: u16 = 1;
    /// One word: 1 if the character set is the form with the euro.
    pub(crate) const CHARSET: [u8; 4] = *b"cset";
    /// Empty. It is there if no Mac character set can write the names of the days and months.
    pub(crate) const NO_MAC_NAMES: [u8; 4] = *b"nmac";
}

impl<'a> Itlx<'a> {
    /// Opens the resource.
    ///
    /// # Errors
    ///
    /// It is cut short, or its version is unknown.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        let bytes = Bytes::new(TYPE, data);
        let header: &[u8; DIRECTORY.header_len] = bytes.array("header", 0)?;
        let version = VERSION.word(header);
        if version != Self::VERSION {
            let unknown = Error::new(ErrorKind::Unsupported, VERSION.key, "is unknown");
            return Err(unknown.in_resource(TYPE).with_number(version.into()).at(VERSION.offset));
        }
        if LENGTH.long(header) as usize > data.len() {
            return Err(bytes.truncated("stated length", LENGTH.offset));
        }
        let directory = bytes.records("directory", header.len(), COUNT.word(header).into())?;
        Ok(Self { directory, bytes })
    }

    /// The whole resource.
    pub const fn as_bytes(self) -> &'a [u8] {
        self.bytes.data()
    }

    /// The tags of the tables, in their order.
    pub fn tags(self) -> impl Iterator<Item = [u8; 4]> + 'a {
        self.directory.iter().map(|entry| DIRECTORY.tag.long(entry).to_be_bytes())
    }

    /// The first table with this tag, if there is one.
    ///
    /// # Errors
    ///
    /// It runs past the end of the resource.
    pub fn table(self, tag: [u8; 4]) -> Result<Option<&'a [u8]>, Error> {
        Ok(self.locate(tag)?.map(Located::content))
    }

    /// Whether the locale's character set is the form with the euro.
    ///
    /// # Errors
    ///
    /// The table that says so is damaged.
    pub fn has_euro(self) -> Result<bool, Error> {
        let Some(Located { bytes, start }) = self.locate(Self::CHARSET)? else { return Ok(false) };
        match bytes.u16("character set", start)? {
            variant @ (0 | 1) => Ok(variant == 1),
            _ => Err(bytes.invalid("character set", start, "is an unknown variant")),
        }
    }

    fn locate(self, tag: [u8; 4]) -> Result<Option<Located<'a>>, Error> {
        let entry = self.directory.iter().find(|entry| entry.starts_with(&tag));
        entry.map(|entry| Located::new(self.bytes, tag, DIRECTORY.span.span(entry))).transpose()
    }
}
