//! Comparing by the first difference, where that settles it. `plain` is the reference.
//!
//! Two words that meet in a sort mostly differ in a letter within their first eight bytes. So the first
//! step loads those as one integer each, finds the lowest byte that differs by XOR, and looks up that
//! byte's weight in each text: `apple` against `apply` is two loads, and the weights of `e` and `y`.
//! It is inlined into the caller's sort, and declines a byte that is not
//! [decisive](super::quick_tables). For characters of several bytes, `quick_wide` is the first step.
//!
//! The second step walks on from the first difference a character at a time: by the Mac bytes in a
//! 1-byte locale, and by the [ready](super::ready) entries in a 2-byte one.

use core::cmp::Ordering;
use core::num::NonZeroU64;

use super::Collator;
use super::quick_tables::{AccentedLetter, MinorWeights};
use crate::TextForm;
use crate::resource::level_table::LevelTable;
use crate::sort::elements::Bookmark;
use crate::sort::options::Strength;
use crate::unicode::{CollationElement, MappingEntry, utf8};

/// The end of a text, among primary weights.
const TEXT_END: u8 = 0;

impl Collator<'_> {
    #[inline(always)]
    pub(super) fn quick_compare<F: TextForm + ?Sized>(&self, a: &[u8], b: &[u8]) -> Ordering {
        // On longer characters this step would only mispredict, and then decline.
        let weights =
            if self.is_wide::<F>(a) { None } else { self.first_unequal_weights::<F>(a, b) };
        match weights {
            // `&` makes this one branch, which is well predicted.
            Some((x, y)) if (x != y) & (x != 0) & (y != 0) => x.cmp(&y),
            _ => self.compare_further::<F>(a, b),
        }
    }

    /// The decisive weights of the first bytes that differ in more than the case of an initial.
    #[inline(always)]
    fn first_unequal_weights<F: TextForm + ?Sized>(&self, a: &[u8], b: &[u8]) -> Option<(u8, u8)> {
        let x = first_eight(a)?;
        let y = first_eight(b)?;
        // In UTF-8 the last byte only serves as the neighbour of the one before.
        let differences = (x ^ y) & (u64::MAX >> if F::IS_UNICODE { 8 } else { 0 });
        if differences == 0 {
            let at = common_len(a, b, 0);
            return Some((self.weight_at::<F>(a, at)?, self.weight_at::<F>(b, at)?));
        }
        // Case mostly differs in the first byte, so pass over it, without a branch, if its weights agree.
        let initial = self.first_weight::<F>(x)?;
        let is_same_letter = (initial == self.first_weight::<F>(y)?) & (initial != 0);
        let differences = NonZeroU64::new(differences & !(0xFF * u64::from(is_same_letter)))?;
        let shift = differences.trailing_zeros() & !7;
        Some((self.first_weight::<F>(x >> shift)?, self.first_weight::<F>(y >> shift)?))
    }

    /// The decisive weight of the lowest byte, unless the next may start a mark.
    #[inline(always)]
    fn first_weight<F: TextForm + ?Sized>(&self, bytes: u64) -> Option<u8> {
        let [byte, next, ..] = bytes.to_le_bytes();
        if F::IS_UNICODE && is_past_latin(next) {
            return None;
        }
        Some(self.quick.decisive[usize::from(F::IS_UNICODE)][usize::from(byte)])
    }

    #[inline(always)]
    pub(super) fn weight_at<F: TextForm + ?Sized>(&self, text: &[u8], at: usize) -> Option<u8> {
        let byte = *text.get(at)?;
        let next = text.get(at + 1).copied().unwrap_or(0);
        self.first_weight::<F>(u16::from_le_bytes([byte, next]).into())
    }

    #[inline(never)]
    pub(super) fn compare_from_difference<F: TextForm + ?Sized>(
        &self,
        a: &[u8],
        b: &[u8],
    ) -> Ordering {
        let differences = first_eight(a).zip(first_eight(b)).map_or(0, |(x, y)| x ^ y);
        let common = match differences {
            0 => common_len(a, b, 0),
            _ => a.len().min(b.len()).min(differences.trailing_zeros() as usize / 8),
        };
        if common == a.len().max(b.len()) {
            return Ordering::Equal;
        }
        let walked = self.walk::<F>(a, b, common);
        walked.unwrap_or_else(|| self.compare_slowly::<F>(a, b, common))
    }

    #[inline(never)]
    fn compare_slowly<F: TextForm + ?Sized>(&self, a: &[u8], b: &[u8], common: usize) -> Ordering {
        let start = self.unit_start::<F>(a, b, common);
        let by_letters = self.compare_letters::<F>(a, b, start);
        by_letters.unwrap_or_else(|| self.plain_compare::<F>(a, b, start))
    }

    /// The third step: the first primary weights that differ, a letter at a time. It declines if none
    /// do. This takes Czech `ch` in Mac bytes, and `ā` in a set that lacks it.
    fn compare_letters<F: TextForm + ?Sized>(
        &self,
        a: &[u8],
        b: &[u8],
        start: usize,
    ) -> Option<Ordering> {
        let table = self.table.levels()?;
        if !self.has_ready_elements() {
            return None;
        }
        let mut places = [Bookmark::at(start); 2];
        loop {
            let x = self.take_primary::<F>(table, a, &mut places[0])?;
            let y = self.take_primary::<F>(table, b, &mut places[1])?;
            if x != y {
                return Some(x.cmp(&y));
            }
            if x == TEXT_END.into() {
                return None;
            }
        }
    }

    /// The second step, for texts that are the same before `common`.
    #[inline(always)]
    pub(super) fn walk<F: TextForm + ?Sized>(
        &self,
        a: &[u8],
        b: &[u8],
        common: usize,
    ) -> Option<Ordering> {
        let mut start = Bookmark::at(common);
        if F::IS_UNICODE {
            // Back to the start of the character, without a branch on how far that is. The walk
            // declines a character of four bytes, or a stray continuation byte.
            let is_inside =
                |text: &[u8], at: usize| text.get(at).is_some_and(|&it| utf8::is_continuation(it));
            for _ in 0..2 {
                let must_step = is_inside(a, start.at) | is_inside(b, start.at);
                start.at = start.at.saturating_sub(must_step.into());
            }
        }
        let Some(table) = self.table.levels().filter(|table| table.has_leads()) else {
            return self.walk_simple::<F>(a.get(start.at..)?, b.get(start.at..)?);
        };
        if !F::IS_UNICODE {
            // Mac characters can only be told apart from the start. One that ends at the difference
            // may be a lone lead byte in this text alone.
            start = Bookmark::at(0);
            while let Some(character) = table.first_character(&a[start.at..])
                && start.at + usize::from(table.is_lead(a[start.at])) < common
            {
                start = Bookmark { at: start.at + character.len, previous: character.last_code };
            }
        }
        self.walk_ready::<F>(table, a, b, start)
    }

    /// Compares texts of simple bytes at all levels. It declines at any other character.
    #[inline(always)]
    fn walk_simple<F: TextForm + ?Sized>(&self, mut a: &[u8], mut b: &[u8]) -> Option<Ordering> {
        let mut weights = &self.quick.decisive[0];
        let mut minors = MinorOrder::TIE;
        loop {
            let (x, x_primary) = self.take_simple::<F>(&mut a, weights)?;
            let (y, y_primary) = self.take_simple::<F>(&mut b, weights)?;
            if x_primary != y_primary {
                // A mark could make another letter of either.
                let has_mark =
                    F::IS_UNICODE && (utf8::may_start_with_mark(a) || utf8::may_start_with_mark(b));
                return if has_mark { None } else { Some(x_primary.cmp(&y_primary)) };
            }
            if x_primary == TEXT_END {
                return self.settle::<F>(minors);
            }
            minors.note(self.quick.minors[usize::from(x)], self.quick.minors[usize::from(y)]);
            // After a simple byte, one that could continue a rule stands alone too.
            weights = &self.quick.simple;
        }
    }

    /// The first character's Mac byte and its weight, if it has one in `weights`.
    #[inline(always)]
    fn take_simple<F: TextForm + ?Sized>(
        &self,
        text: &mut &[u8],
        weights: &[u8; 256],
    ) -> Option<(u8, u8)> {
        let Some((&first, rest)) = text.split_first() else { return Some((0, TEXT_END)) };
        let (byte, rest) =
            if F::IS_UNICODE { self.narrower.split_first(text) } else { (first, rest) };
        *text = rest;
        let weight = weights[usize::from(byte)];
        (byte != 0 && weight != 0).then_some((byte, weight))
    }

    /// The same as [`walk_simple`](Self::walk_simple) for ready characters.
    #[inline(always)]
    fn walk_ready<F: TextForm + ?Sized>(
        &self,
        table: &LevelTable<'_>,
        a: &[u8],
        b: &[u8],
        start: Bookmark,
    ) -> Option<Ordering> {
        if !self.has_ready_elements() {
            return None;
        }
        let mut a_place = start;
        let mut b_place = start;
        let mut minors = MinorOrder::TIE;
        loop {
            let x = self.take_letter::<F>(table, a, &mut a_place)?;
            let y = self.take_letter::<F>(table, b, &mut b_place)?;
            if x.letter.primary != y.letter.primary {
                return Some(x.letter.primary.cmp(&y.letter.primary));
            }
            if x.letter.primary == TEXT_END.into() {
                return self.settle::<F>(minors);
            }
            if x != y {
                minors.note(self.minor_weights(x), self.minor_weights(y));
            }
        }
    }

    /// The next character, if it is one letter whatever contraction may have begun before it.
    #[inline(always)]
    fn take_letter<F: TextForm + ?Sized>(
        &self,
        table: &LevelTable<'_>,
        text: &[u8],
        place: &mut Bookmark,
    ) -> Option<AccentedLetter> {
        if place.at == text.len() {
            return Some(AccentedLetter { letter: CollationElement::default(), accent: 0 });
        }
        let ready = self.take_ready::<F>(table, text, place)?;
        if ready.entry.has(MappingEntry::JOINS) {
            return None;
        }
        AccentedLetter::of(ready.entry, ready.pool)
    }

    /// The answer for texts with the same letters, unless an option or a later level has a say.
    #[inline]
    fn settle<F: TextForm + ?Sized>(&self, minors: MinorOrder) -> Option<Ordering> {
        let settings = &self.settings;
        let order = minors.accents.then(minors.case);
        let is_settled = match (order, settings.strength) {
            (Ordering::Equal, Strength::Primary | Strength::Secondary) => true,
            (Ordering::Equal, Strength::Tertiary) => self.is_exact::<F>(),
            (Ordering::Equal, _) => false,
            _ => !(settings.is_reversed || settings.has_backward_accents && minors.accents.is_ne()),
        };
        is_settled.then_some(order)
    }
}

