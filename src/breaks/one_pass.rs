//! A forward table compiled to a machine that never backs up, and takes one look-up a character.
//!
//! The table looks ahead, and starts again at every boundary. Here that is folded into the steps:
//! a *cell* has the next state, and says which of the last three places turned out to be
//! boundaries. In `well-!`, the hyphen finds none, since a letter may follow. The `!` then finds
//! two, before and after the hyphen.
//!
//! Longer look-ahead enters the state [`TRAP`], and the plain loop takes over for that unit.
//!
//! This file has the layout, `compile` makes it, and `lanes` runs it.

use crate::scan::FIRST_CLASS;

/// The state that finds no more boundaries, and is never left.
pub(super) const TRAP: u8 = 0;
/// The state at the start of a unit.
pub(super) const START: u8 = 1;
/// Of states, and of classes.
pub(super) const MAX_COUNT: usize = 32;

// The bits of a cell.
pub(super) const STATE_BITS: u8 = 0x1F;
/// There is a boundary before this character.
pub(super) const HERE: u8 = 0x80;
pub(super) const ONE_BACK: u8 = HERE >> 1;
pub(super) const TWO_BACK: u8 = HERE >> 2;

// The layout.
pub(super) const STATE_COUNT: usize = 0;
pub(super) const CLASS_COUNT: usize = STATE_COUNT + 1;
/// A class of which a row counts as one character, or else 0. See [`OnePass::collapsed_class`].
pub(super) const COLLAPSED_CLASS: usize = CLASS_COUNT + 1;
/// For each state, the cell for the end of the text.
pub(super) const END_CELLS: usize = COLLAPSED_CLASS + 1;
/// For each class of the table, the one that stands for it in the class map.
pub(super) const MAP_CLASSES: usize = END_CELLS + MAX_COUNT;
/// For each class, the cells of states 0 to 15.
pub(super) const ROWS: usize = MAP_CLASSES + 256;
/// For each state from 16 on, the cells of all classes.
pub(super) const HIGH_STATES: usize = ROWS + MAX_COUNT * 16;
pub(super) const LEN: usize = HIGH_STATES + 16 * MAX_COUNT;

#[derive(Clone, Copy)]
pub(super) struct OnePass<'a>(&'a [u8; LEN]);

impl<'a> OnePass<'a> {
    /// `None` if there is no machine.
    #[inline]
    pub fn new(bytes: &'a [u8]) -> Option<Self> {
        bytes.first_chunk().map(Self)
    }

    #[inline(always)]
    pub fn state_count(self) -> u8 {
        self.0[STATE_COUNT]
    }

    #[inline(always)]
    pub fn class_count(self) -> u8 {
        self.0[CLASS_COUNT]
    }

    /// In French and Japanese, what follows a row of blanks decides whether a line may break
    /// before it. So that a long row is no long look-ahead, the machine is given only its first.
    #[inline(always)]
    pub fn collapsed_class(self) -> Option<u8> {
        Some(self.0[COLLAPSED_CLASS]).filter(|&class| class != 0)
    }

    /// The boundaries that the end of the text settles. Unless the state is the trap, one is there.
    #[inline(always)]
    pub fn end_cell(self, state: u8) -> u8 {
        self.0[END_CELLS + usize::from(state & STATE_BITS)]
    }

    pub fn map_class(self, table_class: u8) -> u8 {
        self.0[MAP_CLASSES + usize::from(table_class)]
    }

    /// The cell for one character. `cell` is that of the one before.
    #[inline(always)]
    pub fn next_cell(self, cell: u8, class: u8) -> u8 {
        let state = usize::from(cell & STATE_BITS);
        let class = usize::from(class.wrapping_sub(FIRST_CLASS)) % MAX_COUNT;
        if state >= 16 {
            return self.high_cell(state, class);
        }
        self.rows()[class][state]
    }

    /// As a call, it keeps the choice between the two tables off the path from one state to the next.
    #[cold]
    #[inline(never)]
    fn high_cell(self, state: usize, class: usize) -> u8 {
        self.high_states()[state % 16][class % MAX_COUNT]
    }

    #[inline(always)]
    pub fn rows(self) -> &'a [[u8; 16]] {
        self.0[ROWS..HIGH_STATES].as_chunks().0
    }

    #[inline(always)]
    pub fn high_states(self) -> &'a [[u8; MAX_COUNT]] {
        self.0[HIGH_STATES..].as_chunks().0
    }
}
