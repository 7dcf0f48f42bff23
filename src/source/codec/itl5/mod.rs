//! `'itl5'`: a directory of tables for encoding and rendering.

mod breaks;
mod character_types;
mod glyphs;

use alloc::{string::String, vec::Vec};

use super::layout::{self, Style, Survey};
use super::record::{self, Field, Form::*};
use super::sets::{self, Claims};
use super::{Codec, Context, Unexplained, directory_entry, mac};
use crate::bytes::Bytes;
use crate::encoding::Encoding;
use crate::source::SourceError;
use crate::source::toml::document::Section;
use crate::source::toml::tree::{Table, Value};

pub const CODEC: Codec = Codec { kind: mac(*b"itl5"), explain, build, check: crate::check::itl5 };

const ENTRY_LEN: usize = 16;
const HEADER_LEN: usize = 12;
const VERSION: &[Field] = &[Field("version", 4, Hex)];
const RESERVED: &[Field] = &[Field("reserved", 6, Reserved)];
const ENTRY: &[Field] = &[Field("tag", 4, Text), Field("reserved", 4, Reserved)];

/// What a byte can be, by its entry in `'btyp'`.
const BYTE_TYPES: [(&str, u8); 3] =
    [("single", 1), ("single_or_second", 0), ("first_or_second", 0xFF)];

const INFO: &[Field] = &[Field("version", 2, Hex), Field("reserved", 2, Reserved)];
const VARIABLE: &[Field] = &[Field("type", 4, Text), Field("selector", 2, Signed)];
const VARIABLE_LEN: usize = 14;
const LONG: &[u8] = b"long";

