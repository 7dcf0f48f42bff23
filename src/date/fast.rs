//! The fast path for writing a date or time. [`Layout::stream`] is its reference.
//!
//! Copying a text of unknown length is a call or a loop. Instead, each name and number is stored
//! with its padding, at a fixed size, and the position then advances by its true length. For
//! `May 2`, all 48 bytes of the month are stored, and the space after it overwrites the fourth.
//!
//! The five commonest sequences of fields also get code of their own, with no loop over the steps.
//!
//! It declines digits other than ASCII, other calendars, and years that do not have four digits.

use super::layout::{Layout, LayoutStep};
use super::names::NAME_LEN;
use super::pattern::DateField;
use super::{CalendarDate, DateTime, civil};
use crate::conventions::three_digits;
use crate::text::render::store;

/// Every text is shorter than this.
pub(super) const TEXT_LIMIT: usize = 128;
/// With room for the padding of the last name.
pub(super) const BLOCK: usize = TEXT_LIMIT + NAME_LEN;

/// What a step writes. Fields that differ only in their names or padding share an action.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum StepAction {
    Text,
    Weekday,
    Day,
    Month,
    MonthNumber,
    Year,
    YearOfCentury,
    Hour,
    Minute,
    Second,
    Period,
    DayPeriod,
}

use StepAction::*;

impl StepAction {
    pub fn of(field: Option<DateField>) -> Self {
        let Some(field) = field else { return Text };
        match field {
            DateField::Weekday | DateField::WeekdayAbbreviated => Weekday,
            DateField::Day | DateField::DayPadded => Day,
            DateField::Month | DateField::MonthAbbreviated | DateField::MonthAlone => Month,
            DateField::MonthNumber | DateField::MonthNumberPadded => MonthNumber,
            DateField::Year | DateField::YearPadded => Year,
            DateField::YearOfCentury => YearOfCentury,
            DateField::Minute | DateField::MinutePadded => Minute,
            DateField::Second | DateField::SecondPadded => Second,
            DateField::Period => Period,
            DateField::DayPeriod => DayPeriod,
            _ => Hour,
        }
    }
}

/// Writes a date and returns its length, or `None` if it declines.
pub(super) type Fill = fn(&Layout, DateTime, &mut [u8; BLOCK]) -> Option<usize>;

/// Gives a sequence of actions, and a [`Fill`] for it. Each action is a constant there, so the
/// compiler reduces [`put`] to that one case. It also serves a layout with only the first few.
macro_rules! shape {
    ($($action:ident)*) => {
        (&[$($action),*], |layout, moment, block| {
            let values = Values::of(moment);
            let mut steps = layout.steps.iter();
            let mut at = 0;
            $(
                let Some(step) = steps.next() else { return Some(at) };
                at = put(layout, step, $action, &values, at, block)?;
            )*
            Some(at)
        })
    };
}

static COMMON_SHAPES: [(&[StepAction], Fill); 5] = [
    shape!(Weekday Day Month Year),
    shape!(Weekday Month Day Year),
    shape!(Day MonthNumber Year),
    shape!(MonthNumber Day Year),
    shape!(Hour Minute Second Period),
];

/// The code to write these steps with.
pub(super) fn choose(steps: &[LayoutStep]) -> Fill {
    let actions = || steps.iter().map(|step| &step.action);
    let common =
        COMMON_SHAPES.iter().find(|(shape, _)| actions().eq(shape.iter().take(steps.len())));
    common.map_or(fill_any, |&(_, fill)| fill)
}

/// The [`Fill`] for any other sequence.
fn fill_any(layout: &Layout, moment: DateTime, block: &mut [u8; BLOCK]) -> Option<usize> {
    let values = Values::of(moment);
    let mut at = 0;
    for step in &layout.steps {
        at = put(layout, step, step.action, &values, at, block)?;
    }
    Some(at)
}

/// Every number of a moment. This is inlined, so a shape computes only those that it uses.
struct Values {
    year: u32,
    month: u32,
    day: u32,
    weekday: u32,
    hour: u32,
    minute: u32,
    second: u32,
}

