//! [`Number`]: any value that can be formatted, held without rounding.

use core::fmt::Write;

use arrayvec::ArrayString;

use crate::{Error, ErrorKind};

/// Far beyond any `f64`, and small enough that no short text asks for much output.
pub(super) const MAX_EXPONENT: u32 = 9999;

/// An exact value to format: an integer of any type, a float, a scaled integer, decimal text,
/// or with the feature `rust_decimal` its `Decimal`.
///
/// The formatting methods take anything that converts into one.
#[derive(Clone, Copy, Debug)]
pub struct Number<'a> {
    pub(super) is_negative: bool,
    pub(super) magnitude: Magnitude<'a>,
    /// Whether a float came as an `f32`, whose shortest decimal form has fewer digits.
    pub(super) is_single: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Magnitude<'a> {
    /// `units` ÷ 10^`scale`.
    Scaled {
        units: u128,
        scale: i16,
    },
    Float(f64),
    /// ASCII digits with at most one point, times 10^`exponent`.
    Text {
        digits: &'a [u8],
        exponent: i16,
    },
}

impl<'a> Number<'a> {
    /// `units` ÷ 10^`scale`: 1999 at a scale of 2 is 19.99.
    #[inline]
    pub fn scaled(units: impl Into<i128>, scale: u8) -> Self {
        let units = units.into();
        Self::new(units < 0, Magnitude::Scaled { units: units.unsigned_abs(), scale: scale.into() })
    }

    #[inline]
    pub(super) const fn new(is_negative: bool, magnitude: Magnitude<'a>) -> Self {
        Self { is_negative, magnitude, is_single: false }
    }

    /// Takes plain decimal text of any length, such as `-1234.50` or `6.02e23`, without rounding.
    ///
    /// # Errors
    ///
    /// The text is something else, or its exponent is beyond ±9999.
    pub fn parse(text: &'a str) -> Result<Self, Error> {
        let (is_negative, unsigned) = split_sign(text);
        let (digits, mut rest) = split_digits(unsigned, true);
        let mut exponent = 0;
        let mut lacks_digit = matches!(digits, "" | ".");
        if !lacks_digit && let Some(after) = rest.strip_prefix(['e', 'E']) {
            let (is_negative, after) = split_sign(after);
            let (written, after) = split_digits(after, false);
            rest = after;
            lacks_digit = written.is_empty();
            let size = written.bytes().try_fold(0, |size, digit| {
                Some(size * 10 + u32::from(digit - b'0')).filter(|&size| size <= MAX_EXPONENT)
            });
            let beyond = Error::new(ErrorKind::LimitExceeded, "the exponent", "is beyond ±9999");
            exponent = size.ok_or(beyond)? as i16 * if is_negative { -1 } else { 1 };
        }
        let at = text.len() - rest.len();
        match rest.chars().next() {
            Some(stray) => Err(Error::invalid("character", "is not part of a plain number")
                .with_character(stray)
                .at(at)),
            None if lacks_digit => Err(Error::missing("a digit").at(at)),
            None => {
                Ok(Self::new(is_negative, Magnitude::Text { digits: digits.as_bytes(), exponent }))
            }
        }
    }

    /// A finite float as the shortest decimal that stands for it: the 0.1 that someone typed, not
    /// the 0.100000000000000005… that it holds. Any other value stays as it is.
    pub(super) fn shortest(self) -> Self {
        let Magnitude::Float(value) = self.magnitude else { return self };
        let magnitude = shortest_decimal(value, self.is_single).unwrap_or(self.magnitude);
        Self { magnitude, ..self }
    }

    /// The value in per cent. Only the decimal point moves, so that is exact.
    pub(super) fn times_100(self) -> Self {
        let magnitude = match self.shortest().magnitude {
            Magnitude::Scaled { units, scale } => Magnitude::Scaled { units, scale: scale - 2 },
            Magnitude::Text { digits, exponent } => {
                Magnitude::Text { digits, exponent: exponent + 2 }
            }
            not_finite => not_finite,
        };
        Self { magnitude, ..self }
    }

    #[inline]
    pub(super) fn is_zero(&self) -> bool {
        match self.magnitude {
            Magnitude::Scaled { units, .. } => units == 0,
            Magnitude::Float(value) => value == 0.0,
            Magnitude::Text { digits, .. } => {
                digits.iter().all(|digit| matches!(digit, b'0' | b'.'))
            }
        }
    }

    /// How many decimals the value was given with. A float does not say.
    #[inline]
    pub(super) fn own_decimals(&self) -> Option<usize> {
        match self.magnitude {
            Magnitude::Scaled { scale, .. } => Some(scale.max(0) as usize),
            Magnitude::Float(_) => None,
            Magnitude::Text { digits, exponent } => {
                let written = digits.split(|&byte| byte == b'.').nth(1).map_or(0, <[u8]>::len);
                Some(written.saturating_add_signed(-isize::from(exponent)))
            }
        }
    }
}

/// `core` knows the shortest digits of a float, and writes them as in `1.25e-3`.
fn shortest_decimal(value: f64, is_single: bool) -> Option<Magnitude<'static>> {
    let mut text = ArrayString::<32>::new();
    if is_single { write!(text, "{:e}", value as f32) } else { write!(text, "{value:e}") }.ok()?;
    let (mantissa, exponent) = text.split_once('e')?;
    let digits = || mantissa.bytes().filter(u8::is_ascii_digit);
    let units = digits().fold(0, |units, digit| 10 * units + u64::from(digit - b'0'));
    let scale = digits().count() as i16 - 1 - exponent.parse::<i16>().ok()?;
    Some(Magnitude::Scaled { units: units.into(), scale })
}

/// Whether a text starts with a minus, and the text after its sign.
fn split_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix(['-', '\u{2212}']) {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

/// Splits a text after its leading digits, among which there may be one point.
fn split_digits(text: &str, mut allows_point: bool) -> (&str, &str) {
    let belongs =
        |&byte: &u8| byte.is_ascii_digit() || byte == b'.' && core::mem::take(&mut allows_point);
    text.split_at(text.bytes().take_while(belongs).count())
}

macro_rules! from_integers {
    ($($signed:ty, $unsigned:ty;)*) => {$(
        impl From<$signed> for Number<'_> {
            #[inline]
            fn from(value: $signed) -> Self {
                Self { is_negative: value < 0, ..value.unsigned_abs().into() }
            }
        }

        impl From<$unsigned> for Number<'_> {
            #[inline]
            fn from(value: $unsigned) -> Self {
                Self::new(false, Magnitude::Scaled { units: value as u128, scale: 0 })
            }
        }
    )*};
}

from_integers! {
    i8, u8;
    i16, u16;
    i32, u32;
    i64, u64;
    i128, u128;
    isize, usize;
}

impl From<f64> for Number<'_> {
    #[inline]
    fn from(value: f64) -> Self {
        let is_negative = value.is_sign_negative() & !value.is_nan();
        Self::new(is_negative, Magnitude::Float(value.abs()))
    }
}

impl From<f32> for Number<'_> {
    #[inline]
    fn from(value: f32) -> Self {
        Self { is_single: true, ..f64::from(value).into() }
    }
}

#[cfg(feature = "rust_decimal")]
impl From<rust_decimal::Decimal> for Number<'_> {
    #[inline]
    fn from(value: rust_decimal::Decimal) -> Self {
        // Its scale is at most 28.
        Self::scaled(value.mantissa(), value.scale() as u8)
    }
}
