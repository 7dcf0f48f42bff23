//! `-o`: it treats its file as a shell's `>` does, and leaves the old contents whole on failure.

#![cfg(unix)]

mod common;

use std::fs;
use std::io::Write;
use std::os::unix::fs::MetadataExt;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, Stdio};

use common::{Folder, Run};

const NOBODY: u32 = 65534;

fn desk() -> Folder {
    Folder::with(&[("in", b"b\na\n"), ("out", b"the old contents\n")])
}

fn is_root(folder: &Folder) -> bool {
    fs::metadata(folder.path("")).unwrap().uid() == 0
}

/// Runs the program as a user to whom permissions apply, which they do not to root.
fn run_unprivileged(folder: &Folder, args: &[&str]) -> Run {
    // That user may be unable to reach the program where it was built.
    folder
        .shell(r#"cp "$(command -v itlkit)" program && chmod a+rx . program && chmod a+r in"#)
        .text();
    let mut command = Command::new(folder.path("program"));
    command.args(args).current_dir(folder.path("")).env_clear();
    if is_root(folder) {
        command.uid(NOBODY).gid(NOBODY);
    }
    Run::from(command.output().unwrap())
}

#[test]
fn the_standard_streams_are_written_and_not_replaced() {
    let folder = desk();
    for target in ["/dev/stdout", "/dev/fd/1", "log"] {
        folder
            .shell(&format!("{{ echo first; itlkit sort in -o {target}; echo last; }} > log"))
            .text();
        assert_eq!(folder.read("log"), b"first\na\nb\nlast\n", "{target}");
    }
    folder.shell("itlkit sort in -o /dev/stderr 2>> out").text();
    assert_eq!(folder.read("out"), b"the old contents\na\nb\n");
    assert_eq!(folder.shell("itlkit sort in -o /dev/stdout | cat").text(), "a\nb\n");
    assert_eq!(
        folder.shell("mkfifo pipe; cat pipe & itlkit sort in -o pipe; wait").text(),
        "a\nb\n"
    );
}

#[test]
fn a_read_only_file_is_refused() {
    let folder = desk();
    folder.shell("chmod 777 . && chmod 444 out").text();
    run_unprivileged(&folder, &["sort", "in", "-o", "out"]).assert_fails(1, "Permission denied");
    assert_eq!(folder.read("out"), b"the old contents\n");
}

#[test]
fn a_read_only_file_in_a_folder_of_output_spoils_no_other() {
    let folder = desk();
    folder
        .shell("itlkit build -l de_DE -o set/ && chmod -R a+rwX set && chmod 444 set/itl2_3.bin")
        .text();
    folder.shell("echo old > set/itl0_3.bin").text();
    run_unprivileged(&folder, &["build", "-l", "de_DE", "-o", "set/"])
        .assert_fails(1, "itl2_3.bin");
    assert_eq!(folder.read("set/itl0_3.bin"), b"old\n");
}

#[test]
fn a_writable_file_in_a_read_only_folder_is_written() {
    let folder = desk();
    folder
        .shell("mkdir locked && cp out locked && chmod 666 locked/out && chmod 555 locked")
        .text();
    let old = run_unprivileged(&folder, &["sort", "in", "-o", "locked/out"]);
    let new = run_unprivileged(&folder, &["sort", "in", "-o", "locked/new"]);
    folder.shell("chmod 755 locked").text();
    assert_eq!((old.text(), folder.read("locked/out")), ("", b"a\nb\n".into()));
    new.assert_fails(1, "cannot write locked/new");
}

#[test]
fn the_file_keeps_its_owner_mode_and_links() {
    let folder = desk();
    if is_root(&folder) {
        std::os::unix::fs::chown(folder.path("out"), Some(NOBODY), Some(NOBODY)).unwrap();
    }
    folder.shell("chmod 640 out && ln out twin && ln -s out link").text();
    let identity = || {
        let file = fs::metadata(folder.path("out")).unwrap();
        (file.ino(), file.uid(), file.gid(), file.mode())
    };
    let before = identity();
    folder.shell("itlkit sort in -o link").text();
    assert_eq!(identity(), before);
    assert_eq!(folder.read("twin"), b"a\nb\n");
    assert!(folder.path("link").is_symlink());
}

#[test]
fn a_new_file_follows_the_umask_and_a_link_that_leads_nowhere() {
    let folder = desk();
    folder.shell("ln -s new link && umask 027 && itlkit sort in -o link").text();
    assert_eq!(fs::metadata(folder.path("new")).unwrap().mode() & 0o777, 0o640);
    assert_eq!(folder.read("new"), b"a\nb\n");
}

#[test]
fn an_interrupt_leaves_nothing_behind() {
    let folder = desk();
    for (signal, number, target) in [("TERM", 15, "out"), ("KILL", 9, "new")] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_itlkit"));
        command.args(["convert", "-o", target]).current_dir(folder.path(""));
        let mut child = command.stdin(Stdio::piped()).spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        // This is more than a pipe holds, so the program is at work when it has all been taken.
        stdin.write_all(&vec![b'x'; 1 << 20]).unwrap();
        folder.shell(&format!("kill -{signal} {}", child.id())).text();
        assert_eq!(child.wait().unwrap().signal(), Some(number));
        assert_eq!(folder.names(""), ["in", "out"]);
        assert_eq!(folder.read("out"), b"the old contents\n");
    }
}

