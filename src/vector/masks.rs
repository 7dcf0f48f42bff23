//! Bit masks with a bit for each byte, lowest first, and how to turn one into a list of offsets.
//!
//! A loop over the set bits ends at a place that the processor cannot predict. Instead, each byte
//! of the mask picks eight offsets from a table. All eight are stored, and the list grows only by
//! the number of set bits, so the next store overwrites the rest. For `0b0010_0110`, the table has
//! 1, 2 and 5, and five offsets that do not matter.

use fearless_simd::u16x8;

use super::prelude::*;
use super::{Unit, Vector};

/// For each byte, the positions of its set bits.
static SET_BITS: [[u16; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut byte = 0;
    while byte < 256 {
        let mut rest: usize = byte;
        let mut count = 0;
        while rest != 0 {
            table[byte][count] = rest.trailing_zeros() as u16;
            count += 1;
            // Clears the lowest bit.
            rest &= rest - 1;
        }
        byte += 1;
    }
    table
};

/// A mask of the bytes that have `bit`.
#[inline(always)]
pub(crate) fn has_bit(bytes: Vector, bit: u8) -> u64 {
    (bytes & bit).simd_eq(bit).to_bitmask()
}

/// A mask of the bytes that are `value`.
#[inline(always)]
pub(crate) fn is_equal(bytes: Vector, value: u8) -> u64 {
    bytes.simd_eq(value).to_bitmask()
}

/// A mask of the lowest `count` bits, or of all 64.
#[inline(always)]
pub(crate) const fn bits_below(count: usize) -> u64 {
    if count < 64 { (1 << count) - 1 } else { u64::MAX }
}

/// Writes `base` plus the position of each set bit among the lowest `BITS`, and returns their
/// number. `BITS` is a multiple of 8, and `out` must have room for that many.
#[inline(always)]
pub(crate) fn write_offsets<const BITS: usize>(
    unit: Unit,
    mask: u64,
    base: u16,
    out: &mut [u16],
) -> usize {
    let out = &mut out[..BITS];
    let mut base = u16x8::splat(unit, base);
    let mut count = 0;
    for index in 0..BITS / 8 {
        let byte = (mask >> (8 * index)) as u8;
        let offsets = u16x8::load_array_ref(unit, &SET_BITS[usize::from(byte)]) + base;
        offsets.store_slice(&mut out[count..count + 8]);
        count += byte.count_ones() as usize;
        base += 8;
    }
    count
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;
    use crate::vector::detect;

    #[test]
    fn the_offsets_are_those_of_the_set_bits() {
        let Some(unit) = detect() else { return };
        proptest!(seeded(200), |(mask: u64, base in 0..60_000_u16)| {
            let mut out = [0; 64];
            let count = write_offsets::<64>(unit, mask, base, &mut out);
            let expected = (0..64).filter(|bit| mask >> bit & 1 != 0).map(|bit| base + bit);
            prop_assert!(expected.eq(out[..count].iter().copied()));
        });
    }
}
