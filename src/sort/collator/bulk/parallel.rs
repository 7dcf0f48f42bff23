//! The bulk sort on several threads.
//!
//! Each thread packs a share of the texts. Then the entries are split at a sampled pivot, again and
//! again, until there are a few parts for each thread. Entries that tie stay in one part, so each
//! part is sorted as a whole list would be, and nothing is merged.

use alloc::{vec, vec::Vec};

use rayon::prelude::*;

use super::coding::Coding;
use super::{Progress, Round, Texts};
use crate::TextForm;
use crate::sort::{Collator, Sortable, permute};

/// A thread is not worth waking for fewer texts than this.
const SMALLEST_SHARE: usize = if cfg!(any(test, fuzzing)) { 4 } else { 1 << 13 };
const PIVOT_SAMPLE: usize = 255;

/// The text at each index.
type SharedTexts<'f, 't> = &'f (dyn Fn(usize) -> &'t [u8] + Sync);

impl Collator<'_> {
    /// [`sort`](Self::sort) on the threads of the current `rayon` pool, with the same result.
    ///
    /// ```
    /// let mut words = ["öra", "Äta", "apa", "zebra"];
    /// itlkit::locales::SV_SE.collator()?.par_sort(&mut words);
    /// assert_eq!(words, ["apa", "zebra", "Äta", "öra"]);
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn par_sort<T: Sortable + Sync>(&self, items: &mut [T]) {
        self.par_sort_by_key(items, |item| item);
    }

    /// [`sort_by_key`](Self::sort_by_key) on the threads of the current `rayon` pool.
    pub fn par_sort_by_key<T: Sync, K: Sortable + ?Sized>(
        &self,
        items: &mut [T],
        key: impl Fn(&T) -> &K + Sync,
    ) {
        let text = |index: usize| key(&items[index]).sortable_bytes();
        let order = self.par_order::<K::Reading>(items.len(), &text);
        permute::apply(items, order);
    }

    /// [`sorted_indices`](Self::sorted_indices) on the threads of the current `rayon` pool.
    pub fn par_sorted_indices<T: Sortable + Sync>(&self, items: &[T]) -> Vec<usize> {
        self.par_order::<T::Reading>(items.len(), &|index| items[index].sortable_bytes())
    }

    fn par_order<F: TextForm + ?Sized>(&self, len: usize, get: SharedTexts<'_, '_>) -> Vec<usize> {
        let texts = Texts { len, get };
        // Asking for the number of threads starts them, so a short list does not.
        if len < 2 * SMALLEST_SHARE || rayon::current_num_threads() == 1 {
            return self.order::<F>(texts);
        }
        let letters = self.letters::<F>();
        let coding = Coding::choose(&letters, texts);
        let round = Round::new(letters, &coding, texts, Progress::NONE);

        let mut entries = vec![0; len];
        let mut tails = vec![0; len];
        let shares =
            entries.par_chunks_mut(SMALLEST_SHARE).zip(tails.par_chunks_mut(SMALLEST_SHARE));
        shares.enumerate().for_each(|(share, (entries, tails))| {
            round.pack(Texts { len, get }, share * SMALLEST_SHARE, entries, tails);
        });
        let splits = rayon::current_num_threads().next_power_of_two().ilog2() + 1;
        round.sort_in_parts(get, &mut entries, &tails, splits);
        round.indices(entries)
    }
}

impl<F: TextForm + ?Sized> Round<'_, F> {
    fn sort_in_parts(
        &self,
        get: SharedTexts<'_, '_>,
        entries: &mut [u64],
        tails: &[u32],
        splits: u32,
    ) {
        if splits == 0 || entries.len() < 2 * SMALLEST_SHARE {
            return self.sort_entries(Texts { len: tails.len(), get }, entries, tails);
        }
        let mut sample: Vec<u64> =
            entries.iter().copied().step_by(entries.len().div_ceil(PIVOT_SAMPLE)).collect();
        sample.sort_unstable();
        let middle = sample[sample.len() / 2];
        let pivot = middle - self.packing.index(middle) as u64;
        let low_len = partition(entries, pivot);
        let (low, high) = entries.split_at_mut(low_len);
        rayon::join(
            || self.sort_in_parts(get, low, tails, splits - 1),
            || self.sort_in_parts(get, high, tails, splits - 1),
        );
    }
}

/// Moves the entries below `pivot` to the front, and returns their number. Both parts keep their order.
fn partition(entries: &mut [u64], pivot: u64) -> usize {
    // Each entry is written to both sides, and only its own moves on: a branch would be mispredicted.
    let mut high = vec![0; entries.len() + 1];
    let mut low_len = 0;
    for at in 0..entries.len() {
        let entry = entries[at];
        entries[low_len] = entry;
        high[at - low_len] = entry;
        low_len += usize::from(entry < pivot);
    }
    let high_len = entries.len() - low_len;
    entries[low_len..].copy_from_slice(&high[..high_len]);
    low_len
}
