//! The order of scripts and languages.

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
        let (a, b) = (request.text("a")?, request.text("b")?);
        let (scripts, languages) = (scripts(request)?, languages(request)?);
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

    let mut enabled = Vec::new();
    let roman = Map::new();
    let listed =
        request.get("scripts").map(|list| list.as_array().context("`scripts` must be a list"));
    for entry in listed.transpose()?.into_iter().flatten() {
        let entry = Request::new(entry.as_object().context("each of `scripts` must be an object")?);
        enabled.push((
            Script(entry.integer("script")?),
            Language(entry.integer("language")?),
            entry,
        ));
    }
    enabled.push((Script::ROMAN, Language::ENGLISH, Request::new(&roman)));
    // The first script that is added becomes the system script.
    let at = enabled.iter().position(|entry| entry.0 == system_script);
    enabled[..=at.context("`system_script` must be 0 or one of `scripts`")?].rotate_right(1);
    for (script, language, entry) in enabled {
        let id = first_id(script)?;
        system.insert_defaults(script, language, Region::US, id);
        system.insert(ResourceType::ITL2, id, entry.resource(ResourceType::ITL2)?);
    }

    let mut manager = ScriptManager::new([&system as &dyn ResourceFile])?;
    manager.set_font(if font_script == Script::ROMAN {
        ROMAN_FONT
    } else {
        first_id(font_script)?
    });
    Ok(json!({ "result": routine(&mut manager)? }))
}

fn first_id(script: Script) -> Result<i16> {
    let ids = script
        .resource_ids()
        .with_context(|| format!("script {} is not one of 0 to 64", script.0))?;
    Ok(*ids.start())
}
