//! Containers: every format, nested and damaged.

#![cfg(feature = "container")]

mod pro_dos;
mod rez;
mod signature;

use std::borrow::Cow;

use crate::support::images::hfs::{ROOT, Volume, leaf_from_end};
use crate::support::images::{compressed, fork, long, put, word};
use itlkit::ErrorKind;
use itlkit::container::{File, Fork, Format, Walk, decompress};
use itlkit::encoding::Encoding;
use itlkit::resource::ResourceType;
use proptest::prelude::*;

use crate::support;

const TEXT: ResourceType = ResourceType(*b"TEXT");

/// A line for each resource and for each problem.
fn listing(bytes: &[u8]) -> Vec<String> {
    let mut lines = Vec::new();
    for found in Walk::new(File::new(bytes)) {
        match found.map(|file| (file.resources(), file)) {
            Err(problem) if problem.is_warning() => lines.push(format!("warning: {problem}")),
            Err(problem) => lines.push(format!("error: {problem}")),
            Ok((Err(error), file)) => lines.push(format!("error: {}: {error}", file.path())),
            Ok((Ok(fork), file)) => {
                for resource in fork.iter() {
                    let text = resource
                        .data()
                        .map_or_else(|error| error.to_string(), |data| data.len().to_string());
                    lines.push(format!("{}#{}: {text}", file.path(), resource.id()));
                }
                lines.extend(fork.skipped().iter().map(|skipped| format!("skipped: {skipped}")));
            }
        }
    }
    lines
}

/// Five blocks long, with runs and the byte that marks one in BinHex.
fn sample() -> Vec<u8> {
    let bytes: Vec<u8> = (0..2000).map(|at| (at / 7) as u8).collect();
    fork(&[(b"TEXT", 1, 1, &crate::support::images::dcmp_1(&bytes))])
}

fn disk() -> Vec<u8> {
    let mut volume = Volume::default();
    let folder = volume.folder(ROOT, b"Syst\x8Fme");
    volume.file(folder, b"A", b"TEXT", b"", &sample());
    volume.file(ROOT, b"B", b"TEXT", b"", &fork(&[(b"TEXT", 2, 0, b"two")]));
    volume.finish()
}

#[test]
fn every_wrapper_gives_the_same_resource() {
    let sample = sample();
    let mail = [
        b"Subject: (This file must be converted with BinHex\n\n:-) Here:\n",
        &crate::support::images::bin_hex(b"", &sample, "\n")[..],
    ]
    .concat();
    let bin_hex = |line_end| crate::support::images::bin_hex(b"data", &sample, line_end);
    for file in [
        crate::support::images::mac_binary(b"data", &sample),
        crate::support::images::apple_double(&sample),
        bin_hex("\r"),
        bin_hex("\r\n"),
        mail,
    ] {
        assert_eq!(listing(&file), ["#1: 2000"]);
    }
    assert_eq!(listing(&crate::support::images::mfs(b"a/b", &sample)), ["a/b#1: 2000"]);
}

#[test]
fn containers_nest_and_paths_join() {
    assert_eq!(
        listing(&crate::support::images::mac_binary(
            &crate::support::images::disk_copy(&disk()),
            b""
        )),
        ["Système:A#1: 2000", "B#2: 3"]
    );
    for unit in [512, 2048] {
        assert_eq!(
            listing(&crate::support::images::partitioned(&disk(), unit)),
            ["2:Système:A#1: 2000", "2:B#2: 3"]
        );
    }
    let mut old_map = [vec![0; 2048], disk()].concat();
    put(&mut old_map, 512, &[&b"TS"[..], &long(4), &long(9999), b"TFS1"].concat());
    assert_eq!(listing(&old_map)[1], "1:B#2: 3");

    let mut outer = Volume::default();
    outer.file(
        ROOT,
        b"inner.hqx",
        b"TEXT",
        &crate::support::images::bin_hex(&disk(), b"", "\r"),
        b"",
    );
    assert_eq!(listing(&outer.finish())[1], "inner.hqx:B#2: 3");
}

#[test]
fn resources_are_borrowed_from_the_image() {
    let image = crate::support::images::disk_copy(&disk());
    let file = Walk::new(File::new(&image[..])).last().unwrap().unwrap();
    let fork = file.resources().unwrap();
    let Cow::Borrowed(data) = fork.get(TEXT, 2).unwrap().data().unwrap() else { panic!("copied") };
    assert!(image.as_ptr_range().contains(&data.as_ptr()));
}

#[test]
fn names_take_the_stated_encoding() {
    let disk = disk();
    let first = Walk::new(File::new(&disk[..])).with_encoding(Encoding::CYRILLIC).next();
    assert_eq!(first.unwrap().unwrap().path(), "SystПme:A");
}

