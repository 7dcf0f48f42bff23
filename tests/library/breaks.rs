//! Words, line breaks and wrapping.

#![cfg(feature = "std")]

use crate::support::machines::{Machine, machines, texts};
use itlkit::breaks::Breaker;
use itlkit::encoding::Encoding;
use itlkit::resource::{BreakTable, Itl2, ResourceType};
use itlkit::{ErrorKind, Locale, locales, toolbox};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::support;

/// A byte of each class of the U.S. tables.
const US_CLASSES: &[u8] = b"a1-'$%,. \r\xCA!+";

fn words(locale: Locale<'_>, text: &str) -> String {
    locale.breaker().unwrap().words(text).collect::<Vec<_>>().join("|")
}

fn breaker_of(table: &[u8]) -> Result<Breaker<'_>, itlkit::Error> {
    let table = BreakTable::parse(table)?;
    Breaker::from_tables(table, table, Encoding::ROMAN)
}

fn us_itl2() -> Itl2<'static> {
    Itl2::parse(locales::EN_US_CLASSIC.resource(ResourceType::ITL2).unwrap()).unwrap()
}

fn unicode_texts() -> impl Strategy<Value = String> {
    let parts = [
        "ab",
        "word",
        "1",
        " ",
        "  ",
        "-",
        "’",
        ".",
        "\n",
        "\r",
        "\r\n",
        "\u{A0}",
        "é",
        "\u{301}",
        "Ł",
        "€",
        "👍🏽",
        "=",
        "plain ASCII, long enough for a stride",
    ];
    vec(select(parts.to_vec()), 0..250).prop_map(|parts| parts.concat())
}

#[test]
fn the_us_rules() {
    let text = "mother-in-law’s $1,234.56 U.S.A. .5% R2D2 R2-D2 10:30 a\u{A0}(";
    let expected = "mother-in-law’s|$1,234.56|U.S.A|.|.5%|R2D2|R2|-|D2|10|:|30|a\u{A0}(";
    assert_eq!(words(locales::EN_US, text), expected);
    assert_eq!(words(locales::EN_US_CLASSIC, text), expected);
}

#[test]
fn words_stay_whole_in_any_locale() {
    let text = "Съешь ещё zażółć Łódź Ło\u{301}dz\u{301} हिन्दी co\u{AD}op ภาษา €5 👨‍👩‍👧";
    for locale in locales::all() {
        assert_eq!(words(locale, text), text.replace(' ', "|"), "{}", locale.name());
    }
    assert_eq!(words(locales::EN_US, "παρά Ωμέγα"), "παρά|Ωμέγα");
    assert_eq!(words(locales::EN_US_CLASSIC, "2πr"), "2|π|r");
}

#[test]
fn no_break_characters_outside_the_set_allow_no_break() {
    let breaker = locales::FR_FR.breaker().unwrap();
    assert!(breaker.line_units("1\u{202F}234 a\u{2011}b").eq(["1\u{202F}234", " ", "a\u{2011}b"]));
}

#[test]
fn in_french_a_plain_space_keeps_a_sign_with_its_word() {
    let text = "Quoi ? dit-il : « oui ! » ; bien  ?! a\u{A0} !b fin";
    let units = |locale: Locale<'_>| {
        let breaker = locale.breaker().unwrap();
        breaker.line_units(text).filter(|&unit| unit != " ").collect::<Vec<_>>().join("|")
    };
    for locale in [locales::FR_FR, locales::FR_BE, locales::FR_CA, locales::FR_CH] {
        assert_eq!(units(locale), "Quoi ?|dit-|il :|«|oui ! » ;|bien  ?!|a\u{A0} !b|fin");
    }
    assert!(units(locales::FR_FR_CLASSIC).starts_with("Quoi|?|"));
}

#[test]
fn every_line_end_is_one_return() {
    let breaker = locales::EN_US.breaker().unwrap();
    let expected = ["a", " \r\n", "\n", "b", "\r", "\r\n", "c"];
    assert!(breaker.word_units("a \r\n\nb\r\r\nc").eq(expected));
    assert!(breaker.line_units(b"a \r\n\nb\r\r\nc").eq(expected.map(str::as_bytes)));
}

