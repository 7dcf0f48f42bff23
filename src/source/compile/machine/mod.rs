//! `[breaks]` and `[runs]`: from classes and patterns to the state machines of an `'itl2'`.
//!
//! This is a small compiler of regular expressions, whose alphabet is the classes of characters.
//! `pattern` makes a nondeterministic automaton, and `automaton` the smallest deterministic one.
//!
//! A break table matches one *unit*: a word, or text that a line may not break inside. A script-run
//! table has several rules, and the *exit code* with which it stops gives the run's script.

mod automaton;
mod class_table;
mod pattern;

use alloc::{format, string::String, vec::Vec};

use super::index_in;
use super::target::Target;
use crate::code::Script;
use crate::resource::break_table::{BACKWARD, FORWARD, TWO_BYTE_FLAG};
use crate::resource::itl2::{LINES, RUNS, WORDS};
use crate::resource::run_table::{MACHINE, RESULT_SCRIPT, RESULT_VARIANT, RESULTS};
use crate::source::SourceError;
use crate::source::error::hint;
use crate::source::toml::{Node, Section, Table};
use automaton::Automaton;
use class_table::NumberedClasses;
use pattern::Grammar;

/// The pattern of a break table that a whole unit matches.
const UNIT: &str = "unit";
/// An exit code has six bits, and code 0 is taken.
const MAX_RULES: usize = 63;

/// The fields of the tables that the source has, under their keys in an `'itl2'`.
pub fn compile(top: &Section<'_>, target: &Target) -> Result<Table, SourceError> {
    let breaks = top.section("breaks")?;
    breaks.allow_only(&[WORDS.key, LINES.key])?;
    let mut tables = Table::new();
    for key in [WORDS.key, LINES.key] {
        let section = breaks.section(key)?;
        if section.is_present() {
            tables.set(key, break_table(&section, target)?);
        }
    }
    let runs = top.section(RUNS.key)?;
    if runs.is_present() {
        tables.set(RUNS.key, run_table(&runs, target)?);
    }
    Ok(tables)
}

fn break_table(section: &Section<'_>, target: &Target) -> Result<Table, SourceError> {
    section.allow_only(&["classes", "patterns"])?;
    let classes = NumberedClasses::read(&section.section("classes")?, target.encoding)?;
    let patterns = section.section("patterns")?;
    let unit = patterns.require(UNIT)?;
    let mut grammar = Grammar::new(&classes, &patterns);
    grammar.add_rule(unit, 0)?;
    grammar.check_names(&[UNIT], &[])?;
    let forward =
        Automaton::of(&grammar.finish(), classes.count()).map_err(|problem| unit.error(problem))?;
    let backward = forward.backward().map_err(|problem| unit.error(problem))?;

    let names = classes.names_in_tree();
    Ok(classes
        .tree(target.encoding)
        .with(TWO_BYTE_FLAG.key, u8::from(target.encoding.is_two_byte()))
        .with(BACKWARD.key, backward.into_states().tree(&names, &[]))
        .with(FORWARD.key, forward.into_states().tree(&names, &[])))
}

/// What a script-run table answers for a run.
#[derive(Clone, Copy, PartialEq)]
struct RunResult {
    script: u8,
    variant: u8,
}

fn run_table(section: &Section<'_>, target: &Target) -> Result<Table, SourceError> {
    section.allow_only(&["classes", "patterns", "rules"])?;
    let classes = NumberedClasses::read(&section.section("classes")?, target.encoding)?;
    let patterns = section.section("patterns")?;
    let rules = section.section("rules")?;
    let mut grammar = Grammar::new(&classes, &patterns);

    let own_script = target.script.0 as u8;
    // By exit code. Code 0 is for a character that starts no match.
    let mut results = Vec::from([RunResult { script: own_script, variant: 0 }]);
    let mut names = Vec::new();
    let mut rule_patterns = Vec::new();
    for (key, _) in rules.entries() {
        let name = key.text()?;
        if names.contains(&name) {
            continue;
        }
        if names.len() == MAX_RULES {
            return Err(key.error(format!("a script-run table may have {MAX_RULES} rules at most")));
        }
        names.push(name);
        let rule = rules.section(name)?;
        rule.allow_only(&["pattern", RESULT_SCRIPT.key, RESULT_VARIANT.key])?;
        let script = rule.get(RESULT_SCRIPT.key).map_or(Ok(own_script), script_byte)?;
        let variant = rule.integer(RESULT_VARIANT.key, 0..=u8::MAX)?.unwrap_or(0);
        let exit_code = index_in(&mut results, RunResult { script, variant });
        grammar.add_rule(rule.require("pattern")?, exit_code as u8)?;
        rule_patterns.extend(rule.all("pattern"));
    }
    grammar.check_names(&[], &rule_patterns)?;
    let machine = Automaton::of(&grammar.finish(), classes.count())
        .map_err(|problem| rules.error(problem))?;

    let result_names: Vec<String> =
        (0..results.len()).map(|code| format!("result-{code}")).collect();
    let mut result_fields = Table::new();
    for (name, result) in result_names.iter().zip(results) {
        let fields = Table::inline()
            .with(RESULT_SCRIPT.key, result.script)
            .with(RESULT_VARIANT.key, result.variant);
        result_fields.set(name, fields);
    }
    let machine = machine.into_states().tree(&classes.names_in_tree(), &result_names);
    Ok(classes.tree(target.encoding).with(RESULTS.key, result_fields).with(MACHINE.key, machine))
}

fn script_byte(node: &Node) -> Result<u8, SourceError> {
    let Some(name) = node.as_text() else { return node.integer(0..=127) };
    let script = name.parse().ok().and_then(|Script(code)| u8::try_from(code).ok());
    script.ok_or_else(|| {
        let names: Vec<&str> = Script::known().filter_map(Script::name).collect();
        node.error(format!("unknown script `{name}`; {}", hint(name, &names)))
    })
}
