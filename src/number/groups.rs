//! Writes a number of up to 12 digits, with its groups, decimals and signs, in one vector.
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
//! So groups of two, and separators of up to three bytes, cost nothing more. To make room for a
//! prefix, the template is read from a few bytes before its start, where it selects nothing. The
//! decimals and the suffix are moved into place in the same way, and the four parts are ORed.
//!
//! The commonest groups go to `triples` instead. [`Groups::write_plainly`] is the reference of both, and
//! serves where there is no vector unit; it takes three times as long.

use fearless_simd::{u32x4, u64x2};

use super::signs::SignText;
use super::style::ends_group;
use crate::conventions::three_digits;
use crate::text::render::{Block, store};
use crate::text::short::Piece;
use crate::vector::{self, HalfVector, Unit, Vector, prelude::*};

const MAX_DIGITS: usize = 12;
/// The least number that is too long.
pub(super) const LIMIT: u64 = 10_u64.pow(MAX_DIGITS as u32);
const MAX_SEPARATOR: usize = 3;
/// The sizes of groups that have templates.
const GROUPINGS: [usize; 2] = [3, 2];

pub(super) const MAX_PREFIX: usize = 8;
pub(super) const MAX_SUFFIX: usize = 16;
/// The most bytes of a whole text.
const WIDTH: usize = 32;
/// Every unit's shuffle gives a zero for this index.
const NOTHING: u8 = 0x80;

#[derive(Clone, Copy)]
struct Template {
    /// [`MAX_PREFIX`] times nothing, and then the index of each byte of the text.
    indexes: [u8; MAX_PREFIX + WIDTH],
    len: u8,
}

/// For each size of group and length of separator, a row with a template for each count of digits.
/// Row 0 has no separators.
static TEMPLATES: [[Template; MAX_DIGITS]; 1 + GROUPINGS.len() * MAX_SEPARATOR] = {
    let mut rows = [[template(0, 0, 0); _]; _];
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

/// What is written around the whole part.
pub(super) struct Surroundings<'s> {
    /// No longer than [`MAX_PREFIX`] and [`MAX_SUFFIX`].
    pub affixes: &'s [SignText; 2],
    /// With their separator.
    pub decimals: Piece,
}

/// The size of a group and the length of the separator, for a row of [`TEMPLATES`].
const fn meaning_of(row: usize) -> (usize, usize) {
    match row.checked_sub(1) {
        Some(index) => (GROUPINGS[index / MAX_SEPARATOR], index % MAX_SEPARATOR + 1),
        None => (GROUPINGS[0], 0),
    }
}

const fn template(digits: usize, grouping: usize, separator_len: usize) -> Template {
    let mut indexes = [NOTHING; _];
    let mut at = MAX_PREFIX;
    let mut power = digits;
    while power > 0 {
        power -= 1;
        let from_left = MAX_DIGITS - 1 - power;
        indexes[at] = (from_left / 3 * 4 + from_left % 3) as u8;
        at += 1;
        let mut byte = 0;
        while ends_group(power, grouping) && byte < separator_len {
            indexes[at] = (4 * byte + 3) as u8;
            at += 1;
            byte += 1;
        }
    }
    Template { indexes, len: (at - MAX_PREFIX) as u8 }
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

    /// Writes a number whose `whole` part is below [`LIMIT`], and returns its length. It declines
    /// if there is no vector unit, or the text is too long for a vector.
    #[inline(always)]
    pub fn write(
        &self,
        whole: u64,
        is_grouped: bool,
        around: &Surroundings<'_>,
        block: &mut Block,
    ) -> Option<usize> {
        let unit = vector::detect()?;
        let row = self.row_if(is_grouped);
        let len = unit.vectorize(
            #[inline(always)]
            move || self.write_by_template(unit, whole, row, around, block),
        );
        (len <= WIDTH).then_some(len)
    }

    #[inline(always)]
    fn row_if(&self, is_grouped: bool) -> usize {
        usize::from(self.row) * usize::from(is_grouped)
    }

    #[inline(always)]
    fn write_by_template(
        &self,
        unit: Unit,
        whole: u64,
        row: usize,
        around: &Surroundings<'_>,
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
        let digits = u32x4::load_array(unit, triples);
        let lanes = digits | u32x4::load_array_ref(unit, &self.separator);

        let [prefix, suffix] = around.affixes;
        let place = row * MAX_DIGITS + digits_after_first(digits.bitcast());
        let template = TEMPLATES.as_flattened().get(place);
        let (Some(template), Some(start)) = (template, MAX_PREFIX.checked_sub(prefix.len())) else {
            return usize::MAX;
        };
        let mut text = vector::load(unit, &prefix.padded::<WIDTH>());
        text |= arranged(unit, lanes.bitcast(), &template.indexes[start..]);
        let mut len = prefix.len() + usize::from(template.len);
        if around.decimals.len + suffix.len() > 0 {
            text |=
                moved_up(unit, u64x2::load_array(unit, [around.decimals.bytes, 0]).bitcast(), len);
            len += around.decimals.len;
            text |=
                moved_up(unit, HalfVector::load_array(unit, suffix.padded::<MAX_SUFFIX>()), len);
            len += suffix.len();
        }
        store(block, 0, text.to_array());
        len
    }

    /// Writes just `whole`, which is below [`LIMIT`], at `at`, and returns its length.
    pub fn write_plainly(
        &self,
        mut whole: u64,
        is_grouped: bool,
        at: usize,
        block: &mut Block,
    ) -> usize {
        let (grouping, separator_len) = meaning_of(self.row_if(is_grouped));
        // The text is written backwards from the middle, so that a whole store can be read from it.
        let mut room = [0; 2 * WIDTH];
        let end = WIDTH;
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
        store::<WIDTH>(block, at, room[start..].first_chunk().copied().unwrap_or_default());
        end - start
    }
}

