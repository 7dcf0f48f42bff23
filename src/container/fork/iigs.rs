//! The Apple IIgs resource fork, which is little-endian.

use alloc::collections::BTreeMap;
use core::ops::Range;

use super::{Entry, Index, ResourceKind, Skipped, place, pstring, record};
use crate::Error;
use crate::container::Data;

pub(super) const HEADER_LEN: u64 = 140;
pub(super) const MAP_HEADER_LEN: usize = 32;
pub(super) const ENTRY_LEN: usize = 20;
/// The resource of this type with ID `NAMES_ID + T` names those of type `T`.
pub(super) const NAMES: ResourceKind = ResourceKind::Iigs(0x8014);
pub(super) const NAMES_ID: i64 = 0x1_0000;

fn long(record: &[u8], at: usize) -> u32 {
    record.get(at..).and_then(<[u8]>::first_chunk).map_or(0, |&bytes| u32::from_le_bytes(bytes))
}

fn word(record: &[u8], at: usize) -> u16 {
    record.get(at..).and_then(<[u8]>::first_chunk).map_or(0, |&bytes| u16::from_le_bytes(bytes))
}

/// Where the map is, if the header is a IIgs fork's and the map lies inside the fork.
fn map_offset(head: &[u8], len: u64) -> Option<u64> {
    let (at, map_len) = (u64::from(long(head, 4)), u64::from(long(head, 8)));
    let fits = at >= HEADER_LEN && map_len >= MAP_HEADER_LEN as u64 && at + map_len <= len;
    (head.starts_with(&[0; 4]) && fits).then_some(at)
}

pub fn recognise(head: &[u8], data: &Data<'_>) -> Result<bool, Error> {
    let Some(at) = map_offset(head, data.len()) else { return Ok(false) };
    Ok(u64::from(u32::from_le_bytes(data.array("the resource map", at + 6)?)) == at)
}

pub(super) fn index(bytes: &[u8]) -> Result<Index, Error> {
    if !recognise(bytes, &bytes.into())? {
        return Err(Error::invalid("the resource fork's header", "is damaged").at(0));
    }
    let map_at = long(bytes, 4) as usize;
    let map: &[u8; MAP_HEADER_LEN] = record(bytes, "the resource map", map_at)?;
    let mut index = Index::default();
    let slots = (map_at + usize::from(word(map, 14))..).step_by(ENTRY_LEN);
    for at in slots.take(long(map, 24) as usize) {
        match record::<ENTRY_LEN>(bytes, "the resource index", at) {
            Ok([0, 0, ..]) => break,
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

fn read_entry(bytes: &[u8], entry: &[u8; ENTRY_LEN]) -> Entry {
    let len = long(entry, 12) as usize;
    let at = if len == 0 { 0 } else { long(entry, 6) as usize };
    Entry {
        kind: ResourceKind::Iigs(word(entry, 0)),
        id: long(entry, 2).into(),
        name: None,
        attributes: word(entry, 10),
        stored: place(bytes, at, len).ok_or(Error::truncated("the resource's data", at)),
    }
}

fn attach_names(bytes: &[u8], index: &mut Index) {
    let mut names = BTreeMap::new();
    // Lists that share their bytes are read only as far as the fork could hold them apart.
    let mut room = bytes.len();
    for entry in index.entries.iter().filter(|entry| entry.kind == NAMES) {
        let (Ok(kind), Ok(list)) = (u16::try_from(entry.id - NAMES_ID), &entry.stored) else {
            continue;
        };
        let Some(left) = room.checked_sub(list.len()) else { continue };
        room = left;
        let keep = |id: u32, name| _ = names.entry((kind, i64::from(id))).or_insert(name);
        if read_names(&bytes[..list.end], list.start, keep).is_none() {
            let lost = Skipped::damage(Error::truncated("the list of names", list.start));
            index.skipped.push(Skipped { is_warning: true, ..lost });
        }
    }
    for entry in &mut index.entries {
        if let ResourceKind::Iigs(kind) = entry.kind {
            entry.name = names.get(&(kind, entry.id)).cloned();
        }
    }
}

fn read_names(bytes: &[u8], start: usize, mut keep: impl FnMut(u32, Range<usize>)) -> Option<()> {
    let mut at = place(bytes, start, 6)?.end;
    for _ in 0..long(bytes, start + 2) {
        let name = pstring(bytes, at + 4)?;
        let id = long(bytes, at);
        at = name.end;
        keep(id, name);
    }
    Some(())
}
