//! The fast path for writing a number. [`NumberStyle::stream`] is its reference.
//!
//! The length of a number is hard to predict, so a loop over its digits mispredicts a branch.
//! Instead this always writes four groups of three digits from a lookup table, each with its
//! separator in one 8-byte store, and only the advance after a store depends on the value.
//!
//! For 1,234 the groups are 000, 000, 001 and 234. The first two advance by nothing, so they are
//! overwritten. The third is shifted to drop its leading zeros, and gives `1,`.
//!
//! It declines digits other than ASCII, long signs, and values with over 12 digits before the
//! point or 6 after it.

use core::hint::select_unpredictable;

use super::decimal::split_float;
use super::signs::SignText;
use super::style::{NumberStyle, Precision};
use super::value::{Magnitude, Number};
use crate::conventions::three_digits;
use crate::text::render::store;

/// Every text is shorter than this.
const TEXT_LIMIT: usize = 64;
/// With room for the padding of the last store.
pub(super) const BLOCK: usize = TEXT_LIMIT + AFFIX;
/// The most bytes before the digits, and after them.
const AFFIX: usize = 16;
/// The most bytes of a separator, which must fit a `u64` with three digits.
const SEPARATOR: usize = 5;
const POWERS: [u32; 7] = [1, 10, 100, 1000, 10_000, 100_000, 1_000_000];
/// The bit mask for the digits in a result of [`three_digits`].
const DIGITS: u32 = 0xFF_FFFF;

/// The least whole part that this path declines in a style: 0 if it declines the style altogether.
#[inline(never)]
pub(super) fn limit(style: &NumberStyle) -> u64 {
    // The longest text between the affixes.
    let digits = 12 + 3 * style.group.len() + style.decimal.len() + 6;
    let fits = |[before, after]: &[SignText; 2]| {
        before.len().max(after.len()) <= AFFIX && before.len() + digits + after.len() < TEXT_LIMIT
    };
    let is_usual = style.digits.is_ascii()
        && style.has_leading_zero
        && style.group.len().max(style.decimal.len()) <= SEPARATOR
        && style.affixes.iter().all(fits);
    if is_usual { 1_000_000_000_000 } else { 0 }
}

/// The whole part, and the rounded decimals as an integer.
#[inline(always)]
fn fixed_point(magnitude: Magnitude<'_>, decimals: usize) -> Option<(u64, u32)> {
    let one = u64::from(*POWERS.get(decimals)?);
    match magnitude {
        Magnitude::Scaled { units, scale } if usize::from(scale) <= decimals => {
            let units = u64::try_from(units).ok()?;
            let scale = usize::from(scale);
            let one = u64::from(POWERS[scale]);
            Some((units / one, (units % one) as u32 * POWERS[decimals - scale]))
        }
        Magnitude::Float(0.0) => Some((0, 0)),
        Magnitude::Float(value) => {
            // With such an exponent, the value is exact in fixed point with 64 bits on either side.
            let (mantissa, exponent @ -64..0) = split_float(value) else { return None };
            let exact = u128::from(mantissa) << ((exponent + 64) & 63);
            let whole = (exact >> 64) as u64;
            // Multiplying the fraction by 10^decimals moves the decimals to keep above the point.
            let scaled = u128::from(exact as u64) * u128::from(one);
            let kept = (scaled >> 64) as u64;
            let rest = scaled as u64;
            // Round half to even: 2^63 is a half, and an odd last digit goes up at exactly that.
            let is_odd = if decimals == 0 { whole } else { kept } % 2;
            let kept = kept + u64::from(rest > (1 << 63) - is_odd);
            if kept == one {
                return Some(carry(whole));
            }
            Some((whole, kept as u32))
        }
        _ => None,
    }
}

/// The result when rounding carries into the whole part. As a cold call this stays a well-predicted
/// branch, so the processor can start on the whole part's digits before the rounding is done.
#[cold]
#[inline(never)]
fn carry(whole: u64) -> (u64, u32) {
    (whole + 1, 0)
}

