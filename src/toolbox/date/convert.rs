//! Between seconds and fields, in the 16-bit arithmetic of Mac OS.

use super::{LongDateField, LongDateRec, long_seconds_to_date};
use crate::date::civil;

const DAY: i64 = 86_400;

/// A date and time within the range of 32-bit seconds, in the order of the Toolbox's record.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct DateTimeRec {
    /// From 1904 to 2040.
    pub year: i16,
    /// From 1 for January.
    pub month: i16,
    /// From 1.
    pub day: i16,
    /// From 0 to 23.
    pub hour: i16,
    /// From 0 to 59.
    pub minute: i16,
    /// From 0 to 59.
    pub second: i16,
    /// From 1 for Sunday.
    pub day_of_week: i16,
}

/// The flags of [`valid_date`] and [`toggle_date`](super::toggle_date). Bits 0 to 10 choose the
/// fields to check.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct DateFlags(pub u32);

impl DateFlags {
    /// The fields from the era to the second.
    #[doc(alias = "dateStdMask")]
    pub const STANDARD: Self = Self(0x7F);
    /// With [`SMALL_DATE`](Self::SMALL_DATE), the years are those from 1920 to 2019.
    #[doc(alias = "genCdevRangeBit")]
    pub const CONTROL_PANEL_RANGE: Self = Self(1 << 27);
    /// A step of the hour stays within its half of the day.
    #[doc(alias = "togDelta12HourBit")]
    pub const STEP_12_HOURS: Self = Self(1 << 28);
    /// Typed hours of a 12-hour clock go from 0 to 11.
    #[doc(alias = "togCharZCycleBit")]
    pub const TYPE_FROM_ZERO: Self = Self(1 << 29);
    /// Typed hours are those of a 12-hour clock.
    #[doc(alias = "togChar12HourBit")]
    pub const TYPE_12_HOURS: Self = Self(1 << 30);
    /// The seconds must fit 32 bits.
    #[doc(alias = "smallDateBit")]
    pub const SMALL_DATE: Self = Self(1 << 31);

    /// The flag that has one field checked.
    pub const fn checking(field: LongDateField) -> Self {
        Self(1 << field as u8)
    }

    /// Whether all of these flags are set.
    pub const fn contains(self, flags: Self) -> bool {
        self.0 & flags.0 == flags.0
    }
}

