//! Cuts the folded text of a date into numbers, words and separators. Spaces only separate tokens.

use arrayvec::ArrayVec;

use super::meaning::Meaning;
use super::vocabulary::Vocabulary;
use crate::{Error, ErrorKind};

/// Enough for any year, and few enough that no value overflows.
const MAX_DIGITS: usize = 6;

pub(super) type DateTokens = ArrayVec<DateToken, 40>;

#[derive(Clone, Copy, Debug)]
pub(super) struct DateToken {
    pub kind: TokenKind,
    pub start: usize,
    pub end: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum TokenKind {
    Number(i32),
    Word(Meaning),
    Separator(char),
}

impl DateToken {
    pub fn number(&self) -> Option<i32> {
        if let TokenKind::Number(value) = self.kind { Some(value) } else { None }
    }

    pub fn meaning(&self) -> Meaning {
        if let TokenKind::Word(meaning) = self.kind { meaning } else { Meaning::default() }
    }

    /// Whether it is a number of one or two digits, which could be any element. A longer one is a
    /// year.
    pub fn is_small(&self) -> bool {
        self.number().is_some_and(|value| value >= 0) && self.end - self.start <= 2
    }

    /// Whether it says something about the date or time, unlike a separator or a word such as `of`.
    pub fn has_content(&self) -> bool {
        let Meaning { months, weekdays, eras, hours, units, .. } = self.meaning();
        self.number().is_some() || months | weekdays | eras | hours | units != 0
    }
}

/// Cuts a text into tokens. With `may_stop`, the first thing that is no token ends the list, once
/// that has some content; otherwise it is an error.
pub(super) fn cut(
    text: &str,
    vocabulary: &Vocabulary,
    may_stop: bool,
) -> Result<DateTokens, Error> {
    let full = Error::new(ErrorKind::LimitExceeded, "the text", "has too many parts for a date");
    let mut tokens = DateTokens::new();
    let mut rest = text.trim_start_matches(' ');
    while !rest.is_empty() {
        let start = text.len() - rest.len();
        let error = match next(rest, start, tokens.last(), vocabulary) {
            Ok((kind, len)) if !tokens.is_full() => {
                tokens.push(DateToken { kind, start, end: start + len });
                rest = rest[len..].trim_start_matches(' ');
                continue;
            }
            Ok(_) => full,
            Err(error) => error,
        };
        if may_stop && tokens.iter().any(DateToken::has_content) {
            break;
        }
        return Err(error.at(start));
    }
    Ok(tokens)
}

/// The kind and the length of the token at the start of `text`, which lies at offset `start`.
fn next(
    text: &str,
    start: usize,
    previous: Option<&DateToken>,
    vocabulary: &Vocabulary,
) -> Result<(TokenKind, usize), Error> {
    // A hyphen right after a number or word is a separator. Any other is the sign of a year.
    let touches_field = previous
        .is_some_and(|token| token.end == start && !matches!(token.kind, TokenKind::Separator(_)));
    let sign = usize::from(text.starts_with('-') && !touches_field);
    let digits = text.bytes().skip(sign).take_while(u8::is_ascii_digit).count();
    if digits > 0 {
        let number = &text[..sign + digits];
        return match number.parse() {
            Ok(value) if digits <= MAX_DIGITS => Ok((TokenKind::Number(value), number.len())),
            _ => Err(Error::new(
                ErrorKind::OutOfRange,
                "the number",
                "has too many digits for a date",
            )),
        };
    }
    let first = text.chars().next().unwrap_or(' ');
    if first.is_alphabetic() {
        let unknown = Error::invalid("the word", "is not part of a date in this locale");
        let (len, meaning) = vocabulary.find(text).ok_or(unknown)?;
        if meaning.is_first_year {
            let follows_era = previous.is_some_and(|token| token.meaning().eras != 0);
            let alone = Error::invalid("the word", "is the first year of an era, and has none");
            return if follows_era { Ok((TokenKind::Number(1), len)) } else { Err(alone) };
        }
        return Ok((TokenKind::Word(meaning), len));
    }
    if vocabulary.is_separator(first) {
        return Ok((TokenKind::Separator(first), first.len_utf8()));
    }
    Err(Error::invalid("character", "is not part of a date in this locale").with_character(first))
}
