//! Decoding and encoding. Nothing is replaced or dropped: what has no counterpart is an error.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};

use super::Encoding;
use super::code_bytes;
use crate::unicode::split_composed;
use crate::{Error, ErrorKind};

impl Encoding {
    /// The character of a byte, if it stands for exactly one.
    #[inline]
    pub fn decode_byte(self, byte: u8) -> Option<char> {
        self.0.character(byte)
    }

    /// The code of a character: its byte, or a lead byte and a second one as a word.
    ///
    /// Arabic and Hebrew have some ASCII signs twice, once for each direction; the ASCII code wins.
    #[inline]
    pub fn encode_char(self, character: char) -> Option<u16> {
        if character.is_ascii() {
            let byte = if character == '\\' { self.0.backslash } else { character as u8 };
            return Some(byte.into());
        }
        self.upper_byte(character.into()).map(u16::from).or_else(|| self.0.wide?.encode(character))
    }

    /// The character of a code of one byte or two, if it stands for exactly one.
    pub(crate) fn decode_code(self, code: u16) -> Option<char> {
        if let Ok(byte) = u8::try_from(code) {
            return self.decode_byte(byte);
        }
        let (first, more) = self.0.wide?.decode(code)?;
        more.is_empty().then_some(first)
    }

    /// The byte of a code point above ASCII that is a 1-byte character.
    #[inline]
    pub(crate) fn upper_byte(self, code_point: u32) -> Option<u8> {
        self.0.upper_byte(code_point)
    }

    /// Decodes `bytes`, with an error in place of each code that the set leaves undefined.
    pub fn chars(self, bytes: &[u8]) -> Chars<'_> {
        Chars { encoding: self, bytes, at: 0, pending: "".chars(), pending_units: &[] }
    }

    /// Decodes `bytes` into a new string.
    ///
    /// # Errors
    ///
    /// A code is undefined in this set.
    #[cfg(feature = "alloc")]
    pub fn decode(self, bytes: &[u8]) -> Result<String, Error> {
        self.chars(bytes).collect()
    }

    /// Encodes `text` into `buffer`, and returns the part that it filled. A decomposed letter
    /// counts as its composed form.
    ///
    /// # Errors
    ///
    /// The set lacks a character, or the buffer is too small.
    pub fn write_encoded<'b>(self, text: &str, buffer: &'b mut [u8]) -> Result<&'b [u8], Error> {
        let mut rest = text;
        let mut len = 0;
        while let Some((code, after)) = self.split_code(rest) {
            let code = code.map_err(|error| error.at(text.len() - rest.len()))?;
            for byte in code_bytes(code) {
                *buffer.get_mut(len).ok_or(Error::buffer_too_small())? = byte;
                len += 1;
            }
            rest = after;
        }
        Ok(&buffer[..len])
    }

    /// Encodes `text` into a new vector, as [`write_encoded`](Self::write_encoded) does.
    ///
    /// # Errors
    ///
    /// The set lacks a character.
    #[cfg(feature = "alloc")]
    pub fn encode(self, text: &str) -> Result<Vec<u8>, Error> {
        // No character is longer in a Mac set than in UTF-8.
        let mut bytes = alloc::vec![0; text.len()];
        let len = self.write_encoded(text, &mut bytes)?.len();
        bytes.truncate(len);
        Ok(bytes)
    }

    /// The code for the start of `text`, by longest match, and the text after it.
    pub(super) fn split_code(self, text: &str) -> Option<(Result<u16, Error>, &str)> {
        if let Some((code, rest)) = self.0.wide.and_then(|wide| wide.split_sequence(text)) {
            return Some((Ok(code), rest));
        }
        for &(byte, sequence) in self.0.sequences {
            if let Some(rest) = text.strip_prefix(sequence) {
                return Some((Ok(byte.into()), rest));
            }
        }
        let (character, rest) = split_composed(text)?;
        let lacking = Error::new(ErrorKind::Unmappable, "character", "is not in the character set");
        let lacking = || self.complete().err().unwrap_or(lacking.with_character(character));
        Some((self.encode_char(character).ok_or_else(lacking), rest))
    }
}

