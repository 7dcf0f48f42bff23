//! An edit of a dump changes what it says and nothing else, or is an error.

#![cfg(all(feature = "source", feature = "m68k"))]

use crate::support;
use crate::support::forks::{alone, toml_of};
use itlkit::encoding::Encoding;
use itlkit::resource::{CharacterList, Itl0, Itl1, Itl2, Itl4, NameKind, ResourceType as Type};
use itlkit::source::{self, FieldValue, ResourceBuilder};
use itlkit::{Locale, code::TokenCode, locales, toolbox};
use proptest::collection::vec;
use proptest::prelude::*;

/// The one resource of a dump, after each `(old, new)` is replaced in its text.
#[track_caller]
fn edited(kind: Type, data: &[u8], edits: &[(&str, &str)]) -> Result<Vec<u8>, String> {
    let mut toml = toml_of(&alone(kind, 0, data));
    for (old, new) in edits {
        assert!(toml.contains(old), "{old} is not in {toml}");
        toml = toml.replacen(old, new, 1);
    }
    let compiled =
        source::compile("dump.toml", toml.as_bytes()).map_err(|error| error.to_string())?;
    Ok(compiled.resources().next().unwrap().2.into())
}

/// Our U.S. resource of a type.
fn ours(kind: Type) -> Vec<u8> {
    locales::EN_US_CLASSIC.resource(kind).unwrap().to_vec()
}

/// Apple's U.S. resource of a type.
fn apples(kind: Type) -> Vec<u8> {
    support::shared_bytes(&format!("real/intl/system-7.5-us/{kind}_0.bin"))
}

fn locale_of(kind: Type, data: &[u8]) -> Locale<'_> {
    Locale::new(Default::default(), Default::default(), [(kind, data)])
}

#[test]
fn edits_of_our_resources_take_effect() {
    a_longer_name_moves_only_its_own_list(ours);
    an_edited_order_replaces_the_hooks(ours);
    edited_classes_and_states_take_effect(ours);
    edited_case_and_tokens_take_effect_beside_the_kept_code(ours);
}

#[test]
#[ignore = "needs ../shared"]
fn edits_of_apples_resources_take_effect() {
    a_longer_name_moves_only_its_own_list(apples);
    an_edited_order_replaces_the_hooks(apples);
    edited_classes_and_states_take_effect(apples);
    edited_case_and_tokens_take_effect_beside_the_kept_code(apples);
}

fn a_longer_name_moves_only_its_own_list(american: fn(Type) -> Vec<u8>) {
    let old = american(Type::ITL1);
    let edits = [("\"March\"", "\"Mârch {$F0}\""), ("\"Sun\",", "\"Sundae\",")];
    let new = edited(Type::ITL1, &old, &edits[..if old.len() > 332 { 2 } else { 1 }]).unwrap();
    let [old, new] = [&old, &new].map(|data| Itl1::parse(data).unwrap());
    assert_eq!(new.name(NameKind::Month, 2).unwrap(), b"M\x89rch \xF0");
    let lists = |itl1: Itl1<'_>, kind| {
        itl1.abbreviations(kind).unwrap().iter().map(Vec::from).collect::<Vec<_>>()
    };
    assert_eq!(lists(new, NameKind::Month), lists(old, NameKind::Month));
    assert_eq!(
        lists(new, NameKind::Day).first().is_some_and(|day| day == b"Sundae"),
        old.as_bytes().len() > 332
    );
}

fn an_edited_order_replaces_the_hooks(american: fn(Type) -> Vec<u8>) {
    let old = american(Type::ITL2);
    let new = edited(Type::ITL2, &old, &[("\"H h\",", "\"H h\", \"CH Ch ch\",")]).unwrap();
    let mut words = ["ihned", "Chata", "hrad", "cz", "Æb", "Ad"];
    locale_of(Type::ITL2, &new).collator().unwrap().sort(&mut words);
    assert_eq!(words, ["Ad", "Æb", "cz", "hrad", "Chata", "ihned"]);
    // Without its tag, only the 68k code can give the order.
    let mut untagged = new.clone();
    untagged[64] = 0;
    assert_eq!(toolbox::compare_text(b"ch", b"hz", Itl2::parse(&untagged).unwrap()), Ok(1));
    let tables = |data| {
        toml_of(&alone(Type::ITL2, 0, data))
            .split("[resource.characters]")
            .nth(1)
            .unwrap()
            .split("# Offsets")
            .next()
            .unwrap()
            .to_owned()
    };
    assert_eq!(tables(&new), tables(&old));
}

