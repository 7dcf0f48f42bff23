//! Any bytes, and any damage to a sound container, can be walked, and each resource has the size
//! that it promises.

#![no_main]

#[path = "../../tests/fixtures/archives.rs"]
mod archives;
#[path = "../../tests/fixtures/images/mod.rs"]
mod images;

use std::sync::LazyLock;

use images::hfs::{ROOT, Volume};
use images::pro_dos;
use itlkit::container::Fork;
use itlkit::find::{Chain, Search};
use itlkit_fuzz::{Change, damaged};

/// Keeps a run fast; larger resources take the same paths.
const MAX_PLAIN_LEN: usize = 1 << 20;

static SEEDS: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| {
    let fork = images::fork(&[(b"TEXT", 1, 1, &images::dcmp_1(&[7; 900])), (b"STR ", 2, 0, b"x")]);
    let mut volume = Volume::default();
    let folder = volume.folder(ROOT, b"Folder");
    volume.file(folder, b"A", b"TEXT", b"data", &fork);
    let disk = volume.finish();
    let double = images::apple_double(&fork);
    let apple_ii = pro_dos_disk(&fork);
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
        b"#define A 1\n#if A && !(defined(B) || 2 < 3)\ndata 'STR ' (1) {};\n#else\n#endif\n"
            .into(),
        pro_dos::two_img(0, &pro_dos::in_dos_order(&apple_ii)),
        pro_dos::in_dos_order(&apple_ii),
        apple_ii,
        double,
        disk,
        fork,
    ]
});

/// A disk with each kind of storage, a hole, a subdirectory and a font file.
fn pro_dos_disk(fork: &[u8]) -> Vec<u8> {
    let mut volume = pro_dos::Volume::default();
    let folder = volume.folder(pro_dos::ROOT, "Folder");
    volume.file(folder, "Forked", &[7; 600], fork);
    volume.file(pro_dos::ROOT, "Tree", &[&vec![0; 140_000][..], b"end"].concat(), b"");
    volume.file(pro_dos::ROOT, "Font", b"\x01F\x06\0\0\0\0\0\0\0\x01\x01", b"");
    volume.finish()
}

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
    let search = Search::of_data("input", bytes);
    for fork in search.files().flatten().flat_map(|file| file.resources()) {
        read(&fork);
    }
    // A data fork that is handed out can be read to its last byte.
    for data in search.catalogue().flatten().flat_map(|file| file.file().data_fork()) {
        if let Some(last) = data.len().checked_sub(1) {
            data.read_at(last, &mut [0]).unwrap();
        }
    }
    if let Ok(chain) = Chain::new(&[search]) {
        let _ = chain.locales();
    }
});
