//! The `'c2c#'` and `'pamc'` tables of an `'itl5'`: the characters behind ligatures and glyphs.

use alloc::{vec, vec::Vec};

use super::TableCodec;
use crate::bytes::Bytes;
use crate::encoding::Encoding;
use crate::resource::ResourceType;
use crate::resource::field::record_len;
use crate::resource::itl5::VERSION_1;
use crate::resource::itl5::glyphs::{
    CHARACTER_COUNT, CONTROLLING, GLYPH, GLYPHS_HEADER, LAST_INDEX, LIGATURE_HEAD_LEN,
    LIGATURES_HEADER, LIGATURES_HEADER_LEN,
};
use crate::source::SourceError;
use crate::source::codec::layout::{self, Block, Frame, Inventory, Placed, Style};
use crate::source::codec::{Unexplained, record, set_size, set_word};
use crate::source::toml::{Section, Table, Tree};

pub const LIGATURES: TableCodec = TableCodec {
    tag: *b"c2c#",
    key: "ligatures",
    explain: explain_ligatures,
    build: build_ligatures,
};
pub const GLYPHS: TableCodec =
    TableCodec { tag: *b"pamc", key: "glyphs", explain: explain_glyphs, build: build_glyphs };

/// An item for each code from the first on, which is empty if that code is no ligature.
const ENTRIES: &str = "entries";
const CHARACTERS: &str = "characters";
const GLYPH_LIST: &str = "list";

/// Where the offset of an entry stands; or, given their number, where the offsets end.
const fn index_offset(index: usize) -> usize {
    LIGATURES_HEADER_LEN + 2 * index
}

fn explain_ligatures(data: &[u8], encoding: Encoding) -> Result<Table, Unexplained> {
    let bytes = Bytes::new(ResourceType::ITL5.0, data);
    let mut table = Table::new();
    record::explain(LIGATURES_HEADER, data, encoding, &mut table)?;
    let count = usize::from(bytes.u16(LAST_INDEX.key, LAST_INDEX.offset)?.wrapping_add(1));
    let mut inventory = Inventory::new(data, index_offset(count), Style::Packed);
    let mut entries = Vec::new();
    for &offset in bytes.records("index", index_offset(0), count)? {
        let at = usize::from(u16::from_be_bytes(offset));
        let mut entry = Table::inline();
        if at != 0 {
            let head: &[u8; LIGATURE_HEAD_LEN] = bytes.array("ligature", at)?;
            let len = head.len() + usize::from(CHARACTER_COUNT.byte(head));
            let characters = &inventory.part("ligature", at, len)?[head.len()..];
            entry.set(CHARACTERS, Tree::mac_text(characters, encoding));
            entry.set(CONTROLLING.key, CONTROLLING.byte(head));
        }
        entries.push(entry);
    }
    table.set(ENTRIES, Tree::list(entries));
    inventory.finish(&mut table);
    Ok(table)
}

fn build_ligatures(section: &Section<'_>, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    record::allow_only(section, &[LIGATURES_HEADER], &[ENTRIES, layout::KEY])?;
    let entries = section.need(ENTRIES)?.items_within(0..=0x7FFF)?;
    let mut indexes = Vec::new();
    let mut ligatures = Vec::new();
    for (index, entry) in entries.iter().enumerate() {
        let entry = entry.table()?;
        entry.allow_only(&[CHARACTERS, CONTROLLING.key])?;
        if entry.entries().next().is_none() {
            continue;
        }
        let characters = entry.need(CHARACTERS)?.mac_text_within(255, encoding)?;
        let mut head = vec![0; LIGATURE_HEAD_LEN];
        set_size(CHARACTER_COUNT, &mut head, characters.len());
        record::write(&[CONTROLLING], &entry, encoding, &mut head)?;
        indexes.push(index);
        ligatures.push(Block::unnamed([head, characters].concat()));
    }
    let frame = Frame {
        header_len: index_offset(entries.len()),
        style: Style::Packed,
        max_len: u16::MAX.into(),
    };
    let Placed { mut bytes, spans, .. } = layout::place(section, frame, &ligatures)?;
    // If an edit has added entries, kept bytes may lie where the index now is.
    bytes[..frame.header_len].fill(0);
    record::write(LIGATURES_HEADER, section, encoding, &mut bytes)?;
    LAST_INDEX.set(&mut bytes, entries.len() as i64 - 1);
    for (index, span) in indexes.into_iter().zip(spans) {
        set_word(&mut bytes, index_offset(index), span.start);
    }
    Ok(bytes)
}

fn explain_glyphs(data: &[u8], encoding: Encoding) -> Result<Table, Unexplained> {
    if !data.starts_with(&VERSION_1.to_be_bytes()) {
        return Err("this version has another layout".into());
    }
    let mut table = Table::new();
    record::explain(GLYPHS_HEADER, data, encoding, &mut table)?;
    let mut glyphs = Vec::new();
    for glyph in data[record_len(GLYPHS_HEADER)..].chunks(record_len(GLYPH)) {
        glyphs.push(record::inline(GLYPH, glyph, encoding)?);
    }
    Ok(table.with(GLYPH_LIST, Tree::list(glyphs)))
}

fn build_glyphs(section: &Section<'_>, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    record::allow_only(section, &[GLYPHS_HEADER], &[GLYPH_LIST])?;
    let mut data = record::build(GLYPHS_HEADER, section, encoding)?;
    for glyph in section.need(GLYPH_LIST)?.items() {
        data.extend(record::build_alone(GLYPH, glyph, encoding)?);
    }
    Ok(data)
}
