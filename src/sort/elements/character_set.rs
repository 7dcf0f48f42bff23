//! The elements of a text in an order that knows only a Mac character set: that of Apple's resources,
//! of a table of version 1, or of a table of version 2 without its tailoring.
//!
//! Unicode text is composed and turned into Mac codes as it is read. A character outside the set
//! weighs as its alias or its base letters. Any other comes after the whole set, in the root order.

use core::marker::PhantomData;

use super::marks::{ElementCursor, MarksInOrder};
use super::{Bookmark, ElementSource, TextDigit, UnicodeSource, mac_digit, utf8_digit};
use crate::TextForm;
use crate::chars::ByteEntries;
use crate::encoding::Encoding;
use crate::resource::level_table::{LevelRule, LevelTable};
use crate::resource::order_table::{OrderTable, RANKS, flag};
use crate::resource::{Aliases, Tailoring};
use crate::unicode::{
    CollationElement, ElementRecord, base_letters, is_accent, is_invisible, utf8,
};

/// Added to a primary weight of the root, this comes after all those of a table.
const AFTER_THE_SET: u32 = (*RANKS.end() as u32) << 24 | 0x100;
/// The most elements that are kept of one character. Spelling breaks the ties that this makes among
/// the two Arabic phrases that have more, and keys keep their bound.
const MAX_ELEMENTS: usize = 6;
/// A character, and the longest suffix of a rule.
const WINDOW_LEN: usize = 2 + LevelRule::MAX_SUFFIX_LEN;

#[derive(Clone, Copy)]
pub(in crate::sort) enum AnyTable<'a> {
    /// Version 1.
    Ranks(OrderTable<'a>),
    /// Version 2.
    Levels(&'a LevelTable<'a>),
}

impl AnyTable<'_> {
    pub const fn is_lead(self, byte: u8) -> bool {
        match self {
            Self::Ranks(table) => table.has(byte, flag::LEAD),
            Self::Levels(table) => table.is_lead(byte),
        }
    }
}

/// An order, with the options that a table of version 1 has no weights for.
#[derive(Clone, Copy)]
pub(in crate::sort) struct SetOrder<'a> {
    pub table: AnyTable<'a>,
    pub encoding: Encoding,
    pub aliases: Aliases<'a>,
    /// Such a table has accent and case in one weight. To tell them apart, a capital takes the
    /// weight of its small letter, which this list gives.
    pub splits_case: bool,
    pub lowercase: Option<&'a ByteEntries<'a>>,
    pub drops_punctuation: bool,
}

/// The secondary weight for a rank of version 1. Most have a low byte of 0, which keeps keys short.
const fn secondary_of_rank(rank: u8) -> u16 {
    const SHORT_RANKS: u16 = 160;
    let rank = rank as u16;
    let high = if rank < SHORT_RANKS { rank } else { SHORT_RANKS };
    CollationElement::COMMON_SECONDARY + (high << 8) + (rank - high)
}

/// What stands for an accent, or for an invisible character, that the set lacks.
const FOREIGN_ACCENT: CollationElement = CollationElement {
    secondary: secondary_of_rank(*RANKS.end()),
    ..CollationElement::of_primary(0)
};

/// The spaces and punctuation of the 1-byte sets, as the root order has them.
pub(in crate::sort) const fn is_punctuation(character: char) -> bool {
    matches!(character,
        '\t'..='\r' | ' '..='#' | '%'..='*' | ','..='/' | ':' | ';' | '?' | '@' | '['..=']' | '_'
        | '{' | '}' | '\u{A0}' | '¡' | '§' | '«' | '¶' | '·' | '»' | '¿' | '،' | '؛' | '؟' | '٪'
        | '๏' | '‐'..='‧' | '‰'..='⁃')
}

