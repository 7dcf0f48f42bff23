//! The scripting definition format of Mac OS X.

use alloc::{collections::BTreeSet, string::String, string::ToString, vec::Vec};
use core::fmt::{self, Display};

use super::Dictionary;
use super::escape::Markup;
use super::model::{Class, Enumeration, Event, Suite, Value};
use super::types::{Home, Types, event_code, event_name, key_form, name_or_code};
use crate::resource::aete::{Code, Flags};

impl Dictionary {
    /// The dictionary as an sdef file.
    ///
    /// sdef has no place for comparison operators, for key forms and flags beyond the common ones, or
    /// for a second parent class; an empty suite or enumeration is left out. An entry without a name
    /// goes by its code.
    pub fn sdef<'d>(&'d self, title: &'d str) -> impl Display + 'd {
        fmt::from_fn(move |f| {
            let mut builder = Builder {
                types: Types::new(self),
                classes: BTreeSet::new(),
                used: BTreeSet::new(),
            };
            let mut suites: Vec<Element> =
                self.suites().iter().filter_map(|suite| builder.suite(suite)).collect();
            suites.extend(builder.undefined_types());
            f.write_str("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n")?;
            f.write_str(
                "<!DOCTYPE dictionary SYSTEM \"file://localhost/System/Library/DTDs/sdef.dtd\">\n",
            )?;
            Element::new("dictionary").with("title", title).holding(suites).write(f, 0)
        })
    }
}

struct Builder<'d> {
    types: Types<'d>,
    /// The classes written so far.
    classes: BTreeSet<Code>,
    /// The types named so far.
    used: BTreeSet<Code>,
}

impl Builder<'_> {
    fn suite(&mut self, suite: &Suite) -> Option<Element> {
        let mut children: Vec<Element> =
            suite.events.iter().map(|event| self.command(event)).collect();
        children.extend(
            suite.classes.iter().map(|class| self.class(class).yes_if("hidden", suite.is_hidden())),
        );
        children.extend(suite.enumerations.iter().filter_map(enumeration));
        let element =
            Element::named("suite", &suite.name, suite.code).described(&suite.description);
        (!children.is_empty()).then(|| element.holding(children))
    }

    fn command(&mut self, event: &Event) -> Element {
        let is_optional = |value: &Value| value.flags.contains(Flags::OPTIONAL);
        let mut children: Vec<Element> = synonyms(&event.synonyms).collect();
        if event.direct_parameter.exists() {
            let element = Element::new("direct-parameter")
                .yes_if("optional", is_optional(&event.direct_parameter));
            children.push(self.typed(element, &[&event.direct_parameter]));
        }
        // A parameter that takes several types is stored once for each.
        for forms in event.parameters.chunk_by(|a, b| (a.code, &a.name) == (b.code, &b.name)) {
            let element = Element::named("parameter", &forms[0].name, forms[0].code)
                .yes_if("optional", is_optional(&forms[0].value));
            children.push(
                self.typed(element, &forms.iter().map(|form| &form.value).collect::<Vec<_>>()),
            );
        }
        if event.reply.exists() {
            children.push(self.typed(Element::new("result"), &[&event.reply]));
        }
        let element =
            Element::new("command").with("name", event_name(event)).with("code", event_code(event));
        element.described(&event.description).holding(children)
    }

    fn class(&mut self, class: &Class) -> Element {
        let mut element = if self.classes.insert(class.code) {
            let element = Element::named("class", &class.name, class.code);
            let element =
                class.plural.iter().fold(element, |element, plural| element.with("plural", plural));
            class
                .inherits
                .iter()
                .take(1)
                .fold(element, |element, &parent| element.with("inherits", self.type_name(parent)))
        } else {
            Element::new("class-extension").with("extends", self.type_name(class.code))
        };
        element.children.extend(synonyms(&class.synonyms));
        for inner in &class.elements {
            let styles = inner.key_forms.iter().filter_map(|&code| key_form(code));
            let accessors =
                styles.map(|style| Element::new("accessor").with("style", style)).collect();
            element.children.push(
                Element::new("element")
                    .with("type", self.type_name(inner.class))
                    .holding(accessors),
            );
        }
        for property in &class.properties {
            let child = Element::named("property", &property.name, property.code);
            let child = if property.value.flags.contains(Flags::WRITABLE) {
                child
            } else {
                child.with("access", "r")
            };
            element.children.push(self.typed(child, &[&property.value]));
        }
        element.described(&class.description)
    }

    /// Gives an element the types of one or more values, and the description of the first.
    fn typed(&mut self, element: Element, values: &[&Value]) -> Element {
        let is_list = |value: &Value| value.flags.contains(Flags::LIST);
        let element = match values {
            [only] if !is_list(only) => element.with("type", self.type_name(only.type_code)),
            _ => {
                let child = |value: &&Value| {
                    Element::new("type")
                        .with("type", self.type_name(value.type_code))
                        .yes_if("list", is_list(value))
                };
                element.holding(values.iter().map(child).collect())
            }
        };
        element.described(values.first().map_or("", |value| &value.description))
    }

    fn type_name(&mut self, code: Code) -> String {
        self.used.insert(code);
        self.types.name(code).into()
    }

    /// sdef names types, so each that it neither knows nor defines needs its name tied to its code.
    fn undefined_types(&self) -> Option<Element> {
        let codes = self.used.iter().filter(|&&code| self.types.home(code) == Home::Elsewhere);
        let types: Vec<Element> = codes
            .map(|&code| {
                Element::named("value-type", &self.types.name(code), code).yes_if("hidden", true)
            })
            .collect();
        (!types.is_empty()).then(|| {
            Element::named("suite", "Type Names", Code(*b"tpnm"))
                .yes_if("hidden", true)
                .holding(types)
        })
    }
}

