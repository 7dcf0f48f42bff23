//! `'ITLX'`: our supplement to a locale, for what Apple's layouts cannot hold.

mod aliases;
mod formats;

use super::ResourceType;
use crate::bytes::{Bytes, long, word};
use crate::{Error, ErrorKind};

pub(crate) use aliases::Aliases;
pub(crate) use formats::{CalendarTable, FIRST_TEXT_BYTE, FormatTable};

const TYPE: [u8; 4] = ResourceType::ITLX.0;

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
    directory: &'a [[u8; Itlx::ENTRY_LEN]],
    bytes: Bytes<'a>,
}

impl Itlx<'_> {
    pub(crate) const VERSION: u16 = 1;
    /// Version, number of tables, length of the resource.
    pub(crate) const HEADER_LEN: usize = 8;
    /// Tag, offset, length.
    pub(crate) const ENTRY_LEN: usize = 12;
    /// One word: 1 if the character set is the form with the euro.
    pub(crate) const CHARSET: [u8; 4] = *b"cset";
}

impl<'a> Itlx<'a> {
    /// Opens the resource.
    ///
    /// # Errors
    ///
    /// It is cut short, or its version is unknown.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        let bytes = Bytes::new(TYPE, data);
        let header: &[u8; Itlx::HEADER_LEN] = bytes.array("header", 0)?;
        let version = word::<0, _>(header);
        if version != Self::VERSION {
            let unknown = Error::new(ErrorKind::Unsupported, "version", "is unknown");
            return Err(unknown.in_resource(TYPE).with_number(version.into()).at(0));
        }
        if long::<4, _>(header) as usize > data.len() {
            return Err(bytes.truncated("stated length", 4));
        }
        let len = usize::from(word::<2, _>(header)) * Self::ENTRY_LEN;
        let (directory, _) = bytes.slice("directory", Self::HEADER_LEN, len)?.as_chunks();
        Ok(Self { directory, bytes })
    }

    /// The whole resource.
    pub const fn as_bytes(self) -> &'a [u8] {
        self.bytes.data()
    }

    /// The tags of the tables, in their order.
    pub fn tags(self) -> impl Iterator<Item = [u8; 4]> + 'a {
        self.directory.iter().map(|entry| long::<0, _>(entry).to_be_bytes())
    }

    /// The first table with this tag, if there is one.
    ///
    /// # Errors
    ///
    /// It runs past the end of the resource.
    pub fn table(self, tag: [u8; 4]) -> Result<Option<&'a [u8]>, Error> {
        Ok(self.locate(tag)?.map(|(bytes, start)| &bytes.data()[start..]))
    }

    /// Whether the locale's character set is the form with the euro.
    ///
    /// # Errors
    ///
    /// The table that says so is damaged.
    pub fn has_euro(self) -> Result<bool, Error> {
        let Some((bytes, start)) = self.locate(Self::CHARSET)? else { return Ok(false) };
        match bytes.u16("character set", start)? {
            variant @ (0 | 1) => Ok(variant == 1),
            _ => Err(bytes.invalid("character set", start, "is an unknown variant")),
        }
    }

    /// The resource up to the end of a table, and the table's start, so that reads stay inside the
    /// table and errors give offsets in the resource.
    fn locate(self, tag: [u8; 4]) -> Result<Option<(Bytes<'a>, usize)>, Error> {
        let Some(entry) = self.directory.iter().find(|entry| entry.starts_with(&tag)) else {
            return Ok(None);
        };
        let start = long::<4, _>(entry) as usize;
        let len = long::<8, _>(entry) as usize;
        self.bytes.slice("table", start, len).map_err(|error| error.with_tag(tag))?;
        Ok(Some((Bytes::new(TYPE, &self.as_bytes()[..start + len]), start)))
    }
}
