//! Reaching into a field tree, a key or an index at a time, as `ResourceBuilder` does.

use alloc::{string::String, string::ToString};

use super::{Table, Tree};

impl Tree {
    /// The values of a table or the items of a list, each with its key or index.
    pub fn children(&self) -> impl Iterator<Item = (String, &Self)> {
        let (entries, items) = match self {
            Self::Table(table) => (&table.entries[..], &[][..]),
            Self::List(items) => (&[][..], &items[..]),
            _ => Default::default(),
        };
        let items = items.iter().enumerate().map(|(index, item)| (index.to_string(), item));
        entries.iter().map(|entry| (entry.key.clone(), &entry.value)).chain(items)
    }

    pub fn child(&self, step: &str) -> Option<&Self> {
        match self {
            Self::Table(table) => Some(&table.entries[table.position(step)?].value),
            Self::List(items) => items.get(step.parse::<usize>().ok()?),
            _ => None,
        }
    }

    /// A key that a table lacks gets an empty table.
    pub fn child_or_new(&mut self, step: &str) -> Option<&mut Self> {
        match self {
            Self::Table(table) => {
                if table.position(step).is_none() {
                    table.set(step, Table::new());
                }
                let index = table.position(step)?;
                Some(&mut table.entries[index].value)
            }
            Self::List(items) => items.get_mut(step.parse::<usize>().ok()?),
            _ => None,
        }
    }

    pub fn remove_child(&mut self, step: &str) -> Option<Self> {
        match self {
            Self::Table(table) => Some(table.entries.remove(table.position(step)?).value),
            Self::List(items) => {
                let index: usize = step.parse().ok()?;
                (index < items.len()).then(|| items.remove(index))
            }
            _ => None,
        }
    }
}

impl Table {
    fn position(&self, key: &str) -> Option<usize> {
        self.entries.iter().position(|entry| entry.key == key)
    }
}
