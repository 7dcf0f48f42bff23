//! One break table, checked and prepared, and the plain loop that finds a unit with it.

use core::ops::Range;

use super::find::{Triples, back_up};

use crate::resource::BreakTable;
use crate::scan::{ClassedText, KernelTables, Repertoire, Scanner, Survey, survey_classes};
use crate::{Error, TextForm};

#[derive(Clone, Debug)]
pub(super) struct BreakRules<'a> {
    pub table: BreakTable<'a>,
    /// For the fast path. Empty for an old table, and for one with too many classes or states.
    pub kernel: KernelTables,
}

/// The end of a unit.
pub(super) struct End {
    pub offset: usize,
    /// Whether more text could move it.
    pub is_open: bool,
}

impl<'a> BreakRules<'a> {
    #[cfg_attr(not(feature = "alloc"), allow(unused_variables))]
    pub fn derive(table: BreakTable<'a>, repertoire: &Repertoire<'_>) -> Result<Self, Error> {
        let plain = Self { table, kernel: KernelTables::NONE };
        let BreakTable::New(new) = &table else { return Ok(plain) };
        let classes = survey_classes(new.classes())?;
        let survey = Survey::of(new.forward(), &classes)?;
        Survey::of(new.backward(), &classes)?;
        #[cfg(feature = "alloc")]
        if let Some(kernel) = super::compile::compile(new, &classes, survey.states, repertoire) {
            return Ok(Self { table, kernel });
        }
        Ok(plain)
    }

    /// A text with the character classes of this table.
    #[inline]
    pub fn classed<'b, F: TextForm + ?Sized>(
        &'b self,
        text: &'b F,
        repertoire: &'b Repertoire<'b>,
    ) -> ClassedText<'b> {
        ClassedText::everyday(text, self.table.classes(), repertoire)
    }

    /// The end of the unit that starts at `start`, which is inside the text. It lies past `start`.
    pub fn end_from(&self, scanner: &mut Scanner, text: &ClassedText<'_>, start: usize) -> End {
        let len = text.reader.len();
        match &self.table {
            BreakTable::New(table) => {
                // After the survey, only the end of the text can keep a run from advancing.
                let scan = scanner.scan(table.forward(), text, start).ok();
                let offset = scan.and_then(|scan| scan.mark).filter(|&mark| mark > start);
                End { offset: offset.unwrap_or(len), is_open: scan.is_none_or(|scan| scan.is_open) }
            }
            BreakTable::Old(table) => {
                let triples = Triples { table, text };
                let offset = triples.end_from(start);
                End { offset, is_open: triples.class_at(offset).1 == len }
            }
        }
    }

    /// The unit that holds the byte at `target`.
    pub fn unit_at(&self, text: &ClassedText<'_>, target: usize) -> Range<usize> {
        let len = text.reader.len();
        if target >= len {
            return len..len;
        }
        let mut start = match &self.table {
            BreakTable::Old(table) => return Triples { table, text }.unit_at(target),
            // If backing up fails, the start of the text is always a safe place.
            BreakTable::New(table) => back_up(table, text, target).ok().flatten().unwrap_or(0),
        };
        let mut scanner = Scanner::default();
        loop {
            let end = self.end_from(&mut scanner, text, start).offset;
            if end > target {
                return start..end;
            }
            start = end;
        }
    }
}
