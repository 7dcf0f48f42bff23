//! The date and time routines.

use anyhow::{Result, anyhow};
use itlkit::resource::{Itl0, Itl1, Itl2, Itl4, ResourceType};
use itlkit::toolbox::{
    self, DateCache, DateFlags, DateStatus, DateStyle, DateTimeRec, LongDateField, LongDateRec,
    ToggleParams,
};
use serde_json::{Value, json};

use super::Operation;
use super::request::{Request, text_value};

/// A Pascal string holds no more.
const TEXT_LEN: usize = 255;

/// The keys of a record, by the numbers of its fields.
#[rustfmt::skip]
const FIELDS: [&str; 11] = [
    "era", "year", "month", "day", "hour", "minute", "second",
    "day_of_week", "day_of_year", "week_of_year", "pm",
];

pub const OPERATIONS: &[(&str, Operation)] = &[
    ("DateString", |request| date_string(request, short_seconds(request)?)),
    ("LongDateString", |request| date_string(request, request.integer("seconds")?)),
    ("TimeString", |request| time_string(request, short_seconds(request)?)),
    ("LongTimeString", |request| time_string(request, request.integer("seconds")?)),
    ("LongSecondsToDate", long_seconds_to_date),
    ("SecondsToDate", seconds_to_date),
    ("DateToSeconds", date_to_seconds),
    ("LongDateToSeconds", |request| {
        Ok(json!({ "seconds": toolbox::long_date_to_seconds(&record(request)?) }))
    }),
    ("ValidDate", valid_date),
    ("ToggleDate", toggle_date),
    ("StringToDate", string_to_date),
    ("StringToTime", string_to_time),
    ("IsMetric", is_metric),
];

/// The routines without `Long` in their names take 32 bits.
fn short_seconds(request: &Request<'_>) -> Result<i64> {
    request.integer::<u32>("seconds").map(i64::from)
}

fn date_string(request: &Request<'_>, seconds: i64) -> Result<Value> {
    let form: i64 = request.integer("form")?;
    // Form 0 is the short date.
    let data = request.resource(if form == 0 { ResourceType::ITL0 } else { ResourceType::ITL1 })?;
    let style = DateStyle::parse(form.try_into().unwrap_or(u8::MAX), &data)?;
    let buffer = &mut [0; TEXT_LEN];
    let text = toolbox::long_date_string(seconds, style, buffer)?;
    Ok(json!({ "text": text_value(text) }))
}

fn time_string(request: &Request<'_>, seconds: i64) -> Result<Value> {
    let data = request.resource(ResourceType::ITL0)?;
    let buffer = &mut [0; TEXT_LEN];
    let want_seconds = request.optional("want_seconds", Request::boolean)?.unwrap_or(false);
    let text = toolbox::long_time_string(seconds, want_seconds, Itl0::parse(&data)?, buffer)?;
    Ok(json!({ "text": text_value(text) }))
}

/// The record whose fields the request gives. Those that it leaves out are 0.
fn record(request: &Request<'_>) -> Result<LongDateRec> {
    let mut date = LongDateRec::default();
    for (field, key) in LongDateField::ALL.into_iter().zip(FIELDS) {
        date[field] = request.optional(key, Request::integer)?.unwrap_or(0);
    }
    Ok(date)
}

/// Some fields of a record, as an answer.
fn fields(date: &LongDateRec, wanted: &[LongDateField]) -> Value {
    let all = LongDateField::ALL.into_iter().zip(FIELDS);
    all.filter(|(field, _)| wanted.contains(field)).map(|(field, key)| (key, date[field])).collect()
}

fn long_seconds_to_date(request: &Request<'_>) -> Result<Value> {
    let date = toolbox::long_seconds_to_date(request.integer("seconds")?);
    Ok(fields(&date, &LongDateField::ALL))
}

fn seconds_to_date(request: &Request<'_>) -> Result<Value> {
    let DateTimeRec { year, month, day, hour, minute, second, day_of_week } =
        toolbox::seconds_to_date(request.integer("seconds")?);
    // The short record has no era.
    let keys = FIELDS[1..].iter().copied();
    Ok(keys.zip([year, month, day, hour, minute, second, day_of_week]).collect())
}

