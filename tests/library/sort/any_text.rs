//! What holds for any Unicode text, and for any bytes of a locale's character set.

use std::cmp::Ordering;

use itlkit::resource::Itl2;
use itlkit::sort::{Collator, Strength};
use itlkit::{Locale, locales, toolbox};
use proptest::collection::vec as list;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use unicode_normalization::UnicodeNormalization;

use super::{assert_order, itl2};
use crate::support;

/// The locales that are based on the root order, and that have a collator with these features.
fn todays_locales() -> Vec<Locale<'static>> {
    let variants = [locales::DE_DE_PHONEBK, locales::DE_AT_PHONEBK, locales::ES_ES_TRAD];
    let all = locales::all().chain(variants);
    all.filter(|locale| !locale.name().contains('@') && locale.collator().is_ok()).collect()
}

fn collators() -> impl Strategy<Value = Collator<'static>> {
    let strengths =
        [Strength::Primary, Strength::Secondary, Strength::Tertiary, Strength::Quaternary];
    let options = prop::array::uniform3(prop::bool::weighted(0.2));
    (select(todays_locales()), select(strengths.to_vec()), options).prop_map(
        |(locale, strength, options)| {
            let [is_natural, ignores_punctuation, has_capitals_first] = options;
            let collator = locale.collator().unwrap().strength(strength).natural(is_natural);
            collator.ignore_punctuation(ignores_punctuation).capitals_first(has_capitals_first)
        },
    )
}

/// Texts of a few characters from all of Unicode, with many that decompose or contract.
fn texts() -> impl Strategy<Value = Vec<String>> {
    let special = "aAåǻạcčhlL·иЙاأเกかがカーゝ가각\u{1100}\u{1161}\u{11A8}\u{FB2}\u{F71}\u{F72}\u{F73}\u{F80}\u{DD9}\u{DCF}\u{DCA}\u{344}\u{5B4}\u{654}\u{3099}01 ";
    let character = prop_oneof![
        3 => select(Vec::from_iter(special.chars())),
        2 => prop::char::range('\u{300}', '\u{345}'),
        2 => prop::char::range('\0', '\u{33FF}'),
        1 => prop::char::range('\0', '\u{1FFFF}'),
        1 => prop::char::range('\0', char::MAX),
    ];
    (list(character, 6), list(list(any::<Index>(), 0..7), 12)).prop_map(|(alphabet, texts)| {
        texts.iter().map(|text| text.iter().map(|pick| pick.get(&alphabet)).collect()).collect()
    })
}

/// The answers of Mac OS's loop with the table, and with the 68k code that reads it.
fn by_hooks(locale: Locale<'static>, a: &[u8], b: &[u8]) -> Vec<(Ordering, bool)> {
    // Without its tag the table is not recognised, so the code runs.
    let mut untagged = itl2(locale).as_bytes().to_vec();
    untagged[64] = 0;
    let resources = [itl2(locale), Itl2::parse(&untagged).unwrap()];
    let answer = |&resource: &Itl2<'_>| {
        let order = toolbox::compare_text(a, b, resource).unwrap().cmp(&0);
        (order, toolbox::identical_text(a, b, resource).unwrap() == 0)
    };
    resources.iter().take(if cfg!(feature = "m68k") { 2 } else { 1 }).map(answer).collect()
}

/// Codes of a set that have rules or are marks, a few letters, and the given random ones.
fn codes_to_try(locale: Locale<'_>, random: [u16; 6]) -> Vec<Vec<u8>> {
    let encoding = locale.encoding().unwrap();
    let special = "aAáåcChdzžslL·- éôœßئابةآ\u{64E}\u{651}\u{64B}ש\u{FB2A}\u{5B8}\u{5BC}\u{5B0}เไกา\u{E4D}\u{E38}\u{E3A}\u{E48}かがカｶーゝゞ가각家ā";
    let mut codes: Vec<_> =
        special.chars().filter_map(|it| encoding.encode(&String::from(it)).ok()).collect();
    for [first, second] in random.map(u16::to_be_bytes) {
        codes.push(if encoding.is_lead_byte(first) {
            vec![first, second | 0x80]
        } else {
            vec![first]
        });
    }
    codes
}

proptest! {
    #![proptest_config(support::seeded(500))]

    /// Keys are bytes, whose order is total. So is an order that agrees with them.
    #[test]
    fn compare_keys_and_the_bulk_sort_agree(collator in collators(), texts in texts()) {
        let keys: Vec<_> = texts.iter().map(|text| collator.key(text)).collect();
        for (a, a_key) in texts.iter().zip(&keys) {
            for (b, b_key) in texts.iter().zip(&keys) {
                prop_assert_eq!(collator.compare(a, b), a_key.cmp(b_key), "{:?} {:?}", a, b);
            }
        }
        let mut by_key: Vec<usize> = (0..texts.len()).collect();
        by_key.sort_by_key(|&index| &keys[index]);
        prop_assert_eq!(collator.sorted_indices(&texts), by_key);
    }

    #[test]
    fn canonically_equal_texts_tie(collator in collators(), texts in texts()) {
        // The witness may know a later Unicode, with marks that are unassigned in ours.
        let root = locales::EN_US.collator().unwrap();
        let is_assigned = |it: char| root.compare(&String::from(it), "\u{378}").is_lt();
        let texts: Vec<String> = texts.iter().map(|text| text.chars().filter(|&it| is_assigned(it)).collect()).collect();
        for text in texts.iter().chain([&texts.concat()]) {
            for spelling in [text.nfc().collect::<String>(), text.nfd().collect()] {
                prop_assert!(collator.equal(text, &spelling), "{:?}", text);
                prop_assert_eq!(collator.key(text), collator.key(&spelling), "{:?}", text);
            }
        }
    }
}

