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

#[cfg(feature = "alloc")]
mod compile;
mod iter;
mod latch;
#[cfg(test)]
#[cfg(feature = "alloc")]
mod tests;

use crate::code::Script;
use crate::encoding::Encoding;
use crate::resource::{Aliases, Itlx, NewRunTable, OldRunTable, RunTable};
use crate::scan::{KernelTables, Repertoire, ScanText, Survey, survey_classes};
use crate::text::Character;
use crate::{Error, Text};

pub use iter::{Run, Runs};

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
    /// For the fast path. Empty if it declines the table.
    kernel: KernelTables,
}

/// How the script's resource says to find runs.
#[derive(Clone, Copy, Debug)]
enum Method<'a> {
    /// There is no table, so a text is one run.
    WholeText,
    /// An old table, which gives a script to each range of bytes.
    Ranges(OldRunTable<'a>),
    /// A state machine, whose exit code names the script.
    Machine(NewRunTable<'a>),
}

impl<'a> Method<'a> {
    fn of(table: Option<RunTable<'a>>, script: Script) -> Self {
        match table {
            Some(RunTable::New(table)) => Self::Machine(table),
            Some(RunTable::Old(table)) if script != Script::ROMAN => Self::Ranges(table),
            _ => Self::WholeText,
        }
    }

    /// A table in which the lead bytes have entries from $80 on.
    const fn leads(&self) -> &'a [u8; 256] {
        match self {
            Self::Machine(table) => table.classes().entries(),
            _ => NO_LEADS,
        }
    }

    /// What the table goes by: a machine by a character's class, and ranges by its first byte.
    fn class_of(&self, repertoire: &Repertoire<'_>, character: Character) -> u8 {
        match (self, repertoire.code(character).to_be_bytes()) {
            (Self::Machine(table), _) => repertoire.class_in(table.classes(), character),
            (_, [0, first] | [first, _]) => first,
        }
    }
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
        Self::derive(table, script, Repertoire::new(encoding))
    }

    /// Checks the table, and derives those of the fast path.
    pub(crate) fn derive(
        table: Option<RunTable<'a>>,
        script: Script,
        repertoire: Repertoire<'a>,
    ) -> Result<Self, Error> {
        Self::prepared(table, script, repertoire, &KernelTables::NONE).checked()
    }

    /// For a built-in locale, whose table was checked and derived ahead of time.
    #[inline]
    pub(crate) fn prepared(
        table: Option<RunTable<'a>>,
        script: Script,
        repertoire: Repertoire<'a>,
        kernel: &KernelTables,
    ) -> Self {
        Self { script, method: Method::of(table, script), repertoire, kernel: kernel.clone() }
    }

    #[cfg_attr(not(feature = "alloc"), allow(unused_variables))]
    fn checked(self) -> Result<Self, Error> {
        let classes = match &self.method {
            Method::Machine(table) => {
                let classes = survey_classes(table.classes())?;
                let survey = Survey::of(table.states(), &classes)?;
                // If the highest exit code has a result, they all do.
                table.result(survey.exit_codes.checked_ilog2().unwrap_or(0) as u8)?;
                classes
            }
            _ => arrayvec::ArrayVec::new(),
        };
        #[cfg(feature = "alloc")]
        if let Some(kernel) = compile::compile(&self.method, &classes, &self.repertoire) {
            return Ok(Self { kernel, ..self });
        }
        Ok(Self { kernel: KernelTables::NONE, ..self })
    }

    #[cfg(feature = "source")]
    pub(crate) const fn kernel_tables(&self) -> &KernelTables {
        &self.kernel
    }

    /// Adds the aliases of an `'ITLX'`, which say what a character outside the set counts as in
    /// `&str`. A finder from a [`Locale`](crate::Locale) already has them.
    ///
    /// # Errors
    ///
    /// The table of aliases is damaged.
    pub fn with_supplement(mut self, supplement: Itlx<'a>) -> Result<Self, Error> {
        self.repertoire.aliases = Aliases::of(Some(supplement))?;
        self.checked()
    }

    /// The runs of a text. Joined, they are the text.
    #[doc(alias = "FindScriptRun")]
    #[inline]
    pub fn runs<'f, 't, T: Text + ?Sized>(&'f self, text: &'t T) -> Runs<'f, 't, T::Form> {
        Runs::new(self, text.as_text())
    }
}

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
