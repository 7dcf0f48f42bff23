//! `case`.

use std::fmt::Write;

use anyhow::Result;
use itlkit::chars::Conversion;
use serde_json::json;

use super::TextArgs;
use crate::choice::Category;

/// Change the case of text, or strip its accents
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  echo iğne | itlkit case upper -l tr_TR
  itlkit case strip names.txt")]
pub struct Args {
    /// What to do
    #[arg(ignore_case = true)]
    conversion: Mode,
    /// Print {"text": LINE} for each line
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    text: TextArgs,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Mode {
    Upper,
    Lower,
    Strip,
    UpperStrip,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let locale = self.text.locale.choose(Category::Characters)?;
        let map = locale.case_map(match self.conversion {
            Mode::Upper => Conversion::Upper,
            Mode::Lower => Conversion::Lower,
            Mode::Strip => Conversion::Strip,
            Mode::UpperStrip => Conversion::UpperStrip,
        })?;
        let (mut output, mut text, mut bytes) =
            (self.text.output.open()?, String::new(), Vec::new());
        for reader in self.text.input.readers() {
            reader?.for_each_line(|_, line| {
                if self.text.input.mac {
                    line.clone_into(&mut bytes);
                    map.convert_in_place(&mut bytes);
                    if !self.json {
                        return Ok(output.line(&bytes)?);
                    }
                    text = locale.encoding()?.decode(&bytes)?;
                } else {
                    text.clear();
                    write!(text, "{}", map.convert(str::from_utf8(line)?))?;
                }
                Ok(if self.json {
                    output.json(&json!({ "text": text }))
                } else {
                    output.line(text.as_bytes())
                }?)
            })?;
        }
        output.finish()
    }
}
