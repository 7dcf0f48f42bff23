//! Each fast path against the plain order, on random tables and on the built-in ones.

use alloc::collections::BTreeSet;
use alloc::{boxed::Box, string::String, vec, vec::Vec};

use proptest::collection::vec as list;
use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::resource::order_table::{Rule, flag};
use crate::testing::{Coverage, seeded};
use crate::text::sealed::Sealed as _;
use crate::vector::at_each_level;

/// Few enough that texts often share a prefix and hit a rule.
const BYTES: &[u8] =
    b"aAcChHszl019 -\0\x81\x82\x83\x87\x8C\xA0\xA7\xAE\xC3\xCB\xD0\xD8\xE0\xE1\xE8\xEE\xF1";
const CHARACTERS: &str = "aAcChHszl019 -\0·áåßÆ–žŁłšœяЯиΩابเกかカーゝ漢陈가٣\u{301}\u{306}\u{30A}\u{30C}\u{323}\u{64E}\u{651}\u{653}\u{200C}\u{3099}😀";
/// For texts that are mostly ready in the 2-byte locales.
#[cfg(feature = "cjk")]
const EAST_ASIAN: &str = "かカーアが漢ッあ陈ゝヾ\u{3099}a1、";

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
    (entries, rules, any::<bool>()).prop_map(|(entries, rules, is_reversed)| {
        let entries = BYTES.iter().copied().zip(entries.into_iter().map(Into::into));
        with_table(entries, rules, is_reversed)
    })
}

/// The built-in order with these rules, and with another primary weight, rank and flags for some bytes.
fn with_table(
    entries: impl IntoIterator<Item = (u8, [u8; 3])>,
    mut rules: Vec<[u8; Rule::LEN]>,
    is_reversed: bool,
) -> Collator<'static> {
    let mut tables = *built_in::TABLE.bytes;
    for (byte, values) in entries {
        for (table, value) in tables.iter_mut().zip(values) {
            table[usize::from(byte)] = value;
        }
    }
    rules.sort_unstable();
    let bytes = Box::leak(Box::new(tables));
    let table = OrderTable { bytes, rules: rules.leak(), is_reversed }.validate().unwrap();
    let mut collator = crate::locales::EN_US_CLASSIC.collator().unwrap();
    collator.table = KeptTable::Ranks(table);
    collator.settings = collator.table.settings();
    with_derived_letters(collator)
}

fn with_derived_letters(mut collator: Collator<'static>) -> Collator<'static> {
    collator.letters = KeptLetters::derive(&collator);
    collator.update_limits();
    collator
}

/// The same order with no letters, so that nothing but the plain order answers.
fn without_letters<'a>(collator: &Collator<'a>) -> Collator<'a> {
    Collator { letters: KeptLetters::pending(), ..collator.clone() }
}

/// One collator for each different order that is built in.
fn built_in_orders() -> Vec<Collator<'static>> {
    let mut seen = BTreeSet::new();
    let all = crate::locales::all().filter_map(|locale| locale.collator().ok());
    all.filter(|collator| seen.insert(collator.version())).collect()
}

