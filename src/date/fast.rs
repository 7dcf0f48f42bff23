//! The fast path for writing a date or time. `plain` is its reference.
//!
//! Copying a text of unknown length is a call or a loop. Instead, each name and number is stored
//! with whatever follows it, at a fixed size, and the position then advances by its true length.
//! For `May 2`, 32 bytes are stored for the month, and the space after it overwrites the fourth.
//!
//! The commonest sequences of fields also get code of their own, with no loop over the steps. The
//! usual times go to `clock_face`, and short dates to `numeric`. A date takes a fifth of the plain
//! path's time.
//!
//! It declines digits other than ASCII, other calendars, years that do not have four digits, names
//! of over 32 bytes, and dates of 64 or more.

use super::civil::{self, SplitDate};
use super::clock_face::ClockFace;
use super::layout::{Layout, Step};
use super::lexicon::{Lexicon, Span};
use super::numeric::{self, number_piece};
use super::pattern::DateField::{self, *};
use super::{DateTime, plain};
use crate::conventions::three_digits;
use crate::text::render::{Block, MAX_STORE, finished, store};
use crate::text::short::PackedText;

/// Which code writes a layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub(super) enum Shape {
    WeekdayDayMonthYear,
    WeekdayMonthDayYear,
    DayMonthYear,
    MonthDayYear,
    Other,
    DayNumberYear,
    NumberDayYear,
    YearNumberDay,
    Clock,
    Declined,
}

type Fill = fn(&Layout, &Lexicon, DateTime, &mut Block) -> Option<usize>;

/// Lists each common shape with its fields, and makes a [`Fill`] for it. A field is a constant
/// there, so the compiler reduces [`put`] to that one case.
macro_rules! common_shapes {
    ($($shape:ident: $($field:ident)*;)*) => {
        const COMMON_SHAPES: &[(Shape, &[DateField])] = &[$((Shape::$shape, &[$($field),*])),*];

        /// In the order of [`Shape`].
        static FILLS: [Fill; Shape::Other as usize + 1] = [$(
            |layout, lexicon, moment, block| {
                let date = civil::split_date(moment.day_number);
                let mut steps = layout.steps.iter();
                let mut at = 0;
                $(at = put($field, *steps.next()?, lexicon, date, moment, at, block)?;)*
                finished(at)
            },)*
            fill_other,
        ];
    };
}

common_shapes! {
    WeekdayDayMonthYear: Weekday Day Month Year;
    WeekdayMonthDayYear: Weekday Month Day Year;
    DayMonthYear: Day Month Year;
    MonthDayYear: Month Day Year;
}

/// Fields that differ only in their names or padding are written alike, as their steps say the rest.
pub(super) const fn plainest(field: DateField) -> DateField {
    match field {
        WeekdayAbbreviated => Weekday,
        DayPadded => Day,
        MonthAbbreviated | MonthAlone => Month,
        MonthNumberPadded => MonthNumber,
        YearPadded => Year,
        other => other,
    }
}

impl Layout {
    /// Chooses the fast path for a Gregorian layout with ASCII digits.
    pub(super) fn choose_shape(&mut self, lexicon: &Lexicon) {
        if let Some(clock_face) = ClockFace::of(self, lexicon) {
            self.clock_face = clock_face;
            self.shape = Shape::Clock;
            return;
        }
        if let Some(shape) = numeric::shape_of(self) {
            self.shape = shape;
            return;
        }
        let fits = |(field, step): (DateField, Step)| {
            step.text_len() <= MAX_STORE
                && (!field.is_name() || lexicon.longest(field) <= MAX_STORE)
        };
        if self.lead.text_len() > MAX_STORE || !self.iter().all(fits) {
            return;
        }
        let has_short_texts =
            self.lead.text_len() == 0 && self.iter().all(|(_, step)| step.long_text().is_none());
        let common = COMMON_SHAPES.iter().find(|(_, fields)| {
            self.iter().map(|(field, _)| plainest(field)).eq(fields.iter().copied())
        });
        self.shape = match common {
            Some(&(shape, _)) if has_short_texts => shape,
            _ => Shape::Other,
        };
    }

    #[inline(always)]
    pub(super) fn packed(&self, moment: DateTime) -> Option<PackedText> {
        match self.shape {
            Shape::Clock => Some(self.clock_face.text(moment)?.packed()),
            Shape::DayNumberYear | Shape::NumberDayYear | Shape::YearNumberDay => {
                Some(numeric::text(self, moment)?.packed())
            }
            _ => None,
        }
    }

    /// Writes a date or time and returns its length, or `None` if it declines.
    #[inline(always)]
    pub(super) fn fill(
        &self,
        lexicon: &Lexicon,
        moment: DateTime,
        block: &mut Block,
    ) -> Option<usize> {
        if let Some(fill) = FILLS.get(self.shape as usize) {
            return fill(self, lexicon, moment, block);
        }
        match self.shape {
            Shape::Clock => Some(self.clock_face.text(moment)?.store(block)),
            Shape::DayNumberYear | Shape::NumberDayYear | Shape::YearNumberDay => {
                Some(numeric::text(self, moment)?.store(block))
            }
            _ => None,
        }
    }
}

