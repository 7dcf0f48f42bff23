//! Walking through a text, unit by unit.

use core::iter::FusedIterator;

use super::block::Block;
use super::rules::Rules;
use crate::TextForm;
use crate::scan::{ClassedText, Repertoire, Scanner};
use crate::unicode::Kind;

/// The offset at which each unit ends; see [`Breaker::word_breaks`](super::Breaker::word_breaks).
#[derive(Clone, Debug)]
pub struct Breaks<'a> {
    rules: &'a Rules<'a>,
    repertoire: &'a Repertoire<'a>,
    pub(super) text: ClassedText<'a>,
    at: usize,
    pub(super) is_partial: bool,
    block: Block,
    scanner: Scanner,
}

impl<'a> Breaks<'a> {
    pub(super) fn new<F: TextForm + ?Sized>(
        rules: &'a Rules<'a>,
        text: &'a F,
        repertoire: &'a Repertoire<'a>,
    ) -> Self {
        let text = rules.classed(text, repertoire);
        let scanner = Scanner::default();
        Self { rules, repertoire, text, at: 0, is_partial: false, block: Block::EMPTY, scanner }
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

    #[inline(never)]
    fn search(&mut self) -> Option<usize> {
        if self.at >= self.text.reader.len() {
            return None;
        }
        if let Some(machine) = self.rules.one_pass.as_ref().filter(|_| self.scanner.is_fresh()) {
            self.block.fill(machine, &self.text, self.at);
            if let Some(end) = self.block.pop() {
                return Some(end);
            }
        }
        let end = self.rules.end_from(&mut self.scanner, &self.text, self.at);
        if end.is_open && self.is_partial {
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
            let (start, unit) = (self.offset(), self.0.next()?);
            match unit.bytes() {
                [b'!'..=b'~', ..] => return Some(unit),
                [b' ' | b'\n'] => {}
                _ if self.is_blank(start) => {}
                _ => return Some(unit),
            }
        }
    }
}

impl<F: TextForm + ?Sized> FusedIterator for Words<'_, '_, F> {}
