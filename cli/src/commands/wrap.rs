//! `wrap`: lines of at most so many columns, broken where the locale allows.

use std::num::NonZeroUsize;

use anyhow::Result;
use itlkit::encoding::Encoding;
use serde_json::json;
use unicode_width::UnicodeWidthStr;

use super::TextArgs;
use super::pieces::{InputText, for_each_piece};
use crate::choice::Category;

const TAB_WIDTH: usize = 8;

/// Break long lines where the locale allows
#[derive(Debug, clap::Args)]
#[command(
    after_help = "Line ends are kept, blanks before them dropped, and a word wider than a line is cut.

Examples:
  itlkit wrap --width 60 story.txt
  itlkit wrap -w 40 -l fr_FR --mac Lisez-moi"
)]
pub struct Args {
    /// The most display columns that a line may have
    #[arg(short, long, value_name = "N", default_value = "80")]
    width: NonZeroUsize,
    /// Print {"text": LINE} for each line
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
        let breaker = locale.breaker()?;
        let encoding = locale.encoding()?;
        let mut output = self.text.output.open()?;
        let advance = |column, character: &F| column_after(column, character, encoding);
        for reader in self.text.input.readers() {
            for_each_piece::<F>(&mut reader?, |piece| {
                let lines = breaker.wrap(piece.text, self.width.get(), advance);
                let mut lines = if piece.is_partial { lines.partial() } else { lines };
                for line in &mut lines {
                    if self.json {
                        output.json(&json!({ "text": line.decoded(encoding)? }))?;
                    } else {
                        output.line(line.as_ref())?;
                    }
                }
                Ok(lines.offset())
            })?;
        }
        output.finish()
    }
}

/// The column that a terminal is at after it has shown a character at `column`.
fn column_after<F: InputText + ?Sized>(column: usize, character: &F, encoding: Encoding) -> usize {
    match character.as_ref() {
        [b'\t', ..] => (column + 1).next_multiple_of(TAB_WIDTH),
        [b' '..=b'~'] => column + 1,
        // A code with no Unicode form is as wide as it is long.
        bytes => column + character.decoded(encoding).map_or(bytes.len(), |text| text.width()),
    }
}
