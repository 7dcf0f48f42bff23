//! The fast path: the rules as a state machine that never backs up. [`Plain::run`] is its
//! reference.
//!
//! A state is the text that is still pending. Each character is one table lookup, which gives the
//! next state and all that the plain loop would have written on the way there.
//!
//! With the rules `n` → ん and `na` → な, an `n` writes nothing and leads to the state "n". From
//! there, `a` writes な; `k` writes ん, and leads to the state "k".
//!
//! It is not built for rules that would need over a million cells. Building it takes an allocator,
//! but most built-in rules have theirs in `prepared`.

#[cfg(feature = "alloc")]
mod build;
pub(crate) mod prepared;
mod singles;

use core::fmt;

use super::Plain;
use crate::TextForm;
use crate::scan::Stored;
use crate::text::{Character, Sink};

/// The column of every character that is in no pattern, and of the end of the text.
const OTHER: u16 = 0;
/// Output is gathered in blocks of this size, so that the sink is called seldom.
const BLOCK_LEN: usize = 4096;
/// The output of this many steps, and the rest of their last cell, always fit in half a block. So
/// they need no check for room.
const BURST: usize = (BLOCK_LEN / 2 - size_of::<Cell>()) / (Cell::MAX_INLINE + 1);
/// Spare room after a block, so that an index made of one byte needs no bounds check.
const SLACK: usize = 256 + size_of::<Cell>();
/// The size of [`Transducer::known`].
const SLOTS: usize = 256;

/// One entry of the table: 11 bytes of output, a byte for its length, and 4 for the next row.
///
/// It is copied to the output whole, in one store, and the output then advances by the length.
#[derive(Clone, Copy, Default)]
#[repr(align(16))]
pub(crate) struct Cell([u8; 16]);

impl Cell {
    const MAX_INLINE: usize = 11;
    /// In place of a length: the first eight bytes are a range of [`Transducer::long_pieces`].
    const LONG: usize = 0xFF;

    #[inline]
    fn len(&self) -> usize {
        self.0[Self::MAX_INLINE].into()
    }

    /// One of the cell's four 32-bit words.
    #[inline]
    fn number(&self, index: usize) -> usize {
        u32::from_le_bytes(self.0.as_chunks().0[index]) as usize
    }

    /// The index of the first cell of the next state's row.
    #[inline]
    fn next(&self) -> usize {
        self.number(3)
    }

    #[cfg(feature = "alloc")]
    fn with_number(mut self, index: usize, number: usize) -> Self {
        self.0.as_chunks_mut().0[index] = (number as u32).to_le_bytes();
        self
    }

    #[cfg(feature = "alloc")]
    fn leading_to(self, row: usize) -> Self {
        self.with_number(3, row)
    }
}

/// What to do for a byte that is a whole character.
#[derive(Clone, Copy)]
pub(crate) struct Single {
    column: u32,
    /// The character itself, to write after the cell's output if it is in no pattern.
    copy: u8,
    /// 1 if `copy` counts, else 0: a number to add, so that no branch is needed.
    copies: u8,
}

impl Single {
    /// For a byte that needs the general loop. Its column lies outside any table, so the bounds
    /// check that a lookup has anyway also detects it.
    const NONE: Self = Self { column: 1 << 30, copy: 0, copies: 0 };
}

#[derive(Clone)]
pub(crate) struct Transducer {
    /// A row for each state, with a column for each code of `alphabet` and one for all others.
    cells: Stored<Cell>,
    /// The outputs that are too long for a cell.
    long_pieces: Stored,
    /// The codes in the patterns, ascending. Column 1 is that of the first.
    alphabet: Stored<u16>,
    /// The codes that are a pattern by themselves, ascending.
    whole_patterns: Stored<u16>,
    /// The number of characters that each state holds back.
    depths: Stored,
    /// For each byte.
    singles: Stored<Single>,
    /// A cache from a code point or code to its column, indexed by its low byte.
    known: Stored<(u16, u16)>,
    /// Whether every ASCII character is just copied.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "only chains of steps ask"))]
    pub keeps_ascii: bool,
}

impl Transducer {
    /// The output of a cell.
    #[inline]
    fn piece<'s>(&'s self, cell: &'s Cell) -> &'s [u8] {
        match cell.len() {
            Cell::LONG => &self.long_pieces[cell.number(0)..cell.number(1)],
            len => &cell.0[..len],
        }
    }

    fn column(&self, character: Character) -> u16 {
        let Character::Code(code) = character else { return OTHER };
        self.alphabet.binary_search(&code).map_or(OTHER, |index| index as u16 + 1)
    }

    /// As [`Plain::run`].
    pub(super) fn run<F: TextForm + ?Sized>(
        &self,
        plain: &Plain<'_>,
        text: &F,
        is_partial: bool,
        sink: &mut impl Sink,
    ) -> usize {
        let mut block = OutputBlock::EMPTY;
        let bytes = text.bytes();
        let mut at = 0;
        let mut row = 0;
        loop {
            if block.len > BLOCK_LEN / 2 {
                block.flush(sink);
            }
            // Take 1-byte characters by the quick loops, and then one character of any kind.
            let taken = self.run_singles::<F>(&bytes[at..], &mut row, &mut block);
            at += taken;
            if taken == BURST {
                at += self.run_two_lanes::<F>(&bytes[at..], &mut row, &mut block, sink);
                continue;
            }
            let Some((raw, end)) = plain.codec.read_raw(text, at) else { break };
            let (column, character) = match self.known[raw as usize % SLOTS] {
                (known, column @ 1..) if u32::from(known) == raw => (column, None),
                _ => {
                    let has_rule = |code| self.whole_patterns.binary_search(&code).is_ok();
                    let character =
                        plain.fold_with(plain.codec.character(raw, F::IS_UNICODE), has_rule);
                    (self.column(character), Some(character))
                }
            };
            let cell = &self.cells[row + usize::from(column)];
            block.push(self.piece(cell), sink);
            if let Some(character) = character
                && column == OTHER
            {
                let mut to_block = |bytes: &[u8]| block.push(bytes, sink);
                plain.codec.write(character, F::IS_UNICODE, &mut to_block);
            }
            at = end;
            row = cell.next();
        }
        if !is_partial {
            block.push(self.piece(&self.cells[row + usize::from(OTHER)]), sink);
        }
        block.flush(sink);
        let pending = if is_partial { self.depths[row / (self.alphabet.len() + 1)] } else { 0 };
        if pending == 0 {
            return at;
        }
        // The last `pending` characters are not converted yet. Find where the first of them starts.
        let starts =
            || core::iter::successors(Some(0), |&at| Some(plain.codec.read_raw(text, at)?.1));
        starts().nth(starts().count() - 1 - usize::from(pending)).unwrap_or(0)
    }
}

impl fmt::Debug for Transducer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Transducer").field("states", &self.depths.len()).finish_non_exhaustive()
    }
}

/// Output that waits to be handed over, always in whole characters.
struct OutputBlock {
    bytes: [u8; BLOCK_LEN + SLACK],
    len: usize,
}

impl OutputBlock {
    const EMPTY: Self = Self { bytes: [0; _], len: 0 };

    fn flush(&mut self, sink: &mut impl Sink) {
        sink.put(&self.bytes[..self.len]);
        self.len = 0;
    }

    #[inline]
    fn push(&mut self, piece: &[u8], sink: &mut impl Sink) {
        match self.bytes.get_mut(self.len..self.len + piece.len()) {
            Some(room) => {
                room.copy_from_slice(piece);
                self.len += piece.len();
            }
            None => {
                self.flush(sink);
                sink.put(piece);
            }
        }
    }
}
