//! The codec of `'itl4'`: the token table and its routines, number parts, and lists of strings.
//!
//! The two routines are 68k code. A dump keeps them in its `layout`, and `routines` has their offsets.
//! Without `routines`, a build writes our own, which read the table of `ranges`.
//!
//! The *token table* gives each byte its token. The *untoken table* goes the other way, from a token
//! to its text. *Number parts* are the symbols of number formats.

pub mod strings;
pub mod tokens;

use alloc::{vec, vec::Vec};

use super::layout::{self, Block, Frame, Inventory, Placed, Style};
use super::{Codec, Context, Unexplained, mac, record, set_size, set_word};
use crate::encoding::Encoding;
use crate::resource::field::{Field, Pointer, Span};
use crate::resource::itl4::{
    self, FETCH, FETCH_DISTANCE, HEADER, NUMBER_PARTS, RANGES, SCRATCH, SPARE_FIELDS, STRING_COPY,
    TOKENS, UNTOKEN, WHITESPACE, number_parts, offset_field,
};
use crate::resource::{Itl4, NumberParts, ResourceType};
use crate::source::SourceError;
use crate::source::toml::{Section, Table};

pub const CODEC: Codec = Codec {
    kind: mac(ResourceType::ITL4),
    explain,
    build: |section, context| build(section, context.encoding, Arrangement::Plain),
    check: crate::check::itl4,
};

const ROUTINES: &str = "routines";
/// What the header says of the fetch routine, if that is not where Mac OS finds it.
const STATED_FETCH: &str = "stated_fetch";
const HEADER_KEY: &str = "header";
const HEADER_SIZE: &str = "size";

/// The tables after the token table that have a readable form.
const TABLES: [Pointer; 4] = [UNTOKEN, NUMBER_PARTS, WHITESPACE, RANGES];
const TOKEN_TABLE_LEN: usize = 256;

/// A word with the size of the fetch routine, then that routine and the string-copy routine.
const ASSEMBLED: &[u8] = include_bytes!("../../m68k/token_routines.bin");

/// How a build arranges what no `layout` places. Stored resources of both kinds exist, and each
/// must build to the byte.
#[derive(Clone, Copy, PartialEq)]
pub enum Arrangement {
    /// For a `[[resource]]`: each string by itself, and our routines last.
    Plain,
    /// For a locale, after Apple's example: our routines directly after the token table, equal strings
    /// stored once, and every length stated.
    Compact,
}

/// The fields before the token table that nothing reads, for a header of this size.
fn spare_fields(header_len: usize) -> Vec<Field> {
    let in_header = SPARE_FIELDS.into_iter().filter(|field| field.offset < header_len);
    in_header.chain([SCRATCH.within(header_len)]).collect()
}

/// The token table has a fixed place, after the header and a short preamble.
const fn token_table_start(header_len: usize) -> usize {
    header_len + Itl4::PREAMBLE_LEN
}

fn explain(data: &[u8], Context { encoding, .. }: Context) -> Result<Table, Unexplained> {
    let itl4 = Itl4::parse(data)?;
    let header_len = itl4.header_len();
    let mut inventory =
        Inventory::new(data, token_table_start(header_len) + TOKEN_TABLE_LEN, Style::Even);
    let mut table = Table::new().with(TOKENS.key, tokens::tree(itl4.token_table()?, encoding));
    table.comment("What no token lists is `Unknown`.");
    for pointer in TABLES.into_iter().filter(|&pointer| itl4.offset(pointer) != 0) {
        let mut content = Table::new();
        let span = explain_table(itl4, pointer, encoding, &mut content)?;
        inventory.part(pointer.key, span.start, span.len)?;
        if let Some(stated) = itl4.stated_len(pointer) {
            inventory.stated(pointer.key, stated);
        }
        table.set(pointer.key, content);
    }

    let mut routines = Table::new().with(FETCH.last_key(), itl4.fetch_offset()? as i64);
    if itl4.offset(FETCH) != itl4.fetch_offset()? {
        routines.set(STATED_FETCH, itl4.offset(FETCH) as i64);
    }
    routines.set(STRING_COPY.last_key(), itl4.string_copy_offset()? as i64);
    table.set(ROUTINES, routines).comment("Offsets of the 68k code, which `layout.kept` holds.");

    let mut header = Table::new().with(HEADER_SIZE, header_len as i64);
    record::explain(HEADER, data, encoding, &mut header)?;
    record::explain(&spare_fields(header_len), data, encoding, &mut header)?;
    table.set(HEADER_KEY, header);
    inventory.finish(&mut table);
    Ok(table)
}

