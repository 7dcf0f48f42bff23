//! Disks: partition maps, and the HFS and MFS file systems.

mod btree;
pub mod hfs;
pub mod mfs;
pub mod partition;
mod space;

use super::{Data, File, Format, Problem};
use crate::bytes::{long, word};
use crate::{Error, ErrorKind};

const SECTOR: u64 = 512;
const INFO_AT: u64 = 2 * SECTOR;

/// The file system of a volume that starts with `head`.
pub fn recognise(head: &[u8]) -> Option<Format> {
    let info: &[u8; 126] = head.get(INFO_AT as usize..)?.first_chunk()?;
    let is_sound = block_size(long::<20, _>(info)).is_ok() && info[36] <= 27;
    match [info[0], info[1]] {
        [b'B', b'D'] if is_sound && info.ends_with(b"H+") => Some(Format::HfsPlus),
        [b'B', b'D'] if is_sound => Some(Format::Hfs),
        [0xD2, 0xD7] if is_sound => Some(Format::Mfs),
        _ => None,
    }
}

/// Whether there are as many bytes as the volume has allocation blocks for.
pub fn is_whole(volume: &Data<'_>) -> bool {
    volume.array::<24>("the volume information", INFO_AT).is_ok_and(|info| {
        u64::from(word::<18, _>(&info)) * u64::from(long::<20, _>(&info)) <= volume.len()
    })
}

/// A disk that ought to hold a file system, so that holding none is worth an error.
pub fn required<'a>(disk: File<'a>, holder: &'static str) -> Result<File<'a>, Problem> {
    match disk.data_fork().and_then(|data| Format::recognise(&data, !disk.path().is_empty())) {
        Ok(Some(_)) => Ok(disk),
        Ok(None) => {
            let error = Error::new(ErrorKind::Unsupported, holder, "holds no known file system");
            Err(Problem::new(disk.path, error))
        }
        Err(error) => Err(Problem::new(disk.path, error)),
    }
}

fn block_size(size: u32) -> Result<u64, Error> {
    let error = Error::invalid("the allocation block size", "is not a multiple of 512");
    let is_sound = size > 0 && u64::from(size) % SECTOR == 0;
    if is_sound { Ok(size.into()) } else { Err(error.with_number(size.into())) }
}
