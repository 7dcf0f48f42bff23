//! Small writers of the container formats, for tests that must pass without Apple's files.

#![allow(dead_code, reason = "each test program uses a part")]

pub mod hfs;

/// Type, ID, attributes and stored bytes.
pub type Entry<'a> = (&'a [u8; 4], i16, u8, &'a [u8]);

pub fn put(bytes: &mut [u8], at: usize, field: &[u8]) {
    bytes[at..at + field.len()].copy_from_slice(field);
}

pub fn word(value: usize) -> [u8; 2] {
    (value as u16).to_be_bytes()
}

pub fn long(value: usize) -> [u8; 4] {
    (value as u32).to_be_bytes()
}

pub fn pstring(text: &[u8]) -> Vec<u8> {
    [&[text.len() as u8], text].concat()
}

fn padded(bytes: &[u8], unit: usize) -> Vec<u8> {
    [bytes, &vec![0; bytes.len().next_multiple_of(unit) - bytes.len()]].concat()
}

/// A Macintosh fork. Neighbours of one type share an entry of the type list.
pub fn fork(entries: &[Entry<'_>]) -> Vec<u8> {
    let groups: Vec<_> = entries.chunk_by(|a, b| a.0 == b.0).collect();
    let mut types = word(groups.len().wrapping_sub(1)).to_vec();
    let (mut data, mut references) = (Vec::new(), Vec::new());
    for group in &groups {
        let list_at = 2 + 8 * groups.len() + references.len();
        types.extend([&group[0].0[..], &word(group.len() - 1), &word(list_at)].concat());
        for &(_, id, attributes, bytes) in *group {
            references.extend(
                [&id.to_be_bytes()[..], &[0xFF, 0xFF, attributes], &long(data.len())[1..], &[0; 4]]
                    .concat(),
            );
            data.extend([&long(bytes.len()), bytes].concat());
        }
    }
    let map_len = 28 + types.len() + references.len();
    let header = [long(256), long(256 + data.len()), long(data.len()), long(map_len)].concat();
    [padded(&header, 256), data, vec![0; 24], [word(28), word(map_len)].concat(), types, references]
        .concat()
}

/// A compressed resource around a stream.
pub fn compressed(
    decompressor: u8,
    plain_len: usize,
    parameters: [u8; 2],
    stream: &[u8],
) -> Vec<u8> {
    let (version, id) =
        if decompressor < 2 { (8, [0, 0, 0, decompressor]) } else { (9, [0, decompressor, 0, 0]) };
    [b"\xA8\x9F\x65\x72\0\x12", &[version, 1][..], &long(plain_len), &id, &parameters, stream]
        .concat()
}

/// `plain` under dcmp 1, as nothing but literals.
pub fn dcmp_1(plain: &[u8]) -> Vec<u8> {
    let literals = plain.chunks(16).flat_map(|chunk| [&[chunk.len() as u8 - 1], chunk].concat());
    compressed(1, plain.len(), [0; 2], &literals.chain([0xFF]).collect::<Vec<_>>())
}

fn crc(bytes: &[u8]) -> [u8; 2] {
    let bit = |crc: u16, _| if crc & 0x8000 == 0 { crc << 1 } else { crc << 1 ^ 0x1021 };
    bytes.iter().fold(0, |crc, &byte| (0..8).fold(crc ^ u16::from(byte) << 8, bit)).to_be_bytes()
}

pub fn mac_binary(data: &[u8], resources: &[u8]) -> Vec<u8> {
    let mut header = [0; 128];
    put(&mut header, 1, &pstring(b"File"));
    put(&mut header, 83, &[long(data.len()), long(resources.len())].concat());
    put(&mut header, 122, &[129, 129]);
    let check = crc(&header[..124]);
    put(&mut header, 124, &check);
    [&header[..], &padded(data, 128), resources].concat()
}

pub fn apple_double(resources: &[u8]) -> Vec<u8> {
    [
        b"\0\x05\x16\x07\0\x02\0\0",
        &[0; 16][..],
        &word(1),
        &long(2),
        &long(38),
        &long(resources.len()),
        resources,
    ]
    .concat()
}

pub fn bin_hex(data: &[u8], resources: &[u8], line_end: &str) -> Vec<u8> {
    const ALPHABET: &[u8] = b"!\"#$%&'()*+,-012345689@ABCDEFGHIJKLMNPQRSTUVXYZ[`abcdefhijklmpqr";
    let header =
        [&pstring(b"File"), &b"\0TEXTttxt\0\0"[..], &long(data.len()), &long(resources.len())]
            .concat();
    let plain = [&header, data, resources].map(|part| [part, &crc(part)].concat()).concat();
    let mut packed = Vec::new();
    for run in plain.chunk_by(|a, b| a == b).flat_map(|run| run.chunks(255)) {
        packed.extend(if run[0] == 0x90 { &[0x90, 0] } else { &run[..1] });
        if run.len() > 1 {
            packed.extend([0x90, run.len() as u8]);
        }
    }
    let sixbits = |three: &[u8]| {
        let bits = u32::from_be_bytes([0, three[0], three[1], three[2]]);
        [18, 12, 6, 0].map(|shift| ALPHABET[(bits >> shift & 63) as usize])
    };
    let code: Vec<u8> = [b':']
        .into_iter()
        .chain(padded(&packed, 3).chunks(3).flat_map(sixbits))
        .chain([b':'])
        .collect();
    let lines =
        [&b"(This file must be converted with BinHex 4.0)"[..]].into_iter().chain(code.chunks(64));
    lines.flat_map(|line| [line, line_end.as_bytes()].concat()).collect()
}

pub fn disk_copy(disk: &[u8]) -> Vec<u8> {
    let add = |sum: u32, pair: &[u8]| {
        sum.wrapping_add(u32::from(pair[0]) << 8 | u32::from(pair[1])).rotate_right(1)
    };
    let mut header = [0; 84];
    put(&mut header, 0, &pstring(b"Disk"));
    put(&mut header, 64, &long(disk.len()));
    put(&mut header, 72, &disk.chunks(2).fold(0, add).to_be_bytes());
    put(&mut header, 82, &word(0x100));
    [&header, disk].concat()
}

/// A partition map with entries `unit` bytes apart, around one volume.
pub fn partitioned(volume: &[u8], unit: usize) -> Vec<u8> {
    let mut disk = vec![0; 3 * unit];
    let entries =
        [(1, 2, &b"Apple_partition_map"[..]), (3, volume.len().div_ceil(unit), b"Apple_HFS")];
    for (number, (start, len, kind)) in (1..).zip(entries) {
        put(&mut disk, number * unit, &[*b"PM\0\0", long(2), long(start), long(len)].concat());
        put(&mut disk, number * unit + 48, kind);
    }
    [&disk, volume].concat()
}

/// An MFS volume of one file, whose resource fork lies in blocks that run backwards.
pub fn mfs(name: &[u8], resources: &[u8]) -> Vec<u8> {
    let blocks = padded(resources, 512);
    let count = blocks.len() / 512;
    let mut disk = vec![0; 2048];
    put(&mut disk, 1024, &[0xD2, 0xD7]);
    put(
        &mut disk,
        1024 + 14,
        &[&word(3)[..], &word(1), &word(count), &long(512), &long(0), &word(4)].concat(),
    );
    // Block b leads to b − 1, and 1 is the mark of the end.
    let map =
        (1..=count).step_by(2).flat_map(|next| long(next << 12 | (next + 1)).into_iter().skip(1));
    put(&mut disk, 1024 + 64, &map.collect::<Vec<_>>());
    put(&mut disk, 1536, &[0x80]);
    put(&mut disk, 1536 + 32, &[&word(count + 1)[..], &long(resources.len())].concat());
    put(&mut disk, 1536 + 50, &pstring(name));
    disk.extend(blocks.chunks(512).rev().flatten());
    disk
}
