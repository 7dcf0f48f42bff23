//! Script runs: the parts of a text that are Roman, and those in the locale's own script.
//!
//! ```
//! use itlkit::code::Script;
//!
//! let finder = itlkit::locales::RU_RU.run_finder()?;
//! let runs: Vec<_> = finder.runs("Файл README пуст").map(|run| (run.script(), run.text())).collect();
//! assert_eq!(runs, [(Script::CYRILLIC, "Файл "), (Script::ROMAN, "README "), (Script::CYRILLIC, "пуст")]);
//! # Ok::<(), itlkit::Error>(())
//! ```

mod skip;
#[cfg(all(test, feature = "alloc"))]
mod tests;
#[cfg(feature = "alloc")]
mod two_byte;

use core::iter::FusedIterator;
use core::ops::Range;

use crate::code::Script;
use crate::encoding::Encoding;
use crate::resource::{Aliases, Itlx, NewRunTable, OldRunTable, RunTable};
use crate::scan::{ClassedText, Repertoire, ScanText, Scanner, Survey, survey_classes};
use crate::{Error, Text, TextForm};
use skip::Skipper;
#[cfg(feature = "alloc")]
use two_byte::{Queue, TwoBytePass};

/// A table of lead bytes that has none, for an old table, which knows no 2-byte characters.
pub(crate) const NO_LEADS: &[u8; 256] = &[0; 256];

/// Splits `&str` or Mac bytes into script runs.
///
/// In `&str`, a letter outside the character set counts as the locale's own if it belongs to the
/// same alphabet, and else as Roman.
#[derive(Clone, Debug)]
pub struct RunFinder<'a> {
    script: Script,
    method: Method<'a>,
    repertoire: Repertoire<'a>,
    /// The fast path for Mac bytes in a 2-byte script.
    #[cfg(feature = "alloc")]
    two_byte: Option<alloc::boxed::Box<TwoBytePass>>,
}

