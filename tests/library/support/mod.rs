//! Helpers that several modules of tests use.

#![allow(dead_code, reason = "some features use only a part")]

#[cfg(feature = "source")]
pub mod forks;
#[path = "../../fixtures/images/mod.rs"]
pub mod images;
pub mod machines;
#[path = "../../fixtures/vectors.rs"]
pub mod vectors;

use std::path::{Path, PathBuf};

use proptest::test_runner::{Config, RngSeed};

/// A path in `../shared`, which holds other people's files and is no part of the project.
///
/// Panics if it is missing, so mark the test `#[ignore = "needs ../shared"]`.
#[track_caller]
pub fn shared(path: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared").join(path);
    assert!(path.exists(), "{} is missing", path.display());
    path
}

/// The bytes of a file in `../shared`; see [`shared`].
#[track_caller]
pub fn shared_bytes(path: &str) -> Vec<u8> {
    std::fs::read(shared(path)).unwrap()
}

/// The folder of the committed vectors: calls to Mac OS, with its answers.
pub fn vectors() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/vectors")
}

/// The bytes of one of the tables and resources that the vectors use.
#[track_caller]
pub fn vector_data(name: &str) -> Vec<u8> {
    std::fs::read(vectors().join("data").join(name)).expect(name)
}

/// The same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1984), failure_persistence: None, ..Config::default() }
}

/// Checks that a sound resource dumps as fields, which build the same bytes.
#[cfg(feature = "source")]
#[track_caller]
pub fn assert_explained(kind: itlkit::container::ResourceKind, data: &[u8], name: &str) {
    let fork = itlkit::container::Fork::bare(kind, 1, data);
    let dump = itlkit::source::Dump::new(&fork, |_| true);
    assert!(dump.findings().is_empty(), "{name}: {:?}", dump.findings());
    let built = itlkit::source::compile(name, dump.to_toml().as_bytes()).unwrap();
    assert!(*built.fork().get(kind, 1).unwrap().data().unwrap() == *data, "{name}");
    assert!(!itlkit::source::check(&fork).iter().any(|finding| finding.is_fault()), "{name}");
}

/// The first built-in locale with each `'itl2'`, for tests that are too slow to run on every region.
pub fn one_locale_of_each_order() -> impl Iterator<Item = itlkit::Locale<'static>> {
    let mut seen = std::collections::HashSet::new();
    let itl2 = itlkit::resource::ResourceType::ITL2;
    itlkit::locales::all()
        .filter(move |locale| seen.insert(locale.resource(itl2).unwrap().as_ptr()))
}
