//! Numbering the classes of a break or script-run table, and giving each lead byte its slot.
//!
//! A *lead byte* starts a 2-byte character, so it has no class of its own. Its *slot* says where the
//! auxiliary table holds the classes of its characters; `resource/machine.rs` has the layout.

use alloc::{collections::BTreeMap, format, string::String, vec::Vec};

use crate::encoding::Encoding;
use crate::resource::ClassTable;
use crate::source::SourceError;
use crate::source::codec::itl2::classes as codec;
use crate::source::compile::{classes, index_in};
use crate::source::toml::{Node, Section, Table};

/// The class of the characters that no other claims.
pub const OTHER: &str = "other";
/// There are 128 slots, half of them even and half odd.
const SLOTS_OF_A_KIND: usize = 64;

pub struct NumberedClasses<'d> {
    /// The keys that define classes.
    pub keys: Vec<&'d Node>,
    /// From 1, since 0 is the end of the text. A class with no character in this set has none.
    numbers: BTreeMap<&'d str, u8>,
    /// The class of each byte, or the negated slot of a lead byte.
    entries: [u8; 256],
    /// For each lead byte, the class for each second byte.
    rows: BTreeMap<u8, [u8; 256]>,
}

impl<'d> NumberedClasses<'d> {
    pub fn read(section: &Section<'d>, encoding: Encoding) -> Result<Self, SourceError> {
        let mut numbers = BTreeMap::new();
        let mut entries = [0; 256];
        let mut rows = BTreeMap::<u8, [u8; 256]>::new();
        for member in classes::read(section, encoding)? {
            let name = member.class.map_or(Ok(OTHER), Node::text)?;
            let unused = numbers.len() as u8 + 1;
            let number = *numbers.entry(name).or_insert(unused);
            if number >= ClassTable::FIRST_LEAD_ENTRY {
                return Err(section.error("a table may have 127 classes at most"));
            }
            match member.code.to_be_bytes() {
                [0, byte] => entries[usize::from(byte)] = number,
                [lead, second] => {
                    rows.entry(lead).or_insert([0; 256])[usize::from(second)] = number
                }
            }
        }
        assign_slots(&rows, &mut entries).map_err(|problem| section.error(problem))?;
        let keys = section.entries().map(|(key, _)| key).collect();
        Ok(Self { keys, numbers, entries, rows })
    }

    /// The number of classes, class 0 included.
    pub fn count(&self) -> u8 {
        self.numbers.len() as u8 + 1
    }

    /// The names that patterns may use.
    pub fn names(&self) -> impl Iterator<Item = &'d str> + '_ {
        self.keys.iter().filter_map(|key| key.as_text()).chain([OTHER])
    }

    pub fn number(&self, name: &str) -> Option<u8> {
        self.numbers.get(name).copied()
    }

    /// A name for each number. Those of the source will not do, since a tree reserves some words.
    pub fn names_in_tree(&self) -> Vec<String> {
        (0..self.count()).map(|number| format!("class-{number}")).collect()
    }

    /// The fields of the class table and its auxiliary table.
    pub fn tree(&self, encoding: Encoding) -> Table {
        let names = self.names_in_tree();
        let mut table = Table::new();
        codec::explain(&self.entries, &names, encoding, &mut table);
        codec::add_auxiliary(&self.entries, &self.rows, &names, &mut table);
        table
    }
}

/// Gives each lead byte an odd slot if all its characters share a class, and else an even one. Lead
/// bytes whose rows are equal share a slot.
fn assign_slots(
    rows_by_lead: &BTreeMap<u8, [u8; 256]>,
    entries: &mut [u8; 256],
) -> Result<(), &'static str> {
    let mut shared_classes = Vec::new();
    let mut mixed_rows = Vec::new();
    for (&lead, &row) in rows_by_lead {
        let slot = if row == [row[0]; 256] {
            2 * index_in(&mut shared_classes, row[0]) + 1
        } else {
            2 * index_in(&mut mixed_rows, row) + 2
        };
        if slot > 2 * SLOTS_OF_A_KIND {
            return Err("more than 64 lead bytes differ in their classes");
        }
        entries[usize::from(lead)] = (slot as u8).wrapping_neg();
    }
    Ok(())
}
