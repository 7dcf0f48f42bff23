//! A number that was read, exactly.

use core::fmt::{self, Write};

use arrayvec::{ArrayString, ArrayVec};

use crate::number::Number;
use crate::number::value::{MAX_EXPONENT, Magnitude};
use crate::{Error, ErrorKind};

/// More than the largest `f64` has before its point.
const MAX_DIGITS: usize = 400;

/// The exact value that a [`NumberParser`](super::NumberParser) read.
///
/// It displays as a plain number such as `-1234.5`, and a reference to it can be formatted again.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParsedNumber {
    is_negative: bool,
    kind: Category,
    /// In ASCII, without zeros at either end.
    digits: ArrayVec<u8, MAX_DIGITS>,
    /// The power of ten of the last digit.
    exponent: i16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Category {
    Finite,
    Infinite,
    Nan,
}

impl ParsedNumber {
    const ZERO: Self = Self::without_digits(Category::Finite);
    pub(super) const INFINITY: Self = Self::without_digits(Category::Infinite);
    pub(super) const NAN: Self = Self::without_digits(Category::Nan);

    const fn without_digits(kind: Category) -> Self {
        Self { is_negative: false, kind, digits: ArrayVec::new_const(), exponent: 0 }
    }

    /// `digits` × 10^`exponent`.
    pub(super) fn new(digits: &[u8], exponent: i32) -> Result<Self, Error> {
        let Some(first) = digits.iter().position(|&digit| digit != b'0') else {
            return Ok(Self::ZERO);
        };
        let zeros = digits.iter().rev().take_while(|&&digit| digit == b'0').count();
        let long =
            Error::new(ErrorKind::LimitExceeded, "the number", "has over 400 significant digits");
        let digits = digits[first..digits.len() - zeros].try_into().map_err(|_| long)?;
        Self { digits, ..Self::ZERO }.scaled(exponent + zeros as i32)
    }

    /// Times 10^`power`.
    pub(super) fn scaled(self, power: i32) -> Result<Self, Error> {
        let exponent = if self.digits.is_empty() { 0 } else { i32::from(self.exponent) + power };
        if exponent.unsigned_abs() > MAX_EXPONENT {
            return Err(Error::new(
                ErrorKind::LimitExceeded,
                "the number",
                "has an exponent beyond ±9999",
            ));
        }
        Ok(Self { exponent: exponent as i16, ..self })
    }

    /// Zero has no sign.
    pub(super) fn signed(self, is_negative: bool) -> Self {
        let has_sign = !self.digits.is_empty() || self.kind == Category::Infinite;
        Self { is_negative: is_negative && has_sign, ..self }
    }

    /// The nearest `f64`, which is infinite if the number is beyond them all.
    pub fn to_f64(&self) -> f64 {
        let magnitude = match self.kind {
            Category::Infinite => f64::INFINITY,
            Category::Nan => f64::NAN,
            Category::Finite => {
                // `core` rounds decimal text correctly, so write the number out and parse that.
                let mut text = ArrayString::<{ MAX_DIGITS + 8 }>::new();
                let written = write!(text, "0{}e{}", self.text(), self.exponent);
                written.ok().and_then(|()| text.parse().ok()).unwrap_or(f64::NAN)
            }
        };
        if self.is_negative { -magnitude } else { magnitude }
    }

    /// The number × 10^`scale` as an integer: with 2, an amount in cents.
    ///
    /// # Errors
    ///
    /// It has more decimals than that, or does not fit.
    pub fn to_scaled(&self, scale: u8) -> Result<i128, Error> {
        let fault = |problem| Error::new(ErrorKind::OutOfRange, "the number", problem);
        let zeros = usize::try_from(self.exponent + i16::from(scale))
            .map_err(|_| fault("has too many decimals"))?;
        let too_large = fault("does not fit 128 bits");
        if self.kind != Category::Finite {
            return Err(too_large);
        }
        // Each digit gets the sign, so that `i128::MIN` does not overflow on the way.
        let sign = if self.is_negative { -1 } else { 1 };
        let digits = self.digits.iter().map(|digit| digit - b'0');
        let mut units = 0_i128;
        for digit in digits.chain(core::iter::repeat_n(0, zeros)) {
            let shifted = units.checked_mul(10).ok_or(too_large)?;
            units = shifted.checked_add(sign * i128::from(digit)).ok_or(too_large)?;
        }
        Ok(units)
    }

    fn text(&self) -> &str {
        str::from_utf8(&self.digits).unwrap_or_default()
    }
}

impl<'a> From<&'a ParsedNumber> for Number<'a> {
    fn from(parsed: &'a ParsedNumber) -> Self {
        let magnitude = match parsed.kind {
            Category::Finite => {
                Magnitude::Text { digits: &parsed.digits, exponent: parsed.exponent }
            }
            Category::Infinite => Magnitude::Float(f64::INFINITY),
            Category::Nan => Magnitude::Float(f64::NAN),
        };
        Self::new(parsed.is_negative, magnitude)
    }
}

impl fmt::Display for ParsedNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.is_negative { "-" } else { "" })?;
        let digits = self.text();
        let places = usize::from(self.exponent.unsigned_abs());
        match self.kind {
            Category::Infinite => return f.write_str("inf"),
            Category::Nan => return f.write_str("NaN"),
            Category::Finite => {}
        }
        if digits.is_empty() {
            f.write_str("0")
        } else if self.exponent >= 0 {
            // An empty text padded with zeros gives the trailing zeros.
            write!(f, "{digits}{:0<places$}", "")
        } else if digits.len() <= places {
            write!(f, "0.{digits:0>places$}")
        } else {
            let (whole, fraction) = digits.split_at(digits.len() - places);
            write!(f, "{whole}.{fraction}")
        }
    }
}
