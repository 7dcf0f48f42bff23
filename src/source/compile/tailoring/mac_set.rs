//! An order restricted to a Mac character set: the elements of each code, and the rules for the codes
//! whose neighbours change them. This becomes the order table.
//!
//! A *code* is a Mac character of one or two bytes. The order is stated on decomposed Unicode, so
//! `á` is two *parts* there and one code here. A *starter* is a part that is no combining mark.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::ops::RangeInclusive;

use super::draft::DraftOrder;
use super::mappings::{MappingKey, Mappings, decompose, spell};
use super::weights::DraftElement;
use crate::encoding::Encoding;
use crate::resource::level_table::LevelRule;
use crate::source::SourceError;
use crate::source::toml::Section;
use crate::text::code_bytes;
use crate::unicode::MappingEntry;
use crate::unicode::root::{RootCharacter, flag};

/// Japanese has about 600.
const MAX_RULES: usize = 8192;

/// The character for private use by which rules name a byte that has no Unicode form.
pub fn stand_in(byte: u8) -> char {
    char::from_u32(0x10_FE00 + u32::from(byte)).unwrap_or_default()
}

/// Elements, each with its combining class.
pub type ClassedElements = Vec<(DraftElement, u8)>;

/// A code of the set that stands for some text.
#[derive(Debug)]
pub struct SetCharacter {
    pub text: String,
    pub elements: ClassedElements,
    /// Those of [`MappingEntry`].
    pub flags: u32,
    pub rules: Vec<SetRule>,
}

/// The elements of a code in one context.
#[derive(Debug)]
pub struct SetRule {
    /// The code that must come before it, or 0 for any.
    pub previous: u16,
    /// The Mac bytes that must follow it, as the rest of a contraction.
    pub suffix: Vec<u8>,
    pub elements: ClassedElements,
}

#[derive(Debug)]
pub struct MacSet {
    /// The first bytes of 2-byte characters.
    pub leads: Vec<u8>,
    /// The second bytes of 2-byte characters.
    pub trails: RangeInclusive<u8>,
    pub characters: BTreeMap<u16, SetCharacter>,
}

impl MacSet {
    pub fn new(
        order: &DraftOrder<'_>,
        encoding: Encoding,
        section: &Section<'_>,
    ) -> Result<Self, SourceError> {
        let leads: Vec<u8> = (0..=255).filter(|&byte| encoding.is_lead_byte(byte)).collect();
        let texts = texts_of_codes(&leads, encoding, &order.mappings);
        let seconds =
            || texts.range(0x100..).map(|(&code, _)| code as u8).chain(leads.iter().copied());
        let trails = seconds().min().unwrap_or(1)..=seconds().max().unwrap_or(0);

        let finder = RuleFinder::new(&order.mappings, &texts);
        let mut characters = BTreeMap::new();
        let mut rule_count = 0;
        for (&code, text) in &texts {
            let character = finder.character(text).map_err(|long| {
                let most = LevelRule::MAX_SUFFIX_LEN;
                let message = format!(
                    "`{long}` is too long for one letter: {most} Mac bytes may follow the first"
                );
                let rule = order
                    .tailored
                    .iter()
                    .find(|(key, _)| format!("{}{}", key.first, key.suffix).starts_with(&long));
                rule.map_or_else(|| section.error(&message), |(_, place)| place.error(&message))
            })?;
            rule_count += character.rules.len();
            if rule_count > MAX_RULES {
                return Err(
                    section.error(format!("the order table may have at most {MAX_RULES} rules"))
                );
            }
            characters.insert(code, character);
        }
        Ok(Self { leads, trails, characters })
    }

    /// Every code that has an entry in the table, in the table's order.
    pub fn codes(&self) -> impl Iterator<Item = u16> + '_ {
        let row =
            |&lead: &u8| self.trails.clone().map(move |trail| u16::from_be_bytes([lead, trail]));
        (0..=255).chain(self.leads.iter().flat_map(row))
    }
}

