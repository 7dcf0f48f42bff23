//! The dictionary as one page that needs nothing else.
//!
//! The page has a few fixed shapes, so it is written directly and not through a template crate. All
//! text from the resources goes through [`text`] or [`Markup`].
//!
//! Anchors are `s2` for the third suite, `s2e0` for its first event, `s2c0` for its first class, and
//! `t` with a code in hexadecimal for the first definition of a type.

use alloc::{collections::BTreeSet, format, string::String};
use core::fmt::{self, Display};

use super::Dictionary;
use super::escape::{Markup, OneLine};
use super::listing::{list_of, notes};
use super::model::{Class, Event, Member, Name, Suite, Value};
use super::types::{TypeHome, TypeNames, event_code, event_name, key_forms, name_or_code};
use crate::resource::aete::{Code, Role};

const PREAMBLE: &str = r#"<!DOCTYPE html>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">"#;

impl Dictionary {
    /// The dictionary as an HTML page with a table of contents, and links from each use of a type
    /// to its definition. It has no scripts and loads nothing.
    pub fn html<'d>(&'d self, title: &'d str) -> impl Display + 'd {
        fmt::from_fn(move |f| {
            let mut page = HtmlPage { f, types: TypeNames::new(self), anchored: BTreeSet::new() };
            page.dictionary(self, title)
        })
    }
}

/// A resource's text, as HTML on one line.
fn text(text: &str) -> impl Display {
    Markup(OneLine(text))
}

/// A name with its code after it.
fn labelled(name: &str, code: Code) -> String {
    format!("{} <code>{}</code>", text(&name_or_code(name, code)), Markup(code))
}

fn type_anchor(code: Code) -> String {
    format!("t{:08x}", u32::from_be_bytes(code.0))
}

struct HtmlPage<'a, 'f> {
    f: &'a mut fmt::Formatter<'f>,
    types: TypeNames<'a>,
    /// The types whose first definition has been written.
    anchored: BTreeSet<Code>,
}

impl HtmlPage<'_, '_> {
    fn dictionary(&mut self, dictionary: &Dictionary, title: &str) -> fmt::Result {
        let title = text(title);
        let style = include_str!("page.css");
        writeln!(self.f, "{PREAMBLE}\n<title>{title}</title>\n<style>\n{style}</style>\n<nav>")?;
        for (number, suite) in dictionary.suites().iter().enumerate() {
            self.contents(number, suite)?;
        }
        writeln!(self.f, "</nav>\n<main>\n<h1>{title}</h1>")?;
        if !dictionary.gaps().is_empty() {
            writeln!(self.f, "<aside><p>Left to the 'aeut':</p><ul>")?;
            for gap in dictionary.gaps() {
                writeln!(self.f, "<li>{}</li>", Markup(gap))?;
            }
            writeln!(self.f, "</ul></aside>")?;
        }
        for (number, suite) in dictionary.suites().iter().enumerate() {
            self.suite(number, suite)?;
        }
        writeln!(self.f, "</main>")
    }

