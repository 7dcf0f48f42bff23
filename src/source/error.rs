//! Faults in a source, and hints at what was meant.

use alloc::{format, string::String, vec::Vec};
use core::fmt;

/// A fault in a locale source. It prints as `file:line:column: message`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SourceError {
    file: String,
    position: Option<(usize, usize)>,
    message: String,
}

impl SourceError {
    /// A fault of a file as a whole, such as one that cannot be found.
    pub fn in_file(file: &str, message: impl Into<String>) -> Self {
        Self { file: file.into(), position: None, message: message.into() }
    }

    /// A fault at the end of `text_before`.
    pub(super) fn after(file: &str, text_before: &str, message: impl Into<String>) -> Self {
        let line = text_before.split('\n').count();
        let column = text_before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        Self { position: Some((line, column)), ..Self::in_file(file, message) }
    }

    /// The name of the file.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line and the column in characters, both counted from 1.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.position
    }

    /// What is wrong.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for SourceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.position {
            Some((line, column)) => write!(f, "{}:{line}:{column}: {}", self.file, self.message),
            None => write!(f, "{}: {}", self.file, self.message),
        }
    }
}

impl core::error::Error for SourceError {}

/// The candidate that `word` is most likely a slip for.
pub(super) fn nearest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    // The comparison is quadratic, and no name is this long.
    let word: String = word.chars().take(64).flat_map(char::to_lowercase).collect();
    let scored =
        candidates.into_iter().map(|name| (strsim::jaro(&word, &name.to_lowercase()), name));
    scored
        .filter(|&(score, _)| score > 0.75)
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, name)| name)
}

/// What to write instead of `word`: the nearest of `choices`, or else all of them.
pub(super) fn hint(word: &str, choices: &[&str]) -> String {
    if let Some(near) = nearest(word, choices.iter().copied()) {
        return format!("did you mean `{near}`?");
    }
    let quoted: Vec<String> = choices.iter().map(|choice| format!("`{choice}`")).collect();
    format!("write one of {}", quoted.join(", "))
}
