//! Looks up the characters of a 2-byte locale that all have one [width]: 3 bytes in UTF-8, or 2 in Mac text.
//!
//! Most have a [short weight](super::short). The others are read from the order's resource, where an entry
//! is a primary weight or a list of elements.

use super::Letters;
use super::cluster::paged_entry;
use super::short::{ShortLetter, ShortLetters, width};
use crate::TextForm;
use crate::resource::Tailoring;
use crate::resource::level_table::LevelTable;
use crate::sort::prefix;
use crate::unicode::{ElementRecord, MappingEntry};

pub(in crate::sort::collator) struct WideLetters<'c, F: ?Sized> {
    table: &'c LevelTable<'c>,
    tailoring: &'c Tailoring<'c>,
    short: Option<ShortLetters<'c, F>>,
}

impl<'c, F: TextForm + ?Sized> Letters<'c, F> {
    /// `None` unless this is a 2-byte locale, with no option that changes elements.
    #[inline(always)]
    pub fn wide(&self) -> Option<WideLetters<'c, F>> {
        self.collator.limits.is_wide.then(|| self.wide_without_options())?
    }

    #[inline(always)]
    pub(super) fn wide_without_options(&self) -> Option<WideLetters<'c, F>> {
        let short = self.short();
        let tailoring = self.collator.tailoring.as_ref()?;
        let table = self.collator.table.levels()?;
        Some(WideLetters { table, tailoring, short })
    }
}

impl<'c, F: TextForm + ?Sized> WideLetters<'c, F> {
    /// The length of the common prefix, in whole widths. In Mac text it must all be such characters. In
    /// UTF-8 it may be anything, since a lead byte is never part of another character.
    #[inline(always)]
    pub fn common_len(&self, a: &[u8], b: &[u8]) -> Option<usize> {
        let common = prefix::rarely_common_len(a, b) / width::<F>() * width::<F>();
        let is_pair = |&[lead, second]: &[u8; 2]| self.table.is_pair(lead, second);
        (F::IS_UNICODE || a[..common].as_chunks().0.iter().all(is_pair)).then_some(common)
    }

    /// The entry of the character at an offset, if it has this width.
    #[inline(always)]
    fn entry_at(&self, text: &[u8], at: usize) -> Option<MappingEntry> {
        let text = text.get(at..)?;
        if !F::IS_UNICODE {
            return self.table.entry_of_pair(u16::from_be_bytes(*text.first_chunk()?));
        }
        // The pages have no entry for a surrogate. After $E0, a code could be too low.
        let &[lead @ 0xE1..=0xEF, second, third] = text.first_chunk()? else { return None };
        let row = usize::from(second ^ 0x80);
        let column = usize::from(third ^ 0x80);
        let page = usize::from(lead & 0x0F) << 6 | row;
        (row | column < Tailoring::PAGE_LEN).then(|| self.tailoring.entry_in_page(page, column))
    }

    /// The letter at an offset, if it has a short weight there. In Mac text, any character before it must
    /// have two bytes.
    #[inline(always)]
    pub fn short_at(&self, text: &[u8], at: usize) -> Option<ShortLetter> {
        self.short.as_ref()?.in_context(text, at)
    }

    /// The primary weight at an offset, if it is the character's only one, whatever follows.
    #[inline(always)]
    pub fn primary_at(&self, text: &[u8], at: usize) -> Option<u32> {
        match self.short_at(text, at) {
            Some(letter) => Some(letter.primary()),
            None => self.plain_primary_at(text, at),
        }
    }

    /// The same, if the character has no minor weight but the common ones.
    #[inline(always)]
    pub fn plain_primary_at(&self, text: &[u8], at: usize) -> Option<u32> {
        self.entry_at(text, at)?.plain_primary()
    }

    /// The elements of a character that has a list of them, as `ー` and a Hangul syllable do. It must
    /// follow a character of the same width, or start the text.
    #[inline(always)]
    pub fn elements_at(&self, text: &[u8], at: usize) -> Option<&'c [ElementRecord]> {
        let mut entry = self.entry_at(text, at)?;
        if entry.has(MappingEntry::NEEDS_CONTEXT) {
            entry = self.entry_in_context(entry, text, at)?;
        }
        let is_list = entry.plain_primary().is_none() && entry != MappingEntry::ABSENT;
        is_list
            .then(|| entry.list(if F::IS_UNICODE { self.tailoring.pool } else { self.table.pool }))
    }

    #[inline(never)]
    fn entry_in_context(&self, own: MappingEntry, text: &[u8], at: usize) -> Option<MappingEntry> {
        let entry = if F::IS_UNICODE {
            paged_entry(self.tailoring, text, at)?
        } else {
            let unit = self.table.first_unit(code_before(text, at), text.get(at..)?)?;
            (unit.len == 2 && !unit.entry.has(MappingEntry::HAS_MARKS)).then_some(unit.entry)?
        };
        (!own.has(MappingEntry::JOINS) && !entry.has(MappingEntry::JOINS)).then_some(entry)
    }
}

/// In Mac text that has only characters of two bytes, the code of the one before an offset, or 0.
#[inline(always)]
pub(in crate::sort::collator) fn code_before(text: &[u8], at: usize) -> u16 {
    text.get(..at).and_then(<[u8]>::last_chunk).map_or(0, |&code| u16::from_be_bytes(code))
}
