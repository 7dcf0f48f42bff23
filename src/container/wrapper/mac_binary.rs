//! MacBinary I, II and III.

use alloc::vec::Vec;

use super::crc;
use crate::Error;
use crate::bytes::{long, word};
use crate::container::{Data, File};

const BLOCK: u64 = 128;

type Header = [u8; BLOCK as usize];

/// The start and length of the data fork, then of the resource fork.
fn forks(header: &Header) -> [(u64, u64); 2] {
    let data_at = BLOCK + u64::from(word::<120, _>(header)).next_multiple_of(BLOCK);
    let data_len = u64::from(long::<83, _>(header));
    let resources_at = data_at + data_len.next_multiple_of(BLOCK);
    [(data_at, data_len), (resources_at, long::<87, _>(header).into())]
}

pub fn recognise(head: &[u8], len: u64, among_others: bool) -> bool {
    let Some(header): Option<&Header> = head.first_chunk() else { return false };
    if header[0] | header[74] | header[82] != 0 || !(1..=63).contains(&header[1]) {
        return false;
    }
    // A right CRC is proof enough, so that a file that is cut short is reported as such.
    if crc(&header[..124]) == word::<124, _>(header) {
        return true;
    }
    let ends = forks(header).into_iter().filter(|&(_, len)| len > 0).map(|(at, len)| at + len);
    let end = ends.max().unwrap_or(BLOCK);
    // Version I has no signature, and many a binary file starts as it does.
    let is_likely = !among_others || len < end + 8 * BLOCK && header[2] >= b' ' && end > BLOCK;
    header[101..126] == [0; 25] && end <= len && is_likely
}

pub fn open<'a>(data: &Data<'a>) -> Result<File<'a>, Error> {
    let header: Header = data.array("the MacBinary header", 0)?;
    let [(data_at, data_len), (resources_at, resources_len)] = forks(&header);
    let data_fork = data.field("MacBinary's data fork", data_at, data_len);
    let resource_fork = data.field("MacBinary's resource fork", resources_at, resources_len);
    Ok(File::from_forks(data_fork, resource_fork).with_finder_info(&header[65..]))
}

/// A MacBinary II file with only a resource fork. It has no dates, so equal forks give equal files.
pub fn write(name: &[u8], type_and_creator: &[u8; 8], fork: &[u8]) -> Result<Vec<u8>, Error> {
    const VERSION_II: u8 = 129;
    if !(1..=63).contains(&name.len()) {
        return Err(Error::invalid("the name of a MacBinary file", "must have 1 to 63 bytes"));
    }
    let mut header: Header = [0; _];
    header[1] = name.len() as u8;
    header[2..][..name.len()].copy_from_slice(name);
    header[65..73].copy_from_slice(type_and_creator);
    header[87..91].copy_from_slice(&(fork.len() as u32).to_be_bytes());
    header[122..124].fill(VERSION_II);
    let crc = crc(&header[..124]);
    header[124..126].copy_from_slice(&crc.to_be_bytes());
    let mut file = [&header, fork].concat();
    file.resize(file.len().next_multiple_of(BLOCK as usize), 0);
    Ok(file)
}
