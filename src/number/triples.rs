//! Writes a number of up to 12 digits in groups of three, with a separator of one byte.
//! [`Groups::write_plainly`](super::groups::Groups::write_plainly) is its reference.
//!
//! The number becomes a fraction whose first three decimals are its first group: 42195 is 0.042195.
//! Each multiplication by 1,000 then brings one group above the point, with no division. All four groups
//! are always stored, so there is no branch on the length, and what follows overwrites the spare ones:
//!
//! ```text
//! stored    42,195,000,000
//! kept      42,195
//! ```
//!
//! This takes fewer instructions than the vector of `groups` does, which needs a call.

use crate::conventions::three_digits;
use crate::text::render::{Block, store};
use crate::text::short::{PackedText, Piece, ShortText};

const MAX_GROUPS: usize = 4;
/// The bits of a [`Scale`] below its point.
const SCALE_BITS: u32 = 24;

/// 2^64 ÷ 1000^*n*, rounded up, for a number of *n* groups.
#[derive(Clone, Copy)]
struct Scale {
    whole: u64,
    fraction: u64,
}

const SCALES: [Scale; MAX_GROUPS] = [scale(1), scale(2), scale(3), scale(4)];

const fn scale(groups: u32) -> Scale {
    let scale = (1_u128 << (64 + SCALE_BITS)).div_ceil(1000_u128.pow(groups));
    Scale { whole: (scale >> SCALE_BITS) as u64, fraction: scale as u64 % (1 << SCALE_BITS) }
}

/// The digits of a number.
pub(super) struct Triples {
    /// With no leading zeros.
    first: Piece,
    /// Each with its separator before it. Those past `later_len` bytes are spare.
    later: [u32; MAX_GROUPS - 1],
    later_len: usize,
}

impl Triples {
    /// The most bytes of digits and separators that [`store`](Self::store) leaves after the end.
    pub const SPARE_LEN: usize = 4 * (MAX_GROUPS - 1);

    /// Finds the groups by fixed-point digit extraction, in a fraction of 64 bits.
    #[inline(always)]
    pub fn of(value: u64, separator: u8) -> Self {
        /// The bits that tell the first two digits from `0`, and one that makes the third count anyway.
        const VALUE_BITS: u32 = 0x0F0F;
        const THIRD_DIGIT: u32 = 1 << 16;

        let later_groups = usize::from(value >= 1000)
            + usize::from(value >= 1_000_000)
            + usize::from(value >= 1_000_000_000);
        let scale = SCALES[later_groups];
        // This is a little too high, by far less than the last digit. Too low would make that digit wrong.
        let mut fraction = value * scale.whole + ((value * scale.fraction) >> SCALE_BITS) + 1;
        let mut next_group = || {
            let product = u128::from(fraction) * 1000;
            fraction = product as u64;
            three_digits((product >> 64) as usize)
        };

        let first = next_group();
        let zeros = (first & VALUE_BITS | THIRD_DIGIT).trailing_zeros() as usize / 8;
        let later = [next_group(), next_group(), next_group()];
        Self {
            first: Piece { bytes: (first >> (8 * zeros)).into(), len: 3 - zeros },
            later: later.map(|digits| digits << 8 | u32::from(separator)),
            later_len: 4 * later_groups,
        }
    }

    /// Stores them at `at`, and returns their end.
    #[inline(always)]
    pub fn store(self, at: usize, block: &mut Block) -> usize {
        let first_end = self.first.store(at, block);
        for (index, group) in self.later.iter().enumerate() {
            store(block, first_end + 4 * index, group.to_le_bytes());
        }
        first_end + self.later_len
    }

    /// The same in registers, after a sign of at most one byte.
    #[inline(always)]
    pub fn packed(self, sign: Piece) -> PackedText {
        /// The bits of the later groups that are kept, by their count.
        static KEPT: [u128; MAX_GROUPS] = [0, (1 << 32) - 1, (1 << 64) - 1, (1 << 96) - 1];

        let [second, third, fourth] = self.later.map(u128::from);
        let later = (second | third << 32 | fourth << 64) & KEPT[self.later_len / 4];
        let bytes = sign.bytes | self.first.bytes << (8 * sign.len);
        let start = Piece { bytes, len: sign.len + self.first.len };
        ShortText { pieces: [start], rest: PackedText { bytes: later, len: self.later_len } }
            .packed()
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::number::groups::{Groups, LIMIT};
    use crate::testing::seeded;

    #[test]
    fn it_writes_what_the_loop_writes() {
        let groups = Groups::new(b",", 3).unwrap();
        proptest!(seeded(3000), |(value in 0..LIMIT, shift in 0..40_u32, zeros in 0..12_u32)| {
            // An error in the fraction would show at a round number, or just below one.
            let round = (value >> shift) / 10_u64.pow(zeros) * 10_u64.pow(zeros);
            for value in [value >> shift, round, round.saturating_sub(1), 10_u64.pow(zeros + 1) - 1] {
                let [mut ours, mut plain] = [[0; _]; 2];
                let end = Triples::of(value, b',').store(2, &mut ours);
                let len = groups.write_plainly(value, true, 0, &mut plain);
                prop_assert_eq!(&ours[2..end], &plain[..len]);
            }
        });
    }
}
