//! The codec of script-run tables: `explain` turns one into the fields of a dump, and `build` back.
//!
//! The old format is a list of byte ranges, each with its script. The new one has a class for each
//! byte, a state machine over the classes, and a script for each *exit code* with which the machine can
//! stop. `resource::run_table` has the layouts.

use alloc::{format, string::String, string::ToString, vec::Vec};

use super::classes::{self, Classes};
use super::frame;
use super::states::{self, NamedStates};
use crate::Error;
use crate::encoding::Encoding;
use crate::resource::field::Field;
use crate::resource::run_table::{
    AUXILIARY, CLASSES, FLAGS, LENGTH, MACHINE, RANGE, RANGE_LEN, RESERVED, RESULT, RESULT_LEN,
    RESULTS, VERSION,
};
use crate::resource::{MachineRole, NewRunTable, OldRunTable, RunTable};
use crate::source::SourceError;
use crate::source::codec::layout::{self, Block, Inventory, Placed, Style};
use crate::source::codec::{Unexplained, record, set_size};
use crate::source::toml::{Node, Section, Table, Tree};

/// The one key of the old format.
const RANGES: &str = "ranges";
/// What the six bits of an exit code can name.
const MAX_RESULTS: usize = 64;
/// Words of the header, each with its usual value. A dump shows only those that differ from it.
const USUAL_WORDS: [(Field, u16); 3] =
    [(FLAGS, NewRunTable::FORMAT_FLAG as u16), (VERSION, 0), (RESERVED, 0)];

/// A name for each exit code: that of its script, with the code added if the name is taken.
pub fn result_names(view: &NewRunTable<'_>, machine: &NamedStates) -> Result<Vec<String>, Error> {
    let mut names = Vec::new();
    for code in 0..=machine.last_exit() {
        let (script, _) = view.result(code)?;
        let name = script.to_string();
        names.push(if names.contains(&name) { format!("{name}-{code}") } else { name });
    }
    Ok(names)
}

/// The fields of the table that starts `data`, and its size.
pub fn explain(
    view: RunTable<'_>,
    data: &[u8],
    encoding: Encoding,
) -> Result<(Table, usize), Unexplained> {
    match view {
        RunTable::New(view) => explain_new(view, data, encoding),
        RunTable::Old(view) => explain_old(view, data, encoding),
    }
}

fn explain_old(
    view: OldRunTable<'_>,
    data: &[u8],
    encoding: Encoding,
) -> Result<(Table, usize), Unexplained> {
    let mut ranges = Vec::new();
    for range in data.chunks(RANGE_LEN).take(view.ranges().len()) {
        ranges.push(record::inline(RANGE, range, encoding)?);
    }
    let len = RANGE_LEN * ranges.len();
    Ok((Table::new().with(RANGES, Tree::list(ranges)), len))
}

fn explain_new(
    view: NewRunTable<'_>,
    data: &[u8],
    encoding: Encoding,
) -> Result<(Table, usize), Unexplained> {
    let mut table = Table::new();
    for (field, usual) in USUAL_WORDS {
        if field.word(data) != usual {
            record::explain(&[field], data, encoding, &mut table)?;
        }
    }
    let mut inventory = Inventory::new(data, NewRunTable::HEADER_LEN, Style::Even);
    let class_names = classes::names(view.classes(), 0, encoding)?;
    let class_entries = view.classes().entries();
    inventory.part(CLASSES.key, CLASSES.word(data).into(), class_entries.len())?;
    classes::explain(class_entries, &class_names, encoding, &mut table);
    inventory.inner(AUXILIARY, |auxiliary| {
        classes::explain_auxiliary(view.classes(), auxiliary, &class_names, &mut table)
    })?;

    let machine = NamedStates::of(view.states(), &class_names)?;
    let result_names = result_names(&view, &machine)?;
    let mut machine_fields = Table::new();
    inventory.inner(MACHINE, |bytes| {
        let (fields, len) = machine.explain(view.states(), bytes, &class_names, &result_names)?;
        machine_fields = fields;
        Ok(len)
    })?;

    let results_len = RESULT_LEN * result_names.len();
    let records = inventory.part(RESULTS.key, RESULTS.word(data).into(), results_len)?;
    let mut results = Table::new();
    for (name, result) in result_names.iter().zip(records.chunks(RESULT_LEN)) {
        results.set(name, record::inline(RESULT, result, encoding)?);
    }
    table.set(RESULTS.key, results).set(MACHINE.key, machine_fields);
    let len = inventory.finish_inner(Some(LENGTH.word(data).into()), &mut table);
    Ok((table, len))
}

/// The bytes of a table: in the old format if the section has `ranges`, else in the new one.
pub fn build(section: &Section<'_>, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    let Some(ranges) = section.get(RANGES) else { return build_new(section, encoding) };
    section.allow_only(&[RANGES])?;
    build_old(ranges, encoding)
}

fn build_old(node: &Node, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    let ranges = node.items_within(0..=256)?;
    let mut data = Vec::new();
    for range in ranges {
        data.extend(record::build_alone(RANGE, range, encoding)?);
    }
    // A reader stops at the first range that ends at $FF, and must see them all.
    match RunTable::parse(&data) {
        Ok(RunTable::Old(table)) if table.ranges().len() == ranges.len() => Ok(data),
        _ => Err(node.error("the last range, and no other, must end at 0xFF")),
    }
}

fn build_new(section: &Section<'_>, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    const PARTS: [Field; 4] = [CLASSES, AUXILIARY, MACHINE, RESULTS];
    let own_keys = [RESULTS.key, MACHINE.key, layout::KEY];
    let header_keys = USUAL_WORDS.map(|(field, _)| field.key);
    section.allow_only(&[&own_keys[..], &classes::KEYS, &header_keys].concat())?;

    let classes = Classes::read(section, encoding)?;
    let mut result_names = Vec::new();
    let mut results = Vec::new();
    for (code, (key, result)) in section.need(RESULTS.key)?.table()?.entries().enumerate() {
        if code == MAX_RESULTS {
            return Err(key.error(format!("a table may have {MAX_RESULTS} results at most")));
        }
        result_names.push((key.text()?, code as u8));
        results.extend(record::build_alone(RESULT, result, encoding)?);
    }
    let machine = states::build(
        section.need(MACHINE.key)?,
        MachineRole::ScriptRuns,
        &classes.names,
        &result_names,
    )?;

    // In the order of `PARTS`.
    let parts = [classes.entries.into(), classes.auxiliary, machine, results].map(Block::unnamed);
    let frame = frame(NewRunTable::HEADER_LEN, Style::Even);
    let Placed { mut bytes, spans, stated_size } = layout::place(section, frame, &parts)?;

    // The header comes last, since it holds the offsets of the parts.
    for (field, usual) in USUAL_WORDS {
        let value = section.integer(field.key, 0..=u16::MAX)?.unwrap_or(usual);
        field.set(&mut bytes, value.into());
    }
    set_size(LENGTH, &mut bytes, stated_size);
    for (field, span) in PARTS.into_iter().zip(spans) {
        set_size(field, &mut bytes, span.start);
    }
    Ok(bytes)
}
