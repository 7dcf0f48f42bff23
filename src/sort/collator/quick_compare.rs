//! Comparing by the first byte that differs, where that settles it.

use core::cmp::Ordering;

use super::Collator;
use crate::TextForm;
use crate::unicode::may_start_mark;

impl Collator<'_> {
    #[inline(always)]
    pub(super) fn quick_compare<F: TextForm + ?Sized>(&self, a: &F, b: &F) -> Ordering {
        let len = a.bytes().len().min(b.bytes().len());
        let (x, y) = (&a.bytes()[..len], &b.bytes()[..len]);
        if len >= 4 {
            // Two overlapping loads cover 4 to 8 bytes.
            let tail = len.min(8) - 4;
            let differences = |at| u64::from(load_u32(x, at) ^ load_u32(y, at)) << (8 * at);
            let differences = differences(0) | differences(tail);
            let at = if differences == 0 {
                common_len(x, y, tail + 4)
            } else {
                // Case mostly differs in the first byte, so pass over it, without a branch, if its
                // weights agree.
                let weights = (self.decisive_weight::<F>(x, 0), self.decisive_weight::<F>(y, 0));
                let is_same_letter = (weights.0 == weights.1) & (weights.0 != 0);
                match differences & !(0xFF * u64::from(is_same_letter)) {
                    0 => len,
                    differences => differences.trailing_zeros() as usize / 8,
                }
            };
            if at < len {
                let weights = (
                    self.decisive_weight::<F>(a.bytes(), at),
                    self.decisive_weight::<F>(b.bytes(), at),
                );
                if (weights.0 != weights.1) & (weights.0 != 0) & (weights.1 != 0) {
                    return weights.0.cmp(&weights.1);
                }
            }
        }
        self.compare_from_difference(a, b)
    }

    /// The primary weight of the byte at `at` if it is a whole, plain unit; else 0.
    #[inline(always)]
    fn decisive_weight<F: TextForm + ?Sized>(&self, text: &[u8], at: usize) -> u8 {
        if F::IS_UNICODE && starts_accent(text[(at + 1).min(text.len() - 1)]) {
            rarely();
            return 0;
        }
        self.decisive[usize::from(F::IS_UNICODE)][usize::from(text[at])]
    }

    /// A quick sign that a unit starts at `at`.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(super) fn is_decisive_at<F: TextForm + ?Sized>(&self, text: &[u8], at: usize) -> bool {
        at < text.len() && self.decisive_weight::<F>(text, at) != 0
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

/// Keeps a branch from being turned into a select, which would lengthen the common path.
#[cold]
const fn rarely() {}

/// Whether a UTF-8 byte starts one of the marks that can compose with an ASCII character.
#[inline]
pub(super) const fn starts_accent(byte: u8) -> bool {
    byte & 0xFE == 0xCC
}

#[inline]
fn load_u32(bytes: &[u8], at: usize) -> u32 {
    bytes[at..].first_chunk().map_or(0, |&chunk| u32::from_le_bytes(chunk))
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
