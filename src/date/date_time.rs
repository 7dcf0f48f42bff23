//! A moment on the clock and the calendar.

use core::ops::Range;

use super::civil;
use crate::{Error, ErrorKind};

/// The seconds of a day.
pub(super) const DAY: u32 = 86_400;
/// The day number of 1 January 1904, from which Mac OS counts its seconds.
const MAC_EPOCH: u32 = civil::day_number(1904, 1, 1);
/// The start of 1970, in Mac seconds.
const UNIX_EPOCH: i64 = (civil::day_number(1970, 1, 1) - MAC_EPOCH) as i64 * DAY as i64;
/// The seconds that Mac OS can turn into a date: those whose upper 32 bits are from −235 to 205.
const MAC_RANGE: Range<i64> = -235 << 32..206 << 32;

/// A date and a time of day, to the second and without a time zone.
///
/// The calendar is the Gregorian one at all times, and years are those of ISO 8601: 0 is 1 BC. The
/// range is that of Mac OS, from 30,081 BC to AD 29,941. It parses from and displays as ISO 8601.
///
/// # Example
///
/// ```
/// use itlkit::date::DateTime;
///
/// let last = DateTime::from_mac_seconds(u32::MAX);
/// assert_eq!(last.to_string(), "2040-02-06T06:28:15");
/// assert_eq!("1970-01-01".parse(), DateTime::from_unix_seconds(0));
/// assert!(DateTime::new(2023, 2, 29).is_err());
/// ```
#[doc(alias = "LongDateTime")]
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DateTime {
    /// As [`civil`] counts days.
    pub(super) day_number: u32,
    pub(super) second_of_day: u32,
}

impl DateTime {
    /// The start of a day.
    ///
    /// # Errors
    ///
    /// There is no such day, or it is out of range.
    pub const fn new(year: i32, month: u8, day: u8) -> Result<Self, Error> {
        // This only keeps the arithmetic from overflowing. `in_range` checks the exact limit.
        if year.unsigned_abs() > 31_000 {
            return Err(out_of_range("year", year as i64));
        }
        if month < 1 || month > 12 {
            return Err(out_of_range("month", month as i64));
        }
        if day < 1 || day > civil::days_in_month(year, month) {
            return Err(not_in_month(day as i64));
        }
        Self { day_number: civil::day_number(year, month, day), second_of_day: 0 }.in_range()
    }

    /// The same day at another time.
    ///
    /// # Errors
    ///
    /// The time is past 23:59:59, or out of range on the last day.
    pub const fn with_time(self, hour: u8, minute: u8, second: u8) -> Result<Self, Error> {
        match (hour, minute, second) {
            (24.., _, _) => Err(out_of_range("hour", hour as i64)),
            (_, 60.., _) => Err(out_of_range("minute", minute as i64)),
            (_, _, 60..) => Err(out_of_range("second", second as i64)),
            _ => {
                let second_of_day = (hour as u32 * 60 + minute as u32) * 60 + second as u32;
                Self { second_of_day, ..self }.in_range()
            }
        }
    }

    pub(super) const fn in_range(self) -> Result<Self, Error> {
        if is_in_range(self.mac_seconds()) {
            Ok(self)
        } else {
            Err(out_of_range("year", self.year() as i64))
        }
    }

    /// From seconds since the start of 1904, as files and the clock of a Mac hold them.
    #[inline]
    pub const fn from_mac_seconds(seconds: u32) -> Self {
        Self { day_number: MAC_EPOCH + seconds / DAY, second_of_day: seconds % DAY }
    }

    /// From 64-bit seconds since the start of 1904.
    ///
    /// # Errors
    ///
    /// They are out of range.
    #[inline]
    pub const fn from_long_mac_seconds(seconds: i64) -> Result<Self, Error> {
        if !is_in_range(seconds) {
            return Err(out_of_range("second", seconds));
        }
        let seconds = (seconds + MAC_EPOCH as i64 * DAY as i64) as u64;
        let days = seconds / DAY as u64;
        let rest = seconds % DAY as u64;
        Ok(Self { day_number: days as u32, second_of_day: rest as u32 })
    }

    /// From seconds since the start of 1970. Add the offset of the time zone first.
    ///
    /// # Errors
    ///
    /// They are out of range.
    #[inline]
    pub const fn from_unix_seconds(seconds: i64) -> Result<Self, Error> {
        match Self::from_long_mac_seconds(seconds.saturating_add(UNIX_EPOCH)) {
            Ok(moment) => Ok(moment),
            Err(error) => Err(error.with_number(seconds)),
        }
    }

    /// The seconds since the start of 1904.
    pub const fn mac_seconds(self) -> i64 {
        (self.day_number as i64 - MAC_EPOCH as i64) * DAY as i64 + self.second_of_day as i64
    }

    /// The seconds since the start of 1970.
    pub const fn unix_seconds(self) -> i64 {
        self.mac_seconds() - UNIX_EPOCH
    }

    /// The year; 0 is 1 BC.
    pub const fn year(self) -> i32 {
        civil::date(self.day_number).year
    }

    /// The month, from 1 to 12.
    pub const fn month(self) -> u8 {
        civil::date(self.day_number).month
    }

    /// The day of the month, from 1.
    pub const fn day(self) -> u8 {
        civil::date(self.day_number).day
    }

    /// The day of the week as Mac OS numbers it, from 1 for Sunday to 7.
    pub const fn day_of_week(self) -> u8 {
        civil::weekday(self.day_number) + 1
    }

    /// The day of the year, from 1.
    pub const fn day_of_year(self) -> u16 {
        (self.day_number - civil::day_number(self.year(), 1, 1) + 1) as u16
    }

    /// The hour, from 0 to 23.
    #[inline]
    pub const fn hour(self) -> u8 {
        (self.second_of_day / 3600) as u8
    }

    /// The minute, from 0 to 59.
    #[inline]
    pub const fn minute(self) -> u8 {
        (self.second_of_day / 60 % 60) as u8
    }

    /// The second, from 0 to 59.
    #[inline]
    pub const fn second(self) -> u8 {
        (self.second_of_day % 60) as u8
    }
}

const fn is_in_range(mac_seconds: i64) -> bool {
    MAC_RANGE.start <= mac_seconds && mac_seconds < MAC_RANGE.end
}

pub(super) const fn not_in_month(day: i64) -> Error {
    Error::new(ErrorKind::OutOfRange, "day", "is not in that month").with_number(day)
}

pub(super) const fn out_of_range(field: &'static str, value: i64) -> Error {
    Error::new(ErrorKind::OutOfRange, field, "is out of range").with_number(value)
}
