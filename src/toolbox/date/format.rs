//! DateString, TimeString and their Long forms, straight from the views.

use super::{LongDateRec, long_seconds_to_date};
use crate::Error;
use crate::conventions::DigitSet;
use crate::date::DateForm;
use crate::date::pattern::{DateField, Pattern};
use crate::resource::{Itl0, Itl1, NameKind};
use crate::text::{BufferSink, Sink};

/// A Pascal string holds no more.
const MAX_LEN: usize = 255;

/// The form of a date, with the resource that Mac OS takes for it.
#[doc(alias = "DateForm")]
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum DateStyle<'a> {
    /// Form 0.
    #[doc(alias = "shortDate")]
    Short(Itl0<'a>),
    /// Form 1, and any form without a name.
    #[doc(alias = "longDate")]
    Long(Itl1<'a>),
    /// Form 2.
    #[doc(alias = "abbrevDate")]
    Abbreviated(Itl1<'a>),
}

impl<'a> DateStyle<'a> {
    /// The form with this number, on an `'itl0'` for form 0 and on an `'itl1'` for the others.
    ///
    /// # Errors
    ///
    /// The resource is cut short.
    #[inline]
    pub fn parse(form: u8, resource: &'a [u8]) -> Result<Self, Error> {
        match form {
            0 => Itl0::parse(resource).map(Self::Short),
            2 => Itl1::parse(resource).map(Self::Abbreviated),
            _ => Itl1::parse(resource).map(Self::Long),
        }
    }
}

/// Writes a date into `buffer`, and returns the part that it filled.
///
/// As in Mac OS, a year without its century is not padded, and a name shorter than the length of
/// an abbreviation brings along the bytes after it. Of a date of n bytes, the last n mod 256 are kept.
///
/// # Errors
///
/// The resource is damaged, or the buffer is too small. 255 bytes always do.
///
/// # Example
///
/// ```
/// use itlkit::toolbox::{DateStyle, date_string};
/// use itlkit::locales;
///
/// let itl0 = locales::EN_US_CLASSIC.itl0()?;
/// assert_eq!(date_string(3_187_468_800, DateStyle::Short(itl0), &mut [0; 255])?, b"1/2/5");
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias = "DateString", alias = "IUDateString", alias = "IUDatePString")]
pub fn date_string<'b>(
    seconds: u32,
    style: DateStyle<'_>,
    buffer: &'b mut [u8],
) -> Result<&'b [u8], Error> {
    long_date_string(seconds.into(), style, buffer)
}

/// [`date_string`] for 64-bit seconds. As in Mac OS, a full year has exactly four digits and no era.
///
/// # Errors
///
/// The resource is damaged, or the buffer is too small.
///
/// # Example
///
/// ```
/// use itlkit::{locales, toolbox};
///
/// let itl1 = locales::EN_US_CLASSIC.itl1()?;
/// let (style, buffer) = (toolbox::DateStyle::Long(itl1), &mut [0; 255]);
/// assert_eq!(toolbox::long_date_string(-1, style, buffer)?, b"Thursday, December 31, 1903");
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias = "LongDateString", alias = "IULDateString")]
pub fn long_date_string<'b>(
    seconds: i64,
    style: DateStyle<'_>,
    buffer: &'b mut [u8],
) -> Result<&'b [u8], Error> {
    match style {
        DateStyle::Short(itl0) => write(seconds, itl0.as_bytes(), DateForm::Short, buffer),
        DateStyle::Long(itl1) => write(seconds, itl1.as_bytes(), DateForm::Long, buffer),
        DateStyle::Abbreviated(itl1) => {
            write(seconds, itl1.as_bytes(), DateForm::Abbreviated, buffer)
        }
    }
}

/// Writes the time of day into `buffer`, and returns the part that it filled.
///
/// # Errors
///
/// The buffer is too small.
///
/// # Example
///
/// ```
/// use itlkit::{locales, toolbox::time_string};
///
/// let itl0 = locales::DE_DE_CLASSIC.itl0()?;
/// assert_eq!(time_string(57_900, false, itl0, &mut [0; 255])?, b"16:05 Uhr");
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias = "TimeString", alias = "IUTimeString", alias = "IUTimePString")]
pub fn time_string<'b>(
    seconds: u32,
    want_seconds: bool,
    itl0: Itl0<'_>,
    buffer: &'b mut [u8],
) -> Result<&'b [u8], Error> {
    long_time_string(seconds.into(), want_seconds, itl0, buffer)
}

