//! The plain path: runs one `'trsl'` straight from its view, trying every rule at every place.
//!
//! A rule's *pattern* is the text that it consumes, and then any look-ahead that must follow. This
//! loop is the reference for the two faster paths.

use super::{CharacterCodec, hangul};
use crate::encoding::Encoding;
use crate::resource::{Aliases, ResourceType, TextKind, Trsl, TrslRule};
use crate::text::{Character, Sink};
use crate::{Error, TextForm};

/// What a resource does at one place in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Match {
    /// It wrote the replacement of the text up to this offset.
    Replaced(usize),
    /// No rule matches here.
    Unmatched,
    /// The text ends inside a pattern, so only more text can tell.
    Open,
}

/// A resource, with all that it takes to read and write its characters.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plain<'a> {
    pub resource: Trsl<'a>,
    pub codec: CharacterCodec,
    pub aliases: Aliases<'a>,
}

impl<'a> Plain<'a> {
    /// The resource must pass [`validate`](Self::validate) before it runs.
    pub fn new(resource: Trsl<'a>, encoding: Encoding) -> Self {
        Self { resource, codec: CharacterCodec(encoding), aliases: Aliases::default() }
    }

    pub fn validate(self) -> Result<Self, Error> {
        let resource = self.resource;
        let encoding = self.codec.0.complete()?;
        let fault =
            |subject, problem| Error::invalid(subject, problem).in_resource(ResourceType::TRSL.0);
        if resource.properties() & !(Trsl::WIDENS | Trsl::LOWERCASES) != 0 {
            let unknown = fault("property word", "has a flag that is not known");
            return Err(unknown.with_hex(resource.properties().into()).at(6));
        }
        if resource.is_hangul() && encoding != Encoding::KOREAN {
            return Err(fault("format 2", "serves only the Korean script").at(4));
        }
        if resource.is_hangul() && ![TextKind::HANGUL, TextKind::JAMO].contains(&resource.target())
        {
            return Err(fault("the target of format 2", "is neither Hangul nor jamo").at(2));
        }
        for rule in resource.rules(|byte| encoding.is_lead_byte(byte)) {
            rule?;
        }
        Ok(self)
    }

    /// The rules. After `validate`, none of them is an error.
    pub fn rules(&self) -> impl Iterator<Item = TrslRule<'a>> + use<'a> {
        let encoding = self.codec.0;
        self.resource.rules(move |byte| encoding.is_lead_byte(byte)).flatten()
    }

    /// The codes that a rule needs to see.
    #[inline]
    pub fn pattern(&self, rule: TrslRule<'a>) -> impl Iterator<Item = u16> + use<'a> {
        self.codec.codes(rule.consumed()).chain(self.codec.codes(rule.look_ahead()))
    }

    /// A character as the rules see it: after its alias, and the resource's lowercasing and
    /// widening.
    pub fn fold(&self, character: Character) -> Character {
        self.fold_with(character, |code| self.rules().any(|rule| self.pattern(rule).eq([code])))
    }

    /// As [`fold`](Self::fold), with a quicker test of whether one code alone is some rule's
    /// pattern.
    pub fn fold_with(&self, character: Character, has_rule: impl Fn(u16) -> bool) -> Character {
        let mut code = match character {
            Character::Code(code) => code,
            Character::Outside(outside) => {
                // An alias counts only where a rule is sure to replace it, so it is never copied.
                let alias = self.alias(outside).filter(|&code| has_rule(code));
                return alias.map_or(character, Character::Code);
            }
        };
        if self.resource.lowercases() {
            code = self.codec.with_case(code, false);
        }
        if self.resource.widens() {
            let is_roman_only = (self.resource.source(), self.resource.target())
                == (TextKind::NARROW_ASCII, TextKind::WIDE_ASCII);
            code = self.codec.widen(code, !is_roman_only);
        }
        Character::Code(code)
    }

    /// The code of a character's alias, if that is a single character.
    fn alias(&self, character: char) -> Option<u16> {
        let bytes = self.aliases.get(character)?;
        let (code, []) = self.codec.split_code(bytes)? else { return None };
        Some(code)
    }

    fn read<F: TextForm + ?Sized>(&self, text: &F, at: usize) -> Option<(Character, usize)> {
        self.codec.read(text, at).map(|(character, end)| (self.fold(character), end))
    }

    /// Converts a text, and returns how many bytes it read. With `is_partial`, it stops where more
    /// text could change the result.
    pub fn run<F: TextForm + ?Sized>(
        &self,
        text: &F,
        is_partial: bool,
        sink: &mut impl Sink,
    ) -> usize {
        let mut at = 0;
        while at < text.bytes().len() {
            at = match self.replace(text, at, is_partial, sink) {
                Match::Replaced(end) => end,
                Match::Unmatched => self.copy(text, at, sink),
                Match::Open => break,
            };
        }
        at
    }

    /// Writes the character at `at`, and returns its end.
    pub fn copy<F: TextForm + ?Sized>(&self, text: &F, at: usize, sink: &mut impl Sink) -> usize {
        let Some((character, end)) = self.read(text, at) else { return text.bytes().len() };
        self.codec.write(character, F::IS_UNICODE, sink);
        end
    }

    /// Applies the best rule that matches at `at`.
    pub fn replace<F: TextForm + ?Sized>(
        &self,
        text: &F,
        at: usize,
        is_partial: bool,
        sink: &mut impl Sink,
    ) -> Match {
        if self.resource.is_hangul() {
            return match self.resource.target() {
                TextKind::HANGUL => hangul::compose(self.codec, text, at, is_partial, sink),
                _ => hangul::decompose(self.codec, text, at, sink),
            };
        }
        let Some((Character::Code(first), first_end)) = self.read(text, at) else {
            return Match::Unmatched;
        };
        // The longest pattern wins, then the one that consumes more, then the first.
        let mut best = None;
        // Where its pattern ends, and where the part that it consumes ends.
        let mut best_ends = (0, 0);
        'rules: for rule in self.rules() {
            let mut pattern = self.pattern(rule);
            if pattern.next() != Some(first) {
                continue;
            }
            let consumed = self.codec.codes(rule.consumed()).count();
            let mut end = first_end;
            let mut consumed_end = first_end;
            for (index, code) in (1..).zip(pattern) {
                match self.read(text, end) {
                    Some((character, next)) if character == Character::Code(code) => end = next,
                    None if is_partial => return Match::Open,
                    _ => continue 'rules,
                }
                if index < consumed {
                    consumed_end = end;
                }
            }
            if (end, consumed_end) > best_ends {
                best = Some(rule);
                best_ends = (end, consumed_end);
            }
        }
        let Some(rule) = best else { return Match::Unmatched };
        self.codec.write_mac(rule.replacement(), F::IS_UNICODE, sink);
        Match::Replaced(best_ends.1)
    }
}
