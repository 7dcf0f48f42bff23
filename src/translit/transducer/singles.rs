//! The transducer's inner loops, for 1-byte characters. They have no branch on what a step writes.

use super::{BLOCK_LEN, BURST, Cell, OTHER, OutputBlock, SLACK, Single, Transducer};
use crate::TextForm;
use crate::text::Sink;

/// The state of one pass over text: its row in the table, and the length of its output.
struct OutputLane<'a> {
    row: usize,
    len: usize,
    /// The last character, which is still to be copied if it is in no pattern. Its place depends on
    /// the last look-up, and the next would wait for a store whose place is not known yet.
    last: &'a Single,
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
        let mut lane = OutputLane::new(*row, block.len);
        let tables = self.single_tables();
        let mut taken = 0;
        for &byte in settled::<F>(text, BURST) {
            if !lane.step(tables, byte, block) {
                break;
            }
            taken += 1;
        }
        *row = lane.row;
        block.len = lane.finish(block);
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
        block.flush(sink);
        loop {
            let window = settled::<F>(&text[at..], 2 * BURST);
            let resets = |&byte: &u8| self.singles[usize::from(byte)].column == OTHER.into();
            let Some(last) = window[..window.len() / 2].iter().rposition(resets) else { return at };
            let (near, far) = window.split_at(last + 1);
            let lanes = self.single_tables().run_side_by_side(near, far, *row, block);
            let Some(BothLanes { near_end, far_end, far_row }) = lanes else { return at };
            sink.put(&block.bytes[..near_end]);
            sink.put(&block.bytes[FAR_START..far_end]);
            *row = far_row;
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

/// Where the output of the second lane starts in the block.
const FAR_START: usize = BLOCK_LEN / 2;

struct BothLanes {
    near_end: usize,
    far_end: usize,
    far_row: usize,
}

impl SingleTables<'_> {
    /// Steps over `near` and as much of `far`, with the empty `block` as room for the output. `None`
    /// if some byte needs the general loop. As a function of its own, it has registers enough.
    #[inline(never)]
    fn run_side_by_side(
        self,
        near: &[u8],
        far: &[u8],
        row: usize,
        block: &mut OutputBlock,
    ) -> Option<BothLanes> {
        let mut near_lane = OutputLane::new(row, 0);
        let mut far_lane = OutputLane::new(0, FAR_START);
        for (&near_byte, &far_byte) in near.iter().zip(far) {
            if !near_lane.step(self, near_byte, block) || !far_lane.step(self, far_byte, block) {
                return None;
            }
        }
        let far_row = far_lane.row;
        Some(BothLanes {
            near_end: near_lane.finish(block),
            far_end: far_lane.finish(block),
            far_row,
        })
    }
}

impl<'a> OutputLane<'a> {
    const fn new(row: usize, len: usize) -> Self {
        Self { row, len, last: &Single::NONE }
    }

    /// False for a byte that needs the general loop.
    #[inline(always)]
    fn step(&mut self, tables: SingleTables<'a>, byte: u8, block: &mut OutputBlock) -> bool {
        let single = &tables.singles[usize::from(byte)];
        let Some(cell) = tables.cells.get(self.row + single.column as usize) else { return false };
        let copies = usize::from(self.last.copies);
        // The `%` changes nothing, but lets the compiler drop the bounds checks.
        let room = &mut block.bytes[self.len % BLOCK_LEN..][..SLACK];
        self.row = cell.next();
        self.len += copies + cell.len();
        room[0] = self.last.copy;
        room[copies..][..size_of::<Cell>()].copy_from_slice(&cell.0);
        self.last = single;
        true
    }

    /// Returns the length of the output.
    #[inline(always)]
    fn finish(self, block: &mut OutputBlock) -> usize {
        block.bytes[self.len] = self.last.copy;
        self.len + usize::from(self.last.copies)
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
