//! The codes that stand for primary weights in a bulk sort.
//!
//! A list in one alphabet has a few dozen different weights. So a sample of it is read, and the weights
//! seen there are *ranked*: 5 bits then do for a letter of English, and 7 for one of Hindi, whose key
//! takes 32. A weight that the sample lacks takes the rank below it, and all the codes after it are all
//! ones. That keeps the order: if `ð` is not ranked, `aða` comes after every text that starts with `ad`,
//! and before those with `ae`.
//!
//! A short list, or one with thousands of ideographs, takes the bytes of its sort keys as they are.

use alloc::{boxed::Box, vec, vec::Vec};

use super::Texts;
use crate::TextForm;
use crate::sort::collator::letters::short::width;
use crate::sort::collator::letters::tables::row;
use crate::sort::collator::letters::wide::{WideLetters, code_before};
use crate::sort::collator::letters::{Cluster, Fidelity, LetterReader, Letters, flag};
use crate::sort::elements::Bookmark;
use crate::sort::key_format::primary_bytes;
use crate::unicode::utf8;

/// Below this, ranking costs more than it saves.
const FEWEST_TEXTS: usize = if cfg!(any(test, fuzzing)) { 12 } else { 1024 };
/// How many letters of a sampled text are read.
const SAMPLED_LETTERS: usize = 96;
/// No round needs more of a text's weights than this: 14 codes for each round before it, and its own.
const MOST_VISITS: usize = 14 * (super::ties::MAX_DEPTH + 1);
/// Code 0 is the end of a text, and all ones is what follows a weight without a rank.
const SPECIAL_CODES: usize = 2;
const HASH_BITS: u32 = 10;
/// With more different weights than this in the sample, none is ranked.
const MAX_WEIGHTS: usize = 320;

pub(super) enum Coding {
    KeyBytes,
    Ranks(Box<Ranks>),
}

pub(super) struct Ranks {
    bits: u32,
    /// In order. The first has rank 1.
    weights: Vec<u32>,
    ranks: WeightMap,
    /// For the vector path: the first lead byte of the slots' window, and the rank of each slot.
    window: u8,
    slots: [u8; 256],
}

/// The codes of one primary weight.
pub(super) struct Codes {
    /// A byte for each code, lowest first.
    pub bytes: u64,
    pub len: usize,
    /// False for a weight without a rank.
    pub is_exact: bool,
}

impl Coding {
    pub fn choose<F: TextForm + ?Sized>(letters: &Letters<'_, F>, texts: Texts<'_, '_>) -> Self {
        let ranks = if texts.len < FEWEST_TEXTS { None } else { Ranks::of_sample(letters, texts) };
        ranks.map_or(Self::KeyBytes, |ranks| Self::Ranks(Box::new(ranks)))
    }

    /// The width of a code.
    pub fn bits(&self) -> u32 {
        match self {
            Self::KeyBytes => 8,
            Self::Ranks(ranks) => ranks.bits,
        }
    }

    #[inline(always)]
    pub fn codes(&self, primary: u32) -> Codes {
        let Self::Ranks(ranks) = self else {
            let (bytes, len) = primary_bytes(primary);
            return Codes { bytes, len, is_exact: true };
        };
        match ranks.ranks.get(primary) {
            0 => Codes { bytes: ranks.rank_below(primary), len: 1, is_exact: false },
            rank => Codes { bytes: rank.into(), len: 1, is_exact: true },
        }
    }

    /// The code of each slot that has exactly one, whatever its neighbours are.
    #[inline(always)]
    pub fn slot_codes<'s, F: TextForm + ?Sized>(
        &'s self,
        letters: &Letters<'s, F>,
    ) -> SlotCodes<'s> {
        match self {
            Self::KeyBytes => SlotCodes {
                table: letters.row(row::ALONE),
                floor: letters.collator.limits.floor,
                window: letters.tables.facts.first_lead,
            },
            Self::Ranks(ranks) => SlotCodes { table: &ranks.slots, floor: 0, window: ranks.window },
        }
    }
}

pub(super) struct SlotCodes<'s> {
    pub table: &'s [u8; 256],
    /// Entries up to this are no codes.
    pub floor: u8,
    pub window: u8,
}

impl Ranks {
    #[inline(never)]
    fn of_sample<F: TextForm + ?Sized>(
        letters: &Letters<'_, F>,
        texts: Texts<'_, '_>,
    ) -> Option<Self> {
        let sample_len = (texts.len / 48).clamp(FEWEST_TEXTS / 16 + 1, 1024);
        let mut counts = WeightMap::new();
        let mut weights = Vec::new();
        let mut lead_counts = [0u32; 33];
        for index in (0..texts.len).step_by(texts.len / sample_len) {
            let text = (texts.get)(index);
            // A text that the reader cannot finish just adds fewer weights.
            let mut cluster = Cluster::new();
            let mut reader = LetterReader::new(*letters, text, Bookmark::at(0), &mut cluster);
            for _ in 0..SAMPLED_LETTERS {
                let letter = reader.next_with_primary(&mut true);
                if letter.is_end() || weights.len() > MAX_WEIGHTS {
                    break;
                }
                let count = counts.get(letter.primary);
                if count == 0 {
                    weights.push(letter.primary);
                }
                counts.set(letter.primary, count.saturating_add(1));
            }
            if weights.len() > MAX_WEIGHTS {
                return None;
            }
            for &byte in text.iter().take(32).filter(|&&byte| matches!(byte, 0xC2..=0xDF)) {
                lead_counts[usize::from(byte & 0x1F)] += 1;
            }
        }

        // Take the fewest bits that leave out only a few of the sample's letters.
        let mut by_count: Vec<u64> = (weights.iter())
            .map(|&weight| u64::from(!counts.get(weight)) << 32 | u64::from(weight))
            .collect();
        by_count.sort_unstable();
        let capacity = |bits: u32| (1 << bits) - SPECIAL_CODES;
        let bits = (5..=8).find(|&bits| {
            let left_out = by_count.iter().skip(capacity(bits));
            let count: usize = left_out.map(|&entry| usize::from(counts.get(entry as u32))).sum();
            count <= sample_len / 64
        })?;
        by_count.truncate(capacity(bits));
        for entry in &mut by_count {
            *entry &= u64::from(u32::MAX);
        }
        by_count.sort_unstable();

        let weights: Vec<u32> = by_count.iter().map(|&weight| weight as u32).collect();
        let mut ranks = WeightMap::new();
        for (rank, &weight) in (1..).zip(&weights) {
            ranks.set(weight, rank);
        }
        let count_from = |lead: &u8| {
            let index = usize::from(lead & 0x1F);
            lead_counts[index] + lead_counts[index + 1]
        };
        let window = (0xC2..0xDF).rev().max_by_key(count_from).unwrap_or(0xC2);
        let slots = core::array::from_fn(|slot| slot_rank(letters, &ranks, window, slot as u8));
        Some(Self { bits, weights, ranks, window, slots })
    }

