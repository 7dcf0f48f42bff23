//! Reading back the kinds of value that a dump writes: hexadecimal bytes, named numbers and flags.

use alloc::{format, vec::Vec};

use super::Node;
use super::escape::hex_byte;
use crate::source::SourceError;

impl Node {
    /// Pairs of hexadecimal digits, with any white space between the pairs.
    pub fn bytes(&self) -> Result<Vec<u8>, SourceError> {
        let mut bytes = Vec::new();
        for word in self.text()?.split_whitespace() {
            for at in (0..word.len()).step_by(2) {
                let fault =
                    || self.error_in(word, "expected pairs of hexadecimal digits, as `4E75`");
                bytes.push(word.get(at..at + 2).and_then(hex_byte).ok_or_else(fault)?);
            }
        }
        Ok(bytes)
    }

    /// Exactly `len` such bytes.
    pub fn bytes_of_len(&self, len: usize) -> Result<Vec<u8>, SourceError> {
        let bytes = self.bytes()?;
        let fault = format!("expected {len} bytes, not {}", bytes.len());
        if bytes.len() == len { Ok(bytes) } else { Err(self.error(fault)) }
    }

    /// One of `names`, or any number from `least` to `most`.
    pub fn named(&self, names: &[(&str, i64)], least: i64, most: i64) -> Result<i64, SourceError> {
        if self.is_text() && !names.is_empty() {
            self.choice(names)
        } else {
            self.integer(least..=most)
        }
    }

    /// A list of the names of bits, and of numbers up to `most`.
    pub fn flags(&self, names: &[(&str, u32)], most: u32) -> Result<u32, SourceError> {
        let mut bits = 0;
        for item in self.items() {
            bits |= if item.is_text() { item.choice(names)? } else { item.integer(0..=most)? };
        }
        Ok(bits)
    }
}
