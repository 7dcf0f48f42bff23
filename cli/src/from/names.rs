//! Types, names and encodings as the user writes and reads them.

use std::convert::Infallible;
use std::fmt::Write;
use std::str::FromStr;

use anyhow::Result;
use itlkit::container::ResourceKind;
use itlkit::encoding::{Encoding, decode_name};
use itlkit::manager::ResourceSet;
use itlkit::resource::ResourceType;
use itlkit::resource::iigs::IigsType;

use crate::failure::Usage;

/// Besides the international ones, the types that a file's ending may name.
const TERMINOLOGY_TYPES: [ResourceType; 3] =
    [ResourceType::AETE, ResourceType::AEUT, ResourceType::SCSZ];

pub fn encoding(name: &str) -> Result<Encoding, String> {
    let known = || Encoding::all().map(Encoding::name).collect::<Vec<_>>().join(", ");
    let bare = name.to_lowercase();
    let bare = bare.strip_prefix("mac").unwrap_or(&bare);
    bare.parse().map_err(|_| format!("the encodings are {}", known()))
}

/// A resource type on the command line. Its bytes depend on the encoding of names.
#[derive(Clone, Debug)]
pub struct TypeArg(String);

impl FromStr for TypeArg {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<Self, Infallible> {
        Ok(Self(text.into()))
    }
}

impl TypeArg {
    /// Up to four characters, quoted or not, with `\xHH` for any byte; or for the IIgs `$HHHH` or `rCursor`.
    pub fn resolve(&self, encoding: Encoding) -> Result<ResourceKind> {
        if let Some(kind) = IigsType::all().find(|kind| kind.name().eq_ignore_ascii_case(&self.0)) {
            return Ok(ResourceKind::Iigs(kind.number()));
        }
        let text = self.0.as_str();
        if let Some(kind) = text.strip_prefix('$').or(text.strip_prefix("0x")).and_then(iigs_type) {
            return Ok(kind);
        }
        let unquoted = text.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\''));
        let kind = mac_type(unquoted.filter(|_| text.len() > 4).unwrap_or(text), encoding);
        let hint = "a type has up to four characters, such as itl2 or STR, or is $HHHH on the IIgs";
        Ok(kind.ok_or_else(|| Usage(format!("`{text}` is not a resource type: {hint}")))?.into())
    }
}

fn iigs_type(digits: &str) -> Option<ResourceKind> {
    u16::from_str_radix(digits, 16).ok().filter(|_| digits.len() == 4).map(ResourceKind::Iigs)
}

fn mac_type(text: &str, encoding: Encoding) -> Option<ResourceType> {
    let mut parts = text.split("\\x");
    let mut bytes = encoding.encode(parts.next()?).ok()?;
    for part in parts {
        let (digits, rest) = part.split_at_checked(2)?;
        bytes.push(u8::from_str_radix(digits, 16).ok()?);
        bytes.extend(encoding.encode(rest).ok()?);
    }
    let padded = || ResourceType(std::array::from_fn(|at| bytes.get(at).copied().unwrap_or(b' ')));
    (1..=4).contains(&bytes.len()).then(padded)
}

/// A type as text; `None` if it is not known.
pub fn type_text(kind: ResourceKind, encoding: Encoding) -> Option<String> {
    match kind {
        ResourceKind::Mac(kind) => Some(decode_name(&kind.0, encoding)),
        ResourceKind::Iigs(number) => Some(format!("${number:04X}")),
        _ => None,
    }
}

/// A resource as a message names it.
pub fn resource_text(kind: ResourceKind, id: i64, encoding: Encoding) -> String {
    match (kind, type_text(kind, encoding)) {
        (ResourceKind::Mac(_), Some(text)) => format!("'{}' {id}", on_one_line(&text)),
        (_, Some(text)) => format!("{text} {id}"),
        (_, None) => "the resource".into(),
    }
}

/// Names may hold returns, tabs and zero bytes, which would break a listing's lines and columns.
pub fn on_one_line(name: &str) -> String {
    let mut line = String::with_capacity(name.len());
    for character in name.chars() {
        if character.is_control() {
            _ = write!(line, "\\x{:02X}", u32::from(character));
        } else {
            line.push(character);
        }
    }
    line
}

/// The folder and the name of a path on this computer, in an archive or on a volume.
pub fn split_path(path: &str) -> (&str, &str) {
    path.rsplit_once(['/', ':', std::path::MAIN_SEPARATOR]).unwrap_or(("", path))
}

/// What a file's name says of the one resource in it: `itl2_0.bin`, `$8024_1.bin` or `finder.aete`.
pub fn bare_resource(path: &str) -> Option<(ResourceKind, Option<i64>)> {
    let (_, name) = split_path(path);
    // `finder.aete.dcmp3` is that resource as it was stored.
    let name = name
        .rsplit_once(".dcmp")
        .filter(|(_, number)| number.len() == 1)
        .map_or(name, |(name, _)| name);
    let (stem, ending) = name.rsplit_once('.')?;
    let mut known = ResourceSet::INTERNATIONAL_TYPES.iter().chain(&TERMINOLOGY_TYPES).copied();
    // A file system may have changed the letter case.
    let mut known = |text: &str| known.find(|kind| kind.0.eq_ignore_ascii_case(text.as_bytes()));
    if !ending.eq_ignore_ascii_case("bin") {
        return Some((known(ending)?.into(), None));
    }
    let Some((kind, id)) = stem.rsplit_once('_') else { return Some((known(stem)?.into(), None)) };
    if let Some(number) = kind.strip_prefix('$').and_then(iigs_type) {
        return Some((number, Some(id.parse::<u32>().ok()?.into())));
    }
    let is_whole = kind.chars().count() == 4 + 2 * kind.matches('%').count();
    let other = || mac_type(&kind.replace('%', "\\x"), Encoding::ROMAN).filter(|_| is_whole);
    Some((known(kind).or_else(other)?.into(), Some(id.parse::<i16>().ok()?.into())))
}

/// The name of the file that holds one resource. No type can steer it out of its folder.
pub fn bare_file_name(kind: ResourceKind, id: i64) -> String {
    let mut name = String::new();
    for character in type_text(kind, Encoding::ROMAN).unwrap_or_default().chars() {
        if character.is_control() || r#"/\:*?"<>|%."#.contains(character) {
            _ = write!(name, "%{:02X}", u32::from(character));
        } else {
            name.push(character);
        }
    }
    format!("{name}_{id}.bin")
}

#[test]
fn file_names_tell_type_and_id() {
    let mac = |kind: &[u8; 4]| ResourceKind::Mac(ResourceType(*kind));
    assert_eq!(bare_resource("ITL2_-3.BIN"), Some((mac(b"itl2"), Some(-3))));
    assert_eq!(bare_resource("finder.aete"), Some((mac(b"aete"), None)));
    assert_eq!(["notes.html", "my_file.bin", "itl2_70000.bin"].map(bare_resource), [None; 3]);
    for kind in [mac(b"STR "), mac(b"../%"), mac(b"a\0\x8E_"), ResourceKind::Iigs(0x8024)] {
        assert_eq!(bare_resource(&bare_file_name(kind, 128)), Some((kind, Some(128))));
    }
}
