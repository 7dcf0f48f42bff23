//! The checks of the rendering tables of an `'itl5'`. They find what the engine would meet on some
//! text, and stop at the first fault of a table.

use alloc::vec::Vec;

use crate::Error;
use crate::resource::itl5::kashida::{FIXED_CLASSES, NEXT_ROW};
use crate::resource::itl5::lookup::Lookup;
use crate::resource::itl5::mort::SubtableBody;
use crate::resource::itl5::state_table::{
    ACTION_OFFSET, CURRENT_COUNT, DONT_ADVANCE, Entry, GlyphMachine, LAST_ACTION, MARKED_COUNT,
    MachineKind, VERB,
};
use crate::resource::{Kashidas, Metamorphosis};
use crate::shape::NEVER_ADVANCES;

pub fn metamorphosis(table: Metamorphosis<'_>) -> Result<(), Error> {
    for chain in table.chains() {
        for placed in chain?.placed_subtables() {
            match placed?.body()? {
                SubtableBody::Lookup(own) => lookup(own)?,
                SubtableBody::Machine(own) => machine(&own)?,
            }
        }
    }
    Ok(())
}

pub fn lookup(table: Lookup<'_>) -> Result<(), Error> {
    let mut previous = None;
    for unit in table.units().filter(|unit| !unit.is_end()) {
        if unit.first > unit.last || previous >= Some(unit.first) {
            let error =
                Error::invalid("lookup table", "has glyphs out of order, which a search misses");
            return Err(error.at(table.start));
        }
        table.value_in(unit, unit.last)?;
        previous = Some(unit.last);
    }
    Ok(())
}

fn machine(table: &GlyphMachine<'_>) -> Result<(), Error> {
    let extent = table.extent()?;
    // The lowest and highest glyph of each class.
    let mut bounds = alloc::vec![None; table.class_count.into()];
    for (glyph, &class) in (table.first_glyph..=u16::MAX).zip(table.classes) {
        let Some(slot) = bounds.get_mut(usize::from(class)) else {
            let error = Error::invalid("the class of glyph", "is past the last class");
            return Err(table.fault(0, error.with_number(glyph.into())));
        };
        slot.get_or_insert([glyph; 2])[1] = glyph;
    }
    for index in 0..extent.entries {
        lists_of(table, table.entry(index)?)?;
    }
    // The machine stops at the end of the text, which is class 0, whatever the entry says.
    for (class, glyphs) in (0..=u8::MAX).zip(bounds).skip(1) {
        let mut tried = [false; 256];
        for state in 0..extent.states {
            let index = usize::from(table.row(state)?[usize::from(class)]);
            if core::mem::replace(&mut tried[index], true) {
                continue;
            }
            let entry = table.entry(index)?;
            require_advance(table, entry, class)?;
            if table.kind == MachineKind::Contextual && entry.operands[1] != 0 {
                for glyph in glyphs.into_iter().flatten() {
                    table.word_for((entry.operands[1] as i16).into(), glyph, entry.offset)?;
                }
            }
        }
    }
    Ok(())
}

/// Reads the actions or the inserted glyphs of an entry.
fn lists_of(table: &GlyphMachine<'_>, entry: Entry) -> Result<(), Error> {
    if table.kind == MachineKind::Ligature && entry.flags & ACTION_OFFSET != 0 {
        let offsets = (usize::from(entry.flags & ACTION_OFFSET)..).step_by(4);
        // The engine takes no more actions than its stack has glyphs.
        for at in offsets.take(64) {
            if u32::from_be_bytes(*table.read("ligature action", at)?) & LAST_ACTION != 0 {
                return Ok(());
            }
        }
        let error = Error::invalid("entry", "has actions that overflow the stack of 64 glyphs");
        return Err(table.fault(entry.offset, error));
    }
    if table.kind == MachineKind::Insertion {
        for (list, mask) in entry.operands.into_iter().zip([CURRENT_COUNT, MARKED_COUNT]) {
            let count = usize::from((entry.flags & mask) >> mask.trailing_zeros());
            if list != 0 && count != 0 {
                table.read::<2>("insertion list", usize::from(list) + 2 * (count - 1))?;
            }
        }
    }
    Ok(())
}

/// Follows the entries that stay at a glyph and cannot change it, to see whether they end.
fn require_advance(table: &GlyphMachine<'_>, mut entry: Entry, class: u8) -> Result<(), Error> {
    for _ in 0..64 {
        let may_change_glyph = match table.kind {
            MachineKind::Rearrangement => entry.flags & VERB != 0,
            MachineKind::Contextual => entry.operands != [0; 2],
            MachineKind::Ligature => entry.flags & ACTION_OFFSET != 0,
            MachineKind::Insertion => false,
        };
        if entry.flags & DONT_ADVANCE == 0 || may_change_glyph {
            return Ok(());
        }
        entry = table.step(entry.next_row, class)?;
    }
    Err(table.fault(entry.offset, NEVER_ADVANCES))
}

/// Takes every entry that a line can reach.
pub fn kashidas(table: Kashidas<'_>) -> Result<(), Error> {
    table.inserted()?;
    let mut classes: Vec<u8> = (0..FIXED_CLASSES).collect();
    for glyph in (0..=u16::MAX).take(table.glyph_count()) {
        classes.push(table.class_of(glyph)?);
    }
    classes.sort_unstable();
    classes.dedup();
    let mut seen = alloc::collections::BTreeSet::from([0]);
    let mut pending = Vec::from([0]);
    while let Some(row) = pending.pop() {
        for &class in &classes {
            let next = NEXT_ROW.word(table.entry(row, class)?);
            if seen.insert(next) {
                pending.push(next);
            }
        }
    }
    Ok(())
}
