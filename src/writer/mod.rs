//! What the date and number engines share: short pieces of text, digits, input and output.

mod conventions;
mod digits;
pub(crate) mod output;
pub(crate) mod typed;

use core::fmt;

use crate::{Error, ErrorKind};

pub(crate) use conventions::Conventions;
pub(crate) use digits::{DigitSet, triple};

/// Takes text piece by piece. In Unicode, each piece is whole characters.
pub(crate) type Sink<'s> = &'s mut dyn FnMut(&[u8]);

/// Text of up to `N` bytes, padded with NULs, so that it can be copied without a loop.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Piece<const N: usize> {
    bytes: [u8; N],
    len: u8,
}

impl<const N: usize> Piece<N> {
    pub const EMPTY: Self = Self { bytes: [0; N], len: 0 };

    /// Appends each of `texts`.
    #[inline(never)]
    pub fn push(&mut self, texts: &[&[u8]]) -> Result<(), Error> {
        for &byte in texts.iter().copied().flatten() {
            let Some(place) = self.bytes.get_mut(usize::from(self.len)) else {
                return Err(too_long(N));
            };
            (*place, self.len) = (byte, self.len + 1);
        }
        Ok(())
    }

    #[inline]
    pub const fn len(&self) -> usize {
        self.len as usize
    }

    #[inline]
    pub fn text(&self) -> &[u8] {
        &self.bytes[..self.len().min(N)]
    }

    /// The same text in less room, if it fits.
    pub fn shortened<const M: usize>(&self) -> Option<Piece<M>> {
        (self.len() <= M).then(|| Piece { bytes: self.padded(), len: self.len })
    }

    /// The first `M` bytes, padding included.
    #[inline]
    pub fn padded<const M: usize>(&self) -> [u8; M] {
        const { assert!(M <= N) };
        self.bytes.first_chunk().copied().unwrap_or([0; M])
    }
}

impl<const N: usize> fmt::Debug for Piece<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{}\"", self.text().escape_ascii())
    }
}

const fn too_long(limit: usize) -> Error {
    let problem = match limit {
        ..32 => "is longer than one character",
        32 => "is longer than 32 bytes",
        _ => "is longer than 48 bytes",
    };
    Error::new(ErrorKind::LimitExceeded, "a name, sign or text", problem)
}

/// Stores `bytes` whole at `at`. The fast paths make sure when they are prepared that there is
/// room; the remainder only tells the compiler so.
#[inline(always)]
pub(crate) fn store<const N: usize, const M: usize>(
    block: &mut [u8; N],
    at: usize,
    bytes: [u8; M],
) {
    let at = at % const { 1 << (N - M).ilog2() };
    block[at..at + M].copy_from_slice(&bytes);
}

/// For the property tests of the fast paths.
#[cfg(test)]
pub(crate) fn seeded() -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config {
        cases: 2000,
        rng_seed: RngSeed::Fixed(1904),
        failure_persistence: None,
        ..Config::default()
    }
}
