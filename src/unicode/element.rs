//! Collation elements, which the Unicode Collation Algorithm (UTS 10) turns characters into, and
//! the table entry that leads to them. The root order, the tailorings and order tables share both.

use crate::bytes::{long, word};

/// The weights of a letter or an accent, one for each level of a comparison. A weight of 0 has no
/// say at its level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct CollationElement {
    /// The letter. In a locale's order the top byte is the weight that the `'itl2'` gives.
    pub primary: u32,
    /// The accent.
    pub secondary: u16,
    /// From the top: 2 bits of case, 12 for variants such as width, and 2 for the fourth level.
    pub tertiary: u16,
}

/// An element in a table: its three fields, in order.
pub(crate) type ElementRecord = [u8; 8];

impl CollationElement {
    /// The secondary weight of a letter without an accent.
    pub const COMMON_SECONDARY: u16 = 0x4400;
    /// The tertiary weight of a plain small letter.
    pub const COMMON_TERTIARY: u16 = 0x0700;
    pub const CASE_SHIFT: u32 = 14;
    pub const CASE_BITS: u16 = 0b11 << Self::CASE_SHIFT;
    pub const UPPER_CASE: u16 = 2 << Self::CASE_SHIFT;
    pub const QUATERNARY_BITS: u16 = 0b11;

    /// The element of a plain small letter.
    #[inline]
    pub const fn of_primary(primary: u32) -> Self {
        Self { primary, secondary: Self::COMMON_SECONDARY, tertiary: Self::COMMON_TERTIARY }
    }

    #[inline]
    pub const fn read(record: &ElementRecord) -> Self {
        Self {
            primary: long::<0, _>(record),
            secondary: word::<4, _>(record),
            tertiary: word::<6, _>(record),
        }
    }

    #[inline]
    pub const fn to_record(self) -> ElementRecord {
        let minor_weights = (self.secondary as u64) << 16 | self.tertiary as u64;
        ((self.primary as u64) << 32 | minor_weights).to_be_bytes()
    }
}

/// What a table says of one character.
///
/// If its top byte is not 0, the entry is the primary weight of a plain letter. Otherwise it holds
/// three flags, then the length (5 bits) and the start (16 bits) of a list in the table's pool of
/// elements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct MappingEntry(pub u32);

impl MappingEntry {
    /// The table says nothing of the character.
    pub const ABSENT: Self = Self(0);
    /// Its neighbours can change the character's elements. In an order table, the index is that of its
    /// first rule.
    pub const HAS_RULES: u32 = 1 << 23;
    /// It can be a later part of a contraction, or move before the mark that precedes it.
    pub const JOINS: u32 = 1 << 22;
    /// In an order table, some of its elements have a combining class. In a tailoring, it ends with
    /// a mark, which a mark after it may have to come before.
    pub const HAS_MARKS: u32 = 1 << 21;
    pub const NEEDS_CONTEXT: u32 = Self::HAS_RULES | Self::JOINS | Self::HAS_MARKS;
    pub const MAX_LIST_LEN: usize = 31;

    #[inline]
    pub const fn read(record: &[u8; 4]) -> Self {
        Self(u32::from_be_bytes(*record))
    }

    #[cfg(feature = "source")]
    pub const fn of_list(start: u16, len: usize) -> Self {
        Self((len as u32) << 16 | start as u32)
    }

    /// The primary weight, if that is all there is to say.
    #[inline]
    pub const fn plain_primary(self) -> Option<u32> {
        if self.0 >> 24 != 0 { Some(self.0) } else { None }
    }

    /// Whether any of these flags is set.
    #[inline]
    pub const fn has(self, flags: u32) -> bool {
        // `&` and not `&&`: whether an entry is plain is hard to predict in Japanese.
        (self.0 >> 24 == 0) & (self.0 & flags != 0)
    }

    #[inline]
    pub const fn index(self) -> usize {
        self.0 as u16 as usize
    }

    /// The list of an entry that is no plain primary. It is empty if it lies outside the pool.
    #[inline]
    pub fn list<T>(self, pool: &[T]) -> &[T] {
        let len = (self.0 >> 16) as usize & Self::MAX_LIST_LEN;
        pool.get(self.index()..self.index() + len).unwrap_or_default()
    }
}
