//! The scripting definition format of Mac OS X, which its manual page `sdef(5)` describes.
//!
//! Unlike an `'aete'`, it refers to types by name and not by code.

use alloc::{collections::BTreeMap, collections::BTreeSet, format, string::String, vec::Vec};
use core::fmt::{self, Display};

use super::Dictionary;
use super::model::{Class, Element, Enumeration, Event, Suite, TYPE_NAMES_SUITE, Value};
use super::types::{
    PRIMITIVES, TypeHome, TypeNames, event_code, event_name, key_form, name_or_code,
};
use super::xml::XmlElement;
use crate::resource::aete::{Code, Flags};

const PREAMBLE: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE dictionary SYSTEM "file://localhost/System/Library/DTDs/sdef.dtd">
"#;

impl Dictionary {
    /// The dictionary as an sdef file.
    ///
    /// sdef has no place for comparison operators, for key forms and flags beyond the common ones, or
    /// for a second parent class; an empty suite or enumeration is left out. An entry without a name
    /// goes by its code. Of two types with one name, the later gets its code after the name.
    pub fn sdef<'d>(&'d self, title: &'d str) -> impl Display + 'd {
        fmt::from_fn(move |f| {
            let mut builder = SdefBuilder {
                types: TypeNames::new(self),
                written_classes: BTreeSet::new(),
                used_types: BTreeSet::new(),
                owners: BTreeMap::new(),
            };
            // Scripts use the names of classes, so those have the first choice.
            for class in self.suites().iter().flat_map(|suite| &suite.classes) {
                builder.unique(&class.name, class.code);
            }
            for (&code, name) in PRIMITIVES {
                builder.unique(name, Code(code));
            }
            let mut suites: Vec<XmlElement> =
                self.suites().iter().filter_map(|suite| builder.suite(suite)).collect();
            if suites.is_empty() {
                // The DTD wants a suite, and something in it.
                builder.used_types.insert(Code::NULL);
            }
            suites.extend(builder.undefined_types());
            f.write_str(PREAMBLE)?;
            XmlElement::new("dictionary").with("title", title).holding(suites).write(f, 0)
        })
    }
}

struct SdefBuilder<'d> {
    types: TypeNames<'d>,
    written_classes: BTreeSet<Code>,
    used_types: BTreeSet<Code>,
    /// The type that each name, in lower case, stands for.
    owners: BTreeMap<String, Code>,
}

