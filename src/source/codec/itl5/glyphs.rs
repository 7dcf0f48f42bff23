//! `'c2c#'` and `'pamc'`: the characters behind ligatures and glyphs.

use alloc::{string::String, vec::Vec};

use super::super::Unexplained;
use super::super::layout::{self, Style, Survey};
use super::super::record::{self, Field, Form::*};
use crate::bytes::Bytes;
use crate::encoding::Encoding;
use crate::source::SourceError;
use crate::source::toml::document::Section;
use crate::source::toml::tree::{Table, Value};

const LIGATURES: &[Field] =
    &[Field("version", 2, Hex), Field("format", 2, Unsigned), Field("first", 2, Hex)];
const INDEX: usize = 8;

const GLYPHS: &[Field] = &[
    Field("version", 2, Hex),
    Field("format", 2, Unsigned),
    Field("platform", 2, Unsigned),
    Field("script", 2, Script),
    Field("language", 2, Language),
];
const GLYPH: &[Field] = &[Field("character", 1, Text), Field("script", 1, Script)];

/// An item for each code from the first on, which is empty if that is no ligature.
pub fn explain_ligatures(data: &[u8], encoding: Encoding) -> Result<Table, Unexplained> {
    let bytes = Bytes::new(*b"itl5", data);
    let mut table = Table::new();
    record::explain(LIGATURES, &mut &*data, encoding, &mut table)?;
    let index =
        bytes.slice("index", INDEX, 2 * usize::from(bytes.u16("count", 6)?.wrapping_add(1)))?;
    let mut survey = Survey::new(data, INDEX + index.len(), Style::Packed);
    let mut entries = Vec::new();
    for &offset in index.as_chunks().0 {
        let at = usize::from(u16::from_be_bytes(offset));
        let mut entry = Table::inline();
        if at != 0 {
            let &[count, controlling] = bytes.array("ligature", at)?;
            let characters = &survey.part("ligature", at, 2 + usize::from(count))?[2..];
            entry
                .set("characters", Value::mac_text(characters, encoding))
                .set("controlling", controlling);
        }
        entries.push(entry);
    }
    table.set("entries", Value::list(entries));
    survey.finish(&mut table);
    Ok(table)
}

pub fn build_ligatures(section: &Section<'_>, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    record::allow_only(section, &[LIGATURES], &["entries", layout::KEY])?;
    let entries = record::items(section.need("entries")?, 0..=0x7FFF)?;
    let mut fields = Vec::new();
    let mut parts = Vec::new();
    for (entry, field) in entries.iter().zip((INDEX..).step_by(2)) {
        let entry = entry.table()?;
        entry.allow_only(&["characters", "controlling"])?;
        if entry.entries().next().is_some() {
            let mut part = entry.need("characters")?.pstring(encoding)?;
            part.insert(1, entry.need("controlling")?.integer(0..=u8::MAX)?);
            parts.push((String::new(), part));
            fields.push(field);
        }
    }
    let shape = (INDEX + 2 * entries.len(), Style::Packed, u16::MAX.into());
    let mut placed = layout::place(section, shape, &parts)?;
    placed.set(0, &record::build(LIGATURES, section, encoding)?);
    placed.bytes[INDEX..][..2 * entries.len()].fill(0);
    placed.set_word(6, entries.len().wrapping_sub(1));
    fields
        .into_iter()
        .zip(placed.parts.clone())
        .for_each(|(field, (at, _))| placed.set_word(field, at));
    Ok(placed.bytes)
}

pub fn explain_glyphs(mut data: &[u8], encoding: Encoding) -> Result<Table, Unexplained> {
    if !data.starts_with(&[1, 0]) {
        return Err("this version has another layout".into());
    }
    let mut table = Table::new();
    record::explain(GLYPHS, &mut data, encoding, &mut table)?;
    let glyphs =
        data.chunks(record::len(GLYPH)).map(|glyph| record::inline(GLYPH, glyph, encoding));
    Ok(table.with("list", Value::list(glyphs.collect::<Result<Vec<_>, _>>()?)))
}

pub fn build_glyphs(section: &Section<'_>, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    record::allow_only(section, &[GLYPHS], &["list"])?;
    let mut data = record::build(GLYPHS, section, encoding)?;
    for glyph in section.need("list")?.items() {
        data.extend(record::build_alone(GLYPH, glyph, encoding)?);
    }
    Ok(data)
}
