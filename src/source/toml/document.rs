//! A parsed source: values that know their place, and sections that span a chain of `extends`.

use alloc::{format, rc::Rc, string::String, string::ToString, vec::Vec};
use core::fmt::Display;
use core::ops::RangeInclusive;

use toml::de::{DeTable, DeValue};

use crate::encoding::Encoding;
use crate::source::SourceError;
use crate::source::SourceFile;
use crate::source::error::hint;
use crate::source::toml::tree;

/// A TOML value or key, with its place.
#[derive(Debug)]
pub struct Node {
    file: Rc<SourceFile>,
    offset: usize,
    value: Value,
}

#[derive(Debug)]
enum Value {
    Text(String),
    Integer(i64),
    Boolean(bool),
    List(Vec<Node>),
    /// Keys and values, in the order of the file.
    Table(Vec<(Node, Node)>),
    /// A float or a date, which no key takes.
    Other,
}

impl Node {
    /// How deep a tree from a builder may nest.
    pub const MAX_DEPTH: usize = 32;

    pub fn parse(file: &Rc<SourceFile>) -> Result<Self, SourceError> {
        let table = DeTable::parse(file.text()).map_err(|error| {
            let at = error.span().map_or(0, |span| span.start);
            file.error_at(at, look_alike(file.text(), at).unwrap_or(error.message()))
        })?;
        Ok(Self::convert(file, 0, &DeValue::Table(table.into_inner())))
    }

