//! How the views read a IIgs resource, whose numbers are little-endian words.
//!
//! An [`IigsReader`] cuts the resource into its parts, and checks that each is there. A part of fixed
//! size is then read through [`WordField`]s, which the codecs and the checks share with the view.

use crate::Error;

pub(crate) const WORD_LEN: usize = 2;

/// One word of a record of fixed size.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WordField {
    /// Its name in sources, dumps and messages.
    #[cfg_attr(not(feature = "source"), expect(dead_code))]
    pub key: &'static str,
    /// From the start of its record.
    pub offset: usize,
}

impl WordField {
    pub const fn new(key: &'static str, offset: usize) -> Self {
        Self { key, offset }
    }

    /// The offset just past the field.
    pub const fn end(self) -> usize {
        self.offset + WORD_LEN
    }

    /// The same field of a record that starts at `start`, with its offset counted from further out.
    pub const fn within(self, start: usize) -> Self {
        Self { offset: start + self.offset, ..self }
    }

    /// The caller has checked that `record` is long enough.
    pub const fn get(self, record: &[u8]) -> u16 {
        u16::from_le_bytes([record[self.offset], record[self.offset + 1]])
    }

    pub const fn signed(self, record: &[u8]) -> i16 {
        self.get(record).cast_signed()
    }

    #[cfg(feature = "source")]
    pub fn set(self, record: &mut [u8], value: u16) {
        record[self.offset..self.end()].copy_from_slice(&value.to_le_bytes());
    }
}

/// Reads from front to back. A read that fails names the part and its offset.
#[derive(Clone, Copy, Debug)]
pub(super) struct IigsReader<'a> {
    data: &'a [u8],
    pub at: usize,
}

impl<'a> IigsReader<'a> {
    pub const fn new(data: &'a [u8], at: usize) -> Self {
        Self { data, at }
    }

    pub fn rest(self) -> &'a [u8] {
        self.data.get(self.at..).unwrap_or_default()
    }

    pub fn bytes(&mut self, part: &'static str, len: usize) -> Result<&'a [u8], Error> {
        let bytes = self.data.get(self.at..).and_then(|rest| rest.get(..len));
        let bytes = bytes.ok_or(Error::truncated(part, self.at))?;
        self.at += len;
        Ok(bytes)
    }

    /// The pixels of a picture.
    pub fn rows(
        &mut self,
        part: &'static str,
        height: u16,
        row_words: u16,
    ) -> Result<&'a [u8], Error> {
        // The product may overflow where `usize` has 32 bits.
        self.bytes(part, usize::from(height).saturating_mul(WORD_LEN * usize::from(row_words)))
    }

    pub fn word(&mut self, part: &'static str) -> Result<u16, Error> {
        let bytes = self.bytes(part, WORD_LEN)?;
        Ok(u16::from_le_bytes([bytes[0], bytes[1]]))
    }

    pub fn pstring(&mut self, part: &'static str) -> Result<&'a [u8], Error> {
        let len = self.rest().first().copied().unwrap_or(0);
        Ok(&self.bytes(part, 1 + usize::from(len))?[1..])
    }
}