#[test]
fn two_byte_characters_are_never_split() {
    let (breaker, text) = (locales::ZH_CN_CLASSIC.breaker().unwrap(), b"ab\xD6\xD0\xCE\xC4\xB0");
    assert!(breaker.word_breaks(text).eq([2, 4, 6, 7]));
    assert_eq!(breaker.word_at(text, 5), 4..6);
}

#[test]
fn wrapping() {
    let breaker = locales::EN_US.breaker().unwrap();
    let wrap = |text| breaker.wrap(text, 5, |column, _| column + 1).collect::<Vec<_>>().join("|");
    assert_eq!(wrap("ab cd ef   \n\n  g h\n"), "ab cd|ef||  g h");
    assert_eq!(wrap("a abcdefghijkl m"), "a|abcde|fghij|kl m");
    assert_eq!(wrap("    abc"), "abc");
    assert_eq!(wrap("abcde\u{301}f"), "abcde\u{301}|f");
    assert_eq!(wrap(""), "");
}

#[test]
fn careless_tables_are_errors() {
    let table = |rows| Machine { classes: vec![0; 10], wide_class: None, rows }.break_table();
    for (rows, problem) in [
        (vec![vec![(true, Err(0))]], "makes no progress"),
        (vec![vec![(true, Ok(1))], vec![(false, Err(0))]], "makes no progress"),
        (vec![vec![(true, Ok(60))]], "runs past the end"),
    ] {
        let table = table(rows);
        assert!(breaker_of(&table).unwrap_err().to_string().contains(problem));
        let error = toolbox::find_word_breaks(b"abc", 2, true, BreakTable::parse(&table).unwrap());
        assert!(error.unwrap_err().to_string().contains(problem));
    }
    assert_eq!(BreakTable::parse(&[0x80; 20]).unwrap_err().kind(), ErrorKind::Truncated);
}

/// Each of these would take hours if it were quadratic.
#[test]
fn long_rows_of_one_character() {
    const LEN: usize = 300_000;
    let breaker = locales::EN_US.breaker().unwrap();
    for (row, count) in [("\u{A0}", 3), ("a", 3), ("\u{301}", 2), (" \u{A0}", 3)] {
        let text = format!(" {}\n", row.repeat(LEN));
        assert!((1..=count).contains(&breaker.word_breaks(&text).count()));
        assert!(breaker.word_at(&text, LEN).contains(&LEN));
        assert_ne!(breaker.wrap(&text, 10, |column, _| column + 1).count(), 0);
    }
    // One character is a unit, unless an `a` follows, however far away.
    let looking = |marks| vec![(marks, Ok(2)), (true, Err(0))];
    let rows = vec![vec![(true, Ok(1)); 2], looking(true), looking(false)];
    let table =
        Machine { classes: [vec![1], vec![0; 9]].concat(), wide_class: None, rows }.break_table();
    assert_eq!(breaker_of(&table).unwrap().word_breaks(&vec![b'b'; LEN]).count(), LEN);
}

#[test]
#[ignore = "needs ../shared"]
fn real_tables_open_and_agree_with_ours() {
    let folder = support::shared("real/intl");
    let ours = locales::EN_US_CLASSIC.breaker().unwrap();
    let every_byte: Vec<u8> = (0..=255)
        .flat_map(|byte| [b'a', byte, b'a', b'1', byte, b'1', byte, b' ', byte, b'1'])
        .collect();
    for system in
        ["6.0.4-us", "6.0.8-us", "6.0.7-zh-cn", "7.0.1-us", "7.1.2-us", "7.5-us", "8.1-ppc-gb"]
    {
        let data = std::fs::read(folder.join(format!("system-{system}/itl2_0.bin"))).unwrap();
        let real = Breaker::new(Itl2::parse(&data).unwrap(), Encoding::ROMAN).unwrap();
        assert!(real.words("It’s $1,234.56 now").eq(["It’s", "$1,234.56", "now"]), "{system}");
        if system >= "7.1" {
            assert!(real.word_breaks(&every_byte).eq(ours.word_breaks(&every_byte)));
            assert!(real.line_breaks(&every_byte).eq(ours.line_breaks(&every_byte)));
        }
    }
}

