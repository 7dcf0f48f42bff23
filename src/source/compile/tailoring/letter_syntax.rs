//! Rules in the short form, `z < å < ä`, in which a letter's capitals follow it without being named.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};

use super::draft::{DraftOrder, Relation, RulePlace};
use super::mac_set::stand_in;
use super::weights::RuleLevel;
use crate::encoding::Encoding;
use crate::source::SourceError;
use crate::source::compile::characters::Characters;
use crate::source::compile::order::{escaped_byte, escaped_character};
use crate::source::toml::{Node, Section};

const SIGNS: [(&str, Option<RuleLevel>); 4] = [
    ("<", Some(RuleLevel::Primary)),
    ("<<", Some(RuleLevel::Secondary)),
    ("<<<", Some(RuleLevel::Tertiary)),
    ("=", None),
];
/// Thai has 230 pairs of a leading vowel and a consonant.
const MAX_LISTED: usize = 2048;

fn is_sign(word: &str) -> bool {
    SIGNS.iter().any(|(sign, _)| *sign == word)
}

/// Whether a rule is in this form. `& < x` is: it puts `x` after the ampersand.
pub fn is_short_form(rule: &str) -> bool {
    let mut words = rule.split_whitespace();
    match words.next() {
        Some("&" | "[" | "#") => words.next().is_some_and(is_sign),
        Some(first) => !first.starts_with(['&', '[', '#']),
        None => true,
    }
}

/// A letter in lower case, with a capital, and all in capitals.
type CaseForms = [String; 3];

/// What the short form needs of a locale: its case pairs, and its character set for escaped bytes.
pub struct LetterRules<'c> {
    pub characters: &'c Characters,
    pub encoding: Encoding,
}

