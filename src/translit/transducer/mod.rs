//! The rules as a machine that never backs up.
//!
//! A state is the text that is pending. One step for each character gives the next state, and all
//! that the plain loop would have written on the way there.

mod build;
mod singles;

use alloc::vec::Vec;
use core::fmt;

use super::Plain;
use crate::TextForm;
use crate::scan::Character;

/// The column of every character that is in no pattern, and of the end of the text.
const OTHER: u16 = 0;
const BLOCK_LEN: usize = 4096;
/// So many steps always fit in half a block.
const BURST: usize = BLOCK_LEN / 2 / (Cell::MAX_INLINE + 1);
/// After a block, so that no length of one byte needs a check.
const SLACK: usize = 256;
const SLOTS: usize = 256;

/// The output of a step, its length, and the next row. It is stored whole, whatever that length.
#[derive(Clone, Copy, Default)]
#[repr(align(16))]
struct Cell([u8; 16]);

impl Cell {
    const MAX_INLINE: usize = 11;
    /// In place of a length: the first eight bytes are a range of [`Transducer::long_pieces`].
    const LONG: usize = 0xFF;

    #[inline]
    fn len(&self) -> usize {
        self.0[Self::MAX_INLINE].into()
    }

    #[inline]
    fn number(&self, index: usize) -> usize {
        u32::from_le_bytes(self.0.as_chunks().0[index]) as usize
    }

    #[inline]
    fn next(&self) -> usize {
        self.number(3)
    }

    fn with_number(mut self, index: usize, number: usize) -> Self {
        self.0.as_chunks_mut().0[index] = (number as u32).to_le_bytes();
        self
    }

    fn leading_to(self, row: usize) -> Self {
        self.with_number(3, row)
    }
}

/// A byte that is a whole character.
#[derive(Clone, Copy)]
struct Single {
    column: u32,
    /// What follows the cell's output, if `copies` is 1: the character itself.
    copy: u8,
    copies: u8,
}

impl Single {
    /// For a byte that takes the general way: its column lies outside any table.
    const NONE: Self = Self { column: 1 << 30, copy: 0, copies: 0 };
}

#[derive(Clone)]
pub(super) struct Transducer {
    cells: Vec<Cell>,
    long_pieces: Vec<u8>,
    /// The codes in the patterns, ascending. Column 1 is that of the first.
    alphabet: Vec<u16>,
    /// The codes that are a pattern by themselves, ascending.
    whole_patterns: Vec<u16>,
    /// The number of characters that each state holds back.
    depths: Vec<u8>,
    singles: [Single; 256],
    /// Code points or codes with their columns, by hash, which spares converting and searching.
    known: [(u16, u16); SLOTS],
    pub keeps_ascii: bool,
}

impl Transducer {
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
    pub fn run<F: TextForm + ?Sized>(
        &self,
        plain: &Plain<'_>,
        text: &F,
        is_partial: bool,
        out: &mut impl FnMut(&[u8]),
    ) -> usize {
        let mut block = Block::EMPTY;
        let (bytes, mut at, mut row) = (text.bytes(), 0, 0);
        loop {
            if block.len > BLOCK_LEN / 2 {
                block.flush(out);
            }
            let taken = self.run_singles::<F>(&bytes[at..], &mut row, &mut block);
            at += taken;
            if taken == BURST {
                at += self.run_two_lanes::<F>(&bytes[at..], &mut row, &mut block, out);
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
            block.push(self.piece(cell), out);
            if let Some(character) = character.filter(|_| column == OTHER) {
                plain.codec.write(character, F::IS_UNICODE, &mut |bytes| block.push(bytes, out));
            }
            (at, row) = (end, cell.next());
        }
        if !is_partial {
            block.push(self.piece(&self.cells[row + usize::from(OTHER)]), out);
        }
        block.flush(out);
        let pending = if is_partial { self.depths[row / (self.alphabet.len() + 1)] } else { 0 };
        if pending == 0 {
            return at;
        }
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
struct Block {
    bytes: [u8; BLOCK_LEN + SLACK],
    len: usize,
}

impl Block {
    const EMPTY: Self = Self { bytes: [0; _], len: 0 };

    fn flush(&mut self, out: &mut impl FnMut(&[u8])) {
        out(&self.bytes[..core::mem::take(&mut self.len)]);
    }

    #[inline]
    fn push(&mut self, piece: &[u8], out: &mut impl FnMut(&[u8])) {
        match self.bytes.get_mut(self.len..self.len + piece.len()) {
            Some(room) => {
                room.copy_from_slice(piece);
                self.len += piece.len();
            }
            None => {
                self.flush(out);
                out(piece);
            }
        }
    }
}
