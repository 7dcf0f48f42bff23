//! `dump`: resources as a source that can be read, edited and built again.

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use itlkit::container::{Fork, Resource, ResourceKind};
use itlkit::find::Remedy;
use itlkit::source::{Dump, Finding, SourceFile};

use crate::failure::{Usage, notice, tell};
use crate::output::OutputArgs;
use crate::search::FileArgs;
use crate::target;
use crate::type_arg::{number, resource_kind, signed_id};

/// Print resources as a readable source, which `build` turns back into the same bytes
#[derive(Debug, clap::Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "Examples:
  itlkit dump \"System 7.5.dsk\" -o system.toml
  itlkit dump System.rsrc itl1 0 --format json
  itlkit dump -l en_US itl2 --format dot | dot -Tsvg -o words.svg"
)]
pub struct Args {
    /// A file of any kind that holds resources, a source, a folder, or `-` for standard input
    #[arg(required_unless_present = "locale")]
    path: Option<PathBuf>,
    /// Only resources of this type [default: every type that has a readable form, but strings and text
    /// only if there is nothing else]
    #[arg(value_name = "TYPE")]
    kind: Option<String>,
    /// Only the one with this ID, in decimal or as $HHHH. A bare resource without an ID takes it
    id: Option<String>,
    /// A built-in locale, in place of PATH
    #[arg(short, long, value_name = "NAME")]
    locale: Option<String>,
    /// What to write [default: what the ending of -o tells, or else toml]
    #[arg(long, value_enum, ignore_case = true, conflicts_with = "json")]
    format: Option<DumpFormat>,
    /// The same as --format json
    #[arg(long)]
    json: bool,
    /// Also strings and text, and the resources of other types as bytes
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    file: FileArgs,
    #[command(flatten)]
    output: OutputArgs,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum DumpFormat {
    /// The source that `build` reads
    Toml,
    /// The same keys and values
    Json,
    /// Rez `data` statements
    Rez,
    /// The break and run machines, for Graphviz
    Dot,
}

/// Which resources the arguments ask for.
#[derive(Clone, Copy)]
struct Selection {
    kind: Option<ResourceKind>,
    id: Option<i64>,
    all: bool,
    /// Set when nothing else has a readable form.
    falls_back_on_text: bool,
}

impl Selection {
    fn includes(self, resource: &Resource<'_>) -> bool {
        match self.kind {
            Some(kind) => resource.kind() == kind && self.id.is_none_or(|id| resource.id() == id),
            None if self.falls_back_on_text => Dump::is_text(resource.kind()),
            None => self.all || Dump::explains(resource.kind()),
        }
    }