/// The Unicode text of each code. A byte that has none is listed only if a rule names it.
fn texts_of_codes(leads: &[u8], encoding: Encoding, mappings: &Mappings) -> BTreeMap<u16, String> {
    let pairs = leads
        .iter()
        .flat_map(|&lead| (0..=255).map(move |trail| u16::from_be_bytes([lead, trail])));
    let mut texts = BTreeMap::new();
    for code in (0..=255).chain(pairs) {
        if let Ok(text) = encoding.decode(&Vec::from_iter(code_bytes(code))) {
            texts.insert(code, text);
        } else if let Ok(byte) = u8::try_from(code)
            && mappings.keys_of(stand_in(byte)).next().is_some()
        {
            texts.insert(code, stand_in(byte).into());
        }
    }
    texts
}

/// The starters that are a later character of some contraction.
pub fn joiners<'k>(keys: impl Iterator<Item = &'k MappingKey>) -> BTreeSet<char> {
    let later = keys.flat_map(|key| decompose(&key.suffix));
    later.filter(|part| part.class == 0).map(|part| part.character).collect()
}

/// Whether a character that is no mark can follow these in a contraction.
pub fn starts_contraction(mappings: &Mappings, parts: &[RootCharacter]) -> bool {
    let is_starter = |&next: &char| decompose(&String::from(next))[0].class == 0;
    parts.iter().any(|part| part.flags & flag::LEADING_VOWEL != 0)
        || mappings.continuations(parts).iter().any(is_starter)
}

/// The flags of a character's entry that say whether its neighbours matter. A mark after it always may.
pub fn context_flags(
    mappings: &Mappings,
    joiners: &BTreeSet<char>,
    parts: &[RootCharacter],
) -> u32 {
    let Some(first) = parts.first() else { return 0 };
    let has_rules = starts_contraction(mappings, parts)
        || mappings.keys_of(first.character).any(|key| !key.prefix.is_empty());
    let joins = first.class != 0
        || first.flags & flag::CONTINUES != 0
        || joiners.contains(&first.character);
    (if has_rules { MappingEntry::HAS_RULES } else { 0 })
        | (if joins { MappingEntry::JOINS } else { 0 })
}

/// Finds the sequences of codes that spell the order's contractions and prefixes.
struct RuleFinder<'a> {
    mappings: &'a Mappings,
    texts: &'a BTreeMap<u16, String>,
    joiners: BTreeSet<char>,
    /// The codes by the first character of their decomposition, and by the last.
    by_first: BTreeMap<char, Vec<u16>>,
    by_last: BTreeMap<char, Vec<u16>>,
    consonants: Vec<RootCharacter>,
    /// Whether some code is a combining mark alone. If none is, no element needs a class.
    has_marks: bool,
}

impl<'a> RuleFinder<'a> {
    fn new(mappings: &'a Mappings, texts: &'a BTreeMap<u16, String>) -> Self {
        let mut finder = Self {
            mappings,
            texts,
            joiners: joiners(mappings.keys()),
            by_first: BTreeMap::new(),
            by_last: BTreeMap::new(),
            consonants: Vec::new(),
            has_marks: false,
        };
        for (&code, text) in texts {
            let parts = decompose(text);
            let (Some(first), Some(last)) = (parts.first(), parts.last()) else { continue };
            finder.by_first.entry(first.character).or_default().push(code);
            finder.by_last.entry(last.character).or_default().push(code);
            finder.has_marks |= first.class != 0;
            if first.flags & flag::CONSONANT != 0 {
                finder.consonants.push(*first);
            }
        }
        finder
    }

