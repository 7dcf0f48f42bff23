//! Finding one text in another.

use itlkit::locales;
use itlkit::sort::Strength::{self, Primary, Secondary, Tertiary};
use proptest::prelude::*;

use crate::support;

#[test]
fn a_match_takes_whole_letters_at_the_strength() {
    let cases: [(&str, Strength, &str, &str, Option<&str>); 16] = [
        ("en", Primary, "Sigrid Æsa", "aesa", Some("Æsa")),
        ("en", Primary, "Æsa", "esa", None),
        ("en", Primary, "Æ", "a", None),
        ("en", Primary, "Straße 5", "STRASSE", Some("Straße")),
        ("en", Primary, "cafe\u{301}!", "café", Some("cafe\u{301}")),
        ("en", Secondary, "cafe\u{301} CAFE", "cafe", Some("CAFE")),
        ("en", Secondary, "cafe CAFE\u{301}", "café", Some("CAFE\u{301}")),
        ("en", Tertiary, "Иван иван", "иван", Some("иван")),
        ("en", Tertiary, "soft\u{AD}ware", "software", Some("soft\u{AD}ware")),
        ("en-u-ka-shifted", Primary, "a (co-op) b", "coop", Some("co-op")),
        ("en-u-kn", Tertiary, "file10", "file1", Some("file1")),
        ("en@classic", Primary, "Sigrid Æsa", "aesa", Some("Æsa")),
        ("sv", Primary, "åka", "aka", None),
        ("cs", Primary, "chata Cena", "c", Some("C")),
        ("de-u-co-phonebk", Primary, "Herr Müller", "mueller", Some("Müller")),
        ("en", Primary, "anything", "", Some("")),
    ];
    for (name, strength, text, pattern, expected) in cases {
        let locale = locales::find(name).unwrap().locale();
        let collator = locale.collator().unwrap().strength(strength);
        assert_eq!(
            collator.find(text, pattern).map(|range| &text[range]),
            expected,
            "{text} {pattern}"
        );
        assert_eq!(collator.contains(text, pattern), expected.is_some());

        let encoding = locale.encoding().unwrap();
        if let (Ok(text), Ok(pattern)) = (encoding.encode(text), encoding.encode(pattern)) {
            let found = collator.find(&text, &pattern).map(|range| text[range].to_vec());
            assert_eq!(found, expected.map(|it| encoding.encode(it).unwrap()));
        }
    }
}

#[test]
fn a_prefix_must_come_first() {
    let collator = locales::EN_US.collator().unwrap().primary_only(true);
    assert_eq!(collator.find_at_start("Émile Zola", "emi"), Some(0..4));
    assert!(!collator.starts_with("Émile Zola", "zola") && !collator.starts_with("Em", "emi"));
    assert_eq!(collator.ignore_punctuation(true).find_at_start("'t Hooft", "th"), Some(1..4));
}

#[test]
fn a_long_pattern_that_nearly_matches_everywhere_is_found() {
    let pattern = "a".repeat(8000) + "b";
    let text = "a".repeat(8000) + &pattern;
    assert_eq!(locales::EN_US.collator().unwrap().find(&text, &pattern), Some(8000..16_001));
}

proptest! {
    #![proptest_config(support::seeded(1000))]

    /// With no contractions or separate marks, a match is any slice that is equal to the pattern.
    #[test]
    fn the_first_equal_slice_is_found(
        text in "[aeAáæßsя]{0,10}",
        pattern in "[aeAáæßsя]{1,3}",
        strength in prop::sample::select(&[Primary, Secondary, Tertiary][..]),
    ) {
        let collator = locales::EN_US.collator().unwrap().strength(strength);
        let places: Vec<usize> = (0..=text.len()).filter(|&at| text.is_char_boundary(at)).collect();
        let mut slices = places.iter().flat_map(|&start| places.iter().map(move |&end| start..end));
        let expected = slices.find(|range| text.get(range.clone()).is_some_and(|it| collator.equal(it, &pattern)));
        prop_assert_eq!(collator.find(&text, &pattern), expected.clone());
        prop_assert_eq!(collator.starts_with(&text, &pattern), expected.is_some_and(|range| range.start == 0));
    }
}
