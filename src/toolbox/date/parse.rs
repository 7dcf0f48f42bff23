//! StringToDate and StringToTime: making a date or a time of the parts that `scan` finds.

use super::scan::{DateParts, Goal, TimeSuffix};
use super::{DateFlags, LongDateField, LongDateRec, seconds_to_date, valid_date};
use crate::resource::{DateElement, Itl0, Itl1, Itl2, Itl4, itl1};
use crate::toolbox::folding::Uppercase;
use crate::{Error, locales};

/// The status of [`string_to_date`] and [`string_to_time`]: warnings, and with bit 15 a failure.
#[doc(alias = "StringToDateStatus")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct DateStatus(pub u16);

impl DateStatus {
    /// The month had a name.
    #[doc(alias = "longDateFound")]
    pub const LONG_DATE: Self = Self(0x01);
    /// Text remains.
    #[doc(alias = "leftOverChars")]
    pub const LEFT_OVER_CHARACTERS: Self = Self(0x02);
    /// A separator is not the locale's.
    #[doc(alias = "sepNotIntlSep")]
    pub const FOREIGN_SEPARATOR: Self = Self(0x04);
    /// The weekday was not first.
    #[doc(alias = "fieldOrderNotIntl")]
    pub const FOREIGN_FIELD_ORDER: Self = Self(0x08);
    /// Something was skipped.
    #[doc(alias = "extraneousStrings")]
    pub const EXTRANEOUS_STRINGS: Self = Self(0x10);
    /// Separators followed each other.
    #[doc(alias = "tooManySeps")]
    pub const TOO_MANY_SEPARATORS: Self = Self(0x20);
    /// The separators differ.
    #[doc(alias = "sepNotConsistent")]
    pub const INCONSISTENT_SEPARATORS: Self = Self(0x40);
    /// Set in every failure. Alone, it means more than 32 tokens.
    #[doc(alias = "fatalDateTime")]
    pub const FATAL: Self = Self(0x8000);
    /// Nothing looks like a date or time.
    #[doc(alias = "dateTimeNotFound")]
    pub const NOT_FOUND: Self = Self(0x8400);
    /// A field is out of its range.
    #[doc(alias = "dateTimeInvalid")]
    pub const INVALID: Self = Self(0x8800);

    pub(super) const MIXED_SEPARATORS: Self =
        Self(Self::INCONSISTENT_SEPARATORS.0 | Self::FOREIGN_SEPARATOR.0);

    /// Whether all of these bits are set.
    pub const fn contains(self, bits: Self) -> bool {
        self.0 & bits.0 == bits.0
    }

    pub(super) fn set_if(&mut self, condition: bool, bits: Self) {
        self.0 |= if condition { bits.0 } else { 0 };
    }
}

impl core::ops::BitOr for DateStatus {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// The resources that [`string_to_date`] and [`string_to_time`] read. It copies nothing from them.
#[doc(alias = "DateCacheRecord", alias = "InitDateCache")]
#[derive(Clone, Copy, Debug)]
pub struct DateCache<'a> {
    pub(super) itl0: Itl0<'a>,
    pub(super) itl1: Itl1<'a>,
    pub(super) itl4: Itl4<'a>,
    pub(super) uppercase: Uppercase<'a>,
}

impl<'a> DateCache<'a> {
    /// With the U.S. case and token tables.
    ///
    /// # Errors
    ///
    /// None today. As in Mac OS, damage to a resource matters only to a call that uses that part.
    pub fn new(itl0: Itl0<'a>, itl1: Itl1<'a>) -> Result<Self, Error> {
        let itl4 = locales::EN_US_CLASSIC.itl4()?;
        Ok(Self { itl0, itl1, itl4, uppercase: Uppercase::us() })
    }

    /// With other case and token tables.
    ///
    /// # Errors
    ///
    /// The `'itl2'` is damaged.
    pub fn with_tables(self, itl2: Itl2<'a>, itl4: Itl4<'a>) -> Result<Self, Error> {
        Ok(Self { itl4, uppercase: Uppercase::new(itl2)?, ..self })
    }

    /// Whether the day stands before the year in a long date.
    ///
    /// Mac OS shifts the order's codes out until the rest is 0. The day's own code is 0 too, so a
    /// day that is followed by nothing else goes unseen.
    fn is_day_first(&self) -> bool {
        const DAY: u8 = DateElement::Day as u8;
        const YEAR: u8 = DateElement::Year as u8;
        let mut codes = self.itl1.order_code();
        if matches!(codes, itl1::DAY_FIRST | itl1::MONTH_FIRST) {
            return true;
        }
        while codes != 0 {
            match codes & 3 {
                DAY => return true,
                YEAR => return false,
                _ => codes >>= 2,
            }
        }
        false
    }
}

