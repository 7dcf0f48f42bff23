//! The tables of letters that an order has for one form of text, and the lookup in them.
//!
//! A character is looked for in four places:
//!
//! 1. The 256 *slots*. In Mac text they are the bytes. In UTF-8 they are ASCII, and a *window* of 128
//!    characters that holds most of the locale's other letters, such as U+0400 to U+047F for Russian.
//! 2. The order's *home*: the block that has the rest of the locale's letters, such as Thai or Latin Extended-A.
//! 3. The order's *pages* of 64 characters. They hold what it tailors, and the rest of its character set.
//! 4. The [root letters](super::root), or for ideographs the order's own resource.

use core::marker::PhantomData;
use core::ops::Range;

use super::joins::{PAIR_ROWS, PairRow};
use super::{Letter, List, Traits, root, short};
use crate::TextForm;
use crate::resource::Tailoring;
use crate::resource::level_table::LevelTable;
use crate::sort::collator::Collator;
use crate::unicode::{MappingEntry, hangul, root::CORE_IDEOGRAPHS, utf8};

pub(super) const PAGE_LEN: usize = 64;
/// In a 2-byte set, the pages hold the rows of the first so many lead bytes: signs, digits and kana.
pub(super) const PAGED_ROWS: u16 = 3;
pub(super) const IDEOGRAPHS: Range<u32> = 0x4E00..0xA000;
/// The window of the Latin sets, which is the lowest.
pub(in crate::sort::collator) const LATIN_WINDOW: u8 = 0xC2;

/// The rows of a [`SlotTable`]. A weight in them is the top byte of a primary weight that has no more.
pub(in crate::sort::collator) mod row {
    pub const WEIGHT: usize = 0;
    /// 0 sends the lookup on to the pages.
    pub const KIND: usize = 1;
    /// The weight, if it holds whatever its neighbours are, but for a mark after it. Else 0.
    pub const ALONE: usize = 2;
    /// In UTF-8, that row goes on here for the 128 characters after the window.
    pub const MORE_ALONE: usize = ALONE + 1;
    /// The weight of a small letter without an accent, unless it may start a contraction.
    pub const PLAIN: usize = 4;
    /// For such a letter or its capital, the first byte of the third level of a key that it starts.
    pub const INITIAL: usize = 5;
    /// By byte and not by slot: the flags that any character that starts with it may
    /// [set off](super::flag::set_off_by).
    pub const SETS_OFF: usize = 6;
    /// Likewise by byte: the weight of a character of one byte that stands alone. Else 0.
    pub const BYTE_ALONE: usize = 7;
    /// By slot again: the weight of a small letter's only accent, if that takes one byte. Else 0.
    pub const ACCENT: usize = 8;
    pub const COUNT: usize = 9;
}

pub(crate) type SlotTable = [[u8; 256]; row::COUNT];

/// For 64 characters: the number of their page, and the tailoring's segment that most of their
/// primary weights are in.
pub(crate) type PageRecord = [u8; 2];
/// In place of a page's number: all its characters are as in the root order.
pub(super) const ROOT_PAGE: u8 = 0xFE;
/// Likewise: nothing is known of them.
pub(super) const UNKNOWN_PAGE: u8 = 0xFF;

/// For each character, 0 if it is as in the root order, or else the number of its letter among those
/// of the page, from 1. Then the index of the page's first letter (2 bytes).
pub(crate) type Page = [u8; PAGE_LEN + 2];
/// A primary weight and a kind.
pub(crate) type LetterRecord = [u8; 5];

// Without an allocator the lists lie in the collator, which must stay small.
const MAX_KINDS: usize = if cfg!(feature = "alloc") { 256 } else { 48 };
const MAX_PAGES: usize = if cfg!(feature = "alloc") { 16 } else { 2 };
const MAX_LETTERS: usize = if cfg!(feature = "alloc") { 512 } else { 64 };
const MAX_HOME_LEN: usize = if cfg!(feature = "alloc") { 256 } else { 0 };
const MAX_SHORT_WEIGHTS: usize = if cfg!(feature = "alloc") { short::MAX_LEN } else { 0 };
const MAX_KANA: usize = if cfg!(feature = "alloc") { short::KANA_END + 1 } else { 0 };

