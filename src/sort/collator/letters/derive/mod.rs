//! Making an order's tables of letters. `alone` gives the letter of one character, and `characters`
//! chooses those of Unicode that the order needs. This file lays them out.
//!
//! A character that finds no room becomes unknown, which costs only time.

mod alone;
mod characters;
mod leading;
mod pairs;
mod short;

use super::tables::{
    IDEOGRAPHS, LetterRecord, LetterTables, PAGE_LEN, PAGED_ROWS, ROOT_PAGE, TableFacts,
    UNKNOWN_PAGE, row,
};
use super::{Letter, Letters, MinorWeights, flag, root};
use crate::resource::Tailoring;
use crate::sort::collator::Collator;
use crate::sort::elements::AnyTable;
use crate::sort::key_format::END;
use crate::sort::levels::{CollationLevel, LevelSettings};
use crate::unicode::root::CORE_IDEOGRAPHS;
use crate::unicode::{hangul, utf8};
use alone::{letter_alone, mac_flags};
use characters::Characters;
use pairs::Pairs;

#[cfg(feature = "source")]
pub(super) use alone::{InnerCharacters, root_letter};

impl LetterTables {
    fn without_letters() -> Self {
        let mut tables = Self::EMPTY;
        tables.slots[row::SETS_OFF].fill(flag::MINDS_NEXT as u8);
        tables.kind_of(Letter::UNKNOWN);
        tables
    }

    pub(super) fn for_mac_text(collator: &Collator<'_>) -> Self {
        let order = collator.set_order_without_options();
        let mut tables = Self::without_letters();
        let letters: [Letter; 256] = core::array::from_fn(|byte| {
            let flags = mac_flags(collator, &[byte as u8]);
            letter_alone::<[u8]>(collator, &order, &[byte as u8], flags)
        });
        let last_weight = |flags: u16| {
            let flagged = letters.iter().filter(|letter| letter.has(flags));
            flagged.filter_map(|letter| letter.short_weight()).max().unwrap_or(0)
        };
        tables.facts.last_digit = last_weight(flag::DIGIT);
        tables.facts.last_punctuation = last_weight(flag::PUNCTUATION);
        let first_lead = (0..=255).find(|&byte| order.table.is_lead(byte));
        tables.facts.first_lead = first_lead.map_or(0, |lead| lead.max(1));
        for (byte, letter) in (0..=255).zip(letters) {
            tables.fill_slot(byte, letter);
            tables.fill_byte(byte, letter);
        }
        if first_lead.is_none() {
            tables.pairs.items().extend(Pairs::of_table(order.table).rows());
            tables.add_leading_weights::<[u8]>(collator);
        }
        if let (Some(lead), AnyTable::Levels(_)) = (first_lead, order.table) {
            let first_code = u16::from(lead) << 8;
            for offset in (0..PAGED_ROWS << 8).step_by(PAGE_LEN) {
                let page = tables.add_page(&mut |column| {
                    let bytes = first_code.wrapping_add(offset + column as u16).to_be_bytes();
                    let flags = mac_flags(collator, &bytes);
                    Some(letter_alone::<[u8]>(collator, &order, &bytes, flags))
                });
                tables.index.items().push([page, 0]);
            }
            tables.add_short_letters::<[u8]>(collator);
        }
        tables
    }

