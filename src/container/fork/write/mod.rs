//! Making forks, and writing them down.

mod iigs;
mod mac;
mod rez;

use alloc::{string::String, vec::Vec};

use super::{COMPRESSED, Fork, ForkEntry, Resource, ResourceKind};
use crate::container::wrapper::mac_binary;
use crate::{Error, ErrorKind};

impl<'a> Resource<'a> {
    /// A resource without a name or attributes, to [`push`](Fork::push) onto a fork.
    pub fn new(kind: impl Into<ResourceKind>, id: i64, data: &'a [u8]) -> Self {
        Self { kind: kind.into(), id, name: None, attributes: 0, stored: Ok(data) }
    }

    /// A resource whose bytes could not be had.
    #[cfg(feature = "find")]
    pub(crate) const fn unreadable(kind: ResourceKind, id: i64, error: Error) -> Self {
        Self { kind, id, name: None, attributes: 0, stored: Err(error) }
    }

    /// This resource with another name, or with none.
    pub const fn with_name(self, name: Option<&'a [u8]>) -> Self {
        Self { name, ..self }
    }

    /// This resource with other attributes.
    pub const fn with_attributes(self, attributes: u16) -> Self {
        Self { attributes, ..self }
    }

    /// The attributes that go with [`data`](Self::data), which is no longer compressed.
    pub fn plain_attributes(&self) -> u16 {
        if self.is_compressed() { self.attributes & !COMPRESSED } else { self.attributes }
    }

    /// The name as a Pascal string.
    fn name_with_length(&self) -> Result<Option<Vec<u8>>, Error> {
        let Some(name) = self.name else { return Ok(None) };
        let len = u8::try_from(name.len()).map_err(|_| self.unfit("has a name over 255 bytes"))?;
        Ok(Some([&[len], name].concat()))
    }

    /// The error for a resource that the format has no room for.
    fn unfit(&self, problem: &'static str) -> Error {
        let error = Error::new(ErrorKind::OutOfRange, "resource", problem).with_number(self.id);
        if let ResourceKind::Mac(kind) = self.kind { error.in_resource(kind.0) } else { error }
    }
}

impl Fork<'_> {
    /// Adds a copy of a resource after the others.
    ///
    /// # Example
    ///
    /// ```
    /// use itlkit::{container::{Fork, Resource}, resource::ResourceType};
    ///
    /// let mut fork = Fork::default();
    /// fork.push(Resource::new(ResourceType::ITLK, 3, &[0, 0]).with_name(Some(b"German")));
    /// let written = Fork::parse(fork.to_bytes()?)?;
    /// assert_eq!(written.get(ResourceType::ITLK, 3).unwrap().name(), Some(&b"German"[..]));
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn push(&mut self, resource: Resource<'_>) {
        let bytes = self.bytes.to_mut();
        let mut append = |part: &[u8]| {
            let start = bytes.len();
            bytes.extend(part);
            start..bytes.len()
        };
        let Resource { kind, id, name, attributes, stored } = resource;
        let name = name.map(&mut append);
        let stored = stored.map(&mut append);
        self.index.entries.push(ForkEntry { kind, id, name, attributes, stored });
    }

    /// The resource fork: a IIgs one if the resources are, else a Macintosh one.
    ///
    /// # Errors
    ///
    /// A resource is damaged, the two machines' are mixed, or the format has no room for them.
    pub fn to_bytes(&self) -> Result<Vec<u8>, Error> {
        if self.is_iigs() { iigs::write(self) } else { mac::write(self) }
    }

    /// A MacBinary II file with that fork, which ResEdit opens. `name` is in Mac bytes.
    ///
    /// # Errors
    ///
    /// As for [`to_bytes`](Self::to_bytes); or the name does not have 1 to 63 bytes.
    pub fn to_mac_binary(&self, name: &[u8]) -> Result<Vec<u8>, Error> {
        let type_and_creator = if self.is_iigs() { b"BINApdos" } else { b"rsrcRSED" };
        mac_binary::write(name, type_and_creator, &self.to_bytes()?)
    }

    /// Rez `data` statements, in ASCII.
    ///
    /// # Errors
    ///
    /// A resource is damaged, or is not a Macintosh one.
    pub fn to_rez(&self) -> Result<String, Error> {
        rez::write(self)
    }

    /// Whether `resource` is a IIgs list of names that [`to_bytes`](Self::to_bytes) would write
    /// anyway, from the names of the other resources.
    #[doc(hidden)]
    pub fn implies(&self, resource: &Resource<'_>) -> bool {
        iigs::is_implied(self, resource)
    }

    fn is_iigs(&self) -> bool {
        self.iter().next().is_some_and(|first| matches!(first.kind, ResourceKind::Iigs(_)))
    }
}

impl<'r> FromIterator<Resource<'r>> for Fork<'_> {
    fn from_iter<I: IntoIterator<Item = Resource<'r>>>(resources: I) -> Self {
        let mut fork = Self::default();
        for resource in resources {
            fork.push(resource);
        }
        fork
    }
}

/// Sets a field of a record.
fn put<const N: usize>(record: &mut [u8], at: usize, field: [u8; N]) {
    record[at..at + N].copy_from_slice(&field);
}

fn too_large(problem: &'static str) -> Error {
    Error::new(ErrorKind::LimitExceeded, "the resource fork", problem)
}
