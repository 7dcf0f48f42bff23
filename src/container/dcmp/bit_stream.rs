//! dcmp 3: literal runs and back references, in codes of varying bit length.

use alloc::vec::Vec;

use super::{HEADER_LEN, cut_short, damaged};
use crate::Error;

/// The most bytes written so far for which a near distance has 0, 1, 2… bits.
const DISTANCE_STEPS: [usize; 14] =
    [10, 20, 40, 80, 160, 672, 1000, 2688, 5376, 10752, 21504, 43008, 70000, 172_032];
const LONGEST_RUN: usize = 63;

pub fn expand(stored: &[u8], len: usize, plain: &mut Vec<u8>) -> Result<(), Error> {
    let mut bits = Bits { bytes: stored, position: HEADER_LEN as u64 * 8 };
    let (mut after_literal, mut near_bits) = (false, 0);
    while plain.len() < len {
        let at = bits.byte_offset();
        let code = length_code(&mut bits);
        if code == 0 && !after_literal {
            let run = run_code(&mut bits);
            plain.extend((0..run.min(len - plain.len())).map(|_| bits.read(8) as u8));
            after_literal = run < LONGEST_RUN;
        } else {
            while DISTANCE_STEPS.get(near_bits as usize).is_some_and(|&most| plain.len() > most) {
                near_bits += 1;
            }
            let distance = distance(&mut bits, near_bits, plain.len());
            if distance > plain.len() && !bits.is_overrun() {
                return Err(damaged(at, "refers to bytes before its start"));
            }
            repeat(plain, distance, code + 2 + usize::from(after_literal));
            after_literal = false;
        }
        if bits.is_overrun() {
            return Err(cut_short(at));
        }
    }
    Ok(())
}

/// Copies from `distance` back. A source that overlaps its copy doubles with each round.
fn repeat(plain: &mut Vec<u8>, distance: usize, mut count: usize) {
    let Some(start) = plain.len().checked_sub(distance) else { return };
    while count > 0 {
        let len = count.min(plain.len() - start);
        plain.extend_from_within(start..start + len);
        count -= len;
    }
}

fn length_code(bits: &mut Bits<'_>) -> usize {
    let (base, width) = match bits.ones(10) {
        0 => (0, 1),
        1 => [(2, 0), (3, 1)][bits.read(1)],
        2 => [(5, 1), (7, 2)][bits.read(1)],
        3 => (11, 3),
        4 => (19, 3),
        ones => ((1 << ones) - 5, ones),
    };
    base + bits.read(width)
}

fn run_code(bits: &mut Bits<'_>) -> usize {
    let width = bits.ones(5);
    (1 << width) + bits.read(width)
}

fn distance(bits: &mut Bits<'_>, near_bits: u32, written: usize) -> usize {
    let near = 1 << near_bits;
    match bits.ones(2) {
        0 => 1 + bits.read(near_bits),
        1 => 1 + near + bits.read(near_bits + 2),
        _ => {
            let fitting = written.saturating_sub(5 * near).next_power_of_two().trailing_zeros();
            // Apple's table has a slip here, and its compressor shares it.
            let width = if (1645..=1664).contains(&written) { 11 } else { fitting };
            1 + 5 * near + bits.read(width.clamp(1, near_bits + 4))
        }
    }
}

/// Bits, highest first. Past the end they are zero, which `is_overrun` tells afterwards.
struct Bits<'a> {
    bytes: &'a [u8],
    position: u64,
}

impl Bits<'_> {
    fn byte_offset(&self) -> usize {
        (self.position / 8) as usize
    }

    fn is_overrun(&self) -> bool {
        self.position > self.bytes.len() as u64 * 8
    }

    /// At least 25 bits, at the top of the word.
    #[inline]
    fn peek(&self) -> u32 {
        let rest = self.bytes.get(self.byte_offset()..).unwrap_or_default();
        let padded = || core::array::from_fn(|index| rest.get(index).copied().unwrap_or(0));
        u32::from_be_bytes(rest.first_chunk().copied().unwrap_or_else(padded))
            << (self.position % 8)
    }

    #[inline]
    fn read(&mut self, width: u32) -> usize {
        let value = u64::from(self.peek()) >> (32 - width);
        self.position += u64::from(width);
        value as usize
    }

    /// Counts ones up to a zero, which is consumed, or up to `most`.
    #[inline]
    fn ones(&mut self, most: u32) -> u32 {
        let ones = self.peek().leading_ones().min(most);
        self.position += u64::from(ones + u32::from(ones < most));
        ones
    }
}
