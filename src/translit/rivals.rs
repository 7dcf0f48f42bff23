//! Runs several resources in one step, as TransliterateText does: at each place, the first that
//! matches wins.
//!
//! A guest may edit its resources between calls, so nothing is kept from one to the next. But trying
//! every rule at every place is so slow that sorting the rules pays for itself within a few
//! characters, and building a transducer within a few hundred. Without an allocator there is only the
//! plain loop, which is the reference for both.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use super::{Match, Plain};
#[cfg(feature = "alloc")]
use super::{Transducer, sorted::SortedRules};
use crate::text::Sink;

/// A shorter text takes the plain loop.
#[cfg(feature = "alloc")]
const MIN_LEN_TO_SORT: usize = 4;

/// Resources that have passed [`Plain::validate`], ready for one text.
pub(crate) struct Rivals<'a, I> {
    text: &'a [u8],
    resources: I,
    /// The rules of each resource, or else of none.
    #[cfg(feature = "alloc")]
    sorted: Vec<SortedRules<'a>>,
    /// Only for a single resource.
    #[cfg(feature = "alloc")]
    transducer: Option<Transducer>,
}

impl<'a, I: Iterator<Item = Plain<'a>> + Clone> Rivals<'a, I> {
    /// Prepares as much as a text of this length is worth.
    pub fn new(resources: I, text: &'a [u8]) -> Self {
        let rivals = Self::plain(resources, text);
        #[cfg(feature = "alloc")]
        if text.len() >= MIN_LEN_TO_SORT {
            return rivals.prepared();
        }
        rivals
    }

    pub(super) fn plain(resources: I, text: &'a [u8]) -> Self {
        Self {
            text,
            resources,
            #[cfg(feature = "alloc")]
            sorted: Vec::new(),
            #[cfg(feature = "alloc")]
            transducer: None,
        }
    }

    #[cfg(feature = "alloc")]
    fn prepared(mut self) -> Self {
        self.sorted = self.resources.clone().map(|plain| SortedRules::new(&plain)).collect();
        if let ([rules], Some(plain)) = (&self.sorted[..], self.resources.clone().next())
            && !plain.resource.is_hangul()
            && self.text.len() >= plain.resource.as_bytes().len() / 4
        {
            self.transducer = Transducer::for_mac_bytes(&plain, rules);
        }
        self
    }

    /// Converts the text. With no resource, that is a copy.
    pub fn run(&self, sink: &mut impl Sink) {
        let Some(first) = self.resources.clone().next() else { return sink.put(self.text) };
        #[cfg(feature = "alloc")]
        if let Some(transducer) = &self.transducer {
            transducer.run(&first, self.text, false, sink);
            return;
        }
        let mut at = 0;
        while at < self.text.len() {
            at = self.replace(at, sink).unwrap_or_else(|| first.copy(self.text, at, sink));
        }
    }

    /// Applies the first resource that matches at `at`, and returns the end of what it replaced.
    fn replace(&self, at: usize, sink: &mut impl Sink) -> Option<usize> {
        #[cfg(feature = "alloc")]
        let mut sorted = self.sorted.iter();
        for plain in self.resources.clone() {
            #[cfg(feature = "alloc")]
            let found = match sorted.next() {
                Some(rules) if !plain.resource.is_hangul() => {
                    rules.replace(&plain, self.text, at, false, sink)
                }
                _ => plain.replace(self.text, at, false, sink),
            };
            #[cfg(not(feature = "alloc"))]
            let found = plain.replace(self.text, at, false, sink);
            if let Match::Replaced(end) = found {
                return Some(end);
            }
        }
        None
    }

    #[cfg(all(test, feature = "alloc"))]
    pub(super) const fn has_transducer(&self) -> bool {
        self.transducer.is_some()
    }
}
