//! The long dates of `[dates]`, and the `'itl1'`.

use alloc::{vec, vec::Vec};

use super::dates::{self, DatePattern};
use super::nearest::Room;
use super::record::Record;
use super::{Shown, Tables, apple_alone, string_list};
use crate::date::DateForm;
use crate::date::names::{self, Name};
use crate::date::pattern::Field;
use crate::resource::DateElement::{self, Day, Month, Weekday, Year};
use crate::resource::{Itl1, NameKind, ResourceType};
use crate::source::SourceError;
use crate::source::compile::target::Target;
use crate::source::toml::document::Section;
use crate::writer::Conventions;

pub(super) const KEYS: &[&str] = &[
    "long",
    "abbreviated",
    "no_weekday",
    "month_year",
    "days",
    "days_abbreviated",
    "months",
    "months_abbreviated",
    "months_alone",
];

/// The forms that follow from the long one unless the source states them.
pub(super) const FORMS: [(&str, DateForm); 4] = [
    ("long", DateForm::Long),
    ("abbreviated", DateForm::Abbreviated),
    ("no_weekday", DateForm::NoWeekday),
    ("month_year", DateForm::MonthYear),
];

/// The 68k `RTS` that stands where there is no extension.
const RETURN: u16 = 0x4E75;

pub(super) fn compile(
    top: &Section<'_>,
    target: &Target,
    tables: &mut Tables,
) -> Result<Vec<u8>, SourceError> {
    let section = top.section("dates")?;
    let long = DatePattern::read(section.require("long")?, DateForm::Long)?;
    let days = Shown::names(section.require("days")?, 7)?;
    let months = Shown::names(section.require("months")?, 12)?;
    let optional =
        |key, count| section.get(key).map_or(Ok(vec![]), |node| Shown::names(node, count));
    let short_days = optional("days_abbreviated", 7)?;
    let short_months = optional("months_abbreviated", 12)?;

    let mut record = Record::new(top, ResourceType::ITL1, Itl1::LEN, target.encoding)?;
    fill_names(&mut record, "days", NameKind::Day, &days)?;
    fill_names(&mut record, "months", NameKind::Month, &months)?;
    fill_pattern(&mut record, &long)?;
    record.byte("abbrLen", 307, 3)?;
    record.region_and_version(328, target.region)?;
    append_extension(&mut record, [&short_days, &short_months])?;
    let data = record.finish()?;

    let apple = apple_alone(ResourceType::ITL1, &data, target);
    for (key, form) in FORMS {
        let stated = section.get(key).map(|node| DatePattern::read(node, form)).transpose()?;
        let mut derived = long.pattern();
        derived.derive(form);
        let wanted = stated.as_ref().map_or(derived, DatePattern::pattern);
        dates::supplement(&wanted, form, &apple, tables);
    }
    supplement_names(Field::Weekday, &days, &apple, tables);
    supplement_names(Field::Month, &months, &apple, tables);
    supplement_names(Field::WeekdayAbbreviated, &short_days, &apple, tables);
    supplement_names(Field::MonthAbbreviated, &short_months, &apple, tables);
    let (table, count) = names::table_of(Field::MonthAlone);
    for (index, alone) in optional("months_alone", count)?.iter().enumerate() {
        tables.correct(table, index, alone.bytes(), Some(months[index].bytes()));
    }
    Ok(data)
}