/// The byte that each of the first 32 `indexes` selects.
#[inline(always)]
fn arranged(unit: Unit, bytes: HalfVector, indexes: &[u8]) -> Vector {
    Vector::block_splat(bytes).swizzle_dyn_within_blocks(vector::load(unit, indexes))
}

/// `bytes` at the offset `at`, which is below 64, with zeros around them.
#[inline(always)]
fn moved_up(unit: Unit, bytes: HalfVector, at: usize) -> Vector {
    const FURTHEST: usize = 64;
    static INDEXES: [u8; FURTHEST + WIDTH] = {
        let mut indexes = [NOTHING; _];
        let mut index = 0;
        while index < 16 {
            indexes[FURTHEST + index] = index as u8;
            index += 1;
        }
        indexes
    };
    arranged(unit, bytes, &INDEXES[FURTHEST - at % FURTHEST..])
}

/// How many digits follow the first that is not a zero. The spare bytes must still be NULs.
#[inline(always)]
fn digits_after_first(digits: HalfVector) -> usize {
    const UNITS: u32 = 14;
    let significant = digits.simd_gt(b'0').to_bitmask() as u32 | 1 << UNITS;
    let index = significant.trailing_zeros() as usize;
    let spare_bytes_before = index / 4;
    MAX_DIGITS - 1 + spare_bytes_before - index
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    #[test]
    fn the_vector_holds_what_the_loop_writes() {
        let values = (0..LIMIT, 0..40_u32, 0..2_u64).prop_flat_map(|(value, shift, less)| {
            let power = 10_u64.pow(shift % 12);
            prop_oneof![Just(value >> shift), Just(power - less)]
        });
        proptest!(seeded(3000), |(
            whole in values, len in 0..=3_usize, grouping in 2..=3_u8, prefix in "[p-r]{0,8}", suffix in "[s-u]{0,16}"
        )| {
            let groups = Groups::new(&b"abc"[..len], grouping).unwrap();
            let mut block = [0; _];
            let len = groups.write_plainly(whole, true, 0, &mut block);
            let digits = block[..len].iter().filter(|byte| byte.is_ascii_digit());
            prop_assert_eq!(digits.fold(0, |sum, digit| 10 * sum + u64::from(digit - b'0')), whole);

            let expected = [prefix.as_bytes(), &block[..len], b".5", suffix.as_bytes()].concat();
            let affixes = &[&prefix, &suffix].map(|affix| SignText::of(affix.as_bytes()));
            let decimals = Piece { bytes: u16::from_le_bytes(*b".5").into(), len: 2 };
            let around = &Surroundings { affixes, decimals };
            match groups.write(whole, true, around, &mut block) {
                Some(len) => prop_assert_eq!(&block[..len], expected),
                None => prop_assert!(expected.len() > WIDTH || vector::detect().is_none()),
            }
        });
    }
}
