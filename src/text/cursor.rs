//! Splitting Mac bytes into characters.
//!
//! A Mac character is one byte or, in Japanese, Korean and Chinese, a *lead byte* and a second
//! one. Its *code* is that byte, or the pair as a big-endian word. Which bytes lead depends on the
//! character set or on a resource's table, so the caller passes that test in.

/// A character of either form of text, as the tables of a Mac character set see it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Character {
    /// A character of the set, by its code.
    Code(u16),
    /// A Unicode character that the set lacks.
    Outside(char),
}

/// Iterates over Mac text, giving the one or two bytes of each character.
///
/// A lead byte at the very end is a character of its own, so no byte is lost.
#[derive(Clone, Copy)]
pub(crate) struct MacCursor<'t, L> {
    rest: &'t [u8],
    is_lead_byte: L,
}

impl<'t, L: Fn(u8) -> bool> MacCursor<'t, L> {
    #[inline]
    pub const fn new(text: &'t [u8], is_lead_byte: L) -> Self {
        Self { rest: text, is_lead_byte }
    }

    /// The text that has not been read yet.
    #[inline]
    pub const fn rest(&self) -> &'t [u8] {
        self.rest
    }
}

impl<'t, L: Fn(u8) -> bool> Iterator for MacCursor<'t, L> {
    type Item = &'t [u8];

    #[inline]
    fn next(&mut self) -> Option<&'t [u8]> {
        match *self.rest {
            [] => None,
            [first, _, ..] if (self.is_lead_byte)(first) => self.rest.split_off(..2),
            _ => self.rest.split_off(..1),
        }
    }
}

/// Whether `text` ends with a lead byte that still lacks its second byte.
///
/// A second byte can look like a lead byte, so the last byte alone does not tell. But any byte that
/// cannot lead ends a character, and the possible lead bytes after it pair up from there.
#[inline]
pub(crate) fn ends_inside_character(text: &[u8], is_lead_byte: impl Fn(u8) -> bool) -> bool {
    text.iter().rev().take_while(|&&byte| is_lead_byte(byte)).count() % 2 == 1
}

/// The code of a character that a [`MacCursor`] gave.
#[inline]
pub(crate) fn code_of(character: &[u8]) -> u16 {
    match *character {
        [lead, second] => u16::from_be_bytes([lead, second]),
        [byte, ..] => byte.into(),
        [] => 0,
    }
}

/// The one or two bytes of a code.
pub(crate) fn code_bytes(code: u16) -> impl Iterator<Item = u8> {
    code.to_be_bytes().into_iter().skip(usize::from(code <= 0xFF))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_lead_byte(byte: u8) -> bool {
        byte >= 0x81
    }

    #[test]
    fn a_lead_byte_takes_the_next_byte_if_there_is_one() {
        let codes = MacCursor::new(b"a\x83\x83\x83b\x83", is_lead_byte).map(code_of);
        assert!(codes.eq([0x61, 0x8383, 0x8362, 0x83]));
    }

    #[test]
    fn lead_bytes_at_the_end_pair_up() {
        assert!(ends_inside_character(b"a\x83", is_lead_byte));
        assert!(!ends_inside_character(b"a\x83\x83", is_lead_byte));
        assert!(ends_inside_character(b"\x83a\x83\x83\x83", is_lead_byte));
    }
}
