//! Filling lines up to a width.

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

    fn end_line(&mut self, end: usize, next: usize) -> Option<&'t F> {
        Some(&self.text[core::mem::replace(&mut self.start, next)..end])
    }
}

impl<'t, F: TextForm + ?Sized, A: FnMut(usize, &F) -> usize> Iterator for Lines<'_, 't, F, A> {
    type Item = &'t F;

    fn next(&mut self) -> Option<&'t F> {
        let (mut at, mut column) = (self.start, 0);
        // The end of the line without its trailing blanks: now, and before the present unit.
        let (mut ink_end, mut ink_end_before_unit, mut unit_start) = (at, at, at);
        loop {
            if at == self.breaks.offset() {
                if self.breaks.next().is_none() {
                    let has_last_line = at > self.start && !self.breaks.is_partial;
                    return if has_last_line { self.end_line(ink_end, at) } else { None };
                }
                (ink_end_before_unit, unit_start) = (ink_end, at);
            }
            let (kind, end) = self.breaks.kind_at(at);
            if kind == Kind::LineEnd {
                return self.end_line(ink_end, end);
            }
            column = (self.advance)(column, &self.text[at..end]);
            if kind == Kind::Blank {
                at = end;
            } else if column <= self.width || at == self.start {
                (at, ink_end) = (end, end);
            } else {
                let (line_end, next) = if unit_start > self.start {
                    (ink_end_before_unit, unit_start)
                } else {
                    (ink_end, at)
                };
                if line_end > self.start {
                    return self.end_line(line_end, next);
                }
                // Only indentation stands before the unit, and gives way to it.
                (self.start, at, column) = (next, next, 0);
                (ink_end, ink_end_before_unit, unit_start) = (at, at, at);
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
