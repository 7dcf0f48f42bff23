//! Step 2 of classifying: settles all the characters of one alphabet in a block at once.
//!
//! Unicode keeps most alphabets within 256 characters, which is four pages. Those of the kana and
//! their punctuation start with the bytes E3 80 to E3 83, and the low eight bits of their codes lie
//! in the last two bytes. So two comparisons find them all, and one vector look-up gives their classes.
//!
//! We do not know the text's alphabet, and so try that of a character that is still unsettled. It
//! stops when few are left, or the tries settle too few, as they do among ideographs.

use fearless_simd::u16x16;

use super::leftovers::{page_and_place, unsettled};
use super::{BY_ENTRY, ClassMap, IS_PACKED, OWN_CLASS, UNSETTLED};
use crate::unicode::family::PAGE_LEN;
use crate::vector::prelude::*;
use crate::vector::{self, Unit, Vector, WINDOW_LEN};

/// How many tries may settle too few characters to pay for themselves.
const MAX_POOR_TRIES: usize = 2;
/// The bytes after a window that its last character may have.
pub(super) const OVERHANG: usize = 2;

/// A try on this many bytes costs about as much as looking up so many characters one by one.
const fn cost(len: usize) -> usize {
    7 + 2 * len / WINDOW_LEN
}

/// A try seldom settles all that is left.
pub(super) const fn is_worth_a_try(left: usize, len: usize) -> bool {
    2 * left > 3 * cost(len)
}

impl ClassMap<'_> {
    /// `bytes` is the block and the text after it. The end of the text is left to step 3.
    #[inline(never)]
    pub(super) fn settle_by_alphabets(self, unit: Unit, bytes: &[u8], classes: &mut [u8]) {
        let len = classes.len().min(bytes.len().saturating_sub(OVERHANG) / WINDOW_LEN * WINDOW_LEN);
        let classes = &mut classes[..len];
        unit.vectorize(
            #[inline(always)]
            || {
                let mut left = 0;
                for window in classes.as_chunks::<WINDOW_LEN>().0 {
                    left += unsettled(unit, window).count_ones() as usize;
                }
                let mut poor_tries = 0;
                let mut from = 0;
                while is_worth_a_try(left, len) && poor_tries < MAX_POOR_TRIES {
                    let Some(at) = next_unsettled(unit, classes, from) else { break };
                    // The same rare characters often stand together, so the next try starts further on.
                    from = at + 8;
                    let still_left = self.settle_alphabet(unit, bytes, at, classes).unwrap_or(left);
                    poor_tries += usize::from(left - still_left < cost(len));
                    left = still_left;
                }
            },
        );
    }

    /// Settles the characters that share four pages with the one at `at`. Returns how many others
    /// are left, or `None` if there are no such pages.
    #[inline(always)]
    fn settle_alphabet(
        self,
        unit: Unit,
        bytes: &[u8],
        at: usize,
        classes: &mut [u8],
    ) -> Option<usize> {
        let (page, _) = page_and_place(bytes, at);
        let table = self.alphabet(unit, page & !3)?;
        // Where the last byte but one lies in a sequence. Its lowest bits tell the pages apart.
        let page_byte = usize::from(bytes[at] >= 0xE0);
        let lead_mask = if page_byte == 0 { 0xFC } else { 0xFF };
        let wanted_lead = bytes[at] & lead_mask;
        let wanted_page = bytes[at + page_byte] & 0xFC;
        let is_packed = self.has(IS_PACKED);
        let mut before = Vector::splat(unit, b'\n');
        let mut left = 0;
        for (index, out) in classes.as_chunks_mut::<32>().0.iter_mut().enumerate() {
            let bytes = &bytes[32 * index..][..32 + OVERHANG];
            let leads = vector::load(unit, bytes);
            let pages = vector::load(unit, &bytes[page_byte..]);
            let places = vector::load(unit, &bytes[page_byte + 1..]);
            let found = vector::load(unit, out);
            let is_wanted = (leads & lead_mask).simd_eq(wanted_lead)
                & (pages & 0xFC).simd_eq(wanted_page)
                & found.simd_eq(UNSETTLED);
            let high_bits: Vector = ((pages & 3).bitcast::<u16x16<Unit>>() << 6).bitcast();
            let codes = high_bits | places & 0x3F;
            let class = if is_packed {
                vector::look_up_packed(unit, &table, codes)
            } else {
                vector::look_up(unit, &table, codes)
            };
            // A mark joins nothing at the start of a text or of a line, so it stays unsettled.
            let may_stand_alone = before.slide::<31>(leads).simd_le(b'\r');
            let class = may_stand_alone.select(class.max(UNSETTLED), class);
            before = leads;
            let found = is_wanted.select(class, found);
            left += vector::is_equal(found, UNSETTLED).count_ones() as usize;
            vector::store(found, out);
        }
        Some(left)
    }

    /// The classes of four pages, packed if the map's tables are.
    #[inline(always)]
    fn alphabet(self, unit: Unit, first_page: usize) -> Option<[u8; 256]> {
        let mut table = [UNSETTLED; _];
        for (page, out) in (first_page..).zip(table.as_chunks_mut::<PAGE_LEN>().0) {
            let mut window = vector::load_window(unit, self.page(page)?);
            for entries in &mut window {
                let shared = vector::look_up_ascii(unit, self.field::<256>(BY_ENTRY), *entries);
                *entries = vector::by_bit(*entries, OWN_CLASS, shared, *entries & !OWN_CLASS);
            }
            vector::store_window(window, out);
        }
        if self.has(IS_PACKED) {
            let packed = vector::pack(&table);
            table[..packed.len()].copy_from_slice(&packed);
        }
        Some(table)
    }
}

/// The first unsettled byte from `from` on.
#[inline(always)]
fn next_unsettled(unit: Unit, classes: &[u8], from: usize) -> Option<usize> {
    for start in (from / WINDOW_LEN * WINDOW_LEN..classes.len()).step_by(WINDOW_LEN) {
        let skipped = vector::bits_below(from.saturating_sub(start));
        if let Some(place) =
            vector::take_lowest(&mut (unsettled(unit, &classes[start..]) & !skipped))
        {
            return Some(start + place);
        }
    }
    None
}
