//! The keys of `[dates]` that only the `'ITLX'` can hold: the locale's calendar, the lists of words
//! for typed dates, and a section for each other calendar, such as `[dates.persian]`.

use alloc::{format, string::ToString, vec::Vec};

use super::dates::{self, DatePattern};
use super::long_date::FORMS;
use super::{FormatStrings, UnicodeText, joins};
use crate::date::eras::MAX_ERAS;
use crate::date::parse::NumericForm;
use crate::date::{Calendar, DateForm};
use crate::encoding::Encoding;
use crate::resource::itlx::formats::StringSource;
use crate::resource::{CalendarTable, FormatTable};
use crate::source::SourceError;
use crate::source::codec::itlx::calendars::{read_digit, read_julian_day};
use crate::source::toml::{Node, Section};

/// The calendars with a section. The Gregorian one is `[dates]` itself.
pub fn others() -> impl Iterator<Item = Calendar> {
    Calendar::ALL.iter().copied().filter(|&calendar| calendar != Calendar::Gregorian)
}

pub fn keys() -> Vec<&'static str> {
    let word_lists = FormatTable::ALL.iter().filter_map(|info| match info.source {
        StringSource::Derived => None,
        StringSource::Exactly(key, _) | StringSource::AtMost(key, _) => Some(key),
    });
    others().map(Calendar::name).chain(["calendar"]).chain(word_lists).collect()
}

pub(super) fn compile(
    dates: &Section<'_>,
    encoding: Encoding,
    tables: &mut FormatStrings,
) -> Result<(), SourceError> {
    if let Some(node) = dates.get("calendar") {
        tables.set(FormatTable::Calendar, 0, &[read_digit(node)?]);
    }
    for info in FormatTable::ALL {
        tables.set_all(info.table, &word_list(dates, info.source, encoding)?);
    }
    for node in dates.list("short_typed") {
        if NumericForm::typed(node.text()?.as_bytes()).is_none() {
            return Err(node.error("expected `d/m/y`, `m/d/y` or `y/m/d`, or one with `.` or `-`"));
        }
    }
    for calendar in others() {
        compile_calendar(&dates.section(calendar.name())?, calendar, encoding, tables)?;
    }
    Ok(())
}

/// The words that a table copies from `[dates]`; none if it has other sources.
fn word_list<'d>(
    dates: &Section<'d>,
    source: StringSource,
    encoding: Encoding,
) -> Result<Vec<UnicodeText<'d>>, SourceError> {
    match source {
        StringSource::Derived => Ok(Vec::new()),
        StringSource::Exactly(key, count) => {
            UnicodeText::optional_names(dates, key, count, encoding)
        }
        StringSource::AtMost(key, most) => {
            let words = dates.list(key);
            if let Some(extra) = words.get(most) {
                return Err(extra.error(format!("this list may have at most {most} words")));
            }
            words.iter().map(|word| UnicodeText::name(word, encoding)).collect()
        }
    }
}

fn compile_calendar(
    section: &Section<'_>,
    calendar: Calendar,
    encoding: Encoding,
    tables: &mut FormatStrings,
) -> Result<(), SourceError> {
    let name_keys =
        if calendar.has_eras() { ["eras", "first_year"] } else { ["months", "months_abbreviated"] };
    section.allow_only(
        &[&["short", dates::MEDIUM, joins::KEY], &FORMS.map(|(key, _)| key)[..], &name_keys]
            .concat(),
    )?;
    let own = |table| FormatTable::OfCalendar(table, calendar as u8);

    for (key, form) in FORMS.into_iter().chain([("short", DateForm::Short)]) {
        let stated = section.get(key);
        // Every form but the short one can be derived from the long one.
        let fallback = if form == DateForm::Short { None } else { section.get("long") };
        let Some(node) = stated.or(fallback) else { continue };
        let written = DatePattern::read(node, form, encoding)?;
        let mut pattern = written.pattern();
        if stated.is_none() {
            pattern.derive(form);
        }
        tables.set(own(CalendarTable::Patterns), form as usize, &dates::flatten(&pattern, None));
    }
    dates::supplement_medium(section, own(CalendarTable::Patterns), encoding, tables)?;
    joins::compile(section, own(CalendarTable::Joins), encoding, tables)?;
    for (key, table) in [
        ("months", CalendarTable::Months),
        ("months_abbreviated", CalendarTable::AbbreviatedMonths),
    ] {
        tables.set_all(
            own(table),
            &UnicodeText::optional_names(section, key, calendar.month_names(), encoding)?,
        );
    }
    if let Some(word) = section.get("first_year") {
        tables.set(own(CalendarTable::FirstYear), 0, UnicodeText::name(word, encoding)?.bytes());
    }
    let eras = read_eras(section.list("eras"), encoding)?;
    let has_abbreviations = eras.iter().any(|era| era.name.text != era.abbreviated.text);
    for (index, era) in eras.iter().enumerate() {
        tables.set(own(CalendarTable::EraNames), index, era.name.bytes());
        tables.set(own(CalendarTable::EraStarts), index, era.start.to_string().as_bytes());
        if has_abbreviations {
            tables.set(own(CalendarTable::AbbreviatedEras), index, era.abbreviated.bytes());
        }
    }
    Ok(())
}

struct WrittenEra<'d> {
    name: UnicodeText<'d>,
    abbreviated: UnicodeText<'d>,
    /// The Julian day number of its first day.
    start: i64,
}

fn read_eras(nodes: &[Node], encoding: Encoding) -> Result<Vec<WrittenEra<'_>>, SourceError> {
    let mut eras: Vec<WrittenEra<'_>> = Vec::new();
    for node in nodes {
        let era = node.table()?;
        era.allow_only(&["name", "abbreviated", "start"])?;
        let start = read_julian_day(era.require("start")?)?;
        let name = era.require("name")?;
        let abbreviated = era.get("abbreviated").unwrap_or(name);
        let earliest_start = eras.last().map_or(0, |previous| previous.start + 1);
        if eras.len() == MAX_ERAS || start < earliest_start {
            return Err(
                node.error(format!("expected up to {MAX_ERAS} eras in order, from -4712 on"))
            );
        }
        eras.push(WrittenEra {
            name: UnicodeText::name(name, encoding)?,
            abbreviated: UnicodeText::name(abbreviated, encoding)?,
            start,
        });
    }
    Ok(eras)
}
