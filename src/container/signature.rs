//! The marks of the formats that this module does not read.
//!
//! We name them all the same, so that a file full of others is never taken for an empty one.

use super::little_endian::{u16_at, u32_at};
use super::{Data, Format};
use crate::Error;
use crate::bytes::{long, word};

pub const GZIP: &[u8] = b"\x1F\x8B\x08";
const SHRINK_IT: &[u8] = b"\x4E\xF5\x46\xE9\x6C\xE5";

/// Bytes at a fixed offset that tell a format.
struct Signature(Format, u64, &'static [u8]);

/// ShrinkIt stands before Binary II, which is often only a wrapper around it.
const SIGNATURES: &[Signature] = &[
    Signature(Format::StuffIt, 0, b"SIT!"),
    Signature(Format::StuffIt, 10, b"rLau"),
    Signature(Format::StuffIt, 0, b"StuffIt (c)"),
    Signature(Format::StuffItX, 0, b"StuffIt!"),
    Signature(Format::HfsPlus, 1024, b"H+\0"),
    Signature(Format::HfsPlus, 1024, b"HX\0"),
    Signature(Format::ShrinkIt, 0, SHRINK_IT),
    Signature(Format::ShrinkIt, 128, SHRINK_IT),
    Signature(Format::Woz, 0, b"WOZ1\xFF\n\r\n"),
    Signature(Format::Woz, 0, b"WOZ2\xFF\n\r\n"),
    Signature(Format::Moof, 0, b"MOOF\xFF\n\r\n"),
    Signature(Format::DiskDoubler, 0, b"\xAB\xCD\x00\x54"),
    Signature(Format::DiskDoubler, 0, b"DDA2\0"),
    Signature(Format::PackIt, 0, b"PMag"),
    Signature(Format::PackIt, 0, b"PMa4"),
    Signature(Format::Tar, 257, b"ustar\x0000"),
    Signature(Format::Tar, 257, b"ustar  \0"),
    Signature(Format::SevenZip, 0, b"7z\xBC\xAF\x27\x1C"),
    Signature(Format::Rar, 0, b"Rar!\x1A\x07"),
    Signature(Format::Bzip2, 4, b"1AY&SY"),
    Signature(Format::Xz, 0, b"\xFD7zXZ\0"),
    Signature(Format::Iso9660, 32_769, b"CD001\x01"),
];

/// The format of `data`, whose start is `head`, if it is one that is only named.
pub fn unread_format(head: &[u8], data: &Data<'_>) -> Result<Option<Format>, Error> {
    for &Signature(format, at, mark) in SIGNATURES {
        let is_there = match head.get(at as usize..at as usize + mark.len()) {
            Some(bytes) => bytes == mark,
            None => data.has_at(at, mark)?,
        };
        if is_there {
            return Ok(Some(format));
        }
    }
    let format = if is_shrink_it_self_extractor(data)? {
        Format::ShrinkIt
    } else if is_binary_ii(head) {
        Format::BinaryII
    } else if is_dos_33(data)? {
        Format::Dos33
    } else if is_compact_pro(head, data)? {
        Format::CompactPro
    } else if is_udif(data) {
        Format::Udif
    } else {
        return Ok(None);
    };
    Ok(Some(format))
}

/// The archive follows a program of fixed length, and Binary II may wrap the two.
fn is_shrink_it_self_extractor(data: &Data<'_>) -> Result<bool, Error> {
    const FIRST_RECORD_AT: u64 = 48;
    const RECORD: &[u8] = b"\x4E\xF5\x46\xD8";
    for start in [12_005, 12_133] {
        if data.has_at(start, SHRINK_IT)? && data.has_at(start + FIRST_RECORD_AT, RECORD)? {
            return Ok(true);
        }
    }
    Ok(false)
}

fn is_binary_ii(head: &[u8]) -> bool {
    const ID_BYTE_AT: usize = 18;
    head.starts_with(b"\x0AGL") && head.get(ID_BYTE_AT) == Some(&2)
}

/// DART has no signature, but the lengths of its chunks must add up to that of the file.
pub fn is_dart(head: &[u8], file_len: u64) -> bool {
    /// A length of $FFFF stands for a chunk that is not compressed.
    const PLAIN_CHUNK_LEN: u64 = 20_960;
    let Some((header, rest)) = head.split_first_chunk::<4>() else { return false };
    let [compression @ 0..=2, 1..=3 | 16..=18, ..] = *header else { return false };
    let kilobytes = word::<2, _>(header);
    let chunk_count = match kilobytes {
        400 | 720 | 800 => 40,
        1440 => 72,
        _ => return false,
    };
    let Some(table) = rest.get(..2 * chunk_count) else { return false };
    // Compression 0 counts in words.
    let unit = if compression == 0 { 2 } else { 1 };
    let chunk_len = |&entry: &[u8; 2]| match u16::from_be_bytes(entry) {
        0xFFFF => PLAIN_CHUNK_LEN,
        len => unit * u64::from(len),
    };
    let chunks_len: u64 = table.as_chunks().0.iter().map(chunk_len).sum();
    (header.len() + table.len()) as u64 + chunks_len == file_len
}

/// Goes by the volume's table of contents, in the first sector of track 17.
fn is_dos_33(data: &Data<'_>) -> Result<bool, Error> {
    const TABLE_AT: u64 = 17 * 4096;
    const PAIRS_PER_LIST_AT: usize = 39;
    const TRACKS_AT: usize = 52;
    const SECTORS_AT: usize = 53;
    if !matches!(data.len(), 143_360 | 163_840) {
        return Ok(false);
    }
    let table: [u8; SECTORS_AT + 1] = data.array("the table of contents", TABLE_AT)?;
    Ok(table[PAIRS_PER_LIST_AT] == 122
        && matches!(table[TRACKS_AT], 35 | 40)
        && table[SECTORS_AT] == 16)
}

/// Compact Pro's signature is a single byte, so the checksum of its catalogue decides.
fn is_compact_pro(head: &[u8], data: &Data<'_>) -> Result<bool, Error> {
    const CATALOGUE_OFFSET_AT: usize = 4;
    let Some(header @ [1, ..]) = head.first_chunk::<8>() else { return Ok(false) };
    let start = u64::from(long::<CATALOGUE_OFFSET_AT, _>(header));
    let Some(fields) = data.slice(start, 6) else { return Ok(false) };
    // The checksum, then the number of entries.
    let fields: [u8; 6] = fields.array("the catalogue", 0)?;
    let count = word::<4, _>(&fields);
    // No entry, nor the comment, has over 256 bytes.
    let longest = 2 + 256 * (u64::from(count) + 1);
    let catalogue = data.clamped(start + 4, longest).into_bytes()?;
    let checked = compact_pro_catalogue(&catalogue, count);
    Ok(checked.is_some_and(|bytes| !crc32fast::hash(bytes) == long::<0, _>(&fields)))
}

/// The start of `bytes` that is a count, a comment and `count` entries.
fn compact_pro_catalogue(bytes: &[u8], count: u16) -> Option<&[u8]> {
    const IS_FOLDER: u8 = 0x80;
    let comment_len = *bytes.get(2)?;
    let mut end = 3 + usize::from(comment_len);
    for _ in 0..count {
        let first = *bytes.get(end)?;
        let name_len = usize::from(first & !IS_FOLDER);
        let fields_len = if first & IS_FOLDER != 0 { 2 } else { 45 };
        end += 1 + name_len + fields_len;
    }
    bytes.get(..end)
}

/// A failed read counts as no here and in `ends_as_zip`. Otherwise [`Format::may_start_with`], which
/// has no end to read, would answer yes for every file.
fn is_udif(data: &Data<'_>) -> bool {
    const TRAILER_LEN: u64 = 512;
    let Some(trailer_at) = data.len().checked_sub(TRAILER_LEN) else { return false };
    data.has_at(trailer_at, b"koly") == Ok(true)
}

pub fn starts_as_zip(head: &[u8]) -> bool {
    // A member; the end record of an empty archive; the two marks of a split one with one part.
    let starts: [&[u8]; 4] = [b"PK\x03\x04", b"PK\x05\x06", b"PK\x07\x08PK", b"PK00PK"];
    starts.iter().any(|start| head.starts_with(start))
}

/// Whether a zip archive follows something else, such as a program that unpacks it.
pub fn ends_as_zip(data: &Data<'_>) -> bool {
    const END_RECORD_LEN: u64 = 22;
    const DIRECTORY_LEN_AT: usize = 12;
    const COUNT_AT: usize = 10;
    // Only a comment follows the end record.
    let tail_at = data.len().saturating_sub(END_RECORD_LEN + u64::from(u16::MAX));
    let Ok(tail) = data.clamped(tail_at, u64::MAX).into_bytes() else { return false };
    let Some(record_at) = memchr::memmem::rfind(&tail, b"PK\x05\x06") else { return false };
    let record = &tail[record_at..];
    // The directory lies right before that record.
    let directory_len = u64::from(u32_at(record, DIRECTORY_LEN_AT));
    let directory_at = (tail_at + record_at as u64).checked_sub(directory_len);
    u16_at(record, COUNT_AT) > 0
        && directory_at.is_some_and(|at| data.has_at(at, b"PK\x01\x02") == Ok(true))
}