    /// For messages.
    fn description(self) -> String {
        match (self.kind, self.id) {
            (Some(kind), Some(id)) => kind.describe(id),
            (Some(kind), None) => format!("'{kind}'"),
            (None, _) => "resources to dump".into(),
        }
    }
}

/// The resources to choose from, and what messages call their file.
struct NamedFork {
    name: String,
    fork: Fork<'static>,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let mut selection = self.selection()?;
        let path = if self.locale.is_some() { None } else { self.path.as_deref() };
        if let Some(path) = path {
            target::protect(path)?;
        }
        let mut output = self.output.open()?;
        let NamedFork { name, fork } = match path {
            Some(path) => self.read(path, &mut selection)?,
            None => built_in(self.locale.as_deref().unwrap_or_default(), selection)?,
        };
        // A list of names that `build` would make anyway is left out, unless it is asked for.
        let wanted = |resource: &Resource<'_>| {
            selection.includes(resource) && (selection.kind.is_some() || !fork.implies(resource))
        };
        let mut is_whole = true;
        let mut explained = || {
            let dump = Dump::with_encoding(&fork, self.file.read.names.mac(), wanted);
            for finding in dump.findings() {
                let level = if finding.is_fault() { "left out" } else { "warning" };
                notice(format_args!("{level}: {name}: {finding}"));
            }
            is_whole = !dump.findings().iter().any(Finding::is_fault);
            dump
        };
        let format = self.format();
        let text = match format {
            DumpFormat::Toml => explained().to_toml(),
            DumpFormat::Json => explained().to_json(),
            DumpFormat::Rez => to_rez(fork.iter().filter(wanted)).with_context(|| name.clone())?,
            DumpFormat::Dot => explained()
                .to_dot()
                .with_context(|| format!("{name} has no break or run machine to draw"))?,
        };
        output.write_all(text.as_bytes())?;
        output.finish()?;
        if matches!(format, DumpFormat::Toml) && text.len() > SourceFile::MAX_LEN {
            notice("warning: `build` reads at most 16 MiB; dump one TYPE at a time");
        }
        ensure!(is_whole, "{name}: the dump lacks the resources that could not be read");
        Ok(())
    }

    fn read(&self, path: &Path, selection: &mut Selection) -> Result<NamedFork> {
        let mut search = self.file.search(path)?;
        if let Some(id) = selection.id {
            search = search.with_bare_id(id);
        }
        let pick = |selection: Selection| {
            search.pick(&selection.description(), |resource| selection.includes(resource))
        };
        let (file, fork) = match pick(*selection) {
            // The remedy for finding none, and not for finding too many.
            Err(fault)
                if selection.kind.is_none() && matches!(fault.remedy(), Some(Remedy::List)) =>
            {
                selection.falls_back_on_text = true;
                pick(*selection)?
            }
            picked => picked?,
        };
        for fault in file.damage(&fork) {
            tell(&fault);
        }
        Ok(NamedFork { name: file.place().to_string(), fork })
    }

    fn format(&self) -> DumpFormat {
        if self.json {
            return DumpFormat::Json;
        }
        self.format.unwrap_or(match &*target::ending(self.output.path()) {
            "json" => DumpFormat::Json,
            "r" => DumpFormat::Rez,
            "dot" | "gv" => DumpFormat::Dot,
            _ => DumpFormat::Toml,
        })
    }

    fn selection(&self) -> Result<Selection> {
        let first_word = self.path.as_ref().map(|path| path.to_string_lossy());
        // With `--locale` there is no PATH, so TYPE and ID stand one place earlier.
        let (kind, id) = if self.locale.is_some() {
            ensure!(self.id.is_none(), Usage("--locale takes the place of PATH".into()));
            (first_word.as_deref(), self.kind.as_deref())
        } else {
            (self.kind.as_deref(), self.id.as_deref())
        };
        let mut selection =
            Selection { kind: None, id: None, all: self.all, falls_back_on_text: false };
        if let Some(kind) = kind {
            let kind = resource_kind(kind).map_err(Usage)?;
            selection.kind = Some(kind);
            if let Some(id) = id {
                let id = number(id).map_err(|cause| Usage(format!("`{id}` is no ID: {cause}")))?;
                selection.id = Some(signed_id(kind, id));
            }
        }
        Ok(selection)
    }
}

fn built_in(name: &str, selection: Selection) -> Result<NamedFork> {
    let fork = super::build::built_in(name)?;
    let has_any = fork.iter().any(|resource| selection.includes(&resource));
    ensure!(has_any, "{name} has no {}", selection.description());
    Ok(NamedFork { name: name.into(), fork })
}

/// Rez statements for these resources, decompressed.
fn to_rez<'a>(resources: impl Iterator<Item = Resource<'a>>) -> Result<String> {
    let mut plain = Fork::default();
    for resource in resources {
        let data = resource.data().with_context(|| resource.kind().describe(resource.id()))?;
        let copy = Resource::new(resource.kind(), resource.id(), &data)
            .with_name(resource.name())
            .with_attributes(resource.plain_attributes());
        plain.push(copy);
    }
    Ok(plain.to_rez()?)
}
