//! `[sort]` with `base = "root"`: an order stated as its differences from CLDR's root order.
//!
//! The rules are applied once, and the result is written twice: for any Unicode text as the tailoring
//! in the `'ITLX'`, and for the Mac character set as the order table in the `'itl2'`.
//!
//! | Step | File |
//! |---|---|
//! | Read the rules | `letter_syntax`, `cldr_syntax` |
//! | Apply them | `draft`, with `mappings` and `weights` |
//! | Restrict the order to the character set | `mac_set` |
//! | Give the weights their numbers | `numbering` |
//! | List what the two tables hold | here, and `index` |

mod cldr_syntax;
mod draft;
mod index;
mod letter_syntax;
mod mac_set;
mod mappings;
mod numbering;
mod weights;

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::string::String;
use alloc::vec::Vec;

use crate::encoding::Encoding;
use crate::resource::level_table::option;
use crate::sort::key_format::most_bytes_of;
use crate::source::SourceError;
use crate::source::codec::order_tables::{
    CodeMapping, CodeRule, ContextMapping, IndexParts, LevelTableParts, OrderTables, PageMapping,
    TailoringParts,
};
use crate::source::compile::characters::Characters;
use crate::source::toml::{Node, Section};
use crate::unicode::{CollationElement, MappingEntry, composed_chars};
use draft::{DraftOrder, RulePlace};
use letter_syntax::LetterRules;
use mac_set::{ClassedElements, MacSet};
use mappings::{MappingKey, decompose};
use numbering::Numbering;
use weights::DraftElement;

/// The keys that only this kind of order has.
pub const KEYS: [&str; 5] =
    ["not_aliased", "reorder", "backward_accents", "ignore_punctuation", "index"];

const OPTIONS: [(&str, u16); 4] = [
    ("reverse_ties", option::REVERSED),
    ("backward_accents", option::BACKWARD_ACCENTS),
    ("ignore_punctuation", option::IGNORE_PUNCTUATION),
    ("capitals_first", option::CAPITALS_FIRST),
];

/// How many bytes of a sort key one byte of text may take.
const KEY_BYTES_PER_BYTE: usize = 12;

pub fn compile(
    section: &Section<'_>,
    aliases: &Section<'_>,
    characters: &Characters,
    encoding: Encoding,
) -> Result<OrderTables, SourceError> {
    let order = apply_rules(section, aliases, &LetterRules { characters, encoding })?;
    let set = MacSet::new(&order, encoding, section)?;
    let too_many =
        || section.error("the character set's letters need more than 254 weights of one byte");
    let numbering = Numbering::new(&order, &set).ok_or_else(too_many)?;
    check_key_lengths(&order, &numbering, encoding)?;

    let mut tailoring = tailoring_parts(&order, &set, &numbering);
    if let Some(node) = section.get("index") {
        tailoring.index = index::compile(node, &order, &numbering)?;
    }
    OrderTables::new(&level_table_parts(&order, &set, &numbering), &tailoring)
        .ok_or_else(|| section.error("the rules make more than a table can hold: 65,535 elements, and as many bytes of contexts"))
}

fn apply_rules<'d>(
    section: &Section<'d>,
    aliases: &Section<'d>,
    letter_rules: &LetterRules<'_>,
) -> Result<DraftOrder<'d>, SourceError> {
    let mut order = DraftOrder::new();
    for rule in section.all("rules").flat_map(Node::items) {
        if letter_syntax::is_short_form(rule.text()?) {
            letter_rules.apply(rule, &mut order)?;
        } else {
            cldr_syntax::apply(rule, &mut order)?;
        }
    }
    letter_rules.apply_lists(section, &mut order)?;
    letter_rules.apply_aliases(section, aliases, &mut order)?;
    for (key, option) in OPTIONS {
        if let Some(node) = section.get(key) {
            order.set_option(option, node.boolean()?);
        }
    }
    if let Some(list) = section.get("reorder") {
        let mut names = Vec::new();
        for node in list.items() {
            names.extend(
                node.text()?.split_whitespace().map(|part| (part, RulePlace { node, part })),
            );
        }
        order.reorder(names.into_iter())?;
    }
    Ok(order)
}

/// Refuses a rule that would break the documented bound on a key's length.
fn check_key_lengths(
    order: &DraftOrder<'_>,
    numbering: &Numbering,
    encoding: Encoding,
) -> Result<(), SourceError> {
    for (key, place) in &order.tailored {
        let elements = numbered(order.mappings.get(key).unwrap_or_default(), numbering);
        let key_len = most_bytes_of(&elements);
        if key_len <= KEY_BYTES_PER_BYTE {
            continue;
        }
        let text: String = composed_chars(&alloc::format!("{}{}", key.first, key.suffix)).collect();
        // The bound holds for Mac bytes as for UTF-8, so use those where the set has the text.
        let shortest = encoding.encode(&text).map_or(text.len(), |bytes| bytes.len());
        if key_len > KEY_BYTES_PER_BYTE * shortest {
            return Err(place.error("this sorts as too long a text: its key would have over 12 bytes for each of its own"));
        }
    }
    Ok(())
}

