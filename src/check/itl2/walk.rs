//! Whether a backward table stops only where the forward table can start.

use alloc::{format, string::String, vec::Vec};
use core::ops::Range;

use crate::encoding::{Encoding, decode_name};
use crate::resource::{Action, NewBreakTable, Next, StateTable};

/// Enough for every text of four characters in Apple's twelve classes.
const MOST_TEXTS: usize = 25_000;
const LONGEST_TEXT: u32 = 6;

/// A short text in which backing up gives another unit than walking from the start does.
pub fn disagreement(
    table: &NewBreakTable<'_>,
    classes: &[u8],
    encoding: Encoding,
) -> Option<String> {
    // A character for each class that a single byte has; a visible one if there is any.
    let example = |class| {
        let mut bytes = (b'a'..=b'z').chain(b' '..=0xFF).chain(0..b' ');
        bytes.find(|&byte| table.classes().entries()[usize::from(byte)] == class && class < 0x80)
    };
    let alphabet: Vec<(u8, u8)> =
        classes.iter().filter_map(|&class| Some((class, example(class)?))).collect();
    let base = alphabet.len();
    let mut text = Vec::new();
    for len in (3..=LONGEST_TEXT).take_while(|&len| base.saturating_pow(len) <= MOST_TEXTS) {
        for number in 0..base.pow(len) {
            let characters = (0..len).map(|place| alphabet[number / base.pow(place) % base]);
            text.clear();
            text.extend(characters.clone().map(|character| character.0));
            let differs = |&target: &usize| match back_up(table.backward(), &text, target) {
                Some(start @ 1..) => {
                    unit(table.forward(), &text, start, target)
                        != unit(table.forward(), &text, 0, target)
                }
                _ => false,
            };
            if let Some(target) = (2..text.len()).find(differs) {
                let shown = decode_name(
                    &characters.map(|character| character.1).collect::<Vec<_>>(),
                    encoding,
                );
                return Some(format!("stops inside a unit, as from offset {target} of {shown:?}"));
            }
        }
    }
    None
}

/// The last mark of a run over `steps`, and whether the run exited.
fn run(table: &StateTable<'_>, steps: impl Iterator<Item = (usize, u8)>) -> (Option<usize>, bool) {
    let mut state = table.first_state();
    let mut mark = None;
    for (offset, class) in steps {
        let Ok(Action { marks, next }) = table.action(state, class) else { break };
        mark = if marks { Some(offset) } else { mark };
        let Next::State(next) = next else { return (mark, true) };
        state = next;
    }
    (mark, false)
}

/// Mac OS never looks the first character up.
fn back_up(table: &StateTable<'_>, text: &[u8], target: usize) -> Option<usize> {
    let (mark, has_exited) = run(table, (1..=target).rev().map(|offset| (offset, text[offset])));
    mark.filter(|_| has_exited)
}

fn unit(
    table: &StateTable<'_>,
    text: &[u8],
    mut start: usize,
    target: usize,
) -> Option<Range<usize>> {
    loop {
        let steps = text.iter().copied().chain([0]).enumerate().skip(start);
        let (mark, has_exited) = run(table, steps);
        let end = mark.filter(|&end| end > start)?;
        if end > target || !has_exited {
            return Some(start..end);
        }
        start = end;
    }
}
