//! The fast path for breaks: all the boundaries in a block of about 500 characters, with no branch
//! for any one of them. [`BreakRules::end_from`](super::rules::BreakRules::end_from) is its reference.
//!
//! 1. The [`ClassMap`] gives each byte a class.
//! 2. If some characters have several bytes, the classes of the first bytes are *gathered* into a
//!    list, with their offsets. `да, ok` has the offsets 0, 2, 4, 5, 6 and 7.
//! 3. The one-pass machine runs in `lanes`, and gives a bit for each boundary.
//! 4. The bits become a list of offsets.
//!
//! A text of under 64 bytes goes through the same steps in one window, unless it has so few
//! characters that stepping over them one by one is quicker. A word, or a line of Greek, takes no vectors at all.
//!
//! A block starts at a boundary, so it needs nothing from the one before. It declines a unit that
//! is longer than a block or enters the machine's trap, and a table of over 32 states or classes.

use arrayvec::ArrayVec;
use fearless_simd::u16x8;

use super::lanes::{BLOCK_LEN, Boundaries};
use super::one_pass::{HERE, ONE_BACK, OnePass, START, STATE_BITS, TRAP, TWO_BACK};
use crate::scan::{ClassMap, ClassedText, INSIDE, KernelTables, Repertoire};
use crate::text::Character;
use crate::vector::prelude::*;
use crate::vector::{self, Aligned, Unit, WINDOW_LEN, Window};

/// With fewer characters than this, gathering goes on to more bytes.
const ENOUGH_CHARACTERS: usize = BLOCK_LEN - WINDOW_LEN;
/// The bytes after a block's classes that a vector may read.
const PADDING: usize = 8;
/// What gathering can write: it stops at a full block, and writes whole vectors.
const GATHER_ROOM: usize = BLOCK_LEN + WINDOW_LEN;
/// Up to this many characters are quicker one at a time than in lanes.
const FEW_CHARACTERS: u32 = 16;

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
#[repr(C, align(64))]
struct Gathered<const ROOM: usize> {
    classes: [u8; ROOM],
    offsets: [u16; ROOM],
    count: usize,
}

impl<const ROOM: usize> Gathered<ROOM> {
    const EMPTY: Self = Self { classes: [INSIDE; ROOM], offsets: [0; ROOM], count: 0 };

    /// Appends the `kept` characters of the window at `offset`, as `write_offsets` does.
    #[inline(always)]
    fn add(&mut self, unit: Unit, classes: &[u8], kept: u64, offset: usize) {
        let classes = &classes[..WINDOW_LEN + PADDING];
        let out_classes = &mut self.classes[self.count..][..WINDOW_LEN];
        let out_offsets = &mut self.offsets[self.count..][..WINDOW_LEN];
        let mut base = u16x8::splat(unit, offset as u16);
        let mut count = 0;
        for index in 0..WINDOW_LEN / 8 {
            let bits = (kept >> (8 * index)) as u8;
            let picked = vector::pick_bytes(unit, &classes[8 * index..], bits);
            out_classes[count..][..8].copy_from_slice(&picked);
            (vector::set_bits(unit, bits) + base).store_slice(&mut out_offsets[count..][..8]);
            count += bits.count_ones() as usize;
            base += 8;
        }
        self.count += count;
    }
}

/// The machine on its way over a text of under 64 bytes, one character at a time.
struct Steps {
    cell: u8,
    /// A bit for each offset.
    boundaries: u64,
    /// The offsets of the last character, and of the one before it.
    one_back: usize,
    two_back: usize,
}

impl Steps {
    const START: Self = Self { cell: START, boundaries: 0, one_back: 0, two_back: 0 };

    /// Takes the cell for the character at an offset, or for the end of the text.
    #[inline(always)]
    fn add(&mut self, cell: u8, here: usize) {
        if cell & !STATE_BITS != 0 {
            for (bit, place) in [(HERE, here), (ONE_BACK, self.one_back), (TWO_BACK, self.two_back)]
            {
                self.boundaries |= u64::from(cell & bit != 0) << place;
            }
        }
        self.cell = cell;
        self.two_back = self.one_back;
        self.one_back = here;
    }
}

impl<'a> BlockFinder<'a> {
    /// `None` if the table has no fast path.
    #[inline(always)]
    pub fn new(
        unit: Unit,
        tables: &'a KernelTables,
        text: &'a ClassedText<'a>,
        repertoire: &'a Repertoire<'a>,
        is_partial: bool,
    ) -> Option<Self> {
        let map = ClassMap::new(&tables.classes)?;
        let machine = OnePass::new(&tables.rules)?;
        Some(Self { unit, map, machine, text, repertoire, is_partial })
    }

