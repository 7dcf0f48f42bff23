//! Jamo and Hangul, by the structure of the syllable: an initial, a vowel and perhaps a final.

use super::Codec;
use super::plain::Outcome;
use crate::TextForm;
use crate::scan::Character;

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
const PER_VOWEL: usize = 28;
const PER_INITIAL: usize = 21 * PER_VOWEL;

fn index(letters: &str, letter: char) -> Option<usize> {
    letters.chars().position(|known| known == letter)
}

/// A place in a text, and whether anything has looked past the end.
struct Letters<'t, F: ?Sized> {
    codec: Codec,
    text: &'t F,
    at: usize,
    met_end: bool,
}

impl<F: TextForm + ?Sized> Letters<'_, F> {
    fn peek(&mut self, at: usize) -> Option<(char, usize)> {
        self.met_end |= at == self.text.bytes().len();
        let (raw, end) = self.codec.read_raw(self.text, at)?;
        let letter =
            if F::IS_UNICODE { char::from_u32(raw) } else { self.codec.0.decode_code(raw as u16) };
        Some((letter?, end))
    }

    /// Takes the next letter if `accept` makes something of it. A consonant before a vowel belongs to
    /// the next syllable, so only that syllable's start can take it.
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

    /// One of `letters`, which may be typed as two.
    fn take_cluster(&mut self, letters: &str) -> Option<usize> {
        let first = self.take(false, |letter| letters.contains(letter).then_some(letter))?;
        let clusters = || CLUSTERS.iter().filter(move |cluster| cluster[0] == first);
        let join =
            |second| clusters().find(|cluster| cluster[1] == second).map(|cluster| cluster[2]);
        let cluster = clusters().next().and_then(|_| self.take(false, join));
        index(letters, cluster.unwrap_or(first))
    }

    fn take_syllable(&mut self) -> Option<char> {
        let initial = self.take(true, |letter| index(INITIALS, letter))?;
        let vowel = self.take_cluster(VOWELS)?;
        let last = self.take_cluster(FINALS).map_or(0, |index| index + 1);
        char::from_u32('가' as u32 + (initial * PER_INITIAL + vowel * PER_VOWEL + last) as u32)
    }
}

/// In Mac bytes, the letters of a syllable that the character set lacks stay as they are.
pub(super) fn compose<F: TextForm + ?Sized>(
    codec: Codec,
    text: &F,
    at: usize,
    is_partial: bool,
    out: &mut impl FnMut(&[u8]),
) -> Outcome {
    let mut letters = Letters { codec, text, at, met_end: false };
    match letters.take_syllable() {
        _ if letters.met_end && is_partial => return Outcome::Open,
        None => return Outcome::Unmatched,
        Some(syllable) => {
            if !write::<F>(codec, syllable, out) {
                out(&text.bytes()[at..letters.at]);
            }
        }
    }
    Outcome::Replaced(letters.at)
}

pub(super) fn decompose<F: TextForm + ?Sized>(
    codec: Codec,
    text: &F,
    at: usize,
    out: &mut impl FnMut(&[u8]),
) -> Outcome {
    let first = codec.read(text, at).map(|(character, end)| (codec.to_unicode(character), end));
    let Some((Some(syllable @ '가'..='힣'), end)) = first else { return Outcome::Unmatched };
    let number = syllable as usize - '가' as usize;
    let letters = [
        INITIALS.chars().nth(number / PER_INITIAL),
        VOWELS.chars().nth(number % PER_INITIAL / PER_VOWEL),
        (number % PER_VOWEL).checked_sub(1).and_then(|index| FINALS.chars().nth(index)),
    ];
    for letter in letters.into_iter().flatten() {
        write::<F>(codec, letter, out);
    }
    Outcome::Replaced(end)
}

/// False if this form of text has no such character.
fn write<F: TextForm + ?Sized>(codec: Codec, letter: char, out: &mut impl FnMut(&[u8])) -> bool {
    let character = if F::IS_UNICODE {
        Some(Character::Outside(letter))
    } else {
        codec.0.encode_char(letter).map(Character::Code)
    };
    character.map(|character| codec.write(character, F::IS_UNICODE, out)).is_some()
}
