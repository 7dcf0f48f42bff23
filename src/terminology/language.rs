//! Choosing among the resources of one file.

use alloc::vec::Vec;

use crate::code::{Language, Script};
use crate::resource::aete::Aete;

/// The resources of one file that make its dictionary in a language.
///
/// It goes by their headers, since IDs are unreliable. A file without that language gives its
/// English terms, or else those of its first resource. Apple wrote Japanese in two scripts: `script`
/// picks one, and otherwise the first wins.
pub fn in_language<'a>(
    resources: &[Aete<'a>],
    language: Language,
    script: Option<Script>,
) -> Vec<Aete<'a>> {
    // The least of these wins, and `false` is less than `true`.
    let shortcomings = |resource: &&Aete<'_>| {
        let is_other_language = resource.language() != language;
        let is_not_english = resource.language() != Language::ENGLISH;
        let is_other_script = Some(resource.script()) != script;
        [is_other_language, is_not_english, is_other_script]
    };
    let Some(best) = resources.iter().min_by_key(shortcomings) else { return Vec::new() };
    let is_like_best =
        |other: &Aete<'_>| other.language() == best.language() && other.script() == best.script();
    resources.iter().copied().filter(is_like_best).collect()
}
