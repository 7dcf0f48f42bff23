//! Ligature subtables.
//!
//! The machine pushes glyphs on a stack. A list of actions then takes them off, and adds up a number
//! for each. The sum is the offset of the ligature, which replaces them and stays on the stack.

use super::Glyph;
use super::machine::drive;
use crate::resource::itl5::state_table::{
    ACTION_OFFSET, DELETED_GLYPH, GlyphMachine, LAST_ACTION, SET_MARK, STORE_ACTION, action_base,
};
use crate::{Error, ErrorKind};

/// The most glyphs that one ligature can take.
const STACK_LEN: usize = 64;

const OVERFLOW: Error =
    Error::new(ErrorKind::LimitExceeded, "ligature action", "overflows the stack of 64 glyphs");

/// The indexes of the pushed glyphs.
///
/// A sound table pushes every lam, and pops only those before an alef. So a full stack forgets its
/// oldest glyph, and has overflowed only if an action asks for that one.
struct Stack {
    ring: [u32; STACK_LEN],
    len: usize,
    forgotten: usize,
}

impl Stack {
    fn get(&self, depth: usize) -> usize {
        self.ring[depth % STACK_LEN] as usize
    }

    fn push(&mut self, index: usize) {
        // An entry that does not advance must not push its glyph twice.
        if self.len > self.forgotten && self.get(self.len - 1) == index {
            return;
        }
        self.ring[self.len % STACK_LEN] = index as u32;
        self.len += 1;
        self.forgotten = self.forgotten.max(self.len.saturating_sub(STACK_LEN));
    }
}

pub(super) fn run(table: &GlyphMachine<'_>, glyphs: &mut [Glyph]) -> Result<(), Error> {
    // Most words have no glyph that starts a ligature. To see that needs no state, so the processor
    // can look at several glyphs at once.
    let is_idle = |glyph: &Glyph| {
        let entry = table.step(table.first_row, table.class(Some(glyph.number)));
        entry.is_ok_and(|entry| entry.flags == 0 && entry.next_row == table.first_row)
    };
    let Some(first) = glyphs.iter().position(|glyph| !is_idle(glyph)) else { return Ok(()) };
    let glyphs = &mut glyphs[first..];
    let mut stack = Stack { ring: [0; STACK_LEN], len: 0, forgotten: 0 };
    drive(table, glyphs, |glyphs, index, entry| {
        if index == glyphs.len() {
            return Ok(());
        }
        if entry.flags & SET_MARK != 0 {
            stack.push(index);
        }
        match entry.flags & ACTION_OFFSET {
            0 => Ok(()),
            actions => act(table, actions.into(), &mut stack, glyphs),
        }
    })
}

/// Runs the list of actions at `at`.
fn act(
    table: &GlyphMachine<'_>,
    mut at: usize,
    stack: &mut Stack,
    glyphs: &mut [Glyph],
) -> Result<(), Error> {
    let mut sum = 0;
    for depth in (0..stack.len).rev() {
        if depth < stack.forgotten {
            return Err(table.fault(at, OVERFLOW));
        }
        let index = stack.get(depth);
        if !glyphs[index].is_replaceable() {
            return Ok(());
        }
        let action = u32::from_be_bytes(*table.read("ligature action", at)?);
        sum += usize::from(table.word_for(action_base(action), glyphs[index].number, at)?);
        if action & (LAST_ACTION | STORE_ACTION) != 0 {
            glyphs[index].number = u16::from_be_bytes(*table.read("ligature", sum)?);
            for part in (depth + 1..stack.len).map(|above| stack.get(above)) {
                glyphs[index].offset = glyphs[index].offset.min(glyphs[part].offset);
                glyphs[part].number = DELETED_GLYPH;
            }
            stack.len = depth + 1;
        }
        if action & LAST_ACTION != 0 {
            return Ok(());
        }
        at += size_of_val(&action);
    }
    // The actions want more glyphs than were pushed.
    stack.len = 0;
    Ok(())
}
