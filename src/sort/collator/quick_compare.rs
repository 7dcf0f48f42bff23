//! Comparing by the first difference, where that settles it. `plain` is the reference.
//!
//! Two words that meet in a sort mostly differ in a letter near their start. So the first step finds the
//! [first byte that differs](crate::sort::prefix), and looks up that byte's weight in each text: `apple`
//! against `apply` is four loads, and the weights of `e` and `y`. Its branches are all well predicted, which
//! counts for more than the number of instructions. It declines a byte that is no whole letter on its own.
//! The alphabets that take two bytes of UTF-8 have a first step like it, and East Asia has `quick_wide`.
//!
//! The second step [walks on](super::walk) from the first difference, in any script. It declines what is rare,
//! and texts whose letters all tie. The third then reads clusters and minor weights too.

use core::cmp::Ordering;
use core::num::NonZeroU64;

use super::Collator;
use super::letters::short::FIRST_LEAD as FIRST_SHORT_LEAD;
use super::letters::tables::{WindowPlace, row};
use super::letters::{Cluster, Fidelity, Letter, LetterReader, Letters, MinorWeights, flag};
use crate::TextForm;
use crate::sort::elements::Bookmark;
use crate::sort::levels::LevelSettings;
use crate::sort::options::Strength;
use crate::sort::prefix::{
    common_len, common_len_after_eight, common_len_ignoring, first_differences,
};
use crate::unicode::utf8;

/// The first lead byte of a character with three bytes.
const FIRST_LONG_LEAD: u8 = 0xE0;
/// Hangul's syllables have this lead byte or a later one. Their order is that of their codes.
const FIRST_HANGUL_LEAD: u8 = 0xEA;

impl Collator<'_> {
    #[inline(always)]
    pub(super) fn quick_compare<F: TextForm + ?Sized>(&self, a: &[u8], b: &[u8]) -> Ordering {
        if !F::IS_UNICODE {
            let letters = self.letters::<F>();
            if letters.has_leads() {
                return self.compare_wide_first::<F>(a, b);
            }
            let step = letters.compare_bytes(a, b);
            return step.unwrap_or_else(|at| self.compare_from::<F>(a, b, at));
        }
        // On longer characters the step for single bytes would only mispredict, and then decline.
        match a.first().copied().unwrap_or(0) {
            lead if !is_past_latin(lead) => self.compare_bytes_first::<F>(a, b),
            ..FIRST_LONG_LEAD => self.compare_in_window_first::<F>(a, b),
            FIRST_SHORT_LEAD..FIRST_HANGUL_LEAD => self.compare_wide_first::<F>(a, b),
            _ => self.compare_any_script::<F>(a, b),
        }
    }

    // Each step is a function of its own, which ends by a jump to the next. They take the collator and not
    // its letters, so that all their arguments fit in registers.

    #[inline(never)]
    fn compare_bytes_first<F: TextForm + ?Sized>(&self, a: &[u8], b: &[u8]) -> Ordering {
        let step = self.ready_letters::<F>().map_or(Err(START), |it| it.compare_bytes(a, b));
        step.unwrap_or_else(|at| self.compare_from::<F>(a, b, at))
    }

    #[inline(never)]
    fn compare_in_window_first<F: TextForm + ?Sized>(&self, a: &[u8], b: &[u8]) -> Ordering {
        let step = self.ready_letters::<F>().map_or(Err(START), |it| it.compare_in_window(a, b));
        step.unwrap_or_else(|at| self.walk_from::<F>(a, b, at))
    }

    #[inline(never)]
    fn compare_wide_first<F: TextForm + ?Sized>(&self, a: &[u8], b: &[u8]) -> Ordering {
        let step = self.ready_letters::<F>().map_or(Err(START), |it| it.compare_short(a, b));
        step.unwrap_or_else(|at| self.compare_wide_from::<F>(a, b, at))
    }

    #[inline(never)]
    fn compare_wide_from<F: TextForm + ?Sized>(&self, a: &[u8], b: &[u8], at: usize) -> Ordering {
        let order = self.ready_letters::<F>().and_then(|it| it.compare_wide(a, b, at));
        order.unwrap_or_else(|| self.walk_from::<F>(a, b, common_len(a, b)))
    }

    /// For any other UTF-8. Hangul and the locale's own script have a first step.
    #[inline(never)]
    fn compare_any_script<F: TextForm + ?Sized>(&self, a: &[u8], b: &[u8]) -> Ordering {
        let common = common_len(a, b);
        let order = self.ready_letters::<F>().and_then(|letters| {
            let start = letters.character_start(a, b, common);
            if a.first().is_some_and(|&lead| lead >= FIRST_HANGUL_LEAD) {
                letters.compare_syllables(&a[start..], &b[start..])
            } else {
                letters.compare_in_home(a, b, start)
            }
        });
        order.unwrap_or_else(|| self.walk_from::<F>(a, b, common))
    }

    #[inline(never)]
    fn compare_from<F: TextForm + ?Sized>(&self, a: &[u8], b: &[u8], at: usize) -> Ordering {
        let order = self.ready_letters::<F>().and_then(|it| it.compare_leading(a, b, at));
        order.unwrap_or_else(|| self.walk_from::<F>(a, b, at))
    }

    #[inline(never)]
    fn walk_from<F: TextForm + ?Sized>(&self, a: &[u8], b: &[u8], at: usize) -> Ordering {
        let order = self.ready_letters::<F>().and_then(|it| it.walk(a, b, at));
        order.unwrap_or_else(|| self.compare_fully::<F>(a, b))
    }

    /// The third step, and then the plain order.
    #[inline(never)]
    pub(super) fn compare_fully<F: TextForm + ?Sized>(&self, a: &[u8], b: &[u8]) -> Ordering {
        let common = common_len(a, b);
        if common == a.len().max(b.len()) {
            return Ordering::Equal;
        }
        let letters = self.letters::<F>();
        if common < 2
            && let Some(order) = letters.compare_initials(a, b)
        {
            return order;
        }
        let start = letters.unit_start(a, b, common);
        letters.compare_letters(a, b, start).unwrap_or_else(|| self.plain_compare::<F>(a, b, start))
    }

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

