//! Real Apple II disks and Macintosh archives, against what other readers found in them, and the small
//! files that once showed faults.

#![cfg(unix)]

mod common;

use std::collections::BTreeMap;

use common::{Folder, Run, itlkit_in, shared, unescaped};
use serde_json::Value;
use sha2::{Digest, Sha256};

/// A row of a table, by the names of its columns.
type Row = BTreeMap<String, String>;

fn table(name: &str) -> Vec<Row> {
    let text = std::fs::read_to_string(shared("real/archives").join(name)).unwrap();
    let mut lines = text.lines().map(|line| line.split('\t').map(unescaped));
    let columns: Vec<String> = lines.next().unwrap().collect();
    let rows: Vec<Row> =
        lines.map(|fields| columns.iter().cloned().zip(fields).collect()).collect();
    assert!(rows.len() > 50);
    rows
}

fn short_hash(bytes: &[u8]) -> String {
    Sha256::digest(bytes)[..8].iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Runs a command on a sample. The tables say what `unar` unpacks only for those in `stuffit/`.
fn on_sample(command: &str, file: &str, more: &[&str]) -> Run {
    let path = shared("real/archives").join(file).display().to_string();
    let unar: &[&str] = if file.starts_with("stuffit/") { &["--unar"] } else { &[] };
    let programs = std::env::var("PATH").unwrap();
    itlkit_in(&[("PATH", &programs)], &[&[command, &path], unar, more].concat(), "")
}

fn text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), String::from)
}

#[test]
#[ignore = "needs ../shared and unar"]
fn every_resource_comes_out_and_every_other_format_is_named() {
    for expected in table("expected.tsv").chunk_by(|a, b| a["file"] == b["file"]) {
        let file = &expected[0]["file"];
        let listing = on_sample("ls", file, &["--json"]);
        let listed: Vec<_> = listing
            .rows()
            .iter()
            .map(|row| ["path", "type", "id", "size"].map(|key| text(&row[key])))
            .collect();
        let (resources, refusals): (Vec<&Row>, Vec<&Row>) =
            expected.iter().partition(|row| row["refused_as"].is_empty());
        assert_eq!(listed.len(), resources.len(), "{file}: {}", listing.stderr);
        for row in refusals {
            assert!(listing.stderr.contains(&row["refused_as"]), "{file}: {}", listing.stderr);
            assert_eq!(listing.status, i32::from(resources.is_empty()), "{file}");
        }
        for row in resources {
            let inner = row["inner_path"].as_str();
            // A font file is listed as one rFont.
            let [kind, id] =
                if row["type"] == "font" { ["$C003", "1"] } else { [&*row["type"], &*row["id"]] };
            assert!(listed.contains(&[inner, kind, id, &row["size"]].map(String::from)), "{row:?}");
            let choice: &[&str] = if inner.is_empty() { &[] } else { &["--in", inner] };
            let bytes = on_sample("cat", file, &[choice, &[kind, id]].concat()).stdout;
            assert_eq!(short_hash(&bytes), row["sha256"], "{row:?}");
        }
    }
}

#[test]
#[ignore = "needs ../shared and unar"]
fn every_file_is_listed_and_has_both_its_forks() {
    for expected in table("forks.tsv").chunk_by(|a, b| a["file"] == b["file"]) {
        let file = &expected[0]["file"];
        let listing = on_sample("ls", file, &["--files", "--json"]);
        assert_eq!(listing.status, 0, "{}", listing.stderr);
        let columns =
            |row: &Value| ["path", "data_size", "resource_size"].map(|key| text(&row[key]));
        let mut listed: Vec<_> = listing.rows().iter().map(columns).collect();
        // The table has neither the wrapper nor what lies in an inner archive.
        listed.retain(|[path, ..]| !path.is_empty() && !path.contains(".zip:"));
        assert_eq!(listed.len(), expected.len(), "{file}");
        let resource_forks = resource_fork_hashes(file);
        for row in expected {
            let inner = &row["inner_path"];
            assert!(
                listed
                    .contains(&[inner, &row["data_size"], &row["resource_size"]].map(String::from)),
                "{row:?}"
            );
            let data = on_sample("cat", file, &["--data-fork", "--in", inner]);
            assert_eq!(
                (data.status, short_hash(&data.stdout)),
                (0, row["data_sha256"].clone()),
                "{row:?}"
            );
            // No command prints a whole resource fork, and the library does not run unar. For its
            // archives, the test above has every resource.
            if !file.starts_with("stuffit/") {
                assert_eq!(resource_forks[inner], row["resource_sha256"], "{row:?}");
            }
        }
    }
}

