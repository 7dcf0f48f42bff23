//! Insertion subtables.
//!
//! To insert without moving the whole text, the buffer has a gap: the glyphs that the machine has
//! passed are at its start, and the others at its end.

use super::Glyph;
use super::machine::{MAX_REACH, TOO_FAR, Walk};
use crate::resource::itl5::state_table::{
    BEFORE_CURRENT, BEFORE_MARKED, CURRENT_COUNT, Entry, GlyphMachine, MARKED_COUNT, SET_MARK,
};
use crate::{Error, ErrorKind};

const TOO_LONG: Error =
    Error::new(ErrorKind::LimitExceeded, "entry", "makes the text more than 8 times as long");

struct GapBuffer<'b> {
    glyphs: &'b mut [Glyph],
    /// The start of the gap, which is also the index of the current glyph in the text.
    passed: usize,
    /// The end of the gap, where the current glyph lies.
    current: usize,
    mark: Option<usize>,
    /// The glyphs that this step has put after the current one.
    added_ahead: usize,
    max_len: usize,
}

/// One of the two insertions of an entry.
struct Insertion {
    /// The index in the text of the glyph beside which it goes.
    anchor: usize,
    is_before: bool,
    list: u16,
    count: u16,
}

impl GapBuffer<'_> {
    fn len(&self) -> usize {
        self.passed + self.glyphs.len() - self.current
    }

    fn advance(&mut self, count: usize) {
        self.glyphs.copy_within(self.current..self.current + count, self.passed);
        self.passed += count;
        self.current += count;
    }

    fn insert(
        &mut self,
        table: &GlyphMachine<'_>,
        entry: Entry,
        new: Insertion,
    ) -> Result<(), Error> {
        let count = usize::from(new.count);
        if new.list == 0 || count == 0 || self.len() == 0 {
            return Ok(());
        }
        if self.len() + count > self.max_len {
            return Err(table.fault(entry.offset, TOO_LONG));
        }
        if self.passed - new.anchor > MAX_REACH {
            return Err(table.fault(entry.offset, TOO_FAR));
        }
        if self.current - self.passed < count {
            return Err(Error::buffer_too_small());
        }
        let is_at_end = new.anchor == self.len();
        let model = if new.anchor < self.passed || is_at_end {
            self.glyphs[new.anchor.min(self.passed - 1)]
        } else {
            self.glyphs[self.current]
        };
        let index = if new.is_before || is_at_end { new.anchor } else { new.anchor + 1 };
        let place = self.make_room(index, count);
        for step in 0..count {
            let &word = table.read("insertion list", usize::from(new.list) + 2 * step)?;
            self.glyphs[place + step] =
                Glyph { number: u16::from_be_bytes(word), outside: None, ..model };
        }
        Ok(())
    }

    /// Opens room at an index of the text, and returns where in the buffer that is.
    fn make_room(&mut self, index: usize, count: usize) -> usize {
        if index > self.passed {
            self.glyphs[self.current - count] = self.glyphs[self.current];
            self.current -= count;
            self.added_ahead += count;
            return self.current + 1;
        }
        self.glyphs.copy_within(index..self.passed, index + count);
        self.passed += count;
        self.mark = self.mark.map(|mark| if mark >= index { mark + count } else { mark });
        index
    }
}

/// Runs the table over the first `len` glyphs, and returns how many there are then.
pub(super) fn run(
    table: &GlyphMachine<'_>,
    glyphs: &mut [Glyph],
    len: usize,
    max_len: usize,
) -> Result<usize, Error> {
    let current = glyphs.len() - len;
    glyphs.copy_within(..len, current);
    let mut text = GapBuffer { glyphs, passed: 0, current, mark: None, added_ahead: 0, max_len };
    let mut walk = Walk::new(table);
    loop {
        let entry = walk.step(table, text.glyphs.get(text.current))?;
        let [current_list, marked_list] = entry.operands;
        text.added_ahead = 0;
        if let Some(anchor) = text.mark {
            let is_before = entry.flags & BEFORE_MARKED != 0;
            let count = entry.flags & MARKED_COUNT;
            text.insert(table, entry, Insertion { anchor, is_before, list: marked_list, count })?;
        }
        let anchor = text.passed;
        let is_before = entry.flags & BEFORE_CURRENT != 0;
        let count = (entry.flags & CURRENT_COUNT) >> CURRENT_COUNT.trailing_zeros();
        text.insert(table, entry, Insertion { anchor, is_before, list: current_list, count })?;
        if text.current == text.glyphs.len() {
            return Ok(text.passed);
        }
        if entry.flags & SET_MARK != 0 {
            text.mark = Some(text.passed);
        }
        // The machine sees what it put after a glyph only if it stayed at that glyph.
        if walk.advances(table, entry)? {
            text.advance(1 + text.added_ahead);
        }
    }
}
