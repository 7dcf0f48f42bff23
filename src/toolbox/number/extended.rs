//! The 80-bit numbers of SANE and the 68881, exactly to and from decimal.

use super::big::{Big, Quotient};

const SPECIAL: u16 = 0x7FFF;
const SIGN: u16 = 0x8000;
/// A value is its mantissa × 2^(exponent − `BIAS`), also where the exponent is 0.
const BIAS: i32 = 16_446;
/// No mantissa tells more digits apart.
pub(super) const MAX_DIGITS: u32 = 19;

/// An 80-bit floating-point number: a sign, 15 bits of exponent and 64 of mantissa.
///
/// It compares by its bits.
///
/// # Example
///
/// ```
/// use itlkit::toolbox::Extended;
///
/// assert_eq!(Extended::from(1.0).to_be_bytes(), *b"\x3F\xFF\x80\0\0\0\0\0\0\0");
/// assert_eq!(Extended::from(-0.1).to_f64(), -0.1);
/// ```
#[doc(alias = "extended80")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Extended {
    head: u16,
    mantissa: u64,
}

impl Extended {
    /// What Mac OS gives for text that is no number.
    pub const NAN: Self = Self { head: SPECIAL, mantissa: 0x4011 << 48 };
    /// Positive infinity.
    pub const INFINITY: Self = Self { head: SPECIAL, mantissa: 0 };

    /// From the ten bytes that a Mac holds.
    pub const fn from_be_bytes(bytes: [u8; 10]) -> Self {
        let [high, low, mantissa @ ..] = bytes;
        Self { head: u16::from_be_bytes([high, low]), mantissa: u64::from_be_bytes(mantissa) }
    }

    /// The ten bytes that a Mac holds.
    pub fn to_be_bytes(self) -> [u8; 10] {
        let [_, _, _, _, _, _, bytes @ ..] =
            (u128::from(self.head) << 64 | u128::from(self.mantissa)).to_be_bytes();
        bytes
    }

    /// Whether this is not a number.
    pub const fn is_nan(self) -> bool {
        self.head & SPECIAL == SPECIAL && self.mantissa << 1 != 0
    }

    /// Whether this is either infinity.
    pub const fn is_infinite(self) -> bool {
        self.head & SPECIAL == SPECIAL && !self.is_nan()
    }

    /// Whether the sign bit is set.
    pub const fn is_sign_negative(self) -> bool {
        self.head & SIGN != 0
    }

    /// The nearest `f64`.
    pub fn to_f64(self) -> f64 {
        let top = self.twos() + 63 - self.mantissa.leading_zeros() as i32;
        // `f64` has 52 bits after its hidden one, its least step is 2^−1074, and it stays below 2^1024.
        let magnitude = if self.is_nan() {
            f64::NAN
        } else if self.is_infinite() || !self.is_zero() && top >= 1024 {
            f64::INFINITY
        } else if self.is_zero() || top < -1075 {
            0.0
        } else {
            let unit = (top - 52).max(-1074);
            let units = Big::new(self.mantissa.into()).scaled(self.twos() - unit, 0).rounded();
            // The hidden bit, and a carry out of it, add to the exponent.
            f64::from_bits((((unit + 1074) as u64) << 52) + units as u64)
        };
        if self.is_sign_negative() { -magnitude } else { magnitude }
    }

    pub(super) const fn is_zero(self) -> bool {
        self.mantissa == 0
    }

    const fn twos(self) -> i32 {
        (self.head & SPECIAL) as i32 - BIAS
    }

    pub(super) const fn negated(self) -> Self {
        Self { head: self.head ^ SIGN, ..self }
    }

    /// The value nearest to `number` × 2^`twos` × 10^`tens`.
    pub(super) fn nearest(number: &Big, twos: i32, tens: i32) -> Self {
        // 1,741,647 ÷ 2^19 is log2(10). The estimate is off by a bit at most.
        let bits = number.bits() + twos + ((i64::from(tens) * 1_741_647) >> 19) as i32;
        if number.bits() == 0 || bits < -BIAS - 4 {
            return Self::default();
        }
        if bits > BIAS {
            return Self::INFINITY;
        }
        // Scale to about 66 bits to see how many there really are, and then again to exactly 64.
        let mut unit = (bits - 66).max(-BIAS);
        let surplus = 64_u32.saturating_sub(number.scaled(twos - unit, tens).whole.leading_zeros());
        unit += surplus as i32;
        let mantissa = number.scaled(twos - unit, tens).rounded();
        let carry = (mantissa >> 64) as i32;
        match u16::try_from(unit + carry + BIAS) {
            Ok(head @ ..SPECIAL) => Self { head, mantissa: (mantissa >> carry) as u64 },
            _ => Self::INFINITY,
        }
    }

