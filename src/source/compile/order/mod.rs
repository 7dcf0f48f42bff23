//! `[sort]`: an order stated as rules, such as `z < å < ä < ö`, that start from the bytes by code.
//!
//! It gives an order table of version 1. For `base = "root"`, see `tailoring`.

pub mod alphabet;

use alloc::{collections::BTreeMap, format, string::String, vec::Vec};

use crate::encoding::Encoding;
use crate::resource::order_table::flag;
use crate::sort::builder::Builder;
use crate::source::SourceError;
use crate::source::compile::aliases::{self, AliasList};
use crate::source::compile::characters::Characters;
use crate::source::toml::escape::hex_byte;
use crate::source::toml::{Node, Section};
use crate::unicode::base_letters;
use alphabet::{Alphabet, Compound, Level};

const MAX_PATTERN_LEN: usize = 4;
/// Real orders name a few hundred letters at most.
const MAX_ITEMS: usize = 2048;

/// The keys of `[sort]`, whichever its base.
pub const KEYS: [&str; 7] =
    ["base", "rules", "ignore", "capitals_first", "reverse_ties", "leading_vowels", "consonants"];

/// The order table.
pub fn compile(
    section: &Section<'_>,
    characters: &Characters,
    encoding: Encoding,
    aliases: &mut AliasList,
) -> Result<Vec<u8>, SourceError> {
    let mut order = Order {
        characters,
        encoding,
        capitals_first: section.flag("capitals_first", false)?,
        alphabet: Alphabet::default(),
        stand_ins: BTreeMap::new(),
        items: 0,
    };
    order.start_by_code();
    for rule in section.all("rules").flat_map(Node::items) {
        order.apply(rule)?;
    }
    for item in order.listed(section, "ignore")? {
        match item {
            Item::Bytes(bytes) => order.alphabet.ignore(bytes),
            // A character outside the set is ignored by sorting as no bytes.
            Item::Foreign(character) => drop(order.stand_ins.insert(character, Vec::new())),
        }
    }

    let mut flags =
        core::array::from_fn(|byte| if encoding.is_lead_byte(byte as u8) { flag::LEAD } else { 0 });
    for (key, flag) in [("leading_vowels", flag::VOWEL), ("consonants", flag::CONSONANT)] {
        for item in order.listed(section, key)? {
            let Some(&[byte]) = item.bytes() else {
                return Err(section
                    .require(key)?
                    .error("these must be 1-byte characters of the character set"));
            };
            flags[usize::from(byte)] |= flag;
        }
    }
    // The collator finds a character's base letters itself, so only other stand-ins need an alias.
    for (character, bytes) in order.stand_ins {
        if base_letters(character).map(str::as_bytes) != Some(&bytes) {
            aliases.suggest(character, bytes);
        }
    }
    let builder = Builder {
        entries: order.alphabet.entries(encoding),
        flags,
        is_reversed: section.flag("reverse_ties", false)?,
    };
    builder
        .build()
        .ok_or_else(|| section.error("an order may have at most 254 letters, and 254 forms of one"))
}

/// What a word of a rule names.
#[derive(Clone, PartialEq)]
enum Item {
    Bytes(Vec<u8>),
    /// A character outside the character set.
    Foreign(char),
}

impl Item {
    fn bytes(&self) -> Option<&[u8]> {
        if let Self::Bytes(bytes) = self { Some(bytes) } else { None }
    }
}

/// An item in lower case, with a capital, and all in capitals.
type Forms = [Item; 3];

struct Order<'c> {
    characters: &'c Characters,
    encoding: Encoding,
    capitals_first: bool,
    alphabet: Alphabet,
    /// What the characters outside the set that the rules name sort as.
    stand_ins: BTreeMap<char, Vec<u8>>,
    /// How many letters the rules have named so far.
    items: usize,
}