    /// The error is the start of a contraction that no rule can hold.
    fn character(&self, text: &str) -> Result<SetCharacter, String> {
        let parts = decompose(text);
        let mut rules = self.prefix_rules(text, &parts);
        self.add_contractions(text, &[], &mut rules)?;
        let elements = self.classed("", text);
        let mut flags = context_flags(self.mappings, &self.joiners, &parts);
        if !rules.is_empty() {
            flags |= MappingEntry::HAS_RULES;
        }
        // Such an entry points to its rules, so its own elements go in one that always matches.
        if flags & MappingEntry::HAS_RULES != 0 {
            rules.push(SetRule { previous: 0, suffix: Vec::new(), elements: elements.clone() });
        }
        rules.sort_by_key(|rule| core::cmp::Reverse((rule.previous, rule.suffix.len())));
        Ok(SetCharacter { text: text.into(), elements, flags, rules })
    }

    /// A rule for each code that can change the elements of `text` by coming before it.
    fn prefix_rules(&self, text: &str, parts: &[RootCharacter]) -> Vec<SetRule> {
        let mut befores = BTreeSet::new();
        for key in
            parts.first().into_iter().flat_map(|first| self.mappings.keys_of(first.character))
        {
            let codes = key.prefix.chars().next_back().and_then(|last| self.by_last.get(&last));
            let fits = |code: &&u16| spell(&decompose(&self.texts[code])).ends_with(&key.prefix);
            befores.extend(codes.into_iter().flatten().filter(fits));
        }
        let rule = |previous: u16| SetRule {
            previous,
            suffix: Vec::new(),
            elements: self.classed(&self.texts[&previous], text),
        };
        befores.into_iter().filter(|&previous| previous != 0).map(rule).collect()
    }

    /// Adds a rule for each way in which more codes make a contraction of `text`. Danish `aa` gives
    /// `aá` too, since that is `aa` and an accent.
    fn add_contractions(
        &self,
        text: &str,
        suffix: &[u8],
        rules: &mut Vec<SetRule>,
    ) -> Result<(), String> {
        let parts = decompose(text);
        let mut followers = self.mappings.continuations(&parts);
        if let [vowel] = parts[..] {
            followers.extend(
                self.consonants.iter().filter(|it| vowel.swaps_with(it)).map(|it| it.character),
            );
        }
        for &code in followers.iter().filter_map(|next| self.by_first.get(next)).flatten() {
            let longer = format!("{text}{}", self.texts[&code]);
            let longer_parts = decompose(&longer);
            let longer_suffix: Vec<u8> = suffix.iter().copied().chain(code_bytes(code)).collect();
            if longer_suffix.len() > LevelRule::MAX_SUFFIX_LEN || rules.len() > MAX_RULES {
                return Err(spell(&parts));
            }
            let is_mapped = |len: usize| {
                let key = MappingKey::new(parts[0].character, "", spell(&longer_parts[1..len]));
                self.mappings.get(&key).is_some()
            };
            let is_swap = parts.len() == 1 && parts[0].swaps_with(&longer_parts[1]);
            if is_swap || (parts.len() + 1..=longer_parts.len()).any(is_mapped) {
                let elements = self.classed("", &longer);
                rules.push(SetRule { previous: 0, suffix: longer_suffix.clone(), elements });
            }
            self.add_contractions(&longer, &longer_suffix, rules)?;
        }
        Ok(())
    }

    /// The elements of a text. Those of its marks get their class, unless a contraction has taken them.
    fn classed(&self, before: &str, text: &str) -> ClassedElements {
        let elements = self.mappings.elements_after(before, text);
        if self.has_marks {
            let mut one_by_one = ClassedElements::new();
            for part in decompose(text) {
                let mut own = self.mappings.elements(&String::from(part.character));
                // An ignored mark must not end the run that it stands in.
                if own.is_empty() && part.class != 0 {
                    own = vec![DraftElement::IGNORED];
                }
                one_by_one.extend(own.into_iter().map(|element| (element, part.class)));
            }
            let weighted = one_by_one.iter().map(|pair| &pair.0).filter(|it| it.level().is_some());
            if weighted.eq(&elements) {
                return one_by_one;
            }
        }
        elements.into_iter().map(|element| (element, 0)).collect()
    }
}
