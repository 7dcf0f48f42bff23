//! The keys at the top of a source, which say what its resources are for.

use alloc::{format, string::ToString, vec::Vec};

use crate::code::{Language, Region, Script};
use crate::encoding::Encoding;
use crate::source::SourceError;
use crate::source::error::nearest;
use crate::source::toml::document::{Node, Section};

#[derive(Clone, Copy, Debug)]
pub struct Target {
    pub script: Script,
    pub region: Region,
    pub language: Language,
    pub encoding: Encoding,
    /// Whether `encoding` is a later form than script and region alone give.
    pub has_euro: bool,
    pub id: i16,
}

impl Target {
    pub fn read(top: &Section<'_>) -> Result<Self, SourceError> {
        let script = script(top.get("script"))?;
        let region = region(top.get("region"))?;
        if let Some(node) = top.get("region").filter(|_| u8::try_from(region.0).is_err()) {
            return Err(node.error("Apple's resources have one byte for the region: 0 to 255"));
        }
        let language = language(top.get("language"))?;
        let (Ok(older), Some(ids)) = (Encoding::for_script(script, region), script.resource_ids())
        else {
            return Err(top.require("script")?.error(Encoding::unknown_for(script).to_string()));
        };
        let encoding = if top.flag("euro", false)? { older.with_euro() } else { older };
        let id = match top.get("id") {
            Some(id) => id.integer(ids)?,
            None => ids.start().checked_add(region.0).filter(|id| ids.contains(id)).ok_or_else(
                || {
                    top.error(format!(
                        "region {region} gives no ID in the script's range; set `id`"
                    ))
                },
            )?,
        };
        Ok(Self { script, region, language, encoding, has_euro: encoding != older, id })
    }
}

/// Refuses a `[[resource]]` whose ID, which `owner` owns, is not in the range of its `script`, or
/// else of the `default` one.
pub fn check_owner(
    resource: &Section<'_>,
    default: Option<&Node>,
    owner: Script,
) -> Result<(), SourceError> {
    let Some(node) = resource.get("script").or(default) else { return Ok(()) };
    let script = script(Some(node))?;
    if script == owner {
        return Ok(());
    }
    let range = script
        .resource_ids()
        .map_or("has no IDs".into(), |ids| format!("has the IDs {} to {}", ids.start(), ids.end()));
    Err(resource
        .need("id")?
        .error(format!("this ID is of script {owner}; script {script} {range}")))
}

pub fn script(node: Option<&Node>) -> Result<Script, SourceError> {
    code(node, Script, Script::known().filter_map(Script::name))
}

pub fn region(node: Option<&Node>) -> Result<Region, SourceError> {
    code(node, Region, Region::known().filter_map(Region::name))
}

pub fn language(node: Option<&Node>) -> Result<Language, SourceError> {
    code(node, Language, Language::known().filter_map(Language::name))
}

/// A code by name or by number; 0 if absent.
pub fn code<T: core::str::FromStr>(
    node: Option<&Node>,
    from_number: fn(i16) -> T,
    names: impl Iterator<Item = &'static str>,
) -> Result<T, SourceError> {
    let Some(node) = node else { return Ok(from_number(0)) };
    if !node.is_text() {
        return node.integer(0..=i16::MAX).map(from_number);
    }
    let name = node.text()?;
    name.parse().map_err(|_| {
        let names: Vec<&str> = names.collect();
        let advice = match nearest(name, names.iter().copied()) {
            Some(near) => format!("a name such as `{near}`"),
            None => format!("one of {}", names.join(", ")),
        };
        node.error(format!("unknown name `{name}`; write a number, or {advice}"))
    })
}
