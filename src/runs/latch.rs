//! The fast path for script runs: one addition finds all their ends in 64 bytes.
//! [`Scanner`](crate::scan::Scanner) is its reference.
//!
//! The usual table is a *latch*: a character either sets the kind of the run, or is neutral and
//! keeps it. A run ends at a setter whose kind differs from that of the setter before it. To compare
//! the two, each bit of the kind must cross the neutral bytes between them, and a carry does that:
//!
//! ```text
//! text                  д а , ␠ o k     (the lowest bit is on the left)
//! setters               1 1 0 0 1 1
//! Cyrillic              1 1 0 0 0 0
//! shifted, + neutral    1 1 0 0 1 0     at each setter, the bit of the setter before
//! differs               0 0 0 0 1 0
//! ```
//!
//! It declines tables that are no latch, or have over 13 kinds of run; `compile` checks that.

use arrayvec::ArrayVec;

use crate::code::Script;
use crate::scan::{ClassMap, ClassOf, FIRST_CLASS, INSIDE, KernelTables, ScanText};
use crate::vector::prelude::*;
use crate::vector::{self, Aligned, Unit, WINDOW_LEN};

/// The class of a character that keeps the kind, and the kind of a run that has only such.
/// Each higher class is the kind that it sets.
pub(super) const NEUTRAL: u8 = FIRST_CLASS;
pub(super) const KIND_LIMIT: usize = 16;

// The layout of the rules.
/// How many classes are setters.
pub(super) const SETTER_COUNT: usize = 0;
/// The script and the variant of each kind.
pub(super) const RESULTS: usize = SETTER_COUNT + 1;
/// For each class of the table, or each byte of an old one, the class in the class map.
pub(super) const MAP_CLASSES: usize = RESULTS + 2 * KIND_LIMIT;
pub(super) const LEN: usize = MAP_CLASSES + 256;

const BLOCK_LEN: usize = 2048;
/// A text up to this long takes a smaller buffer, since it has to be cleared.
const SHORT_BLOCK_LEN: usize = 256;
/// A block stops early once it has this many runs.
const MAX_RUNS: usize = 256;
/// An entry of [`RunEnds`] has a run's end in this many low bits, and its kind above them.
pub(super) const OFFSET_BITS: u32 = 12;

/// The runs that end in a block, with room for one more window and the end of the text.
pub(super) type RunEnds = ArrayVec<u16, { MAX_RUNS + WINDOW_LEN + 1 }>;

/// An entry of [`RunEnds`].
#[inline(always)]
pub(super) const fn entry(end: usize, kind: u8) -> u16 {
    end as u16 | (kind as u16) << OFFSET_BITS
}

/// How far the search has come.
#[derive(Clone, Copy, Debug)]
pub(super) struct Progress {
    pub offset: usize,
    /// The kind of the run there.
    pub kind: u8,
}

#[derive(Clone, Copy)]
pub(super) struct Latch<'a> {
    unit: Unit,
    map: ClassMap<'a>,
    rules: &'a [u8; LEN],
}

/// The script and the variant of each kind of run.
#[derive(Clone, Copy, Debug)]
pub(super) struct Results<'a>(&'a [[u8; 2]; KIND_LIMIT]);

impl<'a> Results<'a> {
    /// Without a fast path, they mean nothing.
    #[inline]
    pub fn of(tables: &'a KernelTables) -> Self {
        let pairs = tables.rules.get(RESULTS..).unwrap_or_default().as_chunks().0;
        Self(pairs.first_chunk().unwrap_or(&[[0; 2]; KIND_LIMIT]))
    }

    #[inline]
    pub fn get(self, kind: u16) -> (Script, u8) {
        let [script, variant] = self.0[usize::from(kind) % KIND_LIMIT];
        (Script(script.into()), variant)
    }
}

impl<'a> Latch<'a> {
    /// `None` if the table has no fast path.
    #[inline(always)]
    pub fn new(unit: Unit, tables: &'a KernelTables) -> Option<Self> {
        Some(Self {
            unit,
            map: ClassMap::new(&tables.classes)?,
            rules: tables.rules.first_chunk()?,
        })
    }

    pub fn map_class(self, table_class: u8) -> u8 {
        self.rules[MAP_CLASSES + usize::from(table_class)]
    }

    /// Lists the runs that end in the next block, by their offsets in it, and returns how far it came.
    /// That is no further if the next character is longer than a block.
    #[inline(always)]
    pub fn fill(
        self,
        text: &ScanText<'_>,
        class_of: ClassOf<'_>,
        progress: Progress,
        ends: &mut RunEnds,
    ) -> Progress {
        if text.len() - progress.offset < WINDOW_LEN
            && let Some(progress) = self.fill_short(text, class_of, progress, ends)
        {
            return progress;
        }
        self.fill_long(text, class_of, progress, ends)
    }

