//! `[tokens.number_parts]`: the symbols of number formats.

use alloc::{format, vec::Vec};

use crate::encoding::Encoding;
use crate::resource::{NumberPart, NumberParts};
use crate::source::SourceError;
use crate::source::compile::classes::Member;
use crate::source::compile::machine::join;
use crate::source::toml::document::{Node, Section};
use crate::unicode::digit_value;

const PARTS: [(&str, NumberPart); 13] = [
    ("left_quote", NumberPart::LEFT_QUOTE),
    ("right_quote", NumberPart::RIGHT_QUOTE),
    ("pad_placeholder", NumberPart::PAD_PLACEHOLDER),
    ("pad", NumberPart::PAD),
    ("digit_placeholder", NumberPart::DIGIT_PLACEHOLDER),
    ("zero_placeholder", NumberPart::ZERO_PLACEHOLDER),
    ("percent", NumberPart::PERCENT),
    ("plus", NumberPart::PLUS),
    ("minus", NumberPart::MINUS),
    ("thousands_separator", NumberPart::THOUSANDS_SEPARATOR),
    ("section_separator", NumberPart::SECTION_SEPARATOR),
    ("escape", NumberPart::ESCAPE),
    ("decimal_point", NumberPart::DECIMAL_POINT),
];
/// In the order of [`NumberParts::STRING_FIELDS`].
const STRINGS: [&str; 4] = ["exponent_plus", "exponent_minus", "exponent", "alternate_digits"];
const LITERALS: &str = "literals";

pub(super) fn compile(
    section: &Section<'_>,
    members: &[Member<'_>],
    encoding: Encoding,
    itl0: Option<&[u8]>,
) -> Result<Vec<u8>, SourceError> {
    section.allow_only(&[&PARTS.map(|part| part.0)[..], &STRINGS, &[LITERALS]].concat())?;
    let mut words = [0; NumberParts::LEN / 2];
    words[0] = 1;

    let stated = |key| section.get(key).map(|node| wide_char(node, encoding)).transpose();
    let separator = |index: usize| {
        itl0.and_then(|itl0| itl0.get(index)).map(|&byte| u16::from(byte)).filter(|&code| code != 0)
    };
    let point = stated("decimal_point")?.or(separator(0)).unwrap_or(b'.'.into());
    let other_sign = if point == b','.into() { b'.' } else { b',' };
    let thousands = stated("thousands_separator")?
        .or(separator(1).filter(|&code| code != point))
        .unwrap_or(other_sign.into());
    // A symbol that the separator has taken gives way to its second choice.
    let free = |first: Option<u16>, second: u8| {
        first.filter(|&code| code != thousands).unwrap_or(second.into())
    };
    for (key, part) in PARTS {
        words[usize::from(part.number())] = match (stated(key)?, part) {
            (Some(code), _) => code,
            (None, NumberPart::DECIMAL_POINT) => point,
            (None, NumberPart::THOUSANDS_SEPARATOR) => thousands,
            (None, NumberPart::LEFT_QUOTE | NumberPart::RIGHT_QUOTE) => {
                free(Some(b'\''.into()), b'"')
            }
            (None, NumberPart::PAD) => free(encoding.encode_char('\u{A0}'), b' '),
            (None, _) => wide_char(section.require(key)?, encoding)?,
        };
    }
    let literals = wide_string(section.require(LITERALS)?, encoding, NumberPart::literals().len())?;
    for (part, code) in NumberPart::literals().zip(literals) {
        words[usize::from(part.number())] = code;
    }
    for (key, field) in STRINGS.into_iter().zip(NumberParts::STRING_FIELDS) {
        let is_digits = key == STRINGS[3];
        let codes = match section.get(key) {
            None if is_digits => own_digits(members),
            _ => wide_string(section.require(key)?, encoding, NumberParts::MAX_STRING_LEN)?,
        };
        if is_digits && codes.len() != 10 {
            return Err(section.require(key)?.error("list ten digits, from zero to nine"));
        }
        words[field / 2] = (codes.len() as u16).wrapping_sub(1);
        words[field / 2 + 1..][..codes.len()].copy_from_slice(&codes);
    }
    Ok(join(&words, &[]))
}

/// The digits that the set has besides ASCII's, or else those.
fn own_digits(members: &[Member<'_>]) -> Vec<u16> {
    let digit = |value: u8| {
        let is_it = |member: &&Member<'_>| {
            !member.character.is_ascii() && digit_value(member.character) == Some(value)
        };
        members.iter().find(is_it).map_or((b'0' + value).into(), |member| member.code)
    };
    (0..10).map(digit).collect()
}

fn wide_char(node: &Node, encoding: Encoding) -> Result<u16, SourceError> {
    match node.encoded(encoding)?[..] {
        [] => Ok(0),
        [byte] => Ok(byte.into()),
        [first, second] => Ok(u16::from_be_bytes([first, second])),
        _ => Err(node.error("a number part may have 2 bytes at most")),
    }
}

fn wide_string(node: &Node, encoding: Encoding, max_len: usize) -> Result<Vec<u16>, SourceError> {
    let text = node.text()?;
    if text.chars().count() > max_len {
        return Err(node.error(format!("this may have {max_len} characters at most")));
    }
    let code = |part| {
        Ok(node
            .encode_part(part, encoding)?
            .iter()
            .fold(0, |code, &byte| code << 8 | u16::from(byte)))
    };
    text.split_inclusive(|_| true).map(code).collect()
}
