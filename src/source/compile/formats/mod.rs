//! `[dates]`, `[times]`, `[numbers]` and `[money]`.
//!
//! Each section says what Unicode should look like. From that come Apple's fields, as the nearest
//! thing that fits. The formatter's own reader then reads those back, and whatever it gets wrong goes
//! into the `'ITLX'`.

pub mod calendars;
mod dates;
mod long_date;
mod money;
mod nearest;
mod numbers;
mod record;
mod template;
mod times;

use alloc::{format, vec, vec::Vec};

use crate::date::DateForm;
use crate::date::almanac::NO_MONTHS;
use crate::resource::{FormatTable, Itl0, ResourceType};
use crate::source::SourceError;
use crate::source::compile::supplement::Supplement;
use crate::source::compile::target::Target;
use crate::source::toml::document::{Node, Section};
use crate::writer::Conventions;
use crate::{Error, ErrorKind, Locale};
use record::Record;

pub use dates::name_of;
pub use money::FIELDS as MONEY_FIELDS;

/// A pattern with any of `fields`, as an `'ITLX'` holds it.
pub fn pattern(node: &Node, fields: &[(&str, u8)]) -> Result<Vec<u8>, SourceError> {
    template::compile(Shown::possibly_empty(node, usize::MAX)?, fields, |_| Ok(()))
}

type Resource = (ResourceType, Vec<u8>);

/// The `'itl0'` and the `'itl1'`, as far as the source speaks of them.
pub fn compile(
    top: &Section<'_>,
    target: &Target,
    supplement: &mut Supplement,
) -> Result<Vec<Resource>, SourceError> {
    let dates = top.section("dates")?;
    dates.allow_only(&[&["short"], long_date::KEYS, &calendars::keys()].concat())?;
    let mut resources = Vec::new();
    let mut tables = Tables::default();
    let has = |key: &&str| top.get(key).is_some();
    if dates.get("short").is_some() || ["times", "numbers", "money", "itl0"].iter().any(has) {
        resources.push((ResourceType::ITL0, compile_itl0(top, target, &mut tables)?));
    }
    let mut long_keys = long_date::KEYS.iter().copied().chain(calendars::keys());
    if has(&"itl1") || long_keys.any(|key| dates.get(key).is_some()) {
        resources.push((ResourceType::ITL1, long_date::compile(top, target, &mut tables)?));
    }
    calendars::compile(&dates, &mut tables)?;
    verify(top, target, &resources, &tables)?;
    tables.add_to(supplement);
    Ok(resources)
}

fn compile_itl0(
    top: &Section<'_>,
    target: &Target,
    tables: &mut Tables,
) -> Result<Vec<u8>, SourceError> {
    let numbers = numbers::Numbers::read(top)?;
    let money = money::Money::read(top)?;
    numbers.check_separators([None; 2])?;
    numbers.check_separators(money.separators())?;
    let short = dates::DatePattern::read(top.section("dates")?.require("short")?, DateForm::Short)?;
    let times = times::Times::read(top)?;

    let mut record = Record::new(top, ResourceType::ITL0, Itl0::LEN, target.encoding)?;
    numbers.fill(&mut record)?;
    money.fill(&mut record)?;
    dates::fill_short(&short, &mut record)?;
    times.fill(&mut record)?;
    record.region_and_version(30, target.region)?;
    let data = record.finish()?;

    let apple = apple_alone(ResourceType::ITL0, &data, target);
    numbers::supplement([&numbers.signs()[..], &money.signs()].concat(), &apple, tables);
    numbers.supplement_digits(tables);
    dates::supplement(&short.pattern(), DateForm::Short, &apple, tables);
    times.supplement(&apple, tables);
    Ok(data)
}

/// A resource as the Unicode formatter would see it without an `'ITLX'`.
fn apple_alone<'a>(kind: ResourceType, data: &'a [u8], target: &Target) -> Conventions<'a> {
    Conventions { kind, data, encoding: Some(target.encoding), supplement: None, is_unicode: true }
}

