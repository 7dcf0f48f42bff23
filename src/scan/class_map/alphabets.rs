//! Step 2 of classifying: settles all the characters of one alphabet in a block at once.
//!
//! Unicode gives most alphabets 128 characters or fewer, which is two pages. Those of Devanagari
//! start with the bytes E0 A4 or E0 A5, and the low seven bits of their codes lie in the last two
//! bytes. So two comparisons find them all, and one vector look-up gives their classes.
//!
//! We do not know the text's alphabet, and so try that of a character that is still unsettled. It
//! stops when few are left, or the tries settle too few, as they do among ideographs.

use super::classify::page_and_place;
use super::{BY_ENTRY, ClassMap, UNSETTLED};
use crate::unicode::family::PAGE_LEN;
use crate::vector::prelude::*;
use crate::vector::{self, Unit, Vector, WINDOW_LEN};

/// How many tries may settle too few characters to pay for themselves.
const MAX_POOR_TRIES: usize = 2;

impl ClassMap<'_> {
    #[inline(always)]
    pub(super) fn settle_by_alphabets(self, unit: Unit, bytes: &[u8], classes: &mut [u8]) {
        // A try costs about as much as looking up this many characters one by one.
        let cost = 6 + 2 * classes.len() / WINDOW_LEN;
        let mut left = 0;
        for window in classes.as_chunks::<WINDOW_LEN>().0 {
            left += unsettled(unit, window).count_ones() as usize;
        }
        let mut poor_tries = 0;
        let mut from = 0;
        while left > 2 * cost && poor_tries < MAX_POOR_TRIES {
            let Some(at) = next_unsettled(unit, classes, from) else { break };
            // The same rare characters often stand together, so the next try starts further on.
            from = at + 8;
            let settled = self.settle_alphabet(unit, bytes, at, classes);
            left -= settled;
            poor_tries += usize::from(settled < cost);
        }
    }

    /// Settles the characters that share two pages with the one at `at`, and returns how many.
    #[inline(always)]
    fn settle_alphabet(self, unit: Unit, bytes: &[u8], at: usize, classes: &mut [u8]) -> usize {
        let (page, _) = page_and_place(bytes, at);
        let mut table = [UNSETTLED; 2 * PAGE_LEN];
        for (page, out) in (page & !1..).zip(table.as_chunks_mut::<PAGE_LEN>().0) {
            let Some(entries) = self.page(page) else { return 0 };
            for (entries, out) in
                entries.as_chunks::<32>().0.iter().zip(out.as_chunks_mut::<32>().0)
            {
                vector::store(
                    vector::look_up(unit, self.field(BY_ENTRY), vector::load(unit, entries)),
                    out,
                );
            }
        }

        // Where the last byte but one lies in a sequence. Its lowest bit tells the two pages apart.
        let page_byte = usize::from(bytes[at] >= 0xE0);
        let lead_mask = if page_byte == 0 { 0xFE } else { 0xFF };
        let wanted_lead = bytes[at] & lead_mask;
        let wanted_page = bytes[at + page_byte] & 0xFE;
        let mut before = Vector::splat(unit, b'\n');
        let mut settled = 0;
        for (index, out) in classes.as_chunks_mut::<WINDOW_LEN>().0.iter_mut().enumerate() {
            let rest = &bytes[WINDOW_LEN * index..];
            let leads = vector::load_whole_or_padded(unit, rest);
            let pages =
                vector::load_whole_or_padded(unit, rest.get(page_byte..).unwrap_or_default());
            let places =
                vector::load_whole_or_padded(unit, rest.get(page_byte + 1..).unwrap_or_default());
            let mut found = vector::load_window(unit, out);
            for half in 0..2 {
                let is_wanted = (leads[half] & lead_mask).simd_eq(wanted_lead)
                    & (pages[half] & 0xFE).simd_eq(wanted_page)
                    & found[half].simd_eq(UNSETTLED);
                let codes =
                    vector::by_bit(pages[half], 1, places[half] & 0x3F, places[half] | 0x40);
                let class = vector::look_up_ascii(unit, &table, codes);
                // A mark joins nothing at the start of a text or of a line, so it stays unsettled.
                let may_stand_alone = before.slide::<31>(leads[half]).simd_le(b'\r');
                let class = may_stand_alone.select(class.max(UNSETTLED), class);
                before = leads[half];
                found[half] = is_wanted.select(class, found[half]);
                settled +=
                    (is_wanted & !class.simd_eq(UNSETTLED)).to_bitmask().count_ones() as usize;
            }
            vector::store_window(found, out);
        }
        settled
    }
}

#[inline(always)]
fn unsettled(unit: Unit, classes: &[u8]) -> u64 {
    vector::where_equal(vector::load_window(unit, classes), UNSETTLED)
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
