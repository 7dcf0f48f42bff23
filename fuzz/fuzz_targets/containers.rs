//! Any bytes, and any damage to a sound container, can be walked, and each resource has the size
//! that it promises.

#![no_main]

#[path = "../../cli/tests/archives/mod.rs"]
mod archives;
#[path = "../../tests/fixtures/images/mod.rs"]
mod images;
// zip and gzip belong to the command line, which is no library.
#[allow(dead_code, reason = "the rest is for standard input")]
#[path = "../../cli/src/from/unpack.rs"]
mod unpack;
#[path = "../../cli/src/from/zip.rs"]
mod zip;
mod names {
    pub fn bare_resource(path: &str) -> Option<&str> {
        path.strip_suffix(".bin")
    }
}

use std::sync::LazyLock;

use images::hfs::{ROOT, Volume};
use itlkit::container::{File, Fork, Walk};
use itlkit::encoding::Encoding;
use itlkit_fuzz::{Change, damaged};

/// Keeps a run fast; larger resources take the same paths.
const MAX_PLAIN_LEN: usize = 1 << 20;

static SEEDS: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| {
    let fork = images::fork(&[(b"TEXT", 1, 1, &images::dcmp_1(&[7; 900])), (b"STR ", 2, 0, b"x")]);
    let mut volume = Volume::default();
    let folder = volume.folder(ROOT, b"Folder");
    volume.file(folder, b"A", b"TEXT", b"data", &fork);
    let (disk, double) = (volume.finish(), images::apple_double(&fork));
    vec![
        Vec::new(),
        images::mac_binary(b"data", &fork),
        images::bin_hex(b"data", &fork, "\r"),
        images::mfs(b"A", &fork),
        images::disk_copy(&disk),
        images::partitioned(&disk, 512),
        archives::gzip(&double),
        archives::zip(&[("a", b"data"), ("__MACOSX/._a", &double), ("itl0_0.bin", &[0; 32])]),
        b"data 'TEXT' (1, \"a\\0x41\", purgeable) {\n\t$\"4142 43\" /* ABC */\n};\n".into(),
        double,
        disk,
        fork,
    ]
});

fn read(fork: &Fork<'_>) {
    for resource in fork.iter().take(64) {
        if let Ok(size @ ..MAX_PLAIN_LEN) = resource.size()
            && let Ok(data) = resource.data()
        {
            assert_eq!(data.len(), size);
        }
    }
}

libfuzzer_sys::fuzz_target!(|input: (u8, Vec<Change>, &[u8])| {
    let (seed, damage, tail) = input;
    let bytes = damaged(&[&SEEDS[usize::from(seed) % SEEDS.len()], tail].concat(), &damage);
    // The fuzzer need not find a signature to reach these.
    read(&Fork::from_rez(tail));
    if let Ok(fork) = Fork::parse(&bytes) {
        read(&fork);
    }
    let unpacker = unpack::Unpacker::new(bytes.len() as u64, Encoding::ROMAN);
    let walk = Walk::new(File::new(bytes));
    for file in walk.with_unpacker(move |format, data| unpacker.members(format, data)).flatten() {
        if let Ok(fork) = file.resources() {
            read(&fork);
        }
    }
});
