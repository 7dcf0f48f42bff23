//! The smallest state table that finds the longest match, and the backward table that goes with it.

use alloc::{collections::BTreeMap, vec, vec::Vec};

use super::join;
use super::pattern::Point;
use crate::resource::{Action, Next, Role, StateTable};

/// Before equal states are merged. An [`Action`] can name no more.
const MAX_DRAFT_STATES: usize = 256;
const TOO_MANY_STATES: &str = "the patterns need more than 63 states; make them simpler";

/// A row of actions for each state. State 0 is the start.
pub(super) struct Automaton(Vec<Vec<Action>>);

impl Automaton {
    /// A state marks if the text read so far is a match, so the last mark ends the longest.
    pub fn of(points: &[Point], class_count: u8) -> Result<Self, &'static str> {
        // A state is a set of points, with the exit code of the longest match so far.
        let mut states = vec![(closure(points, vec![0]), None)];
        let mut rows = Vec::new();
        while let Some((here, exit_code)) = states.get(rows.len()).cloned() {
            let marks =
                rows.is_empty() || here.iter().any(|&point| points[point].exit_code.is_some());
            let mut row = Vec::new();
            for class in 0..class_count {
                let readers = here.iter().filter(|&&point| points[point].classes.contains(&class));
                let there = closure(points, readers.map(|point| point + 1).collect());
                let next = if there.is_empty() {
                    Next::Exit(exit_code.unwrap_or(0))
                } else {
                    let matched = there.iter().find_map(|&point| points[point].exit_code);
                    let state = (there, matched.or(exit_code));
                    let index =
                        states.iter().position(|known| *known == state).unwrap_or(states.len());
                    if index == MAX_DRAFT_STATES {
                        return Err(TOO_MANY_STATES);
                    }
                    states.extend((index == states.len()).then_some(state));
                    Next::State(index as u8)
                };
                row.push(Action { marks, next });
            }
            rows.push(row);
        }
        Self(rows).minimized()
    }

    /// A table that backs up to the nearest pair of classes between which a unit always ends,
    /// whatever came before: where no run that reads the first can mark beyond the second.
    pub fn backward(&self) -> Result<Self, &'static str> {
        let is_boundary = |before: usize, after: usize| {
            self.0.iter().all(|row| match row[before].next {
                Next::Exit(_) => true,
                Next::State(state) => {
                    matches!(self.0[usize::from(state)][after].next, Next::Exit(_))
                }
            })
        };
        // After the start comes a state for each class that was read last.
        let go_on = |class: usize| Action { marks: true, next: Next::State(class as u8 + 1) };
        let stop = Action { marks: false, next: Next::Exit(0) };
        let classes = 0..self.0[0].len();
        let row_after = |after| {
            classes
                .clone()
                .map(|before| if is_boundary(before, after) { stop } else { go_on(before) })
                .collect()
        };
        let start = classes.clone().map(go_on).collect();
        Self([start].into_iter().chain(classes.clone().map(row_after)).collect()).minimized()
    }

    /// Splits groups of states until the members of each behave alike.
    fn minimized(self) -> Result<Self, &'static str> {
        let mut groups = vec![0; self.0.len()];
        loop {
            let regroup = |action: &Action| match action.next {
                Next::State(state) => {
                    Action { next: Next::State(groups[usize::from(state)]), ..*action }
                }
                Next::Exit(_) => *action,
            };
            let mut known = BTreeMap::new();
            let mut rows = Vec::new();
            let mut group_of = |row: Vec<Action>| {
                *known.entry(row).or_insert_with_key(|row: &Vec<Action>| {
                    rows.push(row.clone());
                    (rows.len() - 1) as u8
                })
            };
            let finer: Vec<u8> =
                self.0.iter().map(|row| group_of(row.iter().map(regroup).collect())).collect();
            if rows.len() >= StateTable::MAX_STATES {
                return Err(TOO_MANY_STATES);
            }
            if finer == groups {
                return Ok(Self(rows));
            }
            groups = finer;
        }
    }

    pub fn to_bytes(&self, role: Role) -> Vec<u8> {
        let action_byte = |action: &Action| {
            let next = match (action.next, role) {
                (Next::State(state), Role::ScriptRuns) => state,
                (Next::Exit(code), Role::ScriptRuns) => StateTable::EXIT_BIT | code,
                (Next::State(state), _) => 2 * (state + 1),
                (Next::Exit(_), _) => 0,
            };
            next | if action.marks { StateTable::MARK_BIT } else { 0 }
        };
        // In a break table state 0 is the exit, and has no row.
        let mut offsets = if role == Role::ScriptRuns { vec![] } else { vec![0] };
        let first_row = 2 * (offsets.len() + self.0.len());
        offsets.extend(
            self.0.iter().enumerate().map(|(state, row)| (first_row + state * row.len()) as u16),
        );
        join(&offsets, &self.0.iter().flatten().map(action_byte).collect::<Vec<_>>())
    }
}

/// The points that read a character or end a rule, among those reached from `open` without reading.
fn closure(points: &[Point], mut open: Vec<usize>) -> Vec<usize> {
    let mut is_seen = vec![false; points.len()];
    let mut found = Vec::new();
    while let Some(index) = open.pop() {
        if !core::mem::replace(&mut is_seen[index], true) {
            let point = &points[index];
            open.extend(&point.jumps);
            found.extend((!point.classes.is_empty() || point.exit_code.is_some()).then_some(index));
        }
    }
    found.sort_unstable();
    found
}
