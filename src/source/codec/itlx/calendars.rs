//! Calendars by name and the starts of eras as dates, where an `'ITLX'` has digits.

use alloc::{string::String, string::ToString, vec::Vec};

use crate::date::{Calendar, DateTime};
use crate::source::SourceError;
use crate::source::compile::formats::calendars::read_julian_day;
use crate::source::toml::document::Node;

const UNIX_JULIAN_DAY: i64 = 2_440_588;

pub fn of_digit(digit: u8) -> Option<Calendar> {
    Calendar::ALL.get(usize::from(digit.wrapping_sub(b'0'))).copied()
}

pub fn name(strings: &[String]) -> Option<&'static str> {
    let [string] = strings else { return None };
    let &[digit] = string.as_bytes() else { return None };
    of_digit(digit).map(Calendar::name)
}

/// Julian day numbers as ISO dates, if those give the same digits back.
pub fn days(strings: &[String]) -> Option<Vec<String>> {
    let day = |digits: &String| {
        let number = digits.parse::<u32>().ok().filter(|number| number.to_string() == *digits)?;
        let day = DateTime::from_unix_seconds((i64::from(number) - UNIX_JULIAN_DAY) * 86_400);
        Some(day.ok()?.to_string().split_once('T')?.0.into())
    };
    strings.iter().map(day).collect()
}

pub fn julian_day(node: &Node) -> Result<Vec<u8>, SourceError> {
    let number = u32::try_from(read_julian_day(node)?);
    Ok(number.map_err(|_| node.error("expected a day from -4712 on"))?.to_string().into())
}
