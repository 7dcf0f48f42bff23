//! Making and editing resources from Rust, with no text in between.

use alloc::{format, string::String, vec::Vec};

use crate::container::ResourceKind;
use crate::encoding::Encoding;
use crate::source::SourceError;
use crate::source::codec::{self, Codec, Context};
use crate::source::identity;
use crate::source::toml::Node;
use crate::source::toml::{Table, Tree};

/// One resource of any type that has a readable form, as fields to get and set.
///
/// A field's path is its keys in a dump, joined by periods, with a number for an item of a list:
/// `months.0`, `words.classes.letter`. What is not set stays as it was, to the byte.
///
/// # Example
///
/// ```
/// use itlkit::resource::{Itl1, NameKind, ResourceType};
/// use itlkit::{encoding::Encoding, locales, source::ResourceBuilder};
///
/// let german = locales::DE_DE_CLASSIC.resource(ResourceType::ITL1).unwrap();
/// let mut builder = ResourceBuilder::edit(ResourceType::ITL1, 3, german, Encoding::ROMAN)?;
/// assert_eq!(builder.get("months.0"), Some("Januar".into()));
/// let austrian = builder.set("months.0", "Jänner")?.set("region", "Austria")?.build()?;
/// assert_eq!(Itl1::parse(&austrian)?.name(NameKind::Month, 0)?, b"J\x8Anner");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct ResourceBuilder {
    codec: &'static Codec,
    context: Context,
    fields: Tree,
}

/// The value of a field: a flag, a number, text, bytes, a list or a table.
#[derive(Clone, Debug, PartialEq)]
pub struct FieldValue(Tree);

impl ResourceBuilder {
    /// A resource with no fields yet, whose text will be in `encoding`.
    ///
    /// # Errors
    ///
    /// The type has no readable form.
    ///
    /// # Example
    ///
    /// ```
    /// use itlkit::source::{FieldValue, ResourceBuilder};
    /// use itlkit::{encoding::Encoding, resource::ResourceType};
    ///
    /// let remap = [("keyboard", 4), ("match", 0x18), ("mask", 0xFF), ("new", 0x22)];
    /// let mut builder = ResourceBuilder::new(ResourceType::ITLK, 3, Encoding::ROMAN)?;
    /// builder.push("remaps", FieldValue::table(remap))?;
    /// assert_eq!(builder.build()?, [0, 1, 0, 4, 0, 0x18, 0, 0xFF, 0, 0x22]);
    /// # Ok::<(), itlkit::source::SourceError>(())
    /// ```
    pub fn new(
        kind: impl Into<ResourceKind>,
        id: i64,
        encoding: Encoding,
    ) -> Result<Self, SourceError> {
        let kind = kind.into();
        let codec =
            codec::find(kind).ok_or_else(|| error_in(kind, "this type has no readable form"))?;
        Ok(Self { codec, context: Context { id, encoding }, fields: Table::new().into() })
    }

    /// The fields of a resource that exists.
    ///
    /// # Errors
    ///
    /// The type has no readable form, or the resource is too damaged to explain.
    pub fn edit(
        kind: impl Into<ResourceKind>,
        id: i64,
        data: &[u8],
        encoding: Encoding,
    ) -> Result<Self, SourceError> {
        let mut builder = Self::new(kind, id, encoding)?;
        let kind = builder.codec.kind;
        let fields = (builder.codec.explain)(data, builder.context);
        builder.fields = fields.map_err(|cause| error_in(kind, format!("{cause}")))?.into();
        if builder.build()? != data {
            return Err(error_in(kind, "its fields would not give the same bytes back"));
        }
        Ok(builder)
    }

    /// The value at a path; the empty path has all the fields.
    pub fn get(&self, path: &str) -> Option<FieldValue> {
        let value = steps(path).try_fold(&self.fields, Tree::child)?;
        Some(FieldValue(value.clone()))
    }

    /// Sets a field, adding any table on the way. [`build`](Self::build) checks keys and values.
    ///
    /// # Errors
    ///
    /// The path leads into a value that has no parts, or past the end of a list.
    pub fn set(
        &mut self,
        path: &str,
        value: impl Into<FieldValue>,
    ) -> Result<&mut Self, SourceError> {
        *self.place(path)? = value.into().0;
        Ok(self)
    }

