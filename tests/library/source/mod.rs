//! Compiling sources, and dumping resources as sources.

mod breaks;
mod compile;
mod dump;
mod edited_dumps;
mod formats;
mod keyboards;
mod spellings;
