//! `'ITLX'`: our supplement.

mod calendars;
mod tags;

use alloc::{collections::BTreeMap, format, string::String, vec::Vec};

use super::layout::{self, Style, Survey};
use super::{Codec, Context, Unexplained, directory_entry, mac, record, string_list};
use crate::bytes::{Bytes, long};
use crate::check::Report;
use crate::date::pattern::Field;
use crate::encoding::Encoding;
use crate::resource::{Aliases, FormatTable, Itlx, StringList};
use crate::source::SourceError;
use crate::source::compile::formats;
use crate::source::toml::document::{Node, Section};
use crate::source::toml::tree::{Table, Value};

pub const CODEC: Codec = Codec { kind: mac(*b"ITLX"), explain, build, check };

const NUMBERS: [u8; 4] = FormatTable::Numbers.tag();
const CALENDAR: [u8; 4] = FormatTable::Calendar.tag();
/// The keys for a table's content.
const FORMS: [&str; 6] = ["strings", "euro", "aliases", "calendar", "starts", "bytes"];

fn check(data: &[u8], report: &mut Report<'_>) {
    crate::check::itlx(data, report);
    let entries = (Itlx::HEADER_LEN..).step_by(Itlx::ENTRY_LEN);
    for (tag, at) in Itlx::parse(data).into_iter().flat_map(Itlx::tags).zip(entries) {
        if tags::description(tag).is_none() {
            let name = format!("table '{}'", tag.escape_ascii());
            report.oddity(name, at, "is unknown, so nothing reads it");
        }
    }
}

/// The fields that a table's string may have, if it is a pattern.
fn fields(tag: [u8; 4], index: usize) -> Vec<(&'static str, u8)> {
    match (tag, index) {
        ([b'd', b'a', b't', _], _) => {
            Field::ALL.map(|field| (formats::name_of(field), field as u8)).into()
        }
        (NUMBERS, 1 | 2) => formats::MONEY_FIELDS.into(),
        _ => Vec::new(),
    }
}

fn explain(data: &[u8], context: Context) -> Result<Table, Unexplained> {
    let bytes = Bytes::new(*b"ITLX", data);
    let tags = Vec::from_iter(Itlx::parse(data)?.tags());
    let header_len = Itlx::HEADER_LEN + Itlx::ENTRY_LEN * tags.len();
    let mut survey = Survey::new(data, header_len, Style::Packed);
    let mut tables = Vec::new();
    for (tag, field) in tags.into_iter().zip((Itlx::HEADER_LEN + 4..).step_by(Itlx::ENTRY_LEN)) {
        let (at, len) = directory_entry(bytes, field)?;
        if at < survey.end() {
            return Err("its tables overlap or are out of order".into());
        }
        let content = survey.part("table", at, len)?;
        let mut table = Table::new().with("tag", Value::mac_text(&tag, Encoding::ROMAN));
        if let Some(description) = tags::description(tag) {
            table.comment(description);
        }
        let (key, value) =
            readable(tag, content, context).unwrap_or(("bytes", Value::bytes(content)));
        tables.push(table.with(key, value));
    }
    let mut table = Table::new().with("table", Value::list(tables));
    table.comment(
        "For Unicode text, what these tables say overrules the 'itl0' and the 'itl1'.\n\
        An empty string leaves the word to those.",
    );
    survey.finish(&mut table);
    Ok(table)
}

