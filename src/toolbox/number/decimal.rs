//! SANE's decimal records, to and from text: PStr2Dec, CStr2Dec and Dec2Str.
//!
//! SANE is Apple's floating-point package. It converts a number in two steps, and the *decimal record*
//! is the form between them. The layouts are those of the *Apple Numerics Manual*.

use arrayvec::ArrayVec;

use crate::Error;
use crate::conventions::DigitSet;
use crate::text::{BufferSink, Sink};

/// A record holds no more digits. The last one only tells how to round.
pub(super) const MAX_DIGITS: usize = 20;
/// A longer text from [`dec_to_str`] becomes `?`.
const MAX_TEXT_LEN: usize = 80;
const MAX_EXPONENT: u16 = 8192;
const BLANKS: [u8; 3] = [b'\t', b' ', 0xCA];
const INFINITY_SIGN: u8 = 0xB0;

/// A number as a sign, digits and a power of ten.
#[doc(alias = "decimal")]
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct DecimalRecord {
    is_negative: bool,
    exponent: i16,
    significand: ArrayVec<u8, MAX_DIGITS>,
}

impl DecimalRecord {
    /// A record with these fields. Of the significand it keeps the 20 bytes that it has room for.
    pub fn new(is_negative: bool, exponent: i16, significand: &[u8]) -> Self {
        let significand = significand.iter().copied().take(MAX_DIGITS).collect();
        Self { is_negative, exponent, significand }
    }

    /// Whether it has a minus.
    #[doc(alias = "sgn")]
    pub const fn is_negative(&self) -> bool {
        self.is_negative
    }

    /// The power of ten that scales the digits.
    #[doc(alias = "exp")]
    pub const fn exponent(&self) -> i16 {
        self.exponent
    }

    /// The digits; or `I` for infinity, or `N` and four hexadecimal digits for a NaN.
    #[doc(alias = "sig")]
    pub fn significand(&self) -> &[u8] {
        &self.significand
    }
}

/// What [`str_to_dec`] read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ScannedDecimal {
    /// The number, or the NaN `N0011` if there is none.
    pub decimal: DecimalRecord,
    /// The bytes that it takes; 0 if there is no number.
    pub len: usize,
    /// Whether the whole text is a number, or could be continued into one.
    #[doc(alias = "validPrefix")]
    pub is_valid_prefix: bool,
}

/// Reads the longest number at the start of `text`, such as `-1.5e3`, `INF` or `NAN(17)`.
///
/// As in Mac OS, a written exponent wraps at 65,536 and then counts as at most 8,192.
///
/// # Example
///
/// ```
/// let scanned = itlkit::toolbox::str_to_dec(b" -12.50e3 kg");
/// assert_eq!(scanned.decimal, itlkit::toolbox::DecimalRecord::new(true, 2, b"125"));
/// assert_eq!(scanned.len, 9);
/// assert!(!scanned.is_valid_prefix);
/// ```
#[doc(alias("PStr2Dec", "CStr2Dec", "Str2Dec"))]
pub fn str_to_dec(text: &[u8]) -> ScannedDecimal {
    let mut scanner = DecimalScanner { text, at: 0, matched: 0 };
    scanner.take_while(|byte| BLANKS.contains(&byte));
    let is_negative = scanner.take_sign();
    let mut decimal = match scanner.peek() {
        Some(b'i' | INFINITY_SIGN) => scanner.infinity(),
        Some(b'n') => scanner.nan(),
        _ => scanner.finite(),
    }
    .unwrap_or_else(|| DecimalRecord::new(false, 0, b"N0011"));
    decimal.is_negative = is_negative;
    ScannedDecimal { decimal, len: scanner.matched, is_valid_prefix: scanner.at == text.len() }
}

struct DecimalScanner<'t> {
    text: &'t [u8],
    /// How far the text could be the start of a number.
    at: usize,
    /// How far it is one.
    matched: usize,
}

impl<'t> DecimalScanner<'t> {
    fn peek(&self) -> Option<u8> {
        self.text.get(self.at).map(u8::to_ascii_lowercase)
    }

