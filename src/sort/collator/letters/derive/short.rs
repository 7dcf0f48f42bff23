//! Fills the tables of [short weights](super::super::short).

use crate::TextForm;
use crate::resource::level_table::LevelTable;
use crate::sort::collator::Collator;
use crate::sort::collator::letters::short::{
    FIRST_LEAD, KANA_END, ShortRecord, long_vowel_index, width,
};
use crate::sort::collator::letters::tables::IDEOGRAPHS;
use crate::sort::collator::letters::{Letter, LetterTables, Letters, flag};
use crate::sort::key_format::primary_bytes;
use crate::sort::levels::{CollationLevel, LevelSettings};
use crate::unicode::{CollationElement, MappingEntry};

/// The first character of the table for UTF-8.
const FIRST_CODE: u32 = (FIRST_LEAD as u32 & 0x0F) << 12;
const ROW_LEN: usize = 256;

impl LetterTables {
    /// The other tables must be finished.
    #[inline(never)]
    pub(super) fn add_short_letters<F: TextForm + ?Sized>(&mut self, collator: &Collator<'_>) {
        // Korean would gain nothing, since its syllables have two or three weights each.
        let is_of_use = collator.tailoring.is_some_and(|tailoring| tailoring.has_pages())
            && collator.encoding.encode_char('가').is_none();
        let Some(table) = collator.table.levels().filter(|_| is_of_use) else { return };
        let places = Places::new::<F>(table);
        if places.len <= KANA_END || !self.short_weights.has_room_for(places.len) {
            return;
        }
        for index in 0..places.len {
            let record = places.record(Letters::<F>::new(collator, self), index);
            let [major, minor, accent, variant] = record.unwrap_or_default();
            self.short_weights.items().push([major, minor]);
            if index <= KANA_END {
                self.short_minors.items().push([accent, variant]);
            }
        }
        for index in 0..KANA_END {
            let record = places.long_vowel_after(Letters::<F>::new(collator, self), index);
            if let Some(record) = record {
                while self.long_vowels.len() < index {
                    self.long_vowels.items().push([0; 4]);
                }
                self.long_vowels.items().push(record);
            }
        }
    }
}

/// The characters of the table's places.
struct Places {
    len: usize,
    /// For Mac text, the lead byte of each row.
    leads: [u8; 256],
}

impl Places {
    fn new<F: TextForm + ?Sized>(table: &LevelTable<'_>) -> Self {
        let mut leads = [0; 256];
        for (lead, &row) in (0..=255).zip(table.rows()) {
            leads[usize::from(row)] = lead;
        }
        let row_count = table.rows().iter().max().map_or(0, |&last| usize::from(last) + 1);
        let utf8_len = (IDEOGRAPHS.end - FIRST_CODE) as usize;
        Self { len: if F::IS_UNICODE { utf8_len } else { row_count * ROW_LEN }, leads }
    }

    /// In Mac text the last byte is spare.
    fn bytes<F: TextForm + ?Sized>(&self, index: usize) -> [u8; 3] {
        let continuation = |bits: usize| 0x80 | bits as u8 & 0x3F;
        if F::IS_UNICODE {
            [FIRST_LEAD + (index >> 12) as u8, continuation(index >> 6), continuation(index)]
        } else {
            [self.leads[index / ROW_LEN], index as u8, 0]
        }
    }

    /// What the order's resource says of a place.
    fn entry<F: TextForm + ?Sized>(
        &self,
        collator: &Collator<'_>,
        index: usize,
    ) -> Option<MappingEntry> {
        if F::IS_UNICODE {
            return Some(collator.tailoring.as_ref()?.entry_of_code(FIRST_CODE + index as u32));
        }
        if index < ROW_LEN {
            return None;
        }
        let [lead, second, _] = self.bytes::<F>(index);
        collator.table.levels()?.entry_of_pair(u16::from_be_bytes([lead, second]))
    }

    fn record<F: TextForm + ?Sized>(
        &self,
        letters: Letters<'_, F>,
        index: usize,
    ) -> Option<ShortRecord> {
        let entry = self.entry::<F>(letters.collator, index)?;
        if let Some(primary) = entry.plain_primary() {
            let [major, minor] = short_weight(primary)?;
            return Some([major, minor, 0, 0]);
        }
        if index >= KANA_END {
            return None;
        }
        let letter = letters.rarely_at(&self.bytes::<F>(index), 0).letter;
        // The root's letters have this flag for any mark of their own, and the pages know better.
        let may_have_rules = entry == MappingEntry::ABSENT || entry.has(MappingEntry::HAS_RULES);
        let takes_mark = letter.has(flag::TAKES_MARK) && (!F::IS_UNICODE || may_have_rules);
        if takes_mark || letter.has(flag::IRREGULAR | flag::JOINS_PREVIOUS | flag::STARTS) {
            return None;
        }
        record_of(letter)
    }

    /// What `ー` is after the character at a place, if what follows it has no say.
    fn long_vowel_after<F: TextForm + ?Sized>(
        &self,
        letters: Letters<'_, F>,
        index: usize,
    ) -> Option<ShortRecord> {
        self.record(letters, index)?;
        let mut pair = [0; 6];
        pair[..3].copy_from_slice(&self.bytes::<F>(index));
        let long_vowel = self.bytes::<F>(long_vowel_index::<F>());
        pair[width::<F>()..][..3].copy_from_slice(&long_vowel);
        let pair = &pair[..2 * width::<F>()];
        if letters.flags_at(pair, width::<F>()) & flag::MINDS_NEXT != 0 {
            return None;
        }
        let [element] = letters.wide_without_options()?.elements_at(pair, width::<F>())? else {
            return None;
        };
        record_of(Letter::of_element(CollationElement::read(element)))
    }
}

fn short_weight(primary: u32) -> Option<[u8; 2]> {
    let [major, minor, ..] = primary.to_be_bytes();
    let (_, key_len) = primary_bytes(primary);
    (major != 0 && key_len <= 2).then_some([major, minor])
}

fn record_of(letter: Letter) -> Option<ShortRecord> {
    let [major, minor] = short_weight(letter.primary)?;
    let element = letter.minors.element();
    if element.secondary != CollationElement::COMMON_SECONDARY || element.tertiary == 0 {
        return None;
    }
    let [accent, 0] = letter.minors.accents() else { return None };
    let [accent, 0] = accent.to_be_bytes() else { return None };
    let common = LevelSettings::PLAIN.common_weight(CollationLevel::Tertiary);
    let tertiary = LevelSettings::PLAIN.tertiary_weight(element) ^ common;
    let [tertiary, 0] = tertiary.to_be_bytes() else { return None };
    Some([major, minor, accent, tertiary])
}
