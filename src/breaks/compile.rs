//! Compiles a forward table to the machine of `one_pass`.
//!
//! A state of the machine is a state of the table, with the classes read since its last mark. We
//! find all that a text can reach, and then merge the states and the classes that act alike. That
//! matters: the kernel's work grows with both numbers.

use alloc::{vec, vec::Vec};

use arrayvec::ArrayVec;

use super::one_pass::{
    CLASS_COUNT, COLLAPSED_CLASS, END_CELLS, HERE, HIGH_STATES, LEN, MAP_CLASSES, MAX_COUNT,
    OnePass, ROWS, START, STATE_COUNT, TRAP,
};
use crate::resource::{Action, NewBreakTable, Next, StateTable};
use crate::scan::{FIRST_CLASS, KernelTables, Repertoire, derive_class_map, number_of};

/// How many characters back a cell can put a boundary.
const MAX_PENDING: usize = 2;
/// Before merging. These only bound the work on a table that will not fit.
const MAX_UNMERGED_STATES: usize = 256;
const MAX_UNMERGED_CLASSES: usize = 64;

/// The kernel's tables, or `None` if the machine would not fit. `classes` are those in use, and
/// `reachable` has a bit for each state that the table's survey found.
pub(super) fn compile(
    table: &NewBreakTable<'_>,
    classes: &[u8],
    reachable: u64,
    repertoire: &Repertoire<'_>,
) -> Option<KernelTables> {
    if classes.len() > MAX_UNMERGED_CLASSES {
        return None;
    }
    let compiler = Compiler { table: table.forward(), classes };
    let (places, states) = compiler.explore()?;
    let mut rules = write(&merge_states(&states), classes)?;

    let blank = table.classes().entries()[usize::from(b' ')];
    let waits_on_blanks = places.iter().any(|place| place.pending[..] == [blank; MAX_PENDING]);
    if waits_on_blanks && compiler.can_collapse(blank, reachable) {
        let class = rules[MAP_CLASSES + usize::from(blank)];
        // The kernel would also collapse a class that was merged with the blank's.
        if rules[MAP_CLASSES..][..256].iter().filter(|&&other| other == class).count() == 1 {
            rules[COLLAPSED_CLASS] = class;
        }
    }

    let machine = OnePass::new(&rules)?;
    let class_of = |character| machine.map_class(repertoire.class_in(table.classes(), character));
    let classes = derive_class_map(table.classes().entries(), repertoire, &class_of)?;
    Some(KernelTables { classes, rules: rules.into() })
}

/// Where the table stands between two characters.
#[derive(Clone, PartialEq, Eq)]
struct Place {
    state: u8,
    /// The classes from the last mark on, if the table may yet fall back to it.
    pending: ArrayVec<u8, MAX_PENDING>,
    /// Whether the next character is the first of a unit.
    is_fresh: bool,
}

/// A state of the machine.
#[derive(Clone, PartialEq, Eq)]
struct State {
    /// For each class, the next state and the boundaries found.
    steps: Vec<(usize, u8)>,
    end_cell: u8,
}

struct Compiler<'a> {
    table: &'a StateTable<'a>,
    classes: &'a [u8],
}

