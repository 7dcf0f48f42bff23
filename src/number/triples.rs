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

/// Writes `value` at `at`, and returns its end. It may leave 12 bytes of ASCII and separators after that.
#[inline(always)]
pub(super) fn write(value: u64, separator: u8, at: usize, block: &mut Block) -> usize {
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
    store(block, at, (first >> (8 * zeros)).to_le_bytes());
    let first_end = at + 3 - zeros;
    for index in 0..MAX_GROUPS - 1 {
        let group = next_group() << 8 | u32::from(separator);
        store(block, first_end + 4 * index, group.to_le_bytes());
    }
    first_end + 4 * later_groups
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
                let end = write(value, b',', 2, &mut ours);
                let len = groups.write_plainly(value, true, 0, &mut plain);
                prop_assert_eq!(&ours[2..end], &plain[..len]);
            }
        });
    }
}
