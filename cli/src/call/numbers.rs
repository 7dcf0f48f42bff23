//! The number routines.

use anyhow::{Context, Result, anyhow};
use itlkit::resource::{Itl4, NumberParts, ResourceType};
use itlkit::toolbox::{self, Extended, FormatStatus, NumFormatString};
use serde_json::{Value, json};

use super::Operation;
use super::request::{Request, from_hex, hex_value, text_value};

/// 211 codes of 20 bytes and their quotes: more than any record can ask for.
const TEXT_LEN: usize = 5000;

pub const OPERATIONS: &[(&str, Operation)] = &[
    ("StringToFormatRec", string_to_format_rec),
    ("FormatRecToString", format_rec_to_string),
    ("ExtendedToString", extended_to_string),
    ("StringToExtended", string_to_extended),
    ("NumToString", num_to_string),
    ("StringToNum", string_to_num),
];

fn num_to_string(request: &Request<'_>) -> Result<Value> {
    let buffer = &mut [0; TEXT_LEN];
    let text = toolbox::num_to_string(request.integer("number")?, buffer)?;
    Ok(json!({ "text": text_value(text) }))
}

fn string_to_num(request: &Request<'_>) -> Result<Value> {
    Ok(json!({ "number": toolbox::string_to_num(&request.text("text")?) }))
}

fn parts_of(itl4: &[u8]) -> Result<Vec<u8>> {
    Ok(Itl4::parse(itl4)?.number_parts()?.as_bytes().into())
}

/// The number parts table, which has a locale's signs: `parts`, or else that of the 'itl4'.
fn number_parts(request: &Request<'_>) -> Result<Vec<u8>> {
    match request.optional("parts", Request::data)? {
        Some(parts) => Ok(parts),
        None => parts_of(&request.resource(ResourceType::ITL4)?),
    }
}

/// Compiles `format`, which may be written with other signs than the number will be.
fn compile(request: &Request<'_>) -> Result<(FormatStatus, Option<NumFormatString>)> {
    let parts = if let Some(parts) = request.optional("format_parts", Request::data)? {
        parts
    } else if let Some(itl4) = request.optional("format_itl4", Request::data)? {
        parts_of(&itl4)?
    } else {
        number_parts(request)?
    };
    let ranges = request.get("lead_bytes").cloned().map(serde_json::from_value::<Vec<[u8; 2]>>);
    let ranges = ranges.transpose().context("`lead_bytes` must be a list of [first, last]")?;
    let is_lead =
        |byte| ranges.iter().flatten().any(|&[first, last]| (first..=last).contains(&byte));
    let format = request.text("format")?;
    Ok(toolbox::string_to_format_rec_with(&format, NumberParts::parse(&parts)?, is_lead))
}

/// The compiled format: `record`, or else what `format` compiles to.
fn format(request: &Request<'_>) -> Result<NumFormatString> {
    let record = match request.get("record") {
        Some(Value::String(digits)) => from_hex(digits).context("`record`")?,
        Some(_) => request.data("record")?,
        None => {
            let (status, record) = compile(request)?;
            return record
                .with_context(|| format!("`format` gives no record: status {}", status as u8));
        }
    };
    Ok(NumFormatString::parse(&record)?)
}

fn string_to_format_rec(request: &Request<'_>) -> Result<Value> {
    Ok(match compile(request)? {
        (status, Some(record)) => {
            json!({ "status": status as u8, "record": hex_value(record.used_bytes()) })
        }
        (status, None) => json!({ "status": status as u8 }),
    })
}

fn format_rec_to_string(request: &Request<'_>) -> Result<Value> {
    let parts = number_parts(request)?;
    let buffer = &mut [0; TEXT_LEN];
    let found =
        toolbox::format_rec_to_string(&format(request)?, NumberParts::parse(&parts)?, buffer)?;
    Ok(json!({
        "status": found.status as u8,
        "text": text_value(found.text),
        "positions": found.positions,
    }))
}

fn extended_to_string(request: &Request<'_>) -> Result<Value> {
    let bytes = from_hex(request.string("value")?).context("`value`")?;
    let bytes = bytes.try_into().map_err(|_| anyhow!("`value` must have 10 bytes"))?;
    let value = Extended::from_be_bytes(bytes);
    let parts = number_parts(request)?;
    let format = format(request)?;
    let buffer = &mut [0; TEXT_LEN];
    Ok(match toolbox::extended_to_string(value, &format, NumberParts::parse(&parts)?, buffer)? {
        (FormatStatus::Ok, text) => json!({ "status": 0, "text": text_value(text) }),
        (status, _) => json!({ "status": status as u8 }),
    })
}

fn string_to_extended(request: &Request<'_>) -> Result<Value> {
    let text = request.text("text")?;
    let parts = number_parts(request)?;
    let (status, value) =
        toolbox::string_to_extended(&text, &format(request)?, NumberParts::parse(&parts)?)?;
    Ok(json!({ "status": status as u8, "value": hex_value(&value.to_be_bytes()) }))
}
