//! What says which resource this is: its type, attributes, script, region and language, and the
//! character set that they imply.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{format, string::String, vec::Vec};

use crate::check::script_of;
use crate::code::{Language, Region, Script};
use crate::container::{Fork, ResourceKind};
use crate::encoding::Encoding;
use crate::resource::{Itl0, Itlx, ResourceType};
use crate::source::SourceError;
use crate::source::error::nearest;
use crate::source::toml::Node;

const MAC_ATTRIBUTES: &[(&str, u32)] = &[
    ("sysheap", 0x40),
    ("purgeable", 0x20),
    ("locked", 0x10),
    ("protected", 0x08),
    ("preload", 0x04),
    ("changed", 0x02),
];

const IIGS_ATTRIBUTES: &[(&str, u32)] = &[
    ("locked", 0x8000),
    ("fixed", 0x4000),
    ("converter", 0x0800),
    ("absolute", 0x0400),
    ("purge3", 0x0300),
    ("purge2", 0x0200),
    ("purge1", 0x0100),
    ("protected", 0x0080),
    ("preload", 0x0040),
    ("changed", 0x0020),
    ("no-cross-bank", 0x0010),
    ("no-special-memory", 0x0008),
    ("page-aligned", 0x0004),
];

/// The names of a resource's attributes, and the greatest number that they make.
pub(super) fn attributes(kind: ResourceKind) -> (&'static [(&'static str, u32)], u32) {
    match kind {
        ResourceKind::Iigs(_) => (IIGS_ATTRIBUTES, 0xFFFF),
        _ => (MAC_ATTRIBUTES, 0xFF),
    }
}

pub(super) fn type_text(kind: ResourceKind) -> String {
    match kind {
        ResourceKind::Mac(kind) => crate::source::toml::escape::escaped(&kind.0, Encoding::ROMAN),
        ResourceKind::Iigs(number) => format!("${number:04X}"),
        ResourceKind::Unknown => "????".into(),
    }
}

/// Four characters for the Macintosh; a number or `$8024` for the IIgs.
pub(super) fn read_type(node: &Node) -> Result<ResourceKind, SourceError> {
    if !node.is_text() {
        return node.integer(1..=u16::MAX).map(ResourceKind::Iigs);
    }
    let digits = node.text()?.strip_prefix('$').filter(|digits| digits.len() == 4);
    match digits.map(|digits| u16::from_str_radix(digits, 16)) {
        Some(Ok(number @ 1..)) => Ok(ResourceKind::Iigs(number)),
        _ => Ok(ResourceType(node.tag()?).into()),
    }
}

pub(super) fn script(node: &Node) -> Result<Script, SourceError> {
    code(node, Script, Script::known().filter_map(Script::name))
}

pub(super) fn region(node: &Node) -> Result<Region, SourceError> {
    code(node, Region, Region::known().filter_map(Region::name))
}

pub(super) fn language(node: &Node) -> Result<Language, SourceError> {
    code(node, Language, Language::known().filter_map(Language::name))
}

/// A code by name or by number.
fn code<T: core::str::FromStr>(
    node: &Node,
    from_number: fn(i16) -> T,
    names: impl Iterator<Item = &'static str>,
) -> Result<T, SourceError> {
    let Some(name) = node.as_text() else { return node.integer(0..=i16::MAX).map(from_number) };
    name.parse().map_err(|_| {
        let names: Vec<&str> = names.collect();
        let advice = match nearest(name, names.iter().copied()) {
            Some(near) => format!("a name such as `{near}`"),
            None => format!("one of {}", names.join(", ")),
        };
        node.error(format!("unknown name `{name}`; write a number, or {advice}"))
    })
}

/// The character set of a resource that names none: that of the script which owns its ID.
pub(super) fn usual_encoding(kind: ResourceKind, id: i64) -> Encoding {
    let of_script = script_of(kind, id).map(|script| Encoding::for_script(script, Region::US));
    of_script.and_then(Result::ok).unwrap_or(Encoding::ROMAN)
}

/// What the `'itl0'` and `'ITLX'` resources of a file tell of the others with their IDs.
#[derive(Default)]
pub(super) struct Companions {
    regions: BTreeMap<i64, Region>,
    with_euro: BTreeSet<i64>,
}

impl Companions {
    pub fn of(fork: &Fork<'_>) -> Self {
        let mut companions = Self::default();
        for resource in fork.iter() {
            let data = || resource.data().unwrap_or_default();
            if resource.kind() == ResourceType::ITL0.into()
                && let Ok(itl0) = Itl0::parse(&data())
            {
                companions.regions.entry(resource.id()).or_insert(itl0.region());
            } else if resource.kind() == ResourceType::ITLX.into()
                && Itlx::parse(&data()).and_then(Itlx::has_euro) == Ok(true)
            {
                companions.with_euro.insert(resource.id());
            }
        }
        companions
    }

    pub fn region(&self, id: i64) -> Region {
        self.regions.get(&id).copied().unwrap_or(Region::US)
    }

    pub fn encoding(&self, kind: ResourceKind, id: i64) -> Encoding {
        let Some(script) = script_of(kind, id) else { return Encoding::ROMAN };
        let encoding = Encoding::for_script(script, self.region(id)).unwrap_or(Encoding::ROMAN);
        if self.with_euro.contains(&id) { encoding.with_euro() } else { encoding }
    }
}
