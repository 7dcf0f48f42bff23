//! Looking for three texts on which an order is not transitive.
//!
//! An order fails where two characters tie, where a pair is one letter, or where a character is
//! ignored. So the search finds such characters, and tries every short text that they make.

use alloc::{format, vec, vec::Vec};
use core::cmp::Ordering;

use super::Report;
use crate::encoding::decode_name;
use crate::resource::Itl2;
use crate::resource::order_table::CompiledTable;
use crate::sort::{ResourceHooks, mac_loop, units};
use crate::{Error, ErrorKind};

/// For the whole search. Real hooks take a few million.
const MAX_STEPS: u64 = 100_000_000;
/// Of each of the three kinds.
const MOST_SUSPECTS: usize = 3;

pub fn check(itl2: Itl2<'_>, report: &mut Report<'_>) {
    let encoding = report.encoding;
    let Some(hooks) =
        report.ok(ResourceHooks::with_lead_bytes(itl2, |byte| encoding.is_lead_byte(byte)))
    else {
        return;
    };
    if let Ok(Some(table)) = CompiledTable::of(itl2) {
        report.ok(table.validate());
        // Its levels are compared one after another, which is transitive whatever the weights.
        if matches!(table, CompiledTable::Levels(_)) {
            return;
        }
    }
    let bytes: Vec<u8> = (0..=255).filter(|&byte| !encoding.is_lead_byte(byte)).collect();
    let Some(Some(example)) = report.ok(ExampleSearch(hooks).run(&bytes)) else { return };
    let [a, b, c] = example.texts.each_ref().map(|text| decode_name(text, encoding));
    let [first, second, third] =
        example.answers.map(|answer| ["<", "=", ">"][(answer as i8 + 1) as usize]);
    let message =
        format!("is not transitive: {a:?} {first} {b:?} {second} {c:?}, yet {a:?} {third} {c:?}");
    // Every Roman order of Apple's has a tie of this kind, between i and ı.
    if example.is_cycle() {
        report.fault(("sort", 0), message)
    } else {
        report.oddity(("sort", 0), message)
    }
}

/// Three texts, and how the first compares to the second, that to the third, and the first to the third.
struct Example {
    texts: [Vec<u8>; 3],
    answers: [Ordering; 3],
}

impl Example {
    fn is_cycle(&self) -> bool {
        !self.answers.contains(&Ordering::Equal)
    }
}

/// The hooks under test, with the steps of the search as methods.
struct ExampleSearch<'a>(ResourceHooks<'a>);

impl ExampleSearch<'_> {
    fn compare(&mut self, a: &[u8], b: &[u8]) -> Result<Ordering, Error> {
        if units::steps_run(&self.0) > MAX_STEPS {
            return Err(Error::new(ErrorKind::LimitExceeded, "order", "has hooks too slow to try"));
        }
        mac_loop::compare(a, b, true, &mut self.0).map(|answer| answer.cmp(&0))
    }

    /// A cycle if there is one, else any other example.
    fn run(&mut self, bytes: &[u8]) -> Result<Option<Example>, Error> {
        let mut found = None;
        for (alphabet, len) in self.suspects(bytes)? {
            match self.try_texts(&alphabet, len)? {
                Some(example) if example.is_cycle() => return Ok(Some(example)),
                example => found = found.or(example),
            }
        }
        Ok(found)
    }

    /// Small alphabets, each with the length of the texts to try.
    fn suspects(&mut self, bytes: &[u8]) -> Result<Vec<(Vec<u8>, usize)>, Error> {
        let mut ties = vec![];
        let mut pairs = vec![];
        let mut ignored = vec![];
        let mut sorted = Vec::<u8>::new();
        for &byte in bytes {
            let mut low = 0;
            let mut high = sorted.len();
            while low < high {
                let middle = low.midpoint(high);
                match self.compare(&[byte], &[sorted[middle]])? {
                    Ordering::Less => high = middle,
                    Ordering::Greater => low = middle + 1,
                    Ordering::Equal => {
                        ties.push((vec![sorted[middle], byte, b'a', b'A'], 2));
                        low = middle;
                        high = middle;
                    }
                }
            }
            sorted.insert(low, byte);
        }
        for &byte in bytes {
            if ignored.len() < 2 * MOST_SUSPECTS && self.is_ignored(byte)? {
                ignored.push((vec![byte, self.twin(byte, bytes)?.unwrap_or(b'b'), b'a', b'A'], 3));
            }
        }
        for (first, second) in
            (b'a'..=b'z').flat_map(|first| (b'a'..=b'y').map(move |second| (first, second)))
        {
            let capital = first.to_ascii_uppercase();
            if self.compare(&[first, second], &[capital, b'z'])?.is_gt() {
                pairs.push((vec![first, capital, second, b'z'], 3));
            }
        }
        let kinds = [(ties, MOST_SUSPECTS), (pairs, MOST_SUSPECTS), (ignored, 2 * MOST_SUSPECTS)];
        let suspects = kinds.into_iter().flat_map(|(kind, most)| kind.into_iter().take(most));
        Ok(suspects.chain([(b"aAbB".into(), 2)]).collect())
    }

    fn is_ignored(&mut self, byte: u8) -> Result<bool, Error> {
        Ok(self.compare(&[b'a', byte, b'a'], b"Ab")?.is_lt()
            && self.compare(&[b'a', byte, b'z'], b"Ab")?.is_gt())
    }

    /// Another byte with the weight of an ignored one: after the two, the next letters decide.
    fn twin(&mut self, byte: u8, bytes: &[u8]) -> Result<Option<u8>, Error> {
        for &other in bytes.iter().filter(|&&other| other != byte) {
            let mut is_twin = true;
            for [low, high] in [*b"ab", *b"yz"] {
                is_twin = is_twin
                    && self.compare(&[byte, low], &[other, high])?.is_lt()
                    && self.compare(&[byte, high], &[other, low])?.is_gt();
            }
            if is_twin && !self.is_ignored(other)? {
                return Ok(Some(other));
            }
        }
        Ok(None)
    }

    fn try_texts(&mut self, alphabet: &[u8], len: usize) -> Result<Option<Example>, Error> {
        let mut texts = vec![Vec::new()];
        for index in 0.. {
            let Some(stem) = texts.get(index).filter(|stem| stem.len() < len).cloned() else {
                break;
            };
            texts.extend(alphabet.iter().map(|&byte| [&stem[..], &[byte]].concat()));
        }
        let mut answers = vec![vec![Ordering::Equal; texts.len()]; texts.len()];
        let mut found = None;
        // Each text is tried against those before it, so the example is among the shortest.
        for last in 1..texts.len() {
            for other in 1..last {
                answers[other][last] = self.compare(&texts[other], &texts[last])?;
                answers[last][other] = answers[other][last].reverse();
            }
            for (x, y) in (1..last).flat_map(|x| (1..last).map(move |y| (x, y))) {
                let first = answers[x][y];
                let second = answers[y][last];
                let third = answers[x][last];
                if first.is_le() && second.is_le() && third != first.then(second)
                    || first.is_eq() && third != second
                {
                    let example = Example {
                        texts: [x, y, last].map(|at| texts[at].clone()),
                        answers: [first, second, third],
                    };
                    if example.is_cycle() {
                        return Ok(Some(example));
                    }
                    found.get_or_insert(example);
                }
            }
        }
        Ok(found)
    }
}
