//! Sorting the entries of a bulk sort: one counting pass on their first weights does the work of
//! the first ten or so levels of a quicksort.

use alloc::vec;

/// Below this, the tables cost more than they save.
const FEWEST_ENTRIES: usize = 512;
const LEADING_WEIGHTS: usize = 3;
const MAX_BUCKETS: usize = 1 << 17;

/// Sorts by all but the low `INDEX_BITS`. There are at most `u32::MAX` entries.
pub(super) fn sort<const INDEX_BITS: u32>(entries: &mut [u128]) {
    let sort_plainly = |entries: &mut [u128]| {
        entries.sort_unstable_by_key(|entry| entry | ((1 << INDEX_BITS) - 1))
    };
    if entries.len() < FEWEST_ENTRIES {
        return sort_plainly(entries);
    }
    let buckets = Buckets::new(entries);
    let mut ends = vec![0u32; buckets.count];
    for &entry in &*entries {
        ends[buckets.of(entry)] += 1;
    }
    // Each bucket's count becomes its start, which grows to its end as the bucket fills.
    let mut total = 0;
    for end in &mut ends {
        let count = *end;
        *end = total;
        total += count;
    }
    let unsorted = entries.to_vec();
    for entry in unsorted {
        let end = &mut ends[buckets.of(entry)];
        entries[*end as usize] = entry;
        *end += 1;
    }
    let mut start = 0;
    for end in ends.into_iter().map(|end| end as usize) {
        if end - start > 1 {
            sort_plainly(&mut entries[start..end]);
        }
        start = end;
    }
}

/// Numbers the combinations of leading weights in order, counting only the weights that occur.
struct Buckets {
    /// What a weight at each position adds to the number.
    terms: [[u32; 256]; LEADING_WEIGHTS],
    count: usize,
}

impl Buckets {
    fn new(entries: &[u128]) -> Self {
        let mut occurs = [[false; 256]; LEADING_WEIGHTS];
        for entry in entries {
            for (occurs, weight) in occurs.iter_mut().zip(entry.to_be_bytes()) {
                occurs[usize::from(weight)] = true;
            }
        }
        let mut terms = [[0; 256]; LEADING_WEIGHTS];
        let mut count = 1;
        // The weights are the digits of a number in a mixed radix. As many count as keep the number
        // of buckets below that of the entries.
        let radixes = occurs.map(|occurs| occurs.iter().filter(|&&occurs| occurs).count());
        let fits = |positions: &usize| {
            radixes[..*positions].iter().product::<usize>() <= entries.len().min(MAX_BUCKETS)
        };
        let positions = (1..=LEADING_WEIGHTS).rfind(fits).unwrap_or(1);
        for position in (0..positions).rev() {
            let mut term = 0;
            for (slot, &occurs) in terms[position].iter_mut().zip(&occurs[position]) {
                *slot = term;
                term += count * u32::from(occurs);
            }
            count = term;
        }
        Self { terms, count: count as usize }
    }

    #[inline]
    fn of(&self, entry: u128) -> usize {
        self.terms
            .iter()
            .zip(entry.to_be_bytes())
            .map(|(terms, weight)| terms[usize::from(weight)] as usize)
            .sum()
    }
}

#[cfg(test)]
proptest::proptest! {
    #![proptest_config(crate::testing::seeded(40))]

    #[test]
    fn buckets_sort_as_a_plain_sort_does(mask: u128, mut entries in proptest::collection::vec(0..u128::MAX, 400..3000)) {
        for entry in &mut entries {
            *entry &= mask;
        }
        let mut expected = entries.clone();
        expected.sort_unstable();
        sort::<0>(&mut entries);
        proptest::prop_assert!(entries == expected);
    }
}
