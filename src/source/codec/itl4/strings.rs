//! The untoken and whitespace tables: an index of offsets, then Pascal strings.
//!
//! The untoken table has the text of each token, and the whitespace table lists the blank characters.
//! An untoken table may have an *older layout*, with 4-byte offsets, and with its first and last
//! token stored before the place that the header points to.

use alloc::{collections::BTreeMap, string::ToString, vec, vec::Vec};

use super::tokens::token_code;
use super::{Arrangement, BuiltPart};
use crate::bytes::Bytes;
use crate::code::TokenCode;
use crate::encoding::Encoding;
use crate::resource::field::{Field, Span};
use crate::resource::itl4::strings::{
    COUNT, HEADER_LEN, LAST_TOKEN, LENGTH, NO_FIXED_TEXT, OLDER_FIRST_TOKEN, OLDER_LAST_TOKEN,
    OLDER_PREFIX_LEN,
};
use crate::resource::itl4::{UNTOKEN, WHITESPACE};
use crate::resource::{Itl4, ResourceType};
use crate::source::SourceError;
use crate::source::codec::layout::{self, Block, Frame, Inventory, Placed, Style};
use crate::source::codec::{Unexplained, set_size};
use crate::source::toml::{Section, Table, Tree};

const STRINGS: &str = "strings";
const CHARACTERS: &str = "characters";

/// Where a table keeps the offsets of its strings.
#[derive(Clone, Copy)]
struct IndexLayout {
    start: usize,
    entry_len: usize,
}

const USUAL_INDEX: IndexLayout = IndexLayout { start: HEADER_LEN, entry_len: 2 };
const OLDER_INDEX: IndexLayout = IndexLayout { start: 0, entry_len: 4 };

impl IndexLayout {
    /// The entry for one string; or, given their number, an entry that starts where the index ends.
    const fn entry(self, index: usize) -> Field {
        Field { offset: self.start + index * self.entry_len, len: self.entry_len, ..LENGTH }
    }
}

/// The strings of a table, and what a dump must know to put them back.
struct FoundStrings<'a> {
    texts: Vec<&'a [u8]>,
    layout: Table,
    /// Of the whole table.
    len: usize,
}

impl<'a> FoundStrings<'a> {
    /// Reads the table that starts `data`.
    fn read(data: &'a [u8], index: IndexLayout, offsets: &[usize]) -> Result<Self, Unexplained> {
        let bytes = Bytes::new(ResourceType::ITL4.0, data);
        let mut inventory = Inventory::new(data, index.entry(offsets.len()).offset, Style::Even);
        let mut texts = Vec::new();
        for &offset in offsets {
            let text = bytes.pstring("string", offset)?;
            inventory.part("string", offset, 1 + text.len())?;
            texts.push(text);
        }
        // In the older layout the index comes first, so the table does not state its length.
        let has_length = index.start > LENGTH.offset;
        let stated_len = has_length.then(|| LENGTH.word(data).into());
        let mut layout = Table::new();
        let len = inventory.finish_inner(stated_len, &mut layout);
        Ok(Self { texts, layout, len })
    }
}

/// The fields of an untoken table in the usual layout. A token that `texts` lacks has no fixed text.
pub fn untoken_tree<'t>(
    last: TokenCode,
    texts: impl Iterator<Item = (TokenCode, &'t [u8])>,
    encoding: Encoding,
) -> Table {
    let mut strings = Table::new();
    for (token, text) in texts.filter(|&(_, text)| text != NO_FIXED_TEXT) {
        strings.set(token.to_string(), Tree::mac_text(text, encoding));
    }
    let mut table = Table::new().with(LAST_TOKEN.key, last.to_string());
    table.set(STRINGS, strings).comment("Any other token's is `??`.");
    table
}

/// Adds the fields of the resource's untoken table, and tells which bytes it takes.
pub fn explain_untoken(
    itl4: Itl4<'_>,
    encoding: Encoding,
    table: &mut Table,
) -> Result<Span, Unexplained> {
    let view = itl4.untoken_table()?;
    let (first, last) = view.tokens().into_inner();
    if last.0 > 0x7F {
        return Err("the untoken table goes on past token 127".into());
    }
    let tokens = (first.0..=last.0).map(TokenCode);
    let offsets: Vec<usize> = tokens.clone().map(|token| view.string_offset(token)).collect();
    let start = itl4.offset(UNTOKEN);
    let index = if view.has_older_layout() { OLDER_INDEX } else { USUAL_INDEX };
    let found = FoundStrings::read(&itl4.as_bytes()[start..], index, &offsets)?;

    let mut prefix_len = 0;
    if view.has_older_layout() {
        // Only this layout has the key, so it also tells a build which to write.
        table.set(OLDER_FIRST_TOKEN.key, first.to_string());
        prefix_len = OLDER_PREFIX_LEN;
    }
    table.append(untoken_tree(last, tokens.zip(found.texts), encoding));
    table.append(found.layout);
    Ok(Span { start: start - prefix_len, len: prefix_len + found.len })
}

