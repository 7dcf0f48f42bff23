//! Runs the one-pass machine on 32 characters at once.
//!
//! A step is a byte shuffle of a class's row by the states, and a choice among the classes' results.
//! But each step needs the state from the one before, so there is nothing to do at once. We get
//! round that by guessing: a machine for words forgets quickly, so a few characters nearly always
//! lead to the right state from any state. The guesses are then checked, so they cannot cause harm.
//!
//! - A long text is cut into 32 *lanes* of 16 characters, which run side by side. Each lane's first
//!   state is guessed from the four characters before it. In `… the fox|es ran …`, ` fox` gives "in
//!   a word". If a guess is not the last state of the lane before, all run again with those.
//! - In a short text every character is a lane. Each steps from the state of its left neighbour,
//!   again and again until nothing changes.
//!
//! Either way the first lane is right from the start, so each round puts at least one more right.

use fearless_simd::{i8x32, u16x16};

use super::one_pass::{HERE, ONE_BACK, OnePass, START, STATE_BITS, TRAP, TWO_BACK};
use crate::scan::FIRST_CLASS;
use crate::vector::prelude::*;
use crate::vector::{self, HalfVector, Mask, Unit, Vector, WINDOW_LEN, Window};

const LANES: usize = 32;
const LANE_LEN: usize = 16;
/// The characters that run at a time.
pub(super) const BLOCK_LEN: usize = LANES * LANE_LEN;
/// The characters from which a lane's first state is guessed.
const RUN_UP: usize = 4;
/// In place of a number of rows: the machine has over 16 states or classes.
const LARGE: usize = 0;

/// The boundaries in a block.
pub(super) struct Boundaries {
    /// A bit for each character that has one before it.
    pub masks: [u64; BLOCK_LEN / 64],
    /// The state after the last character.
    pub state: u8,
}

/// Calls a method with the fewest rows that serve the machine, since each row costs a shuffle.
macro_rules! with_fewest_rows {
    ($machine:ident.$method:ident($($argument:expr),*)) => {
        match ($machine.state_count(), $machine.class_count()) {
            (..=16, ..=8) => $machine.$method::<8>($($argument),*),
            (..=16, ..=12) => $machine.$method::<12>($($argument),*),
            (..=16, ..=16) => $machine.$method::<16>($($argument),*),
            _ => $machine.$method::<LARGE>($($argument),*),
        }
    };
}

impl OnePass<'_> {
    /// Runs the first `count` classes, of which there is at least one. The others must be `INSIDE`.
    #[inline(never)]
    pub(super) fn run_long(
        self,
        unit: Unit,
        classes: &[u8; BLOCK_LEN],
        count: usize,
    ) -> Boundaries {
        unit.vectorize(
            #[inline(always)]
            || {
                let columns = transpose(unit, classes);
                with_fewest_rows!(self.run_lanes(unit, &columns, count))
            },
        )
    }

    /// As [`run_long`](Self::run_long), for one window. Returns its mask and the last state.
    #[inline(always)]
    pub(super) fn run_short(self, unit: Unit, classes: Window, count: usize) -> (u64, u8) {
        let cells = with_fewest_rows!(self.run_in_place(unit, classes));
        let mask = vector::where_bit(cells, HERE)
            | vector::where_bit(cells, ONE_BACK) >> 1
            | vector::where_bit(cells, TWO_BACK) >> 2;
        let mut bytes = [0; WINDOW_LEN];
        vector::store_window(cells, &mut bytes);
        (mask, bytes[(count - 1) % WINDOW_LEN] & STATE_BITS)
    }

    /// The cell for each state and class. Here the classes count from 0.
    #[inline(always)]
    fn step<const ROWS: usize>(self, unit: Unit, states: Vector, classes: Vector) -> Vector {
        if ROWS != LARGE {
            return vector::from_rows(unit, &self.rows()[..ROWS], classes, 1, states);
        }
        // Each class and each state past the first 16 takes a look-up of its own.
        let low_states = states & 0x0F;
        let (first_rows, other_rows) = self.rows().split_at(16);
        let mut cells = vector::from_rows(unit, first_rows, classes, 1, low_states);
        for (class, row) in (16..self.class_count()).zip(other_rows) {
            cells = classes.simd_eq(class).select(vector::shuffle(unit, row, low_states), cells);
        }
        for (state, by_class) in (16..self.state_count()).zip(self.high_states()) {
            let (halves, _) = by_class.as_chunks();
            let low = vector::shuffle(unit, &halves[0], classes & 0x0F);
            let high = vector::shuffle(unit, &halves[1], classes & 0x0F);
            cells = states.simd_eq(state).select(vector::by_bit(classes, 16, low, high), cells);
        }
        cells
    }

    #[inline(always)]
    fn run_in_place<const ROWS: usize>(self, unit: Unit, classes: Window) -> Window {
        vector::in_own_frame(
            unit,
            #[inline(always)]
            || {
                let start = Vector::splat(unit, START);
                let nothing = Vector::splat(unit, TRAP);
                let low = classes[0] - FIRST_CLASS;
                let high = classes[1] - FIRST_CLASS;
                let mut states = [start, start];
                let mut rounds = 0;
                loop {
                    let cells = [
                        is_padding(low).select(nothing, self.step::<ROWS>(unit, states[0], low)),
                        is_padding(high).select(nothing, self.step::<ROWS>(unit, states[1], high)),
                    ];
                    let after = [cells[0] & STATE_BITS, cells[1] & STATE_BITS];
                    let next = [start.slide::<31>(after[0]), after[0].slide::<31>(after[1])];
                    rounds += 1;
                    // Nearly every text is settled by now, so the branch is well predicted.
                    if rounds >= RUN_UP
                        && (next[0].simd_eq(states[0]) & next[1].simd_eq(states[1])).all_true()
                    {
                        return cells;
                    }
                    states = next;
                }
            },
        )
    }

    #[inline(always)]
    fn run_lanes<const ROWS: usize>(
        self,
        unit: Unit,
        columns: &[Vector; LANE_LEN],
        count: usize,
    ) -> Boundaries {
        vector::in_own_frame(
            unit,
            #[inline(always)]
            || {
                let mut last = Vector::splat(unit, START);
                for &classes in &columns[LANE_LEN - RUN_UP..] {
                    last = self.step::<ROWS>(unit, last, classes) & STATE_BITS;
                }
                let lanes_in_use = count.div_ceil(LANE_LEN);
                loop {
                    // The trap is never guessed, since it would spread to one more lane in each round.
                    let first = last.shift_elements_right::<1>(START).max(START);
                    let mut states = first;
                    // Each byte collects the boundaries of four steps.
                    let mut groups = [Vector::splat(unit, 0); LANE_LEN / 4];
                    for (group, columns) in groups.iter_mut().zip(columns.as_chunks::<4>().0) {
                        let mut bits = u16x16::splat(unit, 0);
                        for &classes in columns {
                            let cells = self.step::<ROWS>(unit, states, classes);
                            let cells = is_padding(classes).select(states, cells);
                            states = cells & STATE_BITS;
                            // There is no shift for bytes. This one moves no bit into another byte.
                            bits = bits >> 1 | (cells & !STATE_BITS).bitcast::<u16x16<Unit>>();
                        }
                        *group = (bits >> 2).bitcast();
                    }
                    last = states;

                    let wrong = !last.shift_elements_right::<1>(START).simd_eq(first).to_bitmask();
                    let right_lanes = lanes_in_use.min(wrong.trailing_zeros() as usize);
                    let state = last[(right_lanes - 1) % LANES];
                    if right_lanes == lanes_in_use || state == TRAP {
                        return Boundaries { masks: join_groups(unit, groups, right_lanes), state };
                    }
                }
            },
        )
    }
}

