//! The international resources of one `--from`.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Result, anyhow, bail, ensure};
use itlkit::container::{Format, ResourceKind, limits};
use itlkit::manager::{ResourceFile, ResourceSet};
use itlkit::resource::ResourceType;

use super::names::{on_one_line, split_path};
use super::pick::{Fit, Picker, Standing, fit};
use super::scan::{Fault, Holder, Options, scan};
use crate::failure::notice;

const SOUGHT: &str = "international resources";

/// One file of the chain.
#[derive(Default)]
pub struct Link {
    pub name: String,
    pub resources: ResourceSet,
    /// A bare resource without an ID, which takes whichever is asked for.
    pub loose: Option<(ResourceType, Vec<u8>)>,
    /// What is wrong with some of the resources.
    faults: Vec<String>,
}

impl Link {
    fn is_empty(&self) -> bool {
        self.resources.is_empty() && self.loose.is_none() && self.faults.is_empty()
    }

    fn has_configuration(&self) -> bool {
        self.resources.resource(ResourceType::ITLC, 0).is_some()
    }
}

pub fn load(path: &Path, inner: Option<&str>, options: Options) -> Result<Link> {
    let name = path.display().to_string();
    if is_source(path) {
        ensure!(inner.is_none(), "{name} is a locale source, so --in has nothing to pick");
        return Ok(Link { name, resources: compile(path)?, ..Link::default() });
    }
    let mut picker = Picker::new(path, inner);
    let mut folders = Folders::default();
    let (mut has_files, mut is_one_file) = (false, false);
    for found in scan(path, options) {
        let holder = match found {
            Ok(holder) => holder,
            Err(fault) => {
                picker.note(fault);
                continue;
            }
        };
        let (place, standing) = (holder.place.relative.as_str(), Standing::of(&holder));
        has_files |= !place.is_empty();
        is_one_file |= place.is_empty();
        if matches!(holder.bare, Some((_, Some(_))))
            && !place.is_empty()
            && fit(inner, place) <= Some(Fit::Inside)
        {
            folders.add(&holder)?;
        } else if picker.may_take(place, standing) {
            let is_named = inner.is_some() && fit(inner, place) > Some(Fit::Inside);
            match read(&holder) {
                Ok(link) if link.is_empty() && !is_named => {}
                Ok(link) => picker.offer(
                    place,
                    standing.with_configuration(link.has_configuration()),
                    Ok(link),
                ),
                // A System file that is damaged must not silently give way to another file.
                Err(error) if is_named || standing.is_system => {
                    picker.offer(place, standing, Err(error))
                }
                Err(error) => picker.note(Fault {
                    message: error.root_cause().to_string(),
                    ..Fault::new(&holder.place, "")
                }),
            }
        }
    }
    for (folder, link) in folders.links {
        picker.offer(
            &folder,
            Standing::default().with_configuration(link.has_configuration()),
            Ok(link),
        );
    }
    match (picker.finish(SOUGHT)?, inner) {
        (Some((chosen, link)), _) => {
            let name =
                if chosen.is_empty() { name } else { format!("{name}: {}", on_one_line(&chosen)) };
            let link = link?;
            link.faults.iter().for_each(notice);
            Ok(Link { name, ..link })
        }
        (None, Some(_)) if !has_files => {
            bail!("{name} holds no other files; put --in after the --from of its disk or archive")
        }
        (None, Some(inner)) => {
            bail!("{name} holds no `{inner}` with {SOUGHT}; `itlkit ls` lists its files")
        }
        // A document or an application need not override anything.
        (None, None) if is_one_file && !has_files => Ok(Link { name, ..Link::default() }),
        (None, None) => bail!("{name} holds no System file, nor any other with {SOUGHT}"),
    }
}

fn read(holder: &Holder) -> Result<Link> {
    let place = &holder.place;
    let fork = holder.fork().map_err(|error| anyhow!(error).context(place.to_string()))?;
    let mut faults: Vec<String> = Vec::new();
    let resources = ResourceSet::from_fork(&fork, |kind, id, error| {
        faults.push(format!("{place}: {kind:?} {id}: {error}"))
    });
    let is_relevant = |kind| ResourceSet::INTERNATIONAL_TYPES.contains(&kind);
    let skipped = fork
        .skipped()
        .iter()
        .filter(|skipped| skipped.error().resource().map_or(!skipped.is_warning(), is_relevant));
    faults.extend(skipped.map(|skipped| format!("{place}: {skipped}")));
    match holder.bare {
        Some((ResourceKind::Unknown, _)) => {
            Err(anyhow!("one compressed resource; give its --type").context(place.to_string()))
        }
        Some((_, None)) => {
            let loose = resources.iter().next().map(|(kind, _, data)| (kind, data.to_vec()));
            Ok(Link { loose, faults, ..Link::default() })
        }
        _ => Ok(Link { resources, faults, ..Link::default() }),
    }
}

/// The `<type>_<id>.bin` files of each folder, which together stand for one file.
#[derive(Default)]
struct Folders {
    links: BTreeMap<String, Link>,
    len: usize,
}

impl Folders {
    fn add(&mut self, holder: &Holder) -> Result<()> {
        let Some((ResourceKind::Mac(kind), _)) = holder.bare else { return Ok(()) };
        if !ResourceSet::INTERNATIONAL_TYPES.contains(&kind) {
            return Ok(());
        }
        let (folder, _) = split_path(&holder.place.relative);
        let (link, one) = (self.links.entry(folder.into()).or_default(), read(holder)?);
        for (kind, id, data) in one.resources.iter() {
            self.len += data.len();
            ensure!(
                self.len <= limits::PLAIN_RESOURCE,
                "{}: the folder's resources exceed the limit of 32 MiB",
                holder.place
            );
            link.resources.insert(kind, id, data);
        }
        link.faults.extend(one.faults);
        Ok(())
    }
}

/// A file that is no container is a source if it ends in `.toml` or has a source's first keys.
pub fn is_source(path: &Path) -> bool {
    let Some(data) = super::host::peek(path).filter(|data| Format::of(data) == Ok(None)) else {
        return false;
    };
    let start = data
        .slice(0, data.len().min(4096))
        .and_then(|start| start.into_bytes().ok())
        .unwrap_or_default();
    let text = String::from_utf8_lossy(&start);
    let is_key = |line: &str| {
        line.split_once('=').is_some_and(|(key, _)| matches!(key.trim(), "format" | "extends"))
    };
    path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("toml"))
        || !start.contains(&0)
            && text.trim_start_matches('\u{FEFF}').split(['\r', '\n']).any(is_key)
}

/// A source is a small system of its own: it names its resources as the defaults.
fn compile(path: &Path) -> Result<ResourceSet> {
    let compiled = itlkit::source::compile_file(path)?;
    let (locale, mut resources) = (compiled.locale(), ResourceSet::new());
    compiled.resources().for_each(|(kind, id, data)| resources.insert(kind, id, data));
    if let Some(id) = compiled.id() {
        resources.insert_defaults(locale.script(), compiled.language(), locale.region(), id);
    }
    Ok(resources)
}