impl Order<'_> {
    /// Every byte by its code, with a small letter beside its capital.
    fn start_by_code(&mut self) {
        let mut letters = BTreeMap::<u8, Vec<Vec<u8>>>::new();
        for byte in 0..=255 {
            // Encoding it again also brings the right-to-left twin of an ASCII sign to that sign.
            let capital = self.encoding.decode_byte(byte).map(|character| self.capital(character));
            let place =
                capital.and_then(|capital| u8::try_from(self.encoding.encode_char(capital)?).ok());
            let forms = letters.entry(place.unwrap_or(byte)).or_default();
            let is_small = capital != self.encoding.decode_byte(byte) && place.is_some();
            forms.insert(
                if is_small != self.capitals_first && !self.is_twin(byte) {
                    0
                } else {
                    forms.len()
                },
                [byte].into(),
            );
        }
        letters.into_values().for_each(|forms| self.alphabet.push(forms));
    }

    /// Whether a byte is a second code for an ASCII character, as in the Arabic and Hebrew sets.
    fn is_twin(&self, byte: u8) -> bool {
        !byte.is_ascii()
            && self.encoding.decode_byte(byte).is_some_and(|character| character.is_ascii())
    }

    /// The capital of a letter, unless it belongs to another: `I` is that of `i` and not of `ı`.
    fn capital(&self, character: char) -> char {
        let upper = self.characters.upper(character);
        if self.characters.lower(upper) == character { upper } else { character }
    }

    /// Applies one rule, such as `a << á < b`, from left to right.
    fn apply(&mut self, rule: &Node) -> Result<(), SourceError> {
        let mut words = rule.text()?.split_whitespace();
        let first = words.next().ok_or_else(|| rule.error("a rule reads like `z < å`"))?;
        if first.len() > 1 && first.starts_with('&') {
            return Err(rule.error_in(first, "a rule starts with its letter; leave out the `&`"));
        }
        // `head` is the last letter with a primary weight of its own.
        let mut head = self.forms(rule, first)?;
        let mut previous = head.clone();
        require_in_set(&head, rule, first)?;
        let mut sign = words.next().ok_or_else(|| {
            rule.error_in(
                first,
                "expected `<` or `<<` and a letter after this, with spaces around the sign",
            )
        })?;
        loop {
            let level = match sign {
                "<" => Level::Primary,
                "<<" => Level::Secondary,
                _ => return Err(rule.error_in(sign, "expected `<` for another letter or `<<` for a form of the same, with spaces around it")),
            };
            let word = words.next().ok_or_else(|| rule.error_in(sign, "a letter must follow"))?;
            let forms = self.forms(rule, word)?;
            if forms[0].bytes().is_none() && level == Level::Secondary {
                self.add_stand_ins(&forms, &head);
            } else {
                require_in_set(&forms, rule, word)?;
                let is_compound = self
                    .place(&forms, level, &previous)
                    .map_err(|problem| rule.error_in(word, problem))?;
                if level == Level::Primary {
                    head = forms.clone();
                }
                if !is_compound {
                    previous = forms;
                }
            }
            let Some(next) = words.next() else { return Ok(()) };
            sign = next;
        }
    }

    /// Puts a letter after another, or after two others, in which case this returns true.
    fn place(
        &mut self,
        forms: &Forms,
        level: Level,
        previous: &Forms,
    ) -> Result<bool, &'static str> {
        if forms
            .iter()
            .filter_map(Item::bytes)
            .any(|form| form.len() > MAX_PATTERN_LEN || form[1..].contains(&0))
        {
            return Err("a letter may have at most 4 bytes, and no NUL after the first");
        }
        if forms.iter().any(|form| previous.contains(form)) {
            return Err("a letter cannot follow itself");
        }
        let anchor = previous[0].bytes().unwrap_or_default();
        if self.alphabet.has(anchor) {
            let mut ordered: Vec<Vec<u8>> =
                forms.iter().filter_map(Item::bytes).map(Vec::from).collect();
            ordered.dedup();
            if self.capitals_first {
                ordered.reverse();
            }
            self.alphabet.place(ordered, level, anchor);
            return Ok(false);
        }
        if level == Level::Primary {
            return Err(
                "`<` must follow one letter that has a place; after two letters, write `<<`",
            );
        }
        for (form, letters) in matching_forms(forms, previous) {
            let (Some(form), Some(letters)) = (form.bytes(), letters.bytes()) else { continue };
            let problem =
                "this must follow one letter, or two of which the second is one byte or ends it";
            let compound = Compound::new(form, letters, &self.alphabet).ok_or(problem)?;
            self.alphabet.add_compound(compound);
        }
        Ok(true)
    }

    /// Makes each form of a letter that the set lacks sort as the same form of `head`.
    fn add_stand_ins(&mut self, forms: &Forms, head: &Forms) {
        for (form, stand_in) in matching_forms(forms, head) {
            if let (&Item::Foreign(character), Some(bytes)) =
                (form, stand_in.bytes().or(head[0].bytes()))
                && bytes.len() <= aliases::MAX_LEN
            {
                self.stand_ins.insert(character, bytes.into());
            }
        }
    }

    fn forms(&mut self, node: &Node, word: &str) -> Result<Forms, SourceError> {
        self.items += 1;
        if self.items > MAX_ITEMS {
            return Err(
                node.error_in(word, format!("the rules may name at most {MAX_ITEMS} letters"))
            );
        }
        if let Some(byte) = escaped_byte(word) {
            return Ok([(); 3].map(|()| Item::Bytes([byte].into())));
        }
        let text = match escaped_character(word) {
            Some(character) => character.into(),
            None => node.unicode_part(word, self.encoding)?,
        };
        let small: String = text.chars().map(|c| self.characters.lower(c)).collect();
        let capitalize = |count| {
            small
                .chars()
                .enumerate()
                .map(|(at, c)| if at < count { self.capital(c) } else { c })
                .collect::<String>()
        };
        // Only a single character may lie outside the set. This call is here for its error.
        if small.chars().nth(1).is_some() {
            node.mac_text_part(word, self.encoding)?;
        }
        Ok([0, 1, usize::MAX].map(|count| self.item(&capitalize(count))))
    }

    fn item(&self, text: &str) -> Item {
        self.encoding
            .encode(text)
            .map_or(Item::Foreign(text.chars().next().unwrap_or_default()), Item::Bytes)
    }

    /// The characters under a key in every file. Spaces between them are optional.
    fn listed(&self, section: &Section<'_>, key: &str) -> Result<Vec<Item>, SourceError> {
        let mut items = Vec::new();
        for node in section.all(key).flat_map(Node::items) {
            for word in node.text()?.split_whitespace() {
                match (escaped_byte(word), escaped_character(word)) {
                    (Some(byte), _) => items.push(Item::Bytes([byte].into())),
                    (_, Some(character)) => items.push(self.item(&String::from(character))),
                    _ => {
                        for character in node.unicode_part(word, self.encoding)?.chars() {
                            items.push(self.item(&String::from(character)));
                        }
                    }
                }
                if items.len() > MAX_ITEMS {
                    return Err(node.error_in(
                        word,
                        format!("`{key}` may name at most {MAX_ITEMS} characters"),
                    ));
                }
            }
        }
        Ok(items)
    }
}

