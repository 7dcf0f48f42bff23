//! The sections `[breaks]`, `[runs]` and `[tokens]` of a source.

#![cfg(feature = "source")]

use itlkit::code::{Script, TokenCode};
use itlkit::source::{Compiled, SourceError, compile};
use itlkit::token::Syntax;
use proptest::prelude::*;

use crate::support;

fn extend(parent: &str, lines: &str) -> Result<Compiled, SourceError> {
    compile("it.toml", format!("format = 1\nextends = \"{parent}\"\n{lines}").as_bytes())
}

fn words(lines: &str, text: &str) -> String {
    let compiled = extend("en_US", lines).unwrap();
    compiled.locale().breaker().unwrap().words(text).collect::<Vec<_>>().join("|")
}

#[test]
fn a_source_changes_classes_and_patterns() {
    assert_eq!(words("breaks.words.classes.letter = '_'", "snake_case x"), "snake_case|x");
    assert_eq!(words("breaks.words.classes.other = '-'", "in-law"), "in|-|law");
    let times =
        "[breaks.words]\nclasses.colon = ':'\npatterns.digits = 'digit+ ((colon | comma) digit+)*'";
    assert_eq!(words(times, "10:30 a:b"), "10:30|a|:|b");
}

#[test]
fn two_byte_characters_may_have_classes_of_their_own() {
    let lines = "breaks.words.classes.letter = { codes = [0xA3C1, 0xA3C2] }\n\
                 tokens.classes.Comma = { codes = [0xA3AC] }";
    let compiled = extend("zh_CN@classic", lines).unwrap();
    let (locale, text) = (compiled.locale(), b"\xA3\xC1\xA3\xC2x\xA3\xAC\xD6\xD0");
    assert!(locale.breaker().unwrap().word_breaks(text).eq([5, 7, 9]));
    let codes: Vec<_> =
        locale.tokenizer(Syntax::new()).unwrap().tokens(text).map(|t| t.code()).collect();
    assert_eq!(codes, [TokenCode::ALPHA, TokenCode::COMMA, TokenCode::ALPHA]);
}

#[test]
fn a_run_rule_has_a_script_and_a_variant() {
    let lines =
        "[runs]\nclasses.digit = '0123456789'\nrules.number = { pattern = 'digit+', variant = 3 }";
    let compiled = extend("ru_RU", lines).unwrap();
    let finder = compiled.locale().run_finder().unwrap();
    let runs: Vec<_> = finder.runs("a12").map(|run| (run.script(), run.variant())).collect();
    assert_eq!(runs, [(Script::ROMAN, 0), (Script::CYRILLIC, 3)]);
}

#[test]
fn faults_name_their_place_and_their_cure() {
    let exploding = format!("breaks.words.patterns.unit = 'any* letter{}'", " any".repeat(20));
    for (lines, message) in [
        (
            "breaks.words.patterns.word = 'letter leter'",
            "it.toml:3:38: unknown name `leter`; did you mean `letter`?",
        ),
        ("breaks.words.classes.leter = '_'", "no pattern uses `leter`; did you mean `letter`?"),
        ("breaks.words.patterns.word = '(letter'", "expected `)`"),
        ("breaks.words.patterns.word = 'letter)'", "closes nothing"),
        ("breaks.words.patterns.word = 'letter |'", "expected `(` or the name"),
        ("breaks.words.patterns.word = 'word'", "does one name itself?"),
        ("breaks.words.patterns.letter = 'digit'", "is taken"),
        ("breaks.words.classes.letter = 'aŁ'", "3:33: the `roman-euro` character set lacks Ł"),
        ("breaks.words.classes.letter = { kinds = 'leter' }", "did you mean `letter`?"),
        (&exploding, "more than 63 states"),
        ("runs.rules.a = { pattern = 'any', script = 'Cyrilic' }", "did you mean `Cyrillic`?"),
        ("tokens.classes.Alfa = '_'", "did you mean `Alpha`?"),
        ("tokens.classes.LeftComment = '#'", "only the tokenizer gives this code"),
        ("tokens.number_parts.minus = 'neg'", "2 bytes at most"),
    ] {
        let error = extend("en_US", lines).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

/// A pattern over the classes `a`, `b` and `c`.
#[derive(Clone, Debug)]
enum Pattern {
    Class(char),
    Then(Box<[Pattern; 2]>),
    Or(Box<[Pattern; 2]>),
    Repeat(Box<Pattern>, char),
}

impl Pattern {
    fn source(&self) -> String {
        match self {
            Self::Class(name) => name.to_string(),
            Self::Then(both) => format!("{} {}", both[0].source(), both[1].source()),
            Self::Or(both) => format!("({} | {})", both[0].source(), both[1].source()),
            Self::Repeat(inner, sign) => format!("({}){sign}", inner.source()),
        }
    }

    /// The offsets at which a match can end, from those at which it can start, as sets of bits.
    fn ends(&self, text: &str, starts: u32) -> u32 {
        match self {
            Self::Class(name) => {
                (starts & text.match_indices(*name).map(|(at, _)| 1 << at).sum::<u32>()) << 1
            }
            Self::Then(both) => both[1].ends(text, both[0].ends(text, starts)),
            Self::Or(both) => both[0].ends(text, starts) | both[1].ends(text, starts),
            Self::Repeat(inner, '?') => starts | inner.ends(text, starts),
            Self::Repeat(inner, sign) => {
                let mut ends = inner.ends(text, starts);
                while inner.ends(text, ends) & !ends != 0 {
                    ends |= inner.ends(text, ends);
                }
                if *sign == '*' { ends | starts } else { ends }
            }
        }
    }
}

fn patterns() -> impl Strategy<Value = Pattern> {
    prop::char::range('a', 'c').prop_map(Pattern::Class).prop_recursive(4, 12, 2, |inner| {
        prop_oneof![
            2 => [inner.clone(), inner.clone()].prop_map(|both| Pattern::Then(both.into())),
            1 => [inner.clone(), inner.clone()].prop_map(|both| Pattern::Or(both.into())),
            1 => (inner, prop::sample::select(&['*', '+', '?'][..])).prop_map(|(inner, sign)| Pattern::Repeat(inner.into(), sign)),
        ]
    })
}

proptest! {
    #![proptest_config(support::seeded(200))]

    #[test]
    fn both_compiled_tables_find_the_longest_match(pattern in patterns(), text in "[a-d]{0,24}") {
        let table = format!("{{ classes = {{ a = 'a', b = 'b', c = 'c' }}, patterns.unit = 'a | b | c | {}' }}", pattern.source());
        let compiled = compile("it.toml", format!("format = 1\nbreaks.words = {table}\nbreaks.lines = {table}").as_bytes())?;
        let (breaker, mut start) = (compiled.locale().breaker()?, 0);
        for end in breaker.word_breaks(&text) {
            prop_assert_eq!(end, (pattern.ends(&text, 1 << start) | 2 << start).ilog2() as usize);
            prop_assert!((start..end).all(|at| breaker.word_at(&text, at) == (start..end)));
            start = end;
        }
    }
}
