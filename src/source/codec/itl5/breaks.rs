//! The `'fwrd'` table of an `'itl5'`: a directory of break tables.

use alloc::{format, string::String, vec::Vec};

use super::TableCodec;
use crate::bytes::Bytes;
use crate::encoding::Encoding;
use crate::resource::itl5::scanning::{
    BREAKS_DIRECTORY as DIRECTORY, BREAKS_HEADER as HEADER, SELECTOR,
};
use crate::resource::{BreakTable, ResourceType};
use crate::source::SourceError;
use crate::source::codec::directory::{self, ListedTable};
use crate::source::codec::itl2::breaks;
use crate::source::codec::layout::{self, Block, Inventory, Style};
use crate::source::codec::{Unexplained, record};
use crate::source::toml::{Section, Table, Tree};

pub const BREAKS: TableCodec = TableCodec { tag: *b"fwrd", key: "breaks", explain, build };

const TABLES: &str = DIRECTORY.span.key;
/// Two selectors are known.
const MAX_TABLES: usize = 16;

fn explain(data: &[u8], encoding: Encoding) -> Result<Table, Unexplained> {
    let bytes = Bytes::new(ResourceType::ITL5.0, data);
    let count = usize::from(bytes.u16(DIRECTORY.count.key, DIRECTORY.count.offset)?);
    if count > MAX_TABLES {
        return Err("it has too many break tables".into());
    }
    let directory_end = bytes.slice("directory", 0, DIRECTORY.entry_offset(count))?.len();
    let mut table = Table::new();
    record::explain(HEADER, data, encoding, &mut table)?;
    let mut inventory = Inventory::new(data, directory_end, Style::Even);
    let mut tables = Vec::new();
    for (index, entry) in DIRECTORY.entries(data).enumerate() {
        let mut fields = Table::new();
        record::explain(&[SELECTOR], &data[entry.offset..], encoding, &mut fields)?;
        let content = bytes.slice("break table", entry.span.start, entry.span.len)?;
        let (machines, len) = breaks::explain(BreakTable::parse(content)?, content, encoding)?;
        inventory.part("break table", entry.span.start, len)?;
        inventory.stated(&name_in_layout(index), entry.span.len);
        fields.append(machines);
        tables.push(fields);
    }
    table.set(TABLES, Tree::list(tables));
    inventory.finish(&mut table);
    Ok(table)
}

fn name_in_layout(index: usize) -> String {
    format!("table-{index}")
}

fn build(section: &Section<'_>, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    record::allow_only(section, &[HEADER], &[TABLES, layout::KEY])?;
    let mut tables = Vec::new();
    for (index, table) in section.need(TABLES)?.items_within(0..=MAX_TABLES)?.iter().enumerate() {
        let table = table.table()?;
        let entry = record::build(&[SELECTOR], &table, encoding)?;
        let content = breaks::build(&table.hiding(&[SELECTOR.key]), encoding)?;
        tables.push(ListedTable { entry, content: Block::named(name_in_layout(index), content) });
    }
    let mut bytes = directory::build(section, DIRECTORY, Style::Even, tables)?.bytes;
    record::write(HEADER, section, encoding, &mut bytes)?;
    Ok(bytes)
}
