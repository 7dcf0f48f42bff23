//! `[times]`: the time fields of the `'itl0'`, and the patterns and periods that the `'ITLX'` may need.
//!
//! A *period* is a half of the day, such as `AM`. *Day periods* are finer, and each hour has one.

use alloc::{vec, vec::Vec};

use super::dates::{self, DatePattern, has};
use super::fields::AppleFields;
use super::{FormatStrings, UnicodeText};
use crate::conventions::Conventions;
use crate::date::DateForm;
use crate::date::pattern::DateField::{self, *};
use crate::date::pattern::Pattern;
use crate::encoding::Encoding;
use crate::resource::{FormatTable, HourCycle, Itl0, itl0};
use crate::source::SourceError;
use crate::source::toml::{Node, Section};

const SECONDS: [DateField; 2] = [Second, SecondPadded];
const PERIODS: [DateField; 2] = [Period, DayPeriod];

/// The patterns of one clock.
#[derive(Debug)]
struct Clock<'d> {
    with_seconds: DatePattern<'d>,
    without_seconds: Option<DatePattern<'d>>,
}

impl<'d> Clock<'d> {
    const KEYS: [&'static str; 2] = ["with_seconds", "without_seconds"];

    fn read(section: &Section<'d>, encoding: Encoding) -> Result<Self, SourceError> {
        let [with_seconds, without_seconds] = Self::KEYS;
        let read = |node| DatePattern::read(node, DateForm::Time, encoding);
        Ok(Self {
            with_seconds: read(section.require(with_seconds)?)?,
            without_seconds: section.get(without_seconds).map(read).transpose()?,
        })
    }

    /// The patterns without seconds and with them. The first is derived unless the source has it.
    fn patterns(&self) -> [(DateForm, Pattern<'_>); 2] {
        let full = self.with_seconds.pattern();
        let short = self.without_seconds.as_ref().map(DatePattern::pattern);
        [
            (DateForm::Time, short.unwrap_or_else(|| drop_seconds(full.clone()))),
            (DateForm::TimeWithSeconds, full),
        ]
    }

    fn shows(&self, fields: &[DateField]) -> bool {
        self.patterns().iter().any(|(_, pattern)| has(pattern, fields))
    }

    fn has_12_hours(&self) -> bool {
        self.with_seconds.pattern().has_12_hours()
    }
}

#[derive(Debug)]
pub(super) struct Times<'d> {
    clock: Clock<'d>,
    /// That of 12 hours if the first has 24, and the other way round.
    other_clock: Option<Clock<'d>>,
    /// Two, or none.
    periods: Vec<UnicodeText<'d>>,
    /// One for each hour, or none.
    day_periods: Vec<UnicodeText<'d>>,
}

impl<'d> Times<'d> {
    pub fn read(top: &Section<'d>, encoding: Encoding) -> Result<Self, SourceError> {
        let section = top.section("times")?;
        section
            .allow_only(&[&Clock::KEYS[..], &["periods", "day_periods", "other_clock"]].concat())?;
        let clock = Clock::read(&section, encoding)?;
        let other = section.section("other_clock")?;
        other.allow_only(&Clock::KEYS)?;
        let mut other_clock = None;
        if other.is_present() {
            // A source that changes to the other clock inherits that same clock here.
            let other = Clock::read(&other, encoding)?;
            other_clock = Some(other).filter(|other| other.has_12_hours() != clock.has_12_hours());
        }
        let mut times = Self { clock, other_clock, periods: vec![], day_periods: vec![] };
        if times.shows(&PERIODS) || section.get("periods").is_some() {
            times.periods = UnicodeText::names(section.require("periods")?, 2, encoding)?;
        }
        // Without a pattern that shows them, they still serve to read typed times.
        if times.shows(&[DayPeriod]) || section.get("day_periods").is_some() {
            times.day_periods = read_day_periods(section.require("day_periods")?, encoding)?;
        }
        Ok(times)
    }

    /// Whether either clock shows one of these fields.
    fn shows(&self, fields: &[DateField]) -> bool {
        self.clock.shows(fields)
            || self.other_clock.as_ref().is_some_and(|other| other.shows(fields))
    }

