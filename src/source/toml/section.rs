//! A section of a source: one table, as all the files of a chain of `extends` give it together.

use alloc::{format, string::String, vec::Vec};
use core::fmt::Display;
use core::ops::RangeInclusive;

use super::Node;
use super::layers::Layers;
use crate::source::SourceError;
use crate::source::error::{hint, nearest};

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
    /// The keys at the top of the source and of all that it extends.
    pub fn top(layers: &'d Layers) -> Self {
        let all = layers.ancestors.iter().chain([&layers.own]).collect();
        Self { layers: all, name: None, place: &layers.own, hidden: Vec::new() }
    }

    /// One table by itself.
    pub(super) fn of(table: &'d Node) -> Self {
        Self { layers: Vec::from([table]), name: None, place: table, hidden: Vec::new() }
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
        let is_hidden = |key: &Node| key.as_text().is_some_and(|key| self.hidden.contains(&key));
        entries.filter(move |(key, _)| !is_hidden(key)).map(|(key, value)| (key, value))
    }

    /// The values that the files give a key, ancestors first.
    pub fn all<'s>(&'s self, key: &'s str) -> impl Iterator<Item = &'d Node> + 's {
        let is_key = move |name: &Node| name.as_text() == Some(key);
        self.entries().filter(move |(name, _)| is_key(name)).map(|(_, value)| value)
    }

    /// The value that wins: that of the last file to give one.
    pub fn get(&self, key: &str) -> Option<&'d Node> {
        self.all(key).last()
    }

    /// The value of a key that a locale cannot do without.
    pub fn require(&self, key: &str) -> Result<&'d Node, SourceError> {
        self.get(key).ok_or_else(|| {
            let place = self.name.as_ref().map_or(String::new(), |name| format!(" to [{name}]"));
            self.error(format!("`{key}` is missing; add it{place}, or extend a source that has it"))
        })
    }

    /// The value of a key that a `[[resource]]` cannot do without. It inherits nothing.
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

    /// The number under a key, if the key is there.
    pub fn integer<T>(&self, key: &str, range: RangeInclusive<T>) -> Result<Option<T>, SourceError>
    where
        T: TryFrom<i64> + PartialOrd + Display,
    {
        self.get(key).map(|node| node.integer(range)).transpose()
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

    /// Refuses any other key, since a misspelt one would silently change nothing.
    pub fn allow_only(&self, keys: &[&str]) -> Result<(), SourceError> {
        for (key, _) in self.entries() {
            let name = key.text()?;
            if !keys.contains(&name) {
                // A hidden key makes a good guess, but a long list.
                let near = nearest(name, self.hidden.iter().copied());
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
