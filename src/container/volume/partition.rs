//! The Apple partition map (*Inside Macintosh: Devices*, chapter 3), and the older one of the
//! Macintosh Plus.
//!
//! Block 0 describes the device, and each block from 1 on holds one entry of the map. Blocks have
//! 512 bytes on most disks, 2,048 on some CDs, and other sizes on a few removable media.

use alloc::{boxed::Box, string::ToString, vec, vec::Vec};
use core::iter;

use super::{SECTOR, require_file_system, space::Space};
use crate::Error;
use crate::bytes::{long, word};
use crate::container::recognise::{self, Surroundings};
use crate::container::{Data, File, Format, Members, Problem, data::over_limit, limits};

const CD_SECTOR: u64 = 2048;

// Block 0.
const DEVICE_SIGNATURE: &[u8] = b"ER";
const DEVICE_BLOCK_SIZE_AT: usize = 2;

// An entry.
const ENTRY_SIGNATURE: &[u8] = b"PM\0\0";
const ENTRY_COUNT_AT: usize = 4;
const FIRST_BLOCK_AT: usize = 8;
const BLOCK_COUNT_AT: usize = 12;
const TYPE_AT: usize = 48;
const ENTRY_LEN: usize = 80;

/// The types of partition that ought to hold a file system that we read.
const VOLUME_TYPES: [&[u8]; 2] = [b"Apple_HFS\0", b"Apple_MFS\0"];

// The old map is its signature and then entries: a first sector, a count of sectors and a type.
const OLD_SIGNATURE: &[u8] = b"TS";
const OLD_ENTRY_LEN: usize = 12;
const OLD_VOLUME_TYPE: &[u8] = b"TFS1";

struct Partition {
    number: u32,
    start: u64,
    len: u64,
    /// The map says that it holds a file system that we read.
    is_volume: bool,
}

pub fn recognise(head: &[u8], disk: &Data<'_>) -> Result<bool, Error> {
    if old_entries(head).is_some() {
        return Ok(true);
    }
    Ok(match block_size(head, disk)? {
        Some(SECTOR) => true,
        // Past the boot blocks, the signature could be in a volume's own data.
        Some(_) => super::recognise(head).is_none(),
        None => false,
    })
}

/// The size of the blocks that the map counts in, which is also the offset of its first entry.
fn block_size(head: &[u8], disk: &Data<'_>) -> Result<Option<u64>, Error> {
    let has_entry_at =
        |at: u64| head.get(at as usize..).is_some_and(|rest| rest.starts_with(ENTRY_SIGNATURE));
    // Many CDs state 2,048 in block 0, and count in 512 all the same.
    if has_entry_at(SECTOR) {
        return Ok(Some(SECTOR));
    }
    if let Some(device) = head.first_chunk::<4>()
        && device.starts_with(DEVICE_SIGNATURE)
    {
        let stated = u64::from(word::<DEVICE_BLOCK_SIZE_AT, _>(device));
        if stated.is_multiple_of(SECTOR) && disk.has_at(stated, ENTRY_SIGNATURE)? {
            return Ok(Some(stated));
        }
    }
    // Block 0 may be blank.
    Ok(has_entry_at(CD_SECTOR).then_some(CD_SECTOR))
}

