//! Passing over the inside of a run, many bytes at a time.

use core::array;

use crate::resource::{NewRunTable, Next};
use crate::scan::{ClassedText, Shortcut};

/// The states that have a bit in the masks. Any higher one takes the plain loop.
const STATES: usize = u16::BITS as usize;

/// For each byte, the states that it leaves as they are.
#[derive(Clone, Debug)]
pub(super) struct Skipper {
    keeps_in_mac: [u16; 256],
    /// Zero from $80 on.
    keeps_in_unicode: [u16; 256],
    /// The states that the byte keeps, and marks.
    marks: [u16; 256],
    /// The states in which some byte does.
    marking_states: u16,
    /// For Mac bytes.
    sieves: [Option<Sieve>; STATES],
}

impl Skipper {
    pub fn new(table: &NewRunTable<'_>, classes: &[u8], reachable: u64) -> Self {
        let is_reachable = |state: usize| reachable >> state & 1 != 0;
        // A lead byte's entry is no class, so it keeps no state.
        let (mut keeps, mut marks) = ([0; 256], [0; 256]);
        for state in (0..STATES as u8).filter(|&state| is_reachable(state.into())) {
            for &class in classes.iter().filter(|&&class| class < 0x80) {
                let action = table.states().action(state, class).ok();
                if let Some(action) = action.filter(|action| action.next == Next::State(state)) {
                    keeps[usize::from(class)] |= 1 << state;
                    marks[usize::from(class)] |= u16::from(action.marks) << state;
                }
            }
        }
        let mut entries = *table.classes().entries();
        entries[usize::from(b'\n')] = entries[usize::from(b'\r')];
        let by_byte = |by_class: [u16; 256]| entries.map(|class| by_class[usize::from(class)]);
        let (keeps_in_mac, marking_states) = (by_byte(keeps), marks.iter().fold(0, |a, b| a | b));
        let mut keeps_in_unicode = keeps_in_mac;
        keeps_in_unicode[0x80..].fill(0);
        let sieve = |state| is_reachable(state).then(|| Sieve::of(&keeps_in_mac, 1 << state))?;
        let sieves = array::from_fn(sieve);
        Self { keeps_in_mac, keeps_in_unicode, marks: by_byte(marks), marking_states, sieves }
    }
}

impl Shortcut for Skipper {
    #[inline]
    fn skip(&self, text: &ClassedText<'_>, state: u8, at: usize) -> (usize, Option<usize>) {
        let Some(sieve) = self.sieves.get(usize::from(state)) else { return (at, None) };
        let (reader, bit) = (&text.reader, 1 << state);
        let rest = &reader.bytes()[at..];
        let mut len = match sieve {
            _ if reader.is_unicode() => kept_len(&self.keeps_in_unicode, bit, rest),
            Some(sieve) => sieve.kept_len(&self.keeps_in_mac, bit, rest),
            None => kept_len(&self.keeps_in_mac, bit, rest),
        };
        if len > 0 && reader.is_unicode() && rest.get(len).is_some_and(|next| !next.is_ascii()) {
            // It may be a mark, which belongs to the last byte.
            len = reader.start_of(at + len).saturating_sub(at);
        }
        if self.marking_states & bit == 0 {
            return (at + len, None);
        }
        let marked = rest[..len].iter().rposition(|&byte| self.marks[usize::from(byte)] & bit != 0);
        let start = |index: usize| at + index - usize::from(rest[..=index].ends_with(b"\r\n"));
        (at + len, marked.map(start))
    }
}

/// How many bytes at the start of `text` keep the state with this bit.
#[inline]
fn kept_len(keeps: &[u16; 256], bit: u16, text: &[u8]) -> usize {
    let all_keep =
        |bytes: &[u8]| bytes.iter().fold(bit, |all, &byte| all & keeps[usize::from(byte)]) != 0;
    let len = 8 * text.as_chunks::<8>().0.iter().take_while(|eight| all_keep(*eight)).count();
    len + text[len..].iter().take_while(|&&byte| all_keep(&[byte])).count()
}

/// Bits that all the bytes which end a state have in common, as ASCII letters do, or the upper half
/// of a character set. Testing for them needs no table.
#[derive(Clone, Copy, Debug)]
struct Sieve {
    mask: u8,
    bits: u8,
}

impl Sieve {
    fn of(keeps: &[u16; 256], bit: u16) -> Option<Self> {
        let enders = (0..=255).zip(keeps).filter(|&(_, keeps)| keeps & bit == 0);
        let (bits, any) = enders.fold((0xFF, 0), |(all, any), (byte, _)| (all & byte, any | byte));
        let mask = bits | !any;
        (mask >= 0x80).then_some(Self { mask, bits })
    }

    /// As [`kept_len`].
    #[inline]
    fn kept_len(self, keeps: &[u16; 256], bit: u16, text: &[u8]) -> usize {
        const ONES: u64 = u64::from_ne_bytes([1; 8]);
        // The lowest bit that is set lies in the first byte that matches.
        let matches = |eight: [u8; 8]| {
            let differences = u64::from_le_bytes(eight) & (ONES * u64::from(self.mask))
                ^ (ONES * u64::from(self.bits));
            differences.wrapping_sub(ONES) & !differences & ONES << 7
        };
        let mut len = 0;
        while let [low, high, ..] = *text[len..].as_chunks().0 {
            let (low, high) = (matches(low), matches(high));
            if low | high == 0 {
                len += 16;
                continue;
            }
            len += (u128::from(high) << 64 | u128::from(low)).trailing_zeros() as usize / 8;
            if keeps[usize::from(text[len])] & bit == 0 {
                return len;
            }
            len += 1;
        }
        len + kept_len(keeps, bit, &text[len..])
    }
}