fn nearest_names(room: &Room, names: &[Shown<'_>]) -> Result<Vec<Vec<u8>>, SourceError> {
    names.iter().map(|name| room.name(name.node, name.bytes())).collect()
}

fn fill_names(
    record: &mut Record<'_>,
    key: &'static str,
    kind: NameKind,
    names: &[Shown<'_>],
) -> Result<(), SourceError> {
    let shape = (Some(kind.count()), Itl1::NAME_SLOT - 1);
    for (index, name) in
        record.list(key, shape, |room| nearest_names(room, names))?.iter().enumerate()
    {
        let slot = &mut record.bytes[kind.offset(index)..];
        slot[0] = name.len() as u8;
        slot[1..=name.len()].copy_from_slice(name);
    }
    Ok(())
}

fn fill_pattern(record: &mut Record<'_>, long: &DatePattern<'_>) -> Result<(), SourceError> {
    let pattern = long.pattern();
    let shown = pattern.fields.iter().filter_map(|&(field, text)| Some((field.element()?, text)));
    let mut slots: Vec<(DateElement, &[u8])> = shown.take(4).collect();
    // The record always has four elements; those that the pattern lacks are suppressed.
    let mut suppressed = 0;
    for element in [Day, Month, Year, Weekday] {
        if slots.len() < 4 && slots.iter().all(|slot| slot.0 != element) {
            slots.insert(if element == Weekday { 0 } else { slots.len() }, (element, &[]));
            suppressed |= 1 << element as u8;
        }
    }
    let order = match [0, 1, 2, 3].map(|index| slots[index].0) {
        [Weekday, Day, Month, Year] => 0,
        [Weekday, Month, Day, Year] => 255,
        elements => elements.iter().rfold(0, |codes, &element| codes << 2 | element as u8),
    };
    record.byte("suppressDay", 304, suppressed)?;
    record.byte("lngDateFmt", 305, order)?;
    record.byte(
        "dayLeading0",
        306,
        if dates::has(&pattern, &[Field::DayPadded]) { 255 } else { 0 },
    )?;
    let texts = [pattern.lead].into_iter().chain(slots.iter().map(|slot| slot.1));
    for (index, (key, text)) in
        ["st0", "st1", "st2", "st3", "st4"].into_iter().zip(texts).enumerate()
    {
        let last_resort = if index % 4 == 0 { "" } else { " " };
        record
            .text(key, (308 + 4 * index, 4), |room| room.separator(long.node, text, last_resort))?;
    }
    Ok(())
}

fn append_extension(
    record: &mut Record<'_>,
    [days, months]: [&[Shown<'_>]; 2],
) -> Result<(), SourceError> {
    let mut list = |key, names| record.list(key, (None, 255), |room| nearest_names(room, names));
    let lists = [
        list("extraDays", &[])?,
        list("extraMonths", &[])?,
        list("abbrevDays", days)?,
        list("abbrevMonths", months)?,
        list("extraSeps", &[])?,
    ];
    let mut word =
        |key, default| record.given(key).map_or(Ok(default), |node| node.integer(0..=u16::MAX));
    let header = [word("extVersion", 0x0700)?, word("extFormat", 1)?, word("calendarCode", 0)?];
    let is_needed = header != [0x0700, 1, 0] || lists.iter().any(|list| !list.is_empty());
    let mark = word("localRtn", if is_needed { Itl1::EXTENSION_MARK } else { RETURN })?;
    record.bytes.extend(mark.to_be_bytes());
    if mark != Itl1::EXTENSION_MARK {
        return Ok(());
    }
    record.bytes.extend(header.iter().flat_map(|word| word.to_be_bytes()));
    let mut tables = Vec::new();
    for list in &lists {
        let mut table = string_list(list);
        table.resize(table.len().next_multiple_of(2), 0);
        let place = [Itl1::LEN + Itl1::EXTENSION_LEN + tables.len(), table.len()];
        record.bytes.extend(place.iter().flat_map(|&long| (long as u32).to_be_bytes()));
        tables.extend(table);
    }
    record.bytes.extend(tables);
    Ok(())
}

fn supplement_names(
    field: Field,
    wanted: &[Shown<'_>],
    apple: &Conventions<'_>,
    tables: &mut Tables,
) {
    let (table, count) = names::table_of(field);
    let mut anyway = vec![Name::EMPTY; count];
    let is_readable = names::read(apple, field, &mut anyway).is_ok();
    for (index, (name, anyway)) in wanted.iter().zip(&anyway).enumerate() {
        tables.correct(table, index, name.bytes(), is_readable.then(|| anyway.text()));
    }
}
