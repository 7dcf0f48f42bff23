//! Cuts the folded text of a date into numbers, words and separators. Spaces only separate tokens.

use arrayvec::ArrayVec;

use super::meaning::Meaning;
use super::parsed::{Guess, Guesses};
use super::vocabulary::{Vocabulary, is_in_word};
use super::zone;
use crate::conventions::typed::ORDINAL_SIGN;
use crate::resource::DateElement;
use crate::{Error, ErrorKind};

/// Enough for any year, and few enough that no value overflows.
const MAX_DIGITS: usize = 6;

pub(super) type DateTokens = ArrayVec<DateToken, 40>;

#[derive(Clone, Copy, Debug)]
pub(super) struct DateToken {
    pub kind: TokenKind,
    pub start: usize,
    pub end: usize,
    /// Whether a sign before the number stands for its century, as in `'24`.
    pub is_marked_year: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum TokenKind {
    Number(i32),
    Word(Meaning),
    Separator(char),
}

impl DateToken {
    pub const fn len(&self) -> usize {
        self.end - self.start
    }

    pub fn number(&self) -> Option<i32> {
        if let TokenKind::Number(value) = self.kind { Some(value) } else { None }
    }

    pub fn meaning(&self) -> Meaning {
        if let TokenKind::Word(meaning) = self.kind { meaning } else { Meaning::default() }
    }

    /// Whether it is a number of one or two digits, which could be any element. A longer one is a
    /// year.
    pub fn is_small(&self) -> bool {
        self.number().is_some_and(|value| value >= 0) && self.len() <= 2
    }

    /// Whether it is a number that can only be a year.
    pub fn is_year(&self) -> bool {
        self.number().is_some() && (self.is_marked_year || !self.is_small())
    }

    /// Whether it says something about the date or time, unlike a separator or a word such as `of`.
    pub fn has_content(&self) -> bool {
        let Meaning { months, weekdays, eras, hours, units, can_be_ignored, .. } = self.meaning();
        let is_of_time = hours != 0 && !can_be_ignored;
        self.number().is_some() || is_of_time || months | weekdays | eras | units != 0
    }
}

/// Questions about a place among the tokens, which may lie past their end.
pub(super) trait TokenRow {
    fn separator_at(&self, index: usize) -> Option<char>;
    fn meaning_at(&self, index: usize) -> Meaning;
    fn is_number_at(&self, index: usize) -> bool;
    /// Whether the token is the name of a month, or its unit, as `月` is.
    fn is_month_at(&self, index: usize) -> bool;
    /// Whether the token is a number with an ending, as `5th` is.
    fn is_ordinal_at(&self, index: usize) -> bool;
    /// Whether a token follows this one with no space between them.
    fn touches_next(&self, index: usize) -> bool;
    /// The first place from `index` on that has content, or else the end.
    fn next_content(&self, index: usize) -> usize;
}

impl TokenRow for [DateToken] {
    fn separator_at(&self, index: usize) -> Option<char> {
        if let TokenKind::Separator(mark) = self.get(index)?.kind { Some(mark) } else { None }
    }

    fn meaning_at(&self, index: usize) -> Meaning {
        self.get(index).map(DateToken::meaning).unwrap_or_default()
    }

    fn is_number_at(&self, index: usize) -> bool {
        self.get(index).is_some_and(|token| token.number().is_some())
    }

    fn is_month_at(&self, index: usize) -> bool {
        let meaning = self.meaning_at(index);
        meaning.months != 0 || meaning.units == Meaning::unit(DateElement::Month).units
    }

    fn is_ordinal_at(&self, index: usize) -> bool {
        let has_ending = self.touches_next(index) && self.meaning_at(index + 1).may_end_ordinal;
        // In a script without spaces, a word between two numbers may belong to the second.
        let leads_number = self.touches_next(index + 1) && self.is_number_at(index + 2);
        self.is_number_at(index) && has_ending && !leads_number
    }

    fn touches_next(&self, index: usize) -> bool {
        matches!(self.get(index..index + 2), Some([token, next]) if token.end == next.start)
    }

