//! Locale sources, and the compiler that turns them into resource bytes.
//!
//! A source is a TOML file; `docs/source-format.md` is its reference. [`Dump`] goes the other way,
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

mod aliases;
mod builder;
mod characters;
mod classes;
mod codec;
mod codecs;
mod compiled;
mod document;
mod dump;
mod east_asian;
mod error;
mod file;
mod formats;
mod identity;
mod inspect;
mod itl2;
mod itl4;
mod itl5;
mod layers;
mod listed;
mod machine;
mod order;
mod supplement;
mod target;
mod text;
mod translit;
mod tree;
mod values;

use alloc::{borrow::ToOwned, format, string::ToString, vec::Vec};
use std::io::Read;
use std::path::Path;

use crate::container::{Fork, Resource};
use crate::resource::ResourceType;
use document::Section;
use supplement::Supplement;
use target::Target;

pub use crate::check::Finding;
pub use builder::{FieldValue, ResourceBuilder};
pub use compiled::Compiled;
pub use dump::Dump;
pub use error::SourceError;
pub use file::SourceFile;
pub use inspect::check;

include!("../../tables/compiled/sources.rs");

/// The keys and sections that a source may have at its top.
const TOP_KEYS: &[&str] = &[
    "format",
    "extends",
    "script",
    "region",
    "language",
    "id",
    "euro",
    "aliases",
    "characters",
    "sort",
    "dates",
    "times",
    "numbers",
    "money",
    "itl0",
    "itl1",
    "breaks",
    "runs",
    "tokens",
    "resource",
    "translit",
];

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
    let layers = layers::load(file, &mut find_parent)?;
    let top = Section::top(&layers);
    top.allow_only(TOP_KEYS)?;
    let target = Target::read(&top)?;
    let mut supplement = Supplement::new(&target);
    let mut aliases = aliases::Aliases::read(&top, &target)?;
    let mut resources = formats::compile(&top, &target, &mut supplement)?;

    resources
        .extend(itl2::compile(&top, &target, &mut aliases)?.map(|data| (ResourceType::ITL2, data)));

    let itl0 = resources.iter().find(|(kind, _)| *kind == ResourceType::ITL0);
    let itl4 = itl4::compile(&top, &target, itl0.map(|(_, data)| data.as_slice()))?;
    resources.extend(itl4.map(|data| (ResourceType::ITL4, data)));

    resources.extend(itl5::compile(&top, &target)?);
    resources.extend(translit::compile(&top, &target)?);

    aliases.add_to(&mut supplement);
    resources.extend(supplement.into_bytes().map(|data| (ResourceType::ITLX, data)));

    // Of several 'trsl', each has the next ID.
    let numbered = resources
        .chunk_by(|a, b| a.0 == b.0)
        .flat_map(|group| group.iter().zip(target.id.into()..));
    let mut fork: Fork<'_> =
        numbered.map(|((kind, data), id)| Resource::new(*kind, id, data)).collect();
    listed::add_to(&mut fork, &top)?;
    Ok(Compiled::new(target, fork, !resources.is_empty()))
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