/// How the script's resource says to find runs.
#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "there may be no allocator")]
enum Method<'a> {
    /// There is no table, so a text is one run.
    WholeText,
    /// An old table, which gives a script to each range of bytes.
    Ranges(OldRunTable<'a>),
    /// A state machine, whose exit code names the script, with its fast path.
    Machine(NewRunTable<'a>, Skipper),
}

impl<'a> RunFinder<'a> {
    /// Prepares the table of a script. Without one, a text is one run of that script.
    /// [`Locale::run_finder`](crate::Locale::run_finder) does this for a locale.
    ///
    /// # Errors
    ///
    /// The table reaches outside its bytes, never exits, or makes no progress on some text.
    pub fn new(
        table: Option<RunTable<'a>>,
        script: Script,
        encoding: Encoding,
    ) -> Result<Self, Error> {
        #[cfg(feature = "alloc")]
        let mut two_byte = None;
        let method = match table {
            Some(RunTable::New(table)) => {
                let classes = survey_classes(table.classes())?;
                let survey = Survey::of(table.states(), &classes)?;
                // If the highest exit code has a result, they all do.
                table.result(survey.exit_codes.checked_ilog2().unwrap_or(0) as u8)?;
                #[cfg(feature = "alloc")]
                {
                    two_byte = TwoBytePass::compile(&table, survey.states);
                }
                Method::Machine(table, Skipper::new(&table, &classes, survey.states))
            }
            Some(RunTable::Old(table)) if script != Script::ROMAN => Method::Ranges(table),
            _ => Method::WholeText,
        };
        Ok(Self {
            script,
            method,
            repertoire: Repertoire::new(encoding),
            #[cfg(feature = "alloc")]
            two_byte,
        })
    }

    /// Adds the aliases of an `'ITLX'`, which say what a character outside the set counts as in
    /// `&str`. A finder from a [`Locale`](crate::Locale) already has them.
    ///
    /// # Errors
    ///
    /// The table of aliases is damaged.
    pub fn with_supplement(mut self, supplement: Itlx<'a>) -> Result<Self, Error> {
        self.set_aliases(Aliases::of(Some(supplement))?);
        Ok(self)
    }

    pub(crate) fn set_aliases(&mut self, aliases: Aliases<'a>) {
        self.repertoire.aliases = aliases;
    }

    /// The runs of a text. Joined, they are the text.
    #[doc(alias = "FindScriptRun")]
    pub fn runs<'f, 't, T: Text + ?Sized>(&'f self, text: &'t T) -> Runs<'f, 't, T::Form> {
        Runs {
            finder: self,
            text: text.as_text(),
            at: 0,
            is_partial: false,
            scanner: Scanner::default(),
            #[cfg(feature = "alloc")]
            queue: Queue::EMPTY,
        }
    }
}

/// The runs of a text; see [`RunFinder::runs`].
#[derive(Debug)]
pub struct Runs<'f, 't, F: ?Sized> {
    finder: &'f RunFinder<'f>,
    text: &'t F,
    at: usize,
    is_partial: bool,
    scanner: Scanner,
    #[cfg(feature = "alloc")]
    queue: Queue,
}

impl<F: TextForm + ?Sized> Runs<'_, '_, F> {
    /// For a text that comes in pieces: stops before the first run that more text could change.
    /// Go on with the text from [`offset`](Self::offset) and the next piece.
    pub fn partial(self) -> Self {
        let leads = match &self.finder.method {
            Method::Machine(table, _) => table.classes().entries(),
            _ => NO_LEADS,
        };
        let mut reader = ScanText::everyday(self.text, leads, &self.finder.repertoire);
        reader.drop_open_end();
        Self {
            text: &self.text[0..reader.len().max(self.at)],
            is_partial: true,
            #[cfg(feature = "alloc")]
            queue: Queue::EMPTY,
            ..self
        }
    }

    /// Where the next run starts.
    pub const fn offset(&self) -> usize {
        self.at
    }

    /// Finds the next run by the plain loop. `None` means the rest of the text, in the locale's
    /// script.
    fn measure(&mut self) -> Option<Measure> {
        let repertoire = &self.finder.repertoire;
        let len = self.text.bytes().len();
        match &self.finder.method {
            Method::WholeText => None,
            Method::Ranges(table) => {
                let reader = ScanText::everyday(self.text, NO_LEADS, repertoire);
                let (script, end) = run_by_ranges(*table, &reader, self.at);
                Some(Measure { script, variant: 0, end, is_open: end == len })
            }
            Method::Machine(table, skipper) => {
                // After the survey, only the end of the text can keep a machine from advancing.
                let text = ClassedText::everyday(self.text, table.classes(), repertoire);
                let scan = self.scanner.scan(table.states(), &text, self.at, skipper).ok()?;
                let (script, variant) = table.result(scan.exit_code?).ok()?;
                let end = scan.mark.filter(|&mark| mark > self.at).unwrap_or(len);
                Some(Measure { script, variant, end, is_open: scan.is_open })
            }
        }
    }
}

/// A run that has been found, without its text.
struct Measure {
    script: Script,
    variant: u8,
    end: usize,
    /// Whether more text could change it.
    is_open: bool,
}

impl<F: ?Sized> Clone for Runs<'_, '_, F> {
    fn clone(&self) -> Self {
        Self {
            scanner: self.scanner.clone(),
            #[cfg(feature = "alloc")]
            queue: self.queue.clone(),
            ..*self
        }
    }
}

impl<'t, F: TextForm + ?Sized> Iterator for Runs<'_, 't, F> {
    type Item = Run<'t, F>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let offset = self.at;
        let len = self.text.bytes().len();
        if offset == len {
            return None;
        }
        #[cfg(feature = "alloc")]
        if !F::IS_UNICODE
            && let Some(pass) = &self.finder.two_byte
            && let Some((end, script, variant)) =
                pass.next_run(self.text.bytes(), offset, &mut self.queue)
        {
            self.at = end;
            return Some(Run { text: &self.text[offset..end], offset, script, variant });
        }
        let rest = Measure { script: self.finder.script, variant: 0, end: len, is_open: true };
        let Measure { script, variant, end, is_open } = self.measure().unwrap_or(rest);
        if is_open && self.is_partial {
            // Cutting the text here makes every later call return `None` too.
            self.text = &self.text[0..offset];
            return None;
        }
        self.at = end;
        Some(Run { text: &self.text[offset..self.at], offset, script, variant })
    }
}

impl<F: TextForm + ?Sized> FusedIterator for Runs<'_, '_, F> {}

/// The script and the end of the run at `start`, which is inside the text, by an old table.
pub(crate) fn run_by_ranges(
    table: OldRunTable<'_>,
    text: &ScanText<'_>,
    start: usize,
) -> (Script, usize) {
    let code = text.read_code(start);
    let script = table.script_of(code.first);
    let mut at = code.end;
    while at < text.len() {
        let code = text.read_code(at);
        if table.script_of(code.first) != script {
            break;
        }
        at = code.end;
    }
    (script, at)
}

/// A stretch of text in one script.
#[derive(Debug, PartialEq, Eq)]
pub struct Run<'t, F: ?Sized> {
    text: &'t F,
    offset: usize,
    script: Script,
    variant: u8,
}

impl<'t, F: TextForm + ?Sized> Run<'t, F> {
    /// The text.
    pub const fn text(&self) -> &'t F {
        self.text
    }

    /// Where it lies, in bytes.
    pub fn range(&self) -> Range<usize> {
        self.offset..self.offset + self.text.bytes().len()
    }

    /// The script.
    pub const fn script(&self) -> Script {
        self.script
    }

    /// The kind of character within the script, such as 2 for katakana; 0 in most scripts.
    pub const fn variant(&self) -> u8 {
        self.variant
    }
}

impl<F: ?Sized> Clone for Run<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F: ?Sized> Copy for Run<'_, F> {}
