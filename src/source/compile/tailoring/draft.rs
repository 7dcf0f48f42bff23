//! An order while its rules are applied, with the meaning that UTS 35, part 5, gives them.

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
    root: Mappings,
    /// The elements that the next relation comes after.
    position: Vec<DraftElement>,
    /// The level of a reset before a text, which the next relation must have too.
    required_level: Option<RuleLevel>,
    relations: usize,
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
            relations: 0,
        }
    }

    pub fn set_option(&mut self, option: u16, is_on: bool) {
        self.options = self.options & !option | if is_on { option } else { 0 };
    }

    /// Sets the scripts that come before the others, by codes such as `Cyrl`.
    pub fn reorder<'w>(
        &mut self,
        names: impl Iterator<Item = (&'w str, RulePlace<'d>)>,
    ) -> Result<(), SourceError> {
        self.reordered.clear();
        for (name, place) in names {
            let name = if name.eq_ignore_ascii_case("others") { "Zzzz" } else { name };
            let mut scripts =
                root::groups().map(|(script, _)| script).filter(|it| it[0].is_ascii_uppercase());
            let script = scripts.find(|script| script.eq_ignore_ascii_case(name.as_bytes()));
            let unknown =
                || place.error(format!("`{name}` is no script's code, as `Cyrl` and `Hani` are"));
            let script = script.ok_or_else(unknown)?;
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

    /// Removes the last element that has a say at this level, and the weaker ones after it.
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
        self.relations += 1;
        if self.relations > MAX_RELATIONS {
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
                characters.flat_map(|it| self.mappings.elements(&String::from(it))).collect();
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
                Some(RuleLevel::Tertiary) => CollationElement::CASE_BITS,
                _ => 0,
            };
            if Some(index) == last_letter && cases.any(|case| case != element.case) {
                element.case = MIXED_CASE;
            }
        }
    }
}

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
    let is_one_letter = |letter: &[root::RootCharacter]| {
        letter.iter().enumerate().all(|(index, part)| (index == 0) == (part.class == 0))
    };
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
