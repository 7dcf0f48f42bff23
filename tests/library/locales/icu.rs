//! Every locale prints what ICU 78.3 prints, in every form.
//!
//! The answers are from `tools/unicode/compare_formats.py`: its committed sample, or through
//! `ICU_FORMATS` a larger set that it has just made.

use std::collections::BTreeMap;
use std::io::Read;

use itlkit::date::{DateTime, Dates};
use itlkit::locales;
use itlkit::number::{Number, Numbers};

fn date(dates: &Dates, words: &[&str], value: &str) -> String {
    let form = words[0].parse().unwrap();
    let moment: DateTime = value.parse().unwrap();
    match words.get(1) {
        None => dates.format(form, moment).to_string(),
        Some(&"with-time") => dates.with_time(form, moment).to_string(),
        Some(_) => dates.with_seconds(form, moment).to_string(),
    }
}

fn number(numbers: &Numbers, words: &[&str], value: Number<'_>) -> String {
    let option = |key: &str| words.iter().find_map(|word| word.strip_prefix(key));
    let other = option("code=").map(|code| numbers.currency(code).unwrap());
    let numbers = other.as_ref().unwrap_or(numbers);
    let mut formatted = match words[0] {
        "plain" => numbers.number(value),
        "percent" => numbers.percent(value),
        "money" => numbers.money(value),
        _ => numbers.accounting(value),
    };
    if let Some(decimals) = option("decimals=") {
        formatted = formatted.decimals(decimals.parse().unwrap());
    }
    if let Some(rounding) = option("rounding=") {
        formatted = formatted.rounding(rounding.parse().unwrap());
    }
    if words.contains(&"unsigned-zero") {
        formatted = formatted.unsigned_zero();
    }
    formatted.to_string()
}

/// The value as text, which takes the plain path, and scaled, which takes the fast one.
fn exact_forms(value: &str) -> [Number<'_>; 2] {
    let scale = value.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    let units: i128 = value.replace('.', "").parse().unwrap();
    let text = Number::parse(value).unwrap();
    // An integer has no negative zero.
    [text, if units == 0 { text } else { Number::scaled(units, scale as u8) }]
}

#[test]
#[cfg_attr(
    not(all(feature = "cjk", feature = "calendars")),
    ignore = "needs `cjk` and `calendars`"
)]
fn every_form_of_every_locale() {
    let sample = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/icu-formats.tsv.gz");
    let packed = std::fs::read(std::env::var("ICU_FORMATS").unwrap_or(sample.into())).unwrap();
    let mut text = String::new();
    flate2::read::GzDecoder::new(&packed[..]).read_to_string(&mut text).unwrap();
    let rows: Vec<Vec<&str>> = text.lines().map(|line| line.split('\t').collect()).collect();
    assert!(rows.len() > 10_000);

    // One example for each locale and form.
    let mut differences = BTreeMap::new();
    for of_locale in rows.chunk_by(|row, next| row[0] == next[0]) {
        let name = of_locale[0][0];
        let found = locales::find(name).unwrap();
        assert!(!found.is_fallback(), "{name}");
        let dates = found.locale().dates().unwrap();
        let numbers = found.locale().numbers().unwrap();
        for row in of_locale {
            let [_, form, value, wanted] = row[..] else { panic!("{row:?}") };
            let words: Vec<&str> = form.split(' ').collect();
            let ours = match words[0] {
                "date" => vec![date(&dates, &words[1..], value)],
                _ => exact_forms(value).map(|value| number(&numbers, &words[1..], value)).into(),
            };
            if let Some(ours) = ours.iter().find(|&ours| ours != wanted) {
                differences.insert(
                    (name, form),
                    format!("{name} {form} {value}: {ours:?}, not {wanted:?}"),
                );
            }
        }
    }
    let lines: Vec<String> = differences.into_values().collect();
    assert!(lines.is_empty(), "{} differences:\n{}", lines.len(), lines.join("\n"));
}
