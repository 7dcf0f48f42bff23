//! The order of scripts and languages. These routines need a Script Manager, which each request describes.

use anyhow::{Context, Result};
use itlkit::code::{Language, Region, Script};
use itlkit::manager::{BuiltInSystem, ResourceFile, ResourceSet, ScriptManager};
use itlkit::resource::ResourceType;
use itlkit::toolbox;
use serde_json::{Map, Value, json};

use super::Operation;
use super::request::Request;

pub const OPERATIONS: &[(&str, Operation)] = &[
    ("ScriptOrder", |request| {
        let [a, b] = scripts(request)?;
        in_system(request, |manager| Ok(toolbox::script_order(a, b, manager)? as i16))
    }),
    ("LanguageOrder", |request| {
        let [a, b] = languages(request)?;
        in_system(request, |manager| Ok(toolbox::language_order(a, b, manager)? as i16))
    }),
    ("TextOrder", |request| {
        let a = request.text("a")?;
        let b = request.text("b")?;
        let scripts = scripts(request)?;
        let languages = languages(request)?;
        in_system(request, |manager| Ok(toolbox::text_order(&a, &b, scripts, languages, manager)?))
    }),
];

/// Geneva: any Roman family but 0 and 1, which stand for the system script's.
const ROMAN_FONT: i16 = 3;

fn scripts(request: &Request<'_>) -> Result<[Script; 2]> {
    Ok([request.integer("a_script")?, request.integer("b_script")?].map(Script))
}

fn languages(request: &Request<'_>) -> Result<[Language; 2]> {
    Ok([request.integer("a_language")?, request.integer("b_language")?].map(Language))
}

/// Runs a routine on the system that the request describes.
fn in_system(
    request: &Request<'_>,
    routine: impl FnOnce(&mut ScriptManager<'_>) -> Result<i16>,
) -> Result<Value> {
    let system_script = Script(request.optional("system_script", Request::integer)?.unwrap_or(0));
    let font_script =
        request.optional("font_script", Request::integer)?.map_or(system_script, Script);
    let mut system = ResourceSet::new();
    let map = request.optional("itlm", Request::data)?;
    system.insert(ResourceType::ITLM, 0, map.unwrap_or_else(|| BuiltInSystem::ITLM.into()));

    for EnabledScript { script, language, itl2 } in enabled_scripts(request, system_script)? {
        let id = first_id(script)?;
        system.insert_defaults(script, language, Region::US, id);
        system.insert(ResourceType::ITL2, id, itl2);
    }

    let mut manager = ScriptManager::new([&system as &dyn ResourceFile])?;
    // A font family's ID lies in its script's range, as a resource's does.
    let font = if font_script == Script::ROMAN { ROMAN_FONT } else { first_id(font_script)? };
    manager.set_font(font);
    Ok(json!({ "result": routine(&mut manager)? }))
}

struct EnabledScript {
    script: Script,
    language: Language,
    itl2: Vec<u8>,
}

/// Those of `scripts`, and Roman, which every system has. The system script comes first, since the
/// first that is added to a set becomes that.
fn enabled_scripts(request: &Request<'_>, system_script: Script) -> Result<Vec<EnabledScript>> {
    let mut enabled = Vec::new();
    if let Some(list) = request.get("scripts") {
        for entry in list.as_array().context("`scripts` must be a list")? {
            let fields = entry.as_object().context("each of `scripts` must be an object")?;
            let entry = Request::new(fields);
            enabled.push(EnabledScript {
                script: Script(entry.integer("script")?),
                language: Language(entry.integer("language")?),
                itl2: entry.resource(ResourceType::ITL2)?,
            });
        }
    }
    let itl2 = Request::new(&Map::new()).resource(ResourceType::ITL2)?;
    enabled.push(EnabledScript { script: Script::ROMAN, language: Language::ENGLISH, itl2 });
    let at = enabled.iter().position(|entry| entry.script == system_script);
    let system = enabled.remove(at.context("`system_script` must be 0 or one of `scripts`")?);
    enabled.insert(0, system);
    Ok(enabled)
}

fn first_id(script: Script) -> Result<i16> {
    let ids = script
        .resource_ids()
        .with_context(|| format!("script {} is not one of 0 to 64", script.0))?;
    Ok(*ids.start())
}
