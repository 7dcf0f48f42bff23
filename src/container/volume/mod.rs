//! Disks: partition maps, and the HFS, MFS and ProDOS file systems.
//!
//! HFS and MFS both describe a volume in its third sector, and agree on the fields that are named
//! here (*Inside Macintosh: Files*, chapter 2, "Master Directory Blocks").

mod btree;
pub mod hfs;
pub mod mfs;
pub mod partition;
pub mod pro_dos;
mod space;

use super::recognise::{self, Surroundings};
use super::{Data, File, Format, Problem};
use crate::bytes::{long, word};
use crate::{Error, ErrorKind};

const SECTOR: u64 = 512;
/// Where the volume information starts, after two sectors of boot blocks.
const INFO_AT: u64 = 2 * SECTOR;

// Offsets in the volume information.
const BLOCK_COUNT_AT: usize = 18;
const BLOCK_SIZE_AT: usize = 20;
/// The sector of the first allocation block.
const FIRST_BLOCK_AT: usize = 28;
const NAME_AT: usize = 36;
/// `H+` stands here if an HFS volume is only a wrapper around an HFS Plus one.
const EMBEDDED_SIGNATURE_AT: usize = 124;

const LONGEST_NAME: u8 = 27;

/// The file system of a volume in block order that starts with `head`.
pub fn recognise(head: &[u8]) -> Option<Format> {
    let third_sector = head.get(INFO_AT as usize..)?;
    if pro_dos::is_volume_directory(third_sector) {
        return Some(Format::ProDos);
    }
    let info: &[u8; EMBEDDED_SIGNATURE_AT + 2] = third_sector.first_chunk()?;
    if block_size(long::<BLOCK_SIZE_AT, _>(info)).is_err() || info[NAME_AT] > LONGEST_NAME {
        return None;
    }
    match by_signature(head)? {
        Format::Hfs if info.ends_with(b"H+") => Some(Format::HfsPlus),
        format @ (Format::Hfs | Format::Mfs) => Some(format),
        _ => None,
    }
}

/// The Macintosh file system that the volume's signature alone tells of.
pub fn by_signature(head: &[u8]) -> Option<Format> {
    match head.get(INFO_AT as usize..)?.first_chunk()? {
        b"BD" => Some(Format::Hfs),
        b"\xD2\xD7" => Some(Format::Mfs),
        b"H+" | b"HX" => Some(Format::HfsPlus),
        _ => None,
    }
}

/// Whether there are as many bytes as the volume has allocation blocks for.
pub fn is_whole(volume: &Data<'_>) -> bool {
    let Ok(info) = volume.array::<FIRST_BLOCK_AT>("the volume information", INFO_AT) else {
        return false;
    };
    let block_count = u64::from(word::<BLOCK_COUNT_AT, _>(&info));
    let block_size = u64::from(long::<BLOCK_SIZE_AT, _>(&info));
    block_count * block_size <= volume.len()
}

/// Gives back a disk if it has a known format, which the disk of an image or partition ought to.
/// `holder` names that image or partition in the error.
pub fn require_file_system<'a>(disk: File<'a>, holder: &'static str) -> Result<File<'a>, Problem> {
    let surroundings = Surroundings::of_path(disk.path());
    match disk.data_fork().and_then(|data| recognise::recognise(&data, surroundings)) {
        Ok(Some(_)) => Ok(disk),
        Ok(None) => {
            let error = Error::new(ErrorKind::Unsupported, holder, "holds no known file system");
            Err(Problem::new(disk.path, error))
        }
        Err(error) => Err(Problem::new(disk.path, error)),
    }
}

/// Where a Macintosh volume keeps its allocation blocks, the units in which forks are stored.
#[derive(Clone, Copy)]
struct AllocationBlocks {
    start: u64,
    size: u64,
}

impl AllocationBlocks {
    fn new<const N: usize>(info: &[u8; N]) -> Result<Self, Error> {
        Ok(Self {
            start: SECTOR * u64::from(word::<FIRST_BLOCK_AT, _>(info)),
            size: block_size(long::<BLOCK_SIZE_AT, _>(info))?,
        })
    }

    /// The place on the disk of `count` blocks from the one with index `first`.
    const fn range(self, first: u64, count: u64) -> core::ops::Range<u64> {
        let start = self.start + self.size * first;
        start..start + self.size * count
    }
}

fn block_size(size: u32) -> Result<u64, Error> {
    if size == 0 || u64::from(size) % SECTOR != 0 {
        let error = Error::invalid("the allocation block size", "is not a multiple of 512");
        return Err(error.with_number(size.into()));
    }
    Ok(size.into())
}
