//! Resources that are owned, and ready for a chain.

use alloc::{collections::BTreeMap, vec::Vec};

use super::ResourceFile;
use crate::code::{Language, Region, Script};
use crate::resource::{Itlb, Itlc, ResourceType};

/// The plain bytes of some resources: a [`ResourceFile`] to fill by hand or from a fork.
///
/// # Example
///
/// ```
/// use itlkit::{manager::{ResourceFile, ResourceSet}, resource::ResourceType};
///
/// let mut set = ResourceSet::new();
/// set.insert(ResourceType::ITLK, 3, [0, 0]);
/// assert_eq!(set.resource(ResourceType::ITLK, 3), Some(&[0, 0][..]));
/// ```
#[derive(Clone, Debug, Default)]
pub struct ResourceSet {
    resources: BTreeMap<(ResourceType, i16), Vec<u8>>,
    /// The IDs of each type, in the order in which they came.
    ids: BTreeMap<ResourceType, Vec<i16>>,
}

impl ResourceSet {
    /// The types that the Script Manager, the engines and the trap dispatch read.
    pub const INTERNATIONAL_TYPES: &[ResourceType] = &[
        ResourceType::CNFG,
        ResourceType::INTL,
        ResourceType::ITL0,
        ResourceType::ITL1,
        ResourceType::ITL2,
        ResourceType::ITL4,
        ResourceType::ITL5,
        ResourceType::ITLB,
        ResourceType::ITLC,
        ResourceType::ITLK,
        ResourceType::ITLM,
        ResourceType::ITLX,
        ResourceType::TRSL,
        // These three serve only a guest.
        ResourceType::KCHR,
        ResourceType::KSWP,
        ResourceType::ITLP,
    ];

    /// The same without those that serve only a guest.
    #[cfg(feature = "container")]
    pub(crate) const LOCALE_TYPES: &[ResourceType] =
        Self::INTERNATIONAL_TYPES.split_last_chunk::<3>().unwrap().0;

    /// An empty set.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a resource, unless its type and ID are taken: the first wins, as in a fork.
    pub fn insert(&mut self, kind: ResourceType, id: i16, data: impl Into<Vec<u8>>) {
        self.resources.entry((kind, id)).or_insert_with(|| {
            self.ids.entry(kind).or_default().push(id);
            data.into()
        });
    }

    /// Adds the `'itlc'` and `'itlb'` that make the resources with this ID a system's defaults.
    pub fn insert_defaults(&mut self, script: Script, language: Language, region: Region, id: i16) {
        self.insert(ResourceType::ITLC, 0, Itlc::build(script, region));
        let has_itl5 = self.resource(ResourceType::ITL5, id).is_some();
        self.insert(ResourceType::ITLB, script.0, Itlb::build(script, language, id, has_itl5));
    }

    /// Every resource, by type and ID.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (ResourceType, i16, &[u8])> {
        self.resources.iter().map(|(&(kind, id), data)| (kind, id, data.as_slice()))
    }

    /// Whether there is no resource.
    pub fn is_empty(&self) -> bool {
        self.resources.is_empty()
    }

    /// The international resources of a fork, decompressed, up to 32 MiB in all. Keyboard resources are left out.
    ///
    /// `report` is told of each that cannot be had. It is kept without bytes, so that whatever needs
    /// it fails, and no other resource silently takes its place.
    ///
    /// # Example
    ///
    /// ```
    /// use itlkit::{container::Fork, manager::ResourceSet};
    ///
    /// let fork = Fork::from_rez(br#"data 'itlk' (3) { $"0000" }; data 'TEXT' (1) { "no" };"#);
    /// let set = ResourceSet::from_fork(&fork, |kind, id, error| eprintln!("{kind} {id}: {error}"));
    /// assert_eq!(set.iter().len(), 1);
    /// ```
    #[cfg(feature = "container")]
    pub fn from_fork(
        fork: &crate::container::Fork<'_>,
        mut report: impl FnMut(ResourceType, i16, crate::Error),
    ) -> Self {
        use crate::container::{ResourceKind, limits};
        use crate::{Error, ErrorKind};

        let too_much = Error::new(
            ErrorKind::LimitExceeded,
            "the file's resources",
            "exceed the limit of 32 MiB",
        );
        let mut set = Self::new();
        let mut room = limits::PLAIN_RESOURCE;
        for resource in fork.iter() {
            let (ResourceKind::Mac(kind), Ok(id)) = (resource.kind(), resource.id().try_into())
            else {
                continue;
            };
            if !Self::LOCALE_TYPES.contains(&kind) || set.resource(kind, id).is_some() {
                continue;
            }
            let data = resource.size().and_then(|size| {
                room = room.checked_sub(size).ok_or(too_much)?;
                resource.data()
            });
            set.insert(
                kind,
                id,
                data.inspect_err(|&error| report(kind, id, error)).unwrap_or_default(),
            );
        }
        set
    }
}

impl ResourceFile for ResourceSet {
    fn resource(&self, kind: ResourceType, id: i16) -> Option<&[u8]> {
        self.resources.get(&(kind, id)).map(Vec::as_slice)
    }

    fn id_at(&self, kind: ResourceType, index: usize) -> Option<i16> {
        self.ids.get(&kind)?.get(index).copied()
    }
}