#[test]
fn no_sensible_table_is_refused() {
    let folder = support::vectors().join("data");
    for name in ["camel-case", "gb2312", "identifiers", "old-identifiers", "sentences", "shift-jis"]
    {
        let table = std::fs::read(folder.join(format!("breaks-{name}.bin"))).unwrap();
        assert_eq!(
            breaker_of(&table).map(|breaker| breaker.word_breaks(b"a b. C\x88").last()),
            Ok(Some(7)),
            "{name}"
        );
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_tables_of_system_6_find_words() {
    for id in [0, 4, 18] {
        let data = support::shared_bytes(&format!("real/intl/system-6.0.8-intl/itl2_{id}.bin"));
        let breaker = Breaker::new(Itl2::parse(&data).unwrap(), Encoding::ROMAN).unwrap();
        assert_eq!(breaker.words("10:30").count(), if id == 0 { 3 } else { 1 });
    }
}

proptest! {
    #![proptest_config(support::seeded(300))]

    #[test]
    fn any_table_walks_as_the_naive_loop_does(machine in machines(), text in texts()) {
        let mut expected = vec![0];
        while let Some(&start) = expected.last().filter(|&&start| start < text.len()) {
            expected.push(machine.run(&text, start, 1).0);
        }
        let table = machine.break_table();
        let breaker = breaker_of(&table).unwrap();
        prop_assert_eq!(&breaker.word_breaks(&text).collect::<Vec<_>>(), &expected[1..]);
        if machine.wide_class.is_none() {
            let unicode = Encoding::ROMAN.decode(&text).unwrap();
            let in_characters = breaker.word_breaks(&unicode).map(|end| unicode[..end].chars().count());
            prop_assert_eq!(&in_characters.collect::<Vec<_>>(), &expected[1..]);
        }
    }

    #[test]
    fn pieces_give_the_breaks_of_the_whole(machine in machines(), text in texts(), cut in 0..400usize) {
        let table = machine.break_table();
        let breaker = breaker_of(&table).unwrap();
        let early: Vec<usize> = breaker.word_breaks(&text[..cut.min(text.len())]).partial().collect();
        prop_assert!(breaker.word_breaks(&text).take(early.len()).eq(early));
    }

    #[test]
    fn our_backward_tables_find_the_units_of_the_walk(text in vec(select(US_CLASSES), 0..40)) {
        let breaker = locales::EN_US_CLASSIC.breaker().unwrap();
        for (table, ends) in [
            (BreakTable::for_words(us_itl2()), breaker.word_breaks(&text)),
            (BreakTable::for_lines(us_itl2()), breaker.line_breaks(&text)),
        ] {
            let mut start = 0;
            for end in ends {
                for offset in start..end {
                    prop_assert_eq!(toolbox::find_word_breaks(&text, offset as i16, true, table?)?, start..end);
                }
                start = end;
            }
        }
    }

    #[test]
    fn in_unicode_the_walk_finds_the_units_of_the_plain_loop(text in unicode_texts()) {
        let (breaker, mut start) = (locales::EN_US.breaker().unwrap(), 0);
        for end in breaker.word_breaks(&text) {
            prop_assert!(text.is_char_boundary(end));
            prop_assert_eq!([start, end - 1].map(|at| breaker.word_at(&text, at)), [start..end, start..end]);
            start = end;
        }
        prop_assert_eq!(start, text.len());
    }

    #[test]
    fn wrapping_keeps_the_ink_and_the_width(text in unicode_texts(), width in 1..30usize, cut in 0..500usize) {
        let breaker = locales::EN_US.breaker().unwrap();
        let advance = |column, _: &str| column + 1;
        let lines: Vec<&str> = breaker.wrap(&text, width, advance).collect();
        let ink = |text: &str| text.replace([' ', '\r', '\n', '\u{301}'], "");
        prop_assert_eq!(ink(&lines.concat()), ink(&text));
        let columns = |line: &str| line.replace(['\u{301}', '🏽'], "").chars().count();
        prop_assert!(lines.iter().all(|line| columns(line) <= width));
        let early: Vec<&str> = breaker.wrap(&text[..text.floor_char_boundary(cut)], width, advance).partial().collect();
        prop_assert!(lines.starts_with(&early));
    }
}
