//! How weights become the bytes of a sort key.
//!
//! A key is the primary weights, a 0, and then the second and the third level. Nearly all weights of
//! those two are the common one, so each level lists only its exceptions, and ends with [`END`]:
//!
//! ```text
//! resume    r e s u m e  00            END         END
//! Résumé    r e s u m e  00  2 ´ 5 ´   END   cap   END      2 and 5 count the common weights passed
//! ```
//!
//! A later exception must sort nearer to the end than an earlier one does. So the counts before a
//! low weight rise towards `END`, and those before a high weight fall towards it.
//!
//! A weight is a first byte or two, and an *extension* if that is not all of it. An extension starts
//! with $FF, which is higher than the start of anything that could follow the shorter weight.

use core::hint::select_unpredictable;

/// Ends the primary weights, and the quaternary ones. It is lower than the start of any.
pub(super) const SEPARATOR: u8 = 0;
/// Ends the second level, and the third.
pub(super) const END: u8 = 0x10;
const EXTENSION: u8 = 0xFF;

/// The bytes below `END` count from 0 to 13; the last of them passes 14 weights and goes on.
const LOW_COUNTS: usize = END as usize - 2;
/// No secondary or tertiary weight starts with a lower byte.
const FIRST_WEIGHT: u8 = 0x40;
/// The bytes down from there count from 1 to 46; the one after `END` passes 46 and goes on.
const HIGH_COUNTS: usize = (FIRST_WEIGHT - END - 2) as usize;

/// A primary weight whose second byte is at least this takes two bytes. In any other, the three low
/// bytes count how far it lies after the weight of a 1-byte character.
pub(crate) const FIRST_WIDE_MINOR: u8 = 0x20;

/// The part of a key that fits, and the length of the whole.
pub(super) struct KeyWriter<'b> {
    buffer: &'b mut [u8],
    pub len: usize,
}

impl<'b> KeyWriter<'b> {
    #[inline]
    pub const fn new(buffer: &'b mut [u8]) -> Self {
        Self { buffer, len: 0 }
    }

    #[inline]
    pub fn push(&mut self, byte: u8) {
        if let Some(slot) = self.buffer.get_mut(self.len) {
            *slot = byte;
        }
        self.len += 1;
    }

    /// What has been written from `start` on; nothing if the key does not fit.
    pub fn since(&mut self, start: usize) -> &mut [u8] {
        self.buffer.get_mut(start..self.len).unwrap_or_default()
    }

    /// The whole buffer, whatever has been written.
    #[inline(always)]
    pub const fn buffer(&self) -> &[u8] {
        self.buffer
    }

    /// None of the bytes is 0.
    #[inline(always)]
    pub fn push_primary(&mut self, primary: u32) {
        let (bytes, len) = primary_bytes(primary);
        match self.buffer.get_mut(self.len..self.len + 8) {
            // Writing all eight saves a branch on the length.
            Some(room) => room.copy_from_slice(&bytes.to_le_bytes()),
            None => write_what_fits(self.buffer, self.len, bytes, len),
        }
        self.len += len;
    }

    /// A weight of the second or third level that is not `common`, after `passed` that are.
    #[inline(always)]
    pub fn push_exception(&mut self, passed: usize, weight: u16, common: u16) {
        // Nearly all are a count of one byte and a high weight of one.
        if let [high, 0] = weight.to_be_bytes()
            && weight > common
            && passed <= HIGH_COUNTS
            && let Some(room) = self.buffer.get_mut(self.len..).and_then(<[u8]>::first_chunk_mut)
        {
            // A count of 0 is left out.
            *room = select_unpredictable(passed == 0, [high; 2], short_exception(passed, high));
            self.len += 1 + usize::from(passed != 0);
        } else {
            self.push_any_exception(passed, weight, common);
        }
    }

    #[inline(never)]
    fn push_any_exception(&mut self, mut passed: usize, weight: u16, common: u16) {
        if weight < common {
            while passed >= LOW_COUNTS {
                self.push(END - 1);
                passed -= LOW_COUNTS;
            }
            self.push(1 + passed as u8);
        } else {
            while passed > HIGH_COUNTS {
                self.push(END + 1);
                passed -= HIGH_COUNTS;
            }
            if passed > 0 {
                self.push(FIRST_WEIGHT - passed as u8);
            }
        }
        let [high, low] = weight.to_be_bytes();
        self.push(high);
        if low != 0 {
            self.push(EXTENSION);
            self.push(low);
        }
    }
}

/// What [`KeyWriter::push_exception`] writes for a high weight of one byte, after 1 to 46 common ones.
#[inline(always)]
pub(super) const fn short_exception(passed: usize, weight: u8) -> [u8; 2] {
    [FIRST_WEIGHT.wrapping_sub(passed as u8), weight]
}

/// The same for a low weight, if that and its count take a byte each.
#[inline(always)]
pub(super) const fn low_exception(passed: usize, weight: u16, common: u16) -> Option<[u8; 2]> {
    match weight.to_be_bytes() {
        [high, 0] if weight < common && passed < LOW_COUNTS => Some([1 + passed as u8, high]),
        _ => None,
    }
}