/// Random and built-in orders, each with random options.
fn collators() -> impl Strategy<Value = Collator<'static>> {
    let all = built_in_orders();
    // Without its supplement, a locale has an order table of version 2 and no tailoring.
    let built_in = (select(all), prop::bool::weighted(0.15)).prop_map(|(mut collator, is_bare)| {
        if is_bare {
            collator.tailoring = None;
            return with_derived_letters(collator);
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
    keys_by_blocks: Coverage,
    keys_by_letters: Coverage,
    bytes: Coverage,
    walks: Coverage,
    window: Coverage,
    wide: Coverage,
    leading: Coverage,
    home: Coverage,
    initials: Coverage,
    short_keys: Coverage,
    wide_keys: Coverage,
    comparisons_by_letters: Coverage,
}

fn plain_key<T: Sortable + ?Sized>(plain: &Collator<'_>, text: &T) -> Vec<u8> {
    // A generous bound on the length of a key, which a fourth level makes longer.
    let room = if plain.settings.strength == Strength::Quaternary { 2 } else { 1 };
    let text = text.sortable_bytes();
    let mut key = vec![0; room * (12 * text.len() + 8)];
    let len = plain.plain_key::<T::Reading>(text, &mut key);
    key[..len].to_vec()
}

/// Holds keys, comparisons and sorting to the order of the plain keys.
fn check<T: Sortable + Sync>(collator: &Collator<'_>, texts: &[T], coverage: &PathCoverage) {
    let plain = without_letters(collator);
    let letters = collator.letters::<T::Reading>();
    let keys: Vec<_> = texts.iter().map(|text| plain_key(&plain, text)).collect();
    for (a, key) in texts.iter().zip(&keys) {
        let x = a.sortable_bytes();
        assert_eq!(&plain_key(collator, a), key, "{x:X?}");
        at_each_level(|| assert_eq!(collator.key(a).as_ref(), key, "{x:X?}"));
        let buffer = &mut [0; 1024];
        coverage.keys_by_blocks.count(collator.key_by_blocks::<T::Reading>(x, buffer));
        coverage.keys_by_letters.count(letters.key_by_letters(x, buffer));
        coverage.short_keys.count(letters.short_key(x, buffer));
        if let Some(len) = coverage.wide_keys.count(letters.wide_key(x, buffer)) {
            assert_eq!(&buffer[..len], key, "{x:X?}");
        }

        for (b, other_key) in texts.iter().zip(&keys) {
            let y = b.sortable_bytes();
            let expected = key.cmp(other_key);
            assert_eq!(plain.plain_compare::<T::Reading>(x, y, 0), expected, "{x:X?} {y:X?}");
            assert_eq!(collator.compare(a, b), expected, "{x:X?} {y:X?}");
            let by_bytes =
                if letters.has_leads() { None } else { letters.compare_bytes(x, y).ok() };
            let in_window =
                if T::Reading::IS_UNICODE { letters.compare_in_window(x, y).ok() } else { None };
            let common = crate::sort::prefix::common_len(x, y);
            let start = letters.character_start(x, y, common);
            let in_home =
                if T::Reading::IS_UNICODE { letters.compare_in_home(x, y, start) } else { None };
            let answers = [
                coverage.leading.count(letters.compare_leading(x, y, common)),
                coverage.home.count(in_home),
                coverage.initials.count(letters.compare_initials(x, y)),
                letters.walk(x, y, common),
                if letters.has_leads() {
                    None
                } else {
                    letters.walk_over_lone_letters(x, y, common)
                },
                coverage.bytes.count(by_bytes),
                coverage.window.count(in_window),
                coverage.wide.count(
                    letters
                        .compare_short(x, y)
                        .map_or_else(|at| letters.compare_wide(x, y, at), Some),
                ),
                coverage.comparisons_by_letters.count(letters.compare_letters(x, y, 0)),
                coverage.walks.count(letters.walk(x, y, 0)),
            ];
            for order in answers.into_iter().flatten() {
                assert_eq!(order, expected, "{x:X?} {y:X?}");
            }
        }
    }
    check_sort(collator, texts, &keys);
}

fn check_sort<T: Sortable + Sync>(collator: &Collator<'_>, texts: &[T], keys: &[Vec<u8>]) {
    let mut by_key: Vec<_> = (0..texts.len()).collect();
    by_key.sort_by_key(|&index| &keys[index]);
    at_each_level(|| assert_eq!(collator.sorted_indices(texts), by_key));
    #[cfg(feature = "rayon")]
    {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
        assert_eq!(pool.install(|| collator.par_sorted_indices(texts)), by_key);
    }
}

fn check_many<T: Sortable + Sync + core::fmt::Debug>(
    cases: u32,
    collators: impl Strategy<Value = Collator<'static>>,
    texts: impl Strategy<Value = Vec<T>>,
) -> PathCoverage {
    let coverage = PathCoverage::default();
    proptest!(seeded(cases), |(collator in collators, texts in texts)| check(&collator, &texts, &coverage));
    coverage.keys_by_letters.assert_took_percent(35);
    coverage.comparisons_by_letters.assert_took_percent(50);
    coverage
}

fn assert_blocks_were_used(coverage: &PathCoverage) {
    if crate::vector::detect().is_some() {
        coverage.keys_by_blocks.assert_took_percent(15);
    }
}

fn strings(alphabet: &str) -> impl Strategy<Value = Vec<String>> + use<> {
    texts(alphabet.chars().collect())
        .prop_map(|texts| texts.iter().map(String::from_iter).collect())
}

/// A constant has prepared tables, and the same locale by name has shared ones.
#[test]
fn a_built_in_order_is_what_opening_its_resources_gives() {
    use crate::locales::*;

    fn tables_of(collator: &Collator<'_>) -> [LetterTables; 2] {
        [collator.letters::<[u8]>().tables.clone(), collator.letters::<str>().tables.clone()]
    }
    let constants =
        [EN_US, EN_US_CLASSIC, DE_DE_CLASSIC, CS_CZ, RU_RU, TH_TH, HI_IN, VI_VN, JA_JP, KO_KR];
    let is_compiled_in = |locale: &crate::Locale<'_>| {
        cfg!(feature = "cjk") || !locale.encoding().unwrap().is_two_byte()
    };
    for constant in constants.into_iter().filter(is_compiled_in) {
        let opened =
            constant.with_prepared(&crate::locale::prepared::Prepared::NONE).collator().unwrap();
        let prepared = constant.collator().unwrap();
        let found = find(constant.name()).unwrap().locale().collator().unwrap();
        assert!(matches!(opened.letters, KeptLetters::Derived(_)));
        assert!(matches!(prepared.letters, KeptLetters::Prepared(_)));
        assert_eq!(matches!(found.letters, KeptLetters::Derived(_)), !cfg!(feature = "std"));
        for built_in in [prepared, found] {
            assert_eq!(built_in.version(), opened.version(), "{constant}");
            assert!(tables_of(&built_in) == tables_of(&opened), "{constant}");
        }
    }
}

#[test]
fn all_paths_agree_on_mac_bytes() {
    let coverage = check_many(300, collators(), texts(BYTES.to_vec()));
    assert_blocks_were_used(&coverage);
    coverage.bytes.assert_took_percent(5);
    coverage.walks.assert_took_percent(10);
}

#[test]
fn all_paths_agree_on_unicode() {
    let coverage = check_many(300, collators(), strings(CHARACTERS));
    assert_blocks_were_used(&coverage);
    coverage.bytes.assert_took_percent(5);
    coverage.walks.assert_took_percent(10);
}

#[test]
fn all_paths_agree_where_contractions_are_many() {
    use crate::locales::{DA_DK, HR_HR, HU_HU};

    let collators = select([HU_HU, HR_HR, DA_DK].map(|it| it.collator().unwrap()).to_vec());
    let unicode = check_many(60, collators.clone(), strings("szdtaSZlnyjcáž\u{30C}\u{301}"));
    unicode.leading.assert_took_percent(15);
    let mac = check_many(40, collators, texts(b"szdtaSZlnyjc\x87\xBE\xEC".to_vec()));
    mac.leading.assert_took_percent(15);
}

/// Their minor levels outgrow the room that the fast paths have for them, and so do the counts.
#[test]
fn long_texts_have_the_keys_of_the_plain_order_in_buffers_of_any_size() {
    let stretches = ["É", "a", "ệ", "Z", "ぁ", "が", "я"];
    let texts = list((select(stretches.to_vec()), 1..60usize), 1..6);
    proptest!(seeded(100), |(collator in collators(), texts in texts, spare in 0..12usize)| {
        let text: String = texts.into_iter().map(|(stretch, count)| stretch.repeat(count)).collect();
        let key = plain_key(&without_letters(&collator), &text);
        let buffer = &mut vec![0; key.len() + spare];
        prop_assert_eq!(collator.write_key(&text, buffer), Ok(&key[..]));
        prop_assert!(collator.write_key(&text, &mut buffer[..key.len() - 1]).is_err());
    });
}

#[test]
fn all_paths_agree_where_only_the_first_letter_differs() {
    let with_initials = |initials: &'static str| {
        let stem = list(select("aяh·\u{301}\u{30A}".chars().collect::<Vec<_>>()), 0..3);
        stem.prop_map(move |stem| {
            let text = |first: char| String::from_iter([first].iter().chain(&stem));
            initials.chars().map(text).collect::<Vec<_>>()
        })
    };
    check_many(150, collators(), with_initials("aAcClLяЯéÉ")).initials.assert_took_percent(1);
}

