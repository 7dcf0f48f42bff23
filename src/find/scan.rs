//! Everything at one path: in its folders, disks and archives.
//!
//! This walks the folders of this computer, decides what each file there is (a source, a bare
//! resource or a container), and hands the containers to a [`Walk`].

use alloc::{boxed::Box, string::ToString, sync::Arc};
use core::iter;
use std::io;
use std::path::Path;

use walkdir::WalkDir;

use super::companion::is_without_resources;
use super::found_file::Contents;
use super::inner_path::Fit;
use super::unpack::{self, Unpacker, Want};
use super::{BareResource, Diagnostic, FoundFile, Place, Remedy, Search, Severity};
use super::{host, source_file};
use crate::container::{File, Format, Problem, ResourceKind, Walk};

/// What the files are wanted for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ScanPurpose {
    Resources,
    /// Their names and data forks: see [`Walk::cataloguing`].
    Catalogue,
}

pub type FoundFiles<'s> = Box<dyn Iterator<Item = Result<FoundFile, Diagnostic>> + 's>;

pub fn scan(search: &Search, purpose: ScanPurpose) -> FoundFiles<'_> {
    if search.data.is_some() || host::is_standard_input(&search.path) || !search.path.is_dir() {
        return HostFile { search, purpose, place: search.root() }.scan(&search.path);
    }
    // Links to folders are not followed, so there are no cycles.
    let entries = WalkDir::new(&search.path).sort_by_file_name().into_iter();
    Box::new(entries.flat_map(move |entry| match entry {
        Ok(entry) => scan_folder_entry(search, purpose, entry.path()),
        Err(error) => {
            let place = Place::root(error.path().unwrap_or(&search.path).display().to_string());
            let cause = error.io_error().map_or(error.to_string(), ToString::to_string);
            only(Err(Diagnostic::at(&place, cause)))
        }
    }))
}

fn scan_folder_entry<'s>(search: &'s Search, purpose: ScanPurpose, path: &Path) -> FoundFiles<'s> {
    if !path.is_file() || host::is_companion(path) {
        return Box::new(iter::empty());
    }
    let mut place = Place::root(path.display().to_string());
    place.relative = path.strip_prefix(&search.path).unwrap_or(path).display().to_string();
    HostFile { search, purpose, place }.scan(path)
}

fn only<'s>(item: Result<FoundFile, Diagnostic>) -> FoundFiles<'s> {
    Box::new(iter::once(item))
}

/// One file of this computer, which is being scanned.
struct HostFile<'s> {
    search: &'s Search,
    purpose: ScanPurpose,
    place: Place,
}

impl<'s> HostFile<'s> {
    /// It was met in a folder, and not named outright.
    fn is_in_folder(&self) -> bool {
        !self.place.relative.is_empty()
    }

