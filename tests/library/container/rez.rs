//! The conditional lines of DeRez text.

use super::listing;

/// Each `@N` becomes a statement for the resource with the ID N, and `|` a line end.
fn read(text: &str) -> Vec<String> {
    let line = |line: &str| match line.strip_prefix('@') {
        Some(id) => format!("data 'STR ' ({id}) {{ \"x\" }};\r"),
        None => format!("{line}\r"),
    };
    listing(text.split('|').map(line).collect::<String>().as_bytes())
}

#[test]
fn only_the_branch_that_holds_is_read() {
    for text in [
        "#if 0|@1|#else|@2|#endif",
        "#if 1|@2|#elif Unknown|@1|#else|@3|#endif",
        "#IF false|@1|# elif 2 >= 1 // why|@2|#endif",
        "#define A 3|#undef B|#if A == 3 && !defined(B)|@2|#endif",
        "#if 0 && Unknown|@1|#endif|@2",
        "#if 0|#if Unknown|@1|#else|@3|#endif|don't|#define A 1|#endif|@2",
        "#ifndef GUARD|#define GUARD|#ifdef GUARD|@2|#endif|#endif",
        "/*|#if 0|*/|@2",
        "#ifdef Unknown|#include \"Types.r\"|#endif|@2",
    ] {
        assert_eq!(read(text), ["#2: 1"], "{text}");
    }
    assert_eq!(read("data 'STR ' (1) {|#if 0|\"old\"|#else|\"newer\"|#endif|};"), ["#1: 5"]);
}

#[test]
fn a_condition_that_cannot_be_decided_is_an_error_with_its_line() {
    let deep = format!("{}1{}", "(".repeat(5000), ")".repeat(5000));
    for condition in
        ["#if Unknown", "#ifdef Unknown", "#ifndef Unknown", "#if 1 +", &format!("#if {deep}")]
    {
        let lines = read(&format!("@3|{condition}|@1|#else|@2|#endif"));
        assert_eq!(lines.len(), 2, "{lines:?}");
        assert!(
            lines[0] == "#3: 1"
                && lines[1].starts_with("skipped: line 2: the condition cannot be decided")
        );
    }
    // A resource must not come out without the part in doubt.
    let lines = read("data 'STR ' (1) {|#if Unknown|\"a\"|#endif|\"b\"|};");
    assert!(lines.iter().all(|line| line.starts_with("skipped: line 2")), "{lines:?}");
    assert_eq!(read("@1|#if 1")[1], "skipped: line 2: the condition lacks its `#endif`");
    assert_eq!(read("@1|#else")[1], "skipped: line 2: the condition has no `#if`");
}