/// The partitions that hold volumes, each as a file named by its number in the map.
pub fn open(disk: Data<'_>) -> Result<Members<'_>, Error> {
    let head = disk.clamped(0, CD_SECTOR + SECTOR).into_bytes()?;
    let partitions = match old_entries(&head) {
        Some(entries) => old_map(entries),
        None => map(&disk, block_size(&head, &disk)?.unwrap_or(SECTOR))?,
    };
    let mut space = Space::new(disk.clone());
    Ok(Box::new(partitions.into_iter().flat_map(move |partition| {
        match partition.and_then(|partition| enter(&disk, &mut space, &partition)) {
            Ok(Some(file)) => space.with_overlap_warning(file).collect(),
            Ok(None) => Vec::new(),
            Err(problem) => vec![Err(problem)],
        }
    })))
}

/// The partition as a file, unless it is a driver or free space. Its content decides, not its type.
fn enter<'a>(
    disk: &Data<'a>,
    space: &mut Space<'a>,
    partition: &Partition,
) -> Result<Option<File<'a>>, Problem> {
    let path = partition.number.to_string();
    let problem = |error| Problem::new(&path, error);
    let data = disk.clamped(partition.start, partition.len);
    let format = recognise::recognise(&data, Surroundings::AmongOthers).map_err(problem)?;
    let holds_volume =
        matches!(format, Some(Format::Hfs | Format::Mfs | Format::HfsPlus | Format::ProDos));
    if !holds_volume && !partition.is_volume {
        return Ok(None);
    }
    let extent = iter::once(partition.start..partition.start + data.len());
    let mut file =
        File::new(space.take("the partition", data.len(), extent).whole().map_err(problem)?);
    file.path = path;
    require_file_system(file, "the partition").map(Some)
}

fn map(disk: &Data<'_>, block_size: u64) -> Result<Vec<Result<Partition, Problem>>, Error> {
    let first_entry = disk.array::<FIRST_BLOCK_AT>("the partition map", block_size)?;
    let count = long::<ENTRY_COUNT_AT, _>(&first_entry);
    let mut partitions = Vec::new();
    for number in 1..=count.min(limits::PARTITIONS) {
        match read_entry(disk, number, block_size) {
            // The map is a partition too, starting at block 1.
            Ok(partition) if partition.start <= block_size => {}
            Ok(partition) => partitions.push(Ok(partition)),
            Err(error) => partitions.push(Err(Problem::new(number.to_string(), error))),
        }
    }
    if count > limits::PARTITIONS {
        // The count is probably what is damaged, so the entries that are missing are no news.
        partitions.retain(Result::is_ok);
        let error = over_limit("the partition map", "exceeds the limit of 256 entries");
        partitions.push(Err(error.into()));
    }
    Ok(partitions)
}

fn read_entry(disk: &Data<'_>, number: u32, block_size: u64) -> Result<Partition, Error> {
    const SUBJECT: &str = "the partition map's entry";
    let at = u64::from(number) * block_size;
    let entry: [u8; ENTRY_LEN] = disk.array(SUBJECT, at)?;
    if !entry.starts_with(&ENTRY_SIGNATURE[..2]) {
        return Err(Error::invalid(SUBJECT, "lacks its signature").at(at as usize));
    }
    Ok(Partition {
        number,
        start: u64::from(long::<FIRST_BLOCK_AT, _>(&entry)) * block_size,
        len: u64::from(long::<BLOCK_COUNT_AT, _>(&entry)) * block_size,
        is_volume: VOLUME_TYPES.iter().any(|kind| entry[TYPE_AT..].starts_with(kind)),
    })
}

/// The entries of the old map, if the disk that starts with `head` has one.
fn old_entries(head: &[u8]) -> Option<&[[u8; OLD_ENTRY_LEN]]> {
    let sector = head.chunks(SECTOR as usize).nth(1)?;
    let (entries, _) = sector.strip_prefix(OLD_SIGNATURE)?.as_chunks();
    entries.first()?.ends_with(OLD_VOLUME_TYPE).then_some(entries)
}

fn old_map(entries: &[[u8; OLD_ENTRY_LEN]]) -> Vec<Result<Partition, Problem>> {
    let mut partitions = Vec::new();
    for (number, entry) in (1..).zip(entries) {
        let start = u64::from(long::<0, _>(entry)) * SECTOR;
        if start == 0 {
            break;
        }
        let len = u64::from(long::<4, _>(entry)) * SECTOR;
        let is_volume = entry.ends_with(OLD_VOLUME_TYPE);
        partitions.push(Ok(Partition { number, start, len, is_volume }));
    }
    partitions
}
