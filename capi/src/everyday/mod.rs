//! The formatters and parsers of a built-in locale, on UTF-8.

mod dates;
mod numbers;

use std::ffi::c_char;
use std::sync::OnceLock;

use itlkit::Locale;
use itlkit::date::{DateParser, Dates};
use itlkit::number::{NumberParser, Numbers};

use crate::buffers::{answer, c_string, itlkit_buffer};
use crate::status::{guard, invalid, itlkit_status, required};
use crate::system::built_in;

pub const ITLKIT_CURRENCY_CODE: u32 = 0;
pub const ITLKIT_CURRENCY_SYMBOL: u32 = 1;
pub const ITLKIT_LIST_SEPARATOR: u32 = 2;

/// A locale's dates, times, numbers and money.
#[derive(Clone)]
pub struct itlkit_formatter {
    locale: Locale<'static>,
    dates: Dates,
    numbers: Numbers,
    // Few programs read text, so the parsers are opened at their first use.
    date_parser: OnceLock<Result<DateParser, itlkit::Error>>,
    number_parser: OnceLock<Result<NumberParser, itlkit::Error>>,
}

/// Makes the formatter of a built-in locale, such as "de_CH" or "ar-EG-u-nu-latn".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_formatter_new(
    locale: *const c_char,
    formatter: Option<&mut *mut itlkit_formatter>,
) -> itlkit_status {
    guard(|| unsafe {
        let locale = built_in(locale)?;
        let place = required(formatter)?;
        *place = Box::into_raw(Box::new(itlkit_formatter {
            locale,
            dates: locale.dates()?,
            numbers: locale.numbers()?,
            date_parser: OnceLock::new(),
            number_parser: OnceLock::new(),
        }));
        Ok(())
    })
}

/// Makes another formatter of the same locale, for the currency with an ISO 4217 code such as "USD".
/// For an unknown code, the error's message names the nearest ones.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_formatter_with_currency(
    formatter: Option<&itlkit_formatter>,
    code: *const c_char,
    other: Option<&mut *mut itlkit_formatter>,
) -> itlkit_status {
    guard(|| unsafe {
        let mut copy = required(formatter)?.clone();
        let code = c_string(code)?;
        let place = required(other)?;
        copy.numbers = copy.numbers.currency(code)?;
        copy.number_parser = OnceLock::from(Ok(copy
            .locale
            .number_parser()?
            .with_currency(copy.numbers.currency_symbol())?));
        *place = Box::into_raw(Box::new(copy));
        Ok(())
    })
}

/// Frees it. Null is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn itlkit_formatter_free(formatter: Option<Box<itlkit_formatter>>) {
    drop(formatter);
}

/// `ITLKIT_CURRENCY_CODE`, which is empty in a classic locale; `ITLKIT_CURRENCY_SYMBOL`; or
/// `ITLKIT_LIST_SEPARATOR`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_formatter_text(
    formatter: Option<&itlkit_formatter>,
    which: u32,
    out: Option<&mut itlkit_buffer>,
) -> itlkit_status {
    guard(|| unsafe {
        let numbers = &required(formatter)?.numbers;
        let text = match which {
            ITLKIT_CURRENCY_CODE => numbers.currency_code().unwrap_or_default(),
            ITLKIT_CURRENCY_SYMBOL => numbers.currency_symbol(),
            ITLKIT_LIST_SEPARATOR => numbers.list_separator(),
            _ => return Err(invalid("there is no such text")),
        };
        answer(out, text.as_bytes())
    })
}

/// How many decimals the formatter's currency has.
#[unsafe(no_mangle)]
pub extern "C" fn itlkit_currency_decimals(
    formatter: Option<&itlkit_formatter>,
    decimals: Option<&mut u8>,
) -> itlkit_status {
    guard(|| {
        *required(decimals)? = required(formatter)?.numbers.currency_decimals();
        Ok(())
    })
}