/// Fills `content` with the fields of one of the [`TABLES`], and tells which bytes it takes.
fn explain_table(
    itl4: Itl4<'_>,
    pointer: Pointer,
    encoding: Encoding,
    content: &mut Table,
) -> Result<Span, Unexplained> {
    let start = itl4.offset(pointer);
    let len = match pointer {
        UNTOKEN => return strings::explain_untoken(itl4, encoding, content),
        WHITESPACE => strings::explain_whitespace(itl4, encoding, content)?,
        RANGES => tokens::explain_ranges(itl4, content)?,
        _ => {
            let bytes = itl4.as_bytes().get(start..).unwrap_or_default();
            record::explain(number_parts::FIELDS, bytes, encoding, content)?;
            NumberParts::LEN
        }
    };
    Ok(Span { start, len })
}

/// A table or routine, built.
pub struct BuiltPart {
    pointer: Pointer,
    /// How many of its bytes stand before the place that the header points to.
    prefix_len: usize,
    bytes: Vec<u8>,
}

impl BuiltPart {
    const fn new(pointer: Pointer, bytes: Vec<u8>) -> Self {
        Self { pointer, prefix_len: 0, bytes }
    }
}

pub fn build(
    section: &Section<'_>,
    encoding: Encoding,
    arrangement: Arrangement,
) -> Result<Vec<u8>, SourceError> {
    let other_keys = [TOKENS.key, ROUTINES, HEADER_KEY, layout::KEY];
    section.allow_only(&[&TABLES.map(|pointer| pointer.key)[..], &other_keys].concat())?;
    let routines = section.section(ROUTINES)?;
    routines.allow_only(&[FETCH.last_key(), STATED_FETCH, STRING_COPY.last_key()])?;
    let has_our_code = !routines.is_present();
    if has_our_code && let Some(node) = section.get(HEADER_KEY).or(section.get(layout::KEY)) {
        return Err(
            node.error("without `routines` the resource gets ours; drop `header` and `layout` too")
        );
    }
    let header = section.section(HEADER_KEY)?;
    let header_len = read_header_len(&header)?;
    let table_start = token_table_start(header_len);

    let mut parts = build_tables(section, has_our_code, encoding, arrangement)?;
    if has_our_code {
        let at = if arrangement == Arrangement::Compact { 0 } else { parts.len() };
        parts.splice(at..at, our_routines());
    }
    let blocks: Vec<Block> =
        parts.iter().map(|part| Block::named(part.pointer.key, &*part.bytes)).collect();
    let frame = Frame {
        header_len: table_start + TOKEN_TABLE_LEN,
        style: Style::Even,
        max_len: layout::MAX_LEN,
    };
    let Placed { mut bytes, spans, .. } = layout::place(section, frame, &blocks)?;

    write_header(&header, header_len, encoding, &mut bytes)?;
    let token_table = tokens::build(&section.need(TOKENS.key)?.table()?, encoding)?;
    bytes[table_start..][..TOKEN_TABLE_LEN].copy_from_slice(&token_table);
    set_size(offset_field(TOKENS), &mut bytes, table_start);
    if arrangement == Arrangement::Compact {
        set_word(&mut bytes, TOKENS.length_at, TOKEN_TABLE_LEN);
    }
    for (part, span) in parts.iter().zip(spans) {
        set_size(offset_field(part.pointer), &mut bytes, span.start + part.prefix_len);
        if part.pointer.length_at < header_len {
            set_word(&mut bytes, part.pointer.length_at, span.len);
        }
    }
    let fetch = if has_our_code {
        offset_field(FETCH).long(&bytes) as usize
    } else {
        point_to_kept_code(&routines, table_start, &mut bytes)?
    };
    // Mac OS finds the fetch routine by this distance from the token table, and not by the header.
    set_size(FETCH_DISTANCE.within(header_len), &mut bytes, fetch - table_start);
    Ok(bytes)
}

