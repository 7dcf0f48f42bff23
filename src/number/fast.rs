//! The fast path for writing a number. [`NumberStyle::stream`] is its reference.
//!
//! The plain path works out every decimal digit of a value. This one rounds in 64 bits, to a whole
//! part and the decimals as an integer: 1234.567 with two decimals is 1234 and 57. A lookup table
//! gives the digits of the second, and the first goes to `triples` if its separator is one byte, and else
//! to the vector of `groups`. That is about 20 times as fast. Longer texts and other digits are stored piece
//! by piece.
//!
//! It declines long separators, and values with over 12 digits before the point or 6 after it.

use super::Rounding;
use super::decimal::split_normal_float;
use super::groups::{self, Groups, MAX_PREFIX, MAX_SUFFIX, Surroundings};
use super::signs::{SignText, TEXT_LEN};
use super::style::{NumberStyle, Precision};
use super::triples::Triples;
use super::value::{Magnitude, Number};
use crate::conventions::three_digits;
use crate::text::render::{Block, finished, store};
use crate::text::short::{PackedText, Piece};

/// The most bytes of the decimal separator, which shares a word with six decimals.
const SEPARATOR: usize = 2;
const POWERS: [u32; 7] = [1, 10, 100, 1000, 10_000, 100_000, 1_000_000];

/// What this path works out about a style beforehand.
#[derive(Clone, Copy, Debug)]
pub(super) struct FastStyle {
    /// The least whole part that `triples` does not write: 0 unless the groups are the usual ones.
    pub triples_below: u64,
    /// The least whole part that is not written in one vector: 0 for long affixes or other digits.
    pub direct_below: u64,
    /// Whether it takes the style at all.
    pub is_usual: bool,
    /// Whether a usual value has more than ASCII.
    pub is_wide: bool,
    pub groups: Groups,
}

impl FastStyle {
    pub const DECLINES: Self = Self {
        triples_below: 0,
        direct_below: 0,
        is_usual: false,
        is_wide: false,
        groups: Groups::NONE,
    };

    #[inline(never)]
    pub fn of(style: &NumberStyle) -> Self {
        let Some(groups) = Groups::new(style.group.text(), style.grouping) else {
            return Self::DECLINES;
        };
        let separators = [style.group, style.decimal];
        // Other digits replace the ASCII ones afterwards, which must not hit a separator.
        let has_digit = separators.iter().flat_map(|sign| sign.text()).any(u8::is_ascii_digit);
        let is_usual = style.has_leading_zero && !has_digit && style.decimal.len() <= SEPARATOR;
        let is_short = style
            .affixes
            .iter()
            .all(|[prefix, suffix]| prefix.len() <= MAX_PREFIX && suffix.len() <= MAX_SUFFIX);
        let is_ascii = style.digits.is_ascii();
        let is_wide = !is_ascii
            || separators.iter().chain(&style.affixes[0]).any(|sign| !sign.text().is_ascii());
        let direct_below = if is_usual && is_short && is_ascii { groups::LIMIT } else { 0 };
        let has_triples =
            style.grouping == 3 && style.group.len() == 1 && style.grouped_from == 1000;
        let triples_below = if has_triples { direct_below } else { 0 };
        Self { triples_below, direct_below, is_usual, is_wide, groups }
    }
}

/// A rounded magnitude.
#[derive(Clone, Copy)]
struct FixedPoint {
    whole: u64,
    /// The decimals, as an integer.
    fraction: u32,
}

impl FixedPoint {
    const ZERO: Self = Self { whole: 0, fraction: 0 };
}

