//! `dump`.

use std::cell::Cell;
use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use itlkit::container::{Fork, Resource, ResourceKind};
use itlkit::source::Finding;
use itlkit::source::{Dump, SourceFile};

use crate::failure::{Usage, notice};
use crate::from::names::{TypeArg, resource_text, type_text};
use crate::from::whole::FileArgs;
use crate::output::OutputArgs;
use crate::target;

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
    /// Only resources of this type [default: every type that has a readable form]
    #[arg(value_name = "TYPE")]
    kind: Option<String>,
    /// Only the one with this ID, in decimal or as $HHHH. A bare resource without an ID takes it
    id: Option<String>,
    /// A built-in locale, in place of PATH
    #[arg(short, long, value_name = "NAME")]
    locale: Option<String>,
    /// What to write [default: what the ending of -o tells, or else toml]
    #[arg(long, value_enum, ignore_case = true, conflicts_with = "json")]
    format: Option<Format>,
    /// The same as --format json
    #[arg(long)]
    json: bool,
    /// Also the resources of other types, as bytes
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    file: FileArgs,
    #[command(flatten)]
    output: OutputArgs,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Format {
    /// The source that `build` reads
    Toml,
    /// The same keys and values
    Json,
    /// Rez `data` statements
    Rez,
    /// The break and run machines, for Graphviz
    Dot,
}

impl Args {
    pub fn run(mut self) -> Result<()> {
        target::spare_inputs(self.output.path(), &self.path)?;
        let (kind, id) = self.selection()?;
        self.file.bare_id = id;
        let wanted = |resource: &Resource<'_>| match kind {
            Some(kind) => resource.kind() == kind && id.is_none_or(|id| resource.id() == id),
            None => self.all || Dump::explains(resource.kind()),
        };
        let sought = match (kind, id) {
            (Some(kind), Some(id)) => resource_text(kind, id, self.file.names),
            (Some(kind), _) => {
                format!("'{}'", type_text(kind, self.file.names).unwrap_or_default())
            }
            _ => "resources to dump".into(),
        };
        let (place, fork) = match (&self.locale, &self.path) {
            (None, Some(path)) => {
                let whole = self.file.pick(path, &sought, wanted)?;
                whole.damage().for_each(notice);
                (whole.place.to_string(), whole.fork)
            }
            (name, _) => {
                let name = name.clone().unwrap_or_default();
                let fork = super::build::built_in(&name)?;
                ensure!(fork.iter().any(|resource| wanted(&resource)), "{name} has no {sought}");
                (name, fork)
            }
        };
        let is_whole = Cell::new(true);
        let text = self.text(&place, &fork, &is_whole, |resource| {
            wanted(resource) && (kind.is_some() || !fork.implies(resource))
        })?;
        let mut output = self.output.open()?;
        output.write_all(text.as_bytes())?;
        output.finish()?;
        if matches!(self.format(), Format::Toml) && text.len() > SourceFile::MAX_LEN {
            notice("warning: `build` reads at most 16 MiB; dump one TYPE at a time");
        }
        ensure!(is_whole.get(), "{place}: the dump lacks the resources that could not be read");
        Ok(())
    }

    fn format(&self) -> Format {
        self.format.unwrap_or(match &*target::ending(self.output.path()) {
            _ if self.json => Format::Json,
            "json" => Format::Json,
            "r" => Format::Rez,
            "dot" | "gv" => Format::Dot,
            _ => Format::Toml,
        })
    }

    fn text(
        &self,
        place: &str,
        fork: &Fork<'_>,
        is_whole: &Cell<bool>,
        wanted: impl Fn(&Resource<'_>) -> bool,
    ) -> Result<String> {
        let explained = || {
            let dump = Dump::new(fork, &wanted);
            for finding in dump.findings() {
                let level = if finding.is_fault() { "left out" } else { "warning" };
                notice(format_args!("{level}: {place}: {finding}"));
            }
            is_whole.set(!dump.findings().iter().any(Finding::is_fault));
            dump
        };
        match self.format() {
            Format::Toml => Ok(explained().to_toml()),
            Format::Json => Ok(explained().to_json()),
            Format::Rez => {
                let mut plain = Fork::default();
                for resource in fork.iter().filter(wanted) {
                    let name = || resource_text(resource.kind(), resource.id(), self.file.names);
                    let data = resource.data().with_context(|| format!("{place}: {}", name()))?;
                    let copy = Resource::new(resource.kind(), resource.id(), &data);
                    plain.push(
                        copy.with_name(resource.name())
                            .with_attributes(resource.plain_attributes()),
                    );
                }
                Ok(plain.to_rez()?)
            }
            Format::Dot => explained()
                .to_dot()
                .with_context(|| format!("{place} has no break or run machine to draw")),
        }
    }

    /// With `--locale` there is no PATH, so TYPE and ID stand one place earlier.
    fn selection(&self) -> Result<(Option<ResourceKind>, Option<i64>)> {
        let first = self.path.as_ref().map(|path| path.to_string_lossy().into_owned());
        let words = [first, self.kind.clone(), self.id.clone()];
        let mut words = words.into_iter().skip(self.locale.is_none().into()).flatten();
        let kind = words.next().map(|word| word.parse::<TypeArg>()?.resolve(self.file.names));
        let kind = kind.transpose()?;
        let id = words.next().map(|word| {
            super::id::number(&word).map_err(|cause| Usage(format!("`{word}` is no ID: {cause}")))
        });
        ensure!(words.next().is_none(), Usage("--locale takes the place of PATH".into()));
        let id = id.transpose()?.map(|id| match (kind, u16::try_from(id)) {
            // A Macintosh ID in hexadecimal is written without its sign.
            (Some(ResourceKind::Mac(_)), Ok(unsigned)) => (unsigned as i16).into(),
            _ => id,
        });
        Ok((kind, id))
    }
}
