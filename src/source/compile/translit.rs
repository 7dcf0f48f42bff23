//! `[translit]`: a `'trsl'` for each table of rules.

use alloc::collections::BTreeMap;
use alloc::{format, vec::Vec};

use crate::encoding::Encoding;
use crate::locale::MAX_TRANSLITERATIONS;
use crate::resource::{ResourceType, TextKind, Trsl};
use crate::source::SourceError;
use crate::source::compile::machine::join;
use crate::source::compile::target::Target;
use crate::source::toml::document::{Node, Section};

/// The resources, in the order in which their names first appear.
pub fn compile(
    top: &Section<'_>,
    target: &Target,
) -> Result<Vec<(ResourceType, Vec<u8>)>, SourceError> {
    let section = top.section("translit")?;
    let mut sets = Vec::<(&str, Vec<u8>)>::new();
    for (key, _) in section.entries() {
        let name = key.text()?;
        if sets.iter().any(|set| set.0 == name) {
            continue;
        }
        if sets.len() == MAX_TRANSLITERATIONS {
            return Err(
                key.error(format!("a locale may have {MAX_TRANSLITERATIONS} rule sets at most"))
            );
        }
        let id = target.id.checked_add(sets.len() as i16);
        if !id.zip(target.script.resource_ids()).is_some_and(|(id, ids)| ids.contains(&id)) {
            return Err(key.error("this rule set's ID would leave the script's range; lower `id`"));
        }
        let data = resource(&section.section(name)?, target.encoding)?;
        if let Some((twin, _)) = sets.iter().find(|set| set.1[..4] == data[..4]) {
            return Err(key.error(format!(
                "`{twin}` has the same `from` and `to`; use that name to add to its rules"
            )));
        }
        sets.push((name, data));
    }
    Ok(sets.into_iter().map(|(_, data)| (ResourceType::TRSL, data)).collect())
}

fn resource(set: &Section<'_>, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    set.allow_only(&["from", "to", "lowercase", "widen", "rules", "hangul"])?;
    let source = kind(set.require("from")?)?;
    let target = kind(set.require("to")?)?;
    let properties = (u16::from(set.flag("widen", false)?) * Trsl::WIDENS)
        | (u16::from(set.flag("lowercase", false)?) * Trsl::LOWERCASES);
    if set.flag("hangul", false)? {
        let is_served = [TextKind::HANGUL, TextKind::JAMO].contains(&target);
        if encoding != Encoding::KOREAN || !is_served || set.get("rules").is_some() {
            let message = "this is for the Korean script, to `hangul` or `jamo`, without rules";
            return Err(set.require("hangul")?.error(message));
        }
        return Ok(join(&[source.0, target.0, Trsl::HANGUL_FORMAT, properties], &[]));
    }
    // By the text that each must see. A rule replaces that of a source which its own extends.
    let mut rules = BTreeMap::new();
    for list in set.all("rules") {
        let mut own = BTreeMap::new();
        for node in list.items() {
            for word in node.text()?.split_ascii_whitespace() {
                let (pattern, rule) = rule(node, word, encoding)?;
                if let Some((first_node, first)) = own.insert(pattern.clone(), (node, word)) {
                    let line = first_node.error_in(first, "").position().map_or(0, |place| place.0);
                    let message =
                        format!("this left side is also that of `{first}` on line {line}");
                    return Err(node.error_in(word, message));
                }
                rules.insert(pattern, rule);
            }
        }
    }
    let count = u16::try_from(rules.len())
        .map_err(|_| set.error("a rule set may have 65,535 rules at most"))?;
    // Each rule comes before those that are the start of it, for a reader that takes the first match.
    let body: Vec<u8> = rules.into_values().rev().flatten().collect();
    Ok(join(&[source.0, target.0, Trsl::RULE_FORMAT, properties, count], &body))
}

fn kind(node: &Node) -> Result<TextKind, SourceError> {
    if node.text().is_ok() {
        node.choice(&TextKind::NAMES)
    } else {
        node.integer(0..=u16::MAX).map(TextKind)
    }
}

/// The pattern and the stored form of a rule such as `k[k=っ`.
fn rule(node: &Node, word: &str, encoding: Encoding) -> Result<(Vec<u8>, Vec<u8>), SourceError> {
    let fault = |message| node.error_in(word, message);
    // The first character may be an equals sign itself.
    let sign = word.char_indices().skip(1).find(|&(_, character)| character == '=');
    let (at, _) = sign.ok_or_else(|| fault("a rule reads like `ka=か`, with no spaces in it"))?;
    let left = side(node, &word[..at], encoding)?;
    let right = side(node, &word[at + 1..], encoding)?;
    let len = u8::try_from(left.len() + 1 + right.len())
        .map_err(|_| fault("a rule may have 255 bytes at most"))?;
    let stored = [&[len][..], &left, b" ", &right].concat();

    let alone = join(&[0, 0, Trsl::RULE_FORMAT, 0, 1], &stored);
    let read = Trsl::parse(&alone)
        .ok()
        .and_then(|it| it.rules(|byte| encoding.is_lead_byte(byte)).next()?.ok());
    let read = read.filter(|read| read.replacement() == right).ok_or_else(|| {
        fault("a rule has whole characters; its left side has no space, and one `[` at most, after its start")
    })?;
    if encoding.decode(&right).is_err() {
        return Err(fault("the right side has a code that the character set leaves undefined"));
    }
    Ok(([read.consumed(), read.look_ahead()].concat(), stored))
}

/// Text in which `\x20` stands for that byte.
fn side(node: &Node, mut text: &str, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    let mut bytes = Vec::new();
    while let Some((before, after)) = text.split_once("\\x") {
        let byte = after.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok());
        bytes.extend(node.encode_part(before, encoding)?);
        bytes.push(byte.ok_or_else(|| node.error_in(after, "expected two hexadecimal digits"))?);
        text = &after[2..];
    }
    bytes.extend(node.encode_part(text, encoding)?);
    Ok(bytes)
}
