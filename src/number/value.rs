//! [`Number`]: any value that can be formatted, held without rounding.

use crate::{Error, ErrorKind};

/// Far beyond any `f64`, and small enough that no short text asks for much output.
pub(super) const MAX_EXPONENT: u32 = 9999;

/// An exact value to format: an integer of any type, a float, a scaled integer, or decimal text.
///
/// The formatting methods take anything that converts into one.
#[derive(Clone, Copy, Debug)]
pub struct Number<'a> {
    pub(super) is_negative: bool,
    pub(super) magnitude: Magnitude<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Magnitude<'a> {
    /// `units` ÷ 10^`scale`.
    Scaled {
        units: u128,
        scale: u8,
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
        Self {
            is_negative: units < 0,
            magnitude: Magnitude::Scaled { units: units.unsigned_abs(), scale },
        }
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
            None => Ok(Self {
                is_negative,
                magnitude: Magnitude::Text { digits: digits.as_bytes(), exponent },
            }),
        }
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
            Magnitude::Scaled { scale, .. } => Some(scale.into()),
            Magnitude::Float(_) => None,
            Magnitude::Text { digits, exponent } => {
                let written = digits.split(|&byte| byte == b'.').nth(1).map_or(0, <[u8]>::len);
                Some(written.saturating_add_signed(-isize::from(exponent)))
            }
        }
    }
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
                Self { is_negative: false, magnitude: Magnitude::Scaled { units: value as u128, scale: 0 } }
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
        Self { is_negative, magnitude: Magnitude::Float(value.abs()) }
    }
}

impl From<f32> for Number<'_> {
    #[inline]
    fn from(value: f32) -> Self {
        f64::from(value).into()
    }
}
