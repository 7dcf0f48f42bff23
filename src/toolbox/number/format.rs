//! ExtendedToString: an 80-bit value as text, by a compiled format.

use arrayvec::ArrayVec;

use super::extended::MAX_DIGITS;
use super::record::{FormatSection, code, flag};
use super::symbols::printed_part;
use super::{Extended, FormatStatus as Status, NumFormatString};
use crate::Error;
use crate::resource::NumberParts;
use crate::text::{BufferSink, Sink};

/// Writes a value by a format into `buffer`. Returns the status and the part that it filled, which is
/// empty unless the status is [`Ok`](Status::Ok).
/// [`string_to_format_rec`](super::string_to_format_rec) has an example.
///
/// As in Mac OS, a number with more whole digits than the format is an overflow, the percent sign
/// comes last, and of more than 19 digits only the first 19 are kept, so that the point moves.
///
/// # Errors
///
/// The buffer is too small.
#[doc(alias = "ExtendedToString", alias = "FormatX2Str")]
pub fn extended_to_string<'b>(
    value: Extended,
    format: &NumFormatString,
    parts: NumberParts<'_>,
    buffer: &'b mut [u8],
) -> Result<(Status, &'b [u8]), Error> {
    let mut printer = NumberPrinter { parts, output: BufferSink::new(buffer), alternates: false };
    match printer.print(value, format) {
        Ok(()) => Ok((Status::Ok, printer.output.finish()?)),
        Err(status) => Ok((status, &[])),
    }
}

/// The decimal digits of a value, from the units up, without leading zeros.
struct Digits(ArrayVec<u8, 20>);

impl Digits {
    fn of(mut value: u64) -> Self {
        let mut digits = ArrayVec::new();
        while value > 0 {
            digits.push((value % 10) as u8);
            value /= 10;
        }
        Self(digits)
    }

    /// Those that count 10^`place` or more.
    fn above(&self, place: u32) -> &[u8] {
        self.0.get(place as usize..).unwrap_or_default()
    }
}

struct NumberPrinter<'a, 'b> {
    parts: NumberParts<'a>,
    output: BufferSink<'b>,
    alternates: bool,
}

impl NumberPrinter<'_, '_> {
    fn print(&mut self, value: Extended, format: &NumFormatString) -> Result<(), Status> {
        if format.count() == 0 {
            return Err(Status::EmptyFormat);
        }
        if value.is_nan() {
            return Err(Status::Nan);
        }
        if value.is_infinite() {
            return Err(Status::Overflow);
        }

        let is_negative = value.is_sign_negative() && !value.is_zero();
        // Mac OS tells zero by the first byte, which the tiniest positive values share.
        let counts_as_zero = value.to_be_bytes()[0] == 0 || value.is_sign_negative();
        let own = format.section(if is_negative {
            1
        } else if counts_as_zero {
            2
        } else {
            0
        });
        let section = if own.has(flag::USABLE) { own } else { format.section(0) };
        if !section.has(flag::USABLE) {
            return Err(Status::EmptyFormat);
        }
        if is_negative && !own.has(flag::USABLE) {
            self.code(code::MINUS);
        }
        if section.codes.iter().all(|&each| each >= code::LITERAL || code::is_idle(each)) {
            self.codes(section.codes);
            return Ok(());
        }
        self.alternates = section.has(flag::ALTERNATE_DIGITS);
        let value = if section.has(flag::PERCENT) { value.times_power_of_ten(2) } else { value };
        if value.is_infinite() {
            return Err(Status::Overflow);
        }
        self.number(value, &section)
    }

