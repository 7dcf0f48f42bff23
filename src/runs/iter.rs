//! The iterator over a text's runs. They come from `latch`, or else from the plain loop here.

use core::iter::FusedIterator;
use core::ops::Range;

use super::latch::{self, Latch, NEUTRAL, OFFSET_BITS, Progress, RunEnds};
use super::{Method, NO_LEADS, RunFinder, run_by_ranges};
use crate::TextForm;
use crate::code::Script;
use crate::scan::{ClassedText, ScanText, Scanner};

/// The runs of a text; see [`RunFinder::runs`].
#[derive(Debug)]
pub struct Runs<'f, 't, F: ?Sized> {
    finder: &'f RunFinder<'f>,
    text: &'t F,
    at: usize,
    is_partial: bool,
    /// The runs that the fast path has found, the index of the next, and what they count from.
    ends: RunEnds,
    next: usize,
    base: usize,
    progress: Progress,
    /// The plain loop. It is large, and most texts never need it.
    scanner: Option<Scanner>,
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
    #[inline]
    fn take_listed(&mut self) -> Option<Measure> {
        let entry = *self.ends.get(self.next)?;
        self.next += 1;
        let (script, variant) = latch::result(&self.finder.kernel.rules, entry >> OFFSET_BITS);
        let end = self.base + usize::from(entry % (1 << OFFSET_BITS));
        Some(Measure { script, variant, end, is_open: false })
    }

    /// Finds the next run once the list is used up.
    #[inline(never)]
    fn search(&mut self) -> Option<Measure> {
        let len = self.text.bytes().len();
        if self.at == len {
            return None;
        }
        let rest = Measure { script: self.finder.script, variant: 0, end: len, is_open: true };
        let run = self.search_by_latch().unwrap_or_else(|| {
            let run = self.search_by_plain_loop().unwrap_or(rest);
            self.restart_at(run.end);
            run
        });
        if run.is_open && self.is_partial {
            // Cutting the text here makes every later call return `None` too.
            self.text = &self.text[0..self.at];
            return None;
        }
        Some(run)
    }

    /// `None` if the fast path declines.
    fn search_by_latch(&mut self) -> Option<Measure> {
        let RunFinder { method, repertoire, kernel, .. } = self.finder;
        let latch = Latch::new(kernel)?;
        let text = ScanText::everyday(self.text, method.leads(), repertoire);
        let class_of = |character| latch.map_class(method.class_of(repertoire, character));
        while self.progress.offset < text.len() {
            self.base = self.progress.offset;
            self.next = 0;
            latch.fill(&text, &class_of, &mut self.progress, &mut self.ends);
            if let Some(run) = self.take_listed() {
                return Some(run);
            }
            if self.progress.offset == self.base {
                return None;
            }
        }
        let (script, variant) = latch::result(&kernel.rules, self.progress.kind.into());
        Some(Measure { script, variant, end: text.len(), is_open: true })
    }

    /// `None` means the rest of the text, in the locale's script.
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

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let Measure { script, variant, end, .. } = self.take_listed().or_else(|| self.search())?;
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
