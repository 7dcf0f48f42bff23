//! A [`Layout`] is one form of date or time, ready for writing.
//!
//! It is a list of steps, one for each field of the pattern, with every name already decoded.
//! [`Layout::stream`] is the plain path, which writes any date in any calendar.

use arrayvec::ArrayVec;

use super::almanac::Almanac;
use super::arithmetic::Arithmetic;
use super::eras::Eras;
use super::names::{self, DateName};
use super::pattern::{DateField, MAX_FIELDS};
use super::{Calendar, CalendarDate, DateForm, DateTime, fast};
use crate::conventions::{Conventions, DigitSet};
use crate::resource::{DateElement, ResourceType};
use crate::text::{InlineText, Sink};
use crate::{Error, ErrorKind};

/// Room for the days, the months, and the eras or a few long texts.
const MAX_NAMES: usize = 7 + 12 + 11;
/// The most bytes of text that a step holds after its field: with two digits, they fit a `u64`.
/// A longer text gets a step of its own.
const SHORT_TEXT: usize = 6;

#[derive(Clone, Debug)]
pub(super) struct Layout {
    pub steps: ArrayVec<LayoutStep, { 2 * MAX_FIELDS + 1 }>,
    /// The names of every field, one list after another, and the long texts.
    pub names: ArrayVec<DateName, MAX_NAMES>,
    /// The fast path, which declines everything unless `prepare` finds that it suits.
    pub fill: fast::Fill,
    digits: DigitSet,
    arithmetic: Arithmetic,
    eras: Eras,
    /// The index in `names` of the word for an era's first year.
    first_year: Option<u8>,
}

/// A field and the text after it.
#[derive(Clone, Copy, Debug)]
pub(super) struct LayoutStep {
    /// `None` for a fixed text, which is kept among the names.
    field: Option<DateField>,
    /// Where its names start in [`Layout::names`].
    pub first_name: u8,
    pub action: fast::StepAction,
    pub clock: fast::Clock,
    /// 10 if a number has no leading zero, else 0: a limit to compare with, to save a branch.
    pub one_digit_below: u8,
    pub after: InlineText<8>,
}

impl Layout {
    #[inline]
    pub fn empty() -> Self {
        Self {
            steps: ArrayVec::new(),
            names: ArrayVec::new(),
            fill: |_, _, _| None,
            digits: DigitSet::ASCII,
            arithmetic: Arithmetic::GREGORIAN,
            eras: Eras::default(),
            first_year: None,
        }
    }

