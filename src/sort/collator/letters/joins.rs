//! Whether two neighbours are separate letters, and so where a unit starts.
//!
//! Their [flags](flag) mostly say so. But in Hungarian nearly half of all letters start some contraction
//! or continue one, while few pairs of them are part of any: `sz` is, and `st` is not. So for ASCII, a
//! table has a bit for each pair.

use super::tables::row;
use super::{Letters, flag};
use crate::TextForm;
use crate::unicode::utf8;

/// For a first character, a bit for each second one. Characters are numbered by their low five bits, which
/// a capital shares with its small letter.
pub(crate) type PairRow = [u8; 4];
pub(super) const PAIR_ROWS: usize = 32;

#[inline(always)]
pub(super) const fn pair_number(byte: u8) -> usize {
    byte as usize % PAIR_ROWS
}

impl<F: TextForm + ?Sized> Letters<'_, F> {
    /// The flags that the character at an offset may set off, going by its first byte.
    #[inline(always)]
    pub fn set_off_at(&self, text: &[u8], at: usize) -> u16 {
        text.get(at).map_or(0, |&byte| self.row(row::SETS_OFF)[usize::from(byte)].into())
    }

    /// Whether a letter with these flags, which ends at an offset, holds there as it is.
    #[inline(always)]
    pub fn stands_alone(self, flags: u16, text: &[u8], end: usize) -> bool {
        // Few letters have any of the flags, so that is tested first.
        let stops = self.collator.limits.stops;
        if flags & (stops | flag::MINDS_NEXT) == 0 {
            return true;
        }
        flags & stops == 0
            && (flags & self.set_off_at(text, end) == 0 || !self.clashes(flags, text, end))
    }

    #[inline(never)]
    fn clashes(self, flags: u16, text: &[u8], end: usize) -> bool {
        !self.splits_pair(text, end) && flags & flag::set_off_by(self.flags_at(text, end)) != 0
    }

    /// Whether an offset lies between two characters of ASCII that are in no rule together.
    #[inline(always)]
    pub fn splits_pair(self, text: &[u8], at: usize) -> bool {
        let Some(&[first, second]) = text.get(at.wrapping_sub(1)..at + 1) else { return false };
        let Some(&row) = self.tables.pairs.get(pair_number(first)) else { return false };
        (first | second).is_ascii() && u32::from_le_bytes(row) >> pair_number(second) & 1 == 0
    }

    #[inline(always)]
    pub fn flags_at(self, text: &[u8], at: usize) -> u16 {
        self.rarely_at(text, at).letter.flags
    }

    /// The start of the character that holds byte `at` of either of two texts that are the same
    /// before it. In UTF-8, this goes back two bytes at most.
    #[inline(always)]
    pub fn character_start(&self, a: &[u8], b: &[u8], mut at: usize) -> usize {
        if F::IS_UNICODE {
            // How far back that is cannot be predicted, so this has no branch on it.
            let is_inside =
                |text: &[u8], at: usize| text.get(at).is_some_and(|&it| utf8::is_continuation(it));
            at = at.saturating_sub(usize::from(is_inside(a, at) | is_inside(b, at)));
            return at.saturating_sub(is_inside(a, at).into());
        }
        if !self.has_leads() {
            return at;
        }
        // Mac characters can only be told apart from the start of the text. One that ends at the
        // difference may be a lone lead byte in this text alone.
        let Some(table) = self.collator.table.levels() else { return 0 };
        let mut start = 0;
        while let Some(character) = table.first_character(&a[start..])
            && start + usize::from(table.is_lead(a[start])) < at
        {
            start += character.len;
        }
        start
    }

    /// The flags of the letter that ends at an offset, not 0, where a character starts.
    fn flags_before(self, text: &[u8], at: usize) -> u16 {
        if self.has_leads() {
            return flag::UNKNOWN;
        }
        let start = self.character_start(text, text, at - 1);
        let found = self.rarely_at(text, start);
        if start + found.len == at { found.letter.flags } else { flag::UNKNOWN }
    }

    /// Whether a letter with these flags, which starts at an offset, may be part of a unit that starts earlier.
    #[inline(never)]
    pub fn joins_previous(self, flags: u16, text: &[u8], at: usize) -> bool {
        // An irregular letter may depend on any before it. A byte in the middle of a character of UTF-8 is
        // unknown, and so counts as one too.
        at > 0
            && !self.splits_pair(text, at)
            && (flags & flag::IRREGULAR != 0
                || self.flags_before(text, at) & flag::set_off_by(flags) != 0)
    }

    /// The last place, up to `common`, before which nothing has a say in the elements after it. The two
    /// texts must be the same before `common`.
    #[inline(never)]
    pub fn unit_start(self, a: &[u8], b: &[u8], common: usize) -> usize {
        let digit = self.collator.limits.stops & flag::DIGIT;
        let is_inside = |text: &[u8], at: usize| {
            let flags = self.flags_at(text, at);
            flags & digit != 0
                || flags & flag::JOINS_PREVIOUS != 0 && self.joins_previous(flags, text, at)
        };
        let mut at = self.character_start(a, b, common);
        while at > 0 && (is_inside(a, at) || is_inside(b, at)) {
            at = if self.has_leads() { 0 } else { self.character_start(a, b, at - 1) };
        }
        at
    }
}