    fn convert(file: &Rc<SourceFile>, offset: usize, value: &DeValue<'_>) -> Self {
        let node = |offset, value| Self { file: Rc::clone(file), offset, value };
        let child = |item: &toml::Spanned<DeValue<'_>>| {
            Self::convert(file, item.span().start, item.get_ref())
        };
        let value = match value {
            DeValue::String(text) => Value::Text(text.to_string()),
            DeValue::Integer(digits) => i64::from_str_radix(digits.as_str(), digits.radix())
                .map_or(Value::Other, Value::Integer),
            DeValue::Boolean(flag) => Value::Boolean(*flag),
            DeValue::Array(items) => Value::List(items.iter().map(child).collect()),
            DeValue::Table(entries) => Value::Table(
                entries
                    .iter()
                    .map(|(key, item)| {
                        (
                            node(key.span().start, Value::Text(key.get_ref().to_string())),
                            child(item),
                        )
                    })
                    .collect(),
            ),
            DeValue::Float(_) | DeValue::Datetime(_) => Value::Other,
        };
        node(offset, value)
    }

    /// A tree that never was text. Each value's path stands for its file and place.
    pub fn from_tree(path: &str, tree: &tree::Value, depth: usize) -> Result<Self, SourceError> {
        if depth > Self::MAX_DEPTH {
            return Err(SourceError::in_file(path, "this is nested too deep"));
        }
        let node =
            |path: &str, value| Self { file: Rc::new(SourceFile::named(path)), offset: 0, value };
        let children = tree.children().map(|(key, child)| {
            let path = format!("{path}.{key}");
            Ok((node(&path, Value::Text(key)), Self::from_tree(&path, child, depth + 1)?))
        });
        let children: Vec<_> = children.collect::<Result<_, SourceError>>()?;
        Ok(node(
            path,
            match tree {
                tree::Value::Boolean(flag) => Value::Boolean(*flag),
                tree::Value::Integer(number) => Value::Integer(*number),
                tree::Value::Hex(number, _) => Value::Integer((*number).into()),
                tree::Value::Text(text) => Value::Text(text.clone()),
                tree::Value::Rows(rows) => Value::Text(rows.join("\n")),
                tree::Value::Bytes(bytes) => Value::Text(tree::hex_words(bytes)),
                tree::Value::List(_) => {
                    Value::List(children.into_iter().map(|child| child.1).collect())
                }
                tree::Value::Table(_) => Value::Table(children),
            },
        ))
    }

    pub fn error(&self, message: impl Into<String>) -> SourceError {
        self.file.error_at(self.offset, message)
    }

    /// An error at `part`, which is a slice of this node's text. Behind an escape, where the file
    /// and the text part ways, it is at the node's start.
    pub fn error_in(&self, part: &str, message: impl Into<String>) -> SourceError {
        let text = self.text().unwrap_or_default();
        let before = text.get(..part.as_ptr().addr().wrapping_sub(text.as_ptr().addr()));
        let literal = self.file.text().get(self.offset..).unwrap_or_default();
        let content = ["\"\"\"\n", "'''\n", "\"\"\"", "'''", "\"", "'"]
            .iter()
            .find_map(|quote| literal.strip_prefix(quote));
        let rest = content.zip(before).and_then(|(content, before)| content.strip_prefix(before));
        self.file
            .error_at(rest.map_or(self.offset, |rest| self.file.text().len() - rest.len()), message)
    }

    pub fn is_integer(&self) -> bool {
        matches!(self.value, Value::Integer(_))
    }

    pub fn is_text(&self) -> bool {
        matches!(self.value, Value::Text(_))
    }

    pub fn text(&self) -> Result<&str, SourceError> {
        match &self.value {
            Value::Text(text) => Ok(text),
            _ => Err(self.error("expected text in quotes")),
        }
    }

    /// The text as Mac bytes.
    pub fn encoded(&self, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
        self.encode_part(self.text()?, encoding)
    }

    /// A slice of this node's text as Mac bytes.
    pub fn encode_part(&self, part: &str, encoding: Encoding) -> Result<Vec<u8>, SourceError> {
        encoding.encode(part).map_err(|error| {
            let rest = part.get(error.offset().unwrap_or(0)..).unwrap_or(part);
            let character = rest.chars().next().unwrap_or_default();
            let code = u32::from(character);
            self.error_in(
                rest,
                format!("the `{encoding}` character set lacks {character} (U+{code:04X})"),
            )
        })
    }

    pub fn boolean(&self) -> Result<bool, SourceError> {
        match self.value {
            Value::Boolean(flag) => Ok(flag),
            _ => Err(self.error("expected `true` or `false`")),
        }
    }

    pub fn integer<T>(&self, range: RangeInclusive<T>) -> Result<T, SourceError>
    where
        T: TryFrom<i64> + PartialOrd + Display,
    {
        let number =
            if let Value::Integer(number) = self.value { T::try_from(number).ok() } else { None };
        number.filter(|number| range.contains(number)).ok_or_else(|| {
            self.error(format!("expected a whole number from {} to {}", range.start(), range.end()))
        })
    }

    /// The value that goes with this node's text.
    pub fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T, SourceError> {
        let text = self.text()?;
        let chosen = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
        chosen.map(|choice| choice.1).ok_or_else(|| {
            let names: Vec<&str> = choices.iter().map(|choice| choice.0).collect();
            self.error(format!("unknown value `{text}`; {}", hint(text, &names)))
        })
    }

    /// The items of a list. Any other value counts as a list of one.
    pub fn items(&self) -> &[Self] {
        match &self.value {
            Value::List(items) => items,
            _ => core::slice::from_ref(self),
        }
    }

    /// This table as a section of its own.
    pub fn table(&self) -> Result<Section<'_>, SourceError> {
        match self.value {
            Value::Table(_) => Ok(Section {
                layers: Vec::from([self]),
                name: None,
                place: self,
                hidden: Vec::new(),
            }),
            _ => Err(self.error("expected a table of keys and values")),
        }
    }

    fn entries(&self) -> &[(Self, Self)] {
        if let Value::Table(entries) = &self.value { entries } else { &[] }
    }
}

/// The parsed files of one compilation, ancestors first.
#[derive(Debug)]
pub struct Layers {
    pub ancestors: Vec<Node>,
    pub own: Node,
}

