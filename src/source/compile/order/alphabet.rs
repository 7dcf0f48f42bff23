//! An order while its rules are applied: rows of letters, each row with one primary weight.
//!
//! A row might be `a A`, `á Á`, `à À`: three *letters* of two case *forms* each. A form's place in
//! its row gives its secondary weight. A *pattern* is the Mac bytes of a form.

use alloc::vec::Vec;

use crate::encoding::Encoding;
use crate::sort::builder::Entry;

/// The byte patterns of one letter: its case forms, in their order.
type Letter = Vec<Vec<u8>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Level {
    /// `<`: a row of its own.
    Primary,
    /// `<<`: the next place in the same row.
    Secondary,
}

/// A pattern that sorts as two units, just after them: `ß` as `ss`, or Hungarian `ccs` as `cscs`.
#[derive(Debug)]
pub(super) struct Compound {
    pattern: Vec<u8>,
    first: Vec<u8>,
    second: Vec<u8>,
}

impl Compound {
    /// `None` unless `letters` are two units that a table can stand in for.
    pub fn new(pattern: &[u8], letters: &[u8], alphabet: &Alphabet) -> Option<Self> {
        let mut splits = (1..letters.len()).rev().map(|at| letters.split_at(at));
        let (first, second) =
            splits.find(|(first, second)| alphabet.has(first) && alphabet.has(second))?;
        let compound = Self { pattern: pattern.into(), first: first.into(), second: second.into() };
        // A rule of the table can expand to two single bytes, and a second byte of 0 means none.
        let is_expansion = matches!((first, second), ([_], [1..=255]));
        (pattern != first && (compound.looks_ahead() || is_expansion)).then_some(compound)
    }

    /// Whether the second unit is there in the text, so that the rule need only leave it.
    fn looks_ahead(&self) -> bool {
        self.pattern.len() > self.second.len() && self.pattern.ends_with(&self.second)
    }
}

#[derive(Debug, Default)]
pub(super) struct Alphabet {
    rows: Vec<Vec<Letter>>,
    compounds: Vec<Compound>,
    ignored: Vec<Vec<u8>>,
}

impl Alphabet {
    /// Adds a row at the end.
    pub fn push(&mut self, letter: Letter) {
        self.rows.push([letter].into());
    }

    pub fn has(&self, pattern: &[u8]) -> bool {
        self.find(pattern).is_some()
    }

    /// The row of a pattern, and the place of its letter there.
    fn find(&self, pattern: &[u8]) -> Option<(usize, usize)> {
        self.rows.iter().enumerate().find_map(|(row, letters)| {
            Some((
                row,
                letters.iter().position(|letter| letter.iter().any(|form| form == pattern))?,
            ))
        })
    }

    /// Puts a letter directly after `anchor`. The first of a row takes the rest of the row along.
    pub fn place(&mut self, letter: Letter, level: Level, anchor: &[u8]) {
        let anchor_row = self.find(anchor).map(|(row, _)| row);
        let followers = match letter.first().and_then(|form| self.find(form)) {
            Some((row, 0)) if Some(row) != anchor_row => self.rows[row].split_off(1),
            _ => Vec::new(),
        };
        letter.iter().for_each(|form| self.remove(form));
        let Some((row, place)) = self.find(anchor) else { return };
        let letters = [letter].into_iter().chain(followers);
        match level {
            Level::Primary => self.rows.insert(row + 1, letters.collect()),
            Level::Secondary => drop(self.rows[row].splice(place + 1..place + 1, letters)),
        }
    }

    pub fn add_compound(&mut self, compound: Compound) {
        self.remove(&compound.pattern);
        self.compounds.push(compound);
    }

    /// An ignorable needs a weight that nothing else has, so it gets a row of its own.
    pub fn ignore(&mut self, pattern: Vec<u8>) {
        self.remove(&pattern);
        self.push([pattern.clone()].into());
        self.ignored.push(pattern);
    }

    /// Takes a pattern out of the order, with the letter and the row that this leaves empty.
    fn remove(&mut self, pattern: &[u8]) {
        self.compounds.retain(|compound| compound.pattern != pattern);
        let Some((row, place)) = self.find(pattern) else { return };
        self.rows[row][place].retain(|form| form != pattern);
        self.rows[row].retain(|letter| !letter.is_empty());
        self.rows.retain(|letters| !letters.is_empty());
    }

    /// The order as the units that an order table is built from.
    pub fn entries(&self, encoding: Encoding) -> Vec<Entry> {
        // Room for the compounds after each form, and for the ignorables after every letter.
        const FORM_SHIFT: u32 = 16;
        const IGNORABLE_SHIFT: u32 = 32;
        let mut entries = Vec::new();
        let firsts = self.rows.iter().map(|letters| letters.iter().flatten().next());
        for ((primary, minor), letters) in row_weights(firsts, encoding).zip(&self.rows) {
            for (place, pattern) in (0..).zip(letters.iter().flatten()) {
                let is_ignorable = self.ignored.contains(pattern);
                let secondary = if is_ignorable {
                    (u64::from(primary) << 8 | u64::from(minor)) << IGNORABLE_SHIFT
                } else {
                    place << FORM_SHIFT
                };
                entries.push(Entry {
                    pattern: pattern.clone(),
                    primary,
                    minor,
                    secondary,
                    is_ignorable,
                    ..Entry::default()
                });
            }
        }
        for (rank, compound) in (1..).zip(&self.compounds) {
            // A later rule may have made the first unit a compound itself.
            let first = entries
                .iter()
                .find(|entry| entry.pattern == compound.first)
                .cloned()
                .unwrap_or_default();
            let looks_ahead = compound.looks_ahead();
            entries.push(Entry {
                pattern: compound.pattern.clone(),
                look_ahead: if looks_ahead { compound.second.len() } else { 0 },
                expansion: (!looks_ahead).then(|| [compound.first[0], compound.second[0]]),
                secondary: first.secondary + rank,
                ..first
            });
        }
        entries
    }
}

/// The primary and minor weight of each row, by its first form. Rows in a run that each start with
/// a 2-byte character share a primary weight, since there are too few for one each.
pub fn row_weights<'a>(
    firsts: impl Iterator<Item = Option<&'a Vec<u8>>>,
    encoding: Encoding,
) -> impl Iterator<Item = (u32, u8)> {
    firsts.scan((0, 0), move |last: &mut (u32, u8), first| {
        let first = first.map(Vec::as_slice);
        let is_wide = matches!(first, Some(&[lead, _, ..]) if encoding.is_lead_byte(lead));
        *last = match *last {
            (primary, minor @ 1..=254) if is_wide => (primary, minor + 1),
            (primary, _) => (primary + 1, is_wide.into()),
        };
        Some(*last)
    })
}
