//! Passing over the inside of a run eight bytes at a time.

use crate::resource::{NewRunTable, Next};
use crate::scan::{ClassedText, Shortcut};

/// The states that have a bit in the masks. Any higher one takes the plain loop.
const STATES: u8 = u16::BITS as u8;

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
}

impl Skipper {
    pub fn new(table: &NewRunTable<'_>, classes: &[u8], reachable: u64) -> Self {
        // A lead byte's entry is no class, so it keeps no state.
        let (mut keeps, mut marks) = ([0; 256], [0; 256]);
        for state in (0..STATES).filter(|state| reachable >> state & 1 != 0) {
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
        Self { keeps_in_mac, keeps_in_unicode, marks: by_byte(marks), marking_states }
    }
}

impl Shortcut for Skipper {
    #[inline]
    fn skip(&self, text: &ClassedText<'_>, state: u8, at: usize) -> (usize, Option<usize>) {
        let (reader, bit) = (&text.reader, if state < STATES { 1 << state } else { 0 });
        let keeps = if reader.is_unicode() { &self.keeps_in_unicode } else { &self.keeps_in_mac };
        let rest = &reader.bytes()[at..];
        let all_keep = |bytes: &[u8]| {
            bytes.iter().fold(bit, |states, &byte| states & keeps[usize::from(byte)]) != 0
        };
        let mut len =
            8 * rest.as_chunks::<8>().0.iter().take_while(|eight| all_keep(*eight)).count();
        len += rest[len..].iter().take_while(|&&byte| all_keep(&[byte])).count();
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