    /// Steps over as much of `word` as is there, and tells whether that is all of it.
    fn take(&mut self, word: &[u8]) -> bool {
        for &letter in word {
            if self.peek() != Some(letter) {
                return false;
            }
            self.at += 1;
        }
        true
    }

    fn take_while(&mut self, belongs: impl Fn(u8) -> bool) -> &'t [u8] {
        let rest = &self.text[self.at..];
        let len = rest.iter().take_while(|&&byte| belongs(byte)).count();
        self.at += len;
        &rest[..len]
    }

    fn take_digits(&mut self) -> &'t [u8] {
        self.take_while(|byte| byte.is_ascii_digit())
    }

    /// Steps over a sign, and tells whether it is a minus.
    fn take_sign(&mut self) -> bool {
        !self.take(b"+") && self.take(b"-")
    }

    fn infinity(&mut self) -> Option<DecimalRecord> {
        if !self.take(&[INFINITY_SIGN]) && !self.take(b"inf") {
            return None;
        }
        self.matched = self.at;
        Some(DecimalRecord::new(false, 0, b"I"))
    }

    fn nan(&mut self) -> Option<DecimalRecord> {
        if !self.take(b"nan") {
            return None;
        }
        self.matched = self.at;
        let mut code = 0_u8;
        if self.take(b"(") {
            let digits = self.take_digits();
            if self.take(b")") {
                self.matched = self.at;
                for digit in digits {
                    code = code.wrapping_mul(10).wrapping_add(digit - b'0');
                }
            }
        }
        let hex = |nibble: u8| b"0123456789ABCDEF"[usize::from(nibble)];
        Some(DecimalRecord::new(false, 0, &[b'N', b'4', b'0', hex(code >> 4), hex(code & 0x0F)]))
    }

    fn finite(&mut self) -> Option<DecimalRecord> {
        let whole = self.take_digits();
        let fraction = if self.take(b".") { self.take_digits() } else { &[] };
        if whole.is_empty() && fraction.is_empty() {
            return None;
        }
        self.matched = self.at;
        let written_exponent = self.exponent();

        let (mut digits, dropped) = significant_digits(whole, fraction);
        if digits.is_empty() {
            return Some(DecimalRecord::new(false, 0, b"0"));
        }
        let count = digits.len() + dropped;
        while digits.last() == Some(&b'0') {
            digits.pop();
        }
        // The exponent scales at most 19 digits: a 20th stands after the point.
        let places = count - digits.len().min(MAX_DIGITS - 1);
        let exponent =
            written_exponent.wrapping_add(places as i16).wrapping_sub(fraction.len() as i16);
        Some(DecimalRecord::new(false, exponent, &digits))
    }

    /// The value of the exponent that follows, or 0.
    fn exponent(&mut self) -> i16 {
        if !self.take(b"e") {
            return 0;
        }
        let is_negative = self.take_sign();
        let mut value = 0_u16;
        for digit in self.take_digits() {
            value = value.wrapping_mul(10).wrapping_add((digit - b'0').into()).min(MAX_EXPONENT);
            self.matched = self.at;
        }
        if is_negative { -value.cast_signed() } else { value.cast_signed() }
    }
}

/// The first 20 digits after any leading zeros, and how many more there were.
///
/// Mac OS folds those into the 20th with a bitwise OR, so that it is 0 only if they all are. It can thus
/// become any character up to `?`, which stands for 15.
pub(super) fn significant_digits(
    whole: &[u8],
    fraction: &[u8],
) -> (ArrayVec<u8, MAX_DIGITS>, usize) {
    let mut digits = ArrayVec::new();
    let mut dropped = 0;
    for &digit in whole.iter().chain(fraction).skip_while(|&&digit| digit == b'0') {
        if digits.try_push(digit).is_err() {
            digits[MAX_DIGITS - 1] |= digit;
            dropped += 1;
        }
    }
    (digits, dropped)
}

/// How [`dec_to_str`] writes a number.
#[doc(alias = "decform")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DecimalForm {
    /// With an exponent, and at least so many digits.
    Float(i16),
    /// Without an exponent, and with at least so many decimals.
    Fixed(i16),
}

