//! Dump then build gives the same bytes, and an edit changes what it says and nothing else.

#![cfg(all(feature = "source", feature = "m68k"))]

mod common;
mod machines;
mod resources;

use itlkit::container::{Fork, Resource, ResourceKind};
use itlkit::encoding::Encoding;
use itlkit::resource::{
    BreakTable, CharacterList, Itl0, Itl1, Itl2, Itl4, NameKind, ResourceType as Type,
};
use itlkit::source::{self, Dump, FieldValue, ResourceBuilder};
use itlkit::{Locale, code::TokenCode, locales, toolbox};
use proptest::collection::vec;
use proptest::prelude::*;
use resources::{alone, built_in, folder, with_table};

fn toml_of(fork: &Fork<'_>) -> String {
    Dump::new(fork, |_| true).to_toml()
}

fn build(toml: &str) -> Fork<'static> {
    source::compile("dump.toml", toml.as_bytes()).unwrap().fork().clone()
}

fn listed(fork: &Fork<'_>) -> Vec<(ResourceKind, i64, Option<Vec<u8>>, u16, Vec<u8>)> {
    let row = |it: Resource<'_>| {
        (it.kind(), it.id(), it.name().map(Vec::from), it.attributes(), it.data().unwrap().into())
    };
    fork.iter().map(row).collect()
}

/// Every resource has its readable form, and comes back the same.
#[track_caller]
fn assert_explained(fork: &Fork<'_>) {
    let dump = Dump::new(fork, |_| true);
    assert_eq!(dump.findings(), []);
    assert_eq!(listed(&build(&dump.to_toml())), listed(fork));
    let json: serde_json::Value = serde_json::from_str(&dump.to_json()).unwrap();
    assert_eq!(json["resource"].as_array().unwrap().len(), fork.iter().len());
}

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

/// Our U.S. resource of a type, and Apple's if it is at hand.
fn american(kind: Type) -> Vec<Vec<u8>> {
    let ours = locales::EN_US_CLASSIC.resource(kind).unwrap().to_vec();
    let real = common::shared_bytes(&format!("real/intl/system-7.5-us/{kind}_0.bin"));
    [ours].into_iter().chain(real).collect()
}

fn locale_of(kind: Type, data: &[u8]) -> Locale<'_> {
    Locale::new(Default::default(), Default::default(), [(kind, data)])
}

#[test]
fn every_built_in_is_explained_and_comes_back() {
    for locale in locales::all() {
        let fork = built_in(locale.name());
        assert_explained(&fork);
        for kind in [Type::ITL0, Type::ITL1, Type::ITL2, Type::ITL4, Type::ITLX] {
            let built = fork.iter().find(|resource| resource.kind() == kind.into());
            assert_eq!(built.map(|resource| resource.stored().unwrap()), locale.resource(kind));
        }
    }
}

#[test]
fn every_real_resource_is_explained_and_comes_back() {
    let Some(root) = common::shared("real/intl") else { return };
    let paths = std::fs::read_dir(root).unwrap().map(|entry| entry.unwrap().path());
    let forks: Vec<_> = paths.filter(|path| path.is_dir()).map(|path| folder(&path)).collect();
    assert!(forks.len() >= 18);
    forks.iter().for_each(assert_explained);
}

#[test]
fn the_sample_tables_and_hooks_are_explained() {
    let Some(root) = common::shared("vectors/data") else { return };
    for entry in std::fs::read_dir(root).unwrap() {
        let path = entry.unwrap().path();
        let (name, data) =
            (path.file_name().unwrap().to_str().unwrap(), std::fs::read(&path).unwrap());
        let (kind, data) = match name.split('-').collect::<Vec<_>>()[..] {
            _ if !name.ends_with(".bin") => continue,
            ["breaks", "run", ..] => (Type::ITL2, with_table(60, &data)),
            ["breaks", ..] => (Type::ITL2, with_table(22, &data)),
            ["sorting", "itlm", ..] => (Type::ITLM, data),
            ["sorting", ..] => (Type::ITL2, data),
            ["tokens", ..] => (Type::ITL4, data),
            ["dates", ..] => (Type::ITL1, data),
            _ => continue,
        };
        println!("{name}");
        assert_explained(&alone(kind, 0, &data));
    }
}

