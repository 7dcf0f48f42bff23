//! The tables of an `'ITLX'` for dates, times, numbers and money. Each is a list of strings in UTF-8.
//!
//! A row of `format_tables!` is all that `dump`, `build`, `check` and the locale compiler need to know
//! of a plain list of words.

use super::Itlx;
use crate::Error;
use crate::resource::StringList;

/// In a pattern, the bytes below this stand for fields.
pub(crate) const FIRST_TEXT_BYTE: u8 = b' ';

/// What there is to know of a table besides its tag.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TableInfo {
    pub table: FormatTable,
    /// A dump has this as a comment.
    pub description: &'static str,
    pub source: StringSource,
}

/// Where the locale compiler gets a table's strings.
#[derive(Clone, Copy, Debug)]
pub(crate) enum StringSource {
    /// It works them out, and keeps only those that Apple's fields would get wrong.
    Derived,
    /// It copies the list under this key of `[dates]`, which has exactly so many words.
    Exactly(&'static str, usize),
    /// The same for a list of at most so many.
    AtMost(&'static str, usize),
}

/// Makes the enum, its tags and its [`TableInfo`]s from one list.
macro_rules! format_tables {
    ($($name:ident = $tag:literal, $source:expr, $description:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum FormatTable {
            $($name,)*
            /// With the number of the calendar.
            OfCalendar(CalendarTable, u8),
        }

        impl FormatTable {
            /// All but those of the calendars.
            pub const ALL: &[TableInfo] =
                &[$(TableInfo { table: Self::$name, description: $description, source: $source },)*];

            pub const fn tag(self) -> [u8; 4] {
                match self {
                    $(Self::$name => *$tag,)*
                    Self::OfCalendar(table, calendar) => table.tag(calendar),
                }
            }
        }
    };
}

format_tables! {
    DatePatterns = b"date", StringSource::Derived,
        "Patterns: short, long, abbreviated, no weekday, month and year, time, with seconds, medium";
    Joins = b"join", StringSource::Derived,
        "Patterns of a date with its time: short, long, no weekday, medium";
    OtherClock = b"oclk", StringSource::Derived,
        "Patterns on the other clock, of 12 or 24 hours: time, with seconds";
    OtherPeriods = b"oper", StringSource::Derived, "Before and after noon, on the other clock";
    Days = b"days", StringSource::Derived, "Days, from Sunday";
    AbbreviatedDays = b"aday", StringSource::Derived, "Abbreviated days, from Sunday";
    Months = b"mons", StringSource::Derived, "Months";
    AbbreviatedMonths = b"amon", StringSource::Derived, "Abbreviated months";
    MonthsAlone = b"smon", StringSource::Derived, "Months that stand without a day";
    MonthsTyped = b"tmon", StringSource::Exactly("months_typed", 12),
        "Further names of the months in a typed date";
    Periods = b"peri", StringSource::Derived, "Before and after noon";
    Digits = b"digi", StringSource::Derived, "Digits, from 0";
    Numbers = b"numb", StringSource::Derived,
        "Symbol; positive and negative money; decimal and group separator; minus; \
         minimum grouping;\nnot a number; money's decimals, decimal and group separator; currency code;\n\
         positive and negative accounting; positive and negative percentage;\n\
         secondary grouping of numbers, percentages, money and accounting";
    CurrencySymbols = b"curr", StringSource::Derived,
        "Currency codes, each followed by the locale's symbol for it";
    SpecialCurrencies = b"spec", StringSource::Derived,
        "Seven strings for each currency with a style of its own: code; positive and negative \
         pattern;\npositive and negative accounting; decimal and group separator";
    OtherDigits = b"odig", StringSource::Derived, "The locale's second set of digits, from 0";
    OtherNumbers = b"onum", StringSource::Derived,
        "What differs with those digits, in the order of 'numb'";
    DayPeriods = b"dper", StringSource::Derived, "The day period of each hour";
    IgnoredWords = b"skip", StringSource::AtMost("ignored_words", 24),
        "Words that a typed date may have to no effect";
    ClockWords = b"cloc", StringSource::AtMost("clock_words", 24),
        "Words that mark a typed number as the hour";
    ClockUnits = b"unit", StringSource::Exactly("clock_units", 3),
        "The words after a typed hour, minute and second";
    Calendar = b"cale", StringSource::Derived, "The calendar of the locale's dates";
    HourWords = b"hour", StringSource::AtMost("hour_words", 24),
        "Words after which a typed number is the hour";
    ShortTyped = b"tsho", StringSource::AtMost("short_typed", 4),
        "Further orders of a date that is typed in numbers";
    CurrencyWords = b"cwrd", StringSource::Derived,
        "Currency codes, each followed by the words that people type for it";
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
    Joins,
}

impl CalendarTable {
    /// Each with what it holds.
    pub const ALL: [(Self, &str); 8] = [
        (
            Self::Patterns,
            "patterns: short, long, abbreviated, no weekday, month and year, none, none, medium",
        ),
        (Self::Months, "months"),
        (Self::AbbreviatedMonths, "abbreviated months"),
        (Self::EraNames, "eras"),
        (Self::EraStarts, "first day of each era"),
        (Self::AbbreviatedEras, "abbreviated eras"),
        (Self::FirstYear, "word for the first year of an era"),
        (Self::Joins, "patterns of a date with its time: short, long, no weekday, medium"),
    ];

    /// The tag without its last character, which is the digit of the calendar.
    pub const fn prefix(self) -> &'static [u8; 3] {
        match self {
            Self::Patterns => b"dat",
            Self::Months => b"mon",
            Self::AbbreviatedMonths => b"amo",
            Self::EraNames => b"era",
            Self::EraStarts => b"ers",
            Self::AbbreviatedEras => b"aer",
            Self::FirstYear => b"fir",
            Self::Joins => b"joi",
        }
    }

    const fn tag(self, calendar: u8) -> [u8; 4] {
        let [first, second, third] = *self.prefix();
        [first, second, third, b'0' + calendar]
    }
}

impl<'a> Itlx<'a> {
    /// The strings of a table, each valid UTF-8; none if there is no such table. Where a string is
    /// empty or absent, the formatter falls back to the field of the `'itl0'` or `'itl1'`.
    pub(crate) fn strings(self, table: FormatTable) -> Result<StringList<'a>, Error> {
        let tag = table.tag();
        let Some(table) = self.locate(tag)? else { return Ok(StringList::default()) };
        let list = StringList::parse(table.bytes, "table", table.start)
            .map_err(|error| error.with_tag(tag))?;
        if !list.iter().all(|string| string.is_empty() || str::from_utf8(string).is_ok()) {
            return Err(table.bytes.invalid("table", table.start, "is not UTF-8").with_tag(tag));
        }
        Ok(list)
    }
}
