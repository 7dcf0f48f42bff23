//! `'itl1'`: long dates.

use alloc::vec::Vec;

use super::layout::{self, Style, Survey};
use super::record::{self, Field, Form::*};
use super::system::CALENDARS;
use super::{Codec, Context, Unexplained, mac, string_list};
use crate::bytes::Bytes;
use crate::resource::StringList;
use crate::source::SourceError;
use crate::source::toml::document::Section;
use crate::source::toml::tree::{Table, Value};

pub const CODEC: Codec = Codec { kind: mac(*b"itl1"), explain, build, check: crate::check::itl1 };

const SUPPRESSED: &[(&str, u32)] =
    &[("only-weekday", 0xFF), ("day", 1), ("weekday", 2), ("month", 4), ("year", 8)];

const FIELDS: &[Field] = &[
    Field("days", 7 * 16, List(7, &Pascal)),
    Field("months", 12 * 16, List(12, &Pascal)),
    Field("suppress", 1, Flags(SUPPRESSED)),
    Field("order", 1, DateOrder),
    Field("pad_day", 1, Switch),
    Field("abbreviation_length", 1, Unsigned),
    Field("separators", 5 * 4, List(5, &Text)),
    Field("region", 1, Region),
    Field("version", 1, Unsigned),
];

const EXTENSION: &[Field] = &[
    Field("version", 2, Hex),
    Field("format", 2, Unsigned),
    Field("calendar", 2, Named(CALENDARS)),
];
const LISTS: [&str; 5] =
    ["extra_days", "extra_months", "abbreviated_days", "abbreviated_months", "extra_separators"];

/// In place of the local routine, this word announces the extension.
const EXTENDED: [u8; 2] = [0xA8, 0x9F];
const RETURN: [u8; 2] = [0x4E, 0x75];
const DIRECTORY: usize = 338;
const HEADER_LEN: usize = DIRECTORY + 8 * LISTS.len();

fn explain(data: &[u8], Context { encoding, .. }: Context) -> Result<Table, Unexplained> {
    let mut table = Table::new();
    let mut rest = data;
    record::explain(FIELDS, &mut rest, encoding, &mut table)?;
    let Some(mut rest) = rest.strip_prefix(&EXTENDED) else {
        return Ok(if rest == RETURN { table } else { table.with("routine", Value::bytes(rest)) });
    };
    let mut extension = Table::new();
    record::explain(EXTENSION, &mut rest, encoding, &mut extension)?;
    let bytes = Bytes::new(*b"itl1", data);
    let mut survey = Survey::new(data, HEADER_LEN, Style::Padded);
    for (name, field) in LISTS.into_iter().zip((DIRECTORY..).step_by(8)) {
        let (at, stated) = super::directory_entry(bytes, field)?;
        if (at, stated) != (0, 0) {
            let list = StringList::parse(bytes, name, at)?;
            survey.part(name, at, list.iter().fold(2, |len, string| len + 1 + string.len()))?;
            survey.stated(name, stated);
            extension
                .set(name, Value::list(list.iter().map(|text| Value::mac_text(text, encoding))));
        }
    }
    survey.finish(&mut extension);
    Ok(table.with("extension", extension))
}

fn build(section: &Section<'_>, Context { encoding, .. }: Context) -> Result<Vec<u8>, SourceError> {
    record::allow_only(section, &[FIELDS], &["routine", "extension"])?;
    let fields = record::build(FIELDS, section, encoding)?;
    let extension = section.section("extension")?;
    match (section.get("routine"), extension.is_present()) {
        (None, false) => return Ok([fields, RETURN.into()].concat()),
        (Some(routine), false) => return Ok([fields, routine.bytes()?].concat()),
        (Some(routine), true) => {
            return Err(routine.error("the `extension` takes the place of the routine; drop one"));
        }
        (None, true) => {}
    }
    record::allow_only(&extension, &[EXTENSION], &[&LISTS[..], &[layout::KEY]].concat())?;
    let mut parts = Vec::new();
    let mut places = Vec::new();
    for (name, field) in LISTS.into_iter().zip((DIRECTORY..).step_by(8)) {
        if let Some(node) = extension.get(name) {
            parts.push((name.into(), string_list(node, |item, _| item.mac_text(encoding))?));
            places.push(field);
        }
    }
    let mut placed = layout::place(&extension, (HEADER_LEN, Style::Padded, usize::MAX), &parts)?;
    placed.set(
        0,
        &[fields, EXTENDED.into(), record::build(EXTENSION, &extension, encoding)?].concat(),
    );
    for (field, (at, len)) in places.into_iter().zip(placed.parts.clone()) {
        placed.set_long(field, at);
        placed.set_long(field + 4, len);
    }
    Ok(placed.bytes)
}
