//! The exact decimal digits of any value, and rounding on them.
//!
//! An `f64` is an integer times a power of two, so it has a finite decimal expansion. Working that
//! out takes a big number, of which we need only "multiply and add". The few lines for it are here
//! because the usual big-number crates allocate.

use core::cmp::Ordering;

use super::Rounding;
use super::value::Magnitude;

/// The base of the big number: each *limb* holds nine decimal digits.
const LIMB: u64 = 1_000_000_000;
/// Enough for the 767 significant digits that an `f64` can have.
const LIMBS: usize = 86;

pub(super) type DigitBuffer = [u8; 9 * LIMBS];

/// A finite magnitude as ASCII digits, with endless zeros on both sides.
#[derive(Clone, Copy)]
pub(super) struct Decimal<'a> {
    /// The digits, in two slices, so that a text such as `12.5` can be borrowed without its point.
    runs: [&'a [u8]; 2],
    /// The index of the digit after the decimal point. It may lie outside the digits.
    point: isize,
}

impl<'a> Decimal<'a> {
    /// The digits of a finite magnitude.
    pub fn new(magnitude: Magnitude<'a>, buffer: &'a mut DigitBuffer) -> Self {
        let (digits, scale) = match magnitude {
            Magnitude::Text { digits, exponent } => {
                let mut runs = digits.splitn(2, |&byte| byte == b'.');
                let whole = runs.next().unwrap_or_default();
                let fraction = runs.next().unwrap_or_default();
                let point = whole.len() as isize + isize::from(exponent);
                return Self { runs: [whole, fraction], point };
            }
            Magnitude::Scaled { units, scale } => (expand(units, 1, 0, buffer), scale.into()),
            Magnitude::Float(value) => match split_float(value) {
                (mantissa, exponent @ 0..) => {
                    (expand(mantissa.into(), 2, exponent as u32, buffer), 0)
                }
                // m ÷ 2^k is m × 5^k ÷ 10^k.
                (mantissa, exponent) => (
                    expand(mantissa.into(), 5, exponent.unsigned_abs(), buffer),
                    -exponent as isize,
                ),
            },
        };
        Self { runs: [digits, &[]], point: digits.len() as isize - scale }
    }

    /// Times 10^`power`.
    pub const fn shifted(self, power: isize) -> Self {
        Self { point: self.point + power, ..self }
    }

    /// The power of ten of the first digit that is not 0.
    pub fn first_power(&self) -> Option<isize> {
        (0..self.len()).find(|&index| self.at(index) != 0).map(|index| self.point - 1 - index)
    }

    fn len(&self) -> isize {
        (self.runs[0].len() + self.runs[1].len()) as isize
    }

    /// The value of the digit at `index`; 0 outside the digits.
    #[inline(never)]
    fn at(&self, index: isize) -> u8 {
        let [first, second] = self.runs;
        // A negative index wraps round to one far past the end.
        let index = index as usize;
        first.get(index).or_else(|| second.get(index - first.len())).map_or(0, |digit| digit - b'0')
    }

    /// Rounds the magnitude of a value, whose sign some ways of rounding need to know.
    pub fn round(self, decimals: usize, rounding: Rounding, is_negative: bool) -> Rounded<'a> {
        // The index of the first digit to drop.
        let cut = self.point.saturating_add_unsigned(decimals);
        let first = self.at(cut);
        let has_more = (cut.saturating_add(1).max(0)..self.len()).any(|index| self.at(index) != 0);
        let to_half =
            first.cmp(&5).then(if has_more { Ordering::Greater } else { Ordering::Equal });
        let is_odd = self.at(cut - 1) % 2 == 1;
        let is_up = (first != 0 || has_more) && rounding.goes_up(to_half, is_odd, is_negative);
        // Rounding up carries through any nines, which become zeros.
        let mut last = cut - 1;
        while is_up && self.at(last) == 9 {
            last -= 1;
        }
        Rounded { exact: self, last, is_up }
    }
}

/// A decimal cut off after the digit at `last`, which may have gone up by one.
pub(super) struct Rounded<'a> {
    exact: Decimal<'a>,
    last: isize,
    is_up: bool,
}

impl Rounded<'_> {
    /// The digit that counts 10^`power`.
    #[inline(never)]
    pub fn digit(&self, power: isize) -> u8 {
        match self.exact.point - 1 - power {
            index if index > self.last => 0,
            index => self.exact.at(index) + u8::from(self.is_up && index == self.last),
        }
    }

    /// The number of digits before the point, without leading zeros.
    pub fn whole_digits(&self) -> isize {
        // Rounding up can put a digit before the point of even a tiny value.
        let highest = self.exact.point.max(0);
        (0..=highest).rfind(|&power| self.digit(power) != 0).map_or(0, |power| power + 1)
    }

    pub fn is_zero(&self) -> bool {
        let kept = self.exact.len().min(self.last + 1);
        !self.is_up && (0..kept).all(|index| self.exact.at(index) == 0)
    }
}

/// The mantissa and the power of two of a finite float.
#[inline]
pub(crate) fn split_float(value: f64) -> (u64, i32) {
    let (mantissa, exponent) = split_normal_float(value);
    if exponent == -BIAS {
        // Zero, or a subnormal number.
        return (mantissa - HIDDEN_BIT, 1 - BIAS);
    }
    (mantissa, exponent)
}

/// The same, but wrong for zero and subnormal numbers, which get the lowest exponent.
#[inline(always)]
pub(super) fn split_normal_float(value: f64) -> (u64, i32) {
    let bits = value.to_bits();
    let biased = (bits >> FRACTION_BITS) as i32 & 0x7FF;
    ((bits % HIDDEN_BIT) | HIDDEN_BIT, biased - BIAS)
}

const FRACTION_BITS: u32 = 52;
const HIDDEN_BIT: u64 = 1 << FRACTION_BITS;
/// The exponent's bias of 1023, plus the shift that makes the mantissa an integer.
const BIAS: i32 = 1075;

/// The digits of `start` × `base`^`power`, for a base up to 5.
fn expand(start: u128, base: u64, mut power: u32, buffer: &mut DigitBuffer) -> &[u8] {
    // The lowest limb comes first, and `len` of them are in use.
    let mut limbs = [0_u32; LIMBS];
    let mut len = 0;
    let mut multiply_add = |factor: u64, mut carry: u64| {
        for (index, limb) in limbs.iter_mut().enumerate() {
            if index >= len && carry == 0 {
                break;
            }
            carry += u64::from(*limb) * factor;
            *limb = (carry % LIMB) as u32;
            carry /= LIMB;
            len = len.max(index + 1);
        }
    };
    // Load `start`, 32 bits at a time.
    for shift in [96, 64, 32, 0] {
        multiply_add(1 << 32, u64::from((start >> shift) as u32));
    }
    while power > 0 {
        // 5^13 is the highest power of 5 below 2^32, so no product overflows.
        let step = power.min(13);
        multiply_add(base.pow(step), 0);
        power -= step;
    }
    // Write the digits from the end of the buffer backwards.
    let mut limb = 0;
    for (index, digit) in buffer.iter_mut().rev().take(9 * len).enumerate() {
        limb = if index % 9 == 0 { limbs[index / 9] } else { limb / 10 };
        *digit = b'0' + (limb % 10) as u8;
    }
    &buffer[9 * (LIMBS - len)..]
}
