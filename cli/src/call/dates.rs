//! The date and time routines.

use anyhow::Result;
use itlkit::resource::{Itl0, Itl1, ResourceType};
use itlkit::toolbox::{self, DateStyle};
use serde_json::{Value, json};

use super::Operation;
use super::request::{Request, text_value};

/// Four names of 255 bytes and five separators: more than any resource can ask for.
const TEXT_LEN: usize = 1040;

pub const OPERATIONS: &[(&str, Operation)] = &[
    ("DateString", |request| date_string(request, short_seconds(request)?)),
    ("LongDateString", |request| date_string(request, request.integer("seconds")?)),
    ("TimeString", |request| time_string(request, short_seconds(request)?)),
    ("LongTimeString", |request| time_string(request, request.integer("seconds")?)),
    ("LongSecondsToDate", long_seconds_to_date),
    ("IsMetric", is_metric),
];

fn short_seconds(request: &Request<'_>) -> Result<i64> {
    request.integer::<u32>("seconds").map(i64::from)
}

fn date_string(request: &Request<'_>, seconds: i64) -> Result<Value> {
    let form: i64 = request.integer("form")?;
    let data = request.resource(if form == 0 { ResourceType::ITL0 } else { ResourceType::ITL1 })?;
    let style = match form {
        0 => DateStyle::Short(Itl0::parse(&data)?),
        2 => DateStyle::Abbreviated(Itl1::parse(&data)?),
        _ => DateStyle::Long(Itl1::parse(&data)?),
    };
    Ok(
        json!({ "text": text_value(toolbox::long_date_string(seconds, style, &mut [0; TEXT_LEN])?) }),
    )
}

fn time_string(request: &Request<'_>, seconds: i64) -> Result<Value> {
    let (data, buffer) = (request.resource(ResourceType::ITL0)?, &mut [0; TEXT_LEN]);
    let want_seconds = request.optional("want_seconds", Request::boolean)?.unwrap_or(false);
    let text = toolbox::long_time_string(seconds, want_seconds, Itl0::parse(&data)?, buffer)?;
    Ok(json!({ "text": text_value(text) }))
}

fn long_seconds_to_date(request: &Request<'_>) -> Result<Value> {
    let date = toolbox::long_seconds_to_date(request.integer("seconds")?);
    Ok(json!({
        "era": date.era,
        "year": date.year,
        "month": date.month,
        "day": date.day,
        "hour": date.hour,
        "minute": date.minute,
        "second": date.second,
        "day_of_week": date.day_of_week,
        "day_of_year": date.day_of_year,
        "week_of_year": date.week_of_year,
        "pm": date.pm,
    }))
}

fn is_metric(request: &Request<'_>) -> Result<Value> {
    let data = request.resource(ResourceType::ITL0)?;
    Ok(json!({ "metric": toolbox::is_metric(Itl0::parse(&data)?) }))
}
