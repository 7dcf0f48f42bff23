//! Each fast path against the plain order, on random tables and on the built-in ones.

use alloc::{string::String, vec, vec::Vec};

use proptest::collection::vec as list;
use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::resource::order_table::flag;
use crate::testing::{Coverage, seeded};

/// Few enough that texts often share a prefix and hit a rule.
const BYTES: &[u8] =
    b"aAcChHszl019 -\0\x81\x82\x83\x87\x8C\xA0\xA7\xAE\xC3\xCB\xD0\xD8\xE0\xE1\xE8\xEE\xF1";
const CHARACTERS: &str = "aAcChHszl019 -\0·áåßÆ–žŁłšœяЯиΩابเกかカーゝ漢陈가٣\u{301}\u{306}\u{30A}\u{30C}\u{323}\u{64E}\u{651}\u{653}\u{200C}\u{3099}😀";
/// For texts that are mostly ready in the 2-byte locales.
#[cfg(feature = "cjk")]
const EAST_ASIAN: &str = "かカが漢陈あーゝッa1、";

/// A contraction or expansion of a few of the `BYTES`, as a record of an order table.
fn random_rule() -> impl Strategy<Value = [u8; Rule::LEN]> {
    let pattern = list(select(BYTES), 1..=4);
    let weights = (0..4u8, 0..3u8, 1..4u8);
    let expansion_end = proptest::option::of(select(BYTES));
    (pattern, weights, expansion_end, 0..4usize).prop_map(
        |(bytes, weights, expansion_end, take)| {
            let (primary, minor, secondary) = weights;
            let mut rule = Rule {
                pattern: core::array::from_fn(|at| bytes.get(at).copied().unwrap_or(0)),
                unit: 0,
                // A rule with no primary weight is ignorable, and may have no minor weight either.
                weight: u16::from_be_bytes([primary, minor.min(primary)]),
                secondary,
                expansion: [0, expansion_end.unwrap_or(0)],
                take: 1,
            };
            rule.take += (take % rule.pattern().len()) as u8;
            rule.to_record()
        },
    )
}

/// The built-in order with random rules, and with random weights and flags for the `BYTES`. There are
/// few weights, so that many bytes tie.
fn random_table() -> impl Strategy<Value = Collator<'static>> {
    let one_flag = (0..6).prop_map(|bit| 1u8 << bit);
    let in_rules = Just(flag::BEGINS | flag::CONTINUES);
    let flags = prop_oneof![4 => Just(0), 2 => one_flag, 2 => in_rules, 1 => 0..64u8];
    let entries = list((1..5u8, 1..4u8, flags), BYTES.len());
    let rules = list(random_rule(), 0..12);
    (entries, rules, any::<bool>()).prop_map(|(entries, mut rules, is_reversed)| {
        let mut tables = *built_in::TABLE.bytes;
        for (&byte, (primary, secondary, flags)) in BYTES.iter().zip(entries) {
            for (table, value) in tables.iter_mut().zip([primary, secondary, flags]) {
                table[usize::from(byte)] = value;
            }
        }
        rules.sort_unstable();
        let table = OrderTable { bytes: &tables, rules: &rules, is_reversed }.validate().unwrap();
        let mut collator = crate::locales::EN_US_CLASSIC.collator().unwrap();
        (collator.table, collator.settings) = KeptTable::of_ranks(table, rules.clone().into());
        // The narrower turns Unicode into Mac OS Roman, which has no lead bytes.
        if table.has_leads() {
            collator.narrower = Narrower::NONE;
        }
        collator
    })
}

/// Random and built-in orders, each with random options.
fn collators() -> impl Strategy<Value = Collator<'static>> {
    let all: Vec<_> = crate::locales::all().filter_map(|locale| locale.collator().ok()).collect();
    // Without its supplement, a locale has an order table of version 2 and no tailoring.
    let built_in = (select(all), prop::bool::weighted(0.15)).prop_map(|(mut collator, is_bare)| {
        if is_bare {
            collator.tailoring = None;
        }
        collator
    });
    let strength = select(&[Strength::Primary, Strength::Secondary, Strength::Quaternary][..]);
    let rarely = || prop::bool::weighted(0.2);
    let options = (prop::option::weighted(0.3, strength), rarely(), rarely(), rarely());
    (prop_oneof![1 => random_table(), 3 => built_in], options).prop_map(
        |(mut collator, options)| {
            let (strength, is_natural, ignores_punctuation, has_capitals_first) = options;
            collator.settings.ignores_punctuation ^= ignores_punctuation;
            if has_capitals_first {
                collator.settings.case_first = CaseFirst::Upper;
            }
            collator.strength(strength.unwrap_or_default()).natural(is_natural)
        },
    )
}

