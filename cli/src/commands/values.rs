//! What `date` and `number` share: values from arguments or lines, and a line of output for each.

use std::ffi::OsString;
use std::path::Path;

use anyhow::{Context, Result};
use itlkit::date::DateTime;
use itlkit::{Locale, Text, TextForm};
use serde_json::json;

use crate::failure::notice;
use crate::input::TextReader;
use crate::output::OutputArgs;

/// How much of a bad value a message repeats.
const QUOTED_CHARACTERS: usize = 40;

/// The two forms of text that `--parse` reads.
pub trait Typed: TextForm + Text<Form = Self> {
    fn of(line: &[u8]) -> Result<&Self>;
}

impl Typed for str {
    fn of(line: &[u8]) -> Result<&Self> {
        Ok(Self::from_utf8(line)?)
    }
}

impl Typed for [u8] {
    fn of(line: &[u8]) -> Result<&Self> {
        Ok(line)
    }
}

#[derive(Debug, clap::Args)]
pub struct PrintArgs {
    /// Write, or with --parse read, bytes in the locale's Mac encoding, from Apple's fields alone
    #[arg(long)]
    pub mac: bool,
    /// Write JSON Lines, with `input` and `text`; with --parse, `input`, `value` and `warnings`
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

    /// Prints the value that `parse` finds in `text`, or with `-` in each line, and its warnings.
    pub fn read<F: Typed + ?Sized>(
        &self,
        locale: Locale<'_>,
        text: &str,
        parse: impl Fn(&F) -> Result<(String, Vec<String>)>,
    ) -> Result<()> {
        let mut output = self.output.open()?;
        let mut read = |line: &[u8]| -> Result<()> {
            let input = String::from_utf8_lossy(line);
            let (value, warnings) = parse(F::of(line)?).with_context(|| quoted(&input))?;
            if self.json {
                return Ok(output
                    .json(&json!({ "input": input, "value": value, "warnings": warnings }))?);
            }
            warnings
                .iter()
                .for_each(|warning| notice(format_args!("warning: {}: {warning}", quoted(&input))));
            Ok(output.line(value.as_bytes())?)
        };
        match text {
            "-" => TextReader::open(Path::new("-"), self.mac)?.for_each_line(|number, line| {
                if line.trim_ascii().is_empty() {
                    return Ok(());
                }
                read(line).with_context(|| format!("standard input: line {number}"))
            })?,
            _ if self.mac => read(&locale.encoding()?.encode(text)?)?,
            _ => read(text.as_bytes())?,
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
    let mut is_text = false;
    for argument in &mut arguments {
        // These two options take whatever follows them.
        if std::mem::replace(&mut is_text, argument == "--parse" || argument == "--format") {
            continue;
        }
        let negative = argument.to_str().filter(|text| is_value(text));
        if let Some(rest) = negative.and_then(|text| text.strip_prefix('-')) {
            *argument = format!("\u{2212}{rest}").into();
        }
    }
    arguments
}
