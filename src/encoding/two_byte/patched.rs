//! The 2-byte characters of a set: those of `encoding_rs`, with patches where Apple's set differs.
//!
//! `tools/tables/examples/encodings.rs` writes the files of differences. They hold big-endian
//! words:
//!
//! | Words | Content |
//! |---|---|
//! | 2 | the numbers of ranges and of patches |
//! | 2 each | ascending: the first and last code of a range in which `encoding_rs` is right |
//! | 6 each | ascending: a code, and its text in UTF-16, padded with zeros |
//! | 1 each | the indexes of the patches, in order of their texts |

use encoding_rs::{DecoderResult, EncoderResult};

use super::WideSet;

/// A big-endian word, as the files hold it.
type Word = [u8; 2];

#[derive(Debug)]
pub struct Patched {
    base: &'static encoding_rs::Encoding,
    /// The first and last code of each range in which `base` is right.
    ranges: &'static [[Word; 2]],
    /// For decoding: sorted by code.
    patches: &'static [[Word; 6]],
    /// For encoding: indexes into `patches`, sorted by text.
    by_text: &'static [Word],
}

impl Patched {
    pub const fn new(base: &'static encoding_rs::Encoding, file: &'static [u8]) -> Self {
        let (counts, words) = file.as_chunks::<2>().0.split_at(2);
        let (ranges, words) = words.split_at(2 * u16::from_be_bytes(counts[0]) as usize);
        let (patches, by_text) = words.split_at(6 * u16::from_be_bytes(counts[1]) as usize);
        Self { base, ranges: ranges.as_chunks().0, patches: patches.as_chunks().0, by_text }
    }

    /// Whether `encoding_rs` is right about this code.
    fn is_plain(&self, code: u16) -> bool {
        let index = self.ranges.partition_point(|&[_, last]| u16::from_be_bytes(last) < code);
        self.ranges.get(index).is_some_and(|&[first, _]| u16::from_be_bytes(first) <= code)
    }

    /// The codes and texts of the patches that start with a character.
    fn starting_with(&self, first: char) -> impl Iterator<Item = (u16, &'static [Word])> {
        let patches = self.patches;
        let patch = move |&index: &Word| split(&patches[usize::from(u16::from_be_bytes(index))]);
        let first_of = |text: &[Word]| u32::from(u16::from_be_bytes(text[0]));
        let wanted = u32::from(first);
        let start = self.by_text.partition_point(|index| first_of(patch(index).1) < wanted);
        self.by_text[start..]
            .iter()
            .map(patch)
            .take_while(move |(_, text)| first_of(text) == wanted)
    }
}

/// A patch's code, and its text without the padding.
fn split(patch: &[Word; 6]) -> (u16, &[Word]) {
    let [code, text @ ..] = patch;
    let len = text.iter().take_while(|&&unit| unit != [0, 0]).count();
    (u16::from_be_bytes(*code), &text[..len])
}

/// All of Apple's characters lie in the Basic Multilingual Plane, so a UTF-16 unit is a character.
fn character(unit: Word) -> Option<char> {
    char::from_u32(u16::from_be_bytes(unit).into())
}

impl WideSet for Patched {
    fn decode(&self, code: u16) -> Option<(char, &'static [Word])> {
        if !self.is_plain(code) {
            let index = self.patches.binary_search_by_key(&code.to_be_bytes(), |patch| patch[0]);
            let (_, text) = split(&self.patches[index.ok()?]);
            let (&first, more) = text.split_first()?;
            return Some((character(first)?, more));
        }
        let mut decoder = self.base.new_decoder_without_bom_handling();
        let mut units = [0; 4];
        match decoder.decode_to_utf16_without_replacement(&code.to_be_bytes(), &mut units, true) {
            (DecoderResult::InputEmpty, _, 1) => Some((char::from_u32(units[0].into())?, &[])),
            _ => None,
        }
    }

    fn encode(&self, character: char) -> Option<u16> {
        let unit = [u16::try_from(character).ok()?];
        let mut bytes = [0; 4];
        let (result, _, len) =
            self.base.new_encoder().encode_from_utf16_without_replacement(&unit, &mut bytes, true);
        let code = u16::from_be_bytes([bytes[0], bytes[1]]);
        if result == EncoderResult::InputEmpty && len == 2 && self.is_plain(code) {
            return Some(code);
        }
        // A text of one character sorts before the longer ones that start with it.
        let (code, text) = self.starting_with(character).next()?;
        (text.len() == 1).then_some(code)
    }

    fn split_sequence<'t>(&self, text: &'t str) -> Option<(u16, &'t str)> {
        let strip = |rest: &'t str, &unit: &Word| rest.strip_prefix(character(unit)?);
        let first = text.chars().next()?;
        let sequences = self.starting_with(first).filter(|(_, units)| units.len() > 1);
        // Of two texts that match, the longer sorts later.
        sequences
            .filter_map(|(code, units)| Some((code, units.iter().try_fold(text, strip)?)))
            .last()
    }
}
