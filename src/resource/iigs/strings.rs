//! The string resources of the Toolbox Reference: rPString, rCString and rStringList.
//!
//! Menus, buttons and alerts take their words from these. The text may hold control codes, such as those
//! that change the style, and the views leave them in.

use super::reader::IigsReader;
use crate::Error;

/// A string with a length byte before it.
#[doc(alias = "rPString")]
#[derive(Clone, Copy, Debug)]
pub struct PString<'a>(&'a [u8]);

impl<'a> PString<'a> {
    /// Opens the resource.
    ///
    /// # Errors
    ///
    /// It is shorter than its length byte says.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        IigsReader::new(data, 0).pstring("rPString").map(Self)
    }

    /// The string.
    pub const fn text(self) -> &'a [u8] {
        self.0
    }

    #[cfg(feature = "source")]
    pub(crate) const fn used_len(self) -> usize {
        1 + self.0.len()
    }
}

/// A string with a zero after it.
#[doc(alias = "rCString")]
#[derive(Clone, Copy, Debug)]
pub struct CString<'a>(&'a [u8]);

impl<'a> CString<'a> {
    /// Opens the resource.
    ///
    /// # Errors
    ///
    /// It has no zero.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        let len = memchr::memchr(0, data).ok_or(Error::truncated("rCString", 0))?;
        Ok(Self(&data[..len]))
    }

    /// The string, without the zero.
    pub const fn text(self) -> &'a [u8] {
        self.0
    }

    #[cfg(feature = "source")]
    pub(crate) const fn used_len(self) -> usize {
        self.0.len() + 1
    }
}

/// A count, and so many strings with a length byte each.
#[doc(alias = "rStringList")]
#[derive(Clone, Copy, Debug)]
pub struct PStringList<'a> {
    count: u16,
    first: IigsReader<'a>,
    #[cfg_attr(not(feature = "source"), expect(dead_code))]
    pub(crate) used_len: usize,
}

impl<'a> PStringList<'a> {
    /// Opens the resource.
    ///
    /// # Errors
    ///
    /// The count or a string runs past the end.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        let mut reader = IigsReader::new(data, 0);
        let count = reader.word("rStringList count")?;
        let first = reader;
        for _ in 0..count {
            reader.pstring("rStringList string")?;
        }
        Ok(Self { count, first, used_len: reader.at })
    }

    /// The strings.
    pub fn iter(self) -> impl Iterator<Item = &'a [u8]> {
        let mut reader = self.first;
        (0..self.count).map_while(move |_| reader.pstring("rStringList string").ok())
    }
}
