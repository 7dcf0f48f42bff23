//! `[dates]`, `[times]`, `[numbers]` and `[money]`: the `'itl0'`, the `'itl1'`, and their supplement.
//!
//! Each section says what Unicode text should look like. From that come Apple's fields, as the nearest
//! thing that fits them. The formatter's own reader then reads those fields back, and whatever it
//! would get wrong goes into the `'ITLX'`.

mod calendars;
mod currencies;
mod dates;
mod fields;
mod joins;
mod long_date;
mod money;
mod nearest;
mod numbers;
mod other_digits;
mod text;
mod times;

use alloc::{format, string::String, vec::Vec};

use super::supplement::Supplement;
use super::target::Target;
use crate::conventions::{Conventions, FormatOptions};
use crate::date::DateForm;
use crate::date::almanac::NO_MONTHS;
use crate::resource::{FormatTable, ResourceType, itl0};
use crate::source::toml::Section;
use crate::source::{SourceError, codec};
use crate::{Error, ErrorKind, Locale};
use fields::{AppleFields, FieldGroup};
use text::UnicodeText;

/// What Apple's own resources have in their version byte.
const RESOURCE_VERSION: u8 = 1;

/// The two resources, as far as the source speaks of them.
#[derive(Default)]
pub struct FormatResources {
    pub itl0: Option<Vec<u8>>,
    pub itl1: Option<Vec<u8>>,
}

pub fn compile(
    top: &Section<'_>,
    target: &Target,
    supplement: &mut Supplement,
) -> Result<FormatResources, SourceError> {
    let dates = top.section("dates")?;
    let long_date_keys = [long_date::KEYS, &calendars::keys()].concat();
    dates.allow_only(&[&["short", joins::KEY], &long_date_keys[..]].concat())?;
    let mut resources = FormatResources::default();
    let mut tables = FormatStrings::default();
    let has_section = |key: &str| top.get(key).is_some();
    if dates.get("short").is_some()
        || ["times", "numbers", "money", other_digits::KEY, "itl0"].into_iter().any(has_section)
    {
        resources.itl0 = Some(compile_itl0(top, target, &mut tables)?);
    }
    if has_section("itl1") || long_date_keys.iter().any(|key| dates.get(key).is_some()) {
        resources.itl1 = Some(long_date::compile(top, target, &mut tables)?);
    }
    joins::compile(&dates, FormatTable::Joins, target.encoding, &mut tables)?;
    calendars::compile(&dates, target.encoding, &mut tables)?;
    tables.add_to(supplement);
    verify(top, target, &resources, supplement.clone())?;
    Ok(resources)
}

fn compile_itl0(
    top: &Section<'_>,
    target: &Target,
    tables: &mut FormatStrings,
) -> Result<Vec<u8>, SourceError> {
    const GROUPS: &[FieldGroup] = &[FieldGroup { key: "", fields: itl0::FIELDS }];
    let encoding = target.encoding;
    let numbers = numbers::Numbers::read(top, encoding)?;
    let money = money::Money::read(top, encoding)?;
    numbers.check_separators(None, None)?;
    numbers.check_separators(money.decimal.as_ref(), money.group.as_ref())?;
    let short = dates::DatePattern::read(
        top.section("dates")?.require("short")?,
        DateForm::Short,
        encoding,
    )?;
    let times = times::Times::read(top, encoding)?;

    let mut fields = AppleFields::new(top, ResourceType::ITL0, GROUPS, encoding)?;
    numbers.fill(&mut fields)?;
    money.fill(&mut fields)?;
    dates::fill_short(&short, &mut fields)?;
    times.fill(&mut fields)?;
    fields.number(itl0::REGION, target.region.0.cast_unsigned())?;
    fields.number(itl0::VERSION, RESOURCE_VERSION)?;
    let data = super::build(&codec::itl0::CODEC, fields.into_tree(), top, target)?;

    let apple = apple_alone(ResourceType::ITL0, &data, target);
    numbers::supplement([&numbers.signs()[..], &money.signs()].concat(), &apple, tables);
    numbers.supplement_digits(tables);
    money.currencies.supplement(tables);
    other_digits::compile(top, encoding, tables)?;
    dates::supplement(&short.pattern(), DateForm::Short, &apple, tables);
    times.supplement(&apple, tables);
    Ok(data)
}