fn edited_classes_and_states_take_effect(american: fn(Type) -> Vec<u8>) {
    let old = american(Type::ITL2);
    let words = |edits| {
        let new = edited(Type::ITL2, &old, edits).unwrap();
        assert!(
            !source::check(&alone(Type::ITL2, 0, &new)).iter().any(|finding| finding.is_fault())
        );
        let breaker = locale_of(Type::ITL2, &new).breaker().unwrap();
        breaker.words("a_b#c 7up").collect::<Vec<_>>()
    };
    assert_eq!(words(&[("letter = \"ABC", "letter = \"_ABC")]), ["a_b", "#", "c", "7up"]);
    // A new class makes every row longer.
    let joiner = [
        ("\n\n[resource.words.backward", "\njoiner = \"#\"\n\n[resource.words.backward"),
        (
            "words.forward.states.after-letter]\n",
            "words.forward.states.after-letter]\njoiner = \"mark after-letter\"\n",
        ),
    ];
    assert_eq!(words(&joiner), ["a", "_", "b#c", "7up"]);
}

fn edited_case_and_tokens_take_effect_beside_the_kept_code(american: fn(Type) -> Vec<u8>) {
    let old = american(Type::ITL2);
    let new = edited(Type::ITL2, &old, &[("uppercase = \"ABCDEFGHIJ", "uppercase = \"ABCDEFGH!J")])
        .unwrap();
    let itl2 = Itl2::parse(&new).unwrap();
    let (classes, list) =
        (itl2.class_array().unwrap(), itl2.list(CharacterList::Uppercase).unwrap());
    let upper = |byte: u8| byte.wrapping_add(list[usize::from(classes[usize::from(byte)])]);
    assert_eq!(&b"hij".map(upper), b"H!J");
    let old = american(Type::ITL4);
    let new =
        edited(Type::ITL4, &old, &[("ColonEqual = \":=\"", "ColonEqual = \"becomes\"")]).unwrap();
    let [old, new] = [&old, &new].map(|data| Itl4::parse(data).unwrap());
    for code in TokenCode::known() {
        let [before, after] =
            [old, new].map(|itl4| itl4.untoken_table().unwrap().string(code).unwrap());
        assert_eq!(
            after,
            if code == TokenCode::COLON_EQUAL { Some(&b"becomes"[..]) } else { before }
        );
    }
    let code = old.fetch_offset().unwrap()..old.string_copy_offset().unwrap() + 100;
    assert_eq!(new.as_bytes()[code.clone()], old.as_bytes()[code]);
}

