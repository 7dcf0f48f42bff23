//! The first half of every scanning kernel: a class for each byte of a block of text.
//!
//! The first byte of a character gets its class, and every other byte gets [`INSIDE`]. That covers
//! the rest of a UTF-8 sequence, a second byte, a combining mark, and the LF of CRLF. So the second
//! half of a kernel is the same for Mac bytes and for `&str` in any script.
//!
//! ```text
//! text      c   a   f   e   U+0301   ␠   д       CR  LF
//! bytes     63  61  66  65  CC  81   20  D0  B4  0D  0A
//! classes   L   L   L   L   ·   ·    B   L   ·   R   ·
//! ```
//!
//! There are four steps, each for the characters that those before leave:
//!
//! 1. Vector look-ups go by the first byte. That settles ASCII, and any lead byte whose characters
//!    all have one class, as those of Russian and most ideographs do.
//! 2. Vector look-ups take one alphabet at a time, by the last two bytes.
//! 3. Each other character is looked up by its code.
//! 4. The rest depend on their neighbours: accents, jamo, and the parts of emoji.
//!
//! Steps 2 and 3 use pages of 64 characters. Most pages are those of [`family`], which all locales
//! share; a map has its own only where its character set differs.
//!
//! This file has the layout, which `derive` fills in. `classify` runs the steps, which are in
//! `first_bytes`, `alphabets` and `leftovers`. `few` takes their place in a very short text.
//! [`ScanText`](super::ScanText) is their reference.

mod alphabets;
mod classify;
#[cfg(feature = "alloc")]
mod derive;
mod few;
mod first_bytes;
mod leftovers;
#[cfg(test)]
#[cfg(feature = "alloc")]
mod tests;

use core::hint::select_unpredictable;

use crate::unicode::family::{self, PAGE_COUNT, PAGE_LEN};

pub(crate) use classify::ClassOf;
#[cfg(feature = "alloc")]
pub(crate) use derive::{derive_class_map, number_of};

/// In place of a class: this byte is not the first of its character.
pub(crate) const INSIDE: u8 = 0;
/// In place of a class: the next step must find it.
const UNSETTLED: u8 = 1;
/// An engine numbers its classes from here, up to 127.
pub(crate) const FIRST_CLASS: u8 = 2;

/// In a map's own page, an entry with this bit has the class itself in its other bits.
const OWN_CLASS: u8 = 0x80;

// The layout. After these fields come the map's own pages, and then its rows for second bytes.
/// [`IS_PACKED`], [`HAS_LEADS`] and [`KNOWS_HIGH_PLANES`].
const FLAGS: usize = 0;
const OWN_PAGE_COUNT: usize = FLAGS + 1;
/// A bit for each class that no combining mark can change.
const STABLE_CLASSES: usize = OWN_PAGE_COUNT + 1;
/// The lead bytes: for each low digit, a bit for each high digit from 8 on.
const LEADS: usize = STABLE_CLASSES + 16;
/// The class of each Mac byte.
const BY_MAC_BYTE: usize = LEADS + 16;
/// The class of each byte of UTF-8.
const BY_UTF8_BYTE: usize = BY_MAC_BYTE + 256;
/// The class of each entry of a page.
const BY_ENTRY: usize = BY_UTF8_BYTE + 256;
/// For each lead byte from $80 on, the number of its row.
const ROW_NUMBERS: usize = BY_ENTRY + 256;
/// For each 64 characters, the number of their page. The map's own follow those of `family`.
const PAGE_NUMBERS: usize = ROW_NUMBERS + 128;
const FIXED_LEN: usize = PAGE_NUMBERS + PAGE_COUNT;

/// The classes are below 16, and the tables by byte are packed for `vector::look_up_packed`.
const IS_PACKED: u8 = 1;
const HAS_LEADS: u8 = 2;
/// Some character outside the Basic Multilingual Plane has an alias, and so may differ from its family.
const KNOWS_HIGH_PLANES: u8 = 4;

/// The class of every character, in both forms of text.
#[derive(Clone, Copy)]
pub(crate) struct ClassMap<'a>(&'a [u8]);

impl<'a> ClassMap<'a> {
    /// `None` if there is no map.
    #[inline]
    pub fn new(bytes: &'a [u8]) -> Option<Self> {
        (bytes.len() >= FIXED_LEN).then_some(Self(bytes))
    }

    #[inline(always)]
    fn field<const LEN: usize>(self, offset: usize) -> &'a [u8; LEN] {
        // With the same bounds check for every field, the compiler keeps only one.
        &self.0[..FIXED_LEN][offset..].as_chunks().0[0]
    }

    /// The map's own pages, and its rows.
    #[inline(always)]
    fn rest(self) -> &'a [u8] {
        &self.0[FIXED_LEN..]
    }

    #[inline(always)]
    fn has(self, flag: u8) -> bool {
        self.field::<1>(FLAGS)[0] & flag != 0
    }

    #[inline]
    fn is_stable(self, class: u8) -> bool {
        self.field::<16>(STABLE_CLASSES)[usize::from(class / 8 % 16)] >> (class % 8) & 1 != 0
    }

    /// The entries of 64 characters of Unicode; `None` outside the Basic Multilingual Plane.
    #[inline(always)]
    fn page(self, page: usize) -> Option<&'a [u8; PAGE_LEN]> {
        let number = usize::from(*self.field::<PAGE_COUNT>(PAGE_NUMBERS).get(page)?);
        let shared = family::pages();
        // Japanese text mixes both kinds of page, so a branch would be mispredicted.
        let (pages, index) = select_unpredictable(
            number < shared.len(),
            (shared, number),
            (self.rest().as_chunks().0, number.wrapping_sub(shared.len())),
        );
        pages.get(index)
    }

    /// The class of a character of Unicode, by its page and its place there.
    #[inline(always)]
    fn class_in_page(self, page: usize, place: usize) -> u8 {
        let Some(entries) = self.page(page) else { return UNSETTLED };
        self.field::<256>(BY_ENTRY)[usize::from(entries[place % PAGE_LEN])]
    }

    /// The class of a 2-byte Mac character.
    #[inline(always)]
    fn class_of_pair(self, lead: u8, second: u8) -> u8 {
        let rows_start = PAGE_LEN * usize::from(self.field::<1>(OWN_PAGE_COUNT)[0]);
        let row = self.field::<128>(ROW_NUMBERS)[usize::from(lead % 128)];
        self.rest()[rows_start + 256 * usize::from(row) + usize::from(second)]
    }
}