    /// Adds an item at the end of a list.
    ///
    /// # Errors
    ///
    /// As for [`set`](Self::set), or the field is not a list.
    pub fn push(
        &mut self,
        path: &str,
        value: impl Into<FieldValue>,
    ) -> Result<&mut Self, SourceError> {
        match self.place(path)? {
            Tree::List(items) => items.push(value.into().0),
            // `place` has just made an empty table for a key that was not there.
            new if *new == Table::new().into() => *new = Tree::list([value.into().0]),
            _ => return Err(SourceError::in_file(path, "this is not a list")),
        }
        Ok(self)
    }

    /// Takes a field or an item out, and returns it.
    pub fn remove(&mut self, path: &str) -> Option<FieldValue> {
        self.get(path)?;
        let (parent, last) = path.rsplit_once('.').unwrap_or(("", path));
        self.place(parent).ok()?.remove_child(last).map(FieldValue)
    }

    /// The bytes of the resource.
    ///
    /// # Errors
    ///
    /// A field is missing, unknown or unfit. The error has its path in place of a file's name.
    pub fn build(&self) -> Result<Vec<u8>, SourceError> {
        let root = Node::from_tree(&identity::type_text(self.codec.kind), &self.fields)?;
        (self.codec.build)(&root.table()?, self.context)
    }

    fn place(&mut self, path: &str) -> Result<&mut Tree, SourceError> {
        let no_place = || SourceError::in_file(path, "there is no such place");
        if steps(path).count() > Node::MAX_DEPTH {
            return Err(no_place());
        }
        steps(path).try_fold(&mut self.fields, Tree::child_or_new).ok_or_else(no_place)
    }
}

impl core::fmt::Debug for ResourceBuilder {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_tuple("ResourceBuilder").field(&self.codec.kind).field(&self.fields).finish()
    }
}

fn steps(path: &str) -> impl Iterator<Item = &str> {
    path.split('.').filter(|step| !step.is_empty())
}

fn error_in(kind: ResourceKind, message: impl Into<String>) -> SourceError {
    SourceError::in_file(&identity::type_text(kind), message)
}

impl FieldValue {
    /// A list.
    pub fn list<T: Into<Self>>(items: impl IntoIterator<Item = T>) -> Self {
        Self(Tree::list(items.into_iter().map(|item| item.into().0)))
    }

    /// A table of keys and values.
    pub fn table<'k, T: Into<Self>>(entries: impl IntoIterator<Item = (&'k str, T)>) -> Self {
        let add = |table: Table, (key, value): (&str, T)| table.with(key, value.into().0);
        Self(entries.into_iter().fold(Table::new(), add).into())
    }

    /// Bytes.
    pub fn bytes(bytes: &[u8]) -> Self {
        Self(Tree::bytes(bytes))
    }

    /// The flag, if it is one.
    pub const fn as_bool(&self) -> Option<bool> {
        if let Tree::Boolean(flag) = self.0 { Some(flag) } else { None }
    }

    /// The number, if it is one.
    pub const fn as_integer(&self) -> Option<i64> {
        match self.0 {
            Tree::Integer(number) => Some(number),
            Tree::Hex(number, _) => Some(number as i64),
            _ => None,
        }
    }

    /// The text, if it is text. `{$HH}` in it is a byte.
    pub fn as_str(&self) -> Option<&str> {
        if let Tree::Text(text) = &self.0 { Some(text) } else { None }
    }

    /// The bytes, if it is bytes.
    pub fn as_bytes(&self) -> Option<&[u8]> {
        if let Tree::Bytes(bytes) = &self.0 { Some(bytes) } else { None }
    }

    /// The next step of each path that goes on from here: a table's keys, or a list's indexes.
    pub fn keys(&self) -> Vec<String> {
        self.0.children().map(|(key, _)| key).collect()
    }
}

macro_rules! field_value_from {
    ($($type:ty),*) => {$(
        impl From<$type> for FieldValue {
            fn from(value: $type) -> Self {
                Self(value.into())
            }
        }
    )*};
}
field_value_from!(bool, u8, i8, u16, i16, u32, i32, i64, &str, String);
