//! The codec of `'scsz'`. Every key is optional, since nearly all real resources leave the sizes 0.

use alloc::{vec, vec::Vec};

use crate::resource::Scsz;
use crate::resource::scsz::{FLAGS, HEAP, STACK};
use crate::source::SourceError;
use crate::source::codec::{Context, TRAILING, Unexplained, explain_trailing, record};
use crate::source::toml::{Section, Table};

/// The keys of the three items of `stack` and of `heap`.
const SIZES: [&str; 3] = ["least", "preferred", "greatest"];

pub fn explain(data: &[u8], context: Context) -> Result<Table, Unexplained> {
    Scsz::parse(data)?;
    let mut table = Table::new();
    record::explain(&[FLAGS], data, context.encoding, &mut table)?;
    for field in [STACK, HEAP] {
        let mut sizes = Table::inline();
        for (index, key) in SIZES.into_iter().enumerate() {
            sizes.set(key, field.item(index).long(data));
        }
        table.set(field.key, sizes);
    }
    explain_trailing(data, Scsz::LEN, &mut table);
    Ok(table)
}

pub fn build(section: &Section<'_>, context: Context) -> Result<Vec<u8>, SourceError> {
    section.allow_only(&[FLAGS.key, STACK.key, HEAP.key, TRAILING])?;
    let mut data = vec![0; Scsz::LEN];
    if section.get(FLAGS.key).is_some() {
        record::write(&[FLAGS], section, context.encoding, &mut data)?;
    }
    for field in [STACK, HEAP] {
        let sizes = section.section(field.key)?;
        sizes.allow_only(&SIZES)?;
        for (index, key) in SIZES.into_iter().enumerate() {
            let size = sizes.integer(key, 0..=u32::MAX)?.unwrap_or(0);
            field.item(index).set(&mut data, size.into());
        }
    }
    data.extend(section.bytes(TRAILING)?);
    Ok(data)
}
