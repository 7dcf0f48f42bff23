//! A token's text as a parser wants it: ASCII digits, `.` and 1-byte Roman letters.

use crate::code::TokenCode;
use crate::encoding::code_bytes;
use crate::resource::CharacterRanges;
use crate::scan::Reader;
use crate::unicode::{ascii_form, digit_value, is_extender};

const fn is_real(code: TokenCode) -> bool {
    matches!(code, TokenCode::REAL_NUM | TokenCode::ALT_REAL)
}

pub(super) fn mac<'a>(
    code: TokenCode,
    text: &'a [u8],
    token_table: &'a [u8; 256],
    ranges: CharacterRanges<'a>,
) -> impl Iterator<Item = u8> + 'a {
    let (reader, mut at) = (Reader::toolbox(text, token_table), 0);
    let characters = core::iter::from_fn(move || {
        let (first, second, end) = (at < text.len()).then(|| reader.read_code(at))?;
        at = end;
        Some(second.map_or(first.into(), |second| u16::from_be_bytes([first, second])))
    });
    characters.flat_map(move |character| {
        code_bytes(match ranges.normalized(character) {
            _ if code == TokenCode::LITERAL => character,
            digit @ 0x30..=0x39 => digit,
            _ if is_real(code) => b'.'.into(),
            other => other,
        })
    })
}

pub(super) fn unicode(code: TokenCode, text: &str, put: &mut impl FnMut(u8)) {
    for character in text.chars() {
        let normal = match digit_value(character) {
            _ if code == TokenCode::LITERAL => character,
            Some(value) => char::from(b'0' + value),
            _ if is_real(code) && is_extender(character) => continue,
            _ if is_real(code) => '.',
            _ => ascii_form(character).map_or(character, char::from),
        };
        normal.encode_utf8(&mut [0; 4]).bytes().for_each(&mut *put);
    }
}
