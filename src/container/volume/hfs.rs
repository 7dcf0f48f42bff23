//! The Hierarchical File System.

use alloc::{boxed::Box, collections::BTreeMap, format, string::String, vec::Vec};
use core::iter;

use super::btree::{Leaf, Leaves};
use super::{
    INFO_AT, SECTOR, block_size,
    space::{Space, Taken},
};
use crate::Error;
use crate::bytes::{long, word};
use crate::container::data::over_limit;
use crate::container::{Data, File, Members, Problem, limits};
use crate::encoding::{Encoding, decode_name};

pub const SIGNATURE_AT: usize = INFO_AT as usize;
const ROOT_FOLDER: u32 = 2;
const EXTENTS_FILE: u32 = 3;
const CATALOG_FILE: u32 = 4;
const DATA_FORK: u8 = 0x00;
const RESOURCE_FORK: u8 = 0xFF;
const FOLDER_RECORD: u8 = 1;
const FILE_RECORD: u8 = 2;
const THREAD_RECORDS: [u8; 2] = [3, 4];

/// Three pairs of first block and count.
type Extents = [u8; 12];
type Listing<'a> = Vec<Result<File<'a>, Problem>>;

struct Volume<'a> {
    space: Space<'a>,
    first_block_at: u64,
    block_size: u64,
    /// Further extents, by fork, file number and the blocks before them.
    overflow: BTreeMap<(u8, u32, u16), Extents>,
    /// The parent and the name of each folder.
    folders: BTreeMap<u32, (u32, String)>,
    blessed_folder: u32,
    encoding: Encoding,
}

