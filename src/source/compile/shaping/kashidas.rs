//! The `'kash'` of `[shaping]`: a kashida may go wherever a letter joins the next.
//!
//! It must come after the letter's marks. So the machine keeps the letter's priority as its state,
//! moves its mark along the marks, and gives the priority out when it meets the next letter.
//!
//! A *kashida* is a stroke that lengthens the join between two Arabic letters, to fill out a line.

use alloc::{collections::BTreeMap, vec, vec::Vec};

use super::{Glyphs, Letter, Rules};
use crate::resource::itl5::kashida::{
    CLASSES_OFFSET, DENOMINATOR, END_OF_RUN, FIXED_CLASSES, FORMAT, MARKED_PRIORITY, NEXT_ROW,
    NUMERATOR, PRIORITY_COUNT, ROWS_OFFSET, SPACES, STRING_OFFSET, USUAL_VERSION, VERSION,
};
use crate::source::codec::itl5::kashidas::MARK;
use crate::source::toml::{Table, Tree};

const MARK_CLASS: u8 = FIXED_CLASSES;
/// States 0 and 1 start a line and a run. Priority 1 has the class after the marks', and state 2.
const LAST_START_STATE: u8 = 1;

/// `None` if the rules name no kashida.
pub fn tree(
    rules: &Rules,
    glyphs: &Glyphs,
    letters: &BTreeMap<char, Letter>,
    marks: &[u16],
) -> Option<Table> {
    if rules.kashida.is_empty() {
        return None;
    }
    // Priority 1 is the best. A letter in none of the groups gets the one after them all.
    let lowest = rules.stretch_after.len() as u8 + 1;
    let mut classes = vec![END_OF_RUN; usize::from(glyphs.count()).next_multiple_of(2)];
    for &mark in marks {
        classes[usize::from(mark)] = MARK_CLASS;
    }
    for (character, letter) in letters {
        let group = rules.stretch_after.iter().position(|group| group.contains(character));
        let priority = group.map_or(lowest, |index| index as u8 + 1);
        for form in letter.leading.into_iter().flatten() {
            classes[usize::from(form)] = MARK_CLASS + priority;
        }
    }
    let rows = (0..=LAST_START_STATE + lowest)
        .map(|state| Tree::list((0..=MARK_CLASS + lowest).map(|class| entry(state, class))));
    Some(
        Table::new()
            .with(VERSION.key, USUAL_VERSION)
            .with(FORMAT.key, 1)
            .with(NUMERATOR.key, 1)
            .with(DENOMINATOR.key, 1)
            .with(SPACES.key, 0)
            .with(PRIORITY_COUNT.key, lowest)
            .with(STRING_OFFSET.key, Tree::mac_text(&rules.kashida, glyphs.encoding))
            .with(CLASSES_OFFSET.key, Tree::list(classes))
            .with(ROWS_OFFSET.key, Tree::List(Vec::from_iter(rows))),
    )
}

/// What the machine does in a state, on a glyph of a class.
fn entry(state: u8, class: u8) -> Table {
    if class == MARK_CLASS {
        return Table::inline().with(NEXT_ROW.key, state).with(MARK, true);
    }
    let next = class.checked_sub(MARK_CLASS).map_or(0, |priority| LAST_START_STATE + priority);
    Table::inline()
        .with(NEXT_ROW.key, next)
        .with(MARKED_PRIORITY.key, state.saturating_sub(LAST_START_STATE))
        .with(MARK, true)
}
