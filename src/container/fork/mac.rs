//! The Macintosh resource fork.

use core::ops::Range;

use super::{Entry, Index, Skipped, place, pstring, record};
use crate::Error;
use crate::bytes::{long, word};
use crate::container::{Data, data::over_limit};
use crate::resource::ResourceType;

const HEADER_LEN: u64 = 16;
const SHORTEST_MAP: u64 = 30;
const REFERENCE_LEN: usize = 12;
const NO_NAME: u16 = 0xFFFF;

/// The data area and the map, as the header places them.
fn areas(header: &[u8; 16]) -> [Range<u64>; 2] {
    let area = |start: u32, len: u32| u64::from(start)..u64::from(start) + u64::from(len);
    [
        area(long::<0, _>(header), long::<8, _>(header)),
        area(long::<4, _>(header), long::<12, _>(header)),
    ]
}

fn check_header(header: &[u8; 16], len: u64) -> Result<[Range<u64>; 2], Error> {
    let [data, map] = areas(header);
    let overlap = data.start < map.end && map.start < data.end && !data.is_empty();
    if data.start.min(map.start) < HEADER_LEN || map.end - map.start < SHORTEST_MAP || overlap {
        return Err(Error::invalid("the resource fork's header", "is damaged").at(0));
    }
    if map.end > len {
        return Err(Error::truncated("the resource map", map.start as usize));
    }
    if data.end > len {
        return Err(Error::truncated("the resource data", data.start as usize));
    }
    Ok([data, map])
}

pub fn recognise(head: &[u8], data: &Data<'_>) -> Result<bool, Error> {
    let Some(Ok([_, map])) = head.first_chunk().map(|header| check_header(header, data.len()))
    else {
        return Ok(false);
    };
    let type_list = u16::from_be_bytes(data.array("the resource map", map.start + 24)?);
    Ok(map.start + u64::from(type_list) + 2 <= map.end)
}

/// Whether the header is as Mac OS writes one, whatever follows it.
pub fn has_usual_header(head: &[u8]) -> bool {
    head.first_chunk()
        .map(areas)
        .is_some_and(|[data, map]| data.start == 256 && data.end == map.start)
}

pub(super) fn index(bytes: &[u8]) -> Result<Index, Error> {
    let header = record(bytes, "the resource fork's header", 0)?;
    let areas = check_header(header, bytes.len() as u64)?;
    let [data, map] = areas.map(|area| area.start as usize..area.end as usize);
    let map_header: &[u8; 28] = record(bytes, "the resource map", map.start)?;
    let types_at = map.start + usize::from(word::<24, _>(map_header));
    let names_at = map.start + usize::from(word::<26, _>(map_header));
    let to_map_end = &bytes[..map.end];
    let type_count =
        u16::from_be_bytes(*record(to_map_end, "the type list", types_at)?).wrapping_add(1);

    let mut index = Index::default();
    // Lists that share their references could name billions of resources.
    let mut room = map.len() / REFERENCE_LEN;
    for at in (0..usize::from(type_count)).map(|number| types_at + 2 + 8 * number) {
        let entry: &[u8; 8] = match record(to_map_end, "the type list", at) {
            Ok(entry) => entry,
            Err(error) => return Ok(index.ending_in(error)),
        };
        let kind = ResourceType(long::<0, _>(entry).to_be_bytes());
        let count = usize::from(word::<4, _>(entry).wrapping_add(1));
        let start = types_at + usize::from(word::<6, _>(entry));
        let Some(list) = place(to_map_end, start, count * REFERENCE_LEN) else {
            let error = Error::truncated("the list of references", start).in_resource(kind.0);
            index.skipped.push(Skipped::damage(error));
            continue;
        };
        let Some(left) = room.checked_sub(count) else {
            let error = over_limit("the map", "lists more resources than it has room for");
            return Ok(index.ending_in(error));
        };
        room = left;
        for reference in bytes[list].as_chunks::<REFERENCE_LEN>().0 {
            let id = i64::from(word::<0, _>(reference) as i16);
            let name_at = Some(word::<2, _>(reference)).filter(|&offset| offset != NO_NAME);
            let name = name_at.and_then(|offset| pstring(bytes, names_at + usize::from(offset)));
            if name_at.is_some() && name.is_none() {
                let error = Error::invalid("the name of resource", "lies outside the fork");
                let lost = Skipped::damage(error.with_number(id).in_resource(kind.0));
                index.skipped.push(Skipped { is_warning: true, ..lost });
            }
            let stored = stored(bytes, data.start + (long::<4, _>(reference) & 0xFF_FFFF) as usize);
            let attributes = reference[4].into();
            index.entries.push(Entry { kind: kind.into(), id, name, attributes, stored });
        }
    }
    Ok(index)
}

fn stored(bytes: &[u8], at: usize) -> Result<Range<usize>, Error> {
    let len = u32::from_be_bytes(*record(bytes, "the resource's length", at)?);
    place(bytes, at + 4, len as usize).ok_or(Error::truncated("the resource's data", at + 4))
}

impl Index {
    pub(super) fn ending_in(mut self, error: Error) -> Self {
        self.skipped.push(Skipped::damage(error));
        self
    }
}
