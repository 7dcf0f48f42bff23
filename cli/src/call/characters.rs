//! The routines that differ in the 2-byte scripts: byte and character types, and transliteration.

use anyhow::{Result, ensure};
use itlkit::code::{Region, Script};
use itlkit::encoding::Encoding;
use itlkit::resource::{ByteTypes, Itl2, Itl5, ResourceType, Trsl};
use itlkit::{Locale, locales, toolbox};
use serde_json::{Map, Value, json};

use super::Operation;
use super::request::{Request, text_value};

pub const OPERATIONS: &[(&str, Operation)] = &[
    ("CharacterByteType", byte_type),
    ("FillParseTable", parse_table),
    ("CharacterType", character_type),
    ("TransliterateText", transliterate),
];

/// The built-in that `locale` names, or else the one of a 2-byte `script`.
fn locale(request: &Request<'_>) -> Result<Option<Locale<'static>>> {
    if let Some(locale) = request.locale()? {
        return Ok(Some(locale));
    }
    let script = request.optional("script", Request::integer)?.map(Script);
    let two_byte = [locales::JA_JP, locales::KO_KR, locales::ZH_CN, locales::ZH_TW];
    Ok(two_byte.into_iter().find(|locale| Some(locale.script()) == script))
}

/// The resource under its own name, else that of the locale.
fn resource(request: &Request<'_>, kind: ResourceType) -> Result<Option<Vec<u8>>> {
    let built_in = locale(request)?.and_then(|locale| locale.resource(kind));
    Ok(request.optional(&kind.to_string(), Request::data)?.or(built_in.map(Vec::from)))
}

/// The same for the 'itl2', which falls back to the U.S. one.
fn itl2(request: &Request<'_>) -> Result<Vec<u8>> {
    resource(request, ResourceType::ITL2)?.map_or_else(|| request.resource(ResourceType::ITL2), Ok)
}

/// `None` in a 1-byte script, which has no 'itl5'.
fn byte_types(itl5: Option<&[u8]>) -> Result<Option<ByteTypes<'_>>> {
    let Some(data) = itl5 else { return Ok(None) };
    Ok(Itl5::parse(data)?.byte_types()?)
}

fn byte_type(request: &Request<'_>) -> Result<Value> {
    let data = resource(request, ResourceType::ITL5)?;
    let types = byte_types(data.as_deref())?;
    let text = request.text("text")?;
    let offset = request.integer("offset")?;
    Ok(json!({ "result": toolbox::character_byte_type(&text, offset, types)? }))
}

fn parse_table(request: &Request<'_>) -> Result<Value> {
    let data = resource(request, ResourceType::ITL5)?;
    let types = byte_types(data.as_deref())?;
    Ok(json!({ "result": true, "table": toolbox::fill_parse_table(types)[..] }))
}

fn character_type(request: &Request<'_>) -> Result<Value> {
    let text = request.text("text")?;
    let offset = request.integer("offset")?;
    let data = itl2(request)?;
    let itl2 = Itl2::parse(&data)?;
    let result = match resource(request, ResourceType::ITL5)? {
        Some(itl5) => toolbox::wide_character_type(&text, offset, itl2, Itl5::parse(&itl5)?)?,
        None => toolbox::character_type(&text, offset, itl2)?,
    };
    Ok(json!({ "result": result }))
}

fn transliterate(request: &Request<'_>) -> Result<Value> {
    let mut text = request.text("text")?;
    let locale = locale(request)?;
    let target = request.integer("target")?;
    let mask = request.integer("mask")?;
    let encoding = encoding(request, locale)?;
    let data = match request.get("trsl") {
        Some(Value::Array(list)) => list.iter().map(one_trsl).collect::<Result<_>>()?,
        Some(one) => vec![one_trsl(one)?],
        None => locale.iter().flat_map(Locale::transliterations).map(Vec::from).collect(),
    };
    // In a 1-byte script without rules, the routine only changes case.
    let status = if data.is_empty() && !encoding.is_two_byte() {
        toolbox::transliterate_case(&mut text, target, mask, Itl2::parse(&itl2(request)?)?)?
    } else {
        let rules = data.iter().map(|data| Trsl::parse(data)).collect::<Result<Vec<_>, _>>()?;
        let (status, changed) =
            toolbox::transliterate_text_to_vec(&text, target, mask, &rules, encoding)?;
        let capacity = request.optional("capacity", Request::integer::<usize>)?;
        ensure!(capacity.is_none_or(|room| changed.len() <= room), "the result exceeds `capacity`");
        text = changed;
        status
    };
    Ok(match status {
        0 => json!({ "result": 0, "text": text_value(&text) }),
        result => json!({ "result": result }),
    })
}

/// The encoding of the text to transliterate. Rules that come without a script are taken as Japanese.
fn encoding(request: &Request<'_>, locale: Option<Locale<'_>>) -> Result<Encoding> {
    let script = request.optional("script", Request::integer)?;
    if let Some(locale) = locale {
        return Ok(locale.encoding()?);
    }
    if request.get("trsl").is_none() {
        return Ok(Encoding::ROMAN);
    }
    Ok(Encoding::for_script(script.map_or(Script::JAPANESE, Script), Region::US)?)
}

/// The bytes of one item of `trsl`, which is read as that field would be if it were alone.
fn one_trsl(value: &Value) -> Result<Vec<u8>> {
    Request::new(&Map::from_iter([("trsl".into(), value.clone())])).data("trsl")
}
