//! The numbers of `-n`. They are compared as digits, so any length is exact.

use std::borrow::Cow;
use std::cmp::Ordering;

use anyhow::Result;
use itlkit::Locale;
use itlkit::chars::digit_value;
use itlkit::encoding::Encoding;

use super::key::{character_len, is_blank};

/// A locale's separators, in the encoding of the lines.
pub struct NumberSigns {
    decimal: Vec<u8>,
    group: Vec<u8>,
    /// Such as `−`, or `-` after a direction mark. A plain `-` always counts too.
    minus: Vec<u8>,
    /// `None` for UTF-8.
    encoding: Option<Encoding>,
}

/// The digits of a number, without the zeros that do not count.
pub struct LeadingNumber<'t> {
    is_negative: bool,
    /// It may have group separators among its digits.
    whole: Cow<'t, [u8]>,
    fraction: Cow<'t, [u8]>,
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
        Ok(Self { decimal, group: encode(signs.next()), minus, encoding })
    }

    /// The number that a text starts with, or 0.
    pub fn read<'t>(&self, text: &'t [u8]) -> LeadingNumber<'t> {
        let Some(ascii) = self.with_ascii_digits(text) else { return self.read_ascii(text) };
        let LeadingNumber { is_negative, whole, fraction } = self.read_ascii(&ascii);
        LeadingNumber {
            is_negative,
            whole: whole.to_vec().into(),
            fraction: fraction.to_vec().into(),
        }
    }

    /// The start of a text with the digits of any script in ASCII, if it has others.
    fn with_ascii_digits(&self, text: &[u8]) -> Option<Vec<u8>> {
        // No number goes on past a letter of ASCII, but the second byte of a Japanese digit looks like one.
        let is_two_byte = self.encoding.is_some_and(Encoding::is_two_byte);
        let len = text.iter().take_while(|byte| is_two_byte || !byte.is_ascii_alphabetic()).count();
        let mut rest = &text[..len];
        if rest.is_ascii() {
            return None;
        }
        let mut ascii = Vec::with_capacity(len);
        while let Some(bytes) = rest.split_off(..character_len(rest, self.encoding).max(1)) {
            let character = match self.encoding {
                Some(encoding) => encoding.chars(bytes).next().and_then(Result::ok),
                None => str::from_utf8(bytes).ok().and_then(|text| text.chars().next()),
            };
            match character.and_then(digit_value) {
                Some(value) => ascii.push(b'0' + value),
                None => ascii.extend_from_slice(bytes),
            }
        }
        Some(ascii)
    }

    fn read_ascii<'t>(&self, text: &'t [u8]) -> LeadingNumber<'t> {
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
        let is_negative = unsigned.len() < text.len() && !is_zero;
        LeadingNumber { is_negative, whole: whole.into(), fraction: fraction.into() }
    }
}

impl LeadingNumber<'_> {
    pub fn compare(&self, other: &Self) -> Ordering {
        let size = self.digits().count().cmp(&other.digits().count());
        let size = size.then_with(|| self.digits().cmp(other.digits()));
        let size = size.then_with(|| self.fraction.cmp(&other.fraction));
        let by_sign = other.is_negative.cmp(&self.is_negative);
        by_sign.then(if self.is_negative { size.reverse() } else { size })
    }

    fn digits(&self) -> impl Iterator<Item = &u8> {
        self.whole.iter().filter(|byte| byte.is_ascii_digit())
    }
}
