//! The search chain behind `--from`, and the locales that it offers.

use anyhow::{Context, Result, bail, ensure};
use itlkit::Locale;
use itlkit::code::{Region, Script};
use itlkit::manager::{ResourceFile, ResourceSet, ScriptManager, ScriptVariable};
use itlkit::resource::ResourceType;

use super::load::Link;
use super::pick::listed;
use crate::failure::notice;

pub struct Chain {
    name: &'static str,
    links: &'static [Link],
    manager: ScriptManager<'static>,
    script: Option<Script>,
    region: Option<Region>,
}

/// The types that a locale has a resource of.
pub fn types_of(locale: &Locale<'_>) -> Vec<ResourceType> {
    let known = ResourceSet::INTERNATIONAL_TYPES.iter().copied();
    known.filter(|&kind| locale.resource(kind).is_some()).collect()
}

impl Chain {
    /// `named` is the locale of `--locale`, which tells the script of a resource that has no ID.
    pub fn new(
        mut links: Vec<Link>,
        script: Option<Script>,
        region: Option<Region>,
        named: Option<Locale<'_>>,
    ) -> Result<Self> {
        let name =
            links.iter().map(|link| link.name.as_str()).collect::<Vec<_>>().join(", ").leak();
        let ids = {
            let manager = start(&links).with_context(|| name.to_owned())?;
            let named = named.filter(|_| links.iter().all(|link| link.resources.is_empty()));
            let script =
                script.or(named.map(|locale| locale.script())).unwrap_or(manager.system_script());
            let region = region.or(named.map(|locale| locale.region()));
            let id = |link: &Link| Some(loose_id(&manager, link.loose.as_ref()?.0, script, region));
            links.iter().map(id).collect::<Vec<_>>()
        };
        for (link, id) in links.iter_mut().zip(ids) {
            if let Some(((kind, data), id)) = link.loose.take().zip(id) {
                link.resources.insert(kind, id, data);
            }
        }
        let links = links.leak();
        let manager = start(links).with_context(|| name.to_owned())?;
        Ok(Self { name, links, manager, script, region })
    }

    /// The locale that `--script` and `--region` choose. It may lack any resource.
    pub fn locale(&self) -> Result<Locale<'static>> {
        let has_region = |script: &Script| {
            self.manager.regions(*script).any(|region| Some(region) == self.region)
        };
        let script = self.script.or_else(|| self.scripts().find(has_region));
        let script = script.unwrap_or(self.manager.system_script());
        let locale = match self.region {
            Some(region) => self.manager.regional_locale(script, region),
            None => self.manager.locale(script),
        };
        let locale = locale.with_context(|| self.name)?.with_name(self.name);
        if let Err(error) = self.manager.check_script(script) {
            notice(format_args!("warning: {}: {error}", self.name));
        }
        if self.script.is_some() && types_of(&locale).is_empty() {
            bail!(
                "{} has no resources for script {script}; it offers {}",
                self.name,
                self.summary()?
            );
        }
        if let Some(region) = self.region.filter(|_| !has_region(&script)) {
            let (name, offers) = (self.name, self.summary()?);
            notice(format_args!(
                "{name} has no resources for region {region}; using its default (it offers {offers})"
            ));
        }
        self.mention_unused(&locale);
        Ok(locale)
    }

    /// Every script and region that the chain has resources for, or those of them that were asked for.
    pub fn offers(&self) -> Result<Vec<Locale<'static>>> {
        if self.region.is_some() {
            return Ok(vec![self.locale()?]);
        }
        let mut offers = self.all_offers()?;
        offers.retain(|locale| self.script.is_none_or(|script| script == locale.script()));
        ensure!(
            !offers.is_empty(),
            "{} has no such resources; it offers {}",
            self.name,
            self.summary()?
        );
        Ok(offers)
    }

    /// The default of each script comes before its other regions.
    fn all_offers(&self) -> Result<Vec<Locale<'static>>> {
        let mut offers = Vec::new();
        for script in self.scripts() {
            let spoilt =
                |error: &_| notice(format_args!("{}: script {script}: {error}", self.name));
            let Ok(default) = self.manager.locale(script).inspect_err(spoilt) else { continue };
            let default = Some(default).filter(|locale| !types_of(locale).is_empty());
            offers.extend(default);
            for region in self.manager.regions(script) {
                if default.is_none_or(|default| default.region() != region) {
                    offers.push(self.manager.regional_locale(script, region)?);
                }
            }
        }
        Ok(offers.into_iter().map(|locale| locale.with_name(self.name)).collect())
    }

    fn summary(&self) -> Result<String> {
        let describe = |locale: Locale<'_>| {
            format!("{} {} ({})", locale.script(), locale.region(), locale.region().0)
        };
        let offers: Vec<String> = self.all_offers()?.into_iter().map(describe).collect();
        Ok(if offers.is_empty() { "none".into() } else { listed(&offers) })
    }

    /// Every script that can have resources, the system script first.
    fn scripts(&self) -> impl Iterator<Item = Script> + use<> {
        let system = self.manager.system_script();
        let others = (0..).map(Script).take_while(|script| script.resource_ids().is_some());
        [system].into_iter().chain(others.filter(move |&script| script != system))
    }

    /// A file ahead of the System overrides only the IDs in use, which surprises those who bring others.
    fn mention_unused(&self, locale: &Locale<'_>) {
        let in_use: Vec<&[u8]> =
            types_of(locale).into_iter().filter_map(|kind| locale.resource(kind)).collect();
        for link in &self.links[..self.links.len() - 1] {
            let mut own = link
                .resources
                .iter()
                .filter(|(kind, ..)| ScriptVariable::for_resource(*kind).is_some());
            let is_used = link
                .resources
                .iter()
                .any(|(.., data)| in_use.iter().any(|&used| std::ptr::eq(used, data)));
            if let Some((kind, id, _)) = own.next().filter(|_| !is_used) {
                notice(format_args!(
                    "{}: {kind:?} {id} overrides nothing: the chain uses another ID",
                    link.name
                ));
            }
        }
    }
}

fn start(links: &[Link]) -> Result<ScriptManager<'_>, itlkit::Error> {
    ScriptManager::new(links.iter().map(|link| &link.resources as &dyn ResourceFile))
}

/// The ID under which a bare resource is the one that gets chosen.
fn loose_id(
    manager: &ScriptManager<'_>,
    kind: ResourceType,
    script: Script,
    region: Option<Region>,
) -> i16 {
    let first = script.resource_ids().map_or(0, |ids| *ids.start());
    match kind {
        ResourceType::ITLB => script.0,
        ResourceType::ITLC | ResourceType::ITLM => 0,
        // Above 2, the size of an 'INTL' tells its layout.
        ResourceType::INTL => 3,
        _ => region
            .map(|region| first.wrapping_add(region.0))
            .or(manager.resource_id(script, kind))
            .unwrap_or(first),
    }
}
