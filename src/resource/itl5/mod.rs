//! `'itl5'`: a script's tables for encoding and rendering.

mod info;

use super::ResourceType;
use crate::Error;
use crate::bytes::{Bytes, long, word};

pub use info::{InitialValue, ScriptInfo};

const TYPE: [u8; 4] = ResourceType::ITL5.0;
const HEADER_LEN: usize = 12;
/// Tag, reserved, offset, length.
const ENTRY_LEN: usize = 16;

/// An encoding and rendering resource (`'itl5'`), read in place: a directory of tagged tables.
///
/// The layout is the manual's; no real one was at hand to check it against.
///
/// # Example
///
/// ```
/// let header = b"\0\x01\0\0\0\x01\0\0\0\0\0\0";
/// let data = [&header[..], b"mine\0\0\0\0\0\0\0\x1C\0\0\0\x02", b"hi"].concat();
/// let tables = itlkit::resource::Itl5::parse(&data)?;
/// assert_eq!(tables.table(*b"mine")?, Some(&b"hi"[..]));
/// assert!(tables.info()?.is_none());
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias = "Itl5Record")]
#[derive(Clone, Copy, Debug)]
pub struct Itl5<'a> {
    header: &'a [u8; HEADER_LEN],
    directory: &'a [[u8; ENTRY_LEN]],
    bytes: Bytes<'a>,
}

impl<'a> Itl5<'a> {
    /// Opens the resource.
    ///
    /// # Errors
    ///
    /// Its header or directory is cut short.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        let bytes = Bytes::new(TYPE, data);
        let header = bytes.array("header", 0)?;
        let len = ENTRY_LEN * usize::from(word::<4, _>(header));
        Ok(Self {
            header,
            directory: bytes.slice("directory", HEADER_LEN, len)?.as_chunks().0,
            bytes,
        })
    }

    /// The whole resource.
    pub const fn as_bytes(self) -> &'a [u8] {
        self.bytes.data()
    }

    /// The version, as a 16.16 fixed-point number.
    pub const fn version(self) -> u32 {
        long::<0, _>(self.header)
    }

    /// The tags of the tables, in their order.
    pub fn tags(self) -> impl ExactSizeIterator<Item = [u8; 4]> + 'a {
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

    /// The `'info'` table: the values that the script's variables start with.
    ///
    /// # Errors
    ///
    /// The table or its list of entries is cut short.
    pub fn info(self) -> Result<Option<ScriptInfo<'a>>, Error> {
        self.locate(*b"info")?.map(|(bytes, start)| ScriptInfo::parse(bytes, start)).transpose()
    }

    fn locate(self, tag: [u8; 4]) -> Result<Option<(Bytes<'a>, usize)>, Error> {
        let entry = self.directory.iter().find(|entry| entry.starts_with(&tag));
        let place =
            entry.map(|entry| (long::<8, _>(entry) as usize, long::<12, _>(entry) as usize));
        let table = |(start, len)| {
            let table =
                self.bytes.slice("table", start, len).map_err(|error| error.with_tag(tag))?;
            // Reads stay inside the table, and errors give offsets in the resource.
            Ok((Bytes::new(TYPE, &self.as_bytes()[..start + table.len()]), start))
        };
        place.map(table).transpose()
    }
}
