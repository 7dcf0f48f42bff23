//! The token table, and our ranges of 2-byte characters.
//!
//! The token table has an entry for each byte: its token, or a high value for a *lead byte*, which
//! starts a 2-byte character. Our routines look such a character up in the ranges.

use alloc::{collections::BTreeSet, format, string::ToString, vec, vec::Vec};

use crate::code::TokenCode;
use crate::encoding::Encoding;
use crate::resource::itl4::FIRST_LEAD_ENTRY;
use crate::resource::itl4::ranges::{self, HEADER_LEN, LAST, RANGE_LEN, SUBTRACT, TOKEN};
use crate::resource::{CharacterRanges, Itl4};
use crate::source::SourceError;
use crate::source::codec::sets::{self, Claims};
use crate::source::codec::{Unexplained, set_size};
use crate::source::error::hint;
use crate::source::toml::{Node, Section, Table, Tree};

/// The key of the lead bytes. An entry other than the usual one follows it, as in `lead_bytes_200`.
const LEAD_BYTES: &str = "lead_bytes";
pub const USUAL_LEAD_ENTRY: u8 = 0xFF;

const RANGE_LIST: &str = "list";
/// What the length in the header can state.
const MAX_RANGES: usize = (u16::MAX as usize - HEADER_LEN) / RANGE_LEN;

/// The token that a key or value names.
pub fn token_code(node: &Node) -> Result<u8, SourceError> {
    let name = node.text()?;
    if let Ok(TokenCode(code @ 0..=127)) = name.parse() {
        return Ok(code as u8);
    }
    let names: Vec<&str> = TokenCode::known().filter_map(TokenCode::name).collect();
    Err(node
        .error(format!("unknown token `{name}`; {}, or a number up to 127", hint(name, &names))))
}

/// The characters of each token.
pub fn tree(entries: &[u8; 256], encoding: Encoding) -> Table {
    let mut table = Table::new();
    for entry in BTreeSet::from(*entries) {
        let members = sets::members(entries, entry);
        match entry {
            0 => continue,
            1..FIRST_LEAD_ENTRY => {
                table.set(TokenCode(entry.into()).to_string(), sets::text(&members, encoding))
            }
            USUAL_LEAD_ENTRY => table.set(LEAD_BYTES, sets::ranges(&members)),
            _ => table.set(format!("{LEAD_BYTES}_{entry}"), sets::ranges(&members)),
        };
    }
    table
}

pub(super) fn build(section: &Section<'_>, encoding: Encoding) -> Result<[u8; 256], SourceError> {
    let mut claims = Claims::new(encoding);
    for (key, members) in section.entries() {
        match lead_entry(key.text()?) {
            Some(entry) => claims.add(members, &sets::read_ranges(members)?, entry)?,
            None => claims.add(members, &members.mac_text(encoding)?, token_code(key)?)?,
        }
    }
    Ok(claims.or(0))
}

/// The entry that a key for lead bytes stands for.
fn lead_entry(key: &str) -> Option<u8> {
    match key.strip_prefix(LEAD_BYTES)? {
        "" => Some(USUAL_LEAD_ENTRY),
        suffix => suffix.strip_prefix('_')?.parse().ok().filter(|&entry| entry >= FIRST_LEAD_ENTRY),
    }
}

/// One range of characters. It starts after the one before.
#[derive(Clone, Copy)]
pub struct CodeRange {
    pub last: u16,
    pub token: u16,
    /// The distance to the ASCII forms of its characters.
    pub subtract: u16,
}

/// The fields of a table of ranges.
pub fn ranges_tree(ranges: impl Iterator<Item = CodeRange>) -> Table {
    let fields = |range: CodeRange| {
        let mut table = Table::inline().with(LAST.key, Tree::Hex(range.last.into(), 4));
        if range.token != 0 {
            table.set(TOKEN.key, TokenCode(range.token as i16).to_string());
        }
        if range.subtract != 0 {
            table.set(SUBTRACT.key, Tree::Hex(range.subtract.into(), 4));
        }
        table
    };
    let mut table = Table::new().with(RANGE_LIST, Tree::list(ranges.map(fields)));
    table.comment("For our routines: the tokens of 2-byte characters, and the way to ASCII forms.");
    table
}

/// Adds the fields of the resource's ranges, and returns the size of their table.
pub(super) fn explain_ranges(itl4: Itl4<'_>, table: &mut Table) -> Result<usize, Unexplained> {
    let records =
        itl4.ranges()?.ok_or("the last reserved offset points to an unknown table")?.records();
    let range = |record: &[u8; RANGE_LEN]| CodeRange {
        last: LAST.word(record),
        token: TOKEN.word(record),
        subtract: SUBTRACT.word(record),
    };
    table.append(ranges_tree(records.iter().map(range)));
    Ok(HEADER_LEN + size_of_val(records))
}

pub(super) fn build_ranges(section: &Section<'_>) -> Result<Vec<u8>, SourceError> {
    section.allow_only(&[RANGE_LIST])?;
    let mut records = Vec::new();
    if let Some(list) = section.get(RANGE_LIST) {
        for range in list.items_within(0..=MAX_RANGES)? {
            records.push(range_record(read_range(&range.table()?)?));
        }
        if !ranges::ascend_to_the_end(&records) {
            return Err(list.error("the ranges must ascend to `last = 0xFFFF`"));
        }
    } else {
        // Our routines need a range for every character.
        records.push(range_record(CodeRange { last: u16::MAX, token: 0, subtract: 0 }));
    }
    let mut bytes = vec![0; HEADER_LEN];
    ranges::TAG.set(&mut bytes, u32::from_be_bytes(CharacterRanges::TAG).into());
    ranges::VERSION.set(&mut bytes, CharacterRanges::VERSION.into());
    set_size(ranges::COUNT, &mut bytes, records.len());
    bytes.extend(records.as_flattened());
    Ok(bytes)
}

fn read_range(range: &Section<'_>) -> Result<CodeRange, SourceError> {
    range.allow_only(&[LAST.key, TOKEN.key, SUBTRACT.key])?;
    Ok(CodeRange {
        token: range.get(TOKEN.key).map_or(Ok(0), token_code)?.into(),
        subtract: range.integer(SUBTRACT.key, 0..=u16::MAX)?.unwrap_or(0),
        last: range.need(LAST.key)?.integer(0..=u16::MAX)?,
    })
}

fn range_record(range: CodeRange) -> [u8; RANGE_LEN] {
    let mut record = [0; RANGE_LEN];
    LAST.set(&mut record, range.last.into());
    TOKEN.set(&mut record, range.token.into());
    SUBTRACT.set(&mut record, range.subtract.into());
    record
}
