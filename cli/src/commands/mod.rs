//! The commands. Each has a file or folder with its `Args`, whose doc comments are its help, and their
//! `run`. `pieces` and `values` hold what several share.

pub mod build;
pub mod case;
pub mod cat;
pub mod check;
pub mod convert;
pub mod date;
pub mod dump;
pub mod export;
pub mod id;
pub mod locales;
pub mod ls;
pub mod manual;
pub mod number;
mod pieces;
pub mod runs;
pub mod shape;
pub mod sort;
pub mod terms;
pub mod tokens;
pub mod translit;
pub mod values;
pub mod words;
pub mod wrap;

use crate::choice::LocaleArgs;
use crate::input::InputArgs;
use crate::output::OutputArgs;

// The options of every command that reads text. A doc comment would replace the command's help.
#[derive(Debug, clap::Args)]
struct TextArgs {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    locale: LocaleArgs,
}
