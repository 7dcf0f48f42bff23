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
use crate::vector::{self, Unit, Vector, WINDOW_LEN, Window};

/// How many tries may settle too few characters to pay for themselves.
const MAX_POOR_TRIES: usize = 2;
/// The bytes after a window that its last character may have.
const OVERHANG: usize = 2;

/// A try on this many bytes costs about as much as looking up so many characters one by one.
const fn cost(len: usize) -> usize {
    7 + 2 * len / WINDOW_LEN
}

/// A try seldom settles all that is left.
const fn is_worth_a_try(left: usize, len: usize) -> bool {
    2 * left > 3 * cost(len)
}

/// Four pages, and how to know their characters in UTF-8.
#[derive(Clone, Copy)]
struct Alphabet {
    first_page: usize,
    /// Where the last byte but one lies in a sequence. Its lowest two bits tell the pages apart.
    page_byte: usize,
    lead_mask: u8,
    lead: u8,
    /// The other bits of that byte.
    page_bits: u8,
}

impl Alphabet {
    /// That of the character at an offset.
    #[inline(always)]
    fn at(bytes: &[u8], at: usize) -> Self {
        let (page, _) = page_and_place(bytes, at);
        let page_byte = usize::from(bytes[at] >= 0xE0);
        let lead_mask = if page_byte == 0 { 0xFC } else { 0xFF };
        let page_bits = bytes[at + page_byte] & 0xFC;
        Self { first_page: page & !3, page_byte, lead_mask, lead: bytes[at] & lead_mask, page_bits }
    }

    /// Puts `class` in `found` for the unsettled characters of this alphabet. `before` has the 32 bytes
    /// before `leads`.
    #[inline(always)]
    fn settle(
        self,
        [before, leads]: Window,
        pages: Vector,
        class: Vector,
        found: Vector,
    ) -> Vector {
        let is_wanted = (leads & self.lead_mask).simd_eq(self.lead)
            & (pages & 0xFC).simd_eq(self.page_bits)
            & found.simd_eq(UNSETTLED);
        // A mark joins nothing at the start of a text or of a line, so it stays unsettled.
        let may_stand_alone = before.slide::<31>(leads).simd_le(b'\r');
        is_wanted.select(may_stand_alone.select(class.max(UNSETTLED), class), found)
    }
}

/// The low eight bits of the codes of characters whose last two bytes are these.
#[inline(always)]
fn codes_of(pages: Vector, places: Vector) -> Vector {
    let high_bits: Vector = ((pages & 3).bitcast::<u16x16<Unit>>() << 6).bitcast();
    high_bits | places & 0x3F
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
        let alphabet = Alphabet::at(bytes, at);
        let table = self.table_of(unit, alphabet.first_page)?;
        let is_packed = self.has(IS_PACKED);
        let mut before = Vector::splat(unit, b'\n');
        let mut left = 0;
        for (index, out) in classes.as_chunks_mut::<32>().0.iter_mut().enumerate() {
            let bytes = &bytes[32 * index..][..32 + OVERHANG];
            let leads = vector::load(unit, bytes);
            let pages = vector::load(unit, &bytes[alphabet.page_byte..]);
            let codes = codes_of(pages, vector::load(unit, &bytes[alphabet.page_byte + 1..]));
            let class = if is_packed {
                vector::look_up_packed(unit, &table, codes)
            } else {
                vector::look_up(unit, &table, codes)
            };
            let found = alphabet.settle([before, leads], pages, class, vector::load(unit, out));
            before = leads;
            left += vector::is_equal(found, UNSETTLED).count_ones() as usize;
            vector::store(found, out);
        }
        Some(left)
    }

    /// The same for a text of one window, which is too short to pay for a table of the alphabet. So it looks up
    /// the characters' entries, and then their classes.
    #[inline(always)]
    pub(super) fn settle_short_alphabet(
        self,
        unit: Unit,
        bytes: &[u8],
        at: usize,
        found: Window,
    ) -> Option<Window> {
        let alphabet = Alphabet::at(bytes, at);
        let page = |index: usize| Some(self.page(alphabet.first_page + index)?.as_chunks().0);
        let rows = [page(0)?, page(1)?, page(2)?, page(3)?];
        let [low, high] = vector::load_padded(unit, bytes);
        let mut settled = found;
        let halves = [[Vector::splat(unit, b'\n'), low, high], [low, high, Vector::splat(unit, 0)]];
        for (found, [before, leads, after]) in settled.iter_mut().zip(halves) {
            let second = leads.slide::<1>(after);
            let (pages, places) = if alphabet.page_byte == 0 {
                (leads, second)
            } else {
                (second, leads.slide::<2>(after))
            };
            let codes = codes_of(pages, places);
            let mut by_page = [codes; 4];
            for (entries, rows) in by_page.iter_mut().zip(rows) {
                *entries = vector::from_rows(unit, rows, codes, 0x10, codes & 0x0F);
            }
            let in_first_two = vector::by_bit(codes, 0x40, by_page[0], by_page[1]);
            let in_last_two = vector::by_bit(codes, 0x40, by_page[2], by_page[3]);
            let entries = vector::by_bit(codes, 0x80, in_first_two, in_last_two);
            *found =
                alphabet.settle([before, leads], pages, self.classes_of(unit, entries), *found);
        }
        Some(settled)
    }

    /// What the entries of a page stand for.
    #[inline(always)]
    fn classes_of(self, unit: Unit, entries: Vector) -> Vector {
        let shared = vector::look_up_ascii(unit, self.field::<256>(BY_ENTRY), entries);
        vector::by_bit(entries, OWN_CLASS, shared, entries & !OWN_CLASS)
    }

    /// The classes of four pages, packed if the map's tables are.
    #[inline(always)]
    fn table_of(self, unit: Unit, first_page: usize) -> Option<[u8; 256]> {
        let mut table = [UNSETTLED; _];
        for (page, out) in (first_page..).zip(table.as_chunks_mut::<PAGE_LEN>().0) {
            let mut window = vector::load_window(unit, self.page(page)?);
            for entries in &mut window {
                *entries = self.classes_of(unit, *entries);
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
