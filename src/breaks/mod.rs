//! Words and line breaks.
//!
//! A break table cuts text into *units*: a word, a sign, or a row of blanks. A [`Breaker`] holds
//! one table for words and one for lines.
//!
//! ```
//! let breaker = itlkit::locales::EN_US.breaker()?;
//! let words: Vec<&str> = breaker.words("My mother-in-law’s $1,234.56!").collect();
//! assert_eq!(words, ["My", "mother-in-law’s", "$1,234.56", "!"]);
//! assert_eq!(breaker.word_at("in Łódź.", 5), 3..10);
//! # Ok::<(), itlkit::Error>(())
//! ```

mod block;
#[cfg(feature = "alloc")]
mod compile;
pub(crate) mod find;
mod iter;
mod lanes;
mod one_pass;
mod rules;
#[cfg(test)]
#[cfg(feature = "alloc")]
mod tests;
mod wrap;

use core::ops::Range;

use crate::encoding::Encoding;
use crate::resource::{Aliases, BreakTable, Itl2, Itlx};
use crate::scan::{KernelTables, Repertoire};
use crate::{Error, Text};
use rules::BreakRules;

pub use iter::{Breaks, Units, Words};
pub use wrap::Lines;

/// Finds words and line breaks, in `&str` or in Mac bytes of any length.
///
/// LF and CRLF count as CR. In `&str`, a combining mark stays with its base, a character outside
/// the character set goes by its Unicode kind, and every offset is a character boundary.
#[derive(Clone, Debug)]
pub struct Breaker<'a> {
    words: BreakRules<'a>,
    lines: BreakRules<'a>,
    repertoire: Repertoire<'a>,
}

impl<'a> Breaker<'a> {
    /// Prepares the two tables of a resource. [`Locale::breaker`](crate::Locale::breaker) does so
    /// for a locale.
    ///
    /// # Errors
    ///
    /// A table is missing, reaches outside the resource, or makes no progress on some text.
    pub fn new(itl2: Itl2<'a>, encoding: Encoding) -> Result<Self, Error> {
        Self::from_tables(BreakTable::for_words(itl2)?, BreakTable::for_lines(itl2)?, encoding)
    }

    /// Prepares tables of the caller's own.
    ///
    /// # Errors
    ///
    /// A table reaches outside its bytes, or makes no progress on some text.
    pub fn from_tables(
        words: BreakTable<'a>,
        lines: BreakTable<'a>,
        encoding: Encoding,
    ) -> Result<Self, Error> {
        Self::derive([words, lines], Repertoire::new(encoding))
    }

    /// Checks the tables for words and for lines, and derives those of the fast path.
    pub(crate) fn derive(
        [words, lines]: [BreakTable<'a>; 2],
        repertoire: Repertoire<'a>,
    ) -> Result<Self, Error> {
        let words = BreakRules::derive(words, &repertoire)?;
        let lines = BreakRules::derive(lines, &repertoire)?;
        Ok(Self { words, lines, repertoire })
    }

    /// For a built-in locale, whose tables were checked and derived ahead of time.
    #[inline]
    pub(crate) fn prepared(
        [words, lines]: [BreakTable<'a>; 2],
        repertoire: Repertoire<'a>,
        [for_words, for_lines]: [&KernelTables; 2],
    ) -> Self {
        let words = BreakRules { table: words, kernel: for_words.clone() };
        let lines = BreakRules { table: lines, kernel: for_lines.clone() };
        Self { words, lines, repertoire }
    }

    #[cfg(feature = "source")]
    pub(crate) const fn kernel_tables(&self) -> [&KernelTables; 2] {
        [&self.words.kernel, &self.lines.kernel]
    }

    /// Adds the aliases of an `'ITLX'`, which say what a character outside the set counts as in
    /// `&str`. A breaker from a [`Locale`](crate::Locale) already has them.
    ///
    /// # Errors
    ///
    /// The table of aliases is damaged.
    ///
    /// # Example
    ///
    /// ```
    /// use itlkit::{breaks::Breaker, locales::RO_RO};
    ///
    /// let mut breaker = Breaker::new(RO_RO.itl2()?, RO_RO.encoding()?)?;
    /// if let Some(supplement) = RO_RO.itlx()? {
    ///     breaker = breaker.with_supplement(supplement)?;
    /// }
    /// assert!(breaker.words("şi ţara").eq(["şi", "ţara"]));
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn with_supplement(self, supplement: Itlx<'a>) -> Result<Self, Error> {
        let repertoire = Repertoire { aliases: Aliases::of(Some(supplement))?, ..self.repertoire };
        Self::derive([self.words.table, self.lines.table], repertoire)
    }

    /// The words and signs of a text: the units of the word table that are not blank.
    pub fn words<'b, 't: 'b, T: Text + ?Sized>(&'b self, text: &'t T) -> Words<'b, 't, T::Form> {
        self.word_units(text).without_blanks()
    }

    /// Every unit of the word table. Joined, they are the text.
    ///
    /// ```
    /// let breaker = itlkit::locales::EN_US.breaker()?;
    /// assert!(breaker.word_units("R2-D2  x").eq(["R2", "-", "D2", "  ", "x"]));
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn word_units<'b, 't: 'b, T: Text + ?Sized>(
        &'b self,
        text: &'t T,
    ) -> Units<'b, 't, T::Form> {
        Units::new(text.as_text(), self.word_breaks(text))
    }

