//! What `date` and `number` share: values from arguments or lines, and a line of output for each.

use std::ffi::OsString;
use std::path::Path;

use anyhow::{Context, Result};
use itlkit::date::DateTime;
use serde_json::json;

use crate::input::TextReader;
use crate::output::OutputArgs;

/// How much of a bad value a message repeats.
const QUOTED_CHARACTERS: usize = 40;

#[derive(Debug, clap::Args)]
pub struct PrintArgs {
    /// Write bytes in the locale's Mac encoding, from Apple's fields alone
    #[arg(long)]
    pub mac: bool,
    /// Write JSON Lines, with `input` and `text`
    #[arg(long, conflicts_with = "mac")]
    json: bool,
    #[command(flatten)]
    output: OutputArgs,
}

impl PrintArgs {
    /// Prints what `format` appends for each value. `-` stands for the lines of standard input.
    pub fn print(
        &self,
        values: &[String],
        format: impl Fn(&str, &mut Vec<u8>) -> Result<()>,
    ) -> Result<()> {
        let (mut output, mut text) = (self.output.open()?, Vec::new());
        let mut print = |value: &str| -> Result<()> {
            text.clear();
            format(value, &mut text).with_context(|| quoted(value))?;
            if self.json {
                let input = value.replacen('\u{2212}', "-", 1);
                return Ok(output.json(&json!({ "input": input, "text": str::from_utf8(&text)? }))?);
            }
            Ok(output.line(&text)?)
        };
        for value in values {
            if value != "-" {
                print(value.trim())?;
                continue;
            }
            TextReader::open(Path::new("-"), false)?.for_each_line(|number, line| {
                match str::from_utf8(line)?.trim() {
                    "" => Ok(()),
                    line => print(line).with_context(|| format!("standard input: line {number}")),
                }
            })?;
        }
        output.finish()
    }
}

fn quoted(value: &str) -> String {
    match value.char_indices().nth(QUOTED_CHARACTERS) {
        Some((end, _)) => format!("`{}…`", &value[..end]),
        None => format!("`{value}`"),
    }
}

/// The program's arguments, with a true minus sign on each negative value that `clap` would take
/// for options: `-.5`, `-1e-5`, `-inf`, `-0043-03-15`.
pub fn arguments() -> Vec<OsString> {
    let mut arguments: Vec<OsString> = std::env::args_os().collect();
    let is_value: fn(&str) -> bool = match arguments.get(1).and_then(|name| name.to_str()) {
        Some("date") => |text| text.parse::<DateTime>().is_ok(),
        Some("number") => |text| {
            let is_plain =
                text.ends_with(|c: char| c.is_ascii_digit()) && !text.contains(['e', 'E']);
            super::number::parse(text).is_ok() && (!is_plain || text.starts_with("-."))
        },
        _ => return arguments,
    };
    for argument in &mut arguments {
        let negative = argument.to_str().filter(|text| is_value(text));
        if let Some(rest) = negative.and_then(|text| text.strip_prefix('-')) {
            *argument = format!("\u{2212}{rest}").into();
        }
    }
    arguments
}