#[derive(Clone, PartialEq)]
pub(crate) struct LetterTables {
    pub slots: SlotTable,
    pub facts: TableFacts,
    /// The first is that of [`Letter::UNKNOWN`].
    pub traits: List<Traits, MAX_KINDS>,
    pub home: List<LetterRecord, MAX_HOME_LEN>,
    pub index: List<PageRecord, { root::INDEX_LEN }>,
    pub pages: List<Page, MAX_PAGES>,
    pub letters: List<LetterRecord, MAX_LETTERS>,
    /// Empty if any two characters may be neighbours in a rule.
    pub pairs: List<PairRow, PAIR_ROWS>,
    /// For each character of ASCII, its weight if all the contractions that start with it sort before the
    /// next higher character of ASCII. Else 0. It is empty if ASCII has no contractions.
    pub leading_weights: List<[u8; 128], 1>,
    /// These three are empty unless the set is Chinese or Japanese.
    pub short_weights: List<short::ShortWeight, MAX_SHORT_WEIGHTS>,
    pub short_minors: List<short::ShortMinors, MAX_KANA>,
    pub long_vowels: List<short::ShortRecord, MAX_KANA>,
}

impl LetterTables {
    /// Every character is unknown here, so the plain order does all the work.
    pub const EMPTY: Self = Self {
        slots: [[0; 256]; row::COUNT],
        facts: TableFacts::NONE,
        traits: List::EMPTY,
        home: List::EMPTY,
        index: List::EMPTY,
        pages: List::EMPTY,
        letters: List::EMPTY,
        pairs: List::EMPTY,
        leading_weights: List::EMPTY,
        short_weights: List::EMPTY,
        short_minors: List::EMPTY,
        long_vowels: List::EMPTY,
    };
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct TableFacts {
    /// In UTF-8, the first of the window's two lead bytes, which is even. In a 2-byte set, its lowest lead byte, and in
    /// any other set 0.
    pub first_lead: u8,
    /// The code of the home's first character.
    pub home_start: u16,
    /// The highest weight of a digit in the slots.
    pub last_digit: u8,
    /// The highest weight of punctuation there.
    pub last_punctuation: u8,
    /// The segment of the ideographs, if the order leaves them all as the root has them.
    pub ideograph_segment: Option<u8>,
    /// Whether the letters of Hangul's syllables all stand alone, and sort in the order of their codes.
    pub has_plain_jamo: bool,
    /// Whether a mark can change the primary weight of some letter of ASCII.
    pub has_ascii_with_marks: bool,
    /// What the root's weights of `a` to `z` become, if that is one byte.
    pub latin_weights: [u8; root::LATIN_LETTERS],
}

impl TableFacts {
    pub const NONE: Self = Self {
        first_lead: 0,
        home_start: 0,
        last_digit: 0,
        last_punctuation: 0,
        ideograph_segment: None,
        has_plain_jamo: false,
        has_ascii_with_marks: false,
        latin_weights: [0; root::LATIN_LETTERS],
    };
}

/// A character's letter.
#[derive(Clone, Copy)]
pub(in crate::sort::collator) struct Found {
    pub letter: Letter,
    /// In bytes. It may be wrong for an irregular letter.
    pub len: usize,
}

/// The bits in which two bytes of UTF-8 differ from the window's first character. The lead byte is lowest.
#[derive(Clone, Copy)]
pub(in crate::sort::collator) struct WindowPlace(u16);

impl WindowPlace {
    /// 0 for a character of the window, where only the lowest bit of the lead byte and the low six of the
    /// second may differ.
    #[inline(always)]
    pub const fn stray_bits(self) -> u16 {
        self.0 & 0xC0FE
    }

    #[inline(always)]
    pub const fn slot(self) -> u8 {
        // Multiplying adds a copy of the lead byte's bit just above the other six.
        0x80 | (self.0.wrapping_mul(1 + (1 << 14)) >> 8) as u8
    }
}

/// The tables for one form of text, with the order that they belong to.
pub(in crate::sort::collator) struct Letters<'c, F: ?Sized> {
    pub collator: &'c Collator<'c>,
    pub tables: &'c LetterTables,
    form: PhantomData<fn(&F)>,
}

impl<F: ?Sized> Clone for Letters<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F: ?Sized> Copy for Letters<'_, F> {}

impl<'c, F: TextForm + ?Sized> Letters<'c, F> {
    #[inline(always)]
    pub const fn new(collator: &'c Collator<'c>, tables: &'c LetterTables) -> Self {
        Self { collator, tables, form: PhantomData }
    }

