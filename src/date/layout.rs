//! A pattern prepared for writing, and the plain way to write it.

use arrayvec::ArrayVec;

use super::names::{self, NAME_LEN, Name};
use super::pattern::{Field, MAX_FIELDS, Pattern};
use super::{DateForm, DateTime, fast};
use crate::resource::{DateElement, FormatTable, ResourceType};
use crate::writer::{Conventions, DigitSet, Piece, Sink};
use crate::{Error, ErrorKind};

/// The days, the months and a few long texts.
const MAX_NAMES: usize = 7 + 12 + 5;
/// A longer text gets a step of its own.
pub(super) const SHORT_TEXT: usize = 8;

#[derive(Clone, Debug)]
pub(super) struct Layout {
    pub steps: ArrayVec<Step, { 2 * MAX_FIELDS + 1 }>,
    pub names: ArrayVec<Name, MAX_NAMES>,
    pub is_time: bool,
    pub is_fast: bool,
    digits: DigitSet,
}

/// A field and the text after it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    /// `None` for a fixed text, which is kept among the names.
    field: Option<Field>,
    pub first_name: u8,
    pub action: fast::Action,
    pub after: Piece<SHORT_TEXT>,
}

impl Layout {
    pub const EMPTY: Self = Self {
        steps: ArrayVec::new_const(),
        names: ArrayVec::new_const(),
        is_time: false,
        is_fast: false,
        digits: DigitSet::ASCII,
    };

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
        let read =
            |text| if own.is_empty() { from.either(&[], text) } else { from.either(text, &[]) };
        self.push_text(&read(pattern.lead)?)?;
        for &(field, text) in &pattern.fields {
            self.push_field(from, field)?;
            self.push_text(&read(text)?)?;
        }
        self.digits = DigitSet::new(from)?;
        self.is_time = form.is_time();
        self.is_fast = self.digits.is_ascii() && self.longest() + NAME_LEN <= fast::BLOCK;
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

    fn push_text(&mut self, text: &Name) -> Result<(), Error> {
        match (self.steps.last_mut(), text.shortened()) {
            _ if text.len() == 0 => {}
            (Some(step), Some(short)) => step.after = short,
            _ => {
                self.push_step(None, self.names.len());
                self.push_name(text)?;
            }
        }
        Ok(())
    }

    fn push_step(&mut self, field: Option<Field>, first_name: usize) {
        let (action, first_name) = (fast::Action::of(field), first_name as u8);
        // There is room for a step for every field and text of a pattern.
        self.steps.push(Step { field, first_name, action, after: Piece::EMPTY });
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
