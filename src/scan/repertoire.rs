//! Maps Unicode characters to the Mac characters that an engine's tables know.
//!
//! A character has its own code in the set, or else an alias from the `'ITLX'`. Failing both, a
//! class lookup uses a *stand-in* of the same kind: in Mac OS Roman, `Ł` behaves as `a` does.

use crate::encoding::Encoding;
use crate::resource::Aliases;
use crate::text::{Character, code_of};
use crate::unicode::{Kind, joins, split_composed};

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
        // The fast paths take ASCII as it is, so the backslash counts as $5C in Japanese too.
        let code = match base {
            '\n' => Some(b'\r'.into()),
            '\0'..='\x7F' => Some(base as u16),
            _ => self.encoding.encode_char(base),
        };
        let code = code.or_else(|| self.alias(base));
        (code.map_or(Character::Outside(base), Character::Code), len)
    }

    /// A character of the set that behaves as this one, which it lacks, should.
    pub fn stand_in(&self, character: char) -> u16 {
        // The second choice is ASCII, so every set has it.
        let (best, otherwise) = match (Kind::of(character), character) {
            (Kind::Letter, _) => (letter_of_same_script(character), 'a'),
            (Kind::Digit, _) => ('0', '0'),
            (Kind::Blank, _) => (' ', ' '),
            (Kind::LineEnd, _) => ('\r', '\r'),
            (Kind::NoBreakSpace, _) => ('\u{A0}', '\u{1}'),
            (_, '\u{2010}') => ('-', '-'),
            // An apostrophe too joins words and allows no line break.
            (_, '’' | NO_BREAK_HYPHEN) => ('\'', '\''),
            (_, '£' | '¤' | '¥' | '\u{20A0}'..='\u{20CF}') => ('$', '$'),
            _ => return NOTHING_SPECIAL,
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

/// A common letter of the same alphabet, which a set for that alphabet will have.
fn letter_of_same_script(letter: char) -> char {
    match letter {
        '\u{370}'..='\u{3FF}' | '\u{1F00}'..='\u{1FFF}' => 'α',
        '\u{400}'..='\u{52F}' => 'я',
        '\u{590}'..='\u{5FF}' | '\u{FB1D}'..='\u{FB4F}' => '\u{5D0}',
        '\u{600}'..='\u{6FF}' | '\u{750}'..='\u{77F}' | '\u{FB50}'..='\u{FEFC}' => '\u{627}',
        '\u{3041}'..='\u{309F}' => 'あ',
        '\u{30A1}'..='\u{30FF}' | '\u{31F0}'..='\u{31FF}' => 'ア',
        '\u{3400}'..='\u{9FFF}' | '\u{F900}'..='\u{FAFF}' | '\u{20000}'..='\u{3FFFF}' => '一',
        '\u{AC00}'..='\u{D7A3}' => '가',
        _ => 'a',
    }
}
