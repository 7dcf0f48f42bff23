//! The dictionary as plain text.

use alloc::{format, string::String, vec::Vec};
use core::fmt::{self, Display};

use super::Dictionary;
use super::escape::OneLine;
use super::model::{Class, Event, Member, Name, Suite, Value};
use super::types::{Types, event_code, event_name, key_forms, name_or_code};
use crate::resource::aete::{Flags, Role};

/// A listing for people, much as a script editor shows it.
impl Display for Dictionary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut listing = Listing { f, types: Types::new(self) };
        self.suites().iter().try_for_each(|suite| listing.suite(suite))?;
        if !self.gaps().is_empty() {
            writeln!(f, "Left to the 'aeut'")?;
        }
        self.gaps().iter().try_for_each(|gap| writeln!(f, "  {gap}"))
    }
}

struct Listing<'a, 'f> {
    f: &'a mut fmt::Formatter<'f>,
    types: Types<'a>,
}

impl Listing<'_, '_> {
    fn line(&mut self, indent: usize, head: &str, description: &str) -> fmt::Result {
        let dash = if description.trim().is_empty() { "" } else { "  -- " };
        writeln!(self.f, "{:indent$}{head}{dash}{}", "", OneLine(description))
    }

    fn suite(&mut self, suite: &Suite) -> fmt::Result {
        let hidden = if suite.is_hidden() { " (hidden)" } else { "" };
        self.line(
            0,
            &format!(
                "{} {:?}{hidden}",
                OneLine(&name_or_code(&suite.name, suite.code)),
                suite.code
            ),
            &suite.description,
        )?;
        suite.events.iter().try_for_each(|event| self.event(event))?;
        suite.classes.iter().try_for_each(|class| self.class(class))?;
        if !suite.operators.is_empty() {
            self.names("comparison operators", &suite.operators)?;
        }
        for group in &suite.enumerations {
            self.names(&format!("enumeration {:?}", group.code), &group.enumerators)?;
        }
        writeln!(self.f)
    }

    fn event(&mut self, event: &Event) -> fmt::Result {
        writeln!(self.f)?;
        self.line(
            2,
            &format!("{} '{}'", OneLine(&event_name(event)), event_code(event)),
            &event.description,
        )?;
        self.synonyms(&event.synonyms)?;
        if event.direct_parameter.exists() {
            self.value("direct parameter", &event.direct_parameter, Role::DirectParameter)?;
        }
        event.parameters.iter().try_for_each(|member| self.member(member, Role::Parameter))?;
        if event.reply.exists() { self.value("result", &event.reply, Role::Reply) } else { Ok(()) }
    }

    fn class(&mut self, class: &Class) -> fmt::Result {
        writeln!(self.f)?;
        self.line(
            2,
            &format!("class {} {:?}", OneLine(&name_or_code(&class.name, class.code)), class.code),
            &class.description,
        )?;
        self.synonyms(&class.synonyms)?;
        class
            .plural
            .iter()
            .try_for_each(|plural| self.line(4, &format!("plural: {}", OneLine(plural)), ""))?;
        for &parent in &class.inherits {
            self.line(4, &format!("inherits from: {}", OneLine(&self.types.name(parent))), "")?;
        }
        for element in &class.elements {
            let by = if element.key_forms.is_empty() { "" } else { " by " };
            self.line(
                4,
                &format!(
                    "element: {}{by}{}",
                    OneLine(&self.types.name(element.class)),
                    key_forms(&element.key_forms)
                ),
                "",
            )?;
        }
        class.properties.iter().try_for_each(|member| self.member(member, Role::Property))
    }

    fn synonyms(&mut self, names: &[String]) -> fmt::Result {
        names.iter().try_for_each(|name| self.line(4, &format!("also: {}", OneLine(name)), ""))
    }

    fn member(&mut self, member: &Member, role: Role) -> fmt::Result {
        self.value(
            &format!("{} {:?}", OneLine(&name_or_code(&member.name, member.code)), member.code),
            &member.value,
            role,
        )
    }

    fn value(&mut self, label: &str, value: &Value, role: Role) -> fmt::Result {
        let head = format!(
            "{label}: {}{}{}",
            list_of(value),
            OneLine(&self.types.label(value.type_code)),
            notes(value, role)
        );
        self.line(4, &head, &value.description)
    }

    fn names(&mut self, heading: &str, names: &[Name]) -> fmt::Result {
        writeln!(self.f, "\n  {heading}")?;
        names.iter().try_for_each(|name| {
            self.line(4, &format!("{} {:?}", OneLine(&name.name), name.code), &name.description)
        })
    }
}

pub(super) const fn list_of(value: &Value) -> &'static str {
    if value.flags.contains(Flags::LIST) { "list of " } else { "" }
}

/// The flags that matter to someone who writes scripts, in parentheses.
pub(super) fn notes(value: &Value, role: Role) -> String {
    let notes = [
        (role != Role::Property && value.flags.contains(Flags::OPTIONAL), "optional"),
        (role == Role::Property && !value.flags.contains(Flags::WRITABLE), "read-only"),
        (value.flags.contains(Flags::REFERENCE), "a reference"),
    ];
    let notes: Vec<&str> =
        notes.into_iter().filter_map(|(holds, note)| holds.then_some(note)).collect();
    if notes.is_empty() { String::new() } else { format!(" ({})", notes.join(", ")) }
}
