//! `sort`, `case` and `call`, and the conventions that all commands share.

mod common;

use std::fs;

use common::{itlkit, itlkit_in};

#[test]
fn sort_keeps_every_line() {
    let run =
        itlkit(&["sort", "-l", "sv_SE"], "\u{FEFF}öra\r\n😀\r\n\ra\u{30A}ka\rЯ\n\0\tx \nzebra");
    assert_eq!(run.text(), "\n\0\tx \n😀\nzebra\na\u{30A}ka\nöra\nЯ\n");
    assert_eq!(itlkit(&["sort"], "").text(), "");
}

#[test]
fn sort_has_its_options() {
    assert_eq!(itlkit(&["sort", "-r", "--natural"], "f9\nf10\nf1\n").text(), "f10\nf9\nf1\n");
    assert_eq!(itlkit(&["sort", "-u"], "é\ne\u{301}\nÉ\né\ne\u{301}\n").text(), "é\ne\u{301}\nÉ\n");
    assert_eq!(itlkit(&["sort", "--json"], "\"\n").text(), "{\"text\":\"\\\"\"}\n");
    assert_eq!(
        itlkit(&["sort", "--mac", "-l", "sv"], b"\x8Cka\rzebra\r").stdout,
        b"zebra\n\x8Cka\n"
    );
}

#[test]
fn sort_checks() {
    assert_eq!(itlkit(&["sort", "-c"], "a\na\nB\n").text(), "");
    assert_eq!(itlkit(&["sort", "-cr"], "B\na\n").text(), "");
    itlkit(&["sort", "-c"], "a\nc\nB\n").assert_fails(1, "line 3 is out of order: B");
    itlkit(&["sort", "-cu"], "a\na\n").assert_fails(1, "line 2 is a repeat");
}

#[test]
fn files_without_a_last_line_end_stay_apart_and_can_be_sorted_in_place() {
    let folder = tempfile::tempdir().unwrap();
    let [a, b] = ["a", "b"].map(|name| folder.path().join(name).display().to_string());
    fs::write(&a, "z").unwrap();
    fs::write(&b, "y").unwrap();
    assert_eq!(itlkit(&["sort", &a, &b, "-o", &a], "").text(), "");
    assert_eq!(fs::read_to_string(&a).unwrap(), "y\nz\n");

    itlkit(&["case", "upper", "-o", &a], b"fine\n\x8E").assert_fails(1, "line 2: invalid UTF-8");
    assert_eq!(fs::read_to_string(&a).unwrap(), "y\nz\n");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[test]
fn case_converts_text_and_mac_bytes() {
    assert_eq!(itlkit(&["case", "upper", "-l", "tr_TR"], "iğne").text(), "İĞNE\n");
    assert_eq!(itlkit(&["case", "upper-strip", "--mac"], b"\x8Et\x8E\r").text(), "ETE\n");
}

#[test]
fn the_locale_comes_from_the_option_or_the_environment() {
    let first = |environment: &[(&str, &str)]| {
        itlkit_in(environment, &["sort"], "z\nä\n").text().starts_with('z')
    };
    assert!(first(&[("LANG", "sv_SE.UTF-8")]));
    assert!(first(&[("LANG", "de_DE"), ("LC_COLLATE", "sv_SE"), ("LC_ALL", "")]));
    assert!(!first(&[("LC_COLLATE", "sv_SE"), ("LC_ALL", "C")]));
    assert!(itlkit(&["sort", "-l", "de_US"], "").stderr.contains("using de_DE"));
    itlkit(&["sort", "-l", "sx_SE"], "").assert_fails(2, "sv_SE");
}

#[test]
fn call_answers_each_request_even_after_a_bad_one() {
    let requests = b"{\"op\":\"CompareText\",\"a\":\"a\"}\r\n\n\xFF\n{\"op\":\"CompareText\",\"a\":\"ch\",\"b\":\"h\",\"locale\":\"cs\"}";
    let run = itlkit(&["call"], requests);
    let answers: Vec<&str> = run.text().lines().collect();
    assert_eq!(
        [answers[0], &answers[1][..9], answers[2]],
        [r#"{"error":"`b` is missing"}"#, r#"{"error":"#, r#"{"result":1}"#]
    );
}

#[test]
fn call_reads_utf_16_and_names_a_character_that_is_no_byte() {
    let requests = "\u{FEFF}{\"op\":\"CompareText\",\"a\":\"a\",\"b\":\"b\"}\r\n\
        {\"op\":\"UppercaseText\",\"text\":\"e\u{301}\"}\r\n";
    let run = itlkit(&["call"], Vec::from_iter(requests.encode_utf16().flat_map(u16::to_le_bytes)));
    let (first, second) = run.text().split_once('\n').unwrap();
    assert_eq!(first, r#"{"result":-1}"#);
    assert!(second.contains("characters up to U+00FF, and not U+0301"), "{second}");
}

#[test]
fn the_manual_and_the_completions_cover_the_commands() {
    assert!(itlkit(&["man"], "").text().contains("ITLKIT SORT"));
    assert!(itlkit(&["completions", "bash"], "").text().contains("--natural"));
}
