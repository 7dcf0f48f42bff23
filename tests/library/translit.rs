//! Transliteration: the manual's example, the built-in rules, sources and TransliterateText.

#![cfg(feature = "source")]

use itlkit::encoding::Encoding;
use itlkit::locales::{JA_JP, KO_KR, ZH_CN, ZH_TW};
use itlkit::resource::Trsl;
use itlkit::translit::{Step, Target};
use itlkit::{ErrorKind, Locale, source, toolbox};

fn compile(rules: &str) -> Result<source::Compiled, source::SourceError> {
    let head = "format = 1\n[translit.mine]\nfrom = 'native'\nto = 'ascii'\n";
    source::compile("mine.toml", format!("{head}rules = '''\n{rules}'''").as_bytes())
}

#[test]
fn the_example_of_the_manual() {
    let compiled = compile("a[bc=A b=B c=C d[ef=D f=F").unwrap();
    assert_eq!(compiled.locale().transliterator(Target::Ascii).unwrap().convert("abcdf"), "ABCdF");
}

#[test]
fn the_built_in_rules_in_both_forms() {
    for (locale, target, text, expected) in [
        (JA_JP, Target::Hiragana, "gakkou kon'ya Shinbun", "がっこう こんや しんぶん"),
        (
            JA_JP,
            Target::Hiragana,
            "matcha tyotto shimbun onna",
            "まっちゃ ちょっと しんぶん おんな",
        ),
        (JA_JP, Target::Hiragana, "ラーメン ｶﾞｷ 12!", "らーめん がき 12!"),
        (JA_JP, Target::Katakana, "ra-men vaiorin", "ラーメン ヴァイオリン"),
        (JA_JP, Target::Ascii, "こんや つづく マッチ あっ Ａ", "kon'ya tsuduku matchi axtsu A"),
        (JA_JP, Target::Wide, "ｶﾞｷﾞ a[1]", "ガギ\u{3000}ａ［１］"),
        (JA_JP, Target::Narrow, "パン\u{3000}Ａ［", "ﾊﾟﾝ A["),
        (KO_KR, Target::Hangul, "gksrmf ekfrdl rhkdlf", "한글 닭이 과일"),
        (KO_KR, Target::Jamo, "값", "ㄱㅏㅄ"),
        (KO_KR, Target::Ascii, "과일 값", "rhkdlf rkqt"),
        (ZH_TW, Target::Bopomofo, "ni3hao3 xue2 fanguan", "ㄋㄧˇㄏㄠˇ ㄒㄩㄝˊ ㄈㄢㄍㄨㄢ"),
        (ZH_TW, Target::Ascii, "ㄓㄨㄥㄍㄨㄛˊ ㄕˋ ㄧㄡˇ", "zhongguo2 shi4 you3"),
        (ZH_CN, Target::Bopomofo, "lüe zhi", "ㄌㄩㄝ ㄓ"),
    ] {
        let (engine, encoding) =
            (locale.transliterator(target).unwrap(), locale.encoding().unwrap());
        assert_eq!(engine.convert(text), expected);
        assert_eq!(
            engine.convert(&encoding.encode(text).unwrap()),
            encoding.encode(expected).unwrap()
        );
    }
}

#[test]
fn what_no_rule_matches_is_copied() {
    let engine = JA_JP.transliterator(Target::Hiragana).unwrap();
    assert_eq!(engine.convert("😀ka～漢é"), "😀か～漢é");
    assert_eq!(engine.convert(b"ka\x95ka\x83"), b"\x82\xA9\x95k\x82\xA0\x83");
}

#[test]
fn every_syllable_survives_the_way_through_jamo_and_keys() {
    let in_set: String =
        ('가'..='힣').filter(|&c| Encoding::KOREAN.encode_char(c).is_some()).collect();
    assert_eq!(in_set.chars().count(), 2350);
    let [hangul, jamo, keys] =
        [Target::Hangul, Target::Jamo, Target::Ascii].map(|to| KO_KR.transliterator(to).unwrap());
    let (all, bytes) = (String::from_iter('가'..='힣'), Encoding::KOREAN.encode(&in_set).unwrap());
    for away in [jamo, keys] {
        assert!(away.convert(&all) != all && hangul.convert(&away.convert(&all)) == all);
        assert!(hangul.convert(&away.convert(&bytes)) == bytes);
    }
}

