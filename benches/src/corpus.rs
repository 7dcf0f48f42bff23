//! Reading the corpora that `benches/install-corpora` installs.

/// A file's text, which is UTF-8 or else Latin-1.
pub fn read(path: &str) -> String {
    let bytes = std::fs::read(path)
        .unwrap_or_else(|error| panic!("{path}: {error}; run benches/install-corpora"));
    String::from_utf8(bytes)
        .unwrap_or_else(|error| error.into_bytes().into_iter().map(char::from).collect())
}

/// The same random numbers on every run.
pub fn random() -> fastrand::Rng {
    fastrand::Rng::with_seed(1984)
}
