//! The Toolbox's dates and times.

use itlkit::resource::{Itl0, Itl1, Itl2, Itl4};
use itlkit::toolbox::{
    self, DateCache, DateFlags, DateStyle, DateTimeRec, LongDateRec, ToggleParams,
};

use crate::buffers::{SCRATCH_LEN, answer, itlkit_buffer, itlkit_bytes};
use crate::status::{Failure, guard, itlkit_status, required};

/// A LongDateRec, in the byte order of this computer.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct itlkit_date {
    pub era: i16,
    pub year: i16,
    pub month: i16,
    pub day: i16,
    pub hour: i16,
    pub minute: i16,
    pub second: i16,
    pub day_of_week: i16,
    pub day_of_year: i16,
    pub week_of_year: i16,
    pub pm: i16,
}

/// Copies a date field by field between our C struct and the library's, which have the same fields.
macro_rules! convert {
    ($date:expr, $from:ident => $to:ident) => {{
        let $from {
            era,
            year,
            month,
            day,
            hour,
            minute,
            second,
            day_of_week,
            day_of_year,
            week_of_year,
            pm,
        } = $date;
        $to {
            era,
            year,
            month,
            day,
            hour,
            minute,
            second,
            day_of_week,
            day_of_year,
            week_of_year,
            pm,
        }
    }};
}

impl From<LongDateRec> for itlkit_date {
    fn from(date: LongDateRec) -> Self {
        convert!(date, LongDateRec => Self)
    }
}

impl From<itlkit_date> for LongDateRec {
    fn from(date: itlkit_date) -> Self {
        convert!(date, itlkit_date => Self)
    }
}

/// What StringToDate and StringToTime say besides the fields.
#[repr(C)]
#[derive(Debug)]
pub struct itlkit_parsed {
    /// The Toolbox's bits; bit 15 is a failure.
    pub status: u16,
    pub used: usize,
}

/// DateString and LongDateString. Form 0 is short and takes an 'itl0'; 1 is long and 2 abbreviated,
/// and they take an 'itl1'.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_date_string(
    seconds: i64,
    form: u8,
    resource: itlkit_bytes,
    out: Option<&mut itlkit_buffer>,
) -> itlkit_status {
    guard(|| unsafe {
        let style = DateStyle::parse(form, resource.get()?)?;
        answer(out, toolbox::long_date_string(seconds, style, &mut [0; SCRATCH_LEN])?)
    })
}

/// TimeString and LongTimeString.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_time_string(
    seconds: i64,
    want_seconds: bool,
    itl0: itlkit_bytes,
    out: Option<&mut itlkit_buffer>,
) -> itlkit_status {
    guard(|| unsafe {
        let itl0 = Itl0::parse(itl0.get()?)?;
        let mut scratch = [0; SCRATCH_LEN];
        answer(out, toolbox::long_time_string(seconds, want_seconds, itl0, &mut scratch)?)
    })
}

/// IsMetric.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_is_metric(
    itl0: itlkit_bytes,
    result: Option<&mut bool>,
) -> itlkit_status {
    guard(|| unsafe {
        *required(result)? = toolbox::is_metric(Itl0::parse(itl0.get()?)?);
        Ok(())
    })
}

/// LongSecondsToDate. For 32-bit seconds its fields are those of SecondsToDate too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_long_seconds_to_date(
    seconds: i64,
    date: Option<&mut itlkit_date>,
) -> itlkit_status {
    guard(|| {
        *required(date)? = toolbox::long_seconds_to_date(seconds).into();
        Ok(())
    })
}

/// LongDateToSeconds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_long_date_to_seconds(
    date: Option<&itlkit_date>,
    seconds: Option<&mut i64>,
) -> itlkit_status {
    guard(|| {
        let date = LongDateRec::from(*required(date)?);
        *required(seconds)? = toolbox::long_date_to_seconds(&date);
        Ok(())
    })
}

/// DateToSeconds, which reads the fields from `year` to `second`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_date_to_seconds(
    date: Option<&itlkit_date>,
    seconds: Option<&mut u32>,
) -> itlkit_status {
    guard(|| {
        let itlkit_date { year, month, day, hour, minute, second, day_of_week, .. } =
            *required(date)?;
        *required(seconds)? = toolbox::date_to_seconds(&DateTimeRec {
            year,
            month,
            day,
            hour,
            minute,
            second,
            day_of_week,
        });
        Ok(())
    })
}

