//! Running a state table forwards: the plain loop, straight from the view.
//!
//! For each character, the table gives an action: perhaps *mark* this offset, then go to another
//! state or exit. A unit or a run reaches from where the machine started to its last mark.

use super::ClassedText;
use crate::Error;
use crate::resource::{MachineRole, Next, StateTable};

const STATES: usize = StateTable::MAX_STATES;
/// Up to this many bytes of look-ahead are simply read again, which is cheaper than tracking them.
pub(super) const SHORT_LOOK_AHEAD: usize = 32;

/// The result of running the machine once, until it exits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Scan {
    /// The last offset marked.
    pub mark: Option<usize>,
    /// `None` if the text ran out and the machine did not exit.
    pub exit_code: Option<u8>,
    /// Whether the run met the end of the text, so that more text could change it.
    pub is_open: bool,
}

/// Runs a machine through one text again and again, each time from its previous last mark.
///
/// A table may look far past its last mark, and the next scan reads that text again, which could
/// take quadratic time. So the scanner remembers that such a path found no mark: it is a *dead
/// end*. It steps the dead ends along with the next scan, which stops as soon as it is in the same
/// state as one of them. No state is then visited twice at one offset, and the memory is constant.
#[derive(Clone, Debug, Default)]
pub(crate) struct Scanner {
    /// Their states just after the character at the last mark.
    dead_ends: DeadEnds,
}

impl Scanner {
    /// Whether no dead end is being tracked, so that the next scan may start anywhere.
    #[inline]
    pub const fn is_fresh(&self) -> bool {
        self.dead_ends.states == 0
    }

    /// Runs `table` from `start`.
    pub fn scan(
        &mut self,
        table: &StateTable<'_>,
        text: &ClassedText<'_>,
        start: usize,
    ) -> Result<Scan, Error> {
        let mut dead_ends = (!self.is_fresh()).then(|| self.dead_ends.clone());
        let mut state = table.first_state();
        let mut at = start;
        let mut mark = None;
        let mut state_after_mark = state;
        let scan = loop {
            if at >= text.reader.len() {
                break finish(table, state, at, mark)?;
            }
            let (class, end) = text.class_at(at)?;
            let action = table.action(state, class)?;
            if action.marks {
                mark = Some(at);
            }
            state = match action.next {
                Next::State(next) => next,
                Next::Exit(code) => break Scan { mark, exit_code: Some(code), is_open: false },
            };
            if action.marks {
                state_after_mark = state;
            }
            if let Some(dead_ends) = &mut dead_ends {
                // They are already past the first character.
                if at > start {
                    dead_ends.step(table, class)?;
                }
                if let Some((exit_code, is_open)) = dead_ends.outcome(state) {
                    at = end;
                    break Scan { mark, exit_code, is_open };
                }
            }
            at = end;
        };
        // Move the old dead ends to where the next scan starts, and add this scan's look-ahead.
        if let Some(mark) = scan.mark {
            if !self.is_fresh() {
                self.dead_ends.follow(table, text, start, mark)?;
            }
            // While other dead ends are tracked anyway, a short one costs nothing more.
            let is_long = at - mark > SHORT_LOOK_AHEAD;
            if is_long || !self.is_fresh() && at > mark {
                self.dead_ends.insert(state_after_mark, (scan.exit_code, scan.is_open));
            }
        }
        Ok(scan)
    }
}

/// Feeds class 0 at the end of the text: once to a break table, to a script-run table until it
/// exits.
pub(crate) fn finish(
    table: &StateTable<'_>,
    mut state: u8,
    end: usize,
    mut mark: Option<usize>,
) -> Result<Scan, Error> {
    // After as many steps as there can be states, the machine is in a cycle.
    for _ in 0..STATES {
        let action = table.action(state, 0)?;
        if action.marks {
            mark = Some(end);
        }
        match action.next {
            Next::Exit(code) => return Ok(Scan { mark, exit_code: Some(code), is_open: true }),
            Next::State(next) if table.role() == MachineRole::ScriptRuns => state = next,
            Next::State(_) => return Ok(Scan { mark, exit_code: None, is_open: true }),
        }
    }
    Err(table.fault(super::survey::NEVER_EXITS))
}

/// How a scan ended: its [`Scan::exit_code`] and [`Scan::is_open`].
type Ending = (Option<u8>, bool);

/// The states from which, at one offset, the machine will mark nothing more.
#[derive(Clone, Debug)]
struct DeadEnds {
    /// A bit for each state.
    states: u64,
    /// How the scan will end from each of those states.
    outcomes: [Ending; STATES],
}

impl Default for DeadEnds {
    fn default() -> Self {
        Self { states: 0, outcomes: [(None, false); STATES] }
    }
}

impl DeadEnds {
    fn outcome(&self, state: u8) -> Option<Ending> {
        (self.states >> state & 1 != 0).then(|| self.outcomes[usize::from(state)])
    }

    fn insert(&mut self, state: u8, outcome: Ending) {
        self.states |= 1 << state;
        self.outcomes[usize::from(state)] = outcome;
    }

    /// Advances every dead end over one character. Those that exit are dropped.
    fn step(&mut self, table: &StateTable<'_>, class: u8) -> Result<(), Error> {
        let mut states = core::mem::take(&mut self.states);
        let outcomes = self.outcomes;
        while states != 0 {
            let state = states.trailing_zeros() as u8;
            // Clears the lowest bit.
            states &= states - 1;
            if let Next::State(next) = table.action(state, class)?.next {
                self.insert(next, outcomes[usize::from(state)]);
            }
        }
        Ok(())
    }

    /// Moves from after the character at `from` to after that at `to`.
    fn follow(
        &mut self,
        table: &StateTable<'_>,
        text: &ClassedText<'_>,
        from: usize,
        to: usize,
    ) -> Result<(), Error> {
        if to >= text.reader.len() {
            self.states = 0;
            return Ok(());
        }
        let (_, mut at) = text.class_at(from)?;
        while at <= to && self.states != 0 {
            let (class, end) = text.class_at(at)?;
            self.step(table, class)?;
            at = end;
        }
        Ok(())
    }
}
