//! State tables, as named states.
//!
//! In a dump, a state is a table from class names to actions such as `mark after-letter`. The key
//! `else` stands for the classes that have no key of their own.
//!
//! An *action* is what a state does on reading a character of some class. It may *mark* the
//! character's offset, and then it goes to another state or *exits*, which ends the scan.

use alloc::collections::BTreeMap;
use alloc::{format, string::String, vec::Vec};

use super::frame;
use crate::Error;
use crate::resource::{Action, MachineRole, Next, StateTable};
use crate::source::SourceError;
use crate::source::codec::layout::{self, Block, Inventory, Placed, Style};
use crate::source::codec::{Unexplained, set_word};
use crate::source::error::hint;
use crate::source::toml::{Node, Section, Table};

pub const ELSE: &str = "else";
const STATES: &str = "states";
const MARK: &str = "mark";
const EXIT: &str = "exit";

/// The states of a machine, by number. Those that nothing leads to are left out.
pub struct NamedStates(pub BTreeMap<u8, NamedState>);

pub struct NamedState {
    pub name: String,
    /// For each class.
    pub actions: Vec<Action>,
}

impl NamedStates {
    /// Walks a table from its first state, and names each state after the class that first leads to it.
    pub fn of(table: &StateTable<'_>, classes: &[String]) -> Result<Self, Error> {
        let mut queue: Vec<(u8, String)> = [(table.first_state(), "start".into())].into();
        let mut states = BTreeMap::new();
        // Breadth first. Nothing leaves the queue: its first `states.len()` items are done.
        while let Some((state, name)) = queue.get(states.len()).cloned() {
            let actions = (0..=255).take(classes.len()).map(|class| table.action(state, class));
            let actions: Vec<Action> = actions.collect::<Result<_, _>>()?;
            // Class 0 is also the end of the text, so any other makes a better name.
            for class in (1..classes.len()).chain([0]) {
                let Next::State(next) = actions[class].next else { continue };
                if queue.iter().all(|&(known, _)| known != next) {
                    let name = format!("after-{}", classes[class]);
                    let is_taken = queue.iter().any(|(_, other)| *other == name);
                    queue.push((next, if is_taken { format!("{name}-{next}") } else { name }));
                }
            }
            states.insert(state, NamedState { name, actions });
        }
        Ok(Self(states))
    }

    /// The states of the locale compiler, which have only their numbers to go by.
    pub fn numbered(rows: Vec<Vec<Action>>) -> Self {
        let name =
            |(number, actions)| (number, NamedState { name: format!("state-{number}"), actions });
        Self((0..=u8::MAX).zip(rows).map(name).collect())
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

    /// The fields of the machine, in the usual layout.
    pub fn tree(&self, classes: &[String], results: &[String]) -> Table {
        let mut states = Table::new();
        for number in self.first()..=self.last() {
            match self.0.get(&number) {
                Some(state) => states.set(&state.name, self.state_tree(state, classes, results)),
                // It keeps the numbers of the states after it.
                None => states.set(format!("unreached-{number}"), Table::new()),
            };
        }
        Table::new().with(STATES, states)
    }

    /// The same with the layout of `view`, which starts `data`; and the size of that table.
    pub fn explain(
        &self,
        view: &StateTable<'_>,
        data: &[u8],
        classes: &[String],
        results: &[String],
    ) -> Result<(Table, usize), Unexplained> {
        let index_len = StateTable::index_offset(usize::from(self.last()) + 1);
        let mut inventory = Inventory::new(data, index_len, Style::Packed);
        for number in 0..=self.last() {
            if let Some(state) = self.0.get(&number) {
                inventory.part(&state.name, view.row_offset(number)?, classes.len())?;
            } else {
                inventory.spare_word(StateTable::index_offset(number.into()));
            }
        }
        let mut table = self.tree(classes, results);
        let len = inventory.finish_inner(None, &mut table);
        Ok((table, len))
    }

    fn first(&self) -> u8 {
        self.0.keys().copied().next().unwrap_or(0)
    }

    fn last(&self) -> u8 {
        self.0.keys().copied().next_back().unwrap_or(0)
    }

    fn state_tree(&self, state: &NamedState, classes: &[String], results: &[String]) -> Table {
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
        table.with(ELSE, usual.map(text).unwrap_or_default())
    }
}

impl NamedState {
    /// The action of most classes; of several such, the first.
    fn usual_action(&self) -> Option<Action> {
        let count = |action: &Action| self.actions.iter().filter(|other| *other == action).count();
        self.actions.iter().copied().rev().max_by_key(count)
    }
}

/// Names with their numbers.
type Numbering<'a> = [(&'a str, u8)];

