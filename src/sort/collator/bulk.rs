//! Sorting many texts by sorting integers. Its reference is a stable sort by `compare`.
//!
//! Each text becomes a `u128`: the first twelve bytes of its key, then its index. Comparing two of
//! those needs no call and touches no text. Texts that tie on all twelve bytes form a group, which is
//! sorted in the same way by the next twelve, after skipping what its texts have in common. So paths
//! with a long common start are read about once. Small groups, and those whose letters are all the
//! same, go by `compare`.

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::ControlFlow;

use super::quick_compare::{common_len, is_past_latin};
use super::{Collator, buckets};
use crate::TextForm;
use crate::sort::key_format::KeyWriter;
use crate::sort::{Sortable, merge, permute};
use crate::unicode::utf8;

const WEIGHTS_PER_ENTRY: usize = 12;
const INDEX_BITS: u32 = 32;
/// Groups up to this size go by comparison.
const SMALL_GROUP: usize = 6;
/// So do groups that still tie at this depth, which bounds the stack and the re-reading.
const MAX_DEPTH: usize = 24;
/// How many entries are looked over at a time for texts to pull into the cache.
const WARM_AHEAD: usize = 1024;

const fn tie(a: u128, b: u128) -> bool {
    a >> INDEX_BITS == b >> INDEX_BITS
}