#[test]
fn a_write_that_fails_leaves_the_old_contents() {
    let folder = desk();
    fs::write(folder.path("long"), "a line\n".repeat(2000)).unwrap();
    // A limit on the size of files acts as a full disk does.
    let limited = |line: &str| folder.shell(&format!("trap '' XFSZ; ulimit -f 4; {line}"));
    limited("itlkit sort long -o out").assert_fails(1, "File too large");
    limited("itlkit sort long -o new").assert_fails(1, "File too large");
    assert_eq!(folder.read("out"), b"the old contents\n");
    assert_eq!(folder.names(""), ["in", "long", "out"]);

    // Here the failure comes while a file is being overwritten, and after another has been.
    let source = |id: u8, len: usize| {
        format!("[[resource]]\ntype = 'data'\nid = {id}\nbytes = '{}'\n", "41".repeat(len))
    };
    fs::write(folder.path("big.toml"), format!("format = 1\n{}{}", source(1, 9), source(2, 9000)))
        .unwrap();
    folder.shell("mkdir set && cp out set/data_1.bin && cp long set/data_2.bin").text();
    limited("itlkit build big.toml -o set/").assert_fails(1, "File too large");
    assert_eq!(folder.read("set/data_1.bin"), folder.read("out"));
    assert!(folder.read("set/data_2.bin") == folder.read("long"));
}

#[test]
fn an_input_that_is_the_standard_output_is_refused() {
    let folder = desk();
    folder.shell("itlkit build -l de_DE -o fork").text();
    let fork = folder.read("fork");
    for line in [
        "itlkit case upper in >> in",
        "itlkit convert < in >> in",
        "itlkit sort in -o /dev/stdout >> in",
        "itlkit ls fork >> fork",
        "itlkit date --from fork >> fork",
    ] {
        folder.shell(line).assert_fails(1, "the input file is the output file");
    }
    assert_eq!((folder.read("in"), folder.read("fork")), (b"b\na\n".into(), fork));
    folder.shell("itlkit sort < /dev/null > /dev/null").text();
}

#[test]
fn resources_are_not_replaced_under_another_name() {
    let folder = desk();
    folder.shell("itlkit build -l de_DE -o fork && ln fork twin").text();
    let fork = folder.read("fork");
    for line in [
        "itlkit dump fork -o twin",
        "itlkit ls - -o fork < fork",
        "itlkit sort in --from fork -o fork",
    ] {
        folder.shell(line).assert_fails(2, "which is an input");
    }
    assert!(folder.read("fork") == fork);
}

#[test]
fn a_fork_in_a_searched_folder_or_beside_a_searched_file_is_not_replaced() {
    let folder = Folder::with(&[("disk/App", b"data")]);
    folder.shell("itlkit build -l de_DE -o disk/App.rsrc").text();
    let fork = folder.read("disk/App.rsrc");
    for command in ["ls disk", "dump disk/App", "cat disk/App itl0 3", "date --from disk"] {
        let line = format!("itlkit {command} -o disk/App.rsrc");
        folder.shell(&line).assert_fails(2, "which is an input");
    }
    assert!(folder.read("disk/App.rsrc") == fork);

    folder.shell("itlkit ls disk -o disk/listing && itlkit ls disk -o disk/listing").text();
    assert_eq!(folder.read("disk/listing"), folder.shell("itlkit ls disk").stdout);
}

#[test]
fn a_missing_folder_is_named_as_the_cause() {
    let run = desk().shell("itlkit sort in -o absent/out");
    run.assert_fails(1, "cannot write absent/out: there is no such folder");
}
