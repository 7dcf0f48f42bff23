//! Checks that a script-run table is a latch, and makes the tables of the kernel in `latch`.

use alloc::{vec, vec::Vec};

use super::Method;
use super::latch::{KIND_LIMIT, LEN, MAP_CLASSES, NEUTRAL, RESULTS, SETTER_COUNT};
use crate::code::Script;
use crate::resource::{Action, NewRunTable, Next, OldRunTable, StateTable};
use crate::scan::{KernelTables, Repertoire, derive_class_map, finish, number_of};

/// The script and the variant of a run.
type RunResult = (Script, u8);

/// A table as a latch.
struct Kinds {
    /// For each class of the table, the kind that it sets, or [`NEUTRAL`].
    by_class: [u8; 256],
    /// For each kind from `NEUTRAL` on.
    results: Vec<RunResult>,
}

/// The kernel's tables, or `None` if it declines. `classes` are those that a machine has in use.
pub(super) fn compile(
    method: &Method<'_>,
    classes: &[u8],
    repertoire: &Repertoire<'_>,
) -> Option<KernelTables> {
    let kinds = match method {
        Method::WholeText => return None,
        Method::Ranges(table) => Kinds::of_ranges(*table),
        Method::Machine(table) => Kinds::of_machine(table, classes)?,
    };
    if usize::from(NEUTRAL) + kinds.results.len() > KIND_LIMIT {
        return None;
    }
    let mut rules = vec![0; LEN];
    rules[SETTER_COUNT] = kinds.results.len() as u8 - 1;
    for (kind, &(script, variant)) in (usize::from(NEUTRAL)..).zip(&kinds.results) {
        rules[RESULTS + 2 * kind..][..2].copy_from_slice(&[script.0 as u8, variant]);
    }
    rules[MAP_CLASSES..].copy_from_slice(&kinds.by_class);
    let class_of = |character| kinds.by_class[usize::from(method.class_of(repertoire, character))];
    let classes = derive_class_map(method.leads(), repertoire, &class_of)?;
    Some(KernelTables { classes, rules: rules.into() })
}

/// The kind with this index among the setters'. Any number too high for a byte is declined later.
fn setter_kind(index: usize) -> u8 {
    (NEUTRAL + 1).wrapping_add(index as u8)
}

impl Kinds {
    /// In an old table, every byte sets its script.
    fn of_ranges(table: OldRunTable<'_>) -> Self {
        let mut results = Vec::new();
        let by_class = core::array::from_fn(|byte| {
            setter_kind(number_of((table.script_of(byte as u8), 0), &mut results))
        });
        results.insert(0, (Script::ROMAN, 0));
        Self { by_class, results }
    }

    /// Guesses that a class is a setter if it can end a run, and then checks the guess.
    fn of_machine(table: &NewRunTable<'_>, classes: &[u8]) -> Option<Self> {
        let machine = table.states();
        let mut after_first = Vec::new();
        for &class in classes {
            let Next::State(state) = machine.action(machine.first_state(), class).ok()?.next else {
                return None;
            };
            after_first.push(state);
        }
        // A class that is not in use has no kind, and the class map then declines it.
        let mut by_class = [0; 256];
        let mut results = Vec::new();
        let mut neutral_result = (Script::ROMAN, 0);
        for (&class, &state) in classes.iter().zip(&after_first) {
            let result = result_at_end(table, state)?;
            if after_first.iter().any(|&other| exits(machine, other, class)) {
                by_class[usize::from(class)] = setter_kind(number_of(result, &mut results));
            } else {
                by_class[usize::from(class)] = NEUTRAL;
                neutral_result = result;
            }
        }
        results.insert(0, neutral_result);
        let kinds = Self { by_class, results };
        (kinds.results.len() < KIND_LIMIT && kinds.agree_with(table, classes, &after_first))
            .then_some(kinds)
    }

    /// Walks the table and the latch side by side, through every pair of states that a run reaches.
    fn agree_with(&self, table: &NewRunTable<'_>, classes: &[u8], after_first: &[u8]) -> bool {
        let kind_of = |class: u8| self.by_class[usize::from(class)];
        let mut pairs = Vec::new();
        for (&class, &state) in classes.iter().zip(after_first) {
            number_of((state, kind_of(class)), &mut pairs);
        }
        let mut index = 0;
        while let Some(&(state, kind)) = pairs.get(index) {
            let result = Some(self.results[usize::from(kind - NEUTRAL)]);
            if result_at_end(table, state) != result {
                return false;
            }
            for &class in classes {
                let set = kind_of(class);
                let ends_run = kind != NEUTRAL && set != NEUTRAL && set != kind;
                match table.states().action(state, class) {
                    Ok(Action { next: Next::State(next), .. }) if !ends_run => {
                        // `NEUTRAL` is the lowest kind, so a setter wins.
                        number_of((next, kind.max(set)), &mut pairs);
                    }
                    Ok(Action { next: Next::Exit(code), marks: true })
                        if ends_run && table.result(code).ok() == result => {}
                    _ => return false,
                }
            }
            index += 1;
        }
        true
    }
}

fn exits(machine: &StateTable<'_>, state: u8, class: u8) -> bool {
    matches!(machine.action(state, class), Ok(Action { next: Next::Exit(_), .. }))
}

/// What a run is if the text ends in this state; `None` unless it takes in all of the text.
fn result_at_end(table: &NewRunTable<'_>, state: u8) -> Option<RunResult> {
    let scan = finish(table.states(), state, 0, None).ok()?;
    scan.mark?;
    table.result(scan.exit_code?).ok()
}