impl SetOrder<'_> {
    /// The byte whose secondary weight this one takes: itself, unless case is a level of its own.
    pub fn small_letter(&self, byte: u8) -> u8 {
        match self.lowercase {
            _ if !self.splits_case => byte,
            Some(list) => list.convert(byte).unwrap_or(byte),
            None => byte.to_ascii_lowercase(),
        }
    }

    /// The element of a byte that is a unit of its own.
    pub fn weigh(&self, table: OrderTable<'_>, byte: u8) -> CollationElement {
        if self.drops_punctuation && self.encoding.decode_byte(byte).is_some_and(is_punctuation) {
            return CollationElement::default();
        }
        let primary = if table.has(byte, flag::IGNORABLE) { 0 } else { table.primary(byte) };
        self.element(u32::from(primary) << 24, table.secondary(self.small_letter(byte)), byte)
    }

    fn element(&self, primary: u32, rank: u8, first_byte: u8) -> CollationElement {
        let is_capital = self.small_letter(first_byte) != first_byte;
        let case = if is_capital { CollationElement::UPPER_CASE } else { 0 };
        let tertiary = CollationElement::COMMON_TERTIARY | case;
        CollationElement { primary, secondary: secondary_of_rank(rank), tertiary }
    }

    /// Whether a character can be part of a unit that started before it.
    pub fn may_join_backward(&self, code: u16) -> bool {
        let [high, low] = code.to_be_bytes();
        match self.table {
            AnyTable::Ranks(table) => {
                table.has(if high == 0 { low } else { high }, flag::CONTINUES | flag::CONSONANT)
            }
            AnyTable::Levels(_) => true,
        }
    }
}

pub(in crate::sort) type SetSource<'a, F> = MarksInOrder<SetCursor<'a, F>>;

pub(in crate::sort) struct SetCursor<'a, F: ?Sized> {
    order: &'a SetOrder<'a>,
    text: &'a [u8],
    place: Bookmark,
    /// What is left of the Mac bytes that stand in for a character outside the set.
    stand_in: &'a [u8],
    /// The last unit's elements that are not out yet: those of a pool, and others, last first.
    pooled: &'a [ElementRecord],
    stack: [CollationElement; MAX_ELEMENTS],
    stack_len: usize,
    is_ambiguous: bool,
    form: PhantomData<F>,
}

impl<F: ?Sized> Clone for SetCursor<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F: ?Sized> Copy for SetCursor<'_, F> {}

impl<'a, F: TextForm + ?Sized> SetSource<'a, F> {
    pub fn new(order: &'a SetOrder<'a>, text: &'a [u8]) -> Self {
        Self::over(SetCursor {
            order,
            text,
            place: Bookmark::at(0),
            stand_in: &[],
            pooled: &[],
            stack: Default::default(),
            stack_len: 0,
            is_ambiguous: false,
            form: PhantomData,
        })
    }
}