#[test]
fn one_bad_resource_spoils_only_itself() {
    let (unknown, bomb) = (compressed(9, 4, [0; 2], b""), compressed(0, 1 << 31, [0; 2], b""));
    let cut = compressed(1, 9, [0; 2], b"\x08abc");
    let mut bytes = fork(&[
        (b"TEXT", 1, 1, &unknown),
        (b"TEXT", 2, 1, &bomb),
        (b"TEXT", 3, 1, &cut),
        (b"TEXT", 4, 0, &cut),
        (b"TEXT", 5, 0, b""),
    ]);
    let last_offset = bytes.len() - 7;
    put(&mut bytes, last_offset, &[0x7F, 0, 0]);
    assert_eq!(
        listing(&bytes),
        [
            "#1: decompressor 'dcmp' 9 is unknown",
            "#2: the plain length 2147483648 exceeds the limit of 32 MiB",
            "#3: the compressed stream at byte 19 runs past the end",
            "#4: 22",
            "#5: the resource's length at byte 8323328 runs past the end",
        ]
    );
}

#[test]
fn with_a_repeated_type_and_id_the_first_wins() {
    let bytes = fork(&[(b"TEXT", 1, 0, b"first"), (b"TEXT", 1, 0, b"second")]);
    let fork = Fork::parse(&bytes).unwrap();
    assert_eq!(
        (fork.iter().len(), &*fork.get(TEXT, 1).unwrap().data().unwrap()),
        (2, &b"first"[..])
    );
}

#[test]
fn the_decompressors_follow_their_tables() {
    let plain = |id, len, parameters, stream: &[u8]| {
        decompress(&compressed(id, len, parameters, stream)).unwrap()
    };
    // Keep a word, recall it, dictionary word 3, then the word 5 stepped by −1 and 2.
    assert_eq!(
        plain(0, 12, [0; 2], b"\x11ab\x23\x4E\xFE\x04\x05\x02\xFF\x02\xFF"),
        b"abab\x4E\x75\0\x05\0\x04\0\x06"
    );
    assert_eq!(plain(1, 5, [0; 2], b"\xFE\x02x\x02\xDD\xFF"), b"xxx\xFF\xFF");
    // Its own dictionary of one word, masks, and an odd byte.
    assert_eq!(plain(2, 7, [0, 3], b"ab\xA0\0cd\0e"), b"abcdabe");
    // 00 10 0: two literals. After their bytes, 100: five bytes, from 10 00: two back.
    assert_eq!(
        plain(3, 7, [0; 2], &[0b0010_0011, 0b0000_1011, 0b0001_0100, 0b1000_0000]),
        b"abababa"
    );
}

#[test]
fn a_stale_checksum_is_a_warning_and_a_short_image_an_error() {
    let mut image = crate::support::images::disk_copy(&disk());
    image[75] ^= 1;
    assert_eq!(
        listing(&image),
        ["warning: the DiskCopy checksum does not match the disk", "Système:A#1: 2000", "B#2: 3"]
    );
    assert_eq!(
        listing(&image[..4000])[0],
        "error: the DiskCopy image's disk at byte 84 runs past the end"
    );
}

#[test]
fn damage_in_one_fork_leaves_the_other() {
    let mut text = crate::support::images::bin_hex(&sample(), &sample(), "\n");
    text[200] = if text[200] == b'A' { b'B' } else { b'A' };
    assert!(listing(&text).iter().any(|line| line.contains("BinHex's data fork fails its CRC")));
    let wrapped = crate::support::images::mac_binary(&disk(), &sample());
    let lines = listing(&wrapped[..wrapped.len() - 1]);
    assert!(lines[0].contains("MacBinary's resource fork") && lines[2] == "B#2: 3", "{lines:?}");
}

#[test]
fn a_volume_that_is_cut_short_lists_what_is_left() {
    let disk = disk();
    let lines = listing(&disk[..leaf_from_end(&disk, 1)]);
    assert!(
        lines[0].starts_with("error: the catalog at byte") && lines[1] == "Système:A#1: 2000",
        "{lines:?}"
    );
}

#[test]
fn a_cyclic_catalog_is_listed_once() {
    let mut disk = disk();
    let last = leaf_from_end(&disk, 1);
    put(&mut disk, last, &long(1));
    let cycle = "error: catalog node 1 is linked twice: the B-tree has a cycle";
    assert_eq!(listing(&disk), ["Système:A#1: 2000", "B#2: 3", cycle]);
}

