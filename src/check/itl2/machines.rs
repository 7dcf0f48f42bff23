//! The checks of break and script-run tables: their lengths, and states that are dead or never exit.

use alloc::{collections::BTreeSet, format, vec::Vec};

use super::{Report, offset_word, optional};
use crate::check::report::Subject;
use crate::resource::break_table::{BACKWARD, FORWARD, LENGTH};
use crate::resource::field::{Field, Pointer};
use crate::resource::itl2::{LINES, RUNS, WORDS};
use crate::resource::run_table::MACHINE;
use crate::resource::{
    BreakTable, Itl2, MachineRole, NewBreakTable, NewRunTable, Next, RunTable, StateTable,
};
use crate::scan::{Survey, survey_classes};

/// Checks the three tables, and returns where the last of them ends, if that is known.
pub fn check(itl2: Itl2<'_>, report: &mut Report<'_>) -> Option<usize> {
    let mut ends = Vec::new();
    for (pointer, table) in
        [(WORDS, BreakTable::for_words(itl2)), (LINES, BreakTable::for_lines(itl2))]
    {
        if let Some(table) = optional(table, pointer, report) {
            ends.push(break_table(itl2, table, OuterTable::at(itl2, pointer, report), report));
        }
    }
    if let Some(Some(table)) = report.ok(RunTable::of(itl2)) {
        let outer = OuterTable::at(itl2, RUNS, report);
        run_table(table, outer, report);
        ends.push(itl2.header_word(RUNS.length_at).map(|len| outer.start + usize::from(len)));
    }
    let ends: Vec<usize> = ends.into_iter().collect::<Option<_>>()?;
    ends.into_iter().max()
}

/// Where a break or script-run table lies.
#[derive(Clone, Copy)]
struct OuterTable {
    pointer: Pointer,
    start: usize,
}

impl OuterTable {
    fn at(itl2: Itl2<'_>, pointer: Pointer, report: &mut Report<'_>) -> Self {
        let start = itl2.header_word(pointer.offset_at).unwrap_or(0).into();
        report.expect_place(offset_word(pointer), start, itl2.header_len());
        Self { pointer, start }
    }

    /// A field of its header.
    fn subject(self, field: Field) -> Subject {
        Subject::inside(self.pointer.key, field.within(self.start))
    }
}

/// Returns where the table ends, if it says so.
fn break_table(
    itl2: Itl2<'_>,
    table: BreakTable<'_>,
    outer: OuterTable,
    report: &mut Report<'_>,
) -> Option<usize> {
    let len = match table {
        BreakTable::Old(table) => table.size(),
        BreakTable::New(table) => {
            new_break_table(&table, outer, report);
            table.stated_len().into()
        }
    };
    let name = outer.pointer.key;
    let own_length = (name, outer.start + LENGTH.offset);
    if len == 0 {
        report.oddity(own_length, "has length 0");
        return None;
    }
    if outer.start + len > itl2.as_bytes().len() {
        report.fault(own_length, "has a length that runs past the end");
    } else if let Some(other) = itl2.header_word(outer.pointer.length_at)
        && usize::from(other) != len
    {
        report.oddity(
            (name, outer.pointer.length_at),
            format!("has {len} bytes, but the header says {other}"),
        );
    }
    Some(outer.start + len)
}

fn new_break_table(table: &NewBreakTable<'_>, outer: OuterTable, report: &mut Report<'_>) {
    let Some(classes) = report.ok(survey_classes(table.classes())) else { return };
    let header_end = outer.start + NewBreakTable::HEADER_LEN;
    let backward = states(table.backward(), &classes, outer.subject(BACKWARD), header_end, report);
    let forward = states(table.forward(), &classes, outer.subject(FORWARD), header_end, report);
    if backward.is_some()
        && forward.is_some()
        && let Some(message) = super::walk::disagreement(table, &classes, report.encoding)
    {
        report.oddity(outer.subject(BACKWARD).at(table.backward().start()), message);
    }
}

fn run_table(table: RunTable<'_>, outer: OuterTable, report: &mut Report<'_>) {
    match table {
        RunTable::Old(table) => {
            if !table.ranges().map(|(last, _)| last).is_sorted_by(|a, b| a < b) {
                report.fault((RUNS.key, outer.start), "has ranges that do not ascend");
            }
        }
        RunTable::New(table) => {
            let Some(classes) = report.ok(survey_classes(table.classes())) else { return };
            let header_end = outer.start + NewRunTable::HEADER_LEN;
            if let Some(survey) =
                states(table.states(), &classes, outer.subject(MACHINE), header_end, report)
            {
                report.first_error(
                    members(survey.exit_codes).into_iter().map(|code| table.result(code)),
                );
            }
        }
    }
}

