//! ReplaceText: every occurrence of a key replaced by a text.

use alloc::vec::Vec;

use crate::encoding::Encoding;
use crate::text::Sink;
use crate::{Error, ErrorKind};

/// A text and its substitution may each be long, so their product needs a limit.
const MAX_RESULT_LEN: usize = 16 << 20;

/// Replaces each `key` in `text` by `substitution`, from left to right, and returns how many there were.
///
/// Substituted text is not searched, and an empty key changes nothing. In a 2-byte encoding a match
/// starts at a character.
///
/// # Errors
///
/// The text would grow to over 16 MiB. It is then as it was.
///
/// # Example
///
/// ```
/// use itlkit::{encoding::Encoding, toolbox::replace_text};
///
/// let mut text = b"^0 or not ^0".to_vec();
/// assert_eq!(replace_text(&mut text, b"to be", b"^0", Encoding::ROMAN)?, 2);
/// assert_eq!(text, b"to be or not to be");
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias = "ReplaceText")]
pub fn replace_text(
    text: &mut Vec<u8>,
    substitution: &[u8],
    key: &[u8],
    encoding: Encoding,
) -> Result<usize, Error> {
    let replacement = Replacement { text, substitution, key, encoding };
    let mut result = Vec::with_capacity(replacement.result_len()?);
    let count = replacement.write(&mut result);
    *text = result;
    Ok(count)
}

/// The arguments of one call.
pub(crate) struct Replacement<'a> {
    pub text: &'a [u8],
    pub substitution: &'a [u8],
    pub key: &'a [u8],
    pub encoding: Encoding,
}

impl Replacement<'_> {
    pub fn result_len(&self) -> Result<usize, Error> {
        let mut len = 0_usize;
        self.write(&mut |piece: &[u8]| len = len.saturating_add(piece.len()));
        if len > MAX_RESULT_LEN.max(self.text.len()) {
            return Err(Error::new(
                ErrorKind::LimitExceeded,
                "the result",
                "is longer than 16 MiB",
            ));
        }
        Ok(len)
    }

    /// Writes the result, and returns the number of replacements.
    pub fn write(&self, sink: &mut impl Sink) -> usize {
        let mut count = 0;
        let mut rest = self.text;
        while let Some(character) = self.encoding.cursor(rest).next() {
            let passed = if !self.key.is_empty() && rest.starts_with(self.key) {
                count += 1;
                sink.put(self.substitution);
                self.key
            } else {
                sink.put(character);
                character
            };
            rest = &rest[passed.len()..];
        }
        count
    }
}
