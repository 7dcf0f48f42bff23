//! `'itl2'`: sorting hooks, character tables, and break and script-run tables.

pub mod breaks;
mod characters;
mod classes;
pub mod dot;
mod order;
mod runs;
mod states;

use alloc::vec::Vec;

use super::layout::{self, Part, Placed, Style, Survey};
use super::{Codec, Context, Unexplained, mac};
use crate::bytes::Bytes;
use crate::resource::{BreakTable, Hook, Itl2, RunTable};
use crate::source::toml::document::Section;
use crate::source::toml::tree::{Table, Value};
use crate::source::{SourceError, compile::itl2 as compiler};

pub const CODEC: Codec = Codec { kind: mac(*b"itl2"), explain, build, check: crate::check::itl2 };

const HOOK_KEYS: [&str; 5] = ["init", "fetch", "vernier", "project", "exit"];
const DIGEST: &str = "order_digest";
const BREAK_TABLES: [(&str, usize); 2] =
    [("words", Itl2::WORD_TABLE_FIELD), ("lines", Itl2::LINE_TABLE_FIELD)];
/// The words of the header that no table accounts for, each with the value that our compiler gives
/// it. Only the first is in every header.
const WORDS: [(&str, usize, u16); 9] = [
    ("tables_flag", 8, 0xFFFF),
    ("version", 28, 0x0200),
    ("format", 30, 1),
    ("init_length", 32, 0),
    ("fetch_length", 34, 0),
    ("vernier_length", 36, 0),
    ("project_length", 38, 0),
    ("sort_table", 40, 0),
    ("exit_length", 42, 0),
];

/// A dump in the making.
struct Explainer<'a> {
    bytes: Bytes<'a>,
    header_len: usize,
    survey: Survey<'a>,
}

impl<'a> Explainer<'a> {
    /// The offset in a field of the header, unless that is 0 or the header is too short for it.
    fn offset(&self, field: usize) -> Option<usize> {
        let offset = self.bytes.u16("header", field).ok().filter(|_| field < self.header_len)?;
        (offset != 0).then_some(offset.into())
    }

    fn part(&mut self, name: &str, field: usize, len: usize) -> Result<&'a [u8], Unexplained> {
        let part = self.survey.part(name, self.offset(field).unwrap_or(0), len)?;
        if self.header_len == Itl2::LONG_HEADER_LEN {
            self.survey.stated(name, self.offset(compiler::length_field(field)).unwrap_or(0));
        }
        Ok(part)
    }

    /// The resource from a table's start on.
    fn table(&self, field: usize) -> &'a [u8] {
        self.offset(field).and_then(|at| self.bytes.data().get(at..)).unwrap_or_default()
    }
}

fn explain(data: &[u8], Context { encoding, .. }: Context) -> Result<Table, Unexplained> {
    let (itl2, bytes) = (Itl2::parse(data)?, Bytes::new(*b"itl2", data));
    let header_len = itl2.header_len();
    let mut dump =
        Explainer { bytes, header_len, survey: Survey::new(data, header_len, Style::Even) };
    let mut table = Table::new();
    let mut hooks = Table::new();
    let mut header = Table::new();

    for (key, hook) in HOOK_KEYS.into_iter().zip(Hook::ALL) {
        hooks.set(key, itl2.hook_offset(hook)? as i64);
    }
    let lowered = order::Order::of(itl2, encoding);
    if let Ok(order) = &lowered {
        table.set("sort", order.explain(encoding));
        hooks.set(DIGEST, Value::Hex(order.digest(), 8));
        hooks.comment("If `sort` no longer has this digest, new hooks replace the kept code.");
    }
    if dump.offset(Itl2::CLASS_ARRAY_FIELD).is_some() {
        table.set("characters", characters::explain(&mut dump, encoding)?);
    }
    for (key, field) in BREAK_TABLES {
        if dump.offset(field).is_some() {
            let view = if key == "words" { BreakTable::for_words } else { BreakTable::for_lines };
            let (breaks, len) = breaks::explain(view(itl2)?, dump.table(field), encoding)?;
            dump.part(key, field, len)?;
            table.set(key, breaks);
        }
    }
    if let Some(view) = RunTable::of(itl2)? {
        let (runs, len) = runs::explain(view, dump.table(Itl2::RUN_TABLE_FIELD), encoding)?;
        dump.part("runs", Itl2::RUN_TABLE_FIELD, len)?;
        table.set("runs", runs);
    } else if header_len == Itl2::LONG_HEADER_LEN {
        // Either word turns the table off by being 0.
        [0, 2].into_iter().for_each(|at| dump.survey.spare_word(Itl2::RUN_TABLE_FIELD + at));
    }

    table.set("hooks", hooks).comment(match lowered {
        Ok(_) => "Offsets of the 68k code, which `layout.kept` holds.".into(),
        Err(error) => {
            alloc::format!("Offsets of the 68k code in `layout.kept`. No order is shown: {error}.")
        }
    });
    if header_len != Itl2::LONG_HEADER_LEN {
        header.set("size", header_len as i64);
    }
    for (key, at, usual) in WORDS.into_iter().filter(|word| word.1 < header_len) {
        if let Some(value) = Some(bytes.u16("header", at)?).filter(|&value| value != usual) {
            header.set(key, Value::Hex(value.into(), 4));
        }
    }
    if !header.is_empty() {
        table.set("header", header);
    }
    dump.survey.finish(&mut table);
    Ok(table)
}

