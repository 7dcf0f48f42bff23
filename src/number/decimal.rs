//! The exact decimal digits of any value, and rounding on them.

use super::value::Magnitude;

const LIMB: u64 = 1_000_000_000;
/// An `f64` has at most 767 significant digits.
const LIMBS: usize = 86;

pub(super) type DigitBuffer = [u8; 9 * LIMBS];

/// ASCII digits in two runs, with the point before the digit whose index is `point`. All other
/// places hold zeros.
#[derive(Clone, Copy)]
pub(super) struct Decimal<'a> {
    runs: [&'a [u8]; 2],
    point: isize,
}

impl<'a> Decimal<'a> {
    /// The digits of a finite magnitude.
    pub fn new(magnitude: Magnitude<'a>, buffer: &'a mut DigitBuffer) -> Self {
        let (digits, scale) = match magnitude {
            Magnitude::Text { digits, exponent } => {
                let mut runs = digits.splitn(2, |&byte| byte == b'.');
                let runs = [(); 2].map(|()| runs.next().unwrap_or_default());
                return Self { runs, point: runs[0].len() as isize + isize::from(exponent) };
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

    #[inline(never)]
    fn at(&self, index: isize) -> u8 {
        let [first, second] = self.runs;
        let index = index as usize;
        first.get(index).or_else(|| second.get(index - first.len())).map_or(0, |digit| digit - b'0')
    }

    /// Rounds half to even.
    pub fn round(self, decimals: usize) -> Rounded<'a> {
        let cut = self.point.saturating_add_unsigned(decimals);
        let is_up = match self.at(cut) {
            5 => {
                self.at(cut - 1) % 2 == 1 || (cut + 1..self.len()).any(|index| self.at(index) != 0)
            }
            digit => digit > 5,
        };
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
        (0..=self.exact.point).rfind(|&power| self.digit(power) != 0).map_or(0, |power| power + 1)
    }
}

/// The mantissa and the power of two of a finite float.
#[inline]
pub(crate) fn split_float(value: f64) -> (u64, i32) {
    let (bits, hidden) = (value.to_bits(), 1 << 52);
    match (bits >> 52) as i32 & 0x7FF {
        0 => (bits % hidden, -1074),
        biased => ((bits % hidden) | hidden, biased - 1075),
    }
}

/// The digits of `start` × `base`^`power`, for a base up to 5.
fn expand(start: u128, base: u64, mut power: u32, buffer: &mut DigitBuffer) -> &[u8] {
    let (mut limbs, mut len) = ([0_u32; LIMBS], 0);
    let mut multiply_add = |factor: u64, mut carry: u64| {
        for (index, limb) in limbs.iter_mut().enumerate() {
            if index >= len && carry == 0 {
                break;
            }
            carry += u64::from(*limb) * factor;
            (*limb, carry) = ((carry % LIMB) as u32, carry / LIMB);
            len = len.max(index + 1);
        }
    };
    for shift in [96, 64, 32, 0] {
        multiply_add(1 << 32, u64::from((start >> shift) as u32));
    }
    while power > 0 {
        let step = power.min(13);
        multiply_add(base.pow(step), 0);
        power -= step;
    }
    let mut limb = 0;
    for (index, digit) in buffer.iter_mut().rev().take(9 * len).enumerate() {
        limb = if index % 9 == 0 { limbs[index / 9] } else { limb / 10 };
        *digit = b'0' + (limb % 10) as u8;
    }
    &buffer[9 * (LIMBS - len)..]
}
