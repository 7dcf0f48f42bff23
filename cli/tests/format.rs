//! `date`, `number`, `locales`, and the date routines of `call`.

mod common;

use common::{itlkit, itlkit_in};

#[track_caller]
fn prints(command: &str, wanted: &str) {
    let run = itlkit(&command.split(' ').collect::<Vec<_>>(), "");
    assert_eq!(run.text().replace('\u{A0}', " "), format!("{wanted}\n"));
}

#[test]
fn dates() {
    prints("date 1985-02-02 -l de_DE", "Samstag, 2. Februar 1985");
    prints("date 2024-03 --form month-year -l ru_RU", "март 2024 г.");
    prints("date @2558995200 --form short -l en_US@classic", "2/2/85");
    prints("date 16:05:09 --form time --seconds", "4:05:09 PM");
    prints("date -0043-03-15 --form no-weekday", "March 15, -43");
    prints(
        "date 2024-03-05 --form abbrev --json",
        r#"{"input":"2024-03-05","text":"Tue, Mar 5, 2024"}"#,
    );
    assert!(itlkit(&["date"], "").text().contains("day, "));
}

#[test]
fn numbers() {
    prints("number -1234.5 --currency -l de_DE", "-1.234,50 €");
    prints("number 1234.5 --currency --symbol $ -l de_DE", "1.234,50 $");
    prints("number 1234.5 --currency --symbol € -l hu_HU", "1234,50 €");
    prints("number 2.675 -.5 -1e-2 -inf --decimals 2", "2.68\n-0.50\n-0.01\n-∞");
    prints("number 12345678901234567890.12345", "12,345,678,901,234,567,890.12345");
    assert_eq!(
        itlkit(&["number", "1", "--currency", "--mac", "-l", "cs_CZ"], "").stdout,
        b"1,00\xCAK\x8B\n"
    );
}

#[test]
fn an_invoice_for_many_countries() {
    prints("number 1234567.5 --currency -l en_IN", "₹12,34,567.50");
    prints("number 5 --currency --code USD -l en_CA", "US$5.00");
    prints("number -5 --accounting -l en_US", "($5.00)");
    prints("number 0.19 --percent -l tr_TR", "%19");
    prints("date 2026-03-05T16:05 --form no-weekday --with-time -l de_DE", "5. März 2026 um 16:05");
    prints("date 2026-03-05T16:05 --form medium --with-time --seconds", "Mar 5, 2026, 4:05:00 PM");
}

#[test]
fn mac_bytes_follow_a_keyword_or_say_that_they_do_not() {
    prints("number 5 --currency --mac -l en-u-cu-chf", "CHF 5.00");
    let run = itlkit(&["date", "16:05", "--form", "time", "--mac", "-l", "en-u-hc-h23"], "");
    assert!(run.stderr.contains("passed over the key `hc`"));
    let run = itlkit_in(&[("LANG", "en-u-nu-thai")], &["number", "5", "--mac"], "");
    assert!(run.stderr.contains("passed over the key `nu`"));

    // Only the name that wins counts, and a keyword is passed over once.
    prints("number 5 --mac --accept-language de,en-u-nu-thai", "5");
    let run = itlkit(&["number", "5", "--mac", "-l", "en-u-nu-roman"], "");
    assert_eq!(run.stderr.matches("passed over").count(), 1);
}

#[test]
fn mac_bytes_need_a_character_set_only_for_names() {
    prints("date 2024-03-05T16:05 --form short --with-time --mac -l hi_IN", "5/3/2024 4:05 PM");
    itlkit(&["date", "--with-time", "--mac", "-l", "hi_IN"], "")
        .assert_fails(1, "no Mac character set can write");
}

#[test]
fn currencies_rounding_and_lists() {
    prints("number 5 --code jpy -l en_US", "¥5");
    prints("number 2.665 -2.665 --currency --rounding half-up", "$2.67\n-$2.67");
    prints("number -0.001 --currency --unsigned-zero", "$0.00");
    prints("number 0.0775 --percent --decimals 1", "7.8%");
    prints("number 1.5 2.25 --list -l de_DE", "1,5;2,25");
    prints("number 1500 --code GBP --format ¤#,##0", "£1,500");
    itlkit(&["number", "5", "--code", "UDS"], "").assert_fails(1, "the nearest are USD");
    itlkit(&["number", "5", "--rounding", "nearest"], "").assert_fails(2, "half-even");
}

