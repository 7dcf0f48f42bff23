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
