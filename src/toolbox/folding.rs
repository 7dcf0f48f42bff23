//! Upper case as the date and number routines apply it.

use crate::chars::ByteEntries;
use crate::resource::{CharacterList, Itl2, ResourceType};
use crate::{Error, locales};

/// UppercaseText for one byte at a time. A byte that a damaged list lacks stays as it is.
#[derive(Clone, Copy, Debug)]
pub(super) struct Uppercase<'a>(Option<ByteEntries<'a>>);

impl<'a> Uppercase<'a> {
    pub fn new(itl2: Itl2<'a>) -> Result<Self, Error> {
        let entries = itl2.has_tables().then(|| ByteEntries::new(itl2, CharacterList::Uppercase));
        entries.transpose().map(Self)
    }

    pub fn us() -> Self {
        let data = locales::EN_US_CLASSIC.resource(ResourceType::ITL2).unwrap_or_default();
        Itl2::parse(data).and_then(Self::new).unwrap_or(Self(None))
    }

    pub fn of(self, byte: u8) -> u8 {
        self.0.and_then(|entries| entries.convert(byte).ok()).unwrap_or(byte)
    }

    pub fn equal(self, a: &[u8], b: &[u8]) -> bool {
        a.len() == b.len() && a.iter().zip(b).all(|(&a, &b)| self.of(a) == self.of(b))
    }
}
