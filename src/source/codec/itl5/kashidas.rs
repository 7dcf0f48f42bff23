//! The `'kash'` table of an `'itl5'`: the machine that finds the places for a kashida.

use alloc::vec::Vec;

use super::{Parts, TableCodec, in_resource};
use crate::encoding::Encoding;
use crate::resource::Kashidas;
use crate::resource::itl5::kashida::{
    CLASSES_OFFSET as CLASSES, CURRENT_PRIORITY, ENTRY_LEN, HEADER, MARKED_PRIORITY,
    MAX_INSERTED_LEN, NEXT_ROW, ROW_LEN, ROWS_OFFSET as STATES, SET_MARK,
    STRING_OFFSET as INSERTED,
};
use crate::source::SourceError;
use crate::source::codec::{Unexplained, record, set_size};
use crate::source::toml::{Section, Table, Tree};

pub const KASHIDAS: TableCodec = TableCodec { tag: *b"kash", key: "kashidas", explain, build };

// The keys of an entry for the bit that sets the mark, which either priority may hold.
pub const MARK: &str = "mark";
const MARK_IN_FIRST: &str = "mark_in_first_byte";
/// A class is stored times four, in a byte.
pub const MAX_CLASSES: usize = 256 / ENTRY_LEN;

fn explain(data: &[u8], encoding: Encoding) -> Result<Table, Unexplained> {
    let view = Kashidas::parse(in_resource(data), 0)?;
    let row_len = ROW_LEN.word(data);
    let mut table = Table::new();
    record::explain(HEADER, data, encoding, &mut table)?;
    table.set(INSERTED.key, Tree::mac_text(view.inserted()?, encoding));
    let classes = (0..=u16::MAX).take(view.glyph_count()).map(|glyph| view.class_of(glyph));
    table.set(CLASSES.key, Tree::list(classes.collect::<Result<Vec<_>, _>>()?));
    let mut rows = Vec::new();
    let state_count =
        view.room_of(STATES).checked_div(row_len.into()).ok_or("it has no classes")?;
    for state in (0..=u8::MAX).take(state_count) {
        rows.push(Tree::list(view.row(state)?.iter().map(|entry| explain_entry(entry, row_len))));
    }
    table.set(STATES.key, Tree::List(rows));
    Parts::explain(&[INSERTED, CLASSES, STATES], data, &mut table);
    Ok(table)
}

fn explain_entry(entry: &[u8; ENTRY_LEN], row_len: u16) -> Table {
    let mut table = Table::inline().with(NEXT_ROW.key, NEXT_ROW.word(entry) / row_len);
    for (field, mark_key) in [(MARKED_PRIORITY, MARK_IN_FIRST), (CURRENT_PRIORITY, MARK)] {
        if field.byte(entry) & !SET_MARK != 0 {
            table.set(field.key, field.byte(entry) & !SET_MARK);
        }
        if field.has(entry, SET_MARK.into()) {
            table.set(mark_key, true);
        }
    }
    table
}

fn build(section: &Section<'_>, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    record::allow_only(section, &[HEADER], &[INSERTED.key, CLASSES.key, STATES.key, Parts::KEY])?;
    let rows = section.need(STATES.key)?.items_within(1..=256)?;
    let class_count = rows[0].items_within(1..=MAX_CLASSES)?.len();
    let row_len = ENTRY_LEN * class_count;
    let mut states = Vec::new();
    for row in rows {
        for entry in row.items_within(class_count..=class_count)? {
            states.extend(build_entry(&entry.table()?, rows.len(), row_len)?);
        }
    }
    let mut classes = Vec::new();
    for class in section.list(CLASSES.key) {
        classes.push((ENTRY_LEN * class.integer(0..=class_count - 1)?) as u8);
    }
    let mut inserted = section.need(INSERTED.key)?.mac_text_within(MAX_INSERTED_LEN, encoding)?;
    inserted.insert(0, inserted.len() as u8);

    let mut parts = Parts::new(STATES.end());
    parts.add(INSERTED, inserted);
    parts.add(CLASSES, classes);
    parts.add(STATES, states);
    let mut data = parts.place(section, None)?;
    record::write(HEADER, section, encoding, &mut data)?;
    set_size(ROW_LEN, &mut data, row_len);
    Ok(data)
}

fn build_entry(
    entry: &Section<'_>,
    state_count: usize,
    row_len: usize,
) -> Result<[u8; ENTRY_LEN], SourceError> {
    entry.allow_only(&[
        NEXT_ROW.key,
        MARKED_PRIORITY.key,
        CURRENT_PRIORITY.key,
        MARK,
        MARK_IN_FIRST,
    ])?;
    let mut bytes = [0; ENTRY_LEN];
    set_size(
        NEXT_ROW,
        &mut bytes,
        row_len * entry.need(NEXT_ROW.key)?.integer(0..=state_count - 1)?,
    );
    for (field, mark_key) in [(MARKED_PRIORITY, MARK_IN_FIRST), (CURRENT_PRIORITY, MARK)] {
        let priority = entry.integer(field.key, 0..=!SET_MARK)?.unwrap_or(0);
        let mark = if entry.flag(mark_key, false)? { SET_MARK } else { 0 };
        field.set(&mut bytes, (priority | mark).into());
    }
    Ok(bytes)
}
