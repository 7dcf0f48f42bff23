//! The Japanese, Korean and Chinese locales in every engine, and the tables of an `'itl5'`.

#![cfg(feature = "cjk")]

use itlkit::code::{Region, Script};
use itlkit::locales::{self, JA_JP, KO_KR, ZH_CN, ZH_TW};
use itlkit::resource::{Itl2, Itl5, ResourceType, RunTable};
use itlkit::{Locale, token::Syntax, toolbox};
use proptest::prelude::*;

use crate::support;

const ALL: [Locale<'_>; 4] = [JA_JP, KO_KR, ZH_CN, ZH_TW];

fn itl2(locale: Locale<'_>) -> Itl2<'_> {
    Itl2::parse(locale.resource(ResourceType::ITL2).unwrap()).unwrap()
}

#[test]
fn words_sort_in_order_in_both_forms_and_by_the_hooks() {
    for (locale, words) in [
        (JA_JP, "a Ｂ z アイ あう がか かき かく ｶﾞｸ きゃく きやく ハン ばん パン ん 亜"),
        (KO_KR, "ㄱ 가 각 나 漢 한글 a æ b"),
        (ZH_CN, "啊 北京 上海 中国 a ǎb ac"),
        (ZH_TW, "一 中 國 a Ｂ c"),
    ] {
        let (collator, encoding) = (locale.collator().unwrap(), locale.encoding().unwrap());
        let words: Vec<&str> = words.split(' ').collect();
        for pair in words.windows(2) {
            let [a, b] = [0, 1].map(|index| encoding.encode(pair[index]).unwrap());
            assert!(
                collator.compare(pair[0], pair[1]).is_lt() && collator.compare(&a, &b).is_lt(),
                "{pair:?}"
            );
            assert!(collator.key(pair[0]) < collator.key(pair[1]), "{pair:?}");
            assert_eq!(toolbox::compare_text(&a, &b, itl2(locale)), Ok(-1), "{pair:?}");
        }
    }
    assert!(JA_JP.collator().unwrap().primary_only(true).equal("がっこう", "ｶﾞｯｺｳ"));
}

#[test]
fn kana_outside_the_set_and_alphabets() {
    assert!(JA_JP.collator().unwrap().primary_only(true).equal("ゔぁいおりん", "ヴァイオリン"));
    assert!(JA_JP.breaker().unwrap().words("山﨑のヷイン").eq(["山﨑", "の", "ヷイン"]));
    assert!(JA_JP.alphabet().unwrap().concat().contains("xyzあいうえおか"));
    assert!(KO_KR.alphabet().unwrap().concat().starts_with("ㄱㄲㄴ"));
}

#[test]
fn words_lines_runs_and_tokens() {
    let (breaker, text) = (JA_JP.breaker().unwrap(), "「私はiPhoneで、コーヒー」");
    assert!(breaker.words(text).eq(["「", "私", "は", "iPhone", "で", "、", "コーヒー", "」"]));
    assert!(KO_KR.breaker().unwrap().words("안녕, 세계").eq(["안녕", ",", "세계"]));
    let finder = JA_JP.run_finder().unwrap();
    let variants = finder.runs(text).map(|run| (run.script().0, run.variant()));
    assert!(variants.eq([(1, 4), (1, 3), (0, 0), (1, 3), (1, 2)]));
    for locale in ALL {
        let text = "中文。「大小」，人(山).日";
        let breaks: Vec<usize> = locale.breaker().unwrap().line_breaks(text).collect();
        assert!(breaks.len() > 4);
        for (before, after) in breaks.into_iter().map(|at| text.split_at(at)) {
            assert!(
                !after.starts_with(['。', '」', '，', ')', '.']) && !before.ends_with(['「', '('])
            );
        }
        let tokenizer = locale.tokenizer(Syntax::C).unwrap();
        let codes = |text| tokenizer.tokens(text).map(|token| token.code()).collect::<Vec<_>>();
        assert_eq!(codes("中文＋（ａ）\u{3000}"), codes("ab+(a) "));
    }
}

#[test]
fn character_types() {
    for (locale, text, expected) in [
        (JA_JP, "a", 0x0001),
        (JA_JP, "ｶ", 0x0202),
        (JA_JP, "Ａ", 0xC001),
        (JA_JP, "ァ", 0x8102),
        (JA_JP, "亜", 0x8004),
        (JA_JP, "弌", 0x8104),
        (JA_JP, "１", 0x8100),
        (JA_JP, "\u{3000}", 0x8300),
        (JA_JP, "Я", 0xC006),
        (KO_KR, "한", 0x800C),
        (KO_KR, "ㅘ", 0x830D),
        (ZH_TW, "ㄅ", 0x800E),
    ] {
        let itl5 = Itl5::parse(locale.resource(ResourceType::ITL5).unwrap()).unwrap();
        let bytes = locale.encoding().unwrap().encode(text).unwrap();
        for offset in 0..bytes.len() {
            assert_eq!(
                toolbox::wide_character_type(&bytes, offset, itl2(locale), itl5),
                Ok(expected),
                "{text}"
            );
        }
    }
}

fn words(words: &[u16]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_be_bytes()).collect()
}

/// An `'itl5'` of one table.
fn itl5(tag: &[u8; 4], head: &[u16], tail: &[u8]) -> Itl5<'static> {
    let entry = words(&[0, 0, 0, 28, 0, (2 * head.len() + tail.len()) as u16]);
    Itl5::parse([&words(&[1, 0, 1, 0, 0, 0])[..], tag, &entry, &words(head), tail].concat().leak())
        .unwrap()
}

