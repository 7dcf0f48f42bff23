//! Which Unicode characters need a letter in an order's own tables, and where they go.

use core::ops::Range;

use arrayvec::ArrayVec;

use super::alone::{
    InnerCharacters, block_bit, flag_if, letter_alone, mac_flags, parts, root_letter, unicode_flags,
};
use crate::resource::Tailoring;
use crate::sort::collator::Collator;
use crate::sort::collator::letters::tables::{LATIN_WINDOW, PAGE_LEN};
use crate::sort::collator::letters::{Letter, flag, root};
use crate::sort::elements::SetOrder;
use crate::unicode::{digit_value, hangul, root as root_order};

/// Tells what an order makes of each Unicode character.
pub(super) struct Characters<'c> {
    collator: &'c Collator<'c>,
    order: SetOrder<'c>,
    /// For an order with no tailoring, which composes its text: the letters that a mark can turn into a
    /// later part of a contraction.
    joining_bases: ArrayVec<char, 256>,
    /// For an order with one: a bit for each block of 256 characters that it names one of.
    named_blocks: u64,
    inner: InnerCharacters,
    inner_in_root: InnerCharacters,
}

impl<'c> Characters<'c> {
    pub fn new(collator: &'c Collator<'c>) -> Self {
        let mut joining_bases = ArrayVec::new();
        let inner = InnerCharacters::of(collator.tailoring.as_ref().unwrap_or(&Tailoring::NONE));
        let mut named_blocks = inner.blocks();
        if let Some(tailoring) = &collator.tailoring {
            for code in tailoring.named_characters() {
                named_blocks |= block_bit(code);
            }
        } else {
            for byte in 0..=255 {
                if let Some(character) = collator.encoding.decode_byte(byte)
                    && mac_flags(collator, &[byte]) & flag::CONTINUES != 0
                {
                    joining_bases.push(root_order::part_of(character, 0).root.character);
                }
            }
        }
        Self {
            collator,
            order: collator.set_order_without_options(),
            joining_bases,
            named_blocks,
            inner,
            inner_in_root: InnerCharacters::of(&Tailoring::NONE),
        }
    }

    pub fn flags(&self, character: char) -> u16 {
        match &self.collator.tailoring {
            Some(tailoring) => unicode_flags(tailoring, &self.inner, character),
            None => self.flags_by_set(character),
        }
    }

    pub fn letter(&self, character: char) -> Letter {
        let flags = self.flags(character);
        let text = &mut [0; 4];
        let text = character.encode_utf8(text).as_bytes();
        letter_alone::<str>(self.collator, &self.order, text, flags)
    }

    /// The flags of a character in an order that knows only a Mac character set.
    fn flags_by_set(&self, character: char) -> u16 {
        let encoding = self.collator.encoding;
        let Some(Ok(byte)) = encoding.encode_char(character).map(u8::try_from) else {
            return flag::UNKNOWN;
        };
        let first = root_order::part_of(character, 0).root;
        let may_join = encoding.is_two_byte() || self.joining_bases.contains(&first.character);
        mac_flags(self.collator, &[byte])
            | flag::TAKES_MARK
            | flag_if(first.class != 0, flag::IS_MARK)
            | flag_if(may_join, flag::CONTINUES)
            | flag_if(digit_value(character).is_some(), flag::DIGIT)
    }

    /// The first, and the even one, of the two lead bytes of UTF-8 that start the most characters of the set.
    pub fn best_window(&self) -> u8 {
        let mut counts = [0u8; 33];
        for character in (0x80..=0xFF).filter_map(|byte| self.collator.encoding.decode_byte(byte)) {
            if let Some(count) = counts.get_mut(character as usize >> 6) {
                *count += 1;
            }
        }
        // From U+0380 on. In the Latin sets the window stays at Latin-1, whose letters all use most.
        let count = |lead: u8| {
            let index = usize::from(lead & 0x1F);
            counts[index] + counts[index + 1]
        };
        let best = (0xCE..0xDF).step_by(2).rev().max_by_key(|&lead| count(lead));
        best.filter(|&lead| count(lead) >= 20).unwrap_or(LATIN_WINDOW)
    }

