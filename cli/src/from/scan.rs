//! Everything that holds resources at one path: in its folders, disks and archives.

use std::fmt::{self, Display};
use std::path::Path;

use itlkit::Error;
use itlkit::container::{File, Fork, Format, Problem, ResourceKind, Walk};
use itlkit::encoding::Encoding;
use walkdir::WalkDir;

use super::load::is_source;
use super::names::{bare_resource, on_one_line};
use super::{
    host,
    unpack::{Unpacker, Want},
};
use crate::progress;

#[derive(Clone, Copy)]
pub struct Options {
    pub names: Encoding,
    /// The type of a file that is named outright and is no container.
    pub bare_kind: Option<ResourceKind>,
}

#[derive(Clone, Default)]
pub struct Place {
    /// The file of this computer.
    pub host: String,
    /// The path inside that file.
    pub inner: String,
    /// Both together, from the path that was scanned: what `--in` names.
    pub relative: String,
}

impl Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&on_one_line(&self.host))?;
        if self.inner.is_empty() { Ok(()) } else { write!(f, ": {}", on_one_line(&self.inner)) }
    }
}

/// A file, which may have resources.
pub struct Holder {
    pub place: Place,
    pub file: File<'static>,
    /// If the file is one bare resource, its type and ID as far as they are known.
    pub bare: Option<(ResourceKind, Option<i64>)>,
}

impl Holder {
    pub fn fork(&self) -> Result<Fork<'static>, Error> {
        let Some((kind, id)) = self.bare else { return self.file.resources() };
        // The walk hands out a compressed resource in place of a resource fork.
        let data = if self.file.has_resource_fork() {
            self.file.resource_fork()
        } else {
            self.file.data_fork()
        };
        Ok(Fork::bare(kind, id.unwrap_or(0), data?.into_bytes()?))
    }
}

/// Something wrong at one place, which spoils nothing else.
pub struct Fault {
    pub place: Place,
    pub message: String,
    pub is_warning: bool,
    /// It is a format that we know and do not read.
    pub is_unread: bool,
}

impl Fault {
    pub fn new(place: &Place, message: impl Display) -> Self {
        Self {
            place: place.clone(),
            message: format!("{message:#}"),
            is_warning: false,
            is_unread: false,
        }
    }
}

impl Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let level = if self.is_warning { "warning: " } else { "" };
        write!(f, "{level}{}: {}", self.place, self.message)
    }
}

pub type Scan = Box<dyn Iterator<Item = Result<Holder, Fault>>>;

pub fn scan(path: &Path, options: Options) -> Scan {
    if is_source(path) {
        return only(compiled(path));
    }
    if !path.is_dir() {
        return scan_file(path, None, options);
    }
    let root = path.to_owned();
    let options = Options { bare_kind: None, ..options };
    // Links to folders are not followed, so there are no cycles.
    Box::new(WalkDir::new(path).sort_by_file_name().into_iter().flat_map(move |entry| -> Scan {
        match entry {
            Ok(entry) if entry.path().is_file() && !host::is_companion(entry.path()) => {
                scan_file(entry.path(), entry.path().strip_prefix(&root).ok(), options)
            }
            Ok(_) => Box::new(std::iter::empty()),
            Err(error) => {
                let host = error.path().unwrap_or(&root).display().to_string();
                let cause = error.io_error().map_or(error.to_string(), ToString::to_string);
                only(Err(Fault::new(&Place { host, ..Place::default() }, cause)))
            }
        }
    }))
}

fn only(item: Result<Holder, Fault>) -> Scan {
    Box::new(std::iter::once(item))
}

/// A source, as the fork that `build` would write.
fn compiled(path: &Path) -> Result<Holder, Fault> {
    let place = Place { host: path.display().to_string(), ..Place::default() };
    let fault = |error: &dyn Display| Fault::new(&place, error);
    let compiled = itlkit::source::compile_file(path).map_err(|error| fault(&error))?;
    let fork = compiled.fork().to_bytes().map_err(|error| fault(&error))?;
    let file = Walk::new(File::new(fork)).flatten().next().ok_or_else(|| fault(&"it is empty"))?;
    Ok(Holder { place, file, bare: None })
}

