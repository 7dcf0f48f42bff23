//! A list that is either prepared ahead of time or derived now. One type serves both, so that a lookup
//! need not ask which it has.

use core::ops::Deref;

#[cfg(feature = "alloc")]
type Owned<T, const N: usize> = alloc::vec::Vec<T>;
#[cfg(not(feature = "alloc"))]
type Owned<T, const N: usize> = arrayvec::ArrayVec<T, N>;

/// A derived one holds at most `N` items.
#[derive(Clone)]
pub(crate) enum List<T: 'static, const N: usize> {
    Prepared(&'static [T]),
    Derived(Owned<T, N>),
}

impl<T, const N: usize> List<T, N> {
    pub(super) const EMPTY: Self = Self::Prepared(&[]);

    pub(super) fn has_room_for(&self, count: usize) -> bool {
        self.len() + count <= N
    }

    /// The items of a list that is being derived.
    pub(super) fn items(&mut self) -> &mut Owned<T, N> {
        match self {
            Self::Derived(items) => items,
            Self::Prepared(_) => {
                *self = Self::Derived(Owned::<T, N>::new());
                self.items()
            }
        }
    }
}

impl<T, const N: usize> Deref for List<T, N> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        match self {
            Self::Prepared(items) => items,
            Self::Derived(items) => items,
        }
    }
}

impl<T: PartialEq, const N: usize> PartialEq for List<T, N> {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}
