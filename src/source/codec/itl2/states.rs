//! State tables, as named states.

use alloc::collections::BTreeMap;
use alloc::{format, string::String, vec::Vec};

use super::super::Unexplained;
use super::super::layout::{self, Style, Survey};
use super::classes::ELSE;
use crate::Error;
use crate::bytes::Bytes;
use crate::resource::{Action, Next, Role, StateTable};
use crate::source::SourceError;
use crate::source::error::hint;
use crate::source::toml::document::{Node, Section};
use crate::source::toml::tree::Table;

const MARK: &str = "mark";
const EXIT: &str = "exit";

/// The states that the first leads to, each named after the class that first does.
pub struct Machine(pub BTreeMap<u8, State>);

pub struct State {
    pub name: String,
    /// For each class.
    pub actions: Vec<Action>,
}

impl Machine {
    pub fn of(table: &StateTable<'_>, classes: &[String]) -> Result<Self, Error> {
        let mut names: Vec<(u8, String)> = [(table.first_state(), "start".into())].into();
        let mut states = BTreeMap::new();
        while let Some((state, name)) = names.get(states.len()).cloned() {
            let actions = (0..=255).take(classes.len()).map(|class| table.action(state, class));
            let actions: Vec<Action> = actions.collect::<Result<_, _>>()?;
            // Class 0 is also the end of the text, so any other makes a better name.
            for (class, action) in classes.iter().zip(&actions).cycle().skip(1).take(classes.len())
            {
                let Next::State(next) = action.next else { continue };
                if names.iter().all(|known| known.0 != next) {
                    let name = format!("after-{class}");
                    let is_taken = names.iter().any(|known| known.1 == name);
                    names.push((next, if is_taken { format!("{name}-{next}") } else { name }));
                }
            }
            states.insert(state, State { name, actions });
        }
        Ok(Self(states))
    }

    /// The highest exit code.
    pub fn last_exit(&self) -> u8 {
        let code = |action: &Action| if let Next::Exit(code) = action.next { code } else { 0 };
        self.0.values().flat_map(|state| &state.actions).map(code).max().unwrap_or(0)
    }

    /// Where an action leads. `results` names the exit codes of a script-run table.
    pub fn target(&self, action: Action, results: &[String]) -> String {
        match action.next {
            Next::State(state) => {
                self.0.get(&state).map(|state| state.name.clone()).unwrap_or_default()
            }
            Next::Exit(code) => {
                results.get(usize::from(code)).map_or(EXIT.into(), |name| format!("{EXIT} {name}"))
            }
        }
    }

    /// The states, and the size of the table, which starts `data`.
    pub fn explain(
        &self,
        data: &[u8],
        classes: &[String],
        results: &[String],
    ) -> Result<(Table, usize), Unexplained> {
        let mut numbers = self.0.keys().copied();
        let mut table = Table::new();
        let first = numbers.next().unwrap_or(0);
        let last = numbers.next_back().unwrap_or(first);
        let mut survey = Survey::new(data, 2 * (usize::from(last) + 1), Style::Packed);
        let mut states = Table::new();
        for number in 0..=last {
            let at = 2 * usize::from(number);
            let Some(state) = self.0.get(&number) else {
                survey.spare_word(at);
                if number > first {
                    states.set(format!("unreached-{number}"), Table::new());
                }
                continue;
            };
            let row = Bytes::new(*b"itl2", data).u16("state", at)?;
            survey.part(&state.name, row.into(), classes.len())?;
            states.set(&state.name, self.explain_state(state, classes, results));
        }
        table.set("states", states);
        let len = survey.finish_inner(None, &mut table);
        Ok((table, len))
    }

    fn explain_state(&self, state: &State, classes: &[String], results: &[String]) -> Table {
        let text = |action: Action| {
            let target = self.target(action, results);
            if action.marks { format!("{MARK} {target}") } else { target }
        };
        let usual = state.usual_action();
        let mut table = Table::new();
        for (class, &action) in classes.iter().zip(&state.actions) {
            if Some(action) != usual {
                table.set(class, text(action));
            }
        }
        table.set(ELSE, usual.map(text).unwrap_or_default());
        table
    }
}

