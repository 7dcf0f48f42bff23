//! Short texts that a fast path makes in registers, such as `3/5/2026`.
//!
//! Such a text is a few *pieces* of one word each. For a buffer, each is stored whole, and the next
//! overwrites its padding. A `String` must load the text again to validate it, and a load that spans
//! several fresh stores waits until they have reached the cache, which takes longer than writing a time
//! does. So for that, shifts *pack* the pieces into one number:
//!
//! ```text
//! year         2026
//! day, year    5/2026
//! whole        3/5/2026
//! ```

use super::render::{Block, store};

/// The bits that a [`PackedText`] of ASCII can have.
pub(super) const ASCII_BITS: u128 = u128::from_le_bytes([0x7F; _]);

/// Up to 8 bytes of text, with the first byte lowest and NULs after the last.
#[derive(Clone, Copy)]
pub(crate) struct Piece {
    pub bytes: u64,
    pub len: usize,
}

impl Piece {
    pub const EMPTY: Self = Self { bytes: 0, len: 0 };

    /// Stores the piece at `at`, and returns its end.
    #[inline(always)]
    pub fn store(self, at: usize, block: &mut Block) -> usize {
        store(block, at, self.bytes.to_le_bytes());
        at + self.len
    }
}

/// The same with up to 16 bytes.
#[derive(Clone, Copy)]
pub(crate) struct PackedText {
    pub bytes: u128,
    pub len: usize,
}

impl PackedText {
    pub const MAX_LEN: usize = size_of::<u128>();

    #[inline(always)]
    pub fn is_ascii(&self) -> bool {
        self.bytes & !ASCII_BITS == 0
    }

    /// Stores the text at `at`, and returns its end.
    #[inline(always)]
    pub fn store(self, at: usize, block: &mut Block) -> usize {
        store(block, at, self.bytes.to_le_bytes());
        at + self.len
    }
}

impl From<Piece> for PackedText {
    #[inline(always)]
    fn from(piece: Piece) -> Self {
        Self { bytes: piece.bytes.into(), len: piece.len }
    }
}

/// Some pieces, and the rest of their text.
#[derive(Clone, Copy)]
pub(crate) struct ShortText<const N: usize> {
    pub pieces: [Piece; N],
    pub rest: PackedText,
}

impl<const N: usize> ShortText<N> {
    /// Stores the text at the start of a block, and returns its length.
    #[inline(always)]
    pub fn store(self, block: &mut Block) -> usize {
        let mut at = 0;
        for piece in self.pieces {
            at = piece.store(at, block);
        }
        self.rest.store(at, block)
    }

    /// Each piece must have fewer than 8 bytes. Bytes past the first 16 are lost.
    #[inline(always)]
    pub fn packed(self) -> PackedText {
        let mut text = self.rest;
        for piece in self.pieces.iter().rev() {
            text.bytes = text.bytes << (8 * piece.len % 64) | u128::from(piece.bytes);
            text.len += piece.len;
        }
        text
    }
}
