//! Dump then build gives the same bytes.

#![cfg(all(feature = "source", feature = "m68k"))]

use crate::support;
use crate::support::forks::{alone, built_in, folder, toml_of, with_table};
use itlkit::container::{Fork, Resource, ResourceKind};
use itlkit::resource::{BreakTable, ResourceType as Type};
use itlkit::source::{self, Dump};
use proptest::collection::vec;
use proptest::prelude::*;

fn build(toml: &str) -> Fork<'static> {
    source::compile("dump.toml", toml.as_bytes()).unwrap().fork().clone()
}

/// The type, ID, name, attributes and bytes of a resource.
type Row = (ResourceKind, i64, Option<Vec<u8>>, u16, Vec<u8>);

fn listed(fork: &Fork<'_>) -> Vec<Row> {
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

fn tables(locale: itlkit::Locale<'_>) -> Vec<([u8; 4], Option<&[u8]>)> {
    let Some(data) = locale.resource(Type::ITLX) else { return Vec::new() };
    let supplement = itlkit::resource::Itlx::parse(data).unwrap();
    supplement.tags().map(|tag| (tag, supplement.table(tag).unwrap())).collect()
}

#[test]
fn every_built_in_is_explained_and_comes_back() {
    for locale in support::one_locale_of_each_order() {
        let fork = built_in(locale.name());
        assert_explained(&fork);
        let again = source::compile("", toml_of(&fork).as_bytes()).unwrap();
        assert_eq!(again.locale().encoding(), locale.encoding(), "{}", locale.name());
        for kind in [Type::ITL0, Type::ITL1, Type::ITL2, Type::ITL4] {
            assert_eq!(again.locale().resource(kind), locale.resource(kind), "{locale} {kind}");
        }
        // The built-in supplements overlap to share tables, so only the tables are the same.
        assert_eq!(tables(again.locale()), tables(locale), "{locale}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn every_real_resource_is_explained_and_comes_back() {
    let root = support::shared("real/intl");
    let paths = std::fs::read_dir(root).unwrap().map(|entry| entry.unwrap().path());
    let forks: Vec<_> = paths.filter(|path| path.is_dir()).map(|path| folder(&path)).collect();
    assert!(forks.len() >= 18);
    forks.iter().for_each(assert_explained);
}

#[test]
fn the_sample_tables_and_hooks_are_explained() {
    let root = support::vectors().join("data");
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
    let itl5 = source::compile("itl5.toml", crate::support::forks::ITL5.as_bytes())
        .unwrap()
        .fork()
        .clone();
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
    let stray = "script = 'Thai'\n[[resource]]\ntype = 'itl0'\nid = 0\nbytes = ''";
    assert!(error(stray.into()).message().contains("script Thai has the IDs 26624 to 27135"));
    assert!(error(one("01") + &one("02")).message().contains("are taken"));
    let twin = "extends = 'en_US'\n[[resource]]\ntype = 'itl0'\nid = 0\nbytes = ''";
    assert!(error(twin.into()).message().contains("give the same type and ID"));
}

proptest! {
    #![proptest_config(support::seeded(300))]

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
    fn generated_machines_are_explained(machine in crate::support::machines::machines()) {
        assert_explained(&alone(Type::ITL2, 0, &with_table(22, &machine.break_table())));
        assert_explained(&alone(Type::ITL2, 0, &with_table(60, &machine.run_table())));
    }

    #[test]
    fn damaged_resources_come_back_and_can_be_checked(
        index in any::<prop::sample::Index>(),
        changes in vec((any::<prop::sample::Index>(), any::<bool>(), any::<u8>()), 1..4),
        cut in prop::option::weighted(0.2, any::<prop::sample::Index>()),
    ) {
        let (kind, id, data) = index.get(&crate::support::forks::SAMPLES);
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