impl core::ops::BitOr for DateFlags {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// The fields of a moment given in 32-bit seconds since the start of 1904.
///
/// # Example
///
/// ```
/// let date = itlkit::toolbox::seconds_to_date(u32::MAX);
/// assert_eq!((date.year, date.month, date.day), (2040, 2, 6));
/// assert_eq!(itlkit::toolbox::date_to_seconds(&date), u32::MAX);
/// ```
#[doc(alias = "SecondsToDate", alias = "Secs2Date")]
pub fn seconds_to_date(seconds: u32) -> DateTimeRec {
    let LongDateRec { year, month, day, hour, minute, second, day_of_week, .. } =
        long_seconds_to_date(seconds.into());
    DateTimeRec { year, month, day, hour, minute, second, day_of_week }
}

/// The inverse of [`seconds_to_date`]. As in Mac OS, a field out of its range wraps.
///
/// # Example
///
/// ```
/// use itlkit::toolbox::{date_to_seconds, seconds_to_date};
///
/// let mut date = seconds_to_date(0);
/// date.day += 31; // runs on into February
/// assert_eq!(date_to_seconds(&date), 31 * 86_400);
/// ```
#[doc(alias = "DateToSeconds", alias = "Date2Secs")]
pub fn date_to_seconds(date: &DateTimeRec) -> u32 {
    // These are the steps of Mac OS, which wrap at 16 bits. Four years have 1,461 days.
    let word = |value: i64| i64::from(value as u16);
    let [year, day, hour, minute, second] =
        [date.year, date.day, date.hour, date.minute, date.second].map(i64::from);
    let mut month = i64::from(date.month.wrapping_sub(1));
    let mut days = (word(year - 1904) * 1461 + 3) / 4 + day - 1;
    // From March on, the lengths of the months follow a pattern: 3917 ÷ 128 is 30.6 days.
    if month > 1 {
        month -= 2;
        days += 59 + i64::from(year % 4 == 0);
    }
    days += word(3917 * month + 52) / 128;
    (word(days) * DAY + word(60 * hour + minute) * 60 + word(second)) as u32
}

/// The seconds of a record. If its day is 0, the day of the year counts; if that is 0 too, the week
/// and the day of the week.
///
/// Fields out of their range carry. As in Mac OS, a negative time of day wraps instead, weeks start
/// on a Wednesday, and the year 2401 is two days early.
///
/// # Example
///
/// ```
/// use itlkit::toolbox::{LongDateRec, long_date_to_seconds};
///
/// let date = LongDateRec { year: 1903, month: 13, day: 2, ..LongDateRec::default() };
/// assert_eq!(long_date_to_seconds(&date), 86_400);
/// ```
#[doc(alias = "LongDateToSeconds", alias = "LongDate2Secs")]
pub fn long_date_to_seconds(date: &LongDateRec) -> i64 {
    let year = if date.era < 0 { 1 - i32::from(date.year) } else { date.year.into() };
    let month = i32::from(date.month.wrapping_sub(1));
    // Mac OS counts years from 2001, the start of a cycle of 400, in 16 bits.
    let year = i32::from((year + month.div_euclid(12) - 2001) as i16) + 2001;
    let first = civil::day_number(year, month.rem_euclid(12) as u8 + 1, 1);
    let days = i64::from(first) - i64::from(civil::day_number(1904, 1, 1));
    let days = days - if year == 2401 { 2 } else { 0 };
    let day = match (date.day, date.day_of_year) {
        (0, 0) => day_of_week_date(date, days),
        (0, day) | (day, _) => day,
    };
    let minutes = date.hour.wrapping_mul(60).wrapping_add(date.minute);
    let time = (i32::from(minutes) * 60 + i32::from(date.second)) as u32;
    (days + i64::from(day) - 1) * DAY + i64::from(time)
}

/// The day of the month that a record gives by its week and its day of the week.
fn day_of_week_date(date: &LongDateRec, month_start: i64) -> i16 {
    // The days from 1904 to 2 January 2001, and the numbers of days whose weeks fit in 16 bits.
    const ORIGIN: i64 = 35_431;
    const DIVISIBLE: core::ops::Range<i64> = -229_382..229_376;

    // The remainder of a 68k division, which leaves the high word alone when it overflows.
    let days = month_start - ORIGIN;
    let remainder = if DIVISIBLE.contains(&days) {
        days.rem_euclid(7)
    } else {
        (days >> 16) + if days < 0 { 7 } else { 0 }
    };
    (7 * (i64::from(date.week_of_year) - 1) + i64::from(date.day_of_week) + 1 - remainder) as i16
}

/// Checks the fields that `flags` choose. Returns the last bad one, where Mac OS gives its number
/// or else −1, and the seconds that the record carries to.
///
/// # Example
///
/// ```
/// use itlkit::toolbox::{DateFlags, LongDateField, LongDateRec, valid_date};
///
/// let date = LongDateRec { year: 1993, month: 2, day: 30, ..LongDateRec::default() };
/// assert_eq!(valid_date(&date, DateFlags::STANDARD).0, Some(LongDateField::Day));
/// ```
#[doc(alias = "ValidDate")]
pub fn valid_date(date: &LongDateRec, flags: DateFlags) -> (Option<LongDateField>, i64) {
    let seconds = long_date_to_seconds(date);
    // A field is valid if it survives the way to seconds and back.
    let again = long_seconds_to_date(seconds);
    let is_far = u32::try_from(seconds).is_err()
        || flags.contains(DateFlags::CONTROL_PANEL_RANGE) && !(1920..2020).contains(&again.year);
    if is_far && flags.contains(DateFlags::SMALL_DATE) {
        return (Some(LongDateField::Year), seconds);
    }
    let is_bad = |&field: &LongDateField| {
        flags.contains(DateFlags::checking(field)) && date[field] != again[field]
    };
    (LongDateField::ALL.into_iter().rfind(is_bad), seconds)
}
