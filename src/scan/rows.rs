//! The Toolbox's fast path for a state table, which it reads straight from the view.
//! [`Scanner`](super::Scanner) is its reference.
//!
//! The plain loop finds the row of its state anew for each character, so each step waits for two
//! loads. But a machine mostly stays in one state: for the letters of `word`, or for a whole run.
//! Here an inner loop keeps the row for as long as the action is the same, and its steps overlap.
//!
//! It declines whatever is not plain sailing: a fault of the table, or a long look-ahead. The plain
//! loop then does the whole job again, and makes the error if there is one.

use super::machine::{SHORT_LOOK_AHEAD, Scan, finish};
use crate::resource::{Action, ClassTable, Next, StateTable};

/// As [`Scanner::scan`](super::Scanner::scan), on Mac bytes as the Toolbox takes them.
#[inline(always)]
pub(crate) fn scan_by_rows(
    table: &StateTable<'_>,
    classes: &ClassTable<'_>,
    text: &[u8],
    mut at: usize,
) -> Option<Scan> {
    let mut state = table.first_state();
    let mut mark = None;
    loop {
        let row = table.row(state)?;
        let Some(&first) = text.get(at) else { return finish(table, state, at, mark).ok() };
        let entry = classes.entries()[usize::from(first)];
        let (class, len) = if entry < ClassTable::FIRST_LEAD_ENTRY {
            (entry, 1)
        } else {
            (classes.class(first, Some(*text.get(at + 1)?)).ok()?, 2)
        };
        let byte = *row.get(usize::from(class))?;
        let Action { marks, next } = table.decode(byte)?;
        if marks {
            mark = Some(at);
        }
        match next {
            Next::Exit(code) if at - mark? <= SHORT_LOOK_AHEAD => {
                return Some(Scan { mark, exit_code: Some(code), is_open: false });
            }
            Next::Exit(_) => return None,
            Next::State(next) if next == state => {
                at += len;
                let repeats = repeat_count(row, byte, classes.entries(), &text[at..]);
                at += repeats;
                if marks && repeats > 0 {
                    mark = Some(at - 1);
                }
            }
            Next::State(next) => {
                state = next;
                at += len;
            }
        }
    }
}

/// How many 1-byte characters at the start of `text` have this action in `row`.
#[inline(always)]
fn repeat_count(row: &[u8], action: u8, entries: &[u8; 256], text: &[u8]) -> usize {
    // Cut so, the row has no action for the entry of a lead byte.
    let row = &row[..row.len().min(ClassTable::FIRST_LEAD_ENTRY.into())];
    let repeats = |byte: &&u8| row.get(usize::from(entries[usize::from(**byte)])) == Some(&action);
    text.iter().take_while(repeats).count()
}

/// Runs a backward table from the 1-byte character at `at`, and returns its last mark, or 0 if it
/// reaches the start of the text. It declines a text that may have 2-byte characters there.
#[inline(always)]
pub(crate) fn back_up_by_rows(
    table: &StateTable<'_>,
    classes: &ClassTable<'_>,
    text: &[u8],
    at: usize,
) -> Option<usize> {
    let class_at = |at: usize| {
        let entry = classes.entries()[usize::from(text[at])];
        (entry < ClassTable::FIRST_LEAD_ENTRY).then_some(entry)
    };
    let mut state = table.first_state();
    let mut mark = None;
    let mut class = class_at(at)?;
    for at in (1..=at).rev() {
        // If this were a lead byte, the byte at `at` might be its second.
        let class_before = class_at(at - 1)?;
        let action = table.decode(*table.row(state)?.get(usize::from(class))?)?;
        if action.marks {
            mark = Some(at);
        }
        let Next::State(next) = action.next else { return mark };
        state = next;
        class = class_before;
    }
    Some(0)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::locales;
    use crate::resource::{BreakTable, RunTable};
    use crate::scan::samples::mac_texts;
    use crate::scan::{ClassedText, Scanner};
    use crate::testing::{Coverage, seeded};

    #[test]
    fn rows_give_the_scans_of_the_plain_loop() {
        let coverage = Coverage::default();
        for locale in [locales::RU_RU, locales::JA_JP] {
            let itl2 = locale.itl2().unwrap();
            let Ok(BreakTable::New(words)) = BreakTable::for_words(itl2) else { panic!() };
            let Ok(Some(RunTable::New(runs))) = RunTable::of(itl2) else { panic!() };
            proptest!(seeded(200), |(bytes in mac_texts(), place: usize)| {
                let at = place % (bytes.len() + 1);
                for (table, classes) in [(words.forward(), words.classes()), (runs.states(), runs.classes())] {
                    let plain = Scanner::default().scan(table, &ClassedText::toolbox(&bytes, classes), at)?;
                    if let Some(scan) = coverage.count(scan_by_rows(table, classes, &bytes, at)) {
                        prop_assert_eq!(scan, plain);
                    }
                }
                let text = ClassedText::toolbox(&bytes, words.classes());
                if at < bytes.len() && at >= words.backup_threshold().max(0) as usize {
                    let start = back_up_by_rows(words.backward(), words.classes(), &bytes, at);
                    if coverage.count(start).is_some() {
                        prop_assert_eq!(start, crate::breaks::find::back_up(&words, &text, at)?);
                    }
                }
            });
        }
        coverage.assert_took_percent(85);
    }
}
