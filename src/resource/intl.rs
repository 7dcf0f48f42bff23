//! `'INTL'`: the one type that held three layouts before System 4.1.
//!
//! They are the layouts of the `'itl0'`, `'itl1'` and `'itl2'` that replaced it.

use super::{Itl0, Itl1, Itl2, ResourceType};
use crate::Error;

/// The layouts that the IDs 0, 1 and 2 name.
const LAYOUTS: [ResourceType; 3] = [ResourceType::ITL0, ResourceType::ITL1, ResourceType::ITL2];

/// An `'INTL'` resource, as a view of the layout that it has.
///
/// # Example
///
/// ```
/// use itlkit::{locales, resource::{Intl, ResourceType}};
///
/// let bytes = locales::EN_US_CLASSIC.resource(ResourceType::ITL0).unwrap();
/// assert_eq!(Intl::parse(256, bytes)?.layout(), ResourceType::ITL0);
/// # Ok::<(), itlkit::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub enum Intl<'a> {
    /// Numbers, short dates and times.
    Itl0(Itl0<'a>),
    /// Long dates.
    Itl1(Itl1<'a>),
    /// Sorting hooks.
    Itl2(Itl2<'a>),
}

impl<'a> Intl<'a> {
    /// Opens the resource. IDs 0, 1 and 2 name the layout. Applications used other IDs too, and
    /// there the size tells: from 32 bytes on it is an `'itl0'`, and from 330 on an `'itl1'`.
    ///
    /// # Errors
    ///
    /// It is too short for the layout of its ID, or has the size of no layout.
    pub fn parse(id: i16, data: &'a [u8]) -> Result<Self, Error> {
        let view = match Self::layout_of(id, data.len()) {
            Some(ResourceType::ITL0) => Itl0::parse(data).map(Self::Itl0),
            Some(ResourceType::ITL1) => Itl1::parse(data).map(Self::Itl1),
            Some(_) => Itl2::parse(data).map(Self::Itl2),
            None => {
                Err(Error::invalid("size", "is that of no layout").with_number(data.len() as i64))
            }
        };
        view.map_err(|error| error.in_resource(ResourceType::INTL.0))
    }

    /// The type whose layout an `'INTL'` of this ID and size has.
    pub(crate) fn layout_of(id: i16, len: usize) -> Option<ResourceType> {
        let by_id = usize::try_from(id).ok().and_then(|id| LAYOUTS.get(id).copied());
        let by_size = match len {
            ..Itl0::LEN => None,
            Itl0::LEN..Itl1::LEN => Some(ResourceType::ITL0),
            Itl1::LEN.. => Some(ResourceType::ITL1),
        };
        by_id.or(by_size)
    }

    /// The ID that names this type's layout.
    pub(crate) fn id_of(kind: ResourceType) -> Option<i16> {
        LAYOUTS.iter().position(|&layout| layout == kind).map(|id| id as i16)
    }

    /// The later type that has the same layout.
    pub const fn layout(self) -> ResourceType {
        match self {
            Self::Itl0(_) => ResourceType::ITL0,
            Self::Itl1(_) => ResourceType::ITL1,
            Self::Itl2(_) => ResourceType::ITL2,
        }
    }
}
