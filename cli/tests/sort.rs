//! The options that `itlkit sort` shares with GNU sort, and its merge from temporary files.

mod common;

use common::{Folder, itlkit};

/// `|` stands for a line end.
#[track_caller]
fn assert_sorts(options: &str, input: &str, expected: &str) {
    let args: Vec<&str> = ["sort"].into_iter().chain(options.split(' ')).collect();
    let run = itlkit(&args, input.replace('|', "\n"));
    assert_eq!(run.text().trim_end().replace('\n', "|"), expected, "{options}");
}

#[test]
fn keys_name_fields_and_characters() {
    assert_sorts("-k2", "a z|b y|c", "c|b y|a z");
    assert_sorts("-t, -k2,2 -k1,1r", "a,é,1|b,é,2|c,e,3", "c,e,3|b,é,2|a,é,1");
    assert_sorts("-t→ -k2", "a→z|b→y", "b→y|a→z");
    assert_sorts("-k1.2,1.2 -s", "ézb|éza|aaa", "aaa|ézb|éza");
    assert_sorts("-k2,2", "a  z|b y", "a  z|b y");
    assert_sorts("-k2b,2", "a  z|b y", "b y|a  z");
    assert_sorts("-b", "  z|y", "y|  z");
    assert_sorts("-k3,2 -k9999999999", "b|a", "a|b");
    for key in ["0", "1.0", "1x", "1,", "a", "1nV"] {
        itlkit(&["sort", "-k", key], "").assert_fails(2, "--key");
    }
}

#[test]
fn the_whole_line_breaks_ties_unless_the_sort_is_stable() {
    let input = "1 b|1 a|0 c";
    assert_sorts("-k1,1", input, "0 c|1 a|1 b");
    assert_sorts("-k1,1 -r", input, "1 b|1 a|0 c");
    assert_sorts("-k1,1r", input, "1 a|1 b|0 c");
    assert_sorts("-k1,1 -s", input, "0 c|1 b|1 a");
    assert_sorts("-k1,1 -sr", "1 a|1 b|0 c", "1 a|1 b|0 c");
    assert_sorts("-k1,1 -u", input, "0 c|1 b");
    assert_sorts("-fu", "É|é|e|E", "e|É");
}

#[test]
fn numbers_are_exact_and_follow_the_locale() {
    let big = "100000000000000000001|100000000000000000000";
    assert_sorts(
        "-ns",
        &format!("{big}|10|-0|x| 9|-2|-10|.5|0.50|1,000"),
        "-10|-2|-0|x|.5|0.50| 9|10|1,000|100000000000000000000|100000000000000000001",
    );
    assert_sorts("-n -l de", "1.000|2,5|2,25", "2,25|2,5|1.000");
    assert_sorts("-n -l sv", "3|-4|−5|-10", "-10|−5|-4|3");
    assert_sorts("-V", "v1.10|v1.9", "v1.9|v1.10");
    assert_sorts("--ignore-punctuation", "de Luz|deluge", "deluge|de Luz");
    assert_sorts("-l en-u-kn", "10|9", "9|10");
    let run = itlkit(&["sort", "-l", "de-u-co-nonesuch"], "");
    run.assert_fails(1, "de-u-co-nonesuch: the tailoring after `-u-co-` is not built in");
    assert!(!run.stderr.contains("passed over"));
}

#[test]
fn numbers_may_have_the_digits_of_any_script() {
    assert_sorts("-n", "१०|11|९ x|-٣|２", "-٣|２|९ x|१०|11");
    assert_sorts("-n -l ar_EG", "١٬٠٠٠|٢٫٥|٢٫٢٥|\u{61C}-٣", "\u{61C}-٣|٢٫٢٥|٢٫٥|١٬٠٠٠");
    let run = itlkit(&["sort", "-n", "--mac", "-l", "ja"], b"\x82\x50\x82\x4F\n9\n");
    assert_eq!(run.stdout, b"9\n\x82\x50\x82\x4F\n");
}

#[test]
fn lines_may_end_with_nul() {
    assert_eq!(itlkit(&["sort", "-z"], "b\r\nx\0a").stdout, b"a\0b\r\nx\0");
}

#[test]
fn a_quiet_check_has_only_a_status() {
    let run = itlkit(&["sort", "-C"], "b\na\n");
    assert_eq!((run.status, run.stderr.as_str()), (1, ""));
    assert_eq!(itlkit(&["sort", "-C", "-k2n"], "b 9\na 10\n").status, 0);
    itlkit(&["sort", "-cfu"], "a\nA\n").assert_fails(1, "line 2 is a repeat");
}

#[test]
fn sorted_files_merge() {
    let names: Vec<String> = (0..40).map(|index| format!("{index:02}")).collect();
    let contents: Vec<String> = names.iter().map(|name| format!("a {name}\nä {name}")).collect();
    let files: Vec<(&str, &[u8])> =
        names.iter().zip(&contents).map(|(name, text)| (&name[..], text.as_bytes())).collect();
    let run = Folder::with(&files).shell(&format!("itlkit sort -m -s -k1,1 {}", names.join(" ")));
    let expected = ["a", "ä"]
        .iter()
        .flat_map(|letter| names.iter().map(move |name| format!("{letter} {name}")));
    assert!(run.text().lines().eq(expected));
}

/// Enough for 20 runs at the least budget, with ties of every kind.
fn many_lines() -> String {
    let spellings = ["é", "e\u{301}", "É", "e"];
    let line = |index: usize| {
        format!("{}{} {:x>90}\n", spellings[index % 4], index * 7919 % 1009, index % 3)
    };
    (0..14_000).map(line).collect()
}

#[test]
fn a_small_budget_changes_nothing() {
    let folder = Folder::with(&[("in", many_lines().as_bytes())]);
    for options in ["-u", "-r", "-k1,1 -fsr"] {
        let in_memory = folder.shell(&format!("itlkit sort {options} in"));
        assert!(
            folder.shell(&format!("itlkit sort {options} -S 1 -T . in")).text() == in_memory.text(),
            "{options}"
        );
    }
    assert_eq!(folder.names("."), ["in"]);
}

#[test]
fn the_number_of_threads_changes_nothing() {
    let line = |index: usize| format!("{}{}\n", ["é", "E", "ж"][index % 3], index * 7919 % 40_009);
    let text: String = (0..40_000).map(line).collect();
    let mut expected: Vec<&str> = text.lines().collect();
    itlkit::locales::EN_US.collator().unwrap().sort(&mut expected);
    for threads in ["1", "3"] {
        let run = itlkit(&["sort", "--parallel", threads], &text);
        assert!(run.text().lines().eq(expected.iter().copied()), "{threads}");
    }
    itlkit(&["sort", "--parallel", "0"], "").assert_fails(2, "--parallel");
}

#[test]
#[cfg(unix)]
fn a_full_temporary_disk_is_an_error_and_leaves_no_files() {
    let folder = Folder::with(&[("in", many_lines().as_bytes())]);
    folder
        .shell("itlkit sort -S 1 -T nowhere in -o out")
        .assert_fails(1, "cannot write a temporary file in nowhere");
    // A limit on the size of files fails a write as a full disk does.
    let run = folder.shell("trap '' XFSZ; ulimit -f 20; itlkit sort -S 1 -T . in -o out");
    run.assert_fails(1, "cannot write a temporary file in .");
    assert_eq!(folder.names("."), ["in"]);
}