/// The bytes of a state table: an index with the offset of each state's row, and then the rows.
pub fn build(
    node: &Node,
    role: MachineRole,
    classes: &Numbering<'_>,
    results: &Numbering<'_>,
) -> Result<Vec<u8>, SourceError> {
    let section = node.table()?;
    section.allow_only(&[STATES, layout::KEY])?;
    let listed = section.need(STATES)?.table()?;
    let first = usize::from(role.first_state());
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
    let names = MachineNames { role, states: &states, classes, results };
    let blocks = rows.iter().map(|row| names.row(row).map(Block::unnamed));
    let blocks: Vec<Block> = blocks.collect::<Result<_, _>>()?;
    let frame = frame(StateTable::index_offset(count), Style::Packed);
    let Placed { mut bytes, spans, .. } = layout::place(&section, frame, &blocks)?;
    for (&(_, number), span) in states.iter().zip(spans) {
        set_word(&mut bytes, StateTable::index_offset(number.into()), span.start);
    }
    Ok(bytes)
}

/// All that the actions of one machine can name.
struct MachineNames<'a> {
    role: MachineRole,
    states: &'a Numbering<'a>,
    classes: &'a Numbering<'a>,
    results: &'a Numbering<'a>,
}

impl MachineNames<'_> {
    /// The action byte for each class.
    fn row(&self, row: &Section<'_>) -> Result<Vec<u8>, SourceError> {
        let keys: Vec<&str> = self.classes.iter().map(|&(name, _)| name).chain([ELSE]).collect();
        row.allow_only(&keys)?;
        let usual = row.get(ELSE).map(|node| self.action(node)).transpose()?;
        let mut bytes = Vec::new();
        for (class, _) in self.classes {
            let own = row.get(class).map(|node| self.action(node)).transpose()?;
            let Some(action) = own.or(usual) else {
                return Err(row.error(format!(
                    "this state has no action for `{class}`; add one, or `{ELSE}`"
                )));
            };
            bytes.push(action.to_byte(self.role));
        }
        Ok(bytes)
    }

    fn action(&self, node: &Node) -> Result<Action, SourceError> {
        // The longest action has three words, so a fourth is enough to refuse it.
        let words: Vec<&str> = node.text()?.split_whitespace().take(4).collect();
        let marks = words.first() == Some(&MARK);
        let has_results = self.role == MachineRole::ScriptRuns;
        let next = match words[usize::from(marks)..] {
            [EXIT, result] if has_results => {
                Next::Exit(number(node, result, "result", self.results)?)
            }
            [EXIT] if !has_results => Next::Exit(0),
            [state] if state != EXIT => Next::State(number(node, state, "state", self.states)?),
            _ => {
                let exit = if has_results { "`exit` and a result" } else { "`exit`" };
                return Err(
                    node.error(format!("expected a state or {exit}, after `mark` or alone"))
                );
            }
        };
        Ok(Action { marks, next })
    }
}

/// The number of the state or result that `word` names.
fn number(node: &Node, word: &str, what: &str, known: &Numbering<'_>) -> Result<u8, SourceError> {
    if let Some(&(_, number)) = known.iter().find(|&&(name, _)| name == word) {
        return Ok(number);
    }
    let names: Vec<&str> = known.iter().map(|&(name, _)| name).collect();
    Err(node.error_in(word, format!("unknown {what} `{word}`; {}", hint(word, &names))))
}