fn enumeration(group: &Enumeration) -> Option<Element> {
    let enumerators = group.enumerators.iter().map(|name| {
        Element::named("enumerator", &name.name, name.code).described(&name.description)
    });
    (!group.enumerators.is_empty())
        .then(|| Element::named("enumeration", "", group.code).holding(enumerators.collect()))
}

fn synonyms(names: &[String]) -> impl Iterator<Item = Element> {
    names.iter().map(|name| Element::new("synonym").with("name", name))
}

struct Element {
    tag: &'static str,
    attributes: Vec<(&'static str, String)>,
    children: Vec<Element>,
}

impl Element {
    const fn new(tag: &'static str) -> Self {
        Self { tag, attributes: Vec::new(), children: Vec::new() }
    }

    fn named(tag: &'static str, name: &str, code: Code) -> Self {
        Self::new(tag).with("name", name_or_code(name, code)).with("code", code)
    }

    fn with(mut self, attribute: &'static str, value: impl Display) -> Self {
        self.attributes.push((attribute, value.to_string()));
        self
    }

    fn yes_if(self, attribute: &'static str, holds: bool) -> Self {
        if holds { self.with(attribute, "yes") } else { self }
    }

    fn described(self, description: &str) -> Self {
        if description.is_empty() { self } else { self.with("description", description) }
    }

    fn holding(self, children: Vec<Self>) -> Self {
        Self { children, ..self }
    }

    fn write(&self, f: &mut fmt::Formatter<'_>, indent: usize) -> fmt::Result {
        write!(f, "{:indent$}<{}", "", self.tag)?;
        self.attributes
            .iter()
            .try_for_each(|(name, value)| write!(f, " {name}=\"{}\"", Markup(value)))?;
        if self.children.is_empty() {
            return f.write_str("/>\n");
        }
        f.write_str(">\n")?;
        self.children.iter().try_for_each(|child| child.write(f, indent + 2))?;
        writeln!(f, "{:indent$}</{}>", "", self.tag)
    }
}