/// Texts made of a few shared stems, so that they tie deeply.
fn texts<T: Clone + core::fmt::Debug + 'static>(
    alphabet: Vec<T>,
) -> impl Strategy<Value = Vec<Vec<T>>> {
    // Long stems of the first few letters give long common prefixes; short ones bring in the rest.
    let piece =
        prop_oneof![list(select(alphabet[..6].to_vec()), 0..14), list(select(alphabet), 0..4)];
    (list(piece, 5), list(list(0..5usize, 0..5), 0..30)).prop_map(|(stems, texts)| {
        texts
            .iter()
            .map(|text| text.iter().flat_map(|&stem| stems[stem].clone()).collect())
            .collect()
    })
}

/// How often the fast paths answered.
#[derive(Default)]
struct PathCoverage {
    keys: Coverage,
    walks: Coverage,
    wide: Coverage,
}

/// Holds keys, comparisons and sorting to the order of the plain keys.
fn check<T: Sortable>(collator: &Collator<'_>, texts: &[T], coverage: &PathCoverage) {
    // A generous bound on the length of a key, which a fourth level makes longer.
    let room = if collator.settings.strength == Strength::Quaternary { 2 } else { 1 };
    let plain_key = |text: &T| {
        let text = text.sortable_bytes();
        let mut key = vec![0; room * (12 * text.len() + 8)];
        coverage.keys.count(collator.quick_key::<T::Reading>(text, &mut key));
        let len = collator.plain_key::<T::Reading>(text, &mut key);
        key[..len].to_vec()
    };
    let keys: Vec<_> = texts.iter().map(plain_key).collect();
    for (a, key) in texts.iter().zip(&keys) {
        let x = a.sortable_bytes();
        assert_eq!(collator.key(a).as_ref(), key, "{x:X?}");
        for (b, other_key) in texts.iter().zip(&keys) {
            let y = b.sortable_bytes();
            let expected = key.cmp(other_key);
            assert_eq!(collator.plain_compare::<T::Reading>(x, y, 0), expected, "{x:X?} {y:X?}");
            assert_eq!(collator.compare(a, b), expected, "{x:X?} {y:X?}");
            if collator.quick.has_leads {
                let primaries = collator.first_wide_primaries::<T::Reading>(x, y);
                coverage.wide.count(primaries.filter(|&(x, y)| x != y && x != 0 && y != 0));
            }
            coverage.walks.count(collator.walk::<T::Reading>(
                x,
                y,
                quick_compare::common_len(x, y, 0),
            ));
        }
    }
    let mut by_key: Vec<_> = (0..texts.len()).collect();
    by_key.sort_by_key(|&index| &keys[index]);
    assert_eq!(collator.sorted_indices(texts), by_key);
}

fn check_many<T: Sortable + core::fmt::Debug>(
    cases: u32,
    collators: impl Strategy<Value = Collator<'static>>,
    texts: impl Strategy<Value = Vec<T>>,
) -> PathCoverage {
    let coverage = PathCoverage::default();
    proptest!(seeded(cases), |(collator in collators, texts in texts)| check(&collator, &texts, &coverage));
    coverage.keys.assert_took_percent(25);
    coverage.walks.assert_took_percent(15);
    coverage
}

fn strings(alphabet: &str) -> impl Strategy<Value = Vec<String>> {
    texts(alphabet.chars().collect())
        .prop_map(|texts| texts.iter().map(String::from_iter).collect())
}

#[test]
fn all_paths_agree_on_mac_bytes() {
    check_many(300, collators(), texts(BYTES.to_vec()));
}

#[test]
fn all_paths_agree_on_unicode() {
    check_many(300, collators(), strings(CHARACTERS));
}

#[test]
fn all_paths_agree_on_two_byte_utf8() {
    let russian = Just(crate::locales::RU_RU.collator().unwrap());
    check_many(60, russian, strings("аАбеёжийЙ \u{306}\u{301}ω"));
}

#[test]
fn all_paths_agree_on_bytes_that_are_not_utf8() {
    let bytes = b"aAcChH\xC3\xA1\x81\xCC\xD0\xB0\xE3\x82\x99\xF0\xFF".to_vec();
    let wrapped = |texts: Vec<Vec<u8>>| texts.into_iter().map(crate::sort::Utf8Bytes).collect();
    check_many(150, collators(), texts(bytes).prop_map(wrapped));
}

#[test]
#[cfg(feature = "cjk")]
fn all_paths_agree_in_the_two_byte_locales() {
    use crate::locales::{JA_JP, KO_KR, ZH_CN, ZH_TW};

    let collators = [JA_JP, KO_KR, ZH_CN, ZH_TW].map(|locale| locale.collator().unwrap());
    check_many(60, select(collators.to_vec()), strings(EAST_ASIAN)).wide.assert_took_percent(15);
    let encoded = |texts: Vec<String>| {
        let in_set = texts.iter().map(|text| text.replace('陈', "陳"));
        in_set.map(|text| Encoding::JAPANESE.encode(&text).unwrap()).collect()
    };
    check_many(40, Just(collators[0].clone()), strings(EAST_ASIAN).prop_map(encoded))
        .wide
        .assert_took_percent(15);
}
