//! Files in a row, and the locales that they offer.

use alloc::{format, string::String, vec, vec::Vec};
use core::ptr;

use super::diagnostic::listed;
use super::link::ChainLink;
use super::{Diagnostic, Place, Search, Severity};
use crate::code::{Region, Script};
use crate::manager::{ResourceFile, ResourceSet, ScriptManager, ScriptVariable};
use crate::resource::ResourceType;
use crate::{Error, Locale};

/// The international resources of some files, searched first one first, as Mac OS searches a
/// document, its application and the System file.
///
/// The chain's `'itlc'` and `'itlb'` choose the resources, as the [Script
/// Manager](crate::manager) does. Notices go to the first search's [listener](Search::on_notice).
///
/// # Example
///
/// ```no_run
/// use itlkit::code::Region;
/// use itlkit::find::{Chain, Search};
///
/// let disk = Search::new("System 6 Intl.img.gz");
/// let chain = Chain::new(&[disk.clone().inside("TeachText"), disk])?;
/// let chain = chain.with_region(Region::GERMANY);
/// println!("{}", chain.locale()?.numbers()?.money(1.5));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Chain {
    /// The names of all the files.
    place: Place,
    links: Vec<ChainLink>,
    first_search: Option<Search>,
    script: Option<Script>,
    region: Option<Region>,
    /// The script and region of bare resources, if they are all that the chain has.
    assumed: Option<(Script, Region)>,
}

impl Chain {
    /// Reads the file that each search finds: the System file, or else the only one with
    /// international resources.
    ///
    /// # Errors
    ///
    /// A search finds no such file, or the chain's configuration is damaged.
    pub fn new(searches: &[Search]) -> Result<Self, Diagnostic> {
        let links = searches.iter().map(ChainLink::find).collect::<Result<Vec<_>, _>>()?;
        let names: Vec<&str> = links.iter().map(|link| link.name.as_str()).collect();
        let chain = Self {
            place: Place::root(names.join(", ")),
            links,
            first_search: searches.first().cloned(),
            script: None,
            region: None,
            assumed: None,
        };
        chain.manager()?;
        Ok(chain.with_loose_resources_placed())
    }

    /// Chooses a script other than the system's.
    pub fn with_script(self, script: Script) -> Self {
        Self { script: Some(script), ..self }.with_loose_resources_placed()
    }

    /// Chooses a region other than the script's default.
    pub fn with_region(self, region: Region) -> Self {
        Self { region: Some(region), ..self }.with_loose_resources_placed()
    }

    /// Says which script and region bare resources without IDs belong to. It counts only if the
    /// chain has nothing else.
    pub fn assuming(self, script: Script, region: Region) -> Self {
        Self { assumed: Some((script, region)), ..self }.with_loose_resources_placed()
    }