    /// `mac` holds the facts of the tables for Mac text.
    pub(super) fn for_utf8(collator: &Collator<'_>, mac: TableFacts) -> Self {
        let characters = Characters::new(collator);
        let mut tables = Self::without_letters();
        tables.facts = TableFacts { first_lead: characters.best_window(), ..mac };
        for byte in 0..0x80 {
            let letter = characters.letter(byte.into());
            tables.facts.has_ascii_with_marks |= letter.has(flag::TAKES_MARK);
            tables.fill_slot(byte, letter);
            tables.fill_byte(byte, letter);
        }
        let window_start = u32::from(tables.facts.first_lead & 0x1F) << 6;
        for (slot, character) in (0x80..=0xFF).zip((window_start..).filter_map(char::from_u32)) {
            tables.fill_slot(slot, characters.letter(character));
        }

        tables.add_home(&characters);
        tables.index.items().extend([[UNKNOWN_PAGE, 0]; root::INDEX_LEN]);
        for start in characters.page_starts() {
            let in_page = |column: usize| char::from_u32(start + column as u32);
            let is_listed = |tables: &Self, code: u32| {
                let slot = code.wrapping_sub(window_start) as usize;
                let is_in_home = Letters::<str>::new(collator, tables).of_home(code).is_some();
                is_in_home || slot < 0x80 && tables.slots[row::KIND][0x80 + slot] != 0
            };
            let segment = characters.main_segment(start);
            let may_differ = characters.may_differ_from_root(start);
            let own: [Option<Letter>; PAGE_LEN] = core::array::from_fn(|column| {
                let character = in_page(column).filter(|it| !is_listed(&tables, u32::from(*it)))?;
                if may_differ { characters.own_letter(character, segment) } else { None }
            });
            let page = if collator.tailoring.is_some() && own.iter().all(Option::is_none) {
                ROOT_PAGE
            } else {
                tables.add_page(&mut |column| own[column])
            };
            tables.index.items()[start as usize / PAGE_LEN] = [page, segment];
        }
        if let Some(tailoring) = &collator.tailoring {
            tables.facts.ideograph_segment = ideograph_segment(tailoring);
            tables.pairs.items().extend(Pairs::of_tailoring(tailoring).rows());
            tables.add_leading_weights::<str>(collator);
            for (weight, rank) in tables.facts.latin_weights.iter_mut().zip(root::latin_ranks()) {
                *weight = Letter::plain(tailoring.primary(rank)).short_weight().unwrap_or(0);
            }
        }
        tables.finish_utf8(collator, &characters);
        tables.add_short_letters::<str>(collator);
        tables
    }

    #[inline(never)]
    fn add_home(&mut self, characters: &Characters<'_>) {
        let Some(home) = characters.home().filter(|home| self.home.has_room_for(home.len())) else {
            return;
        };
        self.facts.home_start = home.start;
        for character in home.filter_map(|code| char::from_u32(code.into())) {
            let record = self.record_of(characters.letter(character));
            self.home.items().push(record);
        }
    }

    /// Fills in what follows from looking the letters up.
    fn finish_utf8(&mut self, collator: &Collator<'_>, characters: &Characters<'_>) {
        for lead in 0xC2..=0xDF {
            let letters = Letters::<str>::new(collator, self);
            // A character that the tables lack seldom joins anything, and must not spoil its neighbours.
            let flags = (0x80..0xC0).map(|second| match letters.flags_at(&[lead, second], 0) {
                flag::UNKNOWN => {
                    utf8::first_char(&[lead, second]).map_or(0, |(it, _)| characters.flags(it))
                }
                flags => flags,
            });
            let sets_off = flag::set_off_by(flags.fold(0, |all, flags| all | flags));
            self.slots[row::SETS_OFF][usize::from(lead)] = sets_off as u8;
        }
        for index in 0..0x80 {
            let lead = self.facts.first_lead + 2 + index / 0x40;
            let text = [lead, 0x80 + index % 0x40];
            let letter = Letters::<str>::new(collator, self).rarely_at(&text, 0).letter;
            if self.suits_rows(letter) && !letter.has(flag::CONTINUES) {
                self.slots[row::MORE_ALONE][usize::from(index)] =
                    letter.short_weight().unwrap_or(0);
            }
        }
        // Out of place, a continuation byte reads as U+FFFD, which joins nothing.
        self.slots[row::SETS_OFF][0x80..0xC0].fill(0);
        let letters = Letters::<str>::new(collator, self);
        let mut last_primary = 0;
        self.facts.has_plain_jamo = hangul::jamo().all(|jamo| {
            let letter = letters.rarely_at(jamo.encode_utf8(&mut [0; 4]).as_bytes(), 0).letter;
            let is_in_order =
                core::mem::replace(&mut last_primary, letter.primary) < letter.primary;
            is_in_order && letter.flags == 0 && letter.minors.accents() == [0; 2]
        });
    }

    /// The letter's kind, or 0 if there is no room for another.
    fn kind_of(&mut self, letter: Letter) -> u8 {
        let traits = letter.traits();
        if let Some(kind) = self.traits.iter().position(|known| *known == traits) {
            return kind as u8;
        }
        if !self.traits.has_room_for(1) {
            return 0;
        }
        self.traits.items().push(traits);
        (self.traits.len() - 1) as u8
    }

