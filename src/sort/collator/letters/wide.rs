//! Looks up the characters of a 2-byte locale that all have one width: 3 bytes in UTF-8, or 2 in Mac text.
//!
//! An ideograph's entry in the order's resource is mostly just its primary weight. That of a kana is
//! mostly a list. Japanese changes between the two at places that cannot be predicted, so a branch on
//! which it is would cost more than the lookup. Instead, the kana get a table of their own, with entries
//! like those of the ideographs. Each character is looked up in both, and one result is selected.

use core::hint::select_unpredictable;
use core::marker::PhantomData;

use super::cluster::paged_entry;
use super::{Letters, flag};
use crate::TextForm;
use crate::resource::Tailoring;
use crate::resource::level_table::LevelTable;
use crate::sort::levels::{CollationLevel, LevelSettings};
use crate::sort::prefix;
use crate::unicode::{CollationElement, ElementRecord, MappingEntry};

pub(super) const KANA_LEN: usize = 256;
/// The table of kana starts here in Mac text, and at the punctuation before them in Unicode.
pub(super) const FIRST_MAC_KANA: u16 = 0x829F;
const FIRST_KANA: u32 = 0x3000;

/// Two bytes of primary weight, and the two bytes of [`WideLetter::minors`]. All 0 if that is not enough.
pub(crate) type KanaRecord = [u8; 4];

#[derive(Clone, Copy)]
pub(in crate::sort::collator) struct WideLetter {
    pub primary: u32,
    /// As a key with the default options has them: the weight of an accent, and the tertiary weight XOR
    /// the common one. So both are 0 for a plain letter.
    pub minors: [u8; 2],
}

pub(in crate::sort::collator) struct WideLetters<'c, F: ?Sized> {
    table: &'c LevelTable<'c>,
    tailoring: &'c Tailoring<'c>,
    kana: &'c [KanaRecord],
    form: PhantomData<fn(&F)>,
}

impl<'c, F: TextForm + ?Sized> Letters<'c, F> {
    /// `None` unless this is a 2-byte locale, with no option that changes elements.
    #[inline(always)]
    pub fn wide(&self) -> Option<WideLetters<'c, F>> {
        if !self.collator.limits.is_wide {
            return None;
        }
        let tailoring = self.collator.tailoring.as_ref()?;
        let table = self.collator.table.levels()?;
        Some(WideLetters { table, tailoring, kana: &self.tables.kana, form: PhantomData })
    }
}

impl<'c, F: TextForm + ?Sized> WideLetters<'c, F> {
    pub const WIDTH: usize = if F::IS_UNICODE { 3 } else { 2 };

    /// The length of the common prefix, in whole widths. In Mac text it must all be such characters. In
    /// UTF-8 it may be anything, since a lead byte is never part of another character.
    #[inline(always)]
    pub fn common_len(&self, a: &[u8], b: &[u8]) -> Option<usize> {
        if F::IS_UNICODE {
            return Some(prefix::common_len(a, b) / Self::WIDTH * Self::WIDTH);
        }
        let mut at = 0;
        // The first two characters, with no branch on whether they are the same.
        if let Some((x, y)) = a.first_chunk::<4>().zip(b.first_chunk::<4>()) {
            let is_first_same = (x[..2] == y[..2]) & self.table.is_pair(x[0], x[1]);
            let is_second_same = is_first_same & (x == y) & self.table.is_pair(x[2], x[3]);
            at = 2 * (usize::from(is_first_same) + usize::from(is_second_same));
        }
        while let Some(&[lead, second]) = a.get(at..at + 2)
            && b.get(at..at + 2) == Some(&[lead, second])
        {
            if !self.table.is_pair(lead, second) {
                return None;
            }
            at += 2;
        }
        Some(at)
    }

