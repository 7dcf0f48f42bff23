//! Patterns of dates, times and money.
//!
//! Sources and dumps write a field as its name in braces: `{day}. {month}`. An `'ITLX'` holds one byte
//! below $20 in its place. `{{` and `}}` are the braces themselves.

use alloc::{format, string::String, vec::Vec};

use crate::date::pattern::DateField;
use crate::encoding::Encoding;
use crate::number::signs::{AMOUNT, MINUS, SYMBOL};
use crate::source::SourceError;
use crate::source::error::hint;
use crate::source::toml::Node;
use crate::source::toml::escape::split_leading_escapes;

/// The name and the byte of each field that a pattern may have.
pub type FieldNames = Vec<(&'static str, u8)>;

pub const MONEY_FIELDS: &[(&str, u8)] = &[("amount", AMOUNT), ("symbol", SYMBOL), ("minus", MINUS)];

pub const PERCENT_FIELDS: &[(&str, u8)] = &[("amount", AMOUNT), ("minus", MINUS)];

pub fn date_fields(fields: impl IntoIterator<Item = DateField>) -> FieldNames {
    fields.into_iter().map(|field| (name_of(field), field as u8)).collect()
}

const fn name_of(field: DateField) -> &'static str {
    match field {
        DateField::Weekday => "weekday",
        DateField::WeekdayAbbreviated => "weekday-abbrev",
        DateField::Day => "day",
        DateField::DayPadded => "day:02",
        DateField::Month => "month",
        DateField::MonthAbbreviated => "month-abbrev",
        DateField::MonthAlone => "month-alone",
        DateField::MonthNumber => "month-number",
        DateField::MonthNumberPadded => "month-number:02",
        DateField::Year => "year",
        DateField::YearPadded => "year:04",
        DateField::YearOfCentury => "short-year",
        DateField::Hour => "hour",
        DateField::HourPadded => "hour:02",
        DateField::Hour12 => "hour12",
        DateField::Hour12Padded => "hour12:02",
        DateField::Hour11 => "hour11",
        DateField::Hour11Padded => "hour11:02",
        DateField::Minute => "minute",
        DateField::MinutePadded => "minute:02",
        DateField::Second => "second",
        DateField::SecondPadded => "second:02",
        DateField::Period => "period",
        DateField::DayPeriod => "day-period",
        DateField::Era => "era",
        DateField::EraAbbreviated => "era-abbrev",
        DateField::Date => "date",
        DateField::Time => "time",
    }
}

/// A stored pattern as it is written.
pub fn spell(pattern: &str, fields: &[(&str, u8)]) -> String {
    let mut text = String::new();
    for character in pattern.chars() {
        match fields.iter().find(|&&(_, code)| char::from(code) == character) {
            Some((name, _)) => text += &format!("{{{name}}}"),
            None if matches!(character, '{' | '}') => text.extend([character, character]),
            None => text.push(character),
        }
    }
    text
}

/// A written pattern as it is stored. `admit` sees each field in turn and may refuse it with a message.
pub fn read(
    node: &Node,
    fields: &[(&str, u8)],
    encoding: Encoding,
    mut admit: impl FnMut(u8) -> Result<(), &'static str>,
) -> Result<Vec<u8>, SourceError> {
    let mut rest = node.text()?;
    refuse_controls(node, rest)?;
    let mut bytes = Vec::new();
    while let Some(at) = rest.find(['{', '}']) {
        bytes.extend(rest[..at].bytes());
        rest = &rest[at..];
        if rest.starts_with("{{") || rest.starts_with("}}") {
            bytes.push(rest.as_bytes()[0]);
            rest = &rest[2..];
            continue;
        }
        let (escapes, after) = split_leading_escapes(rest);
        if !escapes.is_empty() {
            let text = node.unicode_part(escapes, encoding)?;
            refuse_controls(node, &text)?;
            bytes.extend(text.bytes());
            rest = after;
            continue;
        }
        let fault = |message: &str| node.error_in(rest, message);
        let Some((name, after)) = rest.strip_prefix('{').and_then(|rest| rest.split_once('}'))
        else {
            return Err(fault("this brace has no partner; write it twice to show it"));
        };
        let Some(&(_, code)) =
            fields.iter().find(|(known, _)| known.eq_ignore_ascii_case(name.trim()))
        else {
            let names: Vec<&str> = fields.iter().map(|&(known, _)| known).collect();
            return Err(fault(&format!("unknown field `{name}`; {}", hint(name, &names))));
        };
        admit(code).map_err(fault)?;
        bytes.push(code);
        rest = after;
    }
    bytes.extend(rest.bytes());
    Ok(bytes)
}

/// A control character in text that is to be shown would be taken for a field.
pub fn refuse_controls(node: &Node, text: &str) -> Result<(), SourceError> {
    match text.find(char::is_control) {
        Some(at) => Err(node.error_in(&text[at..], "a control character cannot be shown")),
        None => Ok(()),
    }
}
