//! From a field tree to a terminology resource.
//!
//! The resource has no offsets: each item follows the last, so each method appends one.

use alloc::{format, vec::Vec};

use super::flag_names;
use crate::code::{Language, Region, Script};
use crate::encoding::Encoding;
use crate::resource::aete::{Code, Flags, Role};
use crate::source::SourceError;
use crate::source::codec::Context;
use crate::source::identity;
use crate::source::toml::{Node, Section};

pub fn build(section: &Section<'_>, _: Context) -> Result<Vec<u8>, SourceError> {
    section.allow_only(&[
        "version",
        "language",
        "script",
        "character_set",
        "padding",
        "trailing",
        "suites",
    ])?;
    let language = section.get("language").map_or(Ok(Language(0)), identity::language)?;
    let script = section.get("script").map_or(Ok(Script::ROMAN), identity::script)?;
    // The first dumps went by the script alone, so that stays the default.
    let encoding = match section.get("character_set") {
        Some(name) => name.text()?.parse().map_err(|error| name.error(format!("{error}")))?,
        None => Encoding::for_script(script, Region::US)
            .map_err(|error| section.error(format!("{error}")))?,
    };
    let version = section.get("version").map_or(Ok([1, 0]), version)?;
    let data = [version, language.0.to_be_bytes(), script.0.to_be_bytes()].concat();
    let mut writer = AeteWriter { data, encoding, padding: section.bytes("padding")?.into_iter() };
    writer.list(section, "suites", AeteWriter::suite)?;
    Ok([writer.data, section.bytes("trailing")?].concat())
}

/// The two bytes of a version, whose digits are binary-coded decimal.
fn version(node: &Node) -> Result<[u8; 2], SourceError> {
    let (major, minor) = node.text()?.split_once('.').unwrap_or_default();
    let [major, minor] =
        [major, &format!("{minor:0<2}")].map(|digits| u8::from_str_radix(digits, 16).ok());
    major
        .zip(minor)
        .map(Into::into)
        .ok_or_else(|| node.error("write a version as `1.00` or `0.90`"))
}

struct AeteWriter {
    data: Vec<u8>,
    encoding: Encoding,
    /// What the pad bytes are to hold, in their order.
    padding: alloc::vec::IntoIter<u8>,
}

type Written = Result<(), SourceError>;

impl AeteWriter {
    /// A Pascal string, which is empty if the key is absent.
    fn text(&mut self, item: &Section<'_>, key: &str) -> Written {
        self.data.extend(item.get(key).map_or(Ok([0].into()), |node| node.pstring(self.encoding))?);
        Ok(())
    }

    /// The same, and a pad byte if the string ends at an odd offset.
    fn padded(&mut self, item: &Section<'_>, key: &str) -> Written {
        self.text(item, key)?;
        if self.data.len() % 2 == 1 {
            self.data.push(self.padding.next().unwrap_or(0));
        }
        Ok(())
    }

    fn code(&mut self, item: &Section<'_>, key: &str) -> Written {
        self.data.extend(item.need(key)?.tag()?);
        Ok(())
    }

    /// Writes the length of a list, and gives its items.
    fn count<'d>(&mut self, item: &Section<'d>, key: &str) -> Result<&'d [Node], SourceError> {
        let count = u16::try_from(item.list(key).len())
            .map_err(|_| item.error(format!("`{key}` may have 65,535 items")))?;
        self.data.extend(count.to_be_bytes());
        Ok(item.list(key))
    }

    fn list(
        &mut self,
        item: &Section<'_>,
        key: &str,
        write: fn(&mut Self, &Section<'_>) -> Written,
    ) -> Written {
        for node in self.count(item, key)? {
            write(self, &node.table()?)?;
        }
        Ok(())
    }

    fn suite(&mut self, suite: &Section<'_>) -> Written {
        suite.allow_only(&[
            "name",
            "description",
            "code",
            "level",
            "version",
            "events",
            "classes",
            "operators",
            "enumerations",
        ])?;
        self.text(suite, "name")?;
        self.padded(suite, "description")?;
        self.code(suite, "code")?;
        for key in ["level", "version"] {
            self.data.extend(
                suite
                    .get(key)
                    .map_or(Ok(1), |node| node.integer(i16::MIN..=i16::MAX))?
                    .to_be_bytes(),
            );
        }
        self.list(suite, "events", Self::event)?;
        self.list(suite, "classes", Self::class)?;
        self.list(suite, "operators", Self::name)?;
        self.list(suite, "enumerations", |writer, group| {
            group.allow_only(&["code", "enumerators"])?;
            writer.code(group, "code")?;
            writer.list(group, "enumerators", Self::name)
        })
    }

    fn event(&mut self, event: &Section<'_>) -> Written {
        event.allow_only(&[
            "name",
            "description",
            "class",
            "id",
            "reply",
            "direct_parameter",
            "parameters",
        ])?;
        self.text(event, "name")?;
        self.padded(event, "description")?;
        self.code(event, "class")?;
        self.code(event, "id")?;
        for (key, role) in [("reply", Role::Reply), ("direct_parameter", Role::DirectParameter)] {
            let value = event.section(key)?;
            value.allow_only(&["type", "description", "flags"])?;
            if value.is_present() {
                self.value(&value, role)?;
            } else {
                // Type, empty description with its pad byte, flags.
                self.data.extend(
                    [&Code::NULL.0[..], &[0, 0], &Flags::OPTIONAL.0.to_be_bytes()].concat(),
                );
            }
        }
        self.list(event, "parameters", |writer, member| writer.member(member, Role::Parameter))
    }

    fn class(&mut self, class: &Section<'_>) -> Written {
        class.allow_only(&["name", "code", "description", "properties", "elements"])?;
        self.labels(class)?;
        self.list(class, "properties", |writer, member| writer.member(member, Role::Property))?;
        self.list(class, "elements", |writer, element| {
            element.allow_only(&["class", "key_forms"])?;
            writer.code(element, "class")?;
            for form in writer.count(element, "key_forms")? {
                writer.data.extend(form.tag()?);
            }
            Ok(())
        })
    }

    fn member(&mut self, member: &Section<'_>, role: Role) -> Written {
        member.allow_only(&["name", "code", "type", "description", "flags"])?;
        self.padded(member, "name")?;
        self.code(member, "code")?;
        self.value(member, role)
    }

    fn value(&mut self, value: &Section<'_>, role: Role) -> Written {
        self.code(value, "type")?;
        self.padded(value, "description")?;
        let flags =
            value.get("flags").map_or(Ok(0), |node| node.flags(&flag_names(role), 0xFFFF))?;
        self.data.extend((flags as u16).to_be_bytes());
        Ok(())
    }

    fn name(&mut self, name: &Section<'_>) -> Written {
        name.allow_only(&["name", "code", "description"])?;
        self.labels(name)
    }

    fn labels(&mut self, item: &Section<'_>) -> Written {
        self.padded(item, "name")?;
        self.code(item, "code")?;
        self.padded(item, "description")
    }
}
