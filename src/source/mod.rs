//! Locale sources, and the compiler that turns them into resource bytes.
//!
//! A source is a TOML file; the manual's page "Locale sources" is its reference. [`Dump`] goes the other way,
//! [`ResourceBuilder`] edits a resource without any text, and [`check()`] lists faults and oddities.
//!
//! ```
//! let source = r#"
//!     format = 1
//!     extends = "en_US"
//!     sort.rules = ["h < ch"]
//! "#;
//! let compiled = itlkit::source::compile("mine.toml", source.as_bytes())?;
//! let mut words = ["chata", "ihned", "hrad"];
//! compiled.locale().collator()?.sort(&mut words);
//! assert_eq!(words, ["hrad", "chata", "ihned"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// The way of a source is text → field tree → bytes, and a dump goes the same way back:
//
// - `toml`: text ↔ field tree.
// - `compile`: the sections of a locale → a field tree for each resource.
// - `codec`: field tree ↔ bytes, by the field tables of the views.
mod builder;
mod codec;
mod compile;
mod compiled;
mod dump;
mod error;
mod file;
mod identity;
mod inspect;
mod listed;
mod toml;

use alloc::{borrow::ToOwned, format, string::ToString, vec::Vec};
use std::io::Read;
use std::path::Path;

pub use crate::check::Finding;
pub use builder::{FieldValue, ResourceBuilder};
#[doc(hidden)]
pub use compile::CompileCache;
pub use compiled::Compiled;
pub use dump::Dump;
pub use error::SourceError;
pub use file::SourceFile;
pub use inspect::check;

include!("../../tables/compiled/sources.rs");

/// Compiles a source that extends only built-in sources. Its `name` is for messages.
///
/// # Errors
///
/// The source has a fault; the error gives its line and column.
pub fn compile(name: &str, bytes: &[u8]) -> Result<Compiled, SourceError> {
    compile_with(SourceFile::new(name, bytes)?, |_, parent| built_in(parent))
}

/// Compiles a file. In its `extends`, a name that ends in `.toml` is a path from the file's folder,
/// and any other is a built-in source.
///
/// # Errors
///
/// A file cannot be read or has a fault.
///
/// # Example
///
/// ```
/// let compiled = itlkit::source::compile_file("examples/cyrillic-to-latin.toml")?;
/// assert_eq!(compiled.locale().script(), itlkit::code::Script::CYRILLIC);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn compile_file(path: impl AsRef<Path>) -> Result<Compiled, SourceError> {
    compile_with(read(path.as_ref())?, |child, parent| {
        if !parent.to_ascii_lowercase().ends_with(".toml") {
            return built_in(parent);
        }
        read(&Path::new(child.name()).with_file_name("").join(parent))
    })
}

/// Compiles a source, calling `find_parent` with the extending file and each name in its `extends`.
///
/// # Errors
///
/// A source has a fault, or `find_parent` fails.
///
/// # Example
///
/// ```
/// use itlkit::source::{self, SourceFile};
///
/// let child = SourceFile::new("child", b"format = 1\nextends = 'house-style'")?;
/// let compiled = source::compile_with(child, |_, name| match name {
///     "house-style" => SourceFile::new(name, b"format = 1\nextends = 'sv_SE'"),
///     _ => source::built_in(name),
/// })?;
/// assert!(compiled.locale().collator()?.compare("z", "å").is_lt());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn compile_with(
    file: SourceFile,
    mut find_parent: impl FnMut(&SourceFile, &str) -> Result<SourceFile, SourceError>,
) -> Result<Compiled, SourceError> {
    let layers = toml::layers::load(file, &mut find_parent)?;
    compile::locale(&layers, None)
}

/// As [`compile_with`], but quicker for many sources that are alike. It is for `tables/rebuild` alone.
#[doc(hidden)]
pub fn compile_with_cache(
    file: SourceFile,
    mut find_parent: impl FnMut(&SourceFile, &str) -> Result<SourceFile, SourceError>,
    cache: &mut CompileCache,
) -> Result<Compiled, SourceError> {
    let layers = toml::layers::load(file, &mut find_parent)?;
    compile::locale(&layers, Some(cache))
}

/// The built-in source of this name: a locale (`de_DE`), a language (`de`) or a script (`latin`).
///
/// # Errors
///
/// There is none; the error suggests the nearest.
///
/// # Example
///
/// ```
/// assert!(itlkit::source::built_in("de_DE").is_ok());
/// assert!(itlkit::source::built_in("Atlantis").is_err());
/// ```
pub fn built_in(name: &str) -> Result<SourceFile, SourceError> {
    let is_named = |built_in: &str| crate::code::same_name(built_in, name);
    let Some((name, text)) = SOURCES.iter().find(|(built_in, _)| is_named(built_in)) else {
        let hint = error::nearest(name, SOURCES.iter().map(|source| source.0))
            .map_or("a file's name must end in `.toml`".to_owned(), |near| {
                format!("did you mean `{near}`?")
            });
        return Err(SourceError::in_file(
            name,
            format!("no built-in source has this name; {hint}"),
        ));
    };
    SourceFile::new(name, text.as_bytes())
}

fn read(path: &Path) -> Result<SourceFile, SourceError> {
    let name = path.to_string_lossy();
    let mut bytes = Vec::new();
    // One byte past the limit is enough for `SourceFile` to refuse it.
    std::fs::File::open(path)
        .and_then(|file| file.take(SourceFile::MAX_LEN as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| SourceError::in_file(&name, error.to_string()))?;
    SourceFile::new(&name, &bytes)
}
