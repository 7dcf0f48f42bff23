//! A text as *letters*: what every fast path of the collator reads.
//!
//! The plain order decomposes each character, searches two tables for each part, and does so again
//! for each level. But most characters give one element and at most two accents, whatever their
//! neighbours are. A [`Letter`] holds that result, and one lookup finds it: `ệ` is the primary weight
//! of `e`, a dot and a circumflex. Its [flags](flag) say when a neighbour or an option has a say, as
//! `h` has after Czech `c`. None of this depends on the options, so it is derived once.
//!
//! | File | Job |
//! |---|---|
//! | `tables`, `root` | Find a character's letter: among those of this order, or those that all orders share |
//! | `derive`, `kept`, `list` | Make an order's tables from its plain elements; hold them |
//! | `joins`, `contraction` | Tell whether two neighbours are separate letters; and if not, what they are |
//! | `reader`, `cluster` | Read a whole text; read a stretch that is not made of separate letters |
//! | `block` | Look up 32 bytes at once |
//! | `short`, `wide` | Look up the everyday characters of East Asia; and its others |

pub(super) mod block;
mod cluster;
mod contraction;
mod derive;
mod joins;
mod kept;
mod list;
mod reader;
mod root;
pub(super) mod short;
pub(super) mod tables;
pub(super) mod wide;

use crate::unicode::CollationElement;

pub(super) use cluster::{Cluster, Fidelity};
pub(super) use contraction::Joined;
pub(super) use kept::KeptLetters;
pub(crate) use kept::PreparedOrder;
pub(crate) use list::List;
pub(super) use reader::LetterReader;
pub(super) use tables::Letters;
pub(crate) use tables::{LetterTables, TableFacts};

/// What can keep a letter from standing alone.
///
/// The first three say what a letter minds after it. Shifted down by four bits, the next two give
/// those of the three that they set off.
pub(super) mod flag {
    /// A mark after it may change its primary weight.
    pub const TAKES_MARK: u16 = 0x01;
    /// A mark after it may have to come before its own.
    pub const ENDS_WITH_MARK: u16 = 0x02;
    /// A letter after it may be part of one contraction with it.
    pub const STARTS: u16 = 0x04;
    pub const IS_MARK: u16 = (TAKES_MARK | ENDS_WITH_MARK) << 4;
    /// It can be a later part of a contraction, or depends on the character before it.
    pub const CONTINUES: u16 = STARTS << 4;

    /// The letter's weights are unknown, or too many. Only its other flags count.
    pub const IRREGULAR: u16 = 0x08;
    pub const DIGIT: u16 = 0x100;
    pub const PUNCTUATION: u16 = 0x200;
    /// It changes places with a consonant after it, as Thai `เ` does, and starts no other contraction.
    pub const LEADING_VOWEL: u16 = 0x400;
    pub const CONSONANT: u16 = 0x800;
    /// Its canonical decomposition is other than itself, so no rule has its bytes.
    pub const DECOMPOSES: u16 = 0x1000;
    /// The root order has contractions that start with it.
    pub const HAS_ROOT_RULES: u16 = 0x2000;

    pub const MINDS_NEXT: u16 = TAKES_MARK | ENDS_WITH_MARK | STARTS;
    pub const JOINS_PREVIOUS: u16 = IS_MARK | CONTINUES;
    /// The flags of a character that no table has.
    pub const UNKNOWN: u16 = IRREGULAR | MINDS_NEXT | JOINS_PREVIOUS | DIGIT;

