//! 2IMG (`.2mg`), the usual image of Apple IIgs emulators: a little-endian header, then a disk.

use alloc::boxed::Box;

use crate::container::data::truncated;
use crate::container::little_endian::u32_at;
use crate::container::{Data, File, Members, volume};
use crate::{Error, ErrorKind};

pub const SIGNATURE: &[u8] = b"2IMG";
const ORDER_AT: usize = 12;
const BLOCK_COUNT_AT: usize = 20;
const DISK_OFFSET_AT: usize = 24;
const DISK_LEN_AT: usize = 28;
const FIELDS_LEN: usize = 32;

const DOS_ORDER: u32 = 0;
const BLOCK_ORDER: u32 = 1;
const NIBBLES: u32 = 2;

/// The disk, which need not be a ProDOS one.
pub fn open<'a>(data: &Data<'a>) -> Result<Members<'a>, Error> {
    let header: [u8; FIELDS_LEN] = data.array("the 2IMG header", 0)?;
    let start = u64::from(u32_at(&header, DISK_OFFSET_AT));
    if start < FIELDS_LEN as u64 {
        return Err(Error::invalid("the 2IMG image's disk", "overlaps its header"));
    }
    // Some programs leave the length at 0.
    let len = match u32_at(&header, DISK_LEN_AT) {
        0 => 512 * u64::from(u32_at(&header, BLOCK_COUNT_AT)),
        len => len.into(),
    };
    let stored = data.clamped(start, len);
    let cut_short = (stored.len() < len).then(|| truncated("the 2IMG image's disk", start));
    let unsupported = |subject, problem| Error::new(ErrorKind::Unsupported, subject, problem);
    let disk = match u32_at(&header, ORDER_AT) {
        DOS_ORDER => stored.in_block_order(),
        BLOCK_ORDER => stored,
        NIBBLES => {
            let problem = "is not read; convert it to sectors with CiderPress II";
            return Err(unsupported("a 2IMG image of raw nibbles", problem));
        }
        other => return Err(unsupported("2IMG format", "is unknown").with_number(other.into())),
    };
    let contents = volume::require_file_system(File::new(disk), "the 2IMG image");
    let problem = cut_short.map(|error| Err(error.into()));
    Ok(Box::new(problem.into_iter().chain([contents])))
}
