//! `'itlk'`: keys that a keyboard layout remaps on some keyboards.

use super::ResourceType;
use crate::Error;
use crate::bytes::{Bytes, word};

/// A key-remapping resource (`'itlk'`), read in place. It has the ID of its `'KCHR'`.
///
/// A *key* here is a word: the modifier bits in the high byte, the virtual key code in the low one.
///
/// # Example
///
/// ```
/// // On keyboard type 3, key $46 with Shift becomes key $18, and Shift stays.
/// let remapping = itlkit::resource::Itlk::parse(b"\0\x01\0\x03\x02\x46\x02\x7F\x02\x18")?;
/// assert_eq!(remapping.remap(3, 0x0A46), 0x0A18);
/// assert_eq!(remapping.remap(3, 0x0046), 0x0046);
/// assert_eq!(remapping.remap(2, 0x0246), 0x0246);
/// # Ok::<(), itlkit::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Itlk<'a> {
    entries: &'a [[u8; 8]],
    data: &'a [u8],
}

/// One entry of an [`Itlk`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct KeyRemap {
    /// The type of keyboard that it applies to.
    pub keyboard: u16,
    /// What the key must be under the mask.
    pub key: u16,
    /// The bits that are matched and replaced.
    pub mask: u16,
    /// What those bits become.
    pub replacement: u16,
}

impl<'a> Itlk<'a> {
    /// Opens the resource.
    ///
    /// # Errors
    ///
    /// It has fewer entries than it counts.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        let bytes = Bytes::new(ResourceType::ITLK.0, data);
        let len = 8 * usize::from(bytes.u16("count", 0)?);
        Ok(Self { entries: bytes.slice("list of entries", 2, len)?.as_chunks().0, data })
    }

    /// The whole resource.
    pub const fn as_bytes(self) -> &'a [u8] {
        self.data
    }

    /// The entries, in their order.
    pub fn entries(self) -> impl ExactSizeIterator<Item = KeyRemap> + 'a {
        self.entries.iter().map(|entry| KeyRemap {
            keyboard: word::<0, _>(entry),
            key: word::<2, _>(entry),
            mask: word::<4, _>(entry),
            replacement: word::<6, _>(entry),
        })
    }

    /// The key as the first entry that applies leaves it.
    pub fn remap(self, keyboard: u16, key: u16) -> u16 {
        let applies =
            |entry: &KeyRemap| entry.keyboard == keyboard && key & entry.mask == entry.key;
        self.entries()
            .find(applies)
            .map_or(key, |entry| entry.replacement & entry.mask | key & !entry.mask)
    }
}
