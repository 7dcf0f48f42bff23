//! FindWordBreaks and FindScriptRun.

use anyhow::{Result, bail};
use itlkit::code::Script;
use itlkit::resource::{BreakTable, Itl2, ResourceType, RunTable};
use itlkit::toolbox;
use serde_json::{Value, json};

use super::Operation;
use super::request::Request;

pub const OPERATIONS: &[(&str, Operation)] =
    &[("FindWordBreaks", find_word_breaks), ("FindScriptRun", find_script_run)];

fn find_word_breaks(request: &Request<'_>) -> Result<Value> {
    let own_table = request.optional("table", Request::data)?;
    let itl2 = request.resource(ResourceType::ITL2)?;
    // A table in the request takes the place of the one in the 'itl2'.
    let table = match (&own_table, request.optional("kind", Request::string)?) {
        (Some(table), _) => BreakTable::parse(table)?,
        (None, None | Some("word")) => BreakTable::for_words(Itl2::parse(&itl2)?)?,
        (None, Some("line")) => BreakTable::for_lines(Itl2::parse(&itl2)?)?,
        _ => bail!(r#"`kind` must be "word" or "line""#),
    };
    let offset = request.integer("offset")?;
    let leading_edge = request.boolean("leading_edge")?;
    let word = toolbox::find_word_breaks(&request.text("text")?, offset, leading_edge, table)?;
    Ok(json!({ "start": word.start, "end": word.end }))
}

fn find_script_run(request: &Request<'_>) -> Result<Value> {
    let own_table = request.optional("table", Request::data)?;
    let itl2 = request.resource(ResourceType::ITL2)?;
    let table = match &own_table {
        Some(table) => Some(RunTable::parse(table)?),
        None => RunTable::of(Itl2::parse(&itl2)?)?,
    };
    let text = request.text("text")?;
    let run = toolbox::find_script_run(&text, Script(request.integer("script")?), table)?;
    Ok(json!({ "script": run.script.0, "variant": run.variant, "length": run.len }))
}
