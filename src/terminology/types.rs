//! What to call a type code, which the three printed forms all need.

use alloc::collections::BTreeMap;
use alloc::{borrow::Cow, format, string::String, string::ToString, vec::Vec};

use super::Dictionary;
use super::model::Event;
use crate::resource::aete::Code;

/// The types that sdef knows by name.
pub(super) const PRIMITIVES: [(&[u8; 4], &str); 14] = [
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

/// The ways to pick an element that sdef knows by name.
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
pub(super) enum TypeHome {
    Primitive,
    Class,
    Enumeration,
    /// In the `'aeut'`, or nowhere.
    Elsewhere,
}

/// Longer lists of choices are left to the enumeration's own entry.
const LONGEST_CHOICES: usize = 60;

/// The name of every type that a dictionary can refer to.
pub(super) struct TypeNames<'d> {
    types: BTreeMap<Code, KnownType<'d>>,
}

struct KnownType<'d> {
    name: Cow<'d, str>,
    home: TypeHome,
    /// Of an enumeration, the names of its constants: `yes/no/ask`.
    choices: Option<String>,
}

impl<'d> TypeNames<'d> {
    pub fn new(dictionary: &'d Dictionary) -> Self {
        let mut types = BTreeMap::new();
        // The first definition of a code wins.
        let mut define = |code, name, home, choices| {
            types.entry(code).or_insert(KnownType { name, home, choices });
        };
        for (&code, name) in PRIMITIVES {
            define(Code(code), name.into(), TypeHome::Primitive, None);
        }
        for class in dictionary.suites().iter().flat_map(|suite| &suite.classes) {
            define(class.code, name_or_code(&class.name, class.code), TypeHome::Class, None);
        }
        for group in dictionary.suites().iter().flat_map(|suite| &suite.enumerations) {
            let names: Vec<_> =
                group.enumerators.iter().map(|it| name_or_code(&it.name, it.code)).collect();
            if !names.is_empty() {
                let code = group.code;
                define(code, code.to_string().into(), TypeHome::Enumeration, Some(names.join("/")));
            }
        }
        for class in dictionary.standard.iter().flat_map(|suite| &suite.classes) {
            define(class.code, name_or_code(&class.name, class.code), TypeHome::Elsewhere, None);
        }
        Self { types }
    }

    /// The name for people. An enumeration has none, so its choices stand for it if they are few.
    pub fn label(&self, code: Code) -> Cow<'_, str> {
        match self.types.get(&code).and_then(|known| known.choices.as_ref()) {
            Some(choices) if choices.len() <= LONGEST_CHOICES => choices.into(),
            _ => self.name(code),
        }
    }

    pub fn name(&self, code: Code) -> Cow<'_, str> {
        match self.types.get(&code) {
            Some(known) => Cow::Borrowed(&known.name),
            None => code.to_string().into(),
        }
    }

    pub fn home(&self, code: Code) -> TypeHome {
        self.types.get(&code).map_or(TypeHome::Elsewhere, |known| known.home)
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
