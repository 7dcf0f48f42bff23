//! Rules as CLDR and ICU write them (UTS 35, part 5): `&C<č<<<Č &[before 1]i<ı [reorder Cyrl]`.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};

use super::draft::{DraftOrder, Relation, RulePlace};
use super::weights::{DraftElement, RuleLevel};
use crate::resource::level_table::option;
use crate::source::SourceError;
use crate::source::toml::Node;
use crate::unicode::root;

/// Applies all the rules in one string.
pub fn apply<'d>(node: &'d Node, order: &mut DraftOrder<'d>) -> Result<(), SourceError> {
    let mut parser = CldrParser { node, rest: node.text()?, order };
    while let Some(next) = parser.peek() {
        match next {
            '&' => parser.chain()?,
            '[' => parser.setting()?,
            _ => return Err(parser.place().error("expected `&`, `[` or a sign such as `<`")),
        }
    }
    Ok(())
}

/// Unicode's Pattern_White_Space, which has the two direction marks.
const fn is_space(character: char) -> bool {
    matches!(
        character,
        '\t'..='\r' | ' ' | '\u{85}' | '\u{200E}' | '\u{200F}' | '\u{2028}' | '\u{2029}'
    )
}

struct CldrParser<'d, 'o> {
    node: &'d Node,
    rest: &'d str,
    order: &'o mut DraftOrder<'d>,
}

