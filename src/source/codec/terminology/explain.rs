//! From a terminology resource to its field tree.
//!
//! The resource pads some strings to an even length, and real ones have leftovers in those bytes. They
//! are gathered under `padding`, so that a build gives the same bytes.

use alloc::{format, vec::Vec};

use super::flag_names;
use crate::code::Region;
use crate::encoding::Encoding;
use crate::resource::aete::{self, Aete, Code, Role};
use crate::source::codec::{Context, Unexplained, explain_trailing};
use crate::source::toml::{Table, Tree};

pub fn explain(data: &[u8], _: Context) -> Result<Table, Unexplained> {
    let resource = Aete::parse(data)?;
    let language = resource.language();
    let script = resource.script();
    let [major, minor] = resource.version();
    let encoding = Encoding::for_language(script, language)?;
    let mut explainer = AeteExplainer { data, encoding, padding: Vec::new() };
    let mut suites = Vec::new();
    for suite in resource.suites() {
        suites.push(explainer.suite(suite?));
    }
    let mut table = Table::new()
        .with("version", format!("{major:X}.{minor:02X}"))
        .with("language", language.name().map_or(language.0.into(), Tree::from))
        .with("script", script.name().map_or(script.0.into(), Tree::from));
    if encoding != Encoding::for_script(script, Region::US)? {
        table.set("character_set", encoding.name());
    }
    if explainer.padding.iter().any(|&byte| byte != 0) {
        table
            .set("padding", Tree::bytes(&explainer.padding))
            .comment("What the pad bytes held. It has no meaning.");
    }
    explain_trailing(data, resource.used_len()?, &mut table);
    Ok(with_list(table, "suites", suites))
}

/// Adds a list, unless it is empty.
fn with_list(table: Table, key: &str, items: impl IntoIterator<Item = Table>) -> Table {
    let items = Vec::from_iter(items);
    if items.is_empty() { table } else { table.with(key, Tree::list(items)) }
}

fn code_value(code: Code) -> Tree {
    Tree::mac_text(&code.0, Encoding::ROMAN)
}

/// Makes a table of each part of the resource. It must visit the strings in their stored order, because
/// `padding` lists the pad bytes in that order.
struct AeteExplainer<'a> {
    data: &'a [u8],
    encoding: Encoding,
    padding: Vec<u8>,
}

impl AeteExplainer<'_> {
    /// Adds a string, unless it is empty.
    fn text(&self, table: Table, key: &str, text: &[u8]) -> Table {
        if text.is_empty() { table } else { table.with(key, Tree::mac_text(text, self.encoding)) }
    }

    /// The same for a string that a pad byte may follow. `text` is a slice of the resource.
    fn padded(&mut self, table: Table, key: &str, text: &[u8]) -> Table {
        // Where the string ends in the resource. At an odd offset, a pad byte follows.
        let end = text.as_ptr().addr() - self.data.as_ptr().addr() + text.len();
        if end % 2 == 1 {
            self.padding.extend(self.data.get(end));
        }
        self.text(table, key, text)
    }

    fn suite(&mut self, suite: aete::Suite<'_>) -> Table {
        let mut table = self.text(Table::new(), "name", suite.name);
        table = self.padded(table, "description", suite.description);
        table.set("code", code_value(suite.code));
        table.set("level", suite.level);
        table.set("version", suite.version);
        table = with_list(table, "events", suite.events.map(|event| self.event(event)));
        table = with_list(table, "classes", suite.classes.map(|class| self.class(class)));
        table = with_list(table, "operators", suite.operators.map(|name| self.name(name)));
        let enumerations = suite.enumerations.map(|group| {
            let table = Table::new().with("code", code_value(group.code));
            with_list(table, "enumerators", group.enumerators.map(|name| self.name(name)))
        });
        with_list(table, "enumerations", enumerations)
    }

    fn event(&mut self, event: aete::Event<'_>) -> Table {
        let mut table = self.text(Table::new(), "name", event.name);
        table = self.padded(table, "description", event.description);
        table.set("class", code_value(event.class));
        table.set("id", code_value(event.id));
        table.set("reply", self.value(Table::inline(), event.reply, Role::Reply));
        let direct = self.value(Table::inline(), event.direct_parameter, Role::DirectParameter);
        table.set("direct_parameter", direct);
        let parameters = event.parameters.map(|member| self.member(member, Role::Parameter));
        with_list(table, "parameters", parameters)
    }

    fn class(&mut self, class: aete::Class<'_>) -> Table {
        let mut table = self.padded(Table::new(), "name", class.name);
        table.set("code", code_value(class.code));
        table = self.padded(table, "description", class.description);
        let properties = class.properties.map(|member| self.member(member, Role::Property));
        table = with_list(table, "properties", properties);
        let elements = class.elements.map(|element| {
            Table::inline()
                .with("class", code_value(element.class))
                .with("key_forms", Tree::list(element.key_forms.map(code_value)))
        });
        with_list(table, "elements", elements)
    }

    /// A parameter of an event, or a property of a class.
    fn member(&mut self, member: aete::Member<'_>, role: Role) -> Table {
        let table =
            self.padded(Table::inline(), "name", member.name).with("code", code_value(member.code));
        self.value(table, member.value, role)
    }

    fn value(&mut self, table: Table, value: aete::Value<'_>, role: Role) -> Table {
        let mut table = table.with("type", code_value(value.type_code));
        if value.flags.0 != 0 {
            table.set("flags", Tree::flags(value.flags.0, &flag_names(role)));
        }
        self.padded(table, "description", value.description)
    }

    /// An operator or an enumerator.
    fn name(&mut self, name: aete::Name<'_>) -> Table {
        let table =
            self.padded(Table::inline(), "name", name.name).with("code", code_value(name.code));
        self.padded(table, "description", name.description)
    }
}