    /// The entry of the character at an offset if it has this width, and its index if it is a kana.
    #[inline(always)]
    fn entry_at(&self, text: &[u8], at: usize) -> Option<(MappingEntry, usize)> {
        let text = text.get(at..)?;
        if !F::IS_UNICODE {
            let code = u16::from_be_bytes(*text.first_chunk()?);
            return Some((
                self.table.entry_of_pair(code)?,
                code.wrapping_sub(FIRST_MAC_KANA).into(),
            ));
        }
        // The pages have no entry for a surrogate. After $E0, a code could be too low.
        let &[lead @ 0xE1..=0xEF, second, third] = text.first_chunk()? else { return None };
        let row = usize::from(second ^ 0x80);
        let column = usize::from(third ^ 0x80);
        if row | column >= Tailoring::PAGE_LEN {
            return None;
        }
        let page = usize::from(lead & 0x0F) << 6 | row;
        let kana_index = (page << 6 | column).wrapping_sub(FIRST_KANA as usize);
        Some((self.tailoring.entry_in_page(page, column), kana_index))
    }

    /// The letter at an offset, if its primary weight holds whatever its neighbours are.
    #[inline(always)]
    pub fn letter_at(&self, text: &[u8], at: usize) -> Option<WideLetter> {
        let (entry, kana_index) = self.entry_at(text, at)?;
        let mut letter = (entry.0, 0);
        if let Some(kana) = self.kana.first_chunk::<KANA_LEN>() {
            let record = u32::from_be_bytes(kana[kana_index % KANA_LEN]);
            letter = select_unpredictable(
                kana_index < KANA_LEN,
                (record & !0xFFFF, record as u16),
                letter,
            );
        }
        let (primary, minors) = letter;
        (primary >> 24 != 0).then_some(WideLetter { primary, minors: minors.to_be_bytes() })
    }

    /// The elements of a character that has a list of them, as `ー` and a Hangul syllable do. It must
    /// follow a character of the same width, or start the text.
    #[inline(always)]
    pub fn elements_at(&self, text: &[u8], at: usize) -> Option<&'c [ElementRecord]> {
        const NEEDS_CONTEXT: u32 =
            MappingEntry::HAS_RULES | MappingEntry::JOINS | MappingEntry::HAS_MARKS;
        let (mut entry, _) = self.entry_at(text, at)?;
        if entry.has(NEEDS_CONTEXT) {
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

/// The record for one place in the table of kana.
pub(super) fn kana_record<F: TextForm + ?Sized>(
    letters: Letters<'_, F>,
    index: usize,
) -> KanaRecord {
    let find = || {
        let mut text = [0; 4];
        if F::IS_UNICODE {
            char::from_u32(FIRST_KANA + index as u32)?.encode_utf8(&mut text);
        } else {
            text[..2].copy_from_slice(&(FIRST_MAC_KANA + index as u16).to_be_bytes());
        }
        let letter = letters.rarely_at(&text, 0).letter;
        let stops = flag::IRREGULAR | flag::JOINS_PREVIOUS | flag::STARTS;
        // The root's letters have this flag for any mark of their own, and the pages know better.
        let takes_mark = letter.has(flag::TAKES_MARK)
            && (!F::IS_UNICODE || has_rules(letters.collator.tailoring.as_ref()?, index));
        let [major, minor, 0, 0] = letter.primary.to_be_bytes() else { return None };
        let [accent, 0] = letter.minors.accents() else { return None };
        let [accent, 0] = accent.to_be_bytes() else { return None };
        let element = letter.minors.element();
        if letter.has(stops)
            || takes_mark
            || element.secondary != CollationElement::COMMON_SECONDARY
        {
            return None;
        }
        let common = LevelSettings::PLAIN.common_weight(CollationLevel::Tertiary);
        let tertiary = LevelSettings::PLAIN.tertiary_weight(element) ^ common;
        let [tertiary, 0] = tertiary.to_be_bytes() else { return None };
        Some([major, minor, accent, tertiary])
    };
    find().unwrap_or_default()
}

fn has_rules(tailoring: &Tailoring<'_>, kana_index: usize) -> bool {
    let entry = tailoring.entry_of_code(FIRST_KANA + kana_index as u32);
    entry == MappingEntry::ABSENT || entry.has(MappingEntry::HAS_RULES)
}
