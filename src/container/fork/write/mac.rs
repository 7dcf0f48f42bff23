//! Writing a Macintosh resource fork.

use alloc::vec::Vec;

use super::{Fork, Resource, ResourceKind, too_large};
use crate::Error;
use crate::resource::ResourceType;

const DATA_START: usize = 256;
const MAP_HEADER_LEN: usize = 28;
const MOST_DATA: usize = 0xFF_FFFF;
const NO_NAME: [u8; 2] = [0xFF; 2];

impl Resource<'_> {
    /// The type, ID and attributes as a Macintosh fork holds them.
    pub(super) fn mac_identity(&self) -> Result<(ResourceType, i16, u8), Error> {
        let ResourceKind::Mac(kind) = self.kind else {
            return Err(self.unfit("is not a Macintosh one, which this format needs"));
        };
        let id = self.id.try_into().map_err(|_| self.unfit("needs an ID of 16 bits"))?;
        let attributes = self.attributes.try_into();
        Ok((kind, id, attributes.map_err(|_| self.unfit("needs attributes of 8 bits"))?))
    }
}

pub fn write(fork: &Fork<'_>) -> Result<Vec<u8>, Error> {
    // The Resource Manager takes the map's offsets as signed.
    let offset = |at: usize| {
        i16::try_from(at).map(i16::to_be_bytes).map_err(|_| too_large("has a map over 32 kB"))
    };
    offset(12 * fork.iter().len())?;
    let (mut data, mut names) = (Vec::new(), Vec::new());
    let mut types: Vec<(ResourceType, Vec<u8>)> = Vec::new();
    for resource in fork.iter() {
        let ((kind, id, attributes), stored) = (resource.mac_identity()?, resource.stored()?);
        if data.len() + 4 + stored.len() > MOST_DATA {
            return Err(too_large("would exceed 16 MB"));
        }
        let name = resource.name_with_length()?;
        let name_at = if name.is_some() { offset(names.len())? } else { NO_NAME };
        let place = (u32::from(attributes) << 24 | data.len() as u32).to_be_bytes();
        let reference = [&id.to_be_bytes()[..], &name_at, &place, &[0; 4]].concat();
        match types.iter_mut().find(|known| known.0 == kind) {
            Some((_, references)) => references.extend(reference),
            None => types.push((kind, reference)),
        }
        names.extend(name.unwrap_or_default());
        data.extend((stored.len() as u32).to_be_bytes());
        data.extend(stored);
    }

    let mut list = Vec::from((types.len() as u16).wrapping_sub(1).to_be_bytes());
    let mut references_at = 2 + 8 * types.len();
    for (kind, references) in &types {
        list.extend(kind.0);
        list.extend(offset(references.len() / 12 - 1)?);
        list.extend(offset(references_at)?);
        references_at += references.len();
    }
    list.extend(types.into_iter().flat_map(|(_, references)| references));

    let names_at = MAP_HEADER_LEN + list.len();
    let header = [DATA_START, DATA_START + data.len(), data.len(), names_at + names.len()];
    let header = header.map(|long| (long as u32).to_be_bytes()).concat();
    let offsets = [offset(MAP_HEADER_LEN)?, offset(names_at)?].concat();
    Ok([&header[..], &[0; DATA_START - 16], &data, &header, &[0; 8], &offsets, &list, &names]
        .concat())
}
