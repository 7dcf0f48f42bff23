//! A path to look into, with the options for reading what is there.

use alloc::{string::String, string::ToString, sync::Arc};
use core::fmt;
use std::path::{Path, PathBuf};

use super::inner_path::{Fit, fit};
use super::scan::{ScanPurpose, scan};
use super::{Diagnostic, FoundFile, Place, gather, host, unpack};
use crate::Error;
use crate::container::{Data, Format, Members, ResourceKind};
use crate::encoding::Encoding;

type Extractor = dyn Fn(Format, &Data<'static>, u64) -> Option<Members<'static>> + Send + Sync;
type Listener<T> = dyn Fn(&T) + Send + Sync;

/// A file or folder to look into, with the options for reading it. Making one reads nothing.
///
/// Folders, disks and archives are entered at any depth. The path `-` is standard input.
///
/// # Example
///
/// ```no_run
/// use itlkit::{encoding::Encoding, find::Search};
///
/// let search = Search::new("downloads").with_encoding(Encoding::JAPANESE);
/// for found in search.files() {
///     match found {
///         Ok(file) => println!("{}: {} resources", file.place(), file.resources()?.len()),
///         Err(diagnostic) => eprintln!("{diagnostic}"),
///     }
/// }
/// # Ok::<(), itlkit::find::Diagnostic>(())
/// ```
#[derive(Clone)]
pub struct Search {
    pub(super) path: PathBuf,
    /// The bytes of the file, if they are not to be read from `path`.
    pub(super) data: Option<Data<'static>>,
    pub(super) inner: Option<String>,
    pub(super) encoding: Encoding,
    pub(super) has_cp437_zip_names: bool,
    pub(super) bare_kind: Option<ResourceKind>,
    pub(super) bare_id: Option<i64>,
    pub(super) unpack_limit: Option<u64>,
    pub(super) extractor: Option<Arc<Extractor>>,
    pub(super) on_notice: Option<Arc<Listener<Diagnostic>>>,
    pub(super) on_open: Option<Arc<Listener<Place>>>,
}

impl Search {
    /// The error for archives that unpack to more than [their limit](Self::with_unpack_limit).
    pub const OVER_UNPACK_LIMIT: Error = unpack::OVER_LIMIT;

    /// A search of a file or folder of this computer.
    pub fn new(path: impl AsRef<Path>) -> Self {
        Self {
            path: path.as_ref().into(),
            data: None,
            inner: None,
            encoding: Encoding::ROMAN,
            has_cp437_zip_names: false,
            bare_kind: None,
            bare_id: None,
            unpack_limit: None,
            extractor: None,
            on_notice: None,
            on_open: None,
        }
    }

    /// A search of bytes that are already at hand, which have this `name` in messages.
    pub fn of_data(name: &str, data: impl Into<Data<'static>>) -> Self {
        Self { data: Some(data.into()), ..Self::new(name) }
    }

    /// Narrows the search to one file, folder, partition or image inside.
    ///
    /// Names are joined with `:` or `/`, in any letter case, composed or not. The volume's name may
    /// come first, and the end of a path is enough.
    pub fn inside(self, inner_path: impl Into<String>) -> Self {
        Self { inner: Some(inner_path.into()), ..self }
    }

    /// Sets the encoding of the names on volumes, and of those in a zip that are not Unicode. The
    /// default is Mac OS Roman.
    pub fn with_encoding(self, encoding: Encoding) -> Self {
        Self { encoding, ..self }
    }

    /// Reads the names in a zip that are not Unicode as code page 437, which MS-DOS and Windows wrote.
    pub fn with_cp437_zip_names(self) -> Self {
        Self { has_cp437_zip_names: true, ..self }
    }

    /// Takes the file as one resource of this type, unless it is a container or its name tells a type.
    pub fn with_bare_type(self, kind: impl Into<ResourceKind>) -> Self {
        Self { bare_kind: Some(kind.into()), ..self }
    }

    /// Gives this ID to a bare resource that is named outright, if its file's name tells none.
    pub fn with_bare_id(self, id: i64) -> Self {
        Self { bare_id: Some(id), ..self }
    }

    /// Sets how many bytes the archives in one file may unpack to. The default is 64 MiB plus 1,100
    /// times the file's size, and at most 4 GiB for one member.
    pub fn with_unpack_limit(self, bytes: u64) -> Self {
        Self { unpack_limit: Some(bytes), ..self }
    }

    /// Offers `extractor` each archive that is recognised but not read, with the most bytes that it
    /// may unpack. It answers `None` for those that it does not read either.
    pub fn with_extractor(
        self,
        extractor: impl Fn(Format, &Data<'static>, u64) -> Option<Members<'static>>
        + Send
        + Sync
        + 'static,
    ) -> Self {
        Self { extractor: Some(Arc::new(extractor)), ..self }
    }

    /// Calls `listener` with what is worth telling when one file is chosen among many: which one, and
    /// any faults near it that do not stop the work.
    pub fn on_notice(self, listener: impl Fn(&Diagnostic) + Send + Sync + 'static) -> Self {
        Self { on_notice: Some(Arc::new(listener)), ..self }
    }

    /// Calls `listener` before each file of this computer is read, as for a display of progress.
    pub fn on_open(self, listener: impl Fn(&Place) + Send + Sync + 'static) -> Self {
        Self { on_open: Some(Arc::new(listener)), ..self }
    }

    /// Every file that may have resources. A file that is only a container is replaced by its
    /// contents. An `Err` spoils only the place that it names, so keep iterating.
    pub fn files(&self) -> impl Iterator<Item = Result<FoundFile, Diagnostic>> + '_ {
        self.narrowed(scan(self, ScanPurpose::Resources))
    }

    /// The same files as Mac OS would have them: the `<type>_<id>.bin` files of each folder together
    /// stand for one file, which comes last.
    pub fn resource_files(&self) -> impl Iterator<Item = Result<FoundFile, Diagnostic>> + '_ {
        gather::gathered(self, self.files(), |_| true)
    }

    /// Every file as its volume or archive lists it, with its whole data fork. A container comes
    /// before its contents.
    pub fn catalogue(&self) -> impl Iterator<Item = Result<FoundFile, Diagnostic>> + '_ {
        self.narrowed(scan(self, ScanPurpose::Catalogue))
    }

    /// Leaves out what has nothing to do with the inner path.
    pub(super) fn narrowed(
        &self,
        all: impl Iterator<Item = Result<FoundFile, Diagnostic>>,
    ) -> impl Iterator<Item = Result<FoundFile, Diagnostic>> {
        all.filter(|found| match found {
            Ok(file) => self.fit(&file.place).is_some(),
            Err(fault) => self.fit(fault.place()).is_some() || self.lies_on_the_way(fault.place()),
        })
    }

    pub(super) fn fit(&self, place: &Place) -> Option<Fit> {
        fit(self.inner.as_deref(), &place.relative)
    }

    /// Whether the inner path leads through this place.
    fn lies_on_the_way(&self, place: &Place) -> bool {
        let inner = self.inner.as_deref().unwrap_or_default();
        place.relative.is_empty() || fit(Some(&place.relative), inner).is_some()
    }

    /// The place of the path itself.
    pub(super) fn root(&self) -> Place {
        if self.data.is_none() && host::is_standard_input(&self.path) {
            return Place::root("standard input".into());
        }
        Place::root(self.path.display().to_string())
    }

    pub(super) fn notify(&self, diagnostic: &Diagnostic) {
        if let Some(listener) = &self.on_notice {
            listener(diagnostic);
        }
    }
}

impl fmt::Debug for Search {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Search");
        fields.field("path", &self.path).field("inner", &self.inner).finish_non_exhaustive()
    }
}
