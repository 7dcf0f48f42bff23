//! `build`: a source as a resource fork, MacBinary, Rez text or a folder of resources.

use std::collections::BTreeSet;
use std::fs;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf, is_separator};

use anyhow::{Context, Result, bail, ensure};
use itlkit::container::{Fork, Format};
use itlkit::encoding::Encoding;
use itlkit::find::BareResource;
use itlkit::source::{self, SourceFile};

use crate::failure::{Usage, notice};
use crate::interrupt::Uninterrupted;
use crate::output::{Output, cannot_write, check_writable, write_in_folder};
use crate::target;

/// The longest name that HFS takes.
const NAME_LEN: usize = 31;
/// A plain fork under such a name would mislead.
const FOREIGN_ENDINGS: [&str; 12] =
    ["as", "dmg", "dsk", "gz", "hda", "hqx", "image", "img", "json", "sit", "toml", "zip"];

/// Compile a source into resources that itlkit, an emulator or Mac OS can use
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  itlkit build mine.toml -o mine.rsrc
  itlkit build mine.toml -o mine.bin
  itlkit build -l de_DE -o german/")]
pub struct Args {
    /// A locale source or a dump; `-` for standard input
    #[arg(required_unless_present = "locale", conflicts_with = "locale")]
    source: Option<PathBuf>,
    /// A built-in locale, in place of SOURCE
    #[arg(short, long, value_name = "NAME")]
    locale: Option<String>,
    /// A resource fork; by its ending `.r` Rez text, `.bin` MacBinary, `/` a folder of
    /// <type>_<id>.bin files. It changes only once all of it is there
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
}

impl Args {
    pub fn run(self) -> Result<()> {
        if let Some(source) = &self.source {
            target::protect_file(source)?;
        }
        if self.output != Path::new("-") {
            target::spare_inputs(&self.output)?;
        }
        let fork = match &self.source {
            Some(path) => compile(path)?,
            None => built_in(self.locale.as_deref().unwrap_or_default())?,
        };
        ensure!(!fork.is_empty(), "the source gives no resources; add a section or `extends`");
        for fault in source::check(&fork).iter().filter(|finding| finding.is_fault()) {
            notice(format_args!("warning: {fault}"));
        }
        let out = &self.output;
        if out.to_string_lossy().ends_with(is_separator) || out.is_dir() {
            return write_folder(&fork, out).with_context(|| cannot_write(out));
        }
        let bytes = file_contents(&fork, out).with_context(|| cannot_write(out))?;
        let mut output = Output::at(out)?;
        output.write_all(&bytes)?;
        output.finish()
    }
}

/// The resources of a built-in locale, with their IDs.
pub fn built_in(name: &str) -> Result<Fork<'static>> {
    let file = source::built_in(crate::choice::built_in(name)?.name())?;
    Ok(source::compile_with(file, |_, parent| source::built_in(parent))?.fork().clone())
}

fn compile(path: &Path) -> Result<Fork<'static>> {
    if path == Path::new("-") {
        // One byte past the limit is enough for the compiler to refuse it.
        let mut bytes = Vec::new();
        io::stdin().take(SourceFile::MAX_LEN as u64 + 1).read_to_end(&mut bytes)?;
        return Ok(source::compile("standard input", &bytes)?.fork().clone());
    }
    let container = target::peek(path).and_then(|data| Format::of(&data).ok()?);
    let is_json = target::ending(Some(path)) == "json";
    if let Some(format) = container.map(Format::name).or(is_json.then_some("JSON")) {
        bail!("{} is {format}; `build` reads TOML, which `itlkit dump` writes", path.display());
    }
    Ok(source::compile_file(path)?.fork().clone())
}

/// The fork in the form that the name of `out` asks for, if that file may be replaced by it.
fn file_contents(fork: &Fork<'_>, out: &Path) -> Result<Vec<u8>> {
    let ending = target::ending(Some(out));
    let names_one_resource = BareResource::of_file_name(&out.to_string_lossy()).is_some();
    if FOREIGN_ENDINGS.contains(&&*ending) || names_one_resource {
        let kinds = "a fork (.rsrc), MacBinary (.bin), Rez text (.r) or a folder of resources (/)";
        bail!(Usage(format!("its name tells of another kind of file; `build` writes {kinds}")));
    }
    let bytes = match &*ending {
        "r" => fork.to_rez()?.into_bytes(),
        "bin" => fork.to_mac_binary(&mac_name(out))?,
        _ => fork.to_bytes()?,
    };
    target::spare_contents(out, fork)?;
    Ok(bytes)
}

/// The name that the file takes on a Macintosh: that of OUT, if HFS can hold it.
fn mac_name(out: &Path) -> Vec<u8> {
    let stem = out.file_stem().unwrap_or_default().to_string_lossy();
    let is_fit = |name: &Vec<u8>| (1..=NAME_LEN).contains(&name.len()) && !name.contains(&b':');
    Encoding::ROMAN.encode(&stem).ok().filter(is_fit).unwrap_or_else(|| {
        notice(format_args!(
            "HFS cannot hold the name `{stem}`, so the file inside is `Resources`"
        ));
        b"Resources".into()
    })
}

/// Writes a file for each resource. If one fails, the others are put back as they were.
fn write_folder(fork: &Fork<'_>, folder: &Path) -> Result<()> {
    let mut files = Vec::new();
    // In lower case, since many file systems ignore case.
    let mut folded_names = BTreeSet::new();
    for resource in fork {
        let name = BareResource::file_name(resource.kind(), resource.id());
        let path = folder.join(&name);
        ensure!(
            folded_names.insert(name.to_lowercase()),
            "two resources would share the name {name}"
        );
        check_writable(&path).context(name)?;
        files.push((path, resource.stored()?));
    }
    let uninterrupted = Uninterrupted::begin();
    fs::create_dir_all(folder)?;
    write_all_or_none(&files)?;
    drop(uninterrupted);

    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().to_lowercase();
        if BareResource::of_file_name(&name).is_some() && !folded_names.contains(&name) {
            notice(format_args!("warning: {} is not from this source", entry.path().display()));
        }
    }
    Ok(())
}

fn write_all_or_none(files: &[(PathBuf, &[u8])]) -> io::Result<()> {
    // Each file that is written, with what it held before.
    let mut written: Vec<(&Path, Option<Vec<u8>>)> = Vec::new();
    for (path, bytes) in files {
        let old = if path.is_file() { fs::read(path).map(Some) } else { Ok(None) };
        match old.and_then(|old| write_in_folder(path, bytes).map(|()| old)) {
            Ok(old) => written.push((path, old)),
            Err(error) => {
                for (path, old) in written {
                    let _ = match old {
                        Some(old) => write_in_folder(path, &old),
                        None => fs::remove_file(path),
                    };
                }
                return Err(error);
            }
        }
    }
    Ok(())
}
