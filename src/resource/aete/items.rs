//! The items of a terminology resource, each with its fields in their stored order.

use super::list::{ItemReader, List, ListItem};
use super::{Code, Flags};
use crate::Error;

/// A group of related events and classes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Suite<'a> {
    /// Where it starts in the resource.
    pub offset: usize,
    /// The term; empty if the `'aeut'` is to supply it.
    pub name: &'a [u8],
    /// What it is, for people.
    pub description: &'a [u8],
    /// The code.
    pub code: Code,
    /// The level, which is 1 or 0 in real resources.
    pub level: i16,
    /// The version.
    pub version: i16,
    /// The events.
    pub events: List<'a, Event<'a>>,
    /// The classes, and the entries that give their plurals.
    pub classes: List<'a, Class<'a>>,
    /// The comparison operators.
    pub operators: List<'a, Name<'a>>,
    /// The enumerations.
    pub enumerations: List<'a, Enumeration<'a>>,
}

impl<'a> ListItem<'a> for Suite<'a> {
    #[inline]
    fn read(reader: &mut ItemReader<'a>) -> Result<Self, Error> {
        Ok(Self {
            offset: reader.at,
            name: reader.text("name")?,
            description: reader.text("description")?,
            code: reader.code("code")?,
            level: reader.word("level")? as i16,
            version: reader.word("version")? as i16,
            events: reader.list(&["suite", "event", ""])?,
            classes: reader.list(&["suite", "class", ""])?,
            operators: reader.list(&["suite", "comparison operator", ""])?,
            enumerations: reader.list(&["suite", "enumeration", ""])?,
        })
    }
}

/// A command.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Event<'a> {
    /// Where it starts in the resource.
    pub offset: usize,
    /// The term; empty if the `'aeut'` is to supply it.
    pub name: &'a [u8],
    /// What it is, for people.
    pub description: &'a [u8],
    /// The first half of its code.
    pub class: Code,
    /// The second half.
    pub id: Code,
    /// The result; of type [`Code::NULL`] if there is none.
    pub reply: Value<'a>,
    /// The direct parameter, likewise.
    pub direct_parameter: Value<'a>,
    /// The other parameters.
    pub parameters: List<'a, Member<'a>>,
}

impl<'a> ListItem<'a> for Event<'a> {
    #[inline]
    fn read(reader: &mut ItemReader<'a>) -> Result<Self, Error> {
        Ok(Self {
            offset: reader.at,
            name: reader.text("name")?,
            description: reader.text("description")?,
            class: reader.code("class")?,
            id: reader.code("id")?,
            reply: Value::read(reader)?,
            direct_parameter: Value::read(reader)?,
            parameters: reader.list(&["suite", "event", "parameter"])?,
        })
    }
}

/// What a reply, a parameter or a property holds.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Value<'a> {
    /// A type, a class or an enumeration.
    pub type_code: Code,
    /// What it is, for people.
    pub description: &'a [u8],
    /// The flags.
    pub flags: Flags,
}

impl<'a> ListItem<'a> for Value<'a> {
    #[inline]
    fn read(reader: &mut ItemReader<'a>) -> Result<Self, Error> {
        Ok(Self {
            type_code: reader.code("type")?,
            description: reader.text("description")?,
            flags: Flags(reader.word("flags")?),
        })
    }
}

/// A parameter of an event, or a property of a class.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Member<'a> {
    /// Where it starts in the resource.
    pub offset: usize,
    /// The term; empty if the `'aeut'` is to supply it.
    pub name: &'a [u8],
    /// The code.
    pub code: Code,
    /// What it holds.
    pub value: Value<'a>,
}

impl<'a> ListItem<'a> for Member<'a> {
    #[inline]
    fn read(reader: &mut ItemReader<'a>) -> Result<Self, Error> {
        Ok(Self {
            offset: reader.at,
            name: reader.text("name")?,
            code: reader.code("code")?,
            value: Value::read(reader)?,
        })
    }
}

/// A kind of object.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Class<'a> {
    /// Where it starts in the resource.
    pub offset: usize,
    /// The term; empty if the `'aeut'` is to supply it.
    pub name: &'a [u8],
    /// The code.
    pub code: Code,
    /// What it is, for people.
    pub description: &'a [u8],
    /// The properties, with the marks for plurals and inheritance.
    pub properties: List<'a, Member<'a>>,
    /// The classes of which it can contain objects.
    pub elements: List<'a, Element<'a>>,
}

impl<'a> ListItem<'a> for Class<'a> {
    #[inline]
    fn read(reader: &mut ItemReader<'a>) -> Result<Self, Error> {
        Ok(Self {
            offset: reader.at,
            name: reader.text("name")?,
            code: reader.code("code")?,
            description: reader.text("description")?,
            properties: reader.list(&["suite", "class", "property"])?,
            elements: reader.list(&["suite", "class", "element"])?,
        })
    }
}

/// A class of objects inside another.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Element<'a> {
    /// That class.
    pub class: Code,
    /// The ways to pick one, such as `'indx'` and `'name'`.
    pub key_forms: List<'a, Code>,
}

impl<'a> ListItem<'a> for Element<'a> {
    #[inline]
    fn read(reader: &mut ItemReader<'a>) -> Result<Self, Error> {
        Ok(Self { class: reader.code("class")?, key_forms: reader.list(&[""; 3])? })
    }
}

/// A set of named constants.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Enumeration<'a> {
    /// Where it starts in the resource.
    pub offset: usize,
    /// The code.
    pub code: Code,
    /// The constants.
    pub enumerators: List<'a, Name<'a>>,
}

impl<'a> ListItem<'a> for Enumeration<'a> {
    #[inline]
    fn read(reader: &mut ItemReader<'a>) -> Result<Self, Error> {
        Ok(Self {
            offset: reader.at,
            code: reader.code("code")?,
            enumerators: reader.list(&["suite", "enumeration", "enumerator"])?,
        })
    }
}

/// A comparison operator or an enumerator.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Name<'a> {
    /// Where it starts in the resource.
    pub offset: usize,
    /// The term; empty if the `'aeut'` is to supply it.
    pub name: &'a [u8],
    /// The code.
    pub code: Code,
    /// What it is, for people.
    pub description: &'a [u8],
}

impl<'a> ListItem<'a> for Name<'a> {
    #[inline]
    fn read(reader: &mut ItemReader<'a>) -> Result<Self, Error> {
        let name = Self {
            offset: reader.at,
            name: reader.text("name")?,
            code: reader.code("code")?,
            description: reader.text("description")?,
        };
        reader.align();
        Ok(name)
    }
}

impl ListItem<'_> for Code {
    #[inline]
    fn read(reader: &mut ItemReader<'_>) -> Result<Self, Error> {
        reader.code("key form")
    }
}
