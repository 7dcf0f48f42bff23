//! Feeding the one-pass machine a block of text at a time, and handing out its boundaries.

use core::array;

use super::one_pass::{FIRST_BIT, LANE_LEN, LANES, OnePass};
use crate::scan::ClassedText;

const BLOCK_LEN: usize = LANES * LANE_LEN;
/// Bytes copied at a time.
const STRIDE: usize = 16;
/// With room for the last stride.
const BUFFER_LEN: usize = BLOCK_LEN + STRIDE;

/// The boundaries found in up to 240 characters.
#[derive(Clone, Debug)]
pub(super) struct Block {
    /// What is left of the current lane.
    mask: u64,
    /// The index of the character that the mask's lowest bit stands for. It wraps in the first lane.
    origin: usize,
    masks: [u64; LANES],
    next_lane: usize,
    start: usize,
    /// Whether some characters have several bytes, so that `offsets` is in use.
    is_gathered: bool,
    offsets: [u16; BUFFER_LEN],
}

impl Block {
    pub const EMPTY: Self = Self {
        mask: 0,
        origin: 0,
        masks: [0; LANES],
        next_lane: LANES,
        start: 0,
        is_gathered: false,
        offsets: [0; BUFFER_LEN],
    };

    #[inline]
    pub fn pop(&mut self) -> Option<usize> {
        while self.mask == 0 {
            self.mask = *self.masks.get(self.next_lane)?;
            self.origin = (self.next_lane * LANE_LEN).wrapping_sub(FIRST_BIT);
            self.next_lane += 1;
        }
        let index = self.origin.wrapping_add(self.mask.trailing_zeros() as usize);
        self.mask &= self.mask - 1;
        let offset = if self.is_gathered { self.offsets[index % BUFFER_LEN].into() } else { index };
        Some(self.start + offset)
    }

    /// Finds the boundaries after `start`, which is one.
    pub fn fill(&mut self, machine: &OnePass, text: &ClassedText<'_>, start: usize) {
        let rest = &text.reader.bytes()[start..];
        // From $80 on, a byte may be a part of a character.
        let wide_bit = if text.reader.is_unicode() || machine.has_lead_bytes { 0x80 } else { 0 };
        (self.start, self.next_lane) = (start, 0);
        self.is_gathered = match rest.first_chunk::<{ BLOCK_LEN + 1 }>() {
            Some(block) => has_long_character(block, wide_bit),
            None => has_long_character(rest, wide_bit),
        };
        self.masks = if self.is_gathered {
            let mut codes = [0; BUFFER_LEN];
            let len = self.gather(text, &mut codes);
            machine.run(&codes[..len], &machine.gathered_classes)
        } else {
            machine.run(rest, &machine.byte_classes)
        };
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
