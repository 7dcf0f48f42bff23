//! Reads the keys of `[shaping]`.

use alloc::{collections::BTreeMap, collections::BTreeSet, format, vec::Vec};

use crate::encoding::Encoding;
use crate::source::SourceError;
use crate::source::toml::{Node, Section};

/// Of letters, marks, ligatures and pairs together. Unicode has some 200 joining Arabic letters.
const MAX_RULES: usize = 1000;
const MAX_PRIORITIES: usize = 16;

#[derive(Default)]
pub struct Rules {
    /// Isolated; then final; then initial and medial.
    pub forms: BTreeMap<char, Vec<char>>,
    /// Isolated and final.
    pub ligatures: BTreeMap<[char; 2], [char; 2]>,
    pub marks: BTreeSet<char>,
    pub mirrored: Vec<[char; 2]>,
    /// What is inserted to stretch a word.
    pub kashida: Vec<u8>,
    /// The letters after which that looks best, the best first.
    pub stretch_after: Vec<Vec<char>>,
}

impl Rules {
    pub fn read(section: &Section<'_>, encoding: Encoding) -> Result<Self, SourceError> {
        section.allow_only(&[
            "forms",
            "ligatures",
            "marks",
            "mirrored",
            "kashida",
            "stretch_after",
        ])?;
        let mut rules = Self::default();
        for (key, value) in section.section("forms")?.entries() {
            let [letter] = exactly(key, encoding, "one letter")?;
            let forms = characters(value, encoding)?;
            if !matches!(forms.len(), 1 | 2 | 4) {
                return Err(
                    value.error("expected 1, 2 or 4 forms: isolated, final, initial, medial")
                );
            }
            rules.forms.insert(letter, forms);
        }
        for (key, value) in section.section("ligatures")?.entries() {
            let pair: [char; 2] = exactly(key, encoding, "two letters")?;
            if pair.map(|letter| rules.forms.get(&letter).map(Vec::len)) != [Some(4), Some(2)] {
                return Err(key.error("a ligature is of a letter with 4 forms and one with 2"));
            }
            rules.ligatures.insert(pair, exactly(value, encoding, "two forms: isolated, final")?);
        }
        for node in section.all("marks") {
            for mark in characters(node, encoding)? {
                if rules.forms.contains_key(&mark) {
                    return Err(node.error(format!("U+{:04X} is a letter too", u32::from(mark))));
                }
                rules.marks.insert(mark);
            }
        }
        for node in section.list("mirrored") {
            let pair = exactly(node, encoding, "two characters")?;
            if pair[0] == pair[1]
                || pair.iter().any(|it| rules.mirrored.as_flattened().contains(it))
            {
                return Err(node.error("a character has one mirror image, which is another"));
            }
            rules.mirrored.push(pair);
            rules.require_few(section)?;
        }
        if let Some(node) = section.get("kashida") {
            rules.kashida = node.mac_text(encoding)?;
        }
        if let Some(groups) = section.get("stretch_after") {
            for group in groups.items_within(0..=MAX_PRIORITIES)? {
                rules.stretch_after.push(characters(group, encoding)?);
            }
        }
        rules.require_few(section)?;
        Ok(rules)
    }

    fn require_few(&self, section: &Section<'_>) -> Result<(), SourceError> {
        let count =
            self.forms.len() + self.ligatures.len() + self.marks.len() + self.mirrored.len();
        if count > MAX_RULES {
            return Err(section.error(format!("shaping may have {MAX_RULES} rules at most")));
        }
        Ok(())
    }
}

fn exactly<const N: usize>(
    node: &Node,
    encoding: Encoding,
    what: &str,
) -> Result<[char; N], SourceError> {
    characters(node, encoding)?.try_into().map_err(|_| node.error(format!("expected {what}")))
}

/// Characters as they are or as `U+0628`, with or without spaces between them.
fn characters(node: &Node, encoding: Encoding) -> Result<Vec<char>, SourceError> {
    let mut list = Vec::new();
    for word in node.text()?.split_whitespace() {
        if let Some(digits) = word.strip_prefix("U+").or(word.strip_prefix("u+")) {
            let character = u32::from_str_radix(digits, 16).ok().and_then(char::from_u32);
            list.push(
                character
                    .ok_or_else(|| node.error_in(word, "expected a character, as `U+0628`"))?,
            );
        } else {
            list.extend(node.unicode_part(word, encoding)?.chars());
        }
    }
    if list.iter().any(|&character| character > '\u{FFFF}') {
        return Err(node.error("shaping takes characters up to U+FFFF"));
    }
    Ok(list)
}