/// ValidDate: `result` is -1, or the number of the last bad field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_valid_date(
    date: Option<&itlkit_date>,
    flags: u32,
    seconds: Option<&mut i64>,
    result: Option<&mut i16>,
) -> itlkit_status {
    guard(|| {
        let seconds = required(seconds)?;
        let result = required(result)?;
        let date = LongDateRec::from(*required(date)?);
        let (bad_field, carried) = toolbox::valid_date(&date, DateFlags(flags));
        *seconds = carried;
        *result = bad_field.map_or(-1, |field| field as i16);
        Ok(())
    })
}

/// The parameter block of ToggleDate.
#[repr(C)]
#[derive(Debug)]
pub struct itlkit_toggle_params {
    pub flags: u32,
    pub am: [u8; 4],
    pub pm: [u8; 4],
}

/// ToggleDate: `result` is 1 if `seconds` changed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_toggle_date(
    seconds: Option<&mut i64>,
    field: u8,
    delta: i8,
    character: u8,
    params: Option<&itlkit_toggle_params>,
    result: Option<&mut i16>,
) -> itlkit_status {
    guard(|| {
        let &itlkit_toggle_params { flags, am, pm } = required(params)?;
        let result = required(result)?;
        let params = ToggleParams { flags: DateFlags(flags), am, pm };
        *result = toolbox::toggle_date(required(seconds)?, field, delta, character, &params) as i16;
        Ok(())
    })
}

/// The resources that StringToDate and StringToTime read. With the last two empty, they are the U.S. ones.
#[repr(C)]
#[derive(Debug)]
pub struct itlkit_date_cache {
    pub itl0: itlkit_bytes,
    pub itl1: itlkit_bytes,
    pub itl2: itlkit_bytes,
    pub itl4: itlkit_bytes,
}

impl itlkit_date_cache {
    unsafe fn get(&self) -> Result<DateCache<'_>, Failure> {
        let [itl0, itl1, itl2, itl4] =
            [self.itl0, self.itl1, self.itl2, self.itl4].map(|bytes| unsafe { bytes.get() });
        let cache = DateCache::new(Itl0::parse(itl0?)?, Itl1::parse(itl1?)?)?;
        Ok(match (itl2?, itl4?) {
            ([], []) => cache,
            (itl2, itl4) => cache.with_tables(Itl2::parse(itl2)?, Itl4::parse(itl4)?)?,
        })
    }
}

/// StringToDate, which takes what the text lacks from `now`, and leaves the time in `date` alone.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_string_to_date(
    text: itlkit_bytes,
    now: u32,
    cache: Option<&itlkit_date_cache>,
    date: Option<&mut itlkit_date>,
    result: Option<&mut itlkit_parsed>,
) -> itlkit_status {
    guard(|| unsafe {
        let text = text.get()?;
        parse(required(cache)?.get()?, date, result, |cache, record| {
            toolbox::string_to_date(text, cache, now, record)
        })
    })
}

/// StringToTime, which leaves the day in `date` alone.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn itlkit_string_to_time(
    text: itlkit_bytes,
    cache: Option<&itlkit_date_cache>,
    date: Option<&mut itlkit_date>,
    result: Option<&mut itlkit_parsed>,
) -> itlkit_status {
    guard(|| unsafe {
        let text = text.get()?;
        parse(required(cache)?.get()?, date, result, |cache, record| {
            toolbox::string_to_time(text, cache, record)
        })
    })
}

/// What StringToDate and StringToTime share: `routine` updates the caller's date in place.
fn parse(
    cache: DateCache<'_>,
    date: Option<&mut itlkit_date>,
    result: Option<&mut itlkit_parsed>,
    routine: impl FnOnce(
        &DateCache<'_>,
        &mut LongDateRec,
    ) -> Result<(toolbox::DateStatus, usize), itlkit::Error>,
) -> Result<(), Failure> {
    let date = required(date)?;
    let result = required(result)?;
    let mut record = (*date).into();
    let (status, used) = routine(&cache, &mut record)?;
    *date = record.into();
    *result = itlkit_parsed { status: status.0, used };
    Ok(())
}
