//! The first step of a comparison, for texts whose characters all have two bytes or all have three:
//! Russian or Chinese in UTF-8, and Japanese in Mac bytes.
//!
//! Finding the byte that differs, stepping back to its character and looking that up is one long chain
//! of loads. But with one width, the characters' places are known beforehand, so the processor can
//! look up both while it still compares them. `陈梅` against `陈玉` is two comparisons of three bytes
//! and two entries. The step declines any other character, and a difference that is not one of
//! letters. `quick_compare` then goes on.

use core::cmp::Ordering;

use super::Collator;
use super::quick_compare::is_past_latin;
use crate::TextForm;
use crate::resource::Tailoring;
use crate::unicode::{CollationElement, ElementRecord, MappingEntry, utf8};

/// After so many equal characters, comparing eight bytes at a time is quicker.
const MOST_SKIPPED: usize = 8;

impl Collator<'_> {
    /// Whether a text is likely to suit this step.
    #[inline(always)]
    pub(super) fn is_wide<F: TextForm + ?Sized>(&self, text: &[u8]) -> bool {
        if F::IS_UNICODE {
            text.first().is_some_and(|&first| is_past_latin(first))
        } else {
            self.quick.has_leads
        }
    }

    #[inline(never)]
    pub(super) fn compare_further<F: TextForm + ?Sized>(&self, a: &[u8], b: &[u8]) -> Ordering {
        let primaries =
            if self.is_wide::<F>(a) { self.first_wide_primaries::<F>(a, b) } else { None };
        match primaries {
            Some((x, y)) if (x != y) & (x != 0) & (y != 0) => x.cmp(&y),
            _ => self.compare_from_difference::<F>(a, b),
        }
    }

    /// The primary weights of the first characters that differ, or 0 for one that is not sure.
    #[inline(always)]
    pub(super) fn first_wide_primaries<F: TextForm + ?Sized>(
        &self,
        a: &[u8],
        b: &[u8],
    ) -> Option<(u32, u32)> {
        if F::IS_UNICODE && !self.quick.has_leads {
            let (a, b) = skip_equal::<2>(a, b, |pair| matches!(pair, [0xC2..=0xDF, 0x80..=0xBF]))?;
            return Some((self.narrowed_primary(a), self.narrowed_primary(b)));
        }
        if !self.has_ready_elements() {
            return None;
        }
        if F::IS_UNICODE {
            let tailoring = self.tailoring.as_ref()?;
            let (a, b) = skip_equal::<3>(a, b, |triple| {
                matches!(triple, [0xE1..=0xEC | 0xEF, 0x80..=0xBF, 0x80..=0xBF])
            })?;
            return Some((paged_primary(tailoring, a), paged_primary(tailoring, b)));
        }
        let table = self.table.levels()?;
        let is_one_character =
            |pair: [u8; 2]| table.first_character(&pair).is_some_and(|it| it.len == 2);
        let (a, b) = skip_equal::<2>(a, b, is_one_character)?;
        let x = table.first_character(a)?.entry;
        let y = table.first_character(b)?.entry;
        Some((first_primary(x, table.pool), first_primary(y, table.pool)))
    }

    #[inline(always)]
    fn narrowed_primary(&self, text: &[u8]) -> u32 {
        let (byte, rest) = self.narrower.split_first(text);
        let is_sure = byte != 0 && !utf8::may_start_with_mark(rest);
        if is_sure { self.quick.decisive[0][usize::from(byte)].into() } else { 0 }
    }
}

#[inline(always)]
fn paged_primary(tailoring: &Tailoring<'_>, text: &[u8]) -> u32 {
    let Some((character, _)) = utf8::first_char(text) else { return 0 };
    first_primary(tailoring.page_entry(character), tailoring.pool)
}

/// The texts from the first `WIDTH` bytes that differ, if all before them are whole characters.
#[inline(always)]
fn skip_equal<'t, const WIDTH: usize>(
    mut a: &'t [u8],
    mut b: &'t [u8],
    is_character: impl Fn([u8; WIDTH]) -> bool,
) -> Option<(&'t [u8], &'t [u8])> {
    for _ in 0..MOST_SKIPPED {
        let (x, a_rest) = a.split_first_chunk::<WIDTH>()?;
        let (y, b_rest) = b.split_first_chunk::<WIDTH>()?;
        if x != y {
            return Some((a, b));
        }
        if !is_character(*x) {
            return None;
        }
        a = a_rest;
        b = b_rest;
    }
    None
}

/// The first primary weight of a character, or 0 if its neighbours could change that.
#[inline(always)]
fn first_primary(entry: MappingEntry, pool: &[ElementRecord]) -> u32 {
    match entry.plain_primary() {
        Some(primary) => primary,
        None if entry.has(MappingEntry::JOINS | MappingEntry::HAS_RULES) => 0,
        None => entry.list(pool).first().map_or(0, |first| CollationElement::read(first).primary),
    }
}
