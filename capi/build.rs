//! Gives the shared library the name under which `capi/install` installs it.

use std::env;

/// Raised only if programs that were linked with an earlier release would break.
const ABI_VERSION: u32 = 0;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let target = |key: &str| env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    if target("VENDOR") == "apple" {
        println!(
            "cargo::rustc-cdylib-link-arg=-Wl,-install_name,@rpath/libitlkit.{ABI_VERSION}.dylib"
        );
    } else if target("FAMILY") == "unix" {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,libitlkit.so.{ABI_VERSION}");
    }
}
