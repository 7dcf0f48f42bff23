//! The formatters and parsers of a built-in locale, on UTF-8.

mod dates;
mod numbers;

use std::ffi::c_char;
use std::sync::OnceLock;

use itlkit::date::{DateParser, Dates};
use itlkit::locales::{self, Found};
use itlkit::number::{NumberParser, Numbers};

use crate::buffers::{answer, c_string, itlkit_buffer};
use crate::status::{Failure, guard, invalid, itlkit_status, required};
use crate::system::find;

/// It is empty in a classic locale.
pub const ITLKIT_CURRENCY_CODE: u32 = 0;
pub const ITLKIT_CURRENCY_SYMBOL: u32 = 1;
pub const ITLKIT_LIST_SEPARATOR: u32 = 2;
pub const ITLKIT_LOCALE_NAME: u32 = 3;
/// A line for each part of the name asked for that the locale does not follow, such as a region or a keyword.
pub const ITLKIT_PASSED_OVER: u32 = 4;

/// A locale's dates, times, numbers and money.
#[derive(Clone)]
pub struct itlkit_formatter {
    found: Found,
    dates: Dates,
    numbers: Numbers,
    // Few programs read text, so the parsers are opened at their first use.
    date_parser: OnceLock<Result<DateParser, itlkit::Error>>,
    number_parser: OnceLock<Result<NumberParser, itlkit::Error>>,
}

impl itlkit_formatter {
    fn open(found: Found, place: Option<&mut *mut Self>) -> Result<(), Failure> {
        let place = required(place)?;
        *place = Box::into_raw(Box::new(Self {
            found,
            dates: found.locale().dates()?,
            numbers: found.locale().numbers()?,
            date_parser: OnceLock::new(),
            number_parser: OnceLock::new(),
        }));
        Ok(())
    }
}

/// Makes the formatter of a built-in locale, such as "de_CH" or "ar-EG-u-nu-latn". `ITLKIT_PASSED_OVER` tells if
/// that is only the nearest one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_formatter_new(
    locale: *const c_char,
    formatter: Option<&mut *mut itlkit_formatter>,
) -> itlkit_status {
    guard(|| itlkit_formatter::open(unsafe { find(locale) }?, formatter))
}

/// The same for the locale that best suits an Accept-Language header, or a list of names with commas between them.
/// The status is `MISSING` if it accepts none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_formatter_negotiate(
    languages: *const c_char,
    formatter: Option<&mut *mut itlkit_formatter>,
) -> itlkit_status {
    guard(|| {
        itlkit_formatter::open(locales::negotiate(unsafe { c_string(languages) }?)?, formatter)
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
        let parser = copy.found.locale().number_parser()?;
        copy.number_parser = OnceLock::from(parser.currency(code));
        *place = Box::into_raw(Box::new(copy));
        Ok(())
    })
}

/// Frees it. Null is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn itlkit_formatter_free(formatter: Option<Box<itlkit_formatter>>) {
    drop(formatter);
}

/// A text about the formatter: `ITLKIT_CURRENCY_CODE`, or one after it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_formatter_text(
    formatter: Option<&itlkit_formatter>,
    which: u32,
    out: Option<&mut itlkit_buffer>,
) -> itlkit_status {
    guard(|| unsafe {
        let itlkit_formatter { found, numbers, .. } = required(formatter)?;
        let text = match which {
            ITLKIT_CURRENCY_CODE => numbers.currency_code().unwrap_or_default(),
            ITLKIT_CURRENCY_SYMBOL => numbers.currency_symbol(),
            ITLKIT_LIST_SEPARATOR => numbers.list_separator(),
            ITLKIT_LOCALE_NAME => found.locale().name(),
            ITLKIT_PASSED_OVER => {
                &found.passed_over().map(|part| format!("{part}\n")).collect::<String>()
            }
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
