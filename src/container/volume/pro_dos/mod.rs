//! ProDOS, the file system of the Apple II and the IIgs (*ProDOS 8 Technical Reference Manual*,
//! appendix B; forks and lower-case names are GS/OS's additions).
//!
//! A directory is a chain of blocks with 13 entries each, and the root starts at block 2. This file
//! goes through the directories, `entry.rs` reads their entries, and `storage.rs` finds a file's
//! blocks. The volume's own count of blocks is ignored, since images are often shorter than that.

mod entry;
mod storage;

use alloc::collections::{BTreeSet, VecDeque};
use alloc::{boxed::Box, format, string::String, vec::Vec};

use super::INFO_AT;
use crate::Error;
use crate::container::data::over_limit;
use crate::container::little_endian::u16_at;
use crate::container::{Data, File, Members, Problem, dos_order, limits};
use entry::{ENTRY_LEN, ProDosEntry, Storage};
use storage::ForkReader;

pub use storage::HoleBudget;

const BLOCK_LEN: usize = 512;
const ROOT_BLOCK: u16 = 2;

// A directory block.
const PREVIOUS_BLOCK_AT: usize = 0;
const NEXT_BLOCK_AT: usize = 2;
const ENTRIES_AT: usize = 4;
const ENTRIES_PER_BLOCK: usize = 13;
/// In a directory's first block, where its header repeats the length and the number of entries.
const ENTRY_LEN_AT: usize = 35;

/// Whether `block` starts as the first block of a volume's root directory does.
pub fn is_volume_directory(block: &[u8]) -> bool {
    block.get(ENTRY_LEN_AT..ENTRY_LEN_AT + 2) == Some(&[ENTRY_LEN as u8, ENTRIES_PER_BLOCK as u8])
        && u16_at(block, PREVIOUS_BLOCK_AT) == 0
        && Storage::of_entry(block[ENTRIES_AT]) == Storage::VolumeHeader
}

/// Whether `disk` is a ProDOS volume with its sectors in DOS order.
pub fn is_in_dos_order(disk: &Data<'_>) -> Result<bool, Error> {
    if !disk.len().is_multiple_of(dos_order::TRACK_LEN) {
        return Ok(false);
    }
    has_root_at(disk, dos_order::stored_offset(INFO_AT))
}

fn has_root_at(disk: &Data<'_>, at: u64) -> Result<bool, Error> {
    Ok(is_volume_directory(&disk.clamped(at, dos_order::SECTOR_LEN).into_bytes()?))
}

pub fn open(disk: Data<'_>, holes: HoleBudget) -> Result<Members<'_>, Error> {
    let disk = if has_root_at(&disk, INFO_AT)? { disk } else { disk.in_block_order() };
    Ok(Box::new(ProDosFiles {
        forks: ForkReader::new(disk.clone(), holes),
        disk,
        open: Vec::from([OpenDirectory::new(String::new(), ROOT_BLOCK)]),
        seen_blocks: BTreeSet::new(),
        ready: VecDeque::new(),
    }))
}

/// An iterator over a volume's files, depth first.
struct ProDosFiles<'a> {
    disk: Data<'a>,
    forks: ForkReader<'a>,
    /// The directories that are being read, the root first.
    open: Vec<OpenDirectory>,
    /// No directory block is read twice, which ends every cycle.
    seen_blocks: BTreeSet<u16>,
    /// What the last entry gave, and has not been handed out yet.
    ready: VecDeque<Result<File<'a>, Problem>>,
}

struct OpenDirectory {
    path: String,
    /// What is left of the block in hand.
    entries: VecDeque<ProDosEntry>,
    /// `None` at the end of the chain.
    next_block: Option<u16>,
    is_at_start: bool,
}

impl OpenDirectory {
    const fn new(path: String, first_block: u16) -> Self {
        Self { path, entries: VecDeque::new(), next_block: Some(first_block), is_at_start: true }
    }

    /// The next entry, used or free, or `None` after the last.
    fn next_entry(
        &mut self,
        disk: &Data<'_>,
        seen_blocks: &mut BTreeSet<u16>,
    ) -> Result<Option<ProDosEntry>, Error> {
        if self.entries.is_empty()
            && let Some(number) = self.next_block.take()
        {
            let fault =
                |problem| Error::invalid("directory block", problem).with_number(number.into());
            if !seen_blocks.insert(number) {
                return Err(fault("is linked twice: the directories have a cycle"));
            }
            let place = disk.slice(block_offset(number), BLOCK_LEN as u64);
            let block: [u8; BLOCK_LEN] =
                place.ok_or(fault("lies outside the image"))?.array("a directory block", 0)?;
            let (entries, _) = block[ENTRIES_AT..].as_chunks();
            self.entries.extend(entries.iter().copied().map(ProDosEntry));
            // The first entry of a directory describes the directory itself.
            if core::mem::take(&mut self.is_at_start) {
                let header = self.entries.pop_front().map(|entry| entry.storage());
                if !matches!(header, Some(Storage::VolumeHeader | Storage::DirectoryHeader)) {
                    return Err(fault("is not the start of a directory"));
                }
            }
            self.next_block = Some(u16_at(&block, NEXT_BLOCK_AT)).filter(|&next| next != 0);
        }
        Ok(self.entries.pop_front())
    }

    fn path_of(&self, entry: &ProDosEntry) -> String {
        if self.path.is_empty() { entry.name() } else { format!("{}:{}", self.path, entry.name()) }
    }
}

impl ProDosFiles<'_> {
    fn visit(&mut self, entry: &ProDosEntry, path: String) {
        let (data, resources) = match entry.storage() {
            Storage::Directory => return self.descend(entry, path),
            Storage::Seedling | Storage::Sapling | Storage::Tree => {
                (self.forks.read("the data fork", entry.place()), Ok(Data::default()))
            }
            Storage::Extended => self.forks.read_both(entry.place().key_block),
            Storage::VolumeHeader | Storage::DirectoryHeader | Storage::Other => return,
        };
        let file = File::from_forks(data, resources).with_info(entry.info()).with_path(path);
        self.ready.extend(self.forks.space.with_overlap_warning(file));
    }

    fn descend(&mut self, entry: &ProDosEntry, path: String) {
        if self.open.len() > limits::FOLDER_DEPTH {
            let error = over_limit("its folders", "nest deeper than the limit of 256");
            self.ready.push_back(Err(Problem::new(path, error)));
        } else {
            self.open.push(OpenDirectory::new(path, entry.place().key_block));
        }
    }
}

impl<'a> Iterator for ProDosFiles<'a> {
    type Item = Result<File<'a>, Problem>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() {
            let directory = self.open.last_mut()?;
            match directory.next_entry(&self.disk, &mut self.seen_blocks) {
                Ok(Some(entry)) => {
                    let path = directory.path_of(&entry);
                    self.visit(&entry, path);
                }
                Ok(None) => {
                    self.open.pop();
                }
                Err(error) => {
                    let directory = self.open.pop()?;
                    return Some(Err(Problem::new(directory.path, error)));
                }
            }
        }
        self.ready.pop_front()
    }
}

fn block_offset(number: u16) -> u64 {
    u64::from(number) * BLOCK_LEN as u64
}
