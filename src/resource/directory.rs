//! A directory of tagged tables, as an `'itl5'` and an `'ITLX'` have.

use super::field::{Field, Span};
use crate::Error;
use crate::bytes::Bytes;

/// Where a type of resource keeps its directory. The entries follow the header.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DirectoryLayout {
    pub header_len: usize,
    /// In the header.
    pub count: Field,
    /// In an entry, of which it is the first field.
    pub tag: Field,
    /// In an entry, of which it is the last field.
    pub span: Field,
}

impl DirectoryLayout {
    pub const fn entry_len(self) -> usize {
        self.span.end()
    }

    /// Where an entry starts; or, given the count, where the directory ends.
    pub const fn entry_offset(self, index: usize) -> usize {
        self.header_len + index * self.entry_len()
    }

    /// The entries of a resource whose view has opened, and so has all that it counts.
    pub fn entries(self, data: &[u8]) -> impl ExactSizeIterator<Item = DirectoryEntry> {
        (0..usize::from(self.count.word(data))).map(move |index| {
            let offset = self.entry_offset(index);
            let tag = self.tag.within(offset).long(data).to_be_bytes();
            DirectoryEntry { offset, tag, span: self.span.within(offset).span(data) }
        })
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct DirectoryEntry {
    /// Of the entry itself.
    pub offset: usize,
    pub tag: [u8; 4],
    pub span: Span,
}

/// One table of a resource.
///
/// It is kept as the resource up to the table's end, and the table's start. So reads stay inside the
/// table, while errors give offsets in the resource.
#[derive(Clone, Copy, Debug)]
pub(super) struct Located<'a> {
    pub bytes: Bytes<'a>,
    pub start: usize,
}

impl<'a> Located<'a> {
    #[inline]
    pub fn new(resource: Bytes<'a>, tag: [u8; 4], span: Span) -> Result<Self, Error> {
        let bytes = resource.ending_with("table", span.start, span.len);
        Ok(Self { bytes: bytes.map_err(|error| error.with_tag(tag))?, start: span.start })
    }

    pub fn content(self) -> &'a [u8] {
        &self.bytes.data()[self.start..]
    }
}
