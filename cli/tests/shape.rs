//! `shape`.

mod common;

use common::itlkit;

#[test]
fn text_comes_out_as_presentation_forms() {
    assert_eq!(itlkit(&["shape", "-l", "ar_EG"], "سلام\n").text(), "\u{FEB3}\u{FEFC}\u{FEE1}\n");
    let visual = itlkit(&["shape", "--visual", "--mac"], b"\xD3\xE4\xC7\xE5 (12)");
    assert_eq!(visual.text(), "(12) \u{FEE1}\u{FEFC}\u{FEB3}\n");
    let rows = itlkit(&["shape", "--json", "--feature", "1=1"], "لا").rows();
    assert_eq!(rows[0]["text"], "\u{FEDF}\u{FE8E}");
    assert_eq!(rows[0]["glyphs"][0]["kashida"], 3);
    assert_eq!(rows[0]["glyphs"][1]["offset"], 2);
    itlkit(&["shape", "-l", "de_DE"], "")
        .assert_fails(1, "cannot shape with de_DE: it has no 'itl5'");
    itlkit(&["shape", "-l", "ur_PK"], "").assert_fails(1, "no Mac character set can write");
}
