//! The Apple partition map, and the older one of the Macintosh Plus.

use alloc::{boxed::Box, string::ToString, vec::Vec};
use core::iter;

use super::{SECTOR, required, space::Space};
use crate::Error;
use crate::bytes::long;
use crate::container::{Data, File, Format, Members, Problem, data::over_limit, limits};

const CD_SECTOR: u64 = 2048;
const ENTRY: &[u8; 4] = b"PM\0\0";
const OLD_ENTRY_LEN: usize = 12;

struct Partition {
    number: u32,
    start: u64,
    len: u64,
    /// The map says that it holds a file system that we read.
    is_promised: bool,
}

pub fn recognise(head: &[u8]) -> bool {
    let has =
        |at: u64, mark: &[u8]| head.get(at as usize..).is_some_and(|rest| rest.starts_with(mark));
    has(SECTOR, ENTRY)
        || has(CD_SECTOR, ENTRY) && super::recognise(head).is_none()
        || has(SECTOR, b"TS") && has(SECTOR + 10, b"TFS1")
}

pub fn open(disk: Data<'_>) -> Result<Members<'_>, Error> {
    let sector: [u8; SECTOR as usize] = disk.array("the partition map", SECTOR)?;
    let partitions = match sector {
        [b'T', b'S', ref entries @ ..] => old_map(entries),
        [b'P', b'M', ..] => map(&disk, SECTOR)?,
        _ => map(&disk, CD_SECTOR)?,
    };
    let mut space = Space::new(disk.clone());
    Ok(Box::new(partitions.into_iter().flat_map(move |partition| {
        let found = partition.and_then(|partition| enter(&disk, &mut space, &partition));
        match found {
            Ok(file) => file.map(|file| space.checked(file).collect()).unwrap_or_default(),
            Err(problem) => Vec::from([Err(problem)]),
        }
    })))
}

/// The partition as a file, unless it is a driver or free space.
fn enter<'a>(
    disk: &Data<'a>,
    space: &mut Space<'a>,
    partition: &Partition,
) -> Result<Option<File<'a>>, Problem> {
    let path = partition.number.to_string();
    let data = disk.clamped(partition.start, partition.len);
    let format = Format::recognise(&data, true).map_err(|error| Problem::new(&path, error))?;
    let is_volume =
        matches!(format, Some(Format::Hfs | Format::Mfs | Format::HfsPlus | Format::ProDos));
    if !is_volume && !partition.is_promised {
        return Ok(None);
    }
    let extent = iter::once(partition.start..partition.start + data.len());
    let data = space.take("the partition", data.len(), extent).whole();
    let file = File::new(data.map_err(|error| Problem::new(&path, error))?);
    required(file.with_path(path), "the partition").map(Some)
}

fn map(disk: &Data<'_>, unit: u64) -> Result<Vec<Result<Partition, Problem>>, Error> {
    let count = long::<4, _>(&disk.array::<8>("the partition map", unit)?);
    let mut partitions = Vec::new();
    for number in 1..=count.min(limits::PARTITIONS) {
        let at = u64::from(number) * unit;
        let entry = match disk.array::<80>("the partition map's entry", at) {
            Ok(entry @ [b'P', b'M', ..]) => entry,
            damaged => {
                let unmarked = Error::invalid("the partition map's entry", "lacks its signature");
                let error = damaged.err().unwrap_or(unmarked.at(at as usize));
                partitions.push(Err(Problem::new(number.to_string(), error)));
                continue;
            }
        };
        let blocks = |count: u32| u64::from(count) * unit;
        let (start, len) = (blocks(long::<8, _>(&entry)), blocks(long::<12, _>(&entry)));
        let is_promised =
            [b"Apple_HFS\0", b"Apple_MFS\0"].iter().any(|kind| entry[48..].starts_with(*kind));
        // The map is a partition too, starting at block 1.
        if start > unit {
            partitions.push(Ok(Partition { number, start, len, is_promised }));
        }
    }
    if count > limits::PARTITIONS {
        partitions.retain(Result::is_ok);
        partitions
            .push(Err(over_limit("the partition map", "exceeds the limit of 256 entries").into()));
    }
    Ok(partitions)
}

fn old_map(entries: &[u8]) -> Vec<Result<Partition, Problem>> {
    let entries = entries.as_chunks::<OLD_ENTRY_LEN>().0.iter();
    let partition = |(entry, number): (&[u8; OLD_ENTRY_LEN], u32)| Partition {
        number,
        start: u64::from(long::<0, _>(entry)) * SECTOR,
        len: u64::from(long::<4, _>(entry)) * SECTOR,
        is_promised: entry.ends_with(b"TFS1"),
    };
    entries.zip(1..).map(partition).take_while(|partition| partition.start > 0).map(Ok).collect()
}