impl Values {
    #[inline(always)]
    fn of(moment: DateTime) -> Self {
        let CalendarDate { year, month, day } = civil::date(moment.day_number);
        let minutes = moment.second_of_day / 60;
        Self {
            year: year as u32,
            month: month.into(),
            day: day.into(),
            weekday: civil::weekday(moment.day_number).into(),
            hour: moment.second_of_day / 3600,
            minute: minutes - moment.second_of_day / 3600 * 60,
            second: moment.second_of_day - minutes * 60,
        }
    }
}

/// Stores one step at `at`, and returns where the next one goes.
#[inline(always)]
fn put(
    layout: &Layout,
    step: &LayoutStep,
    action: StepAction,
    values: &Values,
    at: usize,
    block: &mut [u8; BLOCK],
) -> Option<usize> {
    // The two ASCII digits of a value below 100.
    let pair = |value: u32| (three_digits(value as usize) >> 8) as u16;
    let len = match action {
        Text | Weekday | Month | Period | DayPeriod => {
            let index = match action {
                Weekday => values.weekday,
                Month => values.month.wrapping_sub(1),
                Period => (values.hour >= 12).into(),
                DayPeriod => values.hour,
                _ => 0,
            };
            let name = layout.names.get(usize::from(step.first_name) + index as usize)?;
            store(block, at, name.padded::<NAME_LEN>());
            name.len()
        }
        Year | YearOfCentury if !(1000..=9999).contains(&values.year) => return None,
        Year => {
            let digits =
                u32::from(pair(values.year / 100)) | u32::from(pair(values.year % 100)) << 16;
            store(block, at, digits.to_le_bytes());
            4
        }
        _ => {
            let value = match action {
                Day => values.day,
                MonthNumber => values.month,
                YearOfCentury => values.year % 100,
                Hour => step.clock.show(values.hour),
                Minute => values.minute,
                _ => values.second,
            };
            // Pack the digits and the text after them into one word, and shift out a leading zero.
            let is_short = usize::from(value < step.one_digit_below.into());
            let with_text = u64::from(pair(value)) | u64::from_le_bytes(step.after.padded()) << 16;
            store(block, at, (with_text >> (8 * is_short)).to_le_bytes());
            return Some(at + 2 - is_short + step.after.len());
        }
    };
    store(block, at + len, step.after.padded::<8>());
    Some(at + len + step.after.len())
}

/// How a step shows the hour, as numbers, so that it needs no branch.
#[derive(Clone, Copy, Debug)]
pub(super) struct Clock {
    /// 12 or 24.
    cycle: u8,
    /// What hour 0 of a cycle shows as: 0 or 12.
    zero: u8,
}

impl Clock {
    pub const fn of(field: Option<DateField>) -> Self {
        match field {
            Some(DateField::Hour12 | DateField::Hour12Padded) => Self { cycle: 12, zero: 12 },
            Some(DateField::Hour11 | DateField::Hour11Padded) => Self { cycle: 12, zero: 0 },
            _ => Self { cycle: 24, zero: 0 },
        }
    }

    #[inline(always)]
    fn show(self, hour: u32) -> u32 {
        // `hour % cycle` without a division: below the cycle, the difference wraps to a huge
        // number.
        let hour = hour.min(hour.wrapping_sub(self.cycle.into()));
        core::hint::select_unpredictable(hour == 0, self.zero.into(), hour)
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use proptest::prelude::*;

    use super::*;
    use crate::date::{Calendar, DateForm};
    use crate::locales;
    use crate::testing::{Coverage, seeded};

    #[test]
    fn it_writes_what_the_plain_way_writes() {
        let coverage = Coverage::default();
        proptest!(seeded(2000), |(seconds in -30_000_000_000..260_000_000_000_i64)| {
            let moment = DateTime::from_long_mac_seconds(seconds).unwrap();
            let locale = locales::all().nth(seconds as usize % locales::all().len()).unwrap();
            for form in DateForm::ALL {
                let gregorian = locale.in_calendar(Calendar::Gregorian);
                let layout = gregorian.date_formatter(form).unwrap().layout;
                let mut plain = Vec::new();
                layout.stream(moment, &mut plain);
                let mut block = [0; BLOCK];
                match coverage.count((layout.fill)(&layout, moment, &mut block)) {
                    Some(len) => prop_assert_eq!(&block[..len], plain),
                    None => prop_assert!(
                        !(1000..=9999).contains(&moment.year()) || !plain.iter().any(u8::is_ascii_digit)
                    ),
                }
            }
        });
        coverage.assert_took_percent(80);
    }
}
