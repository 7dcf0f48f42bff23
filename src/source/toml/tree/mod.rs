//! A field tree: what a resource says, as keys and values.
//!
//! A codec makes one of a resource's bytes, and the locale compiler makes one of a source's sections.
//! It can be written as TOML or JSON, or handed to a codec, which makes bytes of it.

mod json;
mod paths;
mod toml;

use alloc::{format, string::String, vec::Vec};

use crate::encoding::Encoding;
use crate::source::toml::escape::escaped;

#[derive(Clone, Debug, PartialEq)]
pub enum Tree {
    Boolean(bool),
    Integer(i64),
    /// A number that reads best in hexadecimal, with so many digits.
    Hex(u32, usize),
    Text(String),
    /// Lines of plain ASCII that make a picture, written as one text.
    #[cfg_attr(not(feature = "iigs"), expect(dead_code))]
    Rows(Vec<String>),
    /// Written as hexadecimal text, which `Node::bytes` reads.
    Bytes(Vec<u8>),
    List(Vec<Tree>),
    Table(Table),
}

impl Tree {
    /// Mac bytes as the text that `Node::mac_text` reads.
    pub fn mac_text(bytes: &[u8], encoding: Encoding) -> Self {
        Self::Text(escaped(bytes, encoding))
    }

    #[cfg(feature = "iigs")]
    pub fn rows(rows: impl IntoIterator<Item = String>) -> Self {
        Self::Rows(rows.into_iter().collect())
    }

    pub fn bytes(bytes: &[u8]) -> Self {
        Self::Bytes(bytes.into())
    }

    pub fn list<T: Into<Self>>(items: impl IntoIterator<Item = T>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }

    /// The name of a number, or else the number, as `Node::named` reads them.
    pub fn named(number: impl Into<i64>, names: &[(&str, i64)]) -> Self {
        let number = number.into();
        names.iter().find(|name| name.1 == number).map_or(number.into(), |name| name.0.into())
    }

    /// The names of the set bits, then any other bits as one number, as `Node::flags` reads them.
    pub fn flags(bits: impl Into<u32>, names: &[(&str, u32)]) -> Self {
        let mut rest = bits.into();
        let mut items = Vec::new();
        for &(name, mask) in names {
            if rest & mask == mask {
                items.push(name.into());
                rest &= !mask;
            }
        }
        if rest != 0 {
            items.push(Self::Hex(rest, 2));
        }
        Self::List(items)
    }
}

macro_rules! value_from {
    ($variant:ident: $($type:ty),*) => {$(
        impl From<$type> for Tree {
            fn from(value: $type) -> Self {
                Self::$variant(value.into())
            }
        }
    )*};
}
value_from!(Boolean: bool);
value_from!(Integer: u8, i8, u16, i16, u32, i32, i64);
value_from!(Text: &str, String);
value_from!(Table: Table);

/// Keys and values, in order.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    entries: Vec<Entry>,
    is_inline: bool,
}

#[derive(Clone, Debug, PartialEq)]
struct Entry {
    key: String,
    value: Tree,
    comment: Option<String>,
}

impl Table {
    /// A table that TOML writes under a heading.
    pub fn new() -> Self {
        Self::default()
    }

    /// A table that TOML writes on one line.
    pub fn inline() -> Self {
        Self { is_inline: true, ..Self::default() }
    }

    pub fn set(&mut self, key: impl Into<String>, value: impl Into<Tree>) -> &mut Self {
        self.entries.push(Entry { key: key.into(), value: value.into(), comment: None });
        self
    }

    pub fn with(mut self, key: impl Into<String>, value: impl Into<Tree>) -> Self {
        self.set(key, value);
        self
    }

    /// Puts a comment above the entry that was set last. JSON and inline tables have none.
    pub fn comment(&mut self, comment: impl Into<String>) -> &mut Self {
        if let Some(entry) = self.entries.last_mut() {
            entry.comment = Some(comment.into());
        }
        self
    }

    pub fn append(&mut self, other: Self) {
        self.entries.extend(other.entries);
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }
}

/// Text in double quotes, in the form that TOML and JSON share.
fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => quoted.extend(['\\', character]),
            '\t' => quoted += r"\t",
            '\r' => quoted += r"\r",
            '\n' => quoted += r"\n",
            _ if is_hard_to_see(character) => quoted += &format!("\\u{:04X}", u32::from(character)),
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}

/// Controls, odd spaces, the soft hyphen, combining accents and direction marks.
fn is_hard_to_see(character: char) -> bool {
    character.is_control()
        || (character.is_whitespace() && character != ' ')
        || matches!(character, '\u{AD}' | '\u{300}'..='\u{36F}' | '\u{200B}'..='\u{200F}')
        || matches!(character, '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2069}' | '\u{FEFF}')
}

/// Bytes in hexadecimal, a space between the words.
pub fn hex_words(bytes: &[u8]) -> String {
    let digit = |nibble: u8| char::from(b"0123456789ABCDEF"[usize::from(nibble & 15)]);
    let mut text = String::with_capacity(3 * bytes.len());
    for (index, &byte) in bytes.iter().enumerate() {
        if index > 0 && index % 2 == 0 {
            text.push(' ');
        }
        text.extend([digit(byte >> 4), digit(byte)]);
    }
    text
}
