//! A sorting order under construction: Unicode's root order, changed by one rule after another.
//!
//! The rules mean what UTS 35, part 5, says. In the chain `&h < ch <<< Ch`, `&h` is a *reset*, which
//! sets the position, and the rest are two *relations*. Each gives its text new weights just after the
//! position, and moves the position there. A text's *elements* are its collation elements.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::mappings::{MappingKey, Mappings, decompose, spell};
use super::weights::{DraftElement, NewWeights, RuleLevel};
use crate::source::SourceError;
use crate::source::toml::Node;
use crate::unicode::{CollationElement, ContextRules, MappingEntry, root};

/// The Chinese orders have about 28,000.
const MAX_RELATIONS: usize = 100_000;
/// The characters in one text of a rule, when it is decomposed.
const MAX_TEXT_LEN: usize = 64;
/// The case bits of a letter such as `Ch`, which sorts between small letters and capitals.
const MIXED_CASE: u16 = 1 << CollationElement::CASE_SHIFT;

/// A place in a source, for messages.
#[derive(Clone, Copy, Debug)]
pub struct RulePlace<'d> {
    pub node: &'d Node,
    /// A slice of the node's text.
    pub part: &'d str,
}

impl RulePlace<'_> {
    pub fn error(self, message: impl Into<String>) -> SourceError {
        self.node.error_in(self.part, message)
    }
}

/// One step of a chain: `< text`, or in full `< prefix | text / extension`.
#[derive(Clone, Copy, Debug)]
pub struct Relation<'r> {
    /// `None` for `=`.
    pub level: Option<RuleLevel>,
    pub prefix: &'r str,
    pub text: &'r str,
    pub extension: &'r str,
}

impl<'r> Relation<'r> {
    pub const fn new(level: Option<RuleLevel>, text: &'r str) -> Self {
        Self { level, prefix: "", text, extension: "" }
    }
}

/// The order so far, and the place that the current chain has reached.
#[derive(Debug)]
pub struct DraftOrder<'d> {
    pub weights: NewWeights,
    pub mappings: Mappings,
    /// The keys that the rules gave elements to, each with the last rule that did.
    pub tailored: BTreeMap<MappingKey, RulePlace<'d>>,
    /// The scripts that come first. Those after `Zzzz` come last.
    pub reordered: Vec<[u8; 4]>,
    /// The bits of `level_table::option`.
    pub options: u16,
    /// The mappings before any rule.
    root: Mappings,
    /// The elements that the next relation comes after.
    position: Vec<DraftElement>,
    /// The level of a `[before n]` reset, which the next relation must have too.
    required_level: Option<RuleLevel>,
    relation_count: usize,
}

impl<'d> DraftOrder<'d> {
    pub fn new() -> Self {
        let root = Mappings::of_root();
        Self {
            weights: NewWeights::new(),
            mappings: root.clone(),
            tailored: BTreeMap::new(),
            reordered: Vec::new(),
            options: 0,
            root,
            position: Vec::new(),
            required_level: None,
            relation_count: 0,
        }
    }

    pub fn set_option(&mut self, option: u16, is_on: bool) {
        if is_on {
            self.options |= option;
        } else {
            self.options &= !option;
        }
    }

