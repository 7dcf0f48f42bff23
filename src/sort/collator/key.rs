//! Owned sort keys.

use smallvec::{SmallVec, smallvec};

use super::Collator;
use crate::sort::Sortable;

const INLINE_LEN: usize = 40;

/// Bytes that compare as their text does; see [`Collator::key`]. A word's key needs no allocation.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SortKey(SmallVec<[u8; INLINE_LEN]>);

impl AsRef<[u8]> for SortKey {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

impl Collator<'_> {
    /// The sort key of a text, as [`write_key`](Self::write_key) gives it. Keys may change with any
    /// release; see [`version`](Self::version).
    ///
    /// ```
    /// use std::collections::BTreeMap;
    ///
    /// let collator = itlkit::locales::CS_CZ.collator()?;
    /// let index = BTreeMap::from(["chata", "hrad", "cena"].map(|word| (collator.key(word), word)));
    /// assert!(index.into_values().eq(["cena", "hrad", "chata"]));
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn key<T: Sortable + ?Sized>(&self, text: &T) -> SortKey {
        let text = text.sortable_bytes();
        // Most keys are written on the stack, where there is the spare room that the vector path needs.
        let buffer = &mut [0; 2 * INLINE_LEN];
        if text.len() <= INLINE_LEN
            && let len = self.fill_key::<T::Reading>(text, buffer)
            && let Some(key) = buffer.get(..len)
        {
            return SortKey(SmallVec::from_slice(key));
        }
        let mut key: SmallVec<_> = smallvec![0; text.len() + INLINE_LEN];
        let len = self.fill_key::<T::Reading>(text, &mut key);
        if len > key.len() {
            key.resize(len, 0);
            self.fill_key::<T::Reading>(text, &mut key);
        }
        key.truncate(len);
        SortKey(key)
    }
}
