//! DateString, TimeString and their Long forms, straight from the views.

use super::{LongDateRec, long_seconds_to_date};
use crate::Error;
use crate::conventions::three_digits;
use crate::date::DateForm;
use crate::date::pattern::{DateField, Pattern};
use crate::resource::{Itl0, Itl1, NameKind};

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
    let mut pattern = Pattern::default();
    pattern.lower_in_place(data, form, DateField::YearPadded)?;
    let mut text = PascalString { bytes: &mut [0; _], len: 0 };
    text.push(pattern.lead);
    for &(field, after) in &pattern.fields {
        if field.width() == 0 {
            text.push_each(name(field, &date, data)?);
        } else {
            let (value, width) = number(field, &date);
            text.push_number(value, width);
        }
        text.push(after);
    }
    let len = usize::from(text.len);
    let filled = buffer.get_mut(..len).ok_or(Error::buffer_too_small())?;
    filled.copy_from_slice(&text.bytes[..len]);
    Ok(filled)
}

/// The text as Mac OS builds it. Its length is a byte, and when that wraps, the text starts again.
struct PascalString<'b> {
    bytes: &'b mut [u8; 256],
    len: u8,
}

impl PascalString<'_> {
    #[inline(always)]
    fn push(&mut self, text: &[u8]) {
        // Apple's separators and suffixes have one byte or four, and a known length needs no loop.
        match *text {
            [] => {}
            [only] => self.push_each(&[only]),
            [a, b, c, d] => self.push_each(&[a, b, c, d]),
            _ => self.push_each(text),
        }
    }

    /// In these resources a NUL means no character. It is stored all the same, and then
    /// overwritten, which saves a branch.
    #[inline(always)]
    fn push_each(&mut self, text: &[u8]) {
        for &byte in text {
            self.bytes[usize::from(self.len)] = byte;
            self.len = self.len.wrapping_add((byte != 0).into());
        }
    }

    /// Appends a value in at least `width` digits, which is 1, 2 or 4.
    #[inline(always)]
    fn push_number(&mut self, value: u16, width: u8) {
        let shown = |digit: u8, is_shown: bool| digit * u8::from(is_shown);
        let [hundreds, tens, units, _] = three_digits((value % 1000).into()).to_le_bytes();
        if value >= 100 || width > 2 {
            let [_, myriads, thousands, _] = three_digits((value / 1000).into()).to_le_bytes();
            let has_four = value >= 1000 || width > 2;
            self.push_each(&[
                shown(myriads, value >= 10_000),
                shown(thousands, has_four),
                hundreds,
            ]);
        }
        self.push_each(&[shown(tens, value >= 10 || width > 1), units]);
    }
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
