//! `call`: the Toolbox routines as JSON Lines, for any language. `docs/call.md` lists the fields.

mod breaks;
mod characters;
mod dates;
mod keys;
mod layout;
mod numbers;
mod order;
mod request;
mod sorting;
mod strings;
mod tokens;

use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result};
use serde_json::{Value, json};

use crate::input::TextReader;
use crate::output::Output;
use request::Request;

/// Answers one request.
type Operation = fn(&Request<'_>) -> Result<Value>;

/// The operations of each family, by their names in Inside Macintosh.
const FAMILIES: &[&[(&str, Operation)]] = &[
    sorting::OPERATIONS,
    characters::OPERATIONS,
    order::OPERATIONS,
    dates::OPERATIONS,
    numbers::OPERATIONS,
    breaks::OPERATIONS,
    tokens::OPERATIONS,
    strings::OPERATIONS,
    keys::OPERATIONS,
    layout::OPERATIONS,
];

/// Answer Toolbox calls: one JSON object out for each JSON object in
#[derive(Debug, clap::Args)]
#[command(after_help = r#"Examples:
  echo '{"op":"CompareText","a":"apple","b":"Zoe"}' | itlkit call
  echo '{"op":"DateString","seconds":0,"form":1,"locale":"de_DE@classic"}' | itlkit call"#)]
pub struct Args {}

impl Args {
    pub fn run(self) -> Result<()> {
        let mut output = Output::stdout();
        // A line of invalid UTF-8 spoils only its own answer.
        TextReader::open(Path::new("-"), false)?.unchecked().for_each_line(|_, line| {
            // Files that were joined may have a byte order mark on any line.
            let line = line.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(line).trim_ascii();
            if !line.is_empty() {
                let answer =
                    answer(line).unwrap_or_else(|error| json!({ "error": format!("{error:#}") }));
                output.json(&answer)?;
                // The caller may be waiting for this answer before it asks again.
                output.flush()?;
            }
            Ok(())
        })?;
        output.finish()
    }
}

fn answer(line: &[u8]) -> Result<Value> {
    let fields =
        serde_json::from_slice(line).context("a request is one JSON object on one line")?;
    let request = Request::new(&fields);
    let name = request.string("op")?;
    let found = FAMILIES.iter().copied().flatten().find(|(known, _)| *known == name);
    let (_, operation) = found.with_context(|| format!("unknown op `{name}`"))?;
    operation(&request)
}
