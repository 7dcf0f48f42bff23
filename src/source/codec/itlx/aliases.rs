//! The aliases of an `'ITLX'`, as a table from each character to what it counts as.

use alloc::{collections::BTreeMap, vec::Vec};

use super::TableForm;
use crate::encoding::Encoding;
use crate::resource::Aliases;
use crate::resource::itlx::aliases::{CODE_POINT, RECORD_LEN, STAND_IN, code_point, stand_in};
use crate::source::SourceError;
use crate::source::toml::{Node, Table, Tree};

pub const FORM: TableForm = TableForm { key: "aliases", explain, build };

fn explain(tag: [u8; 4], content: &[u8], encoding: Encoding) -> Option<Tree> {
    let (records, rest) = content.as_chunks();
    if tag != Aliases::TAG || !rest.is_empty() {
        return None;
    }
    let mut table = Table::new();
    for record in records {
        table.set(char::from_u32(code_point(record))?, Tree::mac_text(stand_in(record), encoding));
    }
    Some(table.into())
}

fn build(_: [u8; 4], node: &Node, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    let mut records = BTreeMap::new();
    for (key, value) in node.table()?.entries() {
        let character: char =
            key.text()?.parse().map_err(|_| key.error("expected one character"))?;
        let mut record = [0; RECORD_LEN];
        CODE_POINT.set(&mut record, u32::from(character).into());
        STAND_IN.form.build(value, &mut record[STAND_IN.offset..STAND_IN.end()], encoding)?;
        records.insert(character, record);
    }
    Ok(records.into_values().flatten().collect())
}
