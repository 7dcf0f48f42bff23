//! The `'ITLX'` of a locale, to which several sections add their tables.

use alloc::{collections::BTreeMap, vec::Vec};

use super::target::Target;
use crate::resource::Itlx;
use crate::source::SourceError;
use crate::source::codec::itlx::{self, TableForm};
use crate::source::toml::{Section, Table, Tree};

/// The fields of each table, by tag.
#[derive(Clone, Debug)]
pub struct Supplement(BTreeMap<[u8; 4], Table>);

impl Supplement {
    pub fn new(target: &Target) -> Self {
        let mut supplement = Self(BTreeMap::new());
        if target.has_euro {
            supplement.add(Itlx::CHARSET, &itlx::EURO, true.into());
        }
        supplement
    }

    /// Adds a table whose `content` has one of the codec's forms.
    pub fn add(&mut self, tag: [u8; 4], form: &TableForm, content: Tree) {
        self.0.insert(tag, itlx::table_tree(tag, form, content));
    }

    /// Adds a list of strings, in which patterns have a byte for each field.
    pub fn add_strings(&mut self, tag: [u8; 4], strings: &[&str]) {
        self.0.insert(tag, itlx::strings_tree(tag, strings));
    }

    /// Adds the tables of another.
    pub fn append(&mut self, mut other: Self) {
        self.0.append(&mut other.0);
    }

    /// The resource, unless Apple's fields hold everything.
    pub fn build(self, top: &Section<'_>, target: &Target) -> Result<Option<Vec<u8>>, SourceError> {
        if self.0.is_empty() {
            return Ok(None);
        }
        super::build(&itlx::CODEC, itlx::tree(self.0.into_values()), top, target).map(Some)
    }
}
