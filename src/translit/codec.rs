//! Characters for transliteration, in either form of text.
//!
//! Rules are Mac bytes, so Unicode text is matched by the Mac code of each character, and a rule's
//! replacement is decoded on the way out.

use crate::TextForm;
use crate::encoding::Encoding;
use crate::text::{Character, Sink, code_of, ends_inside_character};
use crate::unicode::split_composed;

/// The 2-byte forms of the half-width katakana, U+FF61 to U+FF9F.
const WIDE_KANA: &str = "。「」、・ヲァィゥェォャュョッーアイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワン゛゜";
/// JIS X 0208 has no full-width form of these signs, only one that looks like it.
const SIMILAR_SIGNS: [(char, char); 4] = [('"', '”'), ('\'', '’'), ('-', '−'), ('~', '〜')];
/// What to add to an ASCII sign or letter to get its full-width form.
const FULL_WIDTH_OFFSET: u32 = 0xFEE0;

/// Reads and writes the characters of one character set.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CharacterCodec(pub Encoding);

impl CharacterCodec {
    /// The character at `at`, and its end. A lead byte at the end of the text is one of its own.
    #[inline]
    pub fn read<F: TextForm + ?Sized>(self, text: &F, at: usize) -> Option<(Character, usize)> {
        let (raw, end) = self.read_raw(text, at)?;
        Some((self.character(raw, F::IS_UNICODE), end))
    }

    /// As [`read`](Self::read), but as a code point or a Mac code, whichever the text holds.
    #[inline]
    pub fn read_raw<F: TextForm + ?Sized>(self, text: &F, at: usize) -> Option<(u32, usize)> {
        if let Some(text) = text.unicode() {
            let (character, rest) = split_composed(text.get(at..)?)?;
            return Some((character.into(), text.len() - rest.len()));
        }
        let (code, rest) = self.split_code(text.bytes().get(at..)?)?;
        Some((code.into(), text.bytes().len() - rest.len()))
    }

    /// The character that [`read_raw`](Self::read_raw) read.
    pub fn character(self, raw: u32, is_unicode: bool) -> Character {
        match char::from_u32(raw) {
            Some(unicode) if is_unicode => {
                self.0.encode_char(unicode).map_or(Character::Outside(unicode), Character::Code)
            }
            _ => Character::Code(raw as u16),
        }
    }

    /// The code of the first character of Mac bytes, and the bytes after it.
    #[inline]
    pub fn split_code(self, bytes: &[u8]) -> Option<(u16, &[u8])> {
        let mut cursor = self.0.cursor(bytes);
        let code = code_of(cursor.next()?);
        Some((code, cursor.rest()))
    }

    /// The codes of Mac bytes.
    #[inline]
    pub fn codes(self, bytes: &[u8]) -> impl Iterator<Item = u16> {
        self.0.cursor(bytes).map(code_of)
    }

    /// The length of a text without a lead byte at its end that still waits for its second.
    pub fn whole_len<F: TextForm + ?Sized>(self, text: &F) -> usize {
        let bytes = text.bytes();
        let is_cut = !F::IS_UNICODE && ends_inside_character(bytes, |it| self.0.is_lead_byte(it));
        bytes.len() - usize::from(is_cut)
    }

    pub fn to_unicode(self, character: Character) -> Option<char> {
        match character {
            Character::Code(code) => self.0.decode_code(code),
            Character::Outside(character) => Some(character),
        }
    }

    pub fn write(self, character: Character, is_unicode: bool, sink: &mut impl Sink) {
        match character {
            Character::Code(code) => {
                self.write_mac(&code.to_be_bytes()[usize::from(code <= 0xFF)..], is_unicode, sink);
            }
            Character::Outside(character) => {
                sink.put(character.encode_utf8(&mut [0; 4]).as_bytes())
            }
        }
    }

    /// Writes Mac bytes, which for Unicode must all have a Unicode form.
    pub fn write_mac(self, bytes: &[u8], is_unicode: bool, sink: &mut impl Sink) {
        if !is_unicode {
            return sink.put(bytes);
        }
        for character in self.0.chars(bytes).flatten() {
            sink.put(character.encode_utf8(&mut [0; 4]).as_bytes());
        }
    }

    /// The 2-byte form of a 1-byte character, or the same code if the set has none.
    pub fn widen(self, code: u16, takes_kana: bool) -> u16 {
        let narrow = u8::try_from(code).ok().and_then(|byte| self.0.decode_byte(byte));
        let Some(narrow) = narrow else { return code };
        let exact = match narrow {
            ' ' => Some('\u{3000}'),
            '¥' => Some('￥'),
            '₩' => Some('￦'),
            '!'..='~' => char::from_u32(narrow as u32 + FULL_WIDTH_OFFSET),
            '｡'..='ﾟ' if takes_kana => WIDE_KANA.chars().nth(narrow as usize - '｡' as usize),
            _ => return code,
        };
        let similar =
            SIMILAR_SIGNS.iter().find(|&&(sign, _)| sign == narrow).map(|&(_, wide)| wide);
        let mut codes =
            exact.into_iter().chain(similar).filter_map(|wide| self.0.encode_char(wide));
        codes.find(|&wide| wide > 0xFF).unwrap_or(code)
    }

    /// A Roman letter of either width as a capital or a small letter.
    pub fn with_case(self, code: u16, is_upper: bool) -> u16 {
        if let Ok(byte) = u8::try_from(code) {
            let letter =
                if is_upper { byte.to_ascii_uppercase() } else { byte.to_ascii_lowercase() };
            return letter.into();
        }
        let other = match self.0.decode_code(code) {
            Some(letter @ 'ａ'..='ｚ') if is_upper => letter.to_uppercase().next(),
            Some(letter @ 'Ａ'..='Ｚ') if !is_upper => letter.to_lowercase().next(),
            _ => None,
        };
        other.and_then(|letter| self.0.encode_char(letter)).unwrap_or(code)
    }
}
