//! `[translit]`: a `'trsl'` for each named set of rules.

use alloc::collections::BTreeMap;
use alloc::{format, vec::Vec};

use super::target::Target;
use crate::encoding::Encoding;
use crate::locale::MAX_TRANSLITERATIONS;
use crate::resource::field::Field;
use crate::resource::trsl::{
    FORMAT, LOOK_AHEAD_SIGN, PROPERTIES, RULES, SIDE_SEPARATOR, SOURCE, TARGET,
};
use crate::resource::{TextKind, Trsl};
use crate::source::SourceError;
use crate::source::codec::trsl::{self, split_at_sign};
use crate::source::toml::escape::hex_byte;
use crate::source::toml::{Node, Section, Table, Tree};
use crate::text::ends_inside_character;

/// A rule is stored as a Pascal string.
const MAX_RULE_LEN: usize = 255;

/// The resources, in the order in which their names first appear.
pub fn compile(top: &Section<'_>, target: &Target) -> Result<Vec<Vec<u8>>, SourceError> {
    let section = top.section("translit")?;
    let mut names = Vec::new();
    let mut directions = Vec::new();
    let mut resources = Vec::new();
    for (key, _) in section.entries() {
        let name = key.text()?;
        if names.contains(&name) {
            continue;
        }
        if names.len() == MAX_TRANSLITERATIONS {
            return Err(
                key.error(format!("a locale may have {MAX_TRANSLITERATIONS} rule sets at most"))
            );
        }
        let id = target.id.checked_add(names.len() as i16);
        if !id.zip(target.script.resource_ids()).is_some_and(|(id, ids)| ids.contains(&id)) {
            return Err(key.error("this rule set's ID would leave the script's range; lower `id`"));
        }
        let set = section.section(name)?;
        let keys = [SOURCE.key, TARGET.key, "lowercase", "widen", RULES.key, "hangul"];
        set.hiding(SOURCE.older_keys).hiding(TARGET.older_keys).allow_only(&keys)?;
        let direction = [text_kind(&set, SOURCE)?, text_kind(&set, TARGET)?];
        let tree = tree(&set, direction, target.encoding)?;
        if let Some(twin) = directions.iter().position(|other| *other == direction) {
            return Err(key.error(format!(
                "`{}` has the same `source` and `target`; use that name to add to its rules",
                names[twin]
            )));
        }
        names.push(name);
        directions.push(direction);
        resources.push(super::build(&trsl::CODEC, tree, &set, target)?);
    }
    Ok(resources)
}

/// The kind that the last file to speak of this field gives it, under any of its names.
fn text_kind(set: &Section<'_>, field: Field) -> Result<TextKind, SourceError> {
    let is_its_key = |key: &str| key == field.key || field.older_keys.contains(&key);
    let node = match set.entries().filter(|(key, _)| key.as_text().is_some_and(is_its_key)).last() {
        Some((_, value)) => value,
        None => set.require(field.key)?,
    };
    if node.is_text() {
        node.choice(&TextKind::NAMES)
    } else {
        node.integer(0..=u16::MAX).map(TextKind)
    }
}

fn tree(
    set: &Section<'_>,
    [source, target]: [TextKind; 2],
    encoding: Encoding,
) -> Result<Table, SourceError> {
    let mut properties = 0;
    for (key, bit) in [("widen", Trsl::WIDENS), ("lowercase", Trsl::LOWERCASES)] {
        if set.flag(key, false)? {
            properties |= bit;
        }
    }
    let header = Table::new()
        .with(SOURCE.key, source.0)
        .with(TARGET.key, target.0)
        .with(PROPERTIES.key, properties);
    if !set.flag("hangul", false)? {
        return Ok(header
            .with(FORMAT.key, Trsl::RULE_FORMAT)
            .with(RULES.key, rules(set, encoding)?));
    }
    let is_served = [TextKind::HANGUL, TextKind::JAMO].contains(&target);
    if encoding != Encoding::KOREAN || !is_served || set.get(RULES.key).is_some() {
        let message = "this is for the Korean script, to `hangul` or `jamo`, without rules";
        return Err(set.require("hangul")?.error(message));
    }
    Ok(header.with(FORMAT.key, Trsl::HANGUL_FORMAT))
}

