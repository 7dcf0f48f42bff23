//! Reading and writing characters in either form of text.

use crate::TextForm;
use crate::encoding::Encoding;
use crate::scan::Character;
use crate::unicode::split_composed;

/// The 2-byte forms of U+FF61 to U+FF9F.
const WIDE_KANA: &str = "。「」、・ヲァィゥェォャュョッーアイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワン゛゜";

#[derive(Clone, Copy, Debug)]
pub(crate) struct Codec(pub Encoding);

impl Codec {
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

    pub fn character(self, raw: u32, is_unicode: bool) -> Character {
        match char::from_u32(raw).filter(|_| is_unicode) {
            Some(c) => self.0.encode_char(c).map_or(Character::Outside(c), Character::Code),
            None => Character::Code(raw as u16),
        }
    }

    #[inline]
    pub fn split_code(self, bytes: &[u8]) -> Option<(u16, &[u8])> {
        match *bytes {
            [lead @ 0x80..=0xFF, second, ref rest @ ..] if self.0.is_lead_byte(lead) => {
                Some((u16::from_be_bytes([lead, second]), rest))
            }
            [byte, ref rest @ ..] => Some((byte.into(), rest)),
            [] => None,
        }
    }

    /// The codes of Mac bytes.
    #[inline]
    pub fn codes(self, mut bytes: &[u8]) -> impl Iterator<Item = u16> {
        core::iter::from_fn(move || {
            let code;
            (code, bytes) = self.split_code(bytes)?;
            Some(code)
        })
    }

    /// The length of a text without a lead byte at its end that still waits for its second.
    pub fn whole_len<F: TextForm + ?Sized>(self, text: &F) -> usize {
        let leads = text.bytes().iter().rev().take_while(|&&byte| self.0.is_lead_byte(byte));
        text.bytes().len() - if F::IS_UNICODE { 0 } else { leads.count() % 2 }
    }

    pub fn to_unicode(self, character: Character) -> Option<char> {
        match character {
            Character::Code(code) => self.0.decode_code(code),
            Character::Outside(character) => Some(character),
        }
    }

    pub fn write(self, character: Character, is_unicode: bool, out: &mut impl FnMut(&[u8])) {
        match character {
            Character::Code(code) => {
                self.write_mac(&code.to_be_bytes()[usize::from(code <= 0xFF)..], is_unicode, out);
            }
            Character::Outside(character) => out(character.encode_utf8(&mut [0; 4]).as_bytes()),
        }
    }

    /// Writes Mac bytes, which for Unicode must all have a Unicode form.
    pub fn write_mac(self, bytes: &[u8], is_unicode: bool, out: &mut impl FnMut(&[u8])) {
        if !is_unicode {
            return out(bytes);
        }
        self.0.chars(bytes).flatten().for_each(|c| out(c.encode_utf8(&mut [0; 4]).as_bytes()));
    }

    /// The 2-byte form of a 1-byte character, if the set has one.
    pub fn widen(self, code: u16, takes_kana: bool) -> u16 {
        let wide = || {
            let narrow = self.0.decode_byte(code.try_into().ok()?)?;
            // JIS X 0208 has no full-width form of some signs, only a sign like it.
            let (exact, similar) = match narrow {
                ' ' => (Some('\u{3000}'), None),
                '¥' => (Some('￥'), None),
                '₩' => (Some('￦'), None),
                '!'..='~' => {
                    let similar = [('"', '”'), ('\'', '’'), ('-', '−'), ('~', '〜')];
                    let similar = similar.iter().find(|pair| pair.0 == narrow);
                    (char::from_u32(narrow as u32 + 0xFEE0), similar.map(|pair| pair.1))
                }
                '｡'..='ﾟ' if takes_kana => {
                    (WIDE_KANA.chars().nth(narrow as usize - '｡' as usize), None)
                }
                _ => return None,
            };
            exact
                .into_iter()
                .chain(similar)
                .find_map(|c| self.0.encode_char(c).filter(|&c| c > 0xFF))
        };
        wide().unwrap_or(code)
    }

    /// A Roman letter of either width as a capital or a small letter.
    pub fn with_case(self, code: u16, is_upper: bool) -> u16 {
        if let Ok(byte) = u8::try_from(code) {
            return if is_upper { byte.to_ascii_uppercase() } else { byte.to_ascii_lowercase() }
                .into();
        }
        let other = match self.0.decode_code(code) {
            Some(letter @ 'ａ'..='ｚ') if is_upper => letter.to_uppercase().next(),
            Some(letter @ 'Ａ'..='Ｚ') if !is_upper => letter.to_lowercase().next(),
            _ => None,
        };
        other.and_then(|letter| self.0.encode_char(letter)).unwrap_or(code)
    }
}
