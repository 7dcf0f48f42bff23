//! A forward table compiled to a machine that never backs up.
//!
//! The table restarts at every boundary. Here a state is a table state with the classes read since
//! its last mark, so the restart is folded into the step, which tells the boundaries 0 to 2
//! characters back. Longer look-ahead enters a trap, and the plain loop takes over.

use core::{array, fmt};

use arrayvec::ArrayVec;

use crate::resource::{Action, NewBreakTable, Next, StateTable};

/// Characters to a lane: with the look-behind, its boundaries fit a `u64`.
pub(super) const LANE_LEN: usize = 60;
pub(super) const LANES: usize = 4;
/// The bit in a lane's mask, from the top, for a boundary before its first character.
pub(super) const FIRST_BIT: usize = 64 - LANE_LEN;
/// The characters from which a lane's first state is guessed.
const RUN_UP: usize = 4;
const MAX_PENDING: usize = 2;
const MAX_CLASSES: usize = 32;
/// A state is half the index of its row, so that any state and class index this without a check.
const CELLS: usize = 3 * 256;

#[derive(Clone)]
pub(super) struct OnePass {
    /// The next states; then the boundaries, in which bit *n* is one *n* characters back.
    cells: [u8; 2 * CELLS],
    start: u8,
    /// The class of each Mac byte, with LF as CR.
    pub byte_classes: [u8; 256],
    /// Below $80 the same; above, each class as itself.
    pub gathered_classes: [u8; 256],
    pub has_lead_bytes: bool,
}

impl OnePass {
    /// `None` if the machine would not fit. The table must have passed its survey.
    pub fn compile(table: &NewBreakTable<'_>, classes: &[u8]) -> Option<Self> {
        let row_len = (usize::from(*classes.last()?) + 1).next_multiple_of(2);
        if row_len > MAX_CLASSES {
            return None;
        }
        let mut byte_classes = *table.classes().entries();
        byte_classes[usize::from(b'\n')] = byte_classes[usize::from(b'\r')];
        let mut gathered_classes = array::from_fn(|code| code as u8 % 0x80);
        gathered_classes[..0x80].copy_from_slice(&byte_classes[..0x80]);
        if gathered_classes.iter().fold(0, |all, class| all | class) >= 0x80 {
            return None;
        }
        // The trap has the first row, which stays zero.
        let number = |index: usize| u8::try_from((index + 1) * row_len / 2).ok();
        let mut machine = Self {
            cells: [0; 2 * CELLS],
            start: number(0)?,
            byte_classes,
            gathered_classes,
            has_lead_bytes: byte_classes.iter().fold(0, |all, class| all | class) >= 0x80,
        };
        let mut compiler = OnePassCompiler::new(table.forward(), classes);
        let mut places = ArrayVec::<OnePassState, 64>::new();
        places.push(OnePassState {
            state: compiler.first,
            pending: [0; 2],
            pending_len: 0,
            is_fresh: true,
        });
        let mut index = 0;
        while let Some(&place) = places.get(index) {
            let row = 2 * usize::from(number(index)?);
            for &class in classes {
                let (next, boundaries) = compiler.step(place, class);
                machine.cells[CELLS + row + usize::from(class)] = boundaries;
                let Some(next) = next else { continue };
                let known = places.iter().position(|&place| place == next);
                machine.cells[row + usize::from(class)] = number(known.unwrap_or(places.len()))?;
                if known.is_none() {
                    places.try_push(next).ok()?;
                }
            }
            index += 1;
        }
        Some(machine)
    }

    /// A mask of boundaries for each lane of `codes`, which start at a boundary.
    pub fn run(&self, codes: &[u8], classes: &[u8; 256]) -> [u64; LANES] {
        let mut masks = [0; LANES];
        let mut state = usize::from(self.start);
        let guesses = codes.first_chunk().map(|block| self.run_side_by_side(block, classes));
        for (lane, codes) in codes.chunks(LANE_LEN).take(LANES).enumerate() {
            let mut mask = 0;
            match guesses.map(|guesses| guesses[lane]) {
                Some(guess) if guess.first == state => (state, mask) = (guess.last, guess.mask),
                _ => codes.iter().for_each(|&code| self.step(&mut state, &mut mask, code, classes)),
            }
            masks[lane] = mask << (LANE_LEN - codes.len());
        }
        masks
    }

