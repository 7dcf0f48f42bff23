//! Turns a bit mask into a list of offsets.
//!
//! A loop over the set bits ends at a place that the processor cannot predict. Instead, each byte
//! of the mask picks eight offsets from a table. All eight are stored, and the list grows only by
//! the number of set bits, so the next store overwrites the rest. For `0b0010_0110`, the table has
//! 1, 2 and 5, and five offsets that do not matter.

use arrayvec::ArrayVec;
use fearless_simd::{u16x8, u32x8, u64x2};

use super::prelude::*;
use super::{HalfVector, Unit};

/// For each byte, the positions of its set bits. A macro, since it is needed in two types.
macro_rules! set_bits_table {
    ($number:ty) => {{
        let mut table = [[0; 8]; 256];
        let mut byte = 0;
        while byte < 256 {
            let mut rest: usize = byte;
            let mut count = 0;
            while rest != 0 {
                table[byte][count] = rest.trailing_zeros() as $number;
                count += 1;
                // Clears the lowest bit.
                rest &= rest - 1;
            }
            byte += 1;
        }
        table
    }};
}

static SET_BITS: [[u16; 8]; 256] = set_bits_table!(u16);
static SET_BITS_AS_BYTES: [[u8; 8]; 256] = set_bits_table!(u8);

/// The positions of the set bits, and then zeros.
#[inline(always)]
pub(crate) fn set_bits(unit: Unit, byte: u8) -> u16x8<Unit> {
    u16x8::load_array_ref(unit, &SET_BITS[usize::from(byte)])
}

/// The same as wider numbers.
#[inline(always)]
pub(crate) fn set_bits_widened(unit: Unit, byte: u8) -> u32x8<Unit> {
    let places = set_bits(unit, byte);
    places.combine(places).widen().0
}

/// Makes a list a copy of `zeros`, to be overwritten and then truncated. A short text thus pays for
/// clearing only the room that it needs.
#[inline(always)]
pub(crate) fn reset<T: Copy, const ROOM: usize>(list: &mut ArrayVec<T, ROOM>, zeros: &[T]) {
    list.clear();
    let fits = list.try_extend_from_slice(zeros).is_ok();
    debug_assert!(fits);
}

/// Writes `base` plus the position of each set bit, and returns their number. `out` must have room
/// for 64.
#[inline(always)]
pub(crate) fn write_offsets(unit: Unit, mask: u64, base: u16, out: &mut [u16]) -> usize {
    let out = &mut out[..64];
    let mut base = u16x8::splat(unit, base);
    let mut count = 0;
    for index in 0..8 {
        let byte = (mask >> (8 * index)) as u8;
        let offsets = set_bits(unit, byte) + base;
        offsets.store_slice(&mut out[count..count + 8]);
        count += byte.count_ones() as usize;
        base += 8;
    }
    count
}

/// As [`write_offsets`], and quicker if the mask seldom has more than `FEW` bits.
#[inline(always)]
pub(crate) fn write_few_offsets<const FEW: usize>(
    unit: Unit,
    mut mask: u64,
    base: u16,
    out: &mut [u16],
) -> usize {
    let count = mask.count_ones() as usize;
    if count > FEW {
        return write_offsets(unit, mask, base, out);
    }
    for offset in &mut out[..FEW] {
        *offset = base + mask.trailing_zeros() as u16;
        mask &= mask.wrapping_sub(1);
    }
    count
}

/// Of the first eight `bytes`, those whose bits are set, and then some that mean nothing. There must
/// be 16 bytes.
#[inline(always)]
pub(crate) fn pick_bytes(unit: Unit, bytes: &[u8], bits: u8) -> [u8; 8] {
    let places = u64x2::splat(unit, u64::from_le_bytes(SET_BITS_AS_BYTES[usize::from(bits)]));
    let bytes = HalfVector::from_slice(unit, &bytes[..16]);
    let picked = bytes.swizzle_dyn_within_blocks(places.bitcast::<HalfVector>());
    picked.bitcast::<u64x2<Unit>>()[0].to_le_bytes()
}

/// Copies those of the first 64 `values` whose bits are set, and returns their number. `out` must
/// have room for 64.
#[inline(always)]
pub(crate) fn write_chosen(unit: Unit, mask: u64, values: &[u16], out: &mut [u16]) -> usize {
    let values = &values[..64];
    let out = &mut out[..64];
    let mut count = 0;
    for index in 0..8 {
        let byte = (mask >> (8 * index)) as u8;
        // Value *n* is the bytes 2*n* and 2*n* + 1.
        let places: HalfVector = (set_bits(unit, byte) * 0x0202 + 0x0100).bitcast();
        let eight = u16x8::from_slice(unit, &values[8 * index..][..8]);
        eight.swizzle_dyn_within_blocks(places).store_slice(&mut out[count..count + 8]);
        count += byte.count_ones() as usize;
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
            let count = write_offsets(unit, mask, base, &mut out);
            let expected = (0..64).filter(|bit| mask >> bit & 1 != 0).map(|bit| base + bit);
            prop_assert!(expected.eq(out[..count].iter().copied()));
        });
    }
}
