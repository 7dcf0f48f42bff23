//! The scan that StringToDate and StringToTime share.

use arrayvec::ArrayVec;

use super::parse::{DateCache, DateStatus as Status};
use crate::Error;
use crate::code::TokenCode;
use crate::resource::NameKind;
use crate::resource::field::Span;
use crate::resource::itl0::{SUFFIXES_12_HOUR, SUFFIXES_24_HOUR};
use crate::token::{Syntax, TokenBlock, TokenRecord, TokenStatus};
use crate::toolbox::intl_tokenize;

const MAX_TOKENS: usize = 32;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    Date,
    Time,
}

/// What the scan took.
#[derive(Default)]
pub(super) struct Found {
    pub status: Status,
    pub used: usize,
    pub numbers: ArrayVec<i16, 3>,
    /// From 1, with the count of numbers before it.
    pub month: Option<(i16, usize)>,
    /// From 1.
    pub weekday: Option<i16>,
    /// 0 for eveStr, 1 for mornStr, 2 for the 24-hour suffix.
    pub suffix: Option<usize>,
    reference: Option<TokenCode>,
    has_skipped: bool,
    /// Whether something was skipped before a token that was taken.
    has_gap: bool,
}

impl Found {
    fn count(&self) -> usize {
        self.numbers.len() + usize::from(self.month.is_some())
    }

    fn note(&mut self, code: TokenCode) {
        match self.count() {
            0 => {}
            1 => self.reference = Some(code),
            _ => self.status.set_if(self.reference != Some(code), Status::MIXED_SEPARATORS),
        }
    }

    fn take(&mut self, token: &TokenRecord) {
        self.used = token.offset + token.len;
        self.has_gap = self.has_skipped;
    }
}

impl DateCache<'_> {
    /// Scans `text`, or gives up with a status.
    pub(super) fn scan(&self, text: &[u8], goal: Goal) -> Result<Result<Found, Status>, Error> {
        let mut tokens = [TokenRecord::default(); MAX_TOKENS];
        let mut block = TokenBlock::new(Syntax::new(), &mut tokens);
        if intl_tokenize(text, &mut block, self.itl4)? != TokenStatus::OK {
            return Ok(Err(Status::FATAL));
        }
        let mut found = Found::default();
        let mut follows_separator = false;
        for token in block.filled() {
            let word = text.get(token.offset..token.offset + token.len).unwrap_or_default();
            let is_separator = !matches!(token.code, TokenCode::NUMERIC | TokenCode::ALPHA);
            match token.code {
                TokenCode::WHITE | TokenCode::NEW_LINE | TokenCode::UNKNOWN => continue,
                TokenCode::NUMERIC => {
                    if !follows_separator {
                        found.note(TokenCode::WHITE);
                    }
                    match crate::toolbox::string_to_num(word) {
                        _ if found.count() == 3 => found.has_skipped = true,
                        ..0 => return Ok(Err(found.status)),
                        value => {
                            found.numbers.push(value as i16);
                            found.take(token);
                        }
                    }
                }
                TokenCode::ALPHA if goal == Goal::Date => {
                    self.scan_name(word, token, &mut found)?
                }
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
                    found.status.set_if(follows_separator, Status::TOO_MANY_SEPARATORS);
                    found.status.set_if(
                        goal == Goal::Time && found.count() == 0,
                        Status::EXTRANEOUS_STRINGS,
                    );
                    found.note(code);
                }
            }
            follows_separator = is_separator;
            if found.count() == 3 && found.weekday.is_some() {
                break;
            }
        }
        if found.count() == 0 {
            return Ok(Err(found.status | Status::NOT_FOUND));
        }
        found.status.set_if(found.has_gap, Status::EXTRANEOUS_STRINGS);
        let is_left =
            |token: &TokenRecord| token.offset >= found.used && token.code != TokenCode::WHITE;
        found.status.set_if(block.filled().iter().any(is_left), Status::LEFT_OVER_CHARACTERS);
        let is_foreign = found.numbers.len() >= 2 && found.reference != Some(self.separator(goal)?);
        found.status.set_if(is_foreign, Status::FOREIGN_SEPARATOR);
        Ok(Ok(found))
    }

    /// Both separators are tokenized together, so two that make one token leave dates without any.
    fn separator(&self, goal: Goal) -> Result<TokenCode, Error> {
        let pair = [self.itl0.time_separator()[0], self.itl0.date_separator()[0]];
        let mut tokens = [TokenRecord::default(); 2];
        intl_tokenize(&pair, &mut TokenBlock::new(Syntax::new(), &mut tokens), self.itl4)?;
        Ok(tokens[usize::from(goal == Goal::Date)].code)
    }

    fn scan_name(&self, word: &[u8], token: &TokenRecord, found: &mut Found) -> Result<(), Error> {
        let mut first_match = None;
        'search: for kind in [NameKind::Day, NameKind::Month] {
            for index in 0..kind.count() {
                let len = self.itl1.name(kind, index)?.len();
                let field = self.itl1.record_from_name(kind, index);
                if self.matches(word, field, len, self.itl1.abbreviation_len().into()) {
                    first_match = Some((kind, index as i16 + 1));
                    break 'search;
                }
            }
        }
        match first_match {
            Some((NameKind::Day, weekday)) if found.weekday.is_none() => {
                found.status.set_if(found.count() > 0, Status::FOREIGN_FIELD_ORDER);
                found.weekday = Some(weekday);
            }
            Some((NameKind::Month, month)) if found.month.is_none() && found.count() < 3 => {
                found.month = Some((month, found.numbers.len()));
            }
            _ => {
                found.has_skipped = true;
                return Ok(());
            }
        }
        found.take(token);
        Ok(())
    }

    fn find_suffix(&self, word: &[u8]) -> Option<usize> {
        // Of the 24-hour suffixes, Mac OS tries only the first byte.
        const SUFFIXES: [Span; 3] = [
            Span { start: SUFFIXES_12_HOUR.item(1).offset, len: SUFFIXES_12_HOUR.item(1).len },
            Span { start: SUFFIXES_12_HOUR.item(0).offset, len: SUFFIXES_12_HOUR.item(0).len },
            Span { start: SUFFIXES_24_HOUR.offset, len: 1 },
        ];
        let record = self.itl0.as_bytes();
        SUFFIXES
            .iter()
            .position(|suffix| self.matches(word, &record[suffix.start..], suffix.len, 2))
    }

    /// `field` runs on past its `len` bytes, since Mac OS reads one more after a leading NUL.
    fn matches(&self, word: &[u8], field: &[u8], len: usize, shortest: usize) -> bool {
        let keyword = match field[0] {
            0 => &field[1..=len],
            _ => &field[field[..len].iter().take_while(|&&byte| byte == b' ').count()..len],
        };
        let keyword = keyword.split(|&byte| byte == 0).next().unwrap_or_default();
        word.len() >= shortest.min(keyword.len())
            && keyword.get(..word.len()).is_some_and(|start| self.uppercase.equal(start, word))
    }
}