fn date_to_seconds(request: &Request<'_>) -> Result<Value> {
    let LongDateRec { year, month, day, hour, minute, second, day_of_week, .. } = record(request)?;
    let date = DateTimeRec { year, month, day, hour, minute, second, day_of_week };
    Ok(json!({ "seconds": toolbox::date_to_seconds(&date) }))
}

/// Bit 31 may come as a sign.
fn flags(request: &Request<'_>) -> Result<DateFlags> {
    let signed = |request: &Request<'_>, key: &str| {
        request.integer::<i32>(key).map(i32::cast_unsigned).or_else(|_| request.integer(key))
    };
    Ok(DateFlags(request.optional("flags", signed)?.unwrap_or(0)))
}

fn valid_date(request: &Request<'_>) -> Result<Value> {
    let (field, seconds) = toolbox::valid_date(&record(request)?, flags(request)?);
    Ok(json!({ "result": field.map_or(-1, |field| field as i16), "seconds": seconds }))
}

/// An optional text, padded with NULs.
fn padded<const N: usize>(request: &Request<'_>, key: &str) -> Result<[u8; N]> {
    let mut text = request.optional(key, Request::text)?.unwrap_or_default();
    text.resize(text.len().max(N), 0);
    text.try_into().map_err(|_| anyhow!("`{key}` is longer than {N}"))
}

fn toggle_date(request: &Request<'_>) -> Result<Value> {
    let params = ToggleParams {
        flags: flags(request)?,
        am: padded(request, "am")?,
        pm: padded(request, "pm")?,
    };
    let mut seconds = request.integer("seconds")?;
    let [character] = padded(request, "ch")?;
    // Both are bytes on the stack, signed or not.
    let byte = |key| request.optional(key, Request::integer::<i16>).map(Option::unwrap_or_default);
    let result = toolbox::toggle_date(
        &mut seconds,
        byte("field")? as u8,
        byte("delta")? as i8,
        character,
        &params,
    );
    Ok(json!({ "result": result as u8, "seconds": seconds }))
}

fn string_to_date(request: &Request<'_>) -> Result<Value> {
    use LongDateField::{Day, DayOfWeek, Era, Month, Year};
    parse(request, &[Era, Year, Month, Day, DayOfWeek], |text, cache, date| {
        Ok(toolbox::string_to_date(text, cache, request.integer("now")?, date)?)
    })
}

fn string_to_time(request: &Request<'_>) -> Result<Value> {
    use LongDateField::{Hour, Minute, Second};
    parse(request, &[Hour, Minute, Second], |text, cache, date| {
        Ok(toolbox::string_to_time(text, cache, date)?)
    })
}

/// Runs a `routine` that reads text into the `filled` fields of a record, and tells its status and
/// how many bytes it used.
fn parse(
    request: &Request<'_>,
    filled: &[LongDateField],
    routine: impl Fn(&[u8], &DateCache<'_>, &mut LongDateRec) -> Result<(DateStatus, usize)>,
) -> Result<Value> {
    let itl0 = request.resource(ResourceType::ITL0)?;
    let itl1 = request.resource(ResourceType::ITL1)?;
    let itl2 = request.resource(ResourceType::ITL2)?;
    let itl4 = request.resource(ResourceType::ITL4)?;
    let cache = DateCache::new(Itl0::parse(&itl0)?, Itl1::parse(&itl1)?)?
        .with_tables(Itl2::parse(&itl2)?, Itl4::parse(&itl4)?)?;
    let mut date = LongDateRec::default();
    let (status, used) = routine(&request.text("text")?, &cache, &mut date)?;
    let mut answer = fields(&date, if used > 0 { filled } else { &[] });
    answer["status"] = status.0.into();
    answer["used"] = used.into();
    Ok(answer)
}

fn is_metric(request: &Request<'_>) -> Result<Value> {
    let data = request.resource(ResourceType::ITL0)?;
    Ok(json!({ "metric": toolbox::is_metric(Itl0::parse(&data)?) }))
}
