//! The rules in the order of their patterns, so that a search finds those that match.
//!
//! A transducer is built from them. Rules that are too many for one run from here.

use alloc::vec::Vec;
use core::cmp::Reverse;
use core::fmt;
use core::ops::Range;

use super::{Outcome, Plain};
use crate::TextForm;
use crate::scan::Character;

#[derive(Clone)]
struct Entry<'a> {
    pattern: Range<usize>,
    consumed: usize,
    replacement: &'a [u8],
}

pub(super) struct Rule<'r> {
    pub pattern: &'r [u16],
    /// How many codes of the pattern it replaces.
    pub consumed: usize,
    pub replacement: &'r [u8],
}

#[derive(Clone)]
pub(super) struct SortedRules<'a> {
    codes: Vec<u16>,
    /// For each pattern, the rule that wins.
    entries: Vec<Entry<'a>>,
}

impl<'a> SortedRules<'a> {
    pub fn new(plain: &Plain<'a>) -> Self {
        let (mut codes, mut entries) =
            (Vec::new(), Vec::with_capacity(plain.resource.rule_count()));
        for rule in plain.rules() {
            let start = codes.len();
            codes.extend(plain.codec.codes(rule.consumed()));
            let consumed = codes.len() - start;
            codes.extend(plain.codec.codes(rule.look_ahead()));
            entries.push(Entry {
                pattern: start..codes.len(),
                consumed,
                replacement: rule.replacement(),
            });
        }
        entries.sort_by_key(|entry| (&codes[entry.pattern.clone()], Reverse(entry.consumed)));
        entries.dedup_by_key(|entry| &codes[entry.pattern.clone()]);
        Self { codes, entries }
    }

    pub fn iter(&self) -> impl Iterator<Item = Rule<'_>> {
        self.entries.iter().map(|entry| Rule {
            pattern: self.pattern(entry),
            consumed: entry.consumed,
            replacement: entry.replacement,
        })
    }

    fn pattern(&self, entry: &Entry<'_>) -> &[u16] {
        &self.codes[entry.pattern.clone()]
    }

    fn read<F: TextForm + ?Sized>(
        &self,
        plain: &Plain<'_>,
        text: &F,
        at: usize,
    ) -> Option<(Character, usize)> {
        let has_rule =
            |code| self.entries.binary_search_by(|entry| self.pattern(entry).cmp(&[code])).is_ok();
        plain
            .codec
            .read(text, at)
            .map(|(character, end)| (plain.fold_with(character, has_rule), end))
    }

    /// As [`Plain::run`].
    pub fn run<F: TextForm + ?Sized>(
        &self,
        plain: &Plain<'_>,
        text: &F,
        is_partial: bool,
        out: &mut impl FnMut(&[u8]),
    ) -> usize {
        let mut at = 0;
        while let Some((character, end)) = self.read(plain, text, at) {
            at = match self.replace(plain, text, at, is_partial, out) {
                Outcome::Replaced(end) => end,
                Outcome::Unmatched => {
                    plain.codec.write(character, F::IS_UNICODE, out);
                    end
                }
                Outcome::Open => break,
            };
        }
        at
    }

    fn replace<F: TextForm + ?Sized>(
        &self,
        plain: &Plain<'_>,
        text: &F,
        at: usize,
        is_partial: bool,
        out: &mut impl FnMut(&[u8]),
    ) -> Outcome {
        // The patterns of the candidates start with the `depth` codes read, and go on from there.
        let (mut candidates, mut depth, mut end, mut best) = (&self.entries[..], 0, at, None);
        while !candidates.is_empty() {
            let (code, next) = match self.read(plain, text, end) {
                Some((Character::Code(code), next)) => (code, next),
                None if is_partial => return Outcome::Open,
                _ => break,
            };
            let code_of = |entry: &Entry<'_>| self.pattern(entry)[depth];
            candidates = &candidates[candidates.partition_point(|entry| code_of(entry) < code)..];
            candidates = &candidates[..candidates.partition_point(|entry| code_of(entry) == code)];
            (depth, end) = (depth + 1, next);
            if let [whole, longer @ ..] = candidates
                && whole.pattern.len() == depth
            {
                (best, candidates) = (Some(whole), longer);
            }
        }
        let Some(rule) = best else { return Outcome::Unmatched };
        plain.codec.write_mac(rule.replacement, F::IS_UNICODE, out);
        let step = |at, _| plain.codec.read_raw(text, at).map_or(end, |(_, next)| next);
        Outcome::Replaced((0..rule.consumed).fold(at, step))
    }
}

impl fmt::Debug for SortedRules<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SortedRules").field("rules", &self.entries.len()).finish_non_exhaustive()
    }
}
