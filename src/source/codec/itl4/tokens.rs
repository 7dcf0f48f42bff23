//! The token table, and our ranges of 2-byte characters.

use alloc::{collections::BTreeSet, format, string::ToString, vec::Vec};

use super::super::sets::{self, Claims};
use super::super::{Unexplained, record};
use crate::bytes::Bytes;
use crate::code::TokenCode;
use crate::encoding::Encoding;
use crate::resource::{CharacterRanges, Itl4, Itl4Block};
use crate::source::SourceError;
use crate::source::compile::itl4::token_code;
use crate::source::compile::machine::join;
use crate::source::toml::document::Section;
use crate::source::toml::tree::{Table, Value};

/// The key of the lead bytes. An entry other than $FF follows it, in decimal.
const LEAD: &str = "lead_bytes";

pub fn explain(entries: &[u8; 256], encoding: Encoding) -> Table {
    let mut table = Table::new();
    for entry in BTreeSet::from_iter(entries.iter().copied()) {
        let members = sets::members(entries, entry);
        match entry {
            0 => continue,
            1..0x80 => {
                table.set(TokenCode(entry.into()).to_string(), sets::text(&members, encoding))
            }
            0xFF => table.set(LEAD, sets::ranges(&members)),
            _ => table.set(format!("{LEAD}_{entry}"), sets::ranges(&members)),
        };
    }
    table
}

pub fn build(section: &Section<'_>, encoding: Encoding) -> Result<[u8; 256], SourceError> {
    let mut claims = Claims::new(encoding);
    for (key, members) in section.entries() {
        let lead = key.text()?.strip_prefix(LEAD).and_then(|rest| match rest {
            "" => Some(0xFF),
            _ => rest.strip_prefix('_')?.parse().ok().filter(|&entry| entry >= 0x80),
        });
        match lead {
            Some(entry) => claims.add(members, &sets::read_ranges(members)?, entry)?,
            None => claims.add(members, &members.mac_text(encoding)?, token_code(key)?)?,
        }
    }
    Ok(claims.or(0))
}

/// Returns the size of the block.
pub fn explain_ranges(itl4: Itl4<'_>, table: &mut Table) -> Result<usize, Unexplained> {
    itl4.ranges()?.ok_or("the last reserved offset points to an unknown table")?;
    let bytes = Bytes::new(*b"itl4", itl4.as_bytes());
    let at = itl4.offset(Itl4Block::Ranges);
    let records = bytes.slice("ranges", at + 8, 6 * usize::from(bytes.u16("ranges", at + 6)?))?;
    let range = |words: &[[u8; 2]]| {
        let [last, token, distance] = [0, 1, 2].map(|index| u16::from_be_bytes(words[index]));
        let mut range = Table::inline().with("last", Value::Hex(last.into(), 4));
        if token != 0 {
            range.set("token", TokenCode(token as i16).to_string());
        }
        if distance != 0 {
            range.set("subtract", Value::Hex(distance.into(), 4));
        }
        range
    };
    table.set("list", Value::list(records.as_chunks().0.chunks(3).map(range)));
    table.comment("For our routines: the tokens of 2-byte characters, and the way to ASCII forms.");
    Ok(8 + records.len())
}

pub fn build_ranges(section: &Section<'_>) -> Result<Vec<u8>, SourceError> {
    section.allow_only(&["list"])?;
    let mut records = Vec::new();
    let Some(list) = section.get("list") else { return Ok(block(&[[0xFFFF, 0, 0]])) };
    for range in record::items(list, 0..=0x2000)? {
        let range = range.table()?;
        range.allow_only(&["last", "token", "subtract"])?;
        let token = range.get("token").map_or(Ok(0), token_code)?;
        let distance = range.get("subtract").map_or(Ok(0), |node| node.integer(0..=u16::MAX))?;
        records.push([range.need("last")?.integer(0..=u16::MAX)?, token.into(), distance]);
    }
    if !records.is_sorted_by(|a, b| a[0] < b[0])
        || records.last().is_none_or(|last| last[0] != 0xFFFF)
    {
        return Err(list.error("the ranges must ascend to `last = 0xFFFF`"));
    }
    Ok(block(&records))
}

fn block(records: &[[u16; 3]]) -> Vec<u8> {
    let words =
        [&[CharacterRanges::VERSION, records.len() as u16], records.as_flattened()].concat();
    [&CharacterRanges::TAG[..], &join(&words, &[])].concat()
}