    /// The codes of the home. The headers of the order's index tell which script is the locale's own.
    pub fn home(&self) -> Option<Range<u16>> {
        const JAMO: Range<u16> = 0x1100..0x1200;
        const LATIN_EXTENDED_A: Range<u16> = 0x100..0x180;
        const BLOCK_LEN: u16 = 128;
        let first_header = self.collator.tailoring.as_ref()?.index_letters().chars().next()?;
        match u16::try_from(first_header).ok()? {
            // The scripts of South and Southeast Asia, Georgian and Ethiopic.
            code @ 0x0900..0x1800 => {
                let start = code - code % BLOCK_LEN;
                Some(start..start + BLOCK_LEN)
            }
            // The letters of Hangul that stand on their own.
            0x3131..0x3190 => Some(JAMO),
            0x41..0x180 => Some(LATIN_EXTENDED_A),
            _ => None,
        }
    }

    /// The first character of each page. Room may run out, so those that matter most come first: jamo and
    /// kana in a 2-byte set, and else the letters of Europe and Vietnam.
    pub fn page_starts(&self) -> impl Iterator<Item = u32> + use<> {
        let is_two_byte = self.collator.encoding.is_two_byte();
        let is_urgent = move |start: &u32| {
            if is_two_byte {
                matches!(start, 0x1100..0x1200 | 0x3000..)
            } else {
                matches!(start, ..0x1C0 | 0x1E80..0x1F00)
            }
        };
        let starts = root::RANGES.into_iter().flat_map(|range| range.step_by(PAGE_LEN));
        starts.clone().filter(is_urgent).chain(starts.filter(move |start| !is_urgent(start)))
    }

    /// False if no character of this page needs a letter of its own.
    pub fn may_differ_from_root(&self, page_start: u32) -> bool {
        /// A character's parts lie in its own block of 256, or else it and they are all in these.
        const EUROPEAN_BLOCKS: u64 = 0b1_1111 | 1 << 0x1E | 1 << 0x20;
        /// The blocks with letters of the 1-byte sets, and those of the jamo.
        const MAC_BLOCKS: u64 = 0b111_1111 | 1 << 0x0E | 1 << 0x11 | 1 << 0x1E | 1 << 0x20;
        let block = 1 << (page_start >> 8);
        let related = if block & EUROPEAN_BLOCKS == 0 { block } else { EUROPEAN_BLOCKS };
        let has_pages = self.collator.tailoring.is_some_and(|tailoring| tailoring.has_pages());
        has_pages || related & self.named_blocks != 0 || block & MAC_BLOCKS != 0
    }

    /// The letter of a character that differs from the root's, or is common enough here to gain by one.
    pub fn own_letter(&self, character: char, main_segment: u8) -> Option<Letter> {
        let is_in_set = || self.collator.encoding.encode_char(character).is_some();
        let Some(tailoring) = &self.collator.tailoring else {
            return is_in_set().then(|| self.letter(character));
        };
        // Each letter of the set starts a segment, so the root's letters near it would need a search.
        let rank = root::letter(character.into()).primary;
        let is_common = (1..root::FIRST_LATIN).contains(&rank)
            && tailoring.segment_of(rank) != main_segment.into()
            && (is_in_everyday_use(character) || !tailoring.has_pages() && is_in_set())
            && character.is_alphabetic();
        let is_named = |part: char| tailoring.names(part) || self.inner.contains(part);
        if !is_common && !parts(character).any(|part| is_named(part.character)) {
            return None;
        }
        let letter = self.letter(character);
        let in_root = root_letter(&self.inner_in_root, character);
        let is_as_in_root = letter.primary == tailoring.primary(in_root.primary)
            && letter.minors == in_root.minors
            && letter.flags & !flag::PUNCTUATION == in_root.flags;
        (is_common || !is_as_in_root).then_some(letter)
    }

    /// The segment of the tailoring that holds the most of a page's primary weights.
    pub fn main_segment(&self, page_start: u32) -> u8 {
        let Some(tailoring) = &self.collator.tailoring else { return 0 };
        let ranks = (page_start..).take(PAGE_LEN).map(|code| root::letter(code).primary);
        let mut counts = [0u8; 256];
        for rank in ranks.filter(|rank| (1..root::FIRST_LATIN).contains(rank)) {
            if let Some(count) = counts.get_mut(tailoring.segment_of(rank)) {
                *count += 1;
            }
        }
        (0..=255).max_by_key(|&segment| counts[usize::from(segment)]).unwrap_or(0)
    }
}

/// Greek, the scripts of South Asia, jamo and kana: those that a set or a tailoring cuts into segments.
fn is_in_everyday_use(character: char) -> bool {
    matches!(character, 'Ά'..='ώ' | '\u{900}'..'\u{F00}' | 'ぁ'..='ヺ')
        || matches!(character, '\u{1100}'..'\u{1200}') && hangul::jamo().any(|it| it == character)
}
