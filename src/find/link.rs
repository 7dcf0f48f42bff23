//! One link of a chain: the international resources of the file that a search finds.

use alloc::{format, string::String, string::ToString, vec::Vec};

use super::found_file::Contents;
use super::inner_path::Fit;
use super::picker::Picker;
use super::scan::{ScanPurpose, scan};
use super::{Diagnostic, FoundFile, Remedy, Search, gather, on_one_line};
use crate::container::{ResourceKind, Skipped};
use crate::manager::{ResourceFile, ResourceSet};
use crate::resource::ResourceType;
use crate::source::Compiled;

const SOUGHT: &str = "international resources";

#[derive(Clone, Debug, Default)]
pub struct ChainLink {
    pub name: String,
    pub resources: ResourceSet,
    /// A bare resource without an ID, which takes whichever is asked for.
    pub loose: Option<(ResourceType, Vec<u8>)>,
    /// What is wrong with some of the resources.
    faults: Vec<Diagnostic>,
}

impl ChainLink {
    pub fn find(search: &Search) -> Result<Self, Diagnostic> {
        let mut holds_files = false;
        let mut is_a_file = false;
        let all = scan(search, ScanPurpose::Resources).inspect(|found| match found {
            Ok(file) if file.place.relative.is_empty() => is_a_file = true,
            Ok(_) => holds_files = true,
            Err(_) => {}
        });
        let keep = |kind| matches!(kind, ResourceKind::Mac(kind) if is_international(kind));
        let files = gather::gathered(search, search.narrowed(all), keep);
        if let Some(link) = Self::pick(search, files)? {
            for fault in &link.faults {
                search.notify(fault);
            }
            return Ok(link);
        }
        let root = search.root();
        let error = |problem: &str| Diagnostic::new(&root, format!("{root} holds no {problem}"));
        match &search.inner {
            Some(_) if !holds_files => Err(error("other files").with_remedy(Remedy::DropInnerPath)),
            Some(inner) => {
                Err(error(&format!("`{inner}` with {SOUGHT}")).with_remedy(Remedy::List))
            }
            // A document or an application need not override anything.
            None if is_a_file && !holds_files => {
                Ok(Self { name: root.to_string(), ..Self::default() })
            }
            None => Err(error(&format!("System file, nor any other with {SOUGHT}"))),
        }
    }

    fn pick(
        search: &Search,
        files: impl Iterator<Item = Result<FoundFile, Diagnostic>>,
    ) -> Result<Option<Self>, Diagnostic> {
        let mut picker = Picker::new(search);
        for found in files {
            let Some((file, rank)) = picker.consider(found) else { continue };
            let is_named = search.inner.is_some() && rank.fit > Fit::Inside;
            match Self::read(search, &file) {
                Ok(link) if link.is_empty() && !is_named => {}
                Ok(link) => {
                    let has_itlc = link.resources.resource(ResourceType::ITLC, 0).is_some();
                    picker.offer(file.place, rank.with_configuration(has_itlc), Ok(link));
                }
                // A System file that is damaged must not silently give way to another file.
                Err(fault) if is_named || rank.is_system => {
                    picker.offer(file.place, rank, Err(fault))
                }
                Err(fault) => picker.note(fault),
            }
        }
        picker.finish(SOUGHT)?.transpose()
    }

    fn read(search: &Search, file: &FoundFile) -> Result<Self, Diagnostic> {
        let place = &file.place;
        let mut link = Self { name: search.root().to_string(), ..Self::default() };
        if !place.relative.is_empty() {
            link.name += &format!(": {}", on_one_line(&place.relative));
        }
        if let Contents::Source(compiled) = &file.contents {
            link.resources = as_system(compiled);
            return Ok(link);
        }
        let fork = file.resources()?;
        let resources = ResourceSet::from_fork(&fork, |kind, id, error| {
            link.faults.push(Diagnostic::at(place, format_args!("{kind:?} {id}: {error}")));
        });
        for skipped in fork.skipped().iter().filter(|skipped| may_matter(skipped)) {
            link.faults.push(Diagnostic::at(place, skipped));
        }
        if file.bare().is_some_and(|bare| bare.id.is_none()) {
            link.loose = resources.iter().next().map(|(kind, _, data)| (kind, data.to_vec()));
        } else {
            link.resources = resources;
        }
        Ok(link)
    }

    fn is_empty(&self) -> bool {
        self.resources.is_empty() && self.loose.is_none() && self.faults.is_empty()
    }
}

fn is_international(kind: ResourceType) -> bool {
    ResourceSet::LOCALE_TYPES.contains(&kind)
}

/// Whether a part of a fork that gave no resources may have held an international one.
fn may_matter(skipped: &Skipped) -> bool {
    match skipped.error().resource() {
        Some(kind) => is_international(kind),
        None => !skipped.is_warning(),
    }
}

/// A source is a small system of its own: it names its resources as the defaults.
fn as_system(compiled: &Compiled) -> ResourceSet {
    let mut resources = ResourceSet::new();
    for (kind, id, data) in compiled.resources() {
        resources.insert(kind, id, data);
    }
    if let Some(id) = compiled.id() {
        let locale = compiled.locale();
        resources.insert_defaults(locale.script(), compiled.language(), locale.region(), id);
    }
    resources
}
