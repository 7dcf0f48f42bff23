//! What it takes to dump, build and check one type of resource.

#[cfg(feature = "iigs")]
pub(super) mod iigs;
pub(super) mod intl;
pub(super) mod itl0;
pub(super) mod itl1;
pub(super) mod itl2;
pub(super) mod itl4;
pub(super) mod itl5;
pub(super) mod itlk;
pub(super) mod itlm;
pub(super) mod itlx;
pub(super) mod system;
#[cfg(feature = "terminology")]
pub(super) mod terminology;
pub(super) mod trsl;

mod layout;
mod record;
mod sets;
mod type_names;

use alloc::{boxed::Box, format, vec::Vec};

use crate::Error;
use crate::bytes::{Bytes, long};
use crate::check::Report;
use crate::container::ResourceKind;
use crate::encoding::Encoding;
use crate::resource::ResourceType;
use crate::source::SourceError;
use crate::source::toml::document::{Node, Section};
use crate::source::toml::tree::Table;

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
    system::ITLB,
    system::ITLC,
    #[cfg(feature = "terminology")]
    terminology::AETE,
    #[cfg(feature = "terminology")]
    terminology::AEUT,
    #[cfg(feature = "terminology")]
    terminology::SCSZ,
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

/// Two long words: an offset and a length.
fn directory_entry(bytes: Bytes<'_>, at: usize) -> Result<(usize, usize), Error> {
    let entry: &[u8; 8] = bytes.array("directory", at)?;
    Ok((long::<0, _>(entry) as usize, long::<4, _>(entry) as usize))
}

/// A count, and a Pascal string for each item of a list. `read` gets the item and its index.
fn string_list(
    node: &Node,
    read: impl Fn(&Node, usize) -> Result<Vec<u8>, SourceError>,
) -> Result<Vec<u8>, SourceError> {
    let items = record::items(node, 0..=0xFFFF)?;
    let mut list = Vec::from((items.len() as u16).to_be_bytes());
    for (index, item) in items.iter().enumerate() {
        let bytes = read(item, index)?;
        let too_long =
            |_| item.error(format!("this takes {} bytes; the limit is 255", bytes.len()));
        list.push(u8::try_from(bytes.len()).map_err(too_long)?);
        list.extend(bytes);
    }
    Ok(list)
}
