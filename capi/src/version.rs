//! The library's version, for the preprocessor and at run time.

// cbindgen copies only literals into the header. The test below holds them to Cargo's.
pub const ITLKIT_VERSION_MAJOR: u32 = 0;
pub const ITLKIT_VERSION_MINOR: u32 = 1;
pub const ITLKIT_VERSION_PATCH: u32 = 0;
/// The three as one number, to compare in `#if`: 10203 is 1.2.3.
pub const ITLKIT_VERSION: u32 =
    ITLKIT_VERSION_MAJOR * 10000 + ITLKIT_VERSION_MINOR * 100 + ITLKIT_VERSION_PATCH;

/// The `ITLKIT_VERSION` of the library that is loaded.
#[unsafe(no_mangle)]
pub extern "C" fn itlkit_version() -> u32 {
    ITLKIT_VERSION
}

#[test]
fn it_is_the_version_of_the_package() {
    let stated = format!("{ITLKIT_VERSION_MAJOR}.{ITLKIT_VERSION_MINOR}.{ITLKIT_VERSION_PATCH}");
    assert_eq!(stated, env!("CARGO_PKG_VERSION"));
}
