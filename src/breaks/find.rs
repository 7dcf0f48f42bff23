//! Finding the unit around one offset, straight from the view.
//!
//! Break tables come in two formats. A new one (System 7) has two state machines: one backs up to a
//! safe place, and the other runs forwards from there. An old one (System 6) lists the *triples* of
//! character classes that stay together. The Toolbox and the everyday engine both use this file.

use core::ops::Range;

use crate::Error;
use crate::resource::{NewBreakTable, Next, OldBreakTable};
use crate::scan::ClassedText;

/// Where to start running forwards to reach the byte at `target`, which is inside the text.
/// `None` if the backward table exits without a mark.
pub(crate) fn back_up(
    table: &NewBreakTable<'_>,
    text: &ClassedText<'_>,
    target: usize,
) -> Result<Option<usize>, Error> {
    let mut at = text.reader.start_of(target);
    if starts_from_the_top(table, at) {
        return Ok(Some(0));
    }
    let mut state = table.backward().first_state();
    let mut mark = None;
    // As in Mac OS, the text's first character is never looked up: reaching it ends the search.
    while at > 0 {
        let action = table.backward().action(state, text.class_at(at)?.0)?;
        if action.marks {
            mark = Some(at);
        }
        match action.next {
            Next::State(next) => state = next,
            Next::Exit(_) => return Ok(mark),
        }
        at = text.reader.previous(at);
    }
    Ok(Some(0))
}

/// Whether `at` is so near the start of the text that, by the table, backing up is not worth it.
#[inline]
pub(crate) fn starts_from_the_top(table: &NewBreakTable<'_>, at: usize) -> bool {
    usize::try_from(table.backup_threshold()).is_ok_and(|threshold| at < threshold)
}

/// A break table of the old format, with the text that it is applied to.
///
/// A triple is the classes of a character's left neighbour, itself and its right neighbour. A 0 in
/// a triple's outer place stands for any class.
pub(crate) struct Triples<'a> {
    pub table: &'a OldBreakTable<'a>,
    pub text: &'a ClassedText<'a>,
}

impl Triples<'_> {
    /// The class that joins both its neighbours, whatever the triples say.
    const NEVER_BREAKS: u8 = 1;

    /// The unit that holds the byte at `target`, which is inside the text.
    pub fn unit_at(&self, target: usize) -> Range<usize> {
        let reader = &self.text.reader;
        let mut start = reader.start_of(target);
        let end = self.end_from(start);
        if self.joins_left(start) || self.joins_right(start) {
            while start > 0 && self.joins_right(reader.previous(start)) {
                start = reader.previous(start);
            }
        }
        start..end
    }

    /// The end of the unit that holds the character at `start`.
    pub fn end_from(&self, start: usize) -> usize {
        let (_, mut end) = self.class_at(start);
        if self.joins_left(start) || self.joins_right(start) {
            while end < self.text.reader.len() && self.joins_left(end) {
                (_, end) = self.class_at(end);
            }
        }
        end
    }

    /// Whether the character at `at` stays with the one before it.
    fn joins_left(&self, at: usize) -> bool {
        let [left, own, right] = self.around(at);
        [left, own].contains(&Self::NEVER_BREAKS)
            || self.has_either([left, own, right], [left, own, 0])
    }

    /// Whether the character at `at` stays with the one after it.
    fn joins_right(&self, at: usize) -> bool {
        let [left, own, right] = self.around(at);
        [own, right].contains(&Self::NEVER_BREAKS)
            || self.has_either([left, own, right], [0, own, right])
    }

    fn has_either(&self, one: [u8; 3], other: [u8; 3]) -> bool {
        self.table.triples().any(|triple| triple == one || triple == other)
    }

    /// The classes of a character and its neighbours, with 0 outside the text.
    fn around(&self, at: usize) -> [u8; 3] {
        let before = if at > 0 { self.class_at(self.text.reader.previous(at)).0 } else { 0 };
        let (class, end) = self.class_at(at);
        [before, class, self.class_at(end).0]
    }

    /// The class of the character at `at`, and its end; class 0 at the end of the text.
    pub fn class_at(&self, at: usize) -> (u8, usize) {
        let len = self.text.reader.len();
        if at >= len {
            return (0, len);
        }
        // An old table has no lead bytes, so no lookup fails.
        self.text.class_at(at).unwrap_or((0, len))
    }
}
