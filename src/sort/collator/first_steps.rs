//! The first steps of comparing, for the alphabets. `plain` is the reference.
//!
//! Two words that meet in a sort mostly differ in a letter near their start. So a first step finds the
//! [first byte that differs](crate::sort::prefix), and looks up the weight of that letter in each text: `apple`
//! against `apply` is four loads, and the weights of `e` and `y`. Its branches are all well predicted, which
//! counts for more than the number of instructions. It declines a letter that its neighbours may change.
//! There is one for letters of one byte, one for the window, and one for the [home](super::letters::tables).

use core::cmp::Ordering;
use core::num::NonZeroU64;

use super::letters::tables::{WindowPlace, row};
use super::letters::{Letters, flag};
use crate::TextForm;
use crate::sort::prefix::{common_len_after_eight, first_differences, first_eight};
use crate::unicode::utf8;

/// The order, or else the offset that the second step starts from.
pub(super) type FirstStep = Result<Ordering, usize>;
pub(super) const START: usize = 0;

/// The entries of two characters in the row of letters that stand alone.
struct WindowWeights {
    x: u8,
    y: u8,
    /// They mean nothing unless both characters are in the window.
    is_in_window: bool,
}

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
            let is_same_letter =
                self.is_same_letter(weight(a[0]), weight(b[0])) & (self.set_off_at(a, 1) == 0);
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
    fn is_same_letter(self, x: u8, y: u8) -> bool {
        (x == y) & (x > self.collator.limits.floor)
    }

    /// Likewise.
    #[inline(always)]
    fn order_of_weights(self, x: u8, y: u8) -> Option<Ordering> {
        ((x != y) & (x.min(y) > self.collator.limits.floor)).then_some(x.cmp(&y))
    }

    /// The first step for UTF-8 whose letters are in the window of the slots.
    #[inline(always)]
    pub(super) fn compare_in_window(self, a: &[u8], b: &[u8]) -> FirstStep {
        let a_start = first_eight(a).ok_or(START)?;
        let b_start = first_eight(b).ok_or(START)?;
        let len = a.len().min(b.len());
        let first = self.weights_in_window([a_start as u16, b_start as u16]);
        let sets_off = self.row(row::SETS_OFF)[usize::from((a_start >> 16) as u8)];
        if !first.is_in_window || first.x <= self.collator.limits.floor {
            return Err(START);
        }
        let is_same_letter = (first.x ^ first.y) | sets_off == 0;
        let differences = (a_start ^ b_start) & !(0xFFFF * u64::from(is_same_letter));

        let at;
        let characters = if differences != 0 {
            // Letters so early in a text mostly start at even offsets. If these do not, they are no letters.
            let shift = differences.trailing_zeros() & !15;
            at = shift as usize / 8;
            [(a_start >> shift) as u16, (b_start >> shift) as u16]
        } else {
            let common = common_len_after_eight(a, b);
            let differing = *a[..len].get(common).ok_or(len)?;
            at = common - usize::from(utf8::is_continuation(differing));
            let two_bytes = |text: &[u8]| text[at..].first_chunk().copied().map(u16::from_le_bytes);
            [two_bytes(a).ok_or(at)?, two_bytes(b).ok_or(at)?]
        };
        let WindowWeights { x, y, is_in_window } = self.weights_in_window(characters);
        if !is_in_window || x == y || x.min(y) <= self.collator.limits.floor {
            return Err(at.min(len));
        }

        // At the end of a text, the letter's own second byte stands in for the next.
        let sets_off = self.set_off_at(a, (at + 2).min(a.len() - 1))
            | self.set_off_at(b, (at + 2).min(b.len() - 1));
        let is_sure = sets_off & flag::TAKES_MARK == 0
            || self.goes_on_in_window(a, at) & self.goes_on_in_window(b, at);
        if is_sure { Ok(x.cmp(&y)) } else { Err(at) }
    }

    /// Takes two bytes of each text, the first lowest.
    #[inline(always)]
    fn weights_in_window(self, [x, y]: [u16; 2]) -> WindowWeights {
        let x = self.window_place(x.to_le_bytes());
        let y = self.window_place(y.to_le_bytes());
        let weight = |place: WindowPlace| self.row(row::ALONE)[usize::from(place.slot())];
        WindowWeights {
            x: weight(x),
            y: weight(y),
            is_in_window: x.stray_bits() | y.stray_bits() == 0,
        }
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
}

/// Whether in either text the letter of ASCII at an offset is followed by one [past Latin](is_past_latin).
#[inline(always)]
fn is_before_other_script(a: &[u8], b: &[u8], at: usize) -> bool {
    // At the end of a text, the letter itself stands in for the next.
    let next = |text: &[u8]| text[(at + 1).min(text.len() - 1)];
    is_past_latin(next(a).max(next(b)))
}

/// Whether a UTF-8 byte starts a character from U+0300 on, where the combining marks begin.
#[inline]
pub(super) const fn is_past_latin(byte: u8) -> bool {
    byte >= 0xCC
}