/// By the path of each file.
fn resource_fork_hashes(file: &str) -> BTreeMap<String, String> {
    let search = itlkit::find::Search::new(shared("real/archives").join(file));
    let hashed = |found: itlkit::find::FoundFile| {
        let fork = found.file().resource_fork().unwrap().into_bytes().unwrap();
        (found.place().inner().into(), short_hash(&fork))
    };
    search.catalogue().flatten().map(hashed).collect()
}

/// A folder in which the files of these two shared folders are at hand.
fn desk() -> Folder {
    let folder = Folder::with(&[]);
    for source in ["real/archives/faults", "cases/files"] {
        for entry in std::fs::read_dir(shared(source)).unwrap().map(Result::unwrap) {
            std::os::unix::fs::symlink(entry.path(), folder.path("").join(entry.file_name()))
                .unwrap();
        }
    }
    folder
}

#[test]
#[ignore = "needs ../shared"]
fn the_ordinary_forms_give_the_right_output() {
    let desk = desk();
    for (command, expected) in [
        ("ls other-banner.hqx", "itl0"),
        ("ls parts.hqx", "itl4"),
        ("ls seg.zip", "de.rsrc"),
        ("ls upath.zip", "漢字.rsrc"),
        ("ls --names cp437 cp437.zip", "Système.rsrc"),
        ("ls --in Čeština decomposed-name.zip", "itl0"),
        ("ls blocks-1024.img.gz", "2:Desktop"),
        ("ls blocks-4096.img.gz", "2:Desktop"),
        ("cat conditional.r STR 1", "new"),
        ("ls dart-best 2>&1", "a DART disk image is not read"),
        ("ls Courier.28", "$C003"),
        ("dump Courier.28", "name = \"Courier\""),
        ("export Courier.28 -o out", "Courier.bdf"),
        ("cat side.zip --in App STR 1 | wc -c", "3"),
        ("cat side3.zip --in App STR 1 | wc -c", "3"),
        ("ls --names japanese n16.rsrc", "ìCon"),
        ("dump --names japanese n16.rsrc STR 1", "ｲﾝﾀｰﾈｯﾄ"),
        ("dump str.rsrc 'STR#' 128", "\"Système\", \"café\""),
        ("convert readme.txt", "Café\nSystème"),
    ] {
        let run = desk.shell(&format!("itlkit {command}"));
        assert!(run.text().contains(expected), "{command}: {}", run.text());
    }
    for (file, message) in [
        ("cpt.bin", "Compact Pro"),
        ("plain.iso.gz", "ISO 9660"),
        ("accounts.xls", "not a resource fork, wrapper, archive or disk image"),
        ("blanks-1.1.zip", "raise it with --unpack-limit"),
    ] {
        desk.shell(&format!("itlkit ls {file}")).assert_fails(1, message);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn one_command_exports_the_strings_or_the_fonts_of_a_disk() {
    let rows = table("expected.tsv");
    for (disk, types, ending) in [
        ("2img/fishhead.2mg.gz", &["$8006", "$8016", "$801D"][..], "txt"),
        ("prodos/fonts.dc42.gz", &["font"], "bdf"),
    ] {
        let folder = Folder::with(&[]);
        let run = on_sample("export", disk, &["-o", folder.path("out").to_str().unwrap()]);
        assert_eq!(run.status, 0, "{}", run.stderr);
        for kind in types {
            let expected = rows.iter().filter(|row| row["file"] == disk && row["type"] == *kind);
            let number =
                kind.strip_prefix('$').map_or(0xC003, |it| u16::from_str_radix(it, 16).unwrap());
            let name = itlkit::resource::iigs::IigsType::from_number(number).unwrap().name();
            let written = folder.shell(&format!("find out -name '*-{name}_*.{ending}'"));
            assert_eq!(written.text().lines().count(), expected.count(), "{disk} {kind}");
        }
    }
}