#[test]
fn glyph_tables() -> Result<(), itlkit::Error> {
    let ligatures = itl5(b"c2c#", &[0x100, 0, 0xDE, 1, 12, 0], b"\x02ffi").ligatures()?.unwrap();
    assert_eq!(ligatures.write_expanded(b"\xDEn\xDF", &mut [0; 4])?, b"fin\xDF");
    let characters = itl5(b"pamc", &[0x100, 0, 1, 4, 12], b"a\0b\x04").glyph_characters()?.unwrap();
    assert_eq!([1, 2].map(|glyph| characters.get(glyph)), [Some((b'b', Script::ARABIC)), None]);
    assert!(itl5(b"pamc", &[1, 0x100, 1, 4, 12], b"").glyph_characters().is_err());
    // Each format of lookup gives glyph 1 a mirror one glyph back.
    for lookup in [
        &[0, 0, 0x1F0B][..],
        &[2, 6, 1, 0, 0, 0, 1, 1, 0x1F0B],
        &[4, 6, 1, 0, 0, 0, 1, 0, 18, 0, 0x1F0B],
        &[6, 4, 1, 0, 0, 0, 1, 0x1F0B],
        &[8, 1, 1, 0x1F0B],
    ] {
        let properties =
            itl5(b"prop", &[1, 0, 1, 0x8000], &words(lookup)).glyph_properties()?.unwrap();
        assert_eq!(
            (properties.get(1)?.mirror_distance(), properties.get(1)?.direction_class()),
            (Some(-1), 11)
        );
        assert!(properties.get(2)?.floats());
    }
    let mort = [1, 0, 0, 1, 0, 1, 0, 34, 1, 1, 1, 2, 0, 4, 0, 3, 10, 0x2004, 0, 1];
    let chain = itl5(b"mort", &mort, b"hi").metamorphosis()?.unwrap().chains().next().unwrap()?;
    assert!(chain.features().map(|it| (it.kind, it.setting, it.sets, it.keeps)).eq([(1, 2, 4, 3)]));
    assert!(chain.subtables().map(|it| it.map(|it| (it.kind, it.body))).eq([Ok((4, &b"hi"[..]))]));
    let kash = itl5(b"kash", &[0x200, 1, 1, 2, 0, 20, 3, 4, 22, 24], b"\x01-\x0C\0\x01\x02\0\0")
        .kashidas()?
        .unwrap();
    assert_eq!(
        (kash.inserted()?, kash.class(0)?, kash.row(0)?),
        (&b"-"[..], 3, &[[1, 2, 0, 0]][..])
    );
    Ok(())
}

#[test]
fn tables_that_contradict_a_guess_are_refused() {
    assert!(itl5(b"btyp", &[], &[2; 256]).byte_types().is_err());
    assert!(itl5(b"btyp", &[1; 256], &[]).byte_types().is_err());
    assert!(
        itl5(b"ctyp", &[1; 256], &[0; 2]).character_types().unwrap().unwrap().get(0x81, 0).is_err()
    );
}

#[test]
fn the_tables_of_an_itl5_come_before_those_of_the_itl2() {
    let base = locales::EN_US;
    let with = |itl5: Itl5<'static>| {
        Locale::new(Script::ROMAN, Region::US, [(ResourceType::ITL5, itl5.as_bytes())]).or(base)
    };
    let lines = itl2(base).line_table().unwrap();
    let locale = with(itl5(b"fwrd", &[0x100, 0, 1, 0, 0, 0, 18, 0, lines.len() as u16], lines));
    assert!(locale.breaker().unwrap().words("well-read!").eq(["well-", "read!"]));
    let runs = itl2(locales::RU_RU).script_run_table().unwrap().unwrap();
    let locale = with(itl5(b"fstb", &[0x100, 0, 0, 1, 0, 0, 0, 1, 0, 1], runs));
    assert_eq!(locale.run_finder().unwrap().runs(b"ab\xE0\xE1").count(), 2);
}

proptest! {
    #![proptest_config(support::seeded(48))]

    #[test]
    fn runs_are_those_of_find_script_run(
        locale in prop::sample::select(&ALL[..]),
        pieces in prop::collection::vec(prop_oneof![
            prop::collection::vec(any::<u8>().prop_filter("line feed", |&byte| byte != b'\n'), 1..4),
            Just(b"a line of plain text, 1984\r".to_vec()),
            Just(b"\x82\xA0\x83\x41\xA4\xA1\xB0\xA1".to_vec()),
        ], 0..150),
    ) {
        let (text, finder) = (pieces.concat(), locale.run_finder()?);
        for run in finder.runs(&text) {
            let table = RunTable::of(itl2(locale))?;
            let plain = toolbox::find_script_run(&text[run.range().start..], locale.script(), table)?;
            prop_assert_eq!((run.script(), run.variant(), run.text().len()), (plain.script, plain.variant, plain.len));
        }
    }

    #[test]
    fn japanese_sorts_alike_in_both_forms(a in "[a\\\\¥^かカｶﾞがー亜]{0,5}", b in "[a\\\\¥^かカｶﾞがー亜]{0,5}") {
        let (collator, encoding) = (JA_JP.collator()?, JA_JP.encoding()?);
        let order = collator.compare(&a, &b);
        prop_assert_eq!(order, collator.compare(&encoding.encode(&a)?, &encoding.encode(&b)?));
        prop_assert_eq!(order, collator.key(&a).cmp(&collator.key(&b)));
    }
}