impl Collator<'_> {
    /// Sorts stably, several times as fast as `sort_by` with [`compare`](Self::compare). It takes 36
    /// bytes for each item while it runs.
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
        let order = self.order::<K::Reading>(items.len(), text);
        permute::apply(items, order);
    }

    /// The indices of the items in their sorted order, leaving the items where they are.
    pub fn sorted_indices<T: Sortable>(&self, items: &[T]) -> Vec<usize> {
        self.order::<T::Reading>(items.len(), |index| items[index].sortable_bytes())
    }

    fn order<'t, F: TextForm + ?Sized>(
        &self,
        len: usize,
        text: impl Fn(usize) -> &'t [u8],
    ) -> Vec<usize> {
        let mut entries: Vec<u128> = (0..len).map(|index| index as u128).collect();
        // With more items than an entry can number, each entry stays a bare index.
        let fits = u32::try_from(len).is_ok();
        let index_mask = if fits { u32::MAX as usize } else { usize::MAX };
        let sorter = BulkSorter { collator: self, text, index_mask, form: PhantomData::<F> };
        sorter.sort(&mut entries, 0, 0, if fits { 0 } else { MAX_DEPTH });
        entries.iter().map(|&entry| sorter.index(entry)).collect()
    }

    /// Twelve bytes of primary weights, `skip` such bytes after `start`, at the top of an integer.
    #[inline]
    fn packed_weights<F: TextForm + ?Sized>(&self, text: &[u8], start: usize, skip: usize) -> u128 {
        let rest = &text[start..];
        let may_be_simple = skip == 0 && (!F::IS_UNICODE || rest.first().is_some_and(u8::is_ascii));
        let quick = if may_be_simple { self.simple_weights::<F>(rest) } else { None };
        quick.unwrap_or_else(|| self.any_weights::<F>(text, start, skip))
    }

    #[inline(never)]
    fn any_weights<F: TextForm + ?Sized>(&self, text: &[u8], start: usize, skip: usize) -> u128 {
        let mut weights = [0; 16];
        if skip > 0 {
            let buffer = &mut [0; WEIGHTS_PER_ENTRY * MAX_DEPTH][..skip + WEIGHTS_PER_ENTRY];
            self.fill_primaries::<F>(text, start, buffer);
            weights[..WEIGHTS_PER_ENTRY].copy_from_slice(&buffer[skip..]);
        } else if F::IS_UNICODE
            && let Some(narrowed) = self.narrowed_weights(&text[start..])
        {
            return narrowed;
        } else {
            self.fill_primaries::<F>(text, start, &mut weights[..WEIGHTS_PER_ENTRY]);
        }
        u128::from_be_bytes(weights)
    }

    #[inline(never)]
    fn fill_primaries<F: TextForm + ?Sized>(&self, text: &[u8], start: usize, buffer: &mut [u8]) {
        let mut key = KeyWriter::new(buffer);
        let visited = self.visit_elements::<F>(text, start, |element| {
            if element.primary != 0 {
                key.push_primary(element.primary);
            }
            if key.is_full() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        if visited.is_none() {
            buffer.fill(0);
            self.plain_primaries::<F>(text, start, buffer);
        }
    }

    /// The weights of UTF-8 by way of its Mac bytes, if the set has those that they come from.
    #[inline]
    fn narrowed_weights(&self, text: &[u8]) -> Option<u128> {
        /// Enough for the twelve characters and the one after them.
        const HEAD: usize = 32;
        if text.first().is_some_and(|&byte| byte >= 0xE0) {
            return None;
        }
        let is_cut = text.get(HEAD).is_some_and(|&byte| utf8::is_continuation(byte));
        let head = &text[..text.len().min(HEAD) - usize::from(is_cut)];
        let window = &mut [0; HEAD];
        let bytes = self.narrower.narrow(head, window)?;
        let simple = self.simple_weights::<[u8]>(bytes);
        if simple.is_some() || head.len() < text.len() {
            return simple;
        }
        Some(self.any_weights::<[u8]>(bytes, 0, 0))
    }

    /// The weights if each byte is simple. Three overlapping loads serve any length from 4, so that
    /// the length costs no branch.
    #[inline(always)]
    fn simple_weights<F: TextForm + ?Sized>(&self, bytes: &[u8]) -> Option<u128> {
        let last = bytes.len().checked_sub(4)?;
        let mut packed = 0;
        // The top bit of some byte is set if a weight is 0, or a byte of UTF-8 is not ASCII.
        let mut unfit = 0;
        for wanted in [0, 4, 8] {
            let at = last.min(wanted);
            let chunk: [u8; 4] = *bytes[at..].first_chunk()?;
            let weights =
                u32::from_be_bytes(chunk.map(|byte| self.quick.simple[usize::from(byte)]));
            let zeros = weights.wrapping_sub(0x0101_0101) & !weights;
            unfit |= zeros | if F::IS_UNICODE { u32::from_ne_bytes(chunk) } else { 0 };
            // The shift drops the weights that an earlier load gave.
            let new_weights = (u64::from(weights) << (8 * (wanted - at).min(4))) as u32;
            packed |= u128::from(new_weights) << (96 - 8 * wanted);
        }
        let next = bytes[WEIGHTS_PER_ENTRY.min(bytes.len() - 1)];
        let may_take_mark = F::IS_UNICODE && is_past_latin(next);
        (unfit & 0x8080_8080 == 0 && !may_take_mark).then_some(packed)
    }
}

struct BulkSorter<'c, F: ?Sized, G> {
    collator: &'c Collator<'c>,
    text: G,
    index_mask: usize,
    form: PhantomData<F>,
}

