//! Builds a [`Transducer`] from sorted rules.
//!
//! The states are the nodes of a trie of the patterns, visited breadth first. As in Aho–Corasick,
//! each has a *failure*: what to write, and where to go, if no pattern goes on. A state's row
//! starts as "fail, then step from there", which is known because that state is nearer the root.
//! Then the columns in which a pattern does go on are overwritten.

use alloc::{vec, vec::Vec};

use super::{Cell, OTHER, SLOTS, Single, Transducer};
use crate::text::Character;
use crate::translit::Plain;
use crate::translit::sorted::{SortedRule, SortedRules};

/// Each of these limits is 16 MiB. Larger rule sets run from [`SortedRules`].
const MAX_CELLS: usize = 1 << 20;
const MAX_LONG_BYTES: usize = 1 << 24;

/// A state whose row is still to be made.
#[derive(Clone, Copy)]
struct TrieNode<'r> {
    /// The rules that go on from here.
    rules: &'r [SortedRule<'r>],
    /// What to write, and which state to go to, if none of them matches.
    failure: Cell,
}

impl Transducer {
    /// For Mac bytes and for Unicode, unless the rules are too many.
    pub(in crate::translit) fn for_both_forms(
        plain: &Plain<'_>,
        rules: &SortedRules<'_>,
    ) -> Option<[Self; 2]> {
        Some([Self::build(plain, rules, false)?, Self::build(plain, rules, true)?])
    }

    /// The first of [`for_both_forms`](Self::for_both_forms).
    pub(in crate::translit) fn for_mac_bytes(
        plain: &Plain<'_>,
        rules: &SortedRules<'_>,
    ) -> Option<Self> {
        Self::build(plain, rules, false)
    }

