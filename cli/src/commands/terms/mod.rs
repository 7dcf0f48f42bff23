//! `terms`: an application's scripting dictionary, from its `'aete'` resources.

mod all;
mod json;

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use itlkit::code::{Language, Script};
use itlkit::container::{Fork, Resource};
use itlkit::find::{Place, Search, on_one_line};
use itlkit::resource::aete::Aete;
use itlkit::resource::{ResourceType, Scsz};
use itlkit::terminology::{Dictionary, in_language};
use serde_json::json;

use crate::failure::notice;
use crate::output::{Output, OutputArgs};
use crate::search::FileArgs;
use crate::target;

/// Print an application's scripting dictionary
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  itlkit terms finder.aete
  itlkit terms disk.img --in Finder --aeut disk.img -o finder.html
  itlkit terms application.rsrc plug-in.rsrc --format sdef
  itlkit terms disk.img --all dictionaries --format html")]
pub struct Args {
    /// The application, then any plug-ins: files of any kind with an 'aete' (or else an 'aeut')
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// A file with the standard terms, such as AppleScript's English dialect
    #[arg(long, value_name = "PATH")]
    aeut: Option<PathBuf>,
    /// What to print [default: what the ending of -o tells, or else text]
    #[arg(long, value_enum, ignore_case = true, conflicts_with = "json")]
    format: Option<TermsFormat>,
    /// The same as --format json
    #[arg(long)]
    json: bool,
    /// The language of the terms, by name or number, if a file has several [default: English]
    #[arg(long)]
    language: Option<Language>,
    /// The script that they are written in, if a file has the language in two
    #[arg(long)]
    script: Option<Script>,
    /// Print only the codes of this term, or the terms of this four-character code
    #[arg(long, value_name = "TERM_OR_CODE", conflicts_with = "format")]
    find: Option<String>,
    /// Write the dictionary of every file in each PATH to this folder, a file for each
    #[arg(long, value_name = "FOLDER", conflicts_with_all = ["find", "output"])]
    all: Option<PathBuf>,
    #[command(flatten)]
    file: FileArgs,
    #[command(flatten)]
    output: OutputArgs,
}

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
enum TermsFormat {
    /// A listing
    Text,
    /// The XML of Mac OS X
    Sdef,
    /// One page that needs nothing else
    Html,
    /// One object, on one line
    Json,
}

impl Args {
    pub fn run(self) -> Result<()> {
        for path in self.paths.iter().chain(&self.aeut) {
            target::protect(path)?;
        }
        if let Some(folder) = &self.all {
            return self.write_all(folder);
        }
        let mut output = self.output.open()?;
        let mut files = Vec::new();
        for path in &self.paths {
            // `--in` is for the application alone.
            let inner = if files.is_empty() { self.file.inner.as_deref() } else { None };
            files.push(TermsFile::own(&self.file.read.search(
                path,
                inner,
                self.file.bare_kind,
            )?)?);
        }
        let standard_file =
            self.aeut.as_deref().map(|path| self.standard_terms(path)).transpose()?;

        let dictionary = self.dictionary(&files, standard_file.as_ref())?;
        match &self.find {
            Some(wanted) => find(&dictionary, wanted, self.format(), &mut output)?,
            None => self.print(&dictionary, files[0].place.name(), &mut output)?,
        }
        output.finish()
    }

    fn dictionary(
        &self,
        files: &[TermsFile],
        standard_file: Option<&TermsFile>,
    ) -> Result<Dictionary> {
        let mut resources = Vec::new();
        for file in files {
            resources.extend(file.choose(self.language, self.script)?);
        }
        let mut standard = None;
        if let Some(file) = standard_file {
            let language = resources.first().map(|first| first.language());
            standard = file.choose(language, self.script)?.first().copied();
        }
        Ok(Dictionary::new(resources, standard)?)
    }

    fn standard_terms(&self, path: &Path) -> Result<TermsFile> {
        let search = self.file.read.search(path, None, Some(ResourceType::AEUT.into()))?;
        let (file, fork) =
            search.pick("'aeut'", |resource| has_type(resource, ResourceType::AEUT))?;
        TermsFile::new(file.place(), &fork, ResourceType::AEUT)
    }

    fn format(&self) -> TermsFormat {
        if self.json {
            return TermsFormat::Json;
        }
        self.format.unwrap_or(match &*target::ending(self.output.path()) {
            "json" => TermsFormat::Json,
            "sdef" => TermsFormat::Sdef,
            "html" | "htm" => TermsFormat::Html,
            _ => TermsFormat::Text,
        })
    }

