//! The steps of a search for one unit, straight from the view.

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
    if usize::try_from(table.backup_threshold()).is_ok_and(|threshold| at < threshold) {
        return Ok(Some(0));
    }
    let (mut state, mut mark) = (table.backward().first_state(), None);
    // The first character is never looked up.
    while at > 0 {
        let action = table.backward().action(state, text.class_at(at)?.0)?;
        mark = if action.marks { Some(at) } else { mark };
        match action.next {
            Next::State(next) => state = next,
            Next::Exit(_) => return Ok(mark),
        }
        at = text.reader.previous(at);
    }
    Ok(Some(0))
}

/// An old table at work on a text.
pub(crate) struct Triples<'a> {
    pub table: &'a OldBreakTable<'a>,
    pub text: &'a ClassedText<'a>,
}

impl Triples<'_> {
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

    fn joins_left(&self, at: usize) -> bool {
        let [a, b, c] = self.around(at);
        [a, b].contains(&Self::NEVER_BREAKS) || self.has_either([a, b, c], [a, b, 0])
    }

    fn joins_right(&self, at: usize) -> bool {
        let [a, b, c] = self.around(at);
        [b, c].contains(&Self::NEVER_BREAKS) || self.has_either([a, b, c], [0, b, c])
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

    /// An old table has no lead bytes, so no class look-up fails.
    pub fn class_at(&self, at: usize) -> (u8, usize) {
        let len = self.text.reader.len();
        (at < len).then(|| self.text.class_at(at).ok()).flatten().unwrap_or((0, len))
    }
}
