//! Finds where two texts first differ, several bytes at a time.
//!
//! Bytes are loaded as one integer, lowest first. The XOR of two such integers is 0 up to the first byte
//! that differs, so its trailing zeros give that byte's offset. A branch on the length of a word would be
//! mispredicted, so a load that would pass the end is moved back instead: 6 bytes are read as bytes 0 to
//! 3 and 2 to 5.

use core::num::NonZeroU64;

use fearless_simd::u8x16;

use crate::vector::{self, prelude::*};

/// The bits that differ in the four bytes at an offset. Both texts must have them.
#[inline(always)]
fn four_differences(a: &[u8], b: &[u8], at: usize) -> u64 {
    let load = |text: &[u8]| text[at..].first_chunk().map_or(0, |&four| u32::from_le_bytes(four));
    u64::from(load(a) ^ load(b))
}

/// The bits that differ in the first 8 bytes, as far as both texts go. `None` unless that is 4 bytes.
#[inline(always)]
pub(crate) fn first_differences(a: &[u8], b: &[u8]) -> Option<u64> {
    let len = a.len().min(b.len()).min(8);
    let last = len.checked_sub(4)?;
    let a = &a[..len];
    let b = &b[..len];
    Some(four_differences(a, b, 0) | four_differences(a, b, last) << (8 * last))
}

/// The length of the common prefix.
#[inline(always)]
pub(crate) fn common_len(a: &[u8], b: &[u8]) -> usize {
    common_len_ignoring(a, b, 0)
}

/// The same as a call, for code that seldom runs.
#[inline(never)]
pub(crate) fn rarely_common_len(a: &[u8], b: &[u8]) -> usize {
    common_len(a, b)
}

/// The length of the common prefix, as if the bits of `ignored` were the same in the first four bytes.
#[inline(always)]
pub(crate) fn common_len_ignoring(a: &[u8], b: &[u8], ignored: u32) -> usize {
    let Some(differences) = first_differences(a, b) else { return short_common_len(a, b) };
    // This test does not wait for `ignored`, so a wrong prediction is found out early.
    if differences != 0
        && let Some(counted) = NonZeroU64::new(differences & !u64::from(ignored))
    {
        return counted.trailing_zeros() as usize / 8;
    }
    common_len_after_eight(a, b)
}

/// The length of the common prefix of two texts that are the same in their first 8 bytes, or as far as both
/// go.
#[inline(always)]
pub(crate) fn common_len_after_eight(a: &[u8], b: &[u8]) -> usize {
    let len = a.len().min(b.len());
    if len <= 8 {
        return len;
    }
    let a = &a[..len];
    let b = &b[..len];
    if len > 16 {
        return common_len_by_sixteens(a, b);
    }
    let load = |text: &[u8]| text.last_chunk().map_or(0, |&eight| u64::from_le_bytes(eight));
    // Without a difference there are 64 zeros, which gives the whole length.
    len - 8 + (load(a) ^ load(b)).trailing_zeros() as usize / 8
}

/// The same for texts of one length, over 16.
#[inline(always)]
fn common_len_by_sixteens(a: &[u8], b: &[u8]) -> usize {
    let mut at = 8;
    while let Some((x, y)) = a[at..].first_chunk().zip(b[at..].first_chunk()) {
        let same = same_start(x, y);
        at += 16;
        if same < 16 {
            return at - 16 + same;
        }
    }
    let last = a.last_chunk().zip(b.last_chunk());
    a.len() - 16 + last.map_or(0, |(x, y)| same_start(x, y))
}

#[inline(always)]
fn same_start(a: &[u8; 16], b: &[u8; 16]) -> usize {
    match vector::base_unit() {
        Some(unit) => {
            let is_equal = u8x16::load_array_ref(unit, a).simd_eq(u8x16::load_array_ref(unit, b));
            (is_equal.to_bitmask() as u16).trailing_ones() as usize
        }
        None => (u128::from_le_bytes(*a) ^ u128::from_le_bytes(*b)).trailing_zeros() as usize / 8,
    }
}

/// For texts of under 4 bytes.
#[inline(always)]
fn short_common_len(a: &[u8], b: &[u8]) -> usize {
    a.iter().zip(b).take_while(|(x, y)| x == y).count()
}

#[test]
fn every_difference_is_found_in_texts_of_every_length() {
    let text: [u8; 140] = core::array::from_fn(|at| at as u8);
    for len in 0..text.len() {
        for common in 0..=len {
            let mut other = text;
            other[common..].reverse();
            other[common] ^= 0x80;
            let [a, b] = [&text[..len], &other[..]];
            let expected = a.iter().zip(b).take_while(|(x, y)| x == y).count();
            vector::at_each_level(|| assert_eq!(common_len(a, b), expected));
            assert_eq!(common_len(b, a), expected);
        }
    }
}
