//! The scan that StringToDate and StringToTime share.
//!
//! Mac OS runs IntlTokenize over the text, and then picks from the tokens up to three numbers, and the names
//! or the suffix. Whatever else it meets only sets a warning in the status.

use arrayvec::ArrayVec;

use super::parse::{DateCache, DateStatus as Status};
use crate::Error;
use crate::code::TokenCode;
use crate::resource::NameKind;
use crate::resource::itl0::{SUFFIXES_12_HOUR, SUFFIXES_24_HOUR};
use crate::token::{Syntax, TokenBlock, TokenRecord, TokenStatus};
use crate::toolbox::intl_tokenize;

const MAX_TOKENS: usize = 32;
/// A day, a month and a year; or an hour, a minute and a second.
const MAX_FIELDS: usize = 3;
/// The fewest letters of a time's suffix that will do.
const SHORTEST_SUFFIX: usize = 2;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    Date,
    Time,
}

#[derive(Clone, Copy)]
pub(super) struct NamedMonth {
    /// From 1.
    pub month: i16,
    pub numbers_before: usize,
}

#[derive(Clone, Copy)]
pub(super) enum TimeSuffix {
    Evening,
    Morning,
    /// That of the 24-hour clock.
    Neutral,
}

/// What the scan took.
#[derive(Default)]
pub(super) struct DateParts {
    pub status: Status,
    /// The end of the last token that was taken.
    pub used: usize,
    pub numbers: ArrayVec<i16, MAX_FIELDS>,
    pub month: Option<NamedMonth>,
    /// From 1.
    pub weekday: Option<i16>,
    pub suffix: Option<TimeSuffix>,
    /// The separator after the first field, which the others should equal.
    first_separator: Option<TokenCode>,
    has_skipped: bool,
    /// Whether something was skipped before a token that was taken.
    has_gap: bool,
}

impl DateParts {
    fn field_count(&self) -> usize {
        self.numbers.len() + usize::from(self.month.is_some())
    }

    fn note_separator(&mut self, code: TokenCode) {
        match self.field_count() {
            0 => {}
            1 => self.first_separator = Some(code),
            _ => self.status.set_if(self.first_separator != Some(code), Status::MIXED_SEPARATORS),
        }
    }

    fn take(&mut self, token: &TokenRecord) {
        self.used = token.offset + token.len;
        self.has_gap = self.has_skipped;
    }
}