    /// Every unit of the line table. A line may break after each.
    pub fn line_units<'b, 't: 'b, T: Text + ?Sized>(
        &'b self,
        text: &'t T,
    ) -> Units<'b, 't, T::Form> {
        Units::new(text.as_text(), self.line_breaks(text))
    }

    /// The offset at which each unit of the word table ends.
    #[inline]
    pub fn word_breaks<'b, T: Text + ?Sized>(&'b self, text: &'b T) -> Breaks<'b> {
        Breaks::new(&self.words, text.as_text(), &self.repertoire)
    }

    /// The offsets at which a line may break, the end of the text included.
    ///
    /// ```
    /// let breaker = itlkit::locales::EN_US.breaker()?;
    /// assert!(breaker.line_breaks("well-read, too").eq([5, 10, 11, 14]));
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    #[inline]
    pub fn line_breaks<'b, T: Text + ?Sized>(&'b self, text: &'b T) -> Breaks<'b> {
        Breaks::new(&self.lines, text.as_text(), &self.repertoire)
    }

    /// The unit of the word table that holds the byte at `offset`: what a double click selects.
    /// From the end of the text on, that is the empty range there.
    ///
    /// # Example
    ///
    /// ```
    /// let breaker = itlkit::locales::EN_US.breaker()?;
    /// assert_eq!(breaker.word_at("a well-read fox", 4), 2..11);
    /// assert_eq!(breaker.line_unit_at("a well-read fox", 4), 2..7);
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    #[doc(alias = "FindWordBreaks")]
    pub fn word_at<T: Text + ?Sized>(&self, text: &T, offset: usize) -> Range<usize> {
        self.words.unit_at(&self.words.classed(text.as_text(), &self.repertoire), offset)
    }

    /// As [`word_at`](Self::word_at), by the line table.
    pub fn line_unit_at<T: Text + ?Sized>(&self, text: &T, offset: usize) -> Range<usize> {
        self.lines.unit_at(&self.lines.classed(text.as_text(), &self.repertoire), offset)
    }

    /// The text in lines of at most `width`, without their line ends and trailing blanks.
    ///
    /// `advance` gets a position in the line and one character with its marks, and gives the
    /// position after it. A unit that is wider than a line is cut between characters.
    ///
    /// ```
    /// let breaker = itlkit::locales::EN_US.breaker()?;
    /// let lines = breaker.wrap("a well-read man\r\nOK", 8, |column, _| column + 1);
    /// assert!(lines.eq(["a well-", "read man", "OK"]));
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn wrap<'b, 't: 'b, T, A>(
        &'b self,
        text: &'t T,
        width: usize,
        advance: A,
    ) -> Lines<'b, 't, T::Form, A>
    where
        T: Text + ?Sized,
        A: FnMut(usize, &T::Form) -> usize,
    {
        Lines::new(text.as_text(), self.line_breaks(text), width, advance)
    }
}
