//! A count and that many Pascal strings, as `'itl1'` and `'ITLX'` hold them.

use crate::Error;
use crate::bytes::Bytes;

/// A list of strings read in place. All of them lie inside their resource.
#[derive(Clone, Copy, Debug, Default)]
pub struct StringList<'a> {
    count: u16,
    strings: &'a [u8],
}

impl<'a> StringList<'a> {
    #[inline(never)]
    pub(crate) fn parse(bytes: Bytes<'a>, field: &'static str, at: usize) -> Result<Self, Error> {
        Self::parse_start(bytes, field, at, u16::MAX)
    }

    /// At most the first `most` strings. The later ones may be damaged.
    pub(crate) fn parse_start(
        bytes: Bytes<'a>,
        field: &'static str,
        at: usize,
        most: u16,
    ) -> Result<Self, Error> {
        let count = bytes.u16(field, at)?.min(most);
        let mut end = at + 2;
        for _ in 0..count {
            end += 1 + bytes.pstring(field, end)?.len();
        }
        Ok(Self { count, strings: &bytes.data()[at + 2..end] })
    }

    /// The number of strings.
    pub const fn len(self) -> usize {
        self.count as usize
    }

    /// Whether there are none.
    pub const fn is_empty(self) -> bool {
        self.count == 0
    }

    /// The bytes that the list takes, with its count.
    pub(crate) const fn size(self) -> usize {
        size_of::<u16>() + self.strings.len()
    }

    /// The bytes after the count.
    pub(crate) const fn strings(self) -> &'a [u8] {
        self.strings
    }

    /// The string at `index`, counted from 0.
    pub fn get(self, index: usize) -> Option<&'a [u8]> {
        self.iter().nth(index)
    }

    /// Each string, after the offset of its length byte in the list.
    pub(crate) fn with_offsets(self) -> impl Iterator<Item = (usize, &'a [u8])> {
        let mut next = size_of::<u16>();
        self.iter().map(move |string| {
            let offset = next;
            next += 1 + string.len();
            (offset, string)
        })
    }

    /// The strings, without their length bytes.
    pub fn iter(self) -> impl Iterator<Item = &'a [u8]> + Clone {
        let mut rest = self.strings;
        core::iter::from_fn(move || {
            let (&len, after) = rest.split_first()?;
            let (string, after) = after.split_at_checked(len.into())?;
            rest = after;
            Some(string)
        })
    }
}
