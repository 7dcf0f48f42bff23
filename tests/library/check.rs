//! `check` finds each kind of fault and oddity, and no fault in sound resources.

#![cfg(all(feature = "source", feature = "m68k"))]

use crate::support;
use crate::support::forks::{alone, built_in, folder, formats_of};
use itlkit::container::{Fork, Resource};
use itlkit::encoding::Encoding;
use itlkit::locales;
use itlkit::resource::ResourceType as Type;
use itlkit::source::{self, FieldValue, ResourceBuilder};

fn lines(fork: &Fork<'_>) -> String {
    let level = |is_fault| if is_fault { "fault" } else { "oddity" };
    source::check(fork).iter().map(|it| format!("{}: {it}\n", level(it.is_fault()))).collect()
}

#[track_caller]
fn assert_finds(fork: &Fork<'_>, expected: &str) {
    let lines = lines(fork);
    assert!(lines.contains(expected), "{expected:?} is not in:\n{lines}");
}

fn american(kind: Type) -> &'static [u8] {
    locales::EN_US.resource(kind).unwrap()
}

#[test]
fn no_built_in_has_a_fault_or_an_odd_table() {
    let whole = support::one_locale_of_each_order().map(|it| (it, built_in(it.name())));
    for (locale, fork) in whole.chain(locales::all().map(|it| (it, formats_of(it)))) {
        let lines = lines(&fork);
        for unwanted in ["fault: ", ": words", ": lines", ": runs", ": tokens", ": untoken"] {
            assert!(!lines.contains(unwanted), "{}: {lines}", locale.name());
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn real_resources_have_the_known_oddities_and_no_fault() {
    let root = support::shared("real/intl");
    for (name, oddity) in [
        ("system-4.1-us", "'itlc' 0: resource at byte 0 has only 6 of 48 bytes"),
        ("system-4.1-us", "'itl2' 0: header.tables_flag at byte 8 announces only hooks"),
        ("system-4.0-us", "'INTL' 1: days.0 at byte 0 has NULs inside"),
        ("excel-1.03", "'INTL' 256: id"),
        ("document-snausages", "announces the extension"),
        ("calcworks-1.7.8", "days.1 at byte 16 is blank"),
        ("system-6.0.4-us", "sends byte $00 to a fetch routine that halts"),
        ("system-6.0.7-zh-cn", "has the older layout"),
        ("system-6.0.8-intl", "'itl0' 15: list_separator at byte 2 is the same as group_separator"),
        ("system-6.0.8-intl", "group_separator at byte 1 is \" \", but 'itl4' 1 has \".\""),
        ("system-6.0.8-intl", "\"Mec\""),
        (
            "system-6.0.8-intl",
            "'itl1' 18: extension.extra_separators at byte 465 lie at an odd offset",
        ),
        ("system-6.0.8-intl", "'itl2' 4: words at byte 698 has length 0"),
        ("system-6.0.8-intl", "'INTL' 0: content at byte 0 differs"),
        ("system-7.0.1-us", "stops inside a unit"),
        ("system-7.5-us", "unreachable state 11; its row offset is 0"),
        ("system-7.5-us", "gives 23 no language"),
        ("system-7.5-us", "not transitive: \"iA\" < \"ia\" = \"ıa\", yet \"iA\" = \"ıa\""),
        ("system-8.1-ppc-gb", "header.sort_table at byte 1644"),
    ] {
        let fork = folder(&root.join(name));
        assert_finds(&fork, oddity);
        assert!(!lines(&fork).contains("fault: "), "{name}");
    }
}

#[test]
fn a_damaged_field_is_a_fault_with_its_offset() {
    let cases: [(Type, usize, &[u8], &str); 9] = [
        (Type::ITL0, 7, &[6], "at byte 7"),
        (Type::ITL0, 1, b".", "group_separator at byte 1 is the same as decimal_separator"),
        (Type::ITL1, 128, &[16], "months.1 at byte 128 has length 16"),
        (Type::ITL2, 2, &[0x7F, 0], "hooks.fetch at byte 32512 runs past the end"),
        (Type::ITL2, 6, &[0, 65], "hooks.project at byte 6 has the odd offset 65"),
        (Type::ITL2, 0, &[0, 0], "hooks.init at byte 0 points into the header"),
        (Type::ITL2, 22, &[0x7F, 0], "words at byte 32512 runs past the end"),
        (Type::ITL4, 76 + 65, &[2], "tokens at byte 141 gives byte $41 the code LeftLit"),
        (Type::ITL4, 36, &[0, 1, 0, 0], "number_parts at byte 65536 runs past the end"),
    ];
    for (kind, at, bytes, expected) in cases {
        let mut data = american(kind).to_vec();
        data[at..][..bytes.len()].copy_from_slice(bytes);
        let lines = lines(&alone(kind, 0, &data));
        assert!(
            lines.lines().any(|line| line.starts_with("fault") && line.contains(expected)),
            "{lines}"
        );
    }
    assert_finds(&alone(Type::TRSL, 0, b"\0\0\0\0\0\x01\0\0\0\x01\x02ab"), "fault: 'trsl' 0: rule");
    assert_finds(
        &alone(Type::ITL5, 0, b"\0\x01\0\0\0\x01\0\0\0\0\0\0btyp\0\0\0\0\0\0\0\x1C\0\0\x01\0"),
        "table 'btyp' at byte 20 runs past",
    );
}

#[test]
fn a_resource_that_is_cut_short_has_a_fault() {
    for (kind, id, data) in crate::support::forks::SAMPLES.iter() {
        for len in [0, 5, data.len() / 2, data.len() - 8] {
            assert!(
                lines(&alone(*kind, *id, &data[..len])).contains("fault: "),
                "{kind} {id} at {len}"
            );
        }
    }
}

#[test]
fn a_bundle_must_name_resources_that_exist_in_its_range() {
    let mut fork = built_in("en_US");
    let mut bundle = [0; 20];
    bundle[..8].copy_from_slice(&[0, 0, 0, 77, 0x4C, 0, 0, 7]);
    fork.push(Resource::new(Type::ITLB, 0, &bundle));
    assert_finds(&fork, "fault: 'itlb' 0: itl1 at byte 2 is dangling: 'itl1' 77 is missing");
    assert_finds(
        &fork,
        "fault: 'itlb' 0: itl2 at byte 4 names 'itl2' 19456, an ID of script Cyrillic",
    );
    assert!(!lines(&fork).contains("itl0 at byte 0"));
}

#[test]
fn machines_must_reach_their_states_and_exit() {
    let with = |changes: &[(&str, FieldValue)]| {
        let data = locales::RU_RU.resource(Type::ITL2).unwrap();
        let mut builder =
            ResourceBuilder::edit(Type::ITL2, 19456, data, Encoding::CYRILLIC).unwrap();
        for (path, value) in changes {
            builder.set(path, value.clone()).unwrap();
        }
        alone(Type::ITL2, 19456, &builder.build().unwrap())
    };
    let always = |action| FieldValue::table([("else", action)]);
    let only = |action| FieldValue::table([("start", always(action))]);
    assert_finds(
        &with(&[("words.forward.states.spare", always("mark exit"))]),
        "words.forward at byte",
    );
    assert_finds(
        &with(&[("words.forward.states.spare", always("mark exit"))]),
        "has the unreachable state",
    );
    assert_finds(
        &with(&[("words.forward.states", only("mark start"))]),
        "never exits, so any text is one unit",
    );
    assert_finds(&with(&[("lines.forward.states", only("mark exit"))]), "makes no progress");
    assert_finds(
        &with(&[("runs.machine.states", only("mark start"))]),
        "never exits at the end of the text",
    );
    assert_finds(&with(&[("words.backward.states", only("exit"))]), "can exit with no mark");
    assert_finds(&with(&[("words.backward.states", only("mark exit"))]), "stops inside a unit");
}

#[test]
fn hooks_that_do_not_step_back_are_not_transitive() {
    let version_1 =
        itlkit::source::compile_file("tests/released/0.1.0/sources/cs_CZ.toml").unwrap();
    let mut czech = version_1.locale().resource(Type::ITL2).unwrap().to_vec();
    // Without its tag the table is not recognised, so the 68k hooks run.
    czech[64] = 0;
    assert!(!lines(&alone(Type::ITL2, 30776, &czech)).contains("transitive"));
    let init = usize::from(u16::from_be_bytes([czech[0], czech[1]]));
    czech[init..init + 2].copy_from_slice(&[0x4E, 0x75]);
    assert_finds(
        &alone(Type::ITL2, 30776, &czech),
        "fault: 'itl2' 30776: sort at byte 0 is not transitive: \"h\" < \"ch\"",
    );

    let ignoring = support::vector_data("sorting-ignore.bin");
    assert_finds(
        &alone(Type::ITL2, 0, &ignoring),
        "fault: 'itl2' 0: sort at byte 0 is not transitive",
    );
}
