//! A stretch of bytes, wherever they are kept.

use alloc::{borrow::Cow, sync::Arc, vec, vec::Vec};
use core::fmt;
use std::io::{self, Read, Seek, SeekFrom};
use std::sync::{Mutex, PoisonError};

use super::limits;
use crate::{Error, ErrorKind};

/// The bytes of a file or fork: borrowed, owned, or left on disk until they are read.
///
/// Cloning and slicing copy no bytes.
///
/// # Example
///
/// ```
/// use itlkit::container::Data;
///
/// let data = Data::from_reader(std::io::Cursor::new(b"Macintosh"))?;
/// assert_eq!(*data.slice(3, 4).unwrap().into_bytes()?, *b"into");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Data<'a> {
    store: Store<'a>,
    start: u64,
    len: u64,
}

#[derive(Clone)]
enum Store<'a> {
    Borrowed(&'a [u8]),
    Owned(Arc<Vec<u8>>),
    Reader(Arc<Mutex<dyn Reader>>),
    /// The extents of a fork, each with its offset in the whole.
    Joined(Arc<[(u64, Data<'a>)]>),
}

trait Reader: Read + Seek + Send {}
impl<R: Read + Seek + Send> Reader for R {}

impl<'a> Data<'a> {
    /// Leaves the bytes in an open file, or anything else that can seek.
    ///
    /// # Errors
    ///
    /// The reader cannot seek to its end.
    pub fn from_reader(mut reader: impl Read + Seek + Send + 'static) -> io::Result<Self> {
        let len = reader.seek(SeekFrom::End(0))?;
        Ok(Self { store: Store::Reader(Arc::new(Mutex::new(reader))), start: 0, len })
    }

    /// The number of bytes.
    pub const fn len(&self) -> u64 {
        self.len
    }

    /// Whether there are no bytes.
    pub const fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// `len` bytes from `at`, if they are all there.
    pub fn slice(&self, at: u64, len: u64) -> Option<Self> {
        let fits = at.checked_add(len)? <= self.len;
        fits.then(|| Self { store: self.store.clone(), start: self.start + at, len })
    }

    /// Fills `buffer` with the bytes from `at`.
    ///
    /// # Errors
    ///
    /// They are not all there, or the reader fails.
    pub fn read_at(&self, at: u64, buffer: &mut [u8]) -> Result<(), Error> {
        let past_end = || truncated("a read", at);
        if at.checked_add(buffer.len() as u64).is_none_or(|end| end > self.len) {
            return Err(past_end());
        }
        let from = self.start + at;
        let memory = match &self.store {
            Store::Borrowed(bytes) => *bytes,
            Store::Owned(bytes) => bytes.as_slice(),
            Store::Joined(pieces) => return read_joined(pieces, from, buffer),
            Store::Reader(reader) => {
                let mut reader = reader.lock().unwrap_or_else(PoisonError::into_inner);
                let read =
                    reader.seek(SeekFrom::Start(from)).and_then(|_| reader.read_exact(buffer));
                return read.map_err(|error| invalid("the file", from, read_problem(&error)));
            }
        };
        buffer.copy_from_slice(part(memory, from, buffer.len() as u64).ok_or_else(past_end)?);
        Ok(())
    }

    /// All the bytes: borrowed if they lie in one piece in the caller's memory, else copied.
    ///
    /// # Errors
    ///
    /// A copy would exceed [`limits::IN_MEMORY`], or the reader fails.
    pub fn into_bytes(self) -> Result<Cow<'a, [u8]>, Error> {
        if let Store::Borrowed(bytes) = self.store {
            let bytes = part(bytes, self.start, self.len);
            return bytes.map(Cow::Borrowed).ok_or(truncated("a read", self.start));
        }
        if self.len > limits::IN_MEMORY {
            return Err(over_limit("the fork or text", "exceeds the limit of 256 MiB"));
        }
        let mut bytes = vec![0; self.len as usize];
        self.read_at(0, &mut bytes)?;
        Ok(Cow::Owned(bytes))
    }

    /// The start of a longer file, whose other bytes cannot be read.
    pub(super) fn start_of_file(head: &'a [u8]) -> Self {
        Self { len: u64::from(u32::MAX), ..head.into() }
    }

    pub(super) fn join(mut pieces: Vec<Self>) -> Self {
        if pieces.len() <= 1 {
            return pieces.pop().unwrap_or_default();
        }
        let mut len = 0;
        let placed = pieces.into_iter().map(|piece| {
            let start = len;
            len += piece.len;
            (start, piece)
        });
        Self { store: Store::Joined(placed.collect()), start: 0, len }
    }

    pub(super) fn field(&self, field: &'static str, at: u64, len: u64) -> Result<Self, Error> {
        // An empty part may claim any offset.
        let at = if len == 0 { 0 } else { at };
        self.slice(at, len).ok_or(truncated(field, at))
    }

    /// As much of a part as is there.
    pub(super) fn clamped(&self, at: u64, len: u64) -> Self {
        let at = at.min(self.len);
        self.slice(at, len.min(self.len - at)).unwrap_or_default()
    }

    pub(super) fn array<const N: usize>(
        &self,
        field: &'static str,
        at: u64,
    ) -> Result<[u8; N], Error> {
        let mut array = [0; N];
        self.field(field, at, N as u64)?.read_at(0, &mut array)?;
        Ok(array)
    }
}

fn part(bytes: &[u8], at: u64, len: u64) -> Option<&[u8]> {
    bytes.get(usize::try_from(at).ok()?..)?.get(..usize::try_from(len).ok()?)
}

fn read_joined(
    pieces: &[(u64, Data<'_>)],
    mut at: u64,
    mut buffer: &mut [u8],
) -> Result<(), Error> {
    let first = pieces.partition_point(|(start, piece)| start + piece.len <= at);
    for (start, piece) in &pieces[first..] {
        if buffer.is_empty() {
            break;
        }
        let len = (start + piece.len - at).min(buffer.len() as u64);
        let (filled, rest) = buffer.split_at_mut(len as usize);
        piece.read_at(at - start, filled)?;
        (at, buffer) = (at + len, rest);
    }
    Ok(())
}

pub(super) fn truncated(field: &'static str, at: u64) -> Error {
    Error::truncated(field, usize::try_from(at).unwrap_or(usize::MAX))
}

pub(super) fn invalid(field: &'static str, at: u64, problem: &'static str) -> Error {
    Error::invalid(field, problem).at(usize::try_from(at).unwrap_or(usize::MAX))
}

pub(super) const fn over_limit(subject: &'static str, problem: &'static str) -> Error {
    Error::new(ErrorKind::LimitExceeded, subject, problem)
}

impl<'a> From<&'a [u8]> for Data<'a> {
    fn from(bytes: &'a [u8]) -> Self {
        Self { store: Store::Borrowed(bytes), start: 0, len: bytes.len() as u64 }
    }
}

impl From<Vec<u8>> for Data<'_> {
    fn from(bytes: Vec<u8>) -> Self {
        Self { len: bytes.len() as u64, store: Store::Owned(Arc::new(bytes)), start: 0 }
    }
}

impl Default for Data<'_> {
    fn default() -> Self {
        Self::from(&[][..])
    }
}

impl fmt::Debug for Data<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Data").field("len", &self.len).finish_non_exhaustive()
    }
}

fn read_problem(error: &std::io::Error) -> &'static str {
    use std::io::ErrorKind::*;
    match error.kind() {
        UnexpectedEof => "has become shorter since it was opened",
        PermissionDenied => "may not be read",
        IsADirectory => "is a folder",
        NotSeekable => "can only be read in order",
        _ => "could not be read: the device or the reader failed",
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #[test]
        fn joined_pieces_read_as_their_concatenation(
            pieces in prop::collection::vec(prop::collection::vec(any::<u8>(), 0..9), 0..6),
            at in 0..40usize,
            len in 0..40usize,
        ) {
            let joined = Data::join(pieces.iter().map(|piece| piece.as_slice().into()).collect());
            let read = joined.slice(at as u64, len as u64).map(|part| part.into_bytes().unwrap());
            let whole = pieces.concat();
            prop_assert_eq!(read.as_deref(), whole.get(at..at + len));
        }
    }
}
