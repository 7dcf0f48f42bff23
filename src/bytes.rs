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

/// Fills the start of `buffer` with all that `produce` writes, or with nothing if that does not fit.
pub(crate) fn write_whole<T>(
    buffer: &mut [u8],
    produce: impl Fn(&mut dyn FnMut(&[u8])) -> T,
) -> Result<(&mut [u8], T), Error> {
    let mut len = 0usize;
    produce(&mut |bytes| len = len.saturating_add(bytes.len()));
    let filled = buffer.get_mut(..len).ok_or(Error::buffer_too_small())?;
    let mut at = 0;
    let result = produce(&mut |bytes| {
        filled[at..at + bytes.len()].copy_from_slice(bytes);
        at += bytes.len();
    });
    Ok((filled, result))
}

/// Counts on past the end of its buffer, so that writing cannot fail until the end.
pub(crate) struct Output<'b> {
    buffer: &'b mut [u8],
    pub len: usize,
}

impl<'b> Output<'b> {
    pub const fn new(buffer: &'b mut [u8]) -> Self {
        Self { buffer, len: 0 }
    }

    #[inline]
    pub fn push(&mut self, text: &[u8]) {
        if let Some(room) = self.buffer.get_mut(self.len..self.len + text.len()) {
            room.copy_from_slice(text);
        }
        self.len += text.len();
    }

    pub fn finish(self) -> Result<&'b [u8], Error> {
        self.buffer.get(..self.len).ok_or(Error::buffer_too_small())
    }
}
