//! Files of this computer, with the resource forks that are kept beside them.

use std::ffi::OsString;
use std::fs;
use std::io::{self, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use itlkit::container::{Data, File, Format};

use super::unpack::{MAX_UNPACKED, Want, spool};

/// What goes before and after a file's name to name the file that may hold its resource fork.
const COMPANIONS: [(&str, &str); 6] = [
    ("", "/..namedfork/rsrc"),
    ("._", ""),
    ("%", ""),
    (".AppleDouble/", ""),
    ("", ".rsrc"),
    (".rsrc/", ""),
];

/// The file at `path`, or standard input for `-`. With a companion, the file itself may be absent.
pub fn open(path: &Path, want: Want) -> Result<File<'static>> {
    if path == Path::new("-") {
        return Ok(File::new(from_stream(io::stdin(), want)?));
    }
    let (data, absence) = match fs::File::open(path) {
        Ok(file) => (from_file(file, want)?, None),
        Err(error) if error.kind() == io::ErrorKind::NotFound => (Data::default(), Some(error)),
        Err(error) => bail!(error),
    };
    let mut found = None;
    for companion in companions(path).filter(|companion| companion.is_file()) {
        let mut file = File::new(data.clone());
        if file.adopt_companion(from_file(fs::File::open(companion)?, want)?) {
            // Most `._` files hold only attributes, and must not hide a true fork further on.
            if !file.resources().is_ok_and(|fork| fork.iter().len() == 0) {
                return Ok(file);
            }
            found.get_or_insert(file);
        }
    }
    match (found, absence) {
        (Some(file), _) => Ok(file),
        (None, Some(error)) => bail!(error),
        (None, None) => Ok(File::new(data)),
    }
}

/// Whether the file is only the resource fork of another one, which a walk of its folder meets too.
pub fn is_companion(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let renamed = [name.strip_prefix("._"), name.strip_prefix('%'), name.strip_suffix(".rsrc")];
    let beside = renamed.into_iter().flatten().map(|owner| path.with_file_name(owner));
    let above = path
        .parent()
        .filter(|folder| folder.ends_with(".AppleDouble") || folder.ends_with(".rsrc"));
    let has_owner = beside
        .chain(above.map(|folder| folder.with_file_name(&*name)))
        .any(|owner| owner.is_file());
    let format = || Format::of(&peek(path)?).ok()?;
    has_owner && matches!(format(), Some(Format::AppleDouble | Format::MacFork | Format::IigsFork))
}

fn companions(path: &Path) -> impl Iterator<Item = PathBuf> {
    COMPANIONS.iter().filter_map(move |(before, after)| {
        let name = OsString::from_iter([before.as_ref(), path.file_name()?, after.as_ref()]);
        Some(path.with_file_name(name))
    })
}

/// A file or a disk is read in place. Anything else, such as a pipe, is copied first.
fn from_file(mut file: fs::File, want: Want) -> Result<Data<'static>> {
    if file.metadata()?.is_file() || file.seek(SeekFrom::End(0)).is_ok_and(|len| len > 0) {
        return Ok(Data::from_reader(file)?);
    }
    from_stream(file, want)
}

fn from_stream(stream: impl io::Read, want: Want) -> Result<Data<'static>> {
    let spooled = spool(stream, want, MAX_UNPACKED)?;
    if let Some(fault) = spooled.fault {
        bail!(fault);
    }
    Ok(spooled.data)
}

/// For a look at a file before it is used. `None` for a pipe, which the look would drain.
pub fn peek(path: &Path) -> Option<Data<'static>> {
    path.is_file().then(|| Data::from_reader(fs::File::open(path).ok()?).ok())?
}