    /// The flags of a letter that clash with a next letter that has these.
    #[inline(always)]
    pub const fn set_off_by(next: u16) -> u16 {
        (next >> 4) & MINDS_NEXT
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Letter {
    /// 0 for a mark, or for anything else that has only minor weights.
    pub primary: u32,
    pub minors: MinorWeights,
    pub flags: u16,
}

impl Letter {
    /// The end of a text. Its primary weight is lower than any letter's.
    pub const END: Self = Self::plain(1);
    pub const UNKNOWN: Self = Self::irregular(flag::UNKNOWN);

    /// A small letter without an accent.
    #[inline(always)]
    pub const fn plain(primary: u32) -> Self {
        Self { primary, minors: MinorWeights::PLAIN, flags: 0 }
    }

    pub const fn irregular(flags: u16) -> Self {
        Self { flags: flags | flag::IRREGULAR, ..Self::plain(0) }
    }

    #[inline(always)]
    pub const fn of_element(element: CollationElement) -> Self {
        let minors = MinorWeights::new([element.secondary, 0, 0], element.tertiary);
        Self { primary: element.primary, minors, flags: 0 }
    }

    #[inline(always)]
    pub const fn has(self, flags: u16) -> bool {
        self.flags & flags != 0
    }

    #[inline(always)]
    pub const fn is_end(self) -> bool {
        self.primary == Self::END.primary
    }

    /// The primary weight, if it takes just one byte of a key.
    #[inline(always)]
    pub const fn short_weight(self) -> Option<u8> {
        let is_short = self.primary != 0 && self.primary << 8 == 0;
        if is_short { Some((self.primary >> 24) as u8) } else { None }
    }

    /// The letter with this primary weight and these stored traits.
    #[inline(always)]
    const fn with_traits(primary: u32, traits: &Traits) -> Self {
        let [minors @ .., low, high] = *traits;
        let flags = u16::from_le_bytes([low, high]);
        Self { primary, minors: MinorWeights(u64::from_le_bytes(minors)), flags }
    }

    const fn traits(self) -> Traits {
        let [a, b, c, d, e, f, g, h] = self.minors.0.to_le_bytes();
        let [low, high] = self.flags.to_le_bytes();
        [a, b, c, d, e, f, g, h, low, high]
    }
}

/// All of a letter but its primary weight. Many letters have the same, so a table lists each once,
/// and calls its index the letter's *kind*.
pub(crate) type Traits = [u8; 10];

/// From the top: a letter's secondary weight, those of two accents or 0, and its tertiary weight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct MinorWeights(u64);

impl MinorWeights {
    pub const PLAIN: Self =
        Self::new([CollationElement::COMMON_SECONDARY, 0, 0], CollationElement::COMMON_TERTIARY);

    const fn new([own, accent, second_accent]: [u16; 3], tertiary: u16) -> Self {
        let secondaries = (own as u64) << 32 | (accent as u64) << 16 | second_accent as u64;
        Self(secondaries << 16 | tertiary as u64)
    }

    /// Whether the first three levels have only common weights.
    #[inline(always)]
    pub const fn is_plain(self) -> bool {
        self.0 & !(CollationElement::QUATERNARY_BITS as u64) == Self::PLAIN.0
    }

    /// The three secondary weights as one number, which compares as they do.
    #[inline(always)]
    pub const fn secondaries(self) -> u64 {
        self.0 >> 16
    }

    #[inline(always)]
    pub const fn accents(self) -> [u16; 2] {
        [(self.0 >> 32) as u16, (self.0 >> 16) as u16]
    }

    /// The weight of the only accent, if it takes one byte and all else is common.
    #[inline(always)]
    pub const fn short_accent(self) -> Option<u8> {
        let accent = (self.accents()[0] >> 8) as u8;
        let is_all = self.0 == Self::PLAIN.0 | Self::new([0, (accent as u16) << 8, 0], 0).0;
        if is_all && accent != 0 { Some(accent) } else { None }
    }

    #[inline(always)]
    const fn with_secondary(self, secondary: u16) -> Self {
        let [accent, second_accent] = self.accents();
        Self::new([secondary, accent, second_accent], self.element().tertiary)
    }

    /// The letter's own element, without its primary weight.
    #[inline(always)]
    pub const fn element(self) -> CollationElement {
        CollationElement { primary: 0, secondary: (self.0 >> 48) as u16, tertiary: self.0 as u16 }
    }
}
