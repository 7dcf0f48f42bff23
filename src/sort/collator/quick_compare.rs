//! Comparing by the first difference, where that settles it. `plain` is the reference.
//!
//! Two words that meet in a sort mostly differ in a letter near their start. So the first step finds the
//! [first byte that differs](crate::sort::prefix), and looks up that byte's weight in each text: `apple`
//! against `apply` is four loads, and the weights of `e` and `y`. Its branches are all well predicted, which
//! counts for more than the number of instructions. It declines a byte that is no whole letter on its own.
//! The alphabets that take two bytes of UTF-8 have a first step like it, and East Asia has `quick_wide`.
//!
//! The second step walks on from the first difference by [letters](super::letters), in any script. It
//! declines where two neighbours clash, and if all the letters tie. The third then goes back to the start
//! of the unit, and reads clusters and minor weights too.

use core::cmp::Ordering;
use core::num::{NonZeroU32, NonZeroU64};

use super::Collator;
use super::letters::tables::{Found, row};
use super::letters::{Cluster, Fidelity, Letter, LetterReader, Letters, MinorWeights, flag};
use crate::TextForm;
use crate::sort::elements::Bookmark;
use crate::sort::levels::LevelSettings;
use crate::sort::options::Strength;
use crate::sort::prefix::{common_len, common_len_ignoring, first_differences, long_common_len};
use crate::unicode::utf8;

/// Hangul's syllables have this lead byte or a later one. Their order is that of their codes.
const FIRST_HANGUL_LEAD: u8 = 0xEA;

