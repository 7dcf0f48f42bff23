//! Looks up the characters of 32 bytes of text at once, in a table that has an entry for each slot.
//!
//! Mac bytes are their own slots. In UTF-8, each byte is first paired with the one after it. A lead
//! byte of the window takes its slot from that neighbour, and any other lead byte takes slot 0. After
//! the lookup, the continuation bytes are squeezed out:
//!
//! ```text
//! text     C   a   f   C3  A9  s   C5  93        Cafésœ
//! slots    43  61  66  E9  -   73  00  -
//! values   0   a   f   0       s   0             in the row of plain letters
//! ```
//!
//! An entry of 0 is a *gap*, which the caller fills in by an ordinary lookup, or else gives up.

use fearless_simd::u32x8;

use super::Letters;
use super::tables::{Found, LATIN_WINDOW};
use crate::TextForm;
use crate::sort::collator::letters::flag;
use crate::vector::prelude::*;
use crate::vector::{self, HalfVector, Mask, Unit, Vector};

pub(in crate::sort::collator) const BLOCK_LEN: usize = 32;

pub(in crate::sort::collator) struct Block {
    /// An entry for each character, and then 0.
    pub values: Vector,
    pub first_slot: u8,
    pub masks: BlockMasks,
}

/// Each mask has a bit for each byte of the text.
#[derive(Clone, Copy)]
pub(in crate::sort::collator) struct BlockMasks {
    /// How many bytes of the text the block covers. It ends between two characters.
    pub len: u32,
    pub starts: u32,
    pub gaps: u32,
    /// The continuation bytes that belong to no character so far. Any that stay are not UTF-8.
    pub strays: u32,
}

impl Block {
    /// Reads the start of a text that is not empty. Entries up to `floor` count as gaps.
    #[inline(always)]
    pub fn read<F: TextForm + ?Sized>(
        unit: Unit,
        table: &[u8; 256],
        floor: u8,
        window: u8,
        text: &[u8],
    ) -> Self {
        // Words in Cyrillic UTF-8 are as often over 16 bytes as under, so they get no branch on that.
        let is_narrow = !F::IS_UNICODE || window == LATIN_WINDOW;
        let bytes = if text.len() <= 16 && is_narrow {
            let half = vector::load_up_to_16(unit, text);
            let zeros = HalfVector::splat(unit, 0);
            if !F::IS_UNICODE || half.simd_ge(0x80).to_bitmask() == 0 {
                let values = look_up_half::<F>(table, half).combine(zeros);
                return Self::of_single_bytes(values, floor, text);
            }
            half.combine(zeros)
        } else {
            load_up_to_32(unit, text)
        };
        if !F::IS_UNICODE {
            return Self::of_single_bytes(vector::look_up(unit, table, bytes), floor, text);
        }
        if vector::has_bit(bytes, 0x80) == 0 {
            return Self::of_single_bytes(vector::look_up_ascii(unit, table, bytes), floor, text);
        }

        let slots = Utf8Slots::of(bytes, bytes.slide::<1>(Vector::splat(unit, 0)), window);
        let values = vector::look_up(unit, table, slots.slots);
        let continuations = slots.is_continuation.to_bitmask() as u32;
        // The last character may be cut off, so a longer text leaves it to the next block.
        let last_start = (!continuations | 1).ilog2() as usize;
        let len = if text.len() > BLOCK_LEN { last_start.max(1) } else { text.len() };
        let in_text = vector::bits_below(len) as u32;
        let starts = !continuations & in_text;
        let gaps = values.simd_le(floor).to_bitmask() as u32 & starts;
        let masks = BlockMasks { len: len as u32, starts, gaps, strays: slots.strays() & in_text };
        Self { values: values.compress(!slots.is_continuation), first_slot: slots.slots[0], masks }
    }

    #[inline(always)]
    fn of_single_bytes(values: Vector, floor: u8, text: &[u8]) -> Self {
        let len = text.len().min(BLOCK_LEN);
        let starts = vector::bits_below(len) as u32;
        let gaps = values.simd_le(floor).to_bitmask() as u32 & starts;
        let masks = BlockMasks { len: len as u32, starts, gaps, strays: 0 };
        Self { values, first_slot: text.first().copied().unwrap_or(0), masks }
    }
}

/// The slots of some UTF-8, with the continuation bytes still in their places.
pub(in crate::sort::collator) struct Utf8Slots {
    pub slots: Vector,
    pub is_continuation: Mask,
    pub is_in_window: Mask,
}

