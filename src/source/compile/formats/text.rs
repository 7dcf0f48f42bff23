//! The Unicode text that the sections on formats hold.

use alloc::{format, string::String, vec::Vec};

use crate::date::names::NAME_LEN;
use crate::encoding::Encoding;
use crate::source::SourceError;
use crate::source::codec::itlx::patterns::refuse_controls;
use crate::source::toml::{Node, Section};

/// Text that a formatter will show, with its place in the source.
#[derive(Clone, Debug)]
pub struct UnicodeText<'d> {
    pub node: &'d Node,
    pub text: String,
}

impl<'d> UnicodeText<'d> {
    /// Text of up to `limit` bytes. The `encoding` is for its escapes.
    pub fn possibly_empty(
        node: &'d Node,
        limit: usize,
        encoding: Encoding,
    ) -> Result<Self, SourceError> {
        // First in the text as it is written, so that the error has the right column.
        refuse_controls(node, node.text()?)?;
        let text = node.unicode_part(node.text()?, encoding)?;
        refuse_controls(node, &text)?;
        refuse_over(node, &text, limit)?;
        Ok(Self { node, text })
    }

    pub fn read(node: &'d Node, limit: usize, encoding: Encoding) -> Result<Self, SourceError> {
        refuse_empty(node)?;
        Self::possibly_empty(node, limit, encoding)
    }

    pub fn optional(
        section: &Section<'d>,
        key: &str,
        limit: usize,
        encoding: Encoding,
    ) -> Result<Option<Self>, SourceError> {
        section.get(key).map(|node| Self::read(node, limit, encoding)).transpose()
    }

    /// The name of a day, a month, an era or the like.
    pub fn name(node: &'d Node, encoding: Encoding) -> Result<Self, SourceError> {
        Self::read(node, NAME_LEN, encoding)
    }

    /// A list of exactly `count` names.
    pub fn names(
        node: &'d Node,
        count: usize,
        encoding: Encoding,
    ) -> Result<Vec<Self>, SourceError> {
        let items = node.items();
        if items.len() != count {
            return Err(
                node.error(format!("expected a list of {count} names, not {}", items.len()))
            );
        }
        items.iter().map(|item| Self::name(item, encoding)).collect()
    }

    /// The same under a key; none if it is absent.
    pub fn optional_names(
        section: &Section<'d>,
        key: &str,
        count: usize,
        encoding: Encoding,
    ) -> Result<Vec<Self>, SourceError> {
        section.get(key).map_or(Ok(Vec::new()), |node| Self::names(node, count, encoding))
    }

    pub fn bytes(&self) -> &[u8] {
        self.text.as_bytes()
    }
}

pub fn refuse_empty(node: &Node) -> Result<(), SourceError> {
    if node.text()?.is_empty() { Err(node.error("this may not be empty")) } else { Ok(()) }
}

pub fn refuse_over(node: &Node, text: &str, limit: usize) -> Result<(), SourceError> {
    if text.len() > limit {
        return Err(node.error(format!("this may have at most {limit} bytes in UTF-8")));
    }
    Ok(())
}
