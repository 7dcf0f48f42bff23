//! One resource, straight from its view. This loop defines what the transducer must do.

use super::{Codec, hangul};
use crate::encoding::Encoding;
use crate::resource::{Aliases, ResourceType, TextKind, Trsl, TrslRule};
use crate::scan::Character;
use crate::{Error, TextForm};

/// What a resource does at one place in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// It wrote the replacement of the text up to this offset.
    Replaced(usize),
    Unmatched,
    /// Only more text can tell.
    Open,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Plain<'a> {
    pub resource: Trsl<'a>,
    pub codec: Codec,
    pub aliases: Aliases<'a>,
}

impl<'a> Plain<'a> {
    /// The resource must pass [`validate`](Self::validate) before it runs.
    pub fn new(resource: Trsl<'a>, encoding: Encoding) -> Self {
        Self { resource, codec: Codec(encoding), aliases: Aliases::default() }
    }

    pub fn validate(self) -> Result<Self, Error> {
        let (resource, encoding) = (self.resource, self.codec.0.complete()?);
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
        resource.rules(|byte| encoding.is_lead_byte(byte)).try_for_each(|rule| rule.map(drop))?;
        Ok(self)
    }

    pub fn rules(&self) -> impl Iterator<Item = TrslRule<'a>> + use<'a> {
        let encoding = self.codec.0;
        self.resource.rules(move |byte| !byte.is_ascii() && encoding.is_lead_byte(byte)).flatten()
    }

    /// The codes that a rule needs to see.
    #[inline]
    pub fn pattern(&self, rule: TrslRule<'a>) -> impl Iterator<Item = u16> + use<'a> {
        self.codec.codes(rule.consumed()).chain(self.codec.codes(rule.look_ahead()))
    }

    /// A character as the rules see it.
    pub fn fold(&self, character: Character) -> Character {
        self.fold_with(character, |code| self.rules().any(|rule| self.pattern(rule).eq([code])))
    }

    /// The same for a caller that can tell sooner whether one code is a whole pattern.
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

    fn alias(&self, character: char) -> Option<u16> {
        let bytes = self.aliases.get(character)?;
        let (code, []) = self.codec.split_code(bytes)? else { return None };
        Some(code)
    }

    fn read<F: TextForm + ?Sized>(&self, text: &F, at: usize) -> Option<(Character, usize)> {
        self.codec.read(text, at).map(|(character, end)| (self.fold(character), end))
    }

    /// Converts a text, or with `is_partial` what no more text can change. Returns how much that is.
    pub fn run<F: TextForm + ?Sized>(
        &self,
        text: &F,
        is_partial: bool,
        out: &mut impl FnMut(&[u8]),
    ) -> usize {
        let mut at = 0;
        while at < text.bytes().len() {
            at = match self.replace(text, at, is_partial, out) {
                Outcome::Replaced(end) => end,
                Outcome::Unmatched => self.copy(text, at, out),
                Outcome::Open => break,
            };
        }
        at
    }

    /// Writes the character at `at`, and returns its end.
    pub fn copy<F: TextForm + ?Sized>(
        &self,
        text: &F,
        at: usize,
        out: &mut impl FnMut(&[u8]),
    ) -> usize {
        let Some((character, end)) = self.read(text, at) else { return text.bytes().len() };
        self.codec.write(character, F::IS_UNICODE, out);
        end
    }

    pub fn replace<F: TextForm + ?Sized>(
        &self,
        text: &F,
        at: usize,
        is_partial: bool,
        out: &mut impl FnMut(&[u8]),
    ) -> Outcome {
        if self.resource.is_hangul() {
            return match self.resource.target() {
                TextKind::HANGUL => hangul::compose(self.codec, text, at, is_partial, out),
                _ => hangul::decompose(self.codec, text, at, out),
            };
        }
        let Some((Character::Code(first), first_end)) = self.read(text, at) else {
            return Outcome::Unmatched;
        };
        // The longest pattern wins, then the one that consumes more, then the first.
        let (mut best, mut best_ends) = (None, (0, 0));
        'rules: for rule in self.rules() {
            let mut pattern = self.pattern(rule);
            if pattern.next() != Some(first) {
                continue;
            }
            let consumed = self.codec.codes(rule.consumed()).count();
            let (mut end, mut consumed_end) = (first_end, first_end);
            for (index, code) in (1..).zip(pattern) {
                match self.read(text, end) {
                    Some((character, next)) if character == Character::Code(code) => end = next,
                    None if is_partial => return Outcome::Open,
                    _ => continue 'rules,
                }
                consumed_end = if index < consumed { end } else { consumed_end };
            }
            if (end, consumed_end) > best_ends {
                (best, best_ends) = (Some(rule), (end, consumed_end));
            }
        }
        let Some(rule) = best else { return Outcome::Unmatched };
        self.codec.write_mac(rule.replacement(), F::IS_UNICODE, out);
        Outcome::Replaced(best_ends.1)
    }
}
