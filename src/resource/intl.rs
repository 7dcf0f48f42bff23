//! `'INTL'`: the one type that held three layouts before System 4.1.

use super::{Itl0, Itl1, Itl2, ResourceType};
use crate::Error;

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
    /// there the size tells: 32 bytes are an `'itl0'`, and 330 or more an `'itl1'`.
    ///
    /// # Errors
    ///
    /// It is too short for the layout of its ID, or has the size of no layout.
    pub fn parse(id: i16, data: &'a [u8]) -> Result<Self, Error> {
        let view = match (id, data.len()) {
            (2, _) => Itl2::parse(data).map(Self::Itl2),
            (1, _) => Itl1::parse(data).map(Self::Itl1),
            (0, _) | (_, Itl0::LEN) => Itl0::parse(data).map(Self::Itl0),
            (_, Itl1::LEN..) => Itl1::parse(data).map(Self::Itl1),
            (_, len) => Err(Error::invalid("size", "is that of no layout").with_number(len as i64)),
        };
        view.map_err(|error| error.in_resource(ResourceType::INTL.0))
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