/// The tables of one name in every file of the chain, ancestors first.
#[derive(Clone, Debug)]
pub struct Section<'d> {
    layers: Vec<&'d Node>,
    /// Its dotted key, for messages.
    name: Option<String>,
    /// Where to report what is missing.
    place: &'d Node,
    /// The keys that someone else reads.
    hidden: Vec<&'static str>,
}

impl<'d> Section<'d> {
    pub fn top(layers: &'d Layers) -> Self {
        let all = layers.ancestors.iter().chain([&layers.own]).collect();
        Self { layers: all, name: None, place: &layers.own, hidden: Vec::new() }
    }

    /// This section without some of its keys.
    pub fn hiding(&self, keys: &[&'static str]) -> Self {
        Self { hidden: [&self.hidden, keys].concat(), ..self.clone() }
    }

    /// Whether any file has this section.
    pub fn is_present(&self) -> bool {
        !self.layers.is_empty()
    }

    /// Every key and value of every file, ancestors first.
    pub fn entries(&self) -> impl Iterator<Item = (&'d Node, &'d Node)> + '_ {
        let entries = self.layers.iter().flat_map(|layer| layer.entries());
        let is_hidden = |key: &Node| key.text().is_ok_and(|key| self.hidden.contains(&key));
        entries.filter(move |(key, _)| !is_hidden(key)).map(|(key, value)| (key, value))
    }

    /// The values that the files give a key, ancestors first.
    pub fn all<'s>(&'s self, key: &'s str) -> impl Iterator<Item = &'d Node> + 's {
        let is_key = move |name: &Node| matches!(&name.value, Value::Text(name) if name == key);
        self.entries().filter(move |(name, _)| is_key(name)).map(|(_, value)| value)
    }

    /// The value that wins: that of the last file to give one.
    pub fn get(&self, key: &str) -> Option<&'d Node> {
        self.all(key).last()
    }

    pub fn require(&self, key: &str) -> Result<&'d Node, SourceError> {
        self.get(key).ok_or_else(|| {
            let place = self.name.as_ref().map_or(String::new(), |name| format!(" to [{name}]"));
            self.error(format!("`{key}` is missing; add it{place}, or extend a source that has it"))
        })
    }

    pub fn flag(&self, key: &str, default: bool) -> Result<bool, SourceError> {
        self.get(key).map_or(Ok(default), Node::boolean)
    }

    /// The section under a key; empty if no file has it.
    pub fn section(&self, key: &str) -> Result<Self, SourceError> {
        let layers: Vec<&Node> =
            self.all(key).map(|node| node.table().map(|_| node)).collect::<Result<_, _>>()?;
        let name = Some(self.name.as_ref().map_or(key.into(), |outer| format!("{outer}.{key}")));
        Ok(Self {
            place: layers.last().copied().unwrap_or(self.place),
            layers,
            name,
            hidden: Vec::new(),
        })
    }

    pub fn allow_only(&self, keys: &[&str]) -> Result<(), SourceError> {
        for (key, _) in self.entries() {
            let name = key.text()?;
            if !keys.contains(&name) {
                // A hidden key makes a good guess, but a long list.
                let near = crate::source::error::nearest(name, self.hidden.iter().copied());
                let known = [keys, near.as_slice()].concat();
                return Err(key.error(format!("unknown key `{name}`; {}", hint(name, &known))));
            }
        }
        Ok(())
    }

    pub fn error(&self, message: impl Into<String>) -> SourceError {
        self.place.error(message)
    }
}

/// Names what a web page or a word processor left at a syntax error, since it is hard to see.
fn look_alike(text: &str, at: usize) -> Option<&'static str> {
    let (before, after) = text.split_at_checked(at)?;
    let mut near = after.chars().take(1).chain(before.chars().next_back());
    near.find_map(|character| match character {
        '\u{A0}' => Some("a no-break space (U+00A0) outside quotes; write a plain space"),
        '“' | '”' | '„' | '‘' | '’' => Some("a curly quote; write `\"` or `'`"),
        _ => None,
    })
}
