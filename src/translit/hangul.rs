//! Composes Korean letters (*jamo*) into Hangul syllables, and takes syllables apart.
//!
//! A syllable is an initial consonant, a vowel and perhaps a final consonant: ㅎ ㅏ ㄴ is 한.
//! Unicode has every combination in that order, so a syllable's code point is computed, not looked
//! up. This serves a `'trsl'` of format 2, whose own tables are not documented.

use super::CharacterCodec;
use super::plain::Match;
use crate::TextForm;
use crate::text::{Character, Sink};

const INITIALS: &str = "ㄱㄲㄴㄷㄸㄹㅁㅂㅃㅅㅆㅇㅈㅉㅊㅋㅌㅍㅎ";
const VOWELS: &str = "ㅏㅐㅑㅒㅓㅔㅕㅖㅗㅘㅙㅚㅛㅜㅝㅞㅟㅠㅡㅢㅣ";
const FINALS: &str = "ㄱㄲㄳㄴㄵㄶㄷㄹㄺㄻㄼㄽㄾㄿㅀㅁㅂㅄㅅㅆㅇㅈㅊㅋㅌㅍㅎ";
/// Two letters, and the one that they make when typed in a row.
#[rustfmt::skip]
const CLUSTERS: [[char; 3]; 18] = [
    ['ㅗ', 'ㅏ', 'ㅘ'], ['ㅗ', 'ㅐ', 'ㅙ'], ['ㅗ', 'ㅣ', 'ㅚ'], ['ㅜ', 'ㅓ', 'ㅝ'], ['ㅜ', 'ㅔ', 'ㅞ'],
    ['ㅜ', 'ㅣ', 'ㅟ'], ['ㅡ', 'ㅣ', 'ㅢ'], ['ㄱ', 'ㅅ', 'ㄳ'], ['ㄴ', 'ㅈ', 'ㄵ'], ['ㄴ', 'ㅎ', 'ㄶ'],
    ['ㄹ', 'ㄱ', 'ㄺ'], ['ㄹ', 'ㅁ', 'ㄻ'], ['ㄹ', 'ㅂ', 'ㄼ'], ['ㄹ', 'ㅅ', 'ㄽ'], ['ㄹ', 'ㅌ', 'ㄾ'],
    ['ㄹ', 'ㅍ', 'ㄿ'], ['ㄹ', 'ㅎ', 'ㅀ'], ['ㅂ', 'ㅅ', 'ㅄ'],
];
/// The syllables with one initial and vowel: 27 finals, or none.
const PER_VOWEL: usize = 28;
/// The syllables with one initial: there are 21 vowels.
const PER_INITIAL: usize = 21 * PER_VOWEL;

fn index(letters: &str, letter: char) -> Option<usize> {
    letters.chars().position(|known| known == letter)
}

/// Reads jamo from a text, and notes whether it has looked past the end.
struct JamoCursor<'t, F: ?Sized> {
    codec: CharacterCodec,
    text: &'t F,
    at: usize,
    met_end: bool,
}

impl<F: TextForm + ?Sized> JamoCursor<'_, F> {
    /// The character at `at`, and its end.
    fn peek(&mut self, at: usize) -> Option<(char, usize)> {
        self.met_end |= at == self.text.bytes().len();
        let (raw, end) = self.codec.read_raw(self.text, at)?;
        let letter =
            if F::IS_UNICODE { char::from_u32(raw) } else { self.codec.0.decode_code(raw as u16) };
        Some((letter?, end))
    }

    /// Takes the next letter if `accept` returns something for it. A consonant before a vowel
    /// starts a syllable, so it is taken only with `is_start`.
    fn take<T>(&mut self, is_start: bool, accept: impl Fn(char) -> Option<T>) -> Option<T> {
        let (letter, end) = self.peek(self.at)?;
        let taken = accept(letter)?;
        if !is_start
            && INITIALS.contains(letter)
            && self.peek(end).is_some_and(|(next, _)| VOWELS.contains(next))
        {
            return None;
        }
        self.at = end;
        Some(taken)
    }

    /// Takes one of `letters`, which may be typed as two, and returns its index.
    fn take_cluster(&mut self, letters: &str) -> Option<usize> {
        let first = self.take(false, |letter| letters.contains(letter).then_some(letter))?;
        let clusters = || CLUSTERS.iter().filter(move |cluster| cluster[0] == first);
        let join =
            |second| clusters().find(|cluster| cluster[1] == second).map(|cluster| cluster[2]);
        // Look further only if that can matter: a look past the end leaves the syllable pending.
        let cluster = if clusters().next().is_some() { self.take(false, join) } else { None };
        index(letters, cluster.unwrap_or(first))
    }

    fn take_syllable(&mut self) -> Option<char> {
        let initial = self.take(true, |letter| index(INITIALS, letter))?;
        let vowel = self.take_cluster(VOWELS)?;
        let last = self.take_cluster(FINALS).map_or(0, |index| index + 1);
        char::from_u32('가' as u32 + (initial * PER_INITIAL + vowel * PER_VOWEL + last) as u32)
    }
}

/// Writes the syllable whose letters start at `at`. In Mac bytes, the letters of a syllable that
/// the character set lacks stay as they are.
pub(super) fn compose<F: TextForm + ?Sized>(
    codec: CharacterCodec,
    text: &F,
    at: usize,
    is_partial: bool,
    sink: &mut impl Sink,
) -> Match {
    let mut letters = JamoCursor { codec, text, at, met_end: false };
    let syllable = letters.take_syllable();
    if letters.met_end && is_partial {
        return Match::Open;
    }
    let Some(syllable) = syllable else { return Match::Unmatched };
    if !write::<F>(codec, syllable, sink) {
        sink.put(&text.bytes()[at..letters.at]);
    }
    Match::Replaced(letters.at)
}

/// Writes the letters of the syllable at `at`.
pub(super) fn decompose<F: TextForm + ?Sized>(
    codec: CharacterCodec,
    text: &F,
    at: usize,
    sink: &mut impl Sink,
) -> Match {
    let first = codec.read(text, at).map(|(character, end)| (codec.to_unicode(character), end));
    let Some((Some(syllable @ '가'..='힣'), end)) = first else { return Match::Unmatched };
    let number = syllable as usize - '가' as usize;
    let letters = [
        INITIALS.chars().nth(number / PER_INITIAL),
        VOWELS.chars().nth(number % PER_INITIAL / PER_VOWEL),
        (number % PER_VOWEL).checked_sub(1).and_then(|index| FINALS.chars().nth(index)),
    ];
    for letter in letters.into_iter().flatten() {
        write::<F>(codec, letter, sink);
    }
    Match::Replaced(end)
}

/// Writes a character. Returns false if the text is Mac bytes and the set lacks it.
fn write<F: TextForm + ?Sized>(codec: CharacterCodec, letter: char, sink: &mut impl Sink) -> bool {
    let character = if F::IS_UNICODE {
        Character::Outside(letter)
    } else {
        let Some(code) = codec.0.encode_char(letter) else { return false };
        Character::Code(code)
    };
    codec.write(character, F::IS_UNICODE, sink);
    true
}