#[test]
fn a_folder_inside_itself_loses_only_its_path() {
    let mut disk = disk();
    let parent = leaf_from_end(&disk, 3) + 16;
    put(&mut disk, parent, &long(16));
    let lines = listing(&disk);
    assert!(lines[0].contains("its folders form a cycle"));
    assert_eq!(lines[1..], ["#16:A#1: 2000", "B#2: 3"]);
}

#[test]
fn overlapping_extents_are_named() {
    let extents = |disk: &[u8], leaf| leaf_from_end(disk, leaf) + 14 + 8 + 86;
    let mut shared = disk();
    let at = extents(&shared, 1);
    put(&mut shared, at, &word(0));
    assert_eq!(
        listing(&shared)[..2],
        ["Système:A#1: 2000", "warning: B: its blocks overlap those of another file"]
    );

    let mut doubled = disk();
    let at = extents(&doubled, 2) + 4;
    put(&mut doubled, at, &word(0));
    assert_eq!(
        listing(&doubled),
        ["error: Système:A: the resource fork at byte 2048 has overlapping extents", "B#2: 3"]
    );

    let mut circle = crate::support::images::mfs(b"A", &sample());
    put(&mut circle, 1024 + 64 + 3, &[0x00, 0x60, 0x04]);
    assert!(listing(&circle)[0].contains("has overlapping extents"));
}

#[test]
fn nesting_has_a_limit() {
    let wrapped = |depth| {
        (0..depth).fold(sample(), |inner, _| crate::support::images::mac_binary(&inner, b""))
    };
    assert_eq!(listing(&wrapped(9)), ["#1: 2000"]);
    assert_eq!(listing(&wrapped(10)), ["error: the nesting of containers exceeds the limit of 10"]);
}

#[test]
fn formats_that_are_not_read_are_named_with_a_tool() {
    let with = |at, mark: &[u8]| {
        let mut bytes = vec![0; 4096];
        put(&mut bytes, at, mark);
        bytes
    };
    for (bytes, format) in [
        (with(0, b"StuffIt (c)1997"), Format::StuffIt),
        (with(1024, b"H+\0\x04"), Format::HfsPlus),
        (with(128, b"\x4E\xF5\x46\xE9\x6C\xE5"), Format::ShrinkIt),
        (with(4096 - 512, b"koly"), Format::Udif),
        (
            crate::support::images::mac_binary(&disk()[..2048], &fork(&[(b"bcem", 128, 0, b"")])),
            Format::Ndif,
        ),
    ] {
        let problem = Walk::new(File::new(bytes)).find_map(Result::err).unwrap();
        assert_eq!((problem.unread_format(), problem.is_warning()), (Some(format), false));
        assert!(problem.to_string().ends_with(format.opened_by().unwrap()));
    }
}

#[test]
fn derez_text_is_read_as_people_save_it() {
    let lines = [
        "\u{FEFF}#include \"Types.r\"",
        "resource 'STR#' (1) { { \"}\", /* } */ \"b\" } };",
        r#"DATA 'TE\0x58T' ($FFFF, "Né\n\"", sysheap, purgeable, appheap) {"#,
        r#"    $"0001 0a"  /* '"} */ "\101\0d066\r" // no more"#,
        "};",
        "data 'TEXT' (2) { $\"123\" };",
        "data 'TEXT' (3) { \"unclosed };",
        "data 'TE©T' (4, $21) { };",
    ];
    for line_end in ["\n", "\r", "\r\n"] {
        let text = lines.join(line_end);
        assert_eq!(Format::of(&text.as_bytes().into()), Ok(Some(Format::Rez)));
        let fork = Fork::from_rez(text.as_bytes());
        let first = fork.get(TEXT, -1).unwrap();
        assert_eq!((first.name(), first.attributes()), (Some(&b"N\x8E\r\""[..]), 0x20));
        assert_eq!(*first.data().unwrap(), *b"\0\x01\x0AAB\x0A");
        assert_eq!(fork.get(ResourceType(*b"TE\xA9T"), 4).unwrap().attributes(), 0x21);
        let skipped: Vec<_> =
            fork.skipped().iter().map(|skipped| (skipped.line(), skipped.is_warning())).collect();
        assert_eq!(skipped, [(Some(2), true), (Some(6), false), (Some(7), false)]);
    }
}

