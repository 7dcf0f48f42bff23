//! The text services of classic Mac OS, driven by its international resources.
//!
//! ```
//! use itlkit::{date::DateTime, locales};
//!
//! let german = locales::DE_DE;
//! let mut names = ["Zoe", "Äpfel", "apple"];
//! german.collator()?.sort(&mut names);
//! assert_eq!(names, ["Äpfel", "apple", "Zoe"]);
//!
//! let day = DateTime::new(1985, 2, 2)?;
//! assert_eq!(german.dates()?.long(day).to_string(), "Samstag, 2. Februar 1985");
//! assert_eq!(german.numbers()?.money(-1234.5).to_string(), "-1.234,50\u{A0}€");
//! # Ok::<(), itlkit::Error>(())
//! ```
//!
//! A [`Locale`] is only bytes: [built-in](locales) ones, or Apple's own [resources](resource). It hands
//! out engines for `&str` and for Mac bytes, which correct the faults of the original. [`toolbox`]
//! has the routines of *Inside Macintosh*, which reproduce them.
//!
//! No input makes the library panic or hang. Without features it is `no_std` and needs no allocator.
//!
#![doc = include_str!("../docs/concepts.md")]
#![no_std]
// On docs.rs, this marks each item with the features that it needs.
#![cfg_attr(docsrs, feature(doc_cfg))]
#![warn(missing_docs, clippy::unwrap_used, clippy::expect_used, clippy::panic)]

#[cfg(any(feature = "alloc", test))]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

// A module uses only the groups above its own, and its own; docs/design.md explains the layers.
mod bytes;
pub mod code;
mod error;
#[cfg(feature = "source")]
#[doc(hidden)]
pub mod generate;
#[cfg(feature = "alloc")]
mod registers;
mod text;
mod unicode;
mod vector;

pub mod encoding;
pub mod resource;

#[cfg(feature = "container")]
pub mod container;
mod conventions;
#[cfg(feature = "m68k")]
mod m68k;
mod scan;

pub mod breaks;
pub mod chars;
pub mod date;
#[cfg(feature = "iigs")]
pub mod iigs;
pub mod number;
pub mod runs;
pub mod shape;
pub mod sort;
#[cfg(feature = "terminology")]
pub mod terminology;
pub mod token;
pub mod translit;
pub mod truncate;

mod locale;
pub mod locales;
pub mod manager;

#[cfg(feature = "source")]
mod check;
#[cfg(feature = "source")]
pub mod source;
pub mod toolbox;

#[cfg(feature = "find")]
pub mod find;
#[cfg(feature = "alloc")]
pub mod trap;

#[cfg(test)]
mod testing;

/// Runs the examples of the manual.
#[cfg(all(doctest, feature = "find", feature = "calendars"))]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/breaks-and-tokens.md")]
#[doc = include_str!("../docs/calendars.md")]
#[doc = include_str!("../docs/files.md")]
#[doc = include_str!("../docs/formatting.md")]
#[doc = include_str!("../docs/locales.md")]
#[doc = include_str!("../docs/parsing.md")]
#[doc = include_str!("../docs/pictures.md")]
#[doc = include_str!("../docs/script-manager.md")]
#[doc = include_str!("../docs/shaping.md")]
#[doc = include_str!("../docs/sorting.md")]
struct Manual;

pub use error::{Error, ErrorKind};
pub use locale::{CalendarLocale, Locale};
pub use text::{Text, TextForm};
#[cfg(fuzzing)]
#[doc(hidden)]
pub use vector::{at_each_level, same_at_each_level};
