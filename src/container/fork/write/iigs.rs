//! Writing an Apple IIgs resource fork, in the layout that `fork/iigs.rs` states.
//!
//! The resources' names become resources of their own, unless the fork has such a list already.

use alloc::{borrow::Cow, collections::BTreeMap, vec, vec::Vec};

use super::{Fork, Resource, ResourceKind, put, too_large};
use crate::Error;
use crate::container::fork::iigs::*;

/// The room for areas of free space, each an offset and a length.
const FREE_SLOTS: usize = 10;
/// The list of free space is followed by four zeros.
const INDEX_AT: usize = MAP_HEADER_LEN + 8 * FREE_SLOTS + 4;
const NAMES_VERSION: u16 = 1;

/// A resource's type and ID, in the order by which the index is sorted.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct IigsIdentity {
    kind: u16,
    id: u32,
}

impl IigsIdentity {
    fn of(resource: &Resource<'_>) -> Result<Self, Error> {
        let ResourceKind::Iigs(kind @ 1..) = resource.kind else {
            return Err(resource.unfit("is not a IIgs one, as the others of its fork are"));
        };
        let id = resource.id.try_into().map_err(|_| resource.unfit("needs an ID of 32 bits"))?;
        Ok(Self { kind, id })
    }

    /// That of the list which holds this resource's name.
    fn name_list(self) -> Self {
        Self { kind: NAMES_TYPE, id: NAMES_ID + u32::from(self.kind) }
    }
}

/// A resource that is about to be written.
struct IndexItem<'a> {
    identity: IigsIdentity,
    attributes: u16,
    data: Cow<'a, [u8]>,
}

pub fn write(fork: &Fork<'_>) -> Result<Vec<u8>, Error> {
    let items = index_items(fork)?;
    // The index ends in a spare slot.
    let map_len = INDEX_AT + ENTRY_LEN * (items.len() + 1);
    let data_len: usize = items.iter().map(|item| item.data.len()).sum();
    let end = i32::try_from(HEADER_LEN + map_len + data_len);
    let end = end.map_err(|_| too_large("would exceed 2 GB"))?;

    let mut header = [0; HEADER_LEN];
    put(&mut header, MAP_OFFSET_AT, long(HEADER_LEN));
    put(&mut header, MAP_LEN_AT, long(map_len));

    let mut map = vec![0; map_len];
    put(&mut map, OWN_OFFSET_AT, long(HEADER_LEN));
    put(&mut map, OWN_LEN_AT, long(map_len));
    put(&mut map, INDEX_OFFSET_AT, word(INDEX_AT));
    put(&mut map, INDEX_SLOTS_AT, long(items.len() + 1));
    put(&mut map, INDEX_USED_AT, long(items.len()));
    put(&mut map, FREE_SLOTS_AT, word(FREE_SLOTS));
    // The one free area runs from the fork's end to the end of the 32-bit range.
    put(&mut map, FREE_USED_AT, word(1));
    put(&mut map, MAP_HEADER_LEN, end.to_le_bytes());
    put(&mut map, MAP_HEADER_LEN + 4, (!end).to_le_bytes());

    let mut data = Vec::with_capacity(data_len);
    for (item, entry) in items.iter().zip(map[INDEX_AT..].chunks_mut(ENTRY_LEN)) {
        put(entry, TYPE_AT, item.identity.kind.to_le_bytes());
        put(entry, ID_AT, item.identity.id.to_le_bytes());
        put(entry, DATA_OFFSET_AT, long(HEADER_LEN + map_len + data.len()));
        put(entry, ATTRIBUTES_AT, item.attributes.to_le_bytes());
        put(entry, DATA_LEN_AT, long(item.data.len()));
        data.extend_from_slice(&item.data);
    }
    let bytes = [&header[..], &map, &data].concat();
    check_names(fork, &Fork::parse(&bytes[..])?)?;
    Ok(bytes)
}

const fn word(value: usize) -> [u8; 2] {
    (value as u16).to_le_bytes()
}

const fn long(value: usize) -> [u8; 4] {
    (value as u32).to_le_bytes()
}

/// The fork's resources and the lists of names that it lacks, sorted.
fn index_items<'a>(fork: &'a Fork<'_>) -> Result<Vec<IndexItem<'a>>, Error> {
    let mut items = Vec::new();
    let mut named_by_list: BTreeMap<IigsIdentity, Vec<Resource<'_>>> = BTreeMap::new();
    for resource in fork {
        let identity = IigsIdentity::of(&resource)?;
        let data = resource.stored()?.into();
        items.push(IndexItem { identity, attributes: resource.attributes, data });
        if resource.name.is_some() {
            named_by_list.entry(identity.name_list()).or_default().push(resource);
        }
    }
    for item in &items {
        named_by_list.remove(&item.identity);
    }
    for (identity, named) in named_by_list {
        items.push(IndexItem { identity, attributes: 0, data: name_list(&named)?.into() });
    }
    items.sort_by_key(|item| item.identity);
    Ok(items)
}

/// The list that names these resources, which have one type.
fn name_list(named: &[Resource<'_>]) -> Result<Vec<u8>, Error> {
    let mut names = BTreeMap::new();
    for resource in named {
        if let Some(name) = resource.name_with_length()? {
            names.insert(IigsIdentity::of(resource)?.id, name);
        }
    }
    let mut list = vec![0; NAMES_HEADER_LEN];
    put(&mut list, 0, NAMES_VERSION.to_le_bytes());
    put(&mut list, NAME_COUNT_AT, long(names.len()));
    for (id, name) in names {
        list.extend(id.to_le_bytes());
        list.extend(name);
    }
    Ok(list)
}

/// Whether `list` is exactly the list of names that `write` would add if it were missing.
pub fn is_implied(fork: &Fork<'_>, list: &Resource<'_>) -> bool {
    if list.kind != ResourceKind::Iigs(NAMES_TYPE) || list.attributes != 0 || list.name.is_some() {
        return false;
    }
    let kind = named_type(list.id);
    let named: Vec<_> =
        fork.iter().filter(|other| Some(other.kind) == kind && other.name.is_some()).collect();
    !named.is_empty() && name_list(&named).is_ok_and(|made| list.stored == Ok(&made))
}

/// A list of names that was given as a resource may say otherwise than the resources do.
fn check_names(fork: &Fork<'_>, written: &Fork<'_>) -> Result<(), Error> {
    let names: BTreeMap<_, _> = written.iter().map(|it| ((it.kind, it.id), it.name)).collect();
    for resource in fork {
        let written_name = names.get(&(resource.kind, resource.id));
        if resource.name.is_some() && written_name != Some(&resource.name) {
            let problem = "has another name in its list of type $8014; drop that list";
            return Err(resource.unfit(problem));
        }
    }
    Ok(())
}
