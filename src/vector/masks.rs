//! Bit masks with a bit for each byte, lowest first.

use fearless_simd::i8x32;

use super::prelude::*;
use super::{Unit, Vector, Window, in_own_frame};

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

/// As [`has_bit`], for a window.
#[inline(always)]
pub(crate) fn where_bit([low, high]: Window, bit: u8) -> u64 {
    in_own_frame(
        low.simd,
        #[inline(always)]
        || has_bit(low, bit) | has_bit(high, bit) << 32,
    )
}

/// As [`is_equal`], for a window.
#[inline(always)]
pub(crate) fn where_equal([low, high]: Window, value: u8) -> u64 {
    in_own_frame(
        low.simd,
        #[inline(always)]
        || is_equal(low, value) | is_equal(high, value) << 32,
    )
}

/// A mask of the bytes that are above `value`, and below 128.
#[inline(always)]
pub(crate) fn where_above([low, high]: Window, value: u8) -> u64 {
    // AVX2 compares only signed bytes.
    let low = low.bitcast::<i8x32<Unit>>().simd_gt(value.cast_signed());
    let high = high.bitcast::<i8x32<Unit>>().simd_gt(value.cast_signed());
    low.to_bitmask() | high.to_bitmask() << 32
}

/// Clears the lowest set bit, and returns its position.
#[inline(always)]
pub(crate) const fn take_lowest(mask: &mut u64) -> Option<usize> {
    if *mask == 0 {
        return None;
    }
    let position = mask.trailing_zeros() as usize;
    *mask &= *mask - 1;
    Some(position)
}

/// Moves each of `bits` up to the next position that is not in `gaps`. None of them may be in
/// `gaps` itself, and the result means nothing there. `carry` links one window to the next.
///
/// Adding a 1 at the bottom of a row of ones clears the row, and sets the bit above it.
#[inline(always)]
pub(crate) const fn carry_across(bits: u64, gaps: u64, carry: &mut bool) -> u64 {
    let (moved, overflows) = (bits << 1 | *carry as u64).overflowing_add(gaps);
    *carry = overflows | (bits >> 63 != 0);
    moved
}
