//! Canonical order for the combining marks of a Mac character set: Arabic, Hebrew or Thai.
//!
//! Marks of different classes mean the same in either order, so a run of them must give its elements
//! by class. With no buffer to sort in, the run is read once to find its lowest class, and then once
//! for each class that it has. `level_hooks.s` does the same.

use super::{Bookmark, ElementSource, TextDigit};
use crate::unicode::CollationElement;

/// Reads elements in their written order.
pub(in crate::sort) trait ElementCursor: Copy {
    /// The next element, and its combining class: 0 unless it belongs to a mark.
    fn advance(&mut self) -> Option<(CollationElement, u8)>;

    fn bookmark(&self) -> Option<Bookmark>;

    fn seek(&mut self, bookmark: Bookmark);

    fn digit_at(&self, at: usize) -> Option<TextDigit>;

    fn is_ambiguous(&self) -> bool;
}

/// A cursor's elements, with each run of marks in canonical order.
pub(in crate::sort) struct MarksInOrder<C> {
    cursor: C,
    run: Option<MarkRun<C>>,
}

struct MarkRun<C> {
    /// The run's first element and its class, and the cursor just after it.
    first: (CollationElement, u8),
    after_first: C,
    /// The class that this pass gives out; 0 in the first pass.
    class: u8,
    /// The lowest class above that, among the marks that this pass has seen.
    next_class: Option<u8>,
}

impl<C> MarkRun<C> {
    /// Whether this pass gives out a mark of this class.
    fn takes(&mut self, class: u8) -> bool {
        if class > self.class && self.next_class.is_none_or(|next| class < next) {
            self.next_class = Some(class);
        }
        class == self.class
    }
}

impl<C: ElementCursor> MarksInOrder<C> {
    #[inline]
    pub const fn over(cursor: C) -> Self {
        Self { cursor, run: None }
    }

    /// The next mark of this pass's class. At the run's end, it starts the next class's pass.
    #[inline(never)]
    fn next_in_run(&mut self) -> Option<CollationElement> {
        let run = self.run.as_mut()?;
        loop {
            let before = self.cursor;
            if let Some((element, class @ 1..)) = self.cursor.advance() {
                if run.takes(class) {
                    return Some(element);
                }
            } else if let Some(class) = run.next_class.take() {
                run.class = class;
                self.cursor = run.after_first;
                if run.takes(run.first.1) {
                    return Some(run.first.0);
                }
            } else {
                // An empty element lets the caller see the bookmark after the run.
                self.cursor = before;
                self.run = None;
                return Some(CollationElement::default());
            }
        }
    }
}

impl<C: ElementCursor> ElementSource for MarksInOrder<C> {
    fn next_element(&mut self) -> Option<CollationElement> {
        if self.run.is_none() {
            let first = self.cursor.advance()?;
            if first.1 == 0 {
                return Some(first.0);
            }
            let next_class = Some(first.1);
            self.run = Some(MarkRun { first, after_first: self.cursor, class: 0, next_class });
        }
        self.next_in_run()
    }

    fn bookmark(&self) -> Option<Bookmark> {
        if self.run.is_some() { None } else { self.cursor.bookmark() }
    }

    fn seek(&mut self, bookmark: Bookmark) {
        self.run = None;
        self.cursor.seek(bookmark);
    }

    fn digit_at(&self, at: usize) -> Option<TextDigit> {
        self.cursor.digit_at(at)
    }

    fn is_ambiguous(&self) -> bool {
        self.cursor.is_ambiguous()
    }
}
