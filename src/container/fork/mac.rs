//! Reading the Macintosh resource fork (*Inside Macintosh: More Macintosh Toolbox*, chapter 1,
//! "Resource File Format").
//!
//! A header places the data area and the *map*. The map has a list of types; each type has a list of
//! *references*, one for each resource; and a reference points to a name and into the data area.

use core::ops::Range;

use super::{ForkEntry, ForkIndex, Skipped, place, pstring, record};
use crate::Error;
use crate::bytes::{long, word};
use crate::container::{Data, data::over_limit};
use crate::resource::ResourceType;

// The header.
pub(super) const DATA_OFFSET_AT: usize = 0;
pub(super) const MAP_OFFSET_AT: usize = 4;
pub(super) const DATA_LEN_AT: usize = 8;
pub(super) const MAP_LEN_AT: usize = 12;
pub(super) const HEADER_LEN: usize = 16;
/// Where Mac OS puts the data area.
pub(super) const USUAL_DATA_OFFSET: usize = 256;

// The map starts with a copy of the header. These two offsets count from the map's start.
pub(super) const TYPE_LIST_OFFSET_AT: usize = 24;
pub(super) const NAME_LIST_OFFSET_AT: usize = 26;
pub(super) const MAP_HEADER_LEN: usize = 28;

// The type list is a count and then entries. Its counts are stored less one.
pub(super) const TYPE_COUNT_LEN: usize = 2;
pub(super) const TYPE_AT: usize = 0;
pub(super) const REFERENCE_COUNT_AT: usize = 4;
/// It counts from the start of the type list.
pub(super) const REFERENCES_OFFSET_AT: usize = 6;
pub(super) const TYPE_ENTRY_LEN: usize = 8;

// A reference.
pub(super) const ID_AT: usize = 0;
pub(super) const NAME_OFFSET_AT: usize = 2;
/// A byte of attributes, then three of the offset in the data area.
pub(super) const ATTRIBUTES_AT: usize = 4;
pub(super) const REFERENCE_LEN: usize = 12;

pub(super) const NO_NAME: u16 = 0xFFFF;
pub(super) const DATA_OFFSET_MASK: u32 = 0xFF_FFFF;

/// The two parts of a fork, as its header places them.
struct Areas {
    data: Range<u64>,
    map: Range<u64>,
}

impl Areas {
    fn new(header: &[u8; HEADER_LEN]) -> Self {
        let area = |start: u32, len: u32| u64::from(start)..u64::from(start) + u64::from(len);
        Self {
            data: area(long::<DATA_OFFSET_AT, _>(header), long::<DATA_LEN_AT, _>(header)),
            map: area(long::<MAP_OFFSET_AT, _>(header), long::<MAP_LEN_AT, _>(header)),
        }
    }

    /// The areas, if they lie apart inside a fork of `fork_len` bytes.
    fn checked(header: &[u8; HEADER_LEN], fork_len: u64) -> Result<Self, Error> {
        let Self { data, map } = Self::new(header);
        let overlap_header = data.start.min(map.start) < HEADER_LEN as u64;
        let overlap_each_other = data.start < map.end && map.start < data.end && !data.is_empty();
        let is_map_too_short = map.end - map.start < (MAP_HEADER_LEN + TYPE_COUNT_LEN) as u64;
        if overlap_header || overlap_each_other || is_map_too_short {
            return Err(Error::invalid("the resource fork's header", "is damaged").at(0));
        }
        if map.end > fork_len {
            return Err(Error::truncated("the resource map", map.start as usize));
        }
        if data.end > fork_len {
            return Err(Error::truncated("the resource data", data.start as usize));
        }
        Ok(Self { data, map })
    }
}

/// A fork has no signature, so its header must be sound, and its type list must lie in its map.
pub fn recognise(head: &[u8], data: &Data<'_>) -> Result<bool, Error> {
    let Some(header) = head.first_chunk() else { return Ok(false) };
    let Ok(Areas { map, .. }) = Areas::checked(header, data.len()) else { return Ok(false) };
    let offset = data.array("the resource map", map.start + TYPE_LIST_OFFSET_AT as u64)?;
    let type_list_at = map.start + u64::from(u16::from_be_bytes(offset));
    Ok(type_list_at + TYPE_COUNT_LEN as u64 <= map.end)
}

