//! `'itlk'`: keys that a keyboard layout remaps on some keyboards.
//!
//! The layout is that of *Inside Macintosh: Text*, appendix C: a count, and
//! that many entries.

use super::ResourceType;
use super::field::{Field, Form, record_len};
use crate::Error;
use crate::bytes::Bytes;

pub const COUNT: Field = Field::new("count", 0, 2, Form::Derived);
/// The name of the list of entries, which follows the count.
pub const REMAPS_KEY: &str = "remaps";

const KEYBOARD: Field = Field::new("keyboard", 0, 2, Form::Unsigned);
const MATCH: Field = Field::new("match", 2, 2, Form::Hex);
const MASK: Field = Field::new("mask", 4, 2, Form::Hex);
const NEW: Field = Field::new("new", 6, 2, Form::Hex);

pub const ENTRY: &[Field] = &[KEYBOARD, MATCH, MASK, NEW];
const ENTRY_LEN: usize = record_len(ENTRY);

/// Where an entry starts; or, given the count, where the last one ends.
pub const fn entry_offset(index: usize) -> usize {
    COUNT.end() + index * ENTRY_LEN
}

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
    entries: &'a [[u8; ENTRY_LEN]],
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
        let count = bytes.u16(COUNT.key, COUNT.offset)?;
        let entries = bytes.records(REMAPS_KEY, entry_offset(0), count.into())?;
        Ok(Self { entries, data })
    }

    /// The bytes of each entry.
    pub(crate) const fn records(self) -> &'a [[u8; ENTRY_LEN]] {
        self.entries
    }

    /// The whole resource.
    pub const fn as_bytes(self) -> &'a [u8] {
        self.data
    }

    /// The entries, in their order.
    pub fn entries(self) -> impl ExactSizeIterator<Item = KeyRemap> + 'a {
        self.entries.iter().map(|entry| KeyRemap {
            keyboard: KEYBOARD.word(entry),
            key: MATCH.word(entry),
            mask: MASK.word(entry),
            replacement: NEW.word(entry),
        })
    }

    /// The key as the first entry that applies leaves it.
    pub fn remap(self, keyboard: u16, key: u16) -> u16 {
        let applies =
            |entry: &KeyRemap| entry.keyboard == keyboard && key & entry.mask == entry.key;
        self.entries()
            .find(applies)
            .map_or(key, |entry| (entry.replacement & entry.mask) | (key & !entry.mask))
    }
}
