//! Supplying the names that an application leaves to the `'aeut'`.

use alloc::{collections::BTreeMap, string::String, vec::Vec};

use super::dictionary::Gap;
use super::model::Suite;
use super::terms::{Key, TermKind, terms};

/// The usual name for each code, and what had none.
pub(super) struct Filler {
    names: BTreeMap<Key, String>,
    pub gaps: Vec<Gap>,
}

impl Filler {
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
            |name: &mut String, key @ (kind, event_class, code): Key| match self.names.get(&key) {
                _ if !name.is_empty() => {}
                Some(known) => name.clone_from(known),
                None => {
                    self.gaps.push(Gap { suite: suite_code, term: Some((kind, event_class, code)) })
                }
            };
        for event in &mut suite.events {
            fill(&mut event.name, (TermKind::Event, Some(event.class), event.id));
            event.parameters.iter_mut().for_each(|member| {
                fill(&mut member.name, (TermKind::Parameter, None, member.code))
            });
        }
        for class in &mut suite.classes {
            fill(&mut class.name, (TermKind::Class, None, class.code));
            class
                .properties
                .iter_mut()
                .for_each(|member| fill(&mut member.name, (TermKind::Property, None, member.code)));
        }
        for operator in &mut suite.operators {
            fill(&mut operator.name, (TermKind::Operator, None, operator.code));
        }
        for enumerator in suite.enumerations.iter_mut().flat_map(|group| &mut group.enumerators) {
            fill(&mut enumerator.name, (TermKind::Enumerator, None, enumerator.code));
        }
    }
}
