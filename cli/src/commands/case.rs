//! `case`: text in upper or lower case, or without its accents.

use std::fmt::Write;

use anyhow::Result;
use itlkit::chars::Conversion;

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
    conversion: CaseMode,
    /// Print {"text": LINE} for each line
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    text: TextArgs,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum CaseMode {
    Upper,
    Lower,
    Strip,
    UpperStrip,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let locale = self.text.locale.choose(Category::Characters)?;
        let map = locale.case_map(match self.conversion {
            CaseMode::Upper => Conversion::Upper,
            CaseMode::Lower => Conversion::Lower,
            CaseMode::Strip => Conversion::Strip,
            CaseMode::UpperStrip => Conversion::UpperStrip,
        })?;
        let mut output = self.text.output.open()?;
        // These are reused for every line.
        let mut text = String::new();
        let mut bytes = Vec::new();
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
                Ok(output.text_line(&text, self.json)?)
            })?;
        }
        output.finish()
    }
}
