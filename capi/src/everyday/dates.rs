//! Writing and reading dates and times.

use itlkit::date::{DateForm, DateTime};

use super::itlkit_formatter;
use crate::buffers::{answer, itlkit_buffer, itlkit_bytes};
use crate::status::{guard, invalid, itlkit_status, required};

pub const ITLKIT_SHORT_DATE: u32 = 0;
pub const ITLKIT_LONG_DATE: u32 = 1;
pub const ITLKIT_ABBREVIATED_DATE: u32 = 2;
pub const ITLKIT_DATE_WITHOUT_WEEKDAY: u32 = 3;
pub const ITLKIT_MONTH_AND_YEAR: u32 = 4;
pub const ITLKIT_TIME: u32 = 5;
pub const ITLKIT_TIME_WITH_SECONDS: u32 = 6;
pub const ITLKIT_MEDIUM_DATE: u32 = 7;
/// Add one of these two to the form of a date, to have its time joined to it.
pub const ITLKIT_AND_TIME: u32 = 0x100;
pub const ITLKIT_AND_TIME_WITH_SECONDS: u32 = 0x200;
const FORM_BITS: u32 = 0xFF;

/// A date or time, from seconds since 1970 in no time zone. `form` is `ITLKIT_SHORT_DATE` or one after it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_format_date(
    formatter: Option<&itlkit_formatter>,
    unix_seconds: i64,
    form: u32,
    out: Option<&mut itlkit_buffer>,
) -> itlkit_status {
    guard(|| unsafe {
        let unknown = || invalid("the form is unknown");
        let date_form = match form & FORM_BITS {
            ITLKIT_SHORT_DATE => DateForm::Short,
            ITLKIT_LONG_DATE => DateForm::Long,
            ITLKIT_ABBREVIATED_DATE => DateForm::Abbreviated,
            ITLKIT_DATE_WITHOUT_WEEKDAY => DateForm::NoWeekday,
            ITLKIT_MONTH_AND_YEAR => DateForm::MonthYear,
            ITLKIT_TIME => DateForm::Time,
            ITLKIT_TIME_WITH_SECONDS => DateForm::TimeWithSeconds,
            ITLKIT_MEDIUM_DATE => DateForm::Medium,
            _ => return Err(unknown()),
        };
        let dates = &required(formatter)?.dates;
        let moment = DateTime::from_unix_seconds(unix_seconds)?;
        let text = match form & !FORM_BITS {
            0 => dates.format(date_form, moment).to_string(),
            ITLKIT_AND_TIME => dates.with_time(date_form, moment).to_string(),
            ITLKIT_AND_TIME_WITH_SECONDS => dates.with_seconds(date_form, moment).to_string(),
            _ => return Err(unknown()),
        };
        answer(out, text.as_bytes())
    })
}

/// Reads a date, a time or both, as people type them. `today` fills in what the text leaves out; it
/// and the answer are seconds since 1970. `warnings` gets a line for each guess, and is empty if there was none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_parse_date(
    formatter: Option<&itlkit_formatter>,
    text: itlkit_bytes,
    today: i64,
    unix_seconds: Option<&mut i64>,
    warnings: Option<&mut itlkit_buffer>,
) -> itlkit_status {
    guard(|| unsafe {
        let formatter = required(formatter)?;
        let place = required(unix_seconds)?;
        let parser = formatter.date_parser.get_or_init(|| formatter.found.locale().date_parser());
        let parser = parser.as_ref().map_err(|&error| error)?;
        let parsed = parser.parse(text.utf8()?, DateTime::from_unix_seconds(today)?)?;
        let lines: String = parsed.guesses().map(|guess| format!("{guess}\n")).collect();
        answer(warnings, lines.as_bytes())?;
        *place = parsed.date_time().unix_seconds();
        Ok(())
    })
}
