//! `sort`: its options, and the three jobs of sorting, merging and checking.

mod in_memory;
mod key;
mod lines;
mod number;
mod order;
mod runs;

use std::collections::HashSet;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::{Result, bail};
use itlkit::encoding::Encoding;
use serde_json::json;

use super::TextArgs;
use crate::choice::Category;
use crate::input::TextReader;
use crate::output::Output;
use crate::progress;
use in_memory::SortedLines;
use key::{KeyOptions, KeySpec};
use lines::LineReader;
use order::LineOrder;
use runs::Runs;

/// The memory that sorting takes for a line, beside its text.
const BYTES_PER_LINE: usize = 80;
/// A smaller budget would only make more temporary files.
const LEAST_BUDGET: usize = 64 << 10;
/// More threads gain little, since they wait for the same memory.
const DEFAULT_THREADS: usize = 8;
const MAX_THREADS: i64 = 256;

/// Sort lines as a locale does
///
/// Letters decide first, then accents, then case. Lines that tie keep their order. No line is lost or
/// changed, but that line ends become LF. The options have the meanings of GNU sort's.
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  itlkit sort -l sv_SE words.txt
  ls | itlkit sort --natural
  itlkit sort -t, -k2,2 -k3,3nr -l de-u-co-phonebk people.csv
  itlkit sort --mac --from \"System 7.5.dsk\" names.txt")]
pub struct Args {
    /// Sort by the part of a line from FIELD[.CHARACTER] to another, or to its end; b, f, n, r or V
    /// after either sets that option for this key alone. Later keys break ties
    #[arg(short, long = "key", value_name = "FROM[,TO]", value_parser = KeySpec::parse)]
    keys: Vec<KeySpec>,
    /// Fields end at this character, and not where blanks start
    #[arg(short = 't', long, value_name = "CHARACTER", allow_hyphen_values = true, value_parser = key::parse_separator)]
    field_separator: Option<char>,
    #[command(flatten)]
    options: KeyOptions,
    /// Pass over spaces and punctuation
    #[arg(long)]
    ignore_punctuation: bool,
    /// Keep lines whose keys tie in their order, and do not compare them whole
    #[arg(short, long)]
    stable: bool,
    /// Drop exact repeats; with -k, -f, -n or -b, keep only the first of the lines whose keys tie
    #[arg(short, long)]
    unique: bool,
    /// Only check: fail at the first line that is out of order (or, with -u, repeated)
    #[arg(short, long, conflicts_with_all = ["output", "json", "merge"])]
    check: bool,
    /// The same, with no message
    #[arg(short = 'C', long, conflicts_with_all = ["output", "json", "merge", "check"])]
    check_quietly: bool,
    /// Merge files that are sorted already
    #[arg(short, long)]
    merge: bool,
    /// Lines end with NUL
    #[arg(short, long)]
    zero_terminated: bool,
    /// Sort this much in memory, and merge the rest from temporary files: a number with b, K, M, G, T or %
    #[arg(short = 'S', long, value_name = "SIZE", default_value = "256M", value_parser = runs::parse_budget)]
    buffer_size: usize,
    /// Put those files here [default: the system's folder for them]
    #[arg(short = 'T', long, value_name = "FOLDER")]
    temporary_directory: Option<PathBuf>,
    /// Sort on this many threads [default: one for each processor, up to 8]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=MAX_THREADS))]
    parallel: Option<u16>,
    /// Print {"text": LINE} for each line
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    text: TextArgs,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let locale = self.text.locale.choose(Category::Collate)?;
        let mut order = LineOrder::new(&self, locale)?;
        if self.check || self.check_quietly {
            return self.check(&mut order);
        }
        let folder = self.temporary_directory.clone().unwrap_or_else(std::env::temp_dir);
        let mut runs = Runs::new(folder, self.line_end());
        let mut text = Vec::new();
        if self.merge {
            for reader in self.readers() {
                runs.add(LineReader::of_input(reader?, self.line_end()), &mut order)?;
            }
        } else {
            self.read_runs(&mut text, &mut runs, &mut order)?;
        }

