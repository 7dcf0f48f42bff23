//! What the Script Manager asks of a file.

use crate::resource::ResourceType;

/// One file of a chain: a document, an application or the System file.
///
/// An array of `(type, ID, bytes)` is one, and so are [`BuiltInSystem`](super::BuiltInSystem) and
/// `ResourceSet`.
pub trait ResourceFile: Sync {
    /// The plain bytes of the first resource with this type and ID.
    #[doc(alias = "Get1Resource")]
    fn resource(&self, kind: ResourceType, id: i16) -> Option<&[u8]>;

    /// The ID of one of the file's resources of this type, counting from 0 in any fixed order.
    #[doc(alias = "Get1IndResource")]
    fn id_at(&self, kind: ResourceType, index: usize) -> Option<i16>;
}

impl<const N: usize> ResourceFile for [(ResourceType, i16, &[u8]); N] {
    fn resource(&self, kind: ResourceType, id: i16) -> Option<&[u8]> {
        self.iter().find(|entry| (entry.0, entry.1) == (kind, id)).map(|entry| entry.2)
    }

    fn id_at(&self, kind: ResourceType, index: usize) -> Option<i16> {
        self.iter().filter(|entry| entry.0 == kind).nth(index).map(|entry| entry.1)
    }
}

/// The IDs of one type. There cannot be more than 65,536, whatever the file answers.
pub(super) fn ids(file: &dyn ResourceFile, kind: ResourceType) -> impl Iterator<Item = i16> {
    (0..=usize::from(u16::MAX)).map_while(move |index| file.id_at(kind, index))
}