impl DateCache<'_> {
    /// Scans `text`, or gives up with a status.
    pub(super) fn scan(&self, text: &[u8], goal: Goal) -> Result<Result<DateParts, Status>, Error> {
        let mut tokens = [TokenRecord::default(); MAX_TOKENS];
        let mut block = TokenBlock::new(Syntax::new(), &mut tokens);
        if intl_tokenize(text, &mut block, self.itl4)? != TokenStatus::OK {
            return Ok(Err(Status::FATAL));
        }
        let mut found = DateParts::default();
        let mut follows_separator = false;
        for token in block.filled() {
            let word = text.get(token.offset..token.offset + token.len).unwrap_or_default();
            let mut is_separator = false;
            match token.code {
                TokenCode::WHITE | TokenCode::NEW_LINE | TokenCode::UNKNOWN => continue,
                TokenCode::NUMERIC | TokenCode::ALT_NUM => {
                    if !follows_separator {
                        found.note_separator(TokenCode::WHITE);
                    }
                    if found.field_count() == MAX_FIELDS {
                        found.has_skipped = true;
                    } else if let value @ 0.. = self.value_of(word)? {
                        found.numbers.push(value as i16);
                        found.take(token);
                    } else {
                        return Ok(Err(found.status));
                    }
                }
                TokenCode::ALPHA if goal == Goal::Date => self.scan_name(word, token, &mut found),
                TokenCode::ALPHA => {
                    found.suffix = self.find_suffix(word);
                    if found.suffix.is_some() {
                        found.status.set_if(follows_separator, Status::TOO_MANY_SEPARATORS);
                        found.take(token);
                        break;
                    }
                    found.has_skipped = true;
                }
                code => {
                    is_separator = true;
                    let precedes_time = goal == Goal::Time && found.field_count() == 0;
                    found.status.set_if(follows_separator, Status::TOO_MANY_SEPARATORS);
                    found.status.set_if(precedes_time, Status::EXTRANEOUS_STRINGS);
                    found.note_separator(code);
                }
            }
            follows_separator = is_separator;
            if found.field_count() == MAX_FIELDS && found.weekday.is_some() {
                break;
            }
        }
        if found.field_count() == 0 {
            return Ok(Err(found.status | Status::NOT_FOUND));
        }
        found.status.set_if(found.has_gap, Status::EXTRANEOUS_STRINGS);
        let is_left =
            |token: &TokenRecord| token.offset >= found.used && token.code != TokenCode::WHITE;
        found.status.set_if(block.filled().iter().any(is_left), Status::LEFT_OVER_CHARACTERS);
        let is_foreign =
            found.numbers.len() >= 2 && found.first_separator != Some(self.separator(goal)?);
        found.status.set_if(is_foreign, Status::FOREIGN_SEPARATOR);
        Ok(Ok(found))
    }

    /// The value of a number. The string-copy routine of the `'itl4'` makes a script's own digits ASCII.
    fn value_of(&self, digits: &[u8]) -> Result<i32, Error> {
        if digits.iter().all(u8::is_ascii_digit) {
            return Ok(unchecked_value(digits));
        }
        let mut tokens = [TokenRecord::default()];
        // The longest Pascal string, with the NUL and the padding after it.
        let mut strings = [0; 260];
        let mut block = TokenBlock::new(Syntax::new(), &mut tokens);
        block.strings = Some(&mut strings);
        intl_tokenize(digits, &mut block, self.itl4)?;
        let normal = block.filled().first().and_then(|token| block.string(token));
        Ok(unchecked_value(normal.unwrap_or(digits)))
    }

    /// Both separators are tokenized together, so two that make one token leave dates without any.
    fn separator(&self, goal: Goal) -> Result<TokenCode, Error> {
        let pair = [self.itl0.time_separator()[0], self.itl0.date_separator()[0]];
        let mut tokens = [TokenRecord::default(); 2];
        intl_tokenize(&pair, &mut TokenBlock::new(Syntax::new(), &mut tokens), self.itl4)?;
        Ok(tokens[usize::from(goal == Goal::Date)].code)
    }

    fn scan_name(&self, word: &[u8], token: &TokenRecord, found: &mut DateParts) {
        match self.find_name(word) {
            Some((NameKind::Day, weekday)) if found.weekday.is_none() => {
                found.status.set_if(found.field_count() > 0, Status::FOREIGN_FIELD_ORDER);
                found.weekday = Some(weekday);
                found.take(token);
            }
            Some((NameKind::Month, month))
                if found.month.is_none() && found.field_count() < MAX_FIELDS =>
            {
                found.month = Some(NamedMonth { month, numbers_before: found.numbers.len() });
                found.take(token);
            }
            _ => found.has_skipped = true,
        }
    }

    /// The first day or month, from 1, whose name starts with `word`.
    fn find_name(&self, word: &[u8]) -> Option<(NameKind, i16)> {
        let shortest = self.itl1.abbreviation_len().into();
        for kind in [NameKind::Day, NameKind::Month] {
            for index in 0..kind.count() {
                let (len, field) = self.itl1.name_and_beyond(kind, index);
                if self.abbreviates(word, keyword(field, len.into()), shortest) {
                    return Some((kind, index as i16 + 1));
                }
            }
        }
        None
    }

    fn find_suffix(&self, word: &[u8]) -> Option<TimeSuffix> {
        let [morning, evening] = [0, 1].map(|half| SUFFIXES_12_HOUR.item(half));
        let candidates = [
            (TimeSuffix::Evening, evening.offset, evening.len),
            (TimeSuffix::Morning, morning.offset, morning.len),
            // Of the 24-hour suffixes, Mac OS tries only the first byte.
            (TimeSuffix::Neutral, SUFFIXES_24_HOUR.offset, 1),
        ];
        for (suffix, offset, len) in candidates {
            if self.abbreviates(
                word,
                keyword(&self.itl0.as_bytes()[offset..], len),
                SHORTEST_SUFFIX,
            ) {
                return Some(suffix);
            }
        }
        None
    }

    fn abbreviates(&self, word: &[u8], keyword: &[u8], shortest: usize) -> bool {
        word.len() >= shortest.min(keyword.len())
            && keyword.get(..word.len()).is_some_and(|start| self.uppercase.equal(start, word))
    }
}

/// The word in a field of `len` bytes, without the spaces before it and the NULs after it.
///
/// `field` runs on past its end, since after a NUL before the word Mac OS reads one byte more.
fn keyword(field: &[u8], len: usize) -> &[u8] {
    let spaces = field.iter().take(len).take_while(|&&byte| byte == b' ').count();
    let nul = usize::from(spaces < len && field.get(spaces) == Some(&0));
    let word = &field[spaces + nul..field.len().min(len + nul)];
    word.split(|&byte| byte == 0).next().unwrap_or_default()
}

/// Any byte counts as a digit, by its distance from `0`. The sum wraps.
fn unchecked_value(digits: &[u8]) -> i32 {
    let mut value = 0_i32;
    for &digit in digits {
        value = value.wrapping_mul(10).wrapping_add(i32::from(digit) - i32::from(b'0'));
    }
    value
}
