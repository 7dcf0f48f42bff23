//! The long dates of `[dates]`, and the `'itl1'`.

use alloc::{vec, vec::Vec};

use super::dates::{self, DatePattern};

use super::fields::{AppleFields, FieldGroup};
use super::{FormatStrings, RESOURCE_VERSION, UnicodeText, apple_alone};
use crate::conventions::Conventions;
use crate::date::DateForm;
use crate::date::names::{self, DateName};
use crate::date::pattern::DateField;
use crate::resource::DateElement::{self, Day, Month, Weekday, Year};
use crate::resource::{FormatTable, ResourceType, itl1};
use crate::source::SourceError;
use crate::source::codec;
use crate::source::compile::target::Target;
use crate::source::toml::{Section, Table, Tree};

pub(super) const KEYS: &[&str] = &[
    "long",
    "abbreviated",
    "no_weekday",
    "month_year",
    dates::MEDIUM,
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

const GROUPS: &[FieldGroup] = &[
    FieldGroup { key: "", fields: itl1::FIELDS },
    FieldGroup { key: "", fields: &[itl1::ROUTINE] },
    FieldGroup { key: itl1::EXTENSION_KEY, fields: itl1::EXTENSION_FIELDS },
    FieldGroup { key: itl1::EXTENSION_KEY, fields: itl1::LISTS },
];

/// As in Apple's English resources.
const USUAL_ABBREVIATION_LENGTH: u8 = 3;

/// The `'itl1'`. It is then read back as a formatter would read it, and whatever comes out other
/// than the source says is added to `tables`, for the `'ITLX'`.
pub(super) fn compile(
    top: &Section<'_>,
    target: &Target,
    tables: &mut FormatStrings,
) -> Result<Vec<u8>, SourceError> {
    let section = top.section("dates")?;
    let encoding = target.encoding;
    let day_count = itl1::DAYS.count();
    let month_count = itl1::MONTHS.count();
    let long = DatePattern::read(section.require("long")?, DateForm::Long, encoding)?;
    let days = UnicodeText::names(section.require("days")?, day_count, encoding)?;
    let months = UnicodeText::names(section.require("months")?, month_count, encoding)?;
    if !top.flag("mac_names", true)? {
        // Without them, the abbreviations would be cut from the names in Apple's fields.
        section.require("days_abbreviated")?;
        section.require("months_abbreviated")?;
    }
    let short_days =
        UnicodeText::optional_names(&section, "days_abbreviated", day_count, encoding)?;
    let short_months =
        UnicodeText::optional_names(&section, "months_abbreviated", month_count, encoding)?;

    let mut fields = AppleFields::new(top, ResourceType::ITL1, GROUPS, encoding)?;
    for (field, names) in [(itl1::DAYS, &days), (itl1::MONTHS, &months)] {
        fields.texts(field, |index, room| room.name(&names[index]))?;
    }
    fill_pattern(&mut fields, &long)?;
    fields.number(itl1::ABBREVIATION_LENGTH, USUAL_ABBREVIATION_LENGTH)?;
    fields.number(itl1::REGION, target.region.0.cast_unsigned())?;
    fields.number(itl1::VERSION, RESOURCE_VERSION)?;
    let ending = routine_or_extension(&fields, &short_days, &short_months)?;
    let mut tree = fields.into_tree();
    tree.append(ending);
    let data = crate::source::compile::build(&codec::itl1::CODEC, tree, &section, target)?;

    let apple = apple_alone(ResourceType::ITL1, &data, target);
    for (key, form) in FORMS {
        let stated =
            section.get(key).map(|node| DatePattern::read(node, form, encoding)).transpose()?;
        let mut derived = long.pattern();
        derived.derive(form);
        let wanted = stated.as_ref().map_or(derived, DatePattern::pattern);
        dates::supplement(&wanted, form, &apple, tables);
    }
    dates::supplement_medium(&section, FormatTable::DatePatterns, encoding, tables)?;
    supplement_names(DateField::Weekday, &days, &apple, tables);
    supplement_names(DateField::Month, &months, &apple, tables);
    supplement_names(DateField::WeekdayAbbreviated, &short_days, &apple, tables);
    supplement_names(DateField::MonthAbbreviated, &short_months, &apple, tables);
    let (table, _) = names::table_of(DateField::MonthAlone);
    let months_alone =
        UnicodeText::optional_names(&section, "months_alone", month_count, encoding)?;
    for (index, (alone, in_dates)) in months_alone.iter().zip(&months).enumerate() {
        tables.correct(table, index, alone.bytes(), Some(in_dates.bytes()));
    }
    Ok(data)
}

/// Derives the fields that describe the long date: its elements in order, and the texts around them.
fn fill_pattern(fields: &mut AppleFields<'_>, long: &DatePattern<'_>) -> Result<(), SourceError> {
    let pattern = long.pattern();
    // Each element, with the text that follows it.
    let shown = pattern.fields.iter().filter_map(|&(field, text)| Some((field.element()?, text)));
    let mut slots: Vec<(DateElement, &[u8])> = shown.take(4).collect();
    // The record always has four elements; those that the pattern lacks are suppressed.
    let mut suppressed = 0u8;
    for element in [Day, Month, Year, Weekday] {
        if slots.len() < 4 && slots.iter().all(|&(other, _)| other != element) {
            let place = if element == Weekday { 0 } else { slots.len() };
            slots.insert(place, (element, &[]));
            suppressed |= 1 << element as u8;
        }
    }
    // Where one of the two old codes will do, System 6 can read it too.
    let elements = core::array::from_fn(|index| slots[index].0);
    let old_code = [itl1::DAY_FIRST, itl1::MONTH_FIRST]
        .into_iter()
        .find(|&code| itl1::unpack_order(code) == elements);
    fields.number(itl1::SUPPRESS, suppressed)?;
    fields.number(itl1::ORDER, old_code.unwrap_or(itl1::pack_order(elements)))?;
    fields.switch(itl1::PAD_DAY, dates::has(&pattern, &[DateField::DayPadded]))?;
    let texts: Vec<&[u8]> =
        [pattern.lead].into_iter().chain(slots.iter().map(|&(_, text)| text)).collect();
    fields.texts(itl1::SEPARATORS, |index, room| {
        let is_at_an_end = index == 0 || index == texts.len() - 1;
        room.separator(long.node, texts[index], if is_at_an_end { "" } else { " " })
    })
}

/// The keys for what follows the fixed record. The extension is there only if something needs it.
fn routine_or_extension(
    fields: &AppleFields<'_>,
    short_days: &[UnicodeText<'_>],
    short_months: &[UnicodeText<'_>],
) -> Result<Table, SourceError> {
    let mut extension = Table::new();
    let mut is_needed = false;
    for (field, usual) in [
        (itl1::EXTENSION_VERSION, itl1::USUAL_EXTENSION_VERSION),
        (itl1::EXTENSION_FORMAT, itl1::USUAL_EXTENSION_FORMAT),
        (itl1::CALENDAR, 0),
    ] {
        let value = fields.number_value(field, usual)?;
        is_needed |= value != field.form.explain_number(usual.into(), field.len);
        extension.set(field.key, value);
    }
    for (field, names) in [
        (itl1::EXTRA_DAYS, &[][..]),
        (itl1::EXTRA_MONTHS, &[]),
        (itl1::ABBREVIATED_DAYS, short_days),
        (itl1::ABBREVIATED_MONTHS, short_months),
        (itl1::EXTRA_SEPARATORS, &[]),
    ] {
        let items =
            fields.string_list(field, |room| names.iter().map(|name| room.name(name)).collect())?;
        is_needed |= !items.is_empty();
        extension.set(field.key, Tree::List(items));
    }
    if let Some(node) = fields.given(itl1::ROUTINE) {
        // Under Apple's name it was one word.
        let routine = if node.is_integer() {
            node.integer(0..=u16::MAX)?.to_be_bytes().into()
        } else {
            node.bytes()?
        };
        // The routine and the extension share a place, and this one word there means the extension.
        if routine != itl1::EXTENSION_MARK.to_be_bytes() {
            return Ok(Table::new().with(itl1::ROUTINE.key, Tree::Bytes(routine)));
        }
        is_needed = true;
    }
    Ok(if is_needed { Table::new().with(itl1::EXTENSION_KEY, extension) } else { Table::new() })
}

/// Adds each name that the formatter would get wrong from Apple's fields.
fn supplement_names(
    field: DateField,
    wanted: &[UnicodeText<'_>],
    apple: &Conventions<'_>,
    tables: &mut FormatStrings,
) {
    let (table, count) = names::table_of(field);
    let mut anyway = vec![DateName::EMPTY; count];
    let is_readable = names::read(apple, field, &mut anyway).is_ok();
    for (index, (name, anyway)) in wanted.iter().zip(&anyway).enumerate() {
        tables.correct(table, index, name.bytes(), is_readable.then(|| anyway.text()));
    }
}
