//! The transducer's inner loops, for 1-byte characters. They have no branch on what a step writes.

use super::{BLOCK_LEN, BURST, Cell, OTHER, OutputBlock, SLACK, Single, Transducer};
use crate::TextForm;
use crate::text::Sink;

/// The state of one pass over text: its row in the table, and the length of its output.
struct OutputLane {
    row: usize,
    len: usize,
}

impl Transducer {
    /// Steps over up to [`BURST`] 1-byte characters at the start of `text`, and returns how many.
    #[inline]
    pub(super) fn run_singles<F: TextForm + ?Sized>(
        &self,
        text: &[u8],
        row: &mut usize,
        block: &mut OutputBlock,
    ) -> usize {
        let mut lane = OutputLane { row: *row, len: block.len };
        let tables = self.single_tables();
        let mut taken = 0;
        for &byte in settled::<F>(text, BURST) {
            let Some(step) = tables.step(byte, lane.row) else { break };
            lane.take(step, block);
            taken += 1;
        }
        *row = lane.row;
        block.len = lane.len;
        taken
    }

    /// Steps over long stretches of 1-byte characters, and returns how many bytes it took.
    ///
    /// Each lookup must wait for the one before it, so the processor has time to spare. This runs
    /// two stretches of the text at once. A character that is in no pattern always leads to the
    /// first state, so the second stretch can start after one without waiting for the first.
    #[inline(never)]
    pub(super) fn run_two_lanes<F: TextForm + ?Sized>(
        &self,
        text: &[u8],
        row: &mut usize,
        block: &mut OutputBlock,
        sink: &mut impl Sink,
    ) -> usize {
        let mut at = 0;
        let mut later = OutputBlock::EMPTY;
        loop {
            let window = settled::<F>(&text[at..], 2 * BURST);
            let resets = |&byte: &u8| self.singles[usize::from(byte)].column == OTHER.into();
            let Some(last) = window[..window.len() / 2].iter().rposition(resets) else { return at };
            if block.len > BLOCK_LEN / 2 {
                block.flush(sink);
            }
            let (near, far) = window.split_at(last + 1);
            let mut near_lane = OutputLane { row: *row, len: block.len };
            let mut far_lane = OutputLane { row: 0, len: 0 };
            let tables = self.single_tables();
            for (&near_byte, &far_byte) in near.iter().zip(far) {
                // Both look-ups come before both writes, so that neither waits for a store.
                let near_step = tables.step(near_byte, near_lane.row);
                let far_step = tables.step(far_byte, far_lane.row);
                let (Some(near_step), Some(far_step)) = (near_step, far_step) else {
                    // `row` and `block.len` are unchanged, so this window's work is dropped.
                    return at;
                };
                near_lane.take(near_step, block);
                far_lane.take(far_step, &mut later);
            }
            *row = far_lane.row;
            block.len = near_lane.len;
            block.push(&later.bytes[..far_lane.len], sink);
            at += 2 * near.len();
        }
    }

    #[inline(always)]
    fn single_tables(&self) -> SingleTables<'_> {
        SingleTables { singles: &self.singles.as_chunks().0[0], cells: &self.cells }
    }
}

/// What the inner loops read, borrowed once.
#[derive(Clone, Copy)]
struct SingleTables<'a> {
    singles: &'a [Single; 256],
    cells: &'a [Cell],
}

/// All that one step does.
struct SingleStep {
    cell: Cell,
    len: usize,
    next_row: usize,
    single: Single,
}

impl SingleTables<'_> {
    /// `None` for a byte that needs the general loop.
    #[inline(always)]
    fn step(self, byte: u8, row: usize) -> Option<SingleStep> {
        let single = self.singles[usize::from(byte)];
        let cell = self.cells.get(row + single.column as usize)?;
        Some(SingleStep { cell: *cell, len: cell.len(), next_row: cell.next(), single })
    }
}

impl OutputLane {
    #[inline(always)]
    fn take(&mut self, step: SingleStep, block: &mut OutputBlock) {
        // The `%` changes nothing, but lets the compiler drop the bounds checks.
        let room = &mut block.bytes[self.len % BLOCK_LEN..][..SLACK];
        room[..size_of::<Cell>()].copy_from_slice(&step.cell.0);
        room[step.len] = step.single.copy;
        self.len += step.len + usize::from(step.single.copies);
        self.row = step.next_row;
    }
}

/// Up to `most` bytes at the start of `text` that are sure to be complete characters.
///
/// In Unicode these are ASCII, short of the last one: what follows that may be a combining mark.
#[inline]
fn settled<F: TextForm + ?Sized>(text: &[u8], most: usize) -> &[u8] {
    let mut text = &text[..text.len().min(most + 1)];
    if F::IS_UNICODE && !(text.first().is_none_or(u8::is_ascii) && text.is_ascii()) {
        text = &text[..text.iter().take_while(|byte| byte.is_ascii()).count()];
    }
    &text[..text.len().saturating_sub(1)]
}

#[cfg(all(test, feature = "alloc"))]
mod tests {
    use super::*;
    use crate::encoding::Encoding;
    use crate::resource::Trsl;
    use crate::translit::{Plain, sorted::SortedRules};

    /// The property tests hold what these loops write to the plain loop, but would not notice if
    /// they left every byte to the general one.
    #[test]
    fn both_loops_take_ascii_text() {
        let rules = Trsl::parse(b"\0\0\0\x01\0\x01\0\0\0\x01\x04ph f").unwrap();
        let plain = Plain::new(rules, Encoding::ROMAN);
        let [_, unicode] = Transducer::for_both_forms(&plain, &SortedRules::new(&plain)).unwrap();
        let text = b"photograph ".repeat(200);
        let mut block = OutputBlock::EMPTY;
        assert_eq!(unicode.run_singles::<str>(&text, &mut 0, &mut block), BURST);
        let taken =
            unicode.run_two_lanes::<str>(&text, &mut 0, &mut block, &mut alloc::vec::Vec::new());
        assert!(taken > text.len() - 20, "it took {taken} bytes");
    }
}
