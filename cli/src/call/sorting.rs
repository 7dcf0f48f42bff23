//! The routines that compare text, and those that change its case.

use anyhow::{Context, Result};
use itlkit::chars::Conversion;
use itlkit::resource::{Itl2, ResourceType};
use itlkit::sort::ResourceHooks;
use itlkit::toolbox;
use serde_json::{Value, json};

use super::Operation;
use super::request::{Request, text_value};

pub const OPERATIONS: &[(&str, Operation)] = &[
    ("CompareText", |request| {
        compare(request, |a, b, hooks| toolbox::compare_text_with(a, b, hooks))
    }),
    ("IdenticalText", |request| {
        compare(request, |a, b, hooks| toolbox::identical_text_with(a, b, hooks))
    }),
    ("RelString", |request| {
        compare_names(request, |a, b, case, diac| toolbox::rel_string(a, b, case, diac) as i8)
    }),
    ("EqualString", |request| compare_names(request, toolbox::equal_string)),
    ("UpperString", upper_string),
    ("UppercaseText", |request| convert(request, Conversion::Upper)),
    ("LowercaseText", |request| convert(request, Conversion::Lower)),
    ("StripDiacritics", |request| convert(request, Conversion::Strip)),
    ("UppercaseStripDiacritics", |request| convert(request, Conversion::UpperStrip)),
];

/// Runs a routine that compares by an 'itl2'.
fn compare(
    request: &Request<'_>,
    routine: impl Fn(&[u8], &[u8], &mut ResourceHooks<'_>) -> Result<i16, itlkit::Error>,
) -> Result<Value> {
    let range = request.get("lead_bytes").cloned().map(serde_json::from_value::<[u8; 2]>);
    let range = range.transpose().context("`lead_bytes` must be [first, last]")?;
    let is_lead = |byte| range.is_some_and(|[first, last]| (first..=last).contains(&byte));
    let data = request.resource(ResourceType::ITL2)?;
    let mut hooks = ResourceHooks::with_lead_bytes(Itl2::parse(&data)?, is_lead)?;
    Ok(json!({ "result": routine(&request.text("a")?, &request.text("b")?, &mut hooks)? }))
}

/// Runs one of the file system's routines, which use no resource.
fn compare_names<T: Into<Value>>(
    request: &Request<'_>,
    routine: fn(&[u8], &[u8], bool, bool) -> T,
) -> Result<Value> {
    let a = request.text("a")?;
    let b = request.text("b")?;
    let result =
        routine(&a, &b, request.boolean("case_sensitive")?, request.boolean("diac_sensitive")?);
    Ok(json!({ "result": result.into() }))
}

fn upper_string(request: &Request<'_>) -> Result<Value> {
    let mut text = request.text("text")?;
    toolbox::upper_string(&mut text, request.boolean("diac_sensitive")?);
    Ok(json!({ "text": text_value(&text) }))
}

fn convert(request: &Request<'_>, conversion: Conversion) -> Result<Value> {
    let mut text = request.text("text")?;
    let data = request.resource(ResourceType::ITL2)?;
    let status = toolbox::convert_text(&mut text, conversion, Itl2::parse(&data)?)?;
    Ok(json!({ "text": text_value(&text), "status": status }))
}
