//! The text of a source, however an editor saved it.

use alloc::string::String;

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
        let (text, _, is_malformed) = encoding_rs::UTF_8.decode(bytes);
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let text: String = composed_chars(&text).collect();
        // The decoder leaves U+FFFD in the place of what is malformed.
        if is_malformed && let Some((before, _)) = text.split_once(char::REPLACEMENT_CHARACTER) {
            let message = "invalid UTF-8 or UTF-16; save the file as UTF-8";
            return Err(SourceError::after(name, before, message));
        }
        if let Some((before, _)) = text.split_once('\0') {
            let message = "a NUL character, as in UTF-32 or in UTF-16 without a byte order mark; \
                save the file as UTF-8";
            return Err(SourceError::after(name, before, message));
        }
        Ok(Self { name: name.into(), text: Some(text) })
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
