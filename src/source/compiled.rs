//! The result of compiling a source: its resources, as a fork and as a locale.

use crate::Locale;
use crate::check::script_of;
use crate::code::Language;
use crate::container::{Fork, ResourceKind};
use crate::resource::ResourceType;
use crate::source::compile::target::Target;
use crate::source::identity::Companions;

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

    /// The locale that the resources with the source's own ID make. If it has none, as a dump may
    /// not, that of the first ID which lies in a script's range.
    pub fn locale(&self) -> Locale<'_> {
        let Target { mut script, mut region, mut id, .. } = self.target;
        let owned = || {
            self.resources()
                .filter_map(|(kind, id, _)| Some((script_of(kind.into(), id.into())?, id)))
        };
        if owned().all(|(_, other)| other != id)
            && let Some((first_script, first_id)) = owned().next()
        {
            script = first_script;
            id = first_id;
            region = Companions::of(&self.fork).region(id.into());
        }
        // A script has many 'trsl', each with an ID of its own.
        let is_rules = |kind: ResourceType, id: i16| {
            kind == ResourceType::TRSL && script_of(kind.into(), id.into()) == Some(script)
        };
        let own = self.resources().filter(|&(kind, other, _)| other == id || is_rules(kind, other));
        Locale::new(script, region, own.map(|(kind, _, data)| (kind, data)))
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
