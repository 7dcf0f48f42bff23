//! Mac bytes as text that gives them back: Unicode, with `{$HH}` for a byte that would not survive.

use alloc::{format, string::String, vec::Vec};

use crate::encoding::Encoding;
use crate::source::SourceError;
use crate::source::toml::document::Node;
use crate::unicode::composed_chars;

const ESCAPE_LEN: usize = "{$00}".len();

pub fn escaped(bytes: &[u8], encoding: Encoding) -> String {
    let survives = |text: &str, bytes: &[u8]| {
        let composed: String = composed_chars(text).collect();
        unescaped(&composed, |part| encoding.encode(part)).is_ok_and(|back| back == bytes)
    };
    if let Some(text) = encoding.decode(bytes).ok().filter(|text| survives(text, bytes)) {
        return text;
    }
    let escape = |code: &[u8]| code.iter().map(|byte| format!("{{${byte:02X}}}")).collect();
    let spell = |is_plain: &dyn Fn(&str) -> bool| -> String {
        let spelt = characters(bytes, encoding).map(|code| {
            let text = encoding.decode(code).ok();
            let text = text.filter(|text| text != "{" && is_plain(text) && survives(text, code));
            text.unwrap_or_else(|| escape(code))
        });
        spelt.collect()
    };
    // Characters that survive alone may still join their neighbours.
    Some(spell(&|_| true)).filter(|text| survives(text, bytes)).unwrap_or(spell(&str::is_ascii))
}

/// The bytes of each character.
pub fn characters(mut bytes: &[u8], encoding: Encoding) -> impl Iterator<Item = &[u8]> {
    core::iter::from_fn(move || {
        let len = if encoding.is_lead_byte(*bytes.first()?) { bytes.len().min(2) } else { 1 };
        bytes.split_off(..len)
    })
}

fn unescaped<E>(text: &str, encode: impl Fn(&str) -> Result<Vec<u8>, E>) -> Result<Vec<u8>, E> {
    let mut bytes = Vec::new();
    let mut start = 0;
    for (at, _) in text.match_indices("{$") {
        let digits = text.get(at + 2..at + ESCAPE_LEN).and_then(|rest| rest.strip_suffix('}'));
        if let Some(byte) = digits.and_then(hex_byte) {
            bytes.extend(encode(&text[start..at])?);
            bytes.push(byte);
            start = at + ESCAPE_LEN;
        }
    }
    bytes.extend(encode(&text[start..])?);
    Ok(bytes)
}

/// The value of two hexadecimal digits.
pub fn hex_byte(digits: &str) -> Option<u8> {
    u8::from_str_radix(digits, 16).ok().filter(|_| digits.len() == 2 && !digits.starts_with('+'))
}

impl Node {
    /// The text as Mac bytes, in which `{$HH}` is any byte.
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
}
