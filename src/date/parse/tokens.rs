//! Folded text as numbers, words and separators.

use arrayvec::ArrayVec;

use super::vocabulary::{Meaning, Vocabulary};
use crate::{Error, ErrorKind};

/// Enough for any year, and few enough that no value overflows.
const MAX_DIGITS: usize = 6;

pub(super) type Tokens = ArrayVec<Token, 40>;

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Number(i32),
    Word(Meaning),
    Separator(char),
}

impl Token {
    pub fn number(&self) -> Option<i32> {
        if let Kind::Number(value) = self.kind { Some(value) } else { None }
    }

    pub fn meaning(&self) -> Meaning {
        if let Kind::Word(meaning) = self.kind { meaning } else { Meaning::default() }
    }

    /// Whether it is a number of one or two digits, which is all that a year cannot be known from.
    pub fn is_small(&self) -> bool {
        self.number().is_some_and(|value| value >= 0) && self.end - self.start <= 2
    }

    pub fn has_content(&self) -> bool {
        let Meaning { months, weekdays, eras, hours, units, .. } = self.meaning();
        self.number().is_some() || months | weekdays | eras | hours | units != 0
    }
}

/// With `may_stop`, what is no token ends the list and is no error.
pub(super) fn cut(text: &str, vocabulary: &Vocabulary, may_stop: bool) -> Result<Tokens, Error> {
    let mut tokens = Tokens::new();
    let mut rest = text.trim_start_matches(' ');
    while !rest.is_empty() {
        let start = text.len() - rest.len();
        let pushed = next(rest, start, tokens.last(), vocabulary).and_then(|(kind, len)| {
            rest = rest[len..].trim_start_matches(' ');
            let full =
                Error::new(ErrorKind::LimitExceeded, "the text", "has too many parts for a date");
            tokens.try_push(Token { kind, start, end: start + len }).map_err(|_| full)
        });
        match pushed {
            Ok(()) => {}
            Err(_) if may_stop && tokens.iter().any(Token::has_content) => break,
            Err(error) => return Err(error.at(start)),
        }
    }
    Ok(tokens)
}

fn next(
    text: &str,
    start: usize,
    previous: Option<&Token>,
    vocabulary: &Vocabulary,
) -> Result<(Kind, usize), Error> {
    // A hyphen that touches a field before it parts the two; any other is the sign of a year.
    let parts = previous
        .is_some_and(|token| token.end == start && !matches!(token.kind, Kind::Separator(_)));
    let sign = usize::from(text.starts_with('-') && !parts);
    let digits = text.bytes().skip(sign).take_while(u8::is_ascii_digit).count();
    if digits > 0 {
        let number = &text[..sign + digits];
        let value = number.parse().ok().filter(|_| digits <= MAX_DIGITS);
        let large =
            Error::new(ErrorKind::OutOfRange, "the number", "has too many digits for a date");
        return Ok((Kind::Number(value.ok_or(large)?), number.len()));
    }
    let first = text.chars().next().unwrap_or(' ');
    if first.is_alphabetic() {
        let unknown = Error::invalid("the word", "is not part of a date in this locale");
        let (len, meaning) = vocabulary.find(text).ok_or(unknown)?;
        if meaning.is_first_year {
            let follows_era = previous.is_some_and(|token| token.meaning().eras != 0);
            let alone = Error::invalid("the word", "is the first year of an era, and has none");
            return if follows_era { Ok((Kind::Number(1), len)) } else { Err(alone) };
        }
        return Ok((Kind::Word(meaning), len));
    }
    if vocabulary.is_separator(first) {
        return Ok((Kind::Separator(first), first.len_utf8()));
    }
    Err(Error::invalid("character", "is not part of a date in this locale").with_character(first))
}
