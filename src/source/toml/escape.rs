//! The one escape of sources and dumps: `{$HH}` is the Mac byte with that hexadecimal value.
//!
//! A dump writes it for a byte that would not survive the way through Unicode. A source may use it in
//! any section. Where a section holds Unicode text, it stands for the character that the bytes have in
//! the locale's character set.

use alloc::{format, string::String, vec::Vec};

use super::Node;
use crate::encoding::Encoding;
use crate::source::SourceError;
use crate::text::{code_bytes, code_of};
use crate::unicode::composed_chars;

const ESCAPE_LEN: usize = "{$00}".len();

/// A stretch of text, or the bytes of a run of escapes.
enum Stretch<'t> {
    Text(&'t str),
    Escapes { bytes: Vec<u8>, written: &'t str },
}

/// Splits text at its escapes. Anything that is not exactly an escape is plain text.
fn stretches(mut text: &str) -> impl Iterator<Item = Stretch<'_>> {
    core::iter::from_fn(move || {
        let bytes = leading_escapes(text);
        if !bytes.is_empty() {
            let (written, rest) = text.split_at(ESCAPE_LEN * bytes.len());
            text = rest;
            return Some(Stretch::Escapes { bytes, written });
        }
        let mut braces = text.match_indices('{').map(|(at, _)| at);
        let next_escape = braces.find(|&at| leading_escape(&text[at..]).is_some());
        let (plain, rest) = text.split_at(next_escape.unwrap_or(text.len()));
        text = rest;
        (!plain.is_empty()).then_some(Stretch::Text(plain))
    })
}

fn leading_escape(text: &str) -> Option<u8> {
    hex_byte(text.get(..ESCAPE_LEN)?.strip_prefix("{$")?.strip_suffix('}')?)
}

fn leading_escapes(text: &str) -> Vec<u8> {
    let starts = (0..).step_by(ESCAPE_LEN);
    starts.map_while(|at| leading_escape(text.get(at..)?)).collect()
}

/// Splits text into the run of escapes that it starts with, which may be empty, and the rest.
pub fn split_leading_escapes(text: &str) -> (&str, &str) {
    text.split_at(ESCAPE_LEN * leading_escapes(text).len())
}

/// The value of two hexadecimal digits.
pub fn hex_byte(digits: &str) -> Option<u8> {
    // `from_str_radix` would take a sign too.
    if digits.len() != 2 || digits.starts_with('+') {
        return None;
    }
    u8::from_str_radix(digits, 16).ok()
}

/// An escape for every byte.
pub fn all_escaped(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{{${byte:02X}}}")).collect()
}

/// Mac bytes as text that gives them back, with as few escapes as will do.
pub fn escaped(bytes: &[u8], encoding: Encoding) -> String {
    if let Ok(text) = encoding.decode(bytes)
        && gives_back(&text, bytes, encoding)
    {
        return text;
    }
    let one_by_one = spelt(bytes, encoding, |_| true);
    if gives_back(&one_by_one, bytes, encoding) {
        return one_by_one;
    }
    // Characters that survive alone may still join their neighbours. ASCII never does.
    spelt(bytes, encoding, str::is_ascii)
}

/// Each character as itself if it survives alone and is allowed, and else as escapes.
fn spelt(bytes: &[u8], encoding: Encoding, is_allowed: fn(&str) -> bool) -> String {
    let spell = |code: &[u8]| match encoding.decode(code) {
        Ok(text) if text != "{" && is_allowed(&text) && gives_back(&text, code, encoding) => text,
        _ => all_escaped(code),
    };
    encoding.cursor(bytes).map(spell).collect()
}

/// Whether `text` reads as `bytes`, both as it is and after reading a file has composed its letters.
fn gives_back(text: &str, bytes: &[u8], encoding: Encoding) -> bool {
    let reads_right =
        |text: &str| unescaped(text, |part| encoding.encode(part)).is_ok_and(|back| back == bytes);
    let composed: String = composed_chars(text).collect();
    reads_right(&composed) && (composed == text || reads_right(text))
}