#[test]
fn an_unfit_edit_is_an_error_with_its_place() {
    let cases = [
        (
            Type::ITL0,
            "symbol = \"$\"",
            "symbol = \"US$ \"",
            "dump.toml:10:19: this takes 4 bytes; its field holds 3",
        ),
        (Type::ITL0, "symbol = \"$\"", "symbol = \"₽\"", "character set lacks ₽"),
        (Type::ITL0, "metric", "metrik", "did you mean `metric`?"),
        (Type::ITL0, "\"pad-minutes\"", "\"pad-minute\"", "did you mean `pad-minutes`?"),
        (
            Type::ITL0,
            "id = 0",
            "id = 19456",
            "is of script Cyrillic; script Roman has the IDs 0 to 16383",
        ),
        (Type::ITL0, "id = 0", "id = 0\nbytes = '00'", "`bytes` is the whole resource"),
        (Type::ITL0, "\"itl0\"", "\"itl00\"", "takes 5 bytes"),
        (Type::ITL1, "\"May\"", "\"The merry month of May\"", "its field holds 15"),
        (Type::ITL1, "\"May\",", "", "expected a list of 12, not of 11"),
        (Type::ITL2, "\"H h\"", "\"H h b\"", "has a place already"),
        (Type::ITL2, "\"H h\"", "\"H\"", "`h` ($68) has no place"),
        (Type::ITL2, "letter = \"ABC", "letter = \"7ABC", "`7` ($37) is in an earlier class too"),
        (Type::ITL2, "mark after-letter", "mark after-leter", "did you mean `after-letter`?"),
        (Type::ITL4, "Plus = ", "Plsu = ", "did you mean `Plus`?"),
    ];
    for (kind, old, new, message) in cases {
        let error = edited(kind, &ours(kind), &[(old, new)]).unwrap_err();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn the_builder_edits_any_field_and_names_the_path_of_a_fault() {
    let old = locales::EN_US_CLASSIC.resource(Type::ITL0).unwrap();
    let mut builder = ResourceBuilder::edit(Type::ITL0, 0, old, Encoding::ROMAN).unwrap();
    builder
        .set("currency_symbol", "£")
        .unwrap()
        .set("date_format", FieldValue::list(["century"]))
        .unwrap();
    let new = builder.build().unwrap();
    assert_eq!((Itl0::parse(&new).unwrap().currency_symbol(), new[8]), (&[0xA3, 0, 0][..], 0x80));
    assert_eq!(new[9..], old[9..]);
    let error = builder.set("suffixes_12_hour.1", " p.m.").unwrap().build().unwrap_err();
    assert_eq!(error.to_string(), "itl0.suffixes_12_hour.1: this takes 5 bytes; its field holds 4");
    assert!(builder.set("suffixes_12_hour.2", "").is_err() && builder.push("metric", 1).is_err());
    assert_eq!(
        builder.remove("version").and_then(|version| version.as_integer()),
        Some(old[31].into())
    );
    assert!(!builder.get("").unwrap().keys().contains(&"version".into()));
}

/// Each built-in, with its order compiled anew from what a dump shows of it.
static RECOMPILED: std::sync::LazyLock<Vec<(Locale<'static>, Vec<u8>)>> =
    std::sync::LazyLock::new(|| {
        let recompiled = |locale: Locale<'static>| {
            let (data, encoding) =
                (locale.resource(Type::ITL2).unwrap(), locale.encoding().unwrap());
            let mut builder = ResourceBuilder::edit(Type::ITL2, 0, data, encoding).unwrap();
            builder.remove("hooks").unwrap();
            (locale, builder.build().unwrap())
        };
        support::one_locale_of_each_order().map(recompiled).collect()
    });

proptest! {
    #![proptest_config(support::seeded(300))]

    #[test]
    fn the_order_that_a_dump_shows_is_the_order_of_the_resource(
        index in any::<prop::sample::Index>(),
        letters in vec(prop_oneof![prop::sample::select(b"aAcChHsSzZ -\xA7\xAE".to_vec()), any::<u8>()], 4),
        picks in vec(vec(0..4usize, 0..5), 12),
    ) {
        let (locale, data) = index.get(&RECOMPILED);
        let encoding = locale.encoding().unwrap();
        let [old, new] = [locale.resource(Type::ITL2).unwrap(), data]
            .map(|data| itlkit::sort::Collator::new(Itl2::parse(data).unwrap(), encoding, None).unwrap());
        let texts: Vec<Vec<u8>> = picks.iter().map(|text| text.iter().map(|&pick| letters[pick]).collect()).collect();
        // Of an order with three levels, a dump has only the places of the 1-byte letters.
        let is_summary = !locale.name().contains('@');
        let is_letter = |&byte: &u8| encoding.decode_byte(byte).is_some_and(|it| it.is_uppercase() || it.is_lowercase());
        let is_shown = |text: &Vec<u8>| !is_summary || text.iter().all(is_letter);
        let texts: Vec<Vec<u8>> = texts.into_iter().filter(is_shown).collect();
        let [old, new] = [old, new].map(|collator| collator.primary_only(is_summary));
        for (a, b) in texts.iter().flat_map(|a| texts.iter().map(move |b| (a, b))) {
            prop_assert_eq!(new.compare(a, b), old.compare(a, b), "{} {:X?} {:X?}", locale.name(), a, b);
        }
    }
}