/// The rules of all files. A rule replaces one of an extended source that must see the same text.
fn rules(set: &Section<'_>, encoding: Encoding) -> Result<Tree, SourceError> {
    // By the text that each must see, so the map's order puts `k` before `ka`.
    let mut rules = BTreeMap::new();
    for list in set.all(RULES.key) {
        let mut in_this_file = BTreeMap::new();
        for node in list.items() {
            for word in node.text()?.split_ascii_whitespace() {
                let rule = WrittenRule::read(node, word, encoding)?;
                // Within one file, the same left side twice is a slip and not a replacement.
                if let Some((first_node, first)) =
                    in_this_file.insert(rule.must_see.clone(), (node, word))
                {
                    let line =
                        first_node.error_in(first, "").position().map_or(0, |(line, _)| line);
                    let message =
                        format!("this left side is also that of `{first}` on line {line}");
                    return Err(node.error_in(word, message));
                }
                rules.insert(rule.must_see, rule.fields);
            }
        }
    }
    if rules.len() > usize::from(u16::MAX) {
        return Err(set.error("a rule set may have 65,535 rules at most"));
    }
    // Each rule comes before those that are the start of it, for a reader that takes the first match.
    Ok(Tree::list(rules.into_values().rev()))
}

/// A rule such as `k[k=っ`.
struct WrittenRule {
    /// What it consumes, and what must follow that.
    must_see: Vec<u8>,
    fields: Table,
}

impl WrittenRule {
    fn read(node: &Node, word: &str, encoding: Encoding) -> Result<Self, SourceError> {
        let fault = |message| node.error_in(word, message);
        // The first character may be an equals sign itself.
        let sign = word.char_indices().skip(1).find(|&(_, character)| character == '=');
        let (at, _) =
            sign.ok_or_else(|| fault("a rule reads like `ka=か`, with no spaces in it"))?;
        let left = side(node, &word[..at], encoding)?;
        let right = side(node, &word[at + 1..], encoding)?;
        if left.len() + 1 + right.len() > MAX_RULE_LEN {
            return Err(fault("a rule may have 255 bytes at most"));
        }
        let (consumed, look_ahead) =
            split_at_sign(&left, LOOK_AHEAD_SIGN, encoding).unwrap_or((&left, &[]));
        let is_sound = !consumed.is_empty()
            && split_at_sign(look_ahead, LOOK_AHEAD_SIGN, encoding).is_none()
            && split_at_sign(&left, SIDE_SEPARATOR, encoding).is_none()
            && has_whole_characters(&left, encoding)
            && has_whole_characters(&right, encoding);
        if !is_sound {
            return Err(fault(
                "a rule has whole characters; its left side has no space, and one `[` at most, \
                 after its start",
            ));
        }
        if encoding.decode(&right).is_err() {
            return Err(fault("the right side has a code that the character set leaves undefined"));
        }
        Ok(Self {
            must_see: [consumed, look_ahead].concat(),
            fields: trsl::rule_tree(&left, &right, encoding),
        })
    }
}

fn has_whole_characters(text: &[u8], encoding: Encoding) -> bool {
    !ends_inside_character(text, |byte| encoding.is_lead_byte(byte))
}

/// One side of a rule. Besides `{$20}` it may have `\x20`, as the first sources wrote a byte.
fn side(node: &Node, mut text: &str, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    let mut bytes = Vec::new();
    while let Some((before, after)) = text.split_once("\\x") {
        let byte = after.get(..2).and_then(hex_byte);
        bytes.extend(node.mac_text_part(before, encoding)?);
        bytes.push(byte.ok_or_else(|| node.error_in(after, "expected two hexadecimal digits"))?);
        text = &after[2..];
    }
    bytes.extend(node.mac_text_part(text, encoding)?);
    Ok(bytes)
}
