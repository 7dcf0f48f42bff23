//! `runs`.

use anyhow::Result;

use super::TextArgs;
use super::pieces::{Form, Rows, for_each_piece};
use crate::choice::Category;

/// Split each line into its Roman parts and those in the locale's own script
#[derive(Debug, clap::Args)]
#[command(
    after_help = r"A row has the offset and the length in bytes, the script and the text, parted by tabs.
In the text, a tab is \t and a backslash \\.

Examples:
  echo 'Файл README пуст' | itlkit runs -l ru_RU
  itlkit runs -l he_IL --json letter.txt"
)]
pub struct Args {
    /// Print {"offset", "length", "kind", "text"} for each run
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    text: TextArgs,
}

impl Args {
    pub fn run(self) -> Result<()> {
        if self.text.input.mac { self.run_on::<[u8]>() } else { self.run_on::<str>() }
    }

    fn run_on<F: Form + ?Sized>(&self) -> Result<()> {
        let locale = self.text.locale.choose(Category::Characters)?;
        let finder = locale.run_finder()?;
        let mut rows = Rows::open(&self.text, &locale, self.json)?;
        for reader in self.text.input.readers() {
            for_each_piece::<F>(&mut reader?, |piece| {
                let mut start = 0;
                loop {
                    let line_len = memchr::memchr(b'\n', &piece.text.as_ref()[start..]);
                    let end = line_len.map_or(piece.text.size(), |len| start + len);
                    let runs = finder.runs(&piece.text[start..end]);
                    let mut runs =
                        if piece.is_partial && line_len.is_none() { runs.partial() } else { runs };
                    for run in &mut runs {
                        let offset = piece.offset + start + run.range().start;
                        match run.variant() {
                            0 => rows.print(offset, run.script(), run.text())?,
                            variant => rows.print(
                                offset,
                                format_args!("{}/{variant}", run.script()),
                                run.text(),
                            )?,
                        }
                    }
                    if line_len.is_none() {
                        return Ok(start + runs.offset());
                    }
                    start = end + 1;
                }
            })?;
        }
        rows.finish()
    }
}
