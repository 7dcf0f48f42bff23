//! `[times]`.

use alloc::{vec, vec::Vec};

use super::dates::{self, DatePattern, has};
use super::record::Record;
use super::{Shown, Tables};
use crate::date::DateForm;
use crate::date::names::NAME_LEN;
use crate::date::pattern::Field::{self, *};
use crate::date::pattern::Pattern;
use crate::resource::{FormatTable, Itl0};
use crate::source::SourceError;
use crate::source::toml::document::{Node, Section};
use crate::writer::Conventions;

const SECONDS: [Field; 2] = [Second, SecondPadded];
const PERIODS: [Field; 2] = [Period, DayPeriod];

#[derive(Debug)]
pub(super) struct Times<'d> {
    with_seconds: DatePattern<'d>,
    without_seconds: Option<DatePattern<'d>>,
    /// Two, or none.
    periods: Vec<Shown<'d>>,
    /// One for each hour, or none.
    day_periods: Vec<Shown<'d>>,
}

impl<'d> Times<'d> {
    pub fn read(top: &Section<'d>) -> Result<Self, SourceError> {
        let section = top.section("times")?;
        section.allow_only(&["with_seconds", "without_seconds", "periods", "day_periods"])?;
        let read = |node| DatePattern::read(node, DateForm::Time);
        let mut times = Self {
            with_seconds: read(section.require("with_seconds")?)?,
            without_seconds: section.get("without_seconds").map(read).transpose()?,
            periods: vec![],
            day_periods: vec![],
        };
        if times.shows_period() || section.get("periods").is_some() {
            times.periods = Shown::names(section.require("periods")?, 2)?;
        }
        // Without a pattern that shows them, they still serve to read typed times.
        let is_shown = times.patterns().iter().any(|(_, pattern)| has(pattern, &[DayPeriod]));
        if is_shown || section.get("day_periods").is_some() {
            times.day_periods = read_day_periods(section.require("day_periods")?)?;
        }
        Ok(times)
    }

    fn patterns(&self) -> [(DateForm, Pattern<'_>); 2] {
        let full = self.with_seconds.pattern();
        let short = self.without_seconds.as_ref().map(DatePattern::pattern);
        [
            (DateForm::Time, short.unwrap_or_else(|| drop_seconds(full.clone()))),
            (DateForm::TimeWithSeconds, full),
        ]
    }

    fn shows_period(&self) -> bool {
        self.patterns().iter().any(|(_, pattern)| has(pattern, &PERIODS))
    }

    pub fn fill(&self, record: &mut Record<'_>) -> Result<(), SourceError> {
        let [(_, short), (_, full)] = self.patterns();
        let node = self.with_seconds.node;
        let cycle = match (has(&full, &[Hour12, Hour12Padded]), has(&full, &[Hour11, Hour11Padded]))
        {
            (true, _) => 255,
            (_, from_zero) => u8::from(from_zero),
        };
        record.byte("timeCycle", 10, cycle)?;
        let pads_hour = has(&full, &[HourPadded, Hour12Padded, Hour11Padded]);
        record.flags(
            "timeFmt",
            11,
            &[pads_hour, !has(&full, &[Minute]), !has(&full, &[Second])],
        )?;
        let mut numbers = full.clone();
        numbers.fields.retain(|(field, _)| !PERIODS.contains(field));
        record.text("timeSep", (20, 1), |room| {
            room.separator(node, dates::first_separator(&numbers), ":")
        })?;

        for (half, (key_12, key_24)) in
            [("mornStr", "mornSuff"), ("eveStr", "eveSuff")].into_iter().enumerate()
        {
            let period = self.periods.get(half).map(|period| period.bytes());
            let own = suffix(&short, period.unwrap_or_default());
            // A 24-hour locale keeps its periods for whoever sets the clock to 12 hours.
            let spare = period.map(|period| [b" ", period].concat()).unwrap_or_default();
            let (for_12, for_24) = if cycle == 0 { (spare, own) } else { (own, vec![]) };
            let period_node = self.periods.get(half).map_or(node, |period| period.node);
            record.text(key_12, (12 + 4 * half, 4), |room| room.word(period_node, &for_12))?;
            record.text(key_24, (21 + 4 * half, 4), |room| room.word(node, &for_24))?;
        }
        Ok(())
    }

    /// Both forms go into the supplement or neither does, as they share the names of the periods.
    pub fn supplement(&self, apple: &Conventions<'_>, tables: &mut Tables) {
        for (hour, name) in self.day_periods.iter().enumerate() {
            tables.correct(FormatTable::DayPeriods, hour, name.bytes(), None);
        }
        let suffixes = Itl0::parse(apple.data).map(Itl0::time_suffixes).unwrap_or_default();
        let fits = |(form, pattern): &(DateForm, Pattern<'_>)| {
            suffixes.into_iter().enumerate().all(|(half, suffix)| {
                let wanted =
                    dates::flatten(pattern, self.periods.get(half).map(|name| name.bytes()));
                dates::lowered(apple, *form, Some(suffix)) == Some(wanted)
            })
        };
        if self.patterns().iter().all(fits) {
            return;
        }
        for (form, pattern) in self.patterns() {
            tables.correct(
                FormatTable::DatePatterns,
                form as usize,
                &dates::flatten(&pattern, None),
                None,
            );
        }
        for (half, name) in self.periods.iter().enumerate().filter(|_| self.shows_period()) {
            tables.correct(FormatTable::Periods, half, name.bytes(), None);
        }
    }
}

/// The name of each hour, from a list of `{ from = HOUR, name = NAME }`.
fn read_day_periods(list: &Node) -> Result<Vec<Shown<'_>>, SourceError> {
    let mut hours: Vec<Shown<'_>> = Vec::new();
    let mut earliest = 0..=0;
    for node in list.items() {
        let period = node.table()?;
        period.allow_only(&["from", "name"])?;
        let from: u8 = period.require("from")?.integer(earliest)?;
        hours.truncate(from.into());
        hours.resize(24, Shown::read(period.require("name")?, NAME_LEN)?);
        earliest = from + 1..=23;
    }
    if hours.is_empty() { Err(list.error("expected a period from hour 0")) } else { Ok(hours) }
}

/// The pattern without its seconds and the text that leads up to them.
fn drop_seconds(mut pattern: Pattern<'_>) -> Pattern<'_> {
    if let Some(at @ 1..) = pattern.fields.iter().position(|(field, _)| SECONDS.contains(field)) {
        pattern.fields[at - 1].1 = pattern.fields.remove(at).1;
    }
    pattern
}

/// All that follows the last number. Mac OS can show a period nowhere else, so it moves there.
fn suffix(pattern: &Pattern<'_>, period: &[u8]) -> Vec<u8> {
    match pattern.fields[..] {
        [.., (_, before), (Period | DayPeriod, after)] => [before, period, after].concat(),
        _ if has(pattern, &PERIODS) => [b" ", period].concat(),
        [.., (_, after)] => after.into(),
        [] => vec![],
    }
}