/// Reads a date from the start of `text`, taking what it lacks from the clock's seconds `now`.
/// Returns the status and the bytes used. If any were, it sets the era, year, month, day and day of
/// the week of `date`; the last is 0 unless the text names it.
///
/// # Errors
///
/// A resource is damaged.
///
/// # Example
///
/// ```
/// use itlkit::toolbox::{DateCache, DateStatus, LongDateRec, string_to_date, string_to_time};
/// use itlkit::locales::EN_US_CLASSIC;
///
/// let itl0 = EN_US_CLASSIC.itl0()?;
/// let cache = DateCache::new(itl0, EN_US_CLASSIC.itl1()?)?;
/// let (mut date, in_1995) = (LongDateRec::default(), 2_886_000_000);
/// assert_eq!(string_to_date(b"Marc 4", &cache, in_1995, &mut date)?, (DateStatus::LONG_DATE, 6));
/// assert_eq!(string_to_time(b"8:14 PM", &cache, &mut date)?, (DateStatus(0), 7));
/// assert_eq!((date.year, date.month, date.day, date.hour), (1995, 3, 4, 20));
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias = "StringToDate", alias = "String2Date")]
pub fn string_to_date(
    text: &[u8],
    cache: &DateCache<'_>,
    now: u32,
    date: &mut LongDateRec,
) -> Result<(DateStatus, usize), Error> {
    let found = match cache.scan(text, Goal::Date)? {
        Ok(found) => found,
        Err(status) => return Ok((status, 0)),
    };
    let mut status = found.status;
    if found.month.is_some() {
        status.0 &= !(DateStatus::MIXED_SEPARATORS | DateStatus::FOREIGN_FIELD_ORDER).0;
        status = status | DateStatus::LONG_DATE;
    }
    let WrittenDate { year, month, day } = arrange(&found, cache)?;
    let today = seconds_to_date(now);
    let read = LongDateRec {
        year: year.map_or(today.year, |year| complete_year(year, today.year)),
        month: month.unwrap_or(today.month),
        day,
        day_of_week: found.weekday.unwrap_or(0),
        ..LongDateRec::default()
    };
    let weekday = found.weekday.map(|_| DateFlags::checking(LongDateField::DayOfWeek));
    if valid_date(&read, DateFlags::STANDARD | weekday.unwrap_or_default()).0.is_some() {
        return Ok((status | DateStatus::INVALID, 0));
    }
    let LongDateRec { era, year, month, day, day_of_week, .. } = read;
    *date = LongDateRec { era, year, month, day, day_of_week, ..*date };
    Ok((status, found.used))
}

/// What the text gives of a date.
struct WrittenDate {
    year: Option<i16>,
    month: Option<i16>,
    day: i16,
}

/// Decides which number is which.
fn arrange(found: &DateParts, cache: &DateCache<'_>) -> Result<WrittenDate, Error> {
    let Some(named) = found.month else { return arrange_numbers(&found.numbers, cache.itl0) };
    let is_day_first = cache.is_day_first();
    let month = Some(named.month);
    Ok(match found.numbers[..] {
        // A fault of Mac OS: it takes the number for the month, and the named month for the day.
        [number] if named.numbers_before == 1 && !is_day_first => {
            WrittenDate { year: None, month: Some(number), day: named.month }
        }
        [day] => WrittenDate { year: None, month, day },
        [day, year] if is_day_first => WrittenDate { year: Some(year), month, day },
        [year, day] => WrittenDate { year: Some(year), month, day },
        _ => WrittenDate { year: None, month, day: 1 },
    })
}

/// One number is a day. Two or three stand in the order of the short date, and the year is the one to lack.
fn arrange_numbers(numbers: &[i16], itl0: Itl0<'_>) -> Result<WrittenDate, Error> {
    if let [day] = *numbers {
        return Ok(WrittenDate { year: None, month: None, day });
    }
    let has_year = numbers.len() == 3;
    let order =
        itl0.date_order()?.into_iter().filter(|&element| has_year || element != DateElement::Year);
    let mut date = WrittenDate { year: None, month: None, day: 0 };
    for (element, &number) in order.zip(numbers) {
        match element {
            DateElement::Year => date.year = Some(number),
            DateElement::Month => date.month = Some(number),
            _ => date.day = number,
        }
    }
    Ok(date)
}

/// A short year lies in this century, except within ten years of the turn of a century.
fn complete_year(year: i16, this_year: i16) -> i16 {
    let century = this_year / 100 * 100;
    let within = this_year % 100;
    match year {
        ..=10 if within > 90 => year + century + 100,
        ..0 | 91..100 if within <= 10 => year.wrapping_add(century - 100),
        ..100 => year + century,
        100..1000 => year + this_year / 1000 * 1000,
        _ => year,
    }
}

/// Reads a time from the start of `text`. Returns the status and the bytes used. If any were, it sets
/// the hour, minute and second of `date`. [`string_to_date`] has an example.
///
/// # Errors
///
/// A resource is damaged.
#[doc(alias = "StringToTime", alias = "String2Time")]
pub fn string_to_time(
    text: &[u8],
    cache: &DateCache<'_>,
    date: &mut LongDateRec,
) -> Result<(DateStatus, usize), Error> {
    let found = match cache.scan(text, Goal::Time)? {
        Ok(found) => found,
        Err(status) => return Ok((status, 0)),
    };
    let [hour, minute, second] = [0, 1, 2].map(|at| found.numbers.get(at).copied().unwrap_or(0));
    let hour = match (found.suffix, hour) {
        (Some(TimeSuffix::Evening), ..12) => hour + 12,
        (Some(TimeSuffix::Morning), 12..) => hour - 12,
        _ => hour,
    };
    if !(0..=24).contains(&hour) || !(0..60).contains(&minute) || !(0..60).contains(&second) {
        return Ok((found.status | DateStatus::INVALID, 0));
    }
    *date = LongDateRec { hour: hour % 24, minute, second, ..*date };
    Ok((found.status, found.used))
}
