//! The codec of `'itlm'`: a header and three tables of pairs.

use alloc::vec::Vec;

use super::layout::{self, Block, Frame, Inventory, Placed, Style};
use super::{Codec, Context, Unexplained, mac, record, set_size};
use crate::resource::field::{Field, Form};
use crate::resource::itlm::{
    CODE, DEFAULT_PARTNER, HEADER, HIGHEST_CODE, PAIR_COUNT, PARTNER, TABLES, pair_offset,
};
use crate::resource::{Itlm, ResourceType};
use crate::source::SourceError;
use crate::source::toml::{Section, Table, Tree};

pub const CODEC: Codec =
    Codec { kind: mac(ResourceType::ITLM), explain, build, check: crate::check::itlm };

const FRAME: Frame =
    Frame { header_len: Itlm::HEADER_LEN, style: Style::Even, max_len: layout::MAX_LEN };
const ORDER: &str = "order";

/// The fields of a pair in each of the [`TABLES`], named after the kinds of code that they hold.
const PAIRS: [[Field; 2]; 3] = [
    [
        Field { key: "script", form: Form::Script, ..CODE },
        Field { key: "language", form: Form::Language, ..PARTNER },
    ],
    [
        Field { key: "language", form: Form::Language, ..CODE },
        Field { key: "script", form: Form::Script, ..PARTNER },
    ],
    [
        Field { key: "region", form: Form::Region, ..CODE },
        Field { key: "language", form: Form::Language, ..PARTNER },
    ],
];

/// The header of a table with such pairs.
const fn table_header([_, partner]: [Field; 2]) -> [Field; 3] {
    [HIGHEST_CODE, Field { form: partner.form, ..DEFAULT_PARTNER }, PAIR_COUNT]
}

fn explain(data: &[u8], Context { encoding, .. }: Context) -> Result<Table, Unexplained> {
    let itlm = Itlm::parse(data)?;
    let mut table = Table::new();
    record::explain(HEADER, data, encoding, &mut table)?;
    let mut inventory = Inventory::new(data, FRAME.header_len, FRAME.style);
    for (field, pair) in TABLES.into_iter().zip(PAIRS) {
        let span = field.span(data);
        let count = itlm.table(field)?.pairs().len();
        let bytes = inventory.part(field.key, span.start, pair_offset(count))?;
        inventory.stated(field.key, span.len);
        let mut codes = Table::new();
        record::explain(&table_header(pair), bytes, encoding, &mut codes)?;
        let mut order = Vec::new();
        for index in 0..count {
            order.push(record::inline(&pair, &bytes[pair_offset(index)..], encoding)?);
        }
        table.set(field.key, codes.with(ORDER, Tree::list(order)));
    }
    inventory.finish(&mut table);
    Ok(table)
}

fn build(section: &Section<'_>, Context { encoding, .. }: Context) -> Result<Vec<u8>, SourceError> {
    let other_keys = [&TABLES.map(|field| field.key)[..], &[layout::KEY]].concat();
    record::allow_only(section, &[HEADER], &other_keys)?;
    let mut tables = Vec::new();
    for (field, pair) in TABLES.into_iter().zip(PAIRS) {
        let codes = section.need(field.key)?.table()?;
        let header = table_header(pair);
        record::allow_only(&codes, &[&header], &[ORDER])?;
        let order = codes.need(ORDER)?.items_within(0..=0x7FFF)?;
        let mut bytes = record::build(&header, &codes, encoding)?;
        set_size(PAIR_COUNT, &mut bytes, order.len());
        for entry in order {
            bytes.extend(record::build_alone(&pair, entry, encoding)?);
        }
        tables.push(Block::named(field.key, bytes));
    }
    let Placed { mut bytes, spans, .. } = layout::place(section, FRAME, &tables)?;
    record::write(HEADER, section, encoding, &mut bytes)?;
    for (field, span) in TABLES.into_iter().zip(spans) {
        field.set_span(&mut bytes, span);
    }
    Ok(bytes)
}