/// Writes a number and returns its length, or `None` if it declines.
#[inline(always)]
pub(super) fn fill(
    style: &NumberStyle,
    number: &Number<'_>,
    precision: Precision,
    block: &mut Block,
) -> Option<usize> {
    let value = fixed_point(number, precision)?;
    let affixes @ [prefix, suffix] = affixes_of(style, number, value, precision);
    let decimals = decimals_of(style, value.fraction, precision);
    if value.whole >= style.fast.triples_below {
        return fill_any_groups(style, value.whole, affixes, decimals, block);
    }
    store(block, 0, prefix.padded::<MAX_PREFIX>());
    let [separator] = style.group.padded();
    // The prefix is short, so the `%` changes nothing. It shows the compiler that the digits start
    // early in the block, which can then drop the `%` that keeps each later `store` in bounds.
    let start = prefix.len() % (2 * MAX_PREFIX);
    let mut end = Triples::of(value.whole, separator).store(start, block);
    end = decimals.store(end, block);
    // The suffix's padding clears the spare groups, as `Render::PADS_WITH_NULS` needs.
    const { assert!(MAX_SUFFIX >= Triples::SPARE_LEN) };
    store(block, end, suffix.padded::<MAX_SUFFIX>());
    Some(end + suffix.len())
}

/// The same text in registers, for an integer with no more around it than a sign of one byte. In
/// UTF-8, that is all ASCII.
#[inline(always)]
pub(super) fn packed(
    style: &NumberStyle,
    number: &Number<'_>,
    precision: Precision,
) -> Option<PackedText> {
    let Magnitude::Scaled { units, scale: 0 } = number.magnitude else { return None };
    let whole = u64::try_from(units).ok()?;
    if precision.decimals > 0 || whole >= style.fast.triples_below {
        return None;
    }
    let [prefix, suffix] = affixes_of(style, number, FixedPoint { whole, fraction: 0 }, precision);
    if prefix.len() > 1 || suffix.len() > 0 {
        return None;
    }
    let [sign] = prefix.padded();
    let [separator] = style.group.padded();
    Some(Triples::of(whole, separator).packed(Piece { bytes: sign.into(), len: prefix.len() }))
}

/// The texts around a number that rounds to `value`. A negative one that rounds to zero may lose its sign.
#[inline(always)]
fn affixes_of<'s>(
    style: &'s NumberStyle,
    number: &Number<'_>,
    value: FixedPoint,
    precision: Precision,
) -> &'s [SignText; 2] {
    let loses_sign = !precision.has_signed_zero && value.whole == 0 && value.fraction == 0;
    &style.affixes[usize::from(number.is_negative & !loses_sign)]
}

#[inline(never)]
fn fill_any_groups(
    style: &NumberStyle,
    whole: u64,
    affixes: &[SignText; 2],
    decimals: Piece,
    block: &mut Block,
) -> Option<usize> {
    let around = &Surroundings { affixes, decimals };
    let is_grouped = whole >= style.grouped_from;
    if whole < style.fast.direct_below
        && let Some(len) = style.fast.groups.write(whole, is_grouped, around, block)
    {
        return Some(len);
    }
    fill_by_pieces(style, whole, is_grouped, around, block)
}

#[inline(always)]
fn fixed_point(number: &Number<'_>, precision: Precision) -> Option<FixedPoint> {
    let decimals = precision.decimals;
    let one = u64::from(*POWERS.get(decimals)?);
    match number.magnitude {
        // Through `Display` the scale is no constant, and this saves an integer two divisions.
        Magnitude::Scaled { units, scale: 0 } => {
            Some(FixedPoint { whole: units.try_into().ok()?, fraction: 0 })
        }
        Magnitude::Scaled { units, scale } => {
            let units = u64::try_from(units).ok()?;
            let Some(padding) =
                usize::try_from(scale).ok().and_then(|scale| decimals.checked_sub(scale))
            else {
                let units = rescale(
                    units,
                    decimals as i32 - i32::from(scale),
                    precision.rounding,
                    number.is_negative,
                )?;
                return Some(FixedPoint { whole: units / one, fraction: (units % one) as u32 });
            };
            let own_one = u64::from(POWERS[decimals - padding]);
            let fraction = (units % own_one) as u32 * POWERS[padding];
            Some(FixedPoint { whole: units / own_one, fraction })
        }
        Magnitude::Float(value) if precision.rounding == Rounding::HalfEven => {
            round_float(value, one)
        }
        Magnitude::Float(0.0) => Some(FixedPoint::ZERO),
        _ => None,
    }
}

