//! Building a resource or table that is a header, a directory and the tables that this lists.

use alloc::vec::Vec;

use super::layout::{self, Block, Frame, Placed, Style};
use super::set_size;
use crate::resource::directory::DirectoryLayout;
use crate::source::SourceError;
use crate::source::toml::Section;

/// One table of a directory, built.
pub struct ListedTable {
    /// The start of its entry, up to the offset and length at most.
    pub entry: Vec<u8>,
    pub content: Block,
}

/// Places the tables as the `layout` of `section` wishes, and writes the count and the directory. The
/// other fields of the header are the caller's to write.
pub fn build(
    section: &Section<'_>,
    directory: DirectoryLayout,
    style: Style,
    tables: Vec<ListedTable>,
) -> Result<Placed, SourceError> {
    let frame =
        Frame { header_len: directory.entry_offset(tables.len()), style, max_len: layout::MAX_LEN };
    let (entries, blocks): (Vec<_>, Vec<_>) =
        tables.into_iter().map(|table| (table.entry, table.content)).unzip();
    let mut placed = layout::place(section, frame, &blocks)?;
    set_size(directory.count, &mut placed.bytes, entries.len());
    for (index, (entry, &span)) in entries.iter().zip(&placed.spans).enumerate() {
        let record = &mut placed.bytes[directory.entry_offset(index)..];
        record[..entry.len()].copy_from_slice(entry);
        directory.span.set_span(record, span);
    }
    Ok(placed)
}