    fn build(plain: &Plain<'_>, rules: &SortedRules<'_>, is_unicode: bool) -> Option<Self> {
        let rules: &[SortedRule<'_>] = &rules.iter().collect::<Vec<_>>();
        let mut alphabet: Vec<u16> = rules.iter().flat_map(|rule| rule.pattern).copied().collect();
        alphabet.sort_unstable();
        alphabet.dedup();
        // A column for each code of the alphabet, and `OTHER`.
        let width = alphabet.len() + 1;
        let mut machine = Self {
            cells: vec![Cell::default()].into(),
            long_pieces: Vec::new().into(),
            alphabet: alphabet.into(),
            whole_patterns: rules
                .iter()
                .filter(|rule| rule.pattern.len() == 1)
                .map(|rule| rule.pattern[0])
                .collect::<Vec<_>>()
                .into(),
            depths: vec![0].into(),
            singles: vec![Single::NONE; 256].into(),
            known: vec![(0, OTHER); SLOTS].into(),
            keeps_ascii: false,
        };
        // In the first state, a character that starts no pattern is copied.
        let mut text = Vec::new();
        for index in 0..width - 1 {
            let character = Character::Code(machine.alphabet[index]);
            text.clear();
            plain.codec.write(character, is_unicode, &mut text);
            let copy = machine.cell(&text)?;
            machine.cells.to_mut().push(copy);
        }

        let mut nodes = vec![TrieNode { rules, failure: Cell::default() }];
        let mut state = 0;
        while let Some(&TrieNode { rules, failure }) = nodes.get(state) {
            if state > 0 {
                for column in 0..width {
                    let cell = machine.step(failure, column)?;
                    machine.cells.to_mut().push(cell);
                }
            }
            let row = state * width;
            let depth = machine.depths[state];
            let at = usize::from(depth);
            // Each group of rules has the same next code, and so is one child in the trie.
            for group in rules.chunk_by(|a, b| a.pattern[at] == b.pattern[at]) {
                let column = machine.column(Character::Code(group[0].pattern[at]));
                let place = row + usize::from(column);
                let mut child = TrieNode { rules: group, failure: machine.cells[place] };
                if let [rule, longer @ ..] = group
                    && rule.pattern.len() == at + 1
                {
                    // A rule ends here, so it applies unless a longer one does. Its look-ahead
                    // is not consumed, and so goes through the machine again.
                    text.clear();
                    plain.codec.write_mac(rule.replacement, is_unicode, &mut text);
                    child = TrieNode { rules: longer, failure: machine.cell(&text)? };
                    for &code in &rule.pattern[rule.consumed..] {
                        let column = machine.column(Character::Code(code));
                        child.failure = machine.step(child.failure, column.into())?;
                    }
                }
                if child.rules.is_empty() {
                    // Nothing longer can match, so there is no need for a state that waits.
                    machine.cells.to_mut()[place] = child.failure;
                } else {
                    machine.cells.to_mut()[place] = Cell::default().leading_to(nodes.len() * width);
                    machine.depths.to_mut().push(depth + 1);
                    nodes.push(child);
                }
            }
            if nodes.len() * width > MAX_CELLS {
                return None;
            }
            state += 1;
        }
        machine.index_characters(plain, is_unicode);
        Some(machine)
    }

    /// A cell that writes `piece` and leads to the first state.
    fn cell(&mut self, piece: &[u8]) -> Option<Cell> {
        let mut cell = Cell::default();
        if piece.len() <= Cell::MAX_INLINE {
            cell.0[..piece.len()].copy_from_slice(piece);
            cell.0[Cell::MAX_INLINE] = piece.len() as u8;
            return Some(cell);
        }
        let start = self.long_pieces.len();
        self.long_pieces.to_mut().extend(piece);
        cell.0[Cell::MAX_INLINE] = Cell::LONG as u8;
        let end = self.long_pieces.len();
        (end <= MAX_LONG_BYTES).then(|| cell.with_number(0, start).with_number(1, end))
    }

    /// One cell that does what `first` does, and then the step for `column` from where that leads.
    #[inline]
    fn step(&mut self, first: Cell, column: usize) -> Option<Cell> {
        let second = self.cells[first.next() + column];
        let len = first.len() + second.len();
        if len > Cell::MAX_INLINE {
            let joined = [self.piece(&first), self.piece(&second)].concat();
            return Some(self.cell(&joined)?.leading_to(second.next()));
        }
        // Join the two outputs as integers, which saves two copies of unknown length.
        let text = |cell: Cell| u128::from_le_bytes(cell.0) & ((1 << (8 * Cell::MAX_INLINE)) - 1);
        let joined = text(first)
            | text(second) << (8 * first.len())
            | (len as u128) << (8 * Cell::MAX_INLINE);
        Some(Cell(joined.to_le_bytes()).leading_to(second.next()))
    }

    /// Fills the two caches that spare most characters a conversion and a search: `known` and
    /// `singles`.
    fn index_characters(&mut self, plain: &Plain<'_>, is_unicode: bool) {
        let codec = plain.codec;
        for (column, &code) in (1..=u16::MAX).zip(self.alphabet.iter()) {
            let raw = if is_unicode {
                codec.0.decode_code(code).map(u32::from)
            } else {
                Some(code.into())
            };
            // Leave out a character that the resource's flags turn into another.
            let stays_itself =
                |&raw: &u32| plain.fold(codec.character(raw, is_unicode)) == Character::Code(code);
            if let Some(raw) = raw.filter(stays_itself) {
                self.known.to_mut()[raw as usize % SLOTS] = (raw as u16, column);
            }
        }
        // The loop for single bytes copies cells whole, so it cannot follow a long output.
        if !self.long_pieces.is_empty() {
            return;
        }
        self.keeps_ascii = true;
        let is_whole = |byte: &u8| byte.is_ascii() || !is_unicode && !codec.0.is_lead_byte(*byte);
        for byte in (0..=255).filter(is_whole) {
            let read = codec.character(byte.into(), is_unicode);
            let folded = plain.fold(read);
            let column = self.column(folded);
            let copy = match folded {
                Character::Outside(_) | Character::Code(_) if folded == read => Some(byte),
                Character::Code(code) => u8::try_from(code).ok(),
                Character::Outside(_) => None,
            };
            self.keeps_ascii &= !byte.is_ascii() || column == OTHER && folded == read;
            self.singles.to_mut()[usize::from(byte)] = match (column, copy) {
                (OTHER, Some(copy)) => Single { column: column.into(), copy, copies: 1 },
                (OTHER, None) => Single::NONE,
                _ => Single { column: column.into(), copy: 0, copies: 0 },
            };
        }
    }
}
