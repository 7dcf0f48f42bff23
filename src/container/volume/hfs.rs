//! The Hierarchical File System (*Inside Macintosh: Files*, chapter 2, "Data Organization on
//! Volumes").
//!
//! A volume has two B-trees. The *catalog* has a record for each file and folder, keyed by the
//! number of its parent folder and its name. A fork is stored in *extents*, which are runs of
//! allocation blocks: the catalog holds its first three, and the *extents file* any others.

use alloc::{boxed::Box, collections::BTreeMap, format, string::String, vec, vec::Vec};
use core::iter;

use super::btree::{LeafNode, LeafRecord, Leaves};
use super::space::{Space, Taken};
use super::{AllocationBlocks, INFO_AT};
use crate::Error;
use crate::bytes::{long, word};
use crate::container::data::over_limit;
use crate::container::file_info::FileInfo;
use crate::container::{Data, File, Members, Problem, limits};
use crate::encoding::{Encoding, decode_name};

/// The master directory block, besides the fields that MFS has too.
mod master {
    pub const BLESSED_FOLDER_AT: usize = 92;
    pub const EXTENTS_FILE_LEN_AT: usize = 130;
    pub const EXTENTS_FILE_EXTENTS_AT: usize = 134;
    pub const CATALOG_LEN_AT: usize = 146;
    pub const CATALOG_EXTENTS_AT: usize = 150;
    pub const LEN: usize = 162;
}

/// The value of a file's record in the catalog.
mod file_record {
    pub const FINDER_INFO_AT: usize = 4;
    pub const NUMBER_AT: usize = 20;
    pub const DATA_LEN_AT: usize = 26;
    pub const RESOURCE_LEN_AT: usize = 36;
    pub const CREATED_AT: usize = 44;
    pub const MODIFIED_AT: usize = 48;
    pub const DATA_EXTENTS_AT: usize = 74;
    pub const RESOURCE_EXTENTS_AT: usize = 86;
    pub const LEN: usize = 98;
}

/// In the value of a folder's record.
const FOLDER_NUMBER_AT: usize = 6;

// The first byte of a catalog record's value. Threads lead from a number back to a name.
const FOLDER_RECORD: u8 = 1;
const FILE_RECORD: u8 = 2;
const FOLDER_THREAD: u8 = 3;
const FILE_THREAD: u8 = 4;

const ROOT_FOLDER: u32 = 2;

/// Three extents, each a first block and a count.
type ExtentRecord = [u8; 12];
type HfsListing<'a> = Vec<Result<File<'a>, Problem>>;

/// Which fork of which file.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct ForkId {
    /// 0 for the data fork, $FF for the resource fork.
    side: u8,
    file: u32,
}

impl ForkId {
    const EXTENTS_FILE: Self = Self::data(3);
    const CATALOG: Self = Self::data(4);

    const fn data(file: u32) -> Self {
        Self { side: 0x00, file }
    }

    const fn resources(file: u32) -> Self {
        Self { side: 0xFF, file }
    }
}

/// The key of a catalog record.
struct CatalogKey {
    parent: u32,
    name: String,
}

struct HfsVolume<'a> {
    space: Space<'a>,
    blocks: AllocationBlocks,
    /// The extents file: further extents, by their fork and the number of its blocks before them.
    overflow: BTreeMap<(ForkId, u16), ExtentRecord>,
    /// The parent and name of each folder, by its number.
    folders: BTreeMap<u32, CatalogKey>,
    blessed_folder: u32,
    encoding: Encoding,
}

