//! The routines that differ in the 2-byte scripts: byte and character types, and transliteration.

use anyhow::{Context, Result, ensure};
use itlkit::code::{Region, Script};
use itlkit::encoding::Encoding;
use itlkit::resource::{Itl2, Itl5, ResourceType, Trsl};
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
    if let Some(name) = request.optional("locale", Request::string)? {
        let found = locales::find(name).filter(|found| !found.is_fallback());
        return Ok(Some(
            found.with_context(|| format!("`{name}` is not a built-in locale"))?.locale(),
        ));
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

fn itl2(request: &Request<'_>) -> Result<Vec<u8>> {
    resource(request, ResourceType::ITL2)?.map_or_else(|| request.resource(ResourceType::ITL2), Ok)
}

fn byte_type(request: &Request<'_>) -> Result<Value> {
    let data = resource(request, ResourceType::ITL5)?;
    let types = data.as_deref().map_or(Ok(None), |data| Itl5::parse(data)?.byte_types())?;
    let (text, offset) = (request.text("text")?, request.integer("offset")?);
    Ok(json!({ "result": toolbox::character_byte_type(&text, offset, types)? }))
}

fn parse_table(request: &Request<'_>) -> Result<Value> {
    let data = resource(request, ResourceType::ITL5)?;
    let types = data.as_deref().map_or(Ok(None), |data| Itl5::parse(data)?.byte_types())?;
    Ok(json!({ "result": true, "table": toolbox::fill_parse_table(types)[..] }))
}

fn character_type(request: &Request<'_>) -> Result<Value> {
    let (text, offset, data) = (request.text("text")?, request.integer("offset")?, itl2(request)?);
    let itl2 = Itl2::parse(&data)?;
    let result = match resource(request, ResourceType::ITL5)? {
        Some(itl5) => toolbox::wide_character_type(&text, offset, itl2, Itl5::parse(&itl5)?)?,
        None => toolbox::character_type(&text, offset, itl2)?,
    };
    Ok(json!({ "result": result }))
}

fn transliterate(request: &Request<'_>) -> Result<Value> {
    let (mut text, locale) = (request.text("text")?, locale(request)?);
    let (target, mask) = (request.integer("target")?, request.integer("mask")?);
    let encoding = match (locale, request.optional("script", Request::integer)?) {
        (Some(locale), _) => locale.encoding()?,
        (None, Some(script)) if request.get("trsl").is_some() => {
            Encoding::for_script(Script(script), Region::US)?
        }
        _ if request.get("trsl").is_some() => Encoding::JAPANESE,
        _ => Encoding::ROMAN,
    };
    let data = match request.get("trsl") {
        Some(Value::Array(list)) => list.iter().map(one_trsl).collect::<Result<_>>()?,
        Some(one) => vec![one_trsl(one)?],
        None => locale.iter().flat_map(Locale::transliterations).map(Vec::from).collect(),
    };
    let status = if data.is_empty() && !encoding.is_two_byte() {
        toolbox::transliterate_case(&mut text, target, mask, Itl2::parse(&itl2(request)?)?)?
    } else {
        let resources: Vec<_> =
            data.iter().map(|data| Trsl::parse(data)).collect::<Result<_, _>>()?;
        let status;
        (status, text) =
            toolbox::transliterate_text_to_vec(&text, target, mask, &resources, encoding)?;
        let capacity = request.optional("capacity", Request::integer::<usize>)?;
        ensure!(capacity.is_none_or(|room| text.len() <= room), "the result exceeds `capacity`");
        status
    };
    Ok(match status {
        0 => json!({ "result": 0, "text": text_value(&text) }),
        result => json!({ "result": result }),
    })
}

fn one_trsl(value: &Value) -> Result<Vec<u8>> {
    Request::new(&Map::from_iter([("trsl".into(), value.clone())])).data("trsl")
}
