//! The codec of `'trsl'`: a header, and rules taken apart into their three texts.

use alloc::vec::Vec;

use super::{Codec, Context, TRAILING, Unexplained, explain_trailing, mac, record, string_list};

use crate::encoding::Encoding;
use crate::resource::trsl::{FORMAT, HEADER, HEADER_LEN, LOOK_AHEAD_SIGN, RULES, SIDE_SEPARATOR};
use crate::resource::{ResourceType, Trsl};
use crate::source::SourceError;

use crate::source::toml::{Node, Section, Table, Tree};

pub const CODEC: Codec =
    Codec { kind: mac(ResourceType::TRSL), explain, build, check: crate::check::trsl };

// The keys of a rule.
const FROM: &str = "from";
const BEFORE: &str = "before";
const TO: &str = "to";

/// The text before the first character that is `sign`, and that after it. The second byte of a
/// character is never taken for the sign.
pub fn split_at_sign(text: &[u8], sign: u8, encoding: Encoding) -> Option<(&[u8], &[u8])> {
    let before_sign = encoding.cursor(text).take_while(|code| *code != [sign]);
    let at = before_sign.map(<[u8]>::len).sum();
    Some((&text[..at], text.get(at + 1..)?))
}

/// The fields of a rule with these two sides.
pub fn rule_tree(left: &[u8], right: &[u8], encoding: Encoding) -> Table {
    let text = |bytes| Tree::mac_text(bytes, encoding);
    let rule = match split_at_sign(left, LOOK_AHEAD_SIGN, encoding) {
        Some((consumed, look_ahead)) => {
            Table::inline().with(FROM, text(consumed)).with(BEFORE, text(look_ahead))
        }
        None => Table::inline().with(FROM, text(left)),
    };
    rule.with(TO, text(right))
}

fn explain(data: &[u8], Context { encoding, .. }: Context) -> Result<Table, Unexplained> {
    let mut table = Table::new();
    record::explain(HEADER, data, encoding, &mut table)?;
    let mut end = HEADER_LEN;
    if FORMAT.word(data) == Trsl::RULE_FORMAT {
        // Even a rule that cannot work is shown, so that it can be mended.
        let list = Trsl::parse(data)?.stored_rules()?;
        let mut rules = Vec::new();
        for rule in list.iter() {
            let (left, right) =
                split_at_sign(rule, SIDE_SEPARATOR, encoding).ok_or("a rule has no space")?;
            rules.push(rule_tree(left, right, encoding));
        }
        table.set(RULES.key, Tree::list(rules));
        end += list.size();
    }
    explain_trailing(data, end, &mut table);
    Ok(table)
}

fn build(section: &Section<'_>, Context { encoding, .. }: Context) -> Result<Vec<u8>, SourceError> {
    record::allow_only(section, &[HEADER], &[RULES.key, TRAILING])?;
    let mut data = record::build(HEADER, section, encoding)?;
    if FORMAT.word(&data) == Trsl::RULE_FORMAT {
        data.extend(string_list(section.need(RULES.key)?, |rule, _| build_rule(rule, encoding))?);
    } else if let Some(rules) = section.get(RULES.key) {
        return Err(rules.error("only `format = \"rules\"` has these"));
    }
    data.extend(section.bytes(TRAILING)?);
    Ok(data)
}

fn build_rule(node: &Node, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
    let rule = node.table()?;
    rule.allow_only(&[FROM, BEFORE, TO])?;
    let text_without = |node: &Node, signs: &[u8]| {
        let text = node.mac_text(encoding)?;
        if signs.iter().any(|&sign| split_at_sign(&text, sign, encoding).is_some()) {
            return Err(node.error("a rule uses the space and `[` itself, so it cannot match them"));
        }
        Ok(text)
    };
    let mut bytes = text_without(rule.need(FROM)?, &[SIDE_SEPARATOR, LOOK_AHEAD_SIGN])?;
    if let Some(look_ahead) = rule.get(BEFORE) {
        bytes.push(LOOK_AHEAD_SIGN);
        bytes.extend(text_without(look_ahead, &[SIDE_SEPARATOR])?);
    }
    bytes.push(SIDE_SEPARATOR);
    bytes.extend(rule.need(TO)?.mac_text(encoding)?);
    Ok(bytes)
}
