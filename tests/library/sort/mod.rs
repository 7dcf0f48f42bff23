//! Orders as users meet them, and hooks of every kind.

mod any_text;
mod icu;
mod options;
#[cfg(feature = "source")]
mod rules;
mod search;

use std::cmp::Ordering;
use std::sync::LazyLock;

use itlkit::chars::Conversion;
use itlkit::encoding::Encoding;
use itlkit::resource::{Itl2, ResourceType};
use itlkit::sort::{Collator, HookCollator, Projection, SortHooks, State, Which};
use itlkit::{Error, ErrorKind, Locale, locales, toolbox};
use proptest::prelude::*;

use crate::support;

/// Checks that the words are in strict order, by comparison and by a bulk sort.
#[track_caller]
fn assert_order(collator: &Collator<'_>, words: &str) {
    let words: Vec<&str> = words.split(' ').collect();
    for pair in words.windows(2) {
        assert!(collator.compare(pair[0], pair[1]).is_lt(), "{pair:?}");
    }
    let mut sorted: Vec<&str> = words.iter().rev().copied().collect();
    collator.sort(&mut sorted);
    assert_eq!(sorted, words);
}

fn itl2(locale: Locale<'static>) -> Itl2<'static> {
    Itl2::parse(locale.resource(ResourceType::ITL2).unwrap()).unwrap()
}

#[test]
fn each_language_has_its_alphabet() {
    for (name, words) in [
        ("en_US", "😀 Čapek Dvořák Dvorsky Łukasz Mary Šárka Zoe Ωmega"),
        ("en_US", "a A á Á ab Ab ae æ af ss ß st"),
        ("en_US@classic", "A Á a á Ab ab AE Ae Æ aE ia ıa"),
        ("sv_SE", "apa über yra zebra åka äta ęz öra őz"),
        ("cs_CZ", "cena cz čaj hrad hz chata Chata CHATA ihned"),
        ("es_ES", "nube ñandú obra"),
        ("tr_TR", "hız ılık Irmak iğne İzmir"),
        ("da_DK", "Abe abe zulu ærø øl Aabenraa åen Aarhus"),
        ("hr_HR", "dz džep đak lz ljubav nz njiva"),
        ("hr_HR", "dz ǆep đak"),
        ("hu_HU", "dzz dzsem kasza kaszinó kassza kaszt meccs mecset"),
        ("ro_RO", "sz şa șb tz"),
        ("ru_RU", "ежевика ёжик ель и й я apple"),
        ("uk_UA", "гя ґа ія їа"),
        ("el_GR", "άλφα αλώ σα ςβ σγ"),
        ("he_IL", "כא ךב כג ל"),
        ("fa_IR", "آب اب پ کا كب کج و ه یا يب"),
        ("th_TH", "กา เก ไก่ ขา"),
    ] {
        assert_order(&locales::find(name).unwrap().locale().collator().unwrap(), words);
    }
}

#[test]
fn the_catalan_dot_and_greek_breathings_only_break_ties() {
    assert_order(&locales::CA_ES.collator().unwrap(), "cella cel·la celler col·legi colom");
    assert_order(&locales::EL_GR.collator().unwrap(), "ἀγάπη Ἀθῆναι βίος ἡμέρα ῥόδον ψυχή ᾠδή ὥρα");
}

#[test]
fn decomposed_letters_count_as_composed() {
    let swedish = locales::SV_SE.collator().unwrap();
    assert_order(&swedish, "ab zebra a\u{30A}ka åsna");
    for (a, b) in
        [("a\u{30A}ka", "åka"), ("S\u{30C}a\u{301}rka", "Šárka"), ("xxxxa\u{308}", "xxxxä")]
    {
        assert_eq!(swedish.compare(a, b), Ordering::Equal);
        assert_eq!(swedish.key(a), swedish.key(b));
    }
    assert_order(&locales::RU_RU.collator().unwrap(), "замок за\u{301}мок замр");
}

#[test]
fn natural_order_goes_by_value_at_any_length() {
    let long = "9".repeat(300);
    let words = format!("f f0 f00 f1 f01 f1a f2 f9 F9 f10 f10.2 f10.10 f{long} f1{long} fa");
    assert_order(&locales::EN_US.collator().unwrap().natural(true), &words);
}

#[test]
fn a_short_buffer_is_an_error() {
    let collator = locales::EN_US.collator().unwrap();
    for text in ["plain", "Łódź"] {
        let key = collator.key(text);
        let len = key.as_ref().len();
        assert_eq!(collator.write_key(text, &mut vec![0; len]).unwrap(), key.as_ref());
        assert_eq!(
            collator.write_key(text, &mut vec![0; len - 1]).unwrap_err().kind(),
            ErrorKind::BufferTooSmall
        );
    }
}

#[test]
fn case_follows_the_locale_and_then_unicode() {
    for (locale, conversion, text, converted) in [
        (locales::TR_TR, Conversion::Upper, "iğne ılık", "İĞNE ILIK"),
        (locales::TR_TR, Conversion::Lower, "I\u{307}ĞNE ILIK", "iğne ılık"),
        (locales::TR_TR, Conversion::UpperStrip, "iğne İ", "IGNE I"),
        (locales::DE_DE, Conversion::Upper, "straße łódź 😀", "STRASSE ŁÓDŹ 😀"),
        (locales::EL_GR, Conversion::Lower, "ΟΔΥΣΣΕΎΣ Σ", "οδυσσεύς σ"),
        (locales::EL_GR, Conversion::UpperStrip, "Οδυσσεύς ΐ", "ΟΔΥΣΣΕΥΣ Ι"),
        (locales::EN_US, Conversion::Strip, "Đặng Øre q\u{301} Æ", "Dang Ore q Æ"),
        (locales::RU_RU, Conversion::Strip, "ёлочный", "елочный"),
    ] {
        assert_eq!(locale.case_map(conversion).unwrap().convert(text).to_string(), converted);
    }
    let mut text = *b"a\xB0az";
    locales::ZH_CN_CLASSIC.case_map(Conversion::Upper).unwrap().convert_in_place(&mut text);
    assert_eq!(&text, b"A\xB0aZ");
}

#[test]
fn the_toolbox_keeps_the_faults_of_the_original() {
    let compare =
        |a: &[u8], b: &[u8]| toolbox::compare_text(a, b, itl2(locales::EN_US_CLASSIC)).unwrap();
    assert_eq!(
        [compare(b"ia", b"\xF5a"), compare(b"\xF5a", b"iA"), compare(b"ia", b"iA")],
        [0, 0, 1]
    );
    let mut text = *b"`\x8E\x87";
    toolbox::upper_string(&mut text, true);
    assert_eq!(&text, b"a\x83\x87");
}

#[test]
fn hooks_that_stall_the_loop_are_an_error() {
    struct HoldsBoth;
    impl SortHooks for HoldsBoth {
        fn project(
            &mut self,
            state: &mut State<'_>,
            which: Which,
            unit: u16,
        ) -> Result<Projection, Error> {
            state.side(which).ignore = 1;
            Ok(Projection::Default(unit))
        }
    }
    assert_eq!(
        toolbox::compare_text_with(b"a", b"b", &mut HoldsBoth).unwrap_err().kind(),
        ErrorKind::LimitExceeded
    );
}

#[test]
fn the_hook_sort_survives_an_order_that_is_none() {
    struct Fickle(u32);
    impl SortHooks for Fickle {
        fn exit(&mut self, state: &mut State<'_>) -> Result<(), Error> {
            self.0 = self.0.wrapping_mul(69069).wrapping_add(1);
            state.result = (self.0 >> 16) as i16;
            Ok(())
        }
    }
    let words: Vec<String> = (100..400).map(|number| format!("Ł😀{number}")).collect();
    let mut shuffled = words.clone();
    HookCollator::new(Fickle(1), Encoding::ROMAN).sort(&mut shuffled).unwrap();
    assert_ne!(shuffled, words);
    shuffled.sort();
    assert_eq!(shuffled, words);
}

/// An 'itl2' with the shortest header, whose fetch hook is `code`.
fn with_fetch_hook(code: &[u16]) -> Vec<u8> {
    [12, 16, 12, 12, 12, 12, 0x7000, 0x4E75]
        .iter()
        .chain(code)
        .flat_map(|word: &u16| word.to_be_bytes())
        .collect()
}

#[test]
fn code_that_fails_never_gives_the_us_order() {
    for (code, problem) in [
        (&[0x60FE][..], "does not end within its limit of steps"), // bra.s *
        (&[0x4AFC], "crashes the processor"),                      // illegal
        (&[0x4ED0], "reaches outside its memory"),                 // jmp (a0)
    ] {
        let data = with_fetch_hook(code);
        let resource = Itl2::parse(&data).unwrap();
        let expected = match cfg!(feature = "m68k") {
            true => format!("'itl2': fetch hook at byte 16 {problem}"),
            false => {
                "'itl2': the sorting hooks hold 68k code, which needs the `m68k` feature".into()
            }
        };
        assert_eq!(toolbox::compare_text(b"a", b"b", resource).unwrap_err().to_string(), expected);
        assert_eq!(
            Collator::new(resource, Encoding::ROMAN, None).unwrap_err().to_string(),
            expected
        );
    }
}

#[test]
fn a_cut_resource_spoils_only_what_it_lost() {
    let whole = itl2(locales::EN_US_CLASSIC).as_bytes();
    let cut = Itl2::parse(&whole[..200]).unwrap();
    assert_order(&Collator::new(cut, Encoding::ROMAN, None).unwrap(), "A a B");
    let error = toolbox::convert_text(&mut [b'a'], Conversion::Upper, cut).unwrap_err();
    assert_eq!(error.to_string(), "'itl2': characters.classes at byte 68 runs past the end");

    let cut = Itl2::parse(&itl2(locales::SV_SE).as_bytes()[..200]).unwrap();
    let error = Collator::new(cut, Encoding::ROMAN, None).unwrap_err();
    assert_eq!(error.to_string(), "'itl2': order table at byte 2320 runs past the end");
}

#[test]
fn engines_can_be_shared_between_threads() {
    let collator = locales::SV_SE.collator().unwrap();
    assert!(
        std::thread::scope(|scope| scope.spawn(|| collator.compare("z", "å")).join().unwrap())
            .is_lt()
    );
}

#[test]
#[ignore = "needs ../shared"]
fn todays_orders_are_those_of_icu() {
    let json = support::shared_bytes("real/cldr/expected.json");
    let expected: serde_json::Value = serde_json::from_slice(&json).unwrap();
    for locale in locales::all().filter(|locale| expected[locale.name()].is_object()) {
        for key in ["order", "foreign"] {
            let words: Vec<_> = expected[locale.name()][key]
                .as_array()
                .unwrap()
                .iter()
                .filter_map(|word| word.as_str())
                .collect();
            assert_order(&locale.collator().unwrap().primary_only(true), &words.join(" "));
        }
    }
}

#[cfg(feature = "m68k")]
mod lowering {
    use super::*;
    use itlkit::sort::ResourceHooks;

    #[test]
    fn hooks_that_equal_a_table_give_a_collator() {
        for (name, words) in [
            ("digraph", "cz ch lz ll nz ña o"),
            ("ignore", "a-b ab ac ae ä af"),
            ("reverse", "a A b"),
            ("rules-de", "AE Ä Æ AF ia ıa"),
            ("rules-es", "cz ch d"),
            ("rules-hyphen", "blackbird black-bird blackbirds"),
            ("rules-no", "Z Æ Ø Å"),
        ] {
            let data = support::vector_data(&format!("sorting-{name}.bin"));
            assert_order(
                &Collator::new(Itl2::parse(&data).unwrap(), Encoding::ROMAN, None).expect(name),
                words,
            );
        }
    }

    #[test]
    fn hooks_that_equal_no_table_can_still_sort() {
        let data = support::vector_data("sorting-last.bin");
        let resource = Itl2::parse(&data).unwrap();
        assert_eq!(
            Collator::new(resource, Encoding::ROMAN, None).unwrap_err().kind(),
            ErrorKind::Unsupported
        );
        let mut words = ["aB", "b", "Ab"];
        HookCollator::new(ResourceHooks::new(resource).unwrap(), Encoding::ROMAN)
            .sort(&mut words)
            .unwrap();
        assert_eq!(words, ["Ab", "aB", "b"]);
    }

    #[test]
    #[ignore = "needs ../shared"]
    fn apples_chinese_hooks_lower_to_the_built_in_order() {
        let data = support::shared_bytes("real/intl/system-6.0.7-zh-cn/itl2_28672.bin");
        let lowered =
            Collator::new(Itl2::parse(&data).unwrap(), Encoding::SIMP_CHINESE, None).unwrap();
        let texts: Vec<[u8; 3]> =
            (0..=u16::MAX).map(u16::to_be_bytes).map(|[a, b]| [a, b, b'.']).collect();
        assert!(
            lowered.sorted_indices(&texts)
                == locales::ZH_CN_CLASSIC.collator().unwrap().sorted_indices(&texts)
        );
    }
}

/// The `@classic` locales, and some that 0.1.0 compiled to order tables of version 1.
static OLDER_LOCALES: LazyLock<Vec<Locale<'static>>> = LazyLock::new(|| {
    let classic = locales::all().filter(|locale| locale.name().contains('@'));
    #[cfg(feature = "source")]
    let classic = classic.chain(["cs_CZ", "da_DK", "fa_IR", "ja_JP", "th_TH"].map(|name| {
        let path = format!("tests/released/0.1.0/sources/{name}.toml");
        Box::leak(Box::new(itlkit::source::compile_file(path).unwrap())).locale()
    }));
    classic.filter(|locale| locale.collator().is_ok()).collect()
});