    /// Lists the next boundaries after `start`, which is one, and is inside the text.
    #[inline(always)]
    pub fn fill(&self, start: usize, ends: &mut Ends) {
        if self.map.has_few(&self.text.reader, start) && self.fill_few(start, ends).is_some() {
            return;
        }
        if self.text.reader.len() - start >= WINDOW_LEN || !self.fill_short(start, ends) {
            self.fill_long(start, ends);
        }
    }

    /// The class of a character that the map cannot look up.
    fn class_of(&self, character: Character) -> u8 {
        self.machine.map_class(self.repertoire.class_in(self.text.classes, character))
    }

    /// Takes the rest of the text, unless the map declines it.
    #[inline(always)]
    fn fill_short(&self, start: usize, ends: &mut Ends) -> bool {
        let reader = &self.text.reader;
        let len = reader.len() - start;
        let class_of = |character| self.class_of(character);
        let Some(classes) = self.map.classify_short(self.unit, reader, start, &class_of) else {
            return false;
        };
        vector::reset(ends, &[0; WINDOW_LEN + 1]);
        let kept = self.kept(classes, &mut 0);
        let count = if kept.count_ones() <= FEW_CHARACTERS {
            self.list_one_by_one(classes, kept, len, ends)
        } else if kept == vector::bits_below(len) {
            vector::write_offsets(self.unit, self.run_short(classes, len), 0, ends)
        } else {
            self.list_gathered(classes, kept, len, ends)
        };
        ends.truncate(count);
        true
    }

    /// The boundaries of a whole text of 2 to 63 characters.
    #[inline(always)]
    fn run_short(&self, classes: Window, count: usize) -> u64 {
        let (mask, state) = self.machine.run_short(self.unit, classes, count);
        // Two of the cell's three bits are for the characters before the end.
        mask | u64::from(self.last_cell(state) / TWO_BACK) << (count - 2)
    }

    /// Lists the boundaries among the `kept` characters of a short text, and returns their number.
    #[inline(always)]
    fn list_gathered(&self, window: Window, kept: u64, len: usize, ends: &mut [u16]) -> usize {
        let mut classes = [INSIDE; WINDOW_LEN + PADDING];
        vector::store_window(window, &mut classes);
        let mut gathered = Gathered::<WINDOW_LEN>::EMPTY;
        gathered.add(self.unit, &classes, kept, 0);
        gathered.offsets[gathered.count] = len as u16;
        let classes = vector::load_window(self.unit, &gathered.classes);
        let mask =
            self.run_short(vector::keep_first(self.unit, classes, gathered.count), gathered.count);
        vector::write_chosen(self.unit, mask, &gathered.offsets, ends)
    }

    /// As [`list_gathered`](Self::list_gathered), for a few characters.
    #[inline(always)]
    fn list_one_by_one(
        &self,
        window: Window,
        mut kept: u64,
        len: usize,
        ends: &mut [u16],
    ) -> usize {
        let mut classes = [INSIDE; WINDOW_LEN];
        vector::store_window(window, &mut classes);
        let mut steps = Steps::START;
        while let Some(place) = vector::take_lowest(&mut kept) {
            steps.add(self.machine.next_cell(steps.cell, classes[place]), place);
        }
        steps.add(self.last_cell(steps.cell), len);
        vector::write_few_offsets::<4>(self.unit, steps.boundaries, 0, ends)
    }

    /// Takes the rest of the text with no vectors, unless the map declines it.
    #[inline(never)]
    fn fill_few(&self, start: usize, ends: &mut Ends) -> Option<()> {
        let reader = &self.text.reader;
        let machine = self.machine;
        let collapsed = machine.collapsed_class();
        let mut steps = Steps::START;
        let mut after_collapsed = usize::MAX;
        self.map.visit_few(
            reader,
            start,
            #[inline(always)]
            |place, class| {
                if Some(class) == collapsed
                    && core::mem::replace(&mut after_collapsed, place + 1) == place
                {
                    return;
                }
                steps.add(machine.next_cell(steps.cell, class), place);
            },
        )?;
        steps.add(self.last_cell(steps.cell), reader.len() - start);
        ends.clear();
        while let Some(place) = vector::take_lowest(&mut steps.boundaries) {
            ends.push(place as u16);
        }
        Some(())
    }

