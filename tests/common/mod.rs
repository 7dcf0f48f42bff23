//! What the test programs share.

#![allow(dead_code, reason = "each test program uses a part")]

use std::path::{Path, PathBuf};

use proptest::test_runner::{Config, RngSeed};

/// A path in `../shared`, which holds Apple's files and is no part of the project. Without that
/// folder this is `None`, and the test ends early; with it, the path must exist.
pub fn shared(path: &str) -> Option<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared");
    let path = folder.join("vectors").is_dir().then(|| folder.join(path))?;
    assert!(path.exists(), "{} is missing", path.display());
    Some(path)
}

/// The bytes of a file in `../shared`; see [`shared`].
pub fn shared_bytes(path: &str) -> Option<Vec<u8>> {
    shared(path).map(|path| std::fs::read(path).unwrap())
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
