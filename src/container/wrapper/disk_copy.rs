//! DiskCopy 4.2 images.

use alloc::{boxed::Box, vec};

use crate::Error;
use crate::bytes::{long, word};
use crate::container::{Data, File, Members, Problem, volume};

const HEADER_LEN: usize = 84;
const CHUNK_LEN: u64 = 64 << 10;

pub fn recognise(head: &[u8], len: u64) -> bool {
    let Some((header, disk)) = head.split_first_chunk::<HEADER_LEN>() else { return false };
    let size = u64::from(long::<64, _>(header));
    let is_header =
        header[0] < 64 && word::<82, _>(header) == 0x0100 && size > 0 && size % 512 == 0;
    is_header && (HEADER_LEN as u64 + size <= len || volume::recognise(disk).is_some())
}

pub fn open<'a>(data: &Data<'a>) -> Result<Members<'a>, Error> {
    let header: [u8; HEADER_LEN] = data.array("the DiskCopy header", 0)?;
    let size = u64::from(long::<64, _>(&header));
    let disk = data.clamped(HEADER_LEN as u64, size);
    let problem = if disk.len() < size {
        Some(Error::truncated("the DiskCopy image's disk", HEADER_LEN).into())
    } else {
        // Emulators write to an image without bringing its checksum up to date.
        let stale = Error::invalid("the DiskCopy checksum", "does not match the disk");
        (checksum(&disk)? != long::<72, _>(&header)).then(|| Problem::warning("", stale))
    };
    let contents = volume::required(File::new(disk), "the DiskCopy image");
    Ok(Box::new(problem.map(Err).into_iter().chain([contents])))
}

fn checksum(disk: &Data<'_>) -> Result<u32, Error> {
    let (mut sum, mut buffer) = (0u32, vec![0; CHUNK_LEN.min(disk.len()) as usize]);
    for at in (0..disk.len()).step_by(CHUNK_LEN as usize) {
        let chunk = &mut buffer[..CHUNK_LEN.min(disk.len() - at) as usize];
        disk.read_at(at, chunk)?;
        for &word in chunk.as_chunks().0 {
            sum = sum.wrapping_add(u16::from_be_bytes(word).into()).rotate_right(1);
        }
    }
    Ok(sum)
}
