//! Any text compiles or gives a placed error, and what compiles gives working engines.

#![no_main]

use itlkit::resource::ResourceType;
use itlkit::source;

/// What follows one of these has a fair chance of reaching the section's compiler.
const OPENINGS: [(&str, &str); 5] = [
    ("", ""),
    ("format = 1\nextends = 'hu'\n", ""),
    ("format = 1\nextends = 'hu'\nsort.rules = '''", "'''"),
    ("format = 1\nextends = 'th'\nsort.ignore = '''", "'''"),
    ("format = 1\nextends = 'de'\ndates.long = '''", "'''"),
];

libfuzzer_sys::fuzz_target!(|input: (u8, &[u8])| {
    let (before, after) = OPENINGS[usize::from(input.0) % OPENINGS.len()];
    match source::compile("fuzz.toml", &[before.as_bytes(), input.1, after.as_bytes()].concat()) {
        Ok(compiled) => {
            let (locale, has) =
                (compiled.locale(), |kind| compiled.locale().resource(kind).is_some());
            assert_eq!(locale.collator().is_ok(), has(ResourceType::ITL2));
            assert!(locale.dates().is_ok() || !has(ResourceType::ITL0) || !has(ResourceType::ITL1));
            assert!(locale.numbers().is_ok() || !has(ResourceType::ITL0));
        }
        Err(error) => assert!(error.position().is_some(), "{error}"),
    }
});