    pub fn fill(&self, fields: &mut AppleFields<'_>) -> Result<(), SourceError> {
        let [(_, short), (_, full)] = self.clock.patterns();
        let node = self.clock.with_seconds.node;
        let cycle = if has(&full, &[Hour12, Hour12Padded]) {
            HourCycle::H12
        } else if has(&full, &[Hour11, Hour11Padded]) {
            HourCycle::H11
        } else {
            HourCycle::H23
        };
        fields.number(itl0::HOUR_CYCLE, cycle.code() as u8)?;
        let flags = [
            (itl0::PAD_HOURS, has(&full, &[HourPadded, Hour12Padded, Hour11Padded])),
            (itl0::PAD_MINUTES, !has(&full, &[Minute])),
            (itl0::PAD_SECONDS, !has(&full, &[Second])),
        ];
        fields.flags(itl0::TIME_FORMAT, &flags)?;
        let mut numbers = full.clone();
        numbers.fields.retain(|(field, _)| !PERIODS.contains(field));
        fields.text(itl0::TIME_SEPARATOR, |room| {
            room.separator(node, dates::first_separator(&numbers), ":")
        })?;

        // `half` is 0 before noon and 1 from noon.
        let is_24_hour = cycle == HourCycle::H23;
        let own_suffix =
            |half: usize| suffix(&short, self.periods.get(half).map_or(&[], UnicodeText::bytes));
        fields.texts(itl0::SUFFIXES_12_HOUR, |half, room| match self.periods.get(half) {
            // A 24-hour locale keeps its periods for whoever sets the clock to 12 hours.
            Some(period) if is_24_hour => room.word(period.node, &[b" ", period.bytes()].concat()),
            None if is_24_hour => Ok(Vec::new()),
            period => room.word(period.map_or(node, |period| period.node), &own_suffix(half)),
        })?;
        fields.texts(itl0::SUFFIXES_24_HOUR, |half, room| {
            if is_24_hour { room.word(node, &own_suffix(half)) } else { Ok(Vec::new()) }
        })
    }

    /// Both forms go into the supplement or neither does, as they share the names of the periods.
    pub fn supplement(&self, apple: &Conventions<'_>, tables: &mut FormatStrings) {
        tables.set_all(FormatTable::DayPeriods, &self.day_periods);
        if let Some(other) = &self.other_clock {
            for (index, (_, pattern)) in other.patterns().iter().enumerate() {
                tables.set(FormatTable::OtherClock, index, &dates::flatten(pattern, None));
            }
            if other.shows(&[Period]) {
                tables.set_all(FormatTable::OtherPeriods, &self.periods);
            }
        }
        let suffixes = Itl0::parse(apple.data).map(Itl0::time_suffixes).unwrap_or_default();
        let fits = |(form, pattern): &(DateForm, Pattern<'_>)| {
            suffixes.into_iter().enumerate().all(|(half, suffix)| {
                let wanted =
                    dates::flatten(pattern, self.periods.get(half).map(|name| name.bytes()));
                dates::lowered(apple, *form, Some(suffix)) == Some(wanted)
            })
        };
        if self.clock.patterns().iter().all(fits) {
            return;
        }
        for (form, pattern) in self.clock.patterns() {
            tables.set(FormatTable::DatePatterns, form as usize, &dates::flatten(&pattern, None));
        }
        if self.clock.shows(&PERIODS) {
            tables.set_all(FormatTable::Periods, &self.periods);
        }
    }
}

/// The name of each hour, from a list of `{ from = HOUR, name = NAME }`.
fn read_day_periods(list: &Node, encoding: Encoding) -> Result<Vec<UnicodeText<'_>>, SourceError> {
    let mut hours: Vec<UnicodeText<'_>> = Vec::new();
    let mut earliest = 0..=0;
    for node in list.items() {
        let period = node.table()?;
        period.allow_only(&["from", "name"])?;
        let from: u8 = period.require("from")?.integer(earliest)?;
        // A period lasts to the end of the day, until the next one cuts it short.
        hours.truncate(from.into());
        hours.resize(24, UnicodeText::name(period.require("name")?, encoding)?);
        earliest = from + 1..=23;
    }
    if hours.is_empty() { Err(list.error("expected a period from hour 0")) } else { Ok(hours) }
}

/// The pattern without its seconds and the text that leads up to them.
fn drop_seconds(mut pattern: Pattern<'_>) -> Pattern<'_> {
    if let Some(at @ 1..) = pattern.fields.iter().position(|(field, _)| SECONDS.contains(field)) {
        let (_, text_after_seconds) = pattern.fields.remove(at);
        let (_, text_before_seconds) = &mut pattern.fields[at - 1];
        *text_before_seconds = text_after_seconds;
    }
    pattern
}

/// All that follows the last number. Mac OS can show a period nowhere else, so it moves there.
fn suffix(pattern: &Pattern<'_>, period: &[u8]) -> Vec<u8> {
    match pattern.fields[..] {
        [.., (_, before), (Period | DayPeriod, after)] => [before, period, after].concat(),
        [.., (_, after)] => {
            if has(pattern, &PERIODS) {
                [b" ", period].concat()
            } else {
                after.into()
            }
        }
        [] => vec![],
    }
}