impl State {
    /// The action of most classes.
    pub fn usual_action(&self) -> Option<Action> {
        let count = |action: &Action| self.actions.iter().filter(|other| *other == action).count();
        self.actions.iter().copied().rev().max_by_key(count)
    }
}

pub fn build(
    node: &Node,
    role: Role,
    classes: &[(&str, u8)],
    results: &[(&str, u8)],
) -> Result<Vec<u8>, SourceError> {
    let section = node.table()?;
    section.allow_only(&["states", layout::KEY])?;
    let listed = section.need("states")?.table()?;
    let first = usize::from(role != Role::ScriptRuns);
    let count = first + listed.entries().count();
    if count == first || count > StateTable::MAX_STATES {
        let most = StateTable::MAX_STATES - first;
        return Err(listed.error(format!("a table has 1 to {most} states")));
    }
    let mut states = Vec::new();
    let mut rows = Vec::new();
    for (number, (key, row)) in (first..).zip(listed.entries()) {
        let name = key.text()?;
        let row = row.table()?;
        if [MARK, EXIT].contains(&name) || name.contains(char::is_whitespace) {
            return Err(key.error("a state's name is one word, other than `mark` and `exit`"));
        }
        // A state with no actions only keeps the numbers of those after it.
        if number == first || row.entries().next().is_some() {
            states.push((name, number as u8));
            rows.push(row);
        }
    }
    let reader = Reader { role, states: &states, classes, results };
    let parts = rows.iter().map(|row| Ok((String::new(), reader.row(row)?)));
    let parts: Vec<_> = parts.collect::<Result<_, SourceError>>()?;
    let mut placed = layout::place(&section, (2 * count, Style::Packed, super::ROOM), &parts)?;
    for (&(_, number), (at, _)) in states.iter().zip(placed.parts.clone()) {
        placed.set_word(2 * usize::from(number), at);
    }
    Ok(placed.bytes)
}

struct Reader<'a> {
    role: Role,
    states: &'a [(&'a str, u8)],
    classes: &'a [(&'a str, u8)],
    results: &'a [(&'a str, u8)],
}

impl Reader<'_> {
    fn row(&self, row: &Section<'_>) -> Result<Vec<u8>, SourceError> {
        row.allow_only(
            &self.classes.iter().map(|class| class.0).chain([ELSE]).collect::<Vec<_>>(),
        )?;
        let usual = row.get(ELSE).map(|node| self.action(node)).transpose()?;
        let action = |&(class, _): &(&str, u8)| match (row.get(class), usual) {
            (Some(node), _) => self.action(node),
            (None, Some(usual)) => Ok(usual),
            (None, None) => {
                Err(row
                    .error(format!("this state has no action for `{class}`; add one, or `{ELSE}`")))
            }
        };
        self.classes.iter().map(action).collect()
    }

    fn action(&self, node: &Node) -> Result<u8, SourceError> {
        let words: Vec<&str> = node.text()?.split_whitespace().take(4).collect();
        let (mark, words) =
            words.strip_prefix(&[MARK]).map_or((0, &*words), |rest| (StateTable::MARK_BIT, rest));
        let number = |word: &str, what: &str, known: &[(&str, u8)]| {
            known.iter().find(|known| known.0 == word).map(|known| known.1).ok_or_else(|| {
                let names: Vec<&str> = known.iter().map(|known| known.0).collect();
                node.error_in(word, format!("unknown {what} `{word}`; {}", hint(word, &names)))
            })
        };
        let next = match (self.role == Role::ScriptRuns, words) {
            (true, &[EXIT, result]) => {
                StateTable::EXIT_BIT | number(result, "result", self.results)?
            }
            (true, &[state]) if state != EXIT => number(state, "state", self.states)?,
            (true, _) => {
                return Err(
                    node.error("expected a state or `exit` and a result, after `mark` or alone")
                );
            }
            (false, &[EXIT]) => 0,
            (false, &[state]) => 2 * number(state, "state", self.states)?,
            (false, _) => {
                return Err(node.error("expected a state or `exit`, after `mark` or alone"));
            }
        };
        Ok(mark | next)
    }
}
