//! The numbers of `-n`. They are compared as digits, so any length is exact.

use std::cmp::Ordering;

use anyhow::Result;
use itlkit::Locale;
use itlkit::encoding::Encoding;

use super::key::is_blank;

/// A locale's separators, in the encoding of the lines.
pub struct NumberSigns {
    decimal: Vec<u8>,
    group: Vec<u8>,
    /// Such as `−`, or `-` after a direction mark. A plain `-` always counts too.
    minus: Vec<u8>,
}

/// The digits of a number, without the zeros that do not count.
pub struct LeadingNumber<'t> {
    is_negative: bool,
    /// It may have group separators among its digits.
    whole: &'t [u8],
    fraction: &'t [u8],
}

impl NumberSigns {
    pub fn new(locale: Locale<'_>, encoding: Option<Encoding>) -> Result<Self> {
        let sample = locale.numbers()?.number(1_234_567.5).decimals(1).to_string();
        let mut signs = sample.split(char::is_numeric).filter(|sign| !sign.is_empty());
        // What the character set cannot spell is in no line.
        let encode = |sign: Option<&str>| match (sign, encoding) {
            (Some(sign), Some(encoding)) => encoding.encode(sign).unwrap_or_default(),
            (sign, _) => sign.unwrap_or_default().into(),
        };
        let decimal = encode(signs.next_back());
        let negative = locale.numbers()?.number(-1.0).to_string();
        let minus = encode(negative.split(char::is_numeric).next());
        Ok(Self { decimal, group: encode(signs.next()), minus })
    }

    /// The number that a text starts with, or 0.
    pub fn read<'t>(&self, text: &'t [u8]) -> LeadingNumber<'t> {
        let text = &text[text.iter().take_while(|&&byte| is_blank(byte)).count()..];
        let unsigned =
            text.strip_prefix(b"-").or(text.strip_prefix(&self.minus[..])).unwrap_or(text);
        let digits_at =
            |at: usize| unsigned[at..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        let mut end = digits_at(0);
        while end > 0 && !self.group.is_empty() && unsigned[end..].starts_with(&self.group) {
            match digits_at(end + self.group.len()) {
                0 => break,
                len => end += self.group.len() + len,
            }
        }
        let is_significant = |byte: &u8| matches!(byte, b'1'..=b'9');
        let whole = &unsigned[unsigned[..end].iter().position(is_significant).unwrap_or(end)..end];
        let mut fraction = &unsigned[..0];
        if !self.decimal.is_empty() && unsigned[end..].starts_with(&self.decimal) {
            let start = end + self.decimal.len();
            fraction = &unsigned[start..start + digits_at(start)];
            fraction =
                &fraction[..fraction.iter().rposition(is_significant).map_or(0, |at| at + 1)];
        }
        let is_zero = whole.is_empty() && fraction.is_empty();
        LeadingNumber { is_negative: unsigned.len() < text.len() && !is_zero, whole, fraction }
    }
}

impl LeadingNumber<'_> {
    pub fn compare(&self, other: &Self) -> Ordering {
        let size = self.digits().count().cmp(&other.digits().count());
        let size = size.then_with(|| self.digits().cmp(other.digits()));
        let size = size.then_with(|| self.fraction.cmp(other.fraction));
        let by_sign = other.is_negative.cmp(&self.is_negative);
        by_sign.then(if self.is_negative { size.reverse() } else { size })
    }

    fn digits(&self) -> impl Iterator<Item = &u8> {
        self.whole.iter().filter(|byte| byte.is_ascii_digit())
    }
}
