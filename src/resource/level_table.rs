//! Version 2 of the order table: the collation elements of each character of a Mac character set.
//!
//! The layout is ours; `docs/order-tables.md` describes it, and `source/m68k/level_hooks.s` reads it
//! too. Its header is where that of [version 1](super::order_table) is. Its body comes last in the
//! `'itl2'`, since that of a 2-byte set is longer than the resource's own offsets can reach.

use core::cmp::Reverse;

use super::ResourceType;
use super::checksum::checksum;
use super::order_table::{OPTIONS_AT, OrderTable};
use crate::Error;
use crate::bytes::{Bytes, long, word};
use crate::unicode::{CollationElement, ElementRecord, MappingEntry};

/// The bits of the header's options.
pub(crate) mod option {
    /// An answer that accents or case gave is negated.
    pub const REVERSED: u16 = 1;
    /// The last difference of accent decides, as in Canadian French.
    pub const BACKWARD_ACCENTS: u16 = 2;
    pub const IGNORE_PUNCTUATION: u16 = 4;
    pub const CAPITALS_FIRST: u16 = 8;
}

/// Where the header holds the body's offset in the resource.
pub(crate) const BODY_OFFSET_AT: usize = 12;

/// The offsets of the fields that start the body.
pub(crate) mod body {
    /// Of all the body after this field.
    pub const CHECKSUM: usize = 0;
    /// Where the rules start, where the pool does, and where the body ends: a long word each.
    pub const RULES: usize = 4;
    pub const POOL: usize = 8;
    pub const END: usize = 12;
    /// Spaces and punctuation have primary weights below this long word.
    pub const PUNCTUATION_END: usize = 16;
    /// The byte that starts the primary weight of a number, in a natural order.
    pub const NUMBER_WEIGHT: usize = 20;
    /// The lowest second byte of a 2-byte character, and how many second bytes there are.
    pub const FIRST_TRAIL: usize = 21;
    pub const ROW_LEN: usize = 22;
    /// For each byte, the number of its row of entries if it is a lead byte, else 0.
    pub const ROWS: usize = 24;
    /// An entry for each single byte, and then the rows.
    pub const ENTRIES: usize = ROWS + 256;
}

const NAME: &str = "order table";

#[derive(Clone, Copy, Debug)]
pub(crate) struct LevelTable<'a> {
    pub options: u16,
    head: &'a [u8; body::ENTRIES],
    pub entries: &'a [[u8; 4]],
    pub rules: &'a [[u8; LevelRule::LEN]],
    /// In these elements, the low word of the primary weight is the combining class.
    pub pool: &'a [ElementRecord],
    pub body: &'a [u8],
}

/// A character or a contraction at the start of some bytes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TableUnit {
    /// The code of its last character.
    pub last_code: u16,
    pub len: usize,
    pub entry: MappingEntry,
}

impl<'a> LevelTable<'a> {
    pub const VERSION: u16 = 2;

    /// Opens the table that has this header.
    #[inline(always)]
    pub fn parse(data: &'a [u8], header: &[u8; OrderTable::HEADER_LEN]) -> Result<Self, Error> {
        let bytes = Bytes::new(ResourceType::ITL2.0, data);
        let start = long::<BODY_OFFSET_AT, _>(header) as usize;
        let head: &[u8; body::ENTRIES] = bytes.array(NAME, start)?;
        let body = bytes.slice(NAME, start, long::<{ body::END }, _>(head) as usize)?;
        let rules_at = long::<{ body::RULES }, _>(head) as usize;
        let pool_at = long::<{ body::POOL }, _>(head) as usize;
        let section = |start_in_body: usize, end: usize| {
            let disorder = bytes.invalid(NAME, start, "has its parts out of order");
            body.get(start_in_body..end).ok_or(disorder)
        };
        Ok(Self {
            options: word::<OPTIONS_AT, _>(header),
            head,
            entries: section(body::ENTRIES, rules_at)?.as_chunks().0,
            rules: section(rules_at, pool_at)?.as_chunks().0,
            pool: section(pool_at, body.len())?.as_chunks().0,
            body,
        })
    }

    /// Checks that the table is as the compiler wrote it. Reading it is safe without that.
    pub fn validate(self) -> Result<Self, Error> {
        if checksum(&self.body[body::RULES..]) != self.checksum() {
            let damaged = Error::invalid(NAME, "does not match its checksum");
            return Err(damaged.in_resource(ResourceType::ITL2.0));
        }
        Ok(self)
    }

    pub const fn checksum(&self) -> u32 {
        long::<{ body::CHECKSUM }, _>(self.head)
    }

    pub const fn punctuation_end(&self) -> u32 {
        long::<{ body::PUNCTUATION_END }, _>(self.head)
    }

    pub const fn number_weight(&self) -> u8 {
        self.head[body::NUMBER_WEIGHT]
    }

    #[inline]
    pub const fn has_leads(&self) -> bool {
        self.head[body::ROW_LEN] != 0
    }

