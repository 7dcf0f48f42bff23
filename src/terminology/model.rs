//! The entries of a dictionary, with their text in Unicode.
//!
//! They follow those of `resource::aete` (*Inside Macintosh: Interapplication Communication*, chapter 8),
//! and have the same names. These own their text, and have plurals, synonyms and parents as fields.

use alloc::{string::String, vec::Vec};

use crate::resource::aete::{Code, Flags};

/// The code of the suite that only gives names to types.
pub(super) const TYPE_NAMES_SUITE: Code = Code(*b"tpnm");

/// A group of related events and classes.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Suite {
    /// The term; empty if nothing supplies one.
    pub name: String,
    /// What it is, for people.
    pub description: String,
    /// The code.
    pub code: Code,
    /// The events.
    pub events: Vec<Event>,
    /// The classes.
    pub classes: Vec<Class>,
    /// The comparison operators.
    pub operators: Vec<Name>,
    /// The enumerations.
    pub enumerations: Vec<Enumeration>,
}

impl Suite {
    /// Whether it only gives names to types, so that script editors do not show it.
    pub fn is_hidden(&self) -> bool {
        self.code == TYPE_NAMES_SUITE
    }

    pub(super) fn is_empty(&self) -> bool {
        self.events.is_empty()
            && self.classes.is_empty()
            && self.operators.is_empty()
            && self.enumerations.is_empty()
    }
}

/// A command.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Event {
    /// The term; empty if nothing supplies one.
    pub name: String,
    /// Other terms for the same.
    pub synonyms: Vec<String>,
    /// What it is, for people.
    pub description: String,
    /// The first half of its code.
    pub class: Code,
    /// The second half.
    pub id: Code,
    /// The result, if it [exists](Value::exists).
    pub reply: Value,
    /// The direct parameter, likewise.
    pub direct_parameter: Value,
    /// The other parameters. One that takes several types comes once for each.
    pub parameters: Vec<Member>,
}

/// What a reply, a parameter or a property holds.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Value {
    /// A type, a class or an enumeration.
    pub type_code: Code,
    /// What it is, for people.
    pub description: String,
    /// The flags.
    pub flags: Flags,
}

impl Value {
    /// Whether there is such a reply or direct parameter. Its flags may say something of the event even so.
    pub fn exists(&self) -> bool {
        self.type_code != Code::NULL
    }
}

/// A parameter of an event, or a property of a class.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Member {
    /// The term; empty if nothing supplies one.
    pub name: String,
    /// The code.
    pub code: Code,
    /// What it holds.
    pub value: Value,
}

/// A kind of object.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Class {
    /// The term; empty if nothing supplies one.
    pub name: String,
    /// Other terms for the same.
    pub synonyms: Vec<String>,
    /// The term for several.
    pub plural: Option<String>,
    /// The code.
    pub code: Code,
    /// What it is, for people.
    pub description: String,
    /// The classes whose properties and elements it has too.
    pub inherits: Vec<Code>,
    /// Its own properties, without the marks.
    pub properties: Vec<Member>,
    /// The classes of which it can contain objects.
    pub elements: Vec<Element>,
}

/// A class of objects inside another.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Element {
    /// That class.
    pub class: Code,
    /// The ways to pick one, such as `'indx'` and `'name'`.
    pub key_forms: Vec<Code>,
}

/// A set of named constants.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Enumeration {
    /// The code.
    pub code: Code,
    /// The constants.
    pub enumerators: Vec<Name>,
}

/// A comparison operator or an enumerator.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Name {
    /// The term; empty if nothing supplies one.
    pub name: String,
    /// The code.
    pub code: Code,
    /// What it is, for people.
    pub description: String,
}