fn readable(tag: [u8; 4], content: &[u8], context: Context) -> Option<(&'static str, Value)> {
    match (tag, content) {
        (Itlx::CHARSET, &[0, variant @ (0 | 1)]) => return Some(("euro", (variant == 1).into())),
        (Aliases::TAG, _) => return Some(("aliases", aliases(content, context.encoding)?.into())),
        _ => {}
    }
    let list = StringList::parse(Bytes::new(tag, content), "", 0).ok()?;
    let shown = |(index, string)| {
        let text = str::from_utf8(string).ok()?;
        let fields = fields(tag, index);
        let spelt =
            |character: char| match fields.iter().find(|field| char::from(field.1) == character) {
                Some((name, _)) => format!("{{{name}}}"),
                None if "{}".contains(character) && !fields.is_empty() => {
                    format!("{character}{character}")
                }
                None => character.into(),
            };
        Some(text.chars().map(spelt).collect::<String>())
    };
    let strings: Vec<String> = list.iter().enumerate().map(shown).collect::<Option<_>>()?;
    let is_whole = list.iter().fold(2, |len, string| len + 1 + string.len()) == content.len();
    let named = match tag {
        CALENDAR => calendars::name(&strings).map(|name| ("calendar", name.into())),
        [b'e', b'r', b's', _] => {
            calendars::days(&strings).map(|days| ("starts", Value::list(days)))
        }
        _ => None,
    };
    is_whole.then(|| named.unwrap_or(("strings", Value::list(strings))))
}

fn aliases(content: &[u8], encoding: Encoding) -> Option<Table> {
    let (records @ [..], []) = content.as_chunks::<8>() else { return None };
    let mut table = Table::new();
    for record in records {
        let bytes = record[4..].split(|&byte| byte == 0).next()?;
        table.set(char::from_u32(long::<0, _>(record))?, Value::mac_text(bytes, encoding));
    }
    Some(table)
}

fn build(section: &Section<'_>, context: Context) -> Result<Vec<u8>, SourceError> {
    section.allow_only(&["table", layout::KEY])?;
    let mut tags = Vec::new();
    let mut parts = Vec::new();
    for table in record::items(section.need("table")?, 0..=0xFFFF)? {
        let table = table.table()?;
        table.allow_only(&[&["tag"], &FORMS[..]].concat())?;
        let (tag, contents) = (table.need("tag")?.tag()?, table.hiding(&["tag"]));
        let [(key, node)] = contents.entries().collect::<Vec<_>>()[..] else {
            return Err(table.error(format!("a table has one of `{}`", FORMS.join("`, `"))));
        };
        let content = match key.text()? {
            "strings" => string_list(node, |item, index| match &fields(tag, index)[..] {
                [] => Ok(item.text()?.into()),
                fields => formats::pattern(item, fields),
            })?,
            "euro" => u16::from(node.boolean()?).to_be_bytes().into(),
            "aliases" => build_aliases(node, context.encoding)?,
            "calendar" => {
                string_list(node, |item, _| Ok([formats::calendars::read_digit(item)?].into()))?
            }
            "starts" => string_list(node, |item, _| calendars::julian_day(item))?,
            _ => node.bytes()?,
        };
        tags.push(tag);
        parts.push((String::new(), content));
    }
    let header_len = Itlx::HEADER_LEN + Itlx::ENTRY_LEN * tags.len();
    let mut placed = layout::place(section, (header_len, Style::Packed, usize::MAX), &parts)?;
    placed.set_word(0, Itlx::VERSION.into());
    placed.set_word(2, tags.len());
    placed.set_long(4, placed.stated_size);
    for (tag, at) in tags.iter().zip((Itlx::HEADER_LEN..).step_by(Itlx::ENTRY_LEN)) {
        placed.set(at, tag);
    }
    placed.set_directory(Itlx::HEADER_LEN + 4, Itlx::ENTRY_LEN);
    Ok(placed.bytes)
}

fn build_aliases(node: &Node, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    let mut records = BTreeMap::new();
    for (key, value) in node.table()?.entries() {
        let character: char =
            key.text()?.parse().map_err(|_| key.error("expected one character"))?;
        let mut bytes = value.mac_text_within(4, encoding)?;
        bytes.resize(4, 0);
        records.insert(u32::from(character).to_be_bytes(), bytes);
    }
    Ok(records.into_iter().flat_map(|(code, bytes)| code.into_iter().chain(bytes)).collect())
}
