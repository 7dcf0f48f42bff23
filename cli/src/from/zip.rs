//! zip archives, with the resource forks that macOS puts in `__MACOSX`.

use std::collections::{HashMap, HashSet};
use std::io::{self, Read};

use flate2::{CrcReader, bufread::DeflateDecoder};
use itlkit::container::{Data, File, Members, Problem};
use itlkit::encoding::decode_name;
use itlkit::{Error, ErrorKind};

use super::names::bare_resource;
use super::unpack::{Unpacker, Want, reader};

const END_LEN: u64 = 22;
const LONGEST_COMMENT: u64 = 0xFFFF;
const ZIP64_LOCATOR_LEN: usize = 20;
const ENTRY_LEN: usize = 46;
const LOCAL_HEADER_LEN: usize = 30;
const ENCRYPTED: u64 = 0x0001;
const STORED: u64 = 0;
const DEFLATED: u64 = 8;
/// In a 32-bit field: the value is in the zip64 record.
const WIDE: u64 = 0xFFFF_FFFF;

#[derive(Clone)]
struct Member {
    name: String,
    flags: u64,
    method: u64,
    crc: u64,
    plain_len: u64,
    stored_len: u64,
    header_at: u64,
}

struct Archive {
    data: Data<'static>,
    unpacker: Unpacker,
    /// Members that share their bytes are how the worst bombs are made.
    stored_left: u64,
}

pub fn members(data: Data<'static>, unpacker: Unpacker) -> Result<Members<'static>, Error> {
    let (members, fault) = directory(&data, &unpacker)?;
    let mut archive = Archive { stored_left: data.len(), data, unpacker };
    let files = pair_up(members).into_iter().map_while(move |(name, data, companion)| {
        // The member that overdrew the allowance has said so.
        (!archive.unpacker.is_spent())
            .then(|| archive.file(&name, data.as_ref(), companion.as_ref()))
    });
    Ok(Box::new(files.flatten().chain(fault.map(|error| Err(error.into())))))
}

/// Each file's name, the member that is its data fork, and the AppleDouble member that goes with it.
fn pair_up(members: Vec<Member>) -> Vec<(String, Option<Member>, Option<Member>)> {
    let owner = |member: &Member| {
        let name = member.name.strip_prefix("__MACOSX/").unwrap_or(&member.name);
        let (folder, name) = name.split_at(name.rfind('/').map_or(0, |slash| slash + 1));
        Some(format!("{folder}{}", name.strip_prefix("._")?))
    };
    let mut companions = HashMap::new();
    let mut names = HashSet::new();
    for member in &members {
        match owner(member) {
            Some(owner) => _ = companions.entry(owner).or_insert_with(|| member.clone()),
            None => _ = names.insert(member.name.trim_end_matches('/').to_owned()),
        }
    }
    let files = members.into_iter().filter_map(|member| match owner(&member) {
        Some(owner) if names.contains(&owner) => None,
        Some(owner) => companions.remove(&owner).map(|companion| (owner, None, Some(companion))),
        None if member.name.ends_with('/') => None,
        None => {
            let companion = companions.remove(&member.name);
            Some((member.name.clone(), Some(member), companion))
        }
    });
    files.collect()
}

impl Archive {
    fn file(
        &mut self,
        name: &str,
        data: Option<&Member>,
        companion: Option<&Member>,
    ) -> Vec<Result<File<'static>, Problem>> {
        let mut found = Vec::new();
        let [data, companion] = [data, companion].map(|member| {
            let read = self.read(member?);
            read.map_err(|error| found.push(Err(Problem::new(name, error)))).ok()
        });
        let mut file = File::new(data.unwrap_or_default()).with_path(name);
        if let Some(companion) = companion {
            file.adopt_companion(companion);
        }
        found.push(Ok(file));
        found
    }

    fn read(&mut self, member: &Member) -> Result<Data<'static>, Error> {
        let unread = |problem| Error::new(ErrorKind::Unsupported, "the zip member", problem);
        if member.flags & ENCRYPTED != 0 {
            return Err(unread("is encrypted; open it with unzip"));
        }
        let mut header = [0; LOCAL_HEADER_LEN];
        if self.data.read_at(member.header_at, &mut header).is_err()
            || !header.starts_with(b"PK\x03\x04")
        {
            return Err(damaged("the zip member's header"));
        }
        let start = member.header_at
            + LOCAL_HEADER_LEN as u64
            + field(&header, 26, 2)
            + field(&header, 28, 2);
        let stored = self.data.slice(start, member.stored_len).ok_or(damaged("the zip member"))?;
        let overlap = Error::new(ErrorKind::LimitExceeded, "the zip member", "overlaps others");
        self.stored_left = self.stored_left.checked_sub(stored.len()).ok_or(overlap)?;

        let (data, crc) = match member.method {
            STORED => {
                self.unpacker.spend(stored.len())?;
                let mut stream = CrcReader::new(reader(stored.clone()));
                io::copy(&mut stream, &mut io::sink()).map_err(|_| damaged("the zip member"))?;
                (stored, stream.crc().sum())
            }
            DEFLATED => {
                let plain =
                    DeflateDecoder::new(reader(stored)).take(member.plain_len.saturating_add(1));
                let mut stream = CrcReader::new(plain);
                let spooled = self
                    .unpacker
                    .unpack(&mut stream, Want::new(bare_resource(&member.name).is_some()))?;
                match spooled.fault {
                    Some(_) => return Err(damaged("the zip member")),
                    None if !spooled.is_whole => return Ok(spooled.data),
                    None => (spooled.data, stream.crc().sum()),
                }
            }
            _ => return Err(unread("is neither stored nor deflated; open it with 7-Zip (7z)")),
        };
        let is_intact = u64::from(crc) == member.crc && data.len() == member.plain_len;
        if is_intact {
            Ok(data)
        } else {
            Err(Error::new(ErrorKind::Invalid, "the zip member", "fails its CRC"))
        }
    }
}