/// [`time_string`] for 64-bit seconds.
///
/// # Errors
///
/// The buffer is too small.
///
/// # Example
///
/// ```
/// use itlkit::{locales, toolbox};
///
/// let itl0 = locales::EN_US_CLASSIC.itl0()?;
/// assert_eq!(toolbox::long_time_string(-1, true, itl0, &mut [0; 255])?, b"11:59:59 PM");
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias = "LongTimeString", alias = "IULTimeString")]
pub fn long_time_string<'b>(
    seconds: i64,
    want_seconds: bool,
    itl0: Itl0<'_>,
    buffer: &'b mut [u8],
) -> Result<&'b [u8], Error> {
    let form = if want_seconds { DateForm::TimeWithSeconds } else { DateForm::Time };
    write(seconds, itl0.as_bytes(), form, buffer)
}

/// Whether the region measures in metric units.
///
/// # Example
///
/// ```
/// use itlkit::{locales, toolbox};
///
/// let itl0 = locales::DE_DE.itl0()?;
/// assert!(toolbox::is_metric(itl0));
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias = "IsMetric", alias = "IUMetric")]
pub const fn is_metric(itl0: Itl0<'_>) -> bool {
    itl0.is_metric()
}

fn write<'b>(
    seconds: i64,
    data: &[u8],
    form: DateForm,
    buffer: &'b mut [u8],
) -> Result<&'b [u8], Error> {
    let date = long_seconds_to_date(seconds);
    let pattern = Pattern::lower(data, form, DateField::YearPadded)?;
    let mut output = BufferSink::new(buffer);
    write_fields(&pattern, &date, data, |byte| output.put(&[byte]))?;
    let len = output.len();
    if len > MAX_LEN {
        // The length byte of the Pascal string wraps, and the text starts again each time that it does.
        let mut lost = len - len % (MAX_LEN + 1);
        let mut output = BufferSink::new(buffer);
        write_fields(&pattern, &date, data, |byte| match lost {
            0 => output.put(&[byte]),
            _ => lost -= 1,
        })?;
        return output.finish();
    }
    buffer.get(..len).ok_or(Error::buffer_too_small())
}

#[inline(always)]
fn write_fields(
    pattern: &Pattern<'_>,
    date: &LongDateRec,
    data: &[u8],
    mut put_byte: impl FnMut(u8),
) -> Result<(), Error> {
    let mut put = |text: &[u8]| {
        // In these resources a NUL means no character.
        for &byte in text.iter().filter(|&&byte| byte != 0) {
            put_byte(byte);
        }
    };
    put(pattern.lead);
    for &(field, text) in &pattern.fields {
        if field.width() == 0 {
            put(name(field, date, data)?);
        } else {
            let (value, width) = number(field, date);
            DigitSet::ASCII.write_padded(value.into(), width, &mut put);
        }
        put(text);
    }
    Ok(())
}

/// A field's value and its least number of digits.
fn number(field: DateField, date: &LongDateRec) -> (u16, u8) {
    let value = match field {
        DateField::YearOfCentury => return (date.year.unsigned_abs() % 100, 1),
        // Mac OS adds 10,000 and drops the first character, which after an overflow is the sign.
        DateField::Year | DateField::YearPadded => match date.year.wrapping_add(10_000) {
            wrapped @ ..0 => return (wrapped.unsigned_abs(), 1),
            sum => sum % 10_000,
        },
        DateField::Day | DateField::DayPadded => date.day,
        DateField::MonthNumber | DateField::MonthNumberPadded => date.month,
        DateField::Hour | DateField::HourPadded => date.hour,
        DateField::Hour12 | DateField::Hour12Padded => (date.hour + 11) % 12 + 1,
        DateField::Hour11 | DateField::Hour11Padded => date.hour % 12,
        DateField::Minute | DateField::MinutePadded => date.minute,
        _ => date.second,
    };
    (value.unsigned_abs(), field.width())
}

fn name<'a>(field: DateField, date: &LongDateRec, data: &'a [u8]) -> Result<&'a [u8], Error> {
    let (kind, index) = match field {
        DateField::Period => {
            return Ok(Itl0::parse(data)?.time_suffixes()[usize::from(date.pm != 0)]);
        }
        DateField::Weekday | DateField::WeekdayAbbreviated => {
            (NameKind::Day, date.day_of_week as usize - 1)
        }
        _ => (NameKind::Month, date.month as usize - 1),
    };
    let itl1 = Itl1::parse(data)?;
    if matches!(field, DateField::Weekday | DateField::Month) {
        return itl1.unchecked_name(kind, index);
    }
    match itl1.listed_abbreviation(kind, index as u8)? {
        Some(listed) => Ok(listed),
        None => itl1.cut_name(kind, index),
    }
}
