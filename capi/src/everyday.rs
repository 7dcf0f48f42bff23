//! The formatters of a built-in locale, on UTF-8.

use std::ffi::c_char;

use itlkit::date::{DateForm, DateTime, Dates};
use itlkit::number::Numbers;

use crate::buffers::{answer, itlkit_buffer};
use crate::status::{guard, invalid, itlkit_status, required};
use crate::system::built_in;

pub const ITLKIT_SHORT_DATE: u32 = 0;
pub const ITLKIT_LONG_DATE: u32 = 1;
pub const ITLKIT_ABBREVIATED_DATE: u32 = 2;
pub const ITLKIT_DATE_WITHOUT_WEEKDAY: u32 = 3;
pub const ITLKIT_MONTH_AND_YEAR: u32 = 4;
pub const ITLKIT_TIME: u32 = 5;
pub const ITLKIT_TIME_WITH_SECONDS: u32 = 6;

/// A locale's dates, times, numbers and money.
pub struct itlkit_formatter {
    dates: Dates,
    numbers: Numbers,
}

/// Makes the formatter of a built-in locale.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_formatter_new(
    locale: *const c_char,
    formatter: Option<&mut *mut itlkit_formatter>,
) -> itlkit_status {
    guard(|| unsafe {
        let locale = built_in(locale)?;
        let place = required(formatter)?;
        let formatter = itlkit_formatter { dates: locale.dates()?, numbers: locale.numbers()? };
        *place = Box::into_raw(Box::new(formatter));
        Ok(())
    })
}

/// Frees it. Null is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn itlkit_formatter_free(formatter: Option<Box<itlkit_formatter>>) {
    drop(formatter);
}

/// A date or time, from seconds since 1970 in no time zone. `form` is `ITLKIT_SHORT_DATE` or one after it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_format_date(
    formatter: Option<&itlkit_formatter>,
    unix_seconds: i64,
    form: u32,
    out: Option<&mut itlkit_buffer>,
) -> itlkit_status {
    guard(|| unsafe {
        let form = match form {
            ITLKIT_SHORT_DATE => DateForm::Short,
            ITLKIT_LONG_DATE => DateForm::Long,
            ITLKIT_ABBREVIATED_DATE => DateForm::Abbreviated,
            ITLKIT_DATE_WITHOUT_WEEKDAY => DateForm::NoWeekday,
            ITLKIT_MONTH_AND_YEAR => DateForm::MonthYear,
            ITLKIT_TIME => DateForm::Time,
            ITLKIT_TIME_WITH_SECONDS => DateForm::TimeWithSeconds,
            _ => return Err(invalid("the form is unknown")),
        };
        let dates = &required(formatter)?.dates;
        let text = dates.format(form, DateTime::from_unix_seconds(unix_seconds)?).to_string();
        answer(out, text.as_bytes())
    })
}

/// A grouped integer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_format_integer(
    formatter: Option<&itlkit_formatter>,
    value: i64,
    out: Option<&mut itlkit_buffer>,
) -> itlkit_status {
    guard(|| unsafe {
        let text = required(formatter)?.numbers.number(value).to_string();
        answer(out, text.as_bytes())
    })
}

/// A number with so many decimals, rounded half to even.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_format_number(
    formatter: Option<&itlkit_formatter>,
    value: f64,
    decimals: u16,
    out: Option<&mut itlkit_buffer>,
) -> itlkit_status {
    guard(|| unsafe {
        let text = required(formatter)?.numbers.number(value).decimals(decimals).to_string();
        answer(out, text.as_bytes())
    })
}

/// An amount of the locale's currency.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_format_money(
    formatter: Option<&itlkit_formatter>,
    amount: f64,
    out: Option<&mut itlkit_buffer>,
) -> itlkit_status {
    guard(|| unsafe {
        let text = required(formatter)?.numbers.money(amount).to_string();
        answer(out, text.as_bytes())
    })
}

/// The same, counted in the currency's last decimal: 1999 is 19.99.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_format_minor_units(
    formatter: Option<&itlkit_formatter>,
    units: i64,
    out: Option<&mut itlkit_buffer>,
) -> itlkit_status {
    guard(|| unsafe {
        let text = required(formatter)?.numbers.minor_units(units).to_string();
        answer(out, text.as_bytes())
    })
}
