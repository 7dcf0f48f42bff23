//! Finding resources in the files that people have: disk images, archives, downloads and folders.
//!
//! [`open`] goes from a path to the resources of its System file, and so to a locale:
//!
//! ```no_run
//! use itlkit::date::DateTime;
//!
//! let system = itlkit::find::open("System 7.5.dsk")?;
//! println!("{}", system.locale()?.dates()?.long(DateTime::new(1985, 2, 2)?));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`Search`] has the options, lists what a path holds, and picks other files and resources.
//! A [`Chain`] puts several files in a row, as Mac OS does a document, its application and the System.
//!
//! This module adds to [`container`](crate::container) what needs a file system or a decompressor:
//! folders, resource forks that lie beside their files, zip, gzip and locale sources. Large archives
//! are unpacked to temporary files that have no name.

mod bare;
mod chain;
mod companion;
mod diagnostic;
mod found_file;
mod gather;
mod host;
mod inner_path;
mod link;
mod pick;
mod picker;
mod scan;
mod search;
mod source_file;
mod unpack;

pub use bare::BareResource;
pub use chain::Chain;
#[doc(hidden)]
pub use diagnostic::on_one_line;
pub use diagnostic::{Diagnostic, Remedy, Severity};
pub use found_file::{FoundFile, Place};
#[doc(hidden)]
pub use host::companion_paths;
pub use search::Search;

/// Reads the international resources at `path`: those of the System file if it is a disk, an archive
/// or a folder, and else those of the file itself.
///
/// # Errors
///
/// The path cannot be read, or it holds no System file and not exactly one other file with such
/// resources.
///
/// # Example
///
/// ```
/// let source = itlkit::find::open("examples/cyrillic-to-latin.toml")?;
/// assert_eq!(source.locale()?.script(), itlkit::code::Script::CYRILLIC);
/// # Ok::<(), itlkit::find::Diagnostic>(())
/// ```
pub fn open(path: impl AsRef<std::path::Path>) -> Result<Chain, Diagnostic> {
    Chain::new(&[Search::new(path)])
}
