//! Comparing by the first byte that differs, where that settles it.

use core::cmp::Ordering;
use core::num::NonZeroU64;

use super::Collator;
use crate::TextForm;
use crate::unicode::may_start_mark;

impl Collator<'_> {
    #[inline(always)]
    pub(super) fn quick_compare<F: TextForm + ?Sized>(&self, a: &F, b: &F) -> Ordering {
        match self.first_unequal_weights::<F>(a.bytes(), b.bytes()) {
            Some((x, y)) if (x != y) & (x != 0) & (y != 0) => x.cmp(&y),
            _ => self.compare_from_difference(a, b),
        }
    }

    /// The decisive weights of the first bytes that differ in more than the case of an initial.
    #[inline(always)]
    fn first_unequal_weights<F: TextForm + ?Sized>(&self, a: &[u8], b: &[u8]) -> Option<(u8, u8)> {
        let (x, y) = (first_eight(a)?, first_eight(b)?);
        // In UTF-8 the last byte only serves as the neighbour of the one before.
        let differences = (x ^ y) & (u64::MAX >> if F::IS_UNICODE { 8 } else { 0 });
        if differences == 0 {
            let at = common_len(a, b, 0);
            return Some((self.weight_at::<F>(a, at)?, self.weight_at::<F>(b, at)?));
        }
        // Case mostly differs in the first byte, so pass over it, without a branch, if its weights agree.
        let initials = (self.first_weight::<F>(x)?, self.first_weight::<F>(y)?);
        let is_same_letter = (initials.0 == initials.1) & (initials.0 != 0);
        let differences = NonZeroU64::new(differences & !(0xFF * u64::from(is_same_letter)))?;
        let shift = differences.trailing_zeros() & !7;
        Some((self.first_weight::<F>(x >> shift)?, self.first_weight::<F>(y >> shift)?))
    }

    /// The decisive weight of the lowest byte, unless the next is an accent.
    #[inline(always)]
    fn first_weight<F: TextForm + ?Sized>(&self, bytes: u64) -> Option<u8> {
        let [byte, next, ..] = bytes.to_le_bytes();
        (!F::IS_UNICODE || !starts_accent(next))
            .then(|| self.decisive[usize::from(F::IS_UNICODE)][usize::from(byte)])
    }

    #[inline(always)]
    pub(super) fn weight_at<F: TextForm + ?Sized>(&self, text: &[u8], at: usize) -> Option<u8> {
        let (byte, next) = (*text.get(at)?, text.get(at + 1).copied().unwrap_or(0));
        self.first_weight::<F>(u16::from_le_bytes([byte, next]).into())
    }

    #[inline(never)]
    fn compare_from_difference<F: TextForm + ?Sized>(&self, a: &F, b: &F) -> Ordering {
        let common = common_len(a.bytes(), b.bytes(), 0);
        if common == a.bytes().len().max(b.bytes().len()) {
            return Ordering::Equal;
        }
        let simple = self.compare_simple_units::<F>(a.bytes(), b.bytes(), common);
        simple.unwrap_or_else(|| self.plain_compare(a, b, self.unit_start(a, b, common)))
    }

    /// Walks on from the first difference, unless a character is more than one plain unit.
    #[inline]
    fn compare_simple_units<F: TextForm + ?Sized>(
        &self,
        a: &[u8],
        b: &[u8],
        common: usize,
    ) -> Option<Ordering> {
        let is_inside_character =
            F::IS_UNICODE && a.get(common).is_some_and(|&byte| byte & 0xC0 == 0x80);
        let start = common - usize::from(is_inside_character);
        let (mut a, mut b) = (a.get(start..)?, b.get(start..)?);
        let (mut weights, mut secondary) = (&self.decisive[0], Ordering::Equal);
        loop {
            let (x, y) =
                (self.take_unit::<F>(&mut a, weights)?, self.take_unit::<F>(&mut b, weights)?);
            if x.0 != y.0 {
                let may_compose = |rest: &[u8]| {
                    F::IS_UNICODE && rest.first().is_some_and(|&byte| may_start_mark(byte))
                };
                return (!may_compose(a) && !may_compose(b)).then(|| x.0.cmp(&y.0));
            }
            if x.0 == 0 {
                let settles = secondary.is_ne() && !self.is_reversed;
                return if self.is_primary_only {
                    Some(Ordering::Equal)
                } else {
                    settles.then_some(secondary)
                };
            }
            (weights, secondary) = (&self.simple, secondary.then(x.1.cmp(&y.1)));
        }
    }

    /// The two weights of the first character, if it has one in `weights`; zeros at the end.
    #[inline]
    fn take_unit<F: TextForm + ?Sized>(
        &self,
        text: &mut &[u8],
        weights: &[u8; 256],
    ) -> Option<(u8, u8)> {
        let Some((&first, rest)) = text.split_first() else { return Some((0, 0)) };
        let byte;
        (byte, *text) = if F::IS_UNICODE { self.narrower.split_first(text) } else { (first, rest) };
        let weight = weights[usize::from(byte)];
        (byte != 0 && weight != 0).then(|| (weight, self.table().secondary(byte)))
    }
}

/// Whether a UTF-8 byte starts one of the marks that can compose with an ASCII character.
#[inline]
pub(super) const fn starts_accent(byte: u8) -> bool {
    byte & 0xFE == 0xCC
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
    let (a, b) = (&a[..len], &b[..len]);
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
