//! Reading bytes that should be UTF-8 and may not be, as those of a file's name.
//! What is not UTF-8 reads as U+FFFD, as it does in `String::from_utf8_lossy` and in ICU.

use super::split_composed;

/// Whether a byte is not the first of its character.
#[inline]
pub(crate) const fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The first character and its length.
#[inline(always)]
pub(crate) fn first_char(bytes: &[u8]) -> Option<(char, usize)> {
    let bits = |byte: u8| u32::from(byte & 0x3F);
    // These cases are nearly all text, and need no further check of their range.
    let (code, len) = match *bytes {
        [] => return None,
        [byte @ ..0x80, ..] => return Some((byte.into(), 1)),
        [lead @ 0xE1..=0xEC, second @ 0x80..0xC0, third @ 0x80..0xC0, ..]
        | [lead @ 0xE0, second @ 0xA0..0xC0, third @ 0x80..0xC0, ..] => {
            (u32::from(lead & 0x0F) << 12 | bits(second) << 6 | bits(third), 3)
        }
        [lead @ 0xC2..=0xDF, second @ 0x80..0xC0, ..] => (bits(lead) << 6 | bits(second), 2),
        _ => return first_rare_char(bytes),
    };
    Some((char::from_u32(code)?, len))
}

#[inline(never)]
fn first_rare_char(bytes: &[u8]) -> Option<(char, usize)> {
    let chunk = bytes[..bytes.len().min(4)].utf8_chunks().next()?;
    Some(match chunk.valid().chars().next() {
        Some(character) => (character, character.len_utf8()),
        None => (char::REPLACEMENT_CHARACTER, chunk.invalid().len()),
    })
}

/// The first character as [`split_composed`] gives it, and the length of all that went into it.
pub(crate) fn first_composed(bytes: &[u8]) -> Option<(char, usize)> {
    /// More than a letter and all the marks that can compose with it.
    const WINDOW: usize = 16;
    let (first, len) = first_char(bytes)?;
    if !bytes.get(len).is_some_and(|&next| super::may_start_mark(next)) {
        return Some((first, len));
    }
    let valid = bytes[..bytes.len().min(WINDOW)].utf8_chunks().next()?.valid();
    match split_composed(valid) {
        Some((composed, rest)) => Some((composed, valid.len() - rest.len())),
        None => Some((first, len)),
    }
}

/// False if the text surely does not start with a combining mark. That is so for its end, and for
/// the letters of the scripts that have a Mac character set, but for Thai.
#[inline(always)]
pub(crate) fn may_start_with_mark(bytes: &[u8]) -> bool {
    match *bytes {
        // Latin; Greek and Cyrillic; ideographs; Hangul.
        [] | [..0xCC | 0xCE..=0xD1 | 0xE4..=0xE9 | 0xEB..=0xED, ..] => false,
        // Kana and East Asian punctuation, with U+302A to U+302F and the two voicing marks.
        [0xE3, second, third, ..] => {
            (second == 0x80) & (third >= 0xAA) | (second == 0x82) & matches!(third, 0x99 | 0x9A)
        }
        // Cyrillic's supplement, Hebrew, and two rows of Arabic.
        [0xD2 | 0xD7, second, ..] => second < 0x88,
        [0xD8, second, ..] => matches!(second, 0x90..=0x9A),
        [0xD9, second, ..] => second >= 0x8B,
        // Punctuation and symbols; presentation forms and full-width forms.
        [0xE2, second, ..] => matches!(second, 0x83 | 0xB3..=0xB7),
        [0xEF, second, ..] => matches!(second, 0xAC | 0xB8),
        _ => true,
    }
}

#[cfg(test)]
mod tests {
    use alloc::string::String;

    use proptest::prelude::*;

    use super::*;
    use crate::unicode::root;

    #[test]
    fn no_mark_is_taken_for_a_letter() {
        for character in '\0'..=char::MAX {
            if root::part_of(character, 0).root.class != 0 {
                let bytes = &mut [0; 4];
                assert!(may_start_with_mark(character.encode_utf8(bytes).as_bytes()));
            }
        }
        for letter in ["a", "é", "я", "ω", "א", "ب", "か", "ー", "、", "漢", "’"] {
            assert!(!may_start_with_mark(letter.as_bytes()), "{letter}");
        }
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(2000))]

        #[test]
        fn bytes_read_as_the_standard_library_reads_them(
            bytes in prop::collection::vec(
                prop::sample::select(&b"a\x80\x9F\xA0\xBF\xC0\xC3\xE0\xE3\xED\xEF\xF0\xF4\xFF"[..]),
                0..8,
            ),
        ) {
            let mut text = String::new();
            let mut rest = &bytes[..];
            while let Some((character, len)) = first_char(rest) {
                text.push(character);
                rest = &rest[len..];
            }
            prop_assert_eq!(text, String::from_utf8_lossy(&bytes));
        }
    }
}
