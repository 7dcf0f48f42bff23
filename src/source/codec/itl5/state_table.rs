//! The state table of a `'mort'` subtable.
//!
//! In the bytes, entries and actions hold offsets. In a dump they hold indexes into its lists, so
//! that a list can grow. Only the components of ligatures stay offsets: they are parts of a sum,
//! and none can be told from the others. So a build never moves the list of ligatures.

use alloc::{format, vec, vec::Vec};

use super::{Parts, word, words};
use crate::resource::field::Field;
use crate::resource::itl5::state_table::{
    ACTION_OFFSET, ACTIONS, BEFORE_CURRENT, BEFORE_MARKED, CLASS_COUNT, CLASSES, COMPONENTS,
    CURRENT_COUNT, DONT_ADVANCE, ENTRIES, Entry, FIRST_GLYPH, FIXED_CLASSES, FLAGS, GLYPH_COUNT,
    GlyphMachine, LAST_ACTION, LIGATURES, MARK_LAST, MARKED_COUNT, MachineKind, NEXT_ROW, SET_MARK,
    STATES, STORE_ACTION, SUBSTITUTIONS, VERB, VERBS, action_base,
};
use crate::source::SourceError;
use crate::source::codec::{Unexplained, set_size};
use crate::source::toml::{Node, Section, Table, Tree};

// The keys of an entry.
pub const MARKED: &str = "marked";
pub const CURRENT: &str = "current";
pub const ACTION: &str = "action";
const VERB_KEY: &str = "verb";
/// The lists of an insertion subtable, which follow its entries. The header has no offset for them.
const INSERTED: &str = "inserted";
// The keys of one insertion, and of one ligature action.
const INDEX: &str = "index";
const COUNT: &str = "count";
pub const BASE: &str = "base";

pub const ACTION_FLAGS: &[(&str, u32)] = &[("last", LAST_ACTION), ("store", STORE_ACTION)];
/// The two insertions of an entry, in the order of its operands, each with the mask of its count.
const INSERTIONS: [(&str, u16); 2] = [(CURRENT, CURRENT_COUNT), (MARKED, MARKED_COUNT)];
const MAX_ITEMS: usize = 0xFFFF;

pub fn flag_names(kind: MachineKind) -> &'static [(&'static str, u32)] {
    const STAY: (&str, u32) = ("stay", DONT_ADVANCE as u32);
    const MARK: (&str, u32) = ("mark", SET_MARK as u32);
    match kind {
        MachineKind::Rearrangement => {
            &[("mark-first", SET_MARK as u32), STAY, ("mark-last", MARK_LAST as u32)]
        }
        MachineKind::Contextual => &[MARK, STAY],
        MachineKind::Ligature => &[("push", SET_MARK as u32), STAY],
        MachineKind::Insertion => &[
            MARK,
            STAY,
            ("before-current", BEFORE_CURRENT as u32),
            ("before-marked", BEFORE_MARKED as u32),
        ],
    }
}

/// The parts that the header points to.
fn pointers(kind: MachineKind) -> Vec<Field> {
    [&[CLASSES, STATES, ENTRIES], kind.lists()].concat()
}

/// The fields that every kind has.
pub fn tree(first_glyph: u16, classes: &[u8], rows: &[&[u8]], entries: Vec<Table>) -> Table {
    Table::new()
        .with(FIRST_GLYPH.key, first_glyph)
        .with(CLASSES.key, Tree::list(classes.iter().copied()))
        .with(STATES.key, Tree::list(rows.iter().map(|row| Tree::list(row.iter().copied()))))
        .with(ENTRIES.key, Tree::list(entries))
}

/// The fields that every entry has.
pub fn entry_tree(kind: MachineKind, next: u16, flags: u16) -> Table {
    let entry = Table::inline().with(NEXT_ROW.key, next);
    if flags == 0 { entry } else { entry.with(FLAGS.key, Tree::flags(flags, flag_names(kind))) }
}

