//! `words`: the words of a text, or the pieces between which a line may break.

use anyhow::Result;
use serde_json::json;

use super::TextArgs;
use super::pieces::{InputText, for_each_piece};
use crate::choice::Category;

/// Print the words of a text, one a line
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  echo 'Es kostet 1.234,50 €.' | itlkit words -l de_DE
  itlkit words --lines --all --json story.txt")]
pub struct Args {
    /// Cut where a line may break, not between words
    #[arg(long)]
    lines: bool,
    /// Print the blanks too; a line end shows as an empty line
    #[arg(short, long)]
    all: bool,
    /// Print {"offset", "length", "text"} for each word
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
        // `end` is the offset after the word, which is what the iterators tell.
        let mut print = |word: &F, end: usize| -> Result<()> {
            if self.json {
                let length = word.size();
                let text = word.decoded(encoding)?;
                output.json(&json!({ "offset": end - length, "length": length, "text": text }))?;
            } else {
                let bytes = word.as_ref();
                output.line(bytes.strip_suffix(b"\n").unwrap_or(bytes))?;
            }
            Ok(())
        };
        for reader in self.text.input.readers() {
            for_each_piece::<F>(&mut reader?, |piece| {
                let units = if self.lines {
                    breaker.line_units(piece.text)
                } else {
                    breaker.word_units(piece.text)
                };
                let mut units = if piece.is_partial { units.partial() } else { units };
                if self.all {
                    while let Some(unit) = units.next() {
                        print(unit, piece.offset + units.offset())?;
                    }
                    return Ok(units.offset());
                }
                let mut words = units.without_blanks();
                while let Some(word) = words.next() {
                    print(word, piece.offset + words.offset())?;
                }
                Ok(words.offset())
            })?;
        }
        output.finish()
    }
}
