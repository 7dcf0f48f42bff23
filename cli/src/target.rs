//! What `-o` must not replace, and what its name asks for.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use anyhow::{Result, bail, ensure};
use itlkit::container::{File, Fork, Format, Walk};
use itlkit::encoding::Encoding;
use itlkit::source::Dump;

use crate::failure::Usage;
use crate::from::host;
use crate::from::names::resource_text;

/// The ending of a name, in lower case.
pub fn ending(out: Option<&Path>) -> String {
    out.and_then(Path::extension).unwrap_or_default().to_string_lossy().to_lowercase()
}

/// For the commands whose output is another kind of thing than their input.
pub fn spare_inputs<P: AsRef<Path>>(
    out: Option<&Path>,
    inputs: impl IntoIterator<Item = P>,
) -> Result<()> {
    let Some(out) = out.filter(|out| out.is_file()) else { return Ok(()) };
    let real = fs::canonicalize(out)?;
    let is_input = inputs.into_iter().any(|path| fs::canonicalize(path).is_ok_and(|it| it == real));
    ensure!(!is_input, Usage(format!("-o would replace {}, which is an input", out.display())));
    Ok(())
}

/// `build` replaces a file and does not merge into it, which would cost a System file its code, and
/// a disk its files.
pub fn spare_contents(out: &Path, new: &Fork<'_>) -> Result<()> {
    const ADVICE: &str = "`build` replaces a file whole, so choose another name or remove it first";
    let Some(data) = host::peek(out) else { return Ok(()) };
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
        // A resource with a readable form is in a dump unless the user took it out.
        let mut lost = old.iter().filter(|it| !Dump::explains(it.kind()) && !old.implies(it));
        if let Some(lost) = lost.find(|it| !given.contains(&(it.kind(), it.id()))) {
            let lost = resource_text(lost.kind(), lost.id(), Encoding::ROMAN);
            bail!("it has {lost}, which the source lacks (`dump --all` keeps such); {ADVICE}");
        }
    }
    Ok(())
}
