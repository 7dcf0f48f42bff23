//! Which elements each text has, in the root order and by the rules so far.
//!
//! [`Mappings::elements_after`] is the same algorithm as the collator's `UnicodeSource`, on short texts
//! and on weights that have no numbers yet.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::string::String;
use alloc::vec::Vec;

use super::weights::DraftElement;
use crate::unicode::root::{self, RootCharacter};
use crate::unicode::{ContextRules, Decomposed};

/// A character in a context. All three parts are decomposed.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct MappingKey {
    pub first: char,
    /// What must come before it. It is only looked at.
    pub prefix: String,
    /// The rest of a contraction: the `h` of `ch`.
    pub suffix: String,
}

impl MappingKey {
    pub fn new(first: char, prefix: impl Into<String>, suffix: impl Into<String>) -> Self {
        Self { first, prefix: prefix.into(), suffix: suffix.into() }
    }

    pub fn is_single(&self) -> bool {
        self.prefix.is_empty() && self.suffix.is_empty()
    }
}

pub fn decompose(text: &str) -> Vec<RootCharacter> {
    Decomposed::new(text.as_bytes()).collect()
}

/// The text that decomposed characters make.
pub fn spell(characters: &[RootCharacter]) -> String {
    characters.iter().map(|part| part.character).collect()
}

#[derive(Clone, Debug)]
pub struct Mappings {
    /// Those that the root order has with a context, and those of the rules, which replace them.
    all: BTreeMap<MappingKey, Vec<DraftElement>>,
}

impl Mappings {
    pub fn of_root() -> Self {
        let contexts = root::contexts();
        let mut all = BTreeMap::new();
        for rule in contexts.records.iter().map(|record| contexts.read(record)) {
            let first = char::from_u32(rule.character).unwrap_or_default();
            let [prefix, suffix] = [rule.prefix, rule.suffix].map(String::from_utf8_lossy);
            let elements = rule.entry.list(root::pool()).iter().map(root::unpack);
            all.insert(
                MappingKey::new(first, prefix, suffix),
                elements.map(DraftElement::of_root).collect(),
            );
        }
        Self { all }
    }

    pub fn insert(&mut self, key: MappingKey, elements: Vec<DraftElement>) {
        self.all.insert(key, elements);
    }

    pub fn get(&self, key: &MappingKey) -> Option<&[DraftElement]> {
        self.all.get(key).map(Vec::as_slice)
    }

    pub fn keys(&self) -> impl Iterator<Item = &MappingKey> {
        self.all.keys()
    }

    /// The keys of one character.
    pub fn keys_of(&self, first: char) -> impl Iterator<Item = &MappingKey> {
        let later = self.all.range(MappingKey::new(first, "", "")..).map(|(key, _)| key);
        later.take_while(move |key| key.first == first)
    }

    /// The characters that can follow a text in a contraction that starts with it.
    pub fn continuations(&self, text: &[RootCharacter]) -> BTreeSet<char> {
        let Some((first, rest)) = text.split_first() else { return BTreeSet::new() };
        let rest = spell(rest);
        let keys = self.keys_of(first.character);
        keys.filter_map(|key| key.suffix.strip_prefix(&rest)?.chars().next()).collect()
    }

    pub fn elements(&self, text: &str) -> Vec<DraftElement> {
        self.elements_after("", text)
    }

    /// The elements of `text` where it follows `before`, without those that are all 0.
    pub fn elements_after(&self, before: &str, text: &str) -> Vec<DraftElement> {
        let mut done = decompose(before);
        let mut rest = decompose(text);
        let mut elements = Vec::new();
        while !rest.is_empty() {
            let first = rest.remove(0);
            if let Some((found, suffix)) = self.match_context(&done, first.character, &mut rest) {
                elements.extend(found);
                done.push(first);
                done.extend(suffix);
            } else if rest.first().is_some_and(|next| first.swaps_with(next)) {
                let consonant = rest.remove(0);
                elements.extend(self.single(consonant));
                elements.extend(self.single(first));
                done.extend([first, consonant]);
            } else {
                elements.extend(self.single(first));
                done.push(first);
            }
        }
        elements.retain(|element| element.level().is_some());
        elements
    }

    /// The elements of a character alone: those that a rule gave it, or else the root order's.
    fn single(&self, single: RootCharacter) -> Vec<DraftElement> {
        if let Some(elements) = self.get(&MappingKey::new(single.character, "", "")) {
            return elements.into();
        }
        let later = single.later.iter().map(root::unpack);
        [single.first].into_iter().chain(later).map(DraftElement::of_root).collect()
    }

    /// The best mapping that has a context, and its suffix, which it takes out of `rest`.
    fn match_context(
        &self,
        done: &[RootCharacter],
        first: char,
        rest: &mut Vec<RootCharacter>,
    ) -> Option<(&[DraftElement], Vec<RootCharacter>)> {
        // Most characters have no mapping with a context.
        self.keys_of(first).find(|key| !key.is_single())?;
        for prefix_len in (0..=done.len().min(ContextRules::MAX_PREFIX_LEN)).rev() {
            let prefix = spell(&done[done.len() - prefix_len..]);
            let look_up = |suffix: &[RootCharacter]| {
                let key = MappingKey::new(first, &prefix, spell(suffix));
                if key.is_single() { None } else { self.get(&key) }
            };
            let adjacent = (0..=rest.len()).rfind(|&len| look_up(&rest[..len]).is_some());
            let mut suffix: Vec<RootCharacter> = rest.drain(..adjacent.unwrap_or(0)).collect();

            // A later mark joins too, unless one of its own class was passed over.
            let mut at = 0;
            while let Some(&mark) = rest.get(at).filter(|mark| mark.class != 0) {
                let is_blocked = at > 0 && rest[at - 1].class == mark.class;
                if !is_blocked && look_up(&[&suffix[..], &[mark]].concat()).is_some() {
                    suffix.push(rest.remove(at));
                } else {
                    at += 1;
                }
            }
            if let Some(elements) = look_up(&suffix) {
                return Some((elements, suffix));
            }
        }
        None
    }
}
