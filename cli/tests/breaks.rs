//! `words`, `wrap`, `runs` and `tokens`, and their operations of `call`.

mod common;

use common::itlkit;

#[test]
fn words() {
    let text = "\u{FEFF}mother-in-law’s $1,234.56\r\nU.S.A Łódź";
    assert_eq!(
        itlkit(&["words", "-l", "en_US"], text).text(),
        "mother-in-law’s\n$1,234.56\nU.S.A\nŁódź\n"
    );
    assert_eq!(itlkit(&["words", "-l", "ru_RU"], "Ещё раз").text(), "Ещё\nраз\n");
    assert_eq!(itlkit(&["words", "-l", "ca_ES"], "col·legi·").text(), "col·legi\n·\n");
    assert_eq!(itlkit(&["words", "-l", "he_IL"], "צה״ל").text(), "צה״ל\n");
    assert_eq!(itlkit(&["words", "--lines", "--all"], "a-b, c\n").text(), "a-\nb,\n \nc\n\n");
    assert_eq!(itlkit(&["words", "--mac"], b"caf\x8E\rx").stdout, b"caf\x8E\nx\n");
    assert_eq!(
        itlkit(&["words", "--mac", "--json"], b" \x8E").text(),
        "{\"offset\":1,\"length\":1,\"text\":\"é\"}\n"
    );
}

#[test]
fn wrap_counts_display_columns() {
    let run = itlkit(&["wrap", "--width", "9"], "日本語の文章 e\u{301}te\u{301}\n\n\ta b\n");
    assert_eq!(run.text(), "日本語の\n文章 e\u{301}te\u{301}\n\n\ta\nb\n");
    itlkit(&["wrap", "--width", "0"], "").assert_fails(2, "--width");
}

#[test]
fn runs_end_with_their_line() {
    let run = itlkit(&["runs", "-l", "ru_RU"], "да, yes\nno\tнет\n");
    assert_eq!(
        run.text(),
        "0\t6\tCyrillic\tда, \n6\t3\tRoman\tyes\n10\t3\tRoman\tno\\t\n13\t6\tCyrillic\tнет\n"
    );
}

#[test]
fn runs_say_that_a_script_without_a_mac_character_set_counts_as_roman() {
    let run = itlkit(&["runs", "-l", "kk"], "да yes");
    assert_eq!(run.text(), "0\t8\tRoman\tда yes\n");
    assert!(run.stderr.contains("kk_KZ has no Mac character set"));
    assert_eq!(itlkit(&["runs", "-l", "de"], "ja").stderr, "");
}

#[test]
fn tokens() {
    assert_eq!(
        itlkit(&["tokens", "-l", "de_DE"], "x3,5\n3,5").text().lines().last(),
        Some("5\t3\tRealNum\t3,5")
    );
    let run = itlkit(&["tokens", "--syntax", "c"], "a /* b");
    run.assert_fails(1, "standard input: the quote or comment at byte 2 is never closed");
    assert!(run.stdout.ends_with(b"4\t2\tLiteral\t b\n"));
}

#[test]
fn tokens_tell_of_a_missing_resource() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("itl2_0.bin");
    let kind = itlkit::resource::ResourceType::ITL2;
    std::fs::write(&path, itlkit::locales::EN_US.resource(kind).unwrap()).unwrap();
    let run = itlkit(&["tokens", "--from", path.to_str().unwrap()], "a");
    assert!(run.status == 0 && run.stderr.contains("no 'itl4'"), "{}", run.stderr);
}

#[test]
fn rows_escape_no_half_of_a_character() {
    let run = itlkit(&["runs", "--mac", "-l", "ja_JP"], b"\x83\x5C\x83\x83\x5C");
    assert_eq!(run.stdout, b"0\t5\tJapanese/2\t\x83\x5C\x83\x83\x5C\x5C\n");
}

#[test]
fn the_edges_of_blocks_do_not_show() {
    let line = "mother-in-law’s щи 1,234.56 /* a */ \"b\\\"\" e\u{301}<=\n";
    for command in
        [&["words"][..], &["wrap", "-w", "11"], &["runs", "-l", "ru"], &["tokens", "-s", "c"]]
    {
        let texts = |count: usize| -> Vec<String> {
            let run = itlkit(command, line.repeat(count));
            run.text().lines().map(|row| row.splitn(2, '\t').last().unwrap().to_owned()).collect()
        };
        assert_eq!(texts(6000), vec![texts(1); 6000].concat(), "{command:?}");
    }
}

/// Answers measured on System 7.5.
#[test]
fn calls() {
    for (request, answer) in [
        (
            r#""op":"FindWordBreaks","text":"( ","offset":1,"leading_edge":false,"kind":"word""#,
            r#"{"start":0,"end":1}"#,
        ),
        (
            r#""op":"IntlTokenize","text":"<><>=><*","left_comment":[32,32,26,32],"right_comment":[31,32,-2,31]"#,
            r#"{"status":0,"tokens":[[31,0,1],[41,1,2],[36,3,2],[41,5,2],[26,7,1]]}"#,
        ),
        (r#""op":"GetIntlResourceTable","table_code":5"#, r#"{"found":false}"#),
    ] {
        assert_eq!(itlkit(&["call"], format!("{{{request}}}")).text().trim_end(), answer);
    }
}