/// The [`Fill`] for any sequence of fields, and for long texts.
fn fill_other(
    layout: &Layout,
    lexicon: &Lexicon,
    moment: DateTime,
    block: &mut Block,
) -> Option<usize> {
    let date = civil::split_date(moment.day_number);
    let mut at = put_short_text(layout.lead, 0, block);
    overwrite_long_text(layout.lead, lexicon, at, block)?;
    for (field, step) in layout.iter() {
        at = put(plainest(field), step, lexicon, date, moment, at, block)?;
        overwrite_long_text(step, lexicon, at, block)?;
    }
    finished(at)
}

/// A step with a long text has advanced by its length, to `end`, but stored rubbish. This mends that.
#[inline(always)]
fn overwrite_long_text(step: Step, lexicon: &Lexicon, end: usize, block: &mut Block) -> Option<()> {
    if let Some(span) = step.long_text() {
        store(block, end - step.text_len(), lexicon.padded(span)?);
    }
    Some(())
}

/// Stores a field and the short text after it at `at`, and returns where the next one goes.
#[inline(always)]
fn put(
    field: DateField,
    step: Step,
    lexicon: &Lexicon,
    date: SplitDate,
    moment: DateTime,
    at: usize,
    block: &mut Block,
) -> Option<usize> {
    // The number to write, or the index of the name.
    let value = match field {
        Weekday => civil::weekday(moment.day_number).into(),
        Month => u32::from(date.month).wrapping_sub(1),
        MonthNumber => date.month.into(),
        Day => date.day.into(),
        Year | YearOfCentury if !date.has_four_digits() => return None,
        Year | YearOfCentury => date.year_of_century,
        _ => plain::time_value(field, moment).into(),
    };
    if field.is_name() {
        let span @ Span { len, .. } = lexicon.span(step.first_name() + value as usize)?;
        store(block, at, lexicon.padded(span)?);
        return Some(put_short_text(step, at + usize::from(len), block));
    }
    if field == Year {
        let with_text = u64::from(two_digits(value)) | step.short_text() << 16;
        store(block, at, two_digits(date.century as u32).to_le_bytes());
        store(block, at + 2, with_text.to_le_bytes());
        return Some(at + 4 + step.text_len());
    }
    Some(number_piece(value, step).store(at, block))
}

#[inline(always)]
fn put_short_text(step: Step, at: usize, block: &mut Block) -> usize {
    store(block, at, step.short_text().to_le_bytes());
    at + step.text_len()
}

/// The two ASCII digits of a value below 100.
#[inline(always)]
pub(super) fn two_digits(value: u32) -> u16 {
    (three_digits(value as usize) >> 8) as u16
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use proptest::prelude::*;

    use super::*;
    use crate::date::{Calendar, DateForm};
    use crate::locales;
    use crate::testing::{Coverage, seeded};

    /// Whether the fast path took the moment. If it did, it wrote what the plain path does.
    fn compare(layout: &Layout, lexicon: &Lexicon, moment: DateTime) -> Option<()> {
        let mut expected = Vec::new();
        plain::stream(layout, lexicon, moment, &|_, _| (), &mut expected);
        let mut block = [0; _];
        let len = layout.fill(lexicon, moment, &mut block)?;
        assert_eq!(&block[..len], expected);
        if let Some(text) = layout.packed(moment) {
            assert_eq!(&text.bytes.to_le_bytes()[..text.len], expected);
        }
        assert!(block[len + MAX_STORE..].iter().all(|&byte| byte == 0));
        Some(())
    }

    #[test]
    fn it_writes_what_the_plain_way_writes() {
        let coverage = Coverage::default();
        let locales = 0..locales::all().len();
        proptest!(seeded(1500), |(seconds in -30_000_000_000..260_000_000_000_i64, locale in locales)| {
            let moment = DateTime::from_long_mac_seconds(seconds).unwrap();
            let locale = locales::all().nth(locale).unwrap();
            let dates = locale.in_calendar(Calendar::Gregorian).dates().unwrap();
            for layout in &dates.layouts {
                coverage.count(compare(layout, &dates.lexicon, moment));
            }
        });
        coverage.assert_took_percent(80);
    }

    #[test]
    fn a_clock_face_shows_every_second_of_the_day() {
        let time = locales::EN_US.date_formatter(DateForm::TimeWithSeconds).unwrap();
        assert_eq!(time.layout.shape, Shape::Clock);
        for second in 0..86_400 {
            compare(&time.layout, &time.lexicon, DateTime::from_mac_seconds(second)).unwrap();
        }
    }

    #[test]
    fn the_common_shapes_are_listed_in_order() {
        assert!(
            COMMON_SHAPES.iter().enumerate().all(|(index, &(shape, _))| shape as usize == index)
        );
    }
}
