//! The lookup tables of the fast paths for 1-byte characters. They are derived from the order table
//! whenever an option changes.
//!
//! A byte is *simple* if it is one letter whose primary weight is one byte, with at most one accent,
//! and no rule starts with it. Most letters, digits and signs are; `ß`, and `c` in Czech, are not.

use super::Collator;
use crate::resource::order_table::{RANKS, flag};
use crate::sort::elements::{AnyTable, SetOrder};
use crate::sort::key_format::END;
use crate::sort::levels::CollationLevel;
use crate::sort::options::Strength;
use crate::unicode::{CollationElement, ElementRecord, MappingEntry, digit_value};

#[derive(Clone)]
pub(super) struct QuickTables {
    /// The primary weight of each simple byte; else 0.
    pub simple: [u8; 256],
    /// The same for those that no rule can join to the byte before: in Mac text, then in UTF-8.
    pub decisive: [[u8; 256]; 2],
    pub minors: [MinorWeights; 256],
    /// The weight in `simple`, plus [`EXCEPTIONAL`] unless that is all that a key needs of the byte.
    pub for_keys: [u64; 256],
    /// How the third level of a key starts if this byte comes first, and no other is exceptional:
    /// with a capital's weight, or with its end. 0 if the key has more to it than that.
    pub initials: [u8; 256],
    /// Whether the options leave a key as no more than its primary weights and its exceptions.
    pub has_plain_keys: bool,
    pub common_tertiary: u16,
    pub has_leads: bool,
}

pub(super) const EXCEPTIONAL: u64 = 1 << 32;

/// The other weights of a simple byte. Those that the strength passes over are the common ones.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct MinorWeights {
    pub secondary: u16,
    /// The secondary weight of its accent, or 0.
    pub accent: u16,
    pub tertiary: u16,
}

impl QuickTables {
    pub const EMPTY: Self = Self {
        simple: [0; 256],
        decisive: [[0; 256]; 2],
        minors: [MinorWeights { secondary: 0, accent: 0, tertiary: 0 }; 256],
        for_keys: [0; 256],
        initials: [0; 256],
        has_plain_keys: false,
        common_tertiary: 0,
        has_leads: false,
    };
}

/// The elements of a character that has one letter and at most one accent.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct AccentedLetter {
    pub letter: CollationElement,
    /// The secondary weight of its accent, or 0.
    pub accent: u16,
}

impl AccentedLetter {
    #[inline(always)]
    pub fn of(entry: MappingEntry, pool: &[ElementRecord]) -> Option<Self> {
        if let Some(primary) = entry.plain_primary() {
            return Some(Self { letter: CollationElement::of_primary(primary), accent: 0 });
        }
        let (letter, accent) = match entry.list(pool) {
            [letter] => (letter, 0),
            [letter, accent] => {
                let accent = CollationElement::read(accent);
                let is_plain_accent = accent.primary == 0
                    && accent.secondary > CollationElement::COMMON_SECONDARY
                    && accent.tertiary == CollationElement::COMMON_TERTIARY;
                (letter, is_plain_accent.then_some(accent.secondary)?)
            }
            _ => return None,
        };
        let letter = CollationElement::read(letter);
        (letter.primary != 0).then_some(Self { letter, accent })
    }
}

/// The letter of a byte that is a whole unit, and whether a rule can join it to the byte before.
fn letter_of_byte(order: &SetOrder<'_>, byte: u8) -> Option<(AccentedLetter, bool)> {
    const JOINS: u8 = flag::CONTINUES | flag::CONSONANT;
    match order.table {
        AnyTable::Ranks(table) if table.has(byte, !JOINS) => None,
        AnyTable::Ranks(table) => {
            let letter = AccentedLetter { letter: order.weigh(table, byte), accent: 0 };
            Some((letter, table.has(byte, JOINS)))
        }
        AnyTable::Levels(table) => {
            let entry = table.entry_of_byte(byte);
            if table.is_lead(byte) || entry.has(MappingEntry::HAS_RULES | MappingEntry::HAS_MARKS) {
                return None;
            }
            Some((AccentedLetter::of(entry, table.pool)?, entry.has(MappingEntry::JOINS)))
        }
    }
}

impl Collator<'_> {
    #[inline]
    pub(super) fn minor_weights(
        &self,
        AccentedLetter { letter, accent }: AccentedLetter,
    ) -> MinorWeights {
        let mut minors = MinorWeights {
            secondary: CollationElement::COMMON_SECONDARY,
            accent: 0,
            tertiary: self.settings.common_weight(CollationLevel::Tertiary),
        };
        if self.settings.strength >= Strength::Secondary {
            minors.secondary = letter.secondary;
            minors.accent = accent;
        }
        if self.settings.strength >= Strength::Tertiary {
            minors.tertiary = self.settings.tertiary_weight(letter);
        }
        minors
    }

    pub(super) fn derive_quick_tables(&mut self) {
        let settings = &self.settings;
        let order = self.set_order();
        let plain = self
            .minor_weights(AccentedLetter { letter: CollationElement::of_primary(0), accent: 0 });
        // In a 2-byte set, any byte may be the second of a character.
        let has_leads = self.table.has_leads();
        let mut quick = QuickTables::EMPTY;
        quick.for_keys.fill(EXCEPTIONAL);
        quick.has_plain_keys = !settings.is_reversed && settings.strength < Strength::Quaternary;
        quick.has_leads = has_leads;
        quick.common_tertiary = plain.tertiary;

        for byte in 0..=255 {
            let Some((letter, may_join_backward)) = letter_of_byte(&order, byte) else { continue };
            if !self.is_simple(byte, letter.letter.primary) {
                continue;
            }
            let index = usize::from(byte);
            let [primary, ..] = letter.letter.primary.to_be_bytes();
            let minors = self.minor_weights(letter);
            quick.simple[index] = primary;
            quick.minors[index] = minors;
            quick.for_keys[index] =
                u64::from(primary) | if minors == plain { 0 } else { EXCEPTIONAL };
            // The quick comparison takes the end of a text for a NUL, which is right if nothing is lighter.
            let is_heavy_nul = byte == 0 && primary != *RANKS.start();
            if !may_join_backward && !is_heavy_nul {
                quick.decisive[0][index] = if has_leads { 0 } else { primary };
                quick.decisive[1][index] = if byte.is_ascii() { primary } else { 0 };
            }
            let [case, extension] = minors.tertiary.to_be_bytes();
            let has_only_case = MinorWeights { tertiary: plain.tertiary, ..minors } == plain;
            let is_short = minors.tertiary >= plain.tertiary && extension == 0;
            if has_only_case
                && is_short
                && quick.has_plain_keys
                && settings.strength > Strength::Primary
            {
                quick.initials[index] = if minors == plain { END } else { case };
            }
        }
        self.quick = quick;
    }

    fn is_simple(&self, byte: u8, primary: u32) -> bool {
        let is_one_byte = primary != 0 && primary << 8 == 0;
        let character = || self.encoding.decode_byte(byte);
        // In Japanese, this byte is another character in UTF-8 than in Mac text.
        let is_yen = byte == b'\\' && character() != Some('\\');
        let is_number = self.settings.is_natural() && character().and_then(digit_value).is_some();
        is_one_byte && !is_yen && !is_number && !self.settings.is_ignored(primary)
    }
}