/// `units` × 10^`power`, rounded to an integer.
#[inline(never)]
fn rescale(units: u64, power: i32, rounding: Rounding, is_negative: bool) -> Option<u64> {
    let factor = 10_u64.checked_pow(power.unsigned_abs())?;
    if power >= 0 {
        return units.checked_mul(factor);
    }
    let kept = units / factor;
    let dropped = units % factor;
    let is_up =
        dropped > 0 && rounding.goes_up(dropped.cmp(&(factor / 2)), kept % 2 == 1, is_negative);
    Some(kept + u64::from(is_up))
}

/// Rounds half to even. `one` is 10 to the power of the number of decimals.
#[inline(always)]
fn round_float(value: f64, one: u64) -> Option<FixedPoint> {
    const HALF: u128 = 1 << 63;
    // With such an exponent, the value is exact in fixed point with 64 bits on either side.
    let (mantissa, exponent @ -63..0) = split_normal_float(value) else {
        return (value == 0.0).then_some(FixedPoint::ZERO);
    };
    let whole = mantissa >> -exponent;
    let fraction = mantissa << (64 + exponent);
    // Multiplying the fraction by `one` moves the decimals to keep above the point. Adding a half
    // rounds to the nearest, and a tie up; `settle` takes that back if the last digit is then odd.
    let scaled = u128::from(fraction) * u128::from(one) + HALF;
    let kept = (scaled >> 64) as u64;
    let is_tie = scaled as u64 == 0;
    if is_tie || kept == one {
        return Some(settle(whole, kept, one, is_tie));
    }
    Some(FixedPoint { whole, fraction: kept as u32 })
}

/// Finishes a rounding that went up from exactly a half, or that carries into the whole part. As a cold
/// call this stays a well-predicted branch, so the processor can start on the whole part's digits before
/// the rounding is done.
#[cold]
#[inline(never)]
fn settle(whole: u64, mut kept: u64, one: u64, is_tie: bool) -> FixedPoint {
    let last_digits = if one == 1 { whole + kept } else { kept };
    if is_tie && last_digits % 2 == 1 {
        kept -= 1;
    }
    FixedPoint { whole: whole + kept / one, fraction: (kept % one) as u32 }
}

/// The decimal separator and the ASCII decimals.
#[inline(always)]
fn decimals_of(style: &NumberStyle, fraction: u32, precision: Precision) -> Piece {
    if precision.decimals == 0 {
        return Piece::EMPTY;
    }
    let three = |group: u32| u64::from(three_digits(group as usize));
    let mut len = precision.decimals;
    // Look up three or six digits, and shift out those that are only padding.
    let mut digits = match len {
        ..=3 => three(fraction) >> (24 - 8 * len),
        _ => (three(fraction / 1000) | three(fraction % 1000) << 24) >> (48 - 8 * len),
    };
    if precision.drops_zeros {
        // The mask turns ASCII digits into their values. The last digit is the highest byte, so
        // trailing zeros of the text are leading zeros of the word.
        len = 8 - (digits & 0x0F0F_0F0F_0F0F).leading_zeros() as usize / 8;
        if len == 0 {
            return Piece::EMPTY;
        }
        digits &= u64::MAX >> (64 - 8 * len);
    }
    let separator = u64::from(u16::from_le_bytes(style.decimal.padded::<SEPARATOR>()));
    let separator_len = style.decimal.len();
    Piece { bytes: separator | digits << (8 * separator_len % 64), len: separator_len + len }
}

