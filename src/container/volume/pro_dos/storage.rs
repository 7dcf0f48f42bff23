//! From a ProDOS file's key block to its bytes.
//!
//! Files may be *sparse*: block number 0 stands for a block of zeros, or for a whole index of them.
//! So one block can claim 16 MB. Such holes take no memory here, and have a limit of their own.

use alloc::{rc::Rc, vec::Vec};
use core::{cell::Cell, iter};

use super::entry::Storage;
use super::{BLOCK_LEN, block_offset};
use crate::Error;
use crate::container::data::over_limit;
use crate::container::little_endian::{u16_at, u24_at};
use crate::container::volume::space::Space;
use crate::container::{Data, limits};

/// An index block has the low bytes of its block numbers first, and then their high bytes.
const INDEX_LEN: usize = 256;

// The key block of an extended file has an entry for each fork.
const DATA_ENTRY_AT: usize = 0;
const RESOURCE_ENTRY_AT: usize = 256;
// Such an entry.
const STORAGE_AT: usize = 0;
const KEY_BLOCK_AT: usize = 1;
const FORK_LEN_AT: usize = 5;

/// Where a fork starts, and how long it is.
#[derive(Clone, Copy)]
pub struct ForkPlace {
    pub storage: Storage,
    pub key_block: u16,
    pub len: u32,
}

/// What is left of [`limits::SPARSE`]. All the volumes of a walk share it, since a sparse file may
/// hold another volume.
#[derive(Clone)]
pub struct HoleBudget(Rc<Cell<u64>>);

impl HoleBudget {
    pub fn new() -> Self {
        Self(Rc::new(Cell::new(limits::SPARSE)))
    }

    fn spend(&self, subject: &'static str, len: u64) -> Result<(), Error> {
        let left = self.0.get();
        if len > left / 2 {
            let problem = "is sparse, and all such holes together near the limit of 512 MiB";
            return Err(over_limit(subject, problem));
        }
        self.0.set(left - len);
        Ok(())
    }
}

/// Blocks that follow one another on the disk, or a hole if `first` is 0.
struct BlockRun {
    first: u16,
    count: usize,
}

/// A fork's blocks, in order.
#[derive(Default)]
struct BlockList {
    runs: Vec<BlockRun>,
    count: usize,
}

impl BlockList {
    fn push_block(&mut self, number: u16) {
        if number == 0 {
            return self.push_hole(1);
        }
        self.count += 1;
        match self.runs.last_mut() {
            Some(run) if run.first != 0 && usize::from(run.first) + run.count == number.into() => {
                run.count += 1;
            }
            _ => self.runs.push(BlockRun { first: number, count: 1 }),
        }
    }

    fn push_hole(&mut self, count: usize) {
        self.count += count;
        match self.runs.last_mut() {
            Some(run) if run.first == 0 => run.count += count,
            _ => self.runs.push(BlockRun { first: 0, count }),
        }
    }
}

pub struct ForkReader<'a> {
    pub space: Space<'a>,
    holes: HoleBudget,
}

impl<'a> ForkReader<'a> {
    pub fn new(disk: Data<'a>, holes: HoleBudget) -> Self {
        Self { space: Space::new(disk), holes }
    }

    /// The data fork and the resource fork of an extended file.
    pub fn read_both(
        &mut self,
        key_block: u16,
    ) -> (Result<Data<'a>, Error>, Result<Data<'a>, Error>) {
        let block = match self.block("the file's key block", key_block) {
            Ok(block) => block,
            Err(error) => return (Err(error), Err(error)),
        };
        let place = |entry: &[u8]| ForkPlace {
            storage: Storage::new(entry[STORAGE_AT]),
            key_block: u16_at(entry, KEY_BLOCK_AT),
            len: u24_at(entry, FORK_LEN_AT),
        };
        let data = self.read("the data fork", place(&block[DATA_ENTRY_AT..]));
        let resources = self.read("the resource fork", place(&block[RESOURCE_ENTRY_AT..]));
        (data, resources)
    }

    /// One fork. `subject` names it in an error.
    pub fn read(&mut self, subject: &'static str, place: ForkPlace) -> Result<Data<'a>, Error> {
        let mut pieces = Vec::new();
        let mut left = u64::from(place.len);
        let mut holes_len = 0;
        for run in self.blocks(subject, place)?.runs {
            let len = left.min((run.count * BLOCK_LEN) as u64);
            left -= len;
            if run.first == 0 {
                holes_len += len;
                pieces.push(Data::zeros(len));
            } else {
                pieces.push(self.stored(subject, run.first, len)?);
            }
        }
        self.holes.spend(subject, holes_len)?;
        Ok(Data::join(pieces))
    }

    /// As many blocks as the fork's length needs.
    fn blocks(&mut self, subject: &'static str, place: ForkPlace) -> Result<BlockList, Error> {
        let needed = (place.len as usize).div_ceil(BLOCK_LEN);
        let mut list = BlockList::default();
        if needed == 0 {
            return Ok(list);
        }
        match place.storage {
            Storage::Seedling => list.push_block(place.key_block),
            Storage::Sapling => self.add_index(subject, place.key_block, needed, &mut list)?,
            Storage::Tree => {
                let indexes = self.index(subject, place.key_block)?;
                for &index in indexes.iter().take(needed.div_ceil(INDEX_LEN)) {
                    self.add_index(subject, index, needed, &mut list)?;
                }
            }
            _ => return Err(Error::invalid(subject, "has an unknown storage type")),
        }
        // Real files are longer than their storage type can reach. The rest is zeros.
        if list.count < needed {
            list.push_hole(needed - list.count);
        }
        Ok(list)
    }

    /// Adds the blocks that one index names, until the list has `needed`.
    fn add_index(
        &mut self,
        subject: &'static str,
        index_block: u16,
        needed: usize,
        list: &mut BlockList,
    ) -> Result<(), Error> {
        let count = INDEX_LEN.min(needed - list.count);
        if index_block == 0 {
            list.push_hole(count);
            return Ok(());
        }
        for &number in &self.index(subject, index_block)?[..count] {
            list.push_block(number);
        }
        Ok(())
    }

    fn index(&mut self, subject: &'static str, number: u16) -> Result<[u16; INDEX_LEN], Error> {
        let block = self.block(subject, number)?;
        Ok(core::array::from_fn(|slot| u16::from_le_bytes([block[slot], block[INDEX_LEN + slot]])))
    }

    fn block(&mut self, subject: &'static str, number: u16) -> Result<[u8; BLOCK_LEN], Error> {
        if number == 0 {
            return Ok([0; BLOCK_LEN]);
        }
        self.stored(subject, number, BLOCK_LEN as u64)?.array(subject, 0)
    }

    /// `len` bytes from the start of a block. Indexes are taken from the disk's space as data is,
    /// so that many files cannot make us read the same ones over and over.
    fn stored(&mut self, subject: &'static str, first: u16, len: u64) -> Result<Data<'a>, Error> {
        let start = block_offset(first);
        self.space.take(subject, len, iter::once(start..start + len)).whole()
    }
}