/// The members up to the first fault in the directory, and that fault.
fn directory(
    data: &Data<'static>,
    unpacker: &Unpacker,
) -> Result<(Vec<Member>, Option<Error>), Error> {
    let bytes = locate_directory(data)?.into_bytes()?;
    let (mut members, mut rest) = (Vec::new(), &*bytes);
    while !rest.is_empty() {
        let Some((member, after)) = read_entry(rest, unpacker) else {
            return Ok((members, Some(damaged("the zip directory"))));
        };
        members.push(member);
        rest = after;
    }
    Ok((members, None))
}

fn locate_directory(data: &Data<'static>) -> Result<Data<'static>, Error> {
    let lost = damaged("the zip directory");
    let tail_len = data.len().min(END_LEN + LONGEST_COMMENT + ZIP64_LOCATOR_LEN as u64);
    let tail = data.slice(data.len() - tail_len, tail_len).ok_or(lost)?.into_bytes()?;
    let is_whole = |at: &usize| tail.len() - at >= END_LEN as usize;
    let end = memchr::memmem::rfind_iter(&tail, b"PK\x05\x06").find(is_whole).ok_or(lost)?;
    let locator =
        end.checked_sub(ZIP64_LOCATOR_LEN).filter(|&at| tail[at..].starts_with(b"PK\x06\x07"));
    let (at, len) = match locator {
        Some(locator) => {
            let mut record = [0; 56];
            data.read_at(field(&tail, locator + 8, 8), &mut record).map_err(|_| lost)?;
            (field(&record, 48, 8), field(&record, 40, 8))
        }
        None => (field(&tail, end + 16, 4), field(&tail, end + 12, 4)),
    };
    data.slice(at, len).ok_or(lost)
}

fn read_entry<'a>(bytes: &'a [u8], unpacker: &Unpacker) -> Option<(Member, &'a [u8])> {
    let (entry, rest) =
        bytes.split_at_checked(ENTRY_LEN).filter(|_| bytes.starts_with(b"PK\x01\x02"))?;
    let (name, rest) = rest.split_at_checked(field(entry, 28, 2) as usize)?;
    let (extra, rest) = rest.split_at_checked(field(entry, 30, 2) as usize)?;
    let mut wide =
        zip64_values(extra).unwrap_or_default().chunks_exact(8).map(|value| field(value, 0, 8));
    let [plain_len, stored_len, header_at] = [24, 20, 42].map(|at| match field(entry, at, 4) {
        WIDE => wide.next().unwrap_or(WIDE),
        value => value,
    });
    // macOS writes UTF-8 without setting the flag that says so.
    let name =
        str::from_utf8(name).map_or_else(|_| decode_name(name, unpacker.names), String::from);
    let (flags, method, crc) = (field(entry, 8, 2), field(entry, 10, 2), field(entry, 16, 4));
    let member = Member { name, flags, method, crc, plain_len, stored_len, header_at };
    Some((member, rest.get(field(entry, 32, 2) as usize..)?))
}

fn zip64_values(mut extra: &[u8]) -> Option<&[u8]> {
    loop {
        let (header, rest) = extra.split_at_checked(4)?;
        let (values, rest) = rest.split_at_checked(field(header, 2, 2) as usize)?;
        if field(header, 0, 2) == 1 {
            return Some(values);
        }
        extra = rest;
    }
}

/// A little-endian number of `len` bytes.
fn field(record: &[u8], at: usize, len: usize) -> u64 {
    record[at..at + len].iter().rfold(0, |value, &byte| value << 8 | u64::from(byte))
}

fn damaged(subject: &'static str) -> Error {
    Error::new(ErrorKind::Invalid, subject, "is damaged or cut short")
}
