//! The sorting order as data: the block that our compiler puts right after an `'itl2'` header.
//!
//! This is version 1, which has two levels and a byte for each weight; [version 2](super::level_table)
//! has Unicode's three. The layouts are ours, and `docs/order-tables.md` describes them. Every look-up
//! is an index or a scan of fixed-size records, so that 68k hooks can read the same block.

use super::level_table::LevelTable;
use super::{Itl2, ResourceType};
use crate::bytes::{Bytes, word};
use crate::{Error, ErrorKind};

/// What is special about a byte.
pub(crate) mod flag {
    /// It has no primary weight.
    pub const IGNORABLE: u8 = 0x01;
    /// It takes any next byte with it.
    pub const LEAD: u8 = 0x02;
    /// It is the first byte of a rule's pattern.
    pub const BEGINS: u8 = 0x04;
    /// It is a later byte of a rule's pattern.
    pub const CONTINUES: u8 = 0x08;
    /// It sorts after the consonant that follows it, as Thai `เ` does.
    pub const VOWEL: u8 = 0x10;
    /// It is such a consonant.
    pub const CONSONANT: u8 = 0x20;
}

/// Weights and secondaries lie in this range; sort keys need the two other bytes.
pub(crate) const RANKS: core::ops::RangeInclusive<u8> = 1..=254;

/// A primary weight, a secondary weight and flags for each byte.
pub(crate) type ByteTables = [[u8; 256]; 3];

/// Where the header holds the version, in both versions.
pub(crate) const VERSION_AT: usize = 8;
/// Where it holds the options, likewise.
pub(crate) const OPTIONS_AT: usize = 10;
const RULE_COUNT_AT: usize = 12;