    /// Fills an empty layout. That is done in place because it is over a kilobyte.
    pub fn prepare<'a>(
        &mut self,
        from: &Conventions<'a>,
        form: DateForm,
        almanac: &Almanac<'a>,
    ) -> Result<(), Error> {
        let almanac = if form.is_time() { &Almanac::default() } else { almanac };
        let is_gregorian = almanac.calendar == Calendar::Gregorian;
        if !is_gregorian {
            self.arithmetic = Arithmetic::of(almanac.calendar)?;
            self.eras = almanac.eras()?;
        }
        let (pattern, is_own) = almanac.pattern(from, form)?;
        self.push_text(from, pattern.lead, is_own)?;
        for &(field, text) in &pattern.fields {
            self.push_field(from, field, almanac)?;
            self.push_text(from, text, is_own)?;
        }
        // That word is used only in dates that are spelt out.
        if let Some(word) = almanac.first_year()?
            && form != DateForm::Short
        {
            let mut name = DateName::EMPTY;
            from.read_either(word, &[], &mut name)?;
            self.first_year = Some(self.names.len() as u8);
            self.push_name(&name)?;
        }
        self.digits.read(from)?;
        if is_gregorian && self.digits.is_ascii() && self.longest() < fast::TEXT_LIMIT {
            self.fill = fast::choose(&self.steps);
        }
        Ok(())
    }

    fn push_field(
        &mut self,
        from: &Conventions<'_>,
        field: DateField,
        almanac: &Almanac<'_>,
    ) -> Result<(), Error> {
        // A field that occurs twice shares its names.
        let earlier = self.steps.iter().find(|step| step.field == Some(field));
        let first_name = earlier.map_or(self.names.len(), |step| step.first_name.into());
        if field.is_name() && earlier.is_none() {
            for _ in 0..almanac.name_count(field)? {
                self.push_name(&DateName::EMPTY)?;
            }
            almanac.read_names(from, field, &mut self.names[first_name..])?;
        }
        self.push_step(Some(field), first_name);
        Ok(())
    }

    /// Adds a text of the pattern. `is_own` says that it is UTF-8 from the supplement, not Mac
    /// bytes.
    #[inline(never)]
    fn push_text(
        &mut self,
        from: &Conventions<'_>,
        bytes: &[u8],
        is_own: bool,
    ) -> Result<(), Error> {
        let mut text = DateName::EMPTY;
        from.read_either(if is_own { bytes } else { &[] }, bytes, &mut text)?;
        if text.len() == 0 {
            return Ok(());
        }
        if text.len() <= SHORT_TEXT
            && let Some(step) = self.steps.last_mut()
            && let Some(short) = text.shortened()
        {
            step.after = short;
        } else {
            self.push_step(None, self.names.len());
            self.push_name(&text)?;
        }
        Ok(())
    }

    #[inline(never)]
    fn push_step(&mut self, field: Option<DateField>, first_name: usize) {
        // There is room for a step for every field and text of a pattern.
        self.steps.push(LayoutStep {
            field,
            first_name: first_name as u8,
            action: fast::StepAction::of(field),
            clock: fast::Clock::of(field),
            one_digit_below: if field.map(DateField::width) == Some(1) { 10 } else { 0 },
            after: InlineText::EMPTY,
        });
    }

    fn push_name(&mut self, name: &DateName) -> Result<(), Error> {
        let full =
            Error::new(ErrorKind::LimitExceeded, "a date pattern", "needs over 30 names and texts");
        self.names.try_push(*name).map_err(|_| full.in_resource(ResourceType::ITLX.0))
    }

    /// The most bytes that a date with a year of four digits takes.
    fn longest(&self) -> usize {
        let longest_field = |step: &LayoutStep| match step.field {
            Some(field) if !field.is_name() => 4,
            field => {
                let count = field.map_or(1, |field| names::table_of(field).1);
                let names = self.names.iter().skip(step.first_name.into()).take(count);
                names.map(DateName::len).max().unwrap_or(0)
            }
        };
        self.steps.iter().map(|step| longest_field(step) + step.after.len()).sum()
    }

    pub fn stream(&self, moment: DateTime, sink: &mut dyn Sink) {
        let date = self.arithmetic.date(moment.day_number);
        let era = self.eras.of(moment);
        for step in &self.steps {
            // The number to write, or the index of the name.
            let value = match step.field {
                None => 0,
                Some(DateField::Era | DateField::EraAbbreviated) => era as i32,
                Some(DateField::Month | DateField::MonthAbbreviated | DateField::MonthAlone) => {
                    self.arithmetic.name_of_month(date.year, date.month).into()
                }
                Some(field) => {
                    let year = date.year - self.eras.offset(era);
                    value_of(field, CalendarDate { year, ..date }, moment)
                }
            };
            let name = |index: usize| self.names.get(index).map_or(&[][..], DateName::text);
            let is_first_year = step.field == Some(DateField::Year) && value == 1 && era > 0;
            match (step.field.map_or(0, DateField::width), self.first_year) {
                (0, _) => sink.put(name(usize::from(step.first_name) + value as usize)),
                (_, Some(word)) if is_first_year => sink.put(name(word.into())),
                (width, _) => {
                    if value < 0 {
                        sink.put(b"-");
                    }
                    self.digits.write_padded(value.unsigned_abs(), width, sink);
                }
            }
            // Before the first era there is no name, so no space after it either.
            let is_blank_era = step.field.is_some_and(DateField::is_era) && era == 0;
            if !(is_blank_era && step.after.text() == b" ") {
                sink.put(step.after.text());
            }
        }
    }
}

/// A field's number, or the index of its name.
fn value_of(field: DateField, date: CalendarDate, moment: DateTime) -> i32 {
    let hour = moment.hour();
    let year = date.year;
    let small = match (field, field.element()) {
        // Outside these years, two digits would pass for another year.
        (DateField::YearOfCentury, _) if (0..=9999).contains(&year) => return year % 100,
        (_, Some(DateElement::Year)) => return year,
        (_, Some(DateElement::Month)) => date.month,
        (_, Some(DateElement::Weekday)) => moment.day_of_week() - 1,
        (_, Some(DateElement::Day)) => date.day,
        (DateField::Hour | DateField::HourPadded | DateField::DayPeriod, _) => hour,
        (DateField::Hour12 | DateField::Hour12Padded, _) => (hour + 11) % 12 + 1,
        (DateField::Hour11 | DateField::Hour11Padded, _) => hour % 12,
        (DateField::Minute | DateField::MinutePadded, _) => moment.minute(),
        (DateField::Second | DateField::SecondPadded, _) => moment.second(),
        // The period: 0 before noon.
        (_, None) => hour / 12,
    };
    small.into()
}
