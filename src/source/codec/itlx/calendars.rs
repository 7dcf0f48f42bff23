//! Calendars by name and the starts of eras as dates, where an `'ITLX'` has strings of digits.

use alloc::{string::String, string::ToString, vec::Vec};

use super::{TableForm, strings};
use crate::date::eras::Eras;
use crate::date::{Calendar, DateTime};
use crate::encoding::Encoding;
use crate::resource::{CalendarTable, FormatTable};
use crate::source::SourceError;
use crate::source::codec::string_list;
use crate::source::toml::{Node, Tree};

pub const NAME: TableForm = TableForm {
    key: "calendar",
    explain: explain_name,
    build: |_, node, _| string_list(node, |item, _| Ok([read_digit(item)?].into())),
};

pub const ERA_STARTS: TableForm = TableForm {
    key: "starts",
    explain: explain_era_starts,
    build: |_, node, _| string_list(node, |item, _| build_era_start(item)),
};

/// The Julian day number of 1 January 1970.
const UNIX_JULIAN_DAY: i64 = 2_440_588;
const SECONDS_PER_DAY: i64 = 86_400;

pub fn of_digit(digit: u8) -> Option<Calendar> {
    Calendar::ALL.get(usize::from(digit.wrapping_sub(b'0'))).copied()
}

/// A calendar by its name, as the digit that an `'ITLX'` holds.
pub fn read_digit(node: &Node) -> Result<u8, SourceError> {
    let choices: Vec<_> =
        Calendar::ALL.iter().map(|&calendar| (calendar.name(), calendar)).collect();
    Ok(b'0' + node.choice(&choices)? as u8)
}

/// A day in ISO 8601, as its Julian day number.
pub fn read_julian_day(node: &Node) -> Result<i64, SourceError> {
    let day = node.text()?.parse::<DateTime>().map_err(|error| node.error(error.to_string()))?;
    Ok(Eras::julian_day(day))
}

fn explain_name(tag: [u8; 4], content: &[u8], _: Encoding) -> Option<Tree> {
    if tag != FormatTable::Calendar.tag() {
        return None;
    }
    let [string] = strings::read(content)?[..] else { return None };
    let &[digit] = string.as_bytes() else { return None };
    Some(of_digit(digit)?.name().into())
}

fn explain_era_starts(tag: [u8; 4], content: &[u8], _: Encoding) -> Option<Tree> {
    if !tag.starts_with(CalendarTable::EraStarts.prefix()) {
        return None;
    }
    let days: Option<Vec<String>> = strings::read(content)?.into_iter().map(iso_day).collect();
    days.map(Tree::list)
}

/// A Julian day number as an ISO date, if that gives the same digits back.
fn iso_day(digits: &str) -> Option<String> {
    let number = digits.parse::<u32>().ok().filter(|number| number.to_string() == digits)?;
    let seconds = (i64::from(number) - UNIX_JULIAN_DAY) * SECONDS_PER_DAY;
    let midnight = DateTime::from_unix_seconds(seconds).ok()?.to_string();
    let (day, _time) = midnight.split_once('T')?;
    Some(day.into())
}

fn build_era_start(node: &Node) -> Result<Vec<u8>, SourceError> {
    let number = u32::try_from(read_julian_day(node)?)
        .map_err(|_| node.error("expected a day from -4712 on"))?;
    Ok(number.to_string().into())
}