fn build(section: &Section<'_>, Context { encoding, .. }: Context) -> Result<Vec<u8>, SourceError> {
    let tables = ["sort", "characters", "words", "lines", "runs"];
    section.allow_only(&[&tables[..], &["hooks", "header", layout::KEY]].concat())?;
    let hooks = section.section("hooks")?;
    let header = section.section("header")?;
    hooks.allow_only(&[&HOOK_KEYS[..], &[DIGEST]].concat())?;
    header.allow_only(&[&WORDS.map(|word| word.0)[..], &["size"]].concat())?;

    let mut parts: Vec<(usize, Part)> = Vec::new();
    if let Some(node) = section.get("characters") {
        parts.extend(characters::build(&node.table()?, encoding)?);
    }
    for (key, field) in BREAK_TABLES {
        if let Some(node) = section.get(key) {
            parts.push((field, (key.into(), breaks::build(&node.table()?, encoding)?)));
        }
    }
    if let Some(node) = section.get("runs") {
        parts
            .push((Itl2::RUN_TABLE_FIELD, ("runs".into(), runs::build(&node.table()?, encoding)?)));
    }
    let (fields, parts): (Vec<usize>, Vec<Part>) = parts.into_iter().unzip();

    let order =
        section.get("sort").map(|node| order::Order::read(&node.table()?, encoding)).transpose()?;
    let digest = hooks.get(DIGEST).map(|node| node.integer(0..=u32::MAX)).transpose()?;
    let keeps_code =
        hooks.is_present() && order.as_ref().is_none_or(|order| Some(order.digest()) == digest);
    let mut placed = match order {
        _ if keeps_code => with_kept_code(section, &fields, &parts)?,
        Some(order) => {
            let table = order.compile(&section.section("sort")?, encoding)?;
            with_our_code(section, Some(&table), &parts)?
        }
        None => with_our_code(section, None, &parts)?,
    };
    for (field, (at, len)) in fields.into_iter().zip(placed.0.parts.clone()) {
        placed.0.set_word(field, at);
        if placed.1 == Itl2::LONG_HEADER_LEN {
            placed.0.set_word(compiler::length_field(field), len);
        }
    }
    Ok(placed.0.bytes)
}

const ROOM: usize = i16::MAX as usize;

/// The resource but for the tables' fields, and the size of its header.
fn with_kept_code(
    section: &Section<'_>,
    fields: &[usize],
    parts: &[Part],
) -> Result<(Placed, usize), SourceError> {
    let hooks = section.section("hooks")?;
    let header = section.section("header")?;
    let size =
        header.get("size").map_or(Ok(Itl2::LONG_HEADER_LEN), |node| node.integer(12..=64))?;
    let stated = WORDS.iter().filter(|word| header.get(word.0).is_some()).map(|word| word.1);
    if ![12, 32, 64].contains(&size) || stated.chain(fields.iter().copied()).any(|at| at >= size) {
        return Err(header.error(
            "a header has 12, 32 or 64 bytes, and room for all that the resource has; \
             drop `hooks`, `header` and `layout` to get a long one",
        ));
    }
    let mut placed = layout::place(section, (size, Style::Even, ROOM), parts)?;
    for (key, at, usual) in WORDS.into_iter().filter(|word| word.1 < size) {
        let value = header.get(key).map_or(Ok(usual), |node| node.integer(0..=u16::MAX))?;
        placed.set_word(at, value.into());
    }
    for (key, hook) in HOOK_KEYS.into_iter().zip(Hook::ALL) {
        placed.set_word(hook.field(), hooks.need(key)?.integer(0..=placed.bytes.len() - 2)?);
    }
    Ok((placed, size))
}

/// The same with our hooks, in a new layout: the old code, and any table that only it read, go.
fn with_our_code(
    section: &Section<'_>,
    order: Option<&[u8]>,
    parts: &[Part],
) -> Result<(Placed, usize), SourceError> {
    let mut start = compiler::header_and_hooks(order);
    if parts.is_empty() {
        start[8..10].fill(0);
    }
    let fresh = section.hiding(&[layout::KEY]);
    let mut placed = layout::place(&fresh, (start.len(), Style::Even, ROOM), parts)?;
    placed.set(0, &start);
    Ok((placed, Itl2::LONG_HEADER_LEN))
}