    fn next_content(&self, index: usize) -> usize {
        (index..self.len()).find(|&at| self[at].has_content()).unwrap_or(self.len())
    }
}

/// Cuts a text into tokens. With `may_stop`, the first thing that is no token ends the list, once
/// that has some content; otherwise it is an error.
pub(super) fn cut(
    text: &str,
    vocabulary: &Vocabulary,
    may_stop: bool,
    guesses: &mut Guesses,
) -> Result<DateTokens, Error> {
    let full = Error::new(ErrorKind::LimitExceeded, "the text", "has too many parts for a date");
    let mut tokens = DateTokens::new();
    let mut rest = text.trim_start_matches(' ');
    while !rest.is_empty() {
        let start = text.len() - rest.len();
        if !may_stop && let Some(len) = zone_len(rest, start, &tokens, vocabulary) {
            guesses.add(Guess::Offset);
            rest = rest[len..].trim_start_matches(' ');
            continue;
        }
        let error = match next(rest, start, tokens.last(), vocabulary) {
            Ok(token) if !tokens.is_full() => {
                tokens.push(token);
                rest = text[token.end..].trim_start_matches(' ');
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

/// The length of the time zone at the start of `text`, if the tokens before it end with a time.
fn zone_len(
    text: &str,
    start: usize,
    tokens: &[DateToken],
    vocabulary: &Vocabulary,
) -> Option<usize> {
    // A word such as `p.m.` may stand between them.
    let is_suffix =
        |it: &DateToken| it.meaning().hours != 0 || it.kind == TokenKind::Separator('.');
    let minute = tokens.iter().rposition(|token| !is_suffix(token))?;
    let name_len = zone::name_len(text);
    let is_time = match tokens.separator_at(minute.checked_sub(1)?)? {
        ':' => true,
        '.' => name_len > 0,
        _ => false,
    };
    // The Croatian `čet` is Thursday.
    let is_own_word =
        || name_len > 0 && vocabulary.find(text).is_some_and(|(len, _)| len >= name_len);
    if !is_time || !tokens.is_number_at(minute) || is_own_word() {
        return None;
    }
    zone::len(text, tokens.last()?.end < start)
}

fn count_digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

/// The token at the start of `text`, which lies at offset `start`.
fn next(
    text: &str,
    start: usize,
    previous: Option<&DateToken>,
    vocabulary: &Vocabulary,
) -> Result<DateToken, Error> {
    let token = |kind, len| DateToken { kind, start, end: start + len, is_marked_year: false };
    let digits = count_digits(text);
    if digits > 0 {
        let too_long =
            Error::new(ErrorKind::OutOfRange, "the number", "has too many digits for a date");
        return match text[..digits].parse() {
            Ok(value) if digits <= MAX_DIGITS => Ok(token(TokenKind::Number(value), digits)),
            _ => Err(too_long),
        };
    }
    let first = text.chars().next().unwrap_or(' ');
    if first.is_alphabetic() {
        let unknown = Error::invalid("the word", "is not part of a date in this locale");
        let (len, meaning) = vocabulary.find(text).ok_or(unknown)?;
        if meaning.is_first_year {
            let follows_era = previous.is_some_and(|token| token.meaning().eras != 0);
            let alone = Error::invalid("the word", "is the first year of an era, and has none");
            return if follows_era { Ok(token(TokenKind::Number(1), len)) } else { Err(alone) };
        }
        return Ok(token(TokenKind::Word(meaning), len));
    }

    let touched = previous.filter(|token| token.end == start);
    if touched.is_some_and(|token| token.number().is_some())
        && let Some((len, meaning)) = ending_of_number(text, vocabulary)
    {
        return Ok(token(TokenKind::Word(meaning), len));
    }
    let after = &text[first.len_utf8()..];
    // In the Italian `l'11 marzo`, the apostrophe belongs to the article.
    let is_elision = touched.is_some_and(|it| it.meaning().can_be_ignored && !it.has_content());
    if first == '\'' && count_digits(after) == 2 && !is_elision {
        let year = next(after, start + 1, None, vocabulary)?;
        return Ok(DateToken { is_marked_year: true, ..year });
    }
    // Nepali has a colon and a space between a date and its time.
    let time = after.strip_prefix(' ').unwrap_or_default();
    if first == ':' && touched.is_some() && time[count_digits(time)..].starts_with(':') {
        return Ok(token(TokenKind::Separator(','), 1));
    }
    if vocabulary.is_separator(first) {
        return Ok(token(TokenKind::Separator(first), first.len_utf8()));
    }
    Err(Error::invalid("character", "is not part of a date in this locale").with_character(first))
}

/// The ending that a sign joins to an ordinal number, as in `1°`, `1.º`, `5:e` and `5-го`.
fn ending_of_number(text: &str, vocabulary: &Vocabulary) -> Option<(usize, Meaning)> {
    if let Some(rest) = text.strip_prefix('.').unwrap_or(text).strip_prefix(ORDINAL_SIGN) {
        return Some((text.len() - rest.len(), Meaning::ORDINAL));
    }
    let word = text.strip_prefix([':', '-']).filter(|word| word.starts_with(is_in_word))?;
    let (len, meaning) = vocabulary.find(word)?;
    (meaning.can_be_ignored && meaning.months == 0).then_some((1 + len, meaning))
}
