//! Compiles an `'itl2'` once for all the sources that would give the same.
//!
//! It takes most of a locale's time, and the regions of a language differ only in their formats.

use alloc::{string::String, vec::Vec};

use super::aliases::AliasList;
use super::itl2;
use super::supplement::Supplement;
use super::target::Target;
use crate::code::Script;
use crate::encoding::Encoding;
use crate::source::SourceError;
use crate::source::toml::Section;

/// The sections that an `'itl2'` is made from.
const SECTIONS: [&str; 5] = ["aliases", "breaks", "characters", "runs", "sort"];

/// An `'itl2'`, with the tables that it adds to the `'ITLX'`.
#[derive(Clone, Debug)]
pub struct TextResources {
    pub itl2: Option<Vec<u8>>,
    pub supplement: Supplement,
}

/// All that [`TextResources`] depend on.
#[derive(Debug, PartialEq)]
struct Key {
    script: Script,
    encoding: Encoding,
    has_euro: bool,
    /// The text of each file that has one of the sections, once for each that it has.
    files: Vec<String>,
}

/// What earlier compilations have made. It is public for `tables/rebuild` alone.
#[derive(Debug, Default)]
pub struct CompileCache(Vec<(Key, TextResources)>);

impl CompileCache {
    pub(super) fn text_resources(
        &mut self,
        top: &Section<'_>,
        target: &Target,
    ) -> Result<TextResources, SourceError> {
        let sections = SECTIONS.into_iter().flat_map(|name| top.all(name));
        let key = Key {
            script: target.script,
            encoding: target.encoding,
            has_euro: target.has_euro,
            files: sections.map(|section| section.file_text().into()).collect(),
        };
        if let Some((_, known)) = self.0.iter().find(|(other, _)| *other == key) {
            return Ok(known.clone());
        }
        let made = TextResources::compile(top, target)?;
        self.0.push((key, made.clone()));
        Ok(made)
    }
}

impl TextResources {
    pub(super) fn compile(top: &Section<'_>, target: &Target) -> Result<Self, SourceError> {
        let mut supplement = Supplement::new(target);
        let mut aliases = AliasList::read(top, target)?;
        let itl2 = itl2::compile(top, target, &mut aliases, &mut supplement)?;
        aliases.add_to(&mut supplement);
        Ok(Self { itl2, supplement })
    }
}
