//! Telling formats apart: those that are only named, and the unusual forms of those that are read.

use itlkit::container::Format;

use super::{disk, listing, sample};
use crate::support::images::{self, long, put, word};

fn format_of(bytes: &[u8]) -> Option<Format> {
    Format::of(&bytes.into()).unwrap()
}

/// `len` zeros with these bytes at these offsets.
fn marked(len: usize, marks: &[(usize, &[u8])]) -> Vec<u8> {
    let mut bytes = vec![0; len];
    for &(at, mark) in marks {
        put(&mut bytes, at, mark);
    }
    bytes
}

/// An archive of a folder with one file.
fn compact_pro() -> Vec<u8> {
    let catalogue = [&word(2)[..], b"\x02hi", b"\x81F", &[0; 2], b"\x01f", &[7; 45]].concat();
    let mut crc = flate2::Crc::new();
    crc.update(&catalogue);
    [&[1, 1, 0, 0][..], &long(8), &(!crc.sum()).to_be_bytes(), &catalogue].concat()
}

#[test]
fn every_format_that_holds_files_is_named_alone_and_in_a_wrapper() {
    let shrink_it = b"\x4E\xF5\x46\xE9\x6C\xE5";
    for (bytes, format) in [
        (compact_pro(), Format::CompactPro),
        (marked(200, &[(0, b"StuffIt!")]), Format::StuffItX),
        (marked(84 + 20_960 + 6, &[(0, b"\0\x02\x03\x20\xFF\xFF\0\x03")]), Format::Dart),
        (marked(13_000, &[(12_005, shrink_it), (12_053, b"\x4E\xF5\x46\xD8")]), Format::ShrinkIt),
        (marked(200, &[(0, b"\x0AGL"), (18, &[2]), (128, shrink_it)]), Format::ShrinkIt),
        (marked(200, &[(0, b"\x0AGL"), (18, &[2])]), Format::BinaryII),
        (marked(40_000, &[(32_769, b"CD001\x01")]), Format::Iso9660),
        (marked(200, &[(0, b"WOZ2\xFF\n\r\n")]), Format::Woz),
        (marked(200, &[(0, b"MOOF\xFF\n\r\n")]), Format::Moof),
        (marked(143_360, &[(69_671, &[122]), (69_684, &[35, 16])]), Format::Dos33),
        (marked(1024, &[(0, b"name"), (257, b"ustar\x0000")]), Format::Tar),
    ] {
        assert_eq!(format_of(&bytes), Some(format));
        assert!(
            listing(&images::mac_binary(&bytes, b""))[0]
                .starts_with(&format!("error: {format} is not read"))
        );
    }
}

#[test]
fn near_misses_are_not_named() {
    let mut wrong_checksum = compact_pro();
    wrong_checksum[9] ^= 1;
    let mut excel_sheet = images::disk_copy(&[1; 1024]);
    put(&mut excel_sheet, 68, &long(25));
    let program_with_mark = marked(13_000, &[(12_005, b"\x4E\xF5\x46\xE9\x6C\xE5")]);
    for bytes in [wrong_checksum, excel_sheet, program_with_mark] {
        assert_eq!(format_of(&bytes), None);
    }
}

#[test]
fn a_hybrid_disk_is_read_as_its_volume() {
    let mut hybrid = disk();
    hybrid.resize(40_000, 0);
    put(&mut hybrid, 32_769, b"CD001\x01");
    assert_eq!(format_of(&hybrid), Some(Format::Hfs));
}

#[test]
fn a_partition_map_counts_in_the_blocks_that_its_device_states() {
    for size in [1024, 2048, 4096] {
        let mut image = images::partitioned(&disk(), size);
        put(&mut image, 0, &[*b"ER", word(size)].concat());
        assert_eq!(listing(&image), listing(&images::partitioned(&disk(), 512)));
    }
}

#[test]
fn bin_hex_may_have_another_banner_and_come_in_parts() {
    let text = String::from_utf8(images::bin_hex(b"", &sample(), "\n")).unwrap();
    let mut lines: Vec<&str> = text.lines().collect();
    lines[0] = "(This file must be converted; you knew that already.)";
    lines.insert(4, "--- end of part 1 ---\n\nFrom: someone\nSubject: part 2\n\n---");
    assert_eq!(listing(lines.join("\r\n").as_bytes()), ["#1: 2000"]);
    assert!(listing(lines[..5].join("\n").as_bytes())[0].contains("runs past the end"));
}