    fn record_of(&mut self, letter: Letter) -> LetterRecord {
        let [a, b, c, d] = letter.primary.to_le_bytes();
        [a, b, c, d, self.kind_of(letter)]
    }

    /// Fills the rows that go by slot, if the letter's primary weight fits in one.
    fn fill_slot(&mut self, slot: u8, letter: Letter) {
        if letter.primary << 8 != 0 {
            return;
        }
        let index = usize::from(slot);
        let weight = (letter.primary >> 24) as u8;
        self.slots[row::WEIGHT][index] = weight;
        self.slots[row::KIND][index] = self.kind_of(letter);

        // Slot 0 is the padding of those who use the other rows.
        if slot == 0 || !self.suits_rows(letter) {
            return;
        }
        if !letter.has(flag::CONTINUES) {
            self.slots[row::ALONE][index] = weight;
        }
        if letter.minors.is_plain() {
            self.slots[row::PLAIN][index] = weight;
        }
        self.slots[row::INITIAL][index] = initial(letter.minors).unwrap_or(0);
        self.slots[row::ACCENT][index] = letter.minors.short_accent().unwrap_or(0);
    }

    /// Whether a letter may be in the rows that have no flags.
    fn suits_rows(&self, letter: Letter) -> bool {
        let Some(weight) = letter.short_weight() else { return false };
        // Their users know a digit or punctuation by its low weight.
        let is_odd_digit = letter.has(flag::DIGIT) && weight > self.facts.last_digit;
        let is_odd_sign = letter.has(flag::PUNCTUATION) && weight > self.facts.last_punctuation;
        !is_odd_digit && !is_odd_sign && !letter.has(flag::IRREGULAR | flag::STARTS | flag::IS_MARK)
    }

    /// Fills the rows that go by byte, for a character of one byte whose slot is filled.
    fn fill_byte(&mut self, byte: u8, letter: Letter) {
        self.slots[row::SETS_OFF][usize::from(byte)] = flag::set_off_by(letter.flags) as u8;
        self.slots[row::BYTE_ALONE][usize::from(byte)] = self.slots[row::ALONE][usize::from(byte)];
    }

    /// Returns the number of the new page. `letter_at` gives `None` for what the page leaves out.
    fn add_page(&mut self, letter_at: &mut dyn FnMut(usize) -> Option<Letter>) -> u8 {
        if !self.pages.has_room_for(1) {
            return UNKNOWN_PAGE;
        }
        let first = self.letters.len();
        let mut page = [0; PAGE_LEN + 2];
        page[PAGE_LEN..].copy_from_slice(&(first as u16).to_le_bytes());
        for (column, number) in page[..PAGE_LEN].iter_mut().enumerate() {
            let Some(letter) = letter_at(column) else { continue };
            let record = self.record_of(letter);
            let known = self.letters[first..].iter().position(|known| *known == record);
            *number = 1 + known.unwrap_or(self.letters.len() - first) as u8;
            if known.is_none() {
                if !self.letters.has_room_for(1) {
                    self.letters.items().truncate(first);
                    return UNKNOWN_PAGE;
                }
                self.letters.items().push(record);
            }
        }
        if self.letters.len() == first {
            return UNKNOWN_PAGE;
        }
        self.pages.items().push(page);
        (self.pages.len() - 1) as u8
    }
}

/// The first byte of the third level of a key in which only the first letter may be exceptional.
fn initial(minors: MinorWeights) -> Option<u8> {
    if minors.is_plain() {
        return Some(END);
    }
    let weight = LevelSettings::PLAIN.tertiary_weight(minors.element());
    let [high, extension] = weight.to_be_bytes();
    let is_short =
        weight > LevelSettings::PLAIN.common_weight(CollationLevel::Tertiary) && extension == 0;
    (is_short && minors.secondaries() == MinorWeights::PLAIN.secondaries()).then_some(high)
}

/// The segment of the ideographs' weights, unless the order has something to say of any of them.
fn ideograph_segment(tailoring: &Tailoring<'_>) -> Option<u8> {
    if tailoring.has_pages() || tailoring.named_characters().any(|code| IDEOGRAPHS.contains(&code))
    {
        return None;
    }
    let segment = tailoring.segment_of(CORE_IDEOGRAPHS + IDEOGRAPHS.start);
    Some(segment.try_into().unwrap_or(0))
}
