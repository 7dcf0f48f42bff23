//! Locale sources, which serve wherever a file of resources does.

use alloc::string::ToString;
use std::path::Path;

use super::{Diagnostic, Place};
use crate::container::{Data, Format};
use crate::source::{self, Compiled, SourceFile};

/// How far into a file we look for a source's first keys.
const HEAD_LEN: u64 = 64 << 10;

/// A file that is no container is a source if it ends in `.toml` or has a source's first keys.
pub fn is_source(path: &Path, data: &Data<'_>) -> bool {
    if Format::of(data) != Ok(None) {
        return false;
    }
    if path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("toml")) {
        return true;
    }
    let head = data.slice(0, data.len().min(HEAD_LEN)).unwrap_or_default();
    head.into_bytes().is_ok_and(|head| starts_as_source(&head))
}

/// Whether a text that starts with `head` has the key `format` or `extends`.
pub fn starts_as_source(head: &[u8]) -> bool {
    let (text, ..) = encoding_rs::UTF_8.decode(&head[..head.len().min(HEAD_LEN as usize)]);
    let is_first_key = |line: &str| {
        line.split_once('=').is_some_and(|(key, _)| matches!(key.trim(), "format" | "extends"))
    };
    !text.contains('\0') && text.split(['\r', '\n']).any(is_first_key)
}

/// Compiles the source at `path`, whose bytes are `data`.
pub fn compile(path: &Path, data: &Data<'_>, place: &Place) -> Result<Compiled, Diagnostic> {
    let compiled = if path.is_file() {
        source::compile_file(path)
    } else {
        // A pipe cannot be read again, and has no folder with other sources to extend.
        // One byte past the limit is enough for the compiler to refuse it.
        let len = data.len().min(SourceFile::MAX_LEN as u64 + 1);
        let bytes = data.slice(0, len).unwrap_or_default().into_bytes();
        source::compile(place.host(), &bytes.map_err(|error| Diagnostic::of_error(place, error))?)
    };
    compiled.map_err(|error| Diagnostic::new(place, error.to_string()))
}
