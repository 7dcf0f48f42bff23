//! Word-selection and line-break tables, in both formats.

use alloc::{string::String, vec::Vec};

use super::super::layout::{self, Style, Survey};
use super::super::{Unexplained, record};
use super::classes::{self, Classes};
use super::states::{self, Machine};
use crate::bytes::Bytes;
use crate::encoding::Encoding;
use crate::resource::{BreakTable, NewBreakTable, OldBreakTable, Role};
use crate::source::SourceError;
use crate::source::toml::document::Section;
use crate::source::toml::tree::{Table, Value};

/// In a triple, class 0 matches anything.
const ANY: &str = "any";
/// The header's offsets of the class, auxiliary, backward and forward tables.
const OFFSETS: [usize; 4] = [4, 6, 8, 10];

/// The table, which starts `data`, and its size.
pub fn explain(
    view: BreakTable<'_>,
    data: &[u8],
    encoding: Encoding,
) -> Result<(Table, usize), Unexplained> {
    match view {
        BreakTable::New(view) => explain_new(view, data, encoding),
        BreakTable::Old(view) => explain_old(view, encoding),
    }
}

fn explain_new(
    view: NewBreakTable<'_>,
    data: &[u8],
    encoding: Encoding,
) -> Result<(Table, usize), Unexplained> {
    let names = classes::names(view.classes(), 0, encoding)?;
    let mut table = Table::new();
    let offset =
        |index: usize| Bytes::new(*b"itl2", data).u16("header", OFFSETS[index]).map(usize::from);
    let from = |at| data.get(at..).unwrap_or_default();
    table.set("backup_threshold", view.backup_threshold());
    if view.is_two_byte() {
        table.set("two_byte_flag", data[1]);
    }
    if view.version() != 0 {
        table.set("version", view.version());
    }
    let mut survey = Survey::new(data, NewBreakTable::HEADER_LEN, Style::Even);
    survey.part("classes", offset(0)?, 256)?;
    classes::explain(view.classes().entries(), &names, encoding, &mut table);
    let len = classes::explain_auxiliary(view.classes(), from(offset(1)?), &names, &mut table)?;
    survey.part("auxiliary table", offset(1)?, len)?;
    for (index, key, states) in [(2, "backward", view.backward()), (3, "forward", view.forward())] {
        let (states, len) =
            Machine::of(states, &names)?.explain(from(offset(index)?), &names, &[])?;
        survey.part(key, offset(index)?, len)?;
        table.set(key, states);
    }
    let len = survey.finish_inner(Some(view.stated_len().into()), &mut table);
    Ok((table, len))
}

fn explain_old(view: OldBreakTable<'_>, encoding: Encoding) -> Result<(Table, usize), Unexplained> {
    let highest = view.triples().flatten().max().unwrap_or(0);
    let mut names = classes::names(view.classes(), highest, encoding)?;
    names[0] = ANY.into();
    let triple = |classes: [u8; 3]| Value::list(classes.map(|class| &*names[usize::from(class)]));
    let mut table = Table::new().with("triples", Value::list(view.triples().map(triple)));
    table.comment("The classes that stay together. The second of `classes` never breaks.");
    classes::explain(view.classes().entries(), &names, encoding, &mut table);
    Ok((table, 258 + 2 * view.triples().len()))
}

pub fn build(section: &Section<'_>, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    if section.get("triples").is_some() {
        return build_old(section, encoding);
    }
    let keys = ["backup_threshold", "two_byte_flag", "version", "backward", "forward"];
    section.allow_only(&[&keys[..], &classes::KEYS, &[layout::KEY]].concat())?;
    let classes = Classes::read(section, encoding)?;
    let number = |key, most| section.get(key).map(|node| node.integer(0..=most)).transpose();
    let flag = number("two_byte_flag", 0xFF)?.unwrap_or(section.get("two_byte").is_some().into());
    let parts = [
        classes.entries.into(),
        classes.auxiliary.clone(),
        states::build(section.need("backward")?, Role::Backward, &classes.names, &[])?,
        states::build(section.need("forward")?, Role::Forward, &classes.names, &[])?,
    ];
    let shape = (NewBreakTable::HEADER_LEN, Style::Even, super::ROOM);
    let mut placed = layout::place(section, shape, &parts.map(|part| (String::new(), part)))?;
    placed.set(0, &[NewBreakTable::FORMAT_FLAG, flag as u8]);
    placed.set_word(2, number("version", 0xFFFF)?.unwrap_or(0));
    for (field, (at, _)) in OFFSETS.into_iter().zip(placed.parts.clone()) {
        placed.set_word(field, at);
    }
    let threshold = section.get("backup_threshold").map(|node| node.integer(i16::MIN..=i16::MAX));
    placed.set(12, &threshold.transpose()?.unwrap_or(0).to_be_bytes());
    placed.set_word(14, placed.stated_size);
    Ok(placed.bytes)
}

fn build_old(section: &Section<'_>, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    section.allow_only(&["triples", "rest", "classes"])?;
    let classes = Classes::read(section, encoding)?;
    if classes.names.len() > 32 || classes.entries[0] > 15 {
        return Err(
            section.error("an old table has at most 32 classes, and NUL in one of the first 16")
        );
    }
    let triples = record::items(section.need("triples")?, 0..=1024)?;
    let mut data = Vec::from(classes.entries);
    data.extend((triples.len() as u16).wrapping_sub(1).to_be_bytes());
    for triple in triples {
        let mut word = 0;
        for class in record::items(triple, 3..=3)? {
            word = word << 5 | u16::from(class.choice(&classes.names)?);
        }
        data.extend(word.to_be_bytes());
    }
    Ok(data)
}
