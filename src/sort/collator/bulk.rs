//! Sorting many texts: sort integers that hold the next primary weights and an index, then do the
//! same inside each group of ties.

use alloc::vec::Vec;

use super::narrow::Narrower;
use super::quick_compare::{common_len, starts_accent};
use super::{Collator, buckets};
use crate::sort::permute;
use crate::{Text, TextForm};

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
    pub fn sort<T: Text>(&self, items: &mut [T]) {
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
    pub fn sort_by_key<T, K: Text + ?Sized>(&self, items: &mut [T], key: impl Fn(&T) -> &K) {
        let order = self.order(items.len(), |index| key(&items[index]).as_text());
        permute::apply(items, order);
    }

    /// The indices of the items in their sorted order, leaving the items where they are.
    pub fn sorted_indices<T: Text>(&self, items: &[T]) -> Vec<usize> {
        self.order(items.len(), |index| items[index].as_text())
    }

    fn order<'t, F: TextForm + ?Sized>(
        &self,
        len: usize,
        text: impl Fn(usize) -> &'t F,
    ) -> Vec<usize> {
        let mut entries: Vec<u128> = (0..len).map(|index| index as u128).collect();
        // With more items than an entry can number, each entry stays a bare index.
        let fits = u32::try_from(len).is_ok();
        let sorter = Sorter {
            collator: self,
            text,
            index_mask: if fits { u32::MAX as usize } else { usize::MAX },
        };
        sorter.sort(&mut entries, 0, 0, if fits { 0 } else { MAX_DEPTH });
        entries.iter().map(|&entry| sorter.index(entry)).collect()
    }

    /// Twelve primary weights, `skip` weights after `start`, at the top of an integer.
    #[inline]
    fn packed_weights<F: TextForm + ?Sized>(&self, text: &F, start: usize, skip: usize) -> u128 {
        let rest = &text.bytes()[start..];
        let may_be_simple = skip == 0 && (!F::IS_UNICODE || rest.first().is_some_and(u8::is_ascii));
        let quick = if may_be_simple { self.simple_weights::<F>(rest) } else { None };
        quick.unwrap_or_else(|| {
            let narrowed =
                text.unicode().and_then(|text| self.narrowed_weights(text.get(start..)?, skip));
            narrowed.unwrap_or_else(|| self.plain_weights(text, start, skip))
        })
    }

    #[inline(never)]
    fn plain_weights<F: TextForm + ?Sized>(&self, text: &F, start: usize, skip: usize) -> u128 {
        let mut weights = [0; 16];
        let primaries = self.primaries(text, start).skip(skip);
        weights[..WEIGHTS_PER_ENTRY]
            .iter_mut()
            .zip(primaries)
            .for_each(|(slot, weight)| *slot = weight);
        u128::from_be_bytes(weights)
    }

    /// The same by way of the Mac bytes, if the character set spells the start of the text.
    #[inline]
    fn narrowed_weights(&self, text: &str, skip: usize) -> Option<u128> {
        let (window, head) =
            (&mut [0; Narrower::WINDOW], &text[..text.floor_char_boundary(Narrower::WINDOW)]);
        let bytes = self.narrower.narrow(head.as_bytes(), window)?;
        let quick = if skip == 0 { self.simple_weights::<[u8]>(bytes) } else { None };
        quick.or_else(|| (head.len() == text.len()).then(|| self.plain_weights(bytes, 0, skip)))
    }

    /// The same if each byte is a plain unit. Three overlapping loads serve any length from 4, so
    /// that the length costs no branch.
    #[inline(always)]
    fn simple_weights<F: TextForm + ?Sized>(&self, bytes: &[u8]) -> Option<u128> {
        let last = bytes.len().checked_sub(4)?;
        let (mut packed, mut unfit) = (0, 0);
        for wanted in [0, 4, 8] {
            let at = last.min(wanted);
            let chunk: [u8; 4] = *bytes[at..].first_chunk()?;
            let weights = u32::from_be_bytes(chunk.map(|byte| self.simple[usize::from(byte)]));
            let zeros = weights.wrapping_sub(0x0101_0101) & !weights;
            unfit |= zeros | if F::IS_UNICODE { u32::from_ne_bytes(chunk) } else { 0 };
            let new_weights = (u64::from(weights) << (8 * (wanted - at).min(4))) as u32;
            packed |= u128::from(new_weights) << (96 - 8 * wanted);
        }
        let takes_accent =
            F::IS_UNICODE && starts_accent(bytes[WEIGHTS_PER_ENTRY.min(bytes.len() - 1)]);
        (unfit & 0x8080_8080 == 0 && !takes_accent).then_some(packed)
    }
}

struct Sorter<'c, G> {
    collator: &'c Collator<'c>,
    text: G,
    index_mask: usize,
}

impl<'t, F: TextForm + ?Sized, G: Fn(usize) -> &'t F> Sorter<'_, G> {
    fn index(&self, entry: u128) -> usize {
        entry as usize & self.index_mask
    }

    fn text(&self, entry: u128) -> &'t F {
        (self.text)(self.index(entry))
    }

    /// Sorts texts that are the same before `start` and tie on `skip` weights after it.
    fn sort(&self, entries: &mut [u128], start: usize, skip: usize, depth: usize) {
        if entries.len() <= SMALL_GROUP || depth == MAX_DEPTH {
            return self.sort_by_comparison(entries);
        }
        let common = self.common_start(entries, start);
        let (start, skip) = if common > start { (common, 0) } else { (start, skip) };
        for entry in &mut *entries {
            *entry = self.collator.packed_weights(self.text(*entry), start, skip)
                | self.index(*entry) as u128;
        }
        buckets::sort::<INDEX_BITS>(entries);

        let (mut at, mut warm_end) = (0, 0);
        while let Some(pair) = entries[at..].windows(2).position(|pair| tie(pair[0], pair[1])) {
            at += pair;
            let end =
                at + entries[at..].iter().take_while(|&&entry| tie(entry, entries[at])).count();
            if depth == 0 && end > warm_end {
                warm_end = entries.len().min(end.max(at + WARM_AHEAD));
                self.warm_ties(&entries[at..warm_end], start);
            }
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
            let bytes =
                self.text(core::hint::select_unpredictable(is_tied, triple[1], entries[0])).bytes();
            sum ^= bytes
                .get((start + 2 * WEIGHTS_PER_ENTRY).min(bytes.len().wrapping_sub(1)))
                .unwrap_or(&0);
            sum ^= bytes.first().unwrap_or(&0);
        }
        core::hint::black_box(sum);
    }

    /// The last place before which all the texts are the same and at which a unit starts.
    fn common_start(&self, entries: &[u128], start: usize) -> usize {
        let first = self.text(entries[0]);
        let mut common = first.bytes().len();
        for &entry in &entries[1..] {
            let other = self.text(entry);
            common = common_len(&first.bytes()[..common], other.bytes(), start);
            let is_decisive = |text: &F| {
                self.collator.weight_at::<F>(text.bytes(), common).is_some_and(|weight| weight != 0)
            };
            if !(is_decisive(first) && is_decisive(other)) {
                common = self.collator.unit_start(first, other, common);
            }
            if common <= start {
                return start;
            }
        }
        common
    }

    fn sort_by_comparison(&self, entries: &mut [u128]) {
        entries.sort_unstable_by(|&a, &b| {
            self.collator
                .quick_compare(self.text(a), self.text(b))
                .then(self.index(a).cmp(&self.index(b)))
        });
    }
}
