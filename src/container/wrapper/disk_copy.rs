//! DiskCopy 4.2 images (Apple II File Type Note $E0/$0005).
//!
//! A header is followed by the disk's blocks, and then by their *tags*, which nothing here needs.

use alloc::{boxed::Box, vec};

use crate::Error;
use crate::bytes::{long, word};
use crate::container::{Data, File, Members, Problem, volume};

const NAME_LEN_AT: usize = 0;
const DISK_LEN_AT: usize = 64;
const TAGS_LEN_AT: usize = 68;
const CHECKSUM_AT: usize = 72;
const SIGNATURE_AT: usize = 82;
const HEADER_LEN: usize = 84;

const SIGNATURE: u16 = 0x0100;
const LONGEST_NAME: u8 = 63;
const BLOCK_LEN: u64 = 512;
/// Of one block. Real images have 0, 6 or 12.
const LONGEST_TAG: u64 = 12;

pub fn recognise(head: &[u8], file_len: u64) -> bool {
    let Some((header, disk)) = head.split_first_chunk::<HEADER_LEN>() else { return false };
    let disk_len = u64::from(long::<DISK_LEN_AT, _>(header));
    let tags_len = u64::from(long::<TAGS_LEN_AT, _>(header));
    // The signature is weak: without the test of the tags, some Excel sheets pass.
    let is_header = header[NAME_LEN_AT] <= LONGEST_NAME
        && word::<SIGNATURE_AT, _>(header) == SIGNATURE
        && disk_len > 0
        && disk_len.is_multiple_of(BLOCK_LEN)
        && tags_len <= disk_len / BLOCK_LEN * LONGEST_TAG;
    let is_whole = HEADER_LEN as u64 + disk_len <= file_len;
    is_header && (is_whole || volume::recognise(disk).is_some())
}

pub fn open<'a>(data: &Data<'a>) -> Result<Members<'a>, Error> {
    let header: [u8; HEADER_LEN] = data.array("the DiskCopy header", 0)?;
    let disk_len = u64::from(long::<DISK_LEN_AT, _>(&header));
    let disk = data.clamped(HEADER_LEN as u64, disk_len);
    let problem = if disk.len() < disk_len {
        Some(Error::truncated("the DiskCopy image's disk", HEADER_LEN).into())
    } else if checksum(&disk)? != long::<CHECKSUM_AT, _>(&header) {
        // Emulators write to an image without bringing its checksum up to date.
        let stale = Error::invalid("the DiskCopy checksum", "does not match the disk");
        Some(Problem::warning("", stale))
    } else {
        None
    };
    let contents = volume::require_file_system(File::new(disk), "the DiskCopy image");
    Ok(Box::new(problem.map(Err).into_iter().chain([contents])))
}

/// Adds each word, and turns the sum right by one bit.
fn checksum(disk: &Data<'_>) -> Result<u32, Error> {
    const CHUNK_LEN: u64 = 64 << 10;
    let mut sum = 0u32;
    let mut buffer = vec![0; CHUNK_LEN.min(disk.len()) as usize];
    for at in (0..disk.len()).step_by(CHUNK_LEN as usize) {
        let chunk = &mut buffer[..CHUNK_LEN.min(disk.len() - at) as usize];
        disk.read_at(at, chunk)?;
        for &word in chunk.as_chunks().0 {
            sum = sum.wrapping_add(u16::from_be_bytes(word).into()).rotate_right(1);
        }
    }
    Ok(sum)
}