/// The first difference of accent, and the first of case, among letters that tie.
#[derive(Clone, Copy)]
struct MinorOrder {
    accents: Ordering,
    case: Ordering,
}

impl MinorOrder {
    const TIE: Self = Self { accents: Ordering::Equal, case: Ordering::Equal };

    #[inline(always)]
    fn note(&mut self, x: MinorWeights, y: MinorWeights) {
        self.accents = self.accents.then((x.secondary, x.accent).cmp(&(y.secondary, y.accent)));
        self.case = self.case.then(x.tertiary.cmp(&y.tertiary));
    }
}

/// Whether a UTF-8 byte starts a character from U+0300 on, where the combining marks begin.
#[inline]
pub(super) const fn is_past_latin(byte: u8) -> bool {
    byte >= 0xCC
}

/// Up to eight bytes, lowest first and padded with NULs. Two overlapping loads serve any length from 4.
#[inline(always)]
fn first_eight(text: &[u8]) -> Option<u64> {
    let text = &text[..text.len().min(8)];
    let [low, high] = [text.first_chunk()?, text.last_chunk()?]
        .map(|&chunk| u64::from(u32::from_le_bytes(chunk)));
    Some(low | high << (8 * (text.len() - 4)))
}

/// The length of the common prefix, taking the bytes before `start` as equal.
#[inline]
pub(super) fn common_len(a: &[u8], b: &[u8], start: usize) -> usize {
    let len = a.len().min(b.len());
    let a = &a[..len];
    let b = &b[..len];
    let load = |bytes: &[u8], at: usize| {
        bytes[at..].first_chunk().map_or(0, |&chunk| u64::from_le_bytes(chunk))
    };
    let mut at = start;
    for (x, y) in a[start..].as_chunks().0.iter().zip(b[start..].as_chunks().0) {
        let differences = u64::from_le_bytes(*x) ^ u64::from_le_bytes(*y);
        if differences != 0 {
            return at + differences.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    if at == len || len < 8 {
        return (at..len).find(|&at| a[at] != b[at]).unwrap_or(len);
    }
    // The last load overlaps bytes already seen, which the shift drops.
    let differences = (load(a, len - 8) ^ load(b, len - 8)) >> (8 * (at + 8 - len));
    len.min(at + differences.trailing_zeros() as usize / 8)
}
