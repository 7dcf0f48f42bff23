//! MacBinary I, II and III.
//!
//! A header of 128 bytes is followed by an optional second header, the data fork and the resource
//! fork, each padded to a multiple of 128. Version II added the header's CRC.

use alloc::vec::Vec;
use core::ops::{Range, RangeInclusive};

use super::crc;
use crate::Error;
use crate::bytes::{long, word};
use crate::container::file_info::FileInfo;
use crate::container::recognise::Surroundings;
use crate::container::{Data, File};

const NAME_LEN_AT: usize = 1;
const NAME_AT: usize = 2;
const FINDER_INFO_AT: usize = 65;
const DATA_LEN_AT: usize = 83;
const RESOURCE_LEN_AT: usize = 87;
const CREATED_AT: usize = 91;
const MODIFIED_AT: usize = 95;
const SECOND_HEADER_LEN_AT: usize = 120;
/// The version that wrote the file, and the one that is needed to read it.
const VERSIONS: Range<usize> = 122..124;
const CRC_AT: usize = 124;
/// These bytes are 0 in every version.
const ALWAYS_ZERO: [usize; 3] = [0, 74, 82];
/// And these in version I.
const ZERO_IN_VERSION_I: Range<usize> = 101..126;

const NAME_LENGTHS: RangeInclusive<usize> = 1..=63;
const BLOCK: u64 = 128;

type MacBinaryHeader = [u8; BLOCK as usize];

/// The places of the data fork and of the resource fork.
fn forks(header: &MacBinaryHeader) -> [Range<u64>; 2] {
    let second_header_len = u64::from(word::<SECOND_HEADER_LEN_AT, _>(header));
    let data_at = BLOCK + second_header_len.next_multiple_of(BLOCK);
    let data_end = data_at + u64::from(long::<DATA_LEN_AT, _>(header));
    let resources_at = data_end.next_multiple_of(BLOCK);
    let resources_end = resources_at + u64::from(long::<RESOURCE_LEN_AT, _>(header));
    [data_at..data_end, resources_at..resources_end]
}

pub fn recognise(head: &[u8], file_len: u64, surroundings: Surroundings) -> bool {
    let Some(header): Option<&MacBinaryHeader> = head.first_chunk() else { return false };
    if ALWAYS_ZERO.iter().any(|&at| header[at] != 0)
        || !NAME_LENGTHS.contains(&header[NAME_LEN_AT].into())
    {
        return false;
    }
    // A right CRC is proof enough, so that a file that is cut short is reported as such.
    if crc(&header[..CRC_AT]) == word::<CRC_AT, _>(header) {
        return true;
    }
    let used_forks = forks(header).into_iter().filter(|fork| !fork.is_empty());
    let end = used_forks.map(|fork| fork.end).max().unwrap_or(BLOCK);
    if end > file_len || header[ZERO_IN_VERSION_I].iter().any(|&byte| byte != 0) {
        return false;
    }
    // Version I has no signature, and many a binary file starts as it does. So among other files,
    // it needs a printable name and some contents that end about where the file does.
    surroundings == Surroundings::Alone
        || (header[NAME_AT] >= b' ' && end > BLOCK && file_len < end + 8 * BLOCK)
}

pub fn open<'a>(data: &Data<'a>) -> Result<File<'a>, Error> {
    let header: MacBinaryHeader = data.array("the MacBinary header", 0)?;
    let [data_place, resource_place] = forks(&header);
    let fork = |field, place: Range<u64>| data.field(field, place.start, place.end - place.start);
    let data_fork = fork("MacBinary's data fork", data_place);
    let resource_fork = fork("MacBinary's resource fork", resource_place);
    let info = FileInfo::new(
        &header[FINDER_INFO_AT..],
        long::<CREATED_AT, _>(&header),
        long::<MODIFIED_AT, _>(&header),
    );
    Ok(File::from_forks(data_fork, resource_fork).with_info(info))
}

/// A MacBinary II file with only a resource fork. It has no dates, so equal forks give equal files.
pub fn write(name: &[u8], type_and_creator: &[u8; 8], fork: &[u8]) -> Result<Vec<u8>, Error> {
    const VERSION_II: u8 = 129;
    if !NAME_LENGTHS.contains(&name.len()) {
        return Err(Error::invalid("the name of a MacBinary file", "must have 1 to 63 bytes"));
    }
    let mut header: MacBinaryHeader = [0; _];
    header[NAME_LEN_AT] = name.len() as u8;
    header[NAME_AT..][..name.len()].copy_from_slice(name);
    header[FINDER_INFO_AT..][..8].copy_from_slice(type_and_creator);
    header[RESOURCE_LEN_AT..][..4].copy_from_slice(&(fork.len() as u32).to_be_bytes());
    header[VERSIONS].fill(VERSION_II);
    let crc = crc(&header[..CRC_AT]);
    header[CRC_AT..][..2].copy_from_slice(&crc.to_be_bytes());
    let mut file = [&header, fork].concat();
    file.resize(file.len().next_multiple_of(BLOCK as usize), 0);
    Ok(file)
}
