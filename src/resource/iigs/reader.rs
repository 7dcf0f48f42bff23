//! Checked, little-endian reading from front to back.

use crate::Error;

#[derive(Clone, Copy, Debug)]
pub(super) struct Reader<'a> {
    data: &'a [u8],
    pub at: usize,
}

impl<'a> Reader<'a> {
    pub const fn new(data: &'a [u8], at: usize) -> Self {
        Self { data, at }
    }

    pub fn rest(self) -> &'a [u8] {
        self.data.get(self.at..).unwrap_or_default()
    }

    pub fn bytes(&mut self, field: &'static str, len: u64) -> Result<&'a [u8], Error> {
        let bytes = usize::try_from(len).ok().and_then(|len| self.data.get(self.at..)?.get(..len));
        let bytes = bytes.ok_or(Error::truncated(field, self.at))?;
        self.at += bytes.len();
        Ok(bytes)
    }

    pub fn words<const N: usize>(&mut self, field: &'static str) -> Result<[u16; N], Error> {
        let (words, _) = self.bytes(field, 2 * N as u64)?.as_chunks();
        Ok(core::array::from_fn(|index| u16::from_le_bytes(words[index])))
    }

    pub fn pstring(&mut self, field: &'static str) -> Result<&'a [u8], Error> {
        let len = self.rest().first().copied().unwrap_or(0);
        Ok(&self.bytes(field, 1 + u64::from(len))?[1..])
    }
}