#[test]
fn an_accent_that_moves_next_to_ignored_punctuation_is_ignored() {
    let thai = crate::locales::TH_TH.collator().unwrap();
    check(&thai, &["ๆ\u{E3A}\u{334}", "ๆ\u{E3A}"], &PathCoverage::default());
}

#[test]
fn a_first_letter_is_not_the_same_as_a_space_of_its_weight() {
    let collator = with_table([(b' ', [1, 1, 0]), (b's', [1, 2, 0])], Vec::new(), false);
    let texts = [b"sis ".to_vec(), b" sis".to_vec()];
    check(&collator.ignore_punctuation(true), &texts, &PathCoverage::default());
}

#[test]
fn an_expansion_may_add_an_accent_that_is_lighter_than_the_next_letter() {
    let entries = [
        (1, [2, 1, 0]),
        (b'H', [2, 1, flag::BEGINS]),
        (0xA7, [4, 3, 0]),
        (0xD0, [1, 1, flag::IGNORABLE]),
    ];
    let rule = Rule {
        pattern: [b'H', 0, 0, 0],
        unit: 0,
        weight: 0x0200,
        secondary: 1,
        expansion: [0, 0xD0],
        take: 1,
    };
    let collator = with_table(entries, vec![rule.to_record()], false);
    check(&collator, &[vec![1, 0xA7], vec![b'H', 0xA7]], &PathCoverage::default());
}