proptest! {
    #![proptest_config(support::seeded(3000))]

    #[test]
    fn mac_bytes_unicode_and_the_hooks_have_one_order(
        // Half of the cases go to the locales that have marks, prefixes or options.
        locale in prop_oneof![
            select(todays_locales()),
            select(todays_locales().into_iter().filter(|it| "ar da fa fr he hu ja th".contains(&it.name()[..2])).collect::<Vec<_>>()),
        ],
        random: [u16; 6],
        alphabet: [Index; 4],
        picks in list((0..4usize, 0..4usize, 0..4u8), 1..7),
    ) {
        let codes = codes_to_try(locale, random);
        // Half from the end of the list, where the locale's own letters are.
        let own = &codes[codes.len() - 16..];
        let code = |pick: usize| alphabet[pick].get(if pick == 0 { &codes } else { own }).clone();
        let mut a: Vec<u8> = picks.iter().flat_map(|pick| code(pick.0)).collect();
        let mut b: Vec<u8> = picks.iter().flat_map(|&(same, other, change)| code(if change == 0 { other } else { same })).collect();
        if random[0] % 4 == 0 {
            a = picks.iter().rev().flat_map(|pick| code(pick.0)).collect();
        }
        if random[1] % 4 == 0 {
            b.splice(..0, code(0));
        }

        let collator = locale.collator().unwrap();
        let expected = collator.compare(&a, &b);
        let encoding = locale.encoding().unwrap();
        if let (Ok(x), Ok(y)) = (encoding.decode(&a), encoding.decode(&b)) {
            prop_assert_eq!(collator.compare(&x, &y), expected, "{:?} {:?}", x, y);
            prop_assert_eq!(collator.key(&x), collator.key(&a), "{:?}", x);
        }
        // Mac OS calls no hook if one text is the start of the other.
        if !a.starts_with(&b) && !b.starts_with(&a) {
            let is_identical = collator.primary_only(true).equal(&a, &b);
            for answer in by_hooks(locale, &a, &b) {
                prop_assert_eq!(answer, (expected, is_identical), "{:X?} {:X?}", a, b);
            }
        }
    }
}

#[test]
fn the_examples_of_the_manual_sort_as_in_icu() {
    let english = locales::EN_US.collator().unwrap();
    assert_order(&english, "_drafts [old] a_b a1 ab zebra");
    assert_order(&english, "resume Resume résumé αλέξης Άννα Βασίλης Ωμέγα анна Борис Ёлкин Яков");
    assert_order(&locales::FR_FR.collator().unwrap(), "cote coté côte côté");
    assert_order(&locales::FR_CA.collator().unwrap(), "cote côte coté côté");
}

#[test]
#[cfg(feature = "cjk")]
fn japanese_and_chinese_sort_as_in_icu() {
    let japanese = locales::JA_JP.collator().unwrap();
    assert_order(&japanese, "ラアメ ラーメン ラアメン ライス");
    assert!(japanese.primary_only(true).equal("ラーメン", "ラアメン"));
    assert_order(&locales::ZH_CN.collator().unwrap(), "陈璐 陈梅 陈婷 陈玉");
}

#[test]
fn a_long_run_of_marks_sorts_by_class_and_joins_its_letter() {
    let swedish = locales::SV_SE.collator().unwrap();
    let below = "\u{323}".repeat(5000);
    let ring_last = format!("a{below}\u{30A}");
    assert!(
        swedish.equal(&ring_last, &format!("å{below}")) && swedish.compare(&ring_last, "z").is_gt()
    );
    // Each of these marks makes a contraction with one that is 5,000 further on.
    let tibetan = "\u{F71}".repeat(5000) + &"\u{F72}".repeat(5000);
    assert_eq!(swedish.key(&tibetan), swedish.key(&"\u{F73}".repeat(5000)));
}

#[test]
fn no_character_breaks_the_bound_on_a_key() {
    // Only a character that stands for several can come near the bound.
    let expands = |character: &char| [*character].into_iter().nfkd().count() > 2;
    let blocks = ('\0'..'\u{3400}').chain('\u{FB00}'..'\u{FFFF}').chain('\u{1F100}'..'\u{1F300}');
    let long: Vec<char> = blocks.filter(expands).collect();
    assert!(long.contains(&'\u{FDFA}'));
    for name in ["en", "en@classic", "ar", "da", "fa", "th", "ja", "ko", "zh", "zh-TW"] {
        let Ok(collator) = locales::find(name).unwrap().locale().collator() else { continue };
        for (collator, room) in
            [(collator.clone(), 1), (collator.strength(Strength::Quaternary), 2)]
        {
            for character in long.iter().chain(&['\u{FDFD}', '\u{10FFFF}', 'ß']) {
                let text = String::from(*character).repeat(9);
                let len = collator.key(&text).as_ref().len();
                assert!(len <= room * (12 * text.len() + 8), "{name}: {character}: {len}");
            }
        }
    }
}
