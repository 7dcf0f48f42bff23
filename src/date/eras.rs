//! Eras: stretches of the Gregorian calendar whose years count from 1.

use arrayvec::ArrayVec;

use super::{Calendar, DateTime, civil};
use crate::Error;
use crate::resource::{ResourceType, StringList};

pub(crate) const MAX_ERAS: usize = 8;
/// The Julian day number of our day 0. That of 1 January 1904 is 2,416,481.
const JULIAN_DAY: i64 = 2_416_481 - civil::day_number(1904, 1, 1) as i64;

/// The starts of Meiji to Reiwa, for an `'itl1'` that names the Japanese calendar and comes with no
/// `'ITLX'` to list them.
const JAPANESE: [u32; 5] = [
    civil::day_number(1868, 1, 1),
    civil::day_number(1912, 7, 30),
    civil::day_number(1926, 12, 25),
    civil::day_number(1989, 1, 8),
    civil::day_number(2019, 5, 1),
];

/// The first day of each era. They count from 1; era 0 is the time before them, with plain years.
#[derive(Clone, Debug, Default)]
pub(crate) struct Eras(pub(super) ArrayVec<u32, MAX_ERAS>);

impl Eras {
    /// What an `'ITLX'` holds for an era that starts on this day.
    #[cfg(feature = "source")]
    pub fn julian_day(start: DateTime) -> i64 {
        i64::from(start.day_number) + JULIAN_DAY
    }

    /// Reads the starts from a table of the supplement, which has Julian day numbers in decimal.
    pub(super) fn read(calendar: Calendar, starts: StringList<'_>) -> Result<Self, Error> {
        let mut eras = Self::default();
        if starts.is_empty() && calendar == Calendar::Japanese {
            eras.0.extend(JAPANESE);
        }
        let damaged = Error::invalid("the eras", "are not up to eight days in order")
            .in_resource(ResourceType::ITLX.0);
        for digits in starts.iter() {
            let start = (parse_julian_day(digits).ok_or(damaged)? - JULIAN_DAY) as u32;
            if eras.0.last().is_some_and(|&last| last >= start) {
                return Err(damaged);
            }
            eras.0.try_push(start).map_err(|_| damaged)?;
        }
        Ok(eras)
    }

    pub(super) fn count(&self) -> usize {
        self.0.len()
    }

    /// The era of a day. A calendar with only one, such as the Buddhist, uses it for all days.
    pub(super) fn of(&self, day: DateTime) -> usize {
        match self.0[..] {
            [_] => 1,
            _ => self.0.iter().filter(|&&start| start <= day.day_number).count(),
        }
    }

    /// What to add to a year of this era to get the Gregorian year.
    pub(super) fn offset(&self, era: usize) -> i32 {
        let Some(&start) = self.0.get(era.wrapping_sub(1)) else { return 0 };
        civil::date(start).year - 1
    }
}

/// The value of decimal digits, if it is below ten million.
fn parse_julian_day(digits: &[u8]) -> Option<i64> {
    let mut value = 0;
    for &digit in digits {
        value = value * 10 + i64::from(char::from(digit).to_digit(10)?);
        if value >= 10_000_000 {
            return None;
        }
    }
    Some(value)
}