impl Collator<'_> {
    #[inline(always)]
    pub(super) fn quick_compare<F: TextForm + ?Sized>(&self, a: &[u8], b: &[u8]) -> Ordering {
        let Some(letters) = self.ready_letters::<F>() else { return self.compare_fully::<F>(a, b) };
        if !F::IS_UNICODE {
            if letters.has_leads() {
                return letters.compare_wide_first(a, b);
            }
            return letters.compare_bytes(a, b).unwrap_or_else(|at| letters.compare_from(a, b, at));
        }
        // On longer characters the step for single bytes would only mispredict, and then decline.
        match a.first() {
            Some(&lead) if is_past_latin(lead) => letters.compare_past_latin(lead, a, b),
            _ => letters.compare_bytes_first(a, b),
        }
    }

    /// The third step, and then the plain order.
    #[inline(never)]
    pub(super) fn compare_fully<F: TextForm + ?Sized>(&self, a: &[u8], b: &[u8]) -> Ordering {
        let common = common_len(a, b);
        if common == a.len().max(b.len()) {
            return Ordering::Equal;
        }
        let letters = self.letters::<F>();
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
type FirstStep = Result<Ordering, usize>;
const START: usize = 0;

/// A primary weight, and the length of its character. It fits in one register.
#[derive(Clone, Copy)]
struct Weighed {
    primary: u32,
    len: NonZeroU32,
}

impl<F: TextForm + ?Sized> Letters<'_, F> {
    /// The first step for letters of one byte. Mac text must have no others.
    #[inline(always)]
    pub(super) fn compare_bytes(self, a: &[u8], b: &[u8]) -> FirstStep {
        let weight = |byte: u8| self.row(row::ALONE)[usize::from(byte)];
        let differences = first_differences(a, b).ok_or(START)?;
        let at = if differences == 0 {
            let len = a.len().min(b.len());
            if len <= 8 {
                return Err(len);
            }
            long_common_len(a, b)
        } else {
            // Case mostly differs in the first byte, so pass over it, without a branch, if it is the same
            // letter and the next does not depend on it.
            let is_same_letter = (weight(a[0]) == weight(b[0]))
                & (weight(a[0]) != 0)
                & (self.set_off_at(a, 1) == 0)
                & (!F::IS_UNICODE || (a[0] | b[0]).is_ascii());
            let differences = NonZeroU64::new(differences & !(0xFF * u64::from(is_same_letter)));
            differences.ok_or(START)?.trailing_zeros() as usize / 8
        };
        let (Some(&x), Some(&y)) = (a.get(at), b.get(at)) else { return Err(at) };
        if F::IS_UNICODE && !(x | y).is_ascii() {
            return Err(at);
        }
        if F::IS_UNICODE && self.tables.facts.has_ascii_with_marks {
            // At the end of a text, the letter itself stands in for the next.
            let next = a[(at + 1).min(a.len() - 1)].max(b[(at + 1).min(b.len() - 1)]);
            if is_past_latin(next) {
                return Err(at);
            }
        }
        self.order_of_weights(weight(x), weight(y)).ok_or(at)
    }

    /// Takes two entries of the row of letters that stand alone.
    #[inline(always)]
    fn order_of_weights(self, x: u8, y: u8) -> Option<Ordering> {
        ((x != y) & (x.min(y) > self.collator.limits.floor)).then_some(x.cmp(&y))
    }

    /// Chooses the first step for a text of UTF-8 that starts with this byte.
    #[inline(always)]
    fn compare_past_latin(self, lead: u8, a: &[u8], b: &[u8]) -> Ordering {
        if lead & !1 == self.tables.facts.first_lead {
            self.compare_in_window_first(a, b)
        } else if self.collator.limits.is_wide && lead < FIRST_HANGUL_LEAD {
            self.compare_wide_first(a, b)
        } else {
            self.compare_any_script(a, b)
        }
    }

    // Each step is a function of its own, so that it saves only the registers that it needs.

    #[inline(never)]
    fn compare_bytes_first(self, a: &[u8], b: &[u8]) -> Ordering {
        self.compare_bytes(a, b).unwrap_or_else(|at| self.compare_from(a, b, at))
    }

    #[inline(never)]
    fn compare_in_window_first(self, a: &[u8], b: &[u8]) -> Ordering {
        self.compare_in_window(a, b).unwrap_or_else(|at| self.compare_from(a, b, at))
    }

    #[inline(never)]
    fn compare_wide_first(self, a: &[u8], b: &[u8]) -> Ordering {
        self.compare_wide(a, b).unwrap_or_else(|| self.compare_from(a, b, common_len(a, b)))
    }

    /// For UTF-8 that has no first step, unless it is Hangul.
    #[inline(never)]
    fn compare_any_script(self, a: &[u8], b: &[u8]) -> Ordering {
        let common = common_len(a, b);
        if a.first().is_some_and(|&lead| lead >= FIRST_HANGUL_LEAD) {
            let start = self.character_start(a, b, common);
            if let Some(order) = self.compare_syllables(&a[start..], &b[start..]) {
                return order;
            }
        }
        self.compare_from(a, b, common)
    }

    #[inline(never)]
    fn compare_from(self, a: &[u8], b: &[u8], at: usize) -> Ordering {
        self.walk(a, b, at).unwrap_or_else(|| self.collator.compare_fully::<F>(a, b))
    }

    /// The first step for UTF-8 whose letters are in the window of the slots.
    #[inline(always)]
    pub(super) fn compare_in_window(self, a: &[u8], b: &[u8]) -> FirstStep {
        if a.len().min(b.len()) < 4 {
            return Err(START);
        }
        let initial = self.weight_in_window(a, 0).ok_or(START)?;
        let is_same_letter = (initial == self.weight_in_window(b, 0).ok_or(START)?)
            & (initial != 0)
            & (self.weight_in_window(a, 2).ok_or(START)? != 0);
        let common = common_len_ignoring(a, b, 0xFFFF * u32::from(is_same_letter));
        let at = common.wrapping_sub(utf8::is_continuation(*a.get(common).ok_or(common)?).into());
        let x = self.weight_in_window(a, at).ok_or(common)?;
        let y = self.weight_in_window(b, at).ok_or(common)?;
        let order = self.order_of_weights(x, y).ok_or(common)?;

        // At the end of a text, the letter's own second byte stands in for the next.
        let sets_off = self.set_off_at(a, (at + 2).min(a.len() - 1))
            | self.set_off_at(b, (at + 2).min(b.len() - 1));
        let is_sure = sets_off & flag::TAKES_MARK == 0
            || self.goes_on_in_window(a, at) & self.goes_on_in_window(b, at);
        is_sure.then_some(order).ok_or(common)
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
    fn weight_in_window(self, text: &[u8], at: usize) -> Option<u8> {
        Some(self.row(row::ALONE)[usize::from(self.slot_in_window(text, at)?)])
    }

    /// The second step. Before `at`, the texts must have the same primary weights and the same lengths of
    /// characters, and their last character must be the same or stand alone.
    #[inline(always)]
    pub(super) fn walk(self, a: &[u8], b: &[u8], at: usize) -> Option<Ordering> {
        let mut a_at = self.character_start(a, b, at);
        let mut b_at = a_at;
        loop {
            let x = self.next_primary(a, &mut a_at)?;
            let y = self.next_primary(b, &mut b_at)?;
            if x != y {
                return Some(x.cmp(&y));
            }
            // All the letters have tied, or will, as in `Apple` and `apple`.
            if a.len() == b.len() && a.last() == b.last() && a.get(a_at..) == b.get(b_at..)
                || x == Letter::END.primary
            {
                return None;
            }
        }
    }

    /// The next primary weight, unless its letter clashes with a neighbour.
    #[inline(always)]
    fn next_primary(self, text: &[u8], at: &mut usize) -> Option<u32> {
        loop {
            let Some(&first) = text.get(*at) else { return Some(Letter::END.primary) };
            let (weight, len) = if F::IS_UNICODE && !first.is_ascii() {
                (self.weight_in_window(text, *at).unwrap_or(0), 2)
            } else {
                (self.row(row::ALONE)[usize::from(first)], 1)
            };
            if weight > self.collator.limits.floor
                && (!F::IS_UNICODE || self.set_off_at(text, *at + len) & flag::TAKES_MARK == 0)
            {
                *at += len;
                return Some(u32::from(weight) << 24);
            }
            let Weighed { primary, len } = self.weigh_in_place(text, *at)?;
            *at += len.get() as usize;
            if primary != 0 {
                return Some(primary);
            }
        }
    }

    /// Declines a letter that clashes with either neighbour.
    #[inline(never)]
    fn weigh_in_place(self, text: &[u8], at: usize) -> Option<Weighed> {
        let Found { letter, len } = self.at(text, at);
        let weighed = Weighed { primary: letter.primary, len: (len as u32).try_into().ok()? };
        let joins = letter.has(flag::JOINS_PREVIOUS) && self.joins_previous(letter.flags, text, at);
        (!joins && self.stands_alone(letter.flags, text, at + len)).then_some(weighed)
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

/// Whether a UTF-8 byte starts a character from U+0300 on, where the combining marks begin.
#[inline]
pub(super) const fn is_past_latin(byte: u8) -> bool {
    byte >= 0xCC
}
