//! Converts between day numbers and the years, months and days of any calendar.
//!
//! It passes the work to `civil` for Gregorian months, and to `month_starts` for the others.

use super::{Calendar, CalendarDate, DateTime, civil};
use crate::{Error, ErrorKind};

// The indexes of three Jewish months among the 14 names. A common year has Adar; a leap year has
// Adar I and Adar II in its place.
const ADAR_I: u8 = 5;
pub(super) const ADAR: u8 = 6;
pub(super) const ADAR_II: u8 = 13;

/// A calendar whose arithmetic is compiled in, so that converting a day cannot fail.
#[derive(Clone, Copy, Debug)]
pub(super) struct Arithmetic(Calendar);

impl Arithmetic {
    pub const GREGORIAN: Self = Self(Calendar::Gregorian);

    pub const fn of(calendar: Calendar) -> Result<Self, Error> {
        if calendar.has_gregorian_months() || cfg!(feature = "calendars") {
            return Ok(Self(calendar));
        }
        Err(Error::new(ErrorKind::FeatureOff, "this calendar", "needs the feature `calendars`"))
    }

    pub const fn calendar(self) -> Calendar {
        self.0
    }

    pub fn date(self, day_number: u32) -> CalendarDate {
        #[cfg(feature = "calendars")]
        if !self.0.has_gregorian_months() {
            return super::month_starts::date(self.0, day_number);
        }
        civil::date(day_number)
    }

    pub fn day(self, year: i32, month: u8, day: u8) -> Result<DateTime, Error> {
        #[cfg(feature = "calendars")]
        if !self.0.has_gregorian_months() {
            return super::month_starts::day(self.0, year, month, day);
        }
        DateTime::new(year, month, day)
    }

    /// The index of a month's name among those of its calendar. `month` counts from 1.
    pub fn name_of_month(self, year: i32, month: u8) -> u8 {
        match (self.0, month - 1) {
            (Calendar::Jewish, ADAR) if is_jewish_leap_year(year) => ADAR_II,
            (Calendar::Jewish, index @ ADAR_I..) if !is_jewish_leap_year(year) => index + 1,
            (_, index) => index,
        }
    }

    /// The inverse of [`name_of_month`](Self::name_of_month); `None` if that year has no such
    /// month. In a leap year, plain Adar means Adar II.
    pub fn month_of_name(self, year: i32, name: u8) -> Option<u8> {
        match (self.0, name, is_jewish_leap_year(year)) {
            (Calendar::Jewish, ADAR_I | ADAR_II, false) => None,
            (Calendar::Jewish, ADAR.., false) => Some(name),
            (Calendar::Jewish, ADAR_II, true) => Some(ADAR + 1),
            _ => Some(name + 1),
        }
    }
}

/// Seven years in each cycle of 19 have a thirteenth month.
pub(super) const fn is_jewish_leap_year(year: i32) -> bool {
    (7 * year as i64 + 1).rem_euclid(19) < 7
}
