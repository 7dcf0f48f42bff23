//! Going past the limits of `docs/limits.md` that are the program's own. Those on unpacking are in
//! `files.rs`.

#[path = "../../tests/fixtures/archives.rs"]
mod archives;
mod common;
#[path = "../../tests/fixtures/images/mod.rs"]
mod images;

use std::fs::{self, File};

use common::itlkit;
use serde_json::json;

#[test]
fn a_file_that_a_call_names() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len((16 << 20) + 1).unwrap();
    let request =
        json!({ "op": "CompareText", "a": "a", "b": "b", "itl2": { "file": file.path() } });
    let run = itlkit(&["call"], request.to_string());
    assert!(run.text().contains("at most 16 MiB"), "{}", run.text());
}

#[test]
fn the_nesting_of_a_request() {
    let run = itlkit(&["call"], format!("{{\"op\":{}", "[".repeat(100_000)));
    assert!(run.text().contains("recursion limit exceeded"), "{}", run.text());
}

#[test]
fn the_resources_of_a_folder() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["itl0_0.bin", "itl0_1.bin"] {
        File::create(folder.path().join(name)).unwrap().set_len(17 << 20).unwrap();
    }
    let path = folder.path().to_str().unwrap();
    itlkit(&["date", "--from", path], "").assert_fails(1, "exceed the limit of 32 MiB");
    itlkit(&["check", path], "").assert_fails(1, "exceed the limit of 32 MiB");
}

#[test]
fn all_that_a_listing_decompresses() {
    let body = images::compressed(0, 30 << 20, [0; 2], b"\xFF");
    let fork = images::fork(&[(b"TEXT", 1, 1, &body)]);
    let names = ["a", "b", "c", "d", "e", "f", "g", "h", "i"];
    let archive = archives::zip(&names.map(|name| (name, &fork[..])));
    itlkit(&["ls", "-"], archive).assert_fails(1, "the limit of 256 MiB plus 32 times");
}

#[test]
fn the_patterns_of_an_export() {
    let folder = tempfile::tempdir().unwrap();
    let list = folder.path().join("list");
    let out = folder.path().join("out");
    fs::write(&list, [0; 32].repeat(1025)).unwrap();
    let list = list.to_str().unwrap();
    let out = out.to_str().unwrap();
    itlkit(&["export", list, "--type", "rPatternList", "-o", out], "")
        .assert_fails(1, "over 1024 patterns");
}
