//! Writing a Macintosh resource fork, in the layout that `fork/mac.rs` states.

use alloc::{vec, vec::Vec};

use super::{Fork, Resource, ResourceKind, put, too_large};
use crate::Error;
use crate::container::fork::mac::*;
use crate::resource::ResourceType;

/// A resource's type, ID and attributes, in the widths that a Macintosh fork has for them.
pub(super) struct MacIdentity {
    pub kind: ResourceType,
    pub id: i16,
    pub attributes: u8,
}

impl MacIdentity {
    pub fn of(resource: &Resource<'_>) -> Result<Self, Error> {
        let unfit = |problem| resource.unfit(problem);
        let ResourceKind::Mac(kind) = resource.kind else {
            return Err(unfit("is not a Macintosh one, which this format needs"));
        };
        let id = resource.id.try_into().map_err(|_| unfit("needs an ID of 16 bits"))?;
        let attributes = resource.attributes.try_into();
        let attributes = attributes.map_err(|_| unfit("needs attributes of 8 bits"))?;
        Ok(Self { kind, id, attributes })
    }
}

/// The references of one type.
struct TypeGroup {
    kind: ResourceType,
    references: Vec<[u8; REFERENCE_LEN]>,
}

/// The parts of a fork, as they grow.
#[derive(Default)]
struct ForkParts {
    data: Vec<u8>,
    names: Vec<u8>,
    /// In the order in which each type first came.
    types: Vec<TypeGroup>,
}

pub fn write(fork: &Fork<'_>) -> Result<Vec<u8>, Error> {
    // Refuse too many resources before searching the types for each of them.
    map_word(REFERENCE_LEN * fork.len())?;
    let mut parts = ForkParts::default();
    for resource in fork {
        parts.add(&resource)?;
    }
    let type_list = parts.type_list()?;
    let names_at = MAP_HEADER_LEN + type_list.len();

    let long = |value: usize| (value as u32).to_be_bytes();
    let mut header = [0; HEADER_LEN];
    put(&mut header, DATA_OFFSET_AT, long(USUAL_DATA_OFFSET));
    put(&mut header, MAP_OFFSET_AT, long(USUAL_DATA_OFFSET + parts.data.len()));
    put(&mut header, DATA_LEN_AT, long(parts.data.len()));
    put(&mut header, MAP_LEN_AT, long(names_at + parts.names.len()));

    let mut map_header = [0; MAP_HEADER_LEN];
    put(&mut map_header, 0, header);
    put(&mut map_header, TYPE_LIST_OFFSET_AT, map_word(MAP_HEADER_LEN)?);
    put(&mut map_header, NAME_LIST_OFFSET_AT, map_word(names_at)?);

    let padding = [0; USUAL_DATA_OFFSET - HEADER_LEN];
    Ok([&header[..], &padding, &parts.data, &map_header, &type_list, &parts.names].concat())
}

impl ForkParts {
    fn add(&mut self, resource: &Resource<'_>) -> Result<(), Error> {
        let MacIdentity { kind, id, attributes } = MacIdentity::of(resource)?;
        let stored = resource.stored()?;
        if self.data.len() + 4 + stored.len() > DATA_OFFSET_MASK as usize {
            return Err(too_large("would exceed 16 MB"));
        }
        let mut reference = [0; REFERENCE_LEN];
        put(&mut reference, ID_AT, id.to_be_bytes());
        match resource.name_with_length()? {
            Some(name) => {
                put(&mut reference, NAME_OFFSET_AT, map_word(self.names.len())?);
                self.names.extend(name);
            }
            None => put(&mut reference, NAME_OFFSET_AT, NO_NAME.to_be_bytes()),
        }
        let attributes_and_offset = (u32::from(attributes) << 24) | self.data.len() as u32;
        put(&mut reference, ATTRIBUTES_AT, attributes_and_offset.to_be_bytes());
        self.data.extend((stored.len() as u32).to_be_bytes());
        self.data.extend(stored);

        match self.types.iter_mut().find(|group| group.kind == kind) {
            Some(group) => group.references.push(reference),
            None => self.types.push(TypeGroup { kind, references: vec![reference] }),
        }
        Ok(())
    }

    /// The list of types, and then the references of each.
    fn type_list(&self) -> Result<Vec<u8>, Error> {
        let last_type = (self.types.len() as u16).wrapping_sub(1);
        let mut list = Vec::from(last_type.to_be_bytes());
        let mut references_at = TYPE_COUNT_LEN + TYPE_ENTRY_LEN * self.types.len();
        for group in &self.types {
            let mut entry = [0; TYPE_ENTRY_LEN];
            put(&mut entry, TYPE_AT, group.kind.0);
            put(&mut entry, REFERENCE_COUNT_AT, map_word(group.references.len() - 1)?);
            put(&mut entry, REFERENCES_OFFSET_AT, map_word(references_at)?);
            list.extend(entry);
            references_at += REFERENCE_LEN * group.references.len();
        }
        for group in &self.types {
            list.extend(group.references.as_flattened());
        }
        Ok(list)
    }
}

/// An offset or a count in the map. The Resource Manager takes these as signed.
fn map_word(value: usize) -> Result<[u8; 2], Error> {
    i16::try_from(value).map(i16::to_be_bytes).map_err(|_| too_large("has a map over 32 kB"))
}
