//! Writes a whole number of up to 12 digits in groups, with one byte shuffle.
//!
//! The length of a number is hard to predict, so a loop over its digits mispredicts a branch.
//! Instead, all 12 digits are looked up, three at a time, into one vector. The spare bytes between
//! them get the group separator. A *template*, chosen by the number of digits, then says which of
//! those 16 bytes goes where:
//!
//! ```text
//! index     0 1 2 3 4 5 6 7 8 9 A B C D E F
//! vector    0 0 0 , 0 0 0 . 0 4 2 . 1 9 5 .      for 42195
//! template  9 A 3 C D E
//! result    4 2 , 1 9 5
//! ```
//!
//! So groups of two, and separators of up to three bytes, cost nothing more. [`write_plainly`] is
//! the reference, and serves where there is no vector unit; it takes three times as long.

use fearless_simd::u32x4;

use super::style::ends_group;
use crate::conventions::three_digits;
use crate::text::render::{Block, store};
use crate::vector::{self, HalfVector, Unit, Vector, prelude::*};

const MAX_DIGITS: usize = 12;
/// The least number that is too long.
pub(super) const LIMIT: u64 = 10_u64.pow(MAX_DIGITS as u32);
const MAX_SEPARATOR: usize = 3;
/// The sizes of groups that have templates.
const GROUPINGS: [usize; 2] = [3, 2];

/// The index of each byte of the text. The last byte is the text's length.
type Template = [u8; 32];

/// For each size of group and length of separator, a row with a template for each count of digits.
/// Row 0 has no separators.
static TEMPLATES: [[Template; MAX_DIGITS]; 1 + GROUPINGS.len() * MAX_SEPARATOR] = {
    let mut rows = [[[0; _]; _]; _];
    let mut row = 0;
    while row < rows.len() {
        let (grouping, separator_len) = meaning_of(row);
        let mut digits = 1;
        while digits <= MAX_DIGITS {
            rows[row][digits - 1] = template(digits, grouping, separator_len);
            digits += 1;
        }
        row += 1;
    }
    rows
};

/// The size of a group and the length of the separator, for a row of [`TEMPLATES`].
const fn meaning_of(row: usize) -> (usize, usize) {
    match row.checked_sub(1) {
        Some(index) => (GROUPINGS[index / MAX_SEPARATOR], index % MAX_SEPARATOR + 1),
        None => (GROUPINGS[0], 0),
    }
}

const fn template(digits: usize, grouping: usize, separator_len: usize) -> Template {
    let mut template = [0; _];
    let mut len = 0;
    let mut power = digits;
    while power > 0 {
        power -= 1;
        let from_left = MAX_DIGITS - 1 - power;
        template[len] = (from_left / 3 * 4 + from_left % 3) as u8;
        len += 1;
        let mut byte = 0;
        while ends_group(power, grouping) && byte < separator_len {
            template[len] = (4 * byte + 3) as u8;
            len += 1;
            byte += 1;
        }
    }
    template[template.len() - 1] = len as u8;
    template
}

/// How one style writes its groups.
#[derive(Clone, Copy, Debug)]
pub(super) struct Groups {
    /// Each byte of the separator, in the highest byte of a lane.
    pub separator: [u32; 4],
    /// Its row of [`TEMPLATES`].
    pub row: u8,
}

impl Groups {
    pub const NONE: Self = Self { separator: [0; 4], row: 0 };

    /// `None` if there are no templates for such groups.
    pub fn new(separator: &[u8], grouping: u8) -> Option<Self> {
        if separator.is_empty() {
            return Some(Self::NONE);
        }
        let wanted = (grouping.into(), separator.len());
        let row = (0..TEMPLATES.len()).find(|&row| meaning_of(row) == wanted)? as u8;
        let lane = |index| u32::from(separator.get(index).copied().unwrap_or(0)) << 24;
        Some(Self { separator: core::array::from_fn(lane), row })
    }

