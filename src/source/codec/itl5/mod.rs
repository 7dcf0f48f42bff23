//! The codec of `'itl5'`: a directory of tables for encoding and rendering.
//!
//! A table that has no readable form, or does not fit its own, is shown as bytes.

mod breaks;
pub mod chains;
pub mod character_types;
mod glyphs;
mod info;
pub mod kashidas;
pub mod lookup;
mod parts;
pub mod properties;
pub mod state_table;
pub mod unicode;

use alloc::vec::Vec;

use super::directory::{self, ListedTable};
use super::layout::{self, Block, Inventory, Style};
use super::{Codec, Context, Unexplained, mac, record};
use crate::bytes::Bytes;
use crate::encoding::Encoding;
use crate::resource::itl5::{DIRECTORY, ENTRY, HEADER, USUAL_VERSION, VERSION};
use crate::resource::{Itl5, ResourceType};
use crate::source::SourceError;
use crate::source::toml::{Node, Section, Table, Tree};
use parts::Parts;

pub const CODEC: Codec =
    Codec { kind: mac(ResourceType::ITL5), explain, build, check: crate::check::itl5 };

const TABLES: &str = DIRECTORY.span.key;
const BYTES: &str = "bytes";

/// The codec of one kind of table.
pub struct TableCodec {
    tag: [u8; 4],
    /// The key under which its fields stand.
    key: &'static str,
    explain: fn(&[u8], Encoding) -> Result<Table, Unexplained>,
    build: Build,
}

type Build = fn(&Section<'_>, Encoding) -> Result<Vec<u8>, SourceError>;

const TABLE_CODECS: [TableCodec; 12] = [
    character_types::BYTE_TYPES,
    character_types::CHARACTER_TYPES,
    info::INFO,
    glyphs::LIGATURES,
    glyphs::GLYPHS,
    breaks::BREAKS,
    chains::METAMORPHOSIS,
    chains::RUNS,
    chains::DEFAULT_FEATURES,
    properties::PROPERTIES,
    kashidas::KASHIDAS,
    unicode::UNICODE,
];

fn table_codec(tag: &[u8]) -> Option<&'static TableCodec> {
    TABLE_CODECS.iter().find(|codec| codec.tag == tag)
}

/// The fields of a resource that has these tables, in the usual layout.
pub fn tree(tables: impl IntoIterator<Item = (TableCodec, Table)>) -> Table {
    let entry = |(codec, fields): (TableCodec, Table)| {
        Table::new()
            .with(DIRECTORY.tag.key, Tree::mac_text(&codec.tag, Encoding::ROMAN))
            .with(codec.key, fields)
    };
    Table::new()
        .with(VERSION.key, USUAL_VERSION)
        .with(TABLES, Tree::list(tables.into_iter().map(entry)))
}

fn explain(data: &[u8], Context { encoding, .. }: Context) -> Result<Table, Unexplained> {
    Itl5::parse(data)?;
    let mut table = Table::new();
    record::explain(HEADER, data, Encoding::ROMAN, &mut table)?;
    let entries = DIRECTORY.entries(data);
    let mut inventory = Inventory::new(data, DIRECTORY.entry_offset(entries.len()), Style::Even);
    let mut tables = Vec::new();
    for entry in entries {
        let mut fields = Table::new();
        record::explain(ENTRY, &data[entry.offset..], Encoding::ROMAN, &mut fields)?;
        let content = inventory.part(TABLES, entry.span.start, entry.span.len)?;
        if let Some(codec) = table_codec(&entry.tag)
            && let Ok(readable) = (codec.explain)(content, encoding)
            && gives_back(&readable, codec.build, encoding, content)
        {
            fields.set(codec.key, readable);
        } else {
            fields.set(BYTES, Tree::bytes(content));
        }
        tables.push(fields);
    }
    table.set(TABLES, Tree::list(tables));
    inventory.finish(&mut table);
    Ok(table)
}

fn build(section: &Section<'_>, Context { encoding, .. }: Context) -> Result<Vec<u8>, SourceError> {
    record::allow_only(section, &[HEADER], &[TABLES, layout::KEY])?;
    let mut tables = Vec::new();
    let mut total_len = 0;
    for table in section.need(TABLES)?.items_within(0..=0xFFFF)? {
        let table = table.table()?;
        let entry = record::build(ENTRY, &table, Encoding::ROMAN)?;
        let (key, content) = match table_codec(DIRECTORY.tag.bytes(&entry)) {
            Some(codec) if table.get(BYTES).is_none() => {
                (codec.key, (codec.build)(&table.need(codec.key)?.table()?, encoding)?)
            }
            _ => (BYTES, table.need(BYTES)?.bytes()?),
        };
        record::allow_only(&table, &[ENTRY], &[key])?;
        // A short text can ask for a large table, so this cannot wait until all are built.
        total_len += content.len();
        if total_len > layout::MAX_LEN {
            return Err(table.error("the tables exceed 1 MiB"));
        }
        tables.push(ListedTable { entry, content: Block::unnamed(content) });
    }
    let mut bytes = directory::build(section, DIRECTORY, Style::Even, tables)?.bytes;
    record::write(HEADER, section, Encoding::ROMAN, &mut bytes)?;
    Ok(bytes)
}

/// Whether fields build the bytes that they explain. If not, that one table is shown as bytes.
fn gives_back(fields: &Table, build: Build, encoding: Encoding, data: &[u8]) -> bool {
    let root = Node::from_tree("", &fields.clone().into());
    root.and_then(|root| build(&root.table()?, encoding)).is_ok_and(|built| built == data)
}

/// One table, for its view.
const fn in_resource(table: &[u8]) -> Bytes<'_> {
    Bytes::new(ResourceType::ITL5.0, table)
}

fn word(section: &Section<'_>, key: &str) -> Result<u16, SourceError> {
    section.need(key)?.integer(0..=u16::MAX)
}

fn words(data: &[u8]) -> Vec<u16> {
    data.as_chunks().0.iter().map(|&word| u16::from_be_bytes(word)).collect()
}
