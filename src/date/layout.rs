//! A pattern prepared for writing, and the plain way to write it.

use arrayvec::ArrayVec;

use super::almanac::Almanac;
use super::arithmetic::Arithmetic;
use super::eras::Eras;
use super::names::{self, Name};
use super::pattern::{Field, MAX_FIELDS};
use super::{Calendar, CalendarDate, DateForm, DateTime, fast};
use crate::resource::{DateElement, ResourceType};
use crate::writer::{Conventions, DigitSet, Piece, Sink};
use crate::{Error, ErrorKind};

/// The days, the months, and the eras or a few long texts.
const MAX_NAMES: usize = 7 + 12 + 11;
/// Such a text shares a word with two digits. A longer one gets a step of its own.
const SHORT_TEXT: usize = 6;

#[derive(Clone, Debug)]
pub(super) struct Layout {
    pub steps: ArrayVec<Step, { 2 * MAX_FIELDS + 1 }>,
    pub names: ArrayVec<Name, MAX_NAMES>,
    pub fill: fast::Fill,
    digits: DigitSet,
    arithmetic: Arithmetic,
    eras: Eras,
    /// The place among the names of the word for an era's first year.
    first_year: Option<u8>,
}

/// A field and the text after it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    /// `None` for a fixed text, which is kept among the names.
    field: Option<Field>,
    pub first_name: u8,
    pub action: fast::Action,
    pub clock: fast::Clock,
    pub one_digit_below: u8,
    pub after: Piece<8>,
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
            (self.arithmetic, self.eras) = (Arithmetic::of(almanac.calendar)?, almanac.eras()?);
        }
        let (pattern, is_own) = almanac.pattern(from, form)?;
        self.push_text(from, pattern.lead, is_own)?;
        for &(field, text) in &pattern.fields {
            self.push_field(from, field, almanac)?;
            self.push_text(from, text, is_own)?;
        }
        // The word belongs to dates that are spelt out.
        if let Some(word) = almanac.first_year()?.filter(|_| form != DateForm::Short) {
            let name = &mut { Name::EMPTY };
            from.read_either(word, &[], name)?;
            self.first_year = Some(self.names.len() as u8);
            self.push_name(name)?;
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
        field: Field,
        almanac: &Almanac<'_>,
    ) -> Result<(), Error> {
        let earlier = self.steps.iter().find(|step| step.field == Some(field));
        let first_name = earlier.map_or(self.names.len(), |step| step.first_name.into());
        if field.width() == 0 && earlier.is_none() {
            for _ in 0..almanac.name_count(field)? {
                self.push_name(&Name::EMPTY)?;
            }
            almanac.read_names(from, field, &mut self.names[first_name..])?;
        }
        self.push_step(Some(field), first_name);
        Ok(())
    }

    #[inline(never)]
    fn push_text(
        &mut self,
        from: &Conventions<'_>,
        bytes: &[u8],
        is_own: bool,
    ) -> Result<(), Error> {
        let text = &mut { Name::EMPTY };
        from.read_either(if is_own { bytes } else { &[] }, bytes, text)?;
        match (self.steps.last_mut(), text.shortened().filter(|_| text.len() <= SHORT_TEXT)) {
            _ if text.len() == 0 => {}
            (Some(step), Some(short)) => step.after = short,
            _ => {
                self.push_step(None, self.names.len());
                self.push_name(text)?;
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn push_step(&mut self, field: Option<Field>, first_name: usize) {
        // There is room for a step for every field and text of a pattern.
        self.steps.push(Step {
            field,
            first_name: first_name as u8,
            action: fast::Action::of(field),
            clock: fast::Clock::of(field),
            one_digit_below: if field.map(Field::width) == Some(1) { 10 } else { 0 },
            after: Piece::EMPTY,
        });
    }

    fn push_name(&mut self, name: &Name) -> Result<(), Error> {
        let full =
            Error::new(ErrorKind::LimitExceeded, "a date pattern", "needs over 30 names and texts");
        self.names.try_push(*name).map_err(|_| full.in_resource(ResourceType::ITLX.0))
    }

    /// The most bytes that a date with a year of four digits takes.
    fn longest(&self) -> usize {
        let longest_field = |step: &Step| match step.field {
            Some(field) if field.width() > 0 => 4,
            field => {
                let count = field.map_or(1, |field| names::table_of(field).1);
                let names = self.names.iter().skip(step.first_name.into()).take(count);
                names.map(Name::len).max().unwrap_or(0)
            }
        };
        self.steps.iter().map(|step| longest_field(step) + step.after.len()).sum()
    }

    pub fn stream(&self, moment: DateTime, sink: Sink<'_>) {
        let date = self.arithmetic.date(moment.day_number);
        let era = self.eras.of(moment);
        for step in &self.steps {
            let value = match step.field {
                None => 0,
                Some(Field::Era | Field::EraAbbreviated) => era as i32,
                Some(Field::Month | Field::MonthAbbreviated | Field::MonthAlone) => {
                    self.arithmetic.name_of_month(date.year, date.month).into()
                }
                Some(field) => {
                    let year = date.year - self.eras.offset(era);
                    value_of(field, CalendarDate { year, ..date }, moment)
                }
            };
            let name = |index: usize| self.names.get(index).map_or(&[][..], Name::text);
            let is_first_year = step.field == Some(Field::Year) && value == 1 && era > 0;
            match (step.field.map_or(0, Field::width), self.first_year) {
                (0, _) => sink(name(usize::from(step.first_name) + value as usize)),
                (_, Some(word)) if is_first_year => sink(name(word.into())),
                (width, _) => {
                    sink(if value < 0 { b"-" } else { b"" });
                    self.digits.write_padded(value.unsigned_abs(), width, sink);
                }
            }
            // Before the first era there is no name, so no space after it either.
            if !(step.field.is_some_and(Field::is_era) && era == 0 && step.after.text() == b" ") {
                sink(step.after.text());
            }
        }
    }
}

/// A field's number, or the place of its name.
fn value_of(field: Field, date: CalendarDate, moment: DateTime) -> i32 {
    let (hour, year) = (moment.hour(), date.year);
    let small = match (field, field.element()) {
        // Outside these years, two digits would pass for another year.
        (Field::YearOfCentury, _) if (0..=9999).contains(&year) => return year % 100,
        (_, Some(DateElement::Year)) => return year,
        (_, Some(DateElement::Month)) => date.month,
        (_, Some(DateElement::Weekday)) => moment.day_of_week() - 1,
        (_, Some(DateElement::Day)) => date.day,
        (Field::Hour | Field::HourPadded | Field::DayPeriod, _) => hour,
        (Field::Hour12 | Field::Hour12Padded, _) => (hour + 11) % 12 + 1,
        (Field::Hour11 | Field::Hour11Padded, _) => hour % 12,
        (Field::Minute | Field::MinutePadded, _) => moment.minute(),
        (Field::Second | Field::SecondPadded, _) => moment.second(),
        (_, None) => hour / 12,
    };
    small.into()
}