    /// Sets the scripts that come before the others, by codes such as `Cyrl`.
    pub fn reorder<'w>(
        &mut self,
        names: impl Iterator<Item = (&'w str, RulePlace<'d>)>,
    ) -> Result<(), SourceError> {
        self.reordered.clear();
        for (name, place) in names {
            let name = if name.eq_ignore_ascii_case("others") { "Zzzz" } else { name };
            let Some(script) = script_code(name) else {
                let message = format!("`{name}` is no script's code, as `Cyrl` and `Hani` are");
                return Err(place.error(message));
            };
            if self.reordered.contains(&script) {
                return Err(place.error(format!("`{name}` is in the list already")));
            }
            self.reordered.push(script);
        }
        Ok(())
    }

    /// The elements of a text of a rule.
    pub fn elements(
        &self,
        text: &str,
        place: RulePlace<'_>,
    ) -> Result<Vec<DraftElement>, SourceError> {
        if decompose(text).len() > MAX_TEXT_LEN {
            return Err(
                place.error(format!("a text in a rule may have at most {MAX_TEXT_LEN} characters"))
            );
        }
        Ok(self.mappings.elements(text))
    }

    /// Starts a chain at these elements, or just before them.
    pub fn reset(
        &mut self,
        elements: Vec<DraftElement>,
        before: Option<RuleLevel>,
        place: RulePlace<'_>,
    ) -> Result<(), SourceError> {
        self.position = elements;
        self.required_level = before;
        if let Some(level) = before {
            let anchor = self.take_anchor(level);
            let previous = self.weights.before(anchor, level).map_err(|why| place.error(why))?;
            self.position.push(previous);
        }
        Ok(())
    }

    /// Pops the position's last element that has a weight at this level or a stronger one. The weaker
    /// ones after it are dropped: in `&á < x`, the `x` follows the `a`, and the accent plays no part.
    fn take_anchor(&mut self, level: RuleLevel) -> DraftElement {
        while let Some(last) = self.position.pop() {
            if last.level().is_some_and(|own| own <= level) {
                return last;
            }
        }
        DraftElement::IGNORED
    }

    /// Gives a text the next place in the chain.
    pub fn relate(
        &mut self,
        relation: Relation<'_>,
        place: RulePlace<'d>,
    ) -> Result<(), SourceError> {
        self.relation_count += 1;
        if self.relation_count > MAX_RELATIONS {
            return Err(place.error(format!("the rules may place at most {MAX_RELATIONS} texts")));
        }
        if self.required_level.take().is_some_and(|required| relation.level != Some(required)) {
            return Err(
                place.error("after a reset before a text, the sign must have the same level")
            );
        }
        let key = key_of(relation).map_err(|why| place.error(why))?;
        if let Some(level) = relation.level {
            let anchor = self.take_anchor(level);
            let next = self.weights.insert_after(anchor, level).map_err(|why| place.error(why))?;
            self.position.push(next);
        }
        let mut elements = self.position.clone();
        self.set_case(&mut elements, relation.text);
        elements.extend(self.elements(relation.extension, place)?);
        if elements.len() > MappingEntry::MAX_LIST_LEN {
            let most = MappingEntry::MAX_LIST_LEN;
            return Err(
                place.error(format!("a text may sort as at most {most} letters and accents"))
            );
        }
        self.mappings.insert(key.clone(), elements);
        self.tailored.insert(key, place);
        Ok(())
    }

    /// Undoes the root order's contractions that start with a character.
    pub fn suppress_contractions(&mut self, first: char, place: RulePlace<'d>) {
        for key in self.root.keys_of(first) {
            let characters = [first].into_iter().chain(key.suffix.chars());
            let elements =
                characters.flat_map(|alone| self.mappings.elements(&String::from(alone))).collect();
            self.mappings.insert(key.clone(), elements);
            self.tailored.insert(key.clone(), place);
        }
    }

    /// A text's letters have the case that they have in the root order. Where several of those have
    /// become one, as in `Ch`, it may be mixed.
    fn set_case(&self, elements: &mut [DraftElement], text: &str) {
        let root_elements = self.root.elements(text);
        let root_letters = root_elements.iter().filter(|element| element.primary().is_some());
        let mut cases = root_letters.map(|letter| letter.case);
        let last_letter = elements.iter().rposition(|element| element.primary().is_some());
        for (index, element) in elements.iter_mut().enumerate() {
            element.case = match element.level() {
                Some(RuleLevel::Primary) => cases.next().unwrap_or(0),
                // UTS 35 makes these capitals, so that they stay above the other tertiary weights.
                Some(RuleLevel::Tertiary) => CollationElement::CASE_BITS,
                _ => 0,
            };
            // The last letter stands for all the root letters that are left.
            if Some(index) == last_letter && cases.any(|case| case != element.case) {
                element.case = MIXED_CASE;
            }
        }
    }
}

/// The code of the script with this name, in any letter case.
fn script_code(name: &str) -> Option<[u8; 4]> {
    let codes = root::groups().map(|(code, _)| code);
    // The groups in small letters, such as `punc` and `digi`, are no scripts.
    let mut scripts = codes.filter(|code| code[0].is_ascii_uppercase());
    scripts.find(|code| code.eq_ignore_ascii_case(name.as_bytes()))
}

/// Whether a decomposed text is a base character and its accents. An empty one passes too.
fn is_one_letter(text: &[root::RootCharacter]) -> bool {
    let Some((base, accents)) = text.split_first() else { return true };
    base.class == 0 && accents.iter().all(|accent| accent.class != 0)
}

/// The key under which a relation's text is mapped, or why no order table could hold it.
fn key_of(relation: Relation<'_>) -> Result<MappingKey, &'static str> {
    let text = decompose(relation.text);
    let prefix = decompose(relation.prefix);
    let (first, suffix) = text.split_first().ok_or("a text must follow the sign")?;
    let key = MappingKey::new(first.character, spell(&prefix), spell(suffix));
    if key.suffix.len() > ContextRules::MAX_SUFFIX_LEN {
        return Err(
            "this is too long for one letter: it may have 32 bytes after its first character",
        );
    }
    // These limits let an order table, which looks back one character, hold every prefix.
    let fits = prefix.len() <= ContextRules::MAX_PREFIX_LEN
        && is_one_letter(&prefix)
        && is_one_letter(&text);
    if !prefix.is_empty() && !fits {
        return Err(
            "each side of `|` must be one letter, and the first may have one accent at most",
        );
    }
    Ok(key)
}
