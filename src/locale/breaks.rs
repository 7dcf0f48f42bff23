//! The engines for words, script runs and tokens.

use super::Locale;
use crate::Error;
use crate::breaks::Breaker;
use crate::resource::{Aliases, Itl2, Itl4, ResourceType, RunTable};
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
        let mut breaker = Breaker::new(Itl2::parse(part.data)?, part.encoding()?)?;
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
        let table = RunTable::of(Itl2::parse(part.data)?)?;
        let mut finder = RunFinder::new(table, part.origin.script, part.encoding()?)?;
        finder.set_aliases(Aliases::of(part.supplement()?)?);
        Ok(finder)
    }

    /// The tokenizer for text of one syntax; [`token`](crate::token) has an example.
    ///
    /// # Errors
    ///
    /// The `'itl4'` is missing or damaged, or it has a fetch routine that cannot be run.
    pub fn tokenizer(&self, syntax: Syntax) -> Result<Tokenizer<'a>, Error> {
        let part = self.part(ResourceType::ITL4)?;
        let mut tokenizer = Tokenizer::new(Itl4::parse(part.data)?, part.encoding()?, syntax)?;
        tokenizer.set_aliases(Aliases::of(part.supplement()?)?);
        Ok(tokenizer)
    }
}
