//! The fast path for breaks: all the boundaries in a block of about 500 characters, with no branch
//! for any one of them. [`BreakRules::end_from`](super::rules::BreakRules::end_from) is its reference.
//!
//! 1. The [`ClassMap`] gives each byte a class.
//! 2. If some characters have several bytes, the classes of the first bytes are *gathered* into a
//!    list, with their offsets. `да, ok` has the offsets 0, 2, 4, 5, 6 and 7.
//! 3. The one-pass machine runs in `lanes`, and gives a bit for each boundary.
//! 4. The bits become a list of offsets.
//!
//! A block starts at a boundary, so it needs nothing from the one before. It declines a unit that
//! is longer than a block or enters the machine's trap, and a table of over 32 states or classes.

use arrayvec::ArrayVec;

use super::lanes::{BLOCK_LEN, Boundaries};
use super::one_pass::{HERE, ONE_BACK, OnePass, TRAP, TWO_BACK};
use crate::scan::{ClassMap, ClassedText, INSIDE, KernelTables, Repertoire};
use crate::vector::prelude::*;
use crate::vector::{self, Unit, Vector, WINDOW_LEN};

/// With fewer characters than this, gathering goes on to more bytes.
const ENOUGH_CHARACTERS: usize = 352;
/// What gathering can write: it stops at a full block, and writes whole vectors.
const GATHER_ROOM: usize = BLOCK_LEN + WINDOW_LEN;

/// The offsets of a block's boundaries from its start, and room to spare for the last vector.
pub(super) type Ends = ArrayVec<u16, { BLOCK_LEN + 8 }>;

/// A text, and what it takes to find its boundaries.
pub(super) struct BlockFinder<'a> {
    unit: Unit,
    map: ClassMap<'a>,
    machine: OnePass<'a>,
    text: &'a ClassedText<'a>,
    repertoire: &'a Repertoire<'a>,
    /// Whether more text may follow, so that its end is no boundary.
    is_partial: bool,
}

/// The classes of some characters, and where each starts.
struct Gathered {
    classes: [u8; GATHER_ROOM],
    offsets: [u16; GATHER_ROOM],
    count: usize,
}

impl<'a> BlockFinder<'a> {
    /// `None` if there is no vector unit, or the table has no fast path.
    #[inline]
    pub fn new(
        tables: &'a KernelTables,
        text: &'a ClassedText<'a>,
        repertoire: &'a Repertoire<'a>,
        is_partial: bool,
    ) -> Option<Self> {
        let map = ClassMap::new(&tables.classes)?;
        let machine = OnePass::new(&tables.rules)?;
        Some(Self { unit: vector::detect()?, map, machine, text, repertoire, is_partial })
    }

    /// Lists the next boundaries after `start`, which is one, and is inside the text.
    #[inline]
    pub fn fill(&self, start: usize, ends: &mut Ends) {
        let rest = &self.text.reader.bytes()[start..];
        let is_done = rest.len() < WINDOW_LEN
            && self.unit.vectorize(
                #[inline(always)]
                || self.fill_short(rest, ends),
            );
        if !is_done {
            self.unit.vectorize(
                #[inline(always)]
                || self.fill_long(start, ends),
            );
        }
    }

    /// Takes the rest of the text, unless some character in it has several bytes.
    #[inline(always)]
    fn fill_short(&self, rest: &[u8], ends: &mut Ends) -> bool {
        let is_unicode = self.text.reader.is_unicode();
        let Some(classes) = self.map.classify_short(self.unit, rest, is_unicode) else {
            return false;
        };
        let (mut mask, state) = self.machine.run_short(self.unit, classes, rest.len());
        if state == TRAP && self.machine.collapsed_class().is_some() {
            return false;
        }
        if !self.is_partial {
            // Two of the cell's three bits are for the characters before the end.
            let end_bits = u64::from(self.machine.end_cell(state) / TWO_BACK);
            mask |= (u128::from(end_bits) << rest.len() >> 2) as u64;
        }
        vector::reset(ends, WINDOW_LEN);
        let count = vector::write_offsets::<WINDOW_LEN>(self.unit, mask, 0, ends);
        ends.truncate(count);
        true
    }

