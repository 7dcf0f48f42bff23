//! Asking a search for one thing: a fork, a resource, or a file's data.

use alloc::{format, string::String, vec::Vec};

use super::inner_path::Fit;
use super::picker::Picker;
use super::{Diagnostic, FoundFile, Remedy, Search, on_one_line};
use crate::container::{Data, Fork, Resource, ResourceKind};
use crate::resource::ResourceType;

impl Search {
    /// The one file that has a `wanted` resource, or the System file among several, with all its
    /// resources. `sought` describes those resources in messages.
    ///
    /// # Errors
    ///
    /// No file has one, or several do and none of them is a System file.
    pub fn pick(
        &self,
        sought: &str,
        wanted: impl Fn(&Resource<'_>) -> bool,
    ) -> Result<(FoundFile, Fork<'static>), Diagnostic> {
        let mut picker = Picker::new(self);
        for found in self.resource_files() {
            let Some((file, rank)) = picker.consider(found) else { continue };
            match file.resources() {
                Ok(fork) if fork.iter().any(|resource| wanted(&resource)) => {
                    let rank = rank.with_configuration(fork.get(ResourceType::ITLC, 0).is_some());
                    picker.offer(file.place.clone(), rank, (file, fork));
                }
                Ok(fork) => {
                    for fault in file.damage(&fork) {
                        picker.note(fault);
                    }
                }
                Err(fault) => picker.note(fault),
            }
        }
        picker.finish(sought)?.ok_or_else(|| self.lacks(sought))
    }

    /// The bytes of one resource, decompressed: from the System file, or else from the only file that
    /// has it.
    ///
    /// # Errors
    ///
    /// As for [`pick`](Self::pick), or the resource is damaged.
    ///
    /// # Example
    ///
    /// ```
    /// use itlkit::{find::Search, resource::ResourceType};
    ///
    /// let download = br#"data 'STR ' (128) { $"02" "Hi" };"#.to_vec();
    /// let search = Search::of_data("hello.r", download);
    /// assert_eq!(search.resource(ResourceType(*b"STR "), 128)?, b"\x02Hi");
    /// # Ok::<(), itlkit::find::Diagnostic>(())
    /// ```
    pub fn resource(&self, kind: impl Into<ResourceKind>, id: i64) -> Result<Vec<u8>, Diagnostic> {
        let kind = kind.into();
        self.one_resource(&kind.describe(id), Some((kind, id)))
    }

    /// The bytes of a file that is one resource of any type, decompressed.
    ///
    /// # Errors
    ///
    /// There is not exactly one such file, or it is damaged.
    pub fn bare_resource(&self) -> Result<Vec<u8>, Diagnostic> {
        self.one_resource("a bare resource", None)
    }

    fn one_resource(
        &self,
        sought: &str,
        wanted: Option<(ResourceKind, i64)>,
    ) -> Result<Vec<u8>, Diagnostic> {
        let mut picker = Picker::new(self);
        let mut has_forks = false;
        for found in self.files() {
            let Some((file, rank)) = picker.consider(found) else { continue };
            has_forks |= file.file.has_resource_fork();
            if self.inner.is_some() && rank.fit >= Fit::Same {
                picker.exclude_looser_fits();
            }
            match file.resources() {
                Ok(fork) if select(&file, &fork, wanted).is_some() => {
                    picker.offer(file.place.clone(), rank, (file, fork));
                }
                Ok(fork) => {
                    for fault in file.damage(&fork).into_iter().filter(Diagnostic::is_error) {
                        picker.note(fault);
                    }
                }
                Err(fault) => picker.note(fault),
            }
        }
        let chosen =
            picker.finish(sought).and_then(|chosen| chosen.ok_or_else(|| self.lacks(sought)));
        if chosen.is_err() && wanted.is_none() && has_forks {
            let root = self.root();
            let not_bare = Diagnostic::new(&root, format!("{root} is not one bare resource"));
            return Err(not_bare.with_remedy(Remedy::TellTypeAndId));
        }
        let (file, fork) = chosen?;
        let resource = select(&file, &fork, wanted).ok_or_else(|| self.lacks(sought))?;
        resource.data().map(Vec::from).map_err(|error| {
            let name = resource.kind().describe(resource.id());
            Diagnostic::at(&file.place, format_args!("{name}: {error}"))
        })
    }

    /// The data fork of the file that the [inner path](Self::inside) names, or of the only file.
    ///
    /// # Errors
    ///
    /// There is not exactly one such file, or its data fork cannot be read.
    pub fn data_fork(&self) -> Result<Data<'static>, Diagnostic> {
        const SOUGHT: &str = "a data fork";
        let mut picker = Picker::new(self);
        for found in self.catalogue() {
            let Some((file, rank)) = picker.consider(found) else { continue };
            // A wrapper shares its path with the file in it. The first offer, the wrapper, stays.
            picker.offer(file.place.clone(), rank.by_path_alone(), file);
        }
        let file = picker.finish(SOUGHT)?.ok_or_else(|| self.lacks("data fork"))?;
        file.file.data_fork().map_err(|error| Diagnostic::of_error(&file.place, error))
    }

    /// The error for a search that has found nothing.
    fn lacks(&self, sought: &str) -> Diagnostic {
        let root = self.root();
        let in_file = match &self.inner {
            Some(inner) => format!(" in a file `{}`", on_one_line(inner)),
            None => String::new(),
        };
        Diagnostic::new(&root, format!("{root} has no {sought}{in_file}")).with_remedy(Remedy::List)
    }
}

/// The wanted resource in a file's fork. If none is wanted, any bare resource will do.
fn select<'a>(
    file: &FoundFile,
    fork: &'a Fork<'_>,
    wanted: Option<(ResourceKind, i64)>,
) -> Option<Resource<'a>> {
    let Some(bare) = file.bare() else {
        let (kind, id) = wanted?;
        return fork.get(kind, id);
    };
    if let Some((kind, id)) = wanted {
        // What a file that is named outright does not tell, it is taken to be.
        let is_any_type = bare.kind == ResourceKind::Unknown && file.place.relative.is_empty();
        if (bare.kind != kind && !is_any_type) || bare.id.is_some_and(|own| own != id) {
            return None;
        }
    }
    fork.iter().next()
}
