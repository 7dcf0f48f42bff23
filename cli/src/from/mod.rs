//! Opening the files that people have: for `--from`, and for the commands that take a PATH.

mod args;
mod chain;
pub mod host;
mod load;
pub mod names;
pub mod pick;
pub mod scan;
mod unpack;
pub mod whole;
mod zip;

pub use args::FromArgs;
pub use chain::types_of;
