//! The tables of a fast path: derived when an engine is opened, or ready for a built-in locale.
//!
//! They are plain bytes, so that `tables/rebuild` can store them in files. Deriving them takes an
//! allocator; without one, only the built-in locales have a fast path.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, vec::Vec};
#[cfg(feature = "source")]
use alloc::{format, string::String};
use core::fmt;
use core::ops::Deref;

use super::prepared::{BREAKS_LIST, RUNS_LIST, TOKENS_LIST};
#[cfg(feature = "source")]
use crate::generate::Generator;

/// A table that is a part of the program, or else was made at run time.
#[derive(Clone)]
pub(crate) struct Stored<T: Clone + 'static = u8> {
    #[cfg(feature = "alloc")]
    items: Cow<'static, [T]>,
    #[cfg(not(feature = "alloc"))]
    items: &'static [T],
}

impl<T: Clone> Stored<T> {
    pub const EMPTY: Self = Self::built_in(&[]);

    pub const fn built_in(items: &'static [T]) -> Self {
        #[cfg(feature = "alloc")]
        let items = Cow::Borrowed(items);
        Self { items }
    }

    #[cfg(all(test, feature = "alloc"))]
    pub const fn is_built_in(&self) -> bool {
        matches!(self.items, Cow::Borrowed(_))
    }

    #[cfg(feature = "alloc")]
    #[inline]
    pub fn to_mut(&mut self) -> &mut Vec<T> {
        self.items.to_mut()
    }
}

#[cfg(feature = "source")]
impl Stored {
    /// The expression of a copy that is built in.
    fn generate(&self, generator: &mut Generator) -> String {
        if self.is_empty() {
            return "Stored::EMPTY".into();
        }
        // A static of its own lets several tables share the bytes.
        let bytes = format!("*{}", generator.add_bytes("scan", self));
        let path = generator.add_static("scan", &format!("[u8; {}]", self.len()), bytes);
        format!("Stored::built_in(&{path})")
    }
}

#[cfg(feature = "alloc")]
impl<T: Clone> From<Vec<T>> for Stored<T> {
    fn from(items: Vec<T>) -> Self {
        Self { items: items.into() }
    }
}

impl<T: Clone> Deref for Stored<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        #[cfg(feature = "alloc")]
        return &self.items;
        #[cfg(not(feature = "alloc"))]
        self.items
    }
}

impl<T: Clone> fmt::Debug for Stored<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} items", self.len())
    }
}

/// What the kernel of breaks, of script runs or of tokens runs on.
#[derive(Clone, Debug)]
pub(crate) struct KernelTables {
    /// A [`ClassMap`](super::ClassMap).
    pub classes: Stored,
    /// What the engine does with those classes, in a layout of its own.
    pub rules: Stored,
}

impl KernelTables {
    /// For a resource that the kernel declines.
    pub const NONE: Self = Self { classes: Stored::EMPTY, rules: Stored::EMPTY };

    /// Returns the path of a static with these tables.
    #[cfg(feature = "source")]
    fn generate(&self, generator: &mut Generator) -> String {
        let classes = self.classes.generate(generator);
        let rules = self.rules.generate(generator);
        let expression = format!("KernelTables {{ classes: {classes}, rules: {rules} }}");
        generator.add_static("scan", "KernelTables", expression)
    }
}

/// Where the tables of a built-in locale lie in the lists of [`prepared`](super::prepared).
pub(crate) struct PreparedScans {
    pub(super) breaks: u16,
    pub(super) runs: u16,
    pub(super) tokens: u16,
}

impl PreparedScans {
    /// For words, and for lines.
    #[inline(always)]
    pub fn breaks(&self) -> [&'static KernelTables; 2] {
        BREAKS_LIST[usize::from(self.breaks)]
    }

    #[inline(always)]
    pub fn runs(&self) -> &'static KernelTables {
        RUNS_LIST[usize::from(self.runs)]
    }

    /// A [`ClassMap`](super::ClassMap) of token codes.
    #[inline(always)]
    pub fn tokens(&self) -> &'static Stored {
        &TOKENS_LIST[usize::from(self.tokens)]
    }

    /// Returns the path of the static that stands for these tables.
    #[cfg(feature = "source")]
    pub fn generate(
        breaks: [&KernelTables; 2],
        runs: &KernelTables,
        tokens: &Stored,
        generator: &mut Generator,
    ) -> String {
        let [words, lines] = breaks.map(|tables| tables.generate(generator));
        let breaks = format!("[&{words}, &{lines}]");
        let breaks = generator.add_to_list("scan", "BREAKS", "[&KernelTables; 2]", breaks);
        let runs = format!("&{}", runs.generate(generator));
        let runs = generator.add_to_list("scan", "RUNS", "&KernelTables", runs);
        let tokens = tokens.generate(generator);
        let tokens = generator.add_to_list("scan", "TOKENS", "Stored", tokens);
        let indexes =
            format!("PreparedScans {{ breaks: {breaks}, runs: {runs}, tokens: {tokens} }}");
        generator.add_static("scan", "PreparedScans", indexes)
    }
}