/// The fields of a whitespace table in the usual layout.
pub fn whitespace_tree(characters: &[impl AsRef<[u8]>], encoding: Encoding) -> Table {
    let texts = characters.iter().map(|text| Tree::mac_text(text.as_ref(), encoding));
    Table::new().with(CHARACTERS, Tree::list(texts))
}

/// Adds the fields of the resource's whitespace table, and returns its size.
pub fn explain_whitespace(
    itl4: Itl4<'_>,
    encoding: Encoding,
    table: &mut Table,
) -> Result<usize, Unexplained> {
    let view = itl4.whitespace_table()?.ok_or("it has no whitespace table")?;
    let offsets: Vec<usize> = view.string_offsets().collect();
    let found =
        FoundStrings::read(&itl4.as_bytes()[itl4.offset(WHITESPACE)..], USUAL_INDEX, &offsets)?;
    table.append(whitespace_tree(&found.texts, encoding));
    table.append(found.layout);
    Ok(found.len)
}

/// Lays out Pascal strings after their index, and fills that in.
fn place(
    section: &Section<'_>,
    index: IndexLayout,
    strings: &[Vec<u8>],
    arrangement: Arrangement,
) -> Result<Placed, SourceError> {
    let mut stored: Vec<&[u8]> = Vec::new();
    // For each string, which of the stored ones it is.
    let mut choices = Vec::new();
    for string in strings {
        match stored.iter().position(|other| other == string) {
            Some(earlier) if arrangement == Arrangement::Compact => choices.push(earlier),
            _ => {
                choices.push(stored.len());
                stored.push(string);
            }
        }
    }
    let blocks: Vec<Block> = stored.into_iter().map(Block::unnamed).collect();
    let frame = Frame {
        header_len: index.entry(strings.len()).offset,
        style: Style::Even,
        max_len: u16::MAX.into(),
    };
    let mut placed = layout::place(section, frame, &blocks)?;
    for (position, choice) in choices.into_iter().enumerate() {
        set_size(index.entry(position), &mut placed.bytes, placed.spans[choice].start);
    }
    Ok(placed)
}

pub(super) fn build_untoken(
    section: &Section<'_>,
    encoding: Encoding,
    arrangement: Arrangement,
) -> Result<BuiltPart, SourceError> {
    section.allow_only(&[OLDER_FIRST_TOKEN.key, LAST_TOKEN.key, STRINGS, layout::KEY])?;
    let older_first = section.get(OLDER_FIRST_TOKEN.key).map(token_code).transpose()?;
    let last = token_code(section.need(LAST_TOKEN.key)?)?;
    let codes = older_first.unwrap_or(0)..=last;
    let mut texts = BTreeMap::new();
    for (key, text) in section.section(STRINGS)?.entries() {
        let code = token_code(key)?;
        if !codes.contains(&code) {
            return Err(key.error("this token is outside the table; change `last_token`"));
        }
        if texts.insert(code, text.pstring(encoding)?).is_some() {
            return Err(key.error("this token has a text already, under another name"));
        }
    }
    let no_fixed_text = [&[NO_FIXED_TEXT.len() as u8], NO_FIXED_TEXT].concat();
    let strings: Vec<Vec<u8>> =
        codes.map(|code| texts.remove(&code).unwrap_or_else(|| no_fixed_text.clone())).collect();

    let Some(first) = older_first else {
        let Placed { mut bytes, stated_size, .. } =
            place(section, USUAL_INDEX, &strings, arrangement)?;
        set_size(LENGTH, &mut bytes, stated_size);
        LAST_TOKEN.set(&mut bytes, last.into());
        return Ok(BuiltPart::new(UNTOKEN, bytes));
    };
    let mut bytes = vec![0; OLDER_PREFIX_LEN];
    OLDER_FIRST_TOKEN.set(&mut bytes, first.into());
    OLDER_LAST_TOKEN.set(&mut bytes, last.into());
    bytes.extend(place(section, OLDER_INDEX, &strings, arrangement)?.bytes);
    Ok(BuiltPart { pointer: UNTOKEN, prefix_len: OLDER_PREFIX_LEN, bytes })
}

pub(super) fn build_whitespace(
    section: &Section<'_>,
    encoding: Encoding,
    arrangement: Arrangement,
) -> Result<Vec<u8>, SourceError> {
    section.allow_only(&[CHARACTERS, layout::KEY])?;
    let items = section.need(CHARACTERS)?.items_within(0..=255)?;
    let strings: Vec<Vec<u8>> =
        items.iter().map(|item| item.pstring(encoding)).collect::<Result<_, _>>()?;
    let Placed { mut bytes, stated_size, .. } = place(section, USUAL_INDEX, &strings, arrangement)?;
    set_size(LENGTH, &mut bytes, stated_size);
    set_size(COUNT, &mut bytes, strings.len());
    Ok(bytes)
}