/// The numbers in a bit set.
fn members(bits: u64) -> BTreeSet<u8> {
    (0..64).filter(|number| bits >> number & 1 != 0).collect()
}

/// Checks one state table, whose offset is in the field `pointer`. `None` if it cannot be run.
fn states(
    table: &StateTable<'_>,
    classes: &[u8],
    pointer: Subject,
    header_end: usize,
    report: &mut Report<'_>,
) -> Option<Survey> {
    report.expect_place(pointer.clone(), table.start(), header_end);
    let survey = match Survey::of(table, classes) {
        Ok(survey) => survey,
        Err(error) => {
            let (_, problem) = error.parts();
            report.fault(pointer.at(error.offset().unwrap_or(table.start())), problem);
            return None;
        }
    };
    let graph = StateGraph { table, classes };
    let reading = members(survey.states);
    let reached = graph.reached();
    graph.check_index(&reading, &reached, &pointer, report);

    let row = |state| pointer.at(table.start() + graph.row_offset(state));
    let can_exit = graph.exiting(&reached);
    if let Some(&state) = reading.difference(&can_exit).next() {
        if can_exit.is_empty() && table.role() == MachineRole::Forward {
            report.fault(pointer.at(table.start()), "never exits, so any text is one unit");
        } else {
            report.oddity(row(state), format!("never exits from state {state}"));
        }
    }
    let mut first_actions =
        classes.iter().flat_map(|&class| table.action(table.first_state(), class));
    if first_actions.any(|action| !action.marks && matches!(action.next, Next::Exit(_))) {
        report.fault(row(table.first_state()), "can exit with no mark");
    }
    Some(survey)
}

/// A state table, with the classes that characters really have.
struct StateGraph<'a> {
    table: &'a StateTable<'a>,
    classes: &'a [u8],
}

impl StateGraph<'_> {
    /// Where a state leads, on a character or at the end of the text, which is class 0.
    fn successors(&self, state: u8) -> impl Iterator<Item = Next> {
        let actions =
            self.classes.iter().chain(&[0]).flat_map(move |&class| self.table.action(state, class));
        actions.map(|action| action.next)
    }

    /// The states that some text leads to.
    fn reached(&self) -> BTreeSet<u8> {
        let mut reached = BTreeSet::new();
        let mut open = Vec::from([self.table.first_state()]);
        while let Some(state) = open.pop() {
            if !reached.insert(state) {
                continue;
            }
            for next in self.successors(state) {
                if let Next::State(next) = next {
                    open.push(next);
                }
            }
        }
        reached
    }

    /// Those of the `reached` states from which some text leads out.
    fn exiting(&self, reached: &BTreeSet<u8>) -> BTreeSet<u8> {
        let mut exiting = BTreeSet::new();
        loop {
            let leads_out = |next| match next {
                Next::Exit(_) => true,
                Next::State(state) => exiting.contains(&state),
            };
            let found: BTreeSet<u8> = reached
                .iter()
                .copied()
                .filter(|&state| self.successors(state).any(leads_out))
                .collect();
            if found == exiting {
                return exiting;
            }
            exiting = found;
        }
    }

    /// 0 if the state's word lies past the end.
    fn row_offset(&self, state: u8) -> usize {
        self.table.row_offset(state).unwrap_or(0)
    }

    /// Checks the words that locate the rows. The `reading` states read a character, and `reached` also
    /// has those that come only after the end of the text.
    fn check_index(
        &self,
        reading: &BTreeSet<u8>,
        reached: &BTreeSet<u8>,
        name: &Subject,
        report: &mut Report<'_>,
    ) {
        // Nothing states the number of states. The words end where the first row starts, which may
        // be that of a state that nothing reaches, so the estimate shrinks as they are read.
        let rows = reading.iter().map(|&state| self.row_offset(state));
        let mut index_len = rows.filter(|&row| row != 0).min().unwrap_or(0);
        for state in self.table.first_state()..StateTable::MAX_STATES as u8 {
            let at = StateTable::index_offset(state.into());
            let row = self.row_offset(state);
            let subject = name.at(self.table.start() + at);
            if reading.contains(&state) && row <= at {
                report.fault(subject, format!("reaches state {state}, which has no row"));
            } else if at < index_len && !reached.contains(&state) {
                let how = if row == 0 { "; its row offset is 0" } else { "" };
                report.oddity(subject, format!("has the unreachable state {state}{how}"));
            }
            if at < index_len && row > at {
                index_len = index_len.min(row);
            }
        }
    }
}
