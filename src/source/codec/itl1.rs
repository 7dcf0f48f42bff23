//! The codec of `'itl1'`: a record, then a routine or the extension with its lists of strings.

use alloc::vec::Vec;

use super::layout::{self, Block, Frame, Inventory, Placed, Style};
use super::{Codec, Context, Unexplained, mac, record, string_list};
use crate::encoding::Encoding;
use crate::resource::field::Span;
use crate::resource::itl1::{
    EXTENSION_FIELDS, EXTENSION_KEY, EXTENSION_MARK, FIELDS, LISTS, RETURN, ROUTINE,
};
use crate::resource::{Itl1, ResourceType};
use crate::source::SourceError;
use crate::source::toml::{Section, Table, Tree};

pub const CODEC: Codec =
    Codec { kind: mac(ResourceType::ITL1), explain, build, check: crate::check::itl1 };

const FRAME: Frame =
    Frame { header_len: Itl1::EXTENDED_LEN, style: Style::Padded, max_len: layout::MAX_LEN };

fn explain(data: &[u8], Context { encoding, .. }: Context) -> Result<Table, Unexplained> {
    let itl1 = Itl1::parse(data)?;
    let mut table = Table::new();
    record::explain(FIELDS, data, encoding, &mut table)?;
    let routine = &data[ROUTINE.offset..];
    if itl1.extension()?.is_some() {
        table.set(EXTENSION_KEY, explain_extension(itl1, encoding)?);
    } else if routine != RETURN {
        table.set(ROUTINE.key, Tree::bytes(routine));
    }
    Ok(table)
}

fn explain_extension(itl1: Itl1<'_>, encoding: Encoding) -> Result<Table, Unexplained> {
    let data = itl1.as_bytes();
    let mut extension = Table::new();
    record::explain(EXTENSION_FIELDS, data, encoding, &mut extension)?;
    let mut inventory = Inventory::new(data, FRAME.header_len, FRAME.style);
    for &field in LISTS {
        let span = field.span(data);
        if span == (Span { start: 0, len: 0 }) {
            continue;
        }
        let list = itl1.list(field)?;
        inventory.part(field.key, span.start, list.size())?;
        inventory.stated(field.key, span.len);
        extension
            .set(field.key, Tree::list(list.iter().map(|text| Tree::mac_text(text, encoding))));
    }
    inventory.finish(&mut extension);
    Ok(extension)
}

fn build(section: &Section<'_>, Context { encoding, .. }: Context) -> Result<Vec<u8>, SourceError> {
    record::allow_only(section, &[FIELDS], &[ROUTINE.key, EXTENSION_KEY])?;
    let fixed_part = record::build(FIELDS, section, encoding)?;
    let extension = section.section(EXTENSION_KEY)?;
    match (section.get(ROUTINE.key), extension.is_present()) {
        (None, false) => Ok([fixed_part, RETURN.into()].concat()),
        (Some(routine), false) => Ok([fixed_part, routine.bytes()?].concat()),
        (Some(routine), true) => {
            Err(routine.error("the `extension` takes the place of the routine; drop one"))
        }
        (None, true) => build_extended(&fixed_part, &extension, encoding),
    }
}

fn build_extended(
    fixed_part: &[u8],
    extension: &Section<'_>,
    encoding: Encoding,
) -> Result<Vec<u8>, SourceError> {
    let other_keys: Vec<&str> = LISTS.iter().map(|field| field.key).chain([layout::KEY]).collect();
    record::allow_only(extension, &[EXTENSION_FIELDS], &other_keys)?;
    let mut fields = Vec::new();
    let mut lists = Vec::new();
    for field in LISTS {
        if let Some(node) = extension.get(field.key) {
            fields.push(field);
            lists.push(Block::named(
                field.key,
                string_list(node, |item, _| item.mac_text(encoding))?,
            ));
        }
    }
    let Placed { mut bytes, spans, .. } = layout::place(extension, FRAME, &lists)?;
    bytes[..fixed_part.len()].copy_from_slice(fixed_part);
    ROUTINE.set(&mut bytes, EXTENSION_MARK.into());
    record::write(EXTENSION_FIELDS, extension, encoding, &mut bytes)?;
    for (field, span) in fields.into_iter().zip(spans) {
        field.set_span(&mut bytes, span);
    }
    Ok(bytes)
}
