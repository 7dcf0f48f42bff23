//! Bytes that a formatter keeps, without a lifetime and with no need of an allocator.

use core::ops::DerefMut;

use arrayvec::ArrayVec;

/// Either the prepared bytes of a built-in locale, or up to `N` of the formatter's own.
#[derive(Clone, Debug)]
pub(crate) enum HeldBytes<const N: usize, List = ArrayVec<u8, N>> {
    BuiltIn(&'static [u8]),
    Own(List),
}

impl<const N: usize, List> HeldBytes<N, List>
where
    List: DerefMut<Target = [u8]> + Default + Extend<u8>,
{
    #[inline]
    pub fn empty() -> Self {
        Self::Own(List::default())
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
        if more.len() > N - offset {
            return None;
        }
        bytes.extend(more.iter().copied());
        Some(offset)
    }
}