/// `in_folder` is the file's path from the folder that is walked, if it was not named outright.
fn scan_file(path: &Path, in_folder: Option<&Path>, options: Options) -> Scan {
    let relative = in_folder.map(|path| path.display().to_string()).unwrap_or_default();
    let host =
        if path == Path::new("-") { "standard input".into() } else { path.display().to_string() };
    progress::set(format!("reading {}", on_one_line(&host)));
    let outer = Place { host, inner: String::new(), relative };
    // A name says more than the option, which may be meant for another file of the chain.
    let name = outer.host.strip_suffix(".gz").unwrap_or(&outer.host);
    let bare = bare_resource(name).or(options.bare_kind.map(|kind| (kind, None)));
    let mut file = match host::open(path, Want::new(bare.is_some())) {
        Ok(file) => file,
        Err(error) => return only(Err(Fault::new(&outer, error))),
    };
    let mut data = file.data_fork().unwrap_or_default();
    let unpacker = Unpacker::new(data.len(), options.names);
    // The walk would refuse a stream that holds no container. Any damage is left for it to report.
    if bare.is_some()
        && file.resources().is_ok_and(|fork| fork.iter().len() == 0)
        && let Some(plain) = Unpacker::new(data.len(), options.names).whole_gzip(&data)
    {
        (file, data) = (File::new(plain.clone()), plain);
    }
    let is_plain = || Format::of(&data).is_ok_and(|format| format.is_none());
    if bare.is_some() && is_plain() && file.resources().is_ok_and(|fork| fork.iter().len() == 0) {
        return only(Ok(Holder { place: outer, file: File::new(data), bare }));
    }

    let walk = Walk::new(file).with_encoding(options.names);
    let walk = walk.with_unpacker(move |format, data| unpacker.members(format, data));
    let is_in_folder = in_folder.is_some();
    Box::new(walk.filter_map(move |found| match found {
        Ok(file) => {
            let named = if file.path().is_empty() { bare } else { bare_resource(file.path()) };
            Some(Ok(holder(inside(&outer, file.path()), file, named)))
        }
        Err(problem) if is_in_folder && is_unrecognised(&problem) => None,
        Err(problem) => Some(Err(fault(inside(&outer, problem.path()), &problem, is_in_folder))),
    }))
}

fn holder(place: Place, file: File<'static>, named: Option<(ResourceKind, Option<i64>)>) -> Holder {
    let bare = if file.is_bare_resource() {
        named.or(Some((ResourceKind::Unknown, None)))
    } else {
        let is_plain = |data| Format::of(&data).is_ok_and(|format| format.is_none());
        named.filter(|_| {
            !place.inner.is_empty()
                && !file.has_resource_fork()
                && file.data_fork().is_ok_and(is_plain)
        })
    };
    Holder { place, file, bare }
}

fn inside(outer: &Place, inner: &str) -> Place {
    let separator = if outer.relative.is_empty() || inner.is_empty() { "" } else { ":" };
    let relative = format!("{}{separator}{inner}", outer.relative);
    Place { host: outer.host.clone(), inner: inner.into(), relative }
}

fn is_unrecognised(problem: &Problem) -> bool {
    problem.error() == Walk::UNRECOGNISED
}

fn fault(place: Place, problem: &Problem, is_in_folder: bool) -> Fault {
    let hint = match problem.unread_format().and_then(Format::opened_by) {
        Some(tool) => format!("; open it with {tool}"),
        None if is_unrecognised(problem) => "; if it is one bare resource, give its --type".into(),
        None => String::new(),
    };
    let is_unread = problem.unread_format().is_some();
    let is_warning = problem.is_warning() || is_unread && is_in_folder;
    Fault { place, message: format!("{}{hint}", problem.error()), is_warning, is_unread }
}
