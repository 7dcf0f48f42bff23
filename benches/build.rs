//! ICU4C's symbols carry its version, so a C file gives them fixed names. Another sets HarfBuzz up.
//!
//! `ICU_PREFIX` names the folder of the ICU to measure. Without it, the system's is used.

fn main() {
    println!("cargo::rerun-if-changed=src/icu4c.c");
    println!("cargo::rerun-if-env-changed=ICU_PREFIX");
    let mut build = cc::Build::new();
    if let Ok(prefix) = std::env::var("ICU_PREFIX") {
        build.include(format!("{prefix}/include"));
        println!("cargo::rustc-link-search=native={prefix}/lib");
        println!("cargo::rustc-link-arg=-Wl,-rpath,{prefix}/lib");
    }
    build.file("src/icu4c.c").compile("icu4c_peer");
    println!("cargo::rustc-link-lib=icui18n");
    println!("cargo::rustc-link-lib=icuuc");

    println!("cargo::rerun-if-changed=src/harfbuzz.c");
    cc::Build::new().file("src/harfbuzz.c").compile("harfbuzz_peer");
    println!("cargo::rustc-link-lib=harfbuzz");
}
