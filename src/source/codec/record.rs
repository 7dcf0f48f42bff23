//! Records of fixed size, dumped and built by their field tables.
//!
//! Derived fields (counts, offsets and lengths) are skipped in both directions: the codec that knows
//! the rest of the resource reads and writes those.

use alloc::{format, string::String, vec, vec::Vec};

use super::form::is_zero;
use super::{TRAILING, Unexplained, explain_trailing};
use crate::encoding::Encoding;
use crate::resource::field::{Field, Form};
use crate::source::SourceError;
use crate::source::toml::{Node, Section, Table, Tree};

/// The fields that a dump has keys for.
fn shown(fields: &[Field]) -> impl Iterator<Item = &Field> {
    fields.iter().filter(|field| !matches!(field.form, Form::Derived))
}

/// Adds the fields of `record` to `table`.
pub fn explain(
    fields: &[Field],
    record: &[u8],
    encoding: Encoding,
    table: &mut Table,
) -> Result<(), String> {
    for field in shown(fields) {
        if record.len() < field.end() {
            return Err(format!("`{}` runs past the end", field.key));
        }
        let bytes = field.bytes(record);
        if matches!(field.form, Form::Reserved) && is_zero(bytes) {
            continue;
        }
        // Real resources have leftovers after their strings, which must come back too.
        let mut leftovers = Vec::from(bytes);
        table.set(field.key, field.form.explain(&mut leftovers, encoding));
        if !is_zero(&leftovers) {
            table.set(padding_key(field), Tree::Bytes(leftovers));
        }
    }
    Ok(())
}

/// A record as a table of its own, on one line.
pub fn inline(fields: &[Field], record: &[u8], encoding: Encoding) -> Result<Table, String> {
    let mut table = Table::inline();
    explain(fields, record, encoding, &mut table)?;
    Ok(table)
}

/// Writes the fields that `section` gives into `record`, which must be long enough.
pub fn write(
    fields: &[Field],
    section: &Section<'_>,
    encoding: Encoding,
    record: &mut [u8],
) -> Result<(), SourceError> {
    for field in shown(fields) {
        let slot = &mut record[field.offset..field.end()];
        match section.get(&padding_key(field)) {
            Some(padding) => slot.copy_from_slice(&padding.bytes_of_len(field.len)?),
            None => slot.fill(0),
        }
        let is_optional = matches!(field.form, Form::Reserved);
        if !is_optional || section.get(field.key).is_some() {
            field.form.build(section.need(field.key)?, slot, encoding)?;
        }
    }
    Ok(())
}

/// The same into a new record, which ends with the last field.
pub fn build(
    fields: &[Field],
    section: &Section<'_>,
    encoding: Encoding,
) -> Result<Vec<u8>, SourceError> {
    let mut record = vec![0; end(fields)];
    write(fields, section, encoding, &mut record)?;
    Ok(record)
}

/// The same for a table that has no other keys.
pub fn build_alone(
    fields: &[Field],
    node: &Node,
    encoding: Encoding,
) -> Result<Vec<u8>, SourceError> {
    let section = node.table()?;
    allow_only(&section, &[fields], &[])?;
    build(fields, &section, encoding)
}

/// Refuses any key but those of the records, and `others`.
pub fn allow_only(
    section: &Section<'_>,
    records: &[&[Field]],
    others: &[&str],
) -> Result<(), SourceError> {
    let mut keys = Vec::new();
    let mut padding_keys = Vec::new();
    for field in records.iter().flat_map(|fields| shown(fields)) {
        keys.push(field.key);
        if field.form.has_padding() {
            padding_keys.push(padding_key(field));
        }
    }
    keys.extend(padding_keys.iter().map(String::as_str));
    keys.extend(others);
    section.allow_only(&keys)
}

fn padding_key(field: &Field) -> String {
    format!("{}_padding", field.key)
}

/// A resource that is a single record, to which later systems may have added fields.
#[derive(Clone, Copy)]
pub struct Versions {
    pub first: &'static [Field],
    /// A resource has all of these or none.
    pub later: &'static [Field],
}

impl Versions {
    pub fn explain(self, data: &[u8], encoding: Encoding) -> Result<Table, Unexplained> {
        let fields = self.fields(self.later.iter().all(|field| field.end() <= data.len()));
        let mut table = Table::new();
        explain(&fields, data, encoding, &mut table)?;
        explain_trailing(data, end(&fields), &mut table);
        Ok(table)
    }

    pub fn build(self, section: &Section<'_>, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
        allow_only(section, &[self.first, self.later], &[TRAILING])?;
        let fields = self.fields(self.later.iter().any(|field| section.get(field.key).is_some()));
        let mut data = build(&fields, section, encoding)?;
        data.extend(section.bytes(TRAILING)?);
        Ok(data)
    }

    fn fields(self, has_later: bool) -> Vec<Field> {
        if has_later { [self.first, self.later].concat() } else { self.first.into() }
    }
}

fn end(fields: &[Field]) -> usize {
    fields.last().map_or(0, |field| field.end())
}
