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
    let distance = |resource: &&Aete<'_>| {
        let own = resource.language();
        (own != language, own != Language::ENGLISH, Some(resource.script()) != script)
    };
    let form = |resource: &Aete<'_>| (resource.language(), resource.script());
    let best = resources.iter().min_by_key(distance).map(form);
    resources.iter().filter(|resource| Some(form(resource)) == best).copied().collect()
}
