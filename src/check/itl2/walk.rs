//! Whether a backward table stops only where the forward table can start.
//!
//! To find the word at an offset, Mac OS backs up to a boundary and runs forward from there. That must
//! give the same word as running forward from the start of the text. This tries all short texts.

use alloc::{format, string::String, vec::Vec};
use core::ops::Range;

use crate::encoding::{Encoding, decode_name};
use crate::resource::{Action, ClassTable, NewBreakTable, Next, StateTable};

/// Enough for every text of four characters in Apple's twelve classes.
const MOST_TEXTS: usize = 25_000;
const LONGEST_TEXT: u32 = 6;

/// A message about a short text in which backing up gives another unit than walking from the start.
pub fn disagreement(
    table: &NewBreakTable<'_>,
    classes: &[u8],
    encoding: Encoding,
) -> Option<String> {
    let class_of = |byte: u8| table.classes().entries()[usize::from(byte)];
    // A character for each class that a single byte has; a visible one if there is any.
    let example = |&class: &u8| {
        (b'a'..=b'z').chain(b' '..=0xFF).chain(0..b' ').find(|&byte| class_of(byte) == class)
    };
    let alphabet: Vec<u8> = classes
        .iter()
        .filter(|&&class| class < ClassTable::FIRST_LEAD_ENTRY)
        .filter_map(example)
        .collect();

    let base = alphabet.len();
    for len in (3..=LONGEST_TEXT).take_while(|&len| base.saturating_pow(len) <= MOST_TEXTS) {
        for number in 0..base.pow(len) {
            // The digits of the number, in that base, choose the characters.
            let text: Vec<u8> =
                (0..len).map(|place| alphabet[number / base.pow(place) % base]).collect();
            let text_classes: Vec<u8> = text.iter().copied().map(class_of).collect();
            if let Some(target) =
                (2..text.len()).find(|&target| disagrees(table, &text_classes, target))
            {
                let shown = decode_name(&text, encoding);
                return Some(format!("stops inside a unit, as from offset {target} of {shown:?}"));
            }
        }
    }
    None
}

fn disagrees(table: &NewBreakTable<'_>, classes: &[u8], target: usize) -> bool {
    // Mac OS never looks the first character up.
    let backwards = (1..=target).rev().map(|offset| (offset, classes[offset]));
    let Outcome { mark: Some(boundary), has_exited: true } = run(table.backward(), backwards)
    else {
        return false;
    };
    unit_at(table.forward(), classes, boundary, target)
        != unit_at(table.forward(), classes, 0, target)
}

/// How one run of a machine ended.
struct Outcome {
    /// The last offset that it marked.
    mark: Option<usize>,
    has_exited: bool,
}

/// Runs a machine over offsets and their classes.
fn run(table: &StateTable<'_>, steps: impl Iterator<Item = (usize, u8)>) -> Outcome {
    let mut state = table.first_state();
    let mut mark = None;
    for (offset, class) in steps {
        let Ok(Action { marks, next }) = table.action(state, class) else { break };
        if marks {
            mark = Some(offset);
        }
        let Next::State(next) = next else { return Outcome { mark, has_exited: true } };
        state = next;
    }
    Outcome { mark, has_exited: false }
}

/// The unit that holds `target`, found by going from unit to unit from `start` on.
fn unit_at(
    table: &StateTable<'_>,
    classes: &[u8],
    mut start: usize,
    target: usize,
) -> Option<Range<usize>> {
    loop {
        // Class 0 is the end of the text.
        let outcome = run(table, classes.iter().copied().chain([0]).enumerate().skip(start));
        let end = outcome.mark.filter(|&end| end > start)?;
        if end > target || !outcome.has_exited {
            return Some(start..end);
        }
        start = end;
    }
}
