//! Any bytes can be checked and dumped, and their dump builds the same bytes. An edited dump builds
//! or gives a placed error.

#![no_main]

use std::sync::LazyLock;

use itlkit::container::{Fork, Resource};
use itlkit::resource::ResourceType;
use itlkit::source::{self, Dump};
use itlkit_fuzz::{Change, damaged};

static SEEDS: LazyLock<Vec<(ResourceType, i16, Vec<u8>)>> = LazyLock::new(|| {
    let sources = [
        "format = 1\nextends = 'ru_RU'",
        "format = 1\nextends = 'zh_CN@classic'",
        "format = 1\nextends = 'ko_KR'",
        include_str!("../../tests/fixtures/itl5.toml"),
        include_str!("../../tables/keyboards/us-keyboard.toml"),
    ];
    let compiled = sources.map(|text| source::compile("", text.as_bytes()).unwrap());
    let sound = compiled.iter().flat_map(|compiled| compiled.resources());
    let others = [b"INTL", b"itlb", b"itlc", b"itlk", b"itlm", b"trsl", b"itl2"];
    let empty = others.map(|kind| (ResourceType(*kind), 1, Vec::new()));
    sound.map(|(kind, id, data)| (kind, id, data.to_vec())).chain(empty).collect()
});

libfuzzer_sys::fuzz_target!(|input: (u8, Vec<Change>, Vec<Change>, &[u8])| {
    let (seed, damage, edits, tail) = input;
    let (kind, id, data) = &SEEDS[usize::from(seed) % SEEDS.len()];
    let data = damaged(&[data, tail].concat(), &damage);
    let fork = Fork::from_iter([Resource::new(*kind, (*id).into(), &data)]);
    source::check(&fork);
    let toml = Dump::new(&fork, |_| true).to_toml();
    let compiled = source::compile("dump.toml", toml.as_bytes()).unwrap();
    assert!(compiled.resources().eq([(*kind, *id, &data[..])]));
    if let Err(error) = source::compile("edited.toml", &damaged(toml.as_bytes(), &edits)) {
        assert!(error.position().is_some(), "{error}");
    }
});
