//! Writing and reading numbers, percentages and money.

use std::ffi::c_char;

use itlkit::number::{Number, Numbers, Rounding};

use super::itlkit_formatter;
use crate::buffers::{answer, c_string, itlkit_buffer, itlkit_bytes};
use crate::status::{Failure, guard, invalid, itlkit_status, required};

/// A *style* is one of these four kinds, to which you may add a way of rounding and `ITLKIT_UNSIGNED_ZERO`.
pub const ITLKIT_NUMBER: u32 = 0;
/// Of a fraction: 0.19 is 19%.
pub const ITLKIT_PERCENT: u32 = 1;
pub const ITLKIT_MONEY: u32 = 2;
/// Money as accountants write it, often with a negative amount in parentheses.
pub const ITLKIT_ACCOUNTING: u32 = 3;
pub const ITLKIT_ROUND_HALF_EVEN: u32 = 0;
pub const ITLKIT_ROUND_HALF_UP: u32 = 0x10;
/// Away from zero.
pub const ITLKIT_ROUND_UP: u32 = 0x20;
/// Toward zero.
pub const ITLKIT_ROUND_DOWN: u32 = 0x30;
pub const ITLKIT_ROUND_FLOOR: u32 = 0x40;
pub const ITLKIT_ROUND_CEILING: u32 = 0x50;
/// Drops the minus from a value that rounds to zero.
pub const ITLKIT_UNSIGNED_ZERO: u32 = 0x100;
/// For `decimals`: those of the currency, none for a percentage, and for a number its own.
pub const ITLKIT_USUAL_DECIMALS: i32 = -1;
const ROUNDING_BITS: u32 = 0xF0;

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

/// A value in any style; see `ITLKIT_NUMBER`. It counts as its shortest decimal form, as in ICU, and as
/// a number shows up to three decimals unless you give `decimals`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_format_double(
    formatter: Option<&itlkit_formatter>,
    value: f64,
    style: u32,
    decimals: i32,
    out: Option<&mut itlkit_buffer>,
) -> itlkit_status {
    guard(|| unsafe {
        let text = styled(&required(formatter)?.numbers, value.into(), style, decimals)?;
        answer(out, text.as_bytes())
    })
}

/// The same for an exact value of any length, given as plain text such as "-1234.50" or "1999e-2".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_format_decimal(
    formatter: Option<&itlkit_formatter>,
    value: *const c_char,
    style: u32,
    decimals: i32,
    out: Option<&mut itlkit_buffer>,
) -> itlkit_status {
    guard(|| unsafe {
        let value = Number::parse(c_string(value)?)?;
        answer(out, styled(&required(formatter)?.numbers, value, style, decimals)?.as_bytes())
    })
}

/// An exact value by a picture such as "¤#,##0.00;(¤#,##0.00)". `rounding` is one of `ITLKIT_ROUND_…`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_format_picture(
    formatter: Option<&itlkit_formatter>,
    value: *const c_char,
    picture: *const c_char,
    rounding: u32,
    out: Option<&mut itlkit_buffer>,
) -> itlkit_status {
    guard(|| unsafe {
        let picture = required(formatter)?.numbers.picture(c_string(picture)?)?;
        let formatted = picture.format(Number::parse(c_string(value)?)?);
        answer(out, formatted.rounding(rounding_of(rounding)?).to_string().as_bytes())
    })
}

/// Reads a number or percentage, or with `is_money` an amount, as people type it. The answer is exact,
/// plain text such as "-1234.5".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_parse_number(
    formatter: Option<&itlkit_formatter>,
    text: itlkit_bytes,
    is_money: bool,
    out: Option<&mut itlkit_buffer>,
) -> itlkit_status {
    guard(|| unsafe {
        let formatter = required(formatter)?;
        let parser =
            formatter.number_parser.get_or_init(|| formatter.found.locale().number_parser());
        let parser = parser.as_ref().map_err(|&error| error)?;
        let text = text.utf8()?;
        let number = if is_money { parser.parse_money(text) } else { parser.parse(text) }?;
        answer(out, number.to_string().as_bytes())
    })
}

fn styled(
    numbers: &Numbers,
    value: Number<'_>,
    style: u32,
    decimals: i32,
) -> Result<String, Failure> {
    let mut formatted = match style & !(ROUNDING_BITS | ITLKIT_UNSIGNED_ZERO) {
        ITLKIT_NUMBER => numbers.number(value),
        ITLKIT_PERCENT => numbers.percent(value),
        ITLKIT_MONEY => numbers.money(value),
        ITLKIT_ACCOUNTING => numbers.accounting(value),
        _ => return Err(invalid("the style is unknown")),
    };
    if decimals != ITLKIT_USUAL_DECIMALS {
        let decimals =
            decimals.try_into().map_err(|_| invalid("the decimals are not 0 to 65,535"))?;
        formatted = formatted.decimals(decimals);
    }
    if style & ITLKIT_UNSIGNED_ZERO != 0 {
        formatted = formatted.unsigned_zero();
    }
    Ok(formatted.rounding(rounding_of(style & ROUNDING_BITS)?).to_string())
}

fn rounding_of(code: u32) -> Result<Rounding, Failure> {
    Ok(match code {
        ITLKIT_ROUND_HALF_EVEN => Rounding::HalfEven,
        ITLKIT_ROUND_HALF_UP => Rounding::HalfUp,
        ITLKIT_ROUND_UP => Rounding::Up,
        ITLKIT_ROUND_DOWN => Rounding::Down,
        ITLKIT_ROUND_FLOOR => Rounding::Floor,
        ITLKIT_ROUND_CEILING => Rounding::Ceiling,
        _ => return Err(invalid("the way of rounding is unknown")),
    })
}