fn read_header_len(header: &Section<'_>) -> Result<usize, SourceError> {
    let Some(node) = header.get(HEADER_SIZE) else { return Ok(Itl4::LONG_HEADER_LEN) };
    match node.integer(0..=usize::MAX) {
        Ok(len @ (Itl4::SHORT_HEADER_LEN | Itl4::LONG_HEADER_LEN)) => Ok(len),
        _ => Err(node.error("a header has 52 or 68 bytes")),
    }
}

/// Writes the fields of the header that locate nothing: those given, or else the usual ones.
fn write_header(
    header: &Section<'_>,
    header_len: usize,
    encoding: Encoding,
    bytes: &mut [u8],
) -> Result<(), SourceError> {
    if header.is_present() {
        let fields = [HEADER, &spare_fields(header_len)].concat();
        record::allow_only(header, &[&fields], &[HEADER_SIZE])?;
        return record::write(&fields, header, encoding, bytes);
    }
    itl4::STATED_TYPE.set(bytes, u32::from_be_bytes(ResourceType::ITL4.0).into());
    itl4::VERSION.set(bytes, itl4::SYSTEM_7_VERSION.into());
    itl4::FORMAT.set(bytes, 1);
    itl4::TABLE_COUNT.set(bytes, 8);
    Ok(())
}

/// Writes the offsets of both routines, and returns where the fetch routine really is.
fn point_to_kept_code(
    routines: &Section<'_>,
    table_start: usize,
    bytes: &mut [u8],
) -> Result<usize, SourceError> {
    let inside = table_start..=bytes.len() - 2;
    let fetch = routines.need(FETCH.last_key())?.integer(inside.clone())?;
    let stated_fetch = routines.integer(STATED_FETCH, 0..=u32::MAX as usize)?.unwrap_or(fetch);
    let string_copy = routines.need(STRING_COPY.last_key())?.integer(inside)?;
    set_size(offset_field(FETCH), bytes, stated_fetch);
    set_size(offset_field(STRING_COPY), bytes, string_copy);
    Ok(fetch)
}

/// The tables that the section has, and the ranges in any case if our routines will read them.
fn build_tables(
    section: &Section<'_>,
    has_our_code: bool,
    encoding: Encoding,
    arrangement: Arrangement,
) -> Result<Vec<BuiltPart>, SourceError> {
    let mut parts = vec![];
    for pointer in TABLES {
        let table = section.section(pointer.key)?;
        let is_needed = pointer == RANGES && has_our_code;
        if !table.is_present() && !is_needed {
            continue;
        }
        parts.push(match pointer {
            UNTOKEN => strings::build_untoken(&table, encoding, arrangement)?,
            WHITESPACE => {
                BuiltPart::new(pointer, strings::build_whitespace(&table, encoding, arrangement)?)
            }
            RANGES => BuiltPart::new(pointer, tokens::build_ranges(&table)?),
            _ => {
                record::allow_only(&table, &[number_parts::FIELDS], &[])?;
                BuiltPart::new(pointer, record::build(number_parts::FIELDS, &table, encoding)?)
            }
        });
    }
    Ok(parts)
}

/// They need the long header, and the table of ranges.
fn our_routines() -> [BuiltPart; 2] {
    let (size, code) = ASSEMBLED.split_at(2);
    let (fetch, string_copy) = code.split_at(u16::from_be_bytes([size[0], size[1]]).into());
    [BuiltPart::new(FETCH, fetch.into()), BuiltPart::new(STRING_COPY, string_copy.into())]
}
