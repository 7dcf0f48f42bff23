//! `date` and `number` with `--parse`, `--calendar` and `--format`.

mod common;

use common::itlkit;

#[test]
fn dates_are_read_with_warnings() {
    let run = itlkit(&["date", "--parse", "3/4/93", "--today", "1995-06-15"], "");
    assert_eq!(run.text(), "1993-03-04\n");
    assert!(run.stderr.contains("century"));
    let mac =
        itlkit(&["date", "--parse", "-", "--mac", "-l", "de_DE"], b"4. M\x8Arz 1993\r16:05\r");
    assert_eq!(mac.text(), "1993-03-04\n16:05:00\n");
    itlkit(&["date", "--parse", "31.2.2024", "-l", "de_DE"], "").assert_fails(1, "day 31");
}

#[test]
fn calendars_fall_back_on_english_names_with_a_notice() {
    let run = itlkit(&["date", "2026-12-25", "--calendar", "jewish", "-l", "de_DE"], "");
    assert_eq!(run.text(), "Freitag, 15. Tevet 5787\n");
    assert!(run.stderr.contains("English"));
    assert_eq!(itlkit(&["date", "--parse", "۴ دی ۱۴۰۵", "-l", "fa_IR"], "").text(), "2026-12-25\n");
    itlkit(&["date", "--calendar", "mayan"], "").assert_fails(2, "persian");
}

#[test]
fn numbers_go_through_pictures_and_come_back() {
    let german = |args: &[&str]| itlkit(&[&["number", "-l", "de_DE"], args].concat(), "");
    assert_eq!(german(&["1234567.891", "--format", "#,##0.00"]).text(), "1.234.567,89\n");
    assert_eq!(german(&["--parse", "1.234,5"]).text(), "1234.5\n");
    assert_eq!(german(&["--parse", "-1.234,50 €"]).text(), "-1234.5\n");
    assert_eq!(german(&["--parse", "(5 %)", "--format", "0 %;(0 %)"]).text(), "-0.05\n");
    german(&["1", "--format", "0.0.0"]).assert_fails(1, "at byte 3");
    itlkit(&["number", "--parse", "1.23,4"], "").assert_fails(1, "after the decimal separator");
}

#[test]
fn a_name_of_several_currencies_needs_a_code_abroad() {
    for locale in ["fr_CM", "fr_SN"] {
        let run = itlkit(&["number", "--parse", "1 234 FCFA", "-l", locale], "");
        assert_eq!((run.text(), run.stderr.as_str()), ("1234\n", ""));
    }
    itlkit(&["number", "--parse", "1 234 FCFA", "-l", "fr_FR"], "")
        .assert_fails(1, "the currency could be more than one; say which with --code");
    itlkit(&["number", "--parse", "¥1,234-", "-l", "en_US"], "")
        .assert_fails(1, "the dash at byte 7 could be a minus or close the amount");
}
