//! `'itl4'`: the token table and its routines, number parts, and lists of strings.

mod strings;
mod tokens;

use alloc::vec::Vec;

use super::layout::{self, Part, Style, Survey};
use super::record::{self, Field, Form::*};
use super::{Codec, Context, Unexplained, mac};
use crate::bytes::Bytes;
use crate::encoding::Encoding;
use crate::resource::{Itl4, Itl4Block as Block};
use crate::source::SourceError;
use crate::source::compile::itl4::routines;
use crate::source::toml::document::Section;
use crate::source::toml::tree::{Table, Value};

pub const CODEC: Codec = Codec { kind: mac(*b"itl4"), explain, build, check: crate::check::itl4 };

const HEADER: &[Field] = &[
    Field("flags", 2, Reserved),
    Field("type", 4, Text),
    Field("stated_id", 2, Signed),
    Field("version", 2, Hex),
    Field("format", 2, Unsigned),
    Field("reserved", 6, Reserved),
    Field("table_count", 2, Unsigned),
];
/// The header that our compiler writes.
const USUAL_HEADER: &[u8] = b"\0\0itl4\0\0\x07\0\0\x01\0\0\0\0\0\0\0\x08";
const SHORT_HEADER_LEN: usize = 52;

const NUMBER_PARTS: &[Field] = &[
    Field("version", 2, Unsigned),
    Field("left_quote", 2, Wide),
    Field("right_quote", 2, Wide),
    Field("pad_placeholder", 2, Wide),
    Field("pad", 2, Wide),
    Field("digit_placeholder", 2, Wide),
    Field("zero_placeholder", 2, Wide),
    Field("percent", 2, Wide),
    Field("plus", 2, Wide),
    Field("minus", 2, Wide),
    Field("thousands_separator", 2, Wide),
    Field("reserved_part", 2, Reserved),
    Field("section_separator", 2, Wide),
    Field("escape", 2, Wide),
    Field("decimal_point", 2, Wide),
    Field("literals", 17 * 2, Wides),
    Field("exponent_plus", 22, CountedWides),
    Field("exponent_minus", 22, CountedWides),
    Field("exponent", 22, CountedWides),
    Field("alternate_digits", 22, CountedWides),
    Field("reserved", 20, Reserved),
];

const TABLES: [(&str, Block); 4] = [
    ("untoken", Block::Untoken),
    ("number_parts", Block::NumberParts),
    ("whitespace", Block::Whitespace),
    ("ranges", Block::Ranges),
];

/// The other fields before the token table, each with its place and size. They go unmentioned while
/// they are zero.
fn spare_fields(header_len: usize) -> impl Iterator<Item = (&'static str, usize, usize)> {
    let fields = [
        ("reserved_offset", 44, 4),
        ("token_table_length", 52, 2),
        ("string_copy_length", 54, 2),
        ("fetch_length", 56, 2),
        ("reserved_length", 64, 2),
    ];
    fields.into_iter().filter(move |field| field.1 < header_len).chain([("scratch", header_len, 4)])
}

fn explain(data: &[u8], Context { encoding, .. }: Context) -> Result<Table, Unexplained> {
    let (itl4, bytes) = (Itl4::parse(data)?, Bytes::new(*b"itl4", data));
    let header_len = itl4.header_len();
    let mut survey = Survey::new(data, header_len + Itl4::PREAMBLE_LEN + 256, Style::Even);
    let mut table = Table::new().with("tokens", tokens::explain(itl4.token_table()?, encoding));
    table.comment("What no token lists is `Unknown`.");
    for (key, block) in TABLES.into_iter().filter(|table| itl4.offset(table.1) != 0) {
        let mut at = itl4.offset(block);
        let mut content = Table::new();
        let len = match block {
            Block::Untoken => strings::explain_untoken(itl4, &mut at, encoding, &mut content)?,
            Block::Whitespace => strings::explain_whitespace(bytes, at, encoding, &mut content)?,
            Block::Ranges => tokens::explain_ranges(itl4, &mut content)?,
            _ => {
                let rest = &mut data.get(at..).unwrap_or_default();
                record::explain(NUMBER_PARTS, rest, encoding, &mut content)?;
                record::len(NUMBER_PARTS)
            }
        };
        survey.part(key, at, len)?;
        if header_len == Itl4::LONG_HEADER_LEN {
            survey.stated(key, bytes.u16("header", block.length_field())?.into());
        }
        table.set(key, content);
    }

    let mut code = Table::new().with("fetch", itl4.fetch_offset()? as i64);
    if itl4.offset(Block::Fetch) != itl4.fetch_offset()? {
        code.set("stated_fetch", itl4.offset(Block::Fetch) as i64);
    }
    table.set("routines", code.with("string_copy", itl4.string_copy_offset()? as i64));
    table.comment("Offsets of the 68k code, which `layout.kept` holds.");
    let mut header = Table::new().with("size", header_len as i64);
    record::explain(HEADER, &mut &*data, encoding, &mut header)?;
    for (key, at, len) in spare_fields(header_len) {
        let field = bytes.slice("header", at, len)?;
        if field.iter().any(|&byte| byte != 0) {
            header.set(key, Value::bytes(field));
        }
    }
    table.set("header", header);
    survey.finish(&mut table);
    Ok(table)
}

