//! Sorting many texts by sorting integers. Its reference is a stable sort by `compare`.
//!
//! The first letters of each text become short *codes*, which are packed into two integers. The first is
//! its *entry*, a `u64` that ends with the text's index. The second is its *tail*:
//!
//! ```text
//! entry    i n t e r n a t i  index          tail    o n a l 0
//! ```
//!
//! The entries are sorted with no call and no look at a text. Those that tie are sorted by their tails.
//! What still ties is a *group*, which is sorted in the same way by its next letters, after skipping
//! what its texts have in common. So paths with a long common start are read about once. Small groups,
//! and those whose letters are all the same, go by `compare`.
//!
//! | File | Job |
//! |---|---|
//! | `coding` | Chooses the codes, from a sample of the texts |
//! | `packing` | Turns texts into entries and tails |
//! | `radix` | Sorts the entries |
//! | `ties` | Sorts those that tie |
//! | `parallel` | Shares the work among threads |

mod coding;
mod packing;
#[cfg(feature = "rayon")]
mod parallel;
mod radix;
mod ties;

use alloc::{vec, vec::Vec};

use super::Collator;
use super::letters::Letters;
use super::letters::tables::row;
use crate::TextForm;
use crate::sort::prefix::common_len;
use crate::sort::{Sortable, permute};
use coding::Coding;
use packing::Packing;

impl Collator<'_> {
    /// Sorts stably, several times as fast as `sort_by` with [`compare`](Self::compare). It takes 20
    /// bytes for each item while it runs, and more where many have a long start in common.
    pub fn sort<T: Sortable>(&self, items: &mut [T]) {
        self.sort_by_key(items, |item| item);
    }

    /// Sorts stably by a text that each item holds.
    ///
    /// ```
    /// struct Town { name: String }
    ///
    /// let mut towns = ["Örebro", "Ystad"].map(|name| Town { name: name.into() });
    /// itlkit::locales::SV_SE.collator()?.sort_by_key(&mut towns, |town| &town.name);
    /// assert_eq!(towns[0].name, "Ystad");
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn sort_by_key<T, K: Sortable + ?Sized>(&self, items: &mut [T], key: impl Fn(&T) -> &K) {
        let text = |index: usize| key(&items[index]).sortable_bytes();
        let order = self.order::<K::Reading>(Texts { len: items.len(), get: &text });
        permute::apply(items, order);
    }

    /// The indices of the items in their sorted order, leaving the items where they are.
    pub fn sorted_indices<T: Sortable>(&self, items: &[T]) -> Vec<usize> {
        let text = |index: usize| items[index].sortable_bytes();
        self.order::<T::Reading>(Texts { len: items.len(), get: &text })
    }

    fn order<F: TextForm + ?Sized>(&self, texts: Texts<'_, '_>) -> Vec<usize> {
        let letters = self.letters::<F>();
        let coding = Coding::choose(&letters, texts);
        Round::new(letters, &coding, texts, Progress::NONE).order(texts)
    }
}

/// The texts of a sort. They are behind a `dyn`, so that the sort is compiled once for all types of item.
#[derive(Clone, Copy)]
struct Texts<'f, 't> {
    len: usize,
    get: &'f dyn Fn(usize) -> &'t [u8],
}

/// What is known of the texts of a group.
#[derive(Clone, Copy)]
struct Progress {
    /// They are the same before this offset, and a unit starts there.
    start: usize,
    /// So many of their codes after that are the same too.
    skipped_codes: usize,
    /// How many rounds that took.
    depth: usize,
}

impl Progress {
    const NONE: Self = Self { start: 0, skipped_codes: 0, depth: 0 };
}

/// The sort of one list by its next letters: of all the texts, or of a group.
struct Round<'r, F: ?Sized> {
    letters: Letters<'r, F>,
    coding: &'r Coding,
    packing: Packing,
    progress: Progress,
}

impl<'r, F: TextForm + ?Sized> Round<'r, F> {
    fn new(
        letters: Letters<'r, F>,
        coding: &'r Coding,
        texts: Texts<'_, '_>,
        mut progress: Progress,
    ) -> Self {
        let common = common_start(&letters, texts, progress.start);
        if common > progress.start {
            progress.start = common;
            progress.skipped_codes = 0;
        }
        Self { letters, coding, packing: Packing::new(texts.len, coding.bits()), progress }
    }

    /// The indices of the texts in their order.
    fn order(&self, texts: Texts<'_, '_>) -> Vec<usize> {
        let mut entries = vec![0; texts.len];
        let mut tails = vec![0; texts.len];
        self.pack(texts, 0, &mut entries, &mut tails);
        self.sort_entries(texts, &mut entries, &tails);
        self.indices(entries)
    }

    /// Sorts entries that are in the order of their indices.
    fn sort_entries(&self, texts: Texts<'_, '_>, entries: &mut [u64], tails: &[u32]) {
        radix::sort(entries);
        self.sort_ties(texts, entries, tails);
    }

    fn indices(&self, entries: Vec<u64>) -> Vec<usize> {
        entries.into_iter().map(|entry| self.packing.index(entry)).collect()
    }
}

/// The last place before which all the texts are the same, and at which a unit starts in each.
fn common_start<F: TextForm + ?Sized>(
    letters: &Letters<'_, F>,
    texts: Texts<'_, '_>,
    start: usize,
) -> usize {
    if texts.len < 2 {
        return start;
    }
    let first = (texts.get)(0);
    let mut common = first.len();
    for index in 1..texts.len {
        if index % PREFETCHED == 1 {
            prefetch(texts, index, [start, common]);
        }
        let other = (texts.get)(index);
        let same = start + common_len(&first[start..common], &other[start..]);
        // Nearly always, the place found so far is known from one byte to suit this text too.
        let is_letter = |&byte: &u8| {
            let is_slot = if F::IS_UNICODE { byte.is_ascii() } else { !letters.has_leads() };
            is_slot && letters.row(row::ALONE)[usize::from(byte)] > letters.collator.limits.floor
        };
        if same > start
            && (index == 1 || same < common || !other.get(common).is_some_and(is_letter))
        {
            common = letters.unit_start(first, other, same);
        }
        if same.min(common) <= start {
            return start;
        }
    }
    common
}

/// How many texts are asked for at once.
const PREFETCHED: usize = 16;

/// Reads two bytes of each of the next texts. The texts of a group lie far apart, and in a loop that does
/// nothing else their misses of the cache overlap.
#[inline(never)]
fn prefetch(texts: Texts<'_, '_>, first: usize, offsets: [usize; 2]) {
    let mut bits = 0;
    for index in first..texts.len.min(first + PREFETCHED) {
        let text = (texts.get)(index);
        for at in offsets {
            bits |= text.get(at.min(text.len().wrapping_sub(1))).unwrap_or(&0);
        }
    }
    core::hint::black_box(bits);
}
