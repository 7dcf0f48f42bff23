//! Random state tables, and a naive way to run them, for the tests of breaks and runs.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

/// The bytes of random texts. $90 and $91 may be lead bytes.
pub const ALPHABET: &[u8] = b"abcde \r\x8E\x90\x91";

/// Whether an action marks, and its next state or else its exit code.
pub type Action = (bool, Result<u8, u8>);

#[derive(Clone, Debug)]
pub struct Machine {
    /// The class of each byte of the alphabet; any other has class 0.
    pub classes: Vec<u8>,
    /// The class of every 2-byte character, if there are any.
    pub wide_class: Option<u8>,
    pub rows: Vec<Vec<Action>>,
}

/// Machines that always advance: state 0 is entered only at the start, and leads to state 1 or 2,
/// which mark everything. Some exit rarely, so they look far ahead.
pub fn machines() -> impl Strategy<Value = Machine> {
    (3..7u8, 2..6u8, select(&[0.02, 0.2, 0.5][..])).prop_flat_map(|(states, classes, exit_rate)| {
        let action =
            (prop::bool::weighted(exit_rate), prop::bool::weighted(exit_rate), 1..states, 0..3u8)
                .prop_map(|(marks, exits, state, code)| {
                    (marks, if exits { Err(code) } else { Ok(state) })
                });
        let rows = vec(vec(action, usize::from(classes)), usize::from(states));
        let wide_class = prop::option::weighted(0.2, 0..classes);
        (vec(0..classes, ALPHABET.len()), wide_class, rows).prop_map(
            |(classes, wide_class, mut rows)| {
                rows[0].iter_mut().for_each(|(_, next)| *next = Ok(1 + next.unwrap_or(0) % 2));
                rows[1..3].iter_mut().flatten().for_each(|(marks, _)| *marks = true);
                Machine { classes, wide_class, rows }
            },
        )
    })
}

/// Texts long enough for several blocks, with rows of one byte among them.
pub fn texts() -> impl Strategy<Value = Vec<u8>> {
    let count = prop_oneof![20 => Just(1usize), 1 => 2..80usize];
    vec((select(ALPHABET), count), 0..300).prop_map(|rows| {
        rows.into_iter().flat_map(|(byte, count)| std::iter::repeat_n(byte, count)).collect()
    })
}

impl Machine {
    pub fn break_table(&self) -> Vec<u8> {
        let states = self.state_table(1, |next| next.map_or(0, |state| 2 * (state + 1)));
        // The backward table is the forward one, and doBackup keeps it from running.
        let header = [0x8001, 0, 16, 272, 274, 274, 0x7FFF, 0];
        [words(header), self.class_tables(), states].concat()
    }

    /// Exit code *n* stands for script *n*.
    pub fn run_table(&self) -> Vec<u8> {
        let states = self.state_table(0, |next| next.unwrap_or_else(|code| 0x40 | code));
        let header = [0x0080, 0, 0, 16, 272, 280, 274, 0];
        [words(header), self.class_tables(), vec![0, 0, 1, 0, 2, 0], states].concat()
    }

    /// The last mark and the exit code of a run from `start`, with class 0 fed `end_steps` times.
    pub fn run(&self, text: &[u8], start: usize, end_steps: usize) -> (usize, Option<u8>) {
        let (mut state, mut at, mut mark, mut steps_left) = (0, start, start, end_steps);
        while steps_left > 0 {
            let (class, len) = match (&text[at..], self.wide_class) {
                ([], _) => (0, 0),
                ([0x90 | 0x91], Some(_)) => (0, 1),
                ([0x90 | 0x91, ..], Some(class)) => (class, 2),
                ([byte, ..], _) => {
                    (self.classes[ALPHABET.iter().position(|b| b == byte).unwrap()], 1)
                }
            };
            let (marks, next) = self.rows[usize::from(state)][usize::from(class)];
            mark = if marks { at } else { mark };
            match next {
                Ok(next) => state = next,
                Err(code) => return (mark, Some(code)),
            }
            at += len;
            steps_left -= usize::from(len == 0);
        }
        (mark, None)
    }

    fn class_tables(&self) -> Vec<u8> {
        let mut table = vec![0; 258];
        ALPHABET
            .iter()
            .zip(&self.classes)
            .for_each(|(&byte, &class)| table[usize::from(byte)] = class);
        if let Some(class) = self.wide_class {
            (table[0x90], table[0x91], table[257]) = (0xFF, 0xFF, class);
        }
        table
    }

    fn state_table(&self, rowless: usize, encode: fn(Result<u8, u8>) -> u8) -> Vec<u8> {
        let (count, width) = (rowless + self.rows.len(), self.rows[0].len());
        let offsets =
            (0..count).map(|state| (2 * count + state.saturating_sub(rowless) * width) as u16);
        let actions =
            self.rows.iter().flatten().map(|&(marks, next)| u8::from(marks) << 7 | encode(next));
        words(offsets).into_iter().chain(actions).collect()
    }
}

fn words(words: impl IntoIterator<Item = u16>) -> Vec<u8> {
    words.into_iter().flat_map(u16::to_be_bytes).collect()
}
