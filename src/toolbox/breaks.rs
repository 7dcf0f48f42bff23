//! FindWordBreaks and FindScriptRun.

use core::ops::Range;

use crate::breaks::find::{Triples, back_up, starts_from_the_top};
use crate::code::Script;
use crate::resource::{BreakTable, NewBreakTable, RunTable};
use crate::runs::{NO_LEADS, run_by_ranges};
use crate::scan::{ClassedText, ScanText, Scanner, back_up_by_rows, scan_by_rows};
use crate::text::ends_inside_character;
use crate::{Error, ErrorKind};

const NO_MARK: &str = "ends a run without a mark";

/// The word around an offset: around the character at `offset` if `leading_edge` is true, else
/// around the one before it. A target outside the text gives the empty range at that end.
///
/// With a careless table the answer may be empty or miss the target, as it did on Mac OS.
///
/// # Errors
///
/// The text has more than 32,767 bytes; or on this text the table reaches outside its bytes, marks
/// nothing or makes no progress, where Mac OS would hang or give a stale answer.
///
/// # Example
///
/// ```
/// use itlkit::resource::BreakTable;
/// use itlkit::{locales, toolbox};
///
/// let itl2 = locales::EN_US_CLASSIC.itl2()?;
/// let table = BreakTable::for_words(itl2)?;
/// assert_eq!(toolbox::find_word_breaks(b"the U.S.A.", 6, true, table)?, 4..9);
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias = "FindWordBreaks", alias = "NFindWord", alias = "FindWord")]
#[inline]
pub fn find_word_breaks(
    text: &[u8],
    offset: i16,
    leading_edge: bool,
    table: BreakTable<'_>,
) -> Result<Range<usize>, Error> {
    if i16::try_from(text.len()).is_err() {
        return Err(Error::new(ErrorKind::LimitExceeded, "the text", "has more than 32,767 bytes"));
    }
    let Ok(target) = usize::try_from(offset.wrapping_sub((!leading_edge).into())) else {
        return Ok(0..0);
    };
    // Mac OS steps back into a character that the end of the text cuts in two.
    let is_lead = |byte| table.classes().entries()[usize::from(byte)] >= 0x80;
    if target == text.len() && ends_inside_character(text, is_lead) {
        return unit_around(text, target - 1, table);
    }
    if target >= text.len() {
        return Ok(text.len()..text.len());
    }
    unit_around(text, target, table)
}

/// The word or other unit that holds the byte at `target`, which is inside the text.
#[inline]
pub(super) fn unit_around(
    text: &[u8],
    target: usize,
    table: BreakTable<'_>,
) -> Result<Range<usize>, Error> {
    let classed = || ClassedText::toolbox(text, table.classes());
    match &table {
        BreakTable::New(table) => match search_by_rows(table, text, target) {
            Some(unit) => Ok(unit),
            None => search(table, &classed(), target),
        },
        BreakTable::Old(table) => Ok(Triples { table, text: &classed() }.unit_at(target)),
    }
}

/// The fast path of [`search`].
#[inline(always)]
fn search_by_rows(table: &NewBreakTable<'_>, text: &[u8], target: usize) -> Option<Range<usize>> {
    let mut start = 0;
    if !starts_from_the_top(table, target) {
        start = back_up_by_rows(table.backward(), table.classes(), text, target)?;
    }
    loop {
        let scan = scan_by_rows(table.forward(), table.classes(), text, start)?;
        let end = scan.mark?;
        if end > target {
            return Some(start..end);
        }
        if end == start || scan.is_open {
            return None;
        }
        start = end;
    }
}

/// Backs up to a safe place, and then goes forwards a unit at a time until it has passed the target.
#[inline(never)]
fn search(
    table: &NewBreakTable<'_>,
    text: &ClassedText<'_>,
    target: usize,
) -> Result<Range<usize>, Error> {
    let mut start = back_up(table, text, target)?.ok_or(table.backward().fault(NO_MARK))?;
    let mut scanner = Scanner::default();
    loop {
        let scan = scanner.scan(table.forward(), text, start)?;
        let end = scan.mark.ok_or(table.forward().fault(NO_MARK))?;
        if end > target || scan.exit_code.is_none() {
            return Ok(start..end);
        }
        if end == start {
            return Err(table.forward().fault("makes no progress"));
        }
        start = end;
    }
}

/// What [`find_script_run`] found.
#[doc(alias = "ScriptRunStatus")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ScriptRun {
    /// The script of the run.
    pub script: Script,
    /// The kind of character within the script.
    pub variant: u8,
    /// The length in bytes.
    pub len: usize,
}

/// The run at the start of a text. `script` is that of the current font, and `table` its
/// script-run table, if it has one.
///
/// # Errors
///
/// On this text the table reaches outside its bytes, marks nothing or never exits.
///
/// # Example
///
/// ```
/// use itlkit::{code::Script, resource::RunTable, toolbox};
///
/// let table = RunTable::parse(&[0x7F, 0, 0xFF, 7])?;
/// let run = toolbox::find_script_run(b"Mac\xE4\xE0", Script::CYRILLIC, Some(table))?;
/// assert_eq!((run.script, run.len), (Script::ROMAN, 3));
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias = "FindScriptRun")]
pub fn find_script_run(
    text: &[u8],
    script: Script,
    table: Option<RunTable<'_>>,
) -> Result<ScriptRun, Error> {
    match table {
        Some(RunTable::New(table)) => {
            let states = table.states();
            let scan = match scan_by_rows(states, table.classes(), text, 0) {
                Some(scan) => scan,
                None => Scanner::default().scan(
                    states,
                    &ClassedText::toolbox(text, table.classes()),
                    0,
                )?,
            };
            let (len, exit_code) =
                scan.mark.zip(scan.exit_code).ok_or_else(|| states.fault(NO_MARK))?;
            let (script, variant) = table.result(exit_code)?;
            Ok(ScriptRun { script, variant, len })
        }
        Some(RunTable::Old(table)) if script != Script::ROMAN && !text.is_empty() => {
            let (script, len) = run_by_ranges(table, &ScanText::toolbox(text, NO_LEADS), 0);
            Ok(ScriptRun { script, variant: 0, len })
        }
        _ => Ok(ScriptRun { script, variant: 0, len: text.len() }),
    }
}
