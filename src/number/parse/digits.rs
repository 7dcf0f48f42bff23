//! The digits of a number with their separators and exponent, in folded text.

use arrayvec::ArrayVec;

use super::{MAX_LEN, Marks, ParsedNumber};
use crate::Error;

#[derive(Clone, Copy)]
pub(super) struct Cursor<'t> {
    text: &'t str,
    rest: &'t str,
}

impl<'t> Cursor<'t> {
    pub const fn new(text: &'t str) -> Self {
        Self { text, rest: text }
    }

    pub const fn at(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    /// Whether `mark` stands anywhere before this place.
    pub fn follows(&self, mark: &str) -> bool {
        self.text[..self.at()].contains(mark)
    }

    /// Whether `mark` stands right before this place.
    pub fn is_after(&self, mark: &str) -> bool {
        !mark.is_empty() && self.text[..self.at()].ends_with(mark)
    }

    /// Steps over `mark` if it is next.
    pub fn take(&mut self, mark: &str) -> bool {
        let rest = self.rest.strip_prefix(mark).filter(|_| !mark.is_empty());
        rest.inspect(|rest| self.rest = rest).is_some()
    }

    /// Steps over `text` if it is next. Spaces in either do not count.
    pub fn skip(&mut self, text: &str) -> bool {
        let mut wanted = text.chars().filter(|&character| character != ' ');
        let rest = wanted.try_fold(self.rest, |rest, character| {
            rest.trim_start_matches(' ').strip_prefix(character)
        });
        rest.inspect(|rest| self.rest = rest).is_some()
    }

    fn digit(&mut self) -> Option<u8> {
        let digit = self.rest.bytes().next().filter(u8::is_ascii_digit)?;
        self.rest = &self.rest[1..];
        Some(digit)
    }

    /// Takes `mark` only if a digit follows it.
    fn take_before_digit(&mut self, mark: &str) -> bool {
        let mut ahead = *self;
        let is_there = ahead.take(mark) && { ahead }.digit().is_some();
        if is_there {
            *self = ahead;
        }
        is_there
    }

    /// Only spaces may be left.
    pub fn finish(mut self) -> Result<(), Error> {
        self.rest = self.rest.trim_start_matches(' ');
        self.rest.chars().next().map_or(Ok(()), |stray| Err(self.stray(stray)))
    }

    fn stray(&self, character: char) -> Error {
        let error = Error::invalid("character", "has no place here in a number of this locale");
        error.with_character(character).at(self.at())
    }
}

pub(super) struct Grammar<'a> {
    pub marks: &'a Marks,
    /// The digits in the last group, and in each before it.
    pub groups: [u8; 2],
    /// Whether a picture writes `0,125` for 125.
    pub has_leading_zeros: bool,
    /// Steps over a text that a picture has among its digits, and tells whether there was one.
    pub passes_over: &'a dyn Fn(&mut Cursor<'_>) -> bool,
}

type Digits = ArrayVec<u8, MAX_LEN>;

impl Grammar<'_> {
    /// Reads a number without a sign.
    pub fn read(&self, cursor: &mut Cursor<'_>) -> Result<ParsedNumber, Error> {
        cursor.rest = cursor.rest.trim_start_matches(' ');
        if ["∞", "infinity", "inf"].iter().any(|word| cursor.take(word)) {
            return Ok(ParsedNumber::INFINITY);
        }
        if cursor.take(&self.marks.not_a_number) {
            return Ok(ParsedNumber::NAN);
        }
        let (start, mut digits) = (*cursor, Digits::new());
        self.read_whole(cursor, &mut digits)?;
        let whole = digits.len();
        if cursor.take(&self.marks.decimal) {
            self.read_run(cursor, &mut digits);
        }
        if digits.is_empty() {
            return Err(match start.rest.chars().next() {
                Some(stray) => start.stray(stray),
                None => Error::missing("a digit").at(start.at()),
            });
        }
        let mut ahead = *cursor;
        if ahead.take_before_digit(&self.marks.group) && &self.marks.group != " " {
            return Err(misplaced(cursor.at(), "stands after the decimal separator"));
        }
        let exponent = self.read_exponent(cursor) - (digits.len() - whole) as i32;
        ParsedNumber::new(&digits, exponent).map_err(|error| error.at(start.at()))
    }

    /// Returns how many digits there were.
    fn read_run(&self, cursor: &mut Cursor<'_>, digits: &mut Digits) -> usize {
        let before = digits.len();
        loop {
            let mut ahead = *cursor;
            let digit =
                ahead.digit().or_else(|| (self.passes_over)(&mut ahead).then(|| ahead.digit())?);
            let Some(digit) = digit else { return digits.len() - before };
            // The text is no longer than this list.
            digits.push(digit);
            *cursor = ahead;
        }
    }

    fn read_whole(&self, cursor: &mut Cursor<'_>, digits: &mut Digits) -> Result<(), Error> {
        let [last, others] = self.groups.map(usize::from);
        let first = self.read_run(cursor, digits);
        let mut previous = None;
        loop {
            let at = cursor.at();
            let goes_on = cursor.take_before_digit(&self.marks.group);
            match previous {
                Some((at, len)) if len != if goes_on { others } else { last } => {
                    return Err(misplaced(at, "has the wrong number of digits after it"));
                }
                None if goes_on && !(1..=others).contains(&first) => {
                    return Err(misplaced(at, "has the wrong number of digits before it"));
                }
                _ if !goes_on => return Ok(()),
                // `0,125` is another locale's eighth.
                None if digits[..] == *b"0" && !self.has_leading_zeros => {
                    return Err(misplaced(at, "follows a lone zero"));
                }
                _ => previous = Some((at, self.read_run(cursor, digits))),
            }
        }
    }

    /// 0 if there is none.
    fn read_exponent(&self, cursor: &mut Cursor<'_>) -> i32 {
        let mut ahead = *cursor;
        if !ahead.take("e") {
            return 0;
        }
        let is_negative = !ahead.take("+") && (ahead.take("-") || ahead.take(&self.marks.minus));
        ahead.rest = ahead.rest.trim_start_matches(' ');
        let mut size = 0;
        while let Some(digit) = ahead.digit() {
            size = (10 * size + i32::from(digit - b'0')).min(1_000_000);
            *cursor = ahead;
        }
        if is_negative { -size } else { size }
    }
}

const fn misplaced(at: usize, problem: &'static str) -> Error {
    Error::invalid("the group separator", problem).at(at)
}
