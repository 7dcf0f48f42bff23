//! ICU4C's symbols carry its version, so a C file gives them fixed names.

fn main() {
    println!("cargo::rerun-if-changed=src/icu4c.c");
    cc::Build::new().file("src/icu4c.c").compile("icu4c_peer");
    println!("cargo::rustc-link-lib=icui18n");
    println!("cargo::rustc-link-lib=icuuc");
}
