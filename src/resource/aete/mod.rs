//! `'aete'` and `'aeut'`: the terms by which scripts name an application's events and objects.
//!
//! Names and descriptions are Mac bytes in the header's script. Nothing here allocates;
//! [`terminology`](crate::terminology) makes a dictionary of it.
//!
//! ```
//! use itlkit::resource::aete::Aete;
//!
//! // Version 1.0, English, Roman; one suite with a name, a code, a level, a version and four empty lists.
//! let aete = Aete::parse(b"\x01\0\0\0\0\0\0\x01\x04Mine\0MINE\0\x01\0\x01\0\0\0\0\0\0\0\0")?;
//! for suite in aete.suites() {
//!     assert_eq!(suite?.name, b"Mine");
//! }
//! # Ok::<(), itlkit::Error>(())
//! ```

mod code;
mod flags;
mod items;
mod list;

use super::ResourceType;
use crate::Error;
use crate::bytes::{Bytes, word};
use crate::code::{Language, Script};
use crate::error::Path;
use list::{ItemReader, ListItem};

pub use code::Code;
pub use flags::{Flags, Role};
pub use items::{Class, Element, Enumeration, Event, Member, Name, Suite, Value};
pub use list::List;

const SUITE_PATH: &Path = &["suite", "", ""];

// The header, after two bytes for the version.
const LANGUAGE_AT: usize = 2;
const SCRIPT_AT: usize = 4;
const SUITE_COUNT_AT: usize = 6;

/// A terminology resource, read in place: an application's `'aete'`, or the `'aeut'` of a scripting
/// language, which has the same layout.
#[doc(alias = "aeut")]
#[derive(Clone, Copy, Debug)]
pub struct Aete<'a> {
    header: &'a [u8; 8],
    bytes: Bytes<'a>,
}

impl<'a> Aete<'a> {
    /// Opens an `'aete'`.
    ///
    /// # Errors
    ///
    /// It is shorter than its header.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        Self::parse_as(ResourceType::AETE, data)
    }

    /// Opens a resource whose errors are to name another type, such as `'aeut'`.
    ///
    /// # Errors
    ///
    /// It is shorter than its header.
    pub fn parse_as(kind: ResourceType, data: &'a [u8]) -> Result<Self, Error> {
        let bytes = Bytes::new(kind.0, data);
        Ok(Self { header: bytes.array("header", 0)?, bytes })
    }

    /// The whole resource.
    pub const fn as_bytes(self) -> &'a [u8] {
        self.bytes.data()
    }

    /// The major and the minor version, in binary-coded decimal. All versions have one layout.
    pub const fn version(self) -> [u8; 2] {
        [self.header[0], self.header[1]]
    }

    /// The language of the terms.
    pub const fn language(self) -> Language {
        Language(word::<LANGUAGE_AT, _>(self.header) as i16)
    }

    /// The script that they are written in.
    pub const fn script(self) -> Script {
        Script(word::<SCRIPT_AT, _>(self.header) as i16)
    }

    /// Where the last suite ends, which in real resources is their end.
    ///
    /// # Errors
    ///
    /// A suite is damaged.
    pub fn used_len(self) -> Result<usize, Error> {
        let mut reader = ItemReader::new(self.bytes, SUITE_COUNT_AT);
        reader.list::<Suite<'_>>(SUITE_PATH).map(|_| reader.at)
    }

    /// The suites. Each is checked whole when it is reached, so its own lists cannot fail. An error
    /// gives the path to the damaged item, and ends the iteration.
    pub fn suites(self) -> impl Iterator<Item = Result<Suite<'a>, Error>> {
        let mut reader = ItemReader::new(self.bytes, self.header.len());
        let mut has_failed = false;
        (0..word::<SUITE_COUNT_AT, _>(self.header)).map_while(move |index| {
            if has_failed {
                return None;
            }
            let suite = Suite::read(&mut reader);
            has_failed = suite.is_err();
            Some(suite.map_err(|error| error.within(SUITE_PATH, index)))
        })
    }
}
