//! The fast way to write a layout: every piece is stored whole, and only its length varies.
//!
//! It takes ASCII digits and years of four digits. [`Layout::stream`] is its reference.

use super::layout::{Layout, SHORT_TEXT};
use super::names::NAME_LEN;
use super::pattern::Field::{self, *};
use super::{DateTime, civil};
use crate::writer::{store, triple};

pub(super) const BLOCK: usize = 160;

/// What a step does with which of the values that `fill` works out.
#[derive(Clone, Copy, Debug)]
pub(super) struct Action {
    kind: Kind,
    slot: u8,
    /// A number below this has one digit.
    short_below: u8,
}

#[derive(Clone, Copy, Debug)]
enum Kind {
    Number,
    Name,
    Year,
}

impl Action {
    pub fn of(field: Option<Field>) -> Self {
        let Some(field) = field else { return Self { kind: Kind::Name, slot: 0, short_below: 0 } };
        let slot = match field {
            Weekday | WeekdayAbbreviated | Hour | HourPadded => 1,
            Day | DayPadded | Hour12 | Hour12Padded => 2,
            Month | MonthAbbreviated | MonthAlone | Hour11 | Hour11Padded => 3,
            MonthNumber | MonthNumberPadded | Minute | MinutePadded => 4,
            Year | YearPadded | YearOfCentury | Second | SecondPadded => 5,
            Period => CENTURY_OR_PERIOD,
        };
        let kind = match field {
            Year | YearPadded => Kind::Year,
            _ if field.width() == 0 => Kind::Name,
            _ => Kind::Number,
        };
        Self { kind, slot, short_below: if field.width() == 1 { 10 } else { 0 } }
    }
}

const CENTURY_OR_PERIOD: u8 = 6;

#[inline(always)]
fn values(layout: &Layout, moment: DateTime) -> Option<[u32; 8]> {
    if layout.is_time {
        let minutes = moment.second_of_day / 60;
        let (hour, second) = (minutes / 60, moment.second_of_day - 60 * minutes);
        let period = u32::from(hour >= 12);
        let hour11 = hour - 12 * period;
        let hour12 = if hour11 == 0 { 12 } else { hour11 };
        return Some([0, hour, hour12, hour11, minutes - 60 * hour, second, period, 0]);
    }
    let (year @ 1000..=9999, month, day) = civil::date(moment.day_number) else { return None };
    let (year, month, weekday) = (year as u32, u32::from(month), civil::weekday(moment.day_number));
    Some([0, weekday.into(), day.into(), month.wrapping_sub(1), month, year % 100, year / 100, 0])
}

#[inline]
pub(super) fn fill(layout: &Layout, moment: DateTime, block: &mut [u8; BLOCK]) -> Option<usize> {
    if !layout.is_fast {
        return None;
    }
    let values = values(layout, moment)?;
    let pair = |value: u32| (triple(value as usize) >> 8) as u16;
    let mut at = 0;
    for step in &layout.steps {
        let value = values[usize::from(step.action.slot % 8)];
        match step.action.kind {
            Kind::Number => {
                let is_short = u32::from(value < step.action.short_below.into());
                store(block, at, (pair(value) >> (8 * is_short)).to_le_bytes());
                at += 2 - is_short as usize;
            }
            Kind::Name => {
                let name = layout.names.get(usize::from(step.first_name) + value as usize)?;
                store(block, at, name.padded::<NAME_LEN>());
                at += name.len();
            }
            Kind::Year => {
                let century = pair(values[usize::from(CENTURY_OR_PERIOD)]);
                store(block, at, (u32::from(century) | u32::from(pair(value)) << 16).to_le_bytes());
                at += 4;
            }
        }
        store(block, at, step.after.padded::<SHORT_TEXT>());
        at += step.after.len();
    }
    Some(at)
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use proptest::prelude::*;

    use super::*;
    use crate::date::DateForm;
    use crate::locales;

    proptest! {
        #![proptest_config(crate::writer::seeded())]

        #[test]
        fn it_writes_what_the_plain_way_writes(seconds in -30_000_000_000..260_000_000_000_i64) {
            let moment = DateTime::from_long_mac_seconds(seconds).unwrap();
            let locale = locales::all().nth(seconds as usize % locales::all().len()).unwrap();
            for form in DateForm::ALL {
                let layout = locale.date_formatter(form).unwrap().layout;
                let (mut block, mut plain) = ([0; BLOCK], Vec::new());
                layout.stream(moment, &mut |text| plain.extend(text));
                match fill(&layout, moment, &mut block) {
                    Some(len) => prop_assert_eq!(&block[..len], plain),
                    None => prop_assert!(
                        !(1000..=9999).contains(&moment.year()) || !plain.iter().any(u8::is_ascii_digit)
                    ),
                }
            }
        }
    }
}
