//! Word-selection and line-break tables, in both formats.
//!
//! The old format has a class for each byte, and a list of the *triples* of classes that stay
//! together. The new one has classes too, and two state machines: one backs up to a safe place, and
//! the other reads forward from there. `resource::break_table` has the layouts.

use alloc::{vec, vec::Vec};

use super::classes::{self, Classes};
use super::frame;
use super::states::{self, NamedStates};
use crate::encoding::Encoding;
use crate::resource::break_table::{
    AUXILIARY, BACKUP_THRESHOLD, BACKWARD, CLASSES, FORMAT, FORWARD, LENGTH, TRIPLE_COUNT,
    TRIPLE_SHIFTS, TWO_BYTE_FLAG, VERSION,
};
use crate::resource::field::Field;
use crate::resource::{BreakTable, MachineRole, NewBreakTable, OldBreakTable};
use crate::source::SourceError;
use crate::source::codec::layout::{self, Block, Inventory, Placed, Style};
use crate::source::codec::{Unexplained, set_size};
use crate::source::toml::{Section, Table, Tree};

/// In a triple, class 0 matches anything.
const ANY: &str = "any";
const TRIPLES: &str = TRIPLE_COUNT.key;

/// The fields of the table that starts `data`, and its size.
pub fn explain(
    view: BreakTable<'_>,
    data: &[u8],
    encoding: Encoding,
) -> Result<(Table, usize), Unexplained> {
    match view {
        BreakTable::New(view) => explain_new(view, data, encoding),
        BreakTable::Old(view) => Ok((explain_old(view, encoding)?, view.size())),
    }
}

fn explain_new(
    view: NewBreakTable<'_>,
    data: &[u8],
    encoding: Encoding,
) -> Result<(Table, usize), Unexplained> {
    let mut table = Table::new().with(BACKUP_THRESHOLD.key, view.backup_threshold());
    if view.is_two_byte() {
        table.set(TWO_BYTE_FLAG.key, TWO_BYTE_FLAG.byte(data));
    }
    if view.version() != 0 {
        table.set(VERSION.key, view.version());
    }
    let mut inventory = Inventory::new(data, NewBreakTable::HEADER_LEN, Style::Even);
    let names = classes::names(view.classes(), 0, encoding)?;
    inventory.part(CLASSES.key, CLASSES.word(data).into(), view.classes().entries().len())?;
    classes::explain(view.classes().entries(), &names, encoding, &mut table);
    inventory.inner(AUXILIARY, |auxiliary| {
        classes::explain_auxiliary(view.classes(), auxiliary, &names, &mut table)
    })?;
    for (field, states) in [(BACKWARD, view.backward()), (FORWARD, view.forward())] {
        let machine = NamedStates::of(states, &names)?;
        inventory.inner(field, |bytes| {
            let (fields, len) = machine.explain(states, bytes, &names, &[])?;
            table.set(field.key, fields);
            Ok(len)
        })?;
    }
    let len = inventory.finish_inner(Some(view.stated_len().into()), &mut table);
    Ok((table, len))
}

fn explain_old(view: OldBreakTable<'_>, encoding: Encoding) -> Result<Table, Unexplained> {
    let highest = view.triples().flatten().max().unwrap_or(0);
    let mut names = classes::names(view.classes(), highest, encoding)?;
    names[0] = ANY.into();
    let triple = |classes: [u8; 3]| Tree::list(classes.map(|class| &*names[usize::from(class)]));
    let mut table = Table::new().with(TRIPLES, Tree::list(view.triples().map(triple)));
    table.comment("The classes that stay together. The second of `classes` never breaks.");
    classes::explain(view.classes().entries(), &names, encoding, &mut table);
    Ok(table)
}

/// The bytes of a table: in the old format if the section lists triples, else in the new one.
pub fn build(section: &Section<'_>, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    if section.get(TRIPLES).is_some() {
        build_old(section, encoding)
    } else {
        build_new(section, encoding)
    }
}

fn build_new(section: &Section<'_>, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    const PARTS: [Field; 4] = [CLASSES, AUXILIARY, BACKWARD, FORWARD];
    let keys = [BACKUP_THRESHOLD, TWO_BYTE_FLAG, VERSION, BACKWARD, FORWARD].map(|field| field.key);
    section.allow_only(&[&keys[..], &classes::KEYS, &[layout::KEY]].concat())?;
    let classes = Classes::read(section, encoding)?;
    let backward =
        states::build(section.need(BACKWARD.key)?, MachineRole::Backward, &classes.names, &[])?;
    let forward =
        states::build(section.need(FORWARD.key)?, MachineRole::Forward, &classes.names, &[])?;
    let parts = [classes.entries.into(), classes.auxiliary, backward, forward].map(Block::unnamed);
    let frame = frame(NewBreakTable::HEADER_LEN, Style::Even);
    let Placed { mut bytes, spans, stated_size } = layout::place(section, frame, &parts)?;

    let has_lead_bytes = section.get(AUXILIARY.key).is_some();
    let two_byte_flag =
        section.integer(TWO_BYTE_FLAG.key, 0..=0xFF)?.unwrap_or(has_lead_bytes.into());
    let threshold = section.integer(BACKUP_THRESHOLD.key, i16::MIN..=i16::MAX)?.unwrap_or(0);
    FORMAT.set(&mut bytes, NewBreakTable::FORMAT_FLAG.into());
    TWO_BYTE_FLAG.set(&mut bytes, two_byte_flag);
    VERSION.set(&mut bytes, section.integer(VERSION.key, 0..=0xFFFF)?.unwrap_or(0));
    BACKUP_THRESHOLD.set(&mut bytes, threshold.into());
    set_size(LENGTH, &mut bytes, stated_size);
    for (field, span) in PARTS.into_iter().zip(spans) {
        set_size(field, &mut bytes, span.start);
    }
    Ok(bytes)
}

fn build_old(section: &Section<'_>, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    section.allow_only(&[TRIPLES, classes::REST, CLASSES.key])?;
    let classes = Classes::read(section, encoding)?;
    let has_too_many = classes.names.len() > usize::from(OldBreakTable::MAX_CLASS) + 1;
    if has_too_many || classes.entries[0] > OldBreakTable::MAX_CLASS_OF_NUL {
        return Err(
            section.error("an old table has at most 32 classes, and NUL in one of the first 16")
        );
    }
    let triples = section.need(TRIPLES)?.items_within(0..=OldBreakTable::MAX_TRIPLES)?;
    let mut data = vec![0; TRIPLE_COUNT.end()];
    data[..TRIPLE_COUNT.offset].copy_from_slice(&classes.entries);
    // The count is stored less 1, so an empty list has -1.
    TRIPLE_COUNT.set(&mut data, triples.len() as i64 - 1);
    for triple in triples {
        let mut word = 0;
        for (class, shift) in triple.items_within(3..=3)?.iter().zip(TRIPLE_SHIFTS) {
            word |= u16::from(class.choice(&classes.names)?) << shift;
        }
        data.extend(word.to_be_bytes());
    }
    Ok(data)
}
