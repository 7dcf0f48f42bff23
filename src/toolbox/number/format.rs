//! ExtendedToString.

use super::extended::MAX_DIGITS;
use super::record::{Section, code, flag};
use super::symbols::Symbols;
use super::{Extended, FormatStatus as Status, NumFormatString};
use crate::Error;
use crate::resource::{NumberParts, WideChar};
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
    let mut printer = Printer {
        symbols: Symbols::new(parts),
        output: BufferSink::new(buffer),
        alternates: false,
    };
    match printer.print(value, format) {
        Ok(()) => Ok((Status::Ok, printer.output.finish()?)),
        Err(status) => Ok((status, &[])),
    }
}

struct Printer<'a, 'b> {
    symbols: Symbols<'a>,
    output: BufferSink<'b>,
    alternates: bool,
}

impl Printer<'_, '_> {
    fn print(&mut self, value: Extended, format: &NumFormatString) -> Result<(), Status> {
        match value {
            _ if format.count() == 0 => return Err(Status::EmptyFormat),
            _ if value.is_nan() => return Err(Status::Nan),
            _ if value.is_infinite() => return Err(Status::Overflow),
            _ => {}
        }
        let [positive, negative, zero] = format.sections();
        let is_negative = value.is_sign_negative() && !value.is_zero();
        // Mac OS tells zero by the first byte, which the tiniest positive values share.
        let own = match value.to_be_bytes()[0] {
            _ if is_negative => negative,
            first if first == 0 || value.is_sign_negative() => zero,
            _ => positive,
        };
        let section = [own, positive].into_iter().find(|section| section.has(flag::USABLE));
        let section = section.ok_or(Status::EmptyFormat)?;
        if is_negative && !own.has(flag::USABLE) {
            self.code(code::MINUS);
        }
        if section.codes.iter().all(|&each| each >= code::LITERAL || code::is_idle(each)) {
            section.codes.iter().for_each(|&each| self.code(each));
            return Ok(());
        }
        self.alternates = section.has(flag::ALTERNATE_DIGITS);
        self.number(
            if section.has(flag::PERCENT) { value.times_power_of_ten(2) } else { value },
            &section,
        )
    }

    fn number(&mut self, value: Extended, section: &Section<'_>) -> Result<(), Status> {
        let decimals = u32::from(section.fraction);
        let count = u32::from(section.whole) + decimals;
        let (digits, exponent) = match section.has(flag::EXPONENT) {
            _ if value.is_infinite() => return Err(Status::Overflow),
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
        let whole = 10_u64.checked_pow(decimals).map_or(0, |one| digits / one);
        self.whole(&section.codes[..section.point], whole, least)?;
        if section.point < section.exponent {
            self.output.put(self.symbols.part(code::POINT));
            self.fraction(&section.codes[section.point + 1..section.exponent], digits, decimals);
        }
        if let Some((&kind, codes)) = section.codes[section.exponent..].split_first() {
            self.output.put(match kind {
                _ if exponent < 0 => &self.symbols.minus,
                code::EXPONENT_PLUS => &self.symbols.plus,
                _ => &self.symbols.unsigned,
            });
            self.whole(codes, exponent.unsigned_abs().into(), 1)?;
        }
        if section.has(flag::PERCENT) {
            self.output.put(self.symbols.part(code::PERCENT));
        }
        Ok(())
    }

    /// Fills the placeholders from the right with at least `least` digits.
    fn whole(&mut self, codes: &[u8], value: u64, least: u32) -> Result<(), Status> {
        let digits = value.checked_ilog10().map_or(0, |log| log + 1).max(least);
        let mut places = codes.iter().filter(|&&each| code::is_placeholder(each)).count() as u32;
        if digits > places {
            return Err(Status::Overflow);
        }
        let mut is_hidden = false;
        for &each in codes {
            if code::is_placeholder(each) {
                places -= 1;
                is_hidden = places >= digits && each == code::OPTIONAL;
            }
            match each {
                _ if is_hidden => {}
                code::PAD..=code::ZERO if places < digits => self.digit(value, places),
                code::PAD | code::ZERO => self.output.put(self.symbols.part(each)),
                _ => self.code(each),
            }
        }
        Ok(())
    }

    fn fraction(&mut self, codes: &[u8], value: u64, mut places: u32) {
        for (index, run) in codes.split_inclusive(|&each| code::is_placeholder(each)).enumerate() {
            let Some((&last, before)) =
                run.split_last().filter(|(last, _)| code::is_placeholder(**last))
            else {
                return run.iter().for_each(|&each| self.code(each));
            };
            let rest = 10_u64.checked_pow(places).map_or(value, |one| value % one);
            places = places.saturating_sub(1);
            if last != code::OPTIONAL || index == 0 || rest != 0 {
                before.iter().for_each(|&each| self.code(each));
                self.digit(value, places);
            }
        }
    }

    /// The digit of `value` that counts 10^`place`.
    fn digit(&mut self, value: u64, place: u32) {
        let digit = 10_u64.checked_pow(place).map_or(0, |one| value / one % 10) as u8;
        let own = self.symbols.parts.alternate_digits().chars().nth(digit.into());
        self.output
            .put(own.filter(|_| self.alternates).map_or(&[b'0' + digit], WideChar::as_bytes));
    }

    fn code(&mut self, each: u8) {
        match each {
            code::LITERAL.. => self.output.put(&[each]),
            code::PLUS..=code::GROUP => self.output.put(self.symbols.part(each)),
            _ => {}
        }
    }
}
