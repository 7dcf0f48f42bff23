//! Small writers of gzip and zip.

#![allow(dead_code, reason = "each test program uses a part")]

use std::io::Write;

use flate2::{Compression, Crc, write::DeflateEncoder, write::GzEncoder};

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

pub fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let long = |value: usize| (value as u32).to_le_bytes();
    let (mut archive, mut directory) = (Vec::new(), Vec::new());
    for (name, bytes) in members {
        let (mut encoder, mut crc) =
            (DeflateEncoder::new(Vec::new(), Compression::default()), Crc::new());
        encoder.write_all(bytes).unwrap();
        crc.update(bytes);
        let (stored, name) = (encoder.finish().unwrap(), name.as_bytes());
        let fields = [
            &[20, 0, 0, 0, 8, 0, 0, 0, 0, 0][..],
            &long(crc.sum() as usize),
            &long(stored.len()),
            &long(bytes.len()),
            &long(name.len()),
        ]
        .concat();
        directory.extend(
            [&b"PK\x01\x02\0\0"[..], &fields, &[0; 10], &long(archive.len()), name].concat(),
        );
        archive.extend([b"PK\x03\x04", &fields[..], name, &stored].concat());
    }
    let end = [
        &b"PK\x05\x06\0\0\0\0"[..],
        &long(members.len() * 0x1_0001),
        &long(directory.len()),
        &long(archive.len()),
        &[0; 2],
    ]
    .concat();
    [archive, directory, end].concat()
}
