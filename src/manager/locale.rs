//! Gathering a [`Locale`] from a chain.
//!
//! This goes further than GetIntlResource, because people bring single files where Mac OS always had a
//! System file: an `'INTL'` stands in for the type that replaced it, and without a bundle the
//! resources that are there are the defaults.

use super::file::ids;
use super::{BUNDLED_TYPES, ResourceFile, ScriptManager, ScriptVariable, first_id, regional_id};
use crate::code::{Region, Script};
use crate::resource::{Intl, Itlb, Itlc, ResourceType, itl0, itl1};
use crate::{Error, ErrorKind, Locale};

/// A resource, and where it was found.
#[derive(Clone, Copy)]
struct Found<'a> {
    file: &'a dyn ResourceFile,
    kind: ResourceType,
    /// An `'INTL'` has none that speaks of a script or region.
    id: Option<i16>,
    data: &'a [u8],
}

impl<'a> ScriptManager<'a> {
    /// The locale of a script's default resources, each from the first file that has it.
    ///
    /// It may lack some types, or all; [`Locale::or`] fills those in. The cache plays no part.
    ///
    /// # Errors
    ///
    /// The script has no range of IDs, or its `'itlb'` is damaged.
    pub fn locale(&self, script: Script) -> Result<Locale<'a>, Error> {
        self.gather(self.explicit(script), None)
    }

    /// The locale of one region of a script. Its resources are those whose ID is the script's first
    /// plus the region's code, or that name the region themselves. For a type that the region lacks,
    /// the script's default is taken.
    ///
    /// # Errors
    ///
    /// As for [`locale`](Self::locale).
    ///
    /// # Example
    ///
    /// ```
    /// use itlkit::manager::{BuiltInSystem, ResourceFile, ScriptManager};
    /// use itlkit::{code::{Region, Script}, locales, resource::ResourceType};
    ///
    /// let system = BuiltInSystem::new(locales::EN_US_CLASSIC);
    /// let manager = ScriptManager::new([&system as &dyn ResourceFile])?;
    /// assert!(manager.regions(Script::ROMAN).any(|region| region == Region::ITALY));
    /// let italy = manager.regional_locale(Script::ROMAN, Region::ITALY)?;
    /// assert_eq!(italy.resource(ResourceType::ITL0), locales::IT_IT_CLASSIC.resource(ResourceType::ITL0));
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn regional_locale(&self, script: Script, region: Region) -> Result<Locale<'a>, Error> {
        self.gather(self.explicit(script), Some(region))
    }

    /// The regions that the chain has resources for in a script, by code.
    pub fn regions(&self, script: Script) -> impl Iterator<Item = Region> + use<> {
        let script = self.explicit(script);
        let mut is_offered = [false; 256];
        for kind in BUNDLED_TYPES {
            for found in self.chain().flat_map(|file| candidates(file, script, kind)) {
                let code = found.region(script).and_then(|region| u8::try_from(region.0).ok());
                if let Some(code) = code {
                    is_offered[usize::from(code)] = true;
                }
            }
        }
        (0..).zip(is_offered).filter(|entry| entry.1).map(|entry| Region(entry.0))
    }

    fn gather(&self, script: Script, region: Option<Region>) -> Result<Locale<'a>, Error> {
        let no_ids = Error::new(ErrorKind::OutOfRange, "script", "has no resource IDs");
        first_id(script).ok_or(no_ids.with_number(script.0.into()))?;
        self.bundle(script)?;
        let regional = |kind| self.of_region(script, region?, kind);
        // A region's other resources go with its 'itl0', whatever ID that has.
        let shared_id = regional(ResourceType::ITL0).and_then(|found| found.id);
        let parts = BUNDLED_TYPES.into_iter().filter_map(|kind| {
            let beside = || self.chain().find_map(|file| with_id(file, kind, shared_id?));
            if let Some(region) = region
                && let Some(found) = regional(kind).or_else(beside)
            {
                return Some(found.into_locale(script, region));
            }
            let found = self.default(script, kind)?;
            let own_region = found.region(script).unwrap_or(self.home_region(script));
            Some(found.into_locale(script, own_region))
        });
        let empty = || Locale::new(script, region.unwrap_or(self.home_region(script)), []);
        let rules = self.transliterations(script, region.unwrap_or(self.home_region(script)));
        let locale = parts.chain(rules).reduce(Locale::or).unwrap_or_else(empty);
        // The script's variables speak of its default region.
        if region.is_some_and(|region| region != self.home_region(script)) {
            return Ok(locale);
        }
        let codes = self.script_variable(script, ScriptVariable::NUMERALS_AND_CALENDAR);
        let [numerals, calendar] = (codes as u16).to_be_bytes();
        Ok(locale.with_script_codes(numerals, calendar))
    }

    /// Every `'trsl'` of a script in the chain, read with the supplement of the first.
    fn transliterations(&self, script: Script, region: Region) -> Option<Locale<'a>> {
        let all = || self.chain().flat_map(|file| candidates(file, script, ResourceType::TRSL));
        let first = all().next()?.into_locale(script, region);
        let supplement = first.resource(ResourceType::ITLX).map(|data| (ResourceType::ITLX, data));
        Some(Locale::new(
            script,
            region,
            all().map(|found| (found.kind, found.data)).chain(supplement),
        ))
    }

    fn home_region(&self, script: Script) -> Region {
        if script == self.system_script() { self.region() } else { Region::US }
    }

    fn of_region(&self, script: Script, region: Region, kind: ResourceType) -> Option<Found<'a>> {
        self.chain().find_map(|file| {
            let by_id = regional_id(script, region).and_then(|id| with_id(file, kind, id));
            by_id.or_else(|| {
                candidates(file, script, kind).find(|found| found.region(script) == Some(region))
            })
        })
    }

    fn default(&self, script: Script, kind: ResourceType) -> Option<Found<'a>> {
        let in_bundle = |file| bundle(file, script)?.resource_id(kind);
        let has_bundle = self.chain().any(|file| bundle(file, script).is_some());
        let id = self.resource_id(script, kind);
        let in_file = |file| {
            // With no bundle to say otherwise, any ID of the script will do.
            let stand_in =
                || candidates(file, script, kind).filter(|found| !has_bundle || found.id.is_none());
            id.and_then(|id| with_id(file, kind, id))
                .or_else(|| stand_in().min_by_key(|found| found.id))
        };
        self.chain().find_map(in_file).or_else(|| {
            // The first bundle names what is not there, so try those of later files.
            // Last comes the script's first ID, except for an 'itl5', which a script need not have.
            let first = if kind == ResourceType::ITL5 { None } else { first_id(script) };
            let mut ids = self.chain().filter_map(in_bundle).chain(first);
            ids.find_map(|id| self.chain().find_map(|file| with_id(file, kind, id)))
        })
    }
}