    #[inline(always)]
    fn fill_long(&self, start: usize, ends: &mut Ends) {
        let class_of = |character| {
            self.machine.map_class(self.repertoire.class_in(self.text.classes, character))
        };
        let reader = &self.text.reader;
        let mut classes = [INSIDE; BLOCK_LEN];
        let first =
            self.map.classify(self.unit, reader, (start, BLOCK_LEN), &class_of, &mut classes);
        let mut len = first.len;
        if len == 0 {
            return ends.clear();
        }
        if first.is_simple && self.machine.collapsed_class().is_none() {
            let found = self.run(&classes, len, start + len);
            return self.list(&found, len, None, len, ends);
        }

        let mut gathered = Gathered { classes: [INSIDE; _], offsets: [0; _], count: 0 };
        self.gather(&classes, 0, len, &mut gathered);
        // The limit on `len` keeps the offsets within 16 bits.
        while gathered.count < ENOUGH_CHARACTERS
            && start + len < reader.len()
            && len < 8 * BLOCK_LEN
        {
            let part = (start + len, BLOCK_LEN);
            let more = self.map.classify(self.unit, reader, part, &class_of, &mut classes).len;
            if more == 0 {
                break;
            }
            self.gather(&classes, len, more, &mut gathered);
            len += more;
        }
        if gathered.count >= BLOCK_LEN {
            gathered.count = BLOCK_LEN - 1;
            len = gathered.offsets[gathered.count].into();
        }
        let Gathered { classes, offsets, count } = &mut gathered;
        // Compressing leaves other bytes after those that it keeps.
        classes[*count..][..WINDOW_LEN].fill(INSIDE);
        let found = self.run(&classes.as_chunks().0[0], *count, start + len);
        self.list(&found, *count, Some(offsets), len, ends);
    }

    /// Appends the characters of `len` classified bytes, which lie at `offset` in the block.
    #[inline(always)]
    fn gather(&self, classes: &[u8; BLOCK_LEN], offset: usize, len: usize, out: &mut Gathered) {
        let collapsed = self.machine.collapsed_class().unwrap_or(INSIDE);
        let mut before = Vector::splat(self.unit, INSIDE);
        let mut count = out.count;
        for (index, classes) in classes.as_chunks::<32>().0.iter().enumerate() {
            if 32 * index >= len || count >= BLOCK_LEN {
                break;
            }
            let classes = vector::load(self.unit, classes);
            let repeats =
                classes.simd_eq(collapsed) & before.slide::<31>(classes).simd_eq(collapsed);
            let is_kept = !(classes.simd_eq(INSIDE) | repeats);
            before = classes;
            vector::store(classes.compress(is_kept), &mut out.classes[count..]);
            let base = (offset + 32 * index) as u16;
            let offsets = &mut out.offsets[count..];
            count += vector::write_offsets::<32>(self.unit, is_kept.to_bitmask(), base, offsets);
        }
        out.count = count;
    }

    /// Runs the machine on `count` characters, which end at `end` in the text.
    #[inline(always)]
    fn run(&self, classes: &[u8; BLOCK_LEN], count: usize, end: usize) -> Boundaries {
        let mut found = if count <= WINDOW_LEN {
            self.run_window(classes, count)
        } else {
            self.machine.run_long(self.unit, classes, count)
        };
        if self.is_partial || end < self.text.reader.len() {
            // The trap has no boundaries at the end, as is right for a text that goes on.
            found.state = TRAP;
        }
        for (bit, back) in [(ONE_BACK, 1), (TWO_BACK, 2)] {
            if self.machine.end_cell(found.state) & bit != 0 {
                found.masks[(count - back) / 64] |= 1 << ((count - back) % 64);
            }
        }
        found
    }

    #[inline(never)]
    fn run_window(&self, classes: &[u8; BLOCK_LEN], count: usize) -> Boundaries {
        let (mask, state) = self.unit.vectorize(
            #[inline(always)]
            || self.machine.run_short(self.unit, vector::load_window(self.unit, classes), count),
        );
        let mut masks = [0; _];
        masks[0] = mask;
        Boundaries { masks, state }
    }

    /// Turns the boundaries among `count` characters into offsets.
    #[inline(always)]
    fn list(
        &self,
        found: &Boundaries,
        count: usize,
        offsets: Option<&[u16; GATHER_ROOM]>,
        len: usize,
        ends: &mut Ends,
    ) {
        let masks = &found.masks[..count.div_ceil(64)];
        vector::reset(ends, 64 * masks.len() + 1);
        let mut listed = 0;
        for (index, &mask) in masks.iter().enumerate() {
            let out = &mut ends[listed..];
            listed += match offsets {
                Some(offsets) => vector::write_chosen(self.unit, mask, &offsets[64 * index..], out),
                None => vector::write_offsets::<64>(self.unit, mask, 64 * index as u16, out),
            };
        }
        ends[listed] = len as u16;
        listed += usize::from(self.machine.end_cell(found.state) & HERE != 0);
        ends.truncate(listed);
    }
}
