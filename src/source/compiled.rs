//! The output of the compiler.

use super::target::Target;
use crate::Locale;
use crate::code::Language;
use crate::container::{Fork, ResourceKind};
use crate::resource::ResourceType;

/// The resources compiled from one source.
#[derive(Clone, Debug)]
pub struct Compiled {
    target: Target,
    fork: Fork<'static>,
    has_sections: bool,
}

impl Compiled {
    pub(super) fn new(target: Target, fork: Fork<'static>, has_sections: bool) -> Self {
        Self { target, fork, has_sections }
    }

    /// The type, ID and bytes of each Macintosh resource.
    pub fn resources(&self) -> impl Iterator<Item = (ResourceType, i16, &[u8])> {
        self.fork.iter().filter_map(|resource| {
            let ResourceKind::Mac(kind) = resource.kind() else { return None };
            Some((kind, resource.id().try_into().ok()?, resource.stored().ok()?))
        })
    }

    /// Every resource with its name and attributes, ready to be written as a file.
    pub fn fork(&self) -> &Fork<'static> {
        &self.fork
    }

    /// The locale that the resources with the source's own ID make.
    pub fn locale(&self) -> Locale<'_> {
        let own = self.resources().filter(|&(_, id, _)| id == self.target.id);
        Locale::new(self.target.script, self.target.region, own.map(|(kind, _, data)| (kind, data)))
    }

    /// The language that the source names.
    pub fn language(&self) -> Language {
        self.target.language
    }

    /// The ID of the resources that the source's sections give; `None` if it only lists resources,
    /// as a dump does.
    pub fn id(&self) -> Option<i16> {
        self.has_sections.then_some(self.target.id)
    }
}
