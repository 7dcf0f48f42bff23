//! What each table of an `'ITLX'` holds, for the reader of a dump.

use alloc::{format, string::String};

use super::calendars;
use crate::date::Calendar;
use crate::resource::{Aliases, CalendarTable, FormatTable, Itlx};

const TABLES: [([u8; 4], &str); 17] = [
    (Itlx::CHARSET, "Whether the character set is the form with the euro"),
    (Aliases::TAG, "What a character outside the set counts as on input"),
    (
        FormatTable::DatePatterns.tag(),
        "Patterns: short, long, abbreviated, no weekday, month and year, time, with seconds",
    ),
    (FormatTable::Days.tag(), "Days, from Sunday"),
    (FormatTable::AbbreviatedDays.tag(), "Abbreviated days, from Sunday"),
    (FormatTable::Months.tag(), "Months"),
    (FormatTable::AbbreviatedMonths.tag(), "Abbreviated months"),
    (FormatTable::MonthsAlone.tag(), "Months that stand without a day"),
    (FormatTable::Periods.tag(), "Before and after noon"),
    (FormatTable::DayPeriods.tag(), "The day period of each hour"),
    (FormatTable::Digits.tag(), "Digits, from 0"),
    (
        FormatTable::Numbers.tag(),
        "Symbol; positive and negative money; decimal and group separator; minus; \
         minimum grouping;\nnot a number; money's decimals, decimal and group separator",
    ),
    (FormatTable::MonthsTyped.tag(), "Further names of the months in a typed date"),
    (FormatTable::IgnoredWords.tag(), "Words that a typed date may have to no effect"),
    (FormatTable::ClockWords.tag(), "Words that mark a typed number as the hour"),
    (FormatTable::ClockUnits.tag(), "The words after a typed hour, minute and second"),
    (FormatTable::Calendar.tag(), "The calendar of the locale's dates"),
];

const OF_CALENDAR: [(CalendarTable, &str); 7] = [
    (CalendarTable::Patterns, "patterns: short, long, abbreviated, no weekday, month and year"),
    (CalendarTable::Months, "months"),
    (CalendarTable::AbbreviatedMonths, "abbreviated months"),
    (CalendarTable::EraNames, "eras"),
    (CalendarTable::EraStarts, "first day of each era"),
    (CalendarTable::AbbreviatedEras, "abbreviated eras"),
    (CalendarTable::FirstYear, "word for the first year of an era"),
];

/// `None` for a table that nothing reads.
pub fn description(tag: [u8; 4]) -> Option<String> {
    if let Some(&(_, description)) = TABLES.iter().find(|table| table.0 == tag) {
        return Some(description.into());
    }
    let calendar = calendars::of_digit(tag[3]).filter(|&it| it != Calendar::Gregorian)?;
    let has_tag = |table| FormatTable::OfCalendar(table, calendar as u8).tag() == tag;
    let (_, content) = OF_CALENDAR.into_iter().find(|table| has_tag(table.0))?;
    Some(format!("The `{calendar}` calendar's {content}"))
}
