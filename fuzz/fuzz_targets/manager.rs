//! Any resources and any settings leave the Script Manager answering, and its orders consistent.

#![no_main]

use itlkit::code::{Language, Region, Script};
use itlkit::manager::{ManagerVariable, ResourceFile, ResourceSet, ScriptManager, ScriptVariable};
use itlkit::resource::{Itlk, ResourceType};
use itlkit::toolbox;

#[derive(Debug, arbitrary::Arbitrary)]
struct Input<'a> {
    settings: Vec<(Option<i8>, i8, i32)>,
    font: i16,
    codes: [i8; 2],
    resources: Vec<(bool, u8, i8, &'a [u8])>,
}

libfuzzer_sys::fuzz_target!(|input: Input<'_>| {
    let mut files = [ResourceSet::new(), ResourceSet::new()];
    for (file, kind, id, data) in input.resources {
        let kinds = ResourceSet::INTERNATIONAL_TYPES;
        // Negative numbers stand for the first IDs of the scripts.
        let id = if id < 0 { i16::from(id).wrapping_mul(-512) } else { id.into() };
        files[usize::from(file)].insert(kinds[usize::from(kind) % kinds.len()], id, data);
        _ = Itlk::parse(data).map(|keys| keys.remap(0, input.font as u16));
    }
    let Ok(mut manager) = ScriptManager::new(files.iter().map(|file| file as &dyn ResourceFile))
    else {
        return;
    };
    for (script, selector, value) in input.settings {
        _ = match script {
            Some(script) => manager.set_script_variable(
                Script(script.into()),
                ScriptVariable(selector.into()),
                value,
            ),
            None => manager.set_variable(ManagerVariable(selector.into()), value),
        };
    }
    manager.set_font(input.font);
    manager.intl_resource(ResourceType::ITL2);
    let ([a, b], [x, y]) = (
        input.codes.map(|code| Script(code.into())),
        input.codes.map(|code| Language(code.into())),
    );
    _ = (manager.locale(a), manager.regional_locale(a, Region(b.0)), manager.regions(a).count());
    _ = (manager.check_script(a), manager.script_data(a, ScriptVariable::NAME));
    assert_eq!(
        toolbox::script_order(a, b, &manager),
        toolbox::script_order(b, a, &manager).map(|order| order.reverse())
    );
    assert_eq!(
        toolbox::language_order(x, y, &manager),
        toolbox::language_order(y, x, &manager).map(|order| order.reverse())
    );
    _ = toolbox::text_order(b"a", b"B", [a, b], [x, y], &mut manager);
});