#[test]
fn the_layouts_without_a_real_sample_are_explained() {
    let rules = b"\0\0\0\x05\0\x01\0\x02\0\x02\x06a[bc A\x05ka \x83\x5B";
    assert!(
        toml_of(&alone(Type::TRSL, 0, rules))
            .contains(r#"{ from = "a", before = "bc", to = "A" }"#)
    );
    assert_explained(&alone(Type::TRSL, 16384, rules));
    let itl5 = source::compile("itl5.toml", resources::ITL5.as_bytes()).unwrap().fork().clone();
    assert_explained(&itl5);
    let data = itl5.iter().next().unwrap().stored().unwrap();
    let view = itlkit::resource::Itl5::parse(data).unwrap();
    assert_eq!(view.table(*b"btyp").unwrap().unwrap()[0x7F..=0x81], [0, 1, 0xFF]);
    assert_eq!(
        view.table(*b"c2c#").unwrap().unwrap(),
        b"\x01\0\0\0\0\xDE\0\x01\0\0\0\x0C\x02\x01fl"
    );
    assert_eq!(view.table(*b"pamc").unwrap().unwrap(), b"\x01\0\0\0\0\x01\0\x04\0\x0Ca\0");
    assert_eq!(view.info().unwrap().unwrap().entries().count(), 2);
    assert!(BreakTable::parse(&view.table(*b"fwrd").unwrap().unwrap()[18..]).is_ok());
    assert!(!toml_of(&itl5).contains("\nbytes = '0100"));
}

#[test]
fn a_longer_name_moves_only_its_own_list() {
    for old in american(Type::ITL1) {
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
}

#[test]
fn an_edited_order_replaces_the_hooks() {
    for old in american(Type::ITL2) {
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
}

#[test]
fn edited_classes_and_states_take_effect() {
    for old in american(Type::ITL2) {
        let words = |edits| {
            let new = edited(Type::ITL2, &old, edits).unwrap();
            assert!(
                !source::check(&alone(Type::ITL2, 0, &new))
                    .iter()
                    .any(|finding| finding.is_fault())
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
}

#[test]
fn edited_case_and_tokens_take_effect_beside_the_kept_code() {
    for old in american(Type::ITL2) {
        let new =
            edited(Type::ITL2, &old, &[("uppercase = \"ABCDEFGHIJ", "uppercase = \"ABCDEFGH!J")])
                .unwrap();
        let itl2 = Itl2::parse(&new).unwrap();
        let (classes, list) =
            (itl2.class_array().unwrap(), itl2.list(CharacterList::Uppercase).unwrap());
        let upper = |byte: u8| byte.wrapping_add(list[usize::from(classes[usize::from(byte)])]);
        assert_eq!(&b"hij".map(upper), b"H!J");
    }
    for old in american(Type::ITL4) {
        let new = edited(Type::ITL4, &old, &[("ColonEqual = \":=\"", "ColonEqual = \"becomes\"")])
            .unwrap();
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
        let error = edited(kind, &american(kind)[0], &[(old, new)]).unwrap_err();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn a_source_builds_the_same_however_it_was_saved() {
    let fork = built_in("fr_FR");
    let toml = toml_of(&fork);
    let utf16: Vec<u8> =
        format!("\u{FEFF}{toml}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let texts = [
        format!("\u{FEFF}{}", toml.replace('\n', "\r\n").trim_end()),
        toml.replace('\n', "\r"),
        toml.replace(" = ", "\t=\t").replace("\n[", "\n\t["),
        toml.replace('é', "e\u{301}").replace('û', "u\u{302}"),
    ];
    for bytes in texts.into_iter().map(String::into_bytes).chain([utf16]) {
        assert_eq!(listed(source::compile("saved.toml", &bytes).unwrap().fork()), listed(&fork));
    }
}

#[test]
fn listed_resources_replace_those_of_an_extended_file_but_not_each_other() {
    let one = |bytes| format!("[[resource]]\ntype = 'STR'\nid = 1\nbytes = '{bytes}'\n");
    let file =
        |text: String| source::SourceFile::new("it.toml", format!("format = 1\n{text}").as_bytes());
    let child = file(format!("extends = 'parent'\n{}", one("02"))).unwrap();
    let compiled = source::compile_with(child, |_, _| file(one("01"))).unwrap();
    assert_eq!(compiled.resources().collect::<Vec<_>>(), [(Type(*b"STR "), 1, &[2][..])]);
    let error = |text| {
        source::compile_with(file(text).unwrap(), |_, name| source::built_in(name)).unwrap_err()
    };
    assert!(error(one("01") + &one("02")).message().contains("are taken"));
    let twin = "extends = 'en_US'\n[[resource]]\ntype = 'itl0'\nid = 0\nbytes = ''";
    assert!(error(twin.into()).message().contains("give the same type and ID"));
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

/// Each distinct order, with the same order compiled anew from what a dump shows of it.
static RECOMPILED: std::sync::LazyLock<Vec<(Locale<'static>, Vec<u8>)>> =
    std::sync::LazyLock::new(|| {
        let recompiled = |locale: Locale<'static>| {
            let (data, encoding) =
                (locale.resource(Type::ITL2).unwrap(), locale.encoding().unwrap());
            let mut builder = ResourceBuilder::edit(Type::ITL2, 0, data, encoding).unwrap();
            builder.remove("hooks").unwrap();
            (locale, builder.build().unwrap())
        };
        locales::all().map(recompiled).collect()
    });

proptest! {
    #![proptest_config(common::seeded(300))]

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
        for (a, b) in texts.iter().flat_map(|a| texts.iter().map(move |b| (a, b))) {
            prop_assert_eq!(new.compare(a, b), old.compare(a, b), "{} {:X?} {:X?}", locale.name(), a, b);
        }
    }

    #[test]
    fn generated_records_are_explained(
        kind in prop::sample::select(vec![(Type::ITL0, 32), (Type::ITLB, 20), (Type::ITLB, 50), (Type::ITLC, 48)]),
        id in any::<i16>(),
        bytes in vec(any::<u8>(), 50),
        name in prop::option::of(vec(any::<u8>(), 0..20)),
        attributes in 0..=0xFFu16,
    ) {
        let resource = Resource::new(kind.0, id.into(), &bytes[..kind.1]);
        assert_explained(&Fork::from_iter([resource.with_name(name.as_deref()).with_attributes(attributes)]));
    }

    #[test]
    fn generated_machines_are_explained(machine in machines::machines()) {
        assert_explained(&alone(Type::ITL2, 0, &with_table(22, &machine.break_table())));
        assert_explained(&alone(Type::ITL2, 0, &with_table(60, &machine.run_table())));
    }

    #[test]
    fn damaged_resources_come_back_and_can_be_checked(
        index in any::<prop::sample::Index>(),
        changes in vec((any::<prop::sample::Index>(), any::<bool>(), any::<u8>()), 1..4),
        cut in prop::option::weighted(0.2, any::<prop::sample::Index>()),
    ) {
        let (kind, id, data) = index.get(&resources::SAMPLES);
        let mut data = data.clone();
        for (place, is_in_header, byte) in changes {
            let at = place.index(if is_in_header { data.len().min(64) } else { data.len() });
            data[at] = byte;
        }
        data.truncate(cut.map_or(usize::MAX, |cut| cut.index(data.len())));
        let fork = alone(*kind, *id, &data);
        prop_assert_eq!(listed(&build(&toml_of(&fork))), listed(&fork));
        prop_assert!(source::check(&fork).iter().all(|finding| finding.kind() == (*kind).into()));
    }

    #[test]
    fn every_written_file_reads_back(
        is_iigs in any::<bool>(),
        resources in prop::collection::btree_map((1..4u8, 0..0x7FFFi64), (prop::option::of(vec(any::<u8>(), 0..9)), 0..0x80u16, vec(any::<u8>(), 0..40)), 1..8),
    ) {
        let kind = |kind: u8| if is_iigs { ResourceKind::Iigs(kind.into()) } else { Type([b'\'', b'\\', 0xFF, kind]).into() };
        let fork: Fork<'_> = resources.iter().map(|(&(number, id), (name, attributes, data))| {
            Resource::new(kind(number), id, data).with_name(name.as_deref()).with_attributes(*attributes)
        }).collect();
        let wrapped = fork.to_mac_binary(b"It").unwrap();
        let unwrapped = itlkit::container::Walk::new(itlkit::container::File::new(&wrapped[..])).next().unwrap().unwrap();
        let mut files = vec![Fork::parse(fork.to_bytes().unwrap()).unwrap(), unwrapped.resources().unwrap(), build(&toml_of(&fork))];
        files.extend(fork.to_rez().map(|text| Fork::from_rez(text.as_bytes())));
        prop_assert_eq!(files.len(), if is_iigs { 3 } else { 4 });
        for file in files {
            prop_assert_eq!(listed(&file.iter().filter(|it| !file.implies(it)).collect()), listed(&fork));
        }
    }
}
