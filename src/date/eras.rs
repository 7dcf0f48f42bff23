//! Eras: stretches of the Gregorian calendar whose years count from 1.

use arrayvec::ArrayVec;

use super::{Calendar, DateTime, civil};
use crate::Error;
use crate::resource::{ResourceType, StringList};

pub(crate) const MAX_ERAS: usize = 8;
/// The Julian day number of our day 0.
const JULIAN_DAY: i64 = 2_416_481 - civil::day_number(1904, 1, 1) as i64;

/// For an `'itl1'` with the Japanese code, which has no place for eras.
const JAPANESE: [u32; 5] = [
    civil::day_number(1868, 1, 1),
    civil::day_number(1912, 7, 30),
    civil::day_number(1926, 12, 25),
    civil::day_number(1989, 1, 8),
    civil::day_number(2019, 5, 1),
];

/// The first day of each era. They count from 1; era 0 is the time before them, with plain years.
#[derive(Clone, Debug, Default)]
pub(crate) struct Eras(ArrayVec<u32, MAX_ERAS>);

impl Eras {
    /// What an `'ITLX'` holds for an era that starts on this day.
    #[cfg(feature = "source")]
    pub fn julian_day(start: DateTime) -> i64 {
        i64::from(start.day_number) + JULIAN_DAY
    }

    /// From Julian day numbers in decimal.
    pub(super) fn read(calendar: Calendar, starts: StringList<'_>) -> Result<Self, Error> {
        let mut eras = Self::default();
        if starts.is_empty() && calendar == Calendar::Japanese {
            eras.0.extend(JAPANESE);
        }
        for digits in starts.iter() {
            let julian_day = digits.iter().try_fold(0, |value: i64, &digit| {
                let digit = i64::from(char::from(digit).to_digit(10)?);
                Some(value * 10 + digit).filter(|&value| value < 10_000_000)
            });
            let start = julian_day.map(|day| (day - JULIAN_DAY) as u32);
            let start = start.filter(|start| eras.0.last().is_none_or(|last| last < start));
            if start.is_none_or(|start| eras.0.try_push(start).is_err()) {
                let error = Error::invalid("the eras", "are not up to eight days in order");
                return Err(error.in_resource(ResourceType::ITLX.0));
            }
        }
        Ok(eras)
    }

    pub(super) fn count(&self) -> usize {
        self.0.len()
    }

    /// The era of a day. One that stands alone also counts the years before its start.
    pub(super) fn of(&self, day: DateTime) -> usize {
        match self.0[..] {
            [_] => 1,
            _ => self.0.iter().filter(|&&start| start <= day.day_number).count(),
        }
    }

    /// What turns a year of this era into a Gregorian one.
    pub(super) fn offset(&self, era: usize) -> i32 {
        self.0.get(era.wrapping_sub(1)).map_or(0, |&start| civil::date(start).0 - 1)
    }
}