proptest! {
    #![proptest_config(support::seeded(3000))]

    /// The loop of Mac OS over a locale's hooks is the collator's reference. It has two faults of its
    /// own: `ı` ties with `i`, and a lone lead byte is dropped.
    #[test]
    fn the_collator_agrees_with_compare_text(
        locale in prop::sample::select(&OLDER_LOCALES[..]),
        picks in prop::collection::vec((0..6usize, 0..6usize, 0..4u8), 0..8),
        letters in prop::array::uniform3(prop::sample::select(b"aAcCdDhlsSzZyj -".to_vec())),
        others in any::<[u8; 3]>(),
    ) {
        let encoding = locale.encoding().unwrap();
        let alphabet = [letters, others.map(|byte| if byte == 0xF5 { b'e' } else { byte })].concat();
        let unit = |pick: usize| vec![alphabet[pick]; 1 + usize::from(encoding.is_lead_byte(alphabet[pick]))];
        let a: Vec<u8> = picks.iter().flat_map(|&(pick, _, _)| unit(pick)).collect();
        let b: Vec<u8> = picks.iter().flat_map(|&(pick, other, change)| unit(if change == 0 { other } else { pick })).collect();

        let by_loop = toolbox::compare_text(&a, &b, itl2(locale)).unwrap().cmp(&0);
        if cfg!(feature = "m68k") && itl2(locale).as_bytes()[64..].starts_with(b"itlkSORT") {
            // Without its tag the table is not recognised, so the resource's 68k hooks run.
            let mut untagged = itl2(locale).as_bytes().to_vec();
            untagged[64] = 0;
            let by_code = toolbox::compare_text(&a, &b, Itl2::parse(&untagged).unwrap());
            prop_assert_eq!(by_code.unwrap().cmp(&0), by_loop, "{} {:X?} {:X?}", locale.name(), a, b);
        }
        prop_assert_eq!(locale.collator().unwrap().compare(&a, &b), by_loop, "{} {:X?} {:X?}", locale.name(), a, b);
    }
}
