//! A pattern prepared for writing, and the plain way to write it.

use arrayvec::ArrayVec;

use super::names::{self, Name};
use super::pattern::{Field, MAX_FIELDS, Pattern};
use super::{DateForm, DateTime, fast};
use crate::resource::{DateElement, FormatTable, ResourceType};
use crate::writer::{Conventions, DigitSet, Piece, Sink};
use crate::{Error, ErrorKind};

/// The days, the months and a few long texts.
const MAX_NAMES: usize = 7 + 12 + 5;
/// Such a text shares a word with two digits. A longer one gets a step of its own.
const SHORT_TEXT: usize = 6;

#[derive(Clone, Debug)]
pub(super) struct Layout {
    pub steps: ArrayVec<Step, { 2 * MAX_FIELDS + 1 }>,
    pub names: ArrayVec<Name, MAX_NAMES>,
    pub fill: fast::Fill,
    digits: DigitSet,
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
        }
    }

    /// Fills an empty layout. That is done in place because it is over a kilobyte.
    pub fn prepare(&mut self, from: &Conventions<'_>, form: DateForm) -> Result<(), Error> {
        let own = from.strings(FormatTable::DatePatterns)?.get(form as usize).unwrap_or_default();
        let pattern = if own.is_empty() {
            // Mac OS pads an early year with zeros, and CLDR does not.
            let year = if from.supplement.is_some() { Field::Year } else { Field::YearPadded };
            Pattern::lower(from.data, form, year)?
        } else {
            Pattern::parse(own, form)?
        };
        self.push_text(from, pattern.lead, !own.is_empty())?;
        for &(field, text) in &pattern.fields {
            self.push_field(from, field)?;
            self.push_text(from, text, !own.is_empty())?;
        }
        self.digits.read(from)?;
        if self.digits.is_ascii() && self.longest() < fast::TEXT_LIMIT {
            self.fill = fast::choose(&self.steps);
        }
        Ok(())
    }

    fn push_field(&mut self, from: &Conventions<'_>, field: Field) -> Result<(), Error> {
        let earlier = self.steps.iter().find(|step| step.field == Some(field));
        let first_name = earlier.map_or(self.names.len(), |step| step.first_name.into());
        if field.width() == 0 && earlier.is_none() {
            for _ in 0..names::table_of(field).1 {
                self.push_name(&Name::EMPTY)?;
            }
            names::read(from, field, &mut self.names[first_name..])?;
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
            Error::new(ErrorKind::LimitExceeded, "a date pattern", "needs over 24 names and texts");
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
        for step in &self.steps {
            let value = step.field.map_or(0, |field| value_of(field, moment));
            match step.field.map_or(0, Field::width) {
                0 => {
                    let name = self.names.get(usize::from(step.first_name) + value as usize);
                    sink(name.map_or(&[], Name::text));
                }
                width => {
                    sink(if value < 0 { b"-" } else { b"" });
                    self.digits.write_padded(value.unsigned_abs(), width, sink);
                }
            }
            sink(step.after.text());
        }
    }
}

/// A field's number, or the place of its name.
fn value_of(field: Field, moment: DateTime) -> i32 {
    let (hour, year) = (moment.hour(), moment.year());
    let small = match (field, field.element()) {
        // Outside these years, two digits would pass for another year.
        (Field::YearOfCentury, _) if (0..=9999).contains(&year) => return year % 100,
        (_, Some(DateElement::Year)) => return year,
        (Field::MonthNumber | Field::MonthNumberPadded, _) => moment.month(),
        (_, Some(DateElement::Month)) => moment.month() - 1,
        (_, Some(DateElement::Weekday)) => moment.day_of_week() - 1,
        (_, Some(DateElement::Day)) => moment.day(),
        (Field::Hour | Field::HourPadded, _) => hour,
        (Field::Hour12 | Field::Hour12Padded, _) => (hour + 11) % 12 + 1,
        (Field::Hour11 | Field::Hour11Padded, _) => hour % 12,
        (Field::Minute | Field::MinutePadded, _) => moment.minute(),
        (Field::Second | Field::SecondPadded, _) => moment.second(),
        (_, None) => hour / 12,
    };
    small.into()
}
