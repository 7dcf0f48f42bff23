//! Sorts the entries of a bulk sort, with no branch that depends on their values.
//!
//! A long list gets a radix sort: four passes, lowest digit first, each of which deals the entries out by
//! 12 of their top 48 bits. A pass keeps the order of equal digits, so the index needs no pass of its
//! own. In a very short list, each entry's place is the number of those below it.
//!
//! Dealing out cannot use vectors, since each entry goes to a place of its own. Summing the counts can,
//! and so can counting the entries below one. Each has a plain loop too.

use alloc::vec;

use fearless_simd::{u32x8, u64x4};

use crate::vector::{self, Unit, prelude::*};

const DIGIT_BITS: u32 = 12;
const DIGITS: usize = 1 << DIGIT_BITS;
const PASSES: usize = 4;
/// So many entries get their places before any is moved. Otherwise the load of each count waits until the
/// place of the store before it is known, and a pass takes over twice as long.
const BATCH_LEN: usize = 6;
/// Below this, clearing and summing the counts costs more than comparing.
const FEWEST_FOR_RADIX: usize = if cfg!(fuzzing) { 40 } else { 1024 };
/// Below this, the plain loop is quicker than a call of the vector one.
const FEWEST_FOR_VECTORS: usize = 7;
const MOST_FOR_COUNTING: usize = 32;

/// How many bits from the top [`sort`] heeds in a list of this length, or in any part of one.
pub(super) const fn sorted_bits(len: usize) -> u32 {
    if len < FEWEST_FOR_RADIX { u64::BITS } else { DIGIT_BITS * PASSES as u32 }
}

/// Sorts different numbers, whose bits below the [sorted ones](sorted_bits) already rise.
#[inline]
pub(super) fn sort(entries: &mut [u64]) {
    match entries {
        [a, b] => (*a, *b) = ((*a).min(*b), (*a).max(*b)),
        _ => sort_any(entries),
    }
}

#[inline(never)]
fn sort_any(entries: &mut [u64]) {
    if entries.len() <= MOST_FOR_COUNTING {
        match vector::detect() {
            Some(unit) if entries.len() >= FEWEST_FOR_VECTORS => unit.vectorize(
                #[inline(always)]
                || sort_by_counting_in_vectors(unit, entries),
            ),
            _ => sort_by_counting(entries),
        }
    } else if entries.len() < FEWEST_FOR_RADIX || u32::try_from(entries.len()).is_err() {
        entries.sort_unstable();
    } else {
        sort_by_digits(entries);
    }
}

fn sort_by_counting(entries: &mut [u64]) {
    let mut copy = [0; MOST_FOR_COUNTING];
    let copy = &mut copy[..entries.len()];
    copy.copy_from_slice(entries);
    for &entry in &*copy {
        entries[copy.iter().filter(|&&other| other < entry).count()] = entry;
    }
}

/// Finds the places of four entries at once.
#[inline(always)]
fn sort_by_counting_in_vectors(unit: Unit, entries: &mut [u64]) {
    let mut copy = [0; MOST_FOR_COUNTING];
    copy[..entries.len()].copy_from_slice(entries);
    let all = &copy[..entries.len()];
    for (four, members) in copy.as_chunks().0.iter().zip(all.chunks(4)) {
        let four = u64x4::load_array_ref(unit, four);
        let mut places = u64x4::splat(unit, 0);
        for &other in all {
            places = four.simd_gt(other).select(places + 1, places);
        }
        for (&entry, place) in members.iter().zip(places.to_array()) {
            entries[place as usize] = entry;
        }
    }
}

#[inline(never)]
fn sort_by_digits(entries: &mut [u64]) {
    let mut counts = vec![[0u32; DIGITS]; PASSES];
    let (batches, rest) = entries.as_chunks::<BATCH_LEN>();
    for &batch in batches {
        count_digits(batch, &mut counts);
    }
    for &entry in rest {
        count_digits([entry], &mut counts);
    }
    let mut spare = vec![0; entries.len()];
    // The number of passes is even, so the last one ends in `entries`.
    let mut from = entries;
    let mut to = &mut spare[..];
    for (pass, places) in counts.iter_mut().enumerate() {
        // Each digit's count becomes the place of its next entry.
        match vector::detect() {
            Some(unit) => unit.vectorize(
                #[inline(always)]
                || sum_before_each_in_vectors(unit, places),
            ),
            None => sum_before_each(places),
        }
        let (batches, rest) = from.as_chunks::<BATCH_LEN>();
        for &batch in batches {
            deal_out(batch, pass, places, to);
        }
        for &entry in rest {
            deal_out([entry], pass, places, to);
        }
        core::mem::swap(&mut from, &mut to);
    }
}

#[inline(always)]
const fn digit(entry: u64, pass: usize) -> usize {
    (entry >> (u64::BITS - DIGIT_BITS * (PASSES - pass) as u32)) as usize % DIGITS
}

#[inline(always)]
fn count_digits<const N: usize>(entries: [u64; N], counts: &mut [[u32; DIGITS]]) {
    for (pass, counts) in counts[..PASSES].iter_mut().enumerate() {
        for entry in entries {
            counts[digit(entry, pass)] += 1;
        }
    }
}

/// `places` has the place in `to` of the next entry with each digit.
#[inline(always)]
fn deal_out<const N: usize>(
    entries: [u64; N],
    pass: usize,
    places: &mut [u32; DIGITS],
    to: &mut [u64],
) {
    let mut own_places = [0; N];
    for (entry, own_place) in entries.into_iter().zip(&mut own_places) {
        let place = &mut places[digit(entry, pass)];
        *own_place = *place;
        *place += 1;
    }
    for (entry, place) in entries.into_iter().zip(own_places) {
        to[place as usize] = entry;
    }
}

fn sum_before_each(counts: &mut [u32]) {
    let mut total = 0;
    for count in counts {
        total += core::mem::replace(count, total);
    }
}

/// Adding a vector to itself, moved up by one lane, then two, then four, sums all the lanes up to each.
#[inline(always)]
fn sum_before_each_in_vectors(unit: Unit, counts: &mut [u32]) {
    let zeros = u32x8::splat(unit, 0);
    let mut total = 0;
    for eight in counts.as_chunks_mut().0 {
        let counts = u32x8::load_array_ref(unit, eight);
        let twos = counts + zeros.slide::<7>(counts);
        let fours = twos + zeros.slide::<6>(twos);
        let sums = fours + zeros.slide::<4>(fours);
        *eight = (sums - counts + total).to_array();
        total += sums[7];
    }
}

#[cfg(test)]
proptest::proptest! {
    #![proptest_config(crate::testing::seeded(60))]

    #[test]
    fn entries_sort_as_by_a_plain_sort(
        mask: u64,
        codes in proptest::collection::vec(0..u64::MAX, 4096),
        len in proptest::prop_oneof![0..40usize, 1000..4096usize],
    ) {
        let entry = |(index, codes): (u64, &u64)| (codes & mask) << 16 | index;
        let entries: alloc::vec::Vec<u64> = (0..).zip(&codes[..len]).map(entry).collect();
        let mut expected = entries.clone();
        expected.sort_unstable();
        vector::at_each_level(|| {
            let mut entries = entries.clone();
            sort(&mut entries);
            assert!(entries == expected);
        });
    }
}