impl<'t, F: TextForm + ?Sized, G: Fn(usize) -> &'t [u8]> BulkSorter<'_, F, G> {
    fn index(&self, entry: u128) -> usize {
        entry as usize & self.index_mask
    }

    fn text(&self, entry: u128) -> &'t [u8] {
        (self.text)(self.index(entry))
    }

    /// Sorts texts that are the same before `start` and tie on `skip` bytes of weights after it.
    fn sort(&self, entries: &mut [u128], mut start: usize, mut skip: usize, depth: usize) {
        if entries.len() <= SMALL_GROUP {
            return self.sort_by_comparison(entries);
        }
        if depth == MAX_DEPTH {
            return self.sort_repeats(entries);
        }
        let common = self.common_start(entries, start);
        if common > start {
            start = common;
            skip = 0;
        }
        for entry in &mut *entries {
            let weights = self.collator.packed_weights::<F>(self.text(*entry), start, skip);
            *entry = weights | self.index(*entry) as u128;
        }
        buckets::sort::<INDEX_BITS>(entries);

        let mut at = 0;
        let mut warm_end = 0;
        while let Some(pair) = entries[at..].windows(2).position(|pair| tie(pair[0], pair[1])) {
            at += pair;
            let end =
                at + entries[at..].iter().take_while(|&&entry| tie(entry, entries[at])).count();
            if depth == 0 && end > warm_end {
                warm_end = entries.len().min(end.max(at + WARM_AHEAD));
                self.warm_ties(&entries[at..warm_end], start);
            }
            // No weight has a byte of 0, so that is padding.
            let have_ended = (entries[at] >> INDEX_BITS) as u8 == 0;
            let depth = if have_ended { MAX_DEPTH } else { depth + 1 };
            self.sort(&mut entries[at..end], start, skip + WEIGHTS_PER_ENTRY, depth);
            at = end;
        }
    }

    /// Pulls the texts of tied entries into the cache. In a loop without branches the misses overlap.
    fn warm_ties(&self, entries: &[u128], start: usize) {
        let mut sum = 0;
        for triple in entries.windows(3) {
            let is_tied = tie(triple[0], triple[1]) | tie(triple[1], triple[2]);
            let bytes = self.text(core::hint::select_unpredictable(is_tied, triple[1], entries[0]));
            let later = (start + 2 * WEIGHTS_PER_ENTRY).min(bytes.len().wrapping_sub(1));
            sum ^= bytes.get(later).unwrap_or(&0);
            sum ^= bytes.first().unwrap_or(&0);
        }
        core::hint::black_box(sum);
    }

    /// The last place before which all the texts are the same and at which a unit starts.
    fn common_start(&self, entries: &[u128], start: usize) -> usize {
        let first = self.text(entries[0]);
        let mut common = first.len();
        for &entry in &entries[1..] {
            let other = self.text(entry);
            common = common_len(&first[..common], other, start);
            let is_decisive = |text: &[u8]| {
                self.collator.weight_at::<F>(text, common).is_some_and(|weight| weight != 0)
            };
            if !(is_decisive(first) && is_decisive(other)) {
                common = self.collator.unit_start::<F>(first, other, common);
            }
            if common <= start {
                return start;
            }
        }
        common
    }

    /// Sorts texts that have the same letters. Most are the same text, as `the` and `The` are in a
    /// book, so this first sets apart the copies of a few texts, which takes no weights.
    fn sort_repeats(&self, entries: &mut [u128]) {
        /// How many texts are tried before the rest go by comparison.
        const SPELLINGS: usize = 8;
        let by_index = |a, b| self.index(a) > self.index(b);
        merge::sort(entries, by_index);
        let mut spellings: Vec<Vec<u128>> = Vec::new();
        for &entry in &*entries {
            let text = self.text(entry);
            match spellings.iter().position(|copies| self.text(copies[0]) == text) {
                Some(index) => spellings[index].push(entry),
                None if spellings.len() == SPELLINGS => return self.sort_by_comparison(entries),
                None => spellings.push(alloc::vec![entry]),
            }
        }
        let mut firsts: Vec<u128> = spellings.iter().map(|copies| copies[0]).collect();
        self.sort_by_comparison(&mut firsts);
        // Spellings that tie must have their copies mixed, in the order of the input.
        let ties = |pair: &[u128]| {
            self.collator.quick_compare::<F>(self.text(pair[0]), self.text(pair[1])).is_eq()
        };
        if firsts.windows(2).any(ties) {
            return self.sort_by_comparison(entries);
        }
        let copies_of = |first: &u128| spellings.iter().find(|copies| copies[0] == *first);
        for (place, &entry) in entries.iter_mut().zip(firsts.iter().filter_map(copies_of).flatten())
        {
            *place = entry;
        }
    }

    fn sort_by_comparison(&self, entries: &mut [u128]) {
        merge::sort(entries, |a, b| {
            let order = self.collator.quick_compare::<F>(self.text(a), self.text(b));
            order.then(self.index(a).cmp(&self.index(b))).is_gt()
        });
    }
}