    /// A suite's part of the table of contents.
    fn contents(&mut self, number: usize, suite: &Suite) -> fmt::Result {
        let name = name_or_code(&suite.name, suite.code);
        writeln!(self.f, r##"<a class="suite" href="#s{number}">{}</a>"##, text(&name))?;
        for (index, event) in suite.events.iter().enumerate() {
            writeln!(self.f, r##"<a href="#s{number}e{index}">{}</a>"##, text(&event_name(event)))?;
        }
        // The classes of a hidden suite are only names for types.
        if suite.is_hidden() {
            return Ok(());
        }
        for (index, class) in suite.classes.iter().enumerate() {
            let name = name_or_code(&class.name, class.code);
            writeln!(
                self.f,
                r##"<a class="class" href="#s{number}c{index}">{}</a>"##,
                text(&name)
            )?;
        }
        Ok(())
    }

    fn suite(&mut self, number: usize, suite: &Suite) -> fmt::Result {
        writeln!(self.f, r#"<h2 id="s{number}">{}</h2>"#, labelled(&suite.name, suite.code))?;
        writeln!(self.f, "<p>{}</p>", text(&suite.description))?;
        for (index, event) in suite.events.iter().enumerate() {
            writeln!(self.f, r#"<section id="s{number}e{index}">"#)?;
            self.event(event)?;
            writeln!(self.f, "</table></section>")?;
        }
        for (index, class) in suite.classes.iter().enumerate() {
            writeln!(self.f, r#"<section id="s{number}c{index}">"#)?;
            self.class(class)?;
            writeln!(self.f, "</table></section>")?;
        }
        if !suite.operators.is_empty() {
            writeln!(self.f, "<h3>Comparison operators</h3>")?;
            self.names(&suite.operators)?;
        }
        for group in &suite.enumerations {
            let anchor = self.anchor(group.code);
            writeln!(self.f, "<h3{anchor}><small>enumeration</small> {}</h3>", Markup(group.code))?;
            self.names(&group.enumerators)?;
        }
        Ok(())
    }

    /// A heading, and a table that is left open.
    fn event(&mut self, event: &Event) -> fmt::Result {
        let name = event_name(event);
        writeln!(self.f, "<h3>{} <code>{}</code></h3>", text(&name), Markup(event_code(event)))?;
        self.open_table(&event.description, &event.synonyms)?;
        if event.direct_parameter.exists() {
            self.value("<i>direct parameter</i>", &event.direct_parameter, Role::DirectParameter)?;
        }
        self.members(&event.parameters, Role::Parameter)?;
        if event.reply.exists() {
            self.value("<i>result</i>", &event.reply, Role::Reply)?;
        }
        Ok(())
    }

    /// A heading, and a table that is left open.
    fn class(&mut self, class: &Class) -> fmt::Result {
        let anchor = self.anchor(class.code);
        let label = labelled(&class.name, class.code);
        writeln!(self.f, "<h3{anchor}><small>class</small> {label}</h3>")?;
        self.open_table(&class.description, &class.synonyms)?;
        if let Some(plural) = &class.plural {
            self.row("<i>plural</i>", text(plural), "")?;
        }
        for &parent in &class.inherits {
            self.row("<i>inherits from</i>", self.link(parent), "")?;
        }
        for element in &class.elements {
            let by = if element.key_forms.is_empty() { "" } else { "by " };
            let access = format!("{by}{}", key_forms(&element.key_forms));
            self.row("<i>element</i>", self.link(element.class), &access)?;
        }
        self.members(&class.properties, Role::Property)
    }

    fn open_table(&mut self, description: &str, synonyms: &[String]) -> fmt::Result {
        writeln!(self.f, "<p>{}</p>\n<table>", text(description))?;
        for synonym in synonyms {
            self.row("<i>also</i>", text(synonym), "")?;
        }
        Ok(())
    }

    fn members(&mut self, members: &[Member], role: Role) -> fmt::Result {
        for member in members {
            self.value(&labelled(&member.name, member.code), &member.value, role)?;
        }
        Ok(())
    }

    fn value(&mut self, label: &str, value: &Value, role: Role) -> fmt::Result {
        let link = self.link(value.type_code);
        let kind = format!("{}{link}<small>{}</small>", list_of(value), notes(value, role));
        self.row(label, kind, &value.description)
    }

    fn names(&mut self, names: &[Name]) -> fmt::Result {
        writeln!(self.f, "<table>")?;
        for name in names {
            self.row(&labelled(&name.name, name.code), "", &name.description)?;
        }
        writeln!(self.f, "</table>")
    }

    /// The first two cells are HTML already.
    fn row(&mut self, label: &str, kind: impl Display, description: &str) -> fmt::Result {
        writeln!(self.f, "<tr><td>{label}</td><td>{kind}</td><td>{}</td></tr>", text(description))
    }

    /// The `id` attribute for a type's definition, if this is its first.
    fn anchor(&mut self, code: Code) -> String {
        if self.anchored.insert(code) {
            format!(r#" id="{}""#, type_anchor(code))
        } else {
            String::new()
        }
    }

    /// A type's name, as a link if this page defines it.
    fn link(&self, code: Code) -> String {
        let name = self.types.label(code);
        match self.types.home(code) {
            TypeHome::Class | TypeHome::Enumeration => {
                format!(r##"<a href="#{}">{}</a>"##, type_anchor(code), text(&name))
            }
            TypeHome::Primitive | TypeHome::Elsewhere => format!("{}", text(&name)),
        }
    }
}
