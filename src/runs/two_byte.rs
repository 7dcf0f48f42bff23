//! Script runs in 2-byte text, where they are short: one pass, with no branch at the end of a run.
//!
//! It serves tables in which a run ends just where the machine exits. The restart is folded into
//! the step, and a class's steps from all 16 states fit one word.

use alloc::{boxed::Box, vec::Vec};

use crate::code::Script;
use crate::resource::{Action, NewRunTable, Next};

const STATES: u8 = 16;
/// The class of a lead byte, which changes no state. Real classes are lower.
const WAITING: u8 = 0x80;
const STRIDE: usize = 8;
const QUEUE_LEN: usize = 64;

/// What a class does in each state, 4 bits apiece.
#[derive(Clone, Copy, Debug, Default)]
struct Steps {
    /// Turned left by two bits, so that a state is read as the place of its own entry.
    next: u64,
    /// The exit code plus 1 if a run ends before the character; else 0.
    exits: u64,
}

#[derive(Clone, Debug)]
pub(super) struct TwoBytePass {
    steps: [Steps; 256],
    /// The row for the byte after this one, if this one starts a character; 0 unless it is a lead.
    row_after: [u8; 256],
    /// The classes of first bytes, then those of second bytes.
    rows: Vec<[u8; 256]>,
    /// A bit, at the state's place, for each state that no ASCII character changes.
    keeps_ascii: u64,
    results: [(Script, u8); 16],
}

/// Runs that are found and not yet handed out: each one's end, shifted, with its exit code plus 1.
#[derive(Clone, Debug)]
pub(super) struct Queue {
    entries: [u64; QUEUE_LEN],
    unread: core::ops::Range<usize>,
}

impl Queue {
    pub const EMPTY: Self = Self { entries: [0; QUEUE_LEN], unread: 0..0 };
}

impl TwoBytePass {
    /// `None` unless the table has 2-byte characters and is of the kind served.
    pub fn compile(table: &NewRunTable<'_>, reachable: u64) -> Option<Box<Self>> {
        let entries = table.classes().entries();
        if reachable >> STATES != 0 || entries.is_ascii() || !entries[..0x80].is_ascii() {
            return None;
        }
        let mut pass = Box::new(Self {
            steps: [Steps::default(); 256],
            row_after: [0; 256],
            rows: Vec::from([entries.map(|entry| entry.min(WAITING))]),
            keeps_ascii: 0,
            results: [(Script::ROMAN, 0); 16],
        });
        let line_end = entries[usize::from(b'\r')];
        pass.rows[0][usize::from(b'\n')] = line_end;
        let mut row_of_entry = [0; 256];
        for (lead, &entry) in (0..=255).zip(entries).filter(|&(_, &entry)| entry >= WAITING) {
            let index = &mut row_of_entry[usize::from(entry)];
            if *index == 0 {
                let mut row = [0; 256];
                for (second, class) in (0..=255).zip(&mut row) {
                    *class = table.classes().class(lead, Some(second)).ok().filter(u8::is_ascii)?;
                }
                *index = pass.rows.len() as u8;
                pass.rows.push(row);
            }
            pass.row_after[usize::from(lead)] = *index;
        }

        let mut is_used = [false; 256];
        pass.rows.as_flattened().iter().for_each(|&class| is_used[usize::from(class)] = true);
        for state in (0..STATES).filter(|state| reachable >> state & 1 != 0) {
            for class in (0..=WAITING).filter(|&class| is_used[usize::from(class)]) {
                let (next, exit) = step(table, state, class)?;
                if let Some(code) = exit {
                    *pass.results.get_mut(usize::from(code) + 1)? = table.result(code).ok()?;
                }
                let steps = &mut pass.steps[usize::from(class)];
                steps.next |= u64::from(next).rotate_left(4 * u32::from(state) + 2);
                steps.exits |= exit.map_or(0, |code| u64::from(code) + 1) << (4 * state);
            }
            // CR and LF are two steps here, so the second must do nothing.
            let (after, _) = step(table, state, line_end)?;
            (step(table, after, line_end)? == (after, None)).then_some(())?;
            let keeps = |&class| step(table, state, class) == Some((state, None));
            pass.keeps_ascii |= u64::from(pass.rows[0][..0x80].iter().all(keeps)) << (4 * state);
        }
        Some(pass)
    }

    /// The end, script and variant of the run at `start`; `None` near the end of the text.
    #[inline]
    pub fn next_run(
        &self,
        text: &[u8],
        start: usize,
        queue: &mut Queue,
    ) -> Option<(usize, Script, u8)> {
        if queue.unread.is_empty() {
            self.fill(text, start, queue);
        }
        let entry = queue.entries[queue.unread.next()? % QUEUE_LEN];
        let (script, variant) = self.results[entry as usize % 16];
        Some(((entry >> 4) as usize, script, variant))
    }

    #[inline(never)]
    fn fill(&self, text: &[u8], mut at: usize, queue: &mut Queue) {
        let (mut state, mut row, mut len) = (0u32, 0, 0);
        while len <= QUEUE_LEN - STRIDE {
            if self.keeps_ascii >> state & u64::from(row == 0) != 0 {
                at += ascii_len(&text[at..]);
            }
            let Some(bytes) = text[at..].first_chunk::<STRIDE>() else { break };
            for &byte in bytes {
                let steps = self.steps[usize::from(self.rows[row][usize::from(byte)])];
                let exit = steps.exits >> state & 0xF;
                let start = at - usize::from(row != 0);
                queue.entries[len % QUEUE_LEN] = (start as u64) << 4 | exit;
                len += usize::from(exit != 0);
                state = steps.next.rotate_right(state) as u32 & 0x3C;
                let after = usize::from(self.row_after[usize::from(byte)]);
                row = core::hint::select_unpredictable(row == 0, after, 0);
                at += 1;
            }
        }
        queue.unread = 0..len;
    }
}

/// The state after a character, and the exit code of a run that ends before it.
fn step(table: &NewRunTable<'_>, state: u8, class: u8) -> Option<(u8, Option<u8>)> {
    if class == WAITING {
        return Some((state, None));
    }
    let action = |state| table.states().action(state, class).ok();
    match (action(state)?, action(table.states().first_state())?.next) {
        (Action { next: Next::State(next), .. }, _) => Some((next, None)),
        (Action { next: Next::Exit(code), marks: true }, Next::State(next)) => {
            Some((next, Some(code)))
        }
        _ => None,
    }
}

/// How many bytes at the start are ASCII, short of the last few in the text.
#[inline]
fn ascii_len(text: &[u8]) -> usize {
    const HIGH_BITS: u128 = u128::from_ne_bytes([0x80; 16]);
    let mut len = 0;
    for &chunk in text.as_chunks().0 {
        let high = u128::from_le_bytes(chunk) & HIGH_BITS;
        if high != 0 {
            return len + high.trailing_zeros() as usize / 8;
        }
        len += chunk.len();
    }
    len
}
