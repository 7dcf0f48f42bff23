//! Tables with an entry for each byte, shown the other way round: for each entry, the set of bytes
//! that have it. A set is written as text, or as ranges of codes.

use alloc::{format, string::String, vec::Vec};

use crate::encoding::Encoding;
use crate::source::SourceError;
use crate::source::toml::Node;
use crate::source::toml::Tree;
use crate::source::toml::escape::{escaped, hex_byte};

/// The bytes that have this entry.
pub fn members<T: PartialEq>(entries: &[T; 256], entry: T) -> Vec<u8> {
    (0..=255).filter(|&byte| entries[usize::from(byte)] == entry).collect()
}

/// Bytes as text, each by itself: no two make a 2-byte character.
pub fn text(bytes: &[u8], encoding: Encoding) -> Tree {
    if !encoding.is_two_byte() {
        return Tree::mac_text(bytes, encoding);
    }
    bytes.chunks(1).map(|byte| escaped(byte, encoding)).collect::<String>().into()
}

/// Bytes as ranges of codes: `00-40 7F`.
pub fn ranges(bytes: &[u8]) -> Tree {
    let range = |run: &[u8]| match run {
        [first, .., last] => format!("{first:02X}-{last:02X}"),
        _ => format!("{:02X}", run[0]),
    };
    bytes
        .chunk_by(|a, b| a.checked_add(1) == Some(*b))
        .map(range)
        .collect::<Vec<_>>()
        .join(" ")
        .into()
}

/// The bytes that such ranges name, in order.
pub fn read_ranges(node: &Node) -> Result<Vec<u8>, SourceError> {
    let mut is_named = [false; 256];
    for word in node.text()?.split_whitespace() {
        let (first, last) = word.split_once('-').unwrap_or((word, word));
        let range = hex_byte(first).zip(hex_byte(last)).filter(|(first, last)| first <= last);
        let (first, last) = range.ok_or_else(|| {
            node.error_in(word, "expected a byte, as `7F`, or a range, as `A1-FE`")
        })?;
        is_named[first.into()..=last.into()].fill(true);
    }
    Ok(members(&is_named, true))
}

/// A byte as a message shows it.
pub fn shown(byte: u8, encoding: Encoding) -> String {
    format!("`{}` (${byte:02X})", escaped(&[byte], encoding).escape_debug())
}

/// A table that is being built from sets. It refuses to give a byte two entries.
pub struct Claims<T> {
    entries: [Option<T>; 256],
    /// For messages.
    encoding: Encoding,
}

impl<T: Copy + PartialEq + Default> Claims<T> {
    pub const fn new(encoding: Encoding) -> Self {
        Self { entries: [None; 256], encoding }
    }

    /// Gives `entry` to the `bytes` that `node` lists.
    pub fn add(&mut self, node: &Node, bytes: &[u8], entry: T) -> Result<(), SourceError> {
        for &byte in bytes {
            let earlier = self.entries[usize::from(byte)].replace(entry);
            if earlier.is_some_and(|earlier| earlier != entry) {
                let byte = shown(byte, self.encoding);
                return Err(
                    node.error(format!("{byte} is in an earlier class too; keep it in one"))
                );
            }
        }
        Ok(())
    }

    /// The table, with `rest` for the bytes that nothing claims.
    pub fn or(self, rest: T) -> [T; 256] {
        self.entries.map(|entry| entry.unwrap_or(rest))
    }

    /// The table; or a message about the first byte that nothing claims.
    pub fn complete(self) -> Result<[T; 256], String> {
        match members(&self.entries, None).first() {
            Some(&byte) => {
                Err(format!("{} is in no class; add it to one", shown(byte, self.encoding)))
            }
            None => Ok(self.or(T::default())),
        }
    }
}