/// Whether each class, counted from 0, was `INSIDE`.
#[inline(always)]
fn is_padding(classes: Vector) -> Mask {
    classes.bitcast::<i8x32<Unit>>().simd_lt(0)
}

/// Vector *n* of the result has character *n* of each lane, with its class counted from 0.
#[inline(always)]
fn transpose(unit: Unit, classes: &[u8; BLOCK_LEN]) -> [Vector; LANE_LEN] {
    let mut vectors = [Vector::splat(unit, 0); LANE_LEN];
    let (lanes, _) = classes.as_chunks::<LANE_LEN>();
    for (lane, vector) in vectors.iter_mut().enumerate() {
        let low = HalfVector::load_array_ref(unit, &lanes[lane]);
        *vector =
            low.combine(HalfVector::load_array_ref(unit, &lanes[lane + LANES / 2])) - FIRST_CLASS;
    }
    // The low halves of the vectors are a square of bytes, and the high halves are another.
    // Interleaving the upper and the lower rows rotates the eight bits of each byte's index left by
    // one. So four rounds swap its row and its column.
    for _ in 0..LANE_LEN.ilog2() {
        let before = vectors;
        for (index, pair) in vectors.as_chunks_mut::<2>().0.iter_mut().enumerate() {
            *pair = interleave_halves(before[index], before[index + LANE_LEN / 2]);
        }
    }
    vectors
}

/// Interleaves the low halves of two vectors, and apart from them the high halves. For AVX2 that
/// takes half the instructions of interleaving the whole.
#[inline(always)]
fn interleave_halves(one: Vector, other: Vector) -> [Vector; 2] {
    let (one_low, one_high) = one.split();
    let (other_low, other_high) = other.split();
    let low = one_low.interleave(other_low);
    let high = one_high.interleave(other_high);
    [low.0.combine(high.0), low.1.combine(high.1)]
}

/// The masks of a block, from the groups of its first `lane_count` lanes.
///
/// A group has six bits: the two characters before its steps, and then its own four.
#[inline(always)]
fn join_groups(unit: Unit, mut groups: [Vector; 4], lane_count: usize) -> [u64; BLOCK_LEN / 64] {
    let is_kept = Mask::from_bitmask(unit, vector::bits_below(lane_count));
    for group in &mut groups {
        *group = is_kept.select(*group, Vector::splat(unit, 0));
    }
    let [first, second, third, fourth] = groups;
    let next_first = first.shift_elements_left::<1>(0);
    let low = first >> 2 | second << 2 | third << 6;
    let high = third >> 2 | fourth << 2 | next_first << 6;
    let mut bytes = [0; BLOCK_LEN / 8];
    vector::store_window(low.interleave(high).into(), &mut bytes);
    let (words, _) = bytes.as_chunks();
    core::array::from_fn(|index| u64::from_le_bytes(words[index]))
}