    /// For each byte that is a lead byte, the number of its row, from 1. For any other, 0.
    #[inline(always)]
    pub const fn rows(&self) -> &'a [u8; 256] {
        let (_, from_rows) = self.head.split_at(body::ROWS);
        if let Some(rows) = from_rows.first_chunk() { rows } else { &[0; 256] }
    }

    #[inline]
    pub const fn is_lead(&self, byte: u8) -> bool {
        self.rows()[byte as usize] != 0
    }

    /// The entry of a byte that stands alone.
    #[inline]
    pub fn entry_of_byte(&self, byte: u8) -> MappingEntry {
        self.entry(byte.into())
    }

    #[inline]
    fn entry(&self, index: usize) -> MappingEntry {
        self.entries.get(index).map_or(MappingEntry::ABSENT, MappingEntry::read)
    }

    /// Whether two bytes are one character. It has no branch.
    #[inline(always)]
    pub const fn is_pair(&self, lead: u8, second: u8) -> bool {
        let column = second.wrapping_sub(self.head[body::FIRST_TRAIL]);
        self.is_lead(lead) & (column < self.head[body::ROW_LEN])
    }

    /// The entry of two bytes, if they are one character.
    #[inline(always)]
    pub fn entry_of_pair(&self, code: u16) -> Option<MappingEntry> {
        let [lead, second] = code.to_be_bytes();
        let row = usize::from(self.rows()[usize::from(lead)]).checked_sub(1)?;
        let row_len = usize::from(self.head[body::ROW_LEN]);
        let column = usize::from(second.wrapping_sub(self.head[body::FIRST_TRAIL]));
        (column < row_len).then(|| self.entry(256 + row * row_len + column))
    }

    /// The first character. A lead byte without a second byte that fits is a character of its own.
    #[inline(always)]
    pub fn first_character(&self, text: &[u8]) -> Option<TableUnit> {
        if let Some(last_code) = text.first_chunk().copied().map(u16::from_be_bytes)
            && let Some(entry) = self.entry_of_pair(last_code)
        {
            return Some(TableUnit { last_code, len: 2, entry });
        }
        let &first = text.first()?;
        Some(TableUnit { last_code: first.into(), len: 1, entry: self.entry_of_byte(first) })
    }

    /// The first character with its rules applied, given the code of the one before it. The length
    /// is then that of a whole contraction.
    #[inline(always)]
    pub fn first_unit(&self, previous: u16, text: &[u8]) -> Option<TableUnit> {
        let character = self.first_character(text)?;
        if !character.entry.has(MappingEntry::HAS_RULES) {
            return Some(character);
        }
        Some(self.apply_rules(character, previous, &text[character.len..]))
    }

    #[inline(never)]
    fn apply_rules(&self, character: TableUnit, previous: u16, rest: &[u8]) -> TableUnit {
        let rule = self.rule(character, previous, rest).or_else(|| self.rule(character, 0, rest));
        let Some(rule) = rule else {
            return TableUnit { entry: MappingEntry::ABSENT, ..character };
        };
        let mut last_code = character.last_code;
        let mut suffix = rule.suffix;
        while let Some(later) = self.first_character(suffix) {
            last_code = later.last_code;
            suffix = &suffix[later.len..];
        }
        TableUnit { last_code, len: character.len + rule.suffix.len(), entry: rule.entry }
    }

    fn rule(&self, character: TableUnit, previous: u16, rest: &[u8]) -> Option<LevelRule<'a>> {
        let wanted = (character.last_code, Reverse(previous));
        let mut rules = self.rules.get(character.entry.index()..)?;
        // Only `ー` and its like have enough rules to be worth a search.
        if LevelRule::read(rules.first()?).key() < wanted {
            rules = &rules[rules.partition_point(|rule| LevelRule::read(rule).key() < wanted)..];
        }
        let candidates = rules.iter().map(LevelRule::read);
        candidates.take_while(|rule| rule.key() == wanted).find(|rule| {
            rule.suffix.len() <= rest.len() && rule.suffix.iter().zip(rest).all(|(a, b)| a == b)
        })
    }

    /// An element of the pool, and its combining class.
    #[inline]
    pub const fn read_element(record: &ElementRecord) -> (CollationElement, u8) {
        let element = CollationElement::read(record);
        (CollationElement { primary: element.primary & !0xFFFF, ..element }, element.primary as u8)
    }
}

/// A character's elements in one context.
///
/// Rules are in order of code. Those of one code have the highest `previous` first, and then the
/// longest suffix, so the first that fits is the best. The last has no context, and always fits.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LevelRule<'a> {
    pub code: u16,
    /// The code of the character that must come before, or 0 for any.
    pub previous: u16,
    pub entry: MappingEntry,
    /// The bytes that must follow, and that the rule consumes. They are stored after their length.
    pub suffix: &'a [u8],
}

impl<'a> LevelRule<'a> {
    pub const LEN: usize = 16;
    pub const MAX_SUFFIX_LEN: usize = 7;

    #[inline]
    pub fn read(record: &'a [u8; LevelRule::LEN]) -> Self {
        Self {
            code: word::<0, _>(record),
            previous: word::<2, _>(record),
            entry: MappingEntry(long::<4, _>(record)),
            suffix: &record[9..][..usize::from(record[8]).min(Self::MAX_SUFFIX_LEN)],
        }
    }

    #[cfg(feature = "source")]
    pub fn to_record(self) -> [u8; LevelRule::LEN] {
        let mut record = [0; Self::LEN];
        record[..2].copy_from_slice(&self.code.to_be_bytes());
        record[2..4].copy_from_slice(&self.previous.to_be_bytes());
        record[4..8].copy_from_slice(&self.entry.0.to_be_bytes());
        record[8] = self.suffix.len() as u8;
        record[9..][..self.suffix.len()].copy_from_slice(self.suffix);
        record
    }

    #[inline]
    pub const fn key(&self) -> (u16, Reverse<u16>) {
        (self.code, Reverse(self.previous))
    }
}
