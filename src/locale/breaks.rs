//! Builds a locale's engines for words, script runs and tokens.

use super::{Locale, LocalePart};
use crate::Error;
use crate::breaks::Breaker;
use crate::resource::{Aliases, BreakTable, Itl2, Itl4, Itl5, ResourceType, RunTable};
use crate::runs::RunFinder;
use crate::token::{Syntax, Tokenizer};

impl<'a> Locale<'a> {
    /// The engine for words and line breaks; [`breaks`](crate::breaks) has an example.
    ///
    /// # Errors
    ///
    /// The `'itl2'` or one of its break tables is missing or damaged.
    pub fn breaker(&self) -> Result<Breaker<'a>, Error> {
        let part = self.part(ResourceType::ITL2)?;
        let itl2 = Itl2::parse(part.data)?;
        let itl5 = self.itl5_beside(part)?;
        let words = itl5.map_or(Ok(None), Itl5::word_table)?;
        let lines = itl5.map_or(Ok(None), Itl5::line_table)?;
        let mut breaker = Breaker::from_tables(
            words.map_or_else(|| BreakTable::for_words(itl2), Ok)?,
            lines.map_or_else(|| BreakTable::for_lines(itl2), Ok)?,
            part.complete_encoding()?,
        )?;
        breaker.set_aliases(Aliases::of(part.supplement()?)?);
        Ok(breaker)
    }

    /// The engine for script runs; [`runs`](crate::runs) has an example.
    ///
    /// # Errors
    ///
    /// The `'itl2'` is missing, or its script-run table is damaged.
    pub fn run_finder(&self) -> Result<RunFinder<'a>, Error> {
        let part = self.part(ResourceType::ITL2)?;
        let table = match self.itl5_beside(part)?.map_or(Ok(None), Itl5::run_table)? {
            None => RunTable::of(Itl2::parse(part.data)?)?,
            table => table,
        };
        let mut finder = RunFinder::new(table, part.origin.script, part.complete_encoding()?)?;
        finder.set_aliases(Aliases::of(part.supplement()?)?);
        Ok(finder)
    }

    /// The `'itl5'`, whose tables come before those of an `'itl2'` of the same script.
    fn itl5_beside(&self, itl2: LocalePart<'a>) -> Result<Option<Itl5<'a>>, Error> {
        let itl5 = self.part(ResourceType::ITL5).ok();
        let itl5 = itl5.filter(|part| part.origin.script == itl2.origin.script);
        itl5.map(|part| Itl5::parse(part.data)).transpose()
    }

    /// The tokenizer for text of one syntax; [`token`](crate::token) has an example.
    ///
    /// # Errors
    ///
    /// The `'itl4'` is missing or damaged, or it has a fetch routine that cannot be run.
    pub fn tokenizer(&self, syntax: Syntax) -> Result<Tokenizer<'a>, Error> {
        let part = self.part(ResourceType::ITL4)?;
        let mut tokenizer =
            Tokenizer::new(Itl4::parse(part.data)?, part.complete_encoding()?, syntax)?;
        tokenizer.set_aliases(Aliases::of(part.supplement()?)?);
        Ok(tokenizer)
    }
}
