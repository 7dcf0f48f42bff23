//! Names of files, resources and types, as text.

use alloc::string::String;
use core::fmt::Write;

use super::Encoding;

/// Decodes a name. Each byte that the encoding leaves undefined becomes `\xHH`, so none is lost.
///
/// # Example
///
/// ```
/// use itlkit::encoding::{Encoding, decode_name};
///
/// assert_eq!(decode_name(b"Syst\x8Fme", Encoding::ROMAN), "Système");
/// assert_eq!(decode_name(b"a\xFF", Encoding::THAI), r"a\xFF");
/// ```
pub fn decode_name(bytes: &[u8], encoding: Encoding) -> String {
    let mut name = String::with_capacity(bytes.len());
    for code in encoding.cursor(bytes) {
        for character in encoding.chars(code) {
            if let Ok(character) = character {
                name.push(character);
                continue;
            }
            for byte in code {
                // Writing to a `String` cannot fail.
                _ = write!(name, "\\x{byte:02X}");
            }
        }
    }
    name
}
