//! `[breaks]` and `[runs]`: from classes and patterns to the state machines of an `'itl2'`.

mod automaton;
mod class_table;
mod pattern;

use alloc::{format, vec::Vec};

use crate::code::Script;
use crate::resource::{Itl2, NewBreakTable, NewRunTable, Role};
use crate::source::SourceError;
use crate::source::compile::target::Target;
use crate::source::toml::document::{Node, Section};
use automaton::Automaton;
use class_table::Classes;
use pattern::Grammar;

/// The pattern of a break table that a whole unit matches.
const UNIT: &str = "unit";

/// The tables that the source has, each with the header field for its offset.
pub fn compile(top: &Section<'_>, target: &Target) -> Result<Vec<(usize, Vec<u8>)>, SourceError> {
    let breaks = top.section("breaks")?;
    let runs = top.section("runs")?;
    breaks.allow_only(&["words", "lines"])?;
    let mut tables = Vec::new();
    for (name, field) in [("words", Itl2::WORD_TABLE_FIELD), ("lines", Itl2::LINE_TABLE_FIELD)] {
        let section = breaks.section(name)?;
        if section.is_present() {
            tables.push((field, break_table(&section, target)?));
        }
    }
    if runs.is_present() {
        tables.push((Itl2::RUN_TABLE_FIELD, run_table(&runs, target)?));
    }
    Ok(tables)
}

fn break_table(section: &Section<'_>, target: &Target) -> Result<Vec<u8>, SourceError> {
    section.allow_only(&["classes", "patterns"])?;
    let classes = Classes::read(&section.section("classes")?, target.encoding)?;
    let patterns = section.section("patterns")?;
    let unit = patterns.require(UNIT)?;
    let mut grammar = Grammar::new(&classes, &patterns);
    grammar.add_rule(unit, 0)?;
    grammar.check_names(&[UNIT], &[])?;
    let forward = Automaton::of(&grammar.finish(0), classes.count())
        .map_err(|problem| unit.error(problem))?;
    let backward = forward.backward().map_err(|problem| unit.error(problem))?;

    let blocks = [
        classes.entries.into(),
        classes.auxiliary,
        backward.to_bytes(Role::Backward),
        forward.to_bytes(Role::Forward),
    ];
    let (offsets, body, len) = lay_out(NewBreakTable::HEADER_LEN, &blocks);
    let flags =
        u16::from_be_bytes([NewBreakTable::FORMAT_FLAG, target.encoding.is_two_byte().into()]);
    let [classes, auxiliary, backward, forward] = offsets;
    Ok(join(&[flags, 0, classes, auxiliary, backward, forward, 0, len], &body))
}

fn run_table(section: &Section<'_>, target: &Target) -> Result<Vec<u8>, SourceError> {
    section.allow_only(&["classes", "patterns", "rules"])?;
    let classes = Classes::read(&section.section("classes")?, target.encoding)?;
    let patterns = section.section("patterns")?;
    let rules = section.section("rules")?;
    let mut grammar = Grammar::new(&classes, &patterns);

    // Exit code 0 is for a character that starts no match.
    let mut results = Vec::from([[target.script.0 as u8, 0]]);
    let mut names = Vec::new();
    let mut texts = Vec::new();
    for (key, _) in rules.entries() {
        let name = key.text()?;
        if names.contains(&name) {
            continue;
        }
        if names.len() == 63 {
            return Err(key.error("a script-run table may have 63 rules at most"));
        }
        names.push(name);
        let rule = rules.section(name)?;
        rule.allow_only(&["pattern", "script", "variant"])?;
        let script = rule.get("script").map_or(Ok(target.script.0 as u8), script_byte)?;
        let result = [script, rule.get("variant").map_or(Ok(0), |node| node.integer(0..=u8::MAX))?];
        if !results.contains(&result) {
            results.push(result);
        }
        let exit_code = results.iter().position(|&known| known == result).unwrap_or(0);
        grammar.add_rule(rule.require("pattern")?, exit_code as u8)?;
        texts.extend(rule.all("pattern"));
    }
    grammar.check_names(&[], &texts)?;
    let machine = Automaton::of(&grammar.finish(0), classes.count())
        .map_err(|problem| rules.error(problem))?;

    let blocks = [
        classes.entries.into(),
        classes.auxiliary,
        machine.to_bytes(Role::ScriptRuns),
        results.concat(),
    ];
    let ([classes, auxiliary, states, results], body, len) =
        lay_out(NewRunTable::HEADER_LEN, &blocks);
    Ok(join(
        &[NewRunTable::FORMAT_FLAG.into(), 0, len, classes, auxiliary, states, results, 0],
        &body,
    ))
}

fn script_byte(node: &Node) -> Result<u8, SourceError> {
    let Ok(name) = node.text() else { return node.integer(0..=127) };
    let script = name.parse().ok().and_then(|Script(code)| u8::try_from(code).ok());
    script.ok_or_else(|| {
        let names: Vec<&str> = Script::known().filter_map(Script::name).collect();
        node.error(format!("unknown script `{name}`; {}", crate::source::error::hint(name, &names)))
    })
}

/// The blocks at even offsets after a header: their offsets, their bytes, and the whole length. The
/// limits on states, classes and rows keep that under 40 kB.
fn lay_out(header_len: usize, blocks: &[Vec<u8>; 4]) -> ([u16; 4], Vec<u8>, u16) {
    let mut body = Vec::new();
    let offsets = blocks.each_ref().map(|block| {
        let offset = header_len + body.len();
        body.extend(block);
        body.resize(body.len().next_multiple_of(2), 0);
        offset as u16
    });
    let len = (header_len + body.len()) as u16;
    (offsets, body, len)
}

/// Big-endian words, then bytes.
pub fn join(words: &[u16], bytes: &[u8]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_be_bytes()).chain(bytes.iter().copied()).collect()
}
