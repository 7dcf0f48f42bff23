//! Patterns of dates and times as a source states them, and the short date's fields of the `'itl0'`.

use alloc::vec::Vec;

use super::FormatStrings;
use super::fields::AppleFields;
use super::text::{refuse_empty, refuse_over};
use crate::conventions::Conventions;
use crate::date::DateForm;
use crate::date::names::DateName;
use crate::date::pattern::{DateField, MAX_FIELDS, Pattern};
use crate::encoding::Encoding;
use crate::resource::{DateElement, FormatTable, Itl0, itl0};
use crate::source::SourceError;
use crate::source::codec::itlx::patterns;
use crate::source::toml::{Node, Section};

pub(super) const MEDIUM: &str = "medium";

/// A pattern whose fields suit its form.
#[derive(Debug)]
pub(super) struct DatePattern<'d> {
    pub node: &'d Node,
    form: DateForm,
    bytes: Vec<u8>,
}

impl<'d> DatePattern<'d> {
    pub fn read(node: &'d Node, form: DateForm, encoding: Encoding) -> Result<Self, SourceError> {
        Ok(Self { node, form, bytes: read_fields(node, |field| field.suits(form), encoding)? })
    }

    pub fn pattern(&self) -> Pattern<'_> {
        // `read` has refused all that `parse` would.
        Pattern::parse(&self.bytes, self.form).unwrap_or_default()
    }
}

/// A pattern as it is stored. It may have the fields that `suits` accepts.
pub(super) fn read_fields(
    node: &Node,
    suits: impl Fn(DateField) -> bool,
    encoding: Encoding,
) -> Result<Vec<u8>, SourceError> {
    refuse_empty(node)?;
    refuse_over(node, node.text()?, 255)?;
    let fields = patterns::date_fields(DateField::ALL.into_iter().filter(|&field| suits(field)));
    let mut count = 0;
    let bytes = patterns::read(node, &fields, encoding, |_| {
        count += 1;
        if count > MAX_FIELDS { Err("a pattern may have at most six fields") } else { Ok(()) }
    })?;
    if count == 0 {
        return Err(node.error("a pattern needs a field in braces, such as `{day}` or `{hour}`"));
    }
    Ok(bytes)
}

/// Adds the medium date of `[dates]` or of a calendar. Without one, a formatter derives it.
pub(super) fn supplement_medium(
    section: &Section<'_>,
    table: FormatTable,
    encoding: Encoding,
    tables: &mut FormatStrings,
) -> Result<(), SourceError> {
    if let Some(node) = section.get(MEDIUM) {
        let pattern = DatePattern::read(node, DateForm::Medium, encoding)?;
        tables.set(table, DateForm::Medium as usize, &pattern.bytes);
    }
    Ok(())
}

pub(super) fn has(pattern: &Pattern<'_>, wanted: &[DateField]) -> bool {
    pattern.fields.iter().any(|(field, _)| wanted.contains(field))
}

/// The text after the first field, if another follows.
pub(super) fn first_separator<'a>(pattern: &Pattern<'a>) -> &'a [u8] {
    if let [(_, text), _, ..] = pattern.fields[..] { text } else { &[] }
}

/// Derives the order, the flags and the separator that come nearest to the short date's pattern.
pub(super) fn fill_short(
    short: &DatePattern<'_>,
    fields: &mut AppleFields<'_>,
) -> Result<(), SourceError> {
    let pattern = short.pattern();
    let place = |wanted: DateElement| {
        let found = pattern.fields.iter().position(|(field, _)| field.element() == Some(wanted));
        found.unwrap_or(MAX_FIELDS)
    };
    // An element that the pattern lacks counts as its last.
    let order = Itl0::DATE_ORDERS.iter().position(|order| order.map(place).is_sorted());
    fields.number(itl0::DATE_ORDER, order.unwrap_or(0) as u8)?;
    let flags = [
        (itl0::CENTURY, !has(&pattern, &[DateField::YearOfCentury])),
        (itl0::PAD_MONTH, has(&pattern, &[DateField::MonthNumberPadded])),
        (itl0::PAD_DAY, has(&pattern, &[DateField::DayPadded])),
    ];
    fields.flags(itl0::DATE_FORMAT, &flags)?;
    fields.text(itl0::DATE_SEPARATOR, |room| {
        room.separator(short.node, first_separator(&pattern), "/")
    })
}

/// Adds a date's pattern to the supplement, unless Apple's fields give the same.
pub(super) fn supplement(
    wanted: &Pattern<'_>,
    form: DateForm,
    apple: &Conventions<'_>,
    tables: &mut FormatStrings,
) {
    // What a formatter would use anyway, with no entry in the supplement.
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
        match period {
            Some(name) if field == DateField::Period => bytes.extend(name),
            _ => bytes.push(field as u8),
        }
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
    let mac = flatten(&Pattern::lower(apple.data, form, DateField::Year).ok()?, period);
    let mut unicode = DateName::EMPTY;
    apple.read_either(&[], &mac, &mut unicode).ok()?;
    Some(unicode.text().into())
}
