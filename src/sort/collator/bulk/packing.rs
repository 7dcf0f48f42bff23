//! Turns texts into the entries and tails of a bulk sort.
//!
//! A batch of texts first gets a *row* each, with a byte for each code. There are four ways to fill one,
//! and each takes what the one before declines:
//!
//! 1. Two texts at once, by one lookup of their first 16 bytes or letters. It declines any gap.
//! 2. One text, by a [block](crate::sort::collator::letters::block) of 32 bytes whose gaps are then
//!    filled. It declines unless each letter has one code.
//! 3. By the [short weights](crate::sort::collator::letters::short) of Chinese and Japanese.
//! 4. Letter by letter. This is the reference.
//!
//! Then each row's bytes are squeezed together. That takes three steps for eight codes, each of which
//! joins neighbours, with no loop over the codes:
//!
//! ```text
//! ...aaaaa ...bbbbb ...ccccc ...ddddd
//! ......aaaaabbbbb  ......cccccddddd
//! ............aaaaabbbbbcccccddddd
//! ```

use fearless_simd::{u16x16, u32x8, u64x4};

use super::coding::{Coding, SlotCodes, visit_primaries};
use super::{Round, Texts, radix};
use crate::TextForm;
use crate::sort::collator::first_steps::is_past_latin;
use crate::sort::collator::letters::block::{Block, Utf8Slots, load_up_to_32};
use crate::sort::collator::letters::short::width;
use crate::vector::{self, Unit, Vector, prelude::*};

const ROW_LEN: usize = 16;
/// A block holds at least 15 characters of two bytes, and the last only shows that no mark follows.
const MAX_CODES: u32 = 14;
/// It has as many texts as a `u32` has bits.
const BATCH_LEN: usize = 32;

type Row = [u8; ROW_LEN];
type Rows = [Row; BATCH_LEN];
/// The first eight codes of a row and the last eight, each squeezed together.
type Squeezed = [u64; 2];

/// Where the codes and the index lie in an entry and its tail.
#[derive(Clone, Copy)]
pub(super) struct Packing {
    code_bits: u32,
    index_mask: u64,
    /// How many bits of codes an entry has, from its top.
    entry_bits: u32,
    /// How many a tail has.
    tail_bits: u32,
    /// How many codes the two hold together.
    pub codes: usize,
}

/// What the last code of a group's texts says of them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum GroupEnd {
    /// They have no more letters.
    Ended,
    /// Their codes stopped at a weight without a rank.
    Inexact,
    GoesOn,
}

impl Packing {
    pub fn new(text_count: usize, code_bits: u32) -> Self {
        // No machine has memory for so many texts that this leaves no room for codes.
        let index_bits = (text_count.max(2) - 1).ilog2() + 1;
        let entry_bits = radix::sorted_bits(text_count).min(64 - index_bits);
        let codes = ((entry_bits + entry_bits.min(u32::BITS)) / code_bits).min(MAX_CODES);
        Self {
            code_bits,
            index_mask: (1 << index_bits) - 1,
            entry_bits,
            tail_bits: codes * code_bits - entry_bits,
            codes: codes as usize,
        }
    }

    #[inline(always)]
    pub const fn index(&self, entry: u64) -> usize {
        (entry & self.index_mask) as usize
    }

    /// Whether two entries, or two tails, have the same codes.
    #[inline(always)]
    pub const fn tie(&self, a: u64, b: u64) -> bool {
        a ^ b <= self.index_mask
    }

    pub fn group_end(&self, entry: u64, tail: u64, coding: &Coding) -> GroupEnd {
        let entry_codes = u128::from(entry >> (64 - self.entry_bits));
        let all_codes = entry_codes << self.tail_bits | u128::from(tail >> (64 - self.tail_bits));
        let all_ones = (1 << self.code_bits) - 1;
        match all_codes & all_ones {
            0 => GroupEnd::Ended,
            last if last == all_ones && matches!(coding, Coding::Ranks(_)) => GroupEnd::Inexact,
            _ => GroupEnd::GoesOn,
        }
    }

    fn squeeze(&self, rows: &[Row], squeezed: &mut [Squeezed]) {
        let bits = self.code_bits;
        let eights = rows.as_flattened().as_chunks().0;
        for (&eight, squeezed) in eights.iter().zip(squeezed.as_flattened_mut()) {
            let join = |fields: u64, low_mask: u64, spare_bits: u32| {
                (fields & !low_mask) >> spare_bits | fields & low_mask
            };
            let pairs = join(u64::from_be_bytes(eight), 0x00FF_00FF_00FF_00FF, 8 - bits);
            let fours = join(pairs, 0x0000_FFFF_0000_FFFF, 16 - 2 * bits);
            *squeezed = join(fours, 0x0000_0000_FFFF_FFFF, 32 - 4 * bits);
        }
    }

