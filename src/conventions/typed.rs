//! Text as people type it, prepared for the date and number parsers.
//!
//! Typed text is *folded*: `MÄRZ` and `marz` both become `marz`, so that a parser can compare it
//! byte for byte with the locale's words, which are folded too. [`Typed`] remembers where each
//! folded byte came from, so that an error can point into the original.

use arrayvec::{ArrayString, ArrayVec};

use super::options::DIGIT_SYSTEMS;
use super::{Conventions, DigitSet};
use crate::encoding::Encoding;
use crate::{Error, ErrorKind, TextForm, unicode};

/// The most bytes that one character folds to: three characters of up to four bytes.
const MAX_FOLDED_LEN: usize = 12;
/// What to subtract from a full-width sign or letter to get its ASCII code.
const FULL_WIDTH_OFFSET: u32 = 0xFEE0;

/// What the raised `o` and `a` of an ordinal number fold to. People type the degree sign for them.
pub(crate) const ORDINAL_SIGN: char = '°';

/// How to fold the text of one locale: to lower case, ASCII digits and plain spaces, without
/// accents or direction marks.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Folding {
    digits: DigitSet,
    encoding: Option<Encoding>,
}

impl Folding {
    pub fn new(from: &Conventions<'_>) -> Result<Self, Error> {
        let mut digits = DigitSet::ASCII;
        digits.read(from)?;
        Ok(Self { digits, encoding: from.encoding })
    }

    /// Calls `put` with each character that `character` folds to: none, one, or up to three.
    pub fn fold(&self, character: char, put: &mut dyn FnMut(char)) {
        if character.is_ascii() {
            put(if character.is_whitespace() { ' ' } else { character.to_ascii_lowercase() });
        } else if let Some(digit) = self.digit_value(character) {
            put((b'0' + digit).into());
        } else if matches!(character, 'º' | 'ª' | '˚') {
            put(ORDINAL_SIGN);
        } else if is_dropped(character) {
            // It folds to nothing.
        } else if character.is_whitespace() {
            put(' ');
        } else if ('！'..='～').contains(&character) {
            let ascii = (u32::from(character) - FULL_WIDTH_OFFSET) as u8;
            put(ascii.to_ascii_lowercase().into());
        } else {
            // Only `İ` has more to its small form, and that is an accent.
            let small = character.to_lowercase().next().unwrap_or(character);
            match unicode::base_letters(small) {
                Some(letters) => letters.chars().for_each(put),
                None => put(plain_form(small)),
            }
        }
    }

    /// The value of a digit outside ASCII.
    fn digit_value(&self, character: char) -> Option<u8> {
        let mut distances =
            DIGIT_SYSTEMS.iter().map(|&(_, zero)| u32::from(character).wrapping_sub(zero.into()));
        let common = distances.find(|&distance| distance < 10);
        common.map(|digit| digit as u8).or(self.digits.value_of(character))
    }

    /// Folds one of the locale's own texts, which must be UTF-8.
    pub fn fold_own<const N: usize>(&self, text: &[u8]) -> Result<ArrayString<N>, Error> {
        let mut folded = ArrayString::new();
        let mut fits = true;
        for character in unicode::composed_chars(str::from_utf8(text).unwrap_or_default()) {
            self.fold(character, &mut |plain| fits &= folded.try_push(plain).is_ok());
        }
        let full =
            Error::new(ErrorKind::LimitExceeded, "a name, sign or text", "is too long to read");
        if fits { Ok(folded) } else { Err(full) }
    }
}

/// Whether people may type or omit a character without changing what they mean.
fn is_dropped(character: char) -> bool {
    // The tatweel, which only stretches a word, and the vowel signs.
    let is_optional_arabic = matches!(character, '\u{640}' | '\u{64B}'..='\u{655}');
    is_optional_arabic || unicode::is_invisible(character) || unicode::is_accent(character)
}

