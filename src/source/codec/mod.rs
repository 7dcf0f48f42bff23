//! What it takes to dump, build and check one type of resource.

pub(super) mod itlk;

use alloc::{boxed::Box, format, vec::Vec};

use super::SourceError;
use super::document::{Node, Section};
use super::tree::{Table, Value};
use crate::check::Report;
use crate::container::ResourceKind;
use crate::encoding::Encoding;
use crate::resource::ResourceType;

/// Why a resource has no readable form: an `Error`, or any message.
pub(super) type Unexplained = Box<dyn core::error::Error>;

/// The keys that every `[[resource]]` may have, which a codec neither sees nor uses.
pub(super) const COMMON_KEYS: &[&str] =
    &["type", "id", "name", "attributes", "encoding", "repeated", "bytes"];

/// The same for the types whose ID tells their script.
pub(super) const SCRIPT_KEYS: &[&str] =
    &["type", "id", "name", "attributes", "encoding", "repeated", "bytes", "script"];

pub(super) struct Codec {
    pub kind: ResourceKind,
    /// The fields of a resource. Unless `build` makes the same bytes of them, the dump has the
    /// bytes instead.
    pub explain: fn(&[u8], Context) -> Result<Table, Unexplained>,
    /// The bytes of a `[[resource]]`. It must refuse the keys that it does not know.
    pub build: fn(&Section<'_>, Context) -> Result<Vec<u8>, SourceError>,
    pub check: fn(&[u8], &mut Report<'_>),
}

/// What a codec knows of a resource besides its bytes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Context {
    pub id: i64,
    pub encoding: Encoding,
}

pub(super) const fn mac(kind: [u8; 4]) -> ResourceKind {
    ResourceKind::Mac(ResourceType(kind))
}

pub(super) fn find(kind: ResourceKind) -> Option<&'static Codec> {
    super::codecs::CODECS.iter().find(|codec| codec.kind == kind)
}

/// The error for a type that has no codec, and no `bytes` either.
pub(super) fn lacking_for(node: &Node) -> SourceError {
    let types = super::codecs::CODECS.iter().map(|codec| super::identity::type_value(codec.kind));
    let types: Vec<Value> = types.collect();
    let names = types.iter().filter_map(|name| match name {
        Value::Text(name) => Some(name.as_str()),
        _ => None,
    });
    let near = super::error::nearest(node.text().unwrap_or_default(), names);
    let hint = near.map(|near| format!(", or did you mean `{near}`?")).unwrap_or_default();
    node.error(format!("this type has no readable form; give its `bytes`{hint}"))
}
