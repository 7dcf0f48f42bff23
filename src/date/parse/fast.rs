//! The fast way to read a short date: ASCII digits, the locale's separator and a year of four digits.
//!
//! It declines all else, errors included. [`Rules::read`] is its reference.

use super::Rules;
use crate::date::{Calendar, DateTime, civil};
use crate::resource::DateElement::{Day, Month, Year};

#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    separator: u8,
    year_leads: bool,
    month_leads_day: bool,
}

impl Shape {
    pub fn of(rules: &Rules) -> Option<Self> {
        let (year_leads, month_leads_day) = match rules.short_order {
            [Year, Month, Day] => (true, true),
            [Month, Day, Year] => (false, true),
            [Day, Month, Year] => (false, false),
            _ => return None,
        };
        let is_usual = rules.arithmetic.calendar() == Calendar::Gregorian
            && matches!(rules.date_separator, '/' | '.' | '-');
        is_usual.then_some(Self {
            separator: rules.date_separator as u8,
            year_leads,
            month_leads_day,
        })
    }

    #[inline]
    pub fn read(self, text: &[u8]) -> Option<DateTime> {
        let (year, separator, rest) = if self.year_leads {
            let (year, rest) = text.split_first_chunk()?;
            let (separator, rest) = rest.split_first()?;
            (year, separator, rest)
        } else {
            let (rest, year) = text.split_last_chunk()?;
            let (separator, rest) = rest.split_last()?;
            (year, separator, rest)
        };
        if *separator != self.separator {
            return None;
        }
        let (first, second) = self.two_numbers(rest)?;
        let (month, day) = if self.month_leads_day { (first, second) } else { (second, first) };
        let year = four_digits(*year)?;
        if !(1..=12).contains(&month)
            || day == 0
            || day > 28 && day > civil::days_in_month(year, month)
        {
            return None;
        }
        Some(DateTime { day_number: civil::day_number(year, month, day), second_of_day: 0 })
    }

    /// Two numbers of one or two digits around the separator, without a branch on their widths.
    #[inline]
    fn two_numbers(self, text: &[u8]) -> Option<(u8, u8)> {
        let (&[a, b, c], &[y, z]) = (text.first_chunk()?, text.last_chunk()?);
        let (is_short_first, is_short_second) = (b == self.separator, y == self.separator);
        let pick = core::hint::select_unpredictable::<u8>;
        let digits = [
            pick(is_short_first, b'0', a),
            pick(is_short_first, a, b),
            pick(is_short_second, b'0', y),
            z,
        ];
        let is_parted = (pick(is_short_first, b, c) == self.separator)
            & (text.len() + usize::from(is_short_first) + usize::from(is_short_second) == 5);
        let pairs = pairs(digits).filter(|_| is_parted)?;
        Some((pairs as u8, (pairs >> 16) as u8))
    }
}

/// The values of two pairs of ASCII digits, in the two halves of a word.
#[inline]
fn pairs(digits: [u8; 4]) -> Option<u32> {
    let values = u32::from_le_bytes(digits) ^ 0x3030_3030;
    let are_digits = (values | values.wrapping_add(0x0606_0606)) & 0xF0F0_F0F0 == 0;
    are_digits.then(|| (values * 10 + (values >> 8)) & 0x00FF_00FF)
}

#[inline]
fn four_digits(digits: [u8; 4]) -> Option<i32> {
    pairs(digits).map(|pairs| ((pairs & 0xFF) * 100 + (pairs >> 16)) as i32)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::Wanted;
    use super::*;
    use crate::locales::{DE_DE, EN_US, FI_FI, NL_NL, SV_SE};

    #[test]
    fn it_reads_what_the_plain_way_reads() {
        let parsers =
            [EN_US, DE_DE, FI_FI, NL_NL, SV_SE].map(|locale| locale.date_parser().unwrap());
        let today = DateTime::from_mac_seconds(0);
        proptest!(crate::writer::seeded(), |(pair in "[0-3]?[0-9:]_[0-3_]?[0-9]", year in "[0-9]{3}[0-9a]")| {
            for parser in &parsers {
                let shape = parser.rules.fast.unwrap();
                let parts = if shape.year_leads { [&*year, &*pair] } else { [&*pair, &*year] };
                let text = parts.join("_").replace('_', str::from_utf8(&[shape.separator]).unwrap());
                let plain = parser.read_plainly(&text, today, Wanted::Any).ok();
                let plain = plain.filter(|parsed| parsed.guesses().count() == 0 && !parsed.has_time());
                prop_assert_eq!(shape.read(text.as_bytes()), plain.map(DateTime::from), "{}", text);
            }
        });
    }
}
