//! `calendar` and the words of typed dates in `[dates]`, and `[dates.persian]` and its like.

use alloc::{format, string::ToString, vec::Vec};

use super::dates::{self, DatePattern};
use super::long_date::FORMS;
use super::{Shown, Tables};
use crate::date::eras::{Eras, MAX_ERAS};
use crate::date::names::NAME_LEN;
use crate::date::{Calendar, DateForm, DateTime};
use crate::resource::{CalendarTable, FormatTable};
use crate::source::SourceError;
use crate::source::toml::document::{Node, Section};

const MAX_WORDS: usize = 24;

/// The calendars with a section. The Gregorian one is `[dates]` itself.
pub(super) fn others() -> impl Iterator<Item = Calendar> {
    Calendar::ALL.iter().copied().skip(1)
}

pub(super) fn keys() -> Vec<&'static str> {
    others()
        .map(Calendar::name)
        .chain(["calendar", "months_typed", "ignored_words", "clock_words", "clock_units"])
        .collect()
}

pub(super) fn compile(dates: &Section<'_>, tables: &mut Tables) -> Result<(), SourceError> {
    if let Some(node) = dates.get("calendar") {
        tables.correct(FormatTable::Calendar, 0, &[read_digit(node)?], None);
    }
    let lists =
        [("ignored_words", FormatTable::IgnoredWords), ("clock_words", FormatTable::ClockWords)];
    for (key, table) in lists {
        for (index, word) in dates.get(key).iter().flat_map(|node| node.items()).enumerate() {
            if index == MAX_WORDS {
                return Err(word.error(format!("this list may have at most {MAX_WORDS} words")));
            }
            tables.correct(table, index, Shown::read(word, NAME_LEN)?.bytes(), None);
        }
    }
    for (key, count, table) in [
        ("months_typed", 12, FormatTable::MonthsTyped),
        ("clock_units", 3, FormatTable::ClockUnits),
    ] {
        let names = dates.get(key).map(|node| Shown::names(node, count)).transpose()?;
        for (index, name) in names.iter().flatten().enumerate() {
            tables.correct(table, index, name.bytes(), None);
        }
    }
    others()
        .try_for_each(|calendar| compile_one(&dates.section(calendar.name())?, calendar, tables))
}

fn compile_one(
    section: &Section<'_>,
    calendar: Calendar,
    tables: &mut Tables,
) -> Result<(), SourceError> {
    let names: &[&str] = if calendar.has_eras() {
        &["eras", "first_year"]
    } else {
        &["months", "months_abbreviated"]
    };
    section.allow_only(&[&["short"], &FORMS.map(|form| form.0)[..], names].concat())?;
    let mut set = |table, index, bytes: &[u8]| {
        tables.correct(FormatTable::OfCalendar(table, calendar as u8), index, bytes, None);
    };
    for (key, form) in FORMS.into_iter().chain([("short", DateForm::Short)]) {
        let stated = section.get(key);
        if let Some(node) = stated.or(section.get("long").filter(|_| form != DateForm::Short)) {
            let pattern = DatePattern::read(node, form)?;
            let mut pattern = pattern.pattern();
            if stated.is_none() {
                pattern.derive(form);
            }
            set(CalendarTable::Patterns, form as usize, &dates::flatten(&pattern, None));
        }
    }
    for (key, table) in [
        ("months", CalendarTable::Months),
        ("months_abbreviated", CalendarTable::AbbreviatedMonths),
    ] {
        let names = section.get(key).map(|node| Shown::names(node, calendar.month_names()));
        for (index, name) in names.transpose()?.iter().flatten().enumerate() {
            set(table, index, name.bytes());
        }
    }
    if let Some(word) = section.get("first_year") {
        set(CalendarTable::FirstYear, 0, Shown::read(word, NAME_LEN)?.bytes());
    }
    let mut previous = -1;
    let mut abbreviations = Vec::new();
    for (index, node) in section.get("eras").iter().flat_map(|node| node.items()).enumerate() {
        let ([name, abbreviated], start) = read_era(node)?;
        if index == MAX_ERAS || start <= previous {
            return Err(
                node.error(format!("expected up to {MAX_ERAS} eras in order, from -4712 on"))
            );
        }
        previous = start;
        set(CalendarTable::EraNames, index, name.bytes());
        set(CalendarTable::EraStarts, index, start.to_string().as_bytes());
        abbreviations.push((name, abbreviated));
    }
    if abbreviations.iter().any(|(name, abbreviated)| name.text != abbreviated.text) {
        for (index, (_, abbreviated)) in abbreviations.iter().enumerate() {
            set(CalendarTable::AbbreviatedEras, index, abbreviated.bytes());
        }
    }
    Ok(())
}

/// The name in full and abbreviated, and the Julian day number of the start.
fn read_era(node: &Node) -> Result<([Shown<'_>; 2], i64), SourceError> {
    let era = node.table()?;
    era.allow_only(&["name", "abbreviated", "start"])?;
    let start = read_julian_day(era.require("start")?)?;
    let name = Shown::read(era.require("name")?, NAME_LEN)?;
    let abbreviated =
        era.get("abbreviated").map_or(Ok(name), |node| Shown::read(node, NAME_LEN))?;
    Ok(([name, abbreviated], start))
}

/// A calendar by its name, as the digit that an `'ITLX'` holds.
pub fn read_digit(node: &Node) -> Result<u8, SourceError> {
    let choices: Vec<_> = Calendar::ALL.iter().map(|&each| (each.name(), each)).collect();
    Ok(b'0' + node.choice(&choices)? as u8)
}

/// A day in ISO 8601, as its Julian day number.
pub fn read_julian_day(node: &Node) -> Result<i64, SourceError> {
    let day = node.text()?.parse::<DateTime>().map_err(|error| node.error(error.to_string()))?;
    Ok(Eras::julian_day(day))
}