#[test]
fn all_paths_agree_where_a_mark_ends_a_contraction() {
    let tamil = Just(crate::locales::TA_IN.collator().unwrap());
    check_many(60, tamil, strings("கஷ\u{BCD}ம\u{BC6}\u{BBE}\u{BCA}\u{301}\u{334}a"));
}

/// Each order gets texts made of the characters of its own rules, and of some that compose with those.
#[test]
fn all_paths_agree_on_the_contractions_of_each_order() {
    for collator in built_in_orders() {
        let Some(Tailoring { rules, .. }) = collator.tailoring else { continue };
        let spelled = rules.records.iter().map(|record| rules.read(record)).filter_map(|rule| {
            let suffix = str::from_utf8(rule.suffix).ok().filter(|it| !it.is_empty())?;
            Some(String::from_iter(char::from_u32(rule.character)) + suffix)
        });
        let contractions: Vec<String> = spelled.collect();
        if contractions.is_empty() {
            continue;
        }
        let alphabet = list(select(contractions), 3).prop_map(|some| some.concat());
        let texts = alphabet.prop_flat_map(|it| strings(&(it + "žáy \u{323}\u{301}\u{94D}")));
        let coverage = PathCoverage::default();
        proptest!(seeded(4), |(texts in texts)| check(&collator, &texts, &coverage));
    }
}

#[test]
fn all_paths_agree_in_the_home_script() {
    use crate::locales::{HI_IN, KM_KH, MY_MM, TH_TH};

    // Most of Myanmar's letters are in contractions, which the first step declines.
    for (locale, percent, alphabet) in [
        (TH_TH, 5, "กเแข\u{E48}ง\u{E38}\u{E4D}าำ ๆ๑-ເ"),
        (HI_IN, 5, "कखि्ाड\u{93C}\u{95C}ंँॐ१\u{200D} "),
        (KM_KH, 5, "កខ\u{17D2}រាំ\u{17CC}ុេ\u{17C7}"),
        (MY_MM, 1, "ကခ\u{103A}ာေိ\u{1039}\u{1037}ု\u{1036}"),
    ] {
        let options = (any::<bool>(), any::<bool>());
        let collators = options.prop_map(move |(is_natural, ignores_punctuation)| {
            locale.collator().unwrap().natural(is_natural).ignore_punctuation(ignores_punctuation)
        });
        check_many(40, collators, strings(alphabet)).home.assert_took_percent(percent);
    }
}

#[test]
fn all_paths_agree_on_two_byte_utf8() {
    let russian = Just(crate::locales::RU_RU.collator().unwrap());
    let coverage = check_many(60, russian, strings("аАбеёжийЙ \u{306}\u{301}ω"));
    assert_blocks_were_used(&coverage);
    coverage.window.assert_took_percent(15);
    let arabic = Just(crate::locales::AR_EG.collator().unwrap());
    check_many(40, arabic.clone(), strings("بَرّمُاأ\u{655}\u{651}\u{301}a"));
    check_many(40, arabic, strings("الوبأي\u{654}\u{64E}\u{651}ـ ")).window.assert_took_percent(10);
}

