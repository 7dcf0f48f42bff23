//! The dictionary as one page that needs nothing else.

use alloc::{collections::BTreeSet, format, string::String};
use core::fmt::{self, Display};

use super::Dictionary;
use super::escape::{Markup, OneLine};
use super::listing::{list_of, notes};
use super::model::{Class, Event, Member, Name, Suite, Value};
use super::types::{Home, Types, event_code, event_name, key_forms, name_or_code};
use crate::resource::aete::{Code, Role};

impl Dictionary {
    /// The dictionary as an HTML page with a table of contents, and links from each use of a type
    /// to its definition. It has no scripts and loads nothing.
    pub fn html<'d>(&'d self, title: &'d str) -> impl Display + 'd {
        fmt::from_fn(move |f| {
            let (title, style) = (text(title), include_str!("page.css"));
            writeln!(
                f,
                "<!DOCTYPE html>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width\">"
            )?;
            writeln!(f, "<title>{title}</title>\n<style>\n{style}</style>\n<nav>")?;
            self.suites()
                .iter()
                .enumerate()
                .try_for_each(|(number, suite)| contents(f, number, suite))?;
            writeln!(f, "</nav>\n<main>\n<h1>{title}</h1>")?;
            if !self.gaps().is_empty() {
                writeln!(f, "<aside><p>Left to the 'aeut':</p><ul>")?;
                self.gaps().iter().try_for_each(|gap| writeln!(f, "<li>{}</li>", Markup(gap)))?;
                writeln!(f, "</ul></aside>")?;
            }
            let mut page = Page { f, types: Types::new(self), anchored: BTreeSet::new() };
            self.suites()
                .iter()
                .enumerate()
                .try_for_each(|(number, suite)| page.suite(number, suite))?;
            writeln!(f, "</main>")
        })
    }
}

fn text(text: &str) -> impl Display {
    Markup(OneLine(text))
}

fn labelled(name: &str, code: Code) -> String {
    format!("{} <code>{}</code>", text(&name_or_code(name, code)), Markup(code))
}

fn contents(f: &mut fmt::Formatter<'_>, number: usize, suite: &Suite) -> fmt::Result {
    writeln!(
        f,
        "<a class=\"suite\" href=\"#s{number}\">{}</a>",
        text(&name_or_code(&suite.name, suite.code))
    )?;
    for (index, event) in suite.events.iter().enumerate() {
        writeln!(f, "<a href=\"#s{number}e{index}\">{}</a>", text(&event_name(event)))?;
    }
    for (index, class) in suite.classes.iter().enumerate().filter(|_| !suite.is_hidden()) {
        writeln!(
            f,
            "<a class=\"class\" href=\"#s{number}c{index}\">{}</a>",
            text(&name_or_code(&class.name, class.code))
        )?;
    }
    Ok(())
}

struct Page<'a, 'f> {
    f: &'a mut fmt::Formatter<'f>,
    types: Types<'a>,
    /// The types whose first definition has been written.
    anchored: BTreeSet<Code>,
}

impl Page<'_, '_> {
    fn suite(&mut self, number: usize, suite: &Suite) -> fmt::Result {
        writeln!(
            self.f,
            "<h2 id=\"s{number}\">{}</h2>\n<p>{}</p>",
            labelled(&suite.name, suite.code),
            text(&suite.description)
        )?;
        for (index, event) in suite.events.iter().enumerate() {
            writeln!(self.f, "<section id=\"s{number}e{index}\">")?;
            self.event(event)?;
        }
        for (index, class) in suite.classes.iter().enumerate() {
            writeln!(self.f, "<section id=\"s{number}c{index}\">")?;
            self.class(class)?;
        }
        if !suite.operators.is_empty() {
            self.names("<h3>Comparison operators</h3>", &suite.operators)?;
        }
        for group in &suite.enumerations {
            let heading = format!(
                "<h3{}><small>enumeration</small> {}</h3>",
                self.anchor(group.code),
                Markup(group.code)
            );
            self.names(&heading, &group.enumerators)?;
        }
        Ok(())
    }

    fn event(&mut self, event: &Event) -> fmt::Result {
        writeln!(
            self.f,
            "<h3>{} <code>{}</code></h3>",
            text(&event_name(event)),
            Markup(event_code(event))
        )?;
        self.open_table(&event.description, &event.synonyms)?;
        if event.direct_parameter.exists() {
            self.value("<i>direct parameter</i>", &event.direct_parameter, Role::DirectParameter)?;
        }
        self.members(&event.parameters, Role::Parameter)?;
        if event.reply.exists() {
            self.value("<i>result</i>", &event.reply, Role::Reply)?;
        }
        writeln!(self.f, "</table></section>")
    }

    fn class(&mut self, class: &Class) -> fmt::Result {
        let anchor = self.anchor(class.code);
        writeln!(
            self.f,
            "<h3{anchor}><small>class</small> {}</h3>",
            labelled(&class.name, class.code)
        )?;
        self.open_table(&class.description, &class.synonyms)?;
        class.plural.iter().try_for_each(|plural| self.row("<i>plural</i>", text(plural), ""))?;
        class
            .inherits
            .iter()
            .try_for_each(|&parent| self.row("<i>inherits from</i>", self.link(parent), ""))?;
        for element in &class.elements {
            let by = if element.key_forms.is_empty() { "" } else { "by " };
            self.row(
                "<i>element</i>",
                self.link(element.class),
                &format!("{by}{}", key_forms(&element.key_forms)),
            )?;
        }
        self.members(&class.properties, Role::Property)?;
        writeln!(self.f, "</table></section>")
    }

    fn open_table(&mut self, description: &str, synonyms: &[String]) -> fmt::Result {
        writeln!(self.f, "<p>{}</p>\n<table>", text(description))?;
        synonyms.iter().try_for_each(|name| self.row("<i>also</i>", text(name), ""))
    }

    fn members(&mut self, members: &[Member], role: Role) -> fmt::Result {
        members.iter().try_for_each(|member| {
            self.value(&labelled(&member.name, member.code), &member.value, role)
        })
    }

    fn value(&mut self, label: &str, value: &Value, role: Role) -> fmt::Result {
        let kind = format!(
            "{}{}<small>{}</small>",
            list_of(value),
            self.link(value.type_code),
            notes(value, role)
        );
        self.row(label, kind, &value.description)
    }

    fn names(&mut self, heading: &str, names: &[Name]) -> fmt::Result {
        writeln!(self.f, "{heading}\n<table>")?;
        names.iter().try_for_each(|name| {
            self.row(&labelled(&name.name, name.code), "", &name.description)
        })?;
        writeln!(self.f, "</table>")
    }

    /// The first two cells are HTML already.
    fn row(&mut self, label: &str, kind: impl Display, description: &str) -> fmt::Result {
        writeln!(self.f, "<tr><td>{label}</td><td>{kind}</td><td>{}</td></tr>", text(description))
    }

    fn anchor(&mut self, code: Code) -> String {
        if self.anchored.insert(code) {
            format!(" id=\"{}\"", fragment(code))
        } else {
            String::new()
        }
    }

    fn link(&self, code: Code) -> String {
        let name = self.types.label(code);
        match self.types.home(code) {
            Home::Class | Home::Enumeration => {
                format!("<a href=\"#{}\">{}</a>", fragment(code), text(&name))
            }
            Home::Primitive | Home::Elsewhere => format!("{}", text(&name)),
        }
    }
}

fn fragment(code: Code) -> String {
    format!("t{:08x}", u32::from_be_bytes(code.0))
}
