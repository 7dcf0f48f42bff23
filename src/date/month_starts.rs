//! The Arabic, Jewish, Coptic and Persian calendars, by the crate `calendrical_calculations`.
//!
//! We ask that crate only for the first day of a month, and find a date by searching among those.
//! So the two directions cannot disagree. It also avoids the crate's conversion from a day to the
//! civil Arabic calendar, which is faulty.

use calendrical_calculations::hebrew_keviyah::YearInfo;
use calendrical_calculations::{coptic, islamic, persian};

use super::arithmetic::is_jewish_leap_year;
use super::date_time::{not_in_month, out_of_range};
use super::{Calendar, CalendarDate, DateTime, civil, lunar};
use crate::Error;

/// Our day number for the crate's day 0. It counts *rata die*: from 1 January of the year 1.
const RATA_DIE: i64 = civil::day_number(0, 12, 31) as i64;
/// Beyond every `DateTime`, and far from where the crate overflows.
const YEAR_LIMIT: u32 = 35_000;

#[derive(Clone, Copy)]
struct Month {
    calendar: Calendar,
    year: i32,
    number: u8,
}

impl Month {
    fn count_in(calendar: Calendar, year: i32) -> u8 {
        match calendar {
            Calendar::Jewish => 12 + u8::from(is_jewish_leap_year(year)),
            Calendar::Coptic => 13,
            _ => 12,
        }
    }

    /// The day number of its first day.
    fn start(self) -> i64 {
        let Self { calendar, year, number } = self;
        let start = match calendar {
            Calendar::Jewish => {
                let year = YearInfo::compute_for(year);
                year.new_year() + i64::from(year.keviyah.days_preceding(number))
            }
            Calendar::Coptic => coptic::fixed_from_coptic(year, number, 1),
            Calendar::Persian => persian::fixed_from_fast_persian(year, number, 1),
            Calendar::ArabicLunar => {
                let civil = Self { calendar: Calendar::ArabicCivil, ..self };
                return civil.start() + lunar::days_after_civil(year, number);
            }
            _ => {
                islamic::fixed_from_tabular_islamic(year, number, 1, islamic::ISLAMIC_EPOCH_FRIDAY)
            }
        };
        start.to_i64_date() + RATA_DIE
    }

    fn next(self) -> Self {
        if self.number < Self::count_in(self.calendar, self.year) {
            return Self { number: self.number + 1, ..self };
        }
        Self { year: self.year + 1, number: 1, ..self }
    }

    fn previous(self) -> Self {
        if self.number > 1 {
            return Self { number: self.number - 1, ..self };
        }
        Self { year: self.year - 1, number: Self::count_in(self.calendar, self.year - 1), ..self }
    }

    /// An estimate of the month that holds a day number, off by a month or two at most.
    fn near(calendar: Calendar, day: i64) -> Self {
        // The calendar's first day as the crate counts, and the days in 10,000 mean years.
        let (epoch, days) = match calendar {
            Calendar::Jewish => (-1_373_427, 3_652_468),
            Calendar::Coptic => (103_605, 3_652_500),
            Calendar::Persian => (226_896, 3_652_424),
            _ => (227_015, 3_543_667),
        };
        let months = ((day - RATA_DIE - epoch) * 120_000).div_euclid(days);
        let year = months.div_euclid(12) as i32 + 1;
        let number = months.rem_euclid(12) as u8 + 1;
        Self { calendar, year, number }
    }
}

/// The date of a day number.
pub(super) fn date(calendar: Calendar, day_number: u32) -> CalendarDate {
    let day = i64::from(day_number);
    let mut month = Month::near(calendar, day);
    let mut start = month.start();
    while start > day {
        month = month.previous();
        start = month.start();
    }
    loop {
        let next_start = month.next().start();
        if next_start > day {
            break;
        }
        month = month.next();
        start = next_start;
    }
    CalendarDate { year: month.year, month: month.number, day: (day - start + 1) as u8 }
}

/// The start of the day with this year, month number and day of the month.
pub(super) fn day(calendar: Calendar, year: i32, number: u8, day: u8) -> Result<DateTime, Error> {
    let far = out_of_range("year", year.into());
    if year.unsigned_abs() > YEAR_LIMIT {
        return Err(far);
    }
    if !(1..=Month::count_in(calendar, year)).contains(&number) {
        return Err(out_of_range("month", number.into()));
    }
    let month = Month { calendar, year, number };
    let found = month.start() + i64::from(day) - 1;
    if day == 0 || found >= month.next().start() {
        return Err(not_in_month(day.into()));
    }
    let day_number = u32::try_from(found).map_err(|_| far)?;
    DateTime { day_number, second_of_day: 0 }.in_range().map_err(|_| far)
}