/// Each piece is stored with its padding, at a fixed size, and the position then advances by its
/// true length.
#[inline(never)]
fn fill_by_pieces(
    style: &NumberStyle,
    whole: u64,
    is_grouped: bool,
    around: &Surroundings<'_>,
    block: &mut Block,
) -> Option<usize> {
    if !style.fast.is_usual || whole >= groups::LIMIT {
        return None;
    }
    let fill_digits = |at: usize, block: &mut Block| {
        let end = at + style.fast.groups.write_plainly(whole, is_grouped, at, block);
        around.decimals.store(end, block)
    };
    let [prefix, suffix] = around.affixes;
    store(block, 0, prefix.padded::<TEXT_LEN>());
    let mut at = prefix.len();
    if let Some(digits) = &style.digits.0 {
        // Write ASCII digits aside, and replace each.
        let mut ascii = [0; _];
        let len = fill_digits(0, &mut ascii);
        for &byte in ascii.get(..len)? {
            if let Some(digit) = digits.get(usize::from(byte.wrapping_sub(b'0'))) {
                store(block, at, digit.padded::<4>());
                at += digit.len();
            } else {
                store(block, at, [byte]);
                at += 1;
            }
        }
    } else {
        at = fill_digits(at, block);
    }
    store(block, at, suffix.padded::<TEXT_LEN>());
    finished(at + suffix.len())
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use proptest::prelude::*;

    use super::*;
    use crate::locales;
    use crate::testing::{Coverage, seeded};

    fn numbers() -> impl Strategy<Value = Number<'static>> {
        let units = || (any::<i64>(), 15..64_u32).prop_map(|(bits, shift)| bits >> shift);
        prop_oneof![
            units().prop_map(Number::from),
            (units(), 0..8_u8).prop_map(|(units, scale)| Number::scaled(units, scale)),
            (units(), 0..8).prop_map(|(units, scale)| (units as f64 / 10_f64.powi(scale)).into()),
            // Exact ties, and runs of nines that carry.
            (units(), 0..9)
                .prop_map(|(units, shift)| (units as f64 / f64::from(1 << shift)).into()),
            (0..13, 1..9_i32)
                .prop_map(|(big, small)| (10_f64.powi(big) - 10_f64.powi(-small)).into()),
        ]
    }

    #[test]
    fn it_writes_what_the_plain_way_writes() {
        use Rounding::*;
        let coverage = Coverage::default();
        let locales = 0..locales::all().len();
        let roundings =
            prop::sample::select(&[HalfEven, HalfEven, HalfUp, Up, Down, Floor, Ceiling]);
        proptest!(seeded(3000), |(
            number in numbers(), locale in locales, decimals in 0..8_usize, rounding in roundings, flags: [bool; 3]
        )| {
            let numbers = locales::all().nth(locale).unwrap().numbers().unwrap();
            let precision = Precision { decimals, rounding, drops_zeros: flags[0], has_signed_zero: flags[1] };
            let number = if flags[2] { number.times_100() } else { number };
            for style in [&numbers.plain, &numbers.percent, &numbers.money, &numbers.accounting] {
                let mut plain = Vec::new();
                style.stream(&number, precision, &mut plain);
                if let Some(text) = packed(style, &number, precision) {
                    let mut padded = plain.clone();
                    padded.resize(PackedText::MAX_LEN, 0);
                    assert_eq!((&text.bytes.to_le_bytes()[..], text.len), (&padded[..], plain.len()));
                }
                crate::vector::at_each_level(|| {
                    let mut block = [0; _];
                    if let Some(len) = coverage.count(fill(style, &number, precision, &mut block)) {
                        assert_eq!(&block[..len], plain);
                        assert!(block[len..].iter().all(|&byte| byte == 0));
                    }
                });
            }
        });
        coverage.assert_took_percent(40);
    }

    #[test]
    fn it_packs_integers_of_every_length() {
        let style = locales::EN_US.numbers().unwrap().plain;
        let precision = Precision {
            decimals: 0,
            rounding: Rounding::HalfEven,
            drops_zeros: false,
            has_signed_zero: false,
        };
        for power in 0..=12 {
            let value = 987_654_321_098 / 10_i64.pow(power);
            for number in [value, -value].map(Number::from) {
                let mut plain = Vec::new();
                style.stream(&number, precision, &mut plain);
                let text = packed(&style, &number, precision).unwrap();
                assert_eq!(&text.bytes.to_le_bytes()[..text.len], plain);
            }
        }
    }

    #[test]
    fn it_takes_the_numbers_and_money_of_every_locale() {
        for locale in locales::all() {
            let numbers = locale.numbers().unwrap();
            assert!(numbers.plain.fast.is_usual && numbers.money.fast.is_usual, "{locale}");
        }
    }
}
