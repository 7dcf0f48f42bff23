//! Text as people type it, folded so that the parsers can compare it byte for byte.

use arrayvec::{ArrayString, ArrayVec};

use super::{Conventions, DigitSet};
use crate::encoding::Encoding;
use crate::{Error, ErrorKind, TextForm, unicode};

/// The zeros of the digits that every locale reads: Arabic, Persian, Devanagari and Thai.
const ZEROS: [u32; 4] = [0x660, 0x6F0, 0x966, 0xE50];

/// How to fold the text of one locale: to lower case, ASCII digits and plain spaces, without accents
/// or direction marks.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Folding {
    digits: DigitSet,
    encoding: Option<Encoding>,
}

impl Folding {
    pub fn new(from: &Conventions<'_>) -> Result<Self, Error> {
        let mut digits = DigitSet::ASCII;
        digits.read(from).map(|()| Self { digits, encoding: from.encoding })
    }

    pub fn fold(&self, character: char, put: &mut dyn FnMut(char)) {
        if character.is_ascii() {
            return put(if character.is_whitespace() {
                ' '
            } else {
                character.to_ascii_lowercase()
            });
        }
        let code = u32::from(character);
        let known = ZEROS.iter().map(|zero| code.wrapping_sub(*zero)).find(|&digit| digit < 10);
        if let Some(digit) = known.map(|digit| digit as u8).or(self.digits.value_of(character)) {
            return put((b'0' + digit).into());
        }
        if let Some(letters) = unicode::base_letters(character) {
            return letters.chars().for_each(|letter| put(letter.to_ascii_lowercase()));
        }
        match character {
            _ if unicode::is_invisible(character) || unicode::is_accent(character) => {}
            // The tatweel and the vowel signs of Arabic.
            '\u{640}' | '\u{64B}'..='\u{655}' => {}
            _ if character.is_whitespace() => put(' '),
            '！'..='～' => put(char::from((code - 0xFEE0) as u8).to_ascii_lowercase()),
            _ => character.to_lowercase().map(plain_form).for_each(put),
        }
    }

    /// Folds one of the locale's own texts, which must be UTF-8.
    pub fn fold_own<const N: usize>(&self, text: &[u8]) -> Result<ArrayString<N>, Error> {
        let (mut folded, mut fits) = (ArrayString::new(), true);
        for character in unicode::composed_chars(str::from_utf8(text).unwrap_or_default()) {
            self.fold(character, &mut |plain| fits &= folded.try_push(plain).is_ok());
        }
        let full =
            Error::new(ErrorKind::LimitExceeded, "a name, sign or text", "is too long to read");
        if fits { Ok(folded) } else { Err(full) }
    }
}

/// One form for characters that people take for the same.
const fn plain_form(character: char) -> char {
    match character {
        '‐'..='—' | '−' => '-',
        '‘' | '’' | 'ʻ' | 'ʼ' | '´' | '׳' => '\'',
        '￥' => '¥',
        '￦' => '₩',
        '،' => ',',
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
    offsets: ArrayVec<u32, N>,
    /// How much of the original was taken.
    end: usize,
    pub is_cut: bool,
}

impl<const N: usize> Typed<N> {
    /// Folds as much of `text` as fits, looking at no more than `4 × N` of its bytes.
    pub fn new<F: TextForm + ?Sized>(text: &F, folding: &Folding) -> Result<Self, Error> {
        let mut typed =
            Self { text: ArrayString::new(), offsets: ArrayVec::new(), end: 0, is_cut: false };
        let unicode = text.unicode().map(|text| &text[..text.floor_char_boundary(4 * N)]);
        while typed.end < text.bytes().len() && !typed.is_cut {
            let at = typed.end;
            let next = match unicode {
                Some(text) => unicode::split_composed(&text[at..])
                    .map(|(character, rest)| (character, text.len() - rest.len())),
                None if at >= 4 * N => None,
                None => Some(decode(text.bytes(), at, folding.encoding)?),
            };
            // One character folds to at most three.
            match next.filter(|_| typed.text.remaining_capacity() >= 12) {
                Some((character, end)) => {
                    folding.fold(character, &mut |plain| {
                        typed.text.push(plain);
                        typed.offsets.extend((0..plain.len_utf8()).map(|_| at as u32));
                    });
                    typed.end = end;
                }
                None => typed.is_cut = true,
            }
        }
        Ok(typed)
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The offset in the original of a place in the folded text.
    pub fn offset(&self, at: usize) -> usize {
        self.offsets.get(at).map_or(self.end, |&offset| offset as usize)
    }

    /// Moves an error from the folded text to the original, and names the character as it was typed.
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
    let Some(encoding) = encoding.filter(|_| !text[at].is_ascii()) else {
        return Ok((text[at].into(), at + 1));
    };
    let end = text.len().min(at + 1 + usize::from(encoding.is_lead_byte(text[at])));
    let character = encoding.chars(&text[at..end]).next().transpose().map_err(|error| error.at(at));
    Ok((character?.unwrap_or(' '), end))
}