    /// The same, two rows at a time. The lanes have their first code lowest.
    #[inline(always)]
    fn squeeze_by_vectors(&self, unit: Unit, rows: &[Row], squeezed: &mut [Squeezed]) {
        let bits = self.code_bits;
        let two_rows = rows.as_flattened().as_chunks().0;
        for (codes, out) in two_rows.iter().zip(squeezed.as_flattened_mut().as_chunks_mut().0) {
            let codes: u16x16<Unit> = Vector::load_array_ref(unit, codes).bitcast();
            let pairs: u32x8<Unit> = ((codes & 0xFF) << bits | codes >> 8).bitcast();
            let fours: u64x4<Unit> = ((pairs & 0xFFFF) << (2 * bits) | pairs >> 16).bitcast();
            *out = ((fours & 0xFFFF_FFFF) << (4 * bits) | fours >> 32).to_array();
        }
    }

    /// Cuts the codes of each text into its entry and its tail. The first has the index `first`.
    #[inline(always)]
    fn cut(&self, squeezed: &[Squeezed], first: usize, entries: &mut [u64], tails: &mut [u32]) {
        let spare_bits = 64 - 8 * self.code_bits;
        let top = |count: u32| !(u64::MAX >> count);
        let outputs = entries.iter_mut().zip(tails);
        for (index, ([before, after], (entry, tail))) in squeezed.iter().zip(outputs).enumerate() {
            let after = after << spare_bits;
            // Shifting in two steps allows a distance of 64.
            let high = before << spare_bits | after >> 1 >> (63 - spare_bits);
            let low = after << spare_bits;
            let rest = high << self.entry_bits | low >> (64 - self.entry_bits);
            *entry = high & top(self.entry_bits) | (first + index) as u64;
            *tail = ((rest & top(self.tail_bits)) >> u32::BITS) as u32;
        }
    }
}