/// Builds every formatter once, so that a source which passes one of their limits fails here.
fn verify(
    top: &Section<'_>,
    target: &Target,
    resources: &[Resource],
    tables: &Tables,
) -> Result<(), SourceError> {
    let mut supplement = Supplement::new(target);
    tables.add_to(&mut supplement);
    let supplement = supplement.into_bytes().map(|data| (ResourceType::ITLX, data));
    let parts = resources.iter().chain(&supplement).map(|(kind, data)| (*kind, data.as_slice()));
    let locale = Locale::new(target.script, target.region, parts);
    let check = |kind, name, fault: Option<Error>| match fault
        .filter(|fault| locale.resource(kind).is_some() && fault.kind() != ErrorKind::FeatureOff)
    {
        Some(fault) => Err(top.section(name)?.error(format!("`[{name}]` cannot be used: {fault}"))),
        None => Ok(()),
    };
    for form in DateForm::ALL {
        let name = if form.is_time() { "times" } else { "dates" };
        check(form.resource(), name, locale.date_formatter(form).err())?;
        for calendar in calendars::others() {
            if top.section("dates")?.section(calendar.name())?.is_present() {
                let fault = locale.in_calendar(calendar).date_formatter(form).err();
                // Patterns alone serve with the months of another locale.
                check(form.resource(), name, fault.filter(|&fault| fault != NO_MONTHS))?;
            }
        }
    }
    check(ResourceType::ITL0, "money", locale.numbers().err())
}

/// The strings of the supplement's format tables.
#[derive(Debug, Default)]
struct Tables(Vec<(FormatTable, Vec<Vec<u8>>)>);

impl Tables {
    /// Sets an entry, unless it is what the formatter would use `anyway`.
    fn correct(&mut self, table: FormatTable, index: usize, wanted: &[u8], anyway: Option<&[u8]>) {
        if anyway == Some(wanted) {
            return;
        }
        let at = self.0.iter().position(|entry| entry.0 == table).unwrap_or_else(|| {
            self.0.push((table, Vec::new()));
            self.0.len() - 1
        });
        let strings = &mut self.0[at].1;
        strings.resize(strings.len().max(index + 1), vec![]);
        strings[index] = wanted.into();
    }

    fn strings(&self, table: FormatTable) -> &[Vec<u8>] {
        self.0.iter().find(|entry| entry.0 == table).map_or(&[], |entry| &entry.1)
    }

    fn add_to(&self, supplement: &mut Supplement) {
        for (table, strings) in &self.0 {
            supplement.add(table.tag(), string_list(strings));
        }
    }
}

/// A count and Pascal strings. Their readers have seen to it that both fit.
fn string_list(strings: &[Vec<u8>]) -> Vec<u8> {
    let bodies =
        strings.iter().flat_map(|string| [string.len() as u8].into_iter().chain(string.clone()));
    (strings.len() as u16).to_be_bytes().into_iter().chain(bodies).collect()
}

/// Text to be shown, with its place in the source.
#[derive(Clone, Copy, Debug)]
struct Shown<'d> {
    node: &'d Node,
    text: &'d str,
}

impl<'d> Shown<'d> {
    /// Text of up to `limit` bytes.
    fn possibly_empty(node: &'d Node, limit: usize) -> Result<Self, SourceError> {
        let text = node.text()?;
        if let Some(at) = text.find(char::is_control) {
            return Err(node.error_in(&text[at..], "a control character cannot be shown"));
        }
        if text.len() > limit {
            return Err(node.error(format!("this may have at most {limit} bytes in UTF-8")));
        }
        Ok(Self { node, text })
    }

    fn read(node: &'d Node, limit: usize) -> Result<Self, SourceError> {
        let shown = Self::possibly_empty(node, limit)?;
        if shown.text.is_empty() { Err(node.error("this may not be empty")) } else { Ok(shown) }
    }

    fn optional(
        section: &Section<'d>,
        key: &str,
        limit: usize,
    ) -> Result<Option<Self>, SourceError> {
        section.get(key).map(|node| Self::read(node, limit)).transpose()
    }

    /// A list of exactly `count` names.
    fn names(node: &'d Node, count: usize) -> Result<Vec<Self>, SourceError> {
        match node.items() {
            items if items.len() == count => {
                items.iter().map(|item| Self::read(item, crate::date::names::NAME_LEN)).collect()
            }
            items => {
                Err(node.error(format!("expected a list of {count} names, not {}", items.len())))
            }
        }
    }

    fn bytes(self) -> &'d [u8] {
        self.text.as_bytes()
    }
}
