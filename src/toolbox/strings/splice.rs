//! Munger: one routine that finds, inserts, deletes or replaces bytes.

use alloc::vec::Vec;
use core::ops::Range;

use memchr::memmem;

/// What [`munger`] answers if it finds no place.
pub(crate) const NOT_FOUND: i32 = -1;

/// The bytes that [`munger`] is to work on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MungerTarget<'a> {
    /// The first place, from the offset on, that has these bytes. If they are none, the offset itself.
    Bytes(&'a [u8]),
    /// So many bytes at the offset; if negative, all the rest. In Mac OS this is a NIL target.
    Length(i32),
}

/// Replaces the target in `text`, and returns the offset after the replacement.
///
/// Without a replacement, bytes are only looked for, and the answer is their offset; a
/// [`Length`](MungerTarget::Length) is deleted. The answer is −1 if the target is not there or the offset
/// lies outside the text.
///
/// As in Mac OS, a target that runs past the end of the text matches as far as the text goes, but
/// only at `offset`. One that is longer than the whole text never matches.
///
/// # Example
///
/// ```
/// use itlkit::toolbox::{MungerTarget, munger};
///
/// let mut text = b"Save ^0 now?".to_vec();
/// assert_eq!(munger(&mut text, 0, MungerTarget::Bytes(b"^0"), None), 5);
/// assert_eq!(munger(&mut text, 0, MungerTarget::Bytes(b"^0"), Some(b"Notes")), 10);
/// assert_eq!(munger(&mut text, 10, MungerTarget::Length(4), None), 10);
/// assert_eq!(text, b"Save Notes?");
/// ```
#[doc(alias = "Munger")]
pub fn munger(
    text: &mut Vec<u8>,
    offset: i32,
    target: MungerTarget<'_>,
    replacement: Option<&[u8]>,
) -> i32 {
    let (target_len, bytes) = match target {
        MungerTarget::Bytes(bytes) => (i32::try_from(bytes.len()).unwrap_or(i32::MAX), bytes),
        MungerTarget::Length(len) => (len, &[][..]),
    };
    let Some(at_offset) = range_at_offset(text.len(), offset, target_len) else { return NOT_FOUND };
    let place = if bytes.is_empty() {
        at_offset
    } else {
        let Some(found) = find(text, at_offset.start, &bytes[..at_offset.len()]) else {
            return NOT_FOUND;
        };
        if replacement.is_none() {
            return found.start as i32;
        }
        found
    };
    let replacement = replacement.unwrap_or_default();
    let end = place.start + replacement.len();
    text.splice(place, replacement.iter().copied());
    end as i32
}

/// Where a target of `target_len` bytes would lie if it stood at `offset`, cut to fit the text.
pub(crate) fn range_at_offset(
    text_len: usize,
    offset: i32,
    target_len: i32,
) -> Option<Range<usize>> {
    let start = usize::try_from(offset).ok()?;
    let left = text_len.checked_sub(start)?;
    let len = match usize::try_from(target_len) {
        Ok(len) if len > text_len => return None,
        Ok(len) => len.min(left),
        Err(_) => left,
    };
    Some(start..start + len)
}

/// The first place of `target` from `start` on. A target that was cut down to nothing has none.
pub(crate) fn find(text: &[u8], start: usize, target: &[u8]) -> Option<Range<usize>> {
    if target.is_empty() {
        return None;
    }
    let found = start + memmem::find(&text[start..], target)?;
    Some(found..found + target.len())
}
