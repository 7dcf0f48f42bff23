//! The codec of `'itl2'`: sorting hooks, character tables, and break and script-run tables.
//!
//! The hooks are 68k code, which has no readable form. A dump keeps that code in its `layout`, and
//! shows the order that the code gives. A build keeps the code for as long as that order is unedited,
//! and otherwise writes our own hooks with an order table.
//!
//! Here and in the modules below, `explain` turns bytes into the fields of a dump, and `build` turns
//! those back into bytes. A dump's `layout` says where the parts lay, and keeps the bytes that no
//! field explains.

pub mod breaks;
pub mod characters;
pub mod classes;
pub mod dot;
mod hooks;
mod order;
pub mod runs;
pub mod states;

use alloc::{format, vec::Vec};

use super::layout::{self, Block, Frame, Inventory, Placed, Style};
use super::{Codec, Context, Unexplained, mac, order_tables, set_word};
use crate::encoding::Encoding;
use crate::resource::field::Pointer;
use crate::resource::itl2::{CLASS_ARRAY, LINES, PLAIN_WORDS, RUNS, TABLES_FLAG, WORDS};
use crate::resource::order_table::CompiledTable;
use crate::resource::{BreakTable, Hook, Itl2, ResourceType, RunTable};
use crate::source::SourceError;
use crate::source::toml::{Section, Table, Tree};

pub use hooks::OurOrder;

pub const CODEC: Codec =
    Codec { kind: mac(ResourceType::ITL2), explain, build, check: crate::check::itl2 };

pub const CHARACTERS: &str = "characters";
const SORT: &str = "sort";
const HOOKS: &str = "hooks";
const DIGEST: &str = "order_digest";
const LEVEL_TABLE: &str = "order_table";
const HEADER: &str = "header";
const HEADER_SIZE: &str = "size";

/// The frame of the resource, or of a table inside it. Signed 16-bit offsets reach 32 kB.
const fn frame(header_len: usize, style: Style) -> Frame {
    Frame { header_len, style, max_len: i16::MAX as usize }
}

/// The tables that a dump has found so far.
struct FoundTables<'a> {
    itl2: Itl2<'a>,
    inventory: Inventory<'a>,
}

impl<'a> FoundTables<'a> {
    /// Where a table starts, if the resource has it.
    fn offset(&self, pointer: Pointer) -> Option<usize> {
        let offset = self.itl2.header_word(pointer.offset_at)?;
        (offset != 0).then_some(offset.into())
    }

    /// The resource from a table's start on.
    fn rest(&self, pointer: Pointer) -> &'a [u8] {
        self.offset(pointer).and_then(|at| self.itl2.as_bytes().get(at..)).unwrap_or_default()
    }

    /// Notes a table of `len` bytes, and returns them.
    fn note(&mut self, pointer: Pointer, len: usize) -> Result<&'a [u8], Unexplained> {
        let bytes =
            self.inventory.part(pointer.last_key(), self.offset(pointer).unwrap_or(0), len)?;
        if let Some(stated) = self.itl2.header_word(pointer.length_at) {
            self.inventory.stated(pointer.last_key(), stated.into());
        }
        Ok(bytes)
    }
}

fn explain(data: &[u8], Context { encoding, .. }: Context) -> Result<Table, Unexplained> {
    let itl2 = Itl2::parse(data)?;
    let mut table = Table::new();
    let mut hooks = Table::new();
    for hook in Hook::ALL {
        hooks.set(hook.pointer().last_key(), itl2.hook_offset(hook)? as i64);
    }
    let hooks_comment = match order::Order::of(itl2, encoding) {
        Ok(order) => {
            table.set(SORT, order.explain(encoding));
            hooks.set(DIGEST, Tree::Hex(order.digest(), 8));
            hooks.comment("If `sort` no longer has this digest, new hooks replace the kept code.");
            "Offsets of the 68k code, which `layout.kept` holds.".into()
        }
        Err(error) => {
            format!("Offsets of the 68k code in `layout.kept`. No order is shown: {error}.")
        }
    };

    // The body of an order table of version 2 is no part of the layout: a build puts it last again.
    let mut laid_out = data;
    if let Ok(Some(CompiledTable::Levels(levels))) = CompiledTable::of(itl2)
        && data.as_ptr_range().end == levels.body.as_ptr_range().end
    {
        laid_out = &data[..data.len() - levels.body.len()];
        hooks.set(LEVEL_TABLE, Tree::bytes(levels.body));
        hooks.comment(
            "The order has three levels, and `sort` only sums it up. If you edit that, the order is\n\
            what it says, for this character set alone. The rules of a locale's source keep the rest.",
        );
    }
    let inventory = Inventory::new(laid_out, itl2.header_len(), Style::Even);
    let mut found = FoundTables { itl2, inventory };
    explain_tables(&mut found, encoding, &mut table)?;
    table.set(HOOKS, hooks).comment(hooks_comment);
    let header = explain_header(itl2)?;
    if !header.is_empty() {
        table.set(HEADER, header);
    }
    found.inventory.finish(&mut table);
    Ok(table)
}

