//! The iterator over a text's runs. They come from `latch`, or else from the plain loop here.

use core::iter::FusedIterator;
use core::ops::Range;

use super::latch::{self, Latch, NEUTRAL, OFFSET_BITS, Progress, Results, RunEnds};
use super::{Method, NO_LEADS, RunFinder, run_by_ranges};
use crate::TextForm;
use crate::code::Script;
use crate::scan::{ClassedText, ScanText, Scanner};
use crate::vector::{self, Unit, prelude::*};

/// The runs of a text; see [`RunFinder::runs`].
#[derive(Debug)]
// The order of the fields matters as it does for `Breaks`.
#[repr(C)]
pub struct Runs<'f, 't, F: ?Sized> {
    /// The plain loop. It is large, and most texts never need it.
    scanner: Option<Scanner>,
    finder: &'f RunFinder<'f>,
    is_partial: bool,
    results: Results<'f>,
    progress: Progress,
    text: &'t F,
    at: usize,
    /// The index of the next run in `ends`, and what those count from.
    next: usize,
    base: usize,
    /// The runs that the fast path has found.
    ends: RunEnds,
}

/// A run that has been found, without its text.
struct Measure {
    script: Script,
    variant: u8,
    end: usize,
    /// Whether more text could change it.
    is_open: bool,
}

impl<'f, 't, F: TextForm + ?Sized> Runs<'f, 't, F> {
    #[inline]
    pub(super) fn new(finder: &'f RunFinder<'f>, text: &'t F) -> Self {
        Self {
            finder,
            results: Results::of(&finder.kernel),
            text,
            at: 0,
            is_partial: false,
            ends: RunEnds::new(),
            next: 0,
            base: 0,
            progress: Progress { offset: 0, kind: NEUTRAL },
            scanner: None,
        }
    }

    /// For a text that comes in pieces: stops before the first run that more text could change.
    /// Go on with the text from [`offset`](Self::offset) and the next piece.
    pub fn partial(mut self) -> Self {
        let finder = self.finder;
        let mut reader = ScanText::everyday(self.text, finder.method.leads(), &finder.repertoire);
        reader.drop_open_end();
        self.text = &self.text[0..reader.len().max(self.at)];
        self.is_partial = true;
        self.restart_at(self.at);
        self
    }

    /// Where the next run starts.
    pub const fn offset(&self) -> usize {
        self.at
    }

    /// Makes the fast path go on from the start of a run.
    fn restart_at(&mut self, offset: usize) {
        self.ends.clear();
        self.progress = Progress { offset, kind: NEUTRAL };
    }

    /// The next of the runs that the fast path has found.
    #[inline(always)]
    fn take_listed(&mut self) -> Option<Measure> {
        let entry = *self.ends.get(self.next)?;
        self.next += 1;
        let (script, variant) = self.results.get(entry >> OFFSET_BITS);
        let end = self.base + usize::from(entry % (1 << OFFSET_BITS));
        Some(Measure { script, variant, end, is_open: false })
    }

    /// Lists the next runs by the fast path. It lists none if it declines, and none that is open.
    #[inline(never)]
    fn refill(&mut self) {
        self.ends.clear();
        self.next = 0;
        if let Some(unit) = vector::detect() {
            unit.vectorize(
                #[inline(always)]
                || self.search_by_latch(unit),
            );
        }
    }

    #[inline(always)]
    fn search_by_latch(&mut self, unit: Unit) {
        let RunFinder { method, repertoire, kernel, .. } = self.finder;
        let Some(latch) = Latch::new(unit, kernel) else { return };
        let text = ScanText::everyday(self.text, method.leads(), repertoire);
        let class_of = |character| latch.map_class(method.class_of(repertoire, character));
        while self.ends.is_empty() && self.progress.offset < text.len() {
            self.base = self.progress.offset;
            self.progress = latch.fill(&text, &class_of, self.progress, &mut self.ends);
            if self.progress.offset == self.base {
                return;
            }
            if self.progress.offset == text.len() && !self.is_partial {
                self.ends.push(latch::entry(text.len() - self.base, self.progress.kind));
            }
        }
    }

    /// Finds a run that the fast path did not list.
    #[inline(never)]
    fn search(&mut self) -> Option<Measure> {
        let len = self.text.bytes().len();
        let rest = Measure { script: self.finder.script, variant: 0, end: len, is_open: true };
        // If the fast path has reached the end, it has left only the open run of a partial text.
        let is_last =
            self.progress.offset == len || matches!(self.finder.method, Method::WholeText);
        let run = if is_last { rest } else { self.search_by_plain_loop().unwrap_or(rest) };
        if run.is_open && self.is_partial {
            // Cutting the text here makes every later call return `None` too.
            self.text = &self.text[0..self.at];
            return None;
        }
        self.restart_at(run.end);
        Some(run)
    }

    /// `None` means the rest of the text, in the locale's script.
    #[inline(never)]
    fn search_by_plain_loop(&mut self) -> Option<Measure> {
        let repertoire = &self.finder.repertoire;
        let len = self.text.bytes().len();
        let scanner = self.scanner.get_or_insert_default();
        match &self.finder.method {
            Method::WholeText => None,
            Method::Ranges(table) => {
                let reader = ScanText::everyday(self.text, NO_LEADS, repertoire);
                let (script, end) = run_by_ranges(*table, &reader, self.at);
                Some(Measure { script, variant: 0, end, is_open: end == len })
            }
            Method::Machine(table) => {
                // After the survey, only the end of the text can keep a machine from advancing.
                let text = ClassedText::everyday(self.text, table.classes(), repertoire);
                let scan = scanner.scan(table.states(), &text, self.at).ok()?;
                let (script, variant) = table.result(scan.exit_code?).ok()?;
                let end = scan.mark.filter(|&mark| mark > self.at).unwrap_or(len);
                Some(Measure { script, variant, end, is_open: scan.is_open })
            }
        }
    }

    /// Whether the fast path has found every run so far.
    #[cfg(test)]
    pub(super) const fn took_fast_path(&self) -> bool {
        self.scanner.is_none()
    }
}

impl<F: ?Sized> Clone for Runs<'_, '_, F> {
    fn clone(&self) -> Self {
        Self { ends: self.ends.clone(), scanner: self.scanner.clone(), ..*self }
    }
}

impl<'t, F: TextForm + ?Sized> Iterator for Runs<'_, 't, F> {
    type Item = Run<'t, F>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let Measure { script, variant, end, .. } = match self.take_listed() {
            Some(run) => run,
            None if self.at == self.text.bytes().len() => return None,
            None => {
                self.refill();
                self.take_listed().or_else(|| self.search())?
            }
        };
        let offset = core::mem::replace(&mut self.at, end);
        Some(Run { text: &self.text[offset..end], offset, script, variant })
    }
}

impl<F: TextForm + ?Sized> FusedIterator for Runs<'_, '_, F> {}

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
