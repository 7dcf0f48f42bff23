//! A `classes` section: a name for each character of the set. Breaks, runs and tokens each have one.

use alloc::{collections::BTreeMap, format, vec::Vec};

use crate::encoding::{Encoding, code_bytes};
use crate::source::SourceError;
use crate::source::compile::east_asian;
use crate::source::toml::document::{Node, Section};
use crate::unicode::{Kind, digit_value, is_extender};

/// Each may walk the whole character set.
const MAX_DEFINITIONS: usize = 1024;

type IsOfKind = fn(u16, char) -> bool;

const KINDS: [(&str, IsOfKind); 15] = [
    ("letter", |_, c| Kind::of(c) == Kind::Letter),
    ("latin-letter", |_, c| {
        c.is_alphabetic() && matches!(c, '\0'..'\u{370}' | 'Ḁ'..='ỿ' | 'ﬀ'..='ﬆ')
    }),
    ("mark", |_, c| is_extender(c)),
    ("digit", |_, c| digit_value(c).is_some()),
    ("alternate-digit", |_, c| !c.is_ascii() && digit_value(c).is_some()),
    ("two-byte", |code, _| code > 0xFF),
    ("two-byte-sign", |code, c| {
        code > 0xFF
            && !c.is_alphabetic()
            && digit_value(c).is_none()
            && c != char::REPLACEMENT_CHARACTER
    }),
    ("wide-latin-letter", |_, c| matches!(c, 'Ａ'..='Ｚ' | 'ａ'..='ｚ')),
    ("greek", |_, c| east_asian::is(east_asian::GREEK, c)),
    ("russian", |_, c| east_asian::is(east_asian::RUSSIAN, c)),
    ("hiragana", |_, c| east_asian::is(east_asian::HIRAGANA, c)),
    ("katakana", |_, c| east_asian::is(east_asian::KATAKANA, c)),
    ("hangul", |_, c| east_asian::is(east_asian::HANGUL, c)),
    ("jamo", |_, c| east_asian::is(east_asian::JAMO, c)),
    ("bopomofo", |_, c| east_asian::is(east_asian::BOPOMOFO, c)),
];

/// One character of the set.
#[derive(Clone, Copy, Debug)]
pub struct Member<'d> {
    pub code: u16,
    /// U+FFFD if the set does not say.
    pub character: char,
    /// The key that claimed it last, and where that listed it by name, if it did.
    pub class: Option<(&'d Node, Option<usize>)>,
}

/// Every character of the set, in order of code. A lead byte alone is none.
pub fn read<'d>(section: &Section<'d>, encoding: Encoding) -> Result<Vec<Member<'d>>, SourceError> {
    let mut members = all_characters(encoding);
    let mut by_character = BTreeMap::<char, Vec<usize>>::new();
    for (index, member) in members.iter().enumerate() {
        by_character.entry(member.character).or_default().push(index);
    }
    by_character.remove(&char::REPLACEMENT_CHARACTER);

    for (count, (key, value)) in section.entries().enumerate() {
        if count == MAX_DEFINITIONS {
            return Err(
                key.error(format!("a table may have {MAX_DEFINITIONS} class definitions at most"))
            );
        }
        let mut lists = Vec::new();
        if value.text().is_ok() {
            lists.push((value, true));
        } else {
            let hint = "write characters in quotes, or a table such as { kinds = [\"letter\"] }";
            let table = value.table().map_err(|_| value.error(hint))?;
            table.allow_only(&["kinds", "characters", "if_present", "codes"])?;
            for kind in table.all("kinds").flat_map(Node::items) {
                let is_of_kind = kind.choice(&KINDS)?;
                let matching =
                    members.iter_mut().filter(|member| is_of_kind(member.code, member.character));
                matching.for_each(|member| member.class = Some((key, None)));
            }
            for code in table.all("codes").flat_map(Node::items) {
                let index = members
                    .binary_search_by_key(&code.integer(0..=u16::MAX)?, |member| member.code);
                let lacking =
                    || code.error(format!("the `{encoding}` character set has no such code"));
                members[index.map_err(|_| lacking())?].class = Some((key, None));
            }
            lists.extend(table.get("characters").map(|list| (list, true)));
            lists.extend(table.get("if_present").map(|list| (list, false)));
        }
        let mut place = 0;
        for (list, is_required) in lists {
            for (at, character) in list.text()?.char_indices() {
                let indexes = by_character.get(&character);
                if indexes.is_none() && is_required {
                    let message = format!(
                        "the `{encoding}` character set lacks {character} (U+{:04X}); \
                         list it under `if_present` to pass over it",
                        u32::from(character)
                    );
                    return Err(list.error_in(&list.text()?[at..], message));
                }
                for &index in indexes.into_iter().flatten() {
                    members[index].class = Some((key, Some(place)));
                }
                place += 1;
            }
        }
    }
    Ok(members)
}

fn all_characters<'d>(encoding: Encoding) -> Vec<Member<'d>> {
    let (leads, singles): (Vec<u8>, Vec<u8>) =
        (0..=255).partition(|&byte| encoding.is_lead_byte(byte));
    let pairs = leads
        .into_iter()
        .flat_map(|lead| (0..=255).map(move |second| u16::from_be_bytes([lead, second])));
    let member = |code| {
        let bytes: Vec<u8> = code_bytes(code).collect();
        // Apple's hints for a positional variant are in the private use area.
        let is_hint = |character: &char| ('\u{F860}'..='\u{F87F}').contains(character);
        let character = encoding.chars(&bytes).flatten().find(|character| !is_hint(character));
        Member { code, character: character.unwrap_or(char::REPLACEMENT_CHARACTER), class: None }
    };
    singles.into_iter().map(u16::from).chain(pairs).map(member).collect()
}
