//! The options that choose resources from files.

use std::path::PathBuf;

use anyhow::Result;
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use itlkit::Locale;
use itlkit::code::{Region, Script};
use itlkit::encoding::Encoding;

use super::chain::Chain;
use super::names::{self, TypeArg};
use super::{load, scan};

#[derive(Debug, clap::Args)]
pub struct FromArgs {
    #[command(flatten)]
    links: Links,
    /// The script whose resources to take, by name or number [default: the system script]
    #[arg(long, value_name = "S", requires = "from")]
    script: Option<Script>,
    /// The region whose resources to take, by name, number or locale (Germany, 3, de_DE)
    /// [default: what the script's 'itlb' names]
    #[arg(long, value_name = "R", requires = "from", value_parser = region)]
    region: Option<Region>,
    /// The type of a bare resource whose file name does not tell it, such as itl2
    #[arg(long = "type", value_name = "TYPE", requires = "from")]
    bare_type: Option<TypeArg>,
    /// The encoding of the names on a disk [default: roman]
    #[arg(long, value_name = "ENCODING", requires = "from", value_parser = names::encoding)]
    names: Option<Encoding>,
}

impl FromArgs {
    pub fn is_given(&self) -> bool {
        !self.links.0.is_empty()
    }

    /// The chain, if `--from` was given. `named` is the locale of `--locale`.
    pub fn open(&self, named: Option<Locale<'static>>) -> Result<Option<Chain>> {
        if !self.is_given() {
            return Ok(None);
        }
        let names = self.names.unwrap_or(Encoding::ROMAN);
        let bare_kind = self.bare_type.as_ref().map(|kind| kind.resolve(names)).transpose()?;
        let options = scan::Options { names, bare_kind };
        let load =
            |(path, inner): &(PathBuf, Option<String>)| load::load(path, inner.as_deref(), options);
        let links = self.links.0.iter().map(load).collect::<Result<_>>()?;
        Chain::new(links, self.script, self.region, named).map(Some)
    }
}

fn region(text: &str) -> Result<Region, itlkit::Error> {
    let of_locale = || itlkit::locales::find(text).filter(|found| !found.is_fallback());
    text.parse().or_else(|error| of_locale().map(|found| found.locale().region()).ok_or(error))
}

/// Each `--from` with the `--in` that follows it. Their order matters, which a derive cannot see.
#[derive(Debug)]
struct Links(Vec<(PathBuf, Option<String>)>);

impl clap::Args for Links {
    fn augment_args(command: Command) -> Command {
        let from = Arg::new("from").long("from").value_name("PATH").value_parser(value_parser!(PathBuf)).help(
            "Take resources from a disk image, archive, fork, bare resource, locale source or folder. \
             Repeat it for a search chain: document, application, System",
        );
        let inner = Arg::new("in").long("in").value_name("INNER_PATH").requires("from").help(
            "The file inside the disk or archive of the --from before it [default: the System file]",
        );
        command.args([from, inner].map(|arg| arg.action(ArgAction::Append)))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for Links {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let (paths, inner) = (placed::<PathBuf>(matches, "from"), placed::<String>(matches, "in"));
        // An `--in` before every `--from` belongs to the first.
        let owner = |at: usize| paths.iter().rposition(|(start, _)| *start < at).unwrap_or(0);
        let mut links = Vec::new();
        for (index, (_, path)) in paths.iter().enumerate() {
            let own = inner
                .iter()
                .filter(|(at, _)| owner(*at) == index)
                .map(|(_, inner)| Some(inner.clone()));
            let mut own = own.peekable();
            let whole = own.peek().is_none().then_some(None);
            links.extend(own.chain(whole).map(|inner| (path.clone(), inner)));
        }
        Ok(Self(links))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|links| *self = links)
    }
}

/// An option's values, each with its place on the command line.
fn placed<T: Clone + Send + Sync + 'static>(matches: &ArgMatches, id: &str) -> Vec<(usize, T)> {
    let values = matches.get_many::<T>(id).into_iter().flatten().cloned();
    matches.indices_of(id).into_iter().flatten().zip(values).collect()
}