    /// Each step waits for the one before, so four lanes take hardly longer than one.
    #[inline]
    fn run_side_by_side(
        &self,
        block: &[u8; LANES * LANE_LEN],
        classes: &[u8; 256],
    ) -> [Lane; LANES] {
        let mut first = [usize::from(self.start); LANES];
        for back in (1..=RUN_UP).rev() {
            for lane in 1..LANES {
                self.step(&mut first[lane], &mut 0, block[lane * LANE_LEN - back], classes);
            }
        }
        let (mut states, mut masks) = (first, [0; LANES]);
        for at in 0..LANE_LEN {
            for lane in 0..LANES {
                self.step(
                    &mut states[lane],
                    &mut masks[lane],
                    block[lane * LANE_LEN + at],
                    classes,
                );
            }
        }
        array::from_fn(|lane| Lane { first: first[lane], last: states[lane], mask: masks[lane] })
    }

    #[inline(always)]
    fn step(&self, state: &mut usize, mask: &mut u64, code: u8, classes: &[u8; 256]) {
        // Taking the column first leaves a single load between one state and the next.
        let column = &self.cells[usize::from(classes[usize::from(code)])..];
        let row = 2 * (*state % 256);
        *state = column[row].into();
        *mask = (*mask << 1).wrapping_add(column[CELLS + row].into());
    }
}

impl fmt::Debug for OnePass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("OnePass").finish_non_exhaustive()
    }
}

/// A lane, run from a guessed state.
#[derive(Clone, Copy)]
struct Lane {
    first: usize,
    last: usize,
    mask: u64,
}

/// A state of the new machine.
#[derive(Clone, Copy, PartialEq, Eq)]
struct OnePassState {
    state: u8,
    /// The classes from the last mark on, if the table may yet fall back to it.
    pending: [u8; MAX_PENDING],
    pending_len: u8,
    /// Whether the next character is the first of a unit.
    is_fresh: bool,
}

struct OnePassCompiler<'a> {
    table: &'a StateTable<'a>,
    classes: &'a [u8],
    first: u8,
    always_marks: [Option<bool>; StateTable::MAX_STATES],
}

impl<'a> OnePassCompiler<'a> {
    fn new(table: &'a StateTable<'a>, classes: &'a [u8]) -> Self {
        Self { table, classes, first: table.first_state(), always_marks: [None; _] }
    }

    /// Where a class leads, or `None` for the trap; and the boundaries found on the way.
    fn step(&mut self, place: OnePassState, class: u8) -> (Option<OnePassState>, u8) {
        let last = usize::from(place.pending_len);
        let mut queue = [place.pending[0], place.pending[1], 0];
        queue[last] = class;
        let (mut state, mut at, mut boundaries) = (place.state, last, 0);
        let (mut start, mut mark) = (place.is_fresh.then_some(0), (last > 0).then_some(0));
        while at <= last {
            let Ok(Action { marks, next }) = self.table.action(state, queue[at]) else {
                return (None, boundaries);
            };
            mark = if marks && start != Some(at) { Some(at) } else { mark };
            (state, at) = match (next, mark) {
                (Next::State(next), _) => (next, at + 1),
                (Next::Exit(_), None) => return (None, boundaries),
                (Next::Exit(_), Some(boundary)) => {
                    boundaries |= 1 << (last - boundary);
                    start = mark.take();
                    (self.first, boundary)
                }
            };
        }
        let kept = mark.filter(|_| !self.always_marks(state)).map(|mark| &queue[mark..=last]);
        let (pending, pending_len) = match *kept.unwrap_or_default() {
            [] => ([0, 0], 0),
            [one] => ([one, 0], 1),
            [one, two] => ([one, two], 2),
            _ => return (None, boundaries),
        };
        (Some(OnePassState { state, pending, pending_len, is_fresh: false }), boundaries)
    }

    fn always_marks(&mut self, state: u8) -> bool {
        let marks = |&class| self.table.action(state, class).is_ok_and(|action| action.marks);
        *self.always_marks[usize::from(state)].get_or_insert_with(|| self.classes.iter().all(marks))
    }
}
