//! Wraps text into lines of a given width.
//!
//! It fills each line greedily, measuring one character at a time. When a character does not fit,
//! the line ends before its unit, or before the character itself if that unit started the line.

use core::fmt;

use super::Breaks;
use crate::TextForm;
use crate::unicode::Kind;

/// The lines of a wrapped text; see [`Breaker::wrap`](super::Breaker::wrap).
pub struct Lines<'b, 't, F: ?Sized, A> {
    text: &'t F,
    /// It stands at the end of the unit that is being measured.
    breaks: Breaks<'b>,
    width: usize,
    advance: A,
    start: usize,
}

impl<'b, 't, F: TextForm + ?Sized, A> Lines<'b, 't, F, A> {
    pub(super) const fn new(text: &'t F, breaks: Breaks<'b>, width: usize, advance: A) -> Self {
        Self { text, breaks, width, advance, start: 0 }
    }

    /// For a text that comes in pieces: stops before the first line that more text could change.
    /// Go on with the text from [`offset`](Self::offset) and the next piece.
    pub fn partial(self) -> Self {
        Self { breaks: self.breaks.partial(), ..self }
    }

    /// Where the next line starts.
    pub const fn offset(&self) -> usize {
        self.start
    }

    /// Returns the current line up to `end`, and starts the next one at `next`.
    fn end_line(&mut self, end: usize, next: usize) -> Option<&'t F> {
        let line = &self.text[self.start..end];
        self.start = next;
        Some(line)
    }
}

impl<'t, F: TextForm + ?Sized, A: FnMut(usize, &F) -> usize> Iterator for Lines<'_, 't, F, A> {
    type Item = &'t F;

    fn next(&mut self) -> Option<&'t F> {
        let mut at = self.start;
        let mut column = 0;
        // The *ink* of a line is all of it but its trailing blanks.
        let mut ink_end = at;
        let mut unit_start = at;
        let mut ink_end_before_unit = at;
        loop {
            if at == self.breaks.offset() {
                if self.breaks.next().is_none() {
                    let has_last_line = at > self.start && !self.breaks.is_partial;
                    return if has_last_line { self.end_line(ink_end, at) } else { None };
                }
                ink_end_before_unit = ink_end;
                unit_start = at;
            }
            let (kind, end) = self.breaks.kind_at(at);
            if kind == Kind::LineEnd {
                return self.end_line(ink_end, end);
            }
            column = (self.advance)(column, &self.text[at..end]);
            if kind == Kind::Blank {
                // Blanks may hang past the width, since they are dropped at a line's end.
                at = end;
            } else if column <= self.width || at == self.start {
                // A line takes its first character even if that is too wide.
                at = end;
                ink_end = end;
            } else {
                let (line_end, next) = if unit_start > self.start {
                    (ink_end_before_unit, unit_start)
                } else {
                    (ink_end, at)
                };
                if line_end > self.start {
                    return self.end_line(line_end, next);
                }
                // Only indentation stands before the unit. Drop it, and measure the unit again.
                self.start = next;
                at = next;
                column = 0;
                ink_end = at;
                ink_end_before_unit = at;
                unit_start = at;
            }
        }
    }
}

impl<F: ?Sized, A> fmt::Debug for Lines<'_, '_, F, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Lines");
        fields.field("width", &self.width).field("offset", &self.start).finish_non_exhaustive()
    }
}
