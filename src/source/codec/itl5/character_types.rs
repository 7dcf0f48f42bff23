//! `'ctyp'`: the CharacterType of each 2-byte character, by rows of second bytes.

use alloc::{collections::BTreeSet, vec::Vec};
use core::array;

use super::super::sets::{self, Claims};
use super::super::type_names::{name_word, read_word};
use super::super::{Unexplained, record};
use crate::encoding::Encoding;
use crate::source::SourceError;
use crate::source::compile::machine::join;
use crate::source::toml::document::Section;
use crate::source::toml::tree::{Table, Value};

/// Of the index of first bytes, and of a full row.
const LEN: usize = 512;

fn words(bytes: &[u8]) -> Option<[u16; 256]> {
    let words: &[[u8; 2]; 256] = bytes.get(..LEN)?.as_chunks().0.first_chunk()?;
    Some(array::from_fn(|at| u16::from_be_bytes(words[at])))
}

pub fn explain(data: &[u8], _: Encoding) -> Result<Table, Unexplained> {
    let offsets = words(data).ok_or("it is cut short")?;
    let starts = BTreeSet::from_iter(offsets.into_iter().filter(|&offset| offset != 0));
    let bounds: Vec<usize> = starts.iter().map(|&at| at.into()).chain([data.len()]).collect();
    if bounds[0] != LEN {
        return Err("its rows do not follow its index".into());
    }
    let mut rows = Vec::new();
    for (&start, bounds) in starts.iter().zip(bounds.windows(2)) {
        let row = Table::new().with("bytes", sets::ranges(&sets::members(&offsets, start)));
        let content = data.get(bounds[0]..bounds[1]).unwrap_or_default();
        rows.push(match (content, words(content)) {
            (&[high, low], _) => row.with("type", name_word(u16::from_be_bytes([high, low]))),
            (_, Some(types)) if content.len() == LEN => {
                let mut seconds = Table::new();
                for word in BTreeSet::from(types) {
                    seconds.set(name_word(word), sets::ranges(&sets::members(&types, word)));
                }
                row.with("second_bytes", seconds)
            }
            _ => return Err("a row has neither 1 nor 256 words".into()),
        });
    }
    Ok(Table::new().with("lead", Value::list(rows)))
}

pub fn build(section: &Section<'_>, _: Encoding) -> Result<Vec<u8>, SourceError> {
    section.allow_only(&["lead"])?;
    let mut offsets = Claims::new(Encoding::ROMAN);
    let mut rows = Vec::<u16>::new();
    for row in record::items(section.need("lead")?, 0..=256)? {
        let row = row.table()?;
        let key = if row.get("second_bytes").is_some() { "second_bytes" } else { "type" };
        row.allow_only(&["bytes", key])?;
        let leads = row.need("bytes")?;
        let content = row.need(key)?;
        let offset = u16::try_from(LEN + 2 * rows.len())
            .map_err(|_| row.error("the rows before this one fill 64 kB"))?;
        let bytes = sets::read_ranges(leads)?;
        if bytes.is_empty() {
            return Err(leads.error("a row needs a lead byte"));
        }
        offsets.add(leads, &bytes, offset)?;
        if key == "type" {
            rows.push(read_word(content)?);
            continue;
        }
        let mut types = Claims::new(Encoding::ROMAN);
        for (name, seconds) in content.table()?.entries() {
            types.add(seconds, &sets::read_ranges(seconds)?, read_word(name)?)?;
        }
        rows.extend(types.complete().map_err(|message| content.error(message))?);
    }
    Ok(join(&offsets.or(0), &join(&rows, &[])))
}
