//! Munger, ReplaceText, StuffHex, and SANE's decimal records.

use anyhow::{Context, Result, bail};
use itlkit::toolbox::{self, DecimalForm, DecimalRecord, MungerTarget};
use serde_json::{Value, json};

use super::Operation;
use super::request::{Request, hex_value, text_value};

pub const OPERATIONS: &[(&str, Operation)] = &[
    ("Munger", munger),
    ("ReplaceText", replace_text),
    ("StuffHex", stuff_hex),
    ("PStr2Dec", |request| str_to_dec(request, StringKind::Pascal)),
    ("CStr2Dec", |request| str_to_dec(request, StringKind::C)),
    ("Dec2Str", dec_to_str),
];

#[derive(Clone, Copy, PartialEq)]
enum StringKind {
    Pascal,
    C,
}

fn munger(request: &Request<'_>) -> Result<Value> {
    let mut text = request.text("text")?;
    let target_bytes = request.optional("target", Request::text)?;
    let target = match &target_bytes {
        Some(bytes) => MungerTarget::Bytes(bytes),
        None => MungerTarget::Length(request.integer("length").context("there is no `target`")?),
    };
    let replacement = request.optional("replacement", Request::text)?;
    let result =
        toolbox::munger(&mut text, request.integer("offset")?, target, replacement.as_deref());
    Ok(json!({ "result": result, "text": text_value(&text) }))
}

fn replace_text(request: &Request<'_>) -> Result<Value> {
    let mut text = request.text("text")?;
    let substitution = request.text("substitution")?;
    let count = toolbox::replace_text(
        &mut text,
        &substitution,
        &request.text("key")?,
        request.encoding()?,
    )?;
    Ok(json!({ "result": count, "text": text_value(&text) }))
}

fn stuff_hex(request: &Request<'_>) -> Result<Value> {
    let digits = request.text("text")?;
    let mut buffer = vec![0; digits.len() / 2];
    Ok(json!({ "hex": hex_value(toolbox::stuff_hex(&digits, &mut buffer)?) }))
}

fn str_to_dec(request: &Request<'_>, kind: StringKind) -> Result<Value> {
    let text = request.text("text")?;
    let index: usize = request.integer("index")?;
    // The first byte of a Pascal string is its length.
    let start = index.checked_sub((kind == StringKind::Pascal).into());
    let mut rest =
        start.and_then(|start| text.get(start..)).context("`index` lies outside `text`")?;
    if kind == StringKind::C {
        rest = rest.split(|&byte| byte == 0).next().unwrap_or_default();
    }
    let scanned = toolbox::str_to_dec(rest);
    Ok(json!({
        "index": index + scanned.len,
        "negative": scanned.decimal.is_negative(),
        "exp": scanned.decimal.exponent(),
        "sig": text_value(scanned.decimal.significand()),
        "valid_prefix": scanned.is_valid_prefix,
    }))
}

fn dec_to_str(request: &Request<'_>) -> Result<Value> {
    let digits = request.integer("digits")?;
    let form = match request.string("style")? {
        "float" => DecimalForm::Float(digits),
        "fixed" => DecimalForm::Fixed(digits),
        _ => bail!(r#"`style` must be "float" or "fixed""#),
    };
    let decimal = DecimalRecord::new(
        request.boolean("negative")?,
        request.integer("exp")?,
        &request.text_within("sig", 20)?,
    );
    Ok(json!({ "text": text_value(toolbox::dec_to_str(form, &decimal, &mut [0; 80])?) }))
}
