//! `[itl0]` and `[itl1]`: Apple's fields under Apple's names, in place of the derived ones.

use alloc::{format, string::ToString, vec, vec::Vec};

use super::nearest::Room;
use crate::code::Region;
use crate::encoding::Encoding;
use crate::resource::ResourceType;
use crate::source::SourceError;
use crate::source::toml::document::{Node, Section};

type Derived<T> = Result<T, SourceError>;

/// A resource being filled. A field is derived only if the source does not give it, so giving it is
/// the way out where nothing can be derived.
#[derive(Debug)]
pub(super) struct Record<'d> {
    pub bytes: Vec<u8>,
    kind: ResourceType,
    encoding: Encoding,
    given: Section<'d>,
    keys: Vec<&'static str>,
}

impl<'d> Record<'d> {
    pub fn new(
        top: &Section<'d>,
        kind: ResourceType,
        len: usize,
        encoding: Encoding,
    ) -> Derived<Self> {
        let given = top.section(&kind.to_string())?;
        Ok(Self { bytes: vec![0; len], kind, encoding, given, keys: Vec::new() })
    }

    pub fn given(&mut self, key: &'static str) -> Option<&'d Node> {
        self.keys.push(key);
        self.given.get(key)
    }

    pub fn byte(&mut self, key: &'static str, at: usize, derived: u8) -> Derived<()> {
        self.bytes[at] = self.given(key).map_or(Ok(derived), |node| node.integer(0..=u8::MAX))?;
        Ok(())
    }

    /// A byte of flags, given from the highest bit down.
    pub fn flags(&mut self, key: &'static str, at: usize, flags: &[bool]) -> Derived<()> {
        let bits = flags.iter().zip(0..).map(|(&flag, index)| u8::from(flag) << (7 - index));
        self.byte(key, at, bits.sum())
    }

    pub fn region_and_version(&mut self, at: usize, region: Region) -> Derived<()> {
        self.byte("region", at, region.0.to_be_bytes()[1])?;
        self.byte("version", at + 1, 1)
    }

    /// A text field of `len` bytes, padded with NULs.
    pub fn text(
        &mut self,
        key: &'static str,
        (at, len): (usize, usize),
        derive: impl FnOnce(&Room) -> Derived<Vec<u8>>,
    ) -> Derived<()> {
        let text = match self.given(key) {
            Some(node) => self.exact(node, len)?,
            None => derive(&self.room(key, len))?,
        };
        self.bytes[at..at + text.len()].copy_from_slice(&text);
        Ok(())
    }

    /// A list of texts of up to `len` bytes each, for the caller to place.
    pub fn list(
        &mut self,
        key: &'static str,
        (count, len): (Option<usize>, usize),
        derive: impl FnOnce(&Room) -> Derived<Vec<Vec<u8>>>,
    ) -> Derived<Vec<Vec<u8>>> {
        let Some(node) = self.given(key) else { return derive(&self.room(key, len)) };
        match (node.items(), count) {
            (items, Some(count)) if items.len() != count => {
                Err(node.error(format!("expected a list of {count}")))
            }
            (items, _) if items.len() > 255 => Err(node.error("expected a list of at most 255")),
            (items, _) => items.iter().map(|item| self.exact(item, len)).collect(),
        }
    }

    fn room(&self, key: &str, len: usize) -> Room {
        Room { encoding: self.encoding, len, key: format!("{}.{key}", self.kind) }
    }

    fn exact(&self, node: &Node, len: usize) -> Derived<Vec<u8>> {
        let bytes = node.encoded(self.encoding)?;
        if bytes.len() > len {
            return Err(node.error(format!("this has {} bytes, and the field {len}", bytes.len())));
        }
        Ok(bytes)
    }

    pub fn finish(self) -> Derived<Vec<u8>> {
        self.given.allow_only(&self.keys).map(|()| self.bytes)
    }
}
