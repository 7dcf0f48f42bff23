//! The text services of classic Mac OS, driven by its international resources.

#![no_std]
#![warn(missing_docs, clippy::unwrap_used, clippy::expect_used, clippy::panic)]

#[cfg(any(feature = "alloc", test))]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

// A module uses only the groups above its own; docs/design.md explains the layers.
mod bytes;
pub mod code;
mod error;
mod text;
mod unicode;

pub mod encoding;
#[cfg(feature = "m68k")]
mod m68k;
pub mod resource;

mod writer;

pub mod chars;
pub mod date;
pub mod number;
pub mod sort;

mod locale;
pub mod locales;
#[cfg(feature = "source")]
pub mod source;

pub mod toolbox;

#[cfg(test)]
mod testing;

pub use error::{Error, ErrorKind};
pub use locale::Locale;
pub use text::{Text, TextForm};
