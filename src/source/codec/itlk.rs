//! `'itlk'`: key remapping.

use alloc::vec::Vec;

use super::{Codec, Context, Unexplained, mac};
use crate::bytes::Bytes;
use crate::source::SourceError;
use crate::source::toml::document::Section;
use crate::source::toml::tree::{Table, Value};

pub const CODEC: Codec = Codec { kind: mac(*b"itlk"), explain, build, check: crate::check::itlk };

/// The words of an entry. All but the first hold modifiers and a key code.
const WORDS: [&str; 4] = ["keyboard", "match", "mask", "new"];

fn explain(data: &[u8], _: Context) -> Result<Table, Unexplained> {
    let bytes = Bytes::new(*b"itlk", data);
    let entries = bytes.slice("entries", 2, 8 * usize::from(bytes.u16("count", 0)?))?;
    let remap = |entry: &[u8]| {
        let words = entry.as_chunks().0.iter().map(|&word| u16::from_be_bytes(word));
        WORDS.into_iter().zip(words).fold(Table::inline(), |table, (key, word)| {
            table.with(key, if key == WORDS[0] { word.into() } else { Value::Hex(word.into(), 4) })
        })
    };
    let mut table = Table::new().with("remaps", Value::list(entries.chunks(8).map(remap)));
    if let Some(rest @ [_, ..]) = data.get(2 + entries.len()..) {
        table.set("trailing", Value::bytes(rest));
    }
    Ok(table)
}

fn build(section: &Section<'_>, _: Context) -> Result<Vec<u8>, SourceError> {
    section.allow_only(&["remaps", "trailing"])?;
    let remaps = section.list("remaps");
    let count = u16::try_from(remaps.len()).map_err(|_| section.error("too many `remaps`"))?;
    let mut data = Vec::from(count.to_be_bytes());
    for remap in remaps {
        let remap = remap.table()?;
        remap.allow_only(&WORDS)?;
        for key in WORDS {
            data.extend(remap.need(key)?.integer(0..=u16::MAX)?.to_be_bytes());
        }
    }
    data.extend(section.bytes("trailing")?);
    Ok(data)
}
