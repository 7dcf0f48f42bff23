//! The Apple IIgs font file (Apple II File Type Note $C8/$0000).
//!
//! Its data fork is the family's name as a Pascal string, and then the same record that an rFont
//! resource holds. So we present it as a fork with that one resource.

use alloc::{vec, vec::Vec};

use super::{ForkEntry, ForkIndex, ResourceKind, pstring};
use crate::container::little_endian::u16_at;

const FONT_TYPE: u16 = 0xC003;
/// The file has no ID of its own, and 1 is the first that the IIgs allows.
const FONT_ID: i64 = 1;
const LONGEST_NAME: usize = 25;

// The record starts with the length of its header in words.
const HEADER_WORDS_AT: usize = 0;
const VERSION_AT: usize = 8;

pub fn recognise(head: &[u8]) -> bool {
    let Some(place) = pstring(head, 0) else { return false };
    let record = &head[place.end..];
    let name = &head[place];
    (1..=LONGEST_NAME).contains(&name.len())
        && name.iter().all(|&byte| byte >= b' ')
        && matches!(u16_at(record, HEADER_WORDS_AT), 6 | 7)
        && matches!(u16_at(record, VERSION_AT), 0x0101 | 0x0105)
}

pub(super) fn index(bytes: &[u8]) -> ForkIndex {
    let name = pstring(bytes, 0);
    let record_at = name.as_ref().map_or(0, |name| name.end);
    let font = ForkEntry {
        kind: ResourceKind::Iigs(FONT_TYPE),
        id: FONT_ID,
        name,
        attributes: 0,
        stored: Ok(record_at..bytes.len()),
    };
    ForkIndex { entries: vec![font], skipped: Vec::new() }
}
