//! Every term of a suite with its code.

use core::fmt;
use core::iter::once;

use super::model::{Class, Event, Member, Name, Suite};
use crate::resource::aete::Code;

/// A word or phrase of a script, with the code that it stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Term<'d> {
    /// The term.
    pub name: &'d str,
    /// What it names.
    pub kind: TermKind,
    /// For an event, the first half of its code.
    pub event_class: Option<Code>,
    /// The code.
    pub code: Code,
}

/// What a [`Term`] names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum TermKind {
    /// An event.
    Event,
    /// A parameter.
    Parameter,
    /// A class.
    Class,
    /// Several objects of a class.
    Plural,
    /// A property.
    Property,
    /// A comparison operator.
    Operator,
    /// An enumerator.
    Enumerator,
}

impl fmt::Display for TermKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Event => "event",
            Self::Parameter => "parameter",
            Self::Class => "class",
            Self::Plural => "plural",
            Self::Property => "property",
            Self::Operator => "comparison operator",
            Self::Enumerator => "enumerator",
        })
    }
}

/// A term without its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct TermKey {
    pub kind: TermKind,
    pub event_class: Option<Code>,
    pub code: Code,
}

impl Term<'_> {
    pub(super) const fn key(&self) -> TermKey {
        TermKey { kind: self.kind, event_class: self.event_class, code: self.code }
    }
}

/// The terms of a suite that have names.
pub(super) fn terms(suite: &Suite) -> impl Iterator<Item = Term<'_>> {
    let events = suite.events.iter().flat_map(of_event);
    let classes = suite.classes.iter().flat_map(of_class);
    let operators = names(TermKind::Operator, &suite.operators);
    let enumerators =
        suite.enumerations.iter().flat_map(|group| names(TermKind::Enumerator, &group.enumerators));
    events.chain(classes).chain(operators).chain(enumerators).filter(|term| !term.name.is_empty())
}

const fn term(name: &str, kind: TermKind, code: Code) -> Term<'_> {
    Term { name, kind, event_class: None, code }
}

fn of_event(event: &Event) -> impl Iterator<Item = Term<'_>> {
    let spellings = once(&event.name).chain(&event.synonyms);
    let event_class = Some(event.class);
    let own = spellings.map(move |name| Term {
        name,
        kind: TermKind::Event,
        event_class,
        code: event.id,
    });
    own.chain(members(TermKind::Parameter, &event.parameters))
}

fn of_class(class: &Class) -> impl Iterator<Item = Term<'_>> {
    let spellings = once(&class.name).chain(&class.synonyms);
    let own = spellings.map(|name| term(name, TermKind::Class, class.code));
    let plural = class.plural.as_deref().map(|name| term(name, TermKind::Plural, class.code));
    own.chain(plural).chain(members(TermKind::Property, &class.properties))
}

fn members(kind: TermKind, members: &[Member]) -> impl Iterator<Item = Term<'_>> {
    members.iter().map(move |member| term(&member.name, kind, member.code))
}

fn names(kind: TermKind, names: &[Name]) -> impl Iterator<Item = Term<'_>> {
    names.iter().map(move |name| term(&name.name, kind, name.code))
}
