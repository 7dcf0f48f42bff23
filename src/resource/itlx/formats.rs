//! The tables for dates, times, numbers and money. Each is a list of strings in UTF-8.

use super::Itlx;
use crate::Error;
use crate::resource::StringList;

/// One of those tables. `docs/source-formats.md` gives the order of their strings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FormatTable {
    DatePatterns,
    Days,
    AbbreviatedDays,
    Months,
    AbbreviatedMonths,
    MonthsAlone,
    MonthsTyped,
    Periods,
    Digits,
    Numbers,
    DayPeriods,
    IgnoredWords,
    ClockWords,
    ClockUnits,
    Calendar,
    /// With the number of the calendar.
    OfCalendar(CalendarTable, u8),
}

/// A table that each calendar but the Gregorian can have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CalendarTable {
    Patterns,
    Months,
    AbbreviatedMonths,
    EraNames,
    EraStarts,
    AbbreviatedEras,
    FirstYear,
}

impl FormatTable {
    pub const fn tag(self) -> [u8; 4] {
        match self {
            Self::DatePatterns => *b"date",
            Self::Days => *b"days",
            Self::AbbreviatedDays => *b"aday",
            Self::Months => *b"mons",
            Self::AbbreviatedMonths => *b"amon",
            Self::MonthsAlone => *b"smon",
            Self::Periods => *b"peri",
            Self::Digits => *b"digi",
            Self::Numbers => *b"numb",
            Self::DayPeriods => *b"dper",
            Self::MonthsTyped => *b"tmon",
            Self::IgnoredWords => *b"skip",
            Self::ClockWords => *b"cloc",
            Self::ClockUnits => *b"unit",
            Self::Calendar => *b"cale",
            Self::OfCalendar(table, calendar) => {
                let [a, b, c] =
                    *[b"dat", b"mon", b"amo", b"era", b"ers", b"aer", b"fir"][table as usize];
                [a, b, c, b'0' + calendar]
            }
        }
    }
}

impl<'a> Itlx<'a> {
    /// The strings of a table, each valid UTF-8; none if there is no such table. A string that is
    /// empty or absent leaves the word to Apple's field.
    pub(crate) fn strings(self, table: FormatTable) -> Result<StringList<'a>, Error> {
        let tag = table.tag();
        let Some((bytes, start)) = self.locate(tag)? else { return Ok(StringList::default()) };
        let list = StringList::parse(bytes, "table", start).map_err(|error| error.with_tag(tag))?;
        if !list.iter().all(|string| string.is_empty() || str::from_utf8(string).is_ok()) {
            return Err(bytes.invalid("table", start, "is not UTF-8").with_tag(tag));
        }
        Ok(list)
    }
}

/// In a pattern, the bytes below this stand for fields.
pub(crate) const FIRST_TEXT_BYTE: u8 = b' ';
