//! Step 1 of classifying: looks 64 bytes up at once, each as if it started a character.
//!
//! In UTF-8, a byte's value says whether it does. Two cases depend on the byte before, and bit masks
//! settle those: the second byte of a 2-byte Mac character, and the LF of CRLF. Few texts have the
//! line end of the other form, so we look for CRLF only in Unicode that has a CR, and in Mac bytes
//! that have an LF.

use super::{BY_MAC_BYTE, BY_UTF8_BYTE, ClassMap, HAS_LEADS, INSIDE, IS_PACKED, LEADS, UNSETTLED};
use crate::scan::ScanText;
use crate::vector::prelude::*;
use crate::vector::{self, Mask, Unit, Vector, WINDOW_LEN, Window};

/// What this step found, and left to do.
pub(super) struct Findings {
    pub has_inside: bool,
    pub has_unsettled: bool,
    pub ends_in_lead: bool,
}

/// A pass over a block. `PAIRS` says whether it may have 2-byte Mac characters.
struct Pass<'a, const PAIRS: bool, const PACKED: bool> {
    unit: Unit,
    map: ClassMap<'a>,
    table: &'a [u8; 256],
    foreign_line_end: u8,
    /// Of all the windows so far.
    lowest_class: Vector,
    unsettled: Mask,
    foreign_line_ends: Mask,
    /// The lead bytes of the last window.
    leads: u64,
}

impl<'a> ClassMap<'a> {
    /// Fills `classes`, which has the block's length rounded up to whole windows.
    #[inline]
    pub(super) fn by_first_bytes(
        self,
        unit: Unit,
        block: &ScanText<'_>,
        classes: &mut [u8],
    ) -> Findings {
        match (self.has(HAS_LEADS) && !block.is_unicode(), self.has(IS_PACKED)) {
            (false, true) => Pass::<false, true>::run(unit, self, block, classes),
            (false, false) => Pass::<false, false>::run(unit, self, block, classes),
            (true, true) => Pass::<true, true>::run(unit, self, block, classes),
            (true, false) => Pass::<true, false>::run(unit, self, block, classes),
        }
    }

    /// The same for a text of one window, without 2-byte Mac characters.
    #[inline(always)]
    pub(super) fn by_first_bytes_in(self, unit: Unit, window: Window, is_unicode: bool) -> Window {
        let found = look_up(unit, self.table(is_unicode), self.has(IS_PACKED), window);
        let returns = vector::where_equal(window, b'\r');
        if returns == 0 {
            return found;
        }
        make_inside(unit, found, returns << 1 & vector::where_equal(window, b'\n'))
    }

    #[inline(always)]
    fn table(self, is_unicode: bool) -> &'a [u8; 256] {
        if is_unicode { self.field(BY_UTF8_BYTE) } else { self.field(BY_MAC_BYTE) }
    }

    /// A mask of the bytes that start a 2-byte character, unless they are its second byte.
    #[inline(always)]
    fn possible_leads(self, unit: Unit, window: Window) -> u64 {
        const BIT_OF_HIGH_DIGIT: [u8; 16] = [0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 4, 8, 16, 32, 64, 128];
        let mut bits = window;
        for (bits, bytes) in bits.iter_mut().zip(window) {
            *bits = vector::shuffle(unit, self.field(LEADS), bytes & 0x0F)
                & vector::shuffle(unit, &BIT_OF_HIGH_DIGIT, bytes >> 4);
        }
        !vector::where_equal(bits, 0)
    }
}

impl<'a, const PAIRS: bool, const PACKED: bool> Pass<'a, PAIRS, PACKED> {
    #[inline]
    fn run(unit: Unit, map: ClassMap<'a>, block: &ScanText<'_>, classes: &mut [u8]) -> Findings {
        unit.vectorize(
            #[inline(always)]
            || {
                let mut pass = Self {
                    unit,
                    map,
                    table: map.table(block.is_unicode()),
                    foreign_line_end: if block.is_unicode() { b'\r' } else { b'\n' },
                    lowest_class: Vector::splat(unit, u8::MAX),
                    unsettled: Mask::splat(unit, false),
                    foreign_line_ends: Mask::splat(unit, false),
                    leads: 0,
                };
                pass.fill(block.bytes(), classes)
            },
        )
    }

