//! The files at one path with all their resources, for the commands that explain and check them.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Result, anyhow, bail};
use itlkit::container::{Fork, Resource, ResourceKind, limits};
use itlkit::encoding::Encoding;
use itlkit::resource::ResourceType;

use super::load::is_source;
use super::names::{self, TypeArg, on_one_line, split_path};
use super::pick::{Fit, Picker, Standing, fit};
use super::scan::{Fault, Options, Place, scan};

#[derive(Debug, clap::Args)]
pub struct FileArgs {
    /// The file inside the disk or archive
    #[arg(long = "in", value_name = "INNER_PATH")]
    inner: Option<String>,
    /// The type of a bare resource whose file name does not tell it
    #[arg(long = "type", value_name = "TYPE")]
    bare_type: Option<TypeArg>,
    /// The encoding of the names of files and types
    #[arg(long, value_name = "ENCODING", default_value = "roman", value_parser = names::encoding)]
    pub names: Encoding,
    /// The ID of a bare resource whose file name does not tell it.
    #[arg(skip)]
    pub bare_id: Option<i64>,
}

/// A file's resources. The `<type>_<id>.bin` files of a folder together stand for one file.
pub struct Whole {
    pub place: Place,
    pub fork: Fork<'static>,
    /// It is one resource, whose ID nothing tells.
    pub is_loose: bool,
    standing: Standing,
}

impl FileArgs {
    /// The same without `--in`, for another path, which may be a bare resource of a known type.
    pub fn for_other_path(&self, kind: Option<ResourceType>) -> Self {
        let bare_type = kind.map_or(self.bare_type.clone(), |kind| kind.to_string().parse().ok());
        Self { inner: None, bare_type, ..*self }
    }

    /// What `--in` adds to a message that something is missing.
    pub fn in_a_file(&self) -> String {
        let inner = self.inner.as_ref().map(|inner| format!(" in a file `{}`", on_one_line(inner)));
        inner.unwrap_or_default()
    }

    /// Hands over each file at `path` that `--in` allows, and each fault on the way.
    pub fn each(&self, path: &Path, mut take: impl FnMut(Result<Whole, Fault>)) -> Result<()> {
        if is_source(path) {
            let fork = itlkit::source::compile_file(path)?.fork().clone();
            let place = Place { host: path.display().to_string(), ..Place::default() };
            take(Ok(Whole { place, fork, is_loose: false, standing: Standing::default() }));
            return Ok(());
        }
        let bare_kind = self.bare_type.as_ref().map(|kind| kind.resolve(self.names)).transpose()?;
        let (mut folders, mut len) = (BTreeMap::<String, Whole>::new(), 0);
        for found in scan(path, Options { names: self.names, bare_kind }) {
            let mut holder = match found {
                Ok(holder) => holder,
                Err(fault) => {
                    take(Err(fault));
                    continue;
                }
            };
            let Some(fit) = fit(self.inner.as_deref(), &holder.place.relative) else { continue };
            if let Some((_, id @ None)) = holder.bare.as_mut().filter(|_| fit == Fit::Exact) {
                *id = self.bare_id;
            }
            let place = &holder.place;
            match (holder.fork(), holder.bare) {
                (Err(error), _) => take(Err(Fault::new(place, error))),
                (_, Some((ResourceKind::Unknown, _))) => {
                    take(Err(Fault::new(place, "one compressed resource; give its --type")));
                }
                (Ok(fork), Some((_, Some(_)))) if fit == Fit::Inside => {
                    len += fork.iter().flat_map(|one| one.stored()).map(<[u8]>::len).sum::<usize>();
                    if len > limits::PLAIN_RESOURCE {
                        bail!("{place}: the folders' resources exceed the limit of 32 MiB");
                    }
                    let place = folder_of(place);
                    let folder = folders.entry(place.relative.clone()).or_insert(Whole {
                        place,
                        fork: Fork::default(),
                        is_loose: false,
                        standing: Standing::default(),
                    });
                    fork.iter().for_each(|resource| folder.fork.push(resource));
                }
                (Ok(fork), bare) => {
                    let (is_loose, standing) =
                        (matches!(bare, Some((_, None))), Standing::of(&holder));
                    take(Ok(Whole { place: holder.place, fork, is_loose, standing }));
                }
            }
        }
        folders.into_values().map(Ok).for_each(take);
        Ok(())
    }

    /// The one file that has a `wanted` resource, or the System file among several.
    pub fn pick(
        &self,
        path: &Path,
        sought: &str,
        wanted: impl Fn(&Resource<'_>) -> bool,
    ) -> Result<Whole> {
        let mut picker = Picker::new(path, self.inner.as_deref());
        self.each(path, |found| match found {
            Ok(whole) if whole.fork.iter().any(|resource| wanted(&resource)) => {
                let is_system = whole.fork.get(ResourceType::ITLC, 0).is_some();
                let standing = whole.standing.with_configuration(is_system);
                picker.offer(&whole.place.relative.clone(), standing, whole);
            }
            Ok(whole) => whole.damage().for_each(|fault| picker.note(fault)),
            Err(fault) => picker.note(fault),
        })?;
        picker.finish(sought)?.map(|(_, whole)| whole).ok_or_else(|| {
            let (path, inner) = (path.display(), self.in_a_file());
            anyhow!("{path} has no {sought}{inner}; `itlkit ls` lists what it has")
        })
    }
}

impl Whole {
    /// The parts of its map or its text that gave no resources.
    pub fn damage(&self) -> impl Iterator<Item = Fault> {
        self.fork.skipped().iter().map(|skipped| Fault {
            is_warning: skipped.is_warning(),
            ..Fault::new(&self.place, skipped)
        })
    }
}

fn folder_of(file: &Place) -> Place {
    let folder = |path: &str| split_path(path).0.to_owned();
    let host = if file.inner.is_empty() { folder(&file.host) } else { file.host.clone() };
    Place { host, inner: folder(&file.inner), relative: folder(&file.relative) }
}
