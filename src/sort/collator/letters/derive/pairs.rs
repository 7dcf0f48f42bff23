//! The table of the [pairs of ASCII](super::super::joins) that are neighbours in some rule.

use crate::resource::Tailoring;
use crate::resource::level_table::LevelRule;
use crate::resource::order_table::{Rule, flag};
use crate::sort::collator::letters::joins::{PAIR_ROWS, PairRow, pair_number};
use crate::sort::elements::AnyTable;
use crate::unicode::{MappingEntry, root};

pub(super) struct Pairs([u32; PAIR_ROWS]);

impl Pairs {
    /// The table must have no lead bytes.
    pub fn of_table(table: AnyTable<'_>) -> Self {
        let mut pairs = Self([0; PAIR_ROWS]);
        match table {
            AnyTable::Ranks(table) => {
                for rule in table.rules.iter().map(Rule::read) {
                    pairs.add(rule.pattern[0], &rule.pattern()[1..]);
                }
                for byte in (0..0x80).filter(|&byte| table.has(byte, flag::CONSONANT)) {
                    pairs.add_after_any(byte);
                }
            }
            AnyTable::Levels(table) => {
                for rule in table.rules.iter().map(LevelRule::read) {
                    pairs.add(rule.code as u8, rule.suffix);
                    if rule.previous != 0 || rule.entry.has(MappingEntry::HAS_MARKS) {
                        pairs.add_after_any(rule.code as u8);
                    }
                }
                let is_mark = |&byte: &u8| table.entry_of_byte(byte).has(MappingEntry::HAS_MARKS);
                for byte in (0..0x80).filter(is_mark) {
                    pairs.add_after_any(byte);
                }
            }
        }
        pairs
    }

    pub fn of_tailoring(tailoring: &Tailoring<'_>) -> Self {
        let mut pairs = Self([0; PAIR_ROWS]);
        for rules in [tailoring.rules, root::contexts()] {
            for rule in rules.records.iter().map(|record| rules.read(record)) {
                let first = rule.character.min(0x80) as u8;
                pairs.add(first, rule.suffix);
                if !rule.prefix.is_empty() {
                    pairs.add_after_any(first);
                }
            }
        }
        pairs
    }

    pub fn rows(self) -> [PairRow; PAIR_ROWS] {
        self.0.map(u32::to_le_bytes)
    }

    fn add(&mut self, mut previous: u8, later: &[u8]) {
        for &byte in later {
            if (previous | byte).is_ascii() {
                self.0[pair_number(previous)] |= 1 << pair_number(byte);
            }
            previous = byte;
        }
    }

    fn add_after_any(&mut self, byte: u8) {
        for previous in 0..PAIR_ROWS as u8 {
            self.add(previous, &[byte]);
        }
    }
}
