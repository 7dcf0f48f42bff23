//! Stores the `'ITLX'` resources of a language's regions so that they share their tables.
//!
//! Most of an `'ITLX'` is its tailoring: 2 kB for English and 160 kB for Chinese, the same in every
//! region. But a locale must hand out its resource as one slice of bytes. A directory may point to any
//! later byte, so several resources can overlap in one *pack*:
//!
//! ```text
//! | zh_MO: directory, own tables | zh_HK: directory, own tables | zh_TW: directory, all its tables |
//! ^ zh_MO's resource starts      ^ zh_HK's                      ^ zh_TW's            all end here ^
//! ```
//!
//! Each is a valid `'ITLX'` with the tables that its source gives. The last is as compiled, to the byte.

use anyhow::{Context, Result};
use itlkit::resource::Itlx;

/// A program that names one locale links its whole pack, so a pack stays near this size, unless its
/// last resource alone is larger.
const USUAL_LEN: usize = 4500;
const HEADER_LEN: usize = 8;
const ENTRY_LEN: usize = 12;

pub struct Pack {
    /// The locale of its last resource.
    pub name: String,
    pub bytes: Vec<u8>,
    max_len: usize,
    /// Each table, with the distance from its start to the end of the pack.
    tables: Vec<(Vec<u8>, usize)>,
    /// Each resource as it was compiled, with its length in the pack.
    members: Vec<(Vec<u8>, usize)>,
}

impl Pack {
    fn new(name: &str, resource: &[u8], max_len: usize) -> Result<Self> {
        let mut pack = Self {
            name: name.into(),
            bytes: resource.into(),
            max_len,
            tables: Vec::new(),
            members: vec![(resource.into(), resource.len())],
        };
        for (_, table) in tables_of(resource)? {
            let start = table.as_ptr().addr() - resource.as_ptr().addr();
            pack.tables.push((table.into(), resource.len() - start));
        }
        Ok(pack)
    }

    fn distance_of(&self, table: &[u8]) -> Option<usize> {
        self.tables.iter().find(|(stored, _)| stored == table).map(|(_, distance)| *distance)
    }

    /// The bytes that a resource would add.
    fn cost(&self, tables: &[TaggedTable<'_>]) -> usize {
        let new = tables.iter().filter(|(_, table)| self.distance_of(table).is_none());
        HEADER_LEN + ENTRY_LEN * tables.len() + new.map(|(_, table)| table.len()).sum::<usize>()
    }

    fn prepend(&mut self, resource: &[u8], tables: &[TaggedTable<'_>]) -> Result<()> {
        for (_, table) in tables {
            if self.distance_of(table).is_none() {
                self.bytes.splice(..0, table.iter().copied());
                self.tables.push((table.to_vec(), self.bytes.len()));
            }
        }
        let len = HEADER_LEN + ENTRY_LEN * tables.len() + self.bytes.len();
        // The version and the count stay, and the length follows them.
        let mut directory = resource[..HEADER_LEN - size_of::<u32>()].to_vec();
        directory.extend(u32::try_from(len)?.to_be_bytes());
        for (tag, table) in tables {
            let offset = len - self.distance_of(table).context("a table was not stored")?;
            directory.extend(tag);
            directory.extend(u32::try_from(offset)?.to_be_bytes());
            directory.extend(u32::try_from(table.len())?.to_be_bytes());
        }
        self.bytes.splice(..0, directory);
        self.members.push((resource.into(), len));
        Ok(())
    }
}

type TaggedTable<'a> = ([u8; 4], &'a [u8]);

fn tables_of(resource: &[u8]) -> Result<Vec<TaggedTable<'_>>> {
    let view = Itlx::parse(resource)?;
    view.tags().map(|tag| Ok((tag, view.table(tag)?.unwrap_or_default()))).collect()
}

#[derive(Default)]
pub struct Packs(pub Vec<Pack>);

impl Packs {
    /// Stores a resource to the byte, in a pack of its own. Only large ones share, which saves much.
    pub fn add_whole(&mut self, name: &str, resource: &[u8]) -> Result<()> {
        if resource.len() > 2 * USUAL_LEN {
            return self.add_shared(name, resource);
        }
        if self.place_of(resource).is_none() {
            self.0.push(Pack::new(name, resource, resource.len())?);
        }
        Ok(())
    }

    /// Stores a resource in the pack where it adds least.
    pub fn add_shared(&mut self, name: &str, resource: &[u8]) -> Result<()> {
        if self.place_of(resource).is_some() {
            return Ok(());
        }
        let tables = tables_of(resource)?;
        let costs = self.0.iter_mut().map(|pack| (pack.cost(&tables), pack));
        let fitting = costs.filter(|(cost, pack)| {
            pack.bytes.len() + cost <= pack.max_len && 2 * cost < resource.len()
        });
        match fitting.min_by_key(|(cost, _)| *cost) {
            Some((_, pack)) => pack.prepend(resource, &tables)?,
            None => self.0.push(Pack::new(name, resource, USUAL_LEN.max(resource.len() * 3 / 2))?),
        }
        Ok(())
    }

    /// The pack that has a resource, and where in it the resource starts.
    pub fn place_of(&self, resource: &[u8]) -> Option<(&Pack, usize)> {
        self.0.iter().find_map(|pack| {
            let (_, len) = pack.members.iter().find(|(member, _)| member == resource)?;
            Some((pack, pack.bytes.len() - len))
        })
    }
}