/// Writes a decimal record into `buffer`, and returns the part that it filled.
///
/// Nothing is rounded. A text that would have over 80 bytes becomes `?`.
///
/// # Errors
///
/// The buffer is too small. 80 bytes always do.
///
/// # Example
///
/// ```
/// use itlkit::toolbox::{DecimalForm, DecimalRecord, dec_to_str};
///
/// let decimal = DecimalRecord::new(false, -1, b"125");
/// assert_eq!(dec_to_str(DecimalForm::Fixed(2), &decimal, &mut [0; 80])?, b"12.50");
/// assert_eq!(dec_to_str(DecimalForm::Float(4), &decimal, &mut [0; 80])?, b" 1.250e+1");
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias = "Dec2Str")]
pub fn dec_to_str<'b>(
    form: DecimalForm,
    decimal: &DecimalRecord,
    buffer: &'b mut [u8],
) -> Result<&'b [u8], Error> {
    let mut room = [0; MAX_TEXT_LEN];
    let mut sink = BufferSink::new(&mut room);
    write_decimal(form, decimal, &mut sink);
    let text = sink.finish().unwrap_or(b"?");
    let filled = buffer.get_mut(..text.len()).ok_or(Error::buffer_too_small())?;
    filled.copy_from_slice(text);
    Ok(filled)
}

fn write_decimal(form: DecimalForm, decimal: &DecimalRecord, sink: &mut BufferSink<'_>) {
    let significand = decimal.significand();
    if matches!(significand, [] | [b'?', ..]) {
        return sink.put(b"?");
    }
    if decimal.is_negative {
        sink.put(b"-");
    } else if matches!(form, DecimalForm::Float(_)) {
        sink.put(b" ");
    }
    let (digits, exponent) = match significand {
        [b'I' | b'i', ..] => return sink.put(b"INF"),
        [b'N' | b'n', code @ ..] => return write_nan(code, sink),
        [b'0', ..] => (&b"0"[..], 0),
        _ => (significand, i32::from(decimal.exponent)),
    };
    match form {
        DecimalForm::Float(least_digits) => {
            write_float(digits, exponent, least_digits.into(), sink)
        }
        DecimalForm::Fixed(least_decimals) => {
            write_fixed(digits, exponent, least_decimals.into(), sink)
        }
    }
}

fn write_nan(hex_digits: &[u8], sink: &mut BufferSink<'_>) {
    let mut code = 0_u8;
    for value in hex_digits.iter().take(4).map_while(|&digit| char::from(digit).to_digit(16)) {
        code = code << 4 | value as u8;
    }
    sink.put(b"NAN(");
    DigitSet::ASCII.write_padded(code.into(), 3, sink);
    sink.put(b")");
}

fn write_float(digits: &[u8], exponent: i32, least_digits: i32, sink: &mut BufferSink<'_>) {
    let count = digits.len() as i32;
    let (first, rest) = digits.split_at(1);
    sink.put(first);
    if count.max(least_digits) > 1 {
        sink.put(b".");
    }
    sink.put(rest);
    write_zeros(least_digits - count, sink);

    let exponent = exponent + count - 1;
    sink.put(if exponent < 0 { b"e-" } else { b"e+" });
    DigitSet::ASCII.write_padded(exponent.unsigned_abs(), 1, sink);
}

fn write_fixed(digits: &[u8], exponent: i32, least_decimals: i32, sink: &mut BufferSink<'_>) {
    let decimals = (-exponent).max(0);
    let (whole, fraction) = digits.split_at(digits.len().saturating_sub(decimals as usize));
    sink.put(if whole.is_empty() { b"0" } else { whole });
    write_zeros(exponent, sink);
    if decimals.max(least_decimals) > 0 {
        sink.put(b".");
    }
    write_zeros(decimals - fraction.len() as i32, sink);
    sink.put(fraction);
    write_zeros(least_decimals - decimals, sink);
}

/// Writes none for a negative count.
fn write_zeros(count: i32, sink: &mut BufferSink<'_>) {
    // More than fill the text make no difference.
    for _ in 0..count.min(MAX_TEXT_LEN as i32) {
        sink.put(b"0");
    }
}
