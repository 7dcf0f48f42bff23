//! The third step of comparing, which reads whole letters from the start of a unit. `plain` is the reference.
//!
//! It goes through both texts once. While the primary weights tie, it notes the first difference of accent and
//! the first of case, which decide if the texts end together: `résumé` comes after `Resume` by its accent.

use core::cmp::Ordering;

use super::Collator;
use super::letters::{Cluster, Fidelity, LetterReader, Letters, MinorWeights, flag};
use crate::TextForm;
use crate::sort::elements::Bookmark;
use crate::sort::levels::LevelSettings;
use crate::sort::options::Strength;

impl<F: TextForm + ?Sized> Letters<'_, F> {
    /// For the commonest of ties: two texts that are the same but for the case of their first letter.
    #[inline(always)]
    pub(super) fn compare_initials(self, a: &[u8], b: &[u8]) -> Option<Ordering> {
        let (x, rest) = self.split_slot(a)?;
        let (y, other_rest) = self.split_slot(b)?;
        let (weight, case) = self.initial(x)?;
        let (other_weight, other_case) = self.initial(y)?;
        let is_sure = weight == other_weight
            && case != other_case
            && self.collator.limits.has_default_keys
            && self.set_off_at(rest, 0) == 0
            && rest == other_rest;
        is_sure.then_some(case.cmp(&other_case))
    }

    /// Compares two texts from an offset on. A unit must start at `start` in both texts.
    #[inline(always)]
    pub(super) fn compare_letters(self, a: &[u8], b: &[u8], start: usize) -> Option<Ordering> {
        let settings = &self.collator.settings;
        let mut a_cluster = Cluster::new();
        let mut b_cluster = Cluster::new();
        let mut a = LetterReader::new(self, a, Bookmark::at(start), &mut a_cluster);
        let mut b = LetterReader::new(self, b, Bookmark::at(start), &mut b_cluster);
        let mut minors = MinorOrder::TIE;
        // An accent that comes as a letter of its own puts the minor weights out of step.
        let mut is_in_step = true;
        let order = loop {
            let x = a.next_with_primary(&mut is_in_step);
            let y = b.next_with_primary(&mut is_in_step);
            if x.primary != y.primary || x.is_end() {
                break x.primary.cmp(&y.primary);
            }
            if x.minors != y.minors {
                minors.note(settings, x.minors, y.minors);
                // In a table of version 1, an accent need not outweigh the letter that it stands against.
                is_in_step &= self.collator.table.levels().is_some()
                    || x.minors.accents() == y.minors.accents();
                // As in `Apple` and `apple`.
                if let Some(rest) = a.rest()
                    && b.rest() == Some(rest)
                    && self.starts_afresh(rest)
                {
                    break Ordering::Equal;
                }
            }
        };
        match a_cluster.fidelity.min(b_cluster.fidelity) {
            Fidelity::Lost => None,
            _ if order.is_ne() || settings.strength == Strength::Primary => Some(order),
            Fidelity::Whole if is_in_step => self.collator.settle::<F>(minors),
            _ => None,
        }
    }

    /// Whether what comes before a text has no say in it.
    fn starts_afresh(self, text: &[u8]) -> bool {
        let letter = self.rarely_at(text, 0).letter;
        letter.primary != 0 && !letter.has(flag::JOINS_PREVIOUS)
    }
}

/// The first difference of accent, and the first of case or variant, among letters that tie.
#[derive(Clone, Copy)]
struct MinorOrder {
    accents: Ordering,
    variants: Ordering,
}

impl MinorOrder {
    const TIE: Self = Self { accents: Ordering::Equal, variants: Ordering::Equal };

    fn note(&mut self, settings: &LevelSettings, x: MinorWeights, y: MinorWeights) {
        let tertiary = |minors: MinorWeights| settings.tertiary_weight(minors.element());
        self.accents = self.accents.then(x.secondaries().cmp(&y.secondaries()));
        self.variants = self.variants.then(tertiary(x).cmp(&tertiary(y)));
    }
}

impl Collator<'_> {
    /// The answer for texts with the same letters, unless an option or a later level has a say.
    fn settle<F: TextForm + ?Sized>(&self, minors: MinorOrder) -> Option<Ordering> {
        let settings = &self.settings;
        // After ignored punctuation in the common start, an accent would be ignored too.
        if !self.limits.has_minor_weights || settings.is_reversed || settings.ignores_punctuation {
            return None;
        }
        if minors.accents.is_ne() {
            return (!settings.has_backward_accents).then_some(minors.accents);
        }
        if settings.strength == Strength::Secondary {
            return Some(Ordering::Equal);
        }
        let is_last_level = settings.strength == Strength::Tertiary && self.is_exact::<F>();
        (minors.variants.is_ne() || is_last_level).then_some(minors.variants)
    }
}