impl<'d> CldrParser<'d, '_> {
    const fn place(&self) -> RulePlace<'d> {
        RulePlace { node: self.node, part: self.rest }
    }

    /// The next character that is no space and in no comment.
    fn peek(&mut self) -> Option<char> {
        loop {
            self.rest = self.rest.trim_start_matches(is_space);
            if !self.rest.starts_with('#') {
                return self.rest.chars().next();
            }
            self.rest = self.rest.trim_start_matches(|character| character != '\n');
        }
    }

    /// Moves past `sign` if it comes directly.
    fn take(&mut self, sign: &str) -> bool {
        let after = self.rest.strip_prefix(sign);
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    fn next_character(&mut self) -> Option<char> {
        let mut characters = self.rest.chars();
        let next = characters.next()?;
        self.rest = characters.as_str();
        Some(next)
    }

    /// `\uXXXX` or `\UXXXXXXXX`, if that comes next.
    fn escape(&mut self) -> Result<Option<char>, SourceError> {
        let place = self.place();
        let len = if self.take("\\u") {
            4
        } else if self.take("\\U") {
            8
        } else {
            return Ok(None);
        };
        let digits =
            self.rest.get(..len).filter(|it| it.bytes().all(|byte| byte.is_ascii_hexdigit()));
        let character = digits.and_then(|it| char::from_u32(u32::from_str_radix(it, 16).ok()?));
        let character = character.ok_or_else(|| {
            place.error(format!("expected a character's code in {len} hex digits"))
        })?;
        self.rest = &self.rest[len..];
        Ok(Some(character))
    }

    /// Characters up to a space or a sign. Signs of ASCII need quotes or a backslash.
    fn text(&mut self) -> Result<String, SourceError> {
        self.peek();
        let start = self.place();
        let mut text = String::new();
        let mut is_quoted = false;
        while let Some(next) = self.rest.chars().next() {
            if let Some(escaped) = self.escape()? {
                text.push(escaped);
            } else if self.take("''") {
                text.push('\'');
            } else if self.take("'") {
                is_quoted = !is_quoted;
            } else if is_quoted
                || self.take("\\")
                || !(is_space(next) || next.is_ascii_punctuation())
            {
                text.extend(self.next_character());
            } else {
                break;
            }
        }
        if is_quoted {
            return Err(start.error("a quote in this text is never closed"));
        }
        if text.is_empty() {
            return Err(start.error("expected a text; a sign of ASCII needs quotes, as in `'-'`"));
        }
        Ok(text)
    }

    /// What is inside the brackets that come next, which may nest.
    fn bracketed(&mut self) -> Result<&'d str, SourceError> {
        let mut depth = 0;
        for (at, byte) in self.rest.bytes().enumerate() {
            depth += isize::from(byte == b'[') - isize::from(byte == b']');
            if depth == 0 {
                let inside = &self.rest[1..at];
                self.rest = &self.rest[at + 1..];
                return Ok(inside);
            }
        }
        Err(self.place().error("this `[` is never closed"))
    }

    /// A reset and its relations.
    fn chain(&mut self) -> Result<(), SourceError> {
        self.take("&");
        self.peek();
        let place = self.place();
        let mut before = None;
        if self.rest.starts_with("[before") {
            before = Some(match self.bracketed()?["before".len()..].trim() {
                "1" => RuleLevel::Primary,
                "2" => RuleLevel::Secondary,
                "3" => RuleLevel::Tertiary,
                _ => return Err(place.error("expected `[before 1]`, `[before 2]` or `[before 3]`")),
            });
        }
        let elements = if self.peek() == Some('[') {
            vec![self.special_position()?]
        } else {
            let text = self.text()?;
            self.order.elements(&text, place)?
        };
        self.order.reset(elements, before, place)?;
        if !matches!(self.peek(), Some('<' | '=')) {
            return Err(self.place().error("expected a sign such as `<`, and a text"));
        }
        while matches!(self.peek(), Some('<' | '=')) {
            self.relation()?;
        }
        Ok(())
    }

    fn special_position(&mut self) -> Result<DraftElement, SourceError> {
        let place = self.place();
        let words: Vec<&str> = self.bracketed()?.split_whitespace().collect();
        let weights = &self.order.weights;
        let start_of =
            |name: &[u8; 4]| root::groups().find(|group| group.0 == *name).map_or(0, |it| it.1);
        let last_letter =
            |primary| weights.last_after(DraftElement::of_primary(primary), RuleLevel::Primary);
        let [first_accent, last_accent] = weights.accents();
        Ok(match words[..] {
            ["first" | "last", "tertiary", "ignorable"] => DraftElement::IGNORED,
            ["first", "secondary", "ignorable"] => DraftElement::tertiary_only(),
            ["last", "secondary", "ignorable"] => {
                weights.last_after(DraftElement::tertiary_only(), RuleLevel::Tertiary)
            }
            ["first", "primary", "ignorable"] => first_accent,
            ["last", "primary", "ignorable"] => {
                weights.last_after(last_accent, RuleLevel::Secondary)
            }
            ["first", "variable"] => DraftElement::of_primary(start_of(b"spac") + 1),
            ["last", "variable"] => last_letter(start_of(b"symb") - 1),
            ["first", "regular"] => DraftElement::of_primary(start_of(b"symb") + 1),
            // As in ICU, what follows this moves with the ideographs.
            ["last", "regular"] => last_letter(start_of(b"Hani")),
            _ => return Err(place.error("this position is unknown; `[last regular]` is one")),
        })
    }

    fn relation(&mut self) -> Result<(), SourceError> {
        let signs = ["<", "<<", "<<<", "<<<<"].into_iter().zip(RuleLevel::ALL);
        let level = signs.rev().find(|(sign, _)| self.take(sign)).map(|(_, level)| level);
        if level.is_none() {
            self.take("=");
        }
        if self.take("*") {
            return self.starred_relations(level);
        }
        self.peek();
        let place = self.place();
        let mut prefix = String::new();
        let mut text = self.text()?;
        let mut extension = String::new();
        if self.peek() == Some('|') && self.take("|") {
            prefix = text;
            text = self.text()?;
        }
        if self.peek() == Some('/') && self.take("/") {
            extension = self.text()?;
        }
        self.order
            .relate(Relation { level, prefix: &prefix, text: &text, extension: &extension }, place)
    }

    /// `<*abc-f` is `<a<b<c<d<e<f`.
    fn starred_relations(&mut self, level: Option<RuleLevel>) -> Result<(), SourceError> {
        self.peek();
        let place = self.place();
        let mut characters = self.text()?;
        loop {
            for character in characters.chars() {
                self.order
                    .relate(Relation::new(level, character.encode_utf8(&mut [0; 4])), place)?;
            }
            if !self.take("-") {
                return Ok(());
            }
            let after = self.text()?;
            let mut later = after.chars();
            let range =
                characters.chars().next_back().zip(later.next()).filter(|(from, to)| from < to);
            let (from, to) = range.ok_or_else(|| place.error("a range must go upwards"))?;
            characters = (from..=to).skip(1).chain(later).collect();
        }
    }

    fn setting(&mut self) -> Result<(), SourceError> {
        let place = self.place();
        let node = self.node;
        let inside = self.bracketed()?.trim();
        let (name, value) = inside.split_once([' ', '[']).unwrap_or((inside, ""));
        match (name, value.trim()) {
            ("reorder", scripts) => {
                let names = scripts.split_whitespace().map(|part| (part, RulePlace { node, part }));
                self.order.reorder(names)?;
            }
            ("alternate", value @ ("shifted" | "non-ignorable")) => {
                self.order.set_option(option::IGNORE_PUNCTUATION, value == "shifted");
            }
            ("caseFirst", value @ ("upper" | "off")) => {
                self.order.set_option(option::CAPITALS_FIRST, value == "upper");
            }
            ("backwards", "2") => self.order.set_option(option::BACKWARD_ACCENTS, true),
            ("suppressContractions", set) => self.suppress_contractions(set, place)?,
            // These ask for what is so already, or change no answer.
            ("normalization", "on" | "off") | ("strength", "3") | ("optimize", _) => {}
            ("import", _) => {
                return Err(place.error("write the imported rules out, or extend their source"));
            }
            _ => return Err(place.error(format!("the setting `[{inside}]` is not supported"))),
        }
        Ok(())
    }

    /// The set is characters and ranges in brackets.
    fn suppress_contractions(
        &mut self,
        set: &'d str,
        place: RulePlace<'d>,
    ) -> Result<(), SourceError> {
        let after = core::mem::replace(&mut self.rest, set.trim_matches(['[', ']']));
        let mut last = None;
        while self.peek().is_some() {
            let mut range_start = if self.take("-") { last } else { None };
            for character in self.text()?.chars() {
                let range = range_start.take().unwrap_or(character)..=character;
                let firsts =
                    root::contexts().records.iter().map(|it| root::contexts().read(it).character);
                for first in firsts.filter_map(char::from_u32).filter(|first| range.contains(first))
                {
                    self.order.suppress_contractions(first, place);
                }
                last = Some(character);
            }
        }
        self.rest = after;
        Ok(())
    }
}
