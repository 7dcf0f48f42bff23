//! The codec of `'ITLX'`, our supplement: a directory of tagged tables.
//!
//! Each table is shown in one of the [`FORMS`]. The tables of `resource/itlx/formats.rs` are lists of
//! strings and need no code here. A table with another layout gets a form of its own.

pub mod aliases;
pub mod calendars;
pub mod patterns;
mod strings;

use alloc::{format, string::String, vec::Vec};

use super::directory::{self, ListedTable};
use super::layout::{self, Block, Inventory, Placed, Style};
use super::{Codec, Context, Unexplained, mac, set_size};
use crate::check::Report;
use crate::date::Calendar;
use crate::encoding::Encoding;
use crate::resource::itlx::{DIRECTORY, LENGTH, VERSION};
use crate::resource::{Aliases, CalendarTable, FormatTable, Itlx, ResourceType, Tailoring};
use crate::source::SourceError;
use crate::source::toml::{Node, Section, Table, Tree};

pub use strings::tree as strings_tree;

pub const CODEC: Codec = Codec { kind: mac(ResourceType::ITLX), explain, build, check };

const TABLES: &str = DIRECTORY.span.key;
const TAG: &str = DIRECTORY.tag.key;

/// One way to show the content of a table.
pub struct TableForm {
    key: &'static str,
    /// `None` if the table has another tag, or content that this form would not give back.
    explain: fn(tag: [u8; 4], content: &[u8], Encoding) -> Option<Tree>,
    build: BuildTable,
}

type BuildTable = fn(tag: [u8; 4], &Node, Encoding) -> Result<Vec<u8>, SourceError>;

/// A dump takes the first that suits a table.
const FORMS: [&TableForm; 6] =
    [&EURO, &aliases::FORM, &calendars::NAME, &calendars::ERA_STARTS, &strings::FORM, &BYTES];

pub const EURO: TableForm = TableForm {
    key: "euro",
    explain: |tag, content, _| match (tag, content) {
        (Itlx::CHARSET, &[0, variant @ (0 | 1)]) => Some((variant == 1).into()),
        _ => None,
    },
    build: |_, node, _| Ok(u16::from(node.boolean()?).to_be_bytes().into()),
};

pub const BYTES: TableForm = TableForm {
    key: "bytes",
    explain: |_, content, _| Some(Tree::bytes(content)),
    build: |_, node, _| node.bytes(),
};

/// What a table holds, for the reader of a dump; `None` for a table that nothing reads.
fn description(tag: [u8; 4]) -> Option<String> {
    match tag {
        Itlx::CHARSET => return Some("Whether the character set is the form with the euro".into()),
        Itlx::NO_MAC_NAMES => return Some("No Mac character set can write the names".into()),
        Aliases::TAG => return Some("What a character outside the set counts as on input".into()),
        Tailoring::TAG => {
            return Some(
                "How the order differs from Unicode's; only `[sort]` in a source can change it"
                    .into(),
            );
        }
        _ => {}
    }
    if let Some(info) = FormatTable::ALL.iter().find(|info| info.table.tag() == tag) {
        return Some(info.description.into());
    }
    let [prefix @ .., digit] = tag;
    let calendar =
        calendars::of_digit(digit).filter(|&calendar| calendar != Calendar::Gregorian)?;
    let (_, content) =
        CalendarTable::ALL.into_iter().find(|(table, _)| *table.prefix() == prefix)?;
    Some(format!("The `{calendar}` calendar's {content}"))
}

/// The fields of one table, whose `content` is a value of that form.
pub fn table_tree(tag: [u8; 4], form: &TableForm, content: Tree) -> Table {
    let mut table = Table::new().with(TAG, Tree::mac_text(&tag, Encoding::ROMAN));
    if let Some(description) = description(tag) {
        table.comment(description);
    }
    table.with(form.key, content)
}

/// The fields of a resource that has these tables, in the usual layout.
pub fn tree(tables: impl IntoIterator<Item = Table>) -> Table {
    let mut table = Table::new().with(TABLES, Tree::list(tables));
    table.comment(
        "For Unicode text, what these tables say overrules the 'itl0' and the 'itl1'.\n\
        An empty string falls back to those.",
    );
    table
}

fn explain(data: &[u8], context: Context) -> Result<Table, Unexplained> {
    Itlx::parse(data)?;
    let entries = DIRECTORY.entries(data);
    let mut inventory = Inventory::new(data, DIRECTORY.entry_offset(entries.len()), Style::Packed);
    let mut tables = Vec::new();
    for entry in entries {
        if entry.span.start < inventory.end() {
            return Err("its tables overlap or are out of order".into());
        }
        let content = inventory.part(TABLES, entry.span.start, entry.span.len)?;
        tables.extend(FORMS.into_iter().find_map(|form| {
            let value = (form.explain)(entry.tag, content, context.encoding)?;
            Some(table_tree(entry.tag, form, value))
        }));
    }
    let mut table = tree(tables);
    inventory.finish(&mut table);
    Ok(table)
}

fn build(section: &Section<'_>, context: Context) -> Result<Vec<u8>, SourceError> {
    section.allow_only(&[TABLES, layout::KEY])?;
    let mut tables = Vec::new();
    for table in section.need(TABLES)?.items_within(0..=0xFFFF)? {
        tables.push(build_table(&table.table()?, context.encoding)?);
    }
    let Placed { mut bytes, stated_size, .. } =
        directory::build(section, DIRECTORY, Style::Packed, tables)?;
    VERSION.set(&mut bytes, Itlx::VERSION.into());
    set_size(LENGTH, &mut bytes, stated_size);
    Ok(bytes)
}

fn build_table(table: &Section<'_>, encoding: Encoding) -> Result<ListedTable, SourceError> {
    let form_keys = FORMS.map(|form| form.key);
    table.allow_only(&[&[TAG], &form_keys[..]].concat())?;
    let tag = table.need(TAG)?.tag()?;
    let given: Vec<_> =
        FORMS.into_iter().filter_map(|form| Some((form, table.get(form.key)?))).collect();
    let [(form, node)] = given[..] else {
        return Err(table.error(format!("a table has one of `{}`", form_keys.join("`, `"))));
    };
    Ok(ListedTable {
        entry: tag.into(),
        content: Block::unnamed((form.build)(tag, node, encoding)?),
    })
}

fn check(data: &[u8], report: &mut Report<'_>) {
    crate::check::itlx(data, |tag| description(tag).is_some(), report);
}
