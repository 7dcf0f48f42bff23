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
pub fn decode_name(mut bytes: &[u8], encoding: Encoding) -> String {
    let mut name = String::with_capacity(bytes.len());
    while let Some(&first) = bytes.first() {
        let len = if encoding.is_lead_byte(first) { bytes.len().min(2) } else { 1 };
        let (code, rest) = bytes.split_at(len);
        for character in encoding.chars(code) {
            match character {
                Ok(character) => name.push(character),
                // Writing to a `String` cannot fail.
                Err(_) => code.iter().for_each(|byte| _ = write!(name, "\\x{byte:02X}")),
            }
        }
        bytes = rest;
    }
    name
}
