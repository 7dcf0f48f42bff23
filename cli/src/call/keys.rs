//! KeyTranslate and type selection.

use anyhow::Result;
use itlkit::code::Script;
use itlkit::manager::LocalizedSystem;
use itlkit::resource::{Itl2, Itlk, Kchr, ResourceType};
use itlkit::toolbox::{self, KeyEvent, TypeSelectRecord};
use serde_json::{Value, json};

use super::Operation;
use super::request::{Request, text_value};

pub const OPERATIONS: &[(&str, Operation)] = &[
    ("KeyTranslate", key_translate),
    ("TypeSelectClear", type_select_clear),
    ("TypeSelectNewKey", type_select_new_key),
    ("TypeSelectCompare", type_select_compare),
];

fn key_translate(request: &Request<'_>) -> Result<Value> {
    let own_layout = request.optional("kchr", Request::data)?;
    let layout = Kchr::parse(own_layout.as_deref().unwrap_or(LocalizedSystem::US_KCHR))?;
    let mut codes: Vec<u16> =
        request.list("keys", "16-bit codes", |code| code.as_u64()?.try_into().ok())?;
    if let Some(data) = request.optional("itlk", Request::data)? {
        let remapping = Itlk::parse(&data)?;
        let keyboard = request.integer("keyboard")?;
        for code in &mut codes {
            *code = remapping.remap(keyboard, *code);
        }
    }
    let mut state = request.optional("state", Request::integer)?.unwrap_or(0);
    let mut results = Vec::new();
    for code in codes {
        results.push(toolbox::key_translate(layout, code, &mut state)?);
    }
    Ok(json!({ "results": results, "state": state }))
}

fn record(request: &Request<'_>) -> Result<TypeSelectRecord> {
    let last_time = request.optional("last_time", Request::integer)?.unwrap_or(0);
    let script = Script(request.optional("script", Request::integer)?.unwrap_or(0));
    Ok(TypeSelectRecord::new(
        last_time,
        script,
        &request.text_within("keys", TypeSelectRecord::MAX_KEYS)?,
    ))
}

fn record_fields(record: &TypeSelectRecord) -> Value {
    json!({ "last_time": record.last_time, "script": record.script.0, "keys": text_value(record.keys()) })
}

fn type_select_clear(request: &Request<'_>) -> Result<Value> {
    let mut record = record(request)?;
    toolbox::type_select_clear(&mut record);
    Ok(record_fields(&record))
}

fn type_select_new_key(request: &Request<'_>) -> Result<Value> {
    let event = KeyEvent {
        what: request.integer("what")?,
        message: request.integer("message")?,
        when: request.integer("when")?,
        modifiers: request.integer("modifiers")?,
    };
    let key_script = Script(request.optional("key_script", Request::integer)?.unwrap_or(0));
    let mut record = record(request)?;
    let has_grown = toolbox::type_select_new_key(
        &event,
        &mut record,
        request.integer("key_thresh")?,
        key_script,
    );
    let mut answer = record_fields(&record);
    answer["result"] = has_grown.into();
    Ok(answer)
}

fn type_select_compare(request: &Request<'_>) -> Result<Value> {
    let itl2 = request.resource(ResourceType::ITL2)?;
    let result = toolbox::type_select_compare(
        &record(request)?,
        &request.text("text")?,
        Itl2::parse(&itl2)?,
    )?;
    Ok(json!({ "result": result }))
}
