//! The keys at the top of a source, which say what its resources are for.

use alloc::{format, string::ToString};

use crate::code::{Language, Region, Script};
use crate::encoding::Encoding;
use crate::source::SourceError;
use crate::source::identity;
use crate::source::toml::Section;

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
        let script = top.get("script").map_or(Ok(Script::ROMAN), identity::script)?;
        let region = top.get("region").map_or(Ok(Region::US), identity::region)?;
        if u8::try_from(region.0).is_err() {
            return Err(top
                .require("region")?
                .error("Apple's resources have one byte for the region: 0 to 255"));
        }
        let language = top.get("language").map_or(Ok(Language::ENGLISH), identity::language)?;
        let (Ok(older), Some(ids)) = (Encoding::for_script(script, region), script.resource_ids())
        else {
            return Err(top.require("script")?.error(Encoding::unknown_for(script).to_string()));
        };
        let encoding = if top.flag("euro", false)? { older.with_euro() } else { older };
        let usual_id = ids.start().checked_add(region.0).filter(|id| ids.contains(id));
        let Some(id) = top.integer("id", ids)?.or(usual_id) else {
            return Err(
                top.error(format!("region {region} gives no ID in the script's range; set `id`"))
            );
        };
        Ok(Self { script, region, language, encoding, has_euro: encoding != older, id })
    }
}
