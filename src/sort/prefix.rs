//! Finds where two texts first differ, several bytes at a time.
//!
//! Bytes are loaded as one integer, lowest first. The XOR of two such integers is 0 up to the first byte
//! that differs, so its trailing zeros give that byte's offset. A branch on the length of a word would be
//! mispredicted, so a load that would pass the end is moved back instead: 6 bytes are read as bytes 0 to
//! 3 and 2 to 5.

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

/// The first 8 bytes of a text, or all of it and then NULs. `None` unless it has 4.
#[inline(always)]
pub(crate) fn first_eight(text: &[u8]) -> Option<u64> {
    let text = &text[..text.len().min(8)];
    let low = u32::from_le_bytes(*text.first_chunk()?);
    let high = u32::from_le_bytes(*text.last_chunk()?);
    Some(u64::from(low) | u64::from(high) << (8 * (text.len() - 4)))
}

/// The length of the common prefix.
#[inline(always)]
pub(crate) fn common_len(a: &[u8], b: &[u8]) -> usize {
    match first_differences(a, b) {
        None => short_common_len(a, b),
        Some(0) => common_len_after_eight(a, b),
        Some(differences) => differences.trailing_zeros() as usize / 8,
    }
}

/// The same as a call, for code that seldom runs.
#[inline(never)]
pub(crate) fn rarely_common_len(a: &[u8], b: &[u8]) -> usize {
    common_len(a, b)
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
        return long_common_len(a, b);
    }
    let load = |text: &[u8]| text.last_chunk().map_or(0, |&eight| u64::from_le_bytes(eight));
    // Without a difference there are 64 zeros, which gives the whole length.
    len - 8 + (load(a) ^ load(b)).trailing_zeros() as usize / 8
}

/// The same for two texts of one length, over 16. It is out of line so that its callers can be inlined.
#[inline(never)]
fn long_common_len(a: &[u8], b: &[u8]) -> usize {
    let len = a.len();
    let b = &b[..len];
    if len < 32 {
        let last = len.saturating_sub(16);
        let unequal = unequal_bytes(a, b, 0) | unequal_bytes(a, b, last) << last;
        return len.min(unequal.trailing_zeros() as usize);
    }
    let unequal_before =
        |end: usize| match (a[..end].last_chunk::<32>(), b[..end].last_chunk::<32>()) {
            (Some(x), Some(y)) => u64::from(unequal_bytes(x, y, 0) | unequal_bytes(x, y, 16) << 16),
            _ => 0,
        };
    // Taking 64 bytes at a time leaves few branches on where the difference is.
    let mut end = 8;
    while end < len {
        let middle = len.min(end + 32);
        end = len.min(middle + 32);
        let unequal = unequal_before(middle) | unequal_before(end) << (end - middle);
        if unequal != 0 {
            return middle - 32 + unequal.trailing_zeros() as usize;
        }
    }
    len
}

/// A bit for each of the 16 bytes from an offset on that differs. Both texts must have them.
#[inline(always)]
fn unequal_bytes(a: &[u8], b: &[u8], at: usize) -> u32 {
    let a = &a[at..at + 16];
    let b = &b[at..at + 16];
    let Some(unit) = vector::base_unit() else {
        return a.iter().zip(b).rfold(0, |bits, (x, y)| bits << 1 | u32::from(x != y));
    };
    let is_equal = u8x16::from_slice(unit, a).simd_eq(u8x16::from_slice(unit, b));
    is_equal.to_bitmask() as u32 ^ 0xFFFF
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