#[test]
fn money_has_its_own_variable() {
    let environment = [("LANG", "de_DE.UTF-8"), ("LC_MONETARY", "en_GB")];
    assert_eq!(itlkit_in(&environment, &["number", "1.5"], "").text(), "1,5\n");
    assert_eq!(itlkit_in(&environment, &["number", "1.5", "--currency"], "").text(), "£1.50\n");
}

#[test]
fn a_fallback_from_the_environment_is_announced() {
    for (name, text, notice) in [
        ("id_ID.UTF-8", "1.234,5\n", ""),
        ("C.UTF-8", "1,234.5\n", ""),
        ("de_US.UTF-8", "1.234,5\n", "de_US.UTF-8 is not built in; using de_DE"),
        ("de_DE@foo", "1.234,5\n", "passing over the modifier `foo`"),
        ("de-u-nu-roman", "1.234,5\n", "passed over the keyword `nu-roman`"),
        ("tlh_XX", "1,234.5\n", "LANG=tlh_XX: the locale is not built in; using en_US"),
    ] {
        let run = itlkit_in(&[("LANG", name)], &["number", "1234.5"], "");
        assert_eq!(run.text(), text, "{name}");
        assert!(run.stderr.contains(notice), "{}", run.stderr);
        assert_eq!(run.stderr.is_empty(), notice.is_empty(), "{}", run.stderr);
    }
}

#[test]
fn a_stray_character_is_named_as_it_was_typed() {
    itlkit(&["number", "--parse", "5 KG", "-l", "de"], "").assert_fails(1, "K (U+004B) at byte 2");
}

#[test]
fn another_currency_is_read_with_a_warning_unless_one_is_chosen() {
    let run = itlkit(&["number", "--parse", "US$5.00", "-l", "en_CA"], "");
    assert_eq!(run.text(), "5\n");
    assert!(run.stderr.contains("the amount is in USD"), "{}", run.stderr);
    itlkit(&["number", "--parse", "$5.00", "--code", "USD", "-l", "en_CA"], "")
        .assert_fails(1, "$");
}

#[test]
fn an_arabic_number_is_one_word() {
    let number = itlkit(&["number", "12345.6", "-l", "ar_EG"], "");
    assert_eq!(itlkit(&["words", "-l", "ar_EG"], number.text()).text(), number.text());
}

#[test]
fn lines_are_read_as_people_save_them() {
    assert_eq!(itlkit(&["number", "-"], "\u{FEFF}1000\r\n\r\n -2000 \r").text(), "1,000\n-2,000\n");
    itlkit(&["date", "-"], "2024-02-29\n2023-02-29\n")
        .assert_fails(1, "line 2: `2023-02-29`: day 29");
}

#[test]
fn bad_values_and_bad_usage_are_told_apart() {
    itlkit(&["number", "1,5"], "").assert_fails(1, "at byte 1");
    itlkit(&["date", "@999999999999999"], "").assert_fails(1, "out of range");
    itlkit(&["number", "1", "--symbol", "$"], "").assert_fails(2, "--currency");
    itlkit(&["number", "1", "--currency", "--symbol", "₿", "--mac"], "").assert_fails(1, "U+20BF");
}

#[test]
fn locales_are_listed_and_shown() {
    let count = itlkit::locales::all().len();
    assert_eq!(itlkit(&["locales"], "").text().lines().count(), count);
    assert_eq!(itlkit(&["locales", "--json"], "").text().lines().count(), count);
    assert!(itlkit(&["locales", "de_CH"], "").text().contains("CHF-1'234.50"));
}

#[test]
fn the_toolbox_answers() {
    let request = r#"{"op":"DateString","seconds":2971850459,"form":1,"locale":"es_ES@classic"}"#;
    assert_eq!(itlkit(&["call"], request).text(), "{\"text\":\"mi\u{8E}rcoles, 4 marzo 1998\"}\n");
}
