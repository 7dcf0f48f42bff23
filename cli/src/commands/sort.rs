//! `sort`.

use std::cmp::Ordering;
use std::collections::HashSet;

use anyhow::{Result, bail};
use itlkit::sort::{Collator, HookCollator, ResourceHooks};
use itlkit::{ErrorKind, Locale, Text};
use serde_json::json;

use super::TextArgs;
use crate::choice::Category;
use crate::failure::notice;
use crate::progress;

/// Sort lines as a locale does
///
/// Letters decide first, then accents and case. Lines that tie keep their order. No line is lost or
/// changed, but that line ends become LF.
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  itlkit sort -l sv_SE words.txt
  ls | itlkit sort --natural
  itlkit sort --mac --from \"System 7.5.dsk\" names.txt")]
pub struct Args {
    /// Last line first
    #[arg(short, long)]
    reverse: bool,
    /// Drop exact repeats
    #[arg(short, long)]
    unique: bool,
    /// Only check: fail at the first line that is out of order (or, with -u, repeated)
    #[arg(short, long, conflicts_with_all = ["output", "json"])]
    check: bool,
    /// Order runs of digits by value: file9 before file10
    #[arg(long)]
    natural: bool,
    /// Print {"text": LINE} for each line
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    text: TextArgs,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let locale = self.text.locale.choose(Category::Collate)?;
        let mut order = Order::new(locale, self.natural)?;
        let (mut text, mut files) = (Vec::new(), Vec::new());
        for reader in self.text.input.readers() {
            let (mut reader, start) = (reader?, text.len());
            while reader.read_block(&mut text)? {}
            if text.last().is_some_and(|&last| last != b'\n') {
                text.push(b'\n');
            }
            files.push((reader.name().to_owned(), line_count(&text[start..])));
        }
        if self.text.input.mac {
            self.process(&split_lines(&text[..], &text), &mut order, &files, locale)
        } else {
            self.process(&split_lines(str::from_utf8(&text)?, &text), &mut order, &files, locale)
        }
    }

    fn process<T>(
        &self,
        lines: &[&T],
        order: &mut Order,
        files: &[(String, usize)],
        locale: Locale<'_>,
    ) -> Result<()>
    where
        T: Text + AsRef<[u8]> + ?Sized,
    {
        if self.check {
            return self.check(lines, order, files);
        }
        progress::set(format!("sorting {} lines", lines.len()));
        let mut indices = order.sorted_indices(lines)?;
        if self.reverse {
            indices.reverse();
        }
        let json_encoding =
            (self.json && self.text.input.mac).then(|| locale.encoding()).transpose()?;
        let (mut output, mut ties) = (self.text.output.open()?, Ties::default());
        // Gathering a batch first lets the cache misses overlap.
        for batch in indices.chunks(256) {
            for line in batch.iter().map(|&index| lines[index]).collect::<Vec<_>>() {
                if self.unique && ties.is_repeat(line, order) {
                    continue;
                }
                match (self.json, json_encoding) {
                    (false, _) => output.line(line.as_ref())?,
                    (true, None) => {
                        output.json(&json!({ "text": str::from_utf8(line.as_ref())? }))?
                    }
                    (true, Some(encoding)) => {
                        output.json(&json!({ "text": encoding.decode(line.as_ref())? }))?
                    }
                }
            }
        }
        output.finish()
    }

    fn check<T: Text + AsRef<[u8]> + ?Sized>(
        &self,
        lines: &[&T],
        order: &mut Order,
        files: &[(String, usize)],
    ) -> Result<()> {
        let wrong = if self.reverse { Ordering::Less } else { Ordering::Greater };
        let places =
            files.iter().flat_map(|(name, count)| (1..=*count).map(move |number| (name, number)));
        let (mut previous, mut ties) = (None, Ties::default());
        for (&line, (name, number)) in lines.iter().zip(places) {
            let shown = || String::from_utf8_lossy(line.as_ref());
            if previous.map(|previous| order.compare(previous, line)).transpose()? == Some(wrong) {
                bail!("{name}: line {number} is out of order: {}", shown());
            }
            if self.unique && ties.is_repeat(line, order) {
                bail!("{name}: line {number} is a repeat: {}", shown());
            }
            previous = Some(line);
        }
        Ok(())
    }
}

fn line_count(text: &[u8]) -> usize {
    memchr::memchr_iter(b'\n', text).count()
}

/// The lines of `text`, whose bytes are `bytes` and end with a line feed.
fn split_lines<'t, T: itlkit::TextForm + ?Sized>(text: &'t T, bytes: &[u8]) -> Vec<&'t T> {
    let (mut lines, mut start) = (Vec::with_capacity(line_count(bytes)), 0);
    lines.extend(
        memchr::memchr_iter(b'\n', bytes)
            .map(|end| &text[std::mem::replace(&mut start, end + 1)..end]),
    );
    lines
}

enum Order {
    Total(Box<Collator<'static>>),
    ByHooks(HookCollator<ResourceHooks<'static>>),
}

impl Order {
    fn new(locale: Locale<'static>, natural: bool) -> Result<Self> {
        match locale.collator() {
            Ok(collator) => Ok(Self::Total(collator.natural(natural).into())),
            Err(error) if error.kind() == ErrorKind::Unsupported => {
                let hooks = locale.hook_collator()?;
                if natural {
                    bail!("--natural needs an order that is a table: {error}");
                }
                notice(format_args!("{error}; running them for each comparison"));
                Ok(Self::ByHooks(hooks))
            }
            Err(error) => Err(error.into()),
        }
    }

    fn compare<T: Text + ?Sized>(&mut self, a: &T, b: &T) -> Result<Ordering> {
        match self {
            Self::Total(collator) => Ok(collator.compare(a, b)),
            Self::ByHooks(collator) => Ok(collator.compare(a, b)?),
        }
    }

    fn sorted_indices<T: Text>(&mut self, lines: &[T]) -> Result<Vec<usize>> {
        match self {
            Self::Total(collator) => Ok(collator.sorted_indices(lines)),
            Self::ByHooks(collator) => Ok(collator.sorted_indices(lines)?),
        }
    }
}

/// Finds exact repeats among sorted lines. They need not be neighbours: a composed and a decomposed
/// spelling tie, and an order that is not total can put anything between them.
struct Ties<'t, T: ?Sized> {
    previous: Option<&'t T>,
    earlier: HashSet<&'t [u8]>,
}

impl<T: ?Sized> Default for Ties<'_, T> {
    fn default() -> Self {
        Self { previous: None, earlier: HashSet::new() }
    }
}

impl<'t, T: Text + AsRef<[u8]> + ?Sized> Ties<'t, T> {
    fn is_repeat(&mut self, line: &'t T, order: &Order) -> bool {
        let Some(previous) = self.previous.replace(line) else { return false };
        if previous.as_ref() == line.as_ref() {
            return true;
        }
        if matches!(order, Order::Total(collator) if !collator.equal(previous, line)) {
            self.earlier = HashSet::new();
            return false;
        }
        self.earlier.insert(previous.as_ref());
        self.earlier.contains(line.as_ref())
    }
}