    #[inline(never)]
    fn fill_long(&self, start: usize, ends: &mut Ends) {
        self.unit.vectorize(
            #[inline(always)]
            || self.fill_block(start, ends),
        );
    }

    #[inline(always)]
    fn fill_block(&self, start: usize, ends: &mut Ends) {
        let class_of = |character| self.class_of(character);
        let reader = &self.text.reader;
        let Aligned(classes) = &mut Aligned([INSIDE; BLOCK_LEN + PADDING]);
        let first = self.map.classify(self.unit, reader, (start, BLOCK_LEN), &class_of, classes);
        let mut len = first.len;
        if len == 0 {
            return ends.clear();
        }
        if first.is_simple && self.machine.collapsed_class().is_none() {
            let found = self.run(&classes.as_chunks().0[0], len, start + len);
            return self.list(&found, len, None, len, ends);
        }

        let mut gathered = Gathered::<GATHER_ROOM>::EMPTY;
        self.gather(classes, 0, len, &mut gathered);
        // The limit on `len` keeps the offsets within 16 bits.
        while gathered.count < ENOUGH_CHARACTERS
            && start + len < reader.len()
            && len < 8 * BLOCK_LEN
        {
            // As many bytes as would fill the block, if the text goes on as it began.
            let wanted = (BLOCK_LEN - gathered.count) * len / gathered.count;
            let part = (start + len, BLOCK_LEN.min(wanted / WINDOW_LEN * WINDOW_LEN));
            let more = self.map.classify(self.unit, reader, part, &class_of, classes).len;
            if more == 0 {
                break;
            }
            self.gather(classes, len, more, &mut gathered);
            len += more;
        }
        if gathered.count >= BLOCK_LEN {
            gathered.count = BLOCK_LEN - 1;
            len = gathered.offsets[gathered.count].into();
        }
        // Gathering leaves other classes after those that it keeps.
        gathered.classes[gathered.count..][..WINDOW_LEN].fill(INSIDE);
        let found = self.run(&gathered.classes.as_chunks().0[0], gathered.count, start + len);
        self.list(&found, gathered.count, Some(&gathered.offsets), len, ends);
    }

    /// A mask of the characters that the machine is given. `collapsed` has those of the collapsed
    /// class, and links one window to the next.
    #[inline(always)]
    fn kept(&self, classes: Window, collapsed: &mut u64) -> u64 {
        let starts = !vector::where_equal(classes, INSIDE);
        let Some(class) = self.machine.collapsed_class() else { return starts };
        let carry = *collapsed >> 63;
        *collapsed = vector::where_equal(classes, class);
        starts & !(*collapsed & (*collapsed << 1 | carry))
    }

    /// Appends the characters of `len` classified bytes, which lie at `offset` in the block.
    #[inline(always)]
    fn gather(
        &self,
        classes: &[u8; BLOCK_LEN + PADDING],
        offset: usize,
        len: usize,
        out: &mut Gathered<GATHER_ROOM>,
    ) {
        let mut collapsed = 0;
        for at in (0..BLOCK_LEN).step_by(WINDOW_LEN) {
            if at >= len || out.count >= BLOCK_LEN {
                break;
            }
            let kept = self.kept(vector::load_window(self.unit, &classes[at..]), &mut collapsed);
            out.add(self.unit, &classes[at..], kept, offset + at);
        }
    }

    /// The boundaries that the end of the text settles: none, if more text may follow.
    #[inline(always)]
    fn last_cell(&self, state: u8) -> u8 {
        if self.is_partial { 0 } else { self.machine.end_cell(state) }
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
        let total: u32 = masks.iter().map(|mask| mask.count_ones()).sum();
        let room = BLOCK_LEN.min(total as usize + WINDOW_LEN);
        vector::reset(ends, &[0; BLOCK_LEN + 1][..=room]);
        let mut listed = 0;
        for (index, &mask) in masks.iter().enumerate() {
            let out = &mut ends[listed..];
            listed += match offsets {
                Some(offsets) => vector::write_chosen(self.unit, mask, &offsets[64 * index..], out),
                None => vector::write_offsets(self.unit, mask, 64 * index as u16, out),
            };
        }
        ends[listed] = len as u16;
        listed += usize::from(self.machine.end_cell(found.state) & HERE != 0);
        ends.truncate(listed);
    }
}
