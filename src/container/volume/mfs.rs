//! The Macintosh File System of the first 400K disks (*Inside Macintosh*, volume II, chapter 4).
//!
//! It has one directory and no folders. A *block map* links the allocation blocks of each fork.

use alloc::{borrow::Cow, boxed::Box, vec, vec::Vec};
use core::iter;

use super::space::Space;
use super::{AllocationBlocks, BLOCK_COUNT_AT, INFO_AT, SECTOR};
use crate::Error;
use crate::bytes::{long, word};
use crate::container::data::truncated;
use crate::container::file_info::FileInfo;
use crate::container::{Data, File, Members, Problem};
use crate::encoding::{Encoding, decode_name};

// The volume information, besides the fields that HFS has too. The block map follows it.
const DIRECTORY_SECTOR_AT: usize = 14;
const DIRECTORY_SECTOR_COUNT_AT: usize = 16;
const INFO_LEN: usize = 64;

// A directory entry. The name's bytes follow it.
const FLAGS_AT: usize = 0;
const FINDER_INFO_AT: usize = 2;
const DATA_BLOCK_AT: usize = 22;
const DATA_LEN_AT: usize = 24;
const RESOURCE_BLOCK_AT: usize = 32;
const RESOURCE_LEN_AT: usize = 34;
const CREATED_AT: usize = 42;
const MODIFIED_AT: usize = 46;
const NAME_LEN_AT: usize = 50;
const ENTRY_LEN: usize = 51;

const IN_USE: u8 = 0x80;
/// Blocks are numbered from 2: in the map, 0 marks a free block and 1 the last of a fork.
const FIRST_BLOCK: u16 = 2;

struct MfsVolume<'a> {
    space: Space<'a>,
    blocks: AllocationBlocks,
    /// Twelve bits for each block: the number of the next block of its fork.
    block_map: Cow<'a, [u8]>,
    encoding: Encoding,
}

pub fn open(disk: Data<'_>, encoding: Encoding) -> Result<Members<'_>, Error> {
    let info: [u8; INFO_LEN] = disk.array("the volume information", INFO_AT)?;
    let block_count = u64::from(word::<BLOCK_COUNT_AT, _>(&info));
    let map_len = (12 * block_count).div_ceil(8);
    let mut volume = MfsVolume {
        blocks: AllocationBlocks::new(&info)?,
        block_map: disk.field("the block map", INFO_AT + INFO_LEN as u64, map_len)?.into_bytes()?,
        space: Space::new(disk.clone()),
        encoding,
    };
    let start = SECTOR * u64::from(word::<DIRECTORY_SECTOR_AT, _>(&info));
    let stated_end = start + SECTOR * u64::from(word::<DIRECTORY_SECTOR_COUNT_AT, _>(&info));
    // If the directory runs past the image's end, one missing sector is enough to report that.
    let end = stated_end.min(disk.len().max(start) + 1);
    let sectors = (start..end).step_by(SECTOR as usize);
    Ok(Box::new(sectors.flat_map(move |at| match disk.array("the directory", at) {
        Ok(sector) => volume.files(&sector, at),
        Err(error) => vec![Err(error.into())],
    })))
}

impl<'a> MfsVolume<'a> {
    /// The files in one sector of the directory, which is at `start` on the disk.
    fn files(
        &mut self,
        sector: &[u8; SECTOR as usize],
        start: u64,
    ) -> Vec<Result<File<'a>, Problem>> {
        let mut listing = Vec::new();
        let mut at = 0;
        while let Some((entry, rest)) = sector[at..].split_first_chunk::<ENTRY_LEN>()
            && entry[FLAGS_AT] & IN_USE != 0
        {
            let Some(name) = rest.get(..entry[NAME_LEN_AT].into()) else {
                listing.push(Err(truncated("the directory entry", start + at as u64).into()));
                break;
            };
            let file = self.file(entry).with_path(decode_name(name, self.encoding));
            listing.extend(self.space.with_overlap_warning(file));
            at = (at + ENTRY_LEN + name.len()).next_multiple_of(2);
        }
        listing
    }

    fn file(&mut self, entry: &[u8; ENTRY_LEN]) -> File<'a> {
        let data = self.fork(
            "the data fork",
            word::<DATA_BLOCK_AT, _>(entry),
            long::<DATA_LEN_AT, _>(entry),
        );
        let resources = self.fork(
            "the resource fork",
            word::<RESOURCE_BLOCK_AT, _>(entry),
            long::<RESOURCE_LEN_AT, _>(entry),
        );
        let info = FileInfo::new(
            &entry[FINDER_INFO_AT..],
            long::<CREATED_AT, _>(entry),
            long::<MODIFIED_AT, _>(entry),
        );
        File::from_forks(data, resources).with_info(info)
    }

    /// A chain that runs in a circle ends at its first repeated block, as an overlap.
    fn fork(&mut self, subject: &'static str, first: u16, len: u32) -> Result<Data<'a>, Error> {
        let next = |&index: &u16| next_index(&self.block_map, index);
        let mut indices = iter::successors(first.checked_sub(FIRST_BLOCK), next).peekable();
        // Blocks that follow one another make one extent, which can be borrowed.
        let extents = iter::from_fn(|| {
            let first = u64::from(indices.next()?);
            let mut count = 1;
            while indices.next_if(|&index| u64::from(index) == first + count).is_some() {
                count += 1;
            }
            Some(self.blocks.range(first, count))
        });
        self.space.take(subject, len.into(), extents).whole()
    }
}

/// The index, from 0, of the block after the one with this index. `None` at the fork's end.
fn next_index(block_map: &[u8], index: u16) -> Option<u16> {
    // The bytes AB CD EF hold the two entries $ABC and $DEF.
    let bytes = block_map.get(usize::from(index) * 3 / 2..)?.first_chunk()?;
    let bits = u16::from_be_bytes(*bytes);
    let number = if index.is_multiple_of(2) { bits >> 4 } else { bits & 0xFFF };
    number.checked_sub(FIRST_BLOCK)
}
