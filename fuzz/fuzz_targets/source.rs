//! Any text compiles or gives a placed error, and what compiles gives working engines.

#![no_main]

use itlkit::resource::ResourceType;

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    match itlkit::source::compile("fuzz.toml", text) {
        Ok(compiled) => {
            let locale = compiled.locale();
            locale.encoding().unwrap();
        }
        Err(error) => assert!(error.position().is_some(), "{error}"),
    }
});