impl<'a> Found<'a> {
    /// The region that it was made for, if anything in its file tells.
    fn region(self, script: Script) -> Option<Region> {
        let stated = self.stated_region();
        let by_id = self.id.zip(first_id(script)).map(|(id, first)| Region(id.wrapping_sub(first)));
        // Many a translated resource kept ID 0 or region 0, so those count for least.
        let is_telling = |region: &Region| *region != Region::US && region.name().is_some();
        let of_formats =
            || with_id(self.file, ResourceType::ITL0, self.formats_id(script)?)?.stated_region();
        let of_system = || {
            let configuration = Itlc::parse(self.file.resource(ResourceType::ITLC, 0)?).ok()?;
            let is_default =
                self.id.is_some() && bundle(self.file, script)?.resource_id(self.kind) == self.id;
            if is_default && configuration.system_script() == script {
                configuration.region()
            } else {
                None
            }
        };
        let telling =
            [stated, by_id, of_formats(), of_system()].into_iter().flatten().find(is_telling);
        telling.or(stated).or(by_id.filter(|&region| region == Region::US))
    }

    fn stated_region(self) -> Option<Region> {
        let field = match self.kind {
            ResourceType::ITL0 => itl0::REGION,
            ResourceType::ITL1 => itl1::REGION,
            _ => return None,
        };
        field.number_if_present(self.data).map(|code| Region(code as i16))
    }

    /// The ID of the `'itl0'` that it goes with in its file: its own, or else the bundle's.
    fn formats_id(self, script: Script) -> Option<i16> {
        let id = self.id?;
        let has_own = self.file.resource(ResourceType::ITL0, id).is_some();
        let bundle = bundle(self.file, script)
            .filter(|bundle| !has_own && bundle.resource_id(self.kind) == Some(id));
        bundle.map_or(Some(id), |bundle| bundle.resource_id(ResourceType::ITL0))
    }

    fn into_locale(self, script: Script, region: Region) -> Locale<'a> {
        let supplement =
            self.formats_id(script).and_then(|id| self.file.resource(ResourceType::ITLX, id));
        let supplement = supplement.map(|data| (ResourceType::ITLX, data));
        Locale::new(script, region, supplement.into_iter().chain([(self.kind, self.data)]))
    }
}

fn bundle(file: &dyn ResourceFile, script: Script) -> Option<Itlb<'_>> {
    Itlb::parse(file.resource(ResourceType::ITLB, script.0)?).ok()
}

fn with_id(file: &dyn ResourceFile, kind: ResourceType, id: i16) -> Option<Found<'_>> {
    Some(Found { file, kind, id: Some(id), data: file.resource(kind, id)? })
}

/// A file's resources of one type in a script; if it has none of the type, its `'INTL'` of that layout.
fn candidates(
    file: &dyn ResourceFile,
    script: Script,
    kind: ResourceType,
) -> impl Iterator<Item = Found<'_>> {
    let in_script = ids(file, kind).filter(move |&id| Script::of_resource_id(id) == script);
    let may_stand_in = script == Script::ROMAN && file.id_at(kind, 0).is_none();
    let stand_in = may_stand_in.then(|| intl(file, kind)).flatten();
    in_script.filter_map(move |id| with_id(file, kind, id)).chain(stand_in)
}

fn intl(file: &dyn ResourceFile, kind: ResourceType) -> Option<Found<'_>> {
    let by_size = || {
        ids(file, ResourceType::INTL).find_map(|id| {
            let data = file.resource(ResourceType::INTL, id)?;
            // One that is too short for any layout counts as a damaged 'itl0', so that it is
            // reported and not passed over.
            let layout = Intl::layout_of(id, data.len()).unwrap_or(ResourceType::ITL0);
            (layout == kind).then_some(data)
        })
    };
    let data = file.resource(ResourceType::INTL, Intl::id_of(kind)?).or_else(by_size)?;
    Some(Found { file, kind, id: None, data })
}
