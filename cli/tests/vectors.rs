//! `itlkit call` gives Mac OS's answer to every committed vector.

#[path = "../../tests/fixtures/vectors.rs"]
mod vectors;

use std::io::{Seek, Write};
use std::path::Path;
use std::process::Command;

use vectors::Family;

fn assert_family_passes(family: Family) {
    // The vectors name their data files from here.
    let tests = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests");
    let vectors = family.read(&tests.join("vectors"));

    let mut requests = tempfile::tempfile().unwrap();
    for vector in &vectors {
        let mut request = vector.fields.clone();
        request.as_object_mut().unwrap().retain(|key, _| key != "want" && key != "quirk");
        requests.write_all(format!("{request}\n").as_bytes()).unwrap();
    }
    requests.rewind().unwrap();

    let mut program = Command::new(env!("CARGO_BIN_EXE_itlkit"));
    let output = program.arg("call").current_dir(tests).stdin(requests).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));

    let answers = String::from_utf8(output.stdout).unwrap();
    assert_eq!(answers.lines().count(), vectors.len());
    for (vector, answer) in vectors.iter().zip(answers.lines()) {
        vector.assert_answer(&serde_json::from_str(answer).unwrap());
    }
}

#[test]
fn break_vectors_pass() {
    assert_family_passes(vectors::BREAKS);
}

#[test]
fn date_vectors_pass() {
    assert_family_passes(vectors::DATES);
}

#[test]
fn number_vectors_pass() {
    assert_family_passes(vectors::NUMBERS);
}

#[test]
fn sorting_vectors_pass() {
    assert_family_passes(vectors::SORTING);
}

#[test]
fn token_vectors_pass() {
    assert_family_passes(vectors::TOKENS);
}

#[test]
fn utility_vectors_pass() {
    assert_family_passes(vectors::UTILITIES);
}

#[test]
fn correction_vectors_pass() {
    assert_family_passes(vectors::CORRECTIONS);
}
