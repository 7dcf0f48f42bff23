//! A tree of XML elements, and its text.
//!
//! sdef has only elements and attributes, and we never read it. These few lines do that without `std`,
//! which the XML crates need, and with our own rule for control characters.

use alloc::{string::String, string::ToString, vec::Vec};
use core::fmt::{self, Display};

use super::escape::Markup;

pub(super) struct XmlElement {
    tag: &'static str,
    attributes: Vec<(&'static str, String)>,
    pub children: Vec<XmlElement>,
}

impl XmlElement {
    pub const fn new(tag: &'static str) -> Self {
        Self { tag, attributes: Vec::new(), children: Vec::new() }
    }

    pub fn with(mut self, attribute: &'static str, value: impl Display) -> Self {
        self.attributes.push((attribute, value.to_string()));
        self
    }

    pub fn holding(self, children: Vec<Self>) -> Self {
        Self { children, ..self }
    }

    /// Writes each element on a line of its own, this one after `indent` spaces.
    pub fn write(&self, f: &mut fmt::Formatter<'_>, indent: usize) -> fmt::Result {
        write!(f, "{:indent$}<{}", "", self.tag)?;
        for (name, value) in &self.attributes {
            write!(f, " {name}=\"{}\"", Markup(value))?;
        }
        if self.children.is_empty() {
            return f.write_str("/>\n");
        }
        f.write_str(">\n")?;
        for child in &self.children {
            child.write(f, indent + 2)?;
        }
        writeln!(f, "{:indent$}</{}>", "", self.tag)
    }
}
