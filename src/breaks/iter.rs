//! The iterators over a text's units: as offsets, as slices, and as slices without the blank ones.

use core::iter::FusedIterator;

use super::block::BreakBlock;
use super::rules::BreakRules;
use crate::TextForm;
use crate::scan::{ClassedText, Repertoire, Scanner};
use crate::unicode::Kind;

/// The offset at which each unit ends; see [`Breaker::word_breaks`](super::Breaker::word_breaks).
#[derive(Clone, Debug)]
pub struct Breaks<'a> {
    rules: &'a BreakRules<'a>,
    repertoire: &'a Repertoire<'a>,
    pub(super) text: ClassedText<'a>,
    at: usize,
    pub(super) is_partial: bool,
    /// The breaks that the fast path has found and that are still to be handed out.
    block: BreakBlock,
    /// The plain loop, for what the fast path declines.
    scanner: Scanner,
}

impl<'a> Breaks<'a> {
    pub(super) fn new<F: TextForm + ?Sized>(
        rules: &'a BreakRules<'a>,
        text: &'a F,
        repertoire: &'a Repertoire<'a>,
    ) -> Self {
        let text = rules.classed(text, repertoire);
        let scanner = Scanner::default();
        Self {
            rules,
            repertoire,
            text,
            at: 0,
            is_partial: false,
            block: BreakBlock::EMPTY,
            scanner,
        }
    }

    /// For a text that comes in pieces: stops before the first unit that more text could change.
    /// Go on with the text from [`offset`](Self::offset) and the next piece.
    ///
    /// ```
    /// let breaker = itlkit::locales::EN_US.breaker()?;
    /// let mut breaks = breaker.word_breaks("so, mother-").partial();
    /// assert!(breaks.by_ref().eq([2, 3, 4]));
    /// assert_eq!(breaks.offset(), 4);
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn partial(mut self) -> Self {
        if !self.is_partial {
            self.text.reader.drop_open_end();
        }
        Self { is_partial: true, ..self }
    }

    /// Where the next unit starts.
    pub const fn offset(&self) -> usize {
        self.at
    }

    /// The kind of the character at `at`, with NUL as a blank, and its end.
    pub(super) fn kind_at(&self, at: usize) -> (Kind, usize) {
        let (character, end) = self.text.reader.read(at);
        let kind = match self.repertoire.to_unicode(character) {
            Some('\0') => Kind::Blank,
            character => character.map_or(Kind::Other, Kind::of),
        };
        (kind, end)
    }

    /// Finds the next break once the block is empty: by refilling it, or else by the plain loop.
    #[inline(never)]
    fn search(&mut self) -> Option<usize> {
        if self.at >= self.text.reader.len() {
            return None;
        }
        if self.scanner.is_fresh()
            && let Some(machine) = &self.rules.one_pass
        {
            self.block.fill(machine, &self.text, self.at);
            if let Some(end) = self.block.pop() {
                return Some(end);
            }
        }
        let end = self.rules.end_from(&mut self.scanner, &self.text, self.at);
        if end.is_open && self.is_partial {
            // Cutting the text here makes every later call return `None` too.
            self.text.reader.truncate(self.at);
            return None;
        }
        Some(end.offset)
    }
}

impl Iterator for Breaks<'_> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        self.at = self.block.pop().or_else(|| self.search())?;
        Some(self.at)
    }
}

impl FusedIterator for Breaks<'_> {}

/// The text of each unit; see [`Breaker::word_units`](super::Breaker::word_units).
#[derive(Debug)]
pub struct Units<'b, 't, F: ?Sized> {
    text: &'t F,
    breaks: Breaks<'b>,
}

impl<'b, 't, F: TextForm + ?Sized> Units<'b, 't, F> {
    pub(super) const fn new(text: &'t F, breaks: Breaks<'b>) -> Self {
        Self { text, breaks }
    }

    /// As [`Breaks::partial`].
    pub fn partial(self) -> Self {
        Self { breaks: self.breaks.partial(), ..self }
    }

    /// Where the next unit starts.
    pub const fn offset(&self) -> usize {
        self.breaks.at
    }

    /// Leaves out the units that have only blanks and line ends.
    pub const fn without_blanks(self) -> Words<'b, 't, F> {
        Words(self)
    }
}

impl<F: ?Sized> Clone for Units<'_, '_, F> {
    fn clone(&self) -> Self {
        Self { text: self.text, breaks: self.breaks.clone() }
    }
}

impl<'t, F: TextForm + ?Sized> Iterator for Units<'_, 't, F> {
    type Item = &'t F;

    #[inline]
    fn next(&mut self) -> Option<&'t F> {
        let start = self.breaks.at;
        Some(&self.text[start..self.breaks.next()?])
    }
}

impl<F: TextForm + ?Sized> FusedIterator for Units<'_, '_, F> {}

/// The units that are not blank; see [`Breaker::words`](super::Breaker::words).
#[derive(Debug)]
pub struct Words<'b, 't, F: ?Sized>(Units<'b, 't, F>);

impl<F: TextForm + ?Sized> Words<'_, '_, F> {
    /// As [`Breaks::partial`].
    pub fn partial(self) -> Self {
        Self(self.0.partial())
    }

    /// The end of the last unit read. Right after a word, that is the word's end.
    pub const fn offset(&self) -> usize {
        self.0.offset()
    }

    /// Whether the unit just read, which starts at `at`, has only blanks and line ends.
    fn is_blank(&self, mut at: usize) -> bool {
        while at < self.offset() {
            let (Kind::Blank | Kind::NoBreakSpace | Kind::LineEnd, end) = self.0.breaks.kind_at(at)
            else {
                return false;
            };
            at = end;
        }
        true
    }
}

impl<F: ?Sized> Clone for Words<'_, '_, F> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'t, F: TextForm + ?Sized> Iterator for Words<'_, 't, F> {
    type Item = &'t F;

    #[inline]
    fn next(&mut self) -> Option<&'t F> {
        loop {
            let start = self.offset();
            let unit = self.0.next()?;
            let is_blank = match unit.bytes() {
                // These two cases cover nearly all units, and need no character lookup.
                [b'!'..=b'~', ..] => false,
                [b' ' | b'\n'] => true,
                _ => self.is_blank(start),
            };
            if !is_blank {
                return Some(unit);
            }
        }
    }
}

impl<F: TextForm + ?Sized> FusedIterator for Words<'_, '_, F> {}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::locales;
    use crate::testing::{Coverage, seeded};

    #[test]
    fn the_fast_path_finds_the_breaks_of_the_plain_loop() {
        let breaker = locales::EN_US.breaker().unwrap();
        let coverage = Coverage::default();
        proptest!(seeded(100), |(text in "[a-c1 ,.'-]{300,600}|[a-cé1 \r\n-]{300,600}")| {
            for mut breaks in [breaker.word_breaks(&text), breaker.line_breaks(&text)] {
                let machine = breaks.rules.one_pass.as_ref().unwrap();
                while breaks.at < text.len() {
                    let plain = breaks.rules.end_from(&mut Scanner::default(), &breaks.text, breaks.at);
                    let fast = breaks.block.pop().or_else(|| {
                        breaks.block.fill(machine, &breaks.text, breaks.at);
                        breaks.block.pop()
                    });
                    if let Some(end) = coverage.count(fast) {
                        prop_assert_eq!(end, plain.offset);
                    }
                    breaks.at = plain.offset;
                }
            }
        });
        coverage.assert_took_percent(90);
    }
}
