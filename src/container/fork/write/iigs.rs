//! Writing an Apple IIgs resource fork.

use alloc::{borrow::Cow, collections::BTreeMap, vec::Vec};

use super::super::iigs::{ENTRY_LEN, HEADER_LEN, MAP_HEADER_LEN, NAMES, NAMES_ID};
use super::{Fork, Resource, ResourceKind, too_large};
use crate::Error;

const NAMES_TYPE: u16 = 0x8014;
const FREE_SLOTS: usize = 10;
/// The free list is followed by a long word of zeros.
const INDEX_AT: usize = MAP_HEADER_LEN + 8 * FREE_SLOTS + 4;

/// A type and an ID.
type Identity = (u16, u32);

fn identity(resource: &Resource<'_>) -> Result<Identity, Error> {
    let ResourceKind::Iigs(kind @ 1..) = resource.kind else {
        return Err(resource.unfit("is not a IIgs one, as the others of its fork are"));
    };
    Ok((kind, resource.id.try_into().map_err(|_| resource.unfit("needs an ID of 32 bits"))?))
}

/// The list that names these resources, which have one type.
fn name_list<'a>(named: impl Iterator<Item = Resource<'a>>) -> Result<Vec<u8>, Error> {
    let mut entries = BTreeMap::new();
    for resource in named {
        if let Some(name) = resource.name_with_length()? {
            entries.insert(identity(&resource)?.1, name);
        }
    }
    let mut list = [&[1, 0][..], &(entries.len() as u32).to_le_bytes()].concat();
    list.extend(
        entries.into_iter().flat_map(|(id, name)| id.to_le_bytes().into_iter().chain(name)),
    );
    Ok(list)
}

pub fn is_implied(fork: &Fork<'_>, list: &Resource<'_>) -> bool {
    let kind = u16::try_from(list.id.saturating_sub(NAMES_ID)).map(ResourceKind::Iigs);
    let mut named = fork.iter().filter(|other| Ok(other.kind) == kind && other.name.is_some());
    (list.kind, list.attributes, list.name) == (NAMES, 0, None)
        && named.next().is_some_and(|first| {
            name_list([first].into_iter().chain(named)).ok().as_deref() == list.stored.ok()
        })
}

pub fn write(fork: &Fork<'_>) -> Result<Vec<u8>, Error> {
    let mut entries: Vec<(Identity, u16, Cow<'_, [u8]>)> = Vec::new();
    let mut named: BTreeMap<Identity, Vec<Resource<'_>>> = BTreeMap::new();
    for resource in fork.iter() {
        let (kind, id) = identity(&resource)?;
        entries.push(((kind, id), resource.attributes, resource.stored()?.into()));
        if resource.name.is_some() {
            named
                .entry((NAMES_TYPE, NAMES_ID as u32 + u32::from(kind)))
                .or_default()
                .push(resource);
        }
    }
    entries.iter().for_each(|(list, ..)| _ = named.remove(list));
    for (list, resources) in named {
        entries.push((list, 0, name_list(resources.into_iter())?.into()));
    }
    entries.sort_by_key(|entry| entry.0);

    // The index ends in a spare slot.
    let map_len = INDEX_AT + ENTRY_LEN * (entries.len() + 1);
    let mut at = HEADER_LEN as usize + map_len;
    let end = at + entries.iter().map(|entry| entry.2.len()).sum::<usize>();
    let end = i32::try_from(end).map_err(|_| too_large("would exceed 2 GB"))?;
    let long = |value: usize| (value as u32).to_le_bytes();
    let word = |value: usize| (value as u16).to_le_bytes();
    let map_place = [long(HEADER_LEN as usize), long(map_len)].concat();
    let mut bytes = [&[0; 4][..], &map_place, &[0; 128], &[0; 6], &map_place].concat();
    bytes.extend([&word(INDEX_AT)[..], &[0; 4], &long(entries.len() + 1)].concat());
    bytes.extend([&long(entries.len())[..], &word(FREE_SLOTS), &word(1)].concat());
    bytes.extend([end.to_le_bytes(), (!end).to_le_bytes()].concat());
    bytes.resize(HEADER_LEN as usize + INDEX_AT, 0);
    for ((kind, id), attributes, data) in &entries {
        bytes.extend([&kind.to_le_bytes()[..], &id.to_le_bytes(), &long(at)].concat());
        bytes.extend([&attributes.to_le_bytes()[..], &long(data.len()), &[0; 4]].concat());
        at += data.len();
    }
    bytes.extend([0; ENTRY_LEN]);
    entries.iter().for_each(|(.., data)| bytes.extend(data.iter()));
    keeps_names(fork, &Fork::parse(&bytes[..])?)?;
    Ok(bytes)
}

/// A list of names that was given as a resource may say otherwise than the resources do.
fn keeps_names(fork: &Fork<'_>, written: &Fork<'_>) -> Result<(), Error> {
    let names: BTreeMap<_, _> = written.iter().map(|it| ((it.kind, it.id), it.name)).collect();
    let is_lost =
        |it: &Resource<'_>| it.name.is_some() && names.get(&(it.kind, it.id)) != Some(&it.name);
    fork.iter().find(is_lost).map_or(Ok(()), |resource| {
        Err(resource.unfit("has another name in its list of type $8014; drop that list"))
    })
}
