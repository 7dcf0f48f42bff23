//! The Macintosh File System of the first 400K disks, which has no folders.

use alloc::{borrow::Cow, boxed::Box, vec::Vec};
use core::iter;

use super::{INFO_AT, SECTOR, block_size, space::Space};
use crate::Error;
use crate::bytes::{long, word};
use crate::container::data::truncated;
use crate::container::{Data, File, Members, Problem};
use crate::encoding::{Encoding, decode_name};

const INFO_LEN: usize = 64;
const FIRST_BLOCK: u16 = 2;
const IN_USE: u8 = 0x80;
/// An entry up to and with the length of its name.
const ENTRY_LEN: usize = 51;

struct Volume<'a> {
    space: Space<'a>,
    first_block_at: u64,
    block_size: u64,
    /// Twelve bits for each block: the next block of its fork.
    block_map: Cow<'a, [u8]>,
    encoding: Encoding,
}

pub fn open(disk: Data<'_>, encoding: Encoding) -> Result<Members<'_>, Error> {
    let info: [u8; INFO_LEN] = disk.array("the volume information", INFO_AT)?;
    let map_len = (u64::from(word::<18, _>(&info)) * 3).div_ceil(2);
    let mut volume = Volume {
        first_block_at: SECTOR * u64::from(word::<28, _>(&info)),
        block_size: block_size(long::<20, _>(&info))?,
        block_map: disk.field("the block map", INFO_AT + INFO_LEN as u64, map_len)?.into_bytes()?,
        space: Space::new(disk.clone()),
        encoding,
    };
    let start = SECTOR * u64::from(word::<14, _>(&info));
    let end = start + SECTOR * u64::from(word::<16, _>(&info));
    // One sector past the image's end is enough to report that.
    let sectors = (start..end.min(disk.len().max(start) + 1)).step_by(SECTOR as usize);
    Ok(Box::new(sectors.flat_map(move |at| match disk.array("the directory", at) {
        Ok(sector) => volume.files(&sector, at),
        Err(error) => Vec::from([Err(error.into())]),
    })))
}

impl<'a> Volume<'a> {
    fn files(
        &mut self,
        sector: &[u8; SECTOR as usize],
        start: u64,
    ) -> Vec<Result<File<'a>, Problem>> {
        let (mut listing, mut at) = (Vec::new(), 0);
        while let Some((entry, rest)) = sector[at..].split_first_chunk::<ENTRY_LEN>()
            && entry[0] & IN_USE != 0
        {
            let Some(name) = rest.get(..entry[50].into()) else {
                listing.push(Err(truncated("the directory entry", start + at as u64).into()));
                break;
            };
            let data = self.fork("the data fork", word::<22, _>(entry), long::<24, _>(entry));
            let resources =
                self.fork("the resource fork", word::<32, _>(entry), long::<34, _>(entry));
            let file = File::from_forks(data, resources).with_finder_info(&entry[2..]);
            listing.extend(self.space.checked(file.with_path(decode_name(name, self.encoding))));
            at = (at + ENTRY_LEN + name.len()).next_multiple_of(2);
        }
        listing
    }

    /// A chain that runs in a circle ends at its first repeated block, as an overlap.
    fn fork(&mut self, subject: &'static str, first: u16, len: u32) -> Result<Data<'a>, Error> {
        let next = |&index: &u16| {
            let pair = self.block_map.get(usize::from(index) * 3 / 2..)?.first_chunk()?;
            let pair = u16::from_be_bytes(*pair);
            (if index % 2 == 0 { pair >> 4 } else { pair & 0xFFF }).checked_sub(FIRST_BLOCK)
        };
        let mut blocks = iter::successors(first.checked_sub(FIRST_BLOCK), next).peekable();
        let offset = |index: u64| self.first_block_at + self.block_size * index;
        // Blocks that follow one another make one extent, which can be borrowed.
        let extents = iter::from_fn(|| {
            let first = u64::from(blocks.next()?);
            let mut end = first + 1;
            while blocks.next_if(|&index| u64::from(index) == end).is_some() {
                end += 1;
            }
            Some(offset(first)..offset(end))
        });
        self.space.take(subject, len.into(), extents).whole()
    }
}
