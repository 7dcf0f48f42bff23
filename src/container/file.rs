//! What a walk finds: files, and problems with them.

use alloc::string::String;
use core::fmt;

use super::file_info::FileInfo;
use super::{Data, Fork, Format, ResourceKind, wrapper::apple_single};
use crate::{Error, ErrorKind};

/// A Macintosh or Apple II file: two forks, a type and a creator.
#[derive(Clone, Debug)]
pub struct File<'a> {
    pub(super) path: String,
    pub(super) data: Result<Data<'a>, Error>,
    pub(super) resource_fork: Result<Data<'a>, Error>,
    pub(super) notation: Notation,
    pub(super) info: FileInfo,
    /// It is a file in a catalogue, and not a bare stream such as a partition.
    pub(super) is_catalogued: bool,
    pub(super) is_blessed: bool,
}

/// How the bytes in the place of the resource fork are to be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Notation {
    /// A Macintosh or IIgs resource fork.
    Fork,
    /// DeRez text.
    Rez,
    /// One compressed resource.
    Compressed,
    /// A IIgs font file.
    IigsFont,
    /// Plain text, which has no resources.
    Text,
}

impl<'a> File<'a> {
    /// A file with this data fork and nothing else, as a download is.
    pub fn new(data: impl Into<Data<'a>>) -> Self {
        Self::from_data_fork(Ok(data.into()))
    }

    pub(crate) fn from_data_fork(data: Result<Data<'a>, Error>) -> Self {
        Self::from_forks(data, Ok(Data::default()))
    }

    pub(super) fn from_forks(
        data: Result<Data<'a>, Error>,
        resource_fork: Result<Data<'a>, Error>,
    ) -> Self {
        Self {
            path: String::new(),
            data,
            resource_fork,
            notation: Notation::Fork,
            info: FileInfo::default(),
            is_catalogued: false,
            is_blessed: false,
        }
    }

    /// This file with what its volume or wrapper says of it.
    pub(super) fn with_info(self, info: FileInfo) -> Self {
        Self { info, is_catalogued: true, ..self }
    }

    /// This file under a path, as a member of an archive has.
    pub fn with_path(self, path: impl Into<String>) -> Self {
        Self { path: path.into(), is_catalogued: true, ..self }
    }

    /// This file with the time of its last change, as [`modified`](Self::modified) gives it.
    pub fn with_modified(mut self, mac_seconds: Option<i64>) -> Self {
        self.info.modified = mac_seconds;
        self
    }

    /// Takes the resource fork from a file kept beside this one, and says whether that was an
    /// AppleDouble file or a bare fork. Anything else is left alone.
    pub fn adopt_companion(&mut self, companion: Data<'a>) -> bool {
        match Format::of(&companion) {
            Ok(Some(Format::AppleDouble)) => match apple_single::open(&companion) {
                Ok(file) => {
                    self.resource_fork = file.resource_fork;
                    self.info = file.info.or(self.info);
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

    /// The Finder's type code, if the container keeps one. That of a ProDOS file is `p`, its file
    /// type and its auxiliary type, as it would be on a Macintosh disk.
    pub fn file_type(&self) -> Option<[u8; 4]> {
        self.info.type_and_creator?.first_chunk().copied()
    }

    /// The Finder's creator code, if the container keeps one. That of a ProDOS file is `pdos`.
    pub fn creator(&self) -> Option<[u8; 4]> {
        self.info.type_and_creator?.last_chunk().copied()
    }

    /// When the file was made, in seconds since 1904 by the clock of its own computer.
    pub const fn created(&self) -> Option<i64> {
        self.info.created
    }

    /// When the file was last changed, in seconds since 1904 by the clock of its own computer.
    pub const fn modified(&self) -> Option<i64> {
        self.info.modified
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

    /// The resource fork as it is stored; for DeRez text or a IIgs font file, that file.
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
            Notation::Fork => Fork::parse(bytes),
            Notation::Rez => Ok(Fork::from_rez(&bytes)),
            Notation::Compressed => Ok(Fork::bare(ResourceKind::Unknown, 0, bytes)),
            Notation::IigsFont => Ok(Fork::from_iigs_font(bytes)),
            Notation::Text => Ok(Fork::default()),
        }
    }

    /// Whether the file is one compressed resource, which stands in the place of its resource fork.
    pub fn is_bare_resource(&self) -> bool {
        self.notation == Notation::Compressed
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
