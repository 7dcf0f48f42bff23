//! Files that are one resource and nothing else, and what their names tell.

use alloc::{format, string::String, vec::Vec};

use super::inner_path::split_path;
use crate::container::ResourceKind;
use crate::encoding::{Encoding, decode_name};
use crate::manager::ResourceSet;
use crate::resource::ResourceType;

/// Besides the international ones, the types that a file's ending may name.
const TERMINOLOGY_TYPES: [ResourceType; 3] =
    [ResourceType::AETE, ResourceType::AEUT, ResourceType::SCSZ];

/// What is known of a resource that is a file by itself.
///
/// # Example
///
/// ```
/// use itlkit::{find::BareResource, resource::ResourceType};
///
/// let bare = BareResource::of_file_name("german/itl2_3.bin").unwrap();
/// assert_eq!((bare.kind, bare.id), (ResourceType::ITL2.into(), Some(3)));
/// assert_eq!(BareResource::file_name(bare.kind, 3), "itl2_3.bin");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BareResource {
    /// Its type, which may be [`Unknown`](ResourceKind::Unknown).
    pub kind: ResourceKind,
    /// Its ID, if anything tells it.
    pub id: Option<i64>,
}

impl BareResource {
    pub(super) const fn without_id(kind: ResourceKind) -> Self {
        Self { kind, id: None }
    }

    /// What a name such as `itl2_0.bin`, `$8024_1.bin`, `itl2.bin` or `finder.aete` tells.
    pub fn of_file_name(path: &str) -> Option<Self> {
        let (_, name) = split_path(path);
        // `finder.aete.dcmp3` is that resource as it was stored.
        let name = match name.rsplit_once(".dcmp") {
            Some((plain_name, number)) if number.len() == 1 => plain_name,
            _ => name,
        };
        let (stem, ending) = name.rsplit_once('.')?;
        if !ending.eq_ignore_ascii_case("bin") {
            return Some(Self::without_id(known_type(ending)?.into()));
        }
        let Some((kind, id)) = stem.rsplit_once('_') else {
            return Some(Self::without_id(known_type(stem)?.into()));
        };
        if let Some(digits) = kind.strip_prefix('$')
            && digits.len() == 4
            && let Ok(number) = u16::from_str_radix(digits, 16)
        {
            let id = id.parse::<u32>().ok()?;
            return Some(Self { kind: ResourceKind::Iigs(number), id: Some(id.into()) });
        }
        let kind = known_type(kind).or_else(|| escaped_type(kind))?;
        let id = id.parse::<i16>().ok()?;
        Some(Self { kind: kind.into(), id: Some(id.into()) })
    }

    /// The name for a file that holds this resource. No type can steer it out of its folder: what a
    /// file system could mistake is written as `%HH`.
    pub fn file_name(kind: ResourceKind, id: i64) -> String {
        let mut name = String::new();
        match kind {
            ResourceKind::Mac(kind) => {
                for character in decode_name(&kind.0, Encoding::ROMAN).chars() {
                    if character.is_control() || r#"/\:*?"<>|%."#.contains(character) {
                        name += &format!("%{:02X}", u32::from(character));
                    } else {
                        name.push(character);
                    }
                }
            }
            ResourceKind::Iigs(number) => name = format!("${number:04X}"),
            ResourceKind::Unknown => {}
        }
        format!("{name}_{id}.bin")
    }
}

/// One of the types that we read, in any letter case, since a file system may have changed that.
fn known_type(text: &str) -> Option<ResourceType> {
    let mut known = ResourceSet::INTERNATIONAL_TYPES.iter().chain(&TERMINOLOGY_TYPES).copied();
    known.find(|kind| kind.0.eq_ignore_ascii_case(text.as_bytes()))
}

/// Exactly four characters, any of which may be `%HH`.
fn escaped_type(text: &str) -> Option<ResourceType> {
    let mut parts = text.split('%');
    let mut bytes: Vec<u8> = Encoding::ROMAN.encode(parts.next()?).ok()?;
    for part in parts {
        let (digits, rest) = part.split_at_checked(2)?;
        bytes.push(u8::from_str_radix(digits, 16).ok()?);
        bytes.extend(Encoding::ROMAN.encode(rest).ok()?);
    }
    bytes.try_into().ok().map(ResourceType)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn file_names_tell_type_and_id() {
        let mac = |kind: &[u8; 4]| ResourceKind::Mac(ResourceType(*kind));
        let told = |name: &str| BareResource::of_file_name(name).map(|bare| (bare.kind, bare.id));
        assert_eq!(told("ITL2_-3.BIN"), Some((mac(b"itl2"), Some(-3))));
        assert_eq!(told("finder.aete"), Some((mac(b"aete"), None)));
        assert_eq!(["notes.html", "my_file.bin", "itl2_70000.bin"].map(told), [None; 3]);
        for kind in [mac(b"STR "), mac(b"../%"), mac(b"a\0\x8E_"), ResourceKind::Iigs(0x8024)] {
            assert_eq!(told(&BareResource::file_name(kind, 128)), Some((kind, Some(128))));
        }
    }
}
