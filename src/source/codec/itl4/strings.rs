//! The untoken and whitespace tables: an index of offsets, then Pascal strings.

use alloc::{collections::BTreeMap, string::String, string::ToString, vec::Vec};

use super::super::layout::{self, Placed, Style, Survey};
use super::super::{Unexplained, record};
use crate::bytes::Bytes;
use crate::code::TokenCode;
use crate::encoding::Encoding;
use crate::resource::Itl4;
use crate::source::SourceError;
use crate::source::compile::itl4::token_code;
use crate::source::compile::machine::join;
use crate::source::toml::document::Section;
use crate::source::toml::tree::{Table, Value};

/// The text of a token that the dump does not list.
const NO_FIXED_TEXT: &[u8] = b"\x02??";
/// Only the older layout has this key. Its offsets are long words, and two words stand before them.
const FIRST: &str = "first_token";

/// Adds the layout of a table that starts `data`, and returns its strings and its size.
fn survey<'a>(
    data: &'a [u8],
    count: usize,
    is_old: bool,
    table: &mut Table,
) -> Result<(Vec<&'a [u8]>, usize), Unexplained> {
    let bytes = Bytes::new(*b"itl4", data);
    let (start, width) = if is_old { (0, 4) } else { (4, 2) };
    let index = bytes.slice("index", start, width * count)?;
    let mut survey = Survey::new(data, start + index.len(), Style::Even);
    let mut strings = Vec::new();
    for offset in index.chunks(width) {
        let at = offset.iter().fold(0, |sum, &byte| sum << 8 | usize::from(byte));
        strings.push(survey.part("string", at, 1 + bytes.pstring("string", at)?.len())?);
    }
    let stated = if is_old { None } else { Some(bytes.u16("length", 0)?.into()) };
    Ok((strings, survey.finish_inner(stated, table)))
}

/// Returns the size of the table. `at` moves back if the table has words before its offset.
pub fn explain_untoken(
    itl4: Itl4<'_>,
    at: &mut usize,
    encoding: Encoding,
    table: &mut Table,
) -> Result<usize, Unexplained> {
    let tokens = itl4.untoken_table()?.tokens();
    let data = &itl4.as_bytes()[*at..];
    let codes = tokens.start().0..=tokens.end().0;
    let is_old = data.starts_with(&[0, 0]);
    if *codes.end() > 0x7F {
        return Err("the untoken table goes on past token 127".into());
    }
    let mut layout = Table::new();
    let mut texts = Table::new();
    let (strings, len) = survey(data, codes.len(), is_old, &mut layout)?;
    for (code, string) in codes.zip(strings).filter(|(_, string)| *string != NO_FIXED_TEXT) {
        texts.set(TokenCode(code).to_string(), Value::mac_text(&string[1..], encoding));
    }
    let lead_in = if is_old { 4 } else { 0 };
    if is_old {
        table.set(FIRST, tokens.start().to_string());
    }
    table.set("last_token", tokens.end().to_string());
    table.set("strings", texts).comment("Any other token's is `??`.").append(layout);
    *at -= lead_in;
    Ok(lead_in + len)
}

/// Returns the size of the table.
pub fn explain_whitespace(
    bytes: Bytes<'_>,
    at: usize,
    encoding: Encoding,
    table: &mut Table,
) -> Result<usize, Unexplained> {
    let count = bytes.u16("whitespace table", at + 2)?;
    let mut layout = Table::new();
    let (strings, len) = survey(&bytes.data()[at..], count.into(), false, &mut layout)?;
    let texts = strings.into_iter().map(|string| Value::mac_text(&string[1..], encoding));
    table.set("characters", Value::list(texts)).append(layout);
    Ok(len)
}

fn place(
    section: &Section<'_>,
    index_len: usize,
    strings: Vec<Vec<u8>>,
) -> Result<Placed, SourceError> {
    let parts: Vec<_> = strings.into_iter().map(|string| (String::new(), string)).collect();
    layout::place(section, (index_len, Style::Even, u16::MAX.into()), &parts)
}

fn new_table(
    section: &Section<'_>,
    second_word: usize,
    strings: Vec<Vec<u8>>,
) -> Result<Vec<u8>, SourceError> {
    let mut placed = place(section, 4 + 2 * strings.len(), strings)?;
    let offsets = placed.parts.iter().map(|part| part.0);
    let words = [placed.stated_size, second_word].into_iter().chain(offsets);
    placed.set(0, &join(&words.map(|word| word as u16).collect::<Vec<_>>(), &[]));
    Ok(placed.bytes)
}

/// The table, after the number of its bytes that stand before its offset.
pub fn build_untoken(
    section: &Section<'_>,
    encoding: Encoding,
) -> Result<(usize, Vec<u8>), SourceError> {
    section.allow_only(&[FIRST, "last_token", "strings", layout::KEY])?;
    let first = section.get(FIRST).map(token_code).transpose()?;
    let codes = first.unwrap_or(0)..=token_code(section.need("last_token")?)?;
    let mut texts = BTreeMap::new();
    for (key, text) in section.section("strings")?.entries() {
        if !codes.contains(&token_code(key)?) {
            return Err(key.error("this token is outside the table; change `last_token`"));
        }
        if texts.insert(token_code(key)?, text.pstring(encoding)?).is_some() {
            return Err(key.error("this token has a text already, under another name"));
        }
    }
    let strings: Vec<_> =
        codes.clone().map(|code| texts.remove(&code).unwrap_or(NO_FIXED_TEXT.into())).collect();
    if first.is_none() {
        return Ok((0, new_table(section, (*codes.end()).into(), strings)?));
    }
    let mut placed = place(section, 4 * strings.len(), strings)?;
    for (index, (at, _)) in placed.parts.clone().into_iter().enumerate() {
        placed.set_long(4 * index, at);
    }
    Ok((4, join(&[*codes.start(), *codes.end()].map(u16::from), &placed.bytes)))
}

pub fn build_whitespace(section: &Section<'_>, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    section.allow_only(&["characters", layout::KEY])?;
    let items = record::items(section.need("characters")?, 0..=255)?;
    let strings = items.iter().map(|item| item.pstring(encoding)).collect::<Result<_, _>>()?;
    new_table(section, items.len(), strings)
}
