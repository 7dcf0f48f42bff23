//! dcmp 3: literal runs and back references (LZ77), in codes of varying bit length.
//!
//! Each step starts with a length code. A code of 0 means a run of literal bytes; any other means a copy
//! of earlier output, and a distance follows. Two runs in a row would be one, so after a run the code 0
//! is a copy too. Each code is a prefix of ones, which tells how many bits of value come next.

use alloc::vec::Vec;

use super::{HEADER_LEN, cut_short, damaged};
use crate::Error;

/// The most bytes written so far for which a near distance has 0, 1, 2… bits.
const DISTANCE_STEPS: [usize; 14] =
    [10, 20, 40, 80, 160, 672, 1000, 2688, 5376, 10752, 21504, 43008, 70000, 172_032];
/// Only a run of this length may be followed by another.
const LONGEST_RUN: usize = 63;
const SHORTEST_COPY: usize = 2;

/// Appends at least `len` bytes to `plain`. `stored` is the whole resource, with its header.
pub fn expand(stored: &[u8], len: usize, plain: &mut Vec<u8>) -> Result<(), Error> {
    let mut bits = BitReader { bytes: stored, position: HEADER_LEN as u64 * 8 };
    let mut is_after_run = false;
    let mut near_bits = 0;
    while plain.len() < len {
        let at = bits.byte_offset();
        let code = length_code(&mut bits);
        if code == 0 && !is_after_run {
            let run = run_code(&mut bits);
            plain.extend((0..run.min(len - plain.len())).map(|_| bits.read(8) as u8));
            is_after_run = run < LONGEST_RUN;
        } else {
            while DISTANCE_STEPS.get(near_bits as usize).is_some_and(|&most| plain.len() > most) {
                near_bits += 1;
            }
            let distance = distance(&mut bits, near_bits, plain.len());
            if distance > plain.len() && !bits.is_overrun() {
                return Err(damaged(at, "refers to bytes before its start"));
            }
            // After a run, the codes for copies start at 0 and not at 1.
            repeat(plain, distance, SHORTEST_COPY + code + usize::from(is_after_run));
            is_after_run = false;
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

fn length_code(bits: &mut BitReader<'_>) -> usize {
    // The least value with this prefix, and the number of bits that are added to it.
    let (base, width) = match bits.ones(10) {
        0 => (0, 1),
        // These two prefixes have one more bit, which chooses.
        1 => [(2, 0), (3, 1)][bits.read(1)],
        2 => [(5, 1), (7, 2)][bits.read(1)],
        3 => (11, 3),
        4 => (19, 3),
        ones => ((1 << ones) - 5, ones),
    };
    base + bits.read(width)
}

/// The length of a run, from 1 to 63.
fn run_code(bits: &mut BitReader<'_>) -> usize {
    let width = bits.ones(5);
    (1 << width) + bits.read(width)
}

/// A distance is near, in the four times as wide range after that, or far.
fn distance(bits: &mut BitReader<'_>, near_bits: u32, written: usize) -> usize {
    let near = 1 << near_bits;
    match bits.ones(2) {
        0 => 1 + bits.read(near_bits),
        1 => 1 + near + bits.read(near_bits + 2),
        _ => {
            // A far one has as many bits as it takes to reach the start of the output.
            let fitting = written.saturating_sub(5 * near).next_power_of_two().trailing_zeros();
            // Apple's table has a slip here, and its compressor shares it.
            let width = if (1645..=1664).contains(&written) { 11 } else { fitting };
            1 + 5 * near + bits.read(width.clamp(1, near_bits + 4))
        }
    }
}

/// BitReader, highest first. Past the end they are zero, which `is_overrun` tells afterwards.
struct BitReader<'a> {
    bytes: &'a [u8],
    position: u64,
}

impl BitReader<'_> {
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
        let four_bytes = rest.first_chunk().copied().unwrap_or_else(padded);
        u32::from_be_bytes(four_bytes) << (self.position % 8)
    }

    #[inline]
    fn read(&mut self, width: u32) -> usize {
        // In 64 bits, so that a width of 0 is no shift by the whole word.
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