#[test]
fn text_in_unicode_is_converted_or_doubted() {
    let read = |text: &[u8]| {
        let fork = Walk::new(File::new(text)).next().unwrap().unwrap().resources().unwrap();
        let messages: Vec<_> = fork.skipped().iter().map(ToString::to_string).collect();
        (fork.get(TEXT, 1).map(|it| it.data().unwrap().to_vec()), messages.concat())
    };
    let rez = |string| format!("\u{FEFF}data 'TEXT' (1) {{ \"{string}\" /* 語 */ }};");
    let converted = (Some(b"\x8E\xDB".to_vec()), String::new());
    assert_eq!(read(rez("e\u{301}€").as_bytes()), converted);
    for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        assert_eq!(read(&Vec::from_iter(rez("é€").encode_utf16().flat_map(bytes))), converted);
    }
    let (data, message) = read(rez("語").as_bytes());
    assert!(data.is_none() && message.contains("Mac OS Roman lacks"), "{message}");
    let (data, message) = read(&rez("é").as_bytes()[3..]);
    assert!(data == Some("é".into()) && message.contains("looks like UTF-8"), "{message}");

    let mail = format!(
        "\u{FEFF}{}",
        str::from_utf8(&crate::support::images::bin_hex(b"", &sample(), "\n")).unwrap()
    );
    let wide = Vec::from_iter(mail.encode_utf16().flat_map(u16::to_le_bytes));
    assert_eq!(listing(&wide), listing(&sample()));
}

#[test]
fn text_from_a_web_page_may_have_no_break_spaces() {
    let mail = String::from_utf8(crate::support::images::bin_hex(b"", &sample(), "\n")).unwrap();
    assert_eq!(listing(mail.replace(' ', "\u{A0}").as_bytes()), listing(&sample()));
    let rez = "data 'TEXT' (1) {\n\u{A0} \u{A0} $\"0102 03\"\u{A0} /* ... */\n};";
    assert_eq!(listing(rez.as_bytes()), ["#1: 3"]);
}

#[test]
fn a_sound_with_a_volume_signature_is_no_volume() {
    let mut bytes = [&[0, 0, 9, 0, 0xE7, 0x82, 0, 0][..], &[0x80; 2000]].concat();
    bytes[1024..1026].copy_from_slice(b"\xD2\xD7");
    assert_eq!(Format::of(&bytes[..].into()), Ok(None));
    bytes[..1024].fill(0);
    assert_eq!(Format::of(&bytes[..].into()), Ok(Some(Format::Mfs)));
}

#[test]
#[ignore = "needs ../shared"]
fn real_files_have_the_forks_that_other_readers_found() {
    let table = support::shared_bytes("real/containers/forks.tsv");
    let rows = String::from_utf8(table).unwrap();
    let rows: Vec<Vec<&str>> = rows.lines().skip(1).map(|row| row.split('\t').collect()).collect();
    for rows in rows
        .chunk_by(|a, b| a[0] == b[0])
        .filter(|rows| !rows[0][0].ends_with(".gz") && !rows[0][0].ends_with(".zip"))
    {
        let bytes = support::shared_bytes(&format!("real/containers/{}", rows[0][0]));
        let len = |data: Result<itlkit::container::Data<'_>, _>| data.unwrap().len().to_string();
        let found = Walk::new(File::new(bytes)).flatten();
        let found: Vec<_> = found
            .map(|file| [file.path().into(), len(file.data_fork()), len(file.resource_fork())])
            .collect();
        for row in rows.iter().filter(|row| !row[1].contains('\\')) {
            assert!(found.contains(&[row[1], row[2], row[4]].map(String::from)), "{row:?}");
        }
    }
}

proptest! {
    #![proptest_config(support::seeded(400))]

    #[test]
    fn damaged_files_list_alike_from_memory_and_from_a_reader(
        form in 0..5usize,
        damage in prop::collection::vec((any::<prop::sample::Index>(), any::<u8>()), 1..40),
    ) {
        let mut bytes = match form {
            0 => sample(),
            1 => crate::support::images::partitioned(&disk(), 512),
            2 => crate::support::images::mfs(b"A", &sample()),
            3 => crate::support::images::bin_hex(b"", &sample(), "\n"),
            _ => crate::support::images::mac_binary(&crate::support::images::disk_copy(&disk()), &sample()),
        };
        for (place, byte) in damage {
            *place.get_mut(&mut bytes) = byte;
        }
        let forks = |file| -> Vec<Result<Vec<u8>, ErrorKind>> {
            let fork = |file: File<'_>| file.resource_fork()?.into_bytes().map(Cow::into_owned);
            Walk::new(file).map(|found| found.map_err(|problem| problem.error()).and_then(fork).map_err(|error| error.kind())).collect()
        };
        let reader = itlkit::container::Data::from_reader(std::io::Cursor::new(bytes.clone())).unwrap();
        prop_assert_eq!(forks(File::new(&bytes[..])), forks(File::new(reader)));
        listing(&bytes);
    }
}
