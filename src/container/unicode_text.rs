//! BinHex and DeRez text that an editor or a shell has saved as Unicode.

use alloc::{borrow::Cow, string::String};

/// Whether the text starts with the byte order mark of UTF-8 or UTF-16.
pub fn has_mark(text: &[u8]) -> bool {
    encoding_rs::Encoding::for_bom(text).is_some()
}

/// Text with a byte order mark as UTF-8, without the mark. Any other text is Mac bytes, and stays
/// as it is.
pub fn decode(text: Cow<'_, [u8]>) -> Cow<'_, [u8]> {
    if !has_mark(&text) {
        return text;
    }
    // A malformed sequence becomes U+FFFD, which both readers refuse outside comments.
    let (decoded, ..) = encoding_rs::UTF_8.decode(&text);
    String::from(decoded).into_bytes().into()
}
