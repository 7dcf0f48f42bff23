//! Each fast path against the plain order, on random tables and on the built-in ones.

use alloc::{string::String, vec, vec::Vec};

use proptest::collection::vec as list;
use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::TextForm;
use crate::testing::seeded;

/// Few enough that texts often share a prefix and hit a rule.
const BYTES: &[u8] = b"aAcChHsz019 -\0\x87\x8C\xA7\xAE\xD0";
const CHARACTERS: &str = "aAcChHsz019 -\0áåßÆ–žŁłšœяЯاเก\u{301}\u{30A}\u{30C}\u{653}\u{200C}😀";

fn random_table() -> impl Strategy<Value = Collator<'static>> {
    let byte = || select(BYTES);
    let flags = prop_oneof![4 => Just(0), 2 => (0..6).prop_map(|bit| 1u8 << bit), 2 => Just(12), 1 => 0..64u8];
    let rule =
        (list(byte(), 1..=4), 0..4u8, 0..3u8, 1..4u8, proptest::option::of(byte()), 0..4usize);
    (list((1..5u8, 1..4u8, flags), BYTES.len()), list(rule, 0..12), any::<bool>()).prop_map(
        |(bytes, rules, is_reversed)| {
            let mut tables = *built_in::TABLE.bytes;
            for (&byte, (primary, secondary, flags)) in BYTES.iter().zip(bytes) {
                for (table, value) in tables.iter_mut().zip([primary, secondary, flags]) {
                    table[usize::from(byte)] = value;
                }
            }
            let record = |(bytes, major, minor, secondary, second, take): (
                Vec<u8>,
                u8,
                u8,
                u8,
                Option<u8>,
                usize,
            )| {
                let pattern = core::array::from_fn(|at| bytes.get(at).copied().unwrap_or(0));
                let weight = u16::from_be_bytes([major, minor.min(major)]);
                let rule = Rule {
                    pattern,
                    unit: 0,
                    weight,
                    secondary,
                    expansion: [0, second.unwrap_or(0)],
                    take: 1,
                };
                Rule { take: (1 + take % rule.pattern().len()) as u8, ..rule }.to_record()
            };
            let mut rules: Vec<_> = rules.into_iter().map(record).collect();
            rules.sort_unstable();
            let table =
                OrderTable { bytes: &tables, rules: &rules, is_reversed }.validate().unwrap();
            Collator::prepare(table, rules.clone().into(), Encoding::ROMAN, Aliases::default())
        },
    )
}

fn collators() -> impl Strategy<Value = Collator<'static>> {
    let built_in = select(crate::locales::all().collect::<Vec<_>>())
        .prop_map(|locale| locale.collator().unwrap());
    let options = (prop::bool::weighted(0.3), prop::bool::weighted(0.2));
    (prop_oneof![random_table(), built_in], options).prop_map(
        |(collator, (natural, primary_only))| collator.natural(natural).primary_only(primary_only),
    )
}

/// Texts made of a few shared stems, so that they tie deeply.
fn texts<T: Clone + core::fmt::Debug + 'static>(
    alphabet: Vec<T>,
) -> impl Strategy<Value = Vec<Vec<T>>> {
    let piece =
        prop_oneof![list(select(alphabet[..6].to_vec()), 0..14), list(select(alphabet), 0..4)];
    (list(piece, 5), list(list(0..5usize, 0..5), 0..40)).prop_map(|(stems, texts)| {
        texts
            .iter()
            .map(|text| text.iter().flat_map(|&stem| stems[stem].clone()).collect())
            .collect()
    })
}

fn check<F: TextForm + Text<Form = F> + ?Sized>(collator: &Collator<'_>, texts: &[&F]) {
    let plain_key = |text: &F| {
        let mut key = vec![0; 12 * text.bytes().len() + 8];
        let len = collator.plain_key(text, &mut key);
        key[..len].to_vec()
    };
    let keys: Vec<_> = texts.iter().map(|text| plain_key(text)).collect();
    for (a, key) in texts.iter().zip(&keys) {
        assert_eq!(collator.key(a).as_ref(), key);
        for (b, other_key) in texts.iter().zip(&keys) {
            assert_eq!(
                collator.plain_compare(*a, *b, 0),
                key.cmp(other_key),
                "{:?} {:?}",
                a.bytes(),
                b.bytes()
            );
            assert_eq!(
                collator.compare(a, b),
                key.cmp(other_key),
                "{:?} {:?}",
                a.bytes(),
                b.bytes()
            );
        }
    }
    let mut by_key: Vec<_> = (0..texts.len()).collect();
    by_key.sort_by_key(|&index| &keys[index]);
    assert_eq!(collator.sorted_indices(texts), by_key);
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn all_paths_agree_on_mac_bytes(collator in collators(), texts in texts(BYTES.to_vec())) {
        check(&collator, &texts.iter().map(Vec::as_slice).collect::<Vec<_>>());
    }

    #[test]
    fn all_paths_agree_on_unicode(collator in collators(), texts in texts(CHARACTERS.chars().collect())) {
        let texts: Vec<String> = texts.iter().map(String::from_iter).collect();
        check(&collator, &texts.iter().map(String::as_str).collect::<Vec<_>>());
    }
}
