//! Supplying the names that an application leaves to the `'aeut'`.
//!
//! An application that takes over a standard term need only give its code, with an empty name.

use alloc::{collections::BTreeMap, string::String, vec::Vec};

use super::dictionary::Gap;
use super::model::Suite;
use super::terms::{TermKey, TermKind, terms};
use crate::resource::aete::Code;

pub(super) struct NameFiller {
    /// The usual name for each code.
    names: BTreeMap<TermKey, String>,
    /// The entries for which there was none.
    pub gaps: Vec<Gap>,
}

impl NameFiller {
    /// Learns the names in these suites. Of several for one code, the first is the usual one.
    pub fn new<'s>(suites: impl Iterator<Item = &'s Suite>) -> Self {
        let mut names = BTreeMap::new();
        for term in suites.flat_map(terms) {
            names.entry(term.key()).or_insert_with(|| term.name.into());
        }
        Self { names, gaps: Vec::new() }
    }

    pub fn fill(&mut self, suite: &mut Suite) {
        let suite_code = suite.code;
        let mut fill =
            |name: &mut String, kind: TermKind, event_class: Option<Code>, code: Code| {
                if !name.is_empty() {
                    return;
                }
                let key = TermKey { kind, event_class, code };
                match self.names.get(&key) {
                    Some(known) => name.clone_from(known),
                    None => self.gaps.push(Gap { suite: suite_code, term: Some(key) }),
                }
            };
        for event in &mut suite.events {
            fill(&mut event.name, TermKind::Event, Some(event.class), event.id);
            for parameter in &mut event.parameters {
                fill(&mut parameter.name, TermKind::Parameter, None, parameter.code);
            }
        }
        for class in &mut suite.classes {
            fill(&mut class.name, TermKind::Class, None, class.code);
            for property in &mut class.properties {
                fill(&mut property.name, TermKind::Property, None, property.code);
            }
        }
        for operator in &mut suite.operators {
            fill(&mut operator.name, TermKind::Operator, None, operator.code);
        }
        for enumerator in suite.enumerations.iter_mut().flat_map(|group| &mut group.enumerators) {
            fill(&mut enumerator.name, TermKind::Enumerator, None, enumerator.code);
        }
    }
}
