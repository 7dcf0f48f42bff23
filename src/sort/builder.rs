//! Writes an order table of version 1 from a list of units.
//!
//! A *unit* is what sorts as one: a byte, or a sequence such as `ch`. The list comes from a source's
//! rules, or from probing 68k hooks (see `lowering`). Its weights may be any numbers, but the table
//! has one byte for a weight, so they are replaced by *ranks* from 1 to 254 in the same order.
//!
//! The table gives each byte two ranks and its flags. A unit that needs more, because it has several
//! bytes, an expansion or a minor weight, gets a *rule* too. `resource::order_table` has the layout.

use alloc::{collections::BTreeMap, vec::Vec};

use crate::resource::order_table::{OrderTable, RANKS, Rule, flag};

/// One unit of an order. Only the order of the weights matters, not their values.
#[derive(Clone, Debug, Default)]
pub(crate) struct Entry {
    /// One to four bytes; only the first may be NUL.
    pub pattern: Vec<u8>,
    /// How many of them are only looked at.
    pub look_ahead: usize,
    /// Tells letters apart: `a` from `b`.
    pub primary: u32,
    /// Orders the units that share a primary weight, which must all have one or all have 0.
    pub minor: u8,
    /// Tells the forms of one letter apart, by accent and case together.
    pub secondary: u64,
    /// Whether the unit only counts when two texts have the same letters.
    pub is_ignorable: bool,
    /// The two bytes that it expands to. It then has the primary weight of the first.
    pub expansion: Option<[u8; 2]>,
}

/// A whole order, as a list of units.
#[derive(Clone, Debug)]
pub(crate) struct Builder {
    /// Every single byte must have one.
    pub entries: Vec<Entry>,
    /// The flags that the entries do not imply: leads, vowels and consonants.
    pub flags: [u8; 256],
    /// Whether an answer that the secondary weights gave is negated.
    pub is_reversed: bool,
}

impl Builder {
    /// The table, unless it would need more weights or rules than it can number.
    pub fn build(mut self) -> Option<Vec<u8>> {
        let (primaries, secondaries) = (self.primary_ranks()?, self.secondary_ranks()?);
        let (mut byte_primaries, mut byte_secondaries) = ([1; 256], [1; 256]);
        let mut rules: Vec<Rule> = Vec::new();
        // A look-up takes the first rule that matches, so each byte's longest must come first.
        self.entries
            .sort_by_key(|entry| (entry.pattern[0], core::cmp::Reverse(entry.pattern.len())));
        for entry in &self.entries {
            let (primary, secondary) = (primaries[&entry.primary], secondaries[&entry.secondary]);
            let (first, later) = (entry.pattern[0], &entry.pattern[1..]);
            let index = usize::from(first);
            if later.is_empty() {
                (byte_primaries[index], byte_secondaries[index]) = (primary, secondary);
                self.flags[index] |= if entry.is_ignorable { flag::IGNORABLE } else { 0 };
                if entry.expansion.is_none() && entry.minor == 0 {
                    continue;
                }
            }
            // The loop of Mac OS holds a unit in 16 bits, so a rule goes by its first byte and a
            // number that tells it from that byte's other rules.
            let number = match later {
                [] => 0,
                // The unit of a pair may not be taken for another pair of the same first byte.
                &[second] if self.flags[index] & (flag::LEAD | flag::VOWEL) != 0 => second,
                _ => u8::try_from(
                    1 + rules.iter().rev().take_while(|rule| rule.pattern[0] == first).count(),
                )
                .ok()?,
            };
            self.flags[index] |= flag::BEGINS;
            later.iter().for_each(|&byte| self.flags[usize::from(byte)] |= flag::CONTINUES);
            rules.push(Rule {
                pattern: core::array::from_fn(|at| entry.pattern.get(at).copied().unwrap_or(0)),
                unit: u16::from_be_bytes([first, number]),
                weight: if entry.is_ignorable {
                    0
                } else {
                    u16::from_be_bytes([primary, entry.minor])
                },
                secondary,
                expansion: entry.expansion.unwrap_or_default(),
                take: (entry.pattern.len() - entry.look_ahead) as u8,
            });
        }

        let options = if self.is_reversed { OrderTable::REVERSED } else { 0 };
        // The last word is spare.
        let header = [OrderTable::VERSION, options, u16::try_from(rules.len()).ok()?, 0];
        let mut table = Vec::from(OrderTable::TAG);
        table.extend(header.into_iter().flat_map(u16::to_be_bytes));
        table.extend([byte_primaries, byte_secondaries, self.flags].as_flattened());
        table.extend(rules.into_iter().flat_map(Rule::to_record));
        Some(table)
    }

    /// The rank of each primary weight, or `None` if there are over 254.
    fn primary_ranks(&self) -> Option<BTreeMap<u32, u8>> {
        let mut ranks: BTreeMap<u32, u8> =
            self.entries.iter().map(|entry| (entry.primary, 0)).collect();
        let mut free = RANKS;
        for rank in ranks.values_mut() {
            *rank = free.next()?;
        }
        Some(ranks)
    }

    /// The rank of each secondary weight, or `None` if 254 are too few.
    ///
    /// An order can have more secondary weights than there are ranks. But two units only *meet*, and
    /// have theirs compared, if they have the same primary weight or one is ignorable. So consecutive
    /// weights share a rank until two of their units would meet.
    fn secondary_ranks(&self) -> Option<BTreeMap<u64, u8>> {
        let mut sorted: Vec<&Entry> = self.entries.iter().collect();
        sorted.sort_by_key(|entry| entry.secondary);
        let meet = |a: &Entry, b: &Entry| {
            (a.primary, a.minor) == (b.primary, b.minor) || a.is_ignorable || b.is_ignorable
        };
        let (mut ranks, mut free, mut sharing) = (BTreeMap::new(), RANKS, Vec::new());
        let mut rank = free.next()?;
        for equals in sorted.chunk_by(|a, b| a.secondary == b.secondary) {
            if equals.iter().any(|new| sharing.iter().any(|&old| meet(old, new))) {
                rank = free.next()?;
                sharing.clear();
            }
            sharing.extend(equals);
            ranks.insert(equals[0].secondary, rank);
        }
        Some(ranks)
    }
}
