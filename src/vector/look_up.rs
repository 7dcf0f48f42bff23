//! Looks 32 bytes up in a table at once.
//!
//! A byte shuffle is a look-up in a table of 16 entries. A longer table is cut into rows of 16.
//! Every row is shuffled by the low four bits of the index, and the higher bits then choose among
//! the results, a bit at a time. For `'a'`, which is $61, that is entry 1 of row 6.

use fearless_simd::{i8x32, u16x16};

use super::prelude::*;
use super::{HalfVector, Unit, Vector, in_own_frame};

/// `row[index]` for each byte. The indexes must be below 16: the units differ on the others.
#[inline(always)]
pub(crate) fn shuffle(unit: Unit, row: &[u8; 16], indexes: Vector) -> Vector {
    Vector::block_splat(HalfVector::load_array_ref(unit, row)).swizzle_dyn_within_blocks(indexes)
}

/// For each byte, `if_set` where `chooser` has `bit`, and else `if_clear`.
#[inline(always)]
pub(crate) fn by_bit(chooser: Vector, bit: u8, if_clear: Vector, if_set: Vector) -> Vector {
    in_own_frame(
        chooser.simd,
        #[inline(always)]
        || {
            // AVX2 selects by each byte's top bit. It shifts only wider numbers, but that does no harm here.
            let on_top = chooser.bitcast::<u16x16<Unit>>() << bit.leading_zeros();
            on_top.bitcast::<i8x32<Unit>>().simd_lt(0).select(if_set, if_clear)
        },
    )
}

/// `rows[row][column]` for each byte, from 4, 8, 12 or 16 rows. The row's number is in the bits of
/// `chooser` from `lowest_bit` up, and the columns must be below 16.
#[inline(always)]
pub(crate) fn from_rows(
    unit: Unit,
    rows: &[[u8; 16]],
    chooser: Vector,
    lowest_bit: u8,
    columns: Vector,
) -> Vector {
    let (fours, _) = rows.as_chunks::<4>();
    let mut low = from_four_rows(unit, &fours[0], chooser, lowest_bit, columns);
    if let Some(four) = fours.get(1) {
        let second = from_four_rows(unit, four, chooser, lowest_bit, columns);
        low = by_bit(chooser, lowest_bit << 2, low, second);
    }
    let Some(four) = fours.get(2) else { return low };
    let mut high = from_four_rows(unit, four, chooser, lowest_bit, columns);
    if let Some(four) = fours.get(3) {
        let fourth = from_four_rows(unit, four, chooser, lowest_bit, columns);
        high = by_bit(chooser, lowest_bit << 2, high, fourth);
    }
    by_bit(chooser, lowest_bit << 3, low, high)
}

#[inline(always)]
fn from_four_rows(
    unit: Unit,
    [a, b, c, d]: &[[u8; 16]; 4],
    chooser: Vector,
    lowest_bit: u8,
    columns: Vector,
) -> Vector {
    in_own_frame(
        unit,
        #[inline(always)]
        || {
            let low =
                by_bit(chooser, lowest_bit, shuffle(unit, a, columns), shuffle(unit, b, columns));
            let high =
                by_bit(chooser, lowest_bit, shuffle(unit, c, columns), shuffle(unit, d, columns));
            by_bit(chooser, lowest_bit << 1, low, high)
        },
    )
}

/// `table[byte]` for each byte, in 16 shuffles.
#[inline(always)]
pub(crate) fn look_up(unit: Unit, table: &[u8; 256], bytes: Vector) -> Vector {
    from_rows(unit, table.as_chunks().0, bytes, 0x10, bytes & 0x0F)
}

/// `table[byte % 128]` for each byte, in 8 shuffles. The table must have 128 entries or more.
#[inline(always)]
pub(crate) fn look_up_ascii(unit: Unit, table: &[u8], bytes: Vector) -> Vector {
    from_rows(unit, table[..128].as_chunks().0, bytes, 0x10, bytes & 0x0F)
}

/// Packs a table of entries below 16: entries *n* and *n* + 128 share a byte.
#[inline(always)]
pub(crate) fn pack(entries: &[u8; 256]) -> [u8; 128] {
    let mut packed = [0; 128];
    for (index, both) in packed.iter_mut().enumerate() {
        *both = entries[index] & 0x0F | entries[index + 128] << 4;
    }
    packed
}

/// One entry of a table that was [packed](pack).
#[inline(always)]
pub(crate) const fn unpack(table: &[u8; 256], byte: u8) -> u8 {
    table[byte as usize % 128] >> (4 * (byte / 128)) & 0x0F
}

/// As [`look_up`], in half the shuffles, for a table from [`pack`].
#[inline(always)]
pub(crate) fn look_up_packed(unit: Unit, table: &[u8], bytes: Vector) -> Vector {
    let both = look_up_ascii(unit, table, bytes);
    by_bit(bytes, 0x80, both, both >> 4) & 0x0F
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::vector::{detect, load};

    #[test]
    fn every_byte_finds_its_entry() {
        let Some(unit) = detect() else { return };
        let table: [u8; 256] = core::array::from_fn(|index| (index * 167 + index / 16) as u8);
        let all_bytes: [u8; 256] = core::array::from_fn(|index| (index * 5) as u8);
        let nibbles = pack(&table);
        for bytes in all_bytes.as_chunks::<32>().0 {
            let vector = load(unit, bytes);
            let entries = bytes.map(|byte| table[usize::from(byte)]);
            let ascii_entries = bytes.map(|byte| table[usize::from(byte % 128)]);
            assert_eq!(look_up(unit, &table, vector).to_array(), entries);
            assert_eq!(look_up_ascii(unit, &table, vector).to_array(), ascii_entries);
            assert_eq!(
                look_up_packed(unit, &nibbles, vector).to_array(),
                entries.map(|entry| entry % 16)
            );
        }
    }
}