/// Reads the folders at once, and the files as they are asked for.
pub fn open(disk: Data<'_>, encoding: Encoding) -> Result<Members<'_>, Error> {
    let info: [u8; 162] = disk.array("the master directory block", INFO_AT)?;
    let mut volume = Volume {
        space: Space::new(disk),
        first_block_at: SECTOR * u64::from(word::<28, _>(&info)),
        block_size: block_size(long::<20, _>(&info))?,
        overflow: BTreeMap::new(),
        folders: BTreeMap::new(),
        blessed_folder: long::<92, _>(&info),
        encoding,
    };
    // Without its extents file, a volume still has every fork of three extents or fewer.
    let overflow_fault = volume.read_overflow(&info).err();
    let catalog_len = long::<146, _>(&info);
    let catalog = volume.fork("the catalog", (DATA_FORK, CATALOG_FILE), catalog_len, &info[150..]);
    // Of a catalog that is cut short, the part that is there still lists its files.
    let leaves = || {
        Leaves::new("catalog node", catalog.data.clone())
            .map_err(|error| catalog.fault.unwrap_or(error))
    };
    volume.read_folders(leaves()?);
    let files = leaves()?.flat_map(move |leaf| match leaf {
        Ok(leaf) => volume.files(&leaf),
        Err(error) => Vec::from([Err(error.into())]),
    });
    let faults = [overflow_fault, catalog.fault].into_iter().flatten();
    Ok(Box::new(faults.map(|error| Err(error.into())).chain(files)))
}

impl<'a> Volume<'a> {
    fn read_overflow(&mut self, info: &[u8; 162]) -> Result<(), Error> {
        let len = long::<130, _>(info);
        let tree = self.fork("the extents file", (DATA_FORK, EXTENTS_FILE), len, &info[134..]);
        let mut outcome = tree.fault.map_or(Ok(()), Err);
        if tree.data.is_empty() {
            return outcome;
        }
        for leaf in Leaves::new("extents node", tree.data)? {
            outcome = outcome.and(leaf.and_then(|leaf| self.add_overflow(&leaf)));
        }
        outcome
    }

    fn add_overflow(&mut self, leaf: &Leaf) -> Result<(), Error> {
        for record in leaf.records() {
            let (key, value) = record?;
            let (key, &extents) =
                key.first_chunk::<7>().zip(value.first_chunk()).ok_or(leaf.damage)?;
            self.overflow.entry((key[0], long::<1, _>(key), word::<5, _>(key))).or_insert(extents);
        }
        Ok(())
    }

    /// Faults are passed over here: the pass over the files meets and reports them.
    fn read_folders(&mut self, leaves: Leaves<'_>) {
        for leaf in leaves.flatten() {
            for (key, value) in leaf.records().flatten() {
                if let (Some((parent, name)), Some(value @ [FOLDER_RECORD, ..])) =
                    (catalog_key(key), value.first_chunk::<10>())
                {
                    let folder = (parent, decode_name(name, self.encoding));
                    self.folders.entry(long::<6, _>(value)).or_insert(folder);
                }
            }
        }
    }

    fn files(&mut self, leaf: &Leaf) -> Listing<'a> {
        let mut listing = Vec::new();
        for record in leaf.records() {
            let added = record.ok().and_then(|(key, value)| match *value.first()? {
                FILE_RECORD => {
                    self.add_file(catalog_key(key)?, value.first_chunk()?, &mut listing);
                    Some(())
                }
                kind => (kind == FOLDER_RECORD || THREAD_RECORDS.contains(&kind)).then_some(()),
            });
            if added.is_none() {
                listing.push(Err(leaf.damage.into()));
            }
        }
        listing
    }

    fn add_file(
        &mut self,
        (parent, name): (u32, &[u8]),
        value: &[u8; 98],
        listing: &mut Listing<'a>,
    ) {
        let number = long::<20, _>(value);
        let (data_len, resources_len) = (long::<26, _>(value), long::<36, _>(value));
        let data = self.fork("the data fork", (DATA_FORK, number), data_len, &value[74..]);
        let resources =
            self.fork("the resource fork", (RESOURCE_FORK, number), resources_len, &value[86..]);
        let name = decode_name(name, self.encoding);
        let path = self.path(parent, &name).unwrap_or_else(|error| {
            let path = format!("#{parent}:{name}");
            listing.push(Err(Problem::new(&path, error)));
            path
        });
        let file = File::from_forks(data.whole(), resources.whole())
            .with_finder_info(&value[4..])
            .with_path(path);
        listing
            .extend(self.space.checked(File { is_blessed: parent == self.blessed_folder, ..file }));
    }

    fn path(&self, mut folder: u32, name: &str) -> Result<String, Error> {
        let mut names = Vec::from([name]);
        while folder != ROOT_FOLDER {
            let lost =
                Error::invalid("folder", "is missing from the catalog").with_number(folder.into());
            let (parent, name) = self.folders.get(&folder).ok_or(lost)?;
            if names.len() > limits::FOLDER_DEPTH {
                let problem = "form a cycle, or nest deeper than the limit of 256";
                return Err(over_limit("its folders", problem));
            }
            names.push(name);
            folder = *parent;
        }
        names.reverse();
        Ok(names.join(":"))
    }

    fn fork(
        &mut self,
        subject: &'static str,
        (fork, file): (u8, u32),
        len: u32,
        first_extents: &[u8],
    ) -> Taken<'a> {
        let mut blocks_so_far = 0u32;
        // Each record serves once, so that files with one number cannot walk the same long chain.
        let records = iter::successors(first_extents.first_chunk().copied(), |extents| {
            blocks_so_far += pairs(*extents).map(|(_, count)| u32::from(count)).sum::<u32>();
            self.overflow.remove(&(fork, file, u16::try_from(blocks_so_far).ok()?))
        });
        let offset = |block: u64| self.first_block_at + self.block_size * block;
        let extents = records.flat_map(pairs).map(|(first, count)| {
            offset(first.into())..offset(u64::from(first) + u64::from(count))
        });
        self.space.take(subject, len.into(), extents)
    }
}

fn pairs(extents: Extents) -> impl Iterator<Item = (u16, u16)> {
    let word = move |at: usize| u16::from_be_bytes([extents[at], extents[at + 1]]);
    [0, 4, 8].into_iter().map(move |at| (word(at), word(at + 2))).filter(|&(_, count)| count > 0)
}

/// The parent folder and the name.
fn catalog_key(key: &[u8]) -> Option<(u32, &[u8])> {
    let (fixed, name) = key.split_first_chunk::<6>()?;
    Some((long::<1, _>(fixed), name.get(..fixed[5].into())?))
}