/// The characters of Mac bytes; see [`Encoding::chars`].
#[derive(Clone, Debug)]
pub struct Chars<'a> {
    encoding: Encoding,
    bytes: &'a [u8],
    at: usize,
    /// The rest of a 1-byte code that stands for several characters.
    pending: core::str::Chars<'static>,
    /// The same for a 2-byte code, in big-endian UTF-16.
    pending_units: &'static [[u8; 2]],
}

impl Chars<'_> {
    /// The slow path, for a `byte` that was just read and is not one character by itself.
    #[cold]
    fn sequence_or_error(&mut self, byte: u8) -> Result<char, Error> {
        let sequence = self.encoding.0.sequences.iter().find(|&&(code, _)| code == byte);
        self.pending = sequence.map_or("", |&(_, sequence)| sequence).chars();
        if let Some(character) = self.pending.next() {
            return Ok(character);
        }
        let start = self.at - 1;
        let mut code = u32::from(byte);
        if let Some(pair @ [_, _]) = self.encoding.cursor(&self.bytes[start..]).next() {
            code = crate::text::code_of(pair).into();
            self.at += 1;
            let wide = self.encoding.complete()?.0.wide;
            if let Some((character, more)) = wide.and_then(|wide| wide.decode(code as u16)) {
                self.pending_units = more;
                return Ok(character);
            }
        }
        Err(Error::new(ErrorKind::Unmappable, "code", "has no Unicode form")
            .with_hex(code)
            .at(start))
    }
}

impl Iterator for Chars<'_> {
    type Item = Result<char, Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if let Some(character) = self.pending.next() {
            return Some(Ok(character));
        }
        if let Some(&unit) = self.pending_units.split_off_first() {
            return char::from_u32(u16::from_be_bytes(unit).into()).map(Ok);
        }
        let &byte = self.bytes.get(self.at)?;
        self.at += 1;
        Some(self.encoding.decode_byte(byte).map_or_else(|| self.sequence_or_error(byte), Ok))
    }
}

#[cfg(all(test, feature = "alloc"))]
mod tests {
    use super::*;
    use alloc::string::ToString;

    #[test]
    fn every_defined_byte_encodes_back_to_the_same_text() {
        for encoding in Encoding::all() {
            for byte in 0..=255 {
                let Ok(text) = encoding.decode(&[byte]) else { continue };
                let bytes = encoding.encode(&text).unwrap();
                assert!(bytes == [byte] || text.is_ascii(), "{encoding} {byte:#X}");
            }
        }
    }

    #[test]
    fn the_euro_replaces_the_currency_sign() {
        assert_eq!(Encoding::ROMAN.decode(b"\xDB").unwrap(), "¤");
        assert_eq!(Encoding::ROMAN.with_euro().decode(b"\xDB").unwrap(), "€");
        assert_eq!(Encoding::CYRILLIC.decode(b"\xA2\xB6\xFF").unwrap(), "¢∂¤");
        assert_eq!(Encoding::UKRAINIAN.decode(b"\xA2\xB6\xFF").unwrap(), "Ґґ¤");
        assert_eq!(Encoding::UKRAINIAN.with_euro().decode(b"\xA2\xB6\xFF").unwrap(), "Ґґ€");
        assert!(Encoding::GREEK.decode(b"\xFF").is_err());
    }

    #[test]
    fn decomposed_letters_encode_as_composed_ones() {
        assert_eq!(Encoding::ROMAN.encode("e\u{301}te\u{301}").unwrap(), b"\x8Et\x8E");
    }

    #[test]
    fn errors_name_the_character_and_its_place() {
        let error = Encoding::ROMAN.encode("éŁ").unwrap_err().to_string();
        assert_eq!(error, "character Ł (U+0141) at byte 2 is not in the character set");
        let error = Encoding::THAI.decode(b"a\xFF").unwrap_err().to_string();
        assert_eq!(error, "code $FF at byte 1 has no Unicode form");
    }
}