impl<F: TextForm + ?Sized> SetCursor<'_, F> {
    fn push(&mut self, element: CollationElement) {
        self.stack[self.stack_len] = element;
        self.stack_len += 1;
    }

    /// Weighs the unit that starts some Mac bytes, and returns how many of them it takes.
    fn read_mac_unit(&mut self, bytes: &[u8]) -> Option<usize> {
        let table = match self.order.table {
            AnyTable::Ranks(table) => return self.read_ranked_unit(table, bytes),
            AnyTable::Levels(table) => table,
        };
        let unit = table.first_unit(self.place.previous, bytes)?;
        self.place.previous = unit.last_code;
        match unit.entry.plain_primary() {
            Some(primary) => self.push(CollationElement::of_primary(primary)),
            None => self.pooled = unit.entry.list(table.pool),
        }
        Some(unit.len)
    }

    fn read_ranked_unit(&mut self, table: OrderTable<'_>, bytes: &[u8]) -> Option<usize> {
        let order = self.order;
        let &first = bytes.first()?;
        let is_lead = table.has(first, flag::LEAD);
        if table.has(first, flag::BEGINS)
            && let Some(rule) = table.rule_at(bytes)
        {
            if rule.expansion[1] != 0 {
                self.push(order.weigh(table, rule.expansion[1]));
            }
            let small_pattern = rule.pattern.map(|byte| order.small_letter(byte));
            let small_rule = if is_lead { None } else { table.rule_at(&small_pattern) };
            let rank = if order.splits_case { small_rule.unwrap_or(rule) } else { rule }.secondary;
            let [major, minor] = rule.weight.to_be_bytes();
            self.push(order.element(u32::from_be_bytes([major, 0, 0, minor]), rank, first));
            return Some(rule.take.into());
        }
        match *bytes {
            [lead, second, ..] if is_lead => {
                self.is_ambiguous |= second == 0;
                let primary = u32::from_be_bytes([table.primary(lead), 0, 0, second.max(1)]);
                self.push(order.element(primary, table.secondary(lead), 0));
                Some(2)
            }
            [vowel, consonant, ..]
                if table.has(vowel, flag::VOWEL) && table.has(consonant, flag::CONSONANT) =>
            {
                self.is_ambiguous = true;
                self.push(order.weigh(table, vowel));
                self.push(order.weigh(table, consonant));
                Some(2)
            }
            _ => {
                self.push(order.weigh(table, first));
                Some(1)
            }
        }
    }

    /// The same for the start of some UTF-8.
    fn read_unicode_unit(&mut self, text: &[u8]) -> Option<usize> {
        let order = self.order;
        let (first, mut end) = utf8::first_composed(text)?;
        let Some(mut code) = order.encoding.encode_char(first) else {
            self.read_foreign(first);
            return Some(end);
        };

        // The Mac bytes of as many characters as a rule can span, and where each one's character ends.
        let mut window = [0; WINDOW_LEN];
        let mut ends = [0; WINDOW_LEN];
        let mut len = 0;
        loop {
            for &byte in &code.to_be_bytes()[usize::from(code <= 0xFF)..] {
                window[len] = byte;
                ends[len] = end;
                len += 1;
            }
            let Some((next, next_len)) = utf8::first_composed(&text[end..]) else { break };
            match order.encoding.encode_char(next) {
                Some(next) if len + 2 <= WINDOW_LEN && order.may_join_backward(next) => code = next,
                _ => break,
            }
            end += next_len;
        }
        let taken = self.read_mac_unit(&window[..len])?;
        ends.get(taken.checked_sub(1)?).copied()
    }

    /// Weighs a character that the set lacks.
    fn read_foreign(&mut self, character: char) {
        let order = self.order;
        self.is_ambiguous = true;
        self.place.previous = 0;
        let alias = order.aliases.get(character);
        match alias.or_else(|| base_letters(character).map(str::as_bytes)) {
            Some([]) => self.push(FOREIGN_ACCENT),
            Some(bytes) => {
                // Where spelling has no say, something else must tell `Ł` from `L`.
                if order.splits_case && alias.is_none() {
                    self.push(FOREIGN_ACCENT);
                }
                self.stand_in = bytes;
            }
            None if is_accent(character) || is_invisible(character) => self.push(FOREIGN_ACCENT),
            None if order.drops_punctuation && is_punctuation(character) => {}
            None => self.read_from_root(character),
        }
    }

    fn read_from_root(&mut self, character: char) {
        let buffer = &mut [0; 4];
        let text = character.encode_utf8(buffer).as_bytes();
        let mut source = UnicodeSource::new(&Tailoring::NONE, None, text);
        while self.stack_len < MAX_ELEMENTS
            && let Some(element) = source.next_element()
        {
            let primary = if element.primary == 0 { 0 } else { AFTER_THE_SET + element.primary };
            self.push(CollationElement { primary, ..element });
        }
        // The stack gives out its last element first.
        self.stack[..self.stack_len].reverse();
    }

    fn has_pending(&self) -> bool {
        self.stack_len > 0 || !self.pooled.is_empty()
    }
}

impl<F: TextForm + ?Sized> ElementCursor for SetCursor<'_, F> {
    fn advance(&mut self) -> Option<(CollationElement, u8)> {
        if !self.has_pending() {
            let rest = self.text.get(self.place.at..)?;
            if !self.stand_in.is_empty() {
                let len = self.read_mac_unit(self.stand_in)?;
                self.stand_in = self.stand_in.get(len..).unwrap_or_default();
            } else if F::IS_UNICODE {
                self.place.at += self.read_unicode_unit(rest)?;
            } else {
                self.place.at += self.read_mac_unit(rest)?;
            }
        }
        if self.stack_len > 0 {
            self.stack_len -= 1;
            return Some((self.stack[self.stack_len], 0));
        }
        Some(self.pooled.split_off_first().map(LevelTable::read_element).unwrap_or_default())
    }

    fn bookmark(&self) -> Option<Bookmark> {
        (!self.has_pending() && self.stand_in.is_empty()).then_some(self.place)
    }

    fn seek(&mut self, bookmark: Bookmark) {
        self.place = bookmark;
        self.stand_in = &[];
        self.pooled = &[];
        self.stack_len = 0;
    }

    fn digit_at(&self, at: usize) -> Option<TextDigit> {
        let rest = self.text.get(at..)?;
        if F::IS_UNICODE { utf8_digit(rest) } else { mac_digit(rest, self.order.encoding) }
    }

    fn is_ambiguous(&self) -> bool {
        self.is_ambiguous
    }
}
