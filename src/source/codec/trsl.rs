//! `'trsl'`: transliteration.

use alloc::vec::Vec;

use super::record::{self, Field, Form::*};
use super::{Codec, Context, Unexplained, mac, string_list};
use crate::bytes::Bytes;
use crate::encoding::Encoding;
use crate::resource::{StringList, TextKind};
use crate::source::SourceError;
use crate::source::toml::document::{Node, Section};
use crate::source::toml::escape::characters;
use crate::source::toml::tree::{Table, Value};

pub const CODEC: Codec = Codec { kind: mac(*b"trsl"), explain, build, check: crate::check::trsl };

const KINDS: [(&str, i64); TextKind::NAMES.len()] = {
    let mut kinds = [("", 0); TextKind::NAMES.len()];
    let mut at = 0;
    while at < kinds.len() {
        kinds[at] = (TextKind::NAMES[at].0, TextKind::NAMES[at].1.0 as i64);
        at += 1;
    }
    kinds
};
const HEADER: &[Field] = &[
    Field("source", 2, Named(&KINDS)),
    Field("target", 2, Named(&KINDS)),
    Field("format", 2, Named(&[("rules", 1), ("hangul", 2)])),
    Field("properties", 2, Flags(&[("widen-first", 1), ("lowercase-first", 2)])),
];
const HEADER_LEN: usize = 8;
const RULES_FORMAT: [u8; 2] = [0, 1];

/// The text before the first character that is `sign`, and that after it.
fn split(text: &[u8], sign: u8, encoding: Encoding) -> Option<(&[u8], &[u8])> {
    let at = characters(text, encoding).take_while(|code| *code != [sign]).map(<[u8]>::len).sum();
    Some((&text[..at], text.get(at + 1..)?))
}

fn explain(data: &[u8], Context { encoding, .. }: Context) -> Result<Table, Unexplained> {
    let mut table = Table::new();
    let mut rest = data;
    record::explain(HEADER, &mut rest, encoding, &mut table)?;
    if data[4..6] == RULES_FORMAT {
        let list = StringList::parse(Bytes::new(*b"trsl", data), "rules", HEADER_LEN)?;
        let rule = |rule| {
            let (left, right) = split(rule, b' ', encoding).ok_or("a rule has no space")?;
            let sides = split(left, b'[', encoding);
            let mut rule = Table::inline()
                .with("from", Value::mac_text(sides.map_or(left, |sides| sides.0), encoding));
            if let Some((_, ahead)) = sides {
                rule.set("before", Value::mac_text(ahead, encoding));
            }
            Ok(rule.with("to", Value::mac_text(right, encoding)))
        };
        table.set(
            "rules",
            Value::list(list.iter().map(rule).collect::<Result<Vec<_>, Unexplained>>()?),
        );
        rest = &rest[list.iter().fold(2, |len, rule| len + 1 + rule.len())..];
    }
    Ok(if rest.is_empty() { table } else { table.with("trailing", Value::bytes(rest)) })
}

fn build(section: &Section<'_>, Context { encoding, .. }: Context) -> Result<Vec<u8>, SourceError> {
    record::allow_only(section, &[HEADER], &["rules", "trailing"])?;
    let mut data = record::build(HEADER, section, encoding)?;
    if data[4..6] == RULES_FORMAT {
        data.extend(string_list(section.need("rules")?, |rule, _| build_rule(rule, encoding))?);
    } else if let Some(rules) = section.get("rules") {
        return Err(rules.error("only `format = \"rules\"` has these"));
    }
    data.extend(section.bytes("trailing")?);
    Ok(data)
}

fn build_rule(node: &Node, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    let rule = node.table()?;
    rule.allow_only(&["from", "before", "to"])?;
    let side = |node: &Node, signs: &[u8]| {
        let text = node.mac_text(encoding)?;
        let is_plain = signs.iter().all(|&sign| split(&text, sign, encoding).is_none());
        if is_plain {
            Ok(text)
        } else {
            Err(node.error("a rule uses the space and `[` itself, so it cannot match them"))
        }
    };
    let mut bytes = side(rule.need("from")?, b" [")?;
    if let Some(ahead) = rule.get("before") {
        bytes.push(b'[');
        bytes.extend(side(ahead, b" ")?);
    }
    bytes.push(b' ');
    bytes.extend(rule.need("to")?.mac_text(encoding)?);
    Ok(bytes)
}
