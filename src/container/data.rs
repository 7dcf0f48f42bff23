//! A stretch of bytes, wherever they are kept.
//!
//! Every container hands out its files as [`Data`]: a window on the container's own bytes, or on
//! several pieces of them. So a file on a disk inside a wrapper is read straight from the outermost
//! file, and only when it is asked for.

use alloc::{borrow::Cow, sync::Arc, vec, vec::Vec};
use core::fmt;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom};
use std::sync::{Mutex, PoisonError};

use super::{dos_order, limits};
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
    Stream(Arc<Mutex<dyn SeekableStream>>),
    /// The extents of a fork, in order.
    Joined(Arc<[PlacedPiece<'a>]>),
    /// A hole in a sparse file.
    Zeros,
    /// An Apple II disk whose sectors are stored in DOS order, read in block order.
    DosOrder(Arc<Data<'a>>),
}

/// One piece of joined data, with its offset in the whole.
struct PlacedPiece<'a> {
    start: u64,
    data: Data<'a>,
}

impl PlacedPiece<'_> {
    const fn end(&self) -> u64 {
        self.start + self.data.len
    }
}

trait SeekableStream: Read + Seek + Send {}
impl<R: Read + Seek + Send> SeekableStream for R {}

impl<'a> Data<'a> {
    /// Leaves the bytes in an open file, or anything else that can seek.
    ///
    /// # Errors
    ///
    /// The reader cannot seek to its end.
    pub fn from_reader(mut reader: impl Read + Seek + Send + 'static) -> io::Result<Self> {
        let len = reader.seek(SeekFrom::End(0))?;
        Ok(Self { store: Store::Stream(Arc::new(Mutex::new(reader))), start: 0, len })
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
        if at.checked_add(len)? > self.len {
            return None;
        }
        Some(Self { store: self.store.clone(), start: self.start + at, len })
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
            Store::DosOrder(disk) => return read_dos_order(disk, from, buffer),
            Store::Zeros => {
                buffer.fill(0);
                return Ok(());
            }
            Store::Stream(reader) => {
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

    /// A reader of the bytes, from the first.
    pub fn reader(&self) -> impl BufRead + use<'a> {
        const BUFFER_LEN: u64 = 64 << 10;
        let capacity = self.len.clamp(1, BUFFER_LEN) as usize;
        BufReader::with_capacity(capacity, UnreadData(self.clone()))
    }

    /// The start of a longer file, whose other bytes cannot be read.
    pub(super) fn start_of_file(head: &'a [u8]) -> Self {
        Self { len: u64::from(u32::MAX), ..head.into() }
    }

    pub(super) const fn zeros(len: u64) -> Self {
        Self { store: Store::Zeros, start: 0, len }
    }

    /// The pieces, one after another.
    pub(super) fn join(mut pieces: Vec<Self>) -> Self {
        // A single piece stays what it is, so that it can still be borrowed.
        if pieces.len() <= 1 {
            return pieces.pop().unwrap_or_default();
        }
        let mut placed = Vec::with_capacity(pieces.len());
        let mut len = 0;
        for data in pieces {
            let start = len;
            len += data.len;
            placed.push(PlacedPiece { start, data });
        }
        Self { store: Store::Joined(placed.into()), start: 0, len }
    }

    /// The whole tracks of this disk, which is stored in DOS order, in block order.
    pub(super) fn in_block_order(self) -> Self {
        let len = self.len - self.len % dos_order::TRACK_LEN;
        Self { store: Store::DosOrder(Arc::new(self)), start: 0, len }
    }

    /// A part that must be there. `field` names it in the error.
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

    /// Whether the bytes at `at` are `mark`.
    pub(super) fn has_at(&self, at: u64, mark: &[u8]) -> Result<bool, Error> {
        Ok(*self.clamped(at, mark.len() as u64).into_bytes()? == *mark)
    }

    /// A copy of the `N` bytes at `at`. `field` names them in the error.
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

/// What a reader has still to give.
struct UnreadData<'a>(Data<'a>);

impl Read for UnreadData<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.0.len.min(buffer.len() as u64);
        self.0.read_at(0, &mut buffer[..len as usize]).map_err(io::Error::other)?;
        self.0.start += len;
        self.0.len -= len;
        Ok(len as usize)
    }
}

fn part(bytes: &[u8], at: u64, len: u64) -> Option<&[u8]> {
    bytes.get(usize::try_from(at).ok()?..)?.get(..usize::try_from(len).ok()?)
}

fn read_joined(
    pieces: &[PlacedPiece<'_>],
    mut at: u64,
    mut buffer: &mut [u8],
) -> Result<(), Error> {
    let first = pieces.partition_point(|piece| piece.end() <= at);
    for piece in &pieces[first..] {
        if buffer.is_empty() {
            break;
        }
        let len = (piece.end() - at).min(buffer.len() as u64);
        let (filled, rest) = buffer.split_at_mut(len as usize);
        piece.data.read_at(at - piece.start, filled)?;
        at += len;
        buffer = rest;
    }
    Ok(())
}

/// Reads a sector at a time, since neighbours in block order are not neighbours on `disk`.
fn read_dos_order(disk: &Data<'_>, mut at: u64, mut buffer: &mut [u8]) -> Result<(), Error> {
    while !buffer.is_empty() {
        let left_in_sector = dos_order::SECTOR_LEN - at % dos_order::SECTOR_LEN;
        let len = left_in_sector.min(buffer.len() as u64);
        let (filled, rest) = buffer.split_at_mut(len as usize);
        disk.read_at(dos_order::stored_offset(at), filled)?;
        at += len;
        buffer = rest;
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

/// Words for a failed read, since an [`Error`] cannot hold an `io::Error`.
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
