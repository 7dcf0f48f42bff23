//! Break and script-run tables.

use alloc::{format, vec::Vec};

use super::Report;
use crate::bytes::Bytes;
use crate::resource::{
    BreakTable, Itl2, NewBreakTable, Next, ResourceType, Role, RunTable, StateTable,
};
use crate::scan::{Survey, survey_classes};

/// Checks the three tables, and returns where the last of them ends; 0 if that is not known.
pub fn check(itl2: Itl2<'_>, report: &mut Report<'_>) -> usize {
    let bytes = Bytes::new(ResourceType::ITL2.0, itl2.as_bytes());
    let word = |at| usize::from(bytes.u16("", at).unwrap_or(0));
    let mut ends = Vec::new();
    for (name, field, table) in [
        ("word-selection table", Itl2::WORD_TABLE_FIELD, BreakTable::for_words(itl2)),
        ("line-break table", Itl2::LINE_TABLE_FIELD, BreakTable::for_lines(itl2)),
    ] {
        let (Some(table), start) = (report.optional(table, field), word(field)) else { continue };
        report.expect_place(name, field, start, itl2.header_len());
        let len = match table {
            BreakTable::Old(table) => 258 + 2 * table.triples().len(),
            BreakTable::New(table) => {
                new_table(&table, Place { bytes, name, start }, report);
                table.stated_len().into()
            }
        };
        let in_header = (itl2.header_len() == Itl2::LONG_HEADER_LEN).then(|| word(field + 32));
        match (len, in_header) {
            (0, _) => report.oddity(name, start + 14, "has length 0"),
            _ if start + len > bytes.data().len() => {
                report.fault(name, start + 14, "has a length that runs past the end")
            }
            (_, Some(other)) if other != len => {
                report.oddity(
                    name,
                    field + 32,
                    format!("has {len} bytes, but the header says {other}"),
                );
            }
            _ => {}
        }
        ends.push(if len == 0 { 0 } else { start + len });
    }
    if let Some(Some(table)) = report.ok(RunTable::of(itl2)) {
        let name = "script-run table";
        let start = word(Itl2::RUN_TABLE_FIELD);
        report.expect_place(name, Itl2::RUN_TABLE_FIELD, start, itl2.header_len());
        run_table(table, Place { bytes, name, start }, report);
        ends.push(start + word(Itl2::RUN_TABLE_FIELD + 2));
    }
    if ends.contains(&0) { 0 } else { ends.into_iter().max().unwrap_or(0) }
}

#[derive(Clone, Copy)]
struct Place<'a> {
    bytes: Bytes<'a>,
    name: &'static str,
    start: usize,
}

impl Place<'_> {
    /// Where the word at `field` of this table points.
    fn offset(self, field: usize) -> usize {
        self.start + usize::from(self.bytes.u16("", self.start + field).unwrap_or(0))
    }
}

fn new_table(table: &NewBreakTable<'_>, place: Place<'_>, report: &mut Report<'_>) {
    let Some(classes) = report.ok(survey_classes(table.classes())) else { return };
    let backward = states(table.backward(), &classes, place, 8, report);
    let forward = states(table.forward(), &classes, place, 10, report);
    if backward.and(forward).is_some()
        && let Some(message) = super::walk::disagreement(table, &classes, report.encoding)
    {
        report.oddity(format!("{}'s backward table", place.name), place.offset(8), message);
    }
}

fn run_table(table: RunTable<'_>, place: Place<'_>, report: &mut Report<'_>) {
    match table {
        RunTable::Old(table) if !table.ranges().is_sorted_by(|a, b| a.0 < b.0) => {
            report.fault(place.name, place.start, "has ranges that do not ascend");
        }
        RunTable::Old(_) => {}
        RunTable::New(table) => {
            let Some(classes) = report.ok(survey_classes(table.classes())) else { return };
            let Some(survey) = states(table.states(), &classes, place, 10, report) else { return };
            let mut codes = (0..64).filter(|code| survey.exit_codes >> code & 1 != 0);
            report.ok(codes.try_for_each(|code| table.result(code).map(drop)));
        }
    }
}

