//! `ls`, `cat`, `id` and `--from`.

#[path = "../../tests/fixtures/archives.rs"]
mod archives;
mod common;
#[path = "../../tests/fixtures/images/mod.rs"]
mod images;

use archives::{gzip, zip};
use common::{Folder, itlkit, shared};
use images::hfs::{ROOT, Volume};
use images::{fork, pro_dos};
use itlkit::resource::ResourceType;
use itlkit::{Locale, locales};
use serde_json::Value;

const GERMAN_DATE: &str = "Samstag, 2. Februar 1985\n";

fn part(locale: Locale<'static>, kind: &[u8; 4]) -> &'static [u8] {
    locale.resource(ResourceType(*kind)).unwrap()
}

/// A System file whose default is `locale`, compressed as from System 7.1 on.
fn system(locale: Locale<'static>) -> Vec<u8> {
    let [itl0, itl1] = [b"itl0", b"itl1"].map(|kind| images::dcmp_1(part(locale, kind)));
    fork(&[
        (b"itlc", 0, 0, &[0; 48]),
        (b"itlb", 0, 0, &[0; 20]),
        (b"itl0", 0, 1, &itl0),
        (b"itl1", 0, 1, &itl1),
    ])
}

fn application() -> Vec<u8> {
    fork(&[(b"itl0", 0, 0, part(locales::FR_FR_CLASSIC, b"itl0")), (b"STR ", -16396, 0, b"\x02Hi")])
}

fn disk(has_spare: bool) -> Vec<u8> {
    let mut volume = Volume::default();
    if has_spare {
        let spare = volume.folder(ROOT, b"Spare");
        volume.file(spare, b"System", b"zsys", b"", &system(locales::IT_IT_CLASSIC));
    }
    volume.file(ROOT, b"App", b"APPL", b"", &application());
    volume.blessed_folder = volume.folder(ROOT, b"Systemordner");
    volume.file(
        volume.blessed_folder,
        b"Syst\x8Fme",
        b"zsys",
        b"",
        &system(locales::DE_DE_CLASSIC),
    );
    volume.finish()
}

#[test]
fn from_finds_the_system_file_on_a_volume_in_disk_copy_in_mac_binary() {
    let download = images::mac_binary(&images::disk_copy(&disk(false)), b"");
    let padded = [gzip(&download), vec![0x1A; 40]].concat();
    let folder = Folder::with(&[
        ("a.bin", &download),
        ("a.gz", &padded),
        ("a.zip", &zip(&[("x/a.bin", &download)])),
    ]);
    for name in ["a.bin", "a.gz", "a.zip"] {
        let run = folder.run(&format!("date 1985-02-02 --from @{name}"));
        assert_eq!((run.text(), run.stderr.as_str()), (GERMAN_DATE, ""));
    }
    assert_eq!(itlkit(&["date", "1985-02-02", "--from", "-"], download).text(), GERMAN_DATE);
    assert_eq!(
        folder.run("ls --json -t itl1 @a.zip").rows()[0]["path"],
        "x/a.bin:Systemordner:Système"
    );
}

#[test]
fn of_several_system_files_it_says_which_and_in_picks_another() {
    let folder = Folder::with(&[("disk", &disk(true))]);
    let run = folder.run("date 1985-02-02 --from @disk");
    assert_eq!(run.text(), GERMAN_DATE);
    assert!(
        run.stderr
            .contains("took Systemordner:Système; --in picks another System file: Spare:System")
    );
    for inner in ["Spare:System", "spare/system", "Volume:Spare:System", "Spare"] {
        assert!(
            folder
                .run(&format!("date 1985-02-02 --from @disk --in {inner}"))
                .text()
                .starts_with("Sabato")
        );
    }
    folder.run("date --from @disk --in Nothing").assert_fails(1, "holds no `Nothing`");
}

#[test]
fn an_application_overrides_its_itl0() {
    let folder = Folder::with(&[("disk", &disk(false)), ("app.rsrc", &application())]);
    assert_eq!(folder.run("number 1.5 --currency --from @disk").text(), "1,50 DM\n");
    for chain in ["--from @app.rsrc --from @disk", "--from @disk --in App --from @disk"] {
        assert_eq!(folder.run(&format!("number 1.5 --currency {chain}")).text(), "1,50 F\n");
        assert_eq!(folder.run(&format!("date 1985-02-02 {chain}")).text(), GERMAN_DATE);
    }
    assert_eq!(
        folder.run("number 1.5 --currency --from @disk --from @app.rsrc").text(),
        "1,50 DM\n"
    );
}

#[test]
fn what_a_chain_lacks_comes_from_the_named_locale_or_with_a_notice() {
    let folder = Folder::with(&[("app", &application())]);
    let run = folder.run("date 1985-02-02 --from @app");
    assert!(
        run.text().starts_with("Saturday")
            && run.stderr.contains("no 'itl1' in")
            && run.stderr.contains("en_US@classic")
    );
    let run = folder.run("date 1985-02-02 --from @app -l de_DE");
    assert_eq!((run.text(), run.stderr.as_str()), (GERMAN_DATE, ""));
    folder
        .run("date --from @app --script Thai")
        .assert_fails(1, "no resources for script Thai; it offers Roman France (1)");
    assert!(
        folder
            .run("date --from @app --region Sweden")
            .stderr
            .contains("no resources for region Sweden")
    );
    folder.run("date --region 3").assert_fails(2, "--from");
}

#[test]
fn folders_bare_resources_and_sources_serve_too() {
    let german = part(locales::DE_DE_CLASSIC, b"itl1");
    let folder = Folder::with(&[
        ("set/itl1_0.bin", part(locales::EN_US_CLASSIC, b"itl1")),
        ("set/itl1_3.bin", german),
        ("early/INTL_1.bin", german),
        ("packed", &images::dcmp_1(german)),
        ("plain", german),
        ("set.zip", &zip(&[("set/itl1_3.bin", german)])),
        ("itl1_3.bin.gz", &gzip(german)),
        ("mine.toml", b"format = 1\nextends = \"de_DE\"\n"),
    ]);
    let sources = [
        "@set --region de_DE",
        "@set/itl1_3.bin",
        "@early",
        "@packed --type itl1",
        "@plain --type itl1 --from @set",
        "@set.zip",
        "@itl1_3.bin.gz",
        "@mine.toml",
    ];
    for source in sources {
        assert_eq!(
            folder.run(&format!("date 1985-02-02 --from {source}")).text(),
            GERMAN_DATE,
            "{source}"
        );
    }
    assert!(folder.run("date 1985-02-02 --from @set").text().starts_with("Saturday"));
    folder.run("date --from @plain").assert_fails(1, "--type");
    folder.run("date --from @packed").assert_fails(1, "--type");
    assert_eq!(folder.run("cat @packed").stdout, german);
    let regions: Vec<Value> = folder
        .run("locales --json --from @set")
        .rows()
        .iter()
        .map(|card| card["region"].clone())
        .collect();
    assert_eq!(regions, ["US (0)", "Germany (3)"]);
}

#[test]
fn a_source_is_listed_as_what_it_builds() {
    let folder = Folder::with(&[("mine.toml", b"format = 1\nextends = \"de_DE@classic\"\n")]);
    assert!(folder.run("ls @mine.toml").text().contains("itl1"));
    assert_eq!(folder.run("cat @mine.toml itl1 3").stdout, part(locales::DE_DE_CLASSIC, b"itl1"));
}

#[test]
fn an_output_replaces_neither_an_input_nor_what_a_source_lacks() {
    let files: [(&str, &[u8]); 3] = [
        ("app.rsrc", &application()),
        ("disk", &disk(false)),
        ("mine.toml", b"format = 1\nextends = \"de_DE\"\n"),
    ];
    let folder = Folder::with(&files);
    for command in ["ls", "cat", "dump", "check", "terms"] {
        folder.run(&format!("{command} @app.rsrc -o @./app.rsrc")).assert_fails(2, "is an input");
    }
    folder.run("build @mine.toml -o @mine.toml").assert_fails(2, "is an input");
    folder.run("build @mine.toml -o @app.rsrc").assert_fails(1, "'STR ' -16396");
    folder.run("build @mine.toml -o @disk").assert_fails(1, "replaces a file whole");
    for (name, bytes) in files {
        assert!(folder.read(name) == bytes, "{name}");
    }
}

#[test]
fn a_long_bare_resource_comes_whole_from_a_stream() {
    let long = vec![7; 3 << 20];
    assert!(itlkit(&["cat", "-", "--type", "snd"], &long).stdout == long);
    let folder = Folder::with(&[("a.zip", &zip(&[("snd _1.bin", &long)]))]);
    assert!(folder.run("cat @a.zip snd 1").stdout == long);
}

#[test]
fn a_mail_header_does_not_make_a_source() {
    let header = b"Content-Type: text/plain;\n format=flowed\n\n";
    let folder = Folder::with(&[(
        "mail",
        &[&header[..], &images::bin_hex(&disk(false), b"", "\n")].concat(),
    )]);
    assert_eq!(folder.run("date 1985-02-02 --from @mail").text(), GERMAN_DATE);
}

#[test]
fn a_fork_is_found_beside_its_file_and_listed_once() {
    let bare = application();
    let double = images::apple_double(&application());
    let empty = images::apple_double(&fork(&[]));
    for (name, bytes) in [
        ("._x", &double),
        ("%x", &double),
        (".AppleDouble/x", &double),
        ("x.rsrc", &bare),
        (".rsrc/x", &bare),
    ] {
        let folder =
            Folder::with(&[("._x", &empty), ("x", b"text"), ("other.txt", b"text"), (name, bytes)]);
        assert_eq!(folder.run("cat @x STR -16396").text(), "\x02Hi", "{name}");
        assert_eq!(folder.run("ls --json @").rows().len(), 2, "{name}");
    }
    let folder = Folder::with(&[
        ("._x", &double),
        ("a.zip", &zip(&[("d/x", b"text"), ("__MACOSX/d/._x", &double)])),
    ]);
    assert_eq!(folder.run("cat @x STR -16396").text(), "\x02Hi");
    assert_eq!(folder.run("cat @a.zip --in d/x STR $BFF4").text(), "\x02Hi");
}

#[test]
fn one_bad_item_spoils_only_itself() {
    let unknown = images::compressed(9, 4, [0; 2], b"");
    let german = part(locales::DE_DE_CLASSIC, b"itl1");
    let bytes = fork(&[(b"itl2", 0, 1, &unknown), (b"itl1", 0, 0, german)]);
    let mut archive = zip(&[("bad", &application()), ("good", &application())]);
    archive[50] ^= 0xFF;
    let folder = Folder::with(&[
        ("fork", &bytes),
        ("a.zip", &archive),
        ("a.sit", b"SIT!\0\x01\0\0\0\x16rLau"),
    ]);
    for (path, message, count) in [
        ("@fork", "'itl2' 0: decompressor 'dcmp' 9 is unknown", 1),
        ("@a.zip", "bad: the zip member", 2),
        ("@a.sit", "StuffIt archive is not read; open it with unar", 0),
        ("@absent @a.zip", "absent", 2),
    ] {
        let run = folder.run(&format!("ls --json {path}"));
        run.assert_fails(1, message);
        assert_eq!(run.rows().len(), count);
    }
    assert_eq!(folder.run("date 1985-02-02 --from @fork").text(), GERMAN_DATE);
    folder.run("sort --from @fork").assert_fails(1, "'dcmp' 9");
    folder.run("date --from @a.sit").assert_fails(1, "unar");
    folder.run("cat @fork itl1 7").assert_fails(1, "has no 'itl1' 7");
    folder.run("cat @fork").assert_fails(2, "TYPE");
}

#[test]
fn bombs_meet_their_limits() {
    let layer = |inner: Vec<u8>, _| {
        zip(&["a", "b", "c", "d", "e", "f", "g", "h"].map(|name| (name, &inner[..])))
    };
    let runs = images::compressed(0, 30 << 20, [0; 2], &b"\xFE\x03\0\xBF\xFF".repeat(240));
    let entries: Vec<images::Entry<'_>> = (0..20).map(|id| (b"bomb", id, 1, &runs[..])).collect();
    let deep = (0..20).fold(application(), |inner, _| gzip(&inner));
    let folder = Folder::with(&[
        ("wide", &(0..4).fold(vec![0; 1 << 20], layer)),
        ("deep", &deep),
        ("runs", &fork(&entries)),
    ]);
    for name in ["wide", "deep", "runs"] {
        folder.run(&format!("ls @{name}")).assert_fails(1, "limit");
    }
}

#[test]
fn a_listing_keeps_each_name_on_its_line() {
    let mut volume = Volume::default();
    volume.file(
        ROOT,
        b"Icon\r\x8F",
        b"icon",
        b"",
        &fork(&[(b"STR ", -1, 1, &images::dcmp_1(b"abc"))]),
    );
    let folder = Folder::with(&[("disk", &volume.finish())]);
    assert_eq!(
        folder.run("ls @disk").text(),
        "Icon\\x0Dè\n  STR        -1         3  (compressed)\n"
    );
    assert_eq!(folder.run("ls --json --names cyrillic @disk").rows()[0]["path"], "Icon\rП");
    assert_eq!(folder.run("cat @disk --in Icon\\x0Dè STR -1").text(), "abc");
}

#[test]
fn id_names_the_script_and_its_range() {
    assert_eq!(
        itlkit(&["id", "19500", "-32768"], "").text(),
        "19500: Cyrillic (script 7), IDs 19456 to 19967\n-32768: script 33, IDs -32768 to -32257\n"
    );
    assert!(itlkit(&["id", "-1"], "").text().contains("counts as Roman"));
    itlkit(&["id", "70000"], "").assert_fails(2, "16 bits");
}

#[test]
#[ignore = "needs ../shared"]
fn real_systems_give_their_regions_and_scripts() {
    let real = shared("real/intl");
    let date = |system: &str, more: &[&str]| {
        let path = real.join(system);
        itlkit(&[&["date", "1985-02-02", "--from", path.to_str().unwrap()], more].concat(), "")
            .text()
            .to_owned()
    };
    assert_eq!(date("system-6.0.8-intl", &["--region", "3"]), GERMAN_DATE);
    for system in ["system-1.0-us", "system-6.0.8-intl", "system-7.5-us"] {
        assert_eq!(date(system, &[]), "Saturday, February 2, 1985\n");
    }
    assert_eq!(date("system-6.0.7-zh-cn", &[]), "Saturday, February 02, 1985\n");
    assert_eq!(date("system-6.0.7-zh-cn", &["--script", "Roman"]), "Saturday, February 2, 1985\n");
}

#[test]
fn the_catalogue_has_every_file_with_its_codes_sizes_and_dates() {
    let mut volume = pro_dos::Volume::default();
    let documents = volume.folder(pro_dos::ROOT, "Docs");
    volume.file(documents, "Read.Me", b"Caf\x8E\r", b"");
    let archive =
        zip(&[("mac.img", &disk(false)), ("gs.2mg", &pro_dos::two_img(1, &volume.finish()))]);
    let folder = Folder::with(&[("a.zip", &archive)]);

    let rows = folder.run("ls --files --json @a.zip").rows();
    let paths: Vec<&Value> = rows.iter().map(|row| &row["path"]).collect();
    assert_eq!(
        paths,
        ["mac.img", "mac.img:App", "mac.img:Systemordner:Système", "gs.2mg", "gs.2mg:Docs:Read.Me"]
    );
    assert_eq!(
        (&rows[1]["type"], &rows[1]["resource_size"]),
        (&"APPL".into(), &application().len().into())
    );
    assert_eq!(folder.run("ls --files --json -t zsys @a.zip").rows().len(), 1);
    assert_eq!(
        folder.run("ls --files --in Read.Me @a.zip").text(),
        "$C8  $1234         5         0  1985-02-02T16:05:00  -                    gs.2mg:Docs:Read.Me\n"
    );
}

#[test]
fn a_data_fork_comes_whole_from_inside() {
    let long = vec![b'x'; 3 << 20];
    let wrapped = images::mac_binary(b"inner", &application());
    let folder = Folder::with(&[
        ("a.zip", &zip(&[("d/long", &long), ("d/app.bin", &wrapped)])),
        ("app.bin", &wrapped),
    ]);
    assert!(folder.run("cat --data-fork @a.zip --in long").stdout == long);
    assert!(folder.run("cat --data-fork @a.zip --in app.bin").stdout == wrapped);
    assert_eq!(folder.run("cat --data-fork @app.bin").text(), "inner");
    folder.run("cat --data-fork @a.zip").assert_fails(1, "pick one with --in: d/long, d/app.bin");
    folder
        .run("cat --data-fork @a.zip --in other")
        .assert_fails(1, "has no data fork in a file `other`");
}

#[test]
#[cfg(unix)]
fn a_source_comes_from_a_pipe() {
    let folder = Folder::with(&[("mine", b"# Mine\nformat = 1\nextends = \"de_DE\"\n")]);
    for from in ["-", "/dev/stdin"] {
        let run = folder.shell(&format!("cat mine | itlkit date 1985-02-02 --from {from}"));
        assert_eq!(run.text(), GERMAN_DATE);
    }
    folder.shell("yes 'format = 1' | itlkit date --from -").assert_fails(1, "at most 16 MiB");
}

#[test]
fn a_file_has_one_line_of_warnings() {
    let text = format!("{}data 'STR ' (1) {{}};", "resource 'STR#' (1) {};\n".repeat(50));
    let run = itlkit(&["ls", "-"], text);
    assert_eq!(run.stderr.lines().count(), 1);
    assert!(run.text().contains("STR") && run.stderr.contains("and 49 more warnings"));
}

#[test]
fn the_limit_on_unpacking_can_be_set() {
    let folder = Folder::with(&[("a.gz", &gzip(&disk(false)))]);
    folder.run("ls --unpack-limit 1K @a.gz").assert_fails(1, "raise it with --unpack-limit");
    assert_eq!(folder.run("date 1985-02-02 --from @a.gz --unpack-limit 1M").text(), GERMAN_DATE);
}