/// An order table of either version.
#[derive(Clone, Copy, Debug)]
pub(crate) enum CompiledTable<'a> {
    Ranks(OrderTable<'a>),
    Levels(LevelTable<'a>),
}

impl<'a> CompiledTable<'a> {
    /// The table in a resource, if it has one.
    #[inline(always)]
    pub fn of(resource: Itl2<'a>) -> Result<Option<Self>, Error> {
        let data = resource.as_bytes();
        let rest = data.get(Itl2::LONG_HEADER_LEN..).unwrap_or_default();
        if !rest.starts_with(&OrderTable::TAG) {
            return Ok(None);
        }
        Ok(Some(match rest.first_chunk() {
            Some(header) if word::<VERSION_AT, _>(header) == LevelTable::VERSION => {
                Self::Levels(LevelTable::parse(data, header)?)
            }
            _ => Self::Ranks(OrderTable::parse(data, Itl2::LONG_HEADER_LEN)?),
        }))
    }

    /// Checks what a collator relies on.
    #[cfg(feature = "source")]
    pub fn validate(self) -> Result<(), Error> {
        match self {
            Self::Ranks(table) => table.validate().map(drop),
            Self::Levels(table) => table.validate().map(drop),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct OrderTable<'a> {
    pub bytes: &'a ByteTables,
    /// By first byte, and for each of those longest first.
    pub rules: &'a [[u8; Rule::LEN]],
    /// Whether an answer that the secondary weights gave is negated.
    pub is_reversed: bool,
}

impl<'a> OrderTable<'a> {
    pub const TAG: [u8; 8] = *b"itlkSORT";
    pub const VERSION: u16 = 1;
    pub const REVERSED: u16 = 1;
    /// Tag, version, options, number of rules, and a spare word.
    pub const HEADER_LEN: usize = 16;
    const NAME: &'static str = "order table";

    pub fn parse(data: &'a [u8], at: usize) -> Result<Self, Error> {
        let bytes = Bytes::new(ResourceType::ITL2.0, data);
        let header: &[u8; OrderTable::HEADER_LEN] = bytes.array(Self::NAME, at)?;
        let version = word::<VERSION_AT, _>(header);
        if version != Self::VERSION {
            let unknown = Error::new(ErrorKind::Unsupported, "order table version", "is unknown");
            return Err(unknown
                .in_resource(ResourceType::ITL2.0)
                .with_number(version.into())
                .at(at + VERSION_AT));
        }
        let tables_at = at + Self::HEADER_LEN;
        let tables_len = size_of::<ByteTables>();
        let tables = bytes.slice(Self::NAME, tables_at, tables_len)?.as_chunks().0.first_chunk();
        let rules_len = usize::from(word::<RULE_COUNT_AT, _>(header)) * Rule::LEN;
        Ok(Self {
            bytes: tables.ok_or(bytes.truncated(Self::NAME, tables_at))?,
            rules: bytes.slice("order rules", tables_at + tables_len, rules_len)?.as_chunks().0,
            is_reversed: word::<OPTIONS_AT, _>(header) & Self::REVERSED != 0,
        })
    }

    /// Checks what sort keys rely on. The comparison loop is safe without it.
    pub fn validate(self) -> Result<Self, Error> {
        let [primaries, secondaries, _] = self.bytes;
        // `fold` has no early exit, so it vectorizes.
        let are_ranks =
            |table: &[u8; 256]| table.iter().fold(true, |all, rank| all & RANKS.contains(rank));
        let is_sound = |rule: Rule| {
            (rule.weight == 0 || RANKS.contains(&rule.weight.to_be_bytes()[0]))
                && RANKS.contains(&rule.secondary)
                && (1..=rule.pattern().len()).contains(&rule.take.into())
        };
        if are_ranks(primaries)
            && are_ranks(secondaries)
            && self.rules.iter().map(Rule::read).all(is_sound)
        {
            return Ok(self);
        }
        let unsound = Error::invalid(Self::NAME, "has a weight or a rule length out of range");
        Err(unsound.in_resource(ResourceType::ITL2.0).at(Itl2::LONG_HEADER_LEN))
    }

    #[inline]
    pub const fn primary(self, byte: u8) -> u8 {
        self.bytes[0][byte as usize]
    }

    #[inline]
    pub const fn secondary(self, byte: u8) -> u8 {
        self.bytes[1][byte as usize]
    }

    /// Whether a byte has any of these [flags](flag).
    #[inline]
    pub const fn has(self, byte: u8, flags: u8) -> bool {
        self.bytes[2][byte as usize] & flags != 0
    }

    /// The rules whose patterns start with a byte.
    #[inline]
    pub fn rules_from(self, byte: u8) -> impl Iterator<Item = Rule> + 'a {
        let rules = if self.has(byte, flag::BEGINS) { self.rules } else { &[] };
        let first = rules.partition_point(|record| record[0] < byte);
        rules[first..].iter().take_while(move |record| record[0] == byte).map(Rule::read)
    }

    /// The longest rule whose pattern starts `text`.
    #[inline]
    pub fn rule_at(self, text: &[u8]) -> Option<Rule> {
        let (&first, rest) = text.split_first()?;
        let mut window = [first, 0, 0, 0];
        for (slot, &byte) in window[1..].iter_mut().zip(rest) {
            if !self.has(byte, flag::CONTINUES) {
                break;
            }
            *slot = byte;
        }
        self.rules_from(first).find(|rule| window.iter().zip(rule.pattern()).all(|(a, b)| a == b))
    }
}

/// A contraction, an expansion, or both.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rule {
    /// Padded with NULs.
    pub pattern: [u8; 4],
    /// What the fetch hook makes of it: the first byte, then a number that no other rule of that
    /// byte has, which is 0 for a pattern of one byte.
    pub unit: u16,
    /// The primary weight, then a minor weight or 0. All 0 if the rule is ignorable.
    pub weight: u16,
    pub secondary: u8,
    /// The two bytes that it expands to, unless the second is 0.
    pub expansion: [u8; 2],
    /// How many bytes it consumes. The rest of the pattern is look-ahead.
    pub take: u8,
}

impl Rule {
    pub const LEN: usize = 12;

    #[inline]
    pub const fn read(record: &[u8; Self::LEN]) -> Self {
        let [a, b, c, d, .., secondary, first, second, take] = *record;
        let (unit, weight) = (word::<4, _>(record), word::<6, _>(record));
        Self { pattern: [a, b, c, d], unit, weight, secondary, expansion: [first, second], take }
    }

    pub const fn to_record(self) -> [u8; Self::LEN] {
        let ([a, b, c, d], [first, second]) = (self.pattern, self.expansion);
        let ([u0, u1], [w0, w1]) = (self.unit.to_be_bytes(), self.weight.to_be_bytes());
        [a, b, c, d, u0, u1, w0, w1, self.secondary, first, second, self.take]
    }

    #[inline]
    pub fn pattern(&self) -> &[u8] {
        &self.pattern[..1 + self.pattern[1..].iter().take_while(|&&byte| byte != 0).count()]
    }
}
