//! `terms` and `export`, on files that `build` makes.

mod common;

use std::fs;

use common::itlkit;

/// Builds a fork in a new folder.
fn fork(resources: &str) -> (tempfile::TempDir, String) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("made.rsrc").display().to_string();
    itlkit(&["build", "-", "-o", &path], format!("format = 1\nresource = [{resources}]")).text();
    (folder, path)
}

#[test]
fn terms_come_in_the_language_asked_for() {
    let (_folder, path) = fork(
        r#"{ type = "aete", id = 1, language = "French", suites = [{ code = "MINE", classes = [{ name = "boîte", code = "cBox" }] }] },
           { type = "aete", id = 0, suites = [{ code = "reqd" }, { code = "MINE", classes = [{ name = "box", code = "cBox" }] }] }"#,
    );
    let english = itlkit(&["terms", &path], "");
    assert!(english.text().contains("class box 'cBox'") && english.stderr.contains("--aeut"));
    assert_eq!(
        itlkit(&["terms", &path, "--language", "french", "--find", "cBox"], "").text(),
        "boîte\tclass\tcBox\n"
    );
    assert!(
        itlkit(&["terms", &path, "--language", "german"], "")
            .stderr
            .contains("no terms in German; using English")
    );
    itlkit(&["terms", &path, "--find", "crate"], "").assert_fails(1, "neither a term nor a code");
    itlkit(&["terms", &path, "--aeut", &path], "").assert_fails(1, "has no 'aeut'");
}

#[test]
fn a_damaged_resource_spoils_only_its_own_export() {
    let (folder, path) = fork(
        r#"{ type = "$8024", id = 1, name = "../../beep", rate = 8000, samples = "80 FF 01 00" },
           { type = "$8027", id = 2, bytes = "FFFF FFFF" },
           { type = "$802A", id = 1, text = "é\rb" }"#,
    );
    let out = folder.path().join("out");
    itlkit(&["export", &path, "-o", out.to_str().unwrap()], "")
        .assert_fails(1, "rCursor_2: rCursor image at byte 4");
    assert_eq!(fs::read_dir(&out).unwrap().count(), 2);
    assert_eq!(fs::read_to_string(out.join("rComment_1.txt")).unwrap(), "é\nb\n");
    let wav = fs::read(out.join("rSoundSample_1-______beep.wav")).unwrap();
    assert_eq!((&wav[24..28], &wav[44..47]), (&8000u32.to_le_bytes()[..], &[0x80, 0xFF, 0x01][..]));
}

#[test]
fn every_dictionary_of_a_folder_is_written() {
    let aete = b"\x01\0\0\0\0\0\0\x01\x03Box\0\0BOXS\0\x01\0\x01\0\0\0\0\0\0\0\0";
    let folder = common::Folder::with(&[("one.aete", aete), ("two.aete", aete)]);
    folder.run("terms @one.aete @two.aete --all @out").text();
    assert_eq!(folder.names("out"), ["one_aete.txt", "two_aete.txt"]);
    assert!(String::from_utf8(folder.read("out/two_aete.txt")).unwrap().contains("Box"));
}
