//! `'fwrd'`: a script's break tables.

use alloc::{string::String, vec::Vec};

use super::super::itl2::breaks;
use super::super::layout::{self, Style, Survey};
use super::super::record::{self, Field, Form::*};
use super::super::{Unexplained, directory_entry};
use crate::bytes::Bytes;
use crate::encoding::Encoding;
use crate::resource::BreakTable;
use crate::source::SourceError;
use crate::source::toml::document::Section;
use crate::source::toml::tree::{Table, Value};

const HEADER: &[Field] = &[Field("version", 2, Hex), Field("format", 2, Unsigned)];
const SELECTOR: &[Field] = &[Field("selector", 4, Named(&[("words", 0), ("lines", 0xFFFF_FFFF)]))];
const DIRECTORY: usize = 6;
const ENTRY_LEN: usize = 12;
/// Two selectors are known.
const MAX_TABLES: usize = 16;

pub fn explain(data: &[u8], encoding: Encoding) -> Result<Table, Unexplained> {
    let bytes = Bytes::new(*b"itl5", data);
    let mut table = Table::new();
    record::explain(HEADER, &mut &*data, encoding, &mut table)?;
    let count = usize::from(bytes.u16("count", 4)?);
    if count > MAX_TABLES {
        return Err("it has too many break tables".into());
    }
    let mut survey = Survey::new(data, DIRECTORY + ENTRY_LEN * count, Style::Even);
    let mut tables = Vec::new();
    for field in (DIRECTORY..).step_by(ENTRY_LEN).take(count) {
        let (at, stated) = directory_entry(bytes, field + 4)?;
        let mut one = Table::new();
        record::explain(SELECTOR, &mut &data[field..], encoding, &mut one)?;
        let content = bytes.slice("break table", at, stated)?;
        let (machine, len) = breaks::explain(BreakTable::parse(content)?, content, encoding)?;
        survey.part("break table", at, len)?;
        survey.stated(&name(tables.len()), stated);
        one.append(machine);
        tables.push(one);
    }
    table.set("table", Value::list(tables));
    survey.finish(&mut table);
    Ok(table)
}

fn name(index: usize) -> String {
    alloc::format!("table-{index}")
}

pub fn build(section: &Section<'_>, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    record::allow_only(section, &[HEADER], &["table", layout::KEY])?;
    let tables = record::items(section.need("table")?, 0..=MAX_TABLES)?;
    let mut header = record::build(HEADER, section, encoding)?;
    let mut parts = Vec::new();
    header.extend((tables.len() as u16).to_be_bytes());
    for table in tables {
        let table = table.table()?;
        header.extend(record::build(SELECTOR, &table, encoding)?);
        header.extend([0; 8]);
        parts.push((name(parts.len()), breaks::build(&table.hiding(&["selector"]), encoding)?));
    }
    let mut placed = layout::place(section, (header.len(), Style::Even, usize::MAX), &parts)?;
    placed.set(0, &header);
    placed.set_directory(DIRECTORY + 4, ENTRY_LEN);
    Ok(placed.bytes)
}