    /// Writes `whole`, which is below [`LIMIT`], at `at`, and returns its length.
    #[inline(always)]
    pub fn write(&self, whole: u64, is_grouped: bool, at: usize, block: &mut Block) -> usize {
        let row = usize::from(self.row) * usize::from(is_grouped);
        match vector::detect() {
            Some(unit) => unit.vectorize(
                #[inline(always)]
                move || self.write_by_template(unit, whole, row, at, block),
            ),
            None => self.write_plainly(whole, row, at, block),
        }
    }

    #[inline(always)]
    fn write_by_template(
        &self,
        unit: Unit,
        whole: u64,
        row: usize,
        at: usize,
        block: &mut Block,
    ) -> usize {
        let high = (whole / 1_000_000) as u32;
        let low = (whole % 1_000_000) as u32;
        let triples = [
            three_digits((high / 1000) as usize),
            three_digits((high % 1000) as usize),
            three_digits((low / 1000) as usize),
            three_digits((low % 1000) as usize),
        ];
        let lanes = u32x4::load_array(unit, triples) | u32x4::load_array_ref(unit, &self.separator);
        let bytes: HalfVector = lanes.bitcast();

        let place = row * MAX_DIGITS + digits_after_first(whole);
        let Some(template) = TEMPLATES.as_flattened().get(place) else { return 0 };
        // What comes out after the text is rubbish, so the length may serve as an index there.
        let text =
            Vector::block_splat(bytes).swizzle_dyn_within_blocks(vector::load(unit, template));
        store(block, at, text.to_array());
        template[template.len() - 1].into()
    }

    #[inline(never)]
    fn write_plainly(&self, mut whole: u64, row: usize, at: usize, block: &mut Block) -> usize {
        let (grouping, separator_len) = meaning_of(row);
        // The text is written backwards from the middle, so that a whole store can be read from it.
        let mut room = [0; 2 * size_of::<Template>()];
        let end = size_of::<Template>();
        let mut start = end;
        let mut left_in_group = 3;
        loop {
            start -= 1;
            room[start] = b'0' + (whole % 10) as u8;
            whole /= 10;
            if whole == 0 {
                break;
            }
            left_in_group -= 1;
            if left_in_group == 0 {
                left_in_group = grouping;
                for lane in self.separator[..separator_len].iter().rev() {
                    start -= 1;
                    room[start] = (lane >> 24) as u8;
                }
            }
        }
        store::<{ size_of::<Template>() }>(
            block,
            at,
            room[start..].first_chunk().copied().unwrap_or_default(),
        );
        end - start
    }
}

/// One less than the number of digits of a value below [`LIMIT`], with no branch.
#[inline(always)]
fn digits_after_first(value: u64) -> usize {
    const POWERS: [u64; 16] = {
        let mut powers = [0; 16];
        let mut power = 1;
        while power < powers.len() {
            powers[power] = 10_u64.pow(power as u32);
            power += 1;
        }
        powers
    };
    // 1233 / 4096 is the logarithm of 2. By its bits alone, a value has this many or one fewer.
    let at_most = ((((value | 1).ilog2() + 1) * 1233) >> 12) as usize;
    at_most - usize::from(value < POWERS[at_most % 16])
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    #[test]
    fn every_level_writes_the_same() {
        let values = (0..LIMIT, 0..40_u32, 0..2_u64).prop_flat_map(|(value, shift, less)| {
            let power = 10_u64.pow(shift % 12);
            prop_oneof![Just(value >> shift), Just(power - less)]
        });
        proptest!(seeded(3000), |(whole in values, len in 0..=3_usize, grouping in 2..=3_u8, at in 0..17_usize)| {
            let groups = Groups::new(&b"abc"[..len], grouping).unwrap();
            let text = vector::same_at_each_level(|| {
                let mut block = [0; _];
                let len = groups.write(whole, true, at, &mut block);
                block[at..at + len].to_vec()
            });
            let digits: alloc::vec::Vec<u8> = text.into_iter().filter(u8::is_ascii_digit).collect();
            prop_assert_eq!(str::from_utf8(&digits).unwrap().parse(), Ok(whole));
        });
    }
}