    #[inline(always)]
    fn fill(&mut self, bytes: &[u8], classes: &mut [u8]) -> Findings {
        let (windows, rest) = bytes.as_chunks::<WINDOW_LEN>();
        for (window, out) in windows.iter().zip(classes.as_chunks_mut::<WINDOW_LEN>().0) {
            vector::store_window(self.step(vector::load_window(self.unit, window)), out);
        }
        if !rest.is_empty() {
            // The padding is NULs, which have a class, so it adds to no finding.
            let found = self.step(vector::load_padded(self.unit, rest));
            let found = vector::keep_first(self.unit, found, rest.len());
            vector::store_window(found, &mut classes[WINDOW_LEN * windows.len()..]);
        }
        let has_crlf =
            self.foreign_line_ends.any_true() && join_line_ends(self.unit, bytes, classes);
        Findings {
            has_inside: has_crlf || self.lowest_class.simd_eq(INSIDE).any_true(),
            has_unsettled: self.unsettled.any_true(),
            ends_in_lead: self.leads >> (bytes.len().wrapping_sub(1) % WINDOW_LEN) & 1 != 0,
        }
    }

    #[inline(always)]
    fn step(&mut self, window: Window) -> Window {
        let mut found = look_up(self.unit, self.table, PACKED, window);
        if PAIRS {
            let after_lead = self.leads >> 63;
            self.leads = true_leads(self.map.possible_leads(self.unit, window), after_lead);
            found = make_inside(self.unit, found, self.leads << 1 | after_lead);
        }
        self.lowest_class = self.lowest_class.min(found[0].min(found[1]));
        self.unsettled |= found[0].simd_eq(UNSETTLED) | found[1].simd_eq(UNSETTLED);
        self.foreign_line_ends |=
            window[0].simd_eq(self.foreign_line_end) | window[1].simd_eq(self.foreign_line_end);
        found
    }
}

/// Looks a window up in one of a map's tables by byte.
#[inline(always)]
fn look_up(unit: Unit, table: &[u8; 256], is_packed: bool, [low, high]: Window) -> Window {
    if is_packed {
        [vector::look_up_packed(unit, table, low), vector::look_up_packed(unit, table, high)]
    } else if vector::has_bit(low | high, 0x80) == 0 {
        [vector::look_up_ascii(unit, table, low), vector::look_up_ascii(unit, table, high)]
    } else {
        [vector::look_up(unit, table, low), vector::look_up(unit, table, high)]
    }
}

/// Makes the LF of each CRLF [`INSIDE`], and returns whether there was one.
#[inline(never)]
fn join_line_ends(unit: Unit, bytes: &[u8], classes: &mut [u8]) -> bool {
    unit.vectorize(
        #[inline(always)]
        || {
            let mut returns = 0;
            let mut any_feeds = 0;
            for (bytes, classes) in
                bytes.chunks(WINDOW_LEN).zip(classes.as_chunks_mut::<WINDOW_LEN>().0)
            {
                let window = vector::load_whole_or_padded(unit, bytes);
                let found = vector::load_window(unit, classes);
                let after_return = returns >> 63;
                // A CR may be the second byte of a character.
                returns = vector::where_equal(window, b'\r') & !vector::where_equal(found, INSIDE);
                let feeds = (returns << 1 | after_return) & vector::where_equal(window, b'\n');
                vector::store_window(make_inside(unit, found, feeds), classes);
                any_feeds |= feeds;
            }
            any_feeds != 0
        },
    )
}

#[inline(always)]
fn make_inside(unit: Unit, [low, high]: Window, mask: u64) -> Window {
    let inside = Vector::splat(unit, INSIDE);
    [
        Mask::from_bitmask(unit, mask).select(inside, low),
        Mask::from_bitmask(unit, mask >> 32).select(inside, high),
    ]
}

/// Of the bytes that could be lead bytes, those that are. `after_lead` is 1 if the first byte is a
/// second byte.
///
/// In a row of possible leads, every other one is a second byte. Adding the row's lowest bit to it
/// clears the row, which tells the rows that start at an even place from the others.
#[inline(always)]
const fn true_leads(possible: u64, after_lead: u64) -> u64 {
    const EVEN: u64 = 0x5555_5555_5555_5555;
    let possible = possible & !after_lead;
    let row_starts = possible & !(possible << 1);
    let even_rows = possible & !possible.wrapping_add(row_starts & EVEN);
    even_rows & EVEN | possible & !even_rows & !EVEN
}
