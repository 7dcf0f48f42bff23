//! Writing digits: a locale's own ten, and a lookup table of ASCII ones for the fast paths.

use super::Conventions;
use crate::Error;
use crate::resource::{FormatTable, ResourceType};
use crate::text::{InlineText, Sink};

/// Of Apple's numeral codes, the only one for a set of ten digits other than ASCII's.
const ARABIC_NUMERALS: u8 = 1;

/// The UTF-8 of the locale's digits 0 to 9, or `None` if they are ASCII.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DigitSet(pub Option<[InlineText<4>; 10]>);

impl DigitSet {
    pub const ASCII: Self = Self(None);

    /// Takes the digits that the locale's name chose, or else the supplement's, or else those that
    /// the numeral code names.
    #[inline(never)]
    pub fn read(&mut self, from: &Conventions<'_>) -> Result<(), Error> {
        if let Some(zero) = from.options.zero {
            return self.set_row(zero);
        }
        let strings = from.strings(FormatTable::Digits)?;
        if strings.is_empty() {
            if from.numerals == ARABIC_NUMERALS && from.is_unicode {
                // Mac Farsi has the Persian digits at the codes of the Arabic ones.
                let own_zero = from.encoding.and_then(|encoding| encoding.decode_byte(0xB0));
                self.set_row(if own_zero == Some('۰') { '۰' } else { '٠' })?;
            }
            return Ok(());
        }
        let digits = self.0.insert([InlineText::EMPTY; 10]);
        for (index, string) in strings.iter().enumerate() {
            match digits.get_mut(index) {
                Some(digit) if strings.len() == 10 && !string.is_empty() => {
                    from.read_either(string, &[], digit)?
                }
                _ => {
                    let error = Error::invalid("table", "does not hold ten digits");
                    return Err(error
                        .with_tag(FormatTable::Digits.tag())
                        .in_resource(ResourceType::ITLX.0));
                }
            }
        }
        Ok(())
    }

    /// Takes the ten characters from `zero` on.
    fn set_row(&mut self, zero: char) -> Result<(), Error> {
        if zero == '0' {
            return Ok(());
        }
        let digits = self.0.insert([InlineText::EMPTY; 10]);
        for (digit, character) in digits.iter_mut().zip(zero..) {
            digit.push(&[character.encode_utf8(&mut [0; 4]).as_bytes()])?;
        }
        Ok(())
    }

    pub const fn is_ascii(&self) -> bool {
        self.0.is_none()
    }

    /// The value of one of the locale's own digits.
    pub fn value_of(&self, character: char) -> Option<u8> {
        let text = &mut [0; 4];
        let text = character.encode_utf8(text).as_bytes();
        self.0?.iter().position(|digit| digit.text() == text).map(|value| value as u8)
    }

    /// Writes one digit, from 0 to 9.
    pub fn write(&self, digit: u8, sink: &mut dyn Sink) {
        match &self.0 {
            Some(digits) => sink.put(digits[usize::from(digit % 10)].text()),
            None => sink.put(&[b'0' + digit]),
        }
    }

    /// Writes `value` with at least `width` digits, which may be up to ten.
    pub fn write_padded(&self, mut value: u32, width: u8, sink: &mut dyn Sink) {
        let mut ascii = [b'0'; 10];
        let mut start = ascii.len();
        while value > 0 {
            start -= 1;
            ascii[start] += (value % 10) as u8;
            value /= 10;
        }
        let padded_start = ascii.len().saturating_sub(width.max(1).into());
        let ascii = &ascii[start.min(padded_start)..];
        if self.is_ascii() {
            return sink.put(ascii);
        }
        for digit in ascii {
            self.write(digit - b'0', sink);
        }
    }
}

/// The three ASCII digits of a value below 1,000, packed with the first in the lowest byte.
#[inline(always)]
pub(crate) fn three_digits(value: usize) -> u32 {
    // With 1,024 entries, the `%` below is a bit mask, and the bounds check is optimized away.
    static TABLE: [u32; 1024] = {
        let mut table = [0; 1024];
        let mut n = 0;
        while n < 1000 {
            let digits = [(n / 100) as u8, (n / 10 % 10) as u8, (n % 10) as u8, 0];
            // $30 turns a digit's value into its ASCII code.
            table[n] = u32::from_le_bytes(digits) | 0x30_3030;
            n += 1;
        }
        table
    };
    TABLE[value % 1024]
}
