//! The smallest state table that finds the longest match, and the backward table that goes with it.
//!
//! The forward table comes from the subset construction, and is minimized by Moore's algorithm.

use alloc::{collections::BTreeMap, vec, vec::Vec};

use super::pattern::Point;
use crate::resource::{Action, Next, StateTable};
use crate::source::codec::itl2::states::NamedStates;
use crate::source::compile::index_in;

/// Before equal states are merged. An [`Action`] can name no more.
const MAX_DRAFT_STATES: usize = 256;
const TOO_MANY_STATES: &str = "the patterns need more than 63 states; make them simpler";

/// A row of actions for each state. State 0 is the start.
pub struct Automaton(Vec<Vec<Action>>);

/// A state of the subset construction.
#[derive(Clone, PartialEq)]
struct Subset {
    /// Where in the patterns the text read so far can have led.
    points: Vec<usize>,
    /// That of the longest match so far.
    exit_code: Option<u8>,
}

impl Automaton {
    /// A state marks if the text read so far is a match, so the last mark ends the longest.
    pub fn of(points: &[Point], class_count: u8) -> Result<Self, &'static str> {
        let mut subsets = vec![Subset { points: closure(points, vec![0]), exit_code: None }];
        let mut rows = Vec::new();
        while let Some(here) = subsets.get(rows.len()).cloned() {
            let is_start = rows.is_empty();
            let marks =
                is_start || here.points.iter().any(|&point| points[point].exit_code.is_some());
            let mut row = Vec::new();
            for class in 0..class_count {
                let next = match here.after(class, points) {
                    None => Next::Exit(here.exit_code.unwrap_or(0)),
                    Some(there) => match index_in(&mut subsets, there) {
                        MAX_DRAFT_STATES => return Err(TOO_MANY_STATES),
                        state => Next::State(state as u8),
                    },
                };
                row.push(Action { marks, next });
            }
            rows.push(row);
        }
        Self(rows).minimized()
    }

    /// A table that backs up to the nearest pair of classes between which a unit always ends.
    pub fn backward(&self) -> Result<Self, &'static str> {
        // After the start comes a state for each class that was read last.
        let go_on = |class: usize| Action { marks: true, next: Next::State(class as u8 + 1) };
        let stop = Action { marks: false, next: Next::Exit(0) };
        let classes = 0..self.0[0].len();
        let mut rows = vec![classes.clone().map(go_on).collect()];
        for after in classes.clone() {
            let action =
                |before| if self.always_ends_between(before, after) { stop } else { go_on(before) };
            rows.push(classes.clone().map(action).collect());
        }
        Self(rows).minimized()
    }

    /// Whether, from any state, reading these two classes leads out. Then no unit has them both,
    /// whatever came before.
    fn always_ends_between(&self, before: usize, after: usize) -> bool {
        self.0.iter().all(|row| match row[before].next {
            Next::Exit(_) => true,
            Next::State(state) => matches!(self.0[usize::from(state)][after].next, Next::Exit(_)),
        })
    }

    /// Starts with all states in one group, and splits groups until the members of each behave alike.
    fn minimized(self) -> Result<Self, &'static str> {
        let mut groups = vec![0; self.0.len()];
        loop {
            let to_group = |action: &Action| match action.next {
                Next::State(state) => {
                    Action { next: Next::State(groups[usize::from(state)]), ..*action }
                }
                Next::Exit(_) => *action,
            };
            // States stay together if their rows are equal once each leads to groups, not states.
            let mut group_of_row = BTreeMap::new();
            let mut group_rows = Vec::new();
            let mut finer_groups = Vec::new();
            for row in &self.0 {
                let row: Vec<Action> = row.iter().map(to_group).collect();
                let group = group_of_row.entry(row.clone()).or_insert_with(|| {
                    group_rows.push(row);
                    (group_rows.len() - 1) as u8
                });
                finer_groups.push(*group);
            }
            if group_rows.len() >= StateTable::MAX_STATES {
                return Err(TOO_MANY_STATES);
            }
            if finer_groups == groups {
                return Ok(Self(group_rows));
            }
            groups = finer_groups;
        }
    }

    pub fn into_states(self) -> NamedStates {
        NamedStates::numbered(self.0)
    }
}

impl Subset {
    /// Where one more character of this class leads; `None` if no pattern goes on with it.
    fn after(&self, class: u8, points: &[Point]) -> Option<Self> {
        let readers = self.points.iter().filter(|&&point| points[point].classes.contains(&class));
        let reached = closure(points, readers.map(|point| point + 1).collect());
        if reached.is_empty() {
            return None;
        }
        let matched = reached.iter().find_map(|&point| points[point].exit_code);
        Some(Self { points: reached, exit_code: matched.or(self.exit_code) })
    }
}

/// The points that read a character or end a rule, among those reached from `open` without reading.
fn closure(points: &[Point], mut open: Vec<usize>) -> Vec<usize> {
    let mut is_seen = vec![false; points.len()];
    let mut found = Vec::new();
    while let Some(index) = open.pop() {
        if is_seen[index] {
            continue;
        }
        is_seen[index] = true;
        let point = &points[index];
        open.extend(&point.jumps);
        if !point.classes.is_empty() || point.exit_code.is_some() {
            found.push(index);
        }
    }
    found.sort_unstable();
    found
}
