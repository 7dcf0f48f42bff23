//! `terms`.

use std::borrow::Cow;
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use itlkit::code::{Language, Script};
use itlkit::container::Resource;
use itlkit::resource::aete::Aete;
use itlkit::resource::{ResourceType, Scsz};
use itlkit::terminology::{Dictionary, in_language};
use serde_json::json;

use super::terms_json;
use crate::failure::notice;
use crate::from::names::split_path;
use crate::from::whole::{FileArgs, Whole};
use crate::output::{Output, OutputArgs};
use crate::target;

/// Print an application's scripting dictionary
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  itlkit terms finder.aete
  itlkit terms disk.img --in Finder --aeut disk.img -o finder.html
  itlkit terms application.rsrc plug-in.rsrc --format sdef")]
pub struct Args {
    /// The application, then any plug-ins: files of any kind with an 'aete' (or else an 'aeut')
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// A file with the standard terms, such as AppleScript's English dialect
    #[arg(long, value_name = "PATH")]
    aeut: Option<PathBuf>,
    /// What to print [default: what the ending of -o tells, or else text]
    #[arg(long, value_enum, ignore_case = true, conflicts_with = "json")]
    format: Option<Format>,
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
    #[command(flatten)]
    file: FileArgs,
    #[command(flatten)]
    output: OutputArgs,
}

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
enum Format {
    /// A listing
    Text,
    /// The XML of Mac OS X
    Sdef,
    /// One page that needs nothing else
    Html,
    /// One object, on one line
    Json,
}

/// The terminology resources of one file.
struct Terms {
    place: String,
    kind: ResourceType,
    resources: Vec<Vec<u8>>,
}

impl Args {
    pub fn run(self) -> Result<()> {
        target::spare_inputs(self.output.path(), self.paths.iter().chain(&self.aeut))?;
        let is_terminology = |it: &Resource<'_>| {
            [ResourceType::AETE, ResourceType::AEUT].map(Into::into).contains(&it.kind())
        };
        let (mut files, plug_in) = (Vec::new(), self.file.for_other_path(None));
        for path in &self.paths {
            let file = if files.is_empty() { &self.file } else { &plug_in };
            let whole = file.pick(path, "'aete' or 'aeut'", is_terminology)?;
            warn_if_partial(&whole);
            let has_aete =
                whole.fork.iter().any(|resource| resource.kind() == ResourceType::AETE.into());
            files.push(Terms::of(
                &whole,
                if has_aete { ResourceType::AETE } else { ResourceType::AEUT },
            )?);
        }
        let standard = self.aeut.as_deref().map(|path| self.standard_terms(path)).transpose()?;

        let mut resources = Vec::new();
        for file in &files {
            resources.extend(file.choose(self.language, self.script)?);
        }
        let language = resources.first().map(|first| first.language());
        let standard =
            standard.as_ref().map(|file| file.choose(language, self.script)).transpose()?;
        let dictionary =
            Dictionary::new(resources, standard.and_then(|chosen| chosen.first().copied()))?;

        let mut output = self.output.open()?;
        self.print(&dictionary, split_path(&files[0].place).1, &mut output)?;
        output.finish()
    }

    fn standard_terms(&self, path: &Path) -> Result<Terms> {
        let file = self.file.for_other_path(Some(ResourceType::AEUT));
        Terms::of(
            &file.pick(path, "'aeut'", |resource| resource.kind() == ResourceType::AEUT.into())?,
            ResourceType::AEUT,
        )
    }

    fn print(&self, dictionary: &Dictionary, title: &str, output: &mut Output) -> Result<()> {
        let format = self.format.unwrap_or(match &*target::ending(self.output.path()) {
            _ if self.json => Format::Json,
            "json" => Format::Json,
            "sdef" => Format::Sdef,
            "html" | "htm" => Format::Html,
            _ => Format::Text,
        });
        if let Some(wanted) = &self.find {
            return find(dictionary, wanted, format, output);
        }
        if self.aeut.is_none() && !dictionary.gaps().is_empty() {
            notice("this dictionary relies on the standard terms; --aeut fills them in");
        }
        if format == Format::Sdef {
            dictionary.gaps().iter().for_each(notice);
        }
        Ok(match format {
            Format::Text => write!(output, "{dictionary}"),
            Format::Sdef => write!(output, "{}", dictionary.sdef(title)),
            Format::Html => write!(output, "{}", dictionary.html(title)),
            Format::Json => output.json(&terms_json::dictionary(dictionary)),
        }?)
    }
}

fn find(dictionary: &Dictionary, wanted: &str, format: Format, output: &mut Output) -> Result<()> {
    let by_code = wanted.parse().into_iter().flat_map(|code| dictionary.find_code(code));
    let mut found: Vec<_> = dictionary.find_name(wanted).collect();
    found.extend(by_code.filter(|term| term.name.to_lowercase() != wanted.to_lowercase()));
    ensure!(!found.is_empty(), "`{wanted}` is neither a term nor a code of this dictionary");
    for term in found {
        let class = term.event_class.map(|class| class.to_string()).unwrap_or_default();
        let code = format!("{class}{}", term.code);
        if format == Format::Json {
            output
                .json(&json!({ "name": term.name, "kind": term.kind.to_string(), "code": code }))?;
        } else {
            writeln!(
                output,
                "{}\t{}\t{code}",
                crate::from::names::on_one_line(term.name),
                term.kind
            )?;
        }
    }
    Ok(())
}

impl Terms {
    fn of(whole: &Whole, kind: ResourceType) -> Result<Self> {
        let (place, wanted) = (
            whole.place.to_string(),
            whole.fork.iter().filter(|resource| resource.kind() == kind.into()),
        );
        let resources =
            wanted.map(|resource| resource.data().map(Cow::into_owned)).collect::<Result<_, _>>();
        Ok(Self { resources: resources.with_context(|| place.clone())?, place, kind })
    }

    /// Those in the language, checked here so that an error names the file.
    fn choose(&self, language: Option<Language>, script: Option<Script>) -> Result<Vec<Aete<'_>>> {
        let all = self
            .resources
            .iter()
            .map(|data| Aete::parse_as(self.kind, data))
            .collect::<Result<Vec<_>, _>>();
        let chosen = in_language(
            &all.with_context(|| self.place.clone())?,
            language.unwrap_or_default(),
            script,
        );
        for resource in &chosen {
            resource.used_len().with_context(|| self.place.clone())?;
        }
        if let Some((wanted, first)) =
            language.zip(chosen.first()).filter(|(wanted, first)| *wanted != first.language())
        {
            notice(format_args!(
                "{} has no terms in {wanted}; using {}",
                self.place,
                first.language()
            ));
        }
        Ok(chosen)
    }
}

fn warn_if_partial(whole: &Whole) {
    let data = whole.fork.get(ResourceType::SCSZ, 0).and_then(|resource| resource.data().ok());
    if data.is_some_and(|data| Scsz::parse(&data).is_ok_and(Scsz::launches_for_terminology)) {
        notice(format_args!(
            "{} gives its terms when it runs, so its file may hold only a part of them",
            whole.place
        ));
    }
}
