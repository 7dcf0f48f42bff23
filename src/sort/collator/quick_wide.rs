//! Comparing texts of Chinese, Japanese or Korean. `plain` is the reference.
//!
//! All their characters have one [width], so each one's place is known
//! beforehand, and the processor can look it up while it still works on the one before. `陈梅` against
//! `陈玉` is one search for the first difference, and two lookups. It declines any other character.

use core::cmp::Ordering;

use super::first_steps::{FirstStep, START};
use super::letters::Letters;
use super::letters::short::width;
use crate::TextForm;
use crate::unicode::{CollationElement, ElementRecord, hangul};

/// The first step reads at most so many characters. A longer common start is quicker to search for.
const FIRST_CHARACTERS: usize = 5;

impl<'c, F: TextForm + ?Sized> Letters<'c, F> {
    /// The first step: the order, or else the offset of a character that it leaves to the next.
    #[inline(always)]
    pub(super) fn compare_short(self, a: &[u8], b: &[u8]) -> FirstStep {
        let short = self.short().ok_or(START)?;
        let len = a.len().min(b.len());
        for index in 0..FIRST_CHARACTERS {
            let at = index * width::<F>();
            let x = short.at(&a[..len], at).ok_or(at)?.rank();
            let y = short.at(&b[..len], at).ok_or(at)?.rank();
            if x != y {
                return Ok(x.cmp(&y));
            }
        }
        Err(FIRST_CHARACTERS * width::<F>())
    }

    /// Goes on from where the first step stopped.
    #[inline(always)]
    pub(super) fn compare_wide(self, a: &[u8], b: &[u8], at: usize) -> Option<Ordering> {
        let wide = self.wide()?;
        let character = at..at + width::<F>();
        let is_same = a.get(character.clone()).zip(b.get(character)).is_some_and(|(x, y)| x == y);
        let mut at = if is_same { at.max(wide.common_len(a, b)?) } else { at };
        loop {
            let order = if let Some(x) = wide.primary_at(a, at)
                && let Some(y) = wide.primary_at(b, at)
            {
                x.cmp(&y)
            } else if at == a.len().min(b.len()) {
                return self.compare_at_end(a, b, at);
            } else {
                self.compare_lists(a, b, at)?
            };
            if order.is_ne() {
                return Some(order);
            }
            at += width::<F>();
        }
    }

    /// One of two texts whose letters tie ends at `at`. The other comes last, if it goes on with a letter.
    #[inline(never)]
    fn compare_at_end(self, a: &[u8], b: &[u8], at: usize) -> Option<Ordering> {
        if a.len() == b.len() {
            return (a == b).then_some(Ordering::Equal);
        }
        let longer = if a.len() < b.len() { b } else { a };
        let mut own = [0; _];
        let first = self.wide_elements(longer, at, &mut own)?.first()?;
        (CollationElement::read(first).primary != 0).then_some(a.len().cmp(&b.len()))
    }

    /// Compares the primary weights of two characters, of which at least one has a list of elements.
    #[inline(never)]
    fn compare_lists(self, a: &[u8], b: &[u8], at: usize) -> Option<Ordering> {
        let [a_own, b_own] = &mut [[0; _]; 2];
        let a = self.wide_elements(a, at, a_own)?;
        let b = self.wide_elements(b, at, b_own)?;
        let primary = |record: &ElementRecord| CollationElement::read(record).primary;
        for (x, y) in a.iter().map(primary).zip(b.iter().map(primary)) {
            if x != y {
                return (x.min(y) != 0).then_some(x.cmp(&y));
            }
        }
        // If one list has more letters, the next character must stand against those.
        let rest = a.get(b.len()..).or(b.get(a.len()..))?;
        rest.iter().all(|record| primary(record) == 0).then_some(Ordering::Equal)
    }

    /// The elements of the character at an offset, for their primary weights. A letter's is put in `own`.
    #[inline(always)]
    fn wide_elements<'e>(
        self,
        text: &[u8],
        at: usize,
        own: &'e mut ElementRecord,
    ) -> Option<&'e [ElementRecord]>
    where
        'c: 'e,
    {
        let wide = self.wide()?;
        let Some(primary) = wide.primary_at(text, at) else { return wide.elements_at(text, at) };
        *own = CollationElement::of_primary(primary).to_record();
        Some(core::slice::from_ref(own))
    }

    /// Compares two texts of UTF-8, if they start with different Hangul syllables.
    #[inline(always)]
    pub(super) fn compare_syllables(self, a: &[u8], b: &[u8]) -> Option<Ordering> {
        let x = hangul::first_syllable(a)?;
        let y = hangul::first_syllable(b)?;
        // Syllables are numbered in the order of their letters. But if one has no final consonant, what
        // follows it may have to stand against the other's. An initial is lower than any final.
        let after_lower = if x < y { &a[3..] } else { &b[3..] };
        let is_sure = !hangul::adds_final(x.min(y), x.max(y))
            || after_lower.is_empty()
            || hangul::first_syllable(after_lower).is_some();
        (self.tables.facts.has_plain_jamo && is_sure && x != y).then_some(x.cmp(&y))
    }
}
