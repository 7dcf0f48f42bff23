//! Script-run tables, in both formats.

use alloc::{format, string::String, vec::Vec};

use super::super::Unexplained;
use super::super::layout::{self, Style, Survey};
use super::super::record::{self, Field, Form};
use super::classes::{self, Classes};
use super::states::{self, Machine};
use crate::Error;
use crate::bytes::Bytes;
use crate::encoding::Encoding;
use crate::resource::{NewRunTable, Role, RunTable};
use crate::source::SourceError;
use crate::source::toml::document::Section;
use crate::source::toml::tree::{Table, Value};

const RANGE: &[Field] = &[Field("last", 1, Form::Hex), Field("script", 1, Form::Script)];
const RESULT: &[Field] = &[Field("script", 1, Form::Script), Field("variant", 1, Form::Unsigned)];
/// The header's offsets of the class, auxiliary, state and return tables.
const OFFSETS: [usize; 4] = [6, 8, 10, 12];
/// The other words of the header, but for the length, with their usual values.
const WORDS: [(&str, usize, u16); 3] =
    [("flags", 0, NewRunTable::FORMAT_FLAG as u16), ("version", 2, 0), ("reserved", 14, 0)];

/// A name for each exit code.
pub fn result_names(view: &NewRunTable<'_>, machine: &Machine) -> Result<Vec<String>, Error> {
    let mut names = Vec::new();
    for code in 0..=machine.last_exit() {
        let name = format!("{}", view.result(code)?.0);
        names.push(if names.contains(&name) { format!("{name}-{code}") } else { name });
    }
    Ok(names)
}

/// The table, which starts `data`, and its size.
pub fn explain(
    view: RunTable<'_>,
    data: &[u8],
    encoding: Encoding,
) -> Result<(Table, usize), Unexplained> {
    let view = match view {
        RunTable::New(view) => view,
        RunTable::Old(view) => {
            let ranges = data
                .chunks(2)
                .take(view.ranges().len())
                .map(|range| record::inline(RANGE, range, encoding));
            let ranges = Value::list(ranges.collect::<Result<Vec<_>, _>>()?);
            return Ok((Table::new().with("ranges", ranges), 2 * view.ranges().len()));
        }
    };
    let names = classes::names(view.classes(), 0, encoding)?;
    let mut table = Table::new();
    let word = |at| Bytes::new(*b"itl2", data).u16("header", at);
    let offset = |index: usize| word(OFFSETS[index]).map(usize::from);
    let from = |at| data.get(at..).unwrap_or_default();
    for (key, at, usual) in WORDS {
        if word(at)? != usual {
            table.set(key, Value::Hex(word(at)?.into(), 4));
        }
    }
    let mut survey = Survey::new(data, NewRunTable::HEADER_LEN, Style::Even);
    survey.part("classes", offset(0)?, 256)?;
    classes::explain(view.classes().entries(), &names, encoding, &mut table);
    let len = classes::explain_auxiliary(view.classes(), from(offset(1)?), &names, &mut table)?;
    survey.part("auxiliary table", offset(1)?, len)?;

    let machine = Machine::of(view.states(), &names)?;
    let result_names = result_names(&view, &machine)?;
    let (states, len) = machine.explain(from(offset(2)?), &names, &result_names)?;
    survey.part("machine", offset(2)?, len)?;
    let pairs = survey.part("results", offset(3)?, 2 * result_names.len())?;
    let mut results = Table::new();
    for (name, pair) in result_names.iter().zip(pairs.chunks(2)) {
        results.set(name, record::inline(RESULT, pair, encoding)?);
    }
    table.set("results", results).set("machine", states);
    let len = survey.finish_inner(Some(word(4)?.into()), &mut table);
    Ok((table, len))
}

pub fn build(section: &Section<'_>, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    if let Some(node) = section.get("ranges") {
        section.allow_only(&["ranges"])?;
        let ranges = record::items(node, 0..=256)?
            .iter()
            .map(|range| record::build_alone(RANGE, range, encoding));
        let data = ranges.collect::<Result<Vec<_>, _>>()?.concat();
        let is_whole = matches!(RunTable::parse(&data), Ok(RunTable::Old(table)) if 2 * table.ranges().len() == data.len());
        return if is_whole {
            Ok(data)
        } else {
            Err(node.error("the last range, and no other, must end at 0xFF"))
        };
    }
    let keys = ["results", "machine", layout::KEY];
    section.allow_only(&[&keys[..], &classes::KEYS, &WORDS.map(|word| word.0)].concat())?;
    let classes = Classes::read(section, encoding)?;
    let mut names = Vec::new();
    let mut results = Vec::new();
    for (key, result) in section.need("results")?.table()?.entries() {
        if names.len() == 64 {
            return Err(key.error("a table may have 64 results at most"));
        }
        names.push((key.text()?, names.len() as u8));
        results.extend(record::build_alone(RESULT, result, encoding)?);
    }
    let parts = [
        classes.entries.into(),
        classes.auxiliary.clone(),
        states::build(section.need("machine")?, Role::ScriptRuns, &classes.names, &names)?,
        results,
    ];
    let shape = (NewRunTable::HEADER_LEN, Style::Even, super::ROOM);
    let mut placed = layout::place(section, shape, &parts.map(|part| (String::new(), part)))?;
    for (key, at, usual) in WORDS {
        let value = section.get(key).map_or(Ok(usual), |node| node.integer(0..=u16::MAX))?;
        placed.set_word(at, value.into());
    }
    placed.set_word(4, placed.stated_size);
    for (field, (at, _)) in OFFSETS.into_iter().zip(placed.parts.clone()) {
        placed.set_word(field, at);
    }
    Ok(placed.bytes)
}
