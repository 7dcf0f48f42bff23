//! The order, stated plainly. There are three levels: the primary weights of the units; their
//! secondary weights; and, for a text with an ambiguous unit, its own code points.

use core::cmp::Ordering;

use super::Collator;
use super::units::Units;
use crate::TextForm;
use crate::resource::order_table::flag;
use crate::unicode::{composed_chars, may_start_mark, split_composed};

/// Ends a level of a key. It is lower than any weight.
pub(super) const SEPARATOR: u8 = 0;

/// The bytes of the primary weights.
pub(super) struct Primaries<'a, F: ?Sized> {
    units: Units<'a, F>,
    rest_of_unit: u32,
}

impl<F: TextForm + ?Sized> Iterator for Primaries<'_, F> {
    type Item = u8;

    #[inline]
    fn next(&mut self) -> Option<u8> {
        while self.rest_of_unit == 0 {
            self.rest_of_unit = self.units.next()?.primary;
        }
        let byte = self.rest_of_unit.to_be_bytes()[0];
        self.rest_of_unit <<= 8;
        Some(byte)
    }
}

impl Collator<'_> {
    #[inline]
    pub(super) fn primaries<'t, F: TextForm + ?Sized>(
        &'t self,
        text: &'t F,
        start: usize,
    ) -> Primaries<'t, F> {
        Primaries { units: Units::new(self, text, start), rest_of_unit: 0 }
    }

    /// Compares two texts that are the same before `start`, where a unit starts in both.
    #[inline(never)]
    pub(super) fn plain_compare<F: TextForm + ?Sized>(
        &self,
        a: &F,
        b: &F,
        start: usize,
    ) -> Ordering {
        let primary = self.primaries(a, start).cmp(self.primaries(b, start));
        if primary.is_ne() || self.is_primary_only {
            return primary;
        }
        let secondaries = |text| Units::new(self, text, start).map(|unit| unit.secondary);
        let secondary = secondaries(a).cmp(secondaries(b));
        if secondary.is_ne() {
            return if self.is_reversed { secondary.reverse() } else { secondary };
        }
        let is_ambiguous = |text| {
            let mut units = Units::new(self, text, 0);
            units.by_ref().for_each(drop);
            units.is_ambiguous
        };
        match (is_ambiguous(a), is_ambiguous(b), a.unicode().zip(b.unicode())) {
            (true, true, Some((a, b))) => composed_chars(a).cmp(composed_chars(b)),
            (true, true, None) => a.bytes().cmp(b.bytes()),
            (a, b, _) => a.cmp(&b),
        }
    }

    /// Writes as much of the key as fits, and returns its whole length.
    #[inline(never)]
    pub(super) fn plain_key<F: TextForm + ?Sized>(&self, text: &F, buffer: &mut [u8]) -> usize {
        let mut len = 0;
        let mut push = |byte: u8| {
            if let Some(slot) = buffer.get_mut(len) {
                *slot = byte;
            }
            len += 1;
        };
        self.primaries(text, 0).for_each(&mut push);
        if self.is_primary_only {
            return len;
        }
        push(SEPARATOR);
        let flip = if self.is_reversed { 0xFF } else { 0 };
        let mut units = Units::new(self, text, 0);
        units.by_ref().for_each(|unit| push(unit.secondary ^ flip));
        if self.is_reversed || units.is_ambiguous {
            push(SEPARATOR ^ flip);
        }
        match text.unicode() {
            _ if !units.is_ambiguous => {}
            Some(text) => composed_chars(text)
                .for_each(|c| c.encode_utf8(&mut [0; 4]).bytes().for_each(&mut push)),
            None => text.bytes().iter().copied().for_each(&mut push),
        }
        len
    }

    /// The last place, no later than `common`, where a unit surely starts in two texts that are the
    /// same before `common`.
    #[inline]
    pub(super) fn unit_start<F: TextForm + ?Sized>(&self, a: &F, b: &F, common: usize) -> usize {
        (1..=common).rfind(|&at| self.starts_unit(a, at) && self.starts_unit(b, at)).unwrap_or(0)
    }

    #[inline]
    fn starts_unit<F: TextForm + ?Sized>(&self, text: &F, at: usize) -> bool {
        let byte = text.bytes().get(at).copied();
        let Some(text) = text.unicode() else {
            let follows_lead = self.table().has(text.bytes()[at - 1], flag::LEAD);
            return !follows_lead && !byte.is_some_and(|byte| self.may_join_backward(byte.into()));
        };
        let Some(rest) = text.get(at..).filter(|_| !byte.is_some_and(may_start_mark)) else {
            return false;
        };
        let code =
            split_composed(rest).and_then(|(character, _)| self.encoding.encode_char(character));
        !code.is_some_and(|code| self.may_join_backward(code))
    }
}
