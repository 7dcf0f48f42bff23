//! What a walk finds: files, and problems with them.

use alloc::string::String;
use core::fmt;

use super::{Data, Fork, Format, ResourceKind, wrapper::apple_single};
use crate::{Error, ErrorKind};

/// A Macintosh file: two forks, a type and a creator.
#[derive(Clone, Debug)]
pub struct File<'a> {
    pub(super) path: String,
    pub(super) data: Result<Data<'a>, Error>,
    pub(super) resource_fork: Result<Data<'a>, Error>,
    /// How the resource fork is written, where it is not a true fork.
    pub(super) notation: Option<Format>,
    /// The resource fork is used for plain text, and so has no resources.
    pub(super) holds_text: bool,
    pub(super) finder_info: Option<[u8; 8]>,
    pub(super) is_blessed: bool,
}

impl<'a> File<'a> {
    /// A file with this data fork and nothing else, as a download is.
    pub fn new(data: impl Into<Data<'a>>) -> Self {
        Self::from_forks(Ok(data.into()), Ok(Data::default()))
    }

    pub(super) fn from_forks(
        data: Result<Data<'a>, Error>,
        resource_fork: Result<Data<'a>, Error>,
    ) -> Self {
        let path = String::new();
        Self {
            path,
            data,
            resource_fork,
            notation: None,
            holds_text: false,
            finder_info: None,
            is_blessed: false,
        }
    }

    pub(super) fn with_finder_info(self, info: &[u8]) -> Self {
        Self { finder_info: info.first_chunk().copied(), ..self }
    }

    /// This file under a path, as a member of an archive has.
    pub fn with_path(self, path: impl Into<String>) -> Self {
        Self { path: path.into(), ..self }
    }

    /// Takes the resource fork from a file kept beside this one, and says whether that was an
    /// AppleDouble file or a bare fork. Anything else is left alone.
    pub fn adopt_companion(&mut self, companion: Data<'a>) -> bool {
        match Format::of(&companion) {
            Ok(Some(Format::AppleDouble)) => match apple_single::open(&companion) {
                Ok(file) => {
                    self.resource_fork = file.resource_fork;
                    self.finder_info = file.finder_info;
                }
                Err(error) => self.resource_fork = Err(error),
            },
            Ok(Some(Format::MacFork | Format::IigsFork)) => self.resource_fork = Ok(companion),
            Ok(_) => return false,
            Err(error) => self.resource_fork = Err(error),
        }
        true
    }

    /// The path inside the outermost container, joined with `:`. A wrapper of one file adds nothing
    /// to it, a volume's name is left out, and a partition is its number in the map.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The Finder's type code, if the container keeps one.
    pub fn file_type(&self) -> Option<[u8; 4]> {
        self.finder_info?.first_chunk().copied()
    }

    /// The Finder's creator code, if the container keeps one.
    pub fn creator(&self) -> Option<[u8; 4]> {
        self.finder_info?.last_chunk().copied()
    }

    /// Whether the file lies directly in the folder that its HFS volume starts up from.
    pub const fn is_in_blessed_folder(&self) -> bool {
        self.is_blessed
    }

    /// The data fork.
    ///
    /// # Errors
    ///
    /// The container is damaged where it holds this fork.
    pub fn data_fork(&self) -> Result<Data<'a>, Error> {
        self.data.clone()
    }

    /// The resource fork as it is stored; for DeRez text, that text.
    ///
    /// # Errors
    ///
    /// The container is damaged where it holds this fork.
    pub fn resource_fork(&self) -> Result<Data<'a>, Error> {
        self.resource_fork.clone()
    }

    /// Opens the file's resources. A file without a resource fork has none.
    ///
    /// # Errors
    ///
    /// The fork cannot be read, or its header or map is damaged.
    pub fn resources(&self) -> Result<Fork<'a>, Error> {
        let bytes = self.resource_fork()?.into_bytes()?;
        match self.notation {
            Some(Format::Rez) => Ok(Fork::from_rez(&bytes)),
            Some(_) => Ok(Fork::bare(ResourceKind::Unknown, 0, bytes)),
            None if self.holds_text => Ok(Fork::default()),
            None => Fork::parse(bytes),
        }
    }

    /// Whether the file is one compressed resource, which stands in the place of its resource fork.
    pub fn is_bare_resource(&self) -> bool {
        self.notation == Some(Format::Compressed)
    }

    /// Whether the resource fork has any bytes, readable or not.
    pub fn has_resource_fork(&self) -> bool {
        !self.resource_fork.as_ref().is_ok_and(Data::is_empty)
    }
}

/// Something wrong at one place in a container. The walk goes on after it.
#[derive(Clone, Debug)]
pub struct Problem {
    pub(super) path: String,
    error: Error,
    unread: Option<Format>,
    is_warning: bool,
}

impl Problem {
    /// A fault that spoils what lies at `path`.
    pub fn new(path: impl Into<String>, error: Error) -> Self {
        Self { path: path.into(), error, unread: None, is_warning: false }
    }

    pub(super) fn warning(path: impl Into<String>, error: Error) -> Self {
        Self { is_warning: true, ..Self::new(path, error) }
    }

    pub(super) fn unread(format: Format, is_warning: bool) -> Self {
        let error = Error::new(ErrorKind::Unsupported, format.name(), "is not read");
        Self { unread: Some(format), is_warning, ..error.into() }
    }

    /// Where it is, as [`File::path`] gives places.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// What is wrong.
    pub const fn error(&self) -> Error {
        self.error
    }

    /// The format, if the problem is that it is recognised but not read.
    pub const fn unread_format(&self) -> Option<Format> {
        self.unread
    }

    /// Whether everything could be listed all the same, as with a stale DiskCopy checksum, or an
    /// archive of another kind among the files of a disk.
    pub const fn is_warning(&self) -> bool {
        self.is_warning
    }
}

impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        Self::new("", error)
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.path.is_empty() {
            write!(f, "{}: ", self.path)?;
        }
        self.error.fmt(f)?;
        match self.unread.and_then(Format::opened_by) {
            Some(tool) => write!(f, "; open it with {tool}"),
            None => Ok(()),
        }
    }
}

impl core::error::Error for Problem {}
