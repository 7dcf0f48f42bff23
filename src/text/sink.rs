//! Where an engine writes its text: the caller's buffer, a `Vec<u8>`, a `String` or a closure.

#[cfg(feature = "alloc")]
use alloc::string::String;

use crate::Error;

/// Takes text piece by piece. It cannot fail, so an engine that writes needs no error handling.
///
/// It is `pub` only because [`TextForm`](super::TextForm) has it as a bound.
pub trait Sink {
    /// Appends a piece: Mac bytes, or whole characters of UTF-8.
    fn put(&mut self, piece: &[u8]);
}

impl<F: FnMut(&[u8])> Sink for F {
    #[inline]
    fn put(&mut self, piece: &[u8]) {
        self(piece);
    }
}

#[cfg(any(feature = "alloc", test))]
impl Sink for alloc::vec::Vec<u8> {
    #[inline]
    fn put(&mut self, piece: &[u8]) {
        self.extend_from_slice(piece);
    }
}

#[cfg(feature = "alloc")]
impl Sink for String {
    #[inline]
    fn put(&mut self, piece: &[u8]) {
        self.push_str(<str as super::sealed::Sealed>::from_output(piece));
    }
}

/// Writes into the caller's buffer. Once that is full it only counts, and
/// [`finish`](Self::finish) reports the overflow.
pub(crate) struct BufferSink<'b> {
    buffer: &'b mut [u8],
    len: usize,
}

impl<'b> BufferSink<'b> {
    pub const fn new(buffer: &'b mut [u8]) -> Self {
        Self { buffer, len: 0 }
    }

    /// How many bytes it was given, whether or not they fitted.
    pub const fn len(&self) -> usize {
        self.len
    }

    /// The filled part of the buffer, or an error if the text did not fit.
    pub fn finish(self) -> Result<&'b [u8], Error> {
        self.buffer.get(..self.len).ok_or(Error::buffer_too_small())
    }
}

impl Sink for BufferSink<'_> {
    #[inline]
    fn put(&mut self, piece: &[u8]) {
        let end = self.len.saturating_add(piece.len());
        if let Some(room) = self.buffer.get_mut(self.len..end) {
            room.copy_from_slice(piece);
        }
        self.len = end;
    }
}

/// Fills the start of `buffer` with what `write` writes, or leaves it untouched if that does not
/// fit.
///
/// `write` runs twice: first to measure, then to fill. Returns the filled part and its result.
pub(crate) fn write_all_or_nothing<T>(
    buffer: &mut [u8],
    write: impl Fn(&mut BufferSink<'_>) -> T,
) -> Result<(&mut [u8], T), Error> {
    let mut counter = BufferSink::new(&mut []);
    write(&mut counter);
    let filled = buffer.get_mut(..counter.len()).ok_or(Error::buffer_too_small())?;
    let result = write(&mut BufferSink::new(filled));
    Ok((filled, result))
}
