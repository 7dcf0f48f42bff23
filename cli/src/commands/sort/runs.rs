//! The external merge sort. A *run* is a file of sorted lines.
//!
//! A temporary file has no name from the moment that it is made, so none is left behind, however the
//! program ends.

use std::io::{BufWriter, Seek, Write};
use std::path::PathBuf;

use anyhow::{Context, Result};

use super::lines::{self, LineReader};
use super::order::LineOrder;

/// When this many runs have been through as many merges, they become one. That keeps the open files
/// few, and each line is copied once more only when the input grows this many times.
const FAN_IN: usize = 16;

type LineVisitor<'v> = dyn FnMut(&[u8], &mut LineOrder) -> Result<()> + 'v;

pub struct Runs {
    folder: PathBuf,
    line_end: u8,
    /// In the order of the input, each with the number of merges that made it.
    runs: Vec<(LineReader, u32)>,
}

impl Runs {
    pub const fn new(folder: PathBuf, line_end: u8) -> Self {
        Self { folder, line_end, runs: Vec::new() }
    }

    pub const fn is_empty(&self) -> bool {
        self.runs.is_empty()
    }

    /// Sorts the lines of a text into a run.
    pub fn add_sorted(&mut self, text: &[u8], order: &mut LineOrder) -> Result<()> {
        if text.is_empty() {
            return Ok(());
        }
        let sorted = order.sort(text, self.line_end)?;
        let run =
            self.write_run(|write| sorted.iter().try_for_each(|line| write(line.0, order)))?;
        drop(sorted);
        self.add(run, order)
    }

    pub fn add(&mut self, run: LineReader, order: &mut LineOrder) -> Result<()> {
        while let Some(first) = self.runs.len().checked_sub(FAN_IN) {
            let merges = self.runs[first].1;
            if self.runs[first..].iter().any(|run| run.1 != merges) {
                break;
            }
            let readers = self.runs.drain(first..).map(|run| run.0).collect();
            let merged = self.write_run(|write| merge(readers, order, write))?;
            self.runs.push((merged, merges + 1));
        }
        self.runs.push((run, 0));
        Ok(())
    }

    /// Calls `visit` with the lines of all the runs, in their order.
    pub fn merge(
        self,
        order: &mut LineOrder,
        mut visit: impl FnMut(&[u8], &mut LineOrder) -> Result<()>,
    ) -> Result<()> {
        merge(self.runs.into_iter().map(|run| run.0).collect(), order, &mut visit)
    }

    fn write_run(
        &self,
        fill: impl FnOnce(&mut LineVisitor<'_>) -> Result<()>,
    ) -> Result<LineReader> {
        let failure = || {
            format!(
                "cannot write a temporary file in {} (-T names another folder)",
                self.folder.display()
            )
        };
        let mut file = tempfile::tempfile_in(&self.folder).with_context(failure)?;
        let mut writer = BufWriter::with_capacity(64 * 1024, &mut file);
        fill(&mut |line, _| lines::write(&mut writer, line, self.line_end).with_context(failure))?;
        writer.flush().with_context(failure)?;
        drop(writer);
        file.rewind().with_context(failure)?;
        Ok(LineReader::of_temporary(file, self.line_end))
    }
}

fn merge(
    mut readers: Vec<LineReader>,
    order: &mut LineOrder,
    visit: &mut LineVisitor<'_>,
) -> Result<()> {
    if order.reverses_ties {
        readers.reverse();
    }
    // The readers that have a line, with that of the next line last.
    let mut waiting = Vec::new();
    for index in 0..readers.len() {
        requeue(index, &mut readers, &mut waiting, order)?;
    }
    while let Some(index) = waiting.pop() {
        visit(readers[index].line(), order)?;
        requeue(index, &mut readers, &mut waiting, order)?;
    }
    Ok(())
}

/// Moves a reader to its next line, and finds its place by binary search. The earlier run wins a tie.
fn requeue(
    index: usize,
    readers: &mut [LineReader],
    waiting: &mut Vec<usize>,
    order: &mut LineOrder,
) -> Result<()> {
    if !readers[index].advance()? {
        return Ok(());
    }
    let mut low = 0;
    let mut high = waiting.len();
    while low < high {
        let middle = low.midpoint(high);
        let other = waiting[middle];
        if order
            .compare(readers[index].line(), readers[other].line())?
            .then(index.cmp(&other))
            .is_lt()
        {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    waiting.insert(low, index);
    Ok(())
}

/// The size after `-S`. As in GNU sort, a bare number counts units of 1,024 bytes.
pub fn parse_budget(text: &str) -> Result<usize, &'static str> {
    const EXPECTED: &str = "expected a number with b, K, M, G, T or %, such as 100M";
    let digits = text.trim_end_matches(|character: char| !character.is_ascii_digit());
    let number: u64 = digits.parse().map_err(|_| EXPECTED)?;
    let unit: u64 = match &text[digits.len()..] {
        "b" => 1,
        "" | "K" | "k" => 1 << 10,
        "M" | "m" => 1 << 20,
        "G" | "g" => 1 << 30,
        "T" | "t" => 1 << 40,
        "%" => memory_size().ok_or("this system does not tell the size of its memory")? / 100,
        _ => return Err(EXPECTED),
    };
    Ok(number.saturating_mul(unit).try_into().unwrap_or(usize::MAX))
}

fn memory_size() -> Option<u64> {
    let facts = std::fs::read_to_string("/proc/meminfo").ok()?;
    let kilobytes = facts.lines().find_map(|line| line.strip_prefix("MemTotal:"))?;
    Some(kilobytes.split_whitespace().next()?.parse::<u64>().ok()? << 10)
}
