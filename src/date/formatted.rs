//! What a date formatter returns: a date, a time or both, which have yet to be written.

use core::fmt;
use core::marker::PhantomData;

use super::layout::Layout;
use super::lexicon::Lexicon;
use super::pattern::DateField;
use super::{DateTime, plain};
use crate::text::render::{self, Block, Render, outputs};
use crate::text::short::PackedText;
use crate::text::{Sink, display};

/// A date or time that has yet to be written.
///
/// `Display` heeds width, fill and alignment, and aligns to the left unless told otherwise.
#[derive(Debug)]
#[must_use = "nothing is written until it is displayed, or `write_to` or `push_to` is called"]
pub struct FormattedDate<'f, F: ?Sized = str> {
    pub(super) value: PendingDate<'f>,
    pub(super) form: PhantomData<fn(&F)>,
}

outputs!(FormattedDate);

impl fmt::Display for FormattedDate<'_, str> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(&self.value, fmt::Alignment::Left, f)
    }
}

/// A date with its time, which has yet to be written. It has the outputs of a [`FormattedDate`].
#[derive(Debug)]
#[must_use = "nothing is written until it is displayed, or `write_to` or `push_to` is called"]
pub struct FormattedDateAndTime<'f, F: ?Sized = str> {
    pub(super) value: PendingJoin<'f>,
    pub(super) form: PhantomData<fn(&F)>,
}

outputs!(FormattedDateAndTime);

impl fmt::Display for FormattedDateAndTime<'_, str> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(&self.value, fmt::Alignment::Left, f)
    }
}

/// All that it takes to write a date, whatever the form of text.
#[derive(Clone, Copy, Debug)]
pub(super) struct PendingDate<'f> {
    pub layout: &'f Layout,
    pub lexicon: &'f Lexicon,
    pub moment: DateTime,
}

impl Render for PendingDate<'_> {
    #[inline(always)]
    fn fill(&self, block: &mut Block) -> Option<usize> {
        self.layout.fill(self.lexicon, self.moment, block)
    }

    #[inline(always)]
    fn packed(&self) -> Option<PackedText> {
        self.layout.packed(self.moment).filter(PackedText::is_ascii)
    }

    fn stream(&self, sink: &mut dyn Sink) {
        plain::stream(self.layout, self.lexicon, self.moment, &|_, _| (), sink);
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct PendingJoin<'f> {
    pub join: &'f Layout,
    pub date: PendingDate<'f>,
    pub time: &'f Layout,
}

/// The whole has no fast path, but each of its two parts takes its own.
impl Render for PendingJoin<'_> {
    #[inline(always)]
    fn fill(&self, _: &mut Block) -> Option<usize> {
        None
    }

    fn stream(&self, sink: &mut dyn Sink) {
        let write_part = |part, sink: &mut dyn Sink| {
            let layout = if part == DateField::Date { self.date.layout } else { self.time };
            render::render(PendingDate { layout, ..self.date }, sink);
        };
        plain::stream(self.join, self.date.lexicon, self.date.moment, &write_part, sink);
    }
}
