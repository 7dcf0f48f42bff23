//! Digits: a locale's own ten, and a table of the ASCII ones in threes.

use super::{Conventions, Piece, Sink};
use crate::Error;
use crate::resource::{FormatTable, ResourceType};

/// The locale's digits, unless they are ASCII.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DigitSet(Option<[Piece<4>; 10]>);

impl DigitSet {
    pub const ASCII: Self = Self(None);

    /// Takes the supplement's digits, if it has any.
    #[inline(never)]
    pub fn read(&mut self, from: &Conventions<'_>) -> Result<(), Error> {
        let strings = from.strings(FormatTable::Digits)?;
        if strings.is_empty() {
            return Ok(());
        }
        let digits = self.0.insert([Piece::EMPTY; 10]);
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
    pub fn write(&self, digit: u8, sink: Sink<'_>) {
        match &self.0 {
            Some(digits) => sink(digits[usize::from(digit % 10)].text()),
            None => sink(&[b'0' + digit]),
        }
    }

    /// Writes `value` with at least `width` digits.
    pub fn write_padded(&self, value: u32, width: u8, sink: Sink<'_>) {
        if value >= 10 || width > 1 {
            self.write_padded(value / 10, width.saturating_sub(1), sink);
        }
        self.write((value % 10) as u8, sink);
    }
}

/// The three ASCII digits of a value below 1,000, the first in the lowest byte. The highest byte
/// is the number of zeros that lead them.
#[inline(always)]
pub(crate) fn triple(value: usize) -> u32 {
    // 1,024 entries, so that a mask stands in for the bounds check.
    static TRIPLES: [u32; 1024] = {
        let mut table = [0; 1024];
        let mut n = 0;
        while n < 1000 {
            let zeros = (n < 100) as u8 + (n < 10) as u8 + (n < 1) as u8;
            let digits = [(n / 100) as u8, (n / 10 % 10) as u8, (n % 10) as u8, zeros];
            table[n] = u32::from_le_bytes(digits) | 0x30_3030;
            n += 1;
        }
        table
    };
    TRIPLES[value % 1024]
}
