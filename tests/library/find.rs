//! From a path to a locale, and the zip archives on the way. The command line's tests have much more,
//! since the program is a thin layer over this module.

#![cfg(feature = "find")]

#[path = "../fixtures/archives.rs"]
mod archives;

use std::sync::{Arc, Mutex};

use archives::{gzip, zip};
use itlkit::date::DateTime;
use itlkit::find::{Chain, Diagnostic, Remedy, Search};
use itlkit::resource::ResourceType;
use itlkit::{Locale, locales};

use crate::support::images::hfs::{ROOT, Volume};
use crate::support::images::{apple_double, fork};

const STRING: ResourceType = ResourceType(*b"STR ");

fn system(locale: Locale<'static>) -> Vec<u8> {
    let part = |kind| locale.resource(kind).unwrap();
    fork(&[
        (b"itlc", 0, 0, &[0; 48]),
        (b"itlb", 0, 0, &[0; 20]),
        (b"itl0", 0, 0, part(ResourceType::ITL0)),
        (b"itl1", 0, 0, part(ResourceType::ITL1)),
    ])
}

fn disk() -> Vec<u8> {
    let mut volume = Volume::default();
    volume.file(ROOT, b"Spare", b"zsys", b"", &system(locales::IT_IT_CLASSIC));
    volume.file(ROOT, b"System", b"zsys", b"", &system(locales::DE_DE_CLASSIC));
    volume.finish()
}

fn long_date(chain: &Chain) -> String {
    let dates = chain.locale().unwrap().dates().unwrap();
    dates.long(DateTime::new(1985, 2, 2).unwrap()).to_string()
}

fn string(text: &[u8]) -> Vec<u8> {
    fork(&[(b"STR ", 1, 0, text)])
}

/// The path of each file in an archive, with its one resource if it has that.
fn strings(archive: Vec<u8>) -> Vec<String> {
    let describe = |found: Result<itlkit::find::FoundFile, Diagnostic>| {
        let file = found.unwrap();
        let fork = file.resources().unwrap();
        let text = fork.get(STRING, 1).map(|string| string.data().unwrap().to_vec());
        format!("{}={}", file.place().inner(), String::from_utf8(text.unwrap_or_default()).unwrap())
    };
    Search::of_data("a.zip", archive).files().map(describe).collect()
}

#[test]
fn one_call_leads_from_a_disk_image_to_its_locale() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("find-system.img.gz");
    std::fs::write(&path, gzip(&disk())).unwrap();
    assert_eq!(long_date(&itlkit::find::open(&path).unwrap()), "Samstag, 2. Februar 1985");
    assert!(itlkit::find::open(path.with_extension("absent")).unwrap_err().is_error());
}

#[test]
fn a_choice_among_system_files_is_told_to_the_listener() {
    let remedies = Arc::new(Mutex::new(Vec::new()));
    let heard = Arc::clone(&remedies);
    let search = Search::of_data("disk", disk())
        .on_notice(move |notice| heard.lock().unwrap().extend(notice.remedy().cloned()));
    assert!(
        long_date(&Chain::new(&[search.clone().inside("spare")]).unwrap()).starts_with("Sabato")
    );
    assert!(long_date(&Chain::new(&[search]).unwrap()).starts_with("Samstag"));
    assert_eq!(*remedies.lock().unwrap(), [Remedy::ChooseSystemFile("Spare".into())]);
}

#[test]
fn a_zip_joins_forks_with_their_files_as_a_folder_does() {
    let bare = string(b"yes");
    let double = apple_double(&bare);
    let attributes = apple_double(&fork(&[]));
    for (name, bytes) in [
        ("d/._x", &double),
        ("d/%x", &double),
        ("d/.AppleDouble/x", &double),
        ("d/x.rsrc", &bare),
        ("d/.rsrc/x", &bare),
    ] {
        let members: [(&str, &[u8]); 4] = [
            (name, bytes),
            ("d/x", b"data"),
            ("__MACOSX/d/._x", &attributes),
            ("__MACOSX/._d", &attributes),
        ];
        assert_eq!(strings(zip(&members)), ["d/x=yes"], "{name}");
    }
}

#[test]
fn a_member_that_only_looks_like_a_companion_is_not_lost() {
    let first = apple_double(&string(b"first"));
    let second = string(b"second");
    assert_eq!(strings(zip(&[("x", b"a"), ("x.rsrc", b"text")])), ["x=", "x.rsrc="]);
    assert_eq!(
        strings(zip(&[("x", b"a"), ("._x", &first), ("x.rsrc", &second)])),
        ["x=first", "x.rsrc=second"]
    );
    // A project and its resource file, both with resource forks.
    assert_eq!(
        strings(zip(&[("x", b"a"), ("x.rsrc", b""), ("._x.rsrc", &first)])),
        ["x=", "x.rsrc=first"]
    );
}

#[test]
fn a_zip_may_follow_a_prefix() {
    let archive = zip(&[("x", &string(b"yes"))]);
    for prefix in [&b"PK\x07\x08"[..], b"#!/bin/sh\nexit\n", &[0x90; 100_000]] {
        assert_eq!(strings([prefix, &archive].concat()), ["x=yes"]);
    }
}

#[test]
fn a_zip_from_windows_has_its_own_names() {
    let mut archive = zip(&[("Syst_me", &string(b""))]);
    for at in memchr::memmem::find_iter(&archive.clone(), b"_me") {
        archive[at] = 0x8A;
    }
    let name = |search: Search| search.files().next().unwrap().unwrap().place().inner().to_owned();
    let search = Search::of_data("a.zip", archive);
    assert_eq!(name(search.clone()), "Systäme");
    assert_eq!(name(search.with_cp437_zip_names()), "Système");
}

#[test]
fn what_it_gives_can_go_to_other_threads() {
    const fn is_shareable<T: Send + Sync>() {}
    is_shareable::<(Chain, Search, Diagnostic, itlkit::find::FoundFile)>();
}