fn explain_tables(
    found: &mut FoundTables<'_>,
    encoding: Encoding,
    table: &mut Table,
) -> Result<(), Unexplained> {
    let itl2 = found.itl2;
    if found.offset(CLASS_ARRAY).is_some() {
        table.set(CHARACTERS, characters::explain(found, encoding)?);
    }
    for (pointer, view) in
        [(WORDS, BreakTable::for_words(itl2)), (LINES, BreakTable::for_lines(itl2))]
    {
        if found.offset(pointer).is_some() {
            let (breaks, len) = breaks::explain(view?, found.rest(pointer), encoding)?;
            found.note(pointer, len)?;
            table.set(pointer.key, breaks);
        }
    }
    if let Some(view) = RunTable::of(itl2)? {
        let (runs, len) = runs::explain(view, found.rest(RUNS), encoding)?;
        found.note(RUNS, len)?;
        table.set(RUNS.key, runs);
    } else if itl2.header_len() == Itl2::LONG_HEADER_LEN {
        // Either word turns the table off by being 0, so the other may hold anything.
        found.inventory.spare_word(RUNS.offset_at);
        found.inventory.spare_word(RUNS.length_at);
    }
    Ok(())
}

/// What the header has that ours would not.
fn explain_header(itl2: Itl2<'_>) -> Result<Table, Unexplained> {
    let header_len = itl2.header_len();
    let mut header = Table::new();
    if header_len != Itl2::LONG_HEADER_LEN {
        header.set(HEADER_SIZE, header_len as i64);
    }
    for (field, usual) in PLAIN_WORDS.into_iter().filter(|(field, _)| field.offset < header_len) {
        let value = itl2.header_word(field.offset).ok_or("its header is cut short")?;
        if value != usual {
            header.set(field.key, Tree::Hex(value.into(), 4));
        }
    }
    Ok(header)
}

/// The tables of a resource that is being built, with the pointer to each.
#[derive(Default)]
struct BuiltTables {
    pointers: Vec<Pointer>,
    blocks: Vec<Block>,
}

impl BuiltTables {
    fn read(section: &Section<'_>, encoding: Encoding) -> Result<Self, SourceError> {
        let mut tables = Self::default();
        if let Some(node) = section.get(CHARACTERS) {
            characters::build(&node.table()?, encoding, &mut tables)?;
        }
        for pointer in [WORDS, LINES] {
            if let Some(node) = section.get(pointer.key) {
                tables.add(pointer, breaks::build(&node.table()?, encoding)?);
            }
        }
        if let Some(node) = section.get(RUNS.key) {
            tables.add(RUNS, runs::build(&node.table()?, encoding)?);
        }
        Ok(tables)
    }

    fn add(&mut self, pointer: Pointer, bytes: Vec<u8>) {
        self.pointers.push(pointer);
        self.blocks.push(Block::named(pointer.last_key(), bytes));
    }

    /// The resource, once a header of `header_len` bytes says where these tables were placed.
    fn point_to(&self, Placed { mut bytes, spans, .. }: Placed, header_len: usize) -> Vec<u8> {
        for (pointer, span) in self.pointers.iter().zip(spans) {
            set_word(&mut bytes, pointer.offset_at, span.start);
            if pointer.length_at < header_len {
                set_word(&mut bytes, pointer.length_at, span.len);
            }
        }
        bytes
    }
}