        let json_encoding =
            (self.json && self.text.input.mac).then(|| locale.encoding()).transpose()?;
        let output = self.text.output.open()?;
        let mut printer =
            LinePrinter { args: &self, output, json_encoding, repeats: Repeats::default() };
        if runs.is_empty() {
            printer.print_all(&order.sort(&text, self.line_end())?, &mut order)?;
        } else {
            runs.add_sorted(&text, &mut order)?;
            drop(text);
            runs.merge(&mut order, |line, order| printer.print(line, order))?;
        }
        printer.output.finish()
    }

    fn threads(&self) -> usize {
        let processors = || std::thread::available_parallelism().map_or(1, NonZeroUsize::get);
        self.parallel.map_or_else(|| processors().min(DEFAULT_THREADS), usize::from)
    }

    const fn line_end(&self) -> u8 {
        if self.zero_terminated { 0 } else { b'\n' }
    }

    fn readers(&self) -> impl Iterator<Item = Result<TextReader>> {
        let adjust = |reader: TextReader| {
            if self.zero_terminated { reader.keeping_line_ends() } else { reader }
        };
        self.text.input.readers().map(move |reader| reader.map(adjust))
    }

    /// Reads all the input. Each time that the budget is full, its lines become a run; the rest stays
    /// in `text`.
    fn read_runs(&self, text: &mut Vec<u8>, runs: &mut Runs, order: &mut LineOrder) -> Result<()> {
        let line_end = self.line_end();
        let mut line_count = 0;
        for reader in self.readers() {
            let mut reader = reader?;
            let mut counted = text.len();
            while reader.read_block(text)? {
                line_count += memchr::memchr_iter(line_end, &text[counted..]).count();
                let is_full =
                    text.len() + line_count * BYTES_PER_LINE > self.buffer_size.max(LEAST_BUDGET);
                if is_full && line_count > 0 {
                    let whole_lines = memchr::memrchr(line_end, text).map_or(0, |at| at + 1);
                    runs.add_sorted(&text[..whole_lines], order)?;
                    text.drain(..whole_lines);
                    line_count = 0;
                }
                counted = text.len();
            }
            if text.last().is_some_and(|&last| last != line_end) {
                text.push(line_end);
                line_count += 1;
            }
        }
        Ok(())
    }

    fn check(&self, order: &mut LineOrder) -> Result<()> {
        let mut previous: Option<Vec<u8>> = None;
        let mut repeats = Repeats::default();
        for reader in self.readers() {
            let reader = reader?;
            let name = reader.name().to_owned();
            let mut lines = LineReader::of_input(reader, self.line_end());
            let mut number: u64 = 0;
            while lines.advance()? {
                number += 1;
                let line = lines.line();
                let fault = match &previous {
                    Some(previous) if order.compare(previous, line)?.is_gt() => {
                        Some("is out of order")
                    }
                    _ => (self.unique && repeats.is_repeat(line, order)?).then_some("is a repeat"),
                };
                if let Some(fault) = fault {
                    if self.check_quietly {
                        progress::erase();
                        std::process::exit(1);
                    }
                    bail!("{name}: line {number} {fault}: {}", String::from_utf8_lossy(line));
                }
                line.clone_into(previous.get_or_insert_default());
            }
        }
        Ok(())
    }
}

struct LinePrinter<'a> {
    args: &'a Args,
    output: Output,
    json_encoding: Option<Encoding>,
    repeats: Repeats,
}

impl LinePrinter<'_> {
    fn print_all(&mut self, sorted: &SortedLines<'_>, order: &mut LineOrder) -> Result<()> {
        if !self.args.unique && !self.args.json {
            return Ok(sorted.write(&mut self.output)?);
        }
        for line in sorted.iter() {
            self.print(line.0, order)?;
        }
        Ok(())
    }

    fn print(&mut self, line: &[u8], order: &mut LineOrder) -> Result<()> {
        if self.args.unique && self.repeats.is_repeat(line, order)? {
            return Ok(());
        }
        match (self.args.json, self.json_encoding) {
            (false, _) => lines::write(&mut self.output, line, self.args.line_end())?,
            (true, None) => self.output.json(&json!({ "text": str::from_utf8(line)? }))?,
            (true, Some(encoding)) => {
                self.output.json(&json!({ "text": encoding.decode(line)? }))?
            }
        }
        Ok(())
    }
}

/// Finds what `-u` drops among sorted lines.
///
/// Exact repeats need not be neighbours: a composed and a decomposed spelling tie, and an order that
/// is not total can put anything between them.
#[derive(Default)]
struct Repeats {
    previous: Option<Vec<u8>>,
    /// The lines before that one that tie with it.
    earlier: HashSet<Vec<u8>>,
}

impl Repeats {
    fn is_repeat(&mut self, line: &[u8], order: &mut LineOrder) -> Result<bool> {
        let Some(previous) = &mut self.previous else {
            self.previous = Some(line.into());
            return Ok(false);
        };
        if previous == line {
            return Ok(true);
        }
        let is_tie = order.compare(previous, line)?.is_eq();
        let mut is_repeat = is_tie && order.has_keys();
        if !order.has_keys() && (is_tie || !order.is_total()) {
            self.earlier.insert(previous.clone());
            is_repeat = self.earlier.contains(line);
        } else if !self.earlier.is_empty() {
            self.earlier = HashSet::new();
        }
        line.clone_into(previous);
        Ok(is_repeat)
    }
}