#[test]
fn all_paths_agree_in_the_scripts_without_a_mac_set() {
    let alphabets = [
        "कखि्ाड\u{93C}ड़ंँॐ१\u{200D}",
        "কে\u{9BE}\u{9CD}তো\u{9D7}\u{200D}ৎ",
        "aăâệơờAđ\u{323}\u{302}\u{301}\u{306}ặ",
        "กเแข\u{E48}\u{E38}\u{E4D}าำ ๆເກ",
        "가각간나ㄱ\u{1100}\u{1161}\u{11A8}漢",
        "աբԱևեւ֊ა",
    ];
    for alphabet in alphabets {
        check_many(25, collators(), strings(alphabet));
    }
}

/// Every character that a table may hold, and a few of the others, alone and between letters.
#[test]
fn every_character_has_the_key_of_the_plain_order() {
    let others = "\u{4E00}\u{9FFF}\u{3400}가힣０\u{FFFD}\u{FFFE}😀";
    let orders = built_in_orders();
    for (index, collator) in orders.iter().enumerate() {
        let plain = without_letters(collator);
        // Each order takes what it tailors, and its turn at the rest.
        let is_due = |character: &char| {
            let first = root::part_of(*character, 0).root.character;
            let is_named = collator.tailoring.is_some_and(|tailoring| tailoring.names(first));
            is_named || *character < '\u{180}' || *character as usize % orders.len() == index
        };
        for character in ('\0'..'\u{3100}').filter(is_due).chain(others.chars()) {
            let text = String::from_iter([character, 'a', character, character, '\u{323}']);
            assert_eq!(collator.key(&text).as_ref(), plain_key(&plain, &text), "{character:?}");
        }
    }
}

/// Only a long list takes the radix sort, and ranks with a hash table that is nearly full.
#[test]
fn long_lists_sort_as_their_keys_do() {
    let mut state = 1u32;
    let mut random = |below: usize| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (state >> 8) as usize % below
    };
    let collator = crate::locales::EN_US.collator().unwrap();
    for (first, count) in [('a', 3), ('а', 40), ('क', 37), ('一', 200), ('一', 5000)] {
        let letters: Vec<char> = (first..).take(count).chain("Aé-ß".chars()).collect();
        let stem: String = (0..20).map(|_| letters[random(letters.len())]).collect();
        let texts: Vec<String> = (0..2500)
            .map(|_| {
                let mut text: String = stem.chars().take(random(4) * 7).collect();
                text.extend((0..random(5)).map(|_| letters[random(letters.len())]));
                text
            })
            .collect();
        let keys: Vec<_> = texts.iter().map(|text| collator.key(text).as_ref().to_vec()).collect();
        check_sort(&collator, &texts, &keys);
    }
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
        let in_set = texts.iter().map(|text| text.replace(['陈', '\u{3099}'], "陳"));
        in_set.map(|text| Encoding::JAPANESE.encode(&text).unwrap()).collect()
    };
    check_many(40, Just(collators[0].clone()), strings(EAST_ASIAN).prop_map(encoded))
        .wide
        .assert_took_percent(15);
    let korean = check_many(30, Just(collators[1].clone()), strings("가각간나낙힣 a漢"));
    korean.wide.assert_took_percent(15);
    korean.wide_keys.assert_took_percent(80);

    // Voiced kana, small ones and `ー`, in texts that are often too long for the short path.
    let kana = || strings("かガーッ漢ゃぱ、ン");
    let japanese = || Just(collators[0].clone());
    check_many(40, japanese(), kana()).short_keys.assert_took_percent(25);
    check_many(40, japanese(), kana().prop_map(encoded)).short_keys.assert_took_percent(25);
    let letters = collators[0].letters::<str>();
    assert!(letters.short_key("ブルー".as_bytes(), &mut [0; 64]).is_some());
    let in_mac_text = Encoding::JAPANESE.encode("ブルー").unwrap();
    assert!(collators[0].letters::<[u8]>().short_key(&in_mac_text, &mut [0; 64]).is_some());
}