fn build(section: &Section<'_>, Context { encoding, .. }: Context) -> Result<Vec<u8>, SourceError> {
    section.allow_only(&[
        SORT,
        CHARACTERS,
        WORDS.key,
        LINES.key,
        RUNS.key,
        HOOKS,
        HEADER,
        layout::KEY,
    ])?;
    let hooks = section.section(HOOKS)?;
    let hook_keys = Hook::ALL.map(|hook| hook.pointer().last_key());
    hooks.allow_only(&[&hook_keys[..], &[DIGEST, LEVEL_TABLE]].concat())?;
    let header_keys = PLAIN_WORDS.map(|(field, _)| field.key);
    section.section(HEADER)?.allow_only(&[&header_keys[..], &[HEADER_SIZE]].concat())?;

    let order = match section.get(SORT) {
        Some(node) => Some(order::Order::read(&node.table()?, encoding)?),
        None => None,
    };
    let digest = hooks.integer(DIGEST, 0..=u32::MAX)?;
    // The digest is that of the order as it was dumped, so any other means an edit.
    let is_order_edited = order.as_ref().is_some_and(|order| Some(order.digest()) != digest);
    if hooks.is_present() && !is_order_edited {
        return build_with_kept_code(section, encoding);
    }
    let order_table = match order {
        Some(order) => Some(OurOrder::Ranks(order.compile(&section.section(SORT)?, encoding)?)),
        None => None,
    };
    build_with_our_code(section, order_table.as_ref(), encoding)
}

/// The resource with the header and the hooks that the dump has kept.
fn build_with_kept_code(section: &Section<'_>, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    const SIZES: [usize; 3] =
        [Itl2::HOOKS_HEADER_LEN, Itl2::SHORT_HEADER_LEN, Itl2::LONG_HEADER_LEN];
    let tables = BuiltTables::read(section, encoding)?;
    let header = section.section(HEADER)?;
    let header_len =
        header.integer(HEADER_SIZE, SIZES[0]..=SIZES[2])?.unwrap_or(Itl2::LONG_HEADER_LEN);
    let lacks_a_word = PLAIN_WORDS
        .iter()
        .any(|(field, _)| field.offset >= header_len && header.get(field.key).is_some());
    let lacks_a_pointer = tables.pointers.iter().any(|pointer| pointer.offset_at >= header_len);
    if !SIZES.contains(&header_len) || lacks_a_word || lacks_a_pointer {
        return Err(header.error(
            "a header has 12, 32 or 64 bytes, and room for all that the resource has; \
             drop `hooks`, `header` and `layout` to get a long one",
        ));
    }
    let mut placed = layout::place(section, frame(header_len, Style::Even), &tables.blocks)?;
    for (field, usual) in PLAIN_WORDS.into_iter().filter(|(field, _)| field.offset < header_len) {
        let value = header.integer(field.key, 0..=u16::MAX)?.unwrap_or(usual);
        field.set(&mut placed.bytes, value.into());
    }
    let hooks = section.section(HOOKS)?;
    // A hook must start where there is room for an instruction, which takes 2 bytes at least.
    let last_instruction = placed.bytes.len() - 2;
    for pointer in Hook::ALL.map(Hook::pointer) {
        let offset = hooks.need(pointer.last_key())?.integer(0..=last_instruction)?;
        set_word(&mut placed.bytes, pointer.offset_at, offset);
    }
    let mut bytes = tables.point_to(placed, header_len);
    if let Some(node) = hooks.get(LEVEL_TABLE) {
        let no_header =
            || node.error("the bytes that `layout` keeps have no header for this table");
        order_tables::append_body(&mut bytes, &node.bytes()?).ok_or_else(no_header)?;
    }
    Ok(bytes)
}

/// The tables of `section` in a new layout, with our hooks. Any old code, and any table that only it
/// read, is left out. Without an order table the hooks are empty.
pub fn build_with_our_code(
    section: &Section<'_>,
    order_table: Option<&OurOrder>,
    encoding: Encoding,
) -> Result<Vec<u8>, SourceError> {
    let tables = BuiltTables::read(section, encoding)?;
    let mut start = hooks::header_and_hooks(order_table);
    if tables.blocks.is_empty() {
        TABLES_FLAG.set(&mut start, 0);
    }
    let without_layout = section.hiding(&[layout::KEY]);
    let mut placed =
        layout::place(&without_layout, frame(start.len(), Style::Even), &tables.blocks)?;
    placed.bytes[..start.len()].copy_from_slice(&start);
    let mut bytes = tables.point_to(placed, Itl2::LONG_HEADER_LEN);
    if let Some(OurOrder::Levels(levels)) = order_table {
        order_tables::append_body(&mut bytes, &levels.body);
    }
    Ok(bytes)
}