impl<F: TextForm + ?Sized> Round<'_, F> {
    /// Fills in the entries and tails of the texts from index `first` on.
    #[inline(never)]
    pub(super) fn pack(
        &self,
        texts: Texts<'_, '_>,
        first: usize,
        entries: &mut [u64],
        tails: &mut [u32],
    ) {
        let mut batch: [&[u8]; BATCH_LEN] = [&[]; BATCH_LEN];
        let mut rows = [[0; ROW_LEN]; BATCH_LEN];
        let mut squeezed = [[0; 2]; BATCH_LEN];
        let chunks = entries.chunks_mut(BATCH_LEN).zip(tails.chunks_mut(BATCH_LEN));
        for (first, (entries, tails)) in (first..).step_by(BATCH_LEN).zip(chunks) {
            let batch = &mut batch[..entries.len()];
            for (index, text) in (first..).zip(&mut *batch) {
                *text = (texts.get)(index);
            }
            if let Some(unit) = vector::detect() {
                unit.vectorize(
                    #[inline(always)]
                    || {
                        self.fill_by_vectors(unit, batch, &mut rows);
                        let rows = &rows[..batch.len().next_multiple_of(2)];
                        self.packing.squeeze_by_vectors(unit, rows, &mut squeezed);
                        self.packing.cut(&squeezed, first, entries, tails);
                    },
                );
            } else {
                for (text, row) in batch.iter().zip(&mut rows) {
                    self.fill_without_vectors(text, row);
                }
                self.packing.squeeze(&rows[..batch.len()], &mut squeezed);
                self.packing.cut(&squeezed, first, entries, tails);
            }
        }
    }

    #[inline(always)]
    fn fill_by_vectors(&self, unit: Unit, batch: &[&[u8]], rows: &mut Rows) {
        let slots = self.coding.slot_codes(&self.letters);
        let mut declined = vector::bits_below(batch.len()) as u32;
        // A batch is taken to be in the script of its first text.
        let first = batch[0].get(self.progress.start).copied().unwrap_or(0);
        if self.progress.skipped_codes == 0 {
            if F::IS_UNICODE && is_past_latin(first) {
                if first.wrapping_sub(slots.window) < 2 {
                    declined &= self.fill_by_pairs_in_window(unit, &slots, batch, rows);
                }
            } else if self.letters.suits_blocks(first) {
                declined &= self.fill_by_pairs(unit, &slots, batch, rows);
            }
        }
        while declined != 0 {
            let index = declined.trailing_zeros() as usize;
            declined &= declined - 1;
            if self.fill_by_block(unit, &slots, batch[index], &mut rows[index]).is_none() {
                self.fill_without_vectors(batch[index], &mut rows[index]);
            }
        }
    }

    /// Returns a mask of the texts that it declines.
    #[inline(always)]
    fn fill_by_pairs(
        &self,
        unit: Unit,
        slots: &SlotCodes<'_>,
        batch: &[&[u8]],
        rows: &mut Rows,
    ) -> u32 {
        // For each text, a bit for each byte that its row holds.
        let mut in_texts = [0u16; BATCH_LEN];
        let mut all_bytes = vector::HalfVector::splat(unit, 0);
        for ((text, row), in_text) in batch.iter().zip(&mut *rows).zip(&mut in_texts) {
            let text = text.get(self.progress.start..).unwrap_or_default();
            let bytes = vector::load_up_to_16(unit, text);
            *row = bytes.to_array();
            *in_text = vector::bits_below(text.len().min(ROW_LEN)) as u16;
            all_bytes |= bytes;
        }
        let is_ascii = all_bytes.simd_ge(0x80).to_bitmask() == 0;

        let mut declined = 0;
        let pairs =
            rows.as_flattened_mut().as_chunks_mut().0.iter_mut().zip(in_texts.as_chunks::<2>().0);
        for (index, (two_rows, in_texts)) in pairs.take(batch.len().div_ceil(2)).enumerate() {
            let bytes = Vector::load_array_ref(unit, two_rows);
            let (codes, faults) = if is_ascii {
                with_gaps(vector::look_up_ascii(unit, slots.table, bytes), slots)
            } else if F::IS_UNICODE {
                look_up_two_texts(bytes, slots, *in_texts)
            } else {
                with_gaps(vector::look_up(unit, slots.table, bytes), slots)
            };
            *two_rows = codes.to_array();
            declined |= declined_of_two(faults, *in_texts) << (2 * index);
        }
        declined
    }

    /// The same for UTF-8 whose letters are all in the window. So its even bytes are the lead bytes.
    #[inline(always)]
    fn fill_by_pairs_in_window(
        &self,
        unit: Unit,
        slots: &SlotCodes<'_>,
        batch: &[&[u8]],
        rows: &mut Rows,
    ) -> u32 {
        let mut declined = 0;
        let pairs = rows.as_flattened_mut().as_chunks_mut().0.iter_mut().zip(batch.chunks(2));
        for (index, (two_rows, texts)) in pairs.enumerate() {
            let first = texts[0].get(self.progress.start..).unwrap_or_default();
            let second = texts[texts.len() - 1].get(self.progress.start..).unwrap_or_default();
            let (leads, next) =
                load_up_to_32(unit, first).deinterleave(load_up_to_32(unit, second));
            let utf8 = Utf8Slots::of(leads, next, slots.window);
            let in_window = vector::look_up_ascii(unit, &slots.table[0x80..], utf8.slots);
            let (codes, gaps) =
                with_gaps(utf8.is_in_window.select(in_window, Vector::splat(unit, 0)), slots);
            *two_rows = codes.to_array();
            let in_text =
                |text: &[u8]| vector::bits_below(text.len().div_ceil(2).min(ROW_LEN)) as u16;
            declined |= declined_of_two(gaps, [in_text(first), in_text(second)]) << (2 * index);
        }
        declined
    }

    #[inline(always)]
    fn fill_by_block(
        &self,
        unit: Unit,
        slots: &SlotCodes<'_>,
        text: &[u8],
        row: &mut Row,
    ) -> Option<()> {
        let text = text.get(self.progress.start..)?;
        let first = *text.first()?;
        let is_likely = if F::IS_UNICODE {
            !is_past_latin(first) | (first.wrapping_sub(slots.window) < 2)
        } else {
            self.letters.suits_blocks(first)
        };
        if !is_likely || self.progress.skipped_codes != 0 {
            return None;
        }
        let block = Block::read::<F>(unit, slots.table, slots.floor, slots.window, text);
        *row = block.values.split().0.to_array();
        let mut block = block.masks;
        while block.gaps != 0 {
            let position = block.gap_position();
            if position > MAX_CODES as usize {
                return (block.strays.trailing_zeros() > block.gaps.trailing_zeros()).then_some(());
            }
            let found = block.peek_gap(self.letters, text)?;
            let codes = self.coding.codes(found.letter.primary);
            if found.letter.primary == 0 || codes.len != 1 || !codes.is_exact {
                return None;
            }
            row[position] = codes.bytes as u8;
            block.close_gap(found.len);
        }
        let is_long_enough =
            (block.len as usize == text.len()) | (block.starts.count_ones() > MAX_CODES);
        (is_long_enough & (block.strays == 0)).then_some(())
    }

    #[inline(never)]
    fn fill_without_vectors(&self, text: &[u8], row: &mut Row) {
        if self.fill_by_short_weights(text, row).is_none() {
            *row = self.row_by_letters(text);
        }
    }

    /// For Chinese and Japanese, whose codes are the bytes of their keys.
    #[inline(always)]
    fn fill_by_short_weights(&self, text: &[u8], row: &mut Row) -> Option<()> {
        let short = self.letters.short()?;
        if !matches!(self.coding, Coding::KeyBytes) || self.progress.skipped_codes != 0 {
            return None;
        }
        // `ー` is declined at the start, where the character before it may have only one byte.
        let text = text.get(self.progress.start..)?;
        *row = [0; ROW_LEN];
        let mut len = 0;
        let mut at = 0;
        while at < text.len() && len < self.packing.codes {
            let letter = short.in_context(text, at)?;
            *row.get_mut(len..)?.first_chunk_mut()? = letter.weight;
            len += letter.key_len();
            at += width::<F>();
        }
        Some(())
    }

    #[inline(never)]
    fn row_by_letters(&self, text: &[u8]) -> Row {
        let mut row = 0;
        let mut to_skip = self.progress.skipped_codes;
        let mut len = 0;
        visit_primaries(
            &self.letters,
            text,
            self.progress.start,
            #[inline(always)]
            |primary: u32| {
                let mut codes = self.coding.codes(primary);
                if to_skip != 0 {
                    let skipped = to_skip.min(codes.len);
                    to_skip -= skipped;
                    codes.len -= skipped;
                    codes.bytes >>= 8 * skipped;
                }
                row |= u128::from(codes.bytes) << (8 * len);
                len += codes.len;
                if !codes.is_exact {
                    let all_ones = [u8::MAX >> (8 - self.packing.code_bits); ROW_LEN];
                    row |= u128::from_le_bytes(all_ones) << (8 * len);
                }
                codes.is_exact && len < self.packing.codes
            },
        );
        row.to_le_bytes()
    }
}

