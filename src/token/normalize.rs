//! A token's text as a parser wants it: ASCII digits, `.` and 1-byte Roman letters.
//!
//! This is what the string-copy routine of an `'itl4'` does. In a real number, whatever is no digit
//! must be the decimal point. A Literal is never changed.

use crate::code::TokenCode;
use crate::resource::CharacterRanges;
use crate::text::{MacCursor, Sink, code_bytes, code_of};
use crate::unicode::{ascii_form, digit_value, is_extender};

const fn is_real(code: TokenCode) -> bool {
    matches!(code, TokenCode::REAL_NUM | TokenCode::ALT_REAL)
}

/// The normal form of a token in Mac bytes.
pub(super) fn mac<'a>(
    code: TokenCode,
    text: &'a [u8],
    token_table: &'a [u8; 256],
    ranges: CharacterRanges<'a>,
) -> impl Iterator<Item = u8> + 'a {
    let normalize = move |character: u16| {
        if code == TokenCode::LITERAL {
            return character;
        }
        let normal = ranges.normalized(character);
        let is_digit = u8::try_from(normal).is_ok_and(|byte| byte.is_ascii_digit());
        if is_real(code) && !is_digit { b'.'.into() } else { normal }
    };
    let is_lead_byte = |byte| token_table[usize::from(byte)] >= 0x80;
    MacCursor::new(text, is_lead_byte).map(code_of).map(normalize).flat_map(code_bytes)
}

/// Writes the normal form of a token in Unicode.
pub(super) fn unicode(code: TokenCode, text: &str, sink: &mut impl Sink) {
    for character in text.chars() {
        let normal = if code == TokenCode::LITERAL {
            character
        } else if let Some(value) = digit_value(character) {
            char::from(b'0' + value)
        } else if !is_real(code) {
            ascii_form(character).map_or(character, char::from)
        } else if is_extender(character) {
            // A combining mark or joiner on a digit is no decimal point.
            continue;
        } else {
            '.'
        };
        sink.put(normal.encode_utf8(&mut [0; 4]).as_bytes());
    }
}
