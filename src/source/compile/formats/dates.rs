//! Patterns of dates and times, and the short date.

use alloc::vec::Vec;

use super::record::Record;
use super::{Shown, Tables, template};
use crate::date::DateForm;
use crate::date::names::Name;
use crate::date::pattern::{Field, MAX_FIELDS, Pattern};
use crate::resource::{DateElement, FormatTable, Itl0};
use crate::source::SourceError;
use crate::source::toml::document::Node;
use crate::writer::Conventions;

pub const fn name_of(field: Field) -> &'static str {
    match field {
        Field::Weekday => "weekday",
        Field::WeekdayAbbreviated => "weekday-abbrev",
        Field::Day => "day",
        Field::DayPadded => "day:02",
        Field::Month => "month",
        Field::MonthAbbreviated => "month-abbrev",
        Field::MonthAlone => "month-alone",
        Field::MonthNumber => "month-number",
        Field::MonthNumberPadded => "month-number:02",
        Field::Year => "year",
        Field::YearPadded => "year:04",
        Field::YearOfCentury => "short-year",
        Field::Hour => "hour",
        Field::HourPadded => "hour:02",
        Field::Hour12 => "hour12",
        Field::Hour12Padded => "hour12:02",
        Field::Hour11 => "hour11",
        Field::Hour11Padded => "hour11:02",
        Field::Minute => "minute",
        Field::MinutePadded => "minute:02",
        Field::Second => "second",
        Field::SecondPadded => "second:02",
        Field::Period => "period",
        Field::DayPeriod => "day-period",
        Field::Era => "era",
        Field::EraAbbreviated => "era-abbrev",
    }
}

/// A pattern whose fields suit its form.
#[derive(Debug)]
pub(super) struct DatePattern<'d> {
    pub node: &'d Node,
    form: DateForm,
    bytes: Vec<u8>,
}

impl<'d> DatePattern<'d> {
    pub fn read(node: &'d Node, form: DateForm) -> Result<Self, SourceError> {
        let fields = Field::ALL.into_iter().filter(|field| field.suits(form));
        let fields: Vec<_> = fields.map(|field| (name_of(field), field as u8)).collect();
        let mut count = 0;
        let bytes = template::compile(Shown::read(node, 255)?, &fields, |_| {
            count += 1;
            if count > MAX_FIELDS { Err("a pattern may have at most six fields") } else { Ok(()) }
        })?;
        if count == 0 {
            return Err(
                node.error("a pattern needs a field in braces, such as `{day}` or `{hour}`")
            );
        }
        Ok(Self { node, form, bytes })
    }

    pub fn pattern(&self) -> Pattern<'_> {
        // `read` has refused all that `parse` would.
        Pattern::parse(&self.bytes, self.form).unwrap_or_default()
    }
}

pub(super) fn has(pattern: &Pattern<'_>, wanted: &[Field]) -> bool {
    pattern.fields.iter().any(|(field, _)| wanted.contains(field))
}

/// The text after the first field, if another follows.
pub(super) fn first_separator<'a>(pattern: &Pattern<'a>) -> &'a [u8] {
    if let [(_, text), _, ..] = pattern.fields[..] { text } else { &[] }
}

pub(super) fn fill_short(
    short: &DatePattern<'_>,
    record: &mut Record<'_>,
) -> Result<(), SourceError> {
    let pattern = short.pattern();
    let place = |wanted: DateElement| {
        let found = pattern.fields.iter().position(|(field, _)| field.element() == Some(wanted));
        found.unwrap_or(MAX_FIELDS)
    };
    let order = Itl0::DATE_ORDERS.iter().position(|order| order.map(place).is_sorted());
    record.byte("dateOrder", 7, order.unwrap_or(0) as u8)?;
    let flags = [
        !has(&pattern, &[Field::YearOfCentury]),
        has(&pattern, &[Field::MonthNumberPadded]),
        has(&pattern, &[Field::DayPadded]),
    ];
    record.flags("shrtDateFmt", 8, &flags)?;
    record
        .text("dateSep", (9, 1), |room| room.separator(short.node, first_separator(&pattern), "/"))
}

/// Adds a date's pattern to the supplement, unless Apple's fields give the same.
pub(super) fn supplement(
    wanted: &Pattern<'_>,
    form: DateForm,
    apple: &Conventions<'_>,
    tables: &mut Tables,
) {
    let anyway = lowered(apple, form, None);
    tables.correct(
        FormatTable::DatePatterns,
        form as usize,
        &flatten(wanted, None),
        anyway.as_deref(),
    );
}

/// A pattern in UTF-8 as an `'ITLX'` holds it, with `period` in place of that field if it is given.
pub(super) fn flatten(pattern: &Pattern<'_>, period: Option<&[u8]>) -> Vec<u8> {
    let mut bytes = pattern.lead.to_vec();
    for &(field, text) in &pattern.fields {
        bytes.extend(period.filter(|_| field == Field::Period).unwrap_or(&[field as u8]));
        bytes.extend(text);
    }
    bytes
}

/// What Apple's fields alone say, as [`flatten`] gives it.
pub(super) fn lowered(
    apple: &Conventions<'_>,
    form: DateForm,
    period: Option<&[u8]>,
) -> Option<Vec<u8>> {
    let mac = flatten(&Pattern::lower(apple.data, form, Field::Year).ok()?, period);
    let mut unicode = Name::EMPTY;
    apple.read_either(&[], &mac, &mut unicode).ok()?;
    Some(unicode.text().into())
}
