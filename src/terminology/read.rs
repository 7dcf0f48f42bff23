//! From the view of an `'aete'` to owned entries, one for one.
//!
//! Only two *marks* are interpreted. The format has no field for a class's plural or its parent, so Apple
//! wrote each as a property with a special code.

use alloc::{string::String, vec::Vec};

use super::model::{Class, Element, Enumeration, Event, Member, Name, Suite, Value};
use crate::Error;
use crate::encoding::{Encoding, decode_name};
use crate::resource::aete::{self, Aete, Code, Flags};

pub(super) fn suites(resource: Aete<'_>) -> Result<Vec<Suite>, Error> {
    let copier = EntryCopier(Encoding::for_language(resource.script(), resource.language())?);
    resource.suites().map(|suite| Ok(copier.suite(suite?))).collect()
}

/// Copies entries, and decodes their text from this encoding.
#[derive(Clone, Copy)]
struct EntryCopier(Encoding);

impl EntryCopier {
    fn text(self, bytes: &[u8]) -> String {
        decode_name(bytes, self.0)
    }

    fn suite(self, suite: aete::Suite<'_>) -> Suite {
        let enumeration = |group: aete::Enumeration<'_>| Enumeration {
            code: group.code,
            enumerators: group.enumerators.map(|name| self.name(name)).collect(),
        };
        Suite {
            name: self.text(suite.name),
            description: self.text(suite.description),
            code: suite.code,
            events: suite.events.map(|event| self.event(event)).collect(),
            classes: suite.classes.map(|class| self.class(class)).collect(),
            operators: suite.operators.map(|name| self.name(name)).collect(),
            enumerations: suite.enumerations.map(enumeration).collect(),
        }
    }

    fn event(self, event: aete::Event<'_>) -> Event {
        Event {
            name: self.text(event.name),
            synonyms: Vec::new(),
            description: self.text(event.description),
            class: event.class,
            id: event.id,
            reply: self.value(event.reply),
            direct_parameter: self.value(event.direct_parameter),
            parameters: event.parameters.map(|member| self.member(member)).collect(),
        }
    }

    /// An entry that is only a plural comes out with no name of its own.
    fn class(self, entry: aete::Class<'_>) -> Class {
        let is_plural = entry.properties.clone().next().is_some_and(|first| {
            first.code == Code::PLURAL_MARK && first.value.flags.contains(Flags::PLURAL)
        });
        let mut class = Class {
            code: entry.code,
            plural: is_plural.then(|| self.text(entry.name)),
            ..Class::default()
        };
        for property in entry.properties {
            match property.code {
                Code::PLURAL_MARK => {}
                // A class cannot be its own parent.
                Code::INHERITANCE_MARK if property.value.type_code == entry.code => {}
                Code::INHERITANCE_MARK => class.inherits.push(property.value.type_code),
                _ => class.properties.push(self.member(property)),
            }
        }
        let element = |element: aete::Element<'_>| Element {
            class: element.class,
            key_forms: element.key_forms.collect(),
        };
        class.elements = entry.elements.map(element).collect();
        let has_contents = !class.properties.is_empty()
            || !class.elements.is_empty()
            || !class.inherits.is_empty();
        if has_contents || !is_plural {
            class.name = self.text(entry.name);
            class.description = self.text(entry.description);
        }
        class
    }

    fn member(self, member: aete::Member<'_>) -> Member {
        Member { name: self.text(member.name), code: member.code, value: self.value(member.value) }
    }

    fn value(self, value: aete::Value<'_>) -> Value {
        Value {
            type_code: value.type_code,
            description: self.text(value.description),
            flags: value.flags,
        }
    }

    fn name(self, name: aete::Name<'_>) -> Name {
        Name {
            name: self.text(name.name),
            code: name.code,
            description: self.text(name.description),
        }
    }
}