/// Whether the header is as Mac OS writes one, whatever follows it.
pub fn has_usual_header(head: &[u8]) -> bool {
    let Some(Areas { data, map }) = head.first_chunk().map(Areas::new) else { return false };
    data.start == USUAL_DATA_OFFSET as u64 && data.end == map.start
}

pub(super) fn index(bytes: &[u8]) -> Result<ForkIndex, Error> {
    let header = record(bytes, "the resource fork's header", 0)?;
    let areas = Areas::checked(header, bytes.len() as u64)?;
    let map = areas.map.start as usize..areas.map.end as usize;
    let map_header: &[u8; MAP_HEADER_LEN] = record(bytes, "the resource map", map.start)?;
    let types_at = map.start + usize::from(word::<TYPE_LIST_OFFSET_AT, _>(map_header));
    let mut reader = ReferenceReader {
        bytes,
        data_at: areas.data.start as usize,
        names_at: map.start + usize::from(word::<NAME_LIST_OFFSET_AT, _>(map_header)),
        index: ForkIndex::default(),
    };
    let to_map_end = &bytes[..map.end];
    let last_type = u16::from_be_bytes(*record(to_map_end, "the type list", types_at)?);

    // Lists that share their references could name billions of resources.
    let mut room = map.len() / REFERENCE_LEN;
    for number in 0..usize::from(last_type.wrapping_add(1)) {
        let at = types_at + TYPE_COUNT_LEN + TYPE_ENTRY_LEN * number;
        let entry: &[u8; TYPE_ENTRY_LEN] = match record(to_map_end, "the type list", at) {
            Ok(entry) => entry,
            Err(error) => return Ok(reader.index.ending_in(error)),
        };
        let kind = ResourceType(long::<TYPE_AT, _>(entry).to_be_bytes());
        let count = usize::from(word::<REFERENCE_COUNT_AT, _>(entry).wrapping_add(1));
        let start = types_at + usize::from(word::<REFERENCES_OFFSET_AT, _>(entry));
        let Some(list) = place(to_map_end, start, count * REFERENCE_LEN) else {
            let error = Error::truncated("the list of references", start).in_resource(kind.0);
            reader.index.skipped.push(Skipped::damage(error));
            continue;
        };
        if count > room {
            let error = over_limit("the map", "lists more resources than it has room for");
            return Ok(reader.index.ending_in(error));
        }
        room -= count;
        for reference in bytes[list].as_chunks().0 {
            reader.add(kind, reference);
        }
    }
    Ok(reader.index)
}

/// Turns references into entries of the index.
struct ReferenceReader<'a> {
    bytes: &'a [u8],
    data_at: usize,
    names_at: usize,
    index: ForkIndex,
}

impl ReferenceReader<'_> {
    fn add(&mut self, kind: ResourceType, reference: &[u8; REFERENCE_LEN]) {
        let id = i64::from(word::<ID_AT, _>(reference).cast_signed());
        let name_offset = word::<NAME_OFFSET_AT, _>(reference);
        let mut name = None;
        if name_offset != NO_NAME {
            name = pstring(self.bytes, self.names_at + usize::from(name_offset));
            if name.is_none() {
                let error = Error::invalid("the name of resource", "lies outside the fork");
                self.index
                    .skipped
                    .push(Skipped::warning(error.with_number(id).in_resource(kind.0)));
            }
        }
        let data_offset = long::<ATTRIBUTES_AT, _>(reference) & DATA_OFFSET_MASK;
        let stored = self.stored(self.data_at + data_offset as usize);
        let attributes = reference[ATTRIBUTES_AT].into();
        self.index.entries.push(ForkEntry { kind: kind.into(), id, name, attributes, stored });
    }

    /// The place of a resource's bytes, which follow their length.
    fn stored(&self, at: usize) -> Result<Range<usize>, Error> {
        let len = u32::from_be_bytes(*record(self.bytes, "the resource's length", at)?);
        let start = at + 4;
        place(self.bytes, start, len as usize).ok_or(Error::truncated("the resource's data", start))
    }
}