impl SdefBuilder<'_> {
    fn suite(&mut self, suite: &Suite) -> Option<XmlElement> {
        let mut xml =
            XmlElement::named("suite", &suite.name, suite.code).described(&suite.description);
        for event in &suite.events {
            xml.children.push(self.command(event));
        }
        for class in &suite.classes {
            xml.children.push(self.class(class).yes_if("hidden", suite.is_hidden()));
        }
        xml.children.extend(suite.enumerations.iter().filter_map(|group| self.enumeration(group)));
        (!xml.children.is_empty()).then_some(xml)
    }

    fn command(&mut self, event: &Event) -> XmlElement {
        let is_optional = |value: &Value| value.flags.contains(Flags::OPTIONAL);
        let mut xml = XmlElement::new("command")
            .with("name", event_name(event))
            .with("code", event_code(event))
            .described(&event.description);
        xml.children.extend(synonyms(&event.synonyms));
        let direct = &event.direct_parameter;
        if direct.exists() {
            let child = XmlElement::new("direct-parameter").yes_if("optional", is_optional(direct));
            xml.children.push(self.typed(child, &[direct]));
        }
        // A parameter that takes several types is stored once for each.
        for forms in event.parameters.chunk_by(|a, b| a.code == b.code && a.name == b.name) {
            let first = &forms[0];
            let child = XmlElement::named("parameter", &first.name, first.code)
                .yes_if("optional", is_optional(&first.value));
            let values: Vec<&Value> = forms.iter().map(|form| &form.value).collect();
            xml.children.push(self.typed(child, &values));
        }
        if event.reply.exists() {
            xml.children.push(self.typed(XmlElement::new("result"), &[&event.reply]));
        }
        xml
    }

    fn class(&mut self, class: &Class) -> XmlElement {
        let mut xml = self.class_head(class);
        xml.children.extend(synonyms(&class.synonyms));
        for element in &class.elements {
            xml.children.push(self.element(element));
        }
        for property in &class.properties {
            let mut child = XmlElement::named("property", &property.name, property.code);
            if !property.value.flags.contains(Flags::WRITABLE) {
                child = child.with("access", "r");
            }
            xml.children.push(self.typed(child, &[&property.value]));
        }
        xml.described(&class.description)
    }

    /// A class is defined once. Its entries in later suites extend that definition.
    fn class_head(&mut self, class: &Class) -> XmlElement {
        if !self.written_classes.insert(class.code) {
            return XmlElement::new("class-extension").with("extends", self.type_name(class.code));
        }
        let mut xml = XmlElement::named("class", &self.unique(&class.name, class.code), class.code);
        if let Some(plural) = &class.plural {
            xml = xml.with("plural", plural);
        }
        if let Some(&parent) = class.inherits.first() {
            xml = xml.with("inherits", self.type_name(parent));
        }
        xml
    }

    fn element(&mut self, element: &Element) -> XmlElement {
        let styles = element.key_forms.iter().filter_map(|&code| key_form(code));
        let accessors = styles.map(|style| XmlElement::new("accessor").with("style", style));
        let name = self.type_name(element.class);
        XmlElement::new("element").with("type", name).holding(accessors.collect())
    }

    /// Gives `xml` the types of one or more values, and the description of the first. One plain type
    /// is an attribute; lists and alternatives need elements of their own.
    fn typed(&mut self, mut xml: XmlElement, values: &[&Value]) -> XmlElement {
        let is_list = |value: &Value| value.flags.contains(Flags::LIST);
        if let [only] = values
            && !is_list(only)
        {
            xml = xml.with("type", self.type_name(only.type_code));
        } else {
            for value in values {
                let child = XmlElement::new("type").with("type", self.type_name(value.type_code));
                xml.children.push(child.yes_if("list", is_list(value)));
            }
        }
        xml.described(values.first().map_or("", |value| &value.description))
    }

    fn type_name(&mut self, code: Code) -> String {
        self.used_types.insert(code);
        let name = self.types.name(code).into_owned();
        self.unique(&name, code)
    }

    /// A name that no other type has. It is the same each time that it is asked for.
    fn unique(&mut self, name: &str, code: Code) -> String {
        let mut name = name_or_code(name, code).into_owned();
        while *self.owners.entry(name.to_lowercase()).or_insert(code) != code {
            name = format!("{name} ({code})");
        }
        name
    }

    fn enumeration(&mut self, group: &Enumeration) -> Option<XmlElement> {
        let mut xml = XmlElement::named("enumeration", &self.unique("", group.code), group.code);
        for enumerator in &group.enumerators {
            let child = XmlElement::named("enumerator", &enumerator.name, enumerator.code);
            xml.children.push(child.described(&enumerator.description));
        }
        (!xml.children.is_empty()).then_some(xml)
    }

    /// A hidden suite that ties the name to the code of each type that sdef neither knows nor defines.
    fn undefined_types(&mut self) -> Option<XmlElement> {
        let mut xml =
            XmlElement::named("suite", "Type Names", TYPE_NAMES_SUITE).with("hidden", "yes");
        for code in self.used_types.clone() {
            let name = self.type_name(code);
            let home = self.types.home(code);
            let is_renamed_primitive = home == TypeHome::Primitive && name != self.types.name(code);
            if home == TypeHome::Elsewhere || is_renamed_primitive {
                let child = XmlElement::named("value-type", &name, code);
                xml.children.push(child.with("hidden", "yes"));
            }
        }
        (!xml.children.is_empty()).then_some(xml)
    }
}

fn synonyms(names: &[String]) -> impl Iterator<Item = XmlElement> {
    names.iter().map(|name| XmlElement::new("synonym").with("name", name))
}

/// The attributes that most of sdef's elements have.
impl XmlElement {
    fn named(tag: &'static str, name: &str, code: Code) -> Self {
        Self::new(tag).with("name", name_or_code(name, code)).with("code", code)
    }

    fn yes_if(self, attribute: &'static str, holds: bool) -> Self {
        if holds { self.with(attribute, "yes") } else { self }
    }

    fn described(self, description: &str) -> Self {
        if description.is_empty() { self } else { self.with("description", description) }
    }
}