/// Writes a number and returns its length, or `None` if it declines.
#[inline(always)]
pub(super) fn fill(
    style: &NumberStyle,
    number: &Number<'_>,
    precision: Precision,
    block: &mut [u8; BLOCK],
) -> Option<usize> {
    let (whole, fraction) = fixed_point(number.magnitude, precision.decimals)?;
    if whole >= style.fast_below {
        return None;
    }
    let [before, after] = &style.affixes[usize::from(number.is_negative)];
    store(block, 0, before.padded::<AFFIX>());
    let mut at = fill_whole(style, whole, before.len(), block);
    if precision.decimals > 0 {
        at = fill_decimals(style, fraction, precision, at, block);
    }
    store(block, at, after.padded::<AFFIX>());
    Some(at + after.len())
}

/// Writes the whole part at `at`, and returns its end.
#[inline(always)]
fn fill_whole(style: &NumberStyle, whole: u64, mut at: usize, block: &mut [u8; BLOCK]) -> usize {
    let separator = u64::from_le_bytes(style.group.padded()) << 24;
    let group_len = 3 + select_unpredictable(whole >= style.grouped_from, style.group.len(), 0);
    let high = (whole / 1_000_000) as u32;
    let low = (whole % 1_000_000) as u32;
    let mut has_started = false;
    for group in [high / 1000, high % 1000, low / 1000] {
        let entry = three_digits(group as usize);
        // Only the first group that shows drops its leading zeros.
        let zeros = select_unpredictable(has_started, 0, entry >> 24);
        let text = (u64::from(entry & DIGITS) | separator) >> ((8 * zeros) & 63);
        store(block, at, text.to_le_bytes());
        has_started |= group != 0;
        at += select_unpredictable(has_started, group_len.wrapping_sub(zeros as usize), 0);
    }
    // The last group has no separator, and keeps one digit even if it is 0.
    let entry = three_digits((low % 1000) as usize);
    let zeros = select_unpredictable(has_started, 0, (entry >> 24).min(2));
    store(block, at, (u64::from(entry & DIGITS) >> (8 * zeros)).to_le_bytes());
    at + 3 - zeros as usize
}

/// Writes the decimal separator and the decimals at `at`, and returns their end.
#[inline(always)]
fn fill_decimals(
    style: &NumberStyle,
    fraction: u32,
    precision: Precision,
    at: usize,
    block: &mut [u8; BLOCK],
) -> usize {
    let three = |group: u32| u64::from(three_digits(group as usize) & DIGITS);
    let mut len = precision.decimals;
    // Look up three or six digits, and shift out those that are only padding.
    let digits = match len {
        ..=3 => three(fraction) >> (24 - 8 * len),
        _ => (three(fraction / 1000) | three(fraction % 1000) << 24) >> (48 - 8 * len),
    };
    if precision.drops_zeros {
        // The mask turns ASCII digits into their values. The last digit is the highest byte, so
        // trailing zeros of the text are leading zeros of the word.
        len = 8 - (digits & 0x0F0F_0F0F_0F0F).leading_zeros() as usize / 8;
        if len == 0 {
            return at;
        }
    }
    store(block, at, style.decimal.padded::<8>());
    let at = at + style.decimal.len();
    store(block, at, digits.to_le_bytes());
    at + len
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
        let coverage = Coverage::default();
        let locales = 0..locales::all().len();
        proptest!(seeded(2000), |(number in numbers(), locale in locales, decimals in 0..8_usize, drops_zeros: bool)| {
            let numbers = locales::all().nth(locale).unwrap().numbers().unwrap();
            let precision = Precision { decimals, drops_zeros };
            for style in [&numbers.plain, &numbers.money] {
                let mut plain = Vec::new();
                style.stream(&number, precision, &mut plain);
                let mut block = [0; BLOCK];
                if let Some(len) = coverage.count(fill(style, &number, precision, &mut block)) {
                    prop_assert_eq!(&block[..len], plain);
                    prop_assert!(str::from_utf8(&block).is_ok());
                }
            }
        });
        coverage.assert_took_percent(50);
    }

    #[test]
    fn it_takes_every_locale_with_ascii_digits() {
        for numbers in locales::all().map(|locale| locale.numbers().unwrap()) {
            assert_eq!(numbers.money.fast_below > 0, numbers.money.digits.is_ascii());
        }
    }
}
