//! What output must not replace, and what the name of an output file asks for.
//!
//! Files are compared by identity and not by name, since a link or a redirection gives them others.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use anyhow::{Result, bail, ensure};
use itlkit::container::{Data, File, Fork, Format, Walk};
use itlkit::find::companion_paths;
use itlkit::source::Dump;
use same_file::Handle;

use crate::failure::Usage;

/// The inputs that are another kind of thing than the output: disks, forks and sources. A text may be
/// replaced by its own sorted or converted self, and is not among them.
static PROTECTED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
/// Those of them that are searched for resources. A search also reads the files in a folder, and the
/// fork that lies beside a file.
static SEARCHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// The ending of a name, in lower case.
pub fn ending(out: Option<&Path>) -> String {
    out.and_then(Path::extension).unwrap_or_default().to_string_lossy().to_lowercase()
}

/// The identity of a regular file, or of standard input for `-` if that is one.
fn regular_file(path: &Path) -> Option<Handle> {
    if path == Path::new("-") {
        return Handle::stdin().ok().filter(is_regular);
    }
    // Opening a named pipe would wait for its other end.
    if path.is_file() { Handle::from_path(path).ok() } else { None }
}

fn is_regular(handle: &Handle) -> bool {
    handle.as_file().metadata().is_ok_and(|metadata| metadata.is_file())
}

/// Whether `path` is the regular file that a standard stream was redirected to.
pub fn is_redirected_to(stream: std::io::Result<Handle>, path: &Path) -> bool {
    stream.ok().filter(is_regular).is_some_and(|stream| regular_file(path) == Some(stream))
}

/// Refuses an input that the standard output goes to, as in `itlkit words x >> x`. That would
/// damage the input, or read its own output without end.
pub fn refuse_if_standard_output(input: &Path) -> Result<()> {
    if is_redirected_to(Handle::stdout(), input) {
        let name = if input == Path::new("-") { Path::new("standard input") } else { input };
        bail!("{}: the input file is the output file", name.display());
    }
    Ok(())
}

/// Keeps every output from going to this one file. Call it before the output is opened.
pub fn protect_file(input: &Path) -> Result<()> {
    refuse_if_standard_output(input)?;
    PROTECTED.lock().unwrap_or_else(PoisonError::into_inner).push(input.into());
    Ok(())
}

/// The same for a path that is searched, and for the disks and forks that the search comes to.
pub fn protect(input: &Path) -> Result<()> {
    protect_file(input)?;
    SEARCHED.lock().unwrap_or_else(PoisonError::into_inner).push(input.into());
    Ok(())
}

/// Whether `out` is a disk, fork or archive in a searched folder, or the fork beside a searched file.
fn is_met_by_search(out: &Path, target: &Handle) -> bool {
    let searched = SEARCHED.lock().unwrap_or_else(PoisonError::into_inner);
    let Ok(real_out) = out.canonicalize() else { return false };
    let is_within = |input: &Path| input.canonicalize().is_ok_and(|it| real_out.starts_with(it));
    let is_beside = |input: &Path| {
        companion_paths(input).iter().any(|path| regular_file(path).as_ref() == Some(target))
    };
    if !searched.iter().any(|input| is_within(input) || is_beside(input)) {
        return false;
    }
    // A file of no known format, such as the listing from the last run, may be replaced.
    peek(out).is_some_and(|data| matches!(Format::of(&data), Ok(Some(_))))
}

/// Refuses an output file that is a protected input.
pub fn spare_inputs(out: &Path) -> Result<()> {
    let Some(target) = regular_file(out) else { return Ok(()) };
    let inputs = PROTECTED.lock().unwrap_or_else(PoisonError::into_inner);
    let is_named = inputs.iter().any(|input| regular_file(input).as_ref() == Some(&target));
    let is_input = is_named || is_met_by_search(out, &target);
    ensure!(!is_input, Usage(format!("-o would replace {}, which is an input", out.display())));
    Ok(())
}

/// The bytes of a regular file, for a look before it is used. A pipe would be drained by that.
pub fn peek(path: &Path) -> Option<Data<'static>> {
    if path.is_file() { fs::File::open(path).and_then(Data::from_reader).ok() } else { None }
}

/// `build` replaces a file and does not merge into it, which would cost a System file its code, and
/// a disk its files. So it refuses a file that has anything which `new` could not have been made from.
pub fn spare_contents(out: &Path, new: &Fork<'_>) -> Result<()> {
    const ADVICE: &str = "`build` replaces a file whole, so choose another name or remove it first";
    let Some(data) = peek(out) else { return Ok(()) };
    match Format::of(&data)? {
        None => return Ok(()),
        Some(Format::MacFork | Format::IigsFork | Format::Rez | Format::MacBinary) => {}
        Some(format) => bail!("it is {format}; {ADVICE}"),
    }
    let given: BTreeSet<_> = new.iter().map(|resource| (resource.kind(), resource.id())).collect();
    for file in Walk::new(File::new(data)).flatten() {
        let has_data = !file.path().is_empty() || file.data_fork().is_ok_and(|it| !it.is_empty());
        ensure!(!has_data, "it has a data fork; {ADVICE}");
        let old = file.resources().unwrap_or_default();
        for resource in &old {
            // One that has a readable form is in a dump, unless the user took it out.
            let is_kept = given.contains(&(resource.kind(), resource.id()))
                || Dump::explains(resource.kind())
                || old.implies(&resource);
            if !is_kept {
                let lost = resource.kind().describe(resource.id());
                bail!("it has {lost}, which the source lacks (`dump --all` keeps such); {ADVICE}");
            }
        }
    }
    Ok(())
}
