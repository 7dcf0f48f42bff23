//! Holds the imports to the table of layers in `docs/design.md`.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

fn layers() -> BTreeMap<&'static str, usize> {
    let table = include_str!("../../docs/design.md").split("| Modules | Job |").nth(1).unwrap();
    let rows = table.lines().skip(2).take_while(|line| !line.is_empty()).enumerate();
    let modules = |row: &'static str| row.split('|').nth(1).unwrap().split('`').skip(1).step_by(2);
    rows.flat_map(|(layer, row)| modules(row).map(move |name| (name, layer))).collect()
}

/// The code of a file or folder, without comments and tests.
fn code(path: &Path) -> String {
    if path.is_dir() {
        return fs::read_dir(path).unwrap().map(|entry| code(&entry.unwrap().path())).collect();
    }
    if path.extension().is_none_or(|ending| ending != "rs") || path.ends_with("tests.rs") {
        return String::new();
    }
    let text = fs::read_to_string(path).unwrap();
    let lines = text.lines().take_while(|&line| line != "mod tests {");
    lines.filter(|line| !line.trim_start().starts_with("//")).collect()
}

/// The first name of each path from `crate`, also inside `crate::{…}`.
fn imports(code: &str) -> Vec<&str> {
    let paths = code.split("crate::").skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(list) => list.split(';').next().unwrap().split(',').map(str::trim).collect(),
        None => vec![rest],
    });
    paths.filter_map(|path| path.split(|it: char| !it.is_alphanumeric()).next()).collect()
}

#[test]
fn no_module_uses_a_layer_below_its_own() {
    let (layers, mut faults) = (layers(), Vec::new());
    for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src")).unwrap() {
        let path = entry.unwrap().path();
        let module = path.file_stem().unwrap().to_str().unwrap();
        if matches!(module, "lib" | "testing") {
            continue;
        }
        let own = layers.get(module).unwrap_or_else(|| panic!("`{module}` is in no layer"));
        for import in imports(&code(&path)) {
            let used = if import.ends_with("Locale") { "locale" } else { import };
            if layers.get(used).is_some_and(|layer| layer > own) {
                faults.push(format!("{module} uses {used}"));
            }
        }
    }
    assert_eq!(faults, [""; 0]);
}
