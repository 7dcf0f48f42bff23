//! Field tree ↔ bytes: the only writers of resources.
//!
//! Each type has a [`Codec`] here, in a file named like that of its view in `resource`. A codec takes
//! offsets and keys from the view's field table, and knows none itself. `dump` uses its `explain`;
//! `build`, `ResourceBuilder` and the locale compiler all use its `build`.
//!
//! | Shared by the codecs | For |
//! |---|---|
//! | `record`, `form` | Records of fixed size, and their fields |
//! | `layout` | Tables that offsets point to, and the bytes between them |
//! | `directory` | Lists of tagged tables |
//! | `sets` | Tables with an entry for each byte |

#[cfg(feature = "iigs")]
pub(super) mod iigs;
pub(super) mod intl;
pub(super) mod itl0;
pub(super) mod itl1;
pub(super) mod itl2;
pub(super) mod itl4;
pub(super) mod itl5;
mod itlb;
mod itlc;
pub(super) mod itlk;
pub(super) mod itlm;
pub(super) mod itlx;
mod kchr;
pub(super) mod order_tables;

#[cfg(feature = "terminology")]
pub(super) mod terminology;
pub(super) mod text;
pub(super) mod trsl;

mod directory;
mod form;
mod layout;
mod record;
pub(super) mod sets;
mod type_names;

use alloc::{boxed::Box, format, vec::Vec};

use crate::check::Report;
use crate::container::ResourceKind;
use crate::encoding::Encoding;
use crate::resource::ResourceType;
use crate::resource::field::Field;
use crate::source::SourceError;
use crate::source::toml::{Node, Section};
use crate::source::toml::{Table, Tree};

/// The types of resource that have a readable form.
const CODECS: &[Codec] = &[
    intl::CODEC,
    itl0::CODEC,
    itl1::CODEC,
    itl2::CODEC,
    itl4::CODEC,
    itl5::CODEC,
    itlk::CODEC,
    itlm::CODEC,
    itlx::CODEC,
    trsl::CODEC,
    itlb::CODEC,
    itlc::CODEC,
    kchr::CODEC,
    text::STRING,
    text::LIST,
    text::TEXT,
    #[cfg(feature = "terminology")]
    terminology::AETE,
    #[cfg(feature = "terminology")]
    terminology::AEUT,
    #[cfg(feature = "terminology")]
    terminology::SCSZ,
    #[cfg(feature = "iigs")]
    iigs::P_STRING,
    #[cfg(feature = "iigs")]
    iigs::STRING_LIST,
    #[cfg(feature = "iigs")]
    iigs::TEXT,
    #[cfg(feature = "iigs")]
    iigs::C_STRING,
    #[cfg(feature = "iigs")]
    iigs::SOUND,
    #[cfg(feature = "iigs")]
    iigs::CURSOR,
    #[cfg(feature = "iigs")]
    iigs::VERSION,
    #[cfg(feature = "iigs")]
    iigs::COMMENT,
    #[cfg(feature = "iigs")]
    iigs::STRINGS,
    #[cfg(feature = "iigs")]
    iigs::PATTERNS,
    #[cfg(feature = "iigs")]
    iigs::RECTS,
    #[cfg(feature = "iigs")]
    iigs::PRINT_RECORD,
    #[cfg(feature = "iigs")]
    iigs::FONT,
];

/// Why a resource has no readable form: an `Error`, or any message.
pub(super) type Unexplained = Box<dyn core::error::Error>;

/// The keys that every `[[resource]]` may have, which a codec neither sees nor uses.
pub(super) const COMMON_KEYS: &[&str] =
    &["type", "id", "name", "attributes", "encoding", "repeated", "bytes"];

/// What it takes to dump, build and check one type of resource.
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

pub(super) const fn mac(kind: ResourceType) -> ResourceKind {
    ResourceKind::Mac(kind)
}

pub(super) fn find(kind: ResourceKind) -> Option<&'static Codec> {
    CODECS.iter().find(|codec| codec.kind == kind)
}

/// The error for a type that has no codec, and no `bytes` either.
pub(super) fn lacking_for(node: &Node) -> SourceError {
    let types = CODECS.iter().map(|codec| crate::source::identity::type_text(codec.kind));
    let types: Vec<_> = types.collect();
    let near = crate::source::error::nearest(
        node.text().unwrap_or_default(),
        types.iter().map(|name| &**name),
    );
    let hint = near.map(|near| format!(", or did you mean `{near}`?")).unwrap_or_default();
    node.error(format!("this type has no readable form; give its `bytes`{hint}"))
}

/// The key for bytes after the end of a layout.
const TRAILING: &str = "trailing";

/// Keeps whatever `data` has from `end` on.
fn explain_trailing(data: &[u8], end: usize, table: &mut Table) {
    if let Some(rest @ [_, ..]) = data.get(end..) {
        table.set(TRAILING, Tree::bytes(rest));
    }
}

/// The bytes of a `StringList` with a string for each item of a list. `read` gets the item and its index.
fn string_list(
    node: &Node,
    read: impl Fn(&Node, usize) -> Result<Vec<u8>, SourceError>,
) -> Result<Vec<u8>, SourceError> {
    let items = node.items_within(0..=0xFFFF)?;
    let mut list = Vec::from((items.len() as u16).to_be_bytes());
    for (index, item) in items.iter().enumerate() {
        let bytes = read(item, index)?;
        let Ok(len) = u8::try_from(bytes.len()) else {
            return Err(item.error(format!("this takes {} bytes; the limit is 255", bytes.len())));
        };
        list.push(len);
        list.extend(bytes);
    }
    Ok(list)
}

/// Writes a count, offset or length. The limits of each codec see to it that the field can hold it.
fn set_size(field: Field, record: &mut [u8], value: usize) {
    field.set(record, value as i64);
}

/// Writes such a number as a word that has no field of its own, as in an index.
fn set_word(bytes: &mut [u8], at: usize, value: usize) {
    bytes[at..at + 2].copy_from_slice(&(value as u16).to_be_bytes());
}