/// A bit for each of two texts that has a fault in its row.
#[inline(always)]
fn declined_of_two(faults: u32, [in_first, in_second]: [u16; 2]) -> u32 {
    u32::from(faults as u16 & in_first != 0)
        | u32::from((faults >> ROW_LEN) as u16 & in_second != 0) << 1
}

/// Some codes, and a mask of those that are none.
#[inline(always)]
fn with_gaps(codes: Vector, slots: &SlotCodes<'_>) -> (Vector, u32) {
    (codes, codes.simd_le(slots.floor).to_bitmask() as u32)
}

/// The codes of 16 bytes each of two texts of UTF-8, and a mask of the bytes that spoil them.
#[inline(always)]
fn look_up_two_texts(bytes: Vector, slots: &SlotCodes<'_>, in_texts: [u16; 2]) -> (Vector, u32) {
    let unit = bytes.simd;
    let next = bytes.slide_within_blocks::<1>(Vector::splat(unit, 0));
    let utf8 = Utf8Slots::of(bytes, next, slots.window);
    let (codes, gaps) = with_gaps(vector::look_up(unit, slots.table, utf8.slots), slots);
    let starts = !utf8.is_continuation.to_bitmask() as u32;
    let mut faults = gaps & starts | utf8.strays();
    for (shift, in_text) in [0, ROW_LEN].into_iter().zip(in_texts) {
        // A text that fills its row may go on, and then needs one letter more than it has codes.
        let is_short =
            (in_text == u16::MAX) & (((starts >> shift) as u16).count_ones() <= MAX_CODES);
        faults |= u32::from(is_short) << shift;
    }
    let (first, second) = codes.split();
    let (first_bytes, second_bytes) = (bytes & 0xC0).split();
    let first = first.compress(!first_bytes.simd_eq(0x80));
    (first.combine(second.compress(!second_bytes.simd_eq(0x80))), faults)
}