/// A resource as the Unicode formatter would see it without an `'ITLX'`.
fn apple_alone<'a>(kind: ResourceType, data: &'a [u8], target: &Target) -> Conventions<'a> {
    Conventions {
        kind,
        data,
        encoding: Some(target.encoding),
        supplement: None,
        numerals: 0,
        is_unicode: true,
        options: FormatOptions::NONE,
    }
}

/// Opens every formatter once, so that a source which passes one of their limits fails here.
fn verify(
    top: &Section<'_>,
    target: &Target,
    resources: &FormatResources,
    supplement: Supplement,
) -> Result<(), SourceError> {
    let itlx = supplement.build(top, target)?;
    let parts = [
        (ResourceType::ITL0, &resources.itl0),
        (ResourceType::ITL1, &resources.itl1),
        (ResourceType::ITLX, &itlx),
    ];
    let parts = parts.into_iter().filter_map(|(kind, data)| Some((kind, data.as_deref()?)));
    let locale = Locale::new(target.script, target.region, parts);
    let report = |kind, section, fault: Option<Error>| {
        // A source need not give both resources, and this build need not have every calendar.
        if let Some(fault) = fault
            && locale.resource(kind).is_some()
            && fault.kind() != ErrorKind::FeatureOff
        {
            return Err(top
                .section(section)?
                .error(format!("`[{section}]` cannot be used: {fault}")));
        }
        Ok(())
    };
    for form in DateForm::ALL {
        let section = if form.is_time() { "times" } else { "dates" };
        report(form.resource(), section, locale.date_formatter(form).err())?;
        for calendar in calendars::others() {
            if top.section("dates")?.section(calendar.name())?.is_present() {
                let fault = locale.in_calendar(calendar).date_formatter(form).err();
                // Patterns alone serve with the months of another locale.
                report(form.resource(), section, fault.filter(|&fault| fault != NO_MONTHS))?;
            }
        }
    }
    if resources.itl0.is_some() {
        report(
            ResourceType::ITL1,
            "dates",
            locale.dates().err().filter(|&fault| fault != NO_MONTHS),
        )?;
    }
    report(ResourceType::ITL0, "money", locale.numbers().err())
}

/// The strings of the supplement's format tables. An empty one falls back to Apple's field.
#[derive(Debug, Default)]
struct FormatStrings(Vec<(FormatTable, Vec<String>)>);

impl FormatStrings {
    /// Sets an entry to some UTF-8.
    fn set(&mut self, table: FormatTable, index: usize, text: &[u8]) {
        let at = self.0.iter().position(|(known, _)| *known == table).unwrap_or(self.0.len());
        if at == self.0.len() {
            self.0.push((table, Vec::new()));
        }
        let (_, strings) = &mut self.0[at];
        if strings.len() <= index {
            strings.resize(index + 1, String::new());
        }
        strings[index] = String::from_utf8_lossy(text).into();
    }

    /// Sets the entries from the first on.
    fn set_all(&mut self, table: FormatTable, texts: &[UnicodeText<'_>]) {
        for (index, text) in texts.iter().enumerate() {
            self.set(table, index, text.bytes());
        }
    }

    /// Sets an entry, unless it is what the formatter would use `anyway`.
    fn correct(&mut self, table: FormatTable, index: usize, wanted: &[u8], anyway: Option<&[u8]>) {
        if anyway != Some(wanted) {
            self.set(table, index, wanted);
        }
    }

    fn strings(&self, table: FormatTable) -> &[String] {
        self.0.iter().find(|(known, _)| *known == table).map_or(&[], |(_, strings)| strings)
    }

    fn add_to(&self, supplement: &mut Supplement) {
        for (table, strings) in &self.0 {
            let strings: Vec<&str> = strings.iter().map(String::as_str).collect();
            supplement.add_strings(table.tag(), &strings);
        }
    }
}
