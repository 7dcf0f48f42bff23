//! The calendars, and a day in one of them.

use core::fmt;
use core::str::FromStr;

use super::DateTime;
use super::arithmetic::Arithmetic;
use crate::code::same_name;
use crate::{Error, ErrorKind};

/// A way to count years, months and days.
///
/// The Japanese and the Buddhist calendar are the Gregorian one with eras, which a locale holds as
/// data. The other five need the feature `calendars`.
///
/// # Example
///
/// ```
/// # #[cfg(feature = "calendars")] {
/// use itlkit::date::{Calendar, DateTime};
///
/// let christmas = DateTime::new(2026, 12, 25)?;
/// let persian = Calendar::Persian.date(christmas)?;
/// assert_eq!((persian.year, persian.month, persian.day), (1405, 10, 4));
/// assert_eq!(Calendar::Jewish.day(5787, 4, 15)?, christmas);
/// # }
/// # Ok::<(), itlkit::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Calendar {
    /// At all times, with a year 0.
    #[doc(alias = "calGregorian")]
    #[default]
    Gregorian,
    /// The tabular Islamic calendar, from Friday, 16 July 622.
    #[doc(alias = "calArabicCivil")]
    ArabicCivil,
    /// The Islamic calendar by the moon at Mecca, for its years 1 to 2000. Outside them it is the
    /// civil one.
    #[doc(alias = "calArabicLunar")]
    ArabicLunar,
    /// Gregorian, with the years of each reign.
    #[doc(alias = "calJapanese")]
    Japanese,
    /// Months count from Tishri. A leap year has thirteen, so Nisan is then the 8th.
    #[doc(alias = "calJewish")]
    Jewish,
    /// Twelve months of 30 days, and a thirteenth of five or six.
    #[doc(alias = "calCoptic")]
    Coptic,
    /// The solar Hijri calendar of Iran.
    #[doc(alias = "calPersian")]
    Persian,
    /// Gregorian, with the years of Thailand. Mac OS has no code for it.
    Buddhist,
}

/// A day as one [`Calendar`] counts it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct CalendarDate {
    /// The year, counted on through 0. Eras play no part: a Japanese year is the Gregorian one.
    pub year: i32,
    /// The place of the month in its year, from 1.
    pub month: u8,
    /// The day of the month, from 1.
    pub day: u8,
}

impl Calendar {
    /// Every calendar, in the order of their codes.
    pub const ALL: &'static [Self] = &[
        Self::Gregorian,
        Self::ArabicCivil,
        Self::ArabicLunar,
        Self::Japanese,
        Self::Jewish,
        Self::Coptic,
        Self::Persian,
        Self::Buddhist,
    ];

    /// The calendar with this code in an `'itl1'` or `'itlb'`.
    pub fn from_code(code: u16) -> Option<Self> {
        Self::ALL.get(usize::from(code)).copied().filter(|&found| found != Self::Buddhist)
    }

    /// The name in sources and on the command line, such as `arabic-civil`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Gregorian => "gregorian",
            Self::ArabicCivil => "arabic-civil",
            Self::ArabicLunar => "arabic-lunar",
            Self::Japanese => "japanese",
            Self::Jewish => "jewish",
            Self::Coptic => "coptic",
            Self::Persian => "persian",
            Self::Buddhist => "buddhist",
        }
    }

    /// The year, month and day of a moment. A day starts at midnight.
    ///
    /// # Errors
    ///
    /// The calendar needs the feature `calendars`.
    pub fn date(self, moment: DateTime) -> Result<CalendarDate, Error> {
        Ok(Arithmetic::of(self)?.date(moment.day_number))
    }

    /// The start of a day: the inverse of [`date`](Self::date).
    ///
    /// # Errors
    ///
    /// There is no such day, it is out of range, or the calendar needs the feature `calendars`.
    pub fn day(self, year: i32, month: u8, day: u8) -> Result<DateTime, Error> {
        Arithmetic::of(self)?.day(year, month, day)
    }

    pub(crate) const fn has_eras(self) -> bool {
        matches!(self, Self::Japanese | Self::Buddhist)
    }

    pub(crate) const fn has_gregorian_months(self) -> bool {
        matches!(self, Self::Gregorian) || self.has_eras()
    }

    /// How many names its months have. The Jewish ones are Tishri to Shevat, Adar I, Adar, Nisan to
    /// Elul, and Adar II.
    pub(crate) const fn month_names(self) -> usize {
        match self {
            Self::Jewish => 14,
            Self::Coptic => 13,
            _ => 12,
        }
    }

    pub(super) const fn unknown_code(code: u16) -> Error {
        Error::new(ErrorKind::Unsupported, "calendar code", "is unknown").with_number(code as i64)
    }
}

/// Reads a calendar's [`name`](Calendar::name), in any letter case.
impl FromStr for Calendar {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let found = Self::ALL.iter().find(|calendar| same_name(calendar.name(), name));
        found.copied().ok_or(Error::invalid("the calendar", "is not a known one"))
    }
}

impl fmt::Display for Calendar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
