//! What `date` and `number` share: values from arguments or lines, and a line of output for each.

use std::ffi::OsString;
use std::path::Path;

use anyhow::{Context, Result};
use itlkit::Locale;
use itlkit::date::DateTime;
use serde_json::json;

use super::pieces::InputText;
use crate::failure::notice;
use crate::input::TextReader;
use crate::output::OutputArgs;

/// How much of a bad value a message repeats.
const QUOTED_CHARACTERS: usize = 40;

/// What [`arguments`] puts in the place of a hyphen. Our parsers take either.
pub const MINUS_SIGN: char = '\u{2212}';

/// What `--parse` makes of a text.
pub struct Reading {
    /// In a plain form, such as ISO 8601.
    pub value: String,
    /// What had to be guessed.
    pub warnings: Vec<String>,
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
        let mut output = self.output.open()?;
        let mut text = Vec::new();
        for_each_value(values, |value| {
            text.clear();
            format(value, &mut text).with_context(|| quoted(value))?;
            if self.json {
                let input = value.replacen(MINUS_SIGN, "-", 1);
                return Ok(output.json(&json!({ "input": input, "text": str::from_utf8(&text)? }))?);
            }
            Ok(output.line(&text)?)
        })?;
        output.finish()
    }

    /// The same on one line, with `separator` between the values.
    pub fn print_list(
        &self,
        values: &[String],
        separator: &[u8],
        format: impl Fn(&str, &mut Vec<u8>) -> Result<()>,
    ) -> Result<()> {
        let mut line = Vec::new();
        let mut before: &[u8] = &[];
        for_each_value(values, |value| {
            line.extend(before);
            before = separator;
            format(value, &mut line).with_context(|| quoted(value))
        })?;
        let mut output = self.output.open()?;
        output.line(&line)?;
        output.finish()
    }

    /// Prints the value that `parse` finds in `text`, or with `-` in each line, and its warnings.
    pub fn read<F: InputText + ?Sized>(
        &self,
        locale: Locale<'_>,
        text: &str,
        parse: impl Fn(&F) -> Result<Reading>,
    ) -> Result<()> {
        let mut output = self.output.open()?;
        let mut read = |line: &[u8]| -> Result<()> {
            let input = String::from_utf8_lossy(line);
            let Reading { value, warnings } =
                parse(F::view(line)?).with_context(|| quoted(&input))?;
            if self.json {
                return Ok(output
                    .json(&json!({ "input": input, "value": value, "warnings": warnings }))?);
            }
            for warning in warnings {
                notice(format_args!("warning: {}: {warning}", quoted(&input)));
            }
            Ok(output.line(value.as_bytes())?)
        };
        if text == "-" {
            TextReader::open(Path::new("-"), self.mac)?.for_each_line(|number, line| {
                if line.trim_ascii().is_empty() {
                    return Ok(());
                }
                read(line).with_context(|| format!("standard input: line {number}"))
            })?;
        } else if self.mac {
            read(&locale.encoding()?.encode(text)?)?;
        } else {
            read(text.as_bytes())?;
        }
        output.finish()
    }
}

/// Hands each value to `take`. `-` stands for the lines of standard input.
fn for_each_value(values: &[String], mut take: impl FnMut(&str) -> Result<()>) -> Result<()> {
    for value in values {
        if value != "-" {
            take(value.trim())?;
            continue;
        }
        TextReader::open(Path::new("-"), false)?.for_each_line(
            |number, line| match str::from_utf8(line)?.trim() {
                "" => Ok(()),
                line => take(line).with_context(|| format!("standard input: line {number}")),
            },
        )?;
    }
    Ok(())
}

pub fn quoted(value: &str) -> String {
    match value.char_indices().nth(QUOTED_CHARACTERS) {
        Some((end, _)) => format!("`{}…`", &value[..end]),
        None => format!("`{value}`"),
    }
}

/// The program's arguments, with a true minus sign on each negative value that `clap` would take
/// for options: `-.5`, `-1e-5`, `-inf`, `-0043-03-15`.
pub fn arguments() -> Vec<OsString> {
    let mut arguments: Vec<OsString> = std::env::args_os().collect();
    let needs_sign = match arguments.get(1).and_then(|command| command.to_str()) {
        Some("date") => is_date,
        Some("number") => is_unusual_number,
        _ => return arguments,
    };
    let mut is_option_value = false;
    for argument in &mut arguments {
        if !is_option_value
            && let Some(text) = argument.to_str()
            && let Some(rest) = text.strip_prefix('-')
            && needs_sign(text)
        {
            *argument = format!("{MINUS_SIGN}{rest}").into();
        }
        // These two options take whatever follows them.
        is_option_value = argument == "--parse" || argument == "--format";
    }
    arguments
}

fn is_date(text: &str) -> bool {
    text.parse::<DateTime>().is_ok()
}

/// `clap` itself knows a plain one, such as `-1234.5`, for a number.
fn is_unusual_number(text: &str) -> bool {
    let is_plain = text.ends_with(|last: char| last.is_ascii_digit())
        && !text.contains(['e', 'E'])
        && !text.starts_with("-.");
    !is_plain && super::number::parse(text).is_ok()
}
