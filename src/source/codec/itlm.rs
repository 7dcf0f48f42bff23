//! `'itlm'`: the order of scripts, languages and regions.

use alloc::vec::Vec;

use super::layout::{self, Style, Survey};
use super::record::{self, Field, Form, Form::*};
use super::{Codec, Context, Unexplained, directory_entry, mac};
use crate::bytes::Bytes;
use crate::source::SourceError;
use crate::source::toml::document::Section;
use crate::source::toml::tree::{Table, Value};

pub const CODEC: Codec = Codec { kind: mac(*b"itlm"), explain, build, check: crate::check::itlm };

const HEADER: &[Field] =
    &[Field("version", 2, Hex), Field("format", 2, Unsigned), Field("table_count", 2, Unsigned)];
const DIRECTORY: usize = 6;
const HEADER_LEN: usize = DIRECTORY + 8 * TABLES.len();

/// Each table's key, and the fields of its pairs.
const TABLES: [(&str, [Field; 2]); 3] = [
    ("scripts", [Field("script", 2, Script), Field("language", 2, Language)]),
    ("languages", [Field("language", 2, Language), Field("script", 2, Script)]),
    ("regions", [Field("region", 2, Region), Field("language", 2, Language)]),
];

const fn head(partner: Form) -> [Field; 2] {
    [Field("highest_code", 2, Signed), Field("default", 2, partner)]
}

fn explain(data: &[u8], Context { encoding, .. }: Context) -> Result<Table, Unexplained> {
    let bytes = Bytes::new(*b"itlm", data);
    let mut table = Table::new();
    record::explain(HEADER, &mut &*data, encoding, &mut table)?;
    let mut survey = Survey::new(data, HEADER_LEN, Style::Even);
    for ((name, pair), field) in TABLES.iter().zip((DIRECTORY..).step_by(8)) {
        let (at, stated) = directory_entry(bytes, field)?;
        let mut part = survey.part(name, at, 6 + 4 * usize::from(bytes.u16(name, at + 4)?))?;
        survey.stated(name, stated);
        let mut codes = Table::new();
        let mut order = Vec::new();
        record::explain(&head(pair[1].2), &mut part, encoding, &mut codes)?;
        for bytes in part[2..].chunks(4) {
            order.push(record::inline(pair, bytes, encoding)?);
        }
        table.set(*name, codes.with("order", Value::list(order)));
    }
    survey.finish(&mut table);
    Ok(table)
}

fn build(section: &Section<'_>, Context { encoding, .. }: Context) -> Result<Vec<u8>, SourceError> {
    record::allow_only(section, &[HEADER], &["scripts", "languages", "regions", layout::KEY])?;
    let mut parts = Vec::new();
    for (name, pair) in &TABLES {
        let codes = section.need(name)?.table()?;
        let head = head(pair[1].2);
        record::allow_only(&codes, &[&head], &["order"])?;
        let order = record::items(codes.need("order")?, 0..=0x7FFF)?;
        let mut part = record::build(&head, &codes, encoding)?;
        part.extend((order.len() as u16).to_be_bytes());
        for entry in order {
            part.extend(record::build_alone(pair, entry, encoding)?);
        }
        parts.push(((*name).into(), part));
    }
    let mut placed = layout::place(section, (HEADER_LEN, Style::Even, usize::MAX), &parts)?;
    placed.set(0, &record::build(HEADER, section, encoding)?);
    placed.set_directory(DIRECTORY, 8);
    Ok(placed.bytes)
}
