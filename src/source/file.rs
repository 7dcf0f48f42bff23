//! The text of a source, however an editor saved it.

use alloc::{format, string::String};

use crate::source::SourceError;
use crate::unicode::composed_chars;

/// The name and text of one source file.
#[derive(Clone, Debug)]
pub struct SourceFile {
    name: String,
    text: Option<String>,
}

impl SourceFile {
    /// The most bytes that a source may have: 16 MiB.
    pub const MAX_LEN: usize = 16 << 20;

    /// Reads UTF-8, with or without a byte order mark, or UTF-16 with one. Any line ends will do,
    /// and decomposed letters count as composed ones.
    ///
    /// # Errors
    ///
    /// The bytes are none of these, or more than 16 MiB.
    pub fn new(name: &str, bytes: &[u8]) -> Result<Self, SourceError> {
        if bytes.len() > Self::MAX_LEN {
            return Err(SourceError::in_file(name, "a source may have at most 16 MiB"));
        }
        let (text, fault) = match bytes {
            [0xFF, 0xFE, rest @ ..] => decode_utf16(rest, u16::from_le_bytes),
            [0xFE, 0xFF, rest @ ..] => decode_utf16(rest, u16::from_be_bytes),
            [0xEF, 0xBB, 0xBF, rest @ ..] | rest => decode_utf8(rest),
        };
        let text: String =
            composed_chars(&text.replace("\r\n", "\n").replace('\r', "\n")).collect();
        match fault {
            Some(form) => {
                Err(SourceError::after(name, &text, format!("{form}; save the file as UTF-8")))
            }
            None => Ok(Self { name: name.into(), text: Some(text) }),
        }
    }

    /// A place that has a name and no text, and so no lines.
    pub(super) fn named(name: &str) -> Self {
        Self { name: name.into(), text: None }
    }

    /// The name that messages use.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub(super) fn text(&self) -> &str {
        self.text.as_deref().unwrap_or_default()
    }

    pub(super) fn error_at(&self, offset: usize, message: impl Into<String>) -> SourceError {
        let Some(text) = &self.text else { return SourceError::in_file(&self.name, message) };
        SourceError::after(&self.name, &text[..text.floor_char_boundary(offset)], message)
    }
}

/// The text up to the first fault, and that fault.
fn decode_utf8(bytes: &[u8]) -> (String, Option<&'static str>) {
    let valid = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    match valid.split_once('\0') {
        Some((before, _)) => {
            (before.into(), Some("a NUL byte, as in UTF-16 without a byte order mark"))
        }
        None => (valid.into(), (valid.len() < bytes.len()).then_some("invalid UTF-8")),
    }
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> (String, Option<&'static str>) {
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    let text: String = char::decode_utf16(units).map_while(Result::ok).collect();
    if let Some((before, _)) = text.split_once('\0') {
        return (before.into(), Some("a NUL character, as in UTF-32"));
    }
    let is_whole = 2 * text.encode_utf16().count() == bytes.len();
    (text, (!is_whole).then_some("invalid UTF-16"))
}