/// Unicode text in which nothing can be taken for an escape.
pub fn guarded(text: &str) -> String {
    let guard = |stretch| match stretch {
        Stretch::Text(text) => text.into(),
        Stretch::Escapes { written, .. } => written.replace('{', &all_escaped(b"{")),
    };
    stretches(text).map(guard).collect::<Vec<String>>().concat()
}

fn unescaped<E>(text: &str, encode: impl Fn(&str) -> Result<Vec<u8>, E>) -> Result<Vec<u8>, E> {
    let mut all = Vec::new();
    for stretch in stretches(text) {
        all.extend(match stretch {
            Stretch::Text(text) => encode(text)?,
            Stretch::Escapes { bytes, .. } => bytes,
        });
    }
    Ok(all)
}

/// One item of a list of characters.
#[derive(Clone, Copy, Debug)]
pub struct ListedCharacter<'t> {
    /// Its place in the node's text, for errors.
    pub written: &'t str,
    pub spelling: Spelling,
}

#[derive(Clone, Copy, Debug)]
pub enum Spelling {
    Unicode(char),
    /// The escapes of a 1-byte or 2-byte character.
    Code(u16),
}

impl Node {
    /// The text as Mac bytes.
    pub fn mac_text(&self, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
        self.mac_text_part(self.text()?, encoding)
    }

    /// The same for a slice of this node's text.
    pub fn mac_text_part(&self, part: &str, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
        unescaped(part, |part| self.encode_part(part, encoding))
    }

    /// The same for a field of at most `room` bytes.
    pub fn mac_text_within(&self, room: usize, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
        let bytes = self.mac_text(encoding)?;
        if bytes.len() > room {
            let len = bytes.len();
            return Err(self.error(format!("this takes {len} bytes; its field holds {room}")));
        }
        Ok(bytes)
    }

    /// The text with a length byte before it.
    pub fn pstring(&self, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
        let mut bytes = self.mac_text_within(255, encoding)?;
        bytes.insert(0, bytes.len() as u8);
        Ok(bytes)
    }

    /// A four-character code. A shorter one is padded with spaces.
    pub fn tag(&self) -> Result<[u8; 4], SourceError> {
        let bytes = self.mac_text_within(4, Encoding::ROMAN)?;
        Ok(core::array::from_fn(|at| bytes.get(at).copied().unwrap_or(b' ')))
    }

    /// A slice of this node's text as Unicode, with the characters of its escapes in their place.
    pub fn unicode_part(&self, part: &str, encoding: Encoding) -> Result<String, SourceError> {
        let mut unicode = String::new();
        for stretch in stretches(part) {
            match stretch {
                Stretch::Text(text) => unicode += text,
                Stretch::Escapes { bytes, written } => {
                    let message = || {
                        format!("the `{encoding}` character set has no character for these bytes")
                    };
                    unicode +=
                        &encoding.decode(&bytes).map_err(|_| self.error_in(written, message()))?;
                }
            }
        }
        Ok(unicode)
    }

    /// The text as a list of single characters.
    pub fn listed_characters(
        &self,
        encoding: Encoding,
    ) -> Result<Vec<ListedCharacter<'_>>, SourceError> {
        let mut list = Vec::new();
        for stretch in stretches(self.text()?) {
            match stretch {
                Stretch::Text(text) => {
                    for (at, character) in text.char_indices() {
                        let written = &text[at..at + character.len_utf8()];
                        list.push(ListedCharacter {
                            written,
                            spelling: Spelling::Unicode(character),
                        });
                    }
                }
                Stretch::Escapes { bytes, written } => {
                    for code in encoding.cursor(&bytes).map(code_of) {
                        list.push(ListedCharacter { written, spelling: Spelling::Code(code) });
                    }
                }
            }
        }
        Ok(list)
    }

    /// The Mac bytes of each item of such a list.
    pub fn mac_characters(&self, encoding: Encoding) -> Result<Vec<Vec<u8>>, SourceError> {
        let bytes = |listed: ListedCharacter<'_>| match listed.spelling {
            Spelling::Unicode(_) => self.encode_part(listed.written, encoding),
            Spelling::Code(code) => Ok(code_bytes(code).collect()),
        };
        self.listed_characters(encoding)?.into_iter().map(bytes).collect()
    }
}