pub fn explain(machine: GlyphMachine<'_>) -> Result<Table, Unexplained> {
    let body = machine.body;
    let pointers = pointers(machine.kind);
    // Nothing counts the states or the items of a list, so each part reaches to the next.
    let part = |pointer: Field| {
        let start = usize::from(pointer.word(body));
        let starts = pointers.iter().map(|other| usize::from(other.word(body)));
        let end = starts.filter(|&other| other > start).fold(body.len(), usize::min);
        body.get(start..end).ok_or("a part lies outside the subtable")
    };
    let rows: Vec<&[u8]> = part(STATES)?.chunks_exact(machine.class_count.into()).collect();
    let mut entry_count = rows.concat().into_iter().max().map_or(0, |last| usize::from(last) + 1);
    // Entries that no state uses are kept too, unless they could be the lists of an insertion.
    let room = if machine.kind == MachineKind::Insertion { 0 } else { part(ENTRIES)?.len() };
    while (entry_count + 1) * machine.kind.entry_len() <= room
        && machine.next_state(machine.entry(entry_count)?).is_ok()
    {
        entry_count += 1;
    }
    let entries_len = entry_count * machine.kind.entry_len();
    let inserted_at = usize::from(ENTRIES.word(body)) + entries_len;
    let mut entries = Vec::new();
    for index in 0..entry_count {
        entries.push(explain_entry(machine, machine.entry(index)?, inserted_at)?);
    }

    let mut table = tree(machine.first_glyph, machine.classes, &rows, entries);
    for &list in machine.kind.lists() {
        let items = if list.key == ACTIONS.key {
            let components = i32::from(COMPONENTS.word(body) / 2);
            let actions = part(list)?.as_chunks().0.iter().map(|&it| u32::from_be_bytes(it));
            Tree::list(actions.map(|it| action_tree(action_base(it) - components, it)))
        } else {
            Tree::list(words(part(list)?))
        };
        table.set(list.key, items);
    }
    if machine.kind == MachineKind::Insertion {
        table.set(INSERTED, Tree::list(words(part(ENTRIES)?.get(entries_len..).unwrap_or(&[]))));
    }
    Parts::explain(&pointers, body, &mut table);
    Ok(table)
}

/// An action that adds `components[base + glyph]` to the sum.
pub fn action_tree(base: i32, flags: u32) -> Table {
    let action = Table::inline().with(BASE, base);
    match flags & (LAST_ACTION | STORE_ACTION) {
        0 => action,
        flags => action.with(FLAGS.key, Tree::flags(flags, ACTION_FLAGS)),
    }
}

fn explain_entry(
    machine: GlyphMachine<'_>,
    entry: Entry,
    inserted_at: usize,
) -> Result<Table, Unexplained> {
    let mut fields = Table::new();
    let mut flags = entry.flags;
    match machine.kind {
        MachineKind::Rearrangement => {
            if flags & VERB != 0 {
                fields.set(VERB_KEY, VERBS[usize::from(flags & VERB)]);
            }
            flags &= !VERB;
        }
        MachineKind::Contextual => {
            let list = i32::from(SUBSTITUTIONS.word(machine.body) / 2);
            for (key, operand) in [MARKED, CURRENT].into_iter().zip(entry.operands) {
                if operand != 0 {
                    fields.set(key, i32::from(operand as i16) - list);
                }
            }
        }
        MachineKind::Ligature => {
            if flags & ACTION_OFFSET != 0 {
                let list = i32::from(ACTIONS.word(machine.body));
                fields.set(ACTION, (i32::from(flags & ACTION_OFFSET) - list) / 4);
            }
            flags &= !ACTION_OFFSET;
        }
        MachineKind::Insertion => {
            for ((key, mask), list) in INSERTIONS.into_iter().zip(entry.operands) {
                if list != 0 {
                    let index = (i32::from(list) - inserted_at as i32) / 2;
                    let count = (flags & mask) >> mask.trailing_zeros();
                    fields.set(key, Table::inline().with(INDEX, index).with(COUNT, count));
                    flags &= !mask;
                }
            }
        }
    }
    let mut table = entry_tree(machine.kind, machine.next_state(entry)? as u16, flags);
    table.append(fields);
    Ok(table)
}