impl Utf8Slots {
    /// `next` has the byte after each of `bytes`.
    #[inline(always)]
    pub fn of(bytes: Vector, next: Vector, window: u8) -> Self {
        let is_continuation = (bytes & 0xC0).simd_eq(0x80);
        let is_in_window = (bytes - window).simd_le(1) & (next & 0xC0).simd_eq(0x80);
        let window_slots = bytes.simd_eq(window).select(next, next | 0x40);
        let ascii_slots = vector::by_bit(bytes, 0x80, bytes, Vector::splat(bytes.simd, 0));
        let slots = is_in_window.select(window_slots, ascii_slots);
        Self { slots, is_continuation, is_in_window }
    }

    /// A mask of the continuation bytes that are no part of a character of the window.
    #[inline(always)]
    pub fn strays(&self) -> u32 {
        (self.is_continuation.to_bitmask() & !(self.is_in_window.to_bitmask() << 1)) as u32
    }
}

impl BlockMasks {
    /// The letter of the first gap, if it stands alone in `text`, which is what the block was read from.
    #[inline(always)]
    pub fn peek_gap<F: TextForm + ?Sized>(
        &self,
        letters: Letters<'_, F>,
        text: &[u8],
    ) -> Option<Found> {
        let at = self.gaps.trailing_zeros() as usize;
        let found = letters.at(text, at);
        // A mark is always a gap, and is declined. So only a contraction of letters needs looking for.
        let flags = found.letter.flags & !(flag::TAKES_MARK | flag::ENDS_WITH_MARK);
        let is_letter = flags & flag::IS_MARK == 0 && (F::IS_UNICODE || found.len == 1);
        (is_letter && letters.stands_alone(flags, text, at + found.len)).then_some(found)
    }

    /// The index of the first gap among the block's values.
    #[inline(always)]
    pub const fn gap_position(&self) -> usize {
        (self.starts & !self.gaps & self.gaps.wrapping_sub(1)).count_ones() as usize
    }

    /// Goes on from the first gap, whose character has this length.
    #[inline(always)]
    pub const fn close_gap(&mut self, len: usize) {
        self.strays &= !((vector::bits_below(len) << self.gaps.trailing_zeros()) as u32);
        self.gaps &= self.gaps - 1;
    }
}

/// The entries of 16 bytes, which must be ASCII if the text is UTF-8. With a copy of the bytes in each half
/// of a vector, one shuffle looks them up in two rows of the table.
#[inline(always)]
fn look_up_half<F: TextForm + ?Sized>(table: &[u8; 256], half: HalfVector) -> HalfVector {
    let bytes = Vector::block_splat(half);
    let mut values = look_up_in_128(&table[..128], bytes);
    if !F::IS_UNICODE {
        values = vector::by_bit(bytes, 0x80, values, look_up_in_128(&table[128..], bytes));
    }
    let (even_rows, odd_rows) = values.split();
    (half & 0x10).simd_eq(0x10).select(odd_rows, even_rows)
}

#[inline(always)]
fn look_up_in_128(table: &[u8], bytes: Vector) -> Vector {
    let low = look_up_in_64(&table[..64], bytes);
    vector::by_bit(bytes, 0x40, low, look_up_in_64(&table[64..], bytes))
}

#[inline(always)]
fn look_up_in_64(table: &[u8], bytes: Vector) -> Vector {
    let low = vector::load(bytes.simd, table).swizzle_dyn_within_blocks(bytes & 0x0F);
    let high = vector::load(bytes.simd, &table[32..]).swizzle_dyn_within_blocks(bytes & 0x0F);
    vector::by_bit(bytes, 0x20, low, high)
}

/// The first 32 bytes of a text, or all of it and then NULs. From 4 bytes on it has no branch: a
/// word that would pass the end is loaded from further back, and its bytes are shuffled into place.
#[inline(always)]
pub(in crate::sort::collator) fn load_up_to_32(unit: Unit, text: &[u8]) -> Vector {
    const OFFSETS: [u8; 32] = {
        let mut offsets = [0; 32];
        let mut index = 0;
        while index < 32 {
            offsets[index] = index as u8;
            index += 1;
        }
        offsets
    };
    if let Some(whole) = text.first_chunk::<BLOCK_LEN>() {
        return Vector::load_array_ref(unit, whole);
    }
    let Some(last) = text.len().checked_sub(4) else {
        return vector::load_up_to_16(unit, text).combine(HalfVector::splat(unit, 0));
    };
    let mut words = [0; 8];
    for (index, word) in words.iter_mut().enumerate() {
        let bytes = text[..text.len().min(4 * index + 4)].last_chunk();
        *word = bytes.map_or(0, |&bytes| u32::from_le_bytes(bytes));
    }
    let bytes: Vector = u32x8::load_array(unit, words).bitcast();
    let offsets = Vector::load_array(unit, OFFSETS);
    let moved_back = (offsets & !3).saturating_sub(last as u8);
    let placed = bytes.swizzle_dyn_within_blocks((offsets + moved_back) & 0x0F);
    offsets.simd_lt(text.len() as u8).select(placed, Vector::splat(unit, 0))
}
