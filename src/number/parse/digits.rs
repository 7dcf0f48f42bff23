//! Reads the unsigned part of a typed number: digits, separators and an exponent.
//!
//! The text is already folded, so its digits are ASCII and its letters small.

use arrayvec::ArrayVec;

use super::marks::{Marks, Separators};
use super::{MAX_LEN, ParsedNumber};
use crate::Error;

/// A place in folded text. To look ahead, copy it.
#[derive(Clone, Copy)]
pub(super) struct NumberCursor<'t> {
    text: &'t str,
    rest: &'t str,
}

impl<'t> NumberCursor<'t> {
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

    /// Whether a letter stands right before this place.
    pub fn is_after_letter(&self) -> bool {
        self.text[..self.at()].ends_with(char::is_alphabetic)
    }

    /// How many digits are next.
    pub fn count_digits(&self) -> usize {
        self.rest.bytes().take_while(u8::is_ascii_digit).count()
    }

    /// Steps over `mark` if it is next.
    pub fn take(&mut self, mark: &str) -> bool {
        match self.rest.strip_prefix(mark) {
            Some(rest) if !mark.is_empty() => {
                self.rest = rest;
                true
            }
            _ => false,
        }
    }

    /// Steps over `text` if it is next. Spaces in either do not count.
    pub fn skip(&mut self, text: &str) -> bool {
        let mut rest = self.rest;
        for wanted in text.chars().filter(|&character| character != ' ') {
            let Some(after) = rest.trim_start_matches(' ').strip_prefix(wanted) else {
                return false;
            };
            rest = after;
        }
        self.rest = rest;
        true
    }

    fn digit(&mut self) -> Option<u8> {
        let digit = self.rest.bytes().next().filter(u8::is_ascii_digit)?;
        self.rest = &self.rest[1..];
        Some(digit)
    }

    /// Takes `mark` only if a digit follows it.
    fn take_before_digit(&mut self, mark: &str) -> bool {
        let mut ahead = *self;
        let is_there = ahead.take(mark) && ahead.rest.starts_with(|c: char| c.is_ascii_digit());
        if is_there {
            *self = ahead;
        }
        is_there
    }

    /// Fails unless only spaces are left.
    pub fn finish(mut self) -> Result<(), Error> {
        self.rest = self.rest.trim_start_matches(' ');
        self.rest.chars().next().map_or(Ok(()), |stray| Err(self.stray(stray)))
    }

    fn stray(&self, character: char) -> Error {
        let error = Error::invalid("character", "has no place here in a number of this locale");
        error.with_character(character).at(self.at())
    }
}

/// How the digits of a number may be written.
pub(super) struct DigitGrammar<'a> {
    pub marks: &'a Marks,
    pub separators: &'a Separators,
    /// The digits in the last group, and in each before it.
    pub groups: [u8; 2],
    /// Whether a picture writes `0,125` for 125.
    pub has_leading_zeros: bool,
    /// Steps over a text that a picture has among its digits, and tells whether there was one.
    pub passes_over: &'a dyn Fn(&mut NumberCursor<'_>) -> bool,
}

type Digits = ArrayVec<u8, MAX_LEN>;

impl DigitGrammar<'_> {
    /// Reads a number without a sign.
    pub fn read(&self, cursor: &mut NumberCursor<'_>) -> Result<ParsedNumber, Error> {
        cursor.rest = cursor.rest.trim_start_matches(' ');
        if ["∞", "infinity", "inf"].iter().any(|word| cursor.take(word)) {
            return Ok(ParsedNumber::INFINITY);
        }
        if cursor.take(&self.marks.not_a_number) {
            return Ok(ParsedNumber::NAN);
        }
        let start = *cursor;
        let mut digits = Digits::new();
        self.read_whole(cursor, &mut digits)?;
        let whole = digits.len();
        if cursor.take(&self.separators.decimal) {
            self.read_run(cursor, &mut digits);
        }
        if digits.is_empty() {
            return Err(match start.rest.chars().next() {
                Some(stray) => start.stray(stray),
                None => Error::missing("a digit").at(start.at()),
            });
        }
        let mut ahead = *cursor;
        if ahead.take_before_digit(&self.separators.group) && &self.separators.group != " " {
            return Err(misplaced(cursor.at(), "stands after the decimal separator"));
        }
        let exponent = self.read_exponent(cursor) - (digits.len() - whole) as i32;
        ParsedNumber::new(&digits, exponent).map_err(|error| error.at(start.at()))
    }

    /// Reads digits up to the next separator, and returns how many there were.
    fn read_run(&self, cursor: &mut NumberCursor<'_>, digits: &mut Digits) -> usize {
        let before = digits.len();
        loop {
            let mut ahead = *cursor;
            let mut digit = ahead.digit();
            if digit.is_none() && (self.passes_over)(&mut ahead) {
                digit = ahead.digit();
            }
            let Some(digit) = digit else { return digits.len() - before };
            // There is room: the list is as long as the longest text.
            digits.push(digit);
            *cursor = ahead;
        }
    }

    /// Reads the digits before the decimal separator, and checks the size of each group.
    fn read_whole(&self, cursor: &mut NumberCursor<'_>, digits: &mut Digits) -> Result<(), Error> {
        let [last_len, usual_len] = self.groups.map(usize::from);
        let first_len = self.read_run(cursor, digits);
        let mut separator_at = cursor.at();
        // People everywhere put spaces between groups, but not together with another separator.
        let choices = [self.separators.group.as_str(), " "];
        let Some(group) = choices.into_iter().find(|group| cursor.take_before_digit(group)) else {
            return Ok(());
        };
        if !(1..=usual_len).contains(&first_len) {
            return Err(misplaced(separator_at, "has the wrong number of digits before it"));
        }
        // `0,125` is much more likely to be another locale's way of writing 0.125.
        if digits[..] == *b"0" && !self.has_leading_zeros {
            return Err(misplaced(separator_at, "follows a lone zero"));
        }
        loop {
            let len = self.read_run(cursor, digits);
            let next_at = cursor.at();
            let is_last = !cursor.take_before_digit(group);
            if len != if is_last { last_len } else { usual_len } {
                return Err(misplaced(separator_at, "has the wrong number of digits after it"));
            }
            if is_last {
                return Ok(());
            }
            separator_at = next_at;
        }
    }

    /// Reads an exponent such as `e-5`. Without one, it returns 0 and leaves the cursor alone.
    fn read_exponent(&self, cursor: &mut NumberCursor<'_>) -> i32 {
        let mut ahead = *cursor;
        if !ahead.take("e") {
            return 0;
        }
        let is_negative = !ahead.take("+") && (ahead.take("-") || ahead.take(&self.marks.minus));
        ahead.rest = ahead.rest.trim_start_matches(' ');
        let mut size = 0;
        while let Some(digit) = ahead.digit() {
            // Any size past the limit is refused later, so this only has to avoid overflow.
            size = (10 * size + i32::from(digit - b'0')).min(1_000_000);
            *cursor = ahead;
        }
        if is_negative { -size } else { size }
    }
}

const fn misplaced(at: usize, problem: &'static str) -> Error {
    Error::invalid("the group separator", problem).at(at)
}