#[test]
#[ignore = "needs Debian's package edict"]
fn the_readings_of_edict_survive_the_way_through_romaji() {
    let edict = std::fs::read("/usr/share/edict/edict").unwrap();
    let edict = encoding_rs::EUC_JP.decode(&edict).0;
    let readings =
        edict.lines().filter_map(|line| Some(line.split_once(" [")?.1.split_once(']')?.0));
    let readings: Vec<&str> =
        readings.filter(|it| it.chars().all(|c| ('ぁ'..='ん').contains(&c))).collect();
    let romaji = JA_JP.transliterator(Target::Ascii).unwrap().convert(&readings.join("\n"));
    assert!(readings.len() > 100_000 && romaji.is_ascii());
    let kana = JA_JP.transliterator(Target::Hiragana).unwrap().convert(&romaji);
    assert_eq!(kana.lines().zip(readings).find(|(back, reading)| back != reading), None);
}

#[test]
fn typing_settles_as_early_as_it_can() {
    let engine = JA_JP.transliterator(Target::Hiragana).unwrap();
    let mut input = engine.input::<str>();
    let settled = ["k", "a", "n", "k", "k", "y", "o", "n"].map(|key| input.push(key));
    assert_eq!(settled, ["", "か", "", "ん", "っ", "", "きょ", ""]);
    assert_eq!([input.pending(), input.finish(), input.finish()], ["ん", "ん", ""]);
}

#[test]
fn a_bad_rule_gives_its_index_and_offset() {
    for (rule, problem) in [
        (&b"\x09a b"[..], "runs past the end"),
        (b"\x02ab", "has no space between its two sides"),
        (b"\x04[a b", "consumes nothing"),
        (b"\x06a[b[ c", "has two look-ahead signs"),
        (b"\x03a \x83", "ends inside a 2-byte character"),
        (b"\x04a \xFC\xFC", "writes an undefined code"),
    ] {
        let data = [b"\0\0\0\x01\0\x01\0\0\0\x02\x03x y", rule].concat();
        let error = Step::new(Trsl::parse(&data).unwrap(), Encoding::JAPANESE).unwrap_err();
        assert_eq!(error.to_string(), format!("'trsl': rule 1 at byte 14 {problem}"));
    }
}

#[test]
fn a_duplicate_left_side_names_both_lines() {
    let error = compile("ab=x\nb=y\na[b=z").unwrap_err();
    assert_eq!(error.position(), Some((8, 1)));
    assert!(error.to_string().contains("`ab=x` on line 6"), "{error}");
}

#[test]
fn a_source_can_replace_a_built_in_rule() {
    let text = "format = 1\nextends = 'ja_JP'\ntranslit.romaji-to-hiragana.rules = 'wi=ゐ .=。'";
    let compiled = source::compile("mine.toml", text.as_bytes()).unwrap();
    assert_eq!(
        compiled.locale().transliterator(Target::Katakana).unwrap().convert("wiru."),
        "ヰル。"
    );
}

fn transliterate(locale: Locale<'_>, text: &str, target: u16, mask: i32) -> Option<String> {
    let resources: Vec<_> =
        locale.transliterations().map(|data| Trsl::parse(data).unwrap()).collect();
    let (encoding, buffer) = (locale.encoding().unwrap(), &mut [0; 64]);
    let text = encoding.encode(text).unwrap();
    let answer =
        toolbox::transliterate_text(&text, target, mask, &resources, encoding, buffer).unwrap();
    (answer.0 == 0).then(|| encoding.decode(answer.1).unwrap())
}

#[test]
fn transliterate_text_chooses_by_mask_and_target() {
    for (locale, text, target, mask, expected) in [
        (JA_JP, "kaカ", 7, 0x01, Some("かカ")),
        (JA_JP, "kaカ", 7, 0x20, Some("kaか")),
        (JA_JP, "kaカ", 7, -1, Some("かか")),
        (JA_JP, "ka", 1, 0x01, Some("か")),
        (JA_JP, "か", 0x8000, 0x80, Some("KA")),
        (JA_JP, "aａヂ", 0x8000, 0x01, Some("AＡヂ")),
        (JA_JP, "aｱ", 3, 0x04, Some("ａｱ")),
        (JA_JP, "a", 0xC000, 0x01, None),
        (JA_JP, "a", 8, -1, None),
        (JA_JP, "a", 7, 0, None),
        (KO_KR, "gks", 9, 0x01, Some("ㅎㅏㄴ")),
        (KO_KR, "ㅎㅏㄴ", 8, 0x200, Some("한")),
        (KO_KR, "gks", 8, 0x01, None),
    ] {
        assert_eq!(
            transliterate(locale, text, target, mask).as_deref(),
            expected,
            "{text} {target:#X}"
        );
    }
}

#[test]
fn a_full_buffer_stays_untouched() {
    let engine = JA_JP.transliterator(Target::Hiragana).unwrap();
    let mut buffer = [0; 5];
    let error = engine.steps().last().unwrap().write_converted("kana", &mut buffer).unwrap_err();
    assert_eq!((error.kind(), buffer), (ErrorKind::BufferTooSmall, [0; 5]));
}
