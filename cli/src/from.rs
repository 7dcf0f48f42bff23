//! `--from` and the options that go with it: choosing a locale's resources from files.

use std::path::PathBuf;

use anyhow::Result;
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use itlkit::Locale;
use itlkit::code::{Region, Script};
use itlkit::find::Chain;

use crate::search::{NameEncoding, ReadArgs, byte_count};
use crate::type_arg::resource_kind;

#[derive(Debug, clap::Args)]
pub struct FromArgs {
    #[command(flatten)]
    links: LinkArgs,
    /// The script whose resources to take, by name or number [default: the system script]
    #[arg(long, value_name = "S", requires = "from")]
    script: Option<Script>,
    /// The region whose resources to take, by name, number or locale (Germany, 3, de_DE)
    /// [default: what the script's 'itlb' names]
    #[arg(long, value_name = "R", requires = "from", value_parser = region)]
    region: Option<Region>,
    /// The type of a bare resource whose file name does not tell it, such as itl2
    #[arg(long = "type", value_name = "TYPE", requires = "from", value_parser = resource_kind)]
    bare_kind: Option<itlkit::container::ResourceKind>,
    /// The encoding of the names on a disk [default: roman]
    #[arg(long, value_name = "ENCODING", requires = "from")]
    names: Option<NameEncoding>,
    /// Let the program unar unpack StuffIt, Compact Pro and other archives
    #[arg(long, requires = "from")]
    unar: bool,
    /// The most that the archives in one file may unpack to, such as 2G
    #[arg(long, value_name = "SIZE", requires = "from", value_parser = byte_count)]
    unpack_limit: Option<u64>,
}

impl FromArgs {
    pub fn is_given(&self) -> bool {
        !self.links.0.is_empty()
    }

    /// The chain, if `--from` was given. `named` is the locale of `--locale`.
    pub fn open(&self, named: Option<Locale<'static>>) -> Result<Option<&'static Chain>> {
        if !self.is_given() {
            return Ok(None);
        }
        let read = ReadArgs {
            names: self.names.unwrap_or_default(),
            unar: self.unar,
            unpack_limit: self.unpack_limit,
        };
        let mut searches = Vec::new();
        for LinkArg { path, inner } in &self.links.0 {
            searches.push(read.search(path, inner.as_deref(), self.bare_kind)?);
        }
        let mut chain = Chain::new(&searches)?;
        if let Some(locale) = named {
            chain = chain.assuming(locale.script(), locale.region());
        }
        if let Some(script) = self.script {
            chain = chain.with_script(script);
        }
        if let Some(region) = self.region {
            chain = chain.with_region(region);
        }
        // Its locales are then as lasting as the built-in ones.
        Ok(Some(Box::leak(Box::new(chain))))
    }
}

/// A region by its name or number, or that of a built-in locale.
fn region(text: &str) -> Result<Region, itlkit::Error> {
    text.parse().or_else(|error| match itlkit::locales::find(text) {
        Some(found) if !found.is_fallback() => Ok(found.locale().region()),
        _ => Err(error),
    })
}

/// One file of the chain.
#[derive(Debug)]
struct LinkArg {
    path: PathBuf,
    inner: Option<String>,
}

/// Each `--from` with the `--in` that follows it. Their order matters, which a derive cannot see.
#[derive(Debug)]
struct LinkArgs(Vec<LinkArg>);

impl clap::Args for LinkArgs {
    fn augment_args(command: Command) -> Command {
        let from = Arg::new("from").long("from").value_name("PATH").help(
            "Take resources from a disk image, archive, fork, bare resource, locale source or folder. \
             Repeat it for a search chain: document, application, System",
        );
        let inner = Arg::new("in").long("in").value_name("INNER_PATH").requires("from").help(
            "The file inside the disk or archive of the --from before it [default: the System file]",
        );
        let from = from.value_parser(value_parser!(PathBuf));
        command.args([from, inner].map(|arg| arg.action(ArgAction::Append)))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for LinkArgs {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let paths = with_positions::<PathBuf>(matches, "from");
        let inner_paths = with_positions::<String>(matches, "in");
        // An `--in` before every `--from` belongs to the first.
        let owner_of = |at: usize| paths.iter().rposition(|&(start, _)| start < at).unwrap_or(0);
        let mut links = Vec::new();
        for (index, (_, path)) in paths.iter().enumerate() {
            let count_before = links.len();
            for (at, inner) in &inner_paths {
                if owner_of(*at) == index {
                    links.push(LinkArg { path: path.clone(), inner: Some(inner.clone()) });
                }
            }
            if links.len() == count_before {
                links.push(LinkArg { path: path.clone(), inner: None });
            }
        }
        Ok(Self(links))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}

/// An option's values, each after its position on the command line.
fn with_positions<T: Clone + Send + Sync + 'static>(
    matches: &ArgMatches,
    id: &str,
) -> Vec<(usize, T)> {
    let positions = matches.indices_of(id).into_iter().flatten();
    let values = matches.get_many::<T>(id).into_iter().flatten().cloned();
    positions.zip(values).collect()
}