    fn print(&self, dictionary: &Dictionary, title: &str, output: &mut impl Write) -> Result<()> {
        if self.aeut.is_none() && !dictionary.gaps().is_empty() {
            notice("this dictionary relies on the standard terms; --aeut fills them in");
        }
        match self.format() {
            TermsFormat::Text => write!(output, "{dictionary}")?,
            TermsFormat::Sdef => {
                // The other formats have a place for these.
                for gap in dictionary.gaps() {
                    notice(gap);
                }
                write!(output, "{}", dictionary.sdef(title))?;
            }
            TermsFormat::Html => write!(output, "{}", dictionary.html(title))?,
            TermsFormat::Json => writeln!(output, "{}", json::dictionary(dictionary))?,
        }
        Ok(())
    }
}

/// Prints the terms that have this name or this code.
fn find(
    dictionary: &Dictionary,
    wanted: &str,
    format: TermsFormat,
    output: &mut Output,
) -> Result<()> {
    let mut found: Vec<_> = dictionary.find_name(wanted).collect();
    if let Ok(code) = wanted.parse() {
        // A term whose name is its code has been found already.
        let is_new = |name: &str| name.to_lowercase() != wanted.to_lowercase();
        found.extend(dictionary.find_code(code).filter(|term| is_new(term.name)));
    }
    ensure!(!found.is_empty(), "`{wanted}` is neither a term nor a code of this dictionary");
    for term in found {
        let class = term.event_class.map(|class| class.to_string()).unwrap_or_default();
        let code = format!("{class}{}", term.code);
        let kind = term.kind.to_string();
        if format == TermsFormat::Json {
            output.json(&json!({ "name": term.name, "kind": kind, "code": code }))?;
        } else {
            writeln!(output, "{}\t{kind}\t{code}", on_one_line(term.name))?;
        }
    }
    Ok(())
}

fn holds_terms(resource: &Resource<'_>) -> bool {
    has_type(resource, ResourceType::AETE) || has_type(resource, ResourceType::AEUT)
}

fn has_type(resource: &Resource<'_>, kind: ResourceType) -> bool {
    resource.kind() == kind.into()
}

/// The terminology resources of one file, which has one for each language.
struct TermsFile {
    place: Place,
    kind: ResourceType,
    resources: Vec<Vec<u8>>,
}

impl TermsFile {
    /// The terms of an application or a plug-in: its `'aete'`, or else its `'aeut'`.
    fn own(search: &Search) -> Result<Self> {
        let (file, fork) = search.pick("'aete' or 'aeut'", holds_terms)?;
        Self::in_fork(file.place(), &fork)
    }

    fn in_fork(place: &Place, fork: &Fork<'_>) -> Result<Self> {
        warn_if_partial(place, fork);
        let has_aete = fork.iter().any(|resource| has_type(&resource, ResourceType::AETE));
        Self::new(place, fork, if has_aete { ResourceType::AETE } else { ResourceType::AEUT })
    }

    fn new(place: &Place, fork: &Fork<'_>, kind: ResourceType) -> Result<Self> {
        let mut resources = Vec::new();
        for resource in fork.iter().filter(|resource| has_type(resource, kind)) {
            resources.push(resource.data().with_context(|| place.to_string())?.into_owned());
        }
        Ok(Self { place: place.clone(), kind, resources })
    }

    /// Those in the language, checked here so that an error names the file.
    fn choose(&self, language: Option<Language>, script: Option<Script>) -> Result<Vec<Aete<'_>>> {
        let place = &self.place;
        let mut all = Vec::new();
        for data in &self.resources {
            all.push(Aete::parse_as(self.kind, data).with_context(|| place.to_string())?);
        }
        let chosen = in_language(&all, language.unwrap_or_default(), script);
        for resource in &chosen {
            resource.used_len().with_context(|| place.to_string())?;
        }
        if let Some(wanted) = language
            && let Some(found) = chosen.first().map(|first| first.language())
            && found != wanted
        {
            notice(format_args!("{place} has no terms in {wanted}; using {found}"));
        }
        Ok(chosen)
    }
}

/// An application's `'scsz'` can say that it must be launched to give its terms.
fn warn_if_partial(place: &Place, fork: &Fork<'_>) {
    let data = fork.get(ResourceType::SCSZ, 0).and_then(|resource| resource.data().ok());
    if data.is_some_and(|data| Scsz::parse(&data).is_ok_and(Scsz::launches_for_terminology)) {
        notice(format_args!(
            "{place} gives its terms when it runs, so its file may hold only a part of them"
        ));
    }
}
