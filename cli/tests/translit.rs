//! `translit`, and the operations of `call` for 2-byte text.

mod common;

use common::itlkit;

#[test]
fn the_target_chooses_the_locale() {
    for (target, text, expected) in [
        ("hiragana", "\u{FEFF}gakkou\r\nkon'ya", "がっこう\nこんや\n"),
        ("katakana", "ra-men", "ラーメン\n"),
        ("hangul", "gksrmf", "한글\n"),
        ("wide", "ｶﾞｷﾞ", "ガギ\n"),
        ("ascii", "か\u{3099} 한 ㄇㄚˇ", "ga gks ma3\n"),
    ] {
        assert_eq!(itlkit(&["translit", "--to", target], text).text(), expected);
    }
    assert_eq!(
        itlkit(&["translit", "--to", "hiragana", "--mac"], b"a\x83").stdout,
        b"\x82\xA0\x83\n"
    );
    itlkit(&["translit", "--to", "hangul", "-l", "de"], "").assert_fails(1, "to hangul with de_DE");
}

#[test]
fn rules_of_ones_own() {
    let example = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/cyrillic-to-latin.toml");
    let run = itlkit(&["translit", "--to", "ascii", "--from", example], "Жук, объект");
    assert_eq!(run.text(), "Zhuk, obyekt\n");
}

#[test]
fn calls() {
    for (request, answer) in [
        (
            r#""TransliterateText","text":"abc","target":1,"mask":1,"trsl":{"hex":"00000001000100000001 06615B62632041"}"#,
            r#"{"result":0,"text":"Abc"}"#,
        ),
        (r#""TransliterateText","text":"a","target":8,"mask":1,"script":1"#, r#"{"result":-1}"#),
        (r#""CharacterByteType","text":"\u0083A","offset":0,"locale":"ja_JP""#, r#"{"result":-1}"#),
        (r#""CharacterByteType","text":"\u0083A","offset":0"#, r#"{"result":0}"#),
        (r#""CharacterType","text":"\u0083A","offset":1,"script":1"#, r#"{"result":32770}"#),
    ] {
        assert_eq!(itlkit(&["call"], format!(r#"{{"op":{request}}}"#)).text().trim(), answer);
    }
}
