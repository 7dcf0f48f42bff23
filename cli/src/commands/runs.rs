//! `runs`: the parts of each line that are in the Roman script, and in the locale's own.

use std::fmt::{self, Display};

use anyhow::Result;
use itlkit::code::Script;

use super::TextArgs;
use super::pieces::{InputText, RowPrinter, for_each_piece};
use crate::choice::Category;
use crate::failure::notice;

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

    fn run_on<F: InputText + ?Sized>(&self) -> Result<()> {
        let locale = self.text.locale.choose(Category::Characters)?;
        let finder = locale.run_finder()?;
        if !locale.has_mac_character_set() && locale.script() == Script::ROMAN {
            notice(format_args!("{locale} has no Mac character set, so all text counts as Roman"));
        }
        let mut rows = RowPrinter::open(&self.text, &locale, self.json)?;
        for reader in self.text.input.readers() {
            for_each_piece::<F>(&mut reader?, |piece| {
                // Each line is a text of its own. Only the last of a piece may go on in the next.
                let mut start = 0;
                loop {
                    let line_len = memchr::memchr(b'\n', &piece.text.as_ref()[start..]);
                    let is_last_line = line_len.is_none();
                    let end = line_len.map_or(piece.text.size(), |len| start + len);
                    let runs = finder.runs(&piece.text[start..end]);
                    let mut runs =
                        if piece.is_partial && is_last_line { runs.partial() } else { runs };
                    for run in &mut runs {
                        let offset = piece.offset + start + run.range().start;
                        rows.print(offset, kind(run.script(), run.variant()), run.text())?;
                    }
                    if is_last_line {
                        return Ok(start + runs.offset());
                    }
                    start = end + 1;
                }
            })?;
        }
        rows.finish()
    }
}

/// `Cyrillic`, or `Japanese/2` for a variant of a script, such as its katakana.
fn kind(script: Script, variant: u8) -> impl Display {
    fmt::from_fn(move |f| match variant {
        0 => write!(f, "{script}"),
        _ => write!(f, "{script}/{variant}"),
    })
}
