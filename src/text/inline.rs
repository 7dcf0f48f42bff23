//! A short text stored in place: a month's name, a separator, a currency symbol.

use core::fmt;

use crate::{Error, ErrorKind};

/// Text of up to `N` bytes, in either form.
///
/// Unlike an `ArrayVec`, it is `Copy` and padded with NULs. So a fast path can copy a fixed number
/// of bytes, which needs no loop, and then advance by [`len`](Self::len).
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct InlineText<const N: usize> {
    bytes: [u8; N],
    len: u8,
}

impl<const N: usize> InlineText<N> {
    pub const EMPTY: Self = Self { bytes: [0; N], len: 0 };

    /// For the prepared tables, whose texts are known to fit.
    pub const fn of(text: &[u8]) -> Self {
        let mut bytes = [0; N];
        // The compiler runs this thousands of times, and interprets a loop faster than `copy_from_slice`.
        let mut at = 0;
        while at < text.len() {
            bytes[at] = text[at];
            at += 1;
        }
        Self { bytes, len: text.len() as u8 }
    }

    /// Appends each of `texts`.
    #[inline(never)]
    pub fn push(&mut self, texts: &[&[u8]]) -> Result<(), Error> {
        for &byte in texts.iter().copied().flatten() {
            let Some(place) = self.bytes.get_mut(usize::from(self.len)) else {
                return Err(too_long(N));
            };
            *place = byte;
            self.len += 1;
        }
        Ok(())
    }

    /// Fills an empty text in place. `write` gets the room, and returns how much it used.
    #[inline]
    pub fn fill_with(
        &mut self,
        write: impl FnOnce(&mut [u8]) -> Result<usize, Error>,
    ) -> Result<(), Error> {
        self.len = write(&mut self.bytes)? as u8;
        Ok(())
    }

    #[inline]
    pub const fn len(&self) -> usize {
        self.len as usize
    }

    #[inline]
    pub fn text(&self) -> &[u8] {
        // The `min` changes nothing, but saves a bounds check.
        &self.bytes[..self.len().min(N)]
    }

    /// The same text in other room.
    pub fn resized<const M: usize>(&self) -> Result<InlineText<M>, Error> {
        let mut resized = InlineText::EMPTY;
        let room = resized.bytes.get_mut(..self.len()).ok_or(too_long(M))?;
        room.copy_from_slice(self.text());
        resized.len = self.len;
        Ok(resized)
    }

    /// The first `M` bytes, padding included.
    #[inline]
    pub fn padded<const M: usize>(&self) -> [u8; M] {
        const { assert!(M <= N) };
        self.bytes.first_chunk().copied().unwrap_or([0; M])
    }
}

/// As an expression, which the prepared tables are written with.
impl<const N: usize> fmt::Debug for InlineText<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.len == 0 {
            return f.write_str("InlineText::EMPTY");
        }
        write!(f, "InlineText::of(b\"{}\")", self.text().escape_ascii())
    }
}

/// The error for a text that does not fit in `limit` bytes.
pub(crate) const fn too_long(limit: usize) -> Error {
    // A message cannot be formatted without an allocator, so there is one for each size in use:
    // a digit, a sign and a name.
    let problem = match limit {
        ..32 => "is longer than one character",
        32 => "is longer than 32 bytes",
        _ => "is longer than 48 bytes",
    };
    Error::new(ErrorKind::LimitExceeded, "a name, sign or text", problem)
}
