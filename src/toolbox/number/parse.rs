//! StringToExtended: text to an 80-bit value, by a compiled format.
//!
//! Each section is tried in turn (see `matching`). If none fits, a lenient scan picks out the digits.

use super::big::Big;
use super::decimal::{MAX_DIGITS, significant_digits};
use super::matching::{Collected, MAX_TEXT, SectionMatcher, collect_exponent};
use super::record::{FormatSection, code, flag};
use super::symbols::{Symbols, part};
use super::{Extended, FormatStatus as Status, NumFormatString};
use crate::resource::NumberParts;
use crate::{Error, ErrorKind};

/// Reads a number by a format. Text that fits no section is read for its digits, with a status that
/// says how sure that is. [`string_to_format_rec`](super::string_to_format_rec) has an example.
///
/// As in Mac OS, a sign alone reads as 1, and a number that is too large as positive infinity.
///
/// # Errors
///
/// The text is longer than a Pascal string.
#[doc(alias = "StringToExtended", alias = "FormatStr2X")]
pub fn string_to_extended(
    text: &[u8],
    format: &NumFormatString,
    parts: NumberParts<'_>,
) -> Result<(Status, Extended), Error> {
    if text.len() > MAX_TEXT {
        return Err(Error::new(ErrorKind::LimitExceeded, "the text", "is longer than 255 bytes"));
    }
    if text.is_empty() {
        return Ok((Status::Nan, Extended::NAN));
    }
    let symbols = Symbols::new(parts);
    let [positive, negative, zero] = format.sections();
    let matched = |section: FormatSection<'_>, text, is_negative| {
        let mut collected = SectionMatcher::run(&symbols, section, false, text)?;
        if collected.is_empty() {
            collected.push(b'1');
        }
        Some(NumberReading {
            status: Status::Ok,
            collected,
            is_negative,
            is_percent: section.has(flag::PERCENT),
        })
    };
    let unsigned = symbols.strip_part(code::MINUS, text);
    let found = matched(positive, unsigned.unwrap_or(text), unsigned.is_some());
    Ok(match found.or_else(|| matched(negative, text, true)) {
        Some(reading) => reading.value(),
        None if SectionMatcher::run(&symbols, zero, true, text).is_some() => {
            (Status::Ok, Extended::default())
        }
        None => NumberReading::guess(text, &symbols, &positive).value(),
    })
}

struct NumberReading {
    status: Status,
    collected: Collected,
    is_negative: bool,
    is_percent: bool,
}

impl NumberReading {
    fn guess(text: &[u8], symbols: &Symbols<'_>, positive: &FormatSection<'_>) -> Self {
        let mut reading = Self {
            status: Status::BestGuess,
            collected: Collected::new(),
            is_negative: false,
            is_percent: false,
        };
        if let Err(status) = reading.scan(text, symbols, positive.has(flag::ALTERNATE_DIGITS)) {
            reading.status = status;
        }
        if reading.collected.is_empty() && !positive.has(flag::USABLE) {
            reading.collected.push(b'1');
        }
        reading
    }

    fn scan(
        &mut self,
        mut text: &[u8],
        symbols: &Symbols<'_>,
        alternates: bool,
    ) -> Result<(), Status> {
        let once = |seen: &mut bool, fault| {
            if core::mem::replace(seen, true) { Err(fault) } else { Ok(()) }
        };
        let mut has_point = false;
        while !text.is_empty() {
            if let Some((digit, rest)) = symbols.strip_digit(text, alternates) {
                self.collected.push(digit);
                text = rest;
            } else if let Some((is_minus, rest)) =
                symbols.strip_exponent(text, &[&symbols.plus, &symbols.unsigned])
            {
                collect_exponent(&mut self.collected, is_minus);
                text = rest;
            } else if let [0, rest @ ..] = text
                && scanned_parts().any(|number| symbols.part(number).is_empty())
            {
                // Mac OS compares with the table's word, which is 0 for an absent part.
                text = rest;
            } else {
                // Of the literals, only those of one byte are known here.
                let is_known =
                    |&number: &u8| number <= code::POINT || symbols.part(number).len() == 1;
                let mut numbers = scanned_parts().filter(is_known);
                let found =
                    numbers.find_map(|number| Some((number, symbols.strip_part(number, text)?)));
                let (number, rest) = found.ok_or(Status::SpuriousChars)?;
                match number {
                    code::POINT => {
                        once(&mut has_point, Status::ExtraDecimal)?;
                        self.collected.push(b'.');
                    }
                    code::MINUS => once(&mut self.is_negative, Status::SpuriousChars)?,
                    code::PERCENT => once(&mut self.is_percent, Status::ExtraPercent)?,
                    _ => {}
                }
                text = rest;
            }
        }
        Ok(())
    }

    fn value(&self) -> (Status, Extended) {
        match decimal(&self.collected) {
            None => (Status::Nan, Extended::NAN),
            Some(value) if value.is_infinite() => (Status::Overflow, value),
            Some(value) => {
                let value = if self.is_percent { value.times_power_of_ten(-2) } else { value };
                let is_negated = self.is_negative && !value.is_zero();
                (self.status, if is_negated { value.negated() } else { value })
            }
        }
    }
}

/// The numbers of the parts that the lenient scan knows.
fn scanned_parts() -> impl Iterator<Item = u8> {
    (1..=code::POINT).chain(part::LITERALS)
}

/// The longest start of the form `digits.digitse-digits`.
fn decimal(text: &[u8]) -> Option<Extended> {
    fn digits(text: &[u8]) -> (&[u8], &[u8]) {
        text.split_at(text.iter().take_while(|byte| byte.is_ascii_digit()).count())
    }
    let (whole, rest) = digits(text);
    let (fraction, rest) = rest.strip_prefix(b".").map_or((&[][..], rest), digits);
    let (sign, exponent) = match rest {
        [b'e', b'-', rest @ ..] => (-1, digits(rest).0),
        [b'e', rest @ ..] => (1, digits(rest).0),
        _ => (1, &[][..]),
    };
    let exponent =
        exponent.iter().fold(0, |sum, digit| (10 * sum + i32::from(digit - b'0')).min(99_999));
    if whole.is_empty() && fraction.is_empty() {
        return None;
    }
    let (kept, dropped) = significant_digits(whole, fraction);
    // Even with a last "digit" of 15, 20 digits fit.
    const { assert!(MAX_DIGITS < u128::MAX.ilog10() as usize) };
    let number = kept.iter().fold(0, |sum, digit| 10 * sum + u128::from(digit - b'0'));
    let tens = sign * exponent + dropped as i32 - fraction.len() as i32;
    Some(Extended::nearest(&Big::new(number), 0, tens))
}
