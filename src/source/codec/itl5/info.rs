//! The `'info'` table of an `'itl5'`: the values that a script's variables start with.

use alloc::vec::Vec;

use super::TableCodec;
use crate::bytes::Bytes;
use crate::encoding::Encoding;
use crate::resource::ResourceType;
use crate::resource::itl5::info::{
    COUNT, ENTRY, ENTRY_LEN, HEADER, HEADER_LEN, LENGTH, LONG, TYPE, VALUE,
};
use crate::source::SourceError;
use crate::source::codec::layout::{self, Block, Frame, Inventory, Placed, Style};
use crate::source::codec::{Unexplained, record, set_size};
use crate::source::toml::{Section, Table, Tree};

pub const INFO: TableCodec = TableCodec { tag: *b"info", key: "info", explain, build };

const VARIABLES: &str = "variables";
const BYTES: &str = "bytes";

fn explain(data: &[u8], _: Encoding) -> Result<Table, Unexplained> {
    let bytes = Bytes::new(ResourceType::ITL5.0, data);
    let count = bytes.u16(COUNT.key, COUNT.offset)?;
    let entries = bytes.records::<ENTRY_LEN>(VARIABLES, HEADER_LEN, count.into())?;
    let mut table = Table::new();
    record::explain(HEADER, data, Encoding::ROMAN, &mut table)?;
    let mut inventory = Inventory::new(data, HEADER_LEN + size_of_val(entries), Style::Even);
    let mut variables = Vec::new();
    for entry in entries {
        let mut variable = record::inline(ENTRY, entry, Encoding::ROMAN)?;
        let len = LENGTH.long(entry) as usize;
        if TYPE.bytes(entry) != LONG {
            let value = inventory.part(VALUE.key, VALUE.long(entry) as usize, len)?;
            variable.set(BYTES, Tree::bytes(value));
        } else if len == VALUE.len {
            variable.set(VALUE.key, VALUE.long(entry) as i32);
        } else {
            return Err("a `long` has another length than 4".into());
        }
        variables.push(variable);
    }
    table.set(VARIABLES, Tree::list(variables));
    inventory.finish(&mut table);
    Ok(table)
}

fn build(section: &Section<'_>, _: Encoding) -> Result<Vec<u8>, SourceError> {
    record::allow_only(section, &[HEADER], &[VARIABLES, layout::KEY])?;
    let variables = section.need(VARIABLES)?.items_within(0..=0xFFFF)?;
    let mut start = record::build(HEADER, section, Encoding::ROMAN)?;
    set_size(COUNT, &mut start, variables.len());
    // The values that lie outside their entries, and the field that is to point to each.
    let mut values = Vec::new();
    let mut offset_fields = Vec::new();
    for variable in variables {
        let variable = variable.table()?;
        let mut entry = record::build(ENTRY, &variable, Encoding::ROMAN)?;
        if TYPE.bytes(&entry) == LONG {
            record::allow_only(&variable, &[ENTRY], &[VALUE.key])?;
            set_size(LENGTH, &mut entry, VALUE.len);
            VALUE.set(&mut entry, variable.need(VALUE.key)?.integer(i32::MIN..=i32::MAX)?.into());
        } else {
            record::allow_only(&variable, &[ENTRY], &[BYTES])?;
            let value = variable.need(BYTES)?.bytes()?;
            set_size(LENGTH, &mut entry, value.len());
            offset_fields.push(VALUE.within(start.len()));
            values.push(Block::unnamed(value));
        }
        start.extend(entry);
    }
    let frame = Frame { header_len: start.len(), style: Style::Even, max_len: layout::MAX_LEN };
    let Placed { mut bytes, spans, .. } = layout::place(section, frame, &values)?;
    bytes[..start.len()].copy_from_slice(&start);
    for (field, span) in offset_fields.into_iter().zip(spans) {
        set_size(field, &mut bytes, span.start);
    }
    Ok(bytes)
}
