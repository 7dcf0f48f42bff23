//! The iterators over a text's units: as offsets, as slices, and as slices without the blank ones.

use core::iter::FusedIterator;

use super::block::{BlockFinder, Ends};
use super::rules::BreakRules;
use crate::TextForm;
use crate::scan::{ClassedText, Repertoire, Scanner};
use crate::unicode::Kind;
use crate::unicode::family::Family;
use crate::vector::{self, Unit, prelude::*};

/// The offset at which each unit ends; see [`Breaker::word_breaks`](super::Breaker::word_breaks).
#[derive(Clone, Debug)]
// The layout is for speed. The fields that `next` writes share a cache line. And in another order,
// the compiler builds parts elsewhere and copies them, even the empty list.
#[repr(C)]
pub struct Breaks<'a> {
    /// With `repr(align)` in its place, no packed struct could hold this type.
    _alignment: [u128; 0],
    at: usize,
    /// The index of the next break in `ends`, and what those count from.
    next: usize,
    base: usize,
    rules: &'a BreakRules<'a>,
    /// The plain loop, for what the fast path declines. It is large, and most texts never need it.
    scanner: Option<Scanner>,
    repertoire: &'a Repertoire<'a>,
    pub(super) is_partial: bool,
    pub(super) text: ClassedText<'a>,
    /// The breaks that have been found. Some are still to be handed out.
    ends: Ends,
}

impl<'a> Breaks<'a> {
    #[inline]
    pub(super) fn new<F: TextForm + ?Sized>(
        rules: &'a BreakRules<'a>,
        text: &'a F,
        repertoire: &'a Repertoire<'a>,
    ) -> Self {
        Self {
            _alignment: [],
            rules,
            repertoire,
            text: rules.classed(text, repertoire),
            at: 0,
            is_partial: false,
            ends: Ends::new(),
            next: 0,
            base: 0,
            scanner: None,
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
            self.ends.clear();
        }
        Self { is_partial: true, ..self }
    }

    /// Where the next unit starts.
    pub const fn offset(&self) -> usize {
        self.at
    }

    /// The next breaks all at once, for bulk work: at least one, and up to some hundreds. This is
    /// quicker than taking them one by one, most of all with [`Extend`].
    ///
    /// The iterator moves past the whole batch, however much of it you read.
    ///
    /// ```
    /// let breaker = itlkit::locales::EN_US.breaker()?;
    /// let mut breaks = breaker.word_breaks("one, two");
    /// let mut ends = Vec::new();
    /// while let Some(batch) = breaks.next_batch() {
    ///     ends.extend(batch);
    /// }
    /// assert_eq!(ends, [3, 4, 5, 8]);
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    #[inline]
    pub fn next_batch(&mut self) -> Option<impl ExactSizeIterator<Item = usize> + Clone + '_> {
        while self.next >= self.ends.len() {
            if self.at >= self.text.reader.len() {
                return None;
            }
            self.refill();
        }
        let base = self.base;
        let batch = &self.ends[self.next..];
        self.at = base + usize::from(*batch.last()?);
        self.next = self.ends.len();
        Some(batch.iter().map(move |&end| base + usize::from(end)))
    }

    /// The kind of the character at `at`, with NUL as a blank, and its end.
    pub(super) fn kind_at(&self, at: usize) -> (Kind, usize) {
        let (character, end) = self.text.reader.read(at);
        let kind = match self.repertoire.to_unicode(character) {
            Some('\0') => Kind::Blank,
            character => character.map_or(Kind::Other, |it| Family::of(it).kind()),
        };
        (kind, end)
    }

    /// Lists the next breaks: by the fast path, or else one by the plain loop. If more text could
    /// change that one, it cuts the text instead.
    #[inline(never)]
    fn refill(&mut self) {
        self.ends.clear();
        self.next = 0;
        self.base = self.at;
        if let Some(unit) = vector::detect()
            && self.scanner.as_ref().is_none_or(Scanner::is_fresh)
        {
            unit.vectorize(
                #[inline(always)]
                || self.search_by_kernel(unit),
            );
        }
        if self.ends.is_empty() {
            self.search_by_plain_loop();
        }
    }

    #[inline(always)]
    fn search_by_kernel(&mut self, unit: Unit) {
        let tables = &self.rules.kernel;
        if let Some(finder) =
            BlockFinder::new(unit, tables, &self.text, self.repertoire, self.is_partial)
        {
            finder.fill(self.at, &mut self.ends);
        }
    }

    #[inline(never)]
    fn search_by_plain_loop(&mut self) {
        let end = self.rules.end_from(self.scanner.get_or_insert_default(), &self.text, self.at);
        if end.is_open && self.is_partial {
            // Cutting the text here makes every later call find nothing too.
            self.text.reader.truncate(self.at);
        } else {
            // The unit may be too long for an entry of the list.
            self.base = end.offset;
            self.ends.push(0);
        }
    }

    /// Whether the last break came from the fast path.
    #[cfg(test)]
    pub(super) fn took_fast_path(&self) -> bool {
        self.at > self.base
    }
}

impl Iterator for Breaks<'_> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        loop {
            if let Some(&end) = self.ends.get(self.next) {
                self.next += 1;
                self.at = self.base + usize::from(end);
                return Some(self.at);
            }
            if self.at >= self.text.reader.len() {
                return None;
            }
            self.refill();
        }
    }

    #[inline]
    fn fold<B, G: FnMut(B, usize) -> B>(mut self, mut result: B, mut add: G) -> B {
        while let Some(batch) = self.next_batch() {
            result = batch.fold(result, &mut add);
        }
        result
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
    fn is_blank(&self, unit: &F, mut at: usize) -> bool {
        // Finding a character's Mac code is slow, and only an alias could make a sign blank.
        if let Some(first) = unit.unicode().and_then(|text| text.chars().next()) {
            match Family::of(first).kind() {
                Kind::Letter | Kind::Digit => return false,
                Kind::Other
                    if first != '\0' && self.0.breaks.repertoire.aliases.get(first).is_none() =>
                {
                    return false;
                }
                _ => {}
            }
        }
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
                [b' ' | b'\n' | b'\r'] => true,
                _ => self.is_blank(unit, start),
            };
            if !is_blank {
                return Some(unit);
            }
        }
    }
}

impl<F: TextForm + ?Sized> FusedIterator for Words<'_, '_, F> {}