fn build(section: &Section<'_>, Context { encoding, .. }: Context) -> Result<Vec<u8>, SourceError> {
    let others = ["tokens", "routines", "header", layout::KEY];
    section.allow_only(&[&TABLES.map(|table| table.0)[..], &others].concat())?;
    let code = section.section("routines")?;
    let header = section.section("header")?;
    code.allow_only(&["fetch", "stated_fetch", "string_copy"])?;
    let mut of_old_code = ["header", layout::KEY].into_iter().filter_map(|key| section.get(key));
    if let Some(node) = of_old_code.next().filter(|_| !code.is_present()) {
        return Err(
            node.error("without `routines` the resource gets ours; drop `header` and `layout` too")
        );
    }
    let header_len = match header.get("size") {
        Some(node)
            if node.integer(SHORT_HEADER_LEN..=Itl4::LONG_HEADER_LEN)? == SHORT_HEADER_LEN =>
        {
            SHORT_HEADER_LEN
        }
        Some(node) => node.integer(Itl4::LONG_HEADER_LEN..=Itl4::LONG_HEADER_LEN)?,
        None => Itl4::LONG_HEADER_LEN,
    };
    let spare_keys: Vec<&str> =
        spare_fields(header_len).map(|field| field.0).chain(["size"]).collect();
    record::allow_only(&header, &[HEADER], &spare_keys)?;

    let (blocks, parts): (Vec<Target>, Vec<Part>) =
        parts(section, !code.is_present(), encoding)?.into_iter().unzip();
    let table_at = header_len + Itl4::PREAMBLE_LEN;
    let mut placed = layout::place(section, (table_at + 256, Style::Even, usize::MAX), &parts)?;
    let fields = if header.is_present() {
        record::build(HEADER, &header, encoding)?
    } else {
        USUAL_HEADER.into()
    };
    placed.set(0, &fields);
    placed.set_long(Block::TokenTable.offset_field(), table_at);
    placed.set(table_at, &tokens::build(&section.need("tokens")?.table()?, encoding)?);
    for (key, at, len) in spare_fields(header_len) {
        header
            .get(key)
            .map(|node| node.bytes_of_len(len))
            .transpose()?
            .inspect(|field| placed.set(at, field));
    }
    let mut fetch = 0;
    for ((block, lead_in), (at, len)) in blocks.into_iter().zip(placed.parts.clone()) {
        placed.set_long(block.offset_field(), at + lead_in);
        if header_len == Itl4::LONG_HEADER_LEN {
            placed.set_word(block.length_field(), len);
        }
        fetch = if block == Block::Fetch { at } else { fetch };
    }
    if code.is_present() {
        let inside = table_at..=placed.bytes.len() - 2;
        fetch = code.need("fetch")?.integer(inside.clone())?;
        let stated = code
            .get("stated_fetch")
            .map_or(Ok(fetch), |node| node.integer(0..=u32::MAX as usize))?;
        placed.set_long(Block::Fetch.offset_field(), stated);
        placed
            .set_long(Block::StringCopy.offset_field(), code.need("string_copy")?.integer(inside)?);
    }
    placed.set_long(table_at - 4, fetch - table_at);
    Ok(placed.bytes)
}

/// A part's block, and the number of its bytes that stand before the block's offset.
type Target = (Block, usize);

fn parts(
    section: &Section<'_>,
    has_our_code: bool,
    encoding: Encoding,
) -> Result<Vec<(Target, Part)>, SourceError> {
    let mut parts = Vec::new();
    for (key, block) in TABLES {
        let table = section.section(key)?;
        let (lead_in, bytes) = match block {
            Block::Ranges if table.is_present() || has_our_code => {
                (0, tokens::build_ranges(&table)?)
            }
            _ if !table.is_present() => continue,
            Block::Untoken => strings::build_untoken(&table, encoding)?,
            Block::Whitespace => (0, strings::build_whitespace(&table, encoding)?),
            _ => {
                record::allow_only(&table, &[NUMBER_PARTS], &[])?;
                (0, record::build(NUMBER_PARTS, &table, encoding)?)
            }
        };
        parts.push(((block, lead_in), (key.into(), bytes)));
    }
    if has_our_code {
        parts.extend(routines().map(|(block, code)| ((block, 0), (Default::default(), code))));
    }
    Ok(parts)
}
