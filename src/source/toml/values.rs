//! Reading back the kinds of value that a dump writes.

use alloc::{format, vec::Vec};

use crate::source::SourceError;
use crate::source::toml::document::{Node, Section};
use crate::source::toml::escape::hex_byte;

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
        self.items().iter().try_fold(0, |bits, item| {
            Ok(bits | if item.is_text() { item.choice(names)? } else { item.integer(0..=most)? })
        })
    }
}

impl<'d> Section<'d> {
    /// The value of a key that a `[[resource]]` cannot do without.
    pub fn need(&self, key: &str) -> Result<&'d Node, SourceError> {
        self.get(key).ok_or_else(|| self.error(format!("`{key}` is missing; add it")))
    }

    /// The items of a list; none if the key is absent.
    pub fn list(&self, key: &str) -> &'d [Node] {
        self.get(key).map(Node::items).unwrap_or_default()
    }

    /// The bytes under a key; none if it is absent.
    pub fn bytes(&self, key: &str) -> Result<Vec<u8>, SourceError> {
        self.get(key).map_or(Ok(Vec::new()), Node::bytes)
    }
}