pub fn build(kind: MachineKind, section: &Section<'_>) -> Result<Vec<u8>, SourceError> {
    let mut keys: Vec<&str> = pointers(kind).iter().map(|pointer| pointer.key).collect();
    keys.extend([FIRST_GLYPH.key, Parts::KEY]);
    if kind == MachineKind::Insertion {
        keys.push(INSERTED);
    }
    section.allow_only(&keys)?;
    let rows = section.need(STATES.key)?.items();
    let entries = section.need(ENTRIES.key)?.items_within(1..=256)?;
    let class_count = rows.first().map_or(0, |row| row.items().len());
    if !(FIXED_CLASSES.into()..=256).contains(&class_count) {
        return Err(
            section.error("a state needs an entry for each class, of which there are 4 to 256")
        );
    }

    // The ligatures come first unless `offsets` says otherwise, so that their offset is known.
    let mut parts = Parts::new(kind.header_len());
    if kind == MachineKind::Ligature {
        parts.add(LIGATURES, word_list(section, LIGATURES.key)?);
    }
    parts.add(CLASSES, build_classes(section, class_count)?);
    let mut states = Vec::new();
    for row in rows {
        for index in row.items_within(class_count..=class_count)? {
            states.push(index.integer(0..=(entries.len() - 1) as u8)?);
        }
    }
    parts.add(STATES, states);
    // Entries and actions hold offsets, so they are written once the parts have their places.
    let entries_len = entries.len() * kind.entry_len();
    parts.add(ENTRIES, [vec![0; entries_len], word_list(section, INSERTED)?].concat());
    if kind == MachineKind::Contextual {
        parts.add(SUBSTITUTIONS, word_list(section, SUBSTITUTIONS.key)?);
    } else if kind == MachineKind::Ligature {
        parts.add(ACTIONS, vec![0; 4 * section.list(ACTIONS.key).len()]);
        parts.add(COMPONENTS, word_list(section, COMPONENTS.key)?);
    }
    let mut data = parts.place(section, Some(LIGATURES))?;
    set_size(CLASS_COUNT, &mut data, class_count);

    let writer =
        EntryWriter { kind, section, header: data[..kind.header_len()].into(), entries_len };
    let start = usize::from(ENTRIES.word(&data));
    for (entry, slot) in entries.iter().zip(data[start..].chunks_mut(kind.entry_len())) {
        let bytes = writer.words(&entry.table()?)?.map(u16::to_be_bytes);
        slot.copy_from_slice(&bytes.as_flattened()[..kind.entry_len()]);
    }
    if kind == MachineKind::Ligature {
        let start = usize::from(ACTIONS.word(&data));
        for (action, slot) in section.list(ACTIONS.key).iter().zip(data[start..].chunks_mut(4)) {
            slot.copy_from_slice(&writer.action(action)?.to_be_bytes());
        }
    }
    Ok(data)
}

fn word_list(section: &Section<'_>, key: &str) -> Result<Vec<u8>, SourceError> {
    let mut data = Vec::new();
    for item in section.list(key) {
        data.extend(item.integer(0..=u16::MAX)?.to_be_bytes());
    }
    Ok(data)
}

fn build_classes(section: &Section<'_>, class_count: usize) -> Result<Vec<u8>, SourceError> {
    let classes = section.need(CLASSES.key)?.items_within(0..=MAX_ITEMS)?;
    let mut data = vec![0; GLYPH_COUNT.end()];
    FIRST_GLYPH.set(&mut data, word(section, FIRST_GLYPH.key)?.into());
    set_size(GLYPH_COUNT, &mut data, classes.len());
    for class in classes {
        data.push(class.integer(0..=(class_count - 1) as u8)?);
    }
    Ok(data)
}