/// It takes no `KeyWriter`, so that the caller's can stay in registers.
#[cold]
fn write_what_fits(buffer: &mut [u8], at: usize, bytes: u64, len: usize) {
    for (slot, byte) in buffer.iter_mut().skip(at).zip(bytes.to_le_bytes()).take(len) {
        *slot = byte;
    }
}

/// The bytes that a primary weight has in a key, lowest first, and their number: 1 to 6.
#[inline(always)]
pub(super) fn primary_bytes(primary: u32) -> (u64, usize) {
    /// Distances are written in base 255, with digits from 1.
    const BASE: u32 = 255;
    /// A first digit below this has one more after it; any other has two.
    const LONG: u32 = 0xDD;
    let [major, minor, ..] = primary.to_be_bytes();
    if primary & 0xFFFF == 0 && minor.wrapping_sub(1) >= FIRST_WIDE_MINOR - 1 {
        // Japanese mixes weights of one byte and of two, so that is no branch.
        return (primary.swap_bytes().into(), 1 + usize::from(minor != 0));
    }
    let extended = |start: u64, start_len: usize, distance: u32| {
        let high = distance / BASE;
        let last = 1 + distance - high * BASE;
        let (digits, digit_count) = if high < LONG {
            ((1 + high) | last << 8, 2)
        } else {
            ((1 + LONG + high / BASE) | (1 + high % BASE) << 8 | last << 16, 3)
        };
        let extension = u64::from(digits << 8 | u32::from(EXTENSION));
        (start | extension << (8 * start_len), start_len + 1 + digit_count)
    };
    if minor >= FIRST_WIDE_MINOR {
        extended(u16::from_le_bytes([major, minor]).into(), 2, primary & 0xFFFF)
    } else {
        extended(major.into(), 1, primary & 0xFF_FFFF)
    }
}

/// The most bytes that a character's elements can add to a key of three levels.
#[cfg(feature = "source")]
pub(crate) fn most_bytes_of(elements: &[crate::unicode::CollationElement]) -> usize {
    use crate::unicode::CollationElement;

    let mut key = KeyWriter::new(&mut []);
    // Some common weights may come before the character, and then take a byte to count.
    let mut passed = [1; 2];
    for element in elements {
        if element.primary != 0 {
            key.push_primary(element.primary);
        }
        let tertiary = element.tertiary & !CollationElement::QUATERNARY_BITS;
        let levels = [
            (element.secondary, CollationElement::COMMON_SECONDARY),
            (tertiary, CollationElement::COMMON_TERTIARY),
        ];
        for ((weight, common), passed) in levels.into_iter().zip(&mut passed) {
            if weight == common {
                *passed += 1;
            } else if weight != 0 {
                key.push_exception(*passed, weight, common);
                *passed = 0;
            }
        }
    }
    key.len
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use proptest::prelude::*;

    use super::*;

    const COMMON: u16 = 0x4400;

    fn written(write: impl FnOnce(&mut KeyWriter<'_>)) -> Vec<u8> {
        let mut buffer = [0; 256];
        let mut key = KeyWriter::new(&mut buffer);
        write(&mut key);
        key.since(0).to_vec()
    }

    /// Runs of common weights, each with the exception that ends it.
    fn level() -> impl Strategy<Value = Vec<(usize, u16)>> {
        let passed = prop::sample::select(&[0, 1, 13, 14, 15, 28, 45, 46, 47, 92, 93][..]);
        let weight = prop::sample::select(&[0x4100, 0x4180, 0x4401, 0x5B00, 0x5B01, 0xFE00][..]);
        prop::collection::vec((passed, weight), 0..3)
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(3000))]

        #[test]
        fn levels_compare_as_their_weights_do(a in level(), b in level()) {
            let weights = |level: &[(usize, u16)]| {
                let mut weights = Vec::new();
                for &(passed, weight) in level {
                    weights.resize(weights.len() + passed, COMMON);
                    weights.push(weight);
                }
                weights.resize(400, COMMON);
                weights
            };
            let key = |level: &[(usize, u16)]| written(|key| {
                for &(passed, weight) in level {
                    key.push_exception(passed, weight, COMMON);
                }
                key.push(END);
            });
            prop_assert_eq!(key(&a).cmp(&key(&b)), weights(&a).cmp(&weights(&b)));
        }

        #[test]
        fn primaries_compare_as_numbers(a in 0..0x20_0000u32, step in 0..600u32, shift in 0..21u32) {
            let a: u32 = 0x0500_0000 + (a >> shift);
            let b = (a + step).min(0x051F_FFFF);
            let key = |first, second| written(|key| {
                key.push_primary(first);
                key.push_primary(second);
            });
            prop_assert_eq!(key(a, 0xFE00_0000) < key(b, 0x0100_0000), a < b);
        }
    }
}
