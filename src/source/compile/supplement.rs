//! Writing an `'ITLX'`.

use alloc::{collections::BTreeMap, vec::Vec};

use crate::resource::Itlx;
use crate::source::compile::target::Target;

/// The tables of a supplement, as the sections of a source add them.
#[derive(Debug)]
pub struct Supplement(BTreeMap<[u8; 4], Vec<u8>>);

impl Supplement {
    pub fn new(target: &Target) -> Self {
        let mut supplement = Self(BTreeMap::new());
        if target.has_euro {
            supplement.add(Itlx::CHARSET, 1u16.to_be_bytes().into());
        }
        supplement
    }

    /// Adds a table, unless it is empty.
    pub fn add(&mut self, tag: [u8; 4], table: Vec<u8>) {
        if !table.is_empty() {
            self.0.insert(tag, table);
        }
    }

    /// The resource, unless Apple's fields hold everything.
    pub fn into_bytes(self) -> Option<Vec<u8>> {
        let tables_start = Itlx::HEADER_LEN + Itlx::ENTRY_LEN * self.0.len();
        let mut directory = Vec::new();
        let mut tables = Vec::new();
        for (tag, table) in &self.0 {
            directory.extend(tag);
            directory.extend(((tables_start + tables.len()) as u32).to_be_bytes());
            directory.extend((table.len() as u32).to_be_bytes());
            tables.extend(table);
        }
        let count = self.0.len() as u16;
        let len = (tables_start + tables.len()) as u32;
        let header =
            [&Itlx::VERSION.to_be_bytes()[..], &count.to_be_bytes(), &len.to_be_bytes()].concat();
        (count > 0).then(|| [header, directory, tables].concat())
    }
}
