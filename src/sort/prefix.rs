//! Finds where two texts first differ, several bytes at a time.
//!
//! Bytes are loaded as one integer, lowest first. The XOR of two such integers is 0 up to the first byte
//! that differs, so its trailing zeros give that byte's offset. A branch on the length of a word would be
//! mispredicted, so a load that would pass the end is moved back instead: 6 bytes are read as bytes 0 to
//! 3 and 2 to 5.

use crate::vector::{self, Unit, prelude::*};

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

/// The same, as if the bits of `ignored` were the same in the first four bytes.
#[inline(always)]
pub(crate) fn common_len_ignoring(a: &[u8], b: &[u8], ignored: u32) -> usize {
    let Some(differences) = first_differences(a, b) else { return long_common_len(a, b) };
    let differences = differences & !u64::from(ignored);
    if differences != 0 {
        return differences.trailing_zeros() as usize / 8;
    }
    let len = a.len().min(b.len());
    if len <= 8 {
        return len;
    }
    let end = len.min(16);
    let load = |text: &[u8]| text[..end].last_chunk().map_or(0, |&eight| u64::from_le_bytes(eight));
    // The shift drops the bytes that have been seen.
    match (load(a) ^ load(b)) >> (8 * (16 - end)) {
        0 if len == end => len,
        0 => 16 + long_common_len(&a[16..], &b[16..]),
        differences => 8 + differences.trailing_zeros() as usize / 8,
    }
}

/// The length of the common prefix, where that is likely to be long.
#[inline(never)]
pub(crate) fn long_common_len(a: &[u8], b: &[u8]) -> usize {
    let len = a.len().min(b.len());
    let a = &a[..len];
    let b = &b[..len];
    if len >= 32
        && let Some(unit) = vector::detect()
    {
        return unit.vectorize(
            #[inline(always)]
            || common_len_by_vectors(unit, a, b),
        );
    }
    let mut at = 0;
    while let Some(differences) = first_differences(&a[at..], &b[at..]) {
        if differences != 0 {
            return at + differences.trailing_zeros() as usize / 8;
        }
        at = len.min(at + 8);
    }
    (at..len).find(|&at| a[at] != b[at]).unwrap_or(len)
}

/// Both texts have one length, of 32 or more.
#[inline(always)]
fn common_len_by_vectors(unit: Unit, a: &[u8], b: &[u8]) -> usize {
    let b = &b[..a.len()];
    let last = a.len() - 32;
    let mut at = 0;
    loop {
        let second = last.min(at + 32);
        let low = unequal_bytes(unit, a, b, at);
        let unequal = low | unequal_bytes(unit, a, b, second) << (second - at);
        if unequal != 0 {
            return at + unequal.trailing_zeros() as usize;
        }
        if second == last {
            return a.len();
        }
        at = last.min(at + 64);
    }
}

/// A bit for each of the 32 bytes from an offset on.
#[inline(always)]
fn unequal_bytes(unit: Unit, a: &[u8], b: &[u8], at: usize) -> u64 {
    let is_equal = vector::load(unit, &a[at..]).simd_eq(vector::load(unit, &b[at..]));
    u64::from(!(is_equal.to_bitmask() as u32))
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
            vector::at_each_level(|| assert_eq!(long_common_len(a, b), expected));
            assert_eq!(common_len(b, a), expected);
        }
    }
}