fn numbered(elements: &[DraftElement], numbering: &Numbering) -> Vec<CollationElement> {
    elements.iter().map(|element| numbering.element(element)).collect()
}

/// What the order table holds: a mapping for every Mac code, even one that stands for no text.
fn level_table_parts(
    order: &DraftOrder<'_>,
    set: &MacSet,
    numbering: &Numbering,
) -> LevelTableParts {
    let numbered = |elements: &ClassedElements| {
        elements.iter().map(|(element, class)| (numbering.element(element), *class)).collect()
    };
    let mut mappings = Vec::new();
    for code in set.codes() {
        let Some(character) = set.characters.get(&code) else {
            let element = CollationElement::of_primary(numbering.undefined_codes[&code]);
            mappings.push(CodeMapping {
                code,
                elements: [(element, 0)].into(),
                flags: 0,
                rules: Vec::new(),
            });
            continue;
        };
        let rules = character.rules.iter().map(|rule| CodeRule {
            previous: rule.previous,
            suffix: rule.suffix.clone(),
            elements: numbered(&rule.elements),
        });
        let elements = numbered(&character.elements);
        mappings.push(CodeMapping {
            code,
            elements,
            flags: character.flags,
            rules: rules.collect(),
        });
    }
    LevelTableParts {
        options: order.options,
        punctuation_end: numbering.punctuation_end,
        number_weight: numbering.number_weight,
        leads: set.leads.clone(),
        trails: set.trails.clone(),
        mappings,
    }
}

/// What the tailoring holds, but for its index. A 2-byte locale also gets *pages*: a table indexed by
/// character, so that its thousands of characters need no search.
fn tailoring_parts(order: &DraftOrder<'_>, set: &MacSet, numbering: &Numbering) -> TailoringParts {
    let pages = if set.leads.is_empty() { BTreeMap::new() } else { pages(order, set, numbering) };
    let is_in_pages = |key: &MappingKey| key.is_single() && pages.contains_key(&key.first);
    let contexts =
        order.tailored.keys().filter(|key| !is_in_pages(key)).map(|key| ContextMapping {
            character: key.first,
            prefix: key.prefix.clone(),
            suffix: key.suffix.clone(),
            elements: numbered(order.mappings.get(key).unwrap_or_default(), numbering),
        });
    TailoringParts {
        segments: numbering.segments(),
        contexts: contexts.collect(),
        joiners: mac_set::joiners(order.tailored.keys()),
        pages,
        index: IndexParts::default(),
    }
}

/// The characters of a 2-byte set, and the tailored ones, as far as a page can hold them.
fn pages(
    order: &DraftOrder<'_>,
    set: &MacSet,
    numbering: &Numbering,
) -> BTreeMap<char, PageMapping> {
    let joiners = mac_set::joiners(order.mappings.keys());
    let in_set = set.characters.values().filter_map(|character| character.text.parse().ok());
    let tailored = order.tailored.keys().filter(|key| key.is_single()).map(|key| key.first);
    // Hangul syllables would take 100 kB, and their jamo are quick to compute.
    let fits = |character: &char| *character <= '\u{FFFF}' && !('가'..='힣').contains(character);
    let characters: BTreeSet<char> = in_set.chain(tailored).filter(fits).collect();

    let mut pages = BTreeMap::new();
    let mut by_last_part: BTreeMap<char, Vec<char>> = BTreeMap::new();
    for character in characters {
        let text = String::from(character);
        let parts = decompose(&text);
        if parts[0].class != 0 || mac_set::starts_contraction(&order.mappings, &parts) {
            continue;
        }
        let mut flags = mac_set::context_flags(&order.mappings, &joiners, &parts);
        let last = parts[parts.len() - 1];
        if last.class != 0 {
            flags |= MappingEntry::HAS_MARKS;
        }
        // A mark after it may make another letter of it.
        if !order.mappings.continuations(&parts[..1]).is_empty() {
            flags |= MappingEntry::HAS_RULES;
        }
        let elements = numbered(&order.mappings.elements(&text), numbering);
        pages.insert(character, PageMapping { elements, flags, after: BTreeMap::new() });
        by_last_part.entry(last.character).or_default().push(character);
    }

    // For a character such as `ー`, list its elements after each character that can change them.
    for (&character, mapping) in &mut pages {
        if mapping.flags & MappingEntry::HAS_RULES == 0 {
            continue;
        }
        let text = String::from(character);
        let keys = order.mappings.keys_of(decompose(&text)[0].character);
        let prefix_ends: BTreeSet<char> =
            keys.filter_map(|key| key.prefix.chars().next_back()).collect();
        for &previous in prefix_ends.iter().filter_map(|end| by_last_part.get(end)).flatten() {
            let elements = order.mappings.elements_after(&String::from(previous), &text);
            mapping.after.insert(previous, numbered(&elements, numbering));
        }
    }
    pages
}
