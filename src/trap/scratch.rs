//! Memory for the copies that one call makes, so that a call need not allocate.
//!
//! The dispatcher owns one buffer, and a call cuts pieces off its front. If it runs out, the call fails before it
//! has changed anything, and the dispatcher starts it again with a larger buffer, which it then keeps.

use alloc::{vec, vec::Vec};
use core::cell::Cell;

use crate::{Error, ErrorKind};

/// Enough for a text of TextEdit's greatest size, or for all resources of a 1-byte script.
const FIRST_LEN: usize = 48 << 10;
/// Four times what a resource fork can hold.
pub const MAX_LEN: usize = 64 << 20;

pub const TOO_LARGE: Error =
    Error::new(ErrorKind::LimitExceeded, "the copies for one call", "exceed the limit of 64 MiB");

pub fn first_buffer() -> Vec<u8> {
    vec![0; FIRST_LEN]
}

#[cold]
pub fn larger_buffer(needed: usize) -> Vec<u8> {
    // Doubling keeps the number of attempts small.
    vec![0; (2 * needed).min(MAX_LEN)]
}

pub struct Scratch<'c> {
    /// A `Cell` lets a call hold several pieces while it reads more through `&self`.
    free: Cell<&'c mut [u8]>,
    len: usize,
    shortage: Cell<Option<usize>>,
}

impl<'c> Scratch<'c> {
    #[inline]
    pub fn new(buffer: &'c mut [u8]) -> Self {
        Self { len: buffer.len(), free: Cell::new(buffer), shortage: Cell::new(None) }
    }

    /// `len` bytes with any content.
    pub fn take(&self, len: usize) -> Result<&'c mut [u8], Error> {
        let free = self.free.take();
        if len <= free.len() {
            let (piece, rest) = free.split_at_mut(len);
            self.free.set(rest);
            return Ok(piece);
        }
        let needed = (self.len - free.len()).saturating_add(len);
        self.free.set(free);
        if needed <= MAX_LEN {
            self.shortage.set(Some(needed));
        }
        Err(TOO_LARGE)
    }

    /// These pieces, one after the other.
    pub fn joined(&self, pieces: &[&[u8]]) -> Result<&'c mut [u8], Error> {
        let whole = self.take(pieces.iter().map(|piece| piece.len()).sum())?;
        let mut at = 0;
        for piece in pieces {
            whole[at..at + piece.len()].copy_from_slice(piece);
            at += piece.len();
        }
        Ok(whole)
    }

    /// The size that the buffer should have had, if it was too small and may grow.
    #[inline]
    pub fn shortage(&self) -> Option<usize> {
        self.shortage.get()
    }
}
