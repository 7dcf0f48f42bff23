//! Case, marks and character types.
//!
//! ```
//! let upper = itlkit::locales::TR_TR.case_map(itlkit::chars::Conversion::Upper)?;
//! assert_eq!(upper.convert("iğne").to_string(), "İĞNE");
//! # Ok::<(), itlkit::Error>(())
//! ```

mod case_map;

use crate::Error;
use crate::resource::{CharacterList, Itl2, ResourceType};

pub use crate::unicode::digit_value;
pub use case_map::{CaseMap, Converted};

/// A change of case or marks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Conversion {
    /// To upper case.
    Upper,
    /// To lower case.
    Lower,
    /// Without diacritical marks.
    Strip,
    /// To upper case without diacritical marks.
    UpperStrip,
}

impl Conversion {
    pub(crate) const fn list(self) -> CharacterList {
        match self {
            Self::Upper => CharacterList::Uppercase,
            Self::Lower => CharacterList::Lowercase,
            Self::Strip => CharacterList::Strip,
            Self::UpperStrip => CharacterList::UppercaseStrip,
        }
    }
}

/// One character list of an `'itl2'`, ready for lookups by byte.
///
/// The resource gives each byte a class, and each list has one entry for each class.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ByteEntries<'a> {
    resource: Itl2<'a>,
    list: CharacterList,
    classes: &'a [u8; 256],
    entries: &'a [u8],
}

impl<'a> ByteEntries<'a> {
    pub fn new(resource: Itl2<'a>, list: CharacterList) -> Result<Self, Error> {
        Ok(Self { resource, list, classes: resource.class_array()?, entries: resource.list(list)? })
    }

    /// The list's entry for a byte's class.
    #[inline]
    pub fn get(self, byte: u8) -> Result<u8, Error> {
        let class = self.classes[usize::from(byte)];
        self.entries.get(usize::from(class)).copied().ok_or_else(|| {
            let offset = self.resource.offset_of(self.entries);
            Error::truncated(self.list.description(), offset).in_resource(ResourceType::ITL2.0)
        })
    }

    /// What a case or strip list makes of a byte. Its entries are amounts to add.
    #[inline]
    pub fn convert(self, byte: u8) -> Result<u8, Error> {
        Ok(byte.wrapping_add(self.get(byte)?))
    }
}
