//! Loads a text that is shorter than the vectors, with NULs after it.
//!
//! Safe code cannot read past the end of a slice. Copying it to a buffer first is slow, because a
//! wide load must wait for the narrow stores before it to finish. So a load that would overrun is
//! moved back to end with the text, and a shuffle moves its bytes into place. Of 20 bytes, the
//! second 16 are loaded from offset 4, and shuffled down by 12.

use fearless_simd::u32x4;

use super::prelude::*;
use super::{HalfVector, Unit, Vector, Window, in_own_frame};

/// A shuffle index that gives 0 on every unit.
const NOTHING: u8 = 0x80;

/// From offset *n* on, the indexes that move 16 bytes down by *n*.
static SLIDE: [u8; 80] = {
    let mut indexes = [NOTHING; 80];
    let mut index = 0;
    while index < 16 {
        indexes[index] = index as u8;
        index += 1;
    }
    indexes
};

/// For each length from 4, where each byte lies among the four loads of [`load_up_to_16`].
static SPREAD: [[u8; 16]; 17] = {
    let mut table = [[NOTHING; 16]; 17];
    let mut len: usize = 4;
    while len <= 16 {
        let mut index: usize = 0;
        while index < len {
            let moved_back = (index / 4 * 4 + 4).saturating_sub(len);
            table[len][index] = (index + moved_back) as u8;
            index += 1;
        }
        len += 1;
    }
    table
};

/// The first 16 bytes of `text`, or all of it and then NULs. From 4 bytes on it has no branch.
#[inline(always)]
pub(crate) fn load_up_to_16(unit: Unit, text: &[u8]) -> HalfVector {
    let len = text.len().min(16);
    let text = &text[..len];
    if len < 4 {
        let byte = |at: usize| text.get(at).copied().unwrap_or(0);
        let word = u32::from_le_bytes([byte(0), byte(1), byte(2), 0]);
        return u32x4::load_array(unit, [word, 0, 0, 0]).bitcast();
    }
    let word = |at: usize| {
        let bytes = text[..len.min(at + 4)].last_chunk();
        bytes.map_or(0, |&bytes| u32::from_le_bytes(bytes))
    };
    let words: HalfVector =
        u32x4::load_array(unit, [word(0), word(4), word(8), word(12)]).bitcast();
    words.swizzle_dyn_precise(HalfVector::load_array_ref(unit, &SPREAD[len]))
}

/// The first 64 bytes of `text`, or all of it and then NULs.
#[inline(always)]
pub(crate) fn load_padded(unit: Unit, text: &[u8]) -> Window {
    in_own_frame(
        unit,
        #[inline(always)]
        || {
            if text.len() < 16 {
                let first = load_up_to_16(unit, text).combine(HalfVector::splat(unit, 0));
                return [first, Vector::splat(unit, 0)];
            }
            [
                quarter(unit, text, 0).combine(quarter(unit, text, 16)),
                quarter(unit, text, 32).combine(quarter(unit, text, 48)),
            ]
        },
    )
}

/// As [`load_padded`], and quicker if the text mostly has 64 bytes.
#[inline(always)]
pub(crate) fn load_whole_or_padded(unit: Unit, text: &[u8]) -> Window {
    if text.len() >= super::WINDOW_LEN {
        super::load_window(unit, text)
    } else {
        load_padded(unit, text)
    }
}

/// The first `len` bytes of a window, up to all 64, and then zeros.
#[inline(always)]
pub(crate) fn keep_first(unit: Unit, [low, high]: Window, len: usize) -> Window {
    static ONES_THEN_ZEROS: [[u8; 64]; 2] = [[0xFF; 64], [0; 64]];
    let kept = super::load_window(unit, &ONES_THEN_ZEROS.as_flattened()[64 - len.min(64)..]);
    [low & kept[0], high & kept[1]]
}

/// The 16 bytes from `wanted` on, of a text that has 16 or more.
#[inline(always)]
fn quarter(unit: Unit, text: &[u8], wanted: usize) -> HalfVector {
    let at = wanted.min(text.len() - 16);
    let indexes = HalfVector::from_slice(unit, &SLIDE[wanted - at..][..16]);
    HalfVector::from_slice(unit, &text[at..at + 16]).swizzle_dyn_precise(indexes)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::vector::detect;

    #[test]
    fn a_text_of_any_length_is_padded_with_nuls() {
        let Some(unit) = detect() else { return };
        let text: [u8; 70] = core::array::from_fn(|index| 200 - index as u8);
        for len in 0..=text.len() {
            let mut expected = text;
            expected[len..].fill(0);
            let padded = load_padded(unit, &text[..len]).map(SimdBase::to_array);
            assert_eq!(padded.as_flattened(), &expected[..64]);
            assert_eq!(load_up_to_16(unit, &text[..len]).as_slice(), &expected[..16]);
        }
    }
}
