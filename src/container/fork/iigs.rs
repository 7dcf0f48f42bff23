//! Reading the Apple IIgs resource fork (*Apple IIgs Toolbox Reference*, volume 3, chapter 45).
//!
//! It is little-endian. A header places the *map*, which has a list of free space and an *index*
//! with an entry for each resource. Names are resources too: one lists those of each type.

use alloc::collections::BTreeMap;
use core::ops::Range;

use super::{ForkEntry, ForkIndex, ResourceKind, Skipped, place, pstring, record};
use crate::Error;
use crate::container::Data;
use crate::container::little_endian::{u16_at, u32_at};

// The header starts with four zeros, where a Macintosh fork has an offset.
pub(super) const MAP_OFFSET_AT: usize = 4;
pub(super) const MAP_LEN_AT: usize = 8;
pub(super) const HEADER_LEN: usize = 140;

// The map. The list of free space follows these fields.
pub(super) const OWN_OFFSET_AT: usize = 6;
pub(super) const OWN_LEN_AT: usize = 10;
pub(super) const INDEX_OFFSET_AT: usize = 14;
pub(super) const INDEX_SLOTS_AT: usize = 20;
pub(super) const INDEX_USED_AT: usize = 24;
pub(super) const FREE_SLOTS_AT: usize = 28;
pub(super) const FREE_USED_AT: usize = 30;
pub(super) const MAP_HEADER_LEN: usize = 32;

// An entry of the index.
pub(super) const TYPE_AT: usize = 0;
pub(super) const ID_AT: usize = 2;
pub(super) const DATA_OFFSET_AT: usize = 6;
pub(super) const ATTRIBUTES_AT: usize = 10;
pub(super) const DATA_LEN_AT: usize = 12;
pub(super) const ENTRY_LEN: usize = 20;

/// The resource of this type with ID `NAMES_ID + T` names those of type `T`. It holds a version, a
/// count, and that many pairs of an ID and a Pascal string.
pub(super) const NAMES_TYPE: u16 = 0x8014;
pub(super) const NAMES_ID: u32 = 0x1_0000;
pub(super) const NAME_COUNT_AT: usize = 2;
pub(super) const NAMES_HEADER_LEN: usize = 6;

/// The map must lie inside the fork, and repeat its own offset.
pub fn recognise(head: &[u8], data: &Data<'_>) -> Result<bool, Error> {
    let map_at = u64::from(u32_at(head, MAP_OFFSET_AT));
    let map_len = u64::from(u32_at(head, MAP_LEN_AT));
    let is_header = head.starts_with(&[0; 4])
        && map_at >= HEADER_LEN as u64
        && map_len >= MAP_HEADER_LEN as u64
        && map_at + map_len <= data.len();
    if !is_header {
        return Ok(false);
    }
    let own_offset = data.array("the resource map", map_at + OWN_OFFSET_AT as u64)?;
    Ok(u64::from(u32::from_le_bytes(own_offset)) == map_at)
}

pub(super) fn index(bytes: &[u8]) -> Result<ForkIndex, Error> {
    if !recognise(bytes, &bytes.into())? {
        return Err(Error::invalid("the resource fork's header", "is damaged").at(0));
    }
    let map_at = u32_at(bytes, MAP_OFFSET_AT) as usize;
    let map: &[u8; MAP_HEADER_LEN] = record(bytes, "the resource map", map_at)?;
    let index_at = map_at + usize::from(u16_at(map, INDEX_OFFSET_AT));
    let used_slots = u32_at(map, INDEX_USED_AT) as usize;
    let mut index = ForkIndex::default();
    for at in (index_at..).step_by(ENTRY_LEN).take(used_slots) {
        match record::<ENTRY_LEN>(bytes, "the resource index", at) {
            // Type 0 ends the index.
            Ok(entry) if u16_at(entry, TYPE_AT) == 0 => break,
            Ok(entry) => index.entries.push(read_entry(bytes, entry)),
            Err(error) => {
                index.skipped.push(Skipped::damage(error));
                break;
            }
        }
    }
    attach_names(bytes, &mut index);
    Ok(index)
}

fn read_entry(bytes: &[u8], entry: &[u8; ENTRY_LEN]) -> ForkEntry {
    let len = u32_at(entry, DATA_LEN_AT) as usize;
    // An empty resource may claim any offset.
    let at = if len == 0 { 0 } else { u32_at(entry, DATA_OFFSET_AT) as usize };
    ForkEntry {
        kind: ResourceKind::Iigs(u16_at(entry, TYPE_AT)),
        id: u32_at(entry, ID_AT).into(),
        name: None,
        attributes: u16_at(entry, ATTRIBUTES_AT),
        stored: place(bytes, at, len).ok_or(Error::truncated("the resource's data", at)),
    }
}

/// The type that a list of names with this ID is for.
pub(super) fn named_type(list_id: i64) -> Option<ResourceKind> {
    u16::try_from(list_id.checked_sub(NAMES_ID.into())?).ok().map(ResourceKind::Iigs)
}

/// The place of each name, by its resource's type and ID.
type NamePlaces = BTreeMap<(ResourceKind, i64), Range<usize>>;

fn attach_names(bytes: &[u8], index: &mut ForkIndex) {
    let mut names = NamePlaces::new();
    // Lists that share their bytes are read only as far as the fork could hold them apart.
    let mut room = bytes.len();
    for entry in &index.entries {
        if entry.kind == ResourceKind::Iigs(NAMES_TYPE)
            && let Some(kind) = named_type(entry.id)
            && let Ok(list) = &entry.stored
            && list.len() <= room
        {
            room -= list.len();
            if read_names(&bytes[..list.end], list.start, kind, &mut names).is_none() {
                let error = Error::truncated("the list of names", list.start);
                index.skipped.push(Skipped::warning(error));
            }
        }
    }
    for entry in &mut index.entries {
        entry.name = names.get(&(entry.kind, entry.id)).cloned();
    }
}

/// Adds the names in the list from `start` to the end of `bytes`. `None` if it is cut short.
fn read_names(
    bytes: &[u8],
    start: usize,
    kind: ResourceKind,
    names: &mut NamePlaces,
) -> Option<()> {
    let mut at = place(bytes, start, NAMES_HEADER_LEN)?.end;
    for _ in 0..u32_at(bytes, start + NAME_COUNT_AT) {
        let id = u32_at(bytes, at);
        let name = pstring(bytes, at + 4)?;
        at = name.end;
        names.entry((kind, id.into())).or_insert(name);
    }
    Some(())
}
