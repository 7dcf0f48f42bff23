//! The fast way to write a number: in fixed point, three digits at a time, without a branch that
//! depends on the value.
//!
//! It takes ASCII digits, up to 12 before the point and 6 after. [`Style::stream`] is its reference.

use core::hint::select_unpredictable;

use super::decimal::split_float;
use super::signs::Text;
use super::style::{Precision, Style};
use super::value::{Magnitude, Number};
use crate::writer::{store, triple};

/// Every text is shorter than this.
const TEXT_LIMIT: usize = 64;
pub(super) const BLOCK: usize = TEXT_LIMIT + AFFIX;
const AFFIX: usize = 16;
/// It shares a word with three digits.
const SEPARATOR: usize = 5;
const POWERS: [u32; 7] = [1, 10, 100, 1000, 10_000, 100_000, 1_000_000];
const DIGITS: u32 = 0xFF_FFFF;

/// The least whole part that this path does not take in a style.
#[inline(never)]
pub(super) fn limit(style: &Style) -> u64 {
    let digits = 12 + 3 * style.group.len() + style.decimal.len() + 6;
    let fits = |[before, after]: &[Text; 2]| {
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
            let (units, scale) = (u64::try_from(units).ok()?, usize::from(scale));
            let one = u64::from(POWERS[scale]);
            Some((units / one, (units % one) as u32 * POWERS[decimals - scale]))
        }
        Magnitude::Float(0.0) => Some((0, 0)),
        Magnitude::Float(value) => {
            // In this range the value is exact with 64 bits on either side of the point.
            let (mantissa, exponent @ -64..0) = split_float(value) else { return None };
            let exact = u128::from(mantissa) << ((exponent + 64) & 63);
            let scaled = u128::from(exact as u64) * u128::from(one);
            let (whole, kept, rest) = ((exact >> 64) as u64, (scaled >> 64) as u64, scaled as u64);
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

/// Out of line, so that the digits of the whole part need not wait for the rounding.
#[cold]
#[inline(never)]
fn carry(whole: u64) -> (u64, u32) {
    (whole + 1, 0)
}

#[inline(always)]
pub(super) fn fill(
    style: &Style,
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

#[inline(always)]
fn fill_whole(style: &Style, whole: u64, mut at: usize, block: &mut [u8; BLOCK]) -> usize {
    let separator = u64::from_le_bytes(style.group.padded()) << 24;
    let group_len = 3 + select_unpredictable(whole >= style.grouped_from, style.group.len(), 0);
    let (high, low) = ((whole / 1_000_000) as u32, (whole % 1_000_000) as u32);
    let mut has_started = false;
    for group in [high / 1000, high % 1000, low / 1000] {
        let entry = triple(group as usize);
        let zeros = select_unpredictable(has_started, 0, entry >> 24);
        store(
            block,
            at,
            ((u64::from(entry & DIGITS) | separator) >> ((8 * zeros) & 63)).to_le_bytes(),
        );
        has_started |= group != 0;
        at += select_unpredictable(has_started, group_len.wrapping_sub(zeros as usize), 0);
    }
    let entry = triple((low % 1000) as usize);
    let zeros = select_unpredictable(has_started, 0, (entry >> 24).min(2));
    store(block, at, (u64::from(entry & DIGITS) >> (8 * zeros)).to_le_bytes());
    at + 3 - zeros as usize
}

#[inline(always)]
fn fill_decimals(
    style: &Style,
    fraction: u32,
    precision: Precision,
    at: usize,
    block: &mut [u8; BLOCK],
) -> usize {
    let (three, mut len) =
        (|group: u32| u64::from(triple(group as usize) & DIGITS), precision.decimals);
    let digits = match len {
        ..=3 => three(fraction) >> (24 - 8 * len),
        _ => (three(fraction / 1000) | three(fraction % 1000) << 24) >> (48 - 8 * len),
    };
    if precision.drops_zeros {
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

    proptest! {
        #![proptest_config(crate::writer::seeded())]

        #[test]
        fn it_writes_what_the_plain_way_writes(
            number in numbers(),
            locale in 0..locales::all().len(),
            decimals in 0..8_usize,
            drops_zeros: bool,
        ) {
            let numbers = locales::all().nth(locale).unwrap().numbers().unwrap();
            let precision = Precision { decimals, drops_zeros };
            for style in [&numbers.plain, &numbers.money] {
                let (mut block, mut plain) = ([0; BLOCK], Vec::new());
                style.stream(&number, precision, &mut |text| plain.extend(text));
                if let Some(len) = fill(style, &number, precision, &mut block) {
                    prop_assert_eq!(&block[..len], plain);
                    prop_assert!(str::from_utf8(&block).is_ok());
                }
            }
        }
    }

    #[test]
    fn it_takes_every_locale_with_ascii_digits() {
        for numbers in locales::all().map(|locale| locale.numbers().unwrap()) {
            assert_eq!(numbers.money.fast_below > 0, numbers.money.digits.is_ascii());
        }
    }
}