    fn number(&mut self, value: Extended, section: &FormatSection<'_>) -> Result<(), Status> {
        let decimals = u32::from(section.fraction);
        let count = u32::from(section.whole) + decimals;
        let (digits, exponent) = match section.has(flag::EXPONENT) {
            false => (value.fixed_digits(decimals as i32), 0),
            true if value.is_zero() => (0, 0),
            // Mac OS overruns its buffer here.
            true if !(1..=MAX_DIGITS).contains(&count) => return Err(Status::Overflow),
            true => {
                let (digits, power) = value.significant_digits(count);
                (digits, power + decimals as i32)
            }
        };
        let least =
            if section.has(flag::EXPONENT) { section.whole.into() } else { (decimals == 0).into() };
        let digits = Digits::of(digits);
        self.whole(&section.codes[..section.point], digits.above(decimals), least)?;
        if section.point < section.exponent {
            self.part(code::POINT);
            self.fraction(
                &section.codes[section.point + 1..section.exponent],
                digits.above(0),
                decimals,
            );
        }
        if let Some((&kind, codes)) = section.codes[section.exponent..].split_first() {
            let mark = if exponent < 0 {
                self.parts.exponent_minus()
            } else if kind == code::EXPONENT_PLUS {
                self.parts.exponent_plus()
            } else {
                self.parts.exponent()
            };
            for character in mark.chars() {
                self.output.put(character.as_bytes());
            }
            self.whole(codes, Digits::of(exponent.unsigned_abs().into()).above(0), 1)?;
        }
        if section.has(flag::PERCENT) {
            self.part(code::PERCENT);
        }
        Ok(())
    }

    /// Fills the placeholders from the right with at least `least` digits.
    fn whole(&mut self, codes: &[u8], value: &[u8], least: u32) -> Result<(), Status> {
        let digits = (value.len() as u32).max(least);
        let mut places: u32 = codes.iter().map(|&each| u32::from(code::is_placeholder(each))).sum();
        if digits > places {
            return Err(Status::Overflow);
        }
        let mut is_hidden = false;
        for &each in codes {
            if code::is_placeholder(each) {
                places -= 1;
                is_hidden = places >= digits && each == code::OPTIONAL;
            }
            // An unused `#` hides the separators and literals after it too.
            if is_hidden {
                continue;
            }
            match each {
                code::PAD..=code::ZERO if places < digits => self.digit(value, places),
                code::PAD | code::ZERO => self.part(each),
                _ => self.code(each),
            }
        }
        Ok(())
    }

    /// Fills the placeholders from the left. A `#` with only zeros left is dropped, with the codes before it.
    fn fraction(&mut self, codes: &[u8], value: &[u8], mut places: u32) {
        for (index, run) in codes.split_inclusive(|&each| code::is_placeholder(each)).enumerate() {
            let Some((&last, before)) =
                run.split_last().filter(|(last, _)| code::is_placeholder(**last))
            else {
                return self.codes(run);
            };
            let has_more = value.iter().take(places as usize).any(|&digit| digit != 0);
            places = places.saturating_sub(1);
            if last != code::OPTIONAL || index == 0 || has_more {
                self.codes(before);
                self.digit(value, places);
            }
        }
    }

    /// The digit of `value` that counts 10^`place`.
    #[inline]
    fn digit(&mut self, value: &[u8], place: u32) {
        let digit = value.get(place as usize).copied().unwrap_or(0);
        if self.alternates
            && let Some(own) = self.parts.alternate_digits().chars().nth(digit.into())
        {
            self.output.put(own.as_bytes());
        } else {
            self.output.put(&[b'0' + digit]);
        }
    }

    #[inline]
    fn part(&mut self, number: u8) {
        // Byte by byte, since a copy of unknown length is a call.
        for &byte in printed_part(self.parts, number) {
            self.output.put(&[byte]);
        }
    }

    #[inline(always)]
    fn codes(&mut self, codes: &[u8]) {
        for &each in codes {
            self.code(each);
        }
    }

    /// Writes a code that is no placeholder.
    #[inline(always)]
    fn code(&mut self, each: u8) {
        match each {
            code::LITERAL.. => self.output.put(&[each]),
            code::PLUS..=code::GROUP => self.part(each),
            _ => {}
        }
    }
}
