//! Bytes that a formatter keeps, without a lifetime or an allocator.

use arrayvec::ArrayVec;

/// Either the prepared bytes of a built-in locale, or up to `N` of the formatter's own.
#[derive(Clone, Debug)]
pub(crate) enum HeldBytes<const N: usize> {
    BuiltIn(&'static [u8]),
    Own(ArrayVec<u8, N>),
}

impl<const N: usize> HeldBytes<N> {
    #[inline]
    pub const fn empty() -> Self {
        Self::Own(ArrayVec::new_const())
    }

    #[inline(always)]
    pub fn bytes(&self) -> &[u8] {
        match self {
            Self::BuiltIn(bytes) => bytes,
            Self::Own(bytes) => bytes,
        }
    }

    /// The bytes to change; none if they are built in.
    pub fn bytes_mut(&mut self) -> &mut [u8] {
        match self {
            Self::BuiltIn(_) => &mut [],
            Self::Own(bytes) => bytes,
        }
    }

    /// Appends `more`, and returns its offset; `None` if there is no room.
    pub fn push(&mut self, more: &[u8]) -> Option<usize> {
        let Self::Own(bytes) = self else { return None };
        let offset = bytes.len();
        bytes.try_extend_from_slice(more).ok()?;
        Some(offset)
    }
}