    #[inline(always)]
    pub const fn row(&self, row: usize) -> &'c [u8; 256] {
        &self.tables.slots[row]
    }

    /// Whether this is Mac text in which some characters have two bytes.
    #[inline(always)]
    pub const fn has_leads(&self) -> bool {
        !F::IS_UNICODE && self.tables.facts.first_lead != 0
    }

    /// The letter of the character at an offset, or [`Letter::END`].
    #[inline(always)]
    pub fn at(&self, text: &[u8], at: usize) -> Found {
        let Some(&first) = text.get(at) else { return Found { letter: Letter::END, len: 0 } };
        if F::IS_UNICODE && !first.is_ascii() {
            return self.of_utf8(&text[at..]);
        }
        if self.has_leads()
            && let Some(table) = self.collator.table.levels()
            && table.is_lead(first)
        {
            return self.of_two_bytes(table, &text[at..]);
        }
        Found { letter: self.of_slot(first), len: 1 }
    }

    /// [`at`](Self::at) as a call, for code that seldom runs.
    #[inline(never)]
    pub fn rarely_at(self, text: &[u8], at: usize) -> Found {
        self.at(text, at)
    }

    /// The slot of the character at an offset in some UTF-8, if it is in the window.
    #[inline(always)]
    pub fn slot_in_window(&self, text: &[u8], at: usize) -> Option<u8> {
        let place = self.window_place(*text.get(at..)?.first_chunk()?);
        (place.stray_bits() == 0).then_some(place.slot())
    }

    /// The slot of the first character, if it has one, and the rest of the text.
    #[inline(always)]
    pub fn split_slot<'t>(&self, text: &'t [u8]) -> Option<(u8, &'t [u8])> {
        let (&first, rest) = text.split_first()?;
        if !F::IS_UNICODE || first.is_ascii() {
            return Some((first, rest));
        }
        Some((self.slot_in_window(text, 0)?, rest.get(1..)?))
    }

    #[inline(always)]
    pub const fn window_place(&self, bytes: [u8; 2]) -> WindowPlace {
        let first = u16::from_le_bytes([self.tables.facts.first_lead, 0x80]);
        WindowPlace(u16::from_le_bytes(bytes) ^ first)
    }

    #[inline(always)]
    pub fn of_slot(&self, slot: u8) -> Letter {
        let slot = usize::from(slot);
        self.of_kind(u32::from(self.row(row::WEIGHT)[slot]) << 24, self.row(row::KIND)[slot])
    }

    #[inline(always)]
    fn of_kind(&self, primary: u32, kind: u8) -> Letter {
        let traits = self.tables.traits.get(usize::from(kind));
        traits.map_or(Letter::UNKNOWN, |traits| Letter::with_traits(primary, traits))
    }

    #[inline(always)]
    fn of_utf8(&self, text: &[u8]) -> Found {
        const UNKNOWN: Found = Found { letter: Letter::UNKNOWN, len: 1 };
        let bits = |byte: u8| u32::from(byte & 0x3F);
        let (code, len) = match *text {
            [lead @ 0xC2..=0xDF, second, ..] if utf8::is_continuation(second) => {
                let half = lead.wrapping_sub(self.tables.facts.first_lead);
                let slot = second | half << 6;
                if half < 2 && self.row(row::KIND)[usize::from(slot)] != 0 {
                    return Found { letter: self.of_slot(slot), len: 2 };
                }
                (bits(lead) << 6 | bits(second), 2)
            }
            [lead @ 0xE0..=0xEF, second, third, ..] => {
                let code = u32::from(lead & 0x0F) << 12 | bits(second) << 6 | bits(third);
                // No table has the surrogates, so they need no test.
                if !utf8::is_continuation(second) || !utf8::is_continuation(third) || code < 0x800 {
                    return UNKNOWN;
                }
                (code, 3)
            }
            _ => return UNKNOWN,
        };
        Found { letter: self.of_home(code).unwrap_or_else(|| self.of_code_point(code)), len }
    }

    #[inline(always)]
    fn of_record(&self, [primary @ .., kind]: LetterRecord) -> Letter {
        self.of_kind(u32::from_le_bytes(primary), kind)
    }

    /// The letter of a character, if it is in the home.
    #[inline(always)]
    pub fn of_home(&self, code: u32) -> Option<Letter> {
        let index = code.wrapping_sub(self.tables.facts.home_start.into());
        Some(self.of_record(*self.tables.home.get(index as usize)?))
    }

    /// The letter at an offset in some UTF-8, if it has three bytes and is in the home.
    #[inline(always)]
    pub fn in_home(&self, text: &[u8], at: usize) -> Option<Letter> {
        let &[lead, second, third] = text.get(at..at.wrapping_add(3))? else { return None };
        let row = u32::from(second) ^ 0x80;
        let column = u32::from(third) ^ 0x80;
        // Any other lead byte gives a code past the last home. After $E0, a code could be too low.
        let code = (u32::from(lead) ^ 0xE0) << 12 | row << 6 | column;
        if row | column >= 64 || code < 0x800 {
            return None;
        }
        self.of_home(code)
    }

    /// The letters of the Hangul syllable that some UTF-8 starts with, if they stand alone.
    #[inline(always)]
    pub fn of_syllable(self, text: &[u8]) -> Option<impl Iterator<Item = Letter>> {
        let syllable = hangul::first_syllable(text).filter(|_| self.tables.facts.has_plain_jamo)?;
        let (jamo, count) = hangul::decompose(syllable);
        let letter =
            move |code: u32| self.of_home(code).unwrap_or_else(|| self.of_code_point(code));
        Some(jamo.into_iter().take(count).map(letter))
    }

    /// The letter of a character that has no slot.
    #[inline(never)]
    pub fn of_code_point(self, code: u32) -> Letter {
        let Some(tailoring) = &self.collator.tailoring else {
            return self.page_letter(code as usize).unwrap_or(Letter::UNKNOWN);
        };
        let Some(&[page, segment]) = self.tables.index.get(code as usize / PAGE_LEN) else {
            return self.past_the_pages(tailoring, code);
        };
        if page != ROOT_PAGE
            && let Some(letter) = self.page_letter(code as usize)
        {
            return letter;
        }
        let letter = root::letter(code);
        let latin_index = letter.primary.wrapping_sub(root::FIRST_LATIN) as usize;
        let primary = match self.tables.facts.latin_weights.get(latin_index) {
            Some(0) => return Letter::UNKNOWN,
            Some(&weight) => u32::from(weight) << 24,
            None if letter.primary == 0 => 0,
            None => tailoring.primary_near(segment.into(), letter.primary),
        };
        Letter { primary, ..letter }
    }

    /// `None` if the pages leave the character to the root order.
    #[inline(always)]
    fn page_letter(&self, code: usize) -> Option<Letter> {
        let record = self.tables.index.get(code / PAGE_LEN);
        let page = record.and_then(|&[page, _]| self.tables.pages.get(usize::from(page)));
        let Some(page @ [.., low, high]) = page else { return Some(Letter::UNKNOWN) };
        let number = usize::from(page[code % PAGE_LEN]).checked_sub(1)?;
        let first = usize::from(u16::from_le_bytes([*low, *high]));
        Some(self.of_record(*self.tables.letters.get(first + number)?))
    }

    #[inline(always)]
    fn past_the_pages(&self, tailoring: &Tailoring<'_>, code: u32) -> Letter {
        let facts = &self.tables.facts;
        if !IDEOGRAPHS.contains(&code) {
            // A syllable is two or three letters, but nothing before it has a say.
            let is_plain = facts.has_plain_jamo && hangul::SYLLABLES.contains(&code);
            return if is_plain { Letter::irregular(0) } else { Letter::UNKNOWN };
        }
        if let Some(segment) = facts.ideograph_segment {
            return Letter::plain(tailoring.primary_near(segment.into(), CORE_IDEOGRAPHS + code));
        }
        self.of_ideograph(tailoring.entry_of_code(code))
    }

    #[inline(always)]
    fn of_two_bytes(&self, table: &LevelTable<'_>, text: &[u8]) -> Found {
        let Some(character) = table.first_character(text).filter(|it| it.len == 2) else {
            return Found { letter: Letter::UNKNOWN, len: 1 };
        };
        let paged = character.last_code.wrapping_sub(u16::from(self.tables.facts.first_lead) << 8);
        let letter = if paged < PAGED_ROWS << 8 {
            self.page_letter(paged.into()).unwrap_or(Letter::UNKNOWN)
        } else {
            self.of_ideograph(character.entry)
        };
        Found { letter, len: 2 }
    }

    /// The letter for an entry of the order's resource.
    #[inline(always)]
    fn of_ideograph(&self, entry: MappingEntry) -> Letter {
        // This is above 0 in the top byte, so it takes a plain primary weight to reach it.
        if entry.0 >= self.collator.settings.punctuation_end.max(1 << 24) {
            return Letter::plain(entry.0);
        }
        if entry == MappingEntry::ABSENT || entry.has(MappingEntry::NEEDS_CONTEXT) {
            return Letter::UNKNOWN;
        }
        Letter::irregular(0)
    }
}