    /// Takes the rest of the text, unless the map declines it. One window has few runs, so it
    /// simply looks for the first setter of another kind, again and again.
    #[inline(always)]
    fn fill_short(
        self,
        text: &ScanText<'_>,
        class_of: ClassOf<'_>,
        progress: Progress,
        ends: &mut RunEnds,
    ) -> Option<Progress> {
        let window = self.map.classify_short(self.unit, text, progress.offset, class_of)?;
        let mut classes = [INSIDE; WINDOW_LEN];
        vector::store_window(window, &mut classes);
        let setters = vector::where_above(window, NEUTRAL);
        let mut kind = progress.kind;
        if kind == NEUTRAL && setters != 0 {
            kind = classes[setters.trailing_zeros() as usize];
        }
        let mut others = setters & !vector::where_equal(window, kind);
        ends.clear();
        while let Some(place) = vector::take_lowest(&mut others) {
            ends.push(entry(place, kind));
            kind = classes[place];
            others = setters >> place << place & !vector::where_equal(window, kind);
        }
        Some(Progress { offset: text.len(), kind })
    }

    #[inline(never)]
    fn fill_long(
        self,
        text: &ScanText<'_>,
        class_of: ClassOf<'_>,
        progress: Progress,
        ends: &mut RunEnds,
    ) -> Progress {
        let mut short;
        let mut long;
        let classes: &mut [u8] = if text.len() - progress.offset <= SHORT_BLOCK_LEN {
            short = Aligned([INSIDE; SHORT_BLOCK_LEN]);
            &mut short.0
        } else {
            long = Aligned([INSIDE; BLOCK_LEN]);
            &mut long.0
        };
        let part = (progress.offset, classes.len());
        let len = self.map.classify(self.unit, text, part, class_of, classes).len;
        let mut kind = progress.kind;
        if kind == NEUTRAL {
            // Neutral characters at the start go with the run after them.
            let first_setter = classes[..len].iter().find(|&&class| class > NEUTRAL);
            kind = first_setter.copied().unwrap_or(NEUTRAL);
        }
        let classes = &classes[..len.next_multiple_of(WINDOW_LEN)];
        // The kinds are numbers in a row, so their lowest bits tell them apart.
        let scanned = self.unit.vectorize(
            #[inline(always)]
            || match self.rules[SETTER_COUNT] {
                ..=2 => self.list_changes::<1, 3>(classes, kind, ends),
                3..=8 => self.list_changes::<3, 12>(classes, kind, ends),
                _ => self.list_changes::<4, 12>(classes, kind, ends),
            },
        );
        for end in ends {
            let offset = usize::from(*end);
            *end = entry(offset, kind);
            kind = classes[offset];
        }
        // The next block must start with a character.
        let rest_of_character = classes[scanned..].iter().take_while(|&&class| class == INSIDE);
        Progress { offset: progress.offset + len.min(scanned + rest_of_character.count()), kind }
    }

    /// Lists the offsets at which the lowest `BITS` bits of the kind change. Returns how many bytes
    /// it looked at. A window usually has up to `FEW`.
    #[inline(always)]
    fn list_changes<const BITS: usize, const FEW: usize>(
        self,
        classes: &[u8],
        kind: u8,
        ends: &mut RunEnds,
    ) -> usize {
        vector::reset(ends, &[0; MAX_RUNS + WINDOW_LEN]);
        let list = &mut ends[..];
        let mut carries: [bool; BITS] = core::array::from_fn(|bit| kind >> bit & 1 != 0);
        let mut count = 0;
        let mut scanned = 0;
        for window in classes.as_chunks::<WINDOW_LEN>().0 {
            let window = vector::load_window(self.unit, window);
            let setters = vector::where_above(window, NEUTRAL);
            let mut changes = 0;
            for (bit, carry) in carries.iter_mut().enumerate() {
                let with_bit = vector::where_bit(window, 1 << bit) & setters;
                changes |= vector::carry_across(with_bit, !setters, carry) ^ with_bit;
            }
            let out = &mut list[count..];
            count +=
                vector::write_few_offsets::<FEW>(self.unit, changes & setters, scanned as u16, out);
            scanned += WINDOW_LEN;
            if count > MAX_RUNS {
                break;
            }
        }
        ends.truncate(count);
        scanned
    }
}
