//! Feeding the one-pass machine a block of text at a time, and handing out its boundaries.

use core::array;

use super::one_pass::{FIRST_BIT, LANE_LEN, LANES, OnePass};
use crate::scan::ClassedText;

const BLOCK_LEN: usize = LANES * LANE_LEN;
/// Bytes copied at a time.
const STRIDE: usize = 16;
/// With room for the last stride.
const BUFFER_LEN: usize = BLOCK_LEN + STRIDE;

/// For each byte, the places of its set bits from the top, a byte each; and their number.
static SET_BITS: ([u64; 256], [u8; 256]) = {
    let (mut places, mut counts, mut step) = ([0; 256], [0; 256], 0);
    while step < 256 * 8 {
        let (byte, place) = (step / 8, step % 8);
        if byte & 0x80 >> place != 0 {
            places[byte] |= (place as u64) << (8 * counts[byte]);
            counts[byte] += 1;
        }
        step += 1;
    }
    (places, counts)
};

/// The boundaries found in up to 240 characters.
#[derive(Clone, Debug)]
pub(super) struct BreakBlock {
    start: usize,
    /// For each boundary, the index of the character after it, plus [`FIRST_BIT`].
    indexes: [u8; BUFFER_LEN + 8],
    /// Those from `next` up to `count` are still to come.
    next: usize,
    count: usize,
    /// Whether some characters have several bytes, so that `offsets` is in use.
    is_gathered: bool,
    offsets: [u16; BUFFER_LEN],
}

impl BreakBlock {
    pub const EMPTY: Self =
        Self { start: 0, indexes: [0; _], next: 0, count: 0, is_gathered: false, offsets: [0; _] };

    #[inline]
    pub fn pop(&mut self) -> Option<usize> {
        let index = (self.next < self.count).then(|| self.indexes[self.next % BUFFER_LEN])?;
        let index = usize::from(index.wrapping_sub(FIRST_BIT as u8));
        self.next += 1;
        Some(self.start + if self.is_gathered { self.offsets[index].into() } else { index })
    }

    /// Finds the boundaries after `start`, which is one.
    pub fn fill(&mut self, machine: &OnePass, text: &ClassedText<'_>, start: usize) {
        let rest = &text.reader.bytes()[start..];
        // From $80 on, a byte may be a part of a character.
        let wide_bit = if text.reader.is_unicode() || machine.has_lead_bytes { 0x80 } else { 0 };
        self.is_gathered = match rest.first_chunk::<{ BLOCK_LEN + 1 }>() {
            Some(block) => has_long_character(block, wide_bit),
            None => has_long_character(rest, wide_bit),
        };
        (self.start, self.next) = (start, 0);
        let masks = if self.is_gathered {
            let mut codes = [0; BUFFER_LEN];
            let len = self.gather(text, &mut codes);
            machine.run(&codes[..len], &machine.gathered_classes)
        } else {
            machine.run(rest, &machine.byte_classes)
        };
        self.list(masks);
    }

    /// Turns the lanes' bits into indexes of characters, a byte of bits at a time. A loop over the
    /// bits would cost a mispredicted branch for each lane.
    fn list(&mut self, masks: [u64; LANES]) {
        let ((places, counts), mut count) = (&SET_BITS, 0);
        for (lane, mask) in masks.into_iter().enumerate() {
            for (place, bits) in mask.to_be_bytes().into_iter().enumerate() {
                let first = u64::from_ne_bytes([(lane * LANE_LEN + 8 * place) as u8; 8]);
                let eight = first + places[usize::from(bits)];
                self.indexes[count % BUFFER_LEN..][..8].copy_from_slice(&eight.to_le_bytes());
                count += usize::from(counts[usize::from(bits)]);
            }
        }
        self.count = count;
    }

    /// Writes a byte for each character, ASCII as it is and any other as $80 plus its class, and
    /// notes their offsets. Returns their number.
    fn gather(&mut self, text: &ClassedText<'_>, codes: &mut [u8; BUFFER_LEN]) -> usize {
        let rest = &text.reader.bytes()[self.start..];
        let rest_len = rest.len().min(usize::from(u16::MAX) - STRIDE);
        let (mut len, mut at) = (0, 0);
        while len < BLOCK_LEN && at < rest_len {
            if let Some(stride @ [0..0x80, 0..0x80, ..]) = rest[at..].first_chunk::<STRIDE>() {
                let offsets: [u16; STRIDE] = array::from_fn(|index| (at + index) as u16);
                codes[len..][..STRIDE].copy_from_slice(stride);
                self.offsets[len..][..STRIDE].copy_from_slice(&offsets);
                if !has_long_character(stride, 0x80) {
                    // What follows the last byte is not known yet.
                    (len, at) = (len + STRIDE - 1, at + STRIDE - 1);
                    continue;
                }
                let is_simple = |pair: &&[u8]| pair[1].is_ascii() && pair[0] != b'\r';
                let simple = stride.windows(2).take_while(is_simple).count();
                (len, at) = (len + simple, at + simple);
            }
            let Ok((class, end)) = text.class_at(self.start + at) else { break };
            (codes[len], self.offsets[len]) = (0x80 | class, at as u16);
            (len, at) = (len + 1, end - self.start);
        }
        len.min(BLOCK_LEN)
    }
}

/// Whether these bytes hold CRLF or a byte with `wide_bit`. It has no early exit, so it vectorizes.
#[inline(always)]
fn has_long_character(bytes: &[u8], wide_bit: u8) -> bool {
    let Some((&first, others)) = bytes.split_first() else { return false };
    let flag = |(&a, &b): (&u8, &u8)| b & wide_bit | u8::from((a == b'\r') & (b == b'\n'));
    bytes.iter().zip(others).map(flag).fold(first & wide_bit, |all, flag| all | flag) != 0
}
