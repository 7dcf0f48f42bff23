//! Outside witnesses: Unicode's conformance tests, and a sample of ICU 78.3's answers.
//!
//! `tools/unicode/compare.py --sample` writes the sample.

use std::io::Read;

use itlkit::locales;
use itlkit::sort::{Collator, Strength};
use serde_json::Value;

use crate::support;

fn unzipped(bytes: &[u8]) -> String {
    let mut text = String::new();
    flate2::read::GzDecoder::new(bytes).read_to_string(&mut text).unwrap();
    text
}

/// Each record, with its collator. Without `cjk`, the 2-byte locales have none.
fn sample() -> Vec<(Collator<'static>, Value)> {
    let mut records = Vec::new();
    for line in unzipped(include_bytes!("icu-78.jsonl.gz")).lines() {
        let record: Value = serde_json::from_str(line).unwrap();
        let found = locales::find(record["locale"].as_str().unwrap()).unwrap();
        assert!(!found.is_fallback(), "{}", record["locale"]);
        if cfg!(feature = "cjk") || !found.locale().encoding().unwrap().is_two_byte() {
            records.push((found.locale().collator().unwrap(), record));
        }
    }
    records
}

fn strings(list: &Value) -> Vec<&str> {
    list.as_array().unwrap().iter().map(|text| text.as_str().unwrap()).collect()
}

#[test]
fn every_locale_sorts_the_sample_as_icu_does() {
    let mut compared = 0;
    for (collator, record) in sample() {
        let Some(groups) = record["order"].as_array() else { continue };
        let ranked = groups.iter().enumerate();
        let ranked: Vec<(usize, &str)> = ranked
            .flat_map(|(rank, ties)| strings(ties).into_iter().map(move |it| (rank, it)))
            .collect();
        for pair in ranked.windows(2) {
            let [(a_rank, a), (b_rank, b)] = *pair else { unreachable!() };
            let expected = a_rank.cmp(&b_rank);
            assert_eq!(collator.compare(a, b), expected, "{} {a:?} {b:?}", record["locale"]);
            assert_eq!(
                collator.key(a).cmp(&collator.key(b)),
                expected,
                "{} {a:?} {b:?}",
                record["locale"]
            );
            compared += 1;
        }
    }
    assert!(compared > 15_000, "{compared}");
}

#[test]
fn index_letters_are_those_of_icu() {
    let mut compared = 0;
    for (collator, record) in sample() {
        let Some(index) = record["index"].as_object() else { continue };
        let letters: Vec<&str> = collator.index_letters().collect();
        assert_eq!(letters, strings(&record["index_letters"]), "{}", record["locale"]);
        for (text, letter) in index {
            assert_eq!(
                collator.index_letter(text).unwrap_or(""),
                letter,
                "{} {text:?}",
                record["locale"]
            );
            compared += 1;
        }
    }
    assert!(compared > 4000, "{compared}");
}

#[test]
#[ignore = "needs ../shared"]
fn unicodes_conformance_tests_have_no_inverted_pair() {
    let root = locales::EN_US.collator().unwrap();
    let shifted = root.clone().ignore_punctuation(true).strength(Strength::Quaternary);
    for (name, collator) in [("NON_IGNORABLE", root), ("SHIFTED", shifted)] {
        let path = format!("real/collation/CollationTest_CLDR_{name}_SHORT.txt.gz");
        let file = unzipped(&support::shared_bytes(&path));
        let lines = file.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
        // A line with a surrogate is no `&str`.
        let character = |hex| char::from_u32(u32::from_str_radix(hex, 16).unwrap());
        let texts: Vec<String> =
            lines.filter_map(|line| line.split(' ').map(character).collect()).collect();
        assert!(texts.len() > 190_000, "{}", texts.len());

        let keys: Vec<_> = texts.iter().map(|text| collator.key(text)).collect();
        for (pair, keys) in texts.windows(2).zip(keys.windows(2)) {
            let order = collator.compare(&pair[0], &pair[1]);
            assert!(order.is_le() && order == keys[0].cmp(&keys[1]), "{name}: {pair:?}");
        }
    }
}
