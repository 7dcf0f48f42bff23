//! The fast path for reading a short date. [`DateRules::read`] is its reference.
//!
//! Dates in bulk nearly always look like `2/12/1985`. So this reads the year from one end of the
//! text, and the other two numbers from both ends of the rest, with no folding and no tokens.
//!
//! It takes ASCII digits, the locale's separator and a year of four digits. It declines all else,
//! invalid dates included, so that the plain path gives the error.

use super::DateRules;
use crate::date::{Calendar, DateTime, civil};
use crate::resource::DateElement::{Day, Month, Year};

/// How a locale writes its short date.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    separator: u8,
    year_leads: bool,
    month_leads_day: bool,
}

impl Shape {
    /// `None` if the locale's short dates are not of a usual kind.
    pub fn of(rules: &DateRules) -> Option<Self> {
        let (year_leads, month_leads_day) = match rules.short_order {
            [Year, Month, Day] => (true, true),
            [Month, Day, Year] => (false, true),
            [Day, Month, Year] => (false, false),
            _ => return None,
        };
        let is_usual = rules.arithmetic.calendar() == Calendar::Gregorian
            && matches!(rules.date_separator, '/' | '.' | '-')
            && !rules.forms.short_has_rival();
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
        // Testing for 28 first saves working out the length of the month.
        if !(1..=12).contains(&month)
            || day == 0
            || day > 28 && day > civil::days_in_month(year, month)
        {
            return None;
        }
        Some(DateTime { day_number: civil::day_number(year, month, day), second_of_day: 0 })
    }

    /// Reads `2/5`, `2/15`, `12/5` or `12/15`. The widths are unpredictable, so it does not branch
    /// on them: it pads each number to two digits, and converts all four at once.
    #[inline]
    fn two_numbers(self, text: &[u8]) -> Option<(u8, u8)> {
        let head: &[u8; 3] = text.first_chunk()?;
        let tail: &[u8; 2] = text.last_chunk()?;
        let is_short_first = head[1] == self.separator;
        let is_short_second = tail[0] == self.separator;
        let pick = core::hint::select_unpredictable::<u8>;
        let digits = [
            pick(is_short_first, b'0', head[0]),
            pick(is_short_first, head[0], head[1]),
            pick(is_short_second, b'0', tail[0]),
            tail[1],
        ];
        let has_separator = pick(is_short_first, head[1], head[2]) == self.separator;
        let padded_len = text.len() + usize::from(is_short_first) + usize::from(is_short_second);
        let pairs = pairs(digits)?;
        (has_separator & (padded_len == 5)).then_some((pairs as u8, (pairs >> 16) as u8))
    }
}

/// Converts two pairs of ASCII digits at once: `1985` gives 19 in the low half, and 85 in the high.
#[inline]
fn pairs(digits: [u8; 4]) -> Option<u32> {
    let values = u32::from_le_bytes(digits) ^ 0x3030_3030;
    // A byte is from 0 to 9 if its upper four bits are clear, and stay so when 6 is added.
    let are_digits = (values | values.wrapping_add(0x0606_0606)) & 0xF0F0_F0F0 == 0;
    // Each byte becomes ten times itself plus the next one, and the mask keeps every other byte.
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
    use crate::testing::{Coverage, seeded};

    #[test]
    fn it_reads_what_the_plain_way_reads() {
        let parsers =
            [EN_US, DE_DE, FI_FI, NL_NL, SV_SE].map(|locale| locale.date_parser().unwrap());
        let today = DateTime::from_mac_seconds(0);
        let coverage = Coverage::default();
        proptest!(seeded(2000), |(pair in "[0-3]?[0-9:]_[0-3_]?[0-9]", year in "[0-9]{3}[0-9a]")| {
            for parser in &parsers {
                let shape = parser.rules.fast.unwrap();
                let parts = if shape.year_leads { [&*year, &*pair] } else { [&*pair, &*year] };
                let text = parts.join("_").replace('_', str::from_utf8(&[shape.separator]).unwrap());
                let plain = parser.read_plainly(&text, today, Wanted::Any).ok();
                let plain = plain.filter(|parsed| parsed.guesses().count() == 0 && !parsed.has_time());
                let fast = coverage.count(shape.read(text.as_bytes()));
                prop_assert_eq!(fast, plain.map(DateTime::from), "{}", text);
            }
        });
        coverage.assert_took_percent(20);
    }
}
