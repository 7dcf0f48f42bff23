//! Checked, big-endian access to the bytes of a resource.

use crate::Error;

/// The bytes of one resource. A read that fails names the resource, the field and the offset.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bytes<'a> {
    resource: [u8; 4],
    data: &'a [u8],
}

impl<'a> Bytes<'a> {
    pub const fn new(resource: [u8; 4], data: &'a [u8]) -> Self {
        Self { resource, data }
    }

    pub const fn data(self) -> &'a [u8] {
        self.data
    }

    #[inline]
    pub fn slice(self, field: &'static str, at: usize, len: usize) -> Result<&'a [u8], Error> {
        let slice = self.data.get(at..).and_then(|rest| rest.get(..len));
        slice.ok_or_else(|| self.truncated(field, at))
    }

    #[inline]
    pub fn array<const N: usize>(
        self,
        field: &'static str,
        at: usize,
    ) -> Result<&'a [u8; N], Error> {
        let array = self.data.get(at..).and_then(<[u8]>::first_chunk);
        array.ok_or_else(|| self.truncated(field, at))
    }

    #[inline]
    pub fn u16(self, field: &'static str, at: usize) -> Result<u16, Error> {
        self.array(field, at).map(|&bytes| u16::from_be_bytes(bytes))
    }

    /// The same resource, cut off after the `len` bytes at `at`.
    #[inline]
    pub fn ending_with(self, field: &'static str, at: usize, len: usize) -> Result<Self, Error> {
        self.slice(field, at, len)?;
        Ok(Self { data: &self.data[..at + len], ..self })
    }

    /// `count` records of `N` bytes each.
    #[inline]
    pub fn records<const N: usize>(
        self,
        field: &'static str,
        at: usize,
        count: usize,
    ) -> Result<&'a [[u8; N]], Error> {
        let (records, _) = self.slice(field, at, count.saturating_mul(N))?.as_chunks();
        Ok(records)
    }

    /// A Pascal string, without its length byte.
    #[inline]
    pub fn pstring(self, field: &'static str, at: usize) -> Result<&'a [u8], Error> {
        let &[len] = self.array(field, at)?;
        self.slice(field, at + 1, len.into()).map_err(|error| error.at(at))
    }

    pub const fn truncated(self, field: &'static str, at: usize) -> Error {
        Error::truncated(field, at).in_resource(self.resource)
    }

    pub const fn invalid(self, field: &'static str, at: usize, problem: &'static str) -> Error {
        Error::invalid(field, problem).in_resource(self.resource).at(at)
    }
}

/// The word at a constant place in a record whose size is already checked.
#[inline]
pub(crate) const fn word<const AT: usize, const N: usize>(record: &[u8; N]) -> u16 {
    const { assert!(AT + 2 <= N) };
    u16::from_be_bytes([record[AT], record[AT + 1]])
}

/// The long word at a constant place in a record whose size is already checked.
#[inline]
pub(crate) const fn long<const AT: usize, const N: usize>(record: &[u8; N]) -> u32 {
    const { assert!(AT + 4 <= N) };
    u32::from_be_bytes([record[AT], record[AT + 1], record[AT + 2], record[AT + 3]])
}
