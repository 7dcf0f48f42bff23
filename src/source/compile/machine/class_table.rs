//! Numbering the classes, and writing the class table and its auxiliary table.

use alloc::{collections::BTreeMap, vec::Vec};

use super::join;
use crate::encoding::Encoding;
use crate::source::toml::document::{Node, Section};
use crate::source::{SourceError, compile::classes};

/// The class of the characters that no other claims.
pub(super) const OTHER: &str = "other";
/// The negative entries of one parity.
const MAX_LEAD_ENTRIES: usize = 64;

pub(super) struct Classes<'d> {
    /// The keys that define classes.
    pub keys: Vec<&'d Node>,
    /// From 1, since 0 is the end of the text. A class with no character in this set has none.
    numbers: BTreeMap<&'d str, u8>,
    pub entries: [u8; 256],
    pub auxiliary: Vec<u8>,
}

impl<'d> Classes<'d> {
    pub fn read(section: &Section<'d>, encoding: Encoding) -> Result<Self, SourceError> {
        let mut numbers = BTreeMap::new();
        let mut entries = [0; 256];
        let mut rows = BTreeMap::<u8, [u8; 256]>::new();
        for member in classes::read(section, encoding)? {
            let name = member.class.map_or(Ok(OTHER), |(key, _)| key.text())?;
            let unused = numbers.len() as u8 + 1;
            let number = *numbers.entry(name).or_insert(unused);
            if number >= 0x80 {
                return Err(section.error("a table may have 127 classes at most"));
            }
            match member.code.to_be_bytes() {
                [0, byte] => entries[usize::from(byte)] = number,
                [lead, second] => {
                    rows.entry(lead).or_insert([0; 256])[usize::from(second)] = number
                }
            }
        }
        let auxiliary = auxiliary_table(&rows, &mut entries)
            .ok_or_else(|| section.error("more than 64 lead bytes differ in their classes"))?;
        Ok(Self {
            keys: section.entries().map(|(key, _)| key).collect(),
            numbers,
            entries,
            auxiliary,
        })
    }

    /// The number of classes, class 0 included.
    pub fn count(&self) -> u8 {
        self.numbers.len() as u8 + 1
    }

    pub fn names(&self) -> impl Iterator<Item = &'d str> + '_ {
        self.keys.iter().filter_map(|key| key.text().ok()).chain([OTHER])
    }

    pub fn number(&self, name: &str) -> Option<u8> {
        self.numbers.get(name).copied()
    }
}

/// Gives each lead byte its entry: an odd one if all its characters share a class, else an even one.
fn auxiliary_table(
    rows_by_lead: &BTreeMap<u8, [u8; 256]>,
    entries: &mut [u8; 256],
) -> Option<Vec<u8>> {
    fn index_in<T: PartialEq>(list: &mut Vec<T>, item: T) -> Option<usize> {
        let index = list.iter().position(|known| *known == item).unwrap_or(list.len());
        list.extend((index == list.len()).then_some(item));
        (index < MAX_LEAD_ENTRIES).then_some(index)
    }
    let mut shared = Vec::new();
    let mut rows = Vec::new();
    for (&lead, &row) in rows_by_lead {
        let distance = match row == [row[0]; 256] {
            true => 2 * index_in(&mut shared, u16::from(row[0]))? + 1,
            false => 2 * index_in(&mut rows, row)? + 2,
        };
        entries[usize::from(lead)] = (distance as u8).wrapping_neg();
    }
    let list_offset = 2 + 2 * rows.len() as u16;
    let mut words = Vec::from([if shared.is_empty() { 0 } else { list_offset.wrapping_neg() }]);
    words.extend(
        (0..rows.len() as u16).map(|row| list_offset + 2 * shared.len() as u16 + 256 * row),
    );
    words.extend(shared);
    Some(join(&words, rows.as_flattened()))
}