/// Reads the folders at once, and the files as they are asked for.
pub fn open(disk: Data<'_>, encoding: Encoding) -> Result<Members<'_>, Error> {
    let info: [u8; master::LEN] = disk.array("the master directory block", INFO_AT)?;
    let mut volume = HfsVolume {
        space: Space::new(disk),
        blocks: AllocationBlocks::new(&info)?,
        overflow: BTreeMap::new(),
        folders: BTreeMap::new(),
        blessed_folder: long::<{ master::BLESSED_FOLDER_AT }, _>(&info),
        encoding,
    };
    // Without its extents file, a volume still has every fork of three extents or fewer.
    let overflow_fault = volume.read_overflow(&info).err();
    let catalog = volume.fork(
        "the catalog",
        ForkId::CATALOG,
        long::<{ master::CATALOG_LEN_AT }, _>(&info),
        &info[master::CATALOG_EXTENTS_AT..],
    );
    // Of a catalog that is cut short, the part that is there still lists its files.
    let leaves = || {
        Leaves::new("catalog node", catalog.data.clone())
            .map_err(|error| catalog.fault.unwrap_or(error))
    };
    // A file may be listed before its folder, so the paths need a pass of their own.
    volume.read_folders(leaves()?);
    let files = leaves()?.flat_map(move |leaf| match leaf {
        Ok(leaf) => volume.files(&leaf),
        Err(error) => vec![Err(error.into())],
    });
    let faults = [overflow_fault, catalog.fault].into_iter().flatten();
    Ok(Box::new(faults.map(|error| Err(error.into())).chain(files)))
}

impl<'a> HfsVolume<'a> {
    /// Reads as much of the extents file as it can, and returns the first fault.
    fn read_overflow(&mut self, info: &[u8; master::LEN]) -> Result<(), Error> {
        let tree = self.fork(
            "the extents file",
            ForkId::EXTENTS_FILE,
            long::<{ master::EXTENTS_FILE_LEN_AT }, _>(info),
            &info[master::EXTENTS_FILE_EXTENTS_AT..],
        );
        let mut first_fault = tree.fault;
        if !tree.data.is_empty() {
            for leaf in Leaves::new("extents node", tree.data)? {
                let added = leaf.and_then(|leaf| self.add_overflow(&leaf));
                first_fault = first_fault.or(added.err());
            }
        }
        first_fault.map_or(Ok(()), Err)
    }

    fn add_overflow(&mut self, leaf: &LeafNode) -> Result<(), Error> {
        for record in leaf.records() {
            let record = record?;
            // The key is the side, the file's number, and the blocks before these extents.
            let key: &[u8; 7] = record.key.first_chunk().ok_or(leaf.damage)?;
            let fork = ForkId { side: key[0], file: long::<1, _>(key) };
            let blocks_before = word::<5, _>(key);
            let extents = *record.value.first_chunk().ok_or(leaf.damage)?;
            self.overflow.entry((fork, blocks_before)).or_insert(extents);
        }
        Ok(())
    }

    /// Faults are passed over here: the pass over the files meets and reports them.
    fn read_folders(&mut self, leaves: Leaves<'_>) {
        for leaf in leaves.flatten() {
            for record in leaf.records().flatten() {
                let value = record.value.first_chunk::<{ FOLDER_NUMBER_AT + 4 }>();
                if let Some(value @ [FOLDER_RECORD, ..]) = value
                    && let Some(key) = self.catalog_key(record.key)
                {
                    self.folders.entry(long::<FOLDER_NUMBER_AT, _>(value)).or_insert(key);
                }
            }
        }
    }

    /// The key is a spare byte, the parent's number and a Pascal string.
    fn catalog_key(&self, key: &[u8]) -> Option<CatalogKey> {
        let (fixed, rest) = key.split_first_chunk::<6>()?;
        let name = rest.get(..fixed[5].into())?;
        Some(CatalogKey { parent: long::<1, _>(fixed), name: decode_name(name, self.encoding) })
    }

    fn files(&mut self, leaf: &LeafNode) -> HfsListing<'a> {
        let mut listing = Vec::new();
        for record in leaf.records() {
            match record.ok().and_then(|record| self.list_record(&record)) {
                Some(found) => listing.extend(found),
                None => listing.push(Err(leaf.damage.into())),
            }
        }
        listing
    }

    /// What a catalog record adds to the listing. `None` if the record is damaged.
    fn list_record(&mut self, record: &LeafRecord<'_>) -> Option<HfsListing<'a>> {
        match *record.value.first()? {
            FILE_RECORD => {
                let key = self.catalog_key(record.key)?;
                Some(self.list_file(&key, record.value.first_chunk()?))
            }
            FOLDER_RECORD | FOLDER_THREAD | FILE_THREAD => Some(Vec::new()),
            _ => None,
        }
    }

    /// A file, after any problems with it.
    fn list_file(&mut self, key: &CatalogKey, value: &[u8; file_record::LEN]) -> HfsListing<'a> {
        use file_record::*;
        let number = long::<NUMBER_AT, _>(value);
        let data = self.fork(
            "the data fork",
            ForkId::data(number),
            long::<DATA_LEN_AT, _>(value),
            &value[DATA_EXTENTS_AT..],
        );
        let resources = self.fork(
            "the resource fork",
            ForkId::resources(number),
            long::<RESOURCE_LEN_AT, _>(value),
            &value[RESOURCE_EXTENTS_AT..],
        );
        let info = FileInfo::new(
            &value[FINDER_INFO_AT..],
            long::<CREATED_AT, _>(value),
            long::<MODIFIED_AT, _>(value),
        );
        let mut listing = Vec::new();
        let path = match self.path(key) {
            Ok(path) => path,
            Err(error) => {
                // The file itself may be sound, so it is listed under its folder's number.
                let path = format!("#{}:{}", key.parent, key.name);
                listing.push(Err(Problem::new(&path, error)));
                path
            }
        };
        let mut file = File::from_forks(data.whole(), resources.whole()).with_info(info);
        file.path = path;
        file.is_blessed = key.parent == self.blessed_folder;
        listing.extend(self.space.with_overlap_warning(file));
        listing
    }

    /// Goes up from a file to the root.
    fn path(&self, file: &CatalogKey) -> Result<String, Error> {
        let mut names = vec![file.name.as_str()];
        let mut number = file.parent;
        while number != ROOT_FOLDER {
            let lost = Error::invalid("folder", "is missing from the catalog");
            let folder = self.folders.get(&number).ok_or(lost.with_number(number.into()))?;
            if names.len() > limits::FOLDER_DEPTH {
                let problem = "form a cycle, or nest deeper than the limit of 256";
                return Err(over_limit("its folders", problem));
            }
            names.push(&folder.name);
            number = folder.parent;
        }
        names.reverse();
        Ok(names.join(":"))
    }

    /// The `len` bytes of a fork, whose own extent record is at the start of `first_extents`.
    fn fork(
        &mut self,
        subject: &'static str,
        id: ForkId,
        len: u32,
        first_extents: &[u8],
    ) -> Taken<'a> {
        let mut blocks_so_far = 0u32;
        let next_record = |record: &ExtentRecord| {
            blocks_so_far += extents(*record).map(|extent| u32::from(extent.count)).sum::<u32>();
            // Each record serves once, so that files with one number cannot walk the same long chain.
            self.overflow.remove(&(id, u16::try_from(blocks_so_far).ok()?))
        };
        let records = iter::successors(first_extents.first_chunk().copied(), next_record);
        let ranges = records
            .flat_map(extents)
            .map(|extent| self.blocks.range(extent.first.into(), extent.count.into()));
        self.space.take(subject, len.into(), ranges)
    }
}

/// A run of allocation blocks.
struct Extent {
    first: u16,
    count: u16,
}

/// Those of a record's three extents that are in use.
fn extents(record: ExtentRecord) -> impl Iterator<Item = Extent> {
    let word = move |at: usize| u16::from_be_bytes([record[at], record[at + 1]]);
    let all = [0, 4, 8].map(|at| Extent { first: word(at), count: word(at + 2) });
    all.into_iter().filter(|extent| extent.count > 0)
}