/// One form for characters that people take for the same.
const fn plain_form(character: char) -> char {
    match character {
        '‐'..='—' | '−' => '-',
        '‘' | '’' | 'ʻ' | 'ʼ' | '´' | '׳' => '\'',
        '￥' => '¥',
        '￦' => '₩',
        '،' | '፣' => ',',
        '॰' => '.',
        'ᵉ' => 'e',
        'ʳ' => 'r',
        '٪' => '%',
        'ά' => 'α',
        'έ' => 'ε',
        'ή' => 'η',
        'ί' | 'ϊ' | 'ΐ' => 'ι',
        'ό' => 'ο',
        'ύ' | 'ϋ' | 'ΰ' => 'υ',
        'ώ' => 'ω',
        'ς' => 'σ',
        'ё' => 'е',
        'آ' | 'أ' | 'إ' => 'ا',
        'ی' | 'ى' => 'ي',
        'ک' => 'ك',
        'ة' | 'ۀ' => 'ه',
        _ => character,
    }
}

/// Up to `N` bytes of folded text, and where each came from.
pub(crate) struct Typed<const N: usize> {
    text: ArrayString<N>,
    /// For each byte of `text`, the offset of its character in the original.
    offsets: ArrayVec<u32, N>,
    /// How much of the original was taken.
    end: usize,
    /// Whether the original goes on after that.
    pub is_cut: bool,
}

impl<const N: usize> Typed<N> {
    /// Folds as much of `text` as fits, looking at no more than `4 × N` of its bytes.
    pub fn new<F: TextForm + ?Sized>(text: &F, folding: &Folding) -> Result<Self, Error> {
        let mut typed =
            Self { text: ArrayString::new(), offsets: ArrayVec::new(), end: 0, is_cut: false };
        // Some characters fold to nothing, so the room alone would not bound the work.
        let limit = 4 * N;
        let unicode = text.unicode().map(|text| &text[..text.floor_char_boundary(limit)]);
        while typed.end < text.bytes().len() {
            let at = typed.end;
            let next = match unicode {
                Some(text) => unicode::split_composed(&text[at..])
                    .map(|(character, rest)| (character, text.len() - rest.len())),
                None if at >= limit => None,
                None => Some(decode(text.bytes(), at, folding.encoding)?),
            };
            let Some((character, end)) = next else { break };
            if typed.text.remaining_capacity() < MAX_FOLDED_LEN {
                break;
            }
            folding.fold(character, &mut |plain| {
                typed.text.push(plain);
                typed.offsets.extend(core::iter::repeat_n(at as u32, plain.len_utf8()));
            });
            typed.end = end;
        }
        typed.is_cut = typed.end < text.bytes().len();
        Ok(typed)
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The offset in the original of a place in the folded text.
    pub fn offset(&self, at: usize) -> usize {
        self.offsets.get(at).map_or(self.end, |&offset| offset as usize)
    }

    /// Moves an error from the folded text to the original, and names the character as it was
    /// typed.
    pub fn locate<F: TextForm + ?Sized>(&self, error: Error, text: &F, folding: &Folding) -> Error {
        let Some(at) = error.offset().map(|at| self.offset(at)) else { return error };
        if !error.names_character() || at >= text.bytes().len() {
            return error.at(at);
        }
        let typed = match text.unicode() {
            Some(text) => text.get(at..).and_then(|rest| unicode::composed_chars(rest).next()),
            None => decode(text.bytes(), at, folding.encoding).ok().map(|(typed, _)| typed),
        };
        typed.map_or(error, |typed| error.with_character(typed)).at(at)
    }
}

/// The character of Mac text at `at`, and where it ends.
fn decode(text: &[u8], at: usize, encoding: Option<Encoding>) -> Result<(char, usize), Error> {
    let Some(encoding) = encoding else { return Ok((text[at].into(), at + 1)) };
    if text[at].is_ascii() {
        return Ok((text[at].into(), at + 1));
    }
    let bytes = encoding.cursor(&text[at..]).next().unwrap_or_default();
    let character = encoding.chars(bytes).next().unwrap_or(Ok(' '));
    Ok((character.map_err(|error| error.at(at))?, at + bytes.len()))
}
