//! ProDOS volumes, in their images and damaged.

use itlkit::container::{File, Format, Walk};
use itlkit::date::DateTime;

use super::{listing, sample};
use crate::support::images::pro_dos::{BLOCK_LEN, ROOT, Stored, Volume, in_dos_order, two_img};
use crate::support::images::{self, put};

/// The longest fork that ProDOS can state.
const LONGEST: usize = 0xFF_FFFF;

fn disk() -> Vec<u8> {
    let mut volume = Volume::default();
    let folder = volume.folder(ROOT, "System");
    volume.file(folder, "My.App", b"data", &sample());
    volume.finish()
}

fn files(bytes: &[u8]) -> Vec<File<'_>> {
    Walk::new(File::new(bytes)).cataloguing().map(Result::unwrap).collect()
}

#[test]
fn a_volume_is_read_in_every_kind_of_image() {
    let mut without_length = two_img(1, &disk());
    put(&mut without_length, 28, &[0; 4]);
    for image in [
        disk(),
        in_dos_order(&disk()),
        two_img(0, &in_dos_order(&disk())),
        two_img(1, &disk()),
        without_length,
        images::disk_copy(&disk()),
    ] {
        assert_eq!(listing(&image), ["System:My.App#1: 2000"]);
    }
    assert_eq!(listing(&images::partitioned(&disk(), 512)), ["2:System:My.App#1: 2000"]);
    assert_eq!(listing(&two_img(1, &super::disk())), listing(&super::disk()));
    assert!(listing(&two_img(2, &disk()))[0].contains("raw nibbles is not read"));
}

#[test]
fn an_entry_gives_the_codes_and_the_date() {
    let disk = disk();
    let file = &files(&disk)[0];
    assert_eq!((file.file_type(), file.creator()), (Some(*b"p\xC8\x12\x34"), Some(*b"pdos")));
    let created = DateTime::new(1985, 2, 2).unwrap().with_time(16, 5, 0).unwrap();
    assert_eq!((file.created(), file.modified()), (Some(created.mac_seconds()), None));
}

#[test]
fn forks_of_every_size_come_back_with_their_holes() {
    let mut volume = Volume::default();
    let mut forks = Vec::new();
    for len in [0, 1, 512, 513, 131_072, 131_073, 400_000] {
        let dense: Vec<u8> = (0..len).map(|at| (at % 251) as u8 + 1).collect();
        let mut sparse = dense.clone();
        sparse[..len * 3 / 4].fill(0);
        forks.extend([dense, sparse]);
    }
    for (number, fork) in forks.iter().enumerate() {
        volume.file(ROOT, &format!("F{number}"), fork, fork);
    }
    let disk = in_dos_order(&volume.finish());
    let files = files(&disk);
    assert_eq!(files.len(), forks.len());
    for (file, fork) in files.iter().zip(&forks) {
        for read in [file.data_fork(), file.resource_fork()] {
            assert!(*read.unwrap().into_bytes().unwrap() == **fork, "{}", file.path());
        }
    }
}

#[test]
fn a_length_beyond_the_storage_type_is_filled_with_zeros() {
    let mut volume = Volume::default();
    let seedling = volume.store(b"start");
    volume.entry(ROOT, "Long", Stored { len: 2000, ..seedling });
    let disk = volume.finish();
    let data = files(&disk)[0].data_fork().unwrap().into_bytes().unwrap();
    assert_eq!(*data, [&b"start"[..], &[0; 1995]].concat());
}

#[test]
fn cycles_and_missing_blocks_spoil_only_themselves() {
    let mut volume = Volume::default();
    let stored = |storage_type, key_block| Stored { storage_type, key_block, len: 600 };
    volume.entry(ROOT, "Loop", stored(0xD, ROOT));
    volume.entry(ROOT, "Lost", stored(0xD, 9999));
    volume.entry(ROOT, "Far", stored(2, 9999));
    volume.file(ROOT, "Sound", b"", &sample());
    let mut disk = volume.finish();
    // The root's chain leads back to its own start.
    put(&mut disk, ROOT * BLOCK_LEN + 2, &[ROOT as u8, 0]);
    assert_eq!(
        listing(&disk),
        [
            "error: Loop: directory block 2 is linked twice: the directories have a cycle",
            "error: Lost: directory block 9999 lies outside the image",
            "error: Far: the data fork at byte 5119488 runs past the end",
            "Sound#1: 2000",
            "error: directory block 2 is linked twice: the directories have a cycle",
        ]
    );
}

#[test]
fn folders_have_a_limit_of_depth() {
    let mut volume = Volume::default();
    (0..300).fold(ROOT, |parent, _| volume.folder(parent, "D"));
    volume.file(ROOT, "Sound", b"", &sample());
    let lines = listing(&volume.finish());
    assert!(lines[0].ends_with("nest deeper than the limit of 256"));
    assert_eq!(lines[1..], ["Sound#1: 2000"]);
}

#[test]
fn sparse_files_that_claim_gigabytes_meet_their_limit() {
    let mut volume = Volume::default();
    for _ in 0..1000 {
        volume.entry(ROOT, "Huge", Stored { storage_type: 3, key_block: 0, len: LONGEST });
    }
    volume.file(ROOT, "Small", &[0; 5000], &sample());
    let lines = listing(&volume.finish());
    let (last, refused) = lines.split_last().unwrap();
    assert_eq!(refused.len(), 1000 - 31);
    assert!(refused.iter().all(|line| line.ends_with("the limit of 512 MiB")));
    assert_eq!(last, "Small#1: 2000");
}

#[test]
fn a_font_file_opens_as_one_named_resource() {
    let font = b"\x05Shast\x06\0\0\0\0\0\x08\0\x01\x01\0\0";
    assert_eq!(Format::of(&font[..].into()), Ok(Some(Format::IigsFont)));
    let file = Walk::new(File::new(&font[..])).next().unwrap().unwrap();
    let fork = file.resources().unwrap();
    let resource = fork.iter().next().unwrap();
    assert_eq!(
        (resource.kind().to_string(), resource.name()),
        ("$C003".into(), Some(&b"Shast"[..]))
    );
    assert_eq!(*resource.data().unwrap(), font[6..]);
}
