//! The `itlkit` program. It parses arguments, opens files and prints; the library does the rest.

mod call;
mod choice;
mod commands;
mod failure;
mod from;
mod input;
mod interrupt;
mod output;
mod progress;
mod search;
mod target;
mod type_arg;
mod unar;

use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, Parser, Subcommand};

/// The text services of classic Mac OS: sort, split, transliterate and format text by built-in
/// locales or real resources, and see, edit and rebuild the resources on old disks.
#[derive(Debug, Parser)]
#[command(
    name = "itlkit",
    version,
    max_term_width = 100,
    after_help = "Examples:
  itlkit sort -l sv_SE words.txt
  itlkit date 1985-02-02 -l de_DE
  itlkit number -1234.5 --currency -l de_DE@classic
  itlkit ls \"System 7.5.dsk\""
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Debug, Subcommand)]
enum Command {
    Sort(commands::sort::Args),
    Case(commands::case::Args),
    Date(commands::date::Args),
    Number(commands::number::Args),
    Words(commands::words::Args),
    Wrap(commands::wrap::Args),
    Runs(commands::runs::Args),
    Tokens(commands::tokens::Args),
    Translit(commands::translit::Args),
    Convert(commands::convert::Args),
    Shape(commands::shape::Args),
    Locales(commands::locales::Args),
    Id(commands::id::Args),
    Ls(commands::ls::Args),
    Cat(commands::cat::Args),
    Dump(commands::dump::Args),
    Build(commands::build::Args),
    Check(commands::check::Args),
    Terms(commands::terms::Args),
    Export(commands::export::Args),
    Call(call::Args),
    Completions(commands::manual::CompletionsArgs),
    Man(commands::manual::ManArgs),
}

impl Command {
    fn run(self) -> Result<()> {
        match self {
            Self::Sort(args) => args.run(),
            Self::Case(args) => args.run(),
            Self::Date(args) => args.run(),
            Self::Number(args) => args.run(),
            Self::Words(args) => args.run(),
            Self::Wrap(args) => args.run(),
            Self::Runs(args) => args.run(),
            Self::Tokens(args) => args.run(),
            Self::Translit(args) => args.run(),
            Self::Convert(args) => args.run(),
            Self::Shape(args) => args.run(),
            Self::Locales(args) => args.run(),
            Self::Id(args) => args.run(),
            Self::Ls(args) => args.run(),
            Self::Cat(args) => args.run(),
            Self::Dump(args) => args.run(),
            Self::Build(args) => args.run(),
            Self::Check(args) => args.run(),
            Self::Terms(args) => args.run(),
            Self::Export(args) => args.run(),
            Self::Call(args) => args.run(),
            Self::Completions(args) => args.run(Cli::command()),
            Self::Man(args) => args.run(Cli::command()),
        }
    }
}

fn main() -> ExitCode {
    let result = Cli::parse_from(commands::values::arguments()).command.run();
    progress::finish();
    result.map_or_else(|error| failure::report(&error), |()| ExitCode::SUCCESS)
}

#[test]
fn the_arguments_are_consistent() {
    Cli::command().debug_assert();
}
