//! The letters of the root order in the scripts of today, which all orders share.
//!
//! [`unicode::root`](crate::unicode::root) is small, but a look-up there is a binary search, and one more
//! for each part of a composed character. This table gives the result in two loads.
//! `tables/rebuild` writes it. Its primary weights are the root's ranks, which a tailoring renumbers.

use core::ops::Range;

use super::tables::PAGE_LEN;
use super::{Letter, Traits};

/// What the table holds, in whole pages. Any other script takes the search.
pub(super) const RANGES: [Range<u32>; 9] = [
    0x0080..0x0700, // Latin, marks, Greek, Cyrillic, Armenian, Hebrew, Arabic
    0x0780..0x07C0, // Thaana
    0x0900..0x0FC0, // Devanagari to Sinhala, Thai, Lao, Tibetan
    0x1000..0x1380, // Myanmar, Georgian, Hangul's jamo, Ethiopic
    0x1780..0x1800, // Khmer
    0x1E00..0x1F00, // More Latin, as for Vietnamese
    0x2000..0x2040, // Punctuation
    0x2080..0x20C0, // Currency signs
    0x3000..0x3100, // East Asian punctuation, kana
];

/// How many pages there are up to the end of the last range.
pub(super) const INDEX_LEN: usize = RANGES[RANGES.len() - 1].end as usize / PAGE_LEN;

/// For each 64 characters, the number of their page; too high a one if they have none.
static PAGE_NUMBERS: [u8; INDEX_LEN] = {
    let mut numbers = [u8::MAX; INDEX_LEN];
    let mut count = 0;
    let mut ranges = RANGES.as_slice();
    while let [range, later @ ..] = ranges {
        let mut code = range.start as usize;
        while code < range.end as usize {
            numbers[code / PAGE_LEN] = count;
            count += 1;
            code += PAGE_LEN;
        }
        ranges = later;
    }
    numbers
};

/// The traits of 256 kinds; then for each character its rank (2 bytes) and its kind.
static BYTES: &[u8] = include_bytes!("../../../../tables/compiled/root_letters.bin");

const KINDS: usize = 256;

/// In place of a rank, this and the next 25 numbers are those of `a` to `z`. A tailoring has a segment for
/// each of these letters, so renumbering their ranks would take a search.
pub(super) const FIRST_LATIN: u32 = 0x7F00;
pub(super) const LATIN_LETTERS: usize = 26;
/// With this bit, the rest is half the secondary weight of a character that has no primary one. Each
/// would otherwise be a kind of its own, and there are hundreds.
const IS_SECONDARY: u16 = 0x8000;

/// The ranks of `a` to `z`.
pub(super) fn latin_ranks() -> impl Iterator<Item = u32> {
    ('a'..='z').map(|letter| crate::unicode::root::part_of(letter, 0).root.first.primary)
}

#[inline(always)]
pub(super) fn letter(code: u32) -> Letter {
    find_letter(code).unwrap_or(Letter::UNKNOWN)
}

#[inline(always)]
fn find_letter(code: u32) -> Option<Letter> {
    let (traits, records) = BYTES.split_at_checked(KINDS * size_of::<Traits>())?;
    let page = usize::from(*PAGE_NUMBERS.get(code as usize / PAGE_LEN)?);
    let index = page * PAGE_LEN + code as usize % PAGE_LEN;
    let record: &[u8; 3] = records.as_chunks().0.get(index)?;
    let rank = u16::from_le_bytes(*record.first_chunk()?);
    let letter =
        Letter::with_traits(rank.into(), traits.as_chunks().0.get(usize::from(record[2]))?);
    if rank & IS_SECONDARY == 0 {
        return Some(letter);
    }
    Some(Letter { primary: 0, minors: letter.minors.with_secondary(rank << 1), ..letter })
}

/// The contents of the table's file.
#[cfg(feature = "source")]
pub(super) fn generate() -> alloc::vec::Vec<u8> {
    use alloc::vec::Vec;

    use super::derive::{InnerCharacters, root_letter};

    let characters = RANGES.into_iter().flatten().filter_map(char::from_u32);
    let inner = InnerCharacters::of(&crate::resource::Tailoring::NONE);
    let mut letters: Vec<Letter> = characters.map(|it| root_letter(&inner, it)).collect();
    let mut groups = crate::unicode::root::groups();
    let first_symbol = groups.find(|group| group.0 == *b"symb").map_or(0, |group| group.1);
    for letter in letters.iter_mut().filter(|letter| (1..first_symbol).contains(&letter.primary)) {
        letter.flags |= super::flag::PUNCTUATION;
    }

    let mut kinds = alloc::vec![Letter::UNKNOWN.traits()];
    let mut records = Vec::new();
    for letter in letters {
        let (rank, traits) = stored_form(letter);
        if !kinds.contains(&traits) {
            kinds.push(traits);
        }
        // A letter that finds no room has kind 0, and is unknown.
        let kind = kinds.iter().position(|known| *known == traits).filter(|&kind| kind < KINDS);
        records.extend(kind.map_or(0, |_| rank).to_le_bytes());
        records.push(kind.unwrap_or(0) as u8);
    }
    kinds.resize(KINDS, Letter::UNKNOWN.traits());
    [kinds.as_flattened(), &records].concat()
}

/// What stands in the place of a letter's rank, and its traits.
#[cfg(feature = "source")]
fn stored_form(letter: Letter) -> (u16, Traits) {
    let secondary = letter.minors.element().secondary;
    if letter.primary == 0 && secondary.is_multiple_of(2) {
        let without_secondary = Letter { minors: letter.minors.with_secondary(0), ..letter };
        return (IS_SECONDARY | secondary >> 1, without_secondary.traits());
    }
    match latin_ranks().position(|rank| rank == letter.primary) {
        Some(index) => (FIRST_LATIN as u16 + index as u16, letter.traits()),
        None if letter.primary < FIRST_LATIN => (letter.primary as u16, letter.traits()),
        None => (0, Letter::UNKNOWN.traits()),
    }
}
