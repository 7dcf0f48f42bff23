//! Keyboard layouts in dumps, builds and checks.

#![cfg(feature = "source")]

use itlkit::manager::LocalizedSystem;
use itlkit::resource::{Kchr, ResourceType};
use itlkit::source::{self, Dump};
use itlkit::toolbox::key_translate;

use crate::support::{self, forks::alone};

const US: &[u8] = LocalizedSystem::US_KCHR;
/// Eight tables follow the header.
const DEAD_KEYS_AT: usize = 260 + 8 * 128 + 2;

fn dump(layout: &[u8]) -> String {
    Dump::new(&alone(ResourceType::KCHR, 0, layout), |_| true).to_toml()
}

fn findings(layout: &[u8]) -> Vec<String> {
    let found = source::check(&alone(ResourceType::KCHR, 0, layout));
    found
        .iter()
        .map(|it| format!("{}: {it}", if it.is_fault() { "fault" } else { "oddity" }))
        .collect()
}

#[test]
fn a_layout_is_explained_and_comes_back() {
    let measured = ["alphabet", "plain", "random-0", "random-1", "random-2"];
    let measured = measured.map(|name| support::vector_data(&format!("utilities-{name}.bin")));
    for layout in measured.iter().map(Vec::as_slice).chain([US]) {
        let toml = dump(layout);
        assert!(toml.contains("modifiers = ["), "{toml}");
        let compiled = source::compile("layout.toml", toml.as_bytes()).unwrap();
        assert!(compiled.resources().eq([(ResourceType::KCHR, 0, layout)]));
    }
    assert!(dump(US).contains(r#"modifiers = ["shift caps-lock?"]"#));
    assert_eq!(findings(US), [""; 0]);
}

#[test]
fn a_slip_in_a_layout_is_placed() {
    for (old, new, message) in [
        (r#"["shift caps-lock?"]"#, r#"["shfit caps-lock?"]"#, "did you mean `shift`?"),
        (
            r#"["shift caps-lock?"]"#,
            r#"["shift"]"#,
            r#"no table has the `modifiers` "left-shift caps-lock""#,
        ),
        (r#"["shift caps-lock?"]"#, r#"["shift? caps-lock?"]"#, r#""" chooses table 0 already"#),
        (r#"["shift caps-lock?"]"#, r#"["shift left-shift"]"#, "`shift` is named twice"),
        ("asdfhg", "asdfh", "a row has 16 keys, not 15"),
        (" anoANO", " anoAN", "there are 6 `completers`"),
    ] {
        let error =
            source::compile("layout.toml", dump(US).replace(old, new).as_bytes()).unwrap_err();
        assert!(error.message().contains(message) && error.position().is_some(), "{error}");
    }
}

#[test]
fn a_damaged_layout_is_an_error_with_its_place() {
    let cut = &US[..DEAD_KEYS_AT + 10];
    let error = key_translate(Kchr::parse(cut).unwrap(), 0x080E, &mut 0).unwrap_err();
    assert_eq!(error.to_string(), "'KCHR': dead_keys at byte 1290 runs past the end");
    assert!(findings(cut)[0].starts_with("fault: 'KCHR' 0: dead_keys at byte 1290"));
    // Damage that a key does not reach does no harm.
    assert_eq!(key_translate(Kchr::parse(cut).unwrap(), 0, &mut 0), Ok(b'a'.into()));

    let mut layout = US.to_vec();
    layout[2] = 9;
    let error = key_translate(Kchr::parse(&layout).unwrap(), 0, &mut 0).unwrap_err();
    assert_eq!(error.to_string(), "'KCHR': table 9 at byte 1412 is missing");
    layout[DEAD_KEYS_AT] = 0;
    assert_eq!(
        findings(&layout),
        [
            "fault: 'KCHR' 0: modifiers.0 at byte 2 chooses table 9, which is missing",
            "oddity: 'KCHR' 0: dead_keys.0 at byte 1286 never applies: its key has a character in the table",
        ]
    );
}