/// Turns the indexes of entries and actions into offsets.
struct EntryWriter<'s> {
    kind: MachineKind,
    section: &'s Section<'s>,
    header: Vec<u8>,
    entries_len: usize,
}

impl EntryWriter<'_> {
    /// The offset of the item of a list that `index` names.
    fn offset(
        &self,
        index: &Node,
        key: &str,
        start: usize,
        item_len: usize,
    ) -> Result<u16, SourceError> {
        let Some(last) = self.section.list(key).len().checked_sub(1) else {
            return Err(index.error(format!("`{key}` is empty")));
        };
        // `Parts` has seen to it that all lies within 64 kB.
        Ok((start + item_len * index.integer(0..=last)?) as u16)
    }

    fn start(&self, pointer: Field) -> usize {
        pointer.word(&self.header).into()
    }

    /// The next row, the flags and the two operands.
    fn words(&self, entry: &Section<'_>) -> Result<[u16; 4], SourceError> {
        let next = entry.need(NEXT_ROW.key)?;
        let next_row =
            self.offset(next, STATES.key, self.start(STATES), self.start(CLASS_COUNT))?;
        let flags =
            entry.get(FLAGS.key).map_or(Ok(0), |it| it.flags(flag_names(self.kind), 0xFFFF));
        let mut flags = flags? as u16;
        let mut operands = [0; 2];
        let entry = entry.hiding(&[NEXT_ROW.key, FLAGS.key]);
        match self.kind {
            MachineKind::Rearrangement => {
                entry.allow_only(&[VERB_KEY])?;
                if let Some(verb) = entry.get(VERB_KEY) {
                    flags |= verb.choice(&VERBS.into_iter().zip(0..).collect::<Vec<_>>())?;
                }
            }
            MachineKind::Contextual => {
                entry.allow_only(&[MARKED, CURRENT])?;
                let list = (self.start(SUBSTITUTIONS) / 2) as i32;
                let bases = i32::from(i16::MIN) - list..=i32::from(i16::MAX) - list;
                for (key, operand) in [MARKED, CURRENT].into_iter().zip(&mut operands) {
                    let Some(node) = entry.get(key) else { continue };
                    *operand = (node.integer(bases.clone())? + list) as u16;
                    if *operand == 0 {
                        return Err(
                            node.error("this is stored as 0, which means none; move the list")
                        );
                    }
                }
            }
            MachineKind::Ligature => {
                entry.allow_only(&[ACTION])?;
                if let Some(action) = entry.get(ACTION) {
                    let offset = self.offset(action, ACTIONS.key, self.start(ACTIONS), 4)?;
                    if offset > ACTION_OFFSET {
                        return Err(action.error("an action must lie in the first 16 kB"));
                    }
                    flags |= offset;
                }
            }
            MachineKind::Insertion => {
                entry.allow_only(&[CURRENT, MARKED])?;
                let start = self.start(ENTRIES) + self.entries_len;
                for ((key, mask), operand) in INSERTIONS.into_iter().zip(&mut operands) {
                    let Some(insertion) = entry.get(key).map(Node::table).transpose()? else {
                        continue;
                    };
                    insertion.allow_only(&[INDEX, COUNT])?;
                    *operand = self.offset(insertion.need(INDEX)?, INSERTED, start, 2)?;
                    flags |=
                        insertion.need(COUNT)?.integer(0..=MARKED_COUNT)? << mask.trailing_zeros();
                }
            }
        }
        Ok([next_row, flags, operands[0], operands[1]])
    }

    fn action(&self, node: &Node) -> Result<u32, SourceError> {
        const FAR: i32 = 0x2_0000;
        let action = node.table()?;
        action.allow_only(&[BASE, FLAGS.key])?;
        let base = action.need(BASE)?.integer(-FAR..=FAR)? + (self.start(COMPONENTS) / 2) as i32;
        let flags = action.get(FLAGS.key).map_or(Ok(0), |it| it.flags(ACTION_FLAGS, 0))?;
        Ok(base as u32 & !(LAST_ACTION | STORE_ACTION) | flags)
    }
}