    fn scan(self, path: &Path) -> FoundFiles<'s> {
        if let Some(listener) = &self.search.on_open {
            listener(&self.place);
        }
        let file = match self.open(path) {
            Ok(file) => file,
            Err(error) => return only(Err(self.unreadable(&error))),
        };
        if self.purpose == ScanPurpose::Catalogue {
            // A folder's catalogue has its archives too, and so they need a path, if an empty one.
            let file = if self.is_in_folder() { file.with_path("") } else { file };
            return self.walk(file);
        }
        let data = file.data_fork().unwrap_or_default();
        if !self.is_in_folder() && source_file::is_source(path, &data) {
            let path = if self.search.data.is_some() { Path::new("") } else { path };
            return only(source_file::compile(path, &data, &self.place).map(|compiled| {
                FoundFile {
                    place: self.place,
                    file,
                    contents: Contents::Source(Arc::new(compiled)),
                }
            }));
        }
        if let Some(bare) = self.told_resource()
            && is_without_resources(&file)
        {
            // The walk would refuse a file that is no container, gzipped or not.
            let unpacked = Unpacker::new(self.search, data.len()).whole_gzip(&data);
            let plain = unpacked.unwrap_or(data);
            if Format::of(&plain) == Ok(None) {
                return only(Ok(self.found(File::new(plain), Some(bare))));
            }
        }
        self.walk(file)
    }

    fn open(&self, path: &Path) -> io::Result<File<'static>> {
        if let Some(data) = &self.search.data {
            return Ok(File::new(data.clone()));
        }
        let needs_all = self.purpose == ScanPurpose::Catalogue || self.told_resource().is_some();
        let want = if needs_all { Want::Anything } else { Want::ContainerOrSource };
        host::open(path, want, self.search.unpack_limit.unwrap_or(unpack::LONGEST_STREAM))
    }

    fn unreadable(&self, error: &io::Error) -> Diagnostic {
        let diagnostic = Diagnostic::at(&self.place, error);
        match error.kind() {
            io::ErrorKind::FileTooLarge => diagnostic.with_remedy(Remedy::RaiseUnpackLimit),
            _ => diagnostic,
        }
    }

    /// The resource that the file's name or the search says it is, should it be no container.
    fn told_resource(&self) -> Option<BareResource> {
        let name = self.place.host.strip_suffix(".gz").unwrap_or(&self.place.host);
        // The name comes first, since the option may be meant for another file of a chain.
        let by_name = BareResource::of_file_name(name);
        if self.is_in_folder() {
            return by_name;
        }
        by_name.or(self.search.bare_kind.map(BareResource::without_id))
    }

    fn walk(self, file: File<'static>) -> FoundFiles<'s> {
        let len = file.data_fork().map_or(0, |data| data.len());
        let mut unpacker = Unpacker::new(self.search, len);
        unpacker.needs_whole_members = self.purpose == ScanPurpose::Catalogue;
        let mut walk = Walk::new(file)
            .with_encoding(self.search.encoding)
            .with_unpacker(move |format, data| unpacker.members(format, data));
        if self.purpose == ScanPurpose::Catalogue {
            walk = walk.cataloguing();
        }
        Box::new(walk.filter_map(move |found| match found {
            Ok(file) => {
                let bare = self.bare_resource_in_walk(&file);
                Some(Ok(self.found(file, bare)))
            }
            // Most files in a folder are no containers.
            Err(problem) if self.is_in_folder() && problem.error() == Walk::UNRECOGNISED => None,
            Err(problem) => Some(Err(self.diagnostic(&problem))),
        }))
    }

    fn bare_resource_in_walk(&self, file: &File<'_>) -> Option<BareResource> {
        let is_inner = !file.path().is_empty();
        let told =
            if is_inner { BareResource::of_file_name(file.path()) } else { self.told_resource() };
        if file.is_bare_resource() {
            // It is compressed, which tells that it is a resource, but not which.
            return told.or(Some(BareResource::without_id(ResourceKind::Unknown)));
        }
        if told.is_none() || !is_inner || file.has_resource_fork() {
            return None;
        }
        let is_plain = file.data_fork().is_ok_and(|data| Format::of(&data) == Ok(None));
        if is_plain { told } else { None }
    }

    fn found(&self, file: File<'static>, bare: Option<BareResource>) -> FoundFile {
        let place = self.place.join(file.path());
        let contents = match bare {
            Some(bare) if self.search.fit(&place) == Some(Fit::Exact) => {
                Contents::Bare(BareResource { id: bare.id.or(self.search.bare_id), ..bare })
            }
            Some(bare) => Contents::Bare(bare),
            None => Contents::Fork,
        };
        FoundFile { place, file, contents }
    }

    fn diagnostic(&self, problem: &Problem) -> Diagnostic {
        let error = problem.error();
        let mut diagnostic = Diagnostic::of_error(&self.place.join(problem.path()), error);
        let mut is_warning = problem.is_warning();
        if let Some(format) = problem.unread_format() {
            diagnostic = diagnostic.with_unread_format(format);
            is_warning |= self.is_in_folder();
        } else if error == Walk::UNRECOGNISED && self.purpose == ScanPurpose::Resources {
            diagnostic = diagnostic.with_remedy(Remedy::TellType);
        } else if error == unpack::OVER_LIMIT {
            diagnostic = diagnostic.with_remedy(Remedy::RaiseUnpackLimit);
        }
        if is_warning { diagnostic.with_severity(Severity::Warning) } else { diagnostic }
    }
}
