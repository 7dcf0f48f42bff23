//! Owned sort keys.

use smallvec::{SmallVec, smallvec};

use super::Collator;
use crate::Text;
use crate::text::sealed::Sealed;

/// Bytes that compare as their text does; see [`Collator::key`]. A word's key needs no allocation.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SortKey(SmallVec<[u8; 40]>);

impl AsRef<[u8]> for SortKey {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

impl Collator<'_> {
    /// The sort key of a text, as [`write_key`](Self::write_key) gives it. Keys are not for storage.
    ///
    /// ```
    /// use std::collections::BTreeMap;
    ///
    /// let collator = itlkit::locales::CS_CZ.collator()?;
    /// let index = BTreeMap::from(["chata", "hrad", "cena"].map(|word| (collator.key(word), word)));
    /// assert!(index.into_values().eq(["cena", "hrad", "chata"]));
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn key<T: Text + ?Sized>(&self, text: &T) -> SortKey {
        let text = text.as_text();
        let mut key: SmallVec<_> = smallvec![0; 2 * text.bytes().len() + 1];
        let len = self.fill_key(text, &mut key);
        if len > key.len() {
            key.resize(len, 0);
            self.fill_key(text, &mut key);
        }
        key.truncate(len);
        SortKey(key)
    }
}
