//! What to call a type code, which the three printed forms all need.

use alloc::collections::BTreeMap;
use alloc::{borrow::Cow, format, string::String, string::ToString, vec::Vec};

use super::Dictionary;
use super::model::Event;
use crate::resource::aete::Code;

/// The types that sdef knows by name.
const PRIMITIVES: [(&[u8; 4], &str); 14] = [
    (b"****", "any"),
    (b"bool", "boolean"),
    (b"long", "integer"),
    (b"doub", "real"),
    (b"nmbr", "number"),
    (b"TEXT", "text"),
    (b"QDpt", "point"),
    (b"reco", "record"),
    (b"ldt ", "date"),
    (b"file", "file"),
    (b"type", "type"),
    (b"obj ", "specifier"),
    (b"insl", "location specifier"),
    (b"qdrt", "rectangle"),
];

const KEY_FORMS: [(&[u8; 4], &str); 6] = [
    (b"indx", "index"),
    (b"name", "name"),
    (b"ID  ", "id"),
    (b"rang", "range"),
    (b"rele", "relative"),
    (b"test", "test"),
];

/// Where a type is defined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Home {
    Primitive,
    Class,
    Enumeration,
    /// In the `'aeut'`, or nowhere.
    Elsewhere,
}

/// Longer lists of choices are left to the enumeration's own entry.
const LONGEST_CHOICES: usize = 60;

pub(super) struct Types<'d> {
    names: BTreeMap<Code, (Cow<'d, str>, Home)>,
    choices: BTreeMap<Code, String>,
}

impl<'d> Types<'d> {
    pub fn new(dictionary: &'d Dictionary) -> Self {
        let classes = |suites: &'d [super::Suite], home| {
            let classes = suites.iter().flat_map(|suite| &suite.classes);
            classes.map(move |class| (class.code, name_or_code(&class.name, class.code), home))
        };
        let enumerations = dictionary
            .suites()
            .iter()
            .flat_map(|suite| &suite.enumerations)
            .filter(|group| !group.enumerators.is_empty());
        let choices = enumerations.clone().rev().map(|group| {
            let names = group.enumerators.iter().map(|it| name_or_code(&it.name, it.code));
            (group.code, names.collect::<Vec<_>>().join("/"))
        });
        let choices = choices.collect();
        let all = (PRIMITIVES
            .into_iter()
            .map(|(&code, name)| (Code(code), name.into(), Home::Primitive)))
        .chain(classes(dictionary.suites(), Home::Class))
        .chain(
            enumerations.map(|group| (group.code, name_or_code("", group.code), Home::Enumeration)),
        )
        .chain(classes(&dictionary.standard, Home::Elsewhere));
        // The first definition wins.
        Self { names: all.rev().map(|(code, name, home)| (code, (name, home))).collect(), choices }
    }

    /// The name for people. An enumeration has none, so its choices stand for it: `yes/no/ask`.
    pub fn label(&self, code: Code) -> Cow<'_, str> {
        let choices = self.choices.get(&code).filter(|choices| choices.len() <= LONGEST_CHOICES);
        let choices = choices.filter(|_| self.home(code) == Home::Enumeration);
        choices.map_or_else(|| self.name(code), Cow::from)
    }

    pub fn name(&self, code: Code) -> Cow<'_, str> {
        self.names
            .get(&code)
            .map_or_else(|| name_or_code("", code), |(name, _)| Cow::Borrowed(name))
    }

    pub fn home(&self, code: Code) -> Home {
        self.names.get(&code).map_or(Home::Elsewhere, |&(_, home)| home)
    }
}

pub(super) fn name_or_code(name: &str, code: Code) -> Cow<'_, str> {
    if name.is_empty() { code.to_string().into() } else { name.into() }
}

pub(super) fn event_name(event: &Event) -> Cow<'_, str> {
    if event.name.is_empty() { event_code(event).into() } else { event.name.as_str().into() }
}

/// Eight characters, or `0x` and sixteen digits.
pub(super) fn event_code(event: &Event) -> String {
    if event.class.is_printable() && event.id.is_printable() {
        return format!("{}{}", event.class, event.id);
    }
    format!("{:#010X}{:08X}", u32::from_be_bytes(event.class.0), u32::from_be_bytes(event.id.0))
}

pub(super) fn key_form(code: Code) -> Option<&'static str> {
    KEY_FORMS.iter().find(|(known, _)| **known == code.0).map(|&(_, name)| name)
}

/// The key forms of an element, for people.
pub(super) fn key_forms(codes: &[Code]) -> String {
    let names =
        codes.iter().map(|&code| key_form(code).map_or_else(|| format!("{code:?}"), String::from));
    names.collect::<Vec<_>>().join(", ")
}