fn require_in_set(forms: &Forms, rule: &Node, word: &str) -> Result<(), SourceError> {
    let message = || format!("the character set lacks {word}, so it can only follow `<<`");
    forms[0].bytes().map(drop).ok_or_else(|| rule.error_in(word, message()))
}

/// Each distinct form of a letter with the same form of another: `ß` with `ss`, and `Æ` with `AE`.
fn matching_forms<'f>(
    forms: &'f Forms,
    others: &'f Forms,
) -> impl Iterator<Item = (&'f Item, &'f Item)> {
    let [small, title, capitals] = forms;
    let are_distinct = [true, title != small && title != capitals, capitals != small];
    forms
        .iter()
        .zip(others)
        .zip(are_distinct)
        .filter_map(|(pair, is_distinct)| is_distinct.then_some(pair))
}

/// A word that is one byte by value: `{$FD}`, or `$FD` as it was first written.
pub fn escaped_byte(word: &str) -> Option<u8> {
    let bare = word.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(word);
    hex_byte(bare.strip_prefix('$')?)
}

/// `U+00A0`.
pub fn escaped_character(word: &str) -> Option<char> {
    char::from_u32(
        u32::from_str_radix(word.strip_prefix("U+").filter(|digits| digits.len() >= 4)?, 16)
            .ok()?,
    )
}