impl Compiler<'_> {
    /// Every place that a text can reach, and the states: first the trap, then one for each place.
    fn explore(&self) -> Option<(Vec<Place>, Vec<State>)> {
        let start =
            Place { state: self.table.first_state(), pending: ArrayVec::new(), is_fresh: true };
        let mut places = vec![start];
        let mut states =
            vec![State { steps: vec![(TRAP.into(), 0); self.classes.len()], end_cell: 0 }];
        while let Some(place) = places.get(states.len() - 1).cloned() {
            if places.len() > MAX_UNMERGED_STATES {
                return None;
            }
            let mut steps = Vec::new();
            for &class in self.classes {
                let (next, boundaries) = self.step(&place, Some(class));
                let next = next.map_or(TRAP.into(), |next| 1 + number_of(next, &mut places));
                steps.push((next, boundaries));
            }
            states.push(State { steps, end_cell: self.step(&place, None).1 });
        }
        Some((places, states))
    }

    /// Runs the table over one more character, or with `None` over the end of the text. Returns
    /// where that leads, unless to the trap or the end, and the boundaries found on the way.
    fn step(&self, place: &Place, class: Option<u8>) -> (Option<Place>, u8) {
        // The offsets here are indexes into `queue`.
        let mut queue: ArrayVec<u8, { MAX_PENDING + 1 }> = place.pending.iter().copied().collect();
        queue.push(class.unwrap_or(0));
        let last = place.pending.len();
        let mut state = place.state;
        let mut at = last;
        let mut unit_start = place.is_fresh.then_some(0);
        let mut mark = (last > 0).then_some(0);
        let mut boundaries = 0;
        while at <= last {
            let Ok(Action { marks, next }) = self.table.action(state, queue[at]) else {
                return (None, boundaries);
            };
            // A mark at the start of a unit makes no boundary.
            if marks && unit_start != Some(at) {
                mark = Some(at);
            }
            let is_end = class.is_none() && at == last;
            if is_end && mark.is_none_or(|mark| mark == last) {
                return (None, boundaries | HERE);
            }
            if let Next::State(next) = next
                && !is_end
            {
                state = next;
                at += 1;
                continue;
            }
            // The unit ends at the mark, and the table reads what follows that again.
            let Some(boundary) = mark.take() else { return (None, boundaries) };
            boundaries |= HERE >> (last - boundary);
            state = self.table.first_state();
            unit_start = Some(boundary);
            at = boundary;
        }
        let pending = match mark {
            Some(mark) if !self.always_marks(state) => &queue[mark..],
            _ => &[],
        };
        let pending = ArrayVec::try_from(pending).ok();
        (pending.map(|pending| Place { state, pending, is_fresh: false }), boundaries)
    }

    /// Whether the next character is sure to move the mark.
    fn always_marks(&self, state: u8) -> bool {
        let marks = |&class| self.table.action(state, class).is_ok_and(|action| action.marks);
        // The end of the text has class 0.
        self.classes.iter().chain(&[0]).all(marks)
    }

    /// Whether each character of this class that follows another leaves the table as it is.
    fn can_collapse(&self, class: u8, reachable: u64) -> bool {
        let repeats = |state: u8| match self.table.action(state, class).map(|action| action.next) {
            Ok(Next::State(after)) => self.table.action(after, class).is_ok_and(|second| {
                second.next == Next::State(after) && (!second.marks || self.always_marks(after))
            }),
            Ok(Next::Exit(_)) => true,
            Err(_) => false,
        };
        (0..StateTable::MAX_STATES as u8).filter(|state| reachable >> state & 1 != 0).all(repeats)
    }
}

/// Moore's algorithm: splits groups of states until all in a group step to the same groups.
///
/// Groups are numbered by their first state, so the trap and the start keep their numbers.
fn merge_states(states: &[State]) -> Vec<State> {
    let mut groups: Vec<usize> = (0..states.len()).map(|state| state.min(START.into())).collect();
    loop {
        let mut signatures = Vec::new();
        let mut refined = Vec::new();
        for (state, &group) in states.iter().zip(&groups) {
            let steps = state.steps.iter().map(|&(next, found)| (groups[next], found)).collect();
            let signature = (group, State { steps, end_cell: state.end_cell });
            refined.push(number_of(signature, &mut signatures));
        }
        if refined == groups || signatures.len() > MAX_COUNT {
            return signatures.into_iter().map(|(_, state)| state).collect();
        }
        groups = refined;
    }
}

/// Merges the classes that act alike, and lays the machine out.
fn write(states: &[State], classes: &[u8]) -> Option<Vec<u8>> {
    if states.len() > MAX_COUNT {
        return None;
    }
    let mut rules = vec![0; LEN];
    let mut columns = Vec::new();
    for (index, &class) in classes.iter().enumerate() {
        let mut column = [TRAP; MAX_COUNT];
        for (cell, state) in column.iter_mut().zip(states) {
            let (next, boundaries) = state.steps[index];
            *cell = next as u8 | boundaries;
        }
        rules[MAP_CLASSES + usize::from(class)] =
            FIRST_CLASS + number_of(column, &mut columns) as u8;
    }
    if columns.len() > MAX_COUNT {
        return None;
    }
    rules[STATE_COUNT] = states.len() as u8;
    rules[CLASS_COUNT] = columns.len() as u8;
    for (cell, state) in rules[END_CELLS..].iter_mut().zip(states) {
        *cell = state.end_cell;
    }
    for (class, column) in columns.iter().enumerate() {
        rules[ROWS + 16 * class..][..16].copy_from_slice(&column[..16]);
        for (index, &cell) in column[16..].iter().enumerate() {
            rules[HIGH_STATES + MAX_COUNT * index + class] = cell;
        }
    }
    Some(rules)
}
