//! Maps Unicode characters to the Mac characters that an engine's tables know.
//!
//! A character has its own code in the set, or else an alias from the `'ITLX'`. Failing both, a
//! class lookup uses a *stand-in* of the same kind: in Mac OS Roman, `Ł` behaves as `a` does.

use crate::encoding::Encoding;
use crate::resource::{Aliases, ClassTable};
use crate::text::{Character, code_of};
use crate::unicode::family::Family;
use crate::unicode::{joins, split_composed};

/// A control character, which no table gives a meaning.
const NOTHING_SPECIAL: u16 = 0x01;
const NO_BREAK_HYPHEN: char = '\u{2011}';

/// A character set, and the aliases that widen it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Repertoire<'a> {
    pub encoding: Encoding,
    pub aliases: Aliases<'a>,
}

impl Repertoire<'_> {
    pub fn new(encoding: Encoding) -> Self {
        Self { encoding, aliases: Aliases::default() }
    }

    /// The first character of `text`, and its length with all that joins it.
    pub fn read(&self, text: &str) -> (Character, usize) {
        let mut chars = text.chars();
        let mut base = chars.next().unwrap_or_default();
        let mut last = base;
        let mut len = base.len_utf8();
        for next in chars {
            if !joins(last, next) {
                break;
            }
            last = next;
            len += next.len_utf8();
        }
        if len > base.len_utf8() {
            base = split_composed(text).map_or(base, |(composed, _)| composed);
        }
        (self.character(base), len)
    }

    /// A character as the tables see it.
    pub fn character(&self, character: char) -> Character {
        // The fast paths take ASCII as it is, so the backslash counts as $5C in Japanese too.
        let code = match character {
            '\n' => Some(b'\r'.into()),
            '\0'..='\x7F' => Some(character as u16),
            _ => self.encoding.encode_char(character),
        };
        code.or_else(|| self.alias(character))
            .map_or(Character::Outside(character), Character::Code)
    }

    /// Each character outside ASCII that has a code or an alias, with that code. One that has two
    /// codes comes twice.
    #[cfg(any(feature = "alloc", test))]
    pub fn known_characters(&self) -> impl Iterator<Item = (char, u16)> {
        let encoding = self.encoding;
        let leads = (0x80..=0xFF).filter(move |&byte| encoding.is_lead_byte(byte));
        let pairs = leads.flat_map(|lead| (0..=0xFF).map(move |second| code_of(&[lead, second])));
        let codes = (0..=0xFF).chain(pairs);
        let own = codes.filter_map(move |code| Some((encoding.decode_code(code)?, code)));
        own.chain(self.aliases.characters().filter_map(|alias| Some((alias, self.alias(alias)?))))
    }

    /// The code of a character, or of its stand-in.
    #[inline]
    pub fn code(&self, character: Character) -> u16 {
        match character {
            Character::Code(code) => code,
            Character::Outside(outside) => self.stand_in(outside),
        }
    }

    /// The class of a character in a table that has passed its survey.
    pub fn class_in(&self, table: &ClassTable<'_>, character: Character) -> u8 {
        let class = match self.code(character).to_be_bytes() {
            [0, only] => table.class(only, None),
            [lead, second] => table.class(lead, Some(second)),
        };
        class.unwrap_or(0)
    }

    /// A character of the set that behaves as this one, which it lacks, should.
    fn stand_in(&self, character: char) -> u16 {
        // The second choice is ASCII, so every set has it.
        let (best, otherwise) = match Family::of(character) {
            Family::Other => return NOTHING_SPECIAL,
            Family::Digit => ('0', '0'),
            Family::Blank => (' ', ' '),
            Family::NoBreakSpace => ('\u{A0}', '\u{1}'),
            Family::LineEnd => ('\r', '\r'),
            Family::Hyphen => ('-', '-'),
            Family::Apostrophe => ('\'', '\''),
            Family::Currency => ('$', '$'),
            Family::Letter => ('a', 'a'),
            // A common letter, which a set for that alphabet will have.
            alphabet => (alphabet.member(), 'a'),
        };
        self.encoding.encode_char(best).unwrap_or(otherwise as u16)
    }

    /// The Unicode form of a character, if it has one.
    pub fn to_unicode(self, character: Character) -> Option<char> {
        match character {
            Character::Outside(character) => Some(character),
            Character::Code(code) => {
                let bytes = code.to_be_bytes();
                self.encoding.chars(&bytes[usize::from(code <= 0xFF)..]).next()?.ok()
            }
        }
    }

    fn alias(&self, character: char) -> Option<u16> {
        // An alias for sorting may well allow the break that these forbid.
        if matches!(character, NO_BREAK_HYPHEN | '\u{2007}' | '\u{202F}' | '\u{2060}') {
            return None;
        }
        match *self.aliases.get(character)? {
            [byte] => Some(byte.into()),
            ref pair @ [lead, _] if self.encoding.is_lead_byte(lead) => Some(code_of(pair)),
            _ => None,
        }
    }
}
