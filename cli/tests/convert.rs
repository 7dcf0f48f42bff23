//! `convert`.

mod common;

use common::{Folder, itlkit};

#[test]
fn mac_text_becomes_utf_8_and_comes_back() {
    let mac = b"Caf\x8E\rSyst\x8Fme\r";
    assert_eq!(itlkit(&["convert"], mac).text(), "Café\nSystème\n");
    assert_eq!(itlkit(&["convert", "--keep-line-ends"], mac).text(), "Café\rSystème\r");
    assert_eq!(itlkit(&["convert", "--encoding", "MacCyrillic"], b"\x84\xE0").text(), "Да");
    assert_eq!(itlkit(&["convert", "-e", "japanese"], b"\x93\xFA\x96\x7B\r\n").text(), "日本\n");
    let saved = "\u{FEFF}Cafe\u{301}\r\nSystème\n";
    let utf_16: Vec<u8> = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [saved.as_bytes(), &utf_16] {
        assert_eq!(itlkit(&["convert", "--to-mac"], bytes).stdout, mac);
    }
    itlkit(&["convert", "--encoding", "latin1"], "").assert_fails(2, "central-european");
}

#[test]
fn a_fault_gives_its_line_and_the_later_lines_are_kept() {
    let thai = itlkit(&["convert", "-e", "thai"], b"a\rb\xFF\rc\r");
    thai.assert_fails(1, "standard input: line 2: code $FF has no Unicode form");
    assert_eq!(thai.stdout, "a\nb\u{FFFD}\nc\n".as_bytes());

    let euro = itlkit(&["convert", "--to-mac"], "a\n5 €\nc\n");
    euro.assert_fails(1, "line 2: character € (U+20AC)");
    euro.assert_fails(1, "roman-euro");
    assert_eq!(euro.stdout, b"a\r5 ?\rc\r");

    let many = itlkit(&["convert", "-e", "thai"], b"\xFF\xFF\r".repeat(500));
    many.assert_fails(1, "1000 characters on 500 lines");
    assert_eq!(many.stderr.lines().count(), 21);
}

#[test]
fn a_byte_order_mark_in_mac_text_gets_a_warning() {
    let run = itlkit(&["convert"], "\u{FEFF}é");
    assert!(run.status == 0 && run.stderr.contains("did you mean --to-mac?"), "{}", run.stderr);
    assert_eq!(run.stdout, "Ôªø√©".as_bytes());
    assert_eq!(itlkit(&["convert"], b"\x8E").stderr, "");
}

#[test]
fn escapes_convert_back() {
    let bytes: Vec<u8> = (0..=255).cycle().take(200_000).collect();
    for encoding in ["thai", "greek", "japanese", "korean"] {
        let options = ["convert", "-e", encoding, "--escape", "--keep-line-ends"];
        let text = itlkit(&options, &bytes);
        let back = itlkit(&[&options[..], &["--to-mac"]].concat(), text.text());
        assert!(back.status == 0 && back.stdout == bytes, "{encoding}");
    }
}

#[test]
fn a_file_converts_in_place_unless_something_would_be_lost() {
    let folder = Folder::with(&[("sound", b"\xA1\r"), ("faulty", b"\xA1\xFF\rb")]);
    folder.run("convert -e thai @sound -o @sound").text();
    assert_eq!(folder.read("sound"), "ก\n".as_bytes());
    folder.run("convert -e thai @faulty -o @faulty").assert_fails(1, "left as it was");
    assert_eq!(folder.read("faulty"), b"\xA1\xFF\rb");
    folder.run("convert -e thai @faulty -o @new").assert_fails(1, "line 1");
    assert_eq!(folder.read("new"), "ก\u{FFFD}\nb".as_bytes());
}

#[test]
fn string_resources_are_dumped_as_text_and_built_again() {
    let rez = br#"data 'STR ' (1, "\0x8A\0xBF") { $"02 8E9A 00" };
        data 'STR#' (2) { $"0002 0141 02 8ABF" };
        data 'TEXT' (3) { $"41 0D 8E9A 8A" };"#;
    let folder = Folder::with(&[("in.r", rez)]);
    let dump = folder.shell("itlkit dump --names japanese in.r | tee in.toml").text().to_owned();
    for line in [
        r#"name = "漢""#,
        r#"encoding = "japanese""#,
        r#"text = "字""#,
        r#"strings = ["A", "漢"]"#,
        r#"text = "A\r字{$8A}""#,
    ] {
        assert!(dump.contains(line), "{line} in {dump}");
    }
    let rebuilt =
        folder.shell("itlkit build in.toml -o out.rsrc && itlkit dump out.rsrc --format rez");
    assert_eq!(rebuilt.text(), folder.shell("itlkit dump in.r --format rez").text());
    assert!(folder.shell("itlkit dump in.r TEXT").text().contains(r#"encoding = "roman""#));
}
