//! Sorts the entries that tie: by their tails, and then by another round or by `compare`.

use alloc::{vec, vec::Vec};

use super::packing::GroupEnd;
use super::{Progress, Round, Texts, radix};
use crate::TextForm;
use crate::sort::merge;
use crate::vector;

/// Groups up to this size go by comparison.
const SMALL_GROUP: usize = 8;
/// So do groups that still tie after so many rounds, which bounds the stack and the re-reading.
pub(super) const MAX_DEPTH: usize = 24;
/// How many entries are looked over at a time.
const STRETCH: usize = u64::BITS as usize;

impl<F: TextForm + ?Sized> Round<'_, F> {
    /// Takes sorted entries. Afterwards only their indices have a meaning.
    pub(super) fn sort_ties(&self, texts: Texts<'_, '_>, entries: &mut [u64], tails: &[u32]) {
        let packing = self.packing;
        let mut rest = entries;
        while !rest.is_empty() {
            // A stretch ends between two runs of ties.
            let mut len = rest.len().min(STRETCH);
            while len < rest.len() && packing.tie(rest[len - 1], rest[len]) {
                len += 1;
            }
            let stretch;
            (stretch, rest) = rest.split_at_mut(len);

            // Whether an entry ties with the next cannot be predicted, so find the runs with no branch.
            let mut ties = 0;
            for pair in stretch[..len.min(STRETCH + 1)].windows(2).rev() {
                ties = 2 * ties + u64::from(packing.tie(pair[0], pair[1]));
            }
            let mut run_starts = ties & !(ties << 1);
            while let Some(start) = vector::take_lowest(&mut run_starts) {
                let run = self.run_of_ties(&mut stretch[start..]);
                self.sort_by_tails(texts, run, tails);
            }
        }
    }

    /// The first entry and those that tie with it.
    #[inline(always)]
    fn run_of_ties<'e>(&self, entries: &'e mut [u64]) -> &'e mut [u64] {
        let len = entries.iter().take_while(|&&entry| self.packing.tie(entry, entries[0])).count();
        &mut entries[..len]
    }

    #[inline(always)]
    fn sort_by_tails(&self, texts: Texts<'_, '_>, run: &mut [u64], tails: &[u32]) {
        let entry = run[0];
        for entry in &mut *run {
            let index = self.packing.index(*entry);
            *entry = u64::from(tails[index]) << u32::BITS | index as u64;
        }
        radix::sort(run);
        let mut at = 0;
        while at + 1 < run.len() {
            if !self.packing.tie(run[at], run[at + 1]) {
                at += 1;
                continue;
            }
            let group = self.run_of_ties(&mut run[at..]);
            at += group.len();
            self.sort_group(texts, entry, group);
        }
    }

    /// Sorts the tails of texts whose codes all tie.
    #[inline(never)]
    fn sort_group(&self, texts: Texts<'_, '_>, entry: u64, group: &mut [u64]) {
        let text = |tail: u64| (texts.get)(self.packing.index(tail));
        if group.len() <= SMALL_GROUP {
            return self.sort_by_comparison(&text, group);
        }
        let end = self.packing.group_end(entry, group[0], self.coding);
        if end != GroupEnd::GoesOn || self.progress.depth == MAX_DEPTH {
            return self.sort_repeats(&text, group);
        }
        let progress = Progress {
            start: self.progress.start,
            // The last code may be that of a weight without a rank, so it is read again.
            skipped_codes: self.progress.skipped_codes + self.packing.codes - 1,
            depth: self.progress.depth + 1,
        };
        let members: Vec<(u64, &[u8])> = group.iter().map(|&tail| (tail, text(tail))).collect();
        let texts = Texts { len: members.len(), get: &|index| members[index].1 };
        let order = Round::new(self.letters, self.coding, texts, progress).order(texts);
        for (tail, index) in group.iter_mut().zip(order) {
            *tail = members[index].0;
        }
    }

    /// Sorts texts that have the same letters. Most are the same text, as `the` and `The` are in a
    /// book, so this first sets apart the copies of a few texts, which takes no weights.
    fn sort_repeats<'t>(&self, text: &dyn Fn(u64) -> &'t [u8], group: &mut [u64]) {
        /// How many texts are tried before the rest go by comparison.
        const SPELLINGS: usize = 8;
        let mut spellings: Vec<Vec<u64>> = Vec::new();
        for &tail in &*group {
            let spelling = text(tail);
            match spellings.iter().position(|copies| text(copies[0]) == spelling) {
                Some(index) => spellings[index].push(tail),
                None if spellings.len() == SPELLINGS => {
                    return self.sort_by_comparison(text, group);
                }
                None => spellings.push(vec![tail]),
            }
        }
        let mut firsts: Vec<u64> = spellings.iter().map(|copies| copies[0]).collect();
        self.sort_by_comparison(text, &mut firsts);
        // Spellings that tie must have their copies mixed, in the order of the input.
        if firsts.windows(2).any(|pair| self.compare(text(pair[0]), text(pair[1])).is_eq()) {
            return self.sort_by_comparison(text, group);
        }
        let copies_of = |first: &u64| spellings.iter().find(|copies| copies[0] == *first);
        for (place, &tail) in group.iter_mut().zip(firsts.iter().filter_map(copies_of).flatten()) {
            *place = tail;
        }
    }

    #[inline(never)]
    fn sort_by_comparison<'t>(&self, text: &dyn Fn(u64) -> &'t [u8], group: &mut [u64]) {
        merge::sort(group, |a, b| self.compare(text(a), text(b)).is_gt());
    }

    /// The first steps of `compare` would be lost on texts whose first letters tie.
    fn compare(&self, a: &[u8], b: &[u8]) -> core::cmp::Ordering {
        self.letters.collator.compare_fully::<F>(a, b)
    }
}
