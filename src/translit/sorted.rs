//! The rules sorted by pattern, so that a binary search finds those that match.
//!
//! The transducer is built from this list. Where the rules are too many for a transducer, they run
//! from here, at one search for each character. [`Plain::run`] is the reference.

use alloc::vec::Vec;
use core::cmp::Reverse;
use core::fmt;
use core::ops::Range;

use super::{Match, Plain};
use crate::TextForm;
use crate::text::{Character, Sink};

/// A [`SortedRule`] as it is stored.
#[derive(Clone)]
struct StoredRule<'a> {
    /// A range of [`SortedRules::codes`].
    pattern: Range<usize>,
    consumed: usize,
    replacement: &'a [u8],
}

pub(super) struct SortedRule<'r> {
    pub pattern: &'r [u16],
    /// How many codes of the pattern it replaces.
    pub consumed: usize,
    pub replacement: &'r [u8],
}

#[derive(Clone)]
pub(super) struct SortedRules<'a> {
    /// Every pattern, end to end.
    codes: Vec<u16>,
    /// For each pattern, the rule that wins.
    entries: Vec<StoredRule<'a>>,
}

impl<'a> SortedRules<'a> {
    pub fn new(plain: &Plain<'a>) -> Self {
        // A code takes at least a byte of the resource.
        let mut codes = Vec::with_capacity(plain.resource.as_bytes().len());
        let mut entries = Vec::with_capacity(plain.resource.rule_count());
        for rule in plain.rules() {
            let start = codes.len();
            codes.extend(plain.codec.codes(rule.consumed()));
            let consumed = codes.len() - start;
            codes.extend(plain.codec.codes(rule.look_ahead()));
            entries.push(StoredRule {
                pattern: start..codes.len(),
                consumed,
                replacement: rule.replacement(),
            });
        }
        // The sort is stable, so of equal patterns the first that consumes most is kept.
        entries.sort_by_key(|entry| (&codes[entry.pattern.clone()], Reverse(entry.consumed)));
        entries.dedup_by_key(|entry| &codes[entry.pattern.clone()]);
        Self { codes, entries }
    }

    pub fn iter(&self) -> impl Iterator<Item = SortedRule<'_>> {
        self.entries.iter().map(|entry| SortedRule {
            pattern: self.pattern(entry),
            consumed: entry.consumed,
            replacement: entry.replacement,
        })
    }

    fn pattern(&self, entry: &StoredRule<'_>) -> &[u16] {
        &self.codes[entry.pattern.clone()]
    }

    /// The character at `at` as the rules see it, and its end.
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
        sink: &mut impl Sink,
    ) -> usize {
        let mut at = 0;
        while let Some((character, end)) = self.read(plain, text, at) {
            at = match self.replace(plain, text, at, is_partial, sink) {
                Match::Replaced(end) => end,
                Match::Unmatched => {
                    plain.codec.write(character, F::IS_UNICODE, sink);
                    end
                }
                Match::Open => break,
            };
        }
        at
    }

    /// As [`Plain::replace`].
    pub fn replace<F: TextForm + ?Sized>(
        &self,
        plain: &Plain<'_>,
        text: &F,
        at: usize,
        is_partial: bool,
        sink: &mut impl Sink,
    ) -> Match {
        // The rules whose patterns start with the `depth` codes read so far, and go on.
        let mut candidates = &self.entries[..];
        let mut depth = 0;
        let mut end = at;
        let mut best = None;
        while !candidates.is_empty() {
            let (code, next) = match self.read(plain, text, end) {
                Some((Character::Code(code), next)) => (code, next),
                None if is_partial => return Match::Open,
                _ => break,
            };
            let code_of = |entry: &StoredRule<'_>| self.pattern(entry)[depth];
            candidates = &candidates[candidates.partition_point(|entry| code_of(entry) < code)..];
            candidates = &candidates[..candidates.partition_point(|entry| code_of(entry) == code)];
            depth += 1;
            end = next;
            // A pattern that ends here sorts before those that go on.
            if let [whole, longer @ ..] = candidates
                && whole.pattern.len() == depth
            {
                best = Some(whole);
                candidates = longer;
            }
        }
        let Some(rule) = best else { return Match::Unmatched };
        plain.codec.write_mac(rule.replacement, F::IS_UNICODE, sink);
        // Only the consumed part is replaced; the look-ahead is read again.
        let mut consumed_end = at;
        for _ in 0..rule.consumed {
            consumed_end = plain.codec.read_raw(text, consumed_end).map_or(end, |(_, next)| next);
        }
        Match::Replaced(consumed_end)
    }
}

impl fmt::Debug for SortedRules<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SortedRules").field("rules", &self.entries.len()).finish_non_exhaustive()
    }
}
