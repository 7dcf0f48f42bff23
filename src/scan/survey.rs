//! Proving, when an engine is built, that no text can make its tables fail.
//!
//! A table comes from a resource, so it may point outside itself or loop for ever. The *survey*
//! visits every state that some text can reach, once. After it, the iterators need no errors.

use arrayvec::ArrayVec;

use crate::Error;
use crate::resource::{ClassTable, MachineRole, Next, StateTable};

pub(super) const NEVER_EXITS: &str = "never exits at the end of the text";

/// The classes that some character has, in ascending order.
///
/// The class of a lead byte that ends the text is left out. A table need not advance over such a
/// byte, since the engines take whatever is left as the last unit.
pub(crate) fn survey_classes(table: &ClassTable<'_>) -> Result<ArrayVec<u8, 256>, Error> {
    let mut is_used = [false; 256];
    for &entry in table.entries() {
        is_used[usize::from(entry)] = true;
    }
    // An entry from $80 on is no class: it marks a lead byte, whose second byte decides the class.
    if is_used[0x80..].contains(&true) {
        is_used[0x80..].fill(false);

        // Lead bytes with the same entry share their classes, so one of them is enough.
        let mut is_done = [false; 256];
        for (lead, &entry) in (0..=255).zip(table.entries()) {
            if entry < 0x80 || is_done[usize::from(entry)] {
                continue;
            }
            is_done[usize::from(entry)] = true;
            for second in 0..=255 {
                is_used[usize::from(table.class(lead, Some(second))?)] = true;
            }
        }
    }
    let count = is_used.iter().rposition(|&is_used| is_used).map_or(0, |last| last + 1);
    Ok((0..count).filter(|&class| is_used[class]).map(|class| class as u8).collect())
}

/// What can happen in a state table.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Survey {
    /// A bit for each state that a text can reach.
    pub states: u64,
    /// A bit for each exit code.
    pub exit_codes: u64,
}

impl Survey {
    /// Checks every action that a text of these classes can reach, and that a table which runs
    /// forwards always advances. Sets of states are bit masks throughout.
    pub fn of(table: &StateTable<'_>, classes: &[u8]) -> Result<Self, Error> {
        let first = table.first_state();
        let mut survey = Self { states: 1 << first, exit_codes: 0 };
        // For each state, the states that it can lead to without marking.
        let mut unmarked = [0; StateTable::MAX_STATES];
        // The states that can exit without marking.
        let mut exits_unmarked = 0;
        // The states that the first character can lead to.
        let mut after_first = 0;
        let mut done = 0;
        while let Some(state) = lowest(survey.states & !done) {
            done |= 1 << state;
            for &class in classes {
                let action = table.action(state, class)?;
                let is_unmarked = u64::from(!action.marks);
                match action.next {
                    Next::State(next) => {
                        survey.states |= 1 << next;
                        unmarked[usize::from(state)] |= is_unmarked << next;
                        after_first |= u64::from(state == first) << next;
                    }
                    Next::Exit(code) => {
                        survey.exit_codes |= 1 << code;
                        exits_unmarked |= is_unmarked << state;
                        if state == first && table.role() != MachineRole::Backward {
                            return Err(table.fault("makes no progress on some character"));
                        }
                    }
                }
            }
            survey.check_end(table, state)?;
        }
        // A unit ends at the last mark, so a mark on the first character is no progress. Find the
        // states that can be reached after it with no further mark: none of them may exit unmarked.
        let mut stalled = after_first;
        let mut done = 0;
        while let Some(state) = lowest(stalled & !done) {
            done |= 1 << state;
            stalled |= unmarked[usize::from(state)];
        }
        if stalled & exits_unmarked != 0 && table.role() != MachineRole::Backward {
            return Err(table.fault("makes no progress on some text"));
        }
        Ok(survey)
    }

    /// Checks what happens if the text ends in `state`, where the machine is fed class 0.
    fn check_end(&mut self, table: &StateTable<'_>, mut state: u8) -> Result<(), Error> {
        for _ in 0..StateTable::MAX_STATES {
            match table.action(state, 0)?.next {
                Next::State(next) if table.role() == MachineRole::ScriptRuns => state = next,
                Next::State(_) => return Ok(()),
                Next::Exit(code) => {
                    self.exit_codes |= 1 << code;
                    return Ok(());
                }
            }
        }
        Err(table.fault(NEVER_EXITS))
    }
}

/// The lowest state in a set.
fn lowest(set: u64) -> Option<u8> {
    (set != 0).then(|| set.trailing_zeros() as u8)
}