impl LetterRules<'_> {
    /// Applies one rule. After an opening `before`, its first step goes before the first letter.
    pub fn apply<'d>(&self, node: &'d Node, order: &mut DraftOrder<'d>) -> Result<(), SourceError> {
        let words: Vec<&str> = node.text()?.split_whitespace().collect();
        let (mut is_before, words) = match &words[..] {
            ["before", rest @ ..] if rest.first().is_some_and(|word| !is_sign(word)) => {
                (true, rest)
            }
            all => (false, all),
        };
        let Some((&first, steps)) = words.split_first() else {
            return Err(node.error("a rule reads like `z < å`"));
        };
        if steps.is_empty() {
            let message =
                "expected `<` or `<<` and a letter after this, with spaces around the sign";
            return Err(node.error_in(first, message));
        }
        let mut previous = self.forms(node, first)?;
        for step in steps.chunks(2) {
            let Some(&(_, level)) = SIGNS.iter().find(|(sign, _)| *sign == step[0]) else {
                let message = "expected `<` for another letter, `<<` for an accented form of the same, \
                    `<<<` for a variant or `=`, with spaces around it";
                return Err(node.error_in(step[0], message));
            };
            let &word =
                step.get(1).ok_or_else(|| node.error_in(step[0], "a letter must follow"))?;
            let place = RulePlace { node, part: word };
            let forms = self.forms(node, word)?;
            if forms[0] == previous[0] {
                return Err(place.error("a letter cannot follow itself"));
            }
            let before = if is_before { level } else { None };
            order.reset(order.elements(&previous[0], place)?, before, place)?;
            order.relate(Relation::new(level, &forms[0]), place)?;
            for index in capitals(&forms) {
                // After `th <<< þ`, the capital belongs after `TH`, and not after `þ`.
                if level.is_none_or(|level| level == RuleLevel::Tertiary) {
                    order.reset(order.elements(&previous[index], place)?, before, place)?;
                    order.relate(Relation::new(level, &forms[index]), place)?;
                } else {
                    order.relate(Relation::new(Some(RuleLevel::Tertiary), &forms[index]), place)?;
                }
            }
            previous = forms;
            is_before = false;
        }
        Ok(())
    }

    /// `ignore`, `leading_vowels` and `consonants`, as the rules that they are short for.
    pub fn apply_lists<'d>(
        &self,
        section: &Section<'d>,
        order: &mut DraftOrder<'d>,
    ) -> Result<(), SourceError> {
        // An ignored character becomes an accent after all others, so it still breaks ties.
        for (text, place) in self.listed(section, "ignore")? {
            let [_, last_accent] = order.weights.accents();
            order.reset(
                vec![order.weights.last_after(last_accent, RuleLevel::Secondary)],
                None,
                place,
            )?;
            order.relate(Relation::new(Some(RuleLevel::Secondary), &text), place)?;
        }
        let vowels = self.listed(section, "leading_vowels")?;
        let consonants = self.listed(section, "consonants")?;
        // Each pair becomes a contraction that sorts as the consonant and then the vowel.
        for (vowel, place) in &vowels {
            for (consonant, _) in &consonants {
                let swapped = [consonant, vowel].map(|text| order.mappings.elements(text)).concat();
                order.reset(swapped, None, *place)?;
                order.relate(Relation::new(None, &format!("{vowel}{consonant}")), *place)?;
            }
        }
        Ok(())
    }

    /// Makes each character that has an alias a variant of that, unless `not_aliased` names it.
    pub fn apply_aliases<'d>(
        &self,
        section: &Section<'d>,
        aliases: &Section<'d>,
        order: &mut DraftOrder<'d>,
    ) -> Result<(), SourceError> {
        let exceptions = self.listed(section, "not_aliased")?;
        for (node, value) in aliases.entries() {
            let text = node.text()?;
            if self.encoding.encode(text).is_ok() || exceptions.iter().any(|(it, _)| it == text) {
                continue;
            }
            let place = RulePlace { node, part: text };
            let stand_in = self.encoding.decode(&value.mac_text(self.encoding)?);
            let stand_in = stand_in.map_err(|error| value.error(format!("{error}")))?;
            order.reset(order.elements(&stand_in, place)?, None, place)?;
            order.relate(Relation::new(Some(RuleLevel::Tertiary), text), place)?;
        }
        Ok(())
    }

    /// The characters under a key in every file. Spaces between them are optional.
    fn listed<'d>(
        &self,
        section: &Section<'d>,
        key: &str,
    ) -> Result<Vec<(String, RulePlace<'d>)>, SourceError> {
        let mut items = Vec::new();
        for node in section.all(key).flat_map(Node::items) {
            for part in node.text()?.split_whitespace() {
                let place = RulePlace { node, part };
                match self.escaped(part) {
                    Some(text) => items.push((text, place)),
                    None => {
                        let text = node.unicode_part(part, self.encoding)?;
                        items.extend(text.chars().map(|character| (character.into(), place)));
                    }
                }
                if items.len() > MAX_LISTED {
                    return Err(
                        place.error(format!("`{key}` may name at most {MAX_LISTED} characters"))
                    );
                }
            }
        }
        Ok(items)
    }

    /// What `$FD` or `U+00A0` names.
    fn escaped(&self, word: &str) -> Option<String> {
        match escaped_byte(word) {
            Some(byte) => {
                Some(self.encoding.decode(&[byte]).unwrap_or_else(|_| stand_in(byte).into()))
            }
            None => escaped_character(word).map(String::from),
        }
    }

    /// The case forms of a word of a rule. An escaped byte has only itself.
    fn forms(&self, node: &Node, word: &str) -> Result<CaseForms, SourceError> {
        let text = match self.escaped(word) {
            Some(text) => text,
            None => node.unicode_part(word, self.encoding)?,
        };
        if escaped_byte(word).is_some() {
            return Ok([text.clone(), text.clone(), text]);
        }
        // A capital may belong to another letter: `I` is that of `i` and not of `ı`.
        let capital = |small: char| {
            let upper = self.characters.upper(small);
            if self.characters.lower(upper) == small { upper } else { small }
        };
        // Each form is given by how many of its first characters are capitals.
        Ok([0, 1, usize::MAX].map(|capitals| {
            let small = text.chars().map(|character| self.characters.lower(character)).enumerate();
            small.map(|(at, small)| if at < capitals { capital(small) } else { small }).collect()
        }))
    }
}

/// The indexes of the forms with capitals that differ from the others.
fn capitals([small, title, upper]: &CaseForms) -> Vec<usize> {
    let mut indexes = Vec::new();
    if title != small && title != upper {
        indexes.push(1);
    }
    if upper != small {
        indexes.push(2);
    }
    indexes
}