    #[cold]
    fn rank_below(&self, primary: u32) -> u64 {
        self.weights.partition_point(|&weight| weight < primary) as u64
    }
}

/// The rank of a slot's letter, or 0 if it does not stand alone.
fn slot_rank<F: TextForm + ?Sized>(
    letters: &Letters<'_, F>,
    ranks: &WeightMap,
    window: u8,
    slot: u8,
) -> u8 {
    let in_window = [window + (slot >> 6 & 1), slot & !0x40];
    let text =
        if F::IS_UNICODE && utf8::is_continuation(in_window[1]) { &in_window[..] } else { &[slot] };
    let letter = letters.rarely_at(text, 0).letter;
    let stops = letters.collator.limits.stops | flag::STARTS | flag::IS_MARK;
    if slot == 0 || letter.has(stops) { 0 } else { ranks.get(letter.primary) as u8 }
}

/// Calls `visit` with each primary weight from `start` on, until it returns false.
#[inline(always)]
pub(super) fn visit_primaries<F: TextForm + ?Sized>(
    letters: &Letters<'_, F>,
    text: &[u8],
    start: usize,
    mut visit: impl FnMut(u32) -> bool,
) {
    let mut place = Bookmark::at(start);
    if let Some(wide) = letters.wide() {
        while let Some((primaries, len)) = wide_primaries(letters, &wide, text, place.at) {
            if !primaries.into_iter().take_while(|&primary| primary != 0).all(&mut visit) {
                return;
            }
            place.at += len;
        }
        if !F::IS_UNICODE && place.at > start {
            place.previous = code_before(text, place.at);
        }
        if place.at == text.len() {
            return;
        }
    }
    let mut cluster = Cluster::new();
    let mut reader = LetterReader::new(*letters, text, place, &mut cluster);
    let mut visited = 0;
    loop {
        let letter = reader.next_letter();
        if letter.is_end() {
            break;
        }
        if letter.primary != 0 {
            if !visit(letter.primary) {
                return;
            }
            visited += 1;
        }
    }
    if cluster.fidelity == Fidelity::Lost {
        let mut primaries = Vec::new();
        letters.collator.plain_primaries::<F>(text, place, visited + MOST_VISITS, &mut primaries);
        for primary in primaries.into_iter().skip(visited) {
            if !visit(primary) {
                return;
            }
        }
    }
}

/// In a 2-byte locale, the primary weights of the character at an offset, then zeros; and its length.
#[inline(always)]
fn wide_primaries<F: TextForm + ?Sized>(
    letters: &Letters<'_, F>,
    wide: &WideLetters<'_, F>,
    text: &[u8],
    at: usize,
) -> Option<([u32; 3], usize)> {
    if let Some(primary) = wide.primary_at(text, at) {
        return Some(([primary, 0, 0], width::<F>()));
    }
    let rest = text.get(at..).filter(|_| F::IS_UNICODE)?;
    if let Some(jamo) = letters.of_syllable(rest) {
        let mut primaries = [0; 3];
        for (primary, letter) in primaries.iter_mut().zip(jamo) {
            *primary = letter.primary;
        }
        return Some((primaries, width::<F>()));
    }
    let letter = letters.of_slot(*rest.first().filter(|byte| byte.is_ascii())?);
    (!letter.has(flag::IRREGULAR | flag::MINDS_NEXT)).then_some(([letter.primary, 0, 0], 1))
}

/// A hash table from a primary weight to a number that is not 0. It has room for `MAX_WEIGHTS`.
///
/// `alloc` has no hash table, and this one is read once for each letter.
struct WeightMap(Vec<(u32, u16)>);

impl WeightMap {
    fn new() -> Self {
        Self(vec![(0, 0); 1 << HASH_BITS])
    }

    /// The place that has this weight, or else the free one where it belongs.
    #[inline(always)]
    fn place(&self, weight: u32) -> usize {
        // Fibonacci hashing spreads neighbouring weights evenly.
        let mut place = (weight.wrapping_mul(0x9E37_79B9) >> (32 - HASH_BITS)) as usize;
        while self.0[place].0 != weight && self.0[place].1 != 0 {
            place = (place + 1) % (1 << HASH_BITS);
        }
        place
    }

    /// 0 for a weight that was never set.
    #[inline(always)]
    fn get(&self, weight: u32) -> u16 {
        self.0[self.place(weight)].1
    }

    fn set(&mut self, weight: u32, value: u16) {
        let place = self.place(weight);
        self.0[place] = (weight, value);
    }
}
