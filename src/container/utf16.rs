//! BinHex and DeRez text that an editor or a shell has saved as UTF-16.

use alloc::{borrow::Cow, string::String};

pub fn has_mark(text: &[u8]) -> bool {
    matches!(text, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..])
}

/// Text with a UTF-16 byte order mark as UTF-8, still with its mark. Any other stays as it is.
pub fn to_utf8(text: Cow<'_, [u8]>) -> Cow<'_, [u8]> {
    if !has_mark(&text) {
        return text;
    }
    let unit = if text[0] == 0xFF { u16::from_le_bytes } else { u16::from_be_bytes };
    let characters = char::decode_utf16(text.as_chunks().0.iter().copied().map(unit));
    let characters = characters.map(|found| found.unwrap_or(char::REPLACEMENT_CHARACTER));
    characters.collect::<String>().into_bytes().into()
}
