//! `[tokens.number_parts]`: the symbols of number formats.
//!
//! Most are stated. The two separators come from the `'itl0'` unless they are, and the quotes and the
//! padding give way to whichever character the thousands separator has taken.
//!
//! A *wide* character is a field of two bytes, so that it can hold a 2-byte character.

use alloc::{format, vec, vec::Vec};

use crate::encoding::Encoding;
use crate::resource::field::{Field, Form};
use crate::resource::itl4::number_parts::{
    ALTERNATE_DIGITS, DECIMAL_POINT, FIELDS, LEFT_QUOTE, PAD, RIGHT_QUOTE, THOUSANDS_SEPARATOR,
    VERSION,
};
use crate::resource::{Itl0, NumberPart, NumberParts};
use crate::source::SourceError;
use crate::source::compile::classes::SetMember;
use crate::source::toml::{Node, Section, Table, Tree};
use crate::text::code_bytes;
use crate::unicode::digit_value;

pub fn tree(
    section: &Section<'_>,
    members: &[SetMember<'_>],
    encoding: Encoding,
    itl0: Option<&[u8]>,
) -> Result<Table, SourceError> {
    let is_symbol =
        |field: &&Field| matches!(field.form, Form::Wide | Form::Wides | Form::CountedWides);
    let fields: Vec<&Field> = FIELDS.iter().filter(is_symbol).collect();
    section.allow_only(&fields.iter().map(|field| field.key).collect::<Vec<_>>())?;
    let defaults = defaults(section, encoding, itl0.and_then(|data| Itl0::parse(data).ok()))?;

    let text = |bytes: &Vec<u8>| Tree::mac_text(bytes, encoding);
    let mut table = Table::new().with(VERSION.key, 1);
    for field in fields {
        let default = defaults.iter().find(|(key, _)| *key == field.key);
        let value = match (field.form, section.get(field.key), default) {
            (Form::Wide, None, Some((_, bytes))) => text(bytes),
            (Form::Wide, ..) => text(&wide_char(section.require(field.key)?, encoding)?),
            (_, None, _) if field.key == ALTERNATE_DIGITS.key => {
                Tree::list(own_digits(members).iter().map(text))
            }
            _ => Tree::list(
                wide_string(section.require(field.key)?, field, encoding)?.iter().map(text),
            ),
        };
        table.set(field.key, value);
    }
    Ok(table)
}

/// The symbols that a source need not state, by key.
fn defaults(
    section: &Section<'_>,
    encoding: Encoding,
    itl0: Option<Itl0<'_>>,
) -> Result<[(&'static str, Vec<u8>); 5], SourceError> {
    let stated =
        |field: Field| section.get(field.key).map(|node| wide_char(node, encoding)).transpose();
    let unless_empty = |separator: &[u8]| (separator != [0]).then(|| separator.to_vec());
    let decimal = itl0.map(Itl0::decimal_separator).and_then(unless_empty);
    let group = itl0.map(Itl0::group_separator).and_then(unless_empty);

    let point = stated(DECIMAL_POINT)?.or(decimal).unwrap_or(vec![b'.']);
    let other_sign = if point == b"," { b'.' } else { b',' };
    let thousands = stated(THOUSANDS_SEPARATOR)?
        .or(group.filter(|group| *group != point))
        .unwrap_or(vec![other_sign]);
    let quote = if thousands == b"'" { b'"' } else { b'\'' };
    let no_break_space = encoding.encode("\u{A0}").ok().filter(|space| *space != thousands);
    Ok([
        (DECIMAL_POINT.key, point),
        (THOUSANDS_SEPARATOR.key, thousands),
        (LEFT_QUOTE.key, vec![quote]),
        (RIGHT_QUOTE.key, vec![quote]),
        (PAD.key, no_break_space.unwrap_or(vec![b' '])),
    ])
}

/// The digits that the set has besides ASCII's, or else those.
fn own_digits(members: &[SetMember<'_>]) -> Vec<Vec<u8>> {
    let digit = |value: u8| {
        let is_it = |member: &&SetMember<'_>| {
            !member.character.is_ascii() && digit_value(member.character) == Some(value)
        };
        members
            .iter()
            .find(is_it)
            .map_or(vec![b'0' + value], |member| code_bytes(member.code).collect())
    };
    (0..10).map(digit).collect()
}

fn wide_char(node: &Node, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    let bytes = node.mac_text(encoding)?;
    if bytes.len() > 2 {
        return Err(node.error("a number part may have 2 bytes at most"));
    }
    Ok(bytes)
}

/// The bytes of each character of a field that has several.
fn wide_string(
    node: &Node,
    field: &Field,
    encoding: Encoding,
) -> Result<Vec<Vec<u8>>, SourceError> {
    let max_len = match field.form {
        Form::Wides => NumberPart::literals().len(),
        _ => NumberParts::MAX_STRING_LEN,
    };
    let characters = node.mac_characters(encoding)?;
    if characters.len() > max_len {
        return Err(node.error(format!("this may have {max_len} characters at most")));
    }
    if field.key == ALTERNATE_DIGITS.key && characters.len() != 10 {
        return Err(node.error("list ten digits, from zero to nine"));
    }
    Ok(characters)
}
