//! Builds a locale's engines for words, script runs and tokens.

#[cfg(feature = "source")]
use alloc::string::String;

use super::{Locale, LocalePart};
use crate::Error;
use crate::breaks::Breaker;
#[cfg(feature = "source")]
use crate::generate::Generator;
use crate::resource::{Aliases, BreakTable, Itl2, Itl4, Itl5, ResourceType, RunTable};
use crate::runs::RunFinder;
use crate::scan::Repertoire;
use crate::token::{Syntax, Tokenizer};

impl<'a> LocalePart<'a> {
    fn repertoire(self) -> Result<Repertoire<'a>, Error> {
        Ok(Repertoire {
            encoding: self.complete_encoding()?,
            aliases: Aliases::of(self.supplement()?)?,
        })
    }
}

impl<'a> Locale<'a> {
    /// The engine for words and line breaks; [`breaks`](crate::breaks) has an example.
    ///
    /// # Errors
    ///
    /// The `'itl2'` or one of its break tables is missing or damaged.
    #[inline(always)]
    pub fn breaker(&self) -> Result<Breaker<'a>, Error> {
        let (tables, repertoire) = self.break_tables()?;
        match self.prepared.scans {
            Some(prepared) => Ok(Breaker::prepared(tables, repertoire, prepared.breaks())),
            None => Breaker::derive(tables, repertoire),
        }
    }

    /// The tables for words and for lines.
    #[inline]
    fn break_tables(&self) -> Result<([BreakTable<'a>; 2], Repertoire<'a>), Error> {
        let part = self.part(ResourceType::ITL2)?;
        let itl2 = Itl2::parse(part.data)?;
        let itl5 = self.itl5_beside(part)?;
        let words = itl5.map_or(Ok(None), Itl5::word_table)?;
        let lines = itl5.map_or(Ok(None), Itl5::line_table)?;
        let words = words.map_or_else(|| BreakTable::for_words(itl2), Ok)?;
        let lines = lines.map_or_else(|| BreakTable::for_lines(itl2), Ok)?;
        Ok(([words, lines], part.repertoire()?))
    }

    /// The engine for script runs; [`runs`](crate::runs) has an example.
    ///
    /// # Errors
    ///
    /// The `'itl2'` is missing, or its script-run table is damaged.
    #[inline(always)]
    pub fn run_finder(&self) -> Result<RunFinder<'a>, Error> {
        let part = self.part(ResourceType::ITL2)?;
        let table = self.run_table(part)?;
        let script = part.origin.script;
        let repertoire = part.repertoire()?;
        match self.prepared.scans {
            Some(prepared) => Ok(RunFinder::prepared(table, script, repertoire, prepared.runs())),
            None => RunFinder::derive(table, script, repertoire),
        }
    }

    #[inline]
    fn run_table(&self, itl2: LocalePart<'a>) -> Result<Option<RunTable<'a>>, Error> {
        match self.itl5_beside(itl2)?.map_or(Ok(None), Itl5::run_table)? {
            None => RunTable::of(Itl2::parse(itl2.data)?),
            table => Ok(table),
        }
    }

    /// The `'itl5'`, whose tables come before those of an `'itl2'` of the same script.
    #[inline]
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
    #[inline(always)]
    pub fn tokenizer(&self, syntax: Syntax) -> Result<Tokenizer<'a>, Error> {
        let part = self.part(ResourceType::ITL4)?;
        let itl4 = Itl4::parse(part.data)?;
        let repertoire = part.repertoire()?;
        match self.prepared.scans {
            Some(prepared) => Tokenizer::prepared(itl4, repertoire, syntax, prepared.tokens()),
            None => Tokenizer::derive(itl4, repertoire, syntax),
        }
    }

    /// Derives the tables of the three engines, and returns the path of their `PreparedScans`.
    #[cfg(feature = "source")]
    pub(super) fn generate_scans(&self, generator: &mut Generator) -> Result<String, Error> {
        Ok(crate::scan::PreparedScans::generate(
            self.breaker()?.kernel_tables(),
            self.run_finder()?.kernel_tables(),
            self.tokenizer(Syntax::new())?.class_map(),
            generator,
        ))
    }
}
