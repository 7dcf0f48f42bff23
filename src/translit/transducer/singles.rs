//! Stepping over 1-byte characters, with no branch on what they write.

use super::{BLOCK_LEN, BURST, Block, Cell, OTHER, SLACK, Transducer};
use crate::TextForm;

/// A place in the machine and in its output.
struct Lane {
    row: usize,
    len: usize,
}

impl Transducer {
    /// Steps over the 1-byte characters at the start of `text`, up to a burst of them.
    #[inline]
    pub(super) fn run_singles<F: TextForm + ?Sized>(
        &self,
        text: &[u8],
        row: &mut usize,
        block: &mut Block,
    ) -> usize {
        let mut lane = Lane { row: *row, len: block.len };
        let steps = settled::<F>(text, BURST).iter();
        let taken = steps.take_while(|&&byte| self.step_single(byte, &mut lane, block)).count();
        (*row, block.len) = (lane.row, lane.len);
        taken
    }

    /// The same for as long as it goes well, on two stretches at once, since each step waits for
    /// the one before. A character that is in no pattern leads to the first state, so the second
    /// stretch can start after one.
    #[inline(never)]
    pub(super) fn run_two_lanes<F: TextForm + ?Sized>(
        &self,
        text: &[u8],
        row: &mut usize,
        block: &mut Block,
        out: &mut impl FnMut(&[u8]),
    ) -> usize {
        let (mut at, mut later) = (0, Block::EMPTY);
        loop {
            let window = settled::<F>(&text[at..], 2 * BURST);
            let resets = |&byte: &u8| self.singles[usize::from(byte)].column == OTHER.into();
            let Some(last) = window[..window.len() / 2].iter().rposition(resets) else { return at };
            if block.len > BLOCK_LEN / 2 {
                block.flush(out);
            }
            let (near, far) = window.split_at(last + 1);
            let mut lanes = (Lane { row: *row, len: block.len }, Lane { row: 0, len: 0 });
            let is_whole = near.iter().zip(far).all(|(&a, &b)| {
                self.step_single(a, &mut lanes.0, block)
                    && self.step_single(b, &mut lanes.1, &mut later)
            });
            if !is_whole {
                return at;
            }
            (*row, block.len) = (lanes.1.row, lanes.0.len);
            block.push(&later.bytes[..lanes.1.len], out);
            at += 2 * near.len();
        }
    }

    /// False, with nothing changed, for a byte that takes the general way.
    #[inline(always)]
    fn step_single(&self, byte: u8, lane: &mut Lane, block: &mut Block) -> bool {
        let single = self.singles[usize::from(byte)];
        let index = lane.row + single.column as usize;
        let Some(cell) = self.cells.get(index) else { return false };
        let room = &mut block.bytes[lane.len % BLOCK_LEN..][..SLACK];
        room[..size_of::<Cell>()].copy_from_slice(&cell.0);
        room[cell.len()] = single.copy;
        lane.len += cell.len() + usize::from(single.copies);
        lane.row = cell.next();
        true
    }
}

/// Up to `most` bytes at the start that the next character cannot change. One that is not ASCII may
/// be a mark, which belongs to the one before it.
#[inline]
fn settled<F: TextForm + ?Sized>(text: &[u8], most: usize) -> &[u8] {
    let mut text = &text[..text.len().min(most + 1)];
    if F::IS_UNICODE && !(text.first().is_none_or(u8::is_ascii) && text.is_ascii()) {
        text = &text[..text.iter().take_while(|byte| byte.is_ascii()).count()];
    }
    &text[..text.len().saturating_sub(1)]
}
