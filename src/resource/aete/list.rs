//! //! Reading the counted lists of which a terminology resource is made.
//! //!
//! //! Items differ in length, so a list can only be read from its start. Each list is passed over once when
//! //! its suite is opened, which checks it; after that it is an iterator that cannot fail.

use core::marker::PhantomData;

use super::Code;
use crate::Error;
use crate::bytes::Bytes;
use crate::error::Path;

/// Reads the fields of items from front to back.
#[derive(Clone, Copy, Debug)]
pub struct ItemReader<'a> {
    bytes: Bytes<'a>,
    pub(super) at: usize,
}

impl<'a> ItemReader<'a> {
    pub(super) const fn new(bytes: Bytes<'a>, at: usize) -> Self {
        Self { bytes, at }
    }

    #[inline]
    pub(super) fn text(&mut self, field: &'static str) -> Result<&'a [u8], Error> {
        let text = self.bytes.pstring(field, self.at)?;
        self.at += 1 + text.len();
        Ok(text)
    }

    /// Everything but a string starts at an even offset.
    #[inline]
    fn aligned<const N: usize>(&mut self, field: &'static str) -> Result<[u8; N], Error> {
        let at = self.at.next_multiple_of(2);
        self.at = at + N;
        self.bytes.array(field, at).copied()
    }

    /// Passes the pad byte after an item that ends with a string.
    #[inline]
    pub(super) const fn align(&mut self) {
        self.at = self.at.next_multiple_of(2);
    }

    #[inline]
    pub(super) fn code(&mut self, field: &'static str) -> Result<Code, Error> {
        self.aligned(field).map(Code)
    }

    #[inline]
    pub(super) fn word(&mut self, field: &'static str) -> Result<u16, Error> {
        self.aligned(field).map(u16::from_be_bytes)
    }

    /// Checks a list and passes over it. `path` names its items, from the suite down.
    #[inline]
    pub(super) fn list<T: ListItem<'a>>(
        &mut self,
        path: &'static Path,
    ) -> Result<List<'a, T>, Error> {
        let len = self.word("count")?;
        let list = List { reader: *self, left: len, item: PhantomData };
        for index in 0..len {
            T::read(self).map_err(|error| error.within(path, index))?;
        }
        Ok(list)
    }
}

/// What a list can hold.
pub trait ListItem<'a>: Sized {
    fn read(reader: &mut ItemReader<'a>) -> Result<Self, Error>;
}

/// The items of one list, which was checked with its suite.
#[derive(Clone, Debug)]
pub struct List<'a, T> {
    reader: ItemReader<'a>,
    left: u16,
    item: PhantomData<T>,
}

impl<'a, T: ListItem<'a>> Iterator for List<'a, T> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        self.left = self.left.checked_sub(1)?;
        T::read(&mut self.reader).ok()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left.into(), Some(self.left.into()))
    }
}

impl<'a, T: ListItem<'a>> ExactSizeIterator for List<'a, T> {}
