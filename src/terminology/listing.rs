//! The dictionary as plain text.

use alloc::{format, string::String, vec::Vec};
use core::fmt::{self, Display};

use super::Dictionary;
use super::escape::OneLine;
use super::model::{Class, Event, Member, Name, Suite, Value};
use super::types::{TypeNames, event_code, event_name, key_forms, name_or_code};
use crate::resource::aete::{Code, Flags, Role};

/// A listing for people, much as a script editor shows it.
impl Display for Dictionary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut listing = TextListing { f, types: TypeNames::new(self) };
        for suite in self.suites() {
            listing.suite(suite)?;
        }
        if !self.gaps().is_empty() {
            writeln!(f, "Left to the 'aeut'")?;
        }
        for gap in self.gaps() {
            writeln!(f, "  {gap}")?;
        }
        Ok(())
    }
}

// The indents of a suite, of an event or class in it, and of what that has.
const SUITE: usize = 0;
const ENTRY: usize = 2;
const DETAIL: usize = 4;

struct TextListing<'a, 'f> {
    f: &'a mut fmt::Formatter<'f>,
    types: TypeNames<'a>,
}

/// A name with its code after it.
fn labelled(name: &str, code: Code) -> String {
    format!("{} {code:?}", OneLine(&name_or_code(name, code)))
}

impl TextListing<'_, '_> {
    /// The description follows as a comment does in AppleScript.
    fn line(&mut self, indent: usize, head: &str, description: &str) -> fmt::Result {
        let dash = if description.trim().is_empty() { "" } else { "  -- " };
        writeln!(self.f, "{:indent$}{head}{dash}{}", "", OneLine(description))
    }

    /// A line such as `plural: windows`.
    fn fact(&mut self, label: &str, text: &str) -> fmt::Result {
        self.line(DETAIL, &format!("{label}: {}", OneLine(text)), "")
    }

    fn suite(&mut self, suite: &Suite) -> fmt::Result {
        let hidden = if suite.is_hidden() { " (hidden)" } else { "" };
        let head = labelled(&suite.name, suite.code) + hidden;
        self.line(SUITE, &head, &suite.description)?;
        for event in &suite.events {
            self.event(event)?;
        }
        for class in &suite.classes {
            self.class(class)?;
        }
        if !suite.operators.is_empty() {
            self.names("comparison operators", &suite.operators)?;
        }
        for group in &suite.enumerations {
            self.names(&format!("enumeration {:?}", group.code), &group.enumerators)?;
        }
        writeln!(self.f)
    }

    fn event(&mut self, event: &Event) -> fmt::Result {
        let head = format!("{} '{}'", OneLine(&event_name(event)), event_code(event));
        self.start_entry(&head, &event.description, &event.synonyms)?;
        if event.direct_parameter.exists() {
            self.value("direct parameter", &event.direct_parameter, Role::DirectParameter)?;
        }
        self.members(&event.parameters, Role::Parameter)?;
        if event.reply.exists() {
            self.value("result", &event.reply, Role::Reply)?;
        }
        Ok(())
    }

    fn class(&mut self, class: &Class) -> fmt::Result {
        let head = format!("class {}", labelled(&class.name, class.code));
        self.start_entry(&head, &class.description, &class.synonyms)?;
        if let Some(plural) = &class.plural {
            self.fact("plural", plural)?;
        }
        for &parent in &class.inherits {
            let name = self.types.name(parent).into_owned();
            self.fact("inherits from", &name)?;
        }
        for element in &class.elements {
            let name = self.types.name(element.class);
            let by = if element.key_forms.is_empty() { "" } else { " by " };
            let head = format!("element: {}{by}{}", OneLine(&name), key_forms(&element.key_forms));
            self.line(DETAIL, &head, "")?;
        }
        self.members(&class.properties, Role::Property)
    }

    fn start_entry(&mut self, head: &str, description: &str, synonyms: &[String]) -> fmt::Result {
        writeln!(self.f)?;
        self.line(ENTRY, head, description)?;
        for synonym in synonyms {
            self.fact("also", synonym)?;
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
        let kind = self.types.label(value.type_code);
        let head = format!("{label}: {}{}{}", list_of(value), OneLine(&kind), notes(value, role));
        self.line(DETAIL, &head, &value.description)
    }

    fn names(&mut self, heading: &str, names: &[Name]) -> fmt::Result {
        self.start_entry(heading, "", &[])?;
        for name in names {
            let head = format!("{} {:?}", OneLine(&name.name), name.code);
            self.line(DETAIL, &head, &name.description)?;
        }
        Ok(())
    }
}

/// What stands before the type of a value.
pub(super) const fn list_of(value: &Value) -> &'static str {
    if value.flags.contains(Flags::LIST) { "list of " } else { "" }
}

/// The flags that matter to someone who writes scripts, in parentheses.
pub(super) fn notes(value: &Value, role: Role) -> String {
    let is_property = role == Role::Property;
    let mut notes = Vec::new();
    if !is_property && value.flags.contains(Flags::OPTIONAL) {
        notes.push("optional");
    }
    if is_property && !value.flags.contains(Flags::WRITABLE) {
        notes.push("read-only");
    }
    if value.flags.contains(Flags::REFERENCE) {
        notes.push("a reference");
    }
    if notes.is_empty() { String::new() } else { format!(" ({})", notes.join(", ")) }
}
