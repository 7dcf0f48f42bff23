//! The output of the compiler.

use alloc::vec::Vec;

use super::target::Target;
use crate::Locale;
use crate::code::Language;
use crate::resource::ResourceType;

/// The resources compiled from one source.
#[derive(Clone, Debug)]
pub struct Compiled {
    target: Target,
    resources: Vec<(ResourceType, Vec<u8>)>,
}

impl Compiled {
    pub(super) fn new(target: Target, resources: Vec<(ResourceType, Vec<u8>)>) -> Self {
        Self { target, resources }
    }

    /// The type, ID and bytes of each resource.
    pub fn resources(&self) -> impl Iterator<Item = (ResourceType, i16, &[u8])> {
        // Of several 'trsl', each has the next ID.
        let of_one_type = self.resources.chunk_by(|a, b| a.0 == b.0);
        let numbered = of_one_type.flat_map(|group| group.iter().zip(self.target.id..=i16::MAX));
        numbered.map(|((kind, data), id)| (*kind, id, data.as_slice()))
    }

    /// The locale that the resources make.
    pub fn locale(&self) -> Locale<'_> {
        let resources = self.resources().map(|(kind, _, data)| (kind, data));
        Locale::new(self.target.script, self.target.region, resources)
    }

    /// The language that the source names.
    pub fn language(&self) -> Language {
        self.target.language
    }
}