    /// The magnitude of a finite value × 10^`tens`, rounded to 80 bits.
    pub(super) fn times_power_of_ten(self, tens: i32) -> Self {
        Self::nearest(&Big::new(self.mantissa.into()), self.twos(), tens)
    }

    /// The power of ten of the first digit of a finite value that is not zero.
    fn decade(self) -> i32 {
        // 1,292,913,986 ÷ 2^32 is log10(2). The estimate is right or one short.
        let top = self.twos() + 63 - self.mantissa.leading_zeros() as i32;
        let estimate = ((i64::from(top) * 1_292_913_986) >> 32) as i32;
        estimate
            + i32::from(Big::new(self.mantissa.into()).scaled(self.twos(), -estimate).whole >= 10)
    }

    /// The first `count` digits, up to 19, and the power of ten of the last of them.
    pub(super) fn significant_digits(self, count: u32) -> (u64, i32) {
        let power = self.decade() + 1 - count as i32;
        match Big::new(self.mantissa.into()).scaled(self.twos(), -power).rounded() as u64 {
            digits if digits == 10_u64.pow(count) => (digits / 10, power + 1),
            digits => (digits, power),
        }
    }

    /// The magnitude × 10^`decimals`, rounded; but never more than its first 19 digits.
    pub(super) fn fixed_digits(self, decimals: i32) -> u64 {
        // A usual value has fewer, and then we need not count them.
        if let Some(scaled) = Quotient::of_small(self.mantissa, self.twos(), decimals)
            && scaled.whole < 10_u128.pow(MAX_DIGITS - 1)
        {
            return scaled.rounded() as u64;
        }
        match (!self.is_zero()).then(|| self.decade() + 1 + decimals) {
            None | Some(..0) => 0,
            Some(count) if count >= MAX_DIGITS as i32 => self.significant_digits(MAX_DIGITS).0,
            Some(_) => {
                Big::new(self.mantissa.into()).scaled(self.twos(), decimals).rounded() as u64
            }
        }
    }
}

/// Exact.
impl From<f64> for Extended {
    fn from(value: f64) -> Self {
        if value.is_nan() {
            return Self::NAN;
        }
        let (mantissa, twos) = crate::number::split_float(value);
        let magnitude = if value.is_infinite() {
            Self::INFINITY
        } else if mantissa == 0 {
            Self::default()
        } else {
            // The mantissa moves up until its first bit is the highest.
            let shift = mantissa.leading_zeros();
            Self { head: (twos - shift as i32 + BIAS) as u16, mantissa: mantissa << shift }
        };
        if value.is_sign_negative() { magnitude.negated() } else { magnitude }
    }
}

#[cfg(test)]
mod tests {
    use alloc::format;

    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(2000))]

        #[test]
        fn its_digits_are_those_of_core(bits in 1..0x7FF0_u64 << 48, count in 1..=MAX_DIGITS) {
            let float = f64::from_bits(bits);
            prop_assert_eq!(Extended::from(float).to_f64(), float);
            let (digits, power) = Extended::from(float).significant_digits(count);
            let wanted = format!("{float:.*e}", count as usize - 1).replace('.', "");
            prop_assert_eq!(format!("{digits}e{}", power + count as i32 - 1), wanted);
        }
    }

    #[test]
    fn the_ends_of_the_range_fit() {
        let least = Extended { head: 0, mantissa: 1 };
        let most = Extended { head: SPECIAL - 1, mantissa: u64::MAX };
        assert_eq!(least.significant_digits(4), (1823, -4954));
        assert_eq!(most.significant_digits(4), (1190, 4929));
        let mut nines = Big::default();
        for _ in 0..255 {
            nines.multiply_add(10, 9);
        }
        assert_eq!(Extended::nearest(&nines, 0, -5206), least);
        assert_eq!(Extended::nearest(&nines, 0, -5207), Extended::default());
        assert_eq!(Extended::nearest(&nines, 0, 4678), Extended::INFINITY);
    }
}
