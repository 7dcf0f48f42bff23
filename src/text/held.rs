//! Bytes that a formatter keeps, without a lifetime and with no need of an allocator.

use arrayvec::ArrayVec;

/// Either the prepared bytes of a built-in locale, or up to `LIMIT` of the formatter's own. Those past the first
/// `INSIDE` need the heap.
#[derive(Clone, Debug)]
pub(crate) enum HeldBytes<const INSIDE: usize, const LIMIT: usize = INSIDE> {
    Outside(OutsideBytes),
    Inside(ArrayVec<u8, INSIDE>),
}

/// Reading this takes no branch on whether it is borrowed.
#[cfg(feature = "alloc")]
type OutsideBytes = alloc::borrow::Cow<'static, [u8]>;
#[cfg(not(feature = "alloc"))]
type OutsideBytes = &'static [u8];

impl<const INSIDE: usize, const LIMIT: usize> HeldBytes<INSIDE, LIMIT> {
    #[inline]
    pub const fn empty() -> Self {
        Self::Inside(ArrayVec::new_const())
    }

    #[inline(always)]
    #[allow(clippy::useless_conversion, reason = "it makes a `Cow` with `alloc`")]
    pub fn built_in(bytes: &'static [u8]) -> Self {
        Self::Outside(bytes.into())
    }

    #[inline(always)]
    pub fn bytes(&self) -> &[u8] {
        match self {
            Self::Outside(bytes) => bytes,
            Self::Inside(bytes) => bytes,
        }
    }

    /// The bytes to change, which must not be built in.
    pub fn bytes_mut(&mut self) -> &mut [u8] {
        match self {
            #[cfg(feature = "alloc")]
            Self::Outside(bytes) => bytes.to_mut(),
            #[cfg(not(feature = "alloc"))]
            Self::Outside(_) => &mut [],
            Self::Inside(bytes) => bytes,
        }
    }

    /// Appends `more`, and returns its offset; `None` if there is no room.
    pub fn push(&mut self, more: &[u8]) -> Option<usize> {
        let offset = self.bytes().len();
        if let Self::Inside(bytes) = self
            && bytes.try_extend_from_slice(more).is_ok()
        {
            return Some(offset);
        }
        #[cfg(feature = "alloc")]
        if offset + more.len() <= LIMIT {
            *self = Self::Outside([self.bytes(), more].concat().into());
            return Some(offset);
        }
        None
    }
}
