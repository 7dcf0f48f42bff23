//! `build`.

use std::collections::BTreeSet;
use std::fs;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf, is_separator};

use anyhow::{Context, Result, bail, ensure};
use itlkit::container::{Fork, Format};
use itlkit::encoding::Encoding;
use itlkit::source::{self, SourceFile};

use crate::failure::{Usage, notice};
use crate::from::host;
use crate::from::names::{bare_file_name, bare_resource};
use crate::output::Output;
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
    /// <type>_<id>.bin files. It is replaced only once all of it is written
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
}

impl Args {
    pub fn run(self) -> Result<()> {
        target::spare_inputs(Some(&self.output), &self.source)?;
        let fork = match &self.source {
            Some(path) => compile(path)?,
            None => built_in(self.locale.as_deref().unwrap_or_default())?,
        };
        ensure!(fork.iter().len() > 0, "the source gives no resources; add a section or `extends`");
        for fault in source::check(&fork).iter().filter(|finding| finding.is_fault()) {
            notice(format_args!("warning: {fault}"));
        }
        let out = &self.output;
        write(&fork, out).with_context(|| format!("cannot write {}", out.display()))
    }
}

/// The resources of a built-in locale, with their IDs.
pub fn built_in(name: &str) -> Result<Fork<'static>> {
    let file = source::built_in(crate::choice::built_in(name)?.name())?;
    Ok(source::compile_with(file, |_, parent| source::built_in(parent))?.fork().clone())
}

fn compile(path: &Path) -> Result<Fork<'static>> {
    if path != Path::new("-") {
        let format = host::peek(path).and_then(|data| Format::of(&data).ok()?);
        let is_json = target::ending(Some(path)) == "json";
        if let Some(format) = format.map(Format::name).or(is_json.then_some("JSON")) {
            bail!("{} is {format}; `build` reads TOML, which `itlkit dump` writes", path.display());
        }
        return Ok(source::compile_file(path)?.fork().clone());
    }
    let mut bytes = Vec::new();
    io::stdin().take(SourceFile::MAX_LEN as u64 + 1).read_to_end(&mut bytes)?;
    Ok(source::compile("standard input", &bytes)?.fork().clone())
}

fn write(fork: &Fork<'_>, out: &Path) -> Result<()> {
    if out.to_string_lossy().ends_with(is_separator) || out.is_dir() {
        return write_folder(fork, out);
    }
    let ending = target::ending(Some(out));
    if FOREIGN_ENDINGS.contains(&&*ending) || bare_resource(&out.to_string_lossy()).is_some() {
        let kinds = "a fork (.rsrc), MacBinary (.bin), Rez text (.r) or a folder of resources (/)";
        bail!(Usage(format!("its name tells of another kind of file; `build` writes {kinds}")));
    }
    let bytes = match &*ending {
        "r" => fork.to_rez()?.into_bytes(),
        "bin" => fork.to_mac_binary(&mac_name(out))?,
        _ => fork.to_bytes()?,
    };
    target::spare_contents(out, fork)?;
    let mut output = if out == Path::new("-") { Output::stdout() } else { Output::file(out)? };
    output.write_all(&bytes)?;
    output.finish()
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

/// Every file is written in full before the first takes its place.
fn write_folder(fork: &Fork<'_>, folder: &Path) -> Result<()> {
    let (mut names, mut folded) = (Vec::new(), BTreeSet::new());
    for resource in fork.iter() {
        let name = bare_file_name(resource.kind(), resource.id());
        ensure!(folded.insert(name.to_lowercase()), "two resources would share the name {name}");
        ensure!(!folder.join(&name).is_dir(), "{name} is a folder");
        names.push(name);
    }
    fs::create_dir_all(folder)?;
    let staging = tempfile::tempdir_in(folder)?;
    for (name, resource) in names.iter().zip(fork.iter()) {
        fs::write(staging.path().join(name), resource.stored()?)?;
    }
    for name in &names {
        fs::rename(staging.path().join(name), folder.join(name))?;
    }
    for entry in fs::read_dir(folder)? {
        let name = entry?.file_name().to_string_lossy().into_owned();
        if bare_resource(&name).is_some() && !folded.contains(&name.to_lowercase()) {
            notice(format_args!(
                "warning: {} is not from this source",
                folder.join(name).display()
            ));
        }
    }
    Ok(())
}
