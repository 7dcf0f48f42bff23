//! Files of this computer, with the resource forks that are kept beside them.

use alloc::vec::Vec;
use std::ffi::OsString;
use std::fs;
use std::io::{self, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use super::companion::{self, CONVENTIONS, Convention};
use super::unpack::{Want, spool};
use crate::container::{Data, File, Format};
use crate::date::DateTime;

/// The path that stands for standard input.
pub fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// The file at `path`, with its resource fork. If a companion has that, the file itself may be absent.
/// A pipe is copied first, as far as `want` needs it and `limit` allows.
pub fn open(path: &Path, want: Want, limit: u64) -> io::Result<File<'static>> {
    if is_standard_input(path) {
        return Ok(File::new(from_stream(io::stdin(), want, limit)?));
    }
    let mut absence = None;
    let mut file = match fs::File::open(path) {
        Ok(opened) => {
            let modified = modified(&opened);
            File::new(from_file(opened, want, limit)?).with_modified(modified)
        }
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            absence = Some(error);
            File::new(Data::default())
        }
        Err(error) => return Err(error),
    };
    for companion in companion_paths(path) {
        if companion.is_file() && companion::is_without_resources(&file) {
            let data = Data::from_reader(fs::File::open(companion)?)?;
            if companion::adopt(&mut file, data) {
                absence = None;
            }
        }
    }
    absence.map_or(Ok(file), Err)
}

/// In seconds since 1904, in UTC.
fn modified(file: &fs::File) -> Option<i64> {
    let time = file.metadata().ok()?.modified().ok()?;
    let unix_seconds = time.duration_since(std::time::UNIX_EPOCH).ok()?.as_secs();
    Some(DateTime::from_unix_seconds(unix_seconds.try_into().ok()?).ok()?.mac_seconds())
}

/// The paths at which a [`Search`](super::Search) looks for the resource fork of the file at `path`,
/// such as `._x` and `x.rsrc` for `x`. They need not exist.
pub fn companion_paths(path: &Path) -> Vec<PathBuf> {
    let Some(name) = path.file_name() else { return Vec::new() };
    // On macOS, a file's true resource fork opens under this path.
    let mut paths = Vec::from([path.join("..namedfork/rsrc")]);
    for Convention { folder, prefix, suffix } in CONVENTIONS {
        let name = OsString::from_iter([prefix.as_ref(), name, suffix.as_ref()]);
        paths.push(path.with_file_name(folder.unwrap_or_default()).join(name));
    }
    paths
}

/// Whether the file is only the resource fork of another one, which a walk of its folder meets too.
pub fn is_companion(path: &Path) -> bool {
    let has_owner = CONVENTIONS
        .iter()
        .any(|convention| owner(path, convention).is_some_and(|owner| owner.is_file()));
    has_owner && holds_fork(path)
}

fn owner(path: &Path, convention: &Convention) -> Option<PathBuf> {
    let name = convention.owner_name(path.file_name()?.to_str()?)?;
    let Some(folder_name) = convention.folder else { return Some(path.with_file_name(name)) };
    let folder = path.parent()?;
    folder.ends_with(folder_name).then(|| folder.with_file_name(name))
}

fn holds_fork(path: &Path) -> bool {
    let Ok(data) = fs::File::open(path).and_then(Data::from_reader) else { return false };
    matches!(Format::of(&data), Ok(Some(Format::AppleDouble | Format::MacFork | Format::IigsFork)))
}

/// A file or a disk device is read in place. Anything else, such as a pipe, is copied first.
fn from_file(mut file: fs::File, want: Want, limit: u64) -> io::Result<Data<'static>> {
    if file.metadata()?.is_file() || file.seek(SeekFrom::End(0)).is_ok_and(|len| len > 0) {
        return Data::from_reader(file);
    }
    from_stream(file, want, limit)
}

fn from_stream(stream: impl io::Read, want: Want, limit: u64) -> io::Result<Data<'static>> {
    let spooled = spool(stream, want, limit)?;
    spooled.fault.map_or(Ok(spooled.data), Err)
}
