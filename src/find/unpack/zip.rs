//! The files of a zip archive, each joined with the member that holds its resource fork.
//!
//! macOS puts the fork of `dir/name` in `__MACOSX/dir/._name`. A zip of a folder may also have any of
//! the other [conventions](crate::find::companion).

use alloc::collections::{BTreeMap, BTreeSet, VecDeque};
use alloc::{boxed::Box, format, string::String, vec::Vec};
use core::ops::Bound;
use std::io::{self, Read};

use flate2::{CrcReader, bufread::DeflateDecoder};
use rawzip::{CompressionMethod, ZipArchive};

use super::zip_directory::{self, ZipBytes, ZipDirectory, ZipMember};
use super::{Unpacker, damaged};
use crate::container::{Data, File, Members, Problem};
use crate::find::companion::{self, CONVENTIONS, Convention};
use crate::{Error, ErrorKind};

const SUBJECT: &str = "the zip member";

pub fn members(data: Data<'static>, unpacker: Unpacker) -> Result<Members<'static>, Error> {
    let len = data.len();
    let ZipDirectory { archive, members, fault } = zip_directory::read(data, &unpacker.search)?;
    let Pairing { files, companions } = Pairing::new(&members);
    let files = ZipFiles {
        reader: MemberReader { archive, unpacker, stored_left: len },
        members,
        companions,
        pending: files,
        ready: VecDeque::new(),
    };
    Ok(Box::new(files.chain(fault.map(|error| Err(error.into())))))
}

/// A file that has not been unpacked yet.
struct PendingFile {
    name: String,
    /// The index of the member that is its data fork. Without one, only its companion is there.
    member: Option<usize>,
    /// That member's bytes, if it was taken for a companion and turned out to be none.
    data: Option<Data<'static>>,
}

/// Which members are files, and which may be companions, going by their names.
struct Pairing {
    files: VecDeque<PendingFile>,
    /// The indices of each file's likely companions, in the order in which they are tried.
    companions: BTreeMap<String, Vec<usize>>,
}

impl Pairing {
    fn new(members: &[ZipMember]) -> Self {
        let names: BTreeSet<&str> = members.iter().map(|member| member.name.as_str()).collect();
        let mut files = VecDeque::new();
        let mut ranked = Vec::new();
        let mut forks_alone = BTreeSet::new();
        for (index, member) in members.iter().enumerate() {
            if member.name.ends_with('/') {
                continue;
            }
            match Self::owner(&member.name, &names) {
                None => {
                    let name = member.name.clone();
                    files.push_back(PendingFile { name, member: Some(index), data: None });
                }
                // The attributes of a folder.
                Some((_, owner)) if is_folder(&owner, &names) => {}
                Some((rank, owner)) => {
                    if !names.contains(owner.as_str()) && forks_alone.insert(owner.clone()) {
                        files.push_back(PendingFile {
                            name: owner.clone(),
                            member: None,
                            data: None,
                        });
                    }
                    ranked.push((rank, index, owner));
                }
            }
        }
        ranked.sort();
        let mut companions = BTreeMap::<_, Vec<_>>::new();
        for (_, index, owner) in ranked {
            companions.entry(owner).or_default().push(index);
        }
        Self { files, companions }
    }

    /// The file that a member of this name goes with, and the rank of that convention.
    fn owner(name: &str, names: &BTreeSet<&str>) -> Option<(usize, String)> {
        // `._x` is a sure sign, so it counts even if the archive has no `x`.
        let outside_macosx = name.strip_prefix("__MACOSX/").unwrap_or(name);
        if let Some(owner) = owner_by(&CONVENTIONS[0], outside_macosx) {
            return Some((0, owner));
        }
        CONVENTIONS.iter().enumerate().find_map(|(rank, convention)| {
            let owner = owner_by(convention, name)?;
            names.contains(owner.as_str()).then_some((rank, owner))
        })
    }
}

fn owner_by(convention: &Convention, path: &str) -> Option<String> {
    let (folder, name) = split_after_folder(path);
    let name = convention.owner_name(name)?;
    let Some(companions_folder) = convention.folder else { return Some(format!("{folder}{name}")) };
    let (parent, folder_name) = split_after_folder(folder.strip_suffix('/')?);
    (folder_name == companions_folder).then(|| format!("{parent}{name}"))
}

/// The folder with its `/`, and the name.
fn split_after_folder(path: &str) -> (&str, &str) {
    path.split_at(path.rfind('/').map_or(0, |slash| slash + 1))
}

/// A folder need not be a member itself, as long as something is in it.
fn is_folder(path: &str, names: &BTreeSet<&str>) -> bool {
    let start = format!("{path}/");
    let from_start = (Bound::Included(start.as_str()), Bound::Unbounded);
    let next_name = names.range::<str, _>(from_start).next();
    !names.contains(path) && next_name.is_some_and(|name| name.starts_with(&start))
}

/// An iterator that unpacks one file at a time.
struct ZipFiles {
    reader: MemberReader,
    members: Vec<ZipMember>,
    companions: BTreeMap<String, Vec<usize>>,
    pending: VecDeque<PendingFile>,
    /// The last file, after any problems with it.
    ready: VecDeque<Result<File<'static>, Problem>>,
}

impl Iterator for ZipFiles {
    type Item = Result<File<'static>, Problem>;

    fn next(&mut self) -> Option<Self::Item> {
        // The member that overdrew the allowance has said that the rest is not read.
        if self.ready.is_empty() && !self.reader.unpacker.is_spent() {
            let pending = self.pending.pop_front()?;
            self.unpack(pending);
        }
        self.ready.pop_front()
    }
}

impl ZipFiles {
    fn unpack(&mut self, PendingFile { name, member, data }: PendingFile) {
        let data = match (data, member) {
            (Some(data), _) => Ok(data),
            (None, Some(index)) => self.reader.read(&self.members[index]),
            (None, None) => Ok(Data::default()),
        };
        let modified = member.and_then(|index| self.members[index].modified);
        // The walk reports a data fork that cannot be read.
        let mut file = File::from_data_fork(data).with_path(&name).with_modified(modified);
        for index in self.companions.remove(&name).unwrap_or_default() {
            self.try_companion(&mut file, index);
        }
        self.ready.push_back(Ok(file));
    }

    /// Joins a member with `file`, or else queues it as a file of its own.
    fn try_companion(&mut self, file: &mut File<'static>, index: usize) {
        let member = &self.members[index];
        let data = self.reader.read(member).unwrap_or_else(|error| {
            self.ready.push_back(Err(Problem::new(&member.name, error)));
            Data::default()
        });
        let name = member.name.clone();
        if !data.is_empty() && !companion::adopt(file, data.clone()) {
            self.pending.push_front(PendingFile { name, member: Some(index), data: Some(data) });
        } else if self.companions.contains_key(&name) {
            // It has companions of its own, which must not be lost with it.
            self.pending.push_front(PendingFile { name, member: None, data: None });
        }
    }
}

struct MemberReader {
    archive: ZipArchive<ZipBytes>,
    unpacker: Unpacker,
    /// The archive's bytes that no member has used yet. Members that share theirs are how the worst
    /// bombs are made.
    stored_left: u64,
}

impl MemberReader {
    fn read(&mut self, member: &ZipMember) -> Result<Data<'static>, Error> {
        let unread = |problem| Error::new(ErrorKind::Unsupported, SUBJECT, problem);
        if member.is_encrypted {
            return Err(unread("is encrypted; open it with unzip"));
        }
        let stored = self.stored_bytes(member)?;
        let plain_len = member.wayfinder.uncompressed_size_hint();
        let (data, crc) = match member.method {
            CompressionMethod::STORE => {
                self.unpacker.spend(stored.len())?;
                let mut stream = CrcReader::new(stored.reader());
                io::copy(&mut stream, &mut io::sink()).map_err(|_| damaged(SUBJECT))?;
                (stored, stream.crc().sum())
            }
            CompressionMethod::DEFLATE => {
                // One byte more than is promised is enough to tell that the promise is broken.
                let plain = DeflateDecoder::new(stored.reader()).take(plain_len.saturating_add(1));
                let mut stream = CrcReader::new(plain);
                let spooled = self.unpacker.unpack(&mut stream, &member.name)?;
                if spooled.fault.is_some() {
                    return Err(damaged(SUBJECT));
                }
                if !spooled.is_whole {
                    // Its start showed that it holds no resources.
                    return Ok(spooled.data);
                }
                (spooled.data, stream.crc().sum())
            }
            _ => return Err(unread("is neither stored nor deflated; open it with 7-Zip (7z)")),
        };
        if crc != member.crc || data.len() != plain_len {
            return Err(Error::invalid(SUBJECT, "fails its CRC"));
        }
        Ok(data)
    }

    fn stored_bytes(&mut self, member: &ZipMember) -> Result<Data<'static>, Error> {
        let entry = self.archive.get_entry(member.wayfinder);
        let entry = entry.map_err(|_| damaged("the zip member's header"))?;
        let (start, end) = entry.compressed_data_range();
        let stored = self.archive.get_ref().0.slice(start, end - start).ok_or(damaged(SUBJECT))?;
        let overlap = Error::new(ErrorKind::LimitExceeded, SUBJECT, "overlaps others");
        self.stored_left = self.stored_left.checked_sub(stored.len()).ok_or(overlap)?;
        Ok(stored)
    }
}
