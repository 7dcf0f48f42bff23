//! `--unar`, with a script in the place of the real program. `real_archives.rs` runs the real one.

#![cfg(unix)]

mod common;
#[path = "../../tests/fixtures/images/mod.rs"]
mod images;

use common::{Folder, Run, itlkit_in};

const STUFF_IT: &[u8] = b"SIT!\0\x01\0\0\0\x16rLau";

/// A folder with an archive, and a `unar` that runs `script` in its output folder. `$desk` is this one.
fn desk(script: &str) -> Folder {
    let fork = images::apple_double(&images::fork(&[(b"STR ", 1, 0, b"\x02Hi")]));
    let program = format!(
        "#!/bin/sh\ndesk=$PWD\necho \"$@\" > arguments\n\
         while [ \"$1\" != -output-directory ]; do shift; done\ncd \"$2\" || exit\n{script}\n"
    );
    let folder =
        Folder::with(&[("a; b.sit", STUFF_IT), ("fork", &fork), ("script", program.as_bytes())]);
    folder.shell("mkdir bin tmp && cp script bin/unar && chmod +x bin/unar").text();
    folder
}

/// Runs a command, and checks that it leaves no temporary file.
fn run(folder: &Folder, command: &str) -> Run {
    let run =
        folder.shell(&format!(r#"export PATH="$PWD/bin:$PATH" TMPDIR="$PWD/tmp"; {command}"#));
    assert_eq!(folder.names("tmp"), [""; 0]);
    run
}

#[test]
fn an_archive_is_listed_like_any_other() {
    let folder = desk(
        r#"mkdir Dir; echo data > Dir/a:b; cp "$desk/fork" Dir/._a:b; cp "$desk/fork" ._Dir
           cp "$desk/fork" ._Bare; chmod 0 Dir/a:b Dir"#,
    );
    let rows = run(&folder, "itlkit ls --unar --files --json a*.sit").rows();
    let files: Vec<_> =
        rows.iter().map(|row| (row["path"].as_str(), row["data_size"].as_u64())).collect();
    assert_eq!(files, [(Some("Bare"), Some(0)), (Some("Dir:a/b"), Some(5))]);
    assert_eq!(
        run(&folder, "itlkit cat --unar - --in Dir:a/b STR 1 < 'a; b.sit'").text(),
        "\x02Hi"
    );
    assert_eq!(run(&folder, "itlkit cat --unar a*.sit --in Dir:a/b --data-fork").text(), "data\n");
    assert!(!String::from_utf8(folder.read("arguments")).unwrap().contains("b.sit"));
}

#[test]
fn without_the_flag_it_is_not_run() {
    let folder = desk("");
    run(&folder, "itlkit ls a*.sit").assert_fails(1, "which --unar does for you");
    assert!(!folder.path("arguments").exists());
}

#[test]
fn links_in_an_archive_are_not_followed() {
    let folder = desk(r#"ln -s "$desk/fork" file; ln -s "$desk" folder; echo > own"#);
    let rows = run(&folder, "itlkit ls --unar --files --json a*.sit").rows();
    assert_eq!(rows.iter().map(|row| &row["path"]).collect::<Vec<_>>(), ["own"]);
    assert!(folder.path("fork").exists());
}

#[test]
fn each_failure_has_its_own_message() {
    let empty = Folder::with(&[]);
    let path = empty.path("").display().to_string();
    itlkit_in(&[("PATH", &path)], &["ls", "--unar", "-"], STUFF_IT)
        .assert_fails(1, "the program unar was not found");

    // It would wait here for ever if it had our standard input.
    let asking =
        desk("read -r password || echo This archive requires a password to unpack. >&2; exit 2");
    run(&asking, "yes | itlkit ls --unar a*.sit").assert_fails(1, "an encrypted StuffIt archive");

    let failing = desk(r#"cp "$desk/fork" ._First; exit 1"#);
    let partial = run(&failing, "itlkit ls --unar a*.sit");
    partial.assert_fails(1, "made unar fail");
    assert!(partial.stdout.starts_with(b"First\n"));
}

#[test]
fn it_is_stopped_at_the_limit_of_size() {
    let folder = desk("head -c 2000000 /dev/zero > big; exec sleep 100");
    run(&folder, "itlkit ls --unar --unpack-limit 1M a*.sit")
        .assert_fails(1, "raise it with --unpack-limit");
}

#[test]
#[ignore = "takes 20 seconds"]
fn it_is_stopped_when_it_makes_no_progress() {
    run(&desk("exec sleep 100"), "itlkit ls --unar a*.sit")
        .assert_fails(1, "20 seconds without progress");
}

#[test]
fn an_interrupt_stops_it_and_removes_its_folder() {
    // The script signals the program that started it.
    let folder = desk("echo > part; kill -TERM $PPID; exec sleep 100");
    assert_eq!(run(&folder, "itlkit ls --unar a*.sit; echo $?").text(), "143\n");
}
