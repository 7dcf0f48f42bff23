//! The result of reading a date: the moment, and what had to be guessed.

use core::fmt;

use crate::Error;
use crate::date::DateTime;

/// A date, a time or both, as a [`DateParser`](super::DateParser) read them.
///
/// It displays as ISO 8601, with only the parts that the text had.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ParsedDate {
    moment: DateTime,
    end: u32,
    has_date: bool,
    has_time: bool,
    guesses: Guesses,
}

/// Something that the text left open. It displays as a warning for the user.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Guess {
    /// The year had two digits or one.
    Century,
    /// There was no era, so it is today's.
    Era,
    /// There was no year, so it is today's.
    Year,
    /// There was no month, so it is today's.
    Month,
    /// There was no day, so it is the first.
    Day,
    /// An hour from 1 to 12 had no period in a locale that uses them, and was taken as it stands.
    HalfOfDay,
    /// The separators between the numbers differed, or were not the locale's. The order is the
    /// locale's.
    Separators,
    /// The numbers could be a date too, and were read as a time.
    Time,
    /// The time had an offset or a zone, and was taken as it stands.
    Offset,
    /// An ISO 8601 date was read as Gregorian, which the parser's calendar is not.
    Gregorian,
    /// The year looked like a Gregorian one, and was read in the parser's calendar.
    Calendar,
    /// The year had three digits, or more than four, and was taken as it stands.
    UnusualYear,
    /// The numbers fit more than one order of day, month and year that the locale knows.
    Order,
    /// A hyphen before the year was read as its minus.
    Minus,
    /// A hyphen before a year of two digits was read as standing for its century.
    Hyphen,
}

/// The message of each guess, in the order of the enum.
const GUESSES: [(Guess, &str); 15] = [
    (Guess::Century, "the year has no century, so one was guessed"),
    (Guess::Era, "there is no era, so it is today's"),
    (Guess::Year, "there is no year, so it is today's"),
    (Guess::Month, "there is no month, so it is today's"),
    (Guess::Day, "there is no day, so it is the first"),
    (Guess::HalfOfDay, "there is no period such as AM or PM, so the clock has 24 hours"),
    (Guess::Separators, "the separators are not those of the locale, whose order was used"),
    (Guess::Time, "this was read as a time, but could be a date"),
    (Guess::Offset, "the offset from UTC was not applied"),
    (Guess::Gregorian, "this is ISO 8601, so it was read as a Gregorian date"),
    (Guess::Calendar, "the year looks Gregorian, but was read in another calendar"),
    (Guess::UnusualYear, "the year has an unusual number of digits, and was taken as written"),
    (Guess::Order, "the day, month and year could be meant in another order"),
    (Guess::Minus, "the hyphen before the year was read as a minus"),
    (Guess::Hyphen, "the hyphen before the year was not read as a minus"),
];

impl fmt::Display for Guess {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(GUESSES[*self as usize].1)
    }
}

/// A set with a bit for each [`Guess`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Guesses(u16);

impl Guesses {
    pub fn add(&mut self, guess: Guess) {
        self.0 |= 1 << guess as u8;
    }

    pub fn add_if(&mut self, condition: bool, guess: Guess) {
        if condition {
            self.add(guess);
        }
    }
}

impl ParsedDate {
    pub(super) fn new(
        day: Option<DateTime>,
        time: Option<[u8; 3]>,
        today: DateTime,
        guesses: Guesses,
    ) -> Result<Self, Error> {
        let [hour, minute, second] = time.unwrap_or_default();
        let moment = day.unwrap_or(today).with_time(hour, minute, second)?;
        Ok(Self { moment, end: 0, has_date: day.is_some(), has_time: time.is_some(), guesses })
    }

    #[inline]
    pub(super) const fn of_day(moment: DateTime, end: usize) -> Self {
        Self { moment, end: end as u32, has_date: true, has_time: false, guesses: Guesses(0) }
    }

    pub(super) const fn ending_at(self, end: usize) -> Self {
        Self { end: end as u32, ..self }
    }

    /// The moment. A date alone is at midnight, and a time alone is today.
    pub const fn date_time(self) -> DateTime {
        self.moment
    }

    /// Whether the text had a date.
    pub const fn has_date(self) -> bool {
        self.has_date
    }

    /// Whether the text had a time.
    pub const fn has_time(self) -> bool {
        self.has_time
    }

    /// The offset of the first byte that was not read.
    pub const fn end(self) -> usize {
        self.end as usize
    }

    /// What had to be guessed; nothing if the text said it all.
    pub fn guesses(self) -> impl Iterator<Item = Guess> + Clone {
        let all = GUESSES.into_iter().map(|(guess, _)| guess);
        all.filter(move |&guess| self.guesses.0 >> guess as u8 & 1 != 0)
    }
}

impl From<ParsedDate> for DateTime {
    fn from(parsed: ParsedDate) -> Self {
        parsed.moment
    }
}

impl fmt::Display for ParsedDate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.has_date, self.has_time) {
            (true, true) => self.moment.fmt(f),
            (true, false) => self.moment.write_iso_date(f),
            (false, _) => self.moment.write_iso_time(f),
        }
    }
}
