//! Today's locales print what ICU prints.

use itlkit::date::DateForm;
use itlkit::{Locale, locales, number::Number};
use serde_json::{Map, Value};

use crate::support;

/// The Persian calendar needs a feature.
const OTHER_CALENDARS: &[&str] = if cfg!(feature = "calendars") { &[] } else { &["fa_IR"] };
/// So do the 2-byte encodings.
const ABSENT: &[&str] =
    if cfg!(feature = "cjk") { &[] } else { &["ja_JP", "ko_KR", "zh_CN", "zh_TW"] };

/// The answers are those of ICU 78.2, and 78.3 has another group separator here.
const NEWER: &[&str] = &["fr_CH"];

/// Holds `format` to every example under `key` in every locale.
fn check(key: &str, left_out: &[&str], format: impl Fn(Locale<'_>, &str) -> String) {
    let json = support::shared_bytes("real/cldr/expected.json");
    let expected: Map<String, Value> = serde_json::from_slice(&json).unwrap();
    let plain_spaces = |text: &str| text.replace(['\u{A0}', '\u{202F}'], " ");
    for (name, answers) in &expected {
        if ABSENT.iter().chain(left_out).any(|absent| absent == name) {
            continue;
        }
        let locale = locales::find(name).unwrap().locale();
        assert_eq!(locale.name(), name);
        for (input, text) in answers[key].as_object().unwrap() {
            let wanted = plain_spaces(text.as_str().unwrap());
            assert_eq!(plain_spaces(&format(locale, input)), wanted, "{name} {key} {input}");
        }
    }
}

fn check_form(key: &str, left_out: &[&str], form: DateForm) {
    check(key, left_out, |locale, input| {
        let moment: itlkit::date::DateTime = input.parse().unwrap();
        locale.date_formatter(form).unwrap().format(moment).to_string()
    });
}

#[test]
#[ignore = "needs ../shared"]
fn dates() {
    check_form("long", OTHER_CALENDARS, DateForm::Long);
    check_form("no-weekday", OTHER_CALENDARS, DateForm::NoWeekday);
    check_form("month-year", OTHER_CALENDARS, DateForm::MonthYear);
    check_form("short", OTHER_CALENDARS, DateForm::Short);
}

#[test]
#[ignore = "needs ../shared"]
fn times() {
    check_form("time", &[], DateForm::TimeWithSeconds);
}

#[test]
#[ignore = "needs ../shared"]
fn numbers() {
    check("number", NEWER, |locale, input| {
        format!("{:.2}", locale.numbers().unwrap().number(input.parse::<f64>().unwrap()))
    });
}

#[test]
#[ignore = "needs ../shared"]
fn money() {
    check("currency", NEWER, |locale, input| {
        locale.numbers().unwrap().money(Number::parse(input).unwrap()).to_string()
    });
}
