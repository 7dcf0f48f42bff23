//! Comparing and keys for texts of Chinese, Japanese or Korean. `plain` is the reference.
//!
//! All their characters have one [width](super::letters::wide), so each one's place is known
//! beforehand, and the processor can look it up while it still works on the one before. `陈梅` against
//! `陈玉` is one search for the first difference, and two lookups. Both paths decline any other character.

use core::cmp::Ordering;

use super::letters::wide::WideLetters;
use super::letters::{Letter, Letters};
use super::minor_levels::{LEVEL_ROOM, MinorLevels};
use crate::TextForm;
use crate::sort::key_format::KeyWriter;
use crate::unicode::{CollationElement, ElementRecord, hangul};

impl<'c, F: TextForm + ?Sized> Letters<'c, F> {
    #[inline(always)]
    pub(super) fn compare_wide(self, a: &[u8], b: &[u8]) -> Option<Ordering> {
        let wide = self.wide()?;
        let mut at = wide.common_len(a, b)?;
        loop {
            let order = if let Some(x) = wide.letter_at(a, at)
                && let Some(y) = wide.letter_at(b, at)
            {
                x.primary.cmp(&y.primary)
            } else if at == a.len().min(b.len()) {
                return self.compare_at_end(a, b, at);
            } else {
                self.compare_lists(a, b, at)?
            };
            if order.is_ne() {
                return Some(order);
            }
            at += WideLetters::<F>::WIDTH;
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
        let Some(letter) = wide.letter_at(text, at) else { return wide.elements_at(text, at) };
        *own = CollationElement::of_primary(letter.primary).to_record();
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

    #[inline(always)]
    pub(super) fn wide_key(self, text: &[u8], buffer: &mut [u8]) -> Option<usize> {
        let wide = self.wide()?;
        if !self.collator.limits.has_default_keys {
            return None;
        }
        let mut key = KeyWriter::new(buffer);
        let mut room = LEVEL_ROOM;
        let mut levels = MinorLevels::in_room(self.collator, &mut room);
        let mut position = 0;
        let mut at = 0;
        while at < text.len() {
            if let Some(letter) = wide.letter_at(text, at) {
                key.push_primary(letter.primary);
                if letter.minors != [0; 2] {
                    let [accent, variant] = letter.minors.map(|weight| u16::from(weight) << 8);
                    levels.add_variant(position, variant ^ self.collator.limits.common_variant);
                    if accent != 0 {
                        levels.add_accent(position, accent);
                    }
                }
                position += 1;
            } else {
                for element in wide.elements_at(text, at)?.iter().map(CollationElement::read) {
                    if element.secondary == 0 || element.tertiary == 0 {
                        return None;
                    }
                    if element.primary != 0 {
                        key.push_primary(element.primary);
                    }
                    let minors = Letter::of_element(element).minors;
                    if !minors.is_plain() {
                        levels.add(position, minors);
                    }
                    position += 1;
                }
            }
            at += WideLetters::<F>::WIDTH;
        }
        let len = key.len;
        levels.finish(buffer, len)
    }
}
