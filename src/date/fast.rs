//! The fast way to write a layout: every piece is stored whole, and only its length varies.
//!
//! It takes ASCII digits and Gregorian years of four digits. [`Layout::stream`] is its reference.

use super::layout::{Layout, Step};
use super::names::NAME_LEN;
use super::pattern::Field;
use super::{DateTime, civil};
use crate::writer::{store, triple};

/// Every text is shorter than this.
pub(super) const TEXT_LIMIT: usize = 128;
pub(super) const BLOCK: usize = TEXT_LIMIT + NAME_LEN;

/// What a step writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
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

use Action::*;

impl Action {
    pub fn of(field: Option<Field>) -> Self {
        let Some(field) = field else { return Text };
        match field {
            Field::Weekday | Field::WeekdayAbbreviated => Weekday,
            Field::Day | Field::DayPadded => Day,
            Field::Month | Field::MonthAbbreviated | Field::MonthAlone => Month,
            Field::MonthNumber | Field::MonthNumberPadded => MonthNumber,
            Field::Year | Field::YearPadded => Year,
            Field::YearOfCentury => YearOfCentury,
            Field::Minute | Field::MinutePadded => Minute,
            Field::Second | Field::SecondPadded => Second,
            Field::Period => Period,
            Field::DayPeriod => DayPeriod,
            _ => Hour,
        }
    }
}

/// Writes a date and returns its length, or `None` if it is one for the plain way.
pub(super) type Fill = fn(&Layout, DateTime, &mut [u8; BLOCK]) -> Option<usize>;

/// A sequence of actions with its own code, which has no loop. That also serves the layouts that
/// stop short of its end.
macro_rules! shape {
    ($($action:ident)*) => {
        (&[$($action),*], |layout, moment, block| {
            let (values, mut steps, mut at) = (Values::of(moment), layout.steps.iter(), 0);
            $(
                let Some(step) = steps.next() else { return Some(at) };
                at = put(layout, step, $action, &values, at, block)?;
            )*
            Some(at)
        })
    };
}

static COMMON_SHAPES: [(&[Action], Fill); 5] = [
    shape!(Weekday Day Month Year),
    shape!(Weekday Month Day Year),
    shape!(Day MonthNumber Year),
    shape!(MonthNumber Day Year),
    shape!(Hour Minute Second Period),
];

pub(super) fn choose(steps: &[Step]) -> Fill {
    let actions = || steps.iter().map(|step| &step.action);
    let common = COMMON_SHAPES.iter().find(|shape| actions().eq(shape.0.iter().take(steps.len())));
    common.map_or(fill_any, |shape| shape.1)
}

fn fill_any(layout: &Layout, moment: DateTime, block: &mut [u8; BLOCK]) -> Option<usize> {
    let values = Values::of(moment);
    layout.steps.iter().try_fold(0, |at, step| put(layout, step, step.action, &values, at, block))
}

/// The compiler drops those that a shape does not use.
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
        let (year, month, day) = civil::date(moment.day_number);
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
    step: &Step,
    action: Action,
    values: &Values,
    at: usize,
    block: &mut [u8; BLOCK],
) -> Option<usize> {
    let pair = |value: u32| (triple(value as usize) >> 8) as u16;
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
            let is_short = usize::from(value < step.one_digit_below.into());
            let with_text = u64::from(pair(value)) | u64::from_le_bytes(step.after.padded()) << 16;
            store(block, at, (with_text >> (8 * is_short)).to_le_bytes());
            return Some(at + 2 - is_short + step.after.len());
        }
    };
    store(block, at + len, step.after.padded::<8>());
    Some(at + len + step.after.len())
}

/// How a step counts the hours, as numbers that need no branch.
#[derive(Clone, Copy, Debug)]
pub(super) struct Clock {
    cycle: u8,
    zero: u8,
}

impl Clock {
    pub const fn of(field: Option<Field>) -> Self {
        match field {
            Some(Field::Hour12 | Field::Hour12Padded) => Self { cycle: 12, zero: 12 },
            Some(Field::Hour11 | Field::Hour11Padded) => Self { cycle: 12, zero: 0 },
            _ => Self { cycle: 24, zero: 0 },
        }
    }

    #[inline(always)]
    fn show(self, hour: u32) -> u32 {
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

    proptest! {
        #![proptest_config(crate::writer::seeded())]

        #[test]
        fn it_writes_what_the_plain_way_writes(seconds in -30_000_000_000..260_000_000_000_i64) {
            let moment = DateTime::from_long_mac_seconds(seconds).unwrap();
            let locale = locales::all().nth(seconds as usize % locales::all().len()).unwrap();
            for form in DateForm::ALL {
                let gregorian = locale.in_calendar(Calendar::Gregorian);
                let layout = gregorian.date_formatter(form).unwrap().layout;
                let (mut block, mut plain) = ([0; BLOCK], Vec::new());
                layout.stream(moment, &mut |text| plain.extend(text));
                match (layout.fill)(&layout, moment, &mut block) {
                    Some(len) => prop_assert_eq!(&block[..len], plain),
                    None => prop_assert!(
                        !(1000..=9999).contains(&moment.year()) || !plain.iter().any(u8::is_ascii_digit)
                    ),
                }
            }
        }
    }
}
