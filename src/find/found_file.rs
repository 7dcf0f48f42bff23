//! A file that a search has found, and its place.

use alloc::{borrow::ToOwned, format, string::String, sync::Arc, vec::Vec};
use core::fmt;

use super::inner_path::split_path;
use super::{BareResource, Diagnostic, Severity, on_one_line};
use crate::Error;
use crate::container::{File, Fork, Skipped};
use crate::source::Compiled;

/// Where a file is: on this computer, and perhaps inside a container there.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Place {
    pub(super) host: String,
    pub(super) inner: String,
    pub(super) relative: String,
}

impl Place {
    /// The path that was searched, which has this name in messages.
    pub(super) fn root(host: String) -> Self {
        Self { host, ..Self::default() }
    }

    /// The place of what has the path `inner` in this file of this computer.
    pub(super) fn join(&self, inner: &str) -> Self {
        let separator = if self.relative.is_empty() || inner.is_empty() { "" } else { ":" };
        let relative = format!("{}{separator}{inner}", self.relative);
        Self { host: self.host.clone(), inner: inner.into(), relative }
    }

    /// The place of the folder that this file is in.
    pub(super) fn folder(&self) -> Self {
        let folder = |path: &str| split_path(path).0.to_owned();
        let host = if self.inner.is_empty() { folder(&self.host) } else { self.host.clone() };
        Self { host, inner: folder(&self.inner), relative: folder(&self.relative) }
    }

    /// The path of the file on this computer.
    pub fn host(&self) -> &str {
        &self.host
    }

    /// The path inside that file, as [`File::path`] gives it.
    pub fn inner(&self) -> &str {
        &self.inner
    }

    /// The whole way from the path that was searched, as [`Search::inside`](super::Search::inside)
    /// takes it. It is empty for that path itself.
    pub fn relative(&self) -> &str {
        &self.relative
    }

    /// The file's own name, without its folders.
    pub fn name(&self) -> &str {
        split_path(if self.inner.is_empty() { &self.host } else { &self.inner }).1
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&on_one_line(&self.host))?;
        if !self.inner.is_empty() {
            write!(f, ": {}", on_one_line(&self.inner))?;
        }
        Ok(())
    }
}

/// A file, which may have resources.
#[derive(Clone, Debug)]
pub struct FoundFile {
    pub(super) place: Place,
    pub(super) file: File<'static>,
    pub(super) contents: Contents,
}

/// Where the resources of a found file come from.
#[derive(Clone, Debug)]
pub(super) enum Contents {
    /// Its resource fork.
    Fork,
    /// It is one resource.
    Bare(BareResource),
    /// It is a folder, and these are its bare resources.
    Folder(Result<Fork<'static>, Error>),
    /// It is a locale source.
    Source(Arc<Compiled>),
}

impl FoundFile {
    /// Where it is.
    pub const fn place(&self) -> &Place {
        &self.place
    }

    /// Its forks, type and dates.
    pub const fn file(&self) -> &File<'static> {
        &self.file
    }

    /// What is known of the resource, if the whole file is one.
    pub const fn bare(&self) -> Option<BareResource> {
        match self.contents {
            Contents::Bare(bare) => Some(bare),
            _ => None,
        }
    }

    /// Opens its resources. Those of a locale source are what it compiles to.
    ///
    /// # Errors
    ///
    /// The fork cannot be read, or its header or map is damaged.
    pub fn resources(&self) -> Result<Fork<'static>, Diagnostic> {
        let fork = match &self.contents {
            Contents::Fork => self.file.resources(),
            Contents::Bare(bare) => self.bare_fork(*bare),
            Contents::Folder(fork) => fork.clone(),
            Contents::Source(compiled) => Ok(compiled.fork().clone()),
        };
        fork.map_err(|error| Diagnostic::of_error(&self.place, error))
    }

    fn bare_fork(&self, bare: BareResource) -> Result<Fork<'static>, Error> {
        // The walk hands out a compressed resource in place of a resource fork.
        let data = if self.file.has_resource_fork() {
            self.file.resource_fork()
        } else {
            self.file.data_fork()
        };
        Ok(Fork::bare(bare.kind, bare.id.unwrap_or(0), data?.into_bytes()?))
    }

    /// Tells of the parts of this file's `fork` that gave no resources: an error for each that is
    /// damaged, and one warning for all the others.
    pub fn damage(&self, fork: &Fork<'_>) -> Vec<Diagnostic> {
        let (warnings, errors): (Vec<&Skipped>, Vec<&Skipped>) =
            fork.skipped().iter().partition(|skipped| skipped.is_warning());
        let mut damage: Vec<Diagnostic> =
            errors.iter().map(|error| Diagnostic::at(&self.place, error)).collect();
        if let Some((first, others)) = warnings.split_first() {
            let more = match others.len() {
                0 => String::new(),
                1 => " (and 1 more warning)".into(),
                count => format!(" (and {count} more warnings)"),
            };
            let warning = Diagnostic::at(&self.place, format_args!("{first}{more}"));
            damage.push(warning.with_severity(Severity::Warning));
        }
        damage
    }
}
