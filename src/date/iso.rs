//! A [`DateTime`] to and from ISO 8601.

use core::{fmt, str::FromStr};

use super::DateTime;
use crate::Error;

/// `1985-02-02T16:05:00`. A year outside 0 to 9999 has a sign.
impl fmt::Display for DateTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_iso_date(f)?;
        f.write_str("T")?;
        self.write_iso_time(f)
    }
}

impl DateTime {
    pub(super) fn write_iso_date(self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.year() {
            year @ 0..=9999 => write!(f, "{year:04}")?,
            year => write!(f, "{year:+05}")?,
        }
        write!(f, "-{:02}-{:02}", self.month(), self.day())
    }

    pub(super) fn write_iso_time(self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02}:{:02}:{:02}", self.hour(), self.minute(), self.second())
    }
}

impl fmt::Debug for DateTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Reads `1985-02-02` or `19850202`, then optionally `T` or a space and `16:05`, `16:05:00` or
/// `160500`. The clock is taken as it is written: a fraction of a second and an offset such as `Z`
/// or `+01:00` are checked, and have no effect.
impl FromStr for DateTime {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut parser = IsoParser { text: text.as_bytes(), at: 0 };
        let mut moment = parser.date()?;
        if parser.skip(b"Tt ") {
            moment = parser.time(moment)?;
            parser.offset()?;
        }
        if parser.at < text.len() {
            return Err(Error::invalid("the text", "is not part of an ISO 8601 date").at(parser.at));
        }
        Ok(moment)
    }
}

/// A place in ISO 8601 text. Each method reads one part, and moves past it.
struct IsoParser<'a> {
    text: &'a [u8],
    at: usize,
}

impl IsoParser<'_> {
    fn date(&mut self) -> Result<DateTime, Error> {
        let minus =
            ["-", "\u{2212}"].into_iter().find(|sign| self.text.starts_with(sign.as_bytes()));
        self.at = minus.map_or(0, str::len);
        let is_negative = minus.is_some();
        let has_sign = is_negative || self.skip(b"+");
        // Eight digits are a date without hyphens, whose first four are the year.
        let width = match self.digits_ahead() {
            8 if !has_sign => 4,
            width @ 4..=6 => width,
            _ => return Err(Error::invalid("the year", "needs four digits").at(self.at)),
        };
        let year = self.take(width) as i32;
        let month = self.pair(b"-", "the month")?;
        let day = self.pair(b"-", "the day")?;
        DateTime::new(if is_negative { -year } else { year }, month, day)
    }

    fn time(&mut self, day: DateTime) -> Result<DateTime, Error> {
        let hour = self.pair(b"", "the hour")?;
        let minute = self.pair(b":", "the minute")?;
        if !self.skip(b":") && self.digits_ahead() == 0 {
            return day.with_time(hour, minute, 0);
        }
        let second = self.pair(b"", "the second")?;
        if self.skip(b".,") {
            match self.digits_ahead() {
                0 => return Err(Error::invalid("the fraction", "needs a digit").at(self.at)),
                count => self.at += count,
            }
        }
        day.with_time(hour, minute, second)
    }

    /// Checks an offset from UTC, if there is one.
    fn offset(&mut self) -> Result<(), Error> {
        let start = self.at;
        if self.skip(b"Zz") || !self.skip(b"+-") {
            return Ok(());
        }
        let hours = self.pair(b"", "the offset")?;
        let minutes = if self.at < self.text.len() { self.pair(b":", "the offset")? } else { 0 };
        if hours > 23 || minutes > 59 {
            return Err(Error::invalid("the offset", "is out of range").at(start));
        }
        Ok(())
    }

    /// Two digits, after an optional separator.
    fn pair(&mut self, separator: &[u8], field: &'static str) -> Result<u8, Error> {
        self.skip(separator);
        if self.digits_ahead() < 2 {
            return Err(Error::invalid(field, "needs two digits").at(self.at));
        }
        Ok(self.take(2) as u8)
    }

    /// Steps over the next byte if it is one of these.
    fn skip(&mut self, any_of: &[u8]) -> bool {
        let found = self.text.get(self.at).is_some_and(|byte| any_of.contains(byte));
        self.at += usize::from(found);
        found
    }

    fn digits_ahead(&self) -> usize {
        self.text[self.at..].iter().take_while(|byte| byte.is_ascii_digit()).count()
    }

    /// The value of the next `width` bytes, which must be digits.
    fn take(&mut self, width: usize) -> u32 {
        self.at += width;
        let digits = &self.text[self.at - width..self.at];
        digits.iter().fold(0, |value, digit| value * 10 + u32::from(digit - b'0'))
    }
}
