//! Dates and times as a locale writes them, in eight calendars, and as people type them.
//!
//! ```
//! use itlkit::{date::{DateForm, DateTime}, locales};
//!
//! let day = DateTime::new(1985, 2, 2)?.with_time(16, 5, 0)?;
//! let dates = locales::DE_DE.dates()?;
//! assert_eq!(dates.long(day).to_string(), "Samstag, 2. Februar 1985");
//! assert_eq!(format!("[{:>7}]", dates.time(day)), "[  16:05]");
//!
//! // One form alone opens faster, and this needs no allocator.
//! let short = locales::EN_US_CLASSIC.mac_date_formatter(DateForm::Short)?;
//! assert_eq!(short.format(day).write_to(&mut [0; 16])?, b"2/2/85");
//! # Ok::<(), itlkit::Error>(())
//! ```

// Writing goes from a `pattern` and its `names`, which the `almanac` chooses, to a `layout` and a
// `lexicon`, and through a `formatter` to the caller. `arithmetic` and `eras` give the numbers.
pub(crate) mod almanac;
mod arithmetic;
mod calendar;
pub(crate) mod civil;
mod clock_face;
mod date_time;
pub(crate) mod eras;
mod fast;
mod formatted;
mod formatter;
mod interop;
mod iso;
mod layout;
mod lexicon;
#[cfg(feature = "calendars")]
mod lunar;
mod moment;
#[cfg(feature = "calendars")]
mod month_starts;
pub(crate) mod names;
mod numeric;
pub(crate) mod parse;
pub(crate) mod pattern;
mod plain;
pub(crate) mod prepared;

pub use calendar::{Calendar, CalendarDate};
pub use date_time::DateTime;
pub use formatted::{FormattedDate, FormattedDateAndTime};
pub use formatter::{DateFormatter, Dates};
pub use moment::Moment;
pub use parse::{DateParser, Guess, ParsedDate};

use core::str::FromStr;

use crate::Error;
use crate::code::same_name;
use crate::resource::ResourceType;

/// A way to write a date or a time. The examples are those of `en_US`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DateForm {
    /// `2/2/1985`
    #[doc(alias = "shortDate")]
    Short,
    /// `Saturday, February 2, 1985`
    #[doc(alias = "longDate")]
    #[default]
    Long,
    /// `Sat, Feb 2, 1985`
    #[doc(alias = "abbrevDate")]
    Abbreviated,
    /// `February 2, 1985`
    NoWeekday,
    /// `February 1985`
    MonthYear,
    /// `4:05 PM`
    Time,
    /// `4:05:00 PM`
    TimeWithSeconds,
    /// `Feb 2, 1985`
    Medium,
}

/// Reads `short`, `medium`, `long`, `abbreviated` (or `abbrev`), `no-weekday`, `month-year`, `time` or
/// `time-with-seconds`, in any letter case.
impl FromStr for DateForm {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        const NAMES: [(&str, DateForm); 9] = [
            ("medium", DateForm::Medium),
            ("short", DateForm::Short),
            ("long", DateForm::Long),
            ("abbreviated", DateForm::Abbreviated),
            ("abbrev", DateForm::Abbreviated),
            ("no-weekday", DateForm::NoWeekday),
            ("month-year", DateForm::MonthYear),
            ("time", DateForm::Time),
            ("time-with-seconds", DateForm::TimeWithSeconds),
        ];
        let found = NAMES.into_iter().find(|(known, _)| same_name(known, name));
        found.map(|(_, form)| form).ok_or(Error::invalid("the date form", "is not a known one"))
    }
}

impl DateForm {
    /// In the order of their patterns in an `'ITLX'`.
    pub(crate) const ALL: [Self; 8] = [
        Self::Short,
        Self::Long,
        Self::Abbreviated,
        Self::NoWeekday,
        Self::MonthYear,
        Self::Time,
        Self::TimeWithSeconds,
        Self::Medium,
    ];

    /// The forms that have a *join*, the pattern of a date with its time, in their order in an `'ITLX'`.
    pub(crate) const JOINED: [Self; 4] = [Self::Short, Self::Long, Self::NoWeekday, Self::Medium];

    /// The place of this form's join. A form that has none takes that of the medium date.
    pub(crate) fn join_index(self) -> usize {
        Self::JOINED.iter().position(|&form| form == self).unwrap_or(Self::JOINED.len() - 1)
    }

    pub(crate) const fn is_time(self) -> bool {
        matches!(self, Self::Time | Self::TimeWithSeconds)
    }

    /// The one of Apple's resources that holds this form.
    pub(crate) const fn resource(self) -> ResourceType {
        match self {
            Self::Short | Self::Time | Self::TimeWithSeconds => ResourceType::ITL0,
            _ => ResourceType::ITL1,
        }
    }
}