/// The order, or else the offset that the second step starts from.
pub(super) type FirstStep = Result<Ordering, usize>;
pub(super) const START: usize = 0;

impl<F: TextForm + ?Sized> Letters<'_, F> {
    /// The first step for letters of one byte. Mac text must have no others.
    #[inline(always)]
    pub(super) fn compare_bytes(self, a: &[u8], b: &[u8]) -> FirstStep {
        let weight = |byte: u8| self.row(row::BYTE_ALONE)[usize::from(byte)];
        let len = a.len().min(b.len());
        let differences = first_differences(a, b).ok_or(START)?;
        let at = if differences == 0 {
            common_len_after_eight(a, b)
        } else {
            // Case mostly differs in the first byte, so pass over it, without a branch, if it is the same
            // letter and the next does not depend on it.
            let is_same_letter = is_same_letter(weight(a[0]), weight(b[0]), self.set_off_at(a, 1));
            let differences = NonZeroU64::new(differences & !(0xFF * u64::from(is_same_letter)));
            differences.ok_or(START)?.trailing_zeros() as usize / 8
        };
        if at >= len {
            return Err(at);
        }
        let order = self.order_of_weights(weight(a[at]), weight(b[at])).ok_or(at)?;
        let minds_marks = F::IS_UNICODE && self.tables.facts.has_ascii_with_marks;
        if minds_marks && is_before_other_script(a, b, at) { Err(at) } else { Ok(order) }
    }

    /// A second try for letters of ASCII, in an order where some of them are in contractions. The texts must
    /// be as the [walk](Self::walk) needs them.
    #[inline(always)]
    pub(super) fn compare_leading(self, a: &[u8], b: &[u8], at: usize) -> Option<Ordering> {
        let weights = self.tables.leading_weights.first()?;
        let weight = |text: &[u8]| weights.get(usize::from(*text.get(at)?)).copied();
        let order = self.order_of_weights(weight(a)?, weight(b)?)?;
        let starts_unit =
            |text: &[u8]| (self.set_off_at(text, at) == 0) | self.splits_pair(text, at);
        let is_sure = at == 0 || starts_unit(a) & starts_unit(b);
        (is_sure && !(F::IS_UNICODE && is_before_other_script(a, b, at))).then_some(order)
    }

    /// The first step for the letters of the home that take three bytes. The texts must be the same before `at`.
    #[inline(always)]
    pub(super) fn compare_in_home(self, a: &[u8], b: &[u8], at: usize) -> Option<Ordering> {
        const LEN: usize = 3;
        let x = self.in_home(a, at)?;
        let y = self.in_home(b, at)?;
        let flags = x.flags | y.flags;
        if x.primary == y.primary
            || x.primary.min(y.primary) == 0
            || flags & self.collator.limits.stops != 0
        {
            return None;
        }
        let clash = |first: u16, next: u16| first & flag::set_off_by(next) != 0;
        if flags & flag::JOINS_PREVIOUS != 0
            && at != 0
            && clash(self.in_home(a, at.wrapping_sub(LEN))?.flags, flags)
        {
            return None;
        }
        for (letter, text) in [(x, a), (y, b)] {
            let may_clash = letter.flags & self.set_off_at(text, at + LEN) != 0;
            if may_clash && clash(letter.flags, self.in_home(text, at + LEN)?.flags) {
                return None;
            }
        }
        Some(x.primary.cmp(&y.primary))
    }

    /// Takes two entries of the row of letters that stand alone.
    #[inline(always)]
    fn order_of_weights(self, x: u8, y: u8) -> Option<Ordering> {
        ((x != y) & (x.min(y) > self.collator.limits.floor)).then_some(x.cmp(&y))
    }

    /// The first step for UTF-8 whose letters are in the window of the slots.
    #[inline(always)]
    pub(super) fn compare_in_window(self, a: &[u8], b: &[u8]) -> FirstStep {
        let len = a.len().min(b.len());
        if len < 4 {
            return Err(START);
        }
        let (x, y, strays) = self.weights_in_window(&a[..2], &b[..2]);
        let is_same_letter = is_same_letter(x, y, strays | self.set_off_at(a, 2));
        let common = common_len_ignoring(a, b, 0xFFFF * u32::from(is_same_letter));
        let differing = *a[..len].get(common).ok_or(common)?;
        let at = common.wrapping_sub(utf8::is_continuation(differing).into());
        if at >= len || at + 2 > len {
            return Err(common);
        }
        let (x, y, strays) = self.weights_in_window(&a[at..at + 2], &b[at..at + 2]);
        let order = self.order_of_weights(x, y).filter(|_| strays == 0).ok_or(common)?;

        // At the end of a text, the letter's own second byte stands in for the next.
        let sets_off = self.set_off_at(a, (at + 2).min(a.len() - 1))
            | self.set_off_at(b, (at + 2).min(b.len() - 1));
        let is_sure = sets_off & flag::TAKES_MARK == 0
            || self.goes_on_in_window(a, at) & self.goes_on_in_window(b, at);
        is_sure.then_some(order).ok_or(common)
    }

    /// For two characters of two bytes, their entries in the row of letters that stand alone. Those hold only
    /// if the third result is 0, which means that both are in the window.
    #[inline(always)]
    fn weights_in_window(self, a: &[u8], b: &[u8]) -> (u8, u8, u16) {
        let x = self.window_place([a[0], a[1]]);
        let y = self.window_place([b[0], b[1]]);
        let weight = |place: WindowPlace| self.row(row::ALONE)[usize::from(place.slot())];
        (weight(x), weight(y), x.stray_bits() | y.stray_bits())
    }

    /// Whether the letter of the window at an offset is the last, or another follows it. Arabic has marks in
    /// the window, so there a lead byte does not tell.
    #[inline(always)]
    fn goes_on_in_window(self, text: &[u8], at: usize) -> bool {
        let next = self.weight_in_window(text, (at + 2).min(text.len() - 2));
        (next.unwrap_or(0) != 0) & (text.len() != at + 3)
    }

    /// The entry in the row of letters that stand alone, if the character at an offset is in the window.
    #[inline(always)]
    pub(super) fn weight_in_window(self, text: &[u8], at: usize) -> Option<u8> {
        Some(self.row(row::ALONE)[usize::from(self.slot_in_window(text, at)?)])
    }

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

    /// The third step. A unit must start at `start` in both texts.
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
            let x = next_with_primary(&mut a, &mut is_in_step);
            let y = next_with_primary(&mut b, &mut is_in_step);
            if x.primary != y.primary || x.is_end() {
                break x.primary.cmp(&y.primary);
            }
            if x.minors != y.minors {
                minors.note(settings, x.minors, y.minors);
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

#[inline(never)]
fn next_with_primary<F: TextForm + ?Sized>(
    reader: &mut LetterReader<'_, F>,
    is_in_step: &mut bool,
) -> Letter {
    loop {
        let letter = reader.next_letter();
        if letter.primary != 0 {
            return letter;
        }
        *is_in_step = false;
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

/// Whether in either text the letter of ASCII at an offset is followed by one [past Latin](is_past_latin).
#[inline(always)]
fn is_before_other_script(a: &[u8], b: &[u8], at: usize) -> bool {
    // At the end of a text, the letter itself stands in for the next.
    let next = |text: &[u8]| text[(at + 1).min(text.len() - 1)];
    is_past_latin(next(a).max(next(b)))
}

/// Takes two entries of a row of letters that stand alone, and any bits that speak against it.
#[inline(always)]
fn is_same_letter(x: u8, y: u8, doubts: u16) -> bool {
    // This has no branch. The second term is 0 unless `x` is.
    u16::from(x ^ y) | u16::from(x).wrapping_sub(1) >> 8 | doubts == 0
}

/// Whether a UTF-8 byte starts a character from U+0300 on, where the combining marks begin.
#[inline]
pub(super) const fn is_past_latin(byte: u8) -> bool {
    byte >= 0xCC
}