/// A table that has a readable form: its tag, the key of that form, and both directions.
type Readable = (
    &'static [u8; 4],
    &'static str,
    fn(&[u8], Encoding) -> Result<Table, Unexplained>,
    fn(&Section<'_>, Encoding) -> Result<Vec<u8>, SourceError>,
);

const READABLE: [Readable; 6] = [
    (b"btyp", "byte_types", explain_byte_types, build_byte_types),
    (b"ctyp", "character_types", character_types::explain, character_types::build),
    (b"info", "info", explain_info, build_info),
    (b"c2c#", "ligatures", glyphs::explain_ligatures, glyphs::build_ligatures),
    (b"pamc", "glyphs", glyphs::explain_glyphs, glyphs::build_glyphs),
    (b"fwrd", "breaks", breaks::explain, breaks::build),
];

fn explain(data: &[u8], Context { encoding, .. }: Context) -> Result<Table, Unexplained> {
    let bytes = Bytes::new(*b"itl5", data);
    let mut table = Table::new();
    let entries =
        bytes.slice("directory", HEADER_LEN, ENTRY_LEN * usize::from(bytes.u16("count", 4)?))?;
    record::explain(VERSION, &mut &*data, Encoding::ROMAN, &mut table)?;
    record::explain(RESERVED, &mut &data[6..], Encoding::ROMAN, &mut table)?;
    let mut survey = Survey::new(data, HEADER_LEN + entries.len(), Style::Even);
    let mut tables = Vec::new();
    for (entry, at) in entries.chunks(ENTRY_LEN).zip((HEADER_LEN..).step_by(ENTRY_LEN)) {
        let mut one = Table::new();
        record::explain(ENTRY, &mut &*entry, Encoding::ROMAN, &mut one)?;
        let (start, len) = directory_entry(bytes, at + 8)?;
        let content = survey.part("table", start, len)?;
        let readable = READABLE.iter().find(|readable| entry.starts_with(readable.0));
        let readable = readable
            .and_then(|(_, key, explain, _)| Some((*key, explain(content, encoding).ok()?)));
        tables.push(match readable {
            Some((key, readable)) => one.with(key, readable),
            None => one.with("bytes", Value::bytes(content)),
        });
    }
    table.set("table", Value::list(tables));
    survey.finish(&mut table);
    Ok(table)
}

fn explain_byte_types(content: &[u8], _: Encoding) -> Result<Table, Unexplained> {
    let entries: &[u8; 256] = content.try_into()?;
    if !entries.iter().all(|entry| BYTE_TYPES.iter().any(|known| known.1 == *entry)) {
        return Err("it has an unknown entry".into());
    }
    let add =
        |table: Table, (key, entry)| table.with(key, sets::ranges(&sets::members(entries, entry)));
    Ok(BYTE_TYPES.into_iter().fold(Table::new(), add))
}

fn explain_info(data: &[u8], _: Encoding) -> Result<Table, Unexplained> {
    let bytes = Bytes::new(*b"itl5", data);
    let mut table = Table::new();
    let entries =
        bytes.slice("variables", 6, VARIABLE_LEN * usize::from(bytes.u16("count", 4)?))?;
    record::explain(INFO, &mut &*data, Encoding::ROMAN, &mut table)?;
    let mut survey = Survey::new(data, 6 + entries.len(), Style::Even);
    let mut variables = Vec::new();
    for (entry, at) in entries.chunks(VARIABLE_LEN).zip((6..).step_by(VARIABLE_LEN)) {
        let mut variable = Table::inline();
        record::explain(VARIABLE, &mut &*entry, Encoding::ROMAN, &mut variable)?;
        variables.push(match directory_entry(bytes, at + 6)? {
            (4, value) if entry.starts_with(LONG) => variable.with("value", value as i32),
            _ if entry.starts_with(LONG) => return Err("a `long` has another length than 4".into()),
            (len, start) => variable.with("bytes", Value::bytes(survey.part("value", start, len)?)),
        });
    }
    table.set("variables", Value::list(variables));
    survey.finish(&mut table);
    Ok(table)
}

fn build(section: &Section<'_>, Context { encoding, .. }: Context) -> Result<Vec<u8>, SourceError> {
    record::allow_only(section, &[VERSION, RESERVED], &["table", layout::KEY])?;
    let mut entries = Vec::new();
    let mut parts = Vec::new();
    let mut room = layout::MAX_LEN;
    for table in record::items(section.need("table")?, 0..=0xFFFF)? {
        let table = table.table()?;
        let entry = record::build(ENTRY, &table, Encoding::ROMAN)?;
        let readable = READABLE.iter().find(|readable| entry.starts_with(readable.0));
        let (key, content) = match readable.filter(|_| table.get("bytes").is_none()) {
            Some((_, key, _, build)) => (*key, build(&table.need(key)?.table()?, encoding)?),
            None => ("bytes", table.need("bytes")?.bytes()?),
        };
        record::allow_only(&table, &[ENTRY], &[key])?;
        room = room
            .checked_sub(content.len())
            .ok_or_else(|| table.error("the tables exceed 1 MiB"))?;
        entries.extend(entry.into_iter().chain([0; 8]));
        parts.push((String::new(), content));
    }
    let mut placed =
        layout::place(section, (HEADER_LEN + entries.len(), Style::Even, usize::MAX), &parts)?;
    placed.set(0, &record::build(VERSION, section, Encoding::ROMAN)?);
    placed.set_word(4, parts.len());
    placed.set(6, &[record::build(RESERVED, section, Encoding::ROMAN)?, entries].concat());
    placed.set_directory(HEADER_LEN + 8, ENTRY_LEN);
    Ok(placed.bytes)
}

fn build_byte_types(section: &Section<'_>, _: Encoding) -> Result<Vec<u8>, SourceError> {
    let mut claims = Claims::new(Encoding::ROMAN);
    for (key, bytes) in section.entries() {
        claims.add(bytes, &sets::read_ranges(bytes)?, key.choice(&BYTE_TYPES)?)?;
    }
    claims.complete().map(Vec::from).map_err(|message| section.error(message))
}

fn build_info(section: &Section<'_>, _: Encoding) -> Result<Vec<u8>, SourceError> {
    record::allow_only(section, &[INFO], &["variables", layout::KEY])?;
    let variables = record::items(section.need("variables")?, 0..=0xFFFF)?;
    let mut header = record::build(INFO, section, Encoding::ROMAN)?;
    header.extend((variables.len() as u16).to_be_bytes());
    let mut fields = Vec::new();
    let mut parts = Vec::new();
    for variable in variables {
        let variable = variable.table()?;
        let head = record::build(VARIABLE, &variable, Encoding::ROMAN)?;
        let (len, value) = if head.starts_with(LONG) {
            record::allow_only(&variable, &[VARIABLE], &["value"])?;
            (4, variable.need("value")?.integer(i32::MIN..=i32::MAX)?)
        } else {
            record::allow_only(&variable, &[VARIABLE], &["bytes"])?;
            let bytes = variable.need("bytes")?.bytes()?;
            fields.push(header.len() + VARIABLE_LEN - 4);
            parts.push((String::new(), bytes));
            (parts[parts.len() - 1].1.len() as u32, 0)
        };
        header.extend([&head[..], &len.to_be_bytes(), &value.to_be_bytes()].concat());
    }
    let mut placed = layout::place(section, (header.len(), Style::Even, usize::MAX), &parts)?;
    placed.set(0, &header);
    fields
        .into_iter()
        .zip(placed.parts.clone())
        .for_each(|(field, (at, _))| placed.set_long(field, at));
    Ok(placed.bytes)
}
