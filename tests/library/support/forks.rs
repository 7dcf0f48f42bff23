//! Forks for the tests of `dump` and `check`.

use std::path::Path;
use std::sync::LazyLock;

use itlkit::container::{Fork, Resource};
use itlkit::resource::ResourceType;
use itlkit::source;

pub const ITL5: &str = include_str!("../../fixtures/itl5.toml");

/// The type, ID and bytes of resources with most of the layouts.
pub static SAMPLES: LazyLock<Vec<(ResourceType, i16, Vec<u8>)>> = LazyLock::new(|| {
    let extending = |name| format!("format = 1\nextends = '{name}'");
    let sources =
        ["de_DE", "ru_RU", "zh_CN@classic"].map(extending).into_iter().chain([ITL5.into()]);
    let compiled: Vec<_> =
        sources.map(|text| source::compile("", text.as_bytes()).unwrap()).collect();
    let resources = compiled.iter().flat_map(|compiled| compiled.resources());
    resources.map(|(kind, id, data)| (kind, id, data.to_vec())).collect()
});

pub fn alone(kind: ResourceType, id: i16, data: &[u8]) -> Fork<'static> {
    Fork::from_iter([Resource::new(kind, id.into(), data)])
}

pub fn toml_of(fork: &Fork<'_>) -> String {
    source::Dump::new(fork, |_| true).to_toml()
}

pub fn built_in(name: &str) -> Fork<'static> {
    let compiled =
        source::compile_with(source::built_in(name).unwrap(), |_, name| source::built_in(name));
    compiled.unwrap().fork().clone()
}

/// The resources of dates and numbers, as the library has them. No source is compiled, so it is quick.
pub fn formats_of(locale: itlkit::Locale<'_>) -> Fork<'static> {
    let id = locale.script().resource_ids().unwrap().start() + locale.region().0;
    let kinds = [ResourceType::ITL0, ResourceType::ITL1, ResourceType::ITL4, ResourceType::ITLX];
    let present = kinds.into_iter().filter_map(|kind| Some((kind, locale.resource(kind)?)));
    present.map(|(kind, data)| Resource::new(kind, id.into(), data)).collect()
}

/// The `<type>_<id>.bin` files of a folder.
pub fn folder(path: &Path) -> Fork<'static> {
    let mut fork = Fork::default();
    for entry in std::fs::read_dir(path).unwrap() {
        let path = entry.unwrap().path();
        let (kind, id) = path.file_stem().unwrap().to_str().unwrap().split_once('_').unwrap();
        let kind = ResourceType(kind.as_bytes().try_into().unwrap());
        fork.push(Resource::new(kind, id.parse().unwrap(), &std::fs::read(&path).unwrap()));
    }
    fork
}

/// An `'itl2'` with empty hooks and one table, whose offset goes at `field`.
pub fn with_table(field: usize, table: &[u8]) -> Vec<u8> {
    let mut data = vec![0; 64];
    let length_field = if field == 60 { 62 } else { field + 32 };
    let hooks = [0, 2, 4, 6, 10].map(|at| (at, 64));
    let others =
        [(8, 0xFFFF), (28, 0x200), (30, 1), (field, 68), (length_field, table.len() as u16)];
    for (at, word) in hooks.into_iter().chain(others) {
        data[at..at + 2].copy_from_slice(&word.to_be_bytes());
    }
    [&data, &b"\x70\x00\x4E\x75"[..], table].concat()
}