    /// A Script Manager over the files.
    ///
    /// # Errors
    ///
    /// The chain's configuration is damaged, or it has too many files.
    pub fn manager(&self) -> Result<ScriptManager<'_>, Diagnostic> {
        let files = self.links.iter().map(|link| &link.resources as &dyn ResourceFile);
        ScriptManager::new(files).map_err(|error| self.error(error))
    }

    /// The chosen locale. It may lack any resource, which [`Locale::or`] can fill in.
    ///
    /// # Errors
    ///
    /// The script's `'itlb'` is damaged, or a script was chosen that has no resources here.
    pub fn locale(&self) -> Result<Locale<'_>, Diagnostic> {
        let manager = self.manager()?;
        let name = &self.place;
        let has_region =
            |script: &Script| manager.regions(*script).any(|it| Some(it) == self.region);
        let script = self.script.or_else(|| scripts(&manager).find(has_region));
        let script = script.unwrap_or(manager.system_script());
        let locale = match self.region {
            Some(region) => manager.regional_locale(script, region),
            None => manager.locale(script),
        };
        let locale = locale.map_err(|error| self.error(error))?.with_name(name.host());
        if let Err(error) = manager.check_script(script) {
            self.notify(self.error(error), Severity::Warning);
        }
        if self.script.is_some() && resources_of(&locale).is_empty() {
            let offers = self.summary(&manager)?;
            let message =
                format!("{name} has no resources for script {script}; it offers {offers}");
            return Err(Diagnostic::new(name, message));
        }
        if let Some(region) = self.region
            && !has_region(&script)
        {
            let offers = self.summary(&manager)?;
            let message = format!(
                "{name} has no resources for region {region}; using its default (it offers {offers})"
            );
            self.notify(Diagnostic::new(name, message), Severity::Note);
        }
        self.mention_unused(&locale);
        Ok(locale)
    }

    /// A locale for every script and region that the chain has resources for, or for those that were
    /// chosen. The system's comes first, and each script's default before its other regions.
    ///
    /// # Errors
    ///
    /// There is none.
    pub fn locales(&self) -> Result<Vec<Locale<'_>>, Diagnostic> {
        if self.region.is_some() {
            return Ok(vec![self.locale()?]);
        }
        let manager = self.manager()?;
        let mut locales = self.all_locales(&manager)?;
        locales.retain(|locale| self.script.is_none_or(|script| script == locale.script()));
        if locales.is_empty() {
            let offers = self.summary(&manager)?;
            let message = format!("{} has no such resources; it offers {offers}", self.place);
            return Err(Diagnostic::new(&self.place, message));
        }
        Ok(locales)
    }

    fn all_locales<'a>(
        &'a self,
        manager: &ScriptManager<'a>,
    ) -> Result<Vec<Locale<'a>>, Diagnostic> {
        let mut locales = Vec::new();
        for script in scripts(manager) {
            let default = match manager.locale(script) {
                Ok(default) => default,
                Err(error) => {
                    let fault =
                        Diagnostic::at(&self.place, format_args!("script {script}: {error}"));
                    self.notify(fault, Severity::Error);
                    continue;
                }
            };
            let has_default = !resources_of(&default).is_empty();
            if has_default {
                locales.push(default);
            }
            for region in manager.regions(script) {
                if !has_default || region != default.region() {
                    let regional = manager.regional_locale(script, region);
                    locales.push(regional.map_err(|error| self.error(error))?);
                }
            }
        }
        Ok(locales.into_iter().map(|locale| locale.with_name(self.place.host())).collect())
    }

    /// What the chain offers, for a message.
    fn summary<'a>(&'a self, manager: &ScriptManager<'a>) -> Result<String, Diagnostic> {
        let describe = |locale: &Locale<'_>| {
            format!("{} {} ({})", locale.script(), locale.region(), locale.region().0)
        };
        let offers: Vec<String> = self.all_locales(manager)?.iter().map(describe).collect();
        Ok(if offers.is_empty() { "none".into() } else { listed(&offers) })
    }

    /// A file ahead of the System overrides only the IDs in use, which surprises those who bring others.
    fn mention_unused(&self, locale: &Locale<'_>) {
        let in_use = resources_of(locale);
        let Some((_system, ahead)) = self.links.split_last() else { return };
        for link in ahead {
            // The same bytes in two files are not the same resource, so compare addresses.
            let is_in_use = |data: &[u8]| in_use.iter().any(|&used| ptr::eq(used, data));
            if link.resources.iter().any(|(_, _, data)| is_in_use(data)) {
                continue;
            }
            let is_chosen_by_id = |kind| ScriptVariable::for_resource(kind).is_some();
            if let Some((kind, id, _)) = link.resources.iter().find(|it| is_chosen_by_id(it.0)) {
                let message = format!("{kind:?} {id} overrides nothing: the chain uses another ID");
                self.notify(
                    Diagnostic::at(&Place::root(link.name.clone()), message),
                    Severity::Note,
                );
            }
        }
    }

    /// Gives each bare resource without an ID the one under which it gets chosen. That depends on
    /// the script and the region, so it is done again when they change.
    fn with_loose_resources_placed(mut self) -> Self {
        for link in self.links.iter_mut().filter(|link| link.loose.is_some()) {
            link.resources = ResourceSet::new();
        }
        // `new` has seen that the manager starts, so there are IDs.
        let ids = self.loose_ids().unwrap_or_default();
        for (link, id) in self.links.iter_mut().zip(ids) {
            if let (Some((kind, data)), Some(id)) = (&link.loose, id) {
                link.resources.insert(*kind, id, data.clone());
            }
        }
        self
    }

    /// For each link, the ID that its loose resource should have.
    fn loose_ids(&self) -> Result<Vec<Option<i16>>, Diagnostic> {
        let manager = self.manager()?;
        let has_only_loose = self.links.iter().all(|link| link.resources.is_empty());
        let assumed = if has_only_loose { self.assumed } else { None };
        let script = self.script.or(assumed.map(|(script, _)| script));
        let script = script.unwrap_or(manager.system_script());
        let region = self.region.or(assumed.map(|(_, region)| region));
        let id_for = |link: &ChainLink| {
            link.loose.as_ref().map(|&(kind, _)| chosen_id(&manager, kind, script, region))
        };
        Ok(self.links.iter().map(id_for).collect())
    }

    fn error(&self, error: Error) -> Diagnostic {
        Diagnostic::of_error(&self.place, error)
    }

    fn notify(&self, diagnostic: Diagnostic, severity: Severity) {
        if let Some(search) = &self.first_search {
            search.notify(&diagnostic.with_severity(severity));
        }
    }
}

/// Every script that can have resources, the system script first.
fn scripts(manager: &ScriptManager<'_>) -> impl Iterator<Item = Script> + use<> {
    let system = manager.system_script();
    let all = (0..).map(Script).take_while(|script| script.resource_ids().is_some());
    [system].into_iter().chain(all.filter(move |&script| script != system))
}

fn resources_of<'a>(locale: &Locale<'a>) -> Vec<&'a [u8]> {
    ResourceSet::INTERNATIONAL_TYPES.iter().filter_map(|&kind| locale.resource(kind)).collect()
}

/// The ID of the resource of this type that the manager takes for a script and region.
fn chosen_id(
    manager: &ScriptManager<'_>,
    kind: ResourceType,
    script: Script,
    region: Option<Region>,
) -> i16 {
    let first_id = script.resource_ids().map_or(0, |ids| *ids.start());
    match (kind, region) {
        (ResourceType::ITLB, _) => script.0,
        (ResourceType::ITLC | ResourceType::ITLM, _) => 0,
        // Above 2, the size of an 'INTL' tells its layout.
        (ResourceType::INTL, _) => 3,
        (_, Some(region)) => first_id.wrapping_add(region.0),
        (_, None) => manager.resource_id(script, kind).unwrap_or(first_id),
    }
}
