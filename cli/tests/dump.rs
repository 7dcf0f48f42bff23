//! `dump`, `build` and `check`.

mod common;

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use common::{itlkit, shared};

fn path(folder: &tempfile::TempDir, name: &str) -> String {
    format!("{}/{name}", folder.path().display())
}

fn files(folder: impl AsRef<Path>) -> BTreeMap<std::ffi::OsString, Vec<u8>> {
    let entries = fs::read_dir(folder).unwrap().map(Result::unwrap);
    entries.map(|entry| (entry.file_name(), fs::read(entry.path()).unwrap())).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn every_real_folder_comes_back_and_passes_the_check() {
    let root = shared("real/intl");
    for real in
        fs::read_dir(&root).unwrap().map(|entry| entry.unwrap().path()).filter(|it| it.is_dir())
    {
        let folder = tempfile::tempdir().unwrap();
        let dump = itlkit(&["dump", real.to_str().unwrap()], "");
        assert_eq!(dump.stderr, "");
        itlkit(&["build", "-", "-o", &path(&folder, "out/")], dump.text()).text();
        assert_eq!(files(path(&folder, "out")), files(real));
    }
    assert!(
        itlkit(&["check", root.to_str().unwrap()], "")
            .text()
            .contains("oddity: 'itl0' 15: list_separator")
    );
}

#[test]
fn each_kind_of_output_holds_the_same_resources() {
    let folder = tempfile::tempdir().unwrap();
    let dump = itlkit(&["dump", "-l", "el_GR"], "");
    let source = path(&folder, "greek.toml");
    fs::write(&source, dump.text()).unwrap();
    for (name, start) in
        [("fork", &b"\0\0\x01\0"[..]), ("it.R", b"data '"), ("it.bin", b"\0\x02it")]
    {
        let out = path(&folder, name);
        itlkit(&["build", &source, "-o", &out], "").text();
        assert!(fs::read(&out).unwrap().starts_with(start), "{name}");
        assert_eq!(itlkit(&["dump", &out], "").text(), dump.text());
    }
    let rez = itlkit(&["dump", &source, "--format", "rez"], "");
    assert_eq!(rez.stdout, fs::read(path(&folder, "it.R")).unwrap());
    let date =
        |from: &[&str]| itlkit(&[&["date", "2024-03-05"], from].concat(), "").text().to_owned();
    assert_eq!(date(&["--from", &source]), date(&["-l", "el_GR"]));
}

#[test]
fn a_type_and_an_id_choose_what_is_dumped() {
    let json = itlkit(&["dump", "-l", "de_DE", "itl1", "3", "--format", "json"], "");
    let json: serde_json::Value = serde_json::from_str(json.text()).unwrap();
    assert_eq!(json["resource"].as_array().unwrap().len(), 1);
    assert_eq!(json["resource"][0]["months"][2], "März");
    itlkit(&["dump", "-l", "de_DE", "itl1", "4"], "").assert_fails(1, "de_DE has no 'itl1' 4");
    itlkit(&["dump", "-l", "de_DE", "itl1", "--format", "dot"], "")
        .assert_fails(1, "no break or run machine");
    let dot = itlkit(&["dump", "-l", "ru_RU", "--format", "dot"], "");
    assert!(dot.text().starts_with("digraph") && dot.text().contains("script runs"));

    let rez = "data 'STR ' (1) { $\"00\" }; data 'itlk' (1) { $\"0000\" };";
    assert!(!itlkit(&["dump", "-"], rez).text().contains("STR"));
    assert!(itlkit(&["dump", "-", "--all"], rez).text().contains("type = \"STR \""));
}

#[test]
fn a_damaged_resource_is_dumped_as_bytes_and_fails_the_check() {
    let dump = itlkit(&["dump", "-", "--type", "itl0"], ".,;");
    assert!(dump.text().ends_with("bytes = '2E2C 3B'\n"));
    assert!(dump.stderr.contains("warning") && dump.stderr.contains("dumped as bytes"));
    let check = itlkit(&["check", "-", "--type", "itl0", "--json"], ".,;");
    check.assert_fails(1, "1 resource: 1 fault, 0 oddities");
    let finding: serde_json::Value = serde_json::from_slice(&check.stdout).unwrap();
    assert_eq!((&finding["type"], &finding["level"]), (&"itl0".into(), &"fault".into()));

    let odd = "data 'itlk' (1) { $\"0000 FFFF\" };";
    assert!(itlkit(&["check", "-"], odd).text().contains("oddity: 'itlk' 1: trailing at byte 2"));
    itlkit(&["check", "--strict", "-"], odd).assert_fails(1, "0 faults, 1 oddity");
}

#[test]
fn a_failed_build_leaves_the_old_output_whole() {
    let folder = tempfile::tempdir().unwrap();
    let resource = |kind: &str| format!("[[resource]]\ntype = '{kind}'\nid = 1\nbytes = '00'\n");
    let file = path(&folder, "old.rsrc");
    let tree = path(&folder, "old/");
    for out in [&file, &tree] {
        itlkit(&["build", "-", "-o", out], format!("format = 1\n{}", resource("../x"))).text();
    }
    let before = (fs::read(&file).unwrap(), files(&tree));
    assert_eq!(before.1.keys().collect::<Vec<_>>(), ["%2E%2E%2Fx_1.bin"]);
    itlkit(&["build", "-", "-o", &file], "format = 1\nextend = 'de'")
        .assert_fails(1, "standard input:2:1: unknown key");
    let mixed = format!("format = 1\n{}{}", resource("STR "), resource("$8024"));
    itlkit(&["build", "-", "-o", &file], mixed).assert_fails(1, "is not a Macintosh one");
    let twins = format!("format = 1\n{}{}", resource("abcd"), resource("ABCD"));
    itlkit(&["build", "-", "-o", &tree], twins).assert_fails(1, "would share the name");
    assert_eq!((fs::read(&file).unwrap(), files(&tree)), before);
}
