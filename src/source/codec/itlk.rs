//! The codec of `'itlk'`: a list of records.

use alloc::{vec, vec::Vec};

use super::{Codec, Context, TRAILING, Unexplained, explain_trailing, mac, record, set_size};
use crate::resource::itlk::{COUNT, ENTRY, REMAPS_KEY, entry_offset};
use crate::resource::{Itlk, ResourceType};
use crate::source::SourceError;
use crate::source::toml::{Section, Table, Tree};

pub const CODEC: Codec =
    Codec { kind: mac(ResourceType::ITLK), explain, build, check: crate::check::itlk };

fn explain(data: &[u8], context: Context) -> Result<Table, Unexplained> {
    let mut remaps = Vec::new();
    for entry in Itlk::parse(data)?.records() {
        remaps.push(record::inline(ENTRY, entry, context.encoding)?);
    }
    let end = entry_offset(remaps.len());
    let mut table = Table::new().with(REMAPS_KEY, Tree::list(remaps));
    explain_trailing(data, end, &mut table);
    Ok(table)
}

fn build(section: &Section<'_>, context: Context) -> Result<Vec<u8>, SourceError> {
    section.allow_only(&[REMAPS_KEY, TRAILING])?;
    let remaps = section.list(REMAPS_KEY);
    if remaps.len() > usize::from(u16::MAX) {
        return Err(section.error("too many `remaps`"));
    }
    let mut data = vec![0; entry_offset(0)];
    set_size(COUNT, &mut data, remaps.len());
    for remap in remaps {
        data.extend(record::build_alone(ENTRY, remap, context.encoding)?);
    }
    data.extend(section.bytes(TRAILING)?);
    Ok(data)
}
