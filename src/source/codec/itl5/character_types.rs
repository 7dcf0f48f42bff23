//! The `'btyp'` and `'ctyp'` tables of an `'itl5'`: what each byte can be in 2-byte text, and the
//! CharacterType of each 2-byte character, by rows of second bytes.

use alloc::{collections::BTreeSet, vec::Vec};
use core::array;

use super::TableCodec;
use crate::encoding::Encoding;
use crate::resource::itl5::two_byte::{FIRST_OR_SECOND, ROW_LEN, SINGLE, SINGLE_OR_SECOND};
use crate::source::SourceError;
use crate::source::codec::Unexplained;
use crate::source::codec::sets::{self, Claims};
use crate::source::codec::type_names::{name_word, read_word};
use crate::source::toml::{Node, Section, Table, Tree};

pub const BYTE_TYPES: TableCodec = TableCodec {
    tag: *b"btyp",
    key: "byte_types",
    explain: explain_byte_types,
    build: build_byte_types,
};
pub const CHARACTER_TYPES: TableCodec = TableCodec {
    tag: *b"ctyp",
    key: "character_types",
    explain: explain_character_types,
    build: build_character_types,
};

const BYTE_USES: [(&str, u8); 3] = [
    ("single", SINGLE),
    ("single_or_second", SINGLE_OR_SECOND),
    ("first_or_second", FIRST_OR_SECOND),
];

const ROWS: &str = "lead";
// The keys of a row. It has one of the last two.
const LEAD_BYTES: &str = "bytes";
const ONE_TYPE: &str = "type";
const SECOND_BYTES: &str = "second_bytes";

/// The bytes that have each use.
pub fn byte_types_tree(entries: &[u8; 256]) -> Table {
    let mut table = Table::new();
    for (key, entry) in BYTE_USES {
        table.set(key, sets::ranges(&sets::members(entries, entry)));
    }
    table
}

fn explain_byte_types(data: &[u8], _: Encoding) -> Result<Table, Unexplained> {
    let entries: &[u8; 256] = data.try_into()?;
    let is_known = |entry: &u8| BYTE_USES.iter().any(|(_, known)| known == entry);
    if !entries.iter().all(is_known) {
        return Err("it has an unknown entry".into());
    }
    Ok(byte_types_tree(entries))
}

fn build_byte_types(section: &Section<'_>, _: Encoding) -> Result<Vec<u8>, SourceError> {
    let mut claims = Claims::new(Encoding::ROMAN);
    for (key, bytes) in section.entries() {
        claims.add(bytes, &sets::read_ranges(bytes)?, key.choice(&BYTE_USES)?)?;
    }
    claims.complete().map(Vec::from).map_err(|message| section.error(message))
}

/// The types of the characters that start with some lead bytes.
pub struct TypeRow {
    pub leads: Vec<u8>,
    /// One for all, or one for each second byte.
    pub types: Vec<u16>,
}

pub fn character_types_tree(rows: &[TypeRow]) -> Table {
    let fields = |row: &TypeRow| {
        let table = Table::new().with(LEAD_BYTES, sets::ranges(&row.leads));
        let Some(types) = row.types.first_chunk::<256>() else {
            return table.with(ONE_TYPE, name_word(row.types[0]));
        };
        let mut seconds = Table::new();
        for word in BTreeSet::from(*types) {
            seconds.set(name_word(word), sets::ranges(&sets::members(types, word)));
        }
        table.with(SECOND_BYTES, seconds)
    };
    Table::new().with(ROWS, Tree::list(rows.iter().map(fields)))
}

fn explain_character_types(data: &[u8], _: Encoding) -> Result<Table, Unexplained> {
    let index: &[[u8; 2]; 256] = data.as_chunks().0.first_chunk().ok_or("it is cut short")?;
    let offsets: [usize; 256] = array::from_fn(|lead| u16::from_be_bytes(index[lead]).into());
    // A row ends where the next starts, and the last with the table.
    let starts = BTreeSet::from(offsets).into_iter().filter(|&offset| offset != 0);
    let bounds: Vec<usize> = starts.chain([data.len()]).collect();
    if bounds[0] != ROW_LEN {
        return Err("its rows do not follow its index".into());
    }
    let mut rows = Vec::new();
    for pair in bounds.windows(2) {
        let content = data.get(pair[0]..pair[1]).unwrap_or_default();
        if content.len() != 2 && content.len() != ROW_LEN {
            return Err("a row has neither 1 nor 256 words".into());
        }
        let types = content.as_chunks().0.iter().map(|&word| u16::from_be_bytes(word)).collect();
        rows.push(TypeRow { leads: sets::members(&offsets, pair[0]), types });
    }
    Ok(character_types_tree(&rows))
}

fn build_character_types(section: &Section<'_>, _: Encoding) -> Result<Vec<u8>, SourceError> {
    section.allow_only(&[ROWS])?;
    let mut offsets = Claims::new(Encoding::ROMAN);
    let mut types = Vec::<u16>::new();
    for row in section.need(ROWS)?.items_within(0..=256)? {
        let row = row.table()?;
        let key = if row.get(SECOND_BYTES).is_some() { SECOND_BYTES } else { ONE_TYPE };
        row.allow_only(&[LEAD_BYTES, key])?;
        let leads = row.need(LEAD_BYTES)?;
        let content = row.need(key)?;
        let offset = u16::try_from(ROW_LEN + size_of_val(&*types))
            .map_err(|_| row.error("the rows before this one fill 64 kB"))?;
        let lead_bytes = sets::read_ranges(leads)?;
        if lead_bytes.is_empty() {
            return Err(leads.error("a row needs a lead byte"));
        }
        offsets.add(leads, &lead_bytes, offset)?;
        if key == ONE_TYPE {
            types.push(read_word(content)?);
        } else {
            types.extend(read_row(content)?);
        }
    }
    Ok(offsets.or(0).into_iter().chain(types).flat_map(u16::to_be_bytes).collect())
}

fn read_row(node: &Node) -> Result<[u16; 256], SourceError> {
    let mut types = Claims::new(Encoding::ROMAN);
    for (name, seconds) in node.table()?.entries() {
        types.add(seconds, &sets::read_ranges(seconds)?, read_word(name)?)?;
    }
    types.complete().map_err(|message| node.error(message))
}