/// Checks the state table whose offset is at `field` of its break or run table.
fn states(
    table: &StateTable<'_>,
    classes: &[u8],
    outer: Place<'_>,
    field: usize,
    report: &mut Report<'_>,
) -> Option<Survey> {
    let place = Place { start: outer.offset(field), ..outer };
    let name = match table.role() {
        Role::Forward => format!("{}'s forward table", outer.name),
        Role::Backward => format!("{}'s backward table", outer.name),
        Role::ScriptRuns => format!("{}'s state table", outer.name),
    };
    report.expect_place(
        &name,
        outer.start + field,
        place.start,
        outer.start + NewBreakTable::HEADER_LEN,
    );
    let survey = match Survey::of(table, classes) {
        Ok(survey) => survey,
        Err(error) => {
            report.fault(name, error.offset().unwrap_or(place.start), error.parts().1);
            return None;
        }
    };
    let reached = reached(table, classes);
    rows(table, (survey.states, reached), place, &name, report);
    let can_exit = exiting(table, classes, reached);
    let row = |state: u8| place.offset(2 * usize::from(state)) - place.start;
    match each(survey.states & !can_exit).next() {
        Some(_) if can_exit == 0 && table.role() == Role::Forward => {
            report.fault(&name, place.start, "never exits, so any text is one unit");
        }
        Some(state) => report.oddity(
            &name,
            place.start + row(state),
            format!("never exits from state {state}"),
        ),
        None => {}
    }
    let first = |&class: &u8| table.action(table.first_state(), class).ok();
    if classes
        .iter()
        .filter_map(first)
        .any(|action| !action.marks && matches!(action.next, Next::Exit(_)))
    {
        report.fault(&name, place.start + row(table.first_state()), "can exit with no mark");
    }
    Some(survey)
}

/// The states of a set that has a bit for each.
fn each(set: u64) -> impl Iterator<Item = u8> {
    (0..64).filter(move |state| set >> state & 1 != 0)
}

/// Where a state leads, on a character or at the end of the text.
fn nexts(table: &StateTable<'_>, classes: &[u8], state: u8) -> impl Iterator<Item = Next> {
    let actions = classes.iter().chain(&[0]).flat_map(move |&class| table.action(state, class));
    actions.map(|action| action.next)
}

/// Adds states to a set until `more` gives no new ones.
fn closure(mut set: u64, more: impl Fn(u64) -> u64) -> u64 {
    while more(set) & !set != 0 {
        set |= more(set);
    }
    set
}

fn reached(table: &StateTable<'_>, classes: &[u8]) -> u64 {
    closure(1 << table.first_state(), |set| {
        let nexts = each(set).flat_map(|state| nexts(table, classes, state));
        nexts
            .fold(0, |set, next| if let Next::State(state) = next { set | 1 << state } else { set })
    })
}

/// The states from which some text leads out.
fn exiting(table: &StateTable<'_>, classes: &[u8], reached: u64) -> u64 {
    closure(0, |set| {
        let leads_out = |next| !matches!(next, Next::State(state) if set >> state & 1 == 0);
        let found = each(reached).filter(|&state| nexts(table, classes, state).any(leads_out));
        found.fold(0, |set, state| set | 1 << state)
    })
}

/// Checks the index of rows. `used` are the states that read a character, and `reached` has those
/// after the end of the text too.
fn rows(
    table: &StateTable<'_>,
    (used, reached): (u64, u64),
    place: Place<'_>,
    name: &str,
    report: &mut Report<'_>,
) {
    let row = |state: u8| place.offset(2 * usize::from(state)) - place.start;
    // The index ends where the first row starts, which may be that of a state that nothing reaches.
    let mut index_len = each(used).map(row).filter(|&row| row != 0).min().unwrap_or(0);
    for state in table.first_state()..64 {
        let at = 2 * usize::from(state);
        if used >> state & 1 != 0 && row(state) <= at {
            report.fault(
                name,
                place.start + at,
                format!("reaches state {state}, which has no row"),
            );
        } else if at < index_len && reached >> state & 1 == 0 {
            let how = if row(state) == 0 { "; its row offset is 0" } else { "" };
            report.oddity(
                name,
                place.start + at,
                format!("has the unreachable state {state}{how}"),
            );
        }
        if at < index_len && row(state) > at {
            index_len = index_len.min(row(state));
        }
    }
}
